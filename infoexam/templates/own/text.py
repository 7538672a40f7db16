"""A lecturer's text: paragraphs, formulas, tables and matrices, with ``{{ ... }}`` for a value or a plot.

It is never given to Jinja2. What stands between the braces is read by the grammar of formulas, and the rest
by the document's markup, from which only its own small subset of LaTeX reaches an engine.
"""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass

from infoexam.answers.formulas.evaluation import Exact, plain
from infoexam.answers.formulas.tree import names_in
from infoexam.document.inline import Math, Mono, Rich, RichLike, Text, rich
from infoexam.document.markup import Markup
from infoexam.document.model import Block, Blocks, Image, Paragraph, Table
from infoexam.document.plain import plain_text
from infoexam.document.tabular import matrix, table
from infoexam.errors import InputError
from infoexam.templates.own.data import Data, Recipe, Typed, number_in
from infoexam.templates.own.definition import Passage, Trail, within
from infoexam.templates.own.numerals import in_words, is_plain, value_given, value_latex
from infoexam.templates.own.plots import Plot, is_plot

MAX_PLOTS = 4
MAX_COLUMNS = 24
PICTURE_WIDTH, PICTURE_HEIGHT = 110.0, 65.0

_SLOT = re.compile(r"\{\{(?!\{)([^{}]*)\}\}")
# What changes how a value must be written: an escaped sign, a formula's dollars, a backtick, or a slot.
_MARK = re.compile(rf"\\[\\$`]|\$\$?|`|{_SLOT.pattern}")
_MATRIX = re.compile(r"\\begin\{([bp]?matrix)\}(.*?)\\end\{\1\}", re.DOTALL)
_INLINE_MATRIX = re.compile(r"(?<![$\\])\$([^$]*)\$(?!\$)([.,]?)")
_TABLE = re.compile(r"(?:^[ \t]*\|.*\|[ \t]*(?:\n|\Z))+", re.MULTILINE)
_TABLE_CELL = re.compile(r"((?:\$[^$]*\$|[^|])*)\|")
_RULE = re.compile(r"[:| \t]*-[-:| \t]*")
_NUMBERED_LINE = re.compile(r"\n(?=[ \t]*(?:\(?[a-z]\)|\(?[ivx]+\)|[0-9]{1,2}[.)]) )")
# What YAML makes of \beta, \frac, \times and the like between double quotes.
_EATEN_COMMAND = re.compile(r"[\a\x08\v\f\r\x1b][a-z]|\t(?:imes|heta|ext|frac|ilde|au\b|o\b)")
_PRIVATE = re.compile("[\ue000\ue001]")

Shown = Mapping[str, str | Blocks]
"""What a text can show besides the question's own values: a template's givens as typed, and its statement."""


@dataclass(frozen=True)
class OwnText:
    """A text whose slots have been checked. `slots` has None for a bare name, which is shown as it is."""

    trail: Trail
    source: str
    slots: dict[str, Typed | Plot | None]

    @classmethod
    def read(cls, trail: Trail, source: str, recipe: Recipe, shown: Collection[str] = ()) -> "OwnText":
        """Check a text. It may use the recipe's names, and those that will be `shown`."""
        slots: dict[str, Typed | Plot | None] = {}
        with within(trail):
            if _PRIVATE.search(source):
                raise InputError("the text holds a private-use character; remove it")
            if _EATEN_COMMAND.search(source):
                raise InputError("double quotes spoil a backslash, as in \\times; use single quotes, or none")
            if "{{" in _SLOT.sub("", source).replace("{{", "", source.count("{{{")):
                raise InputError("a {{ is not closed; write {{ name }}, or part two braces with a space")
            for slot in map(str.strip, _SLOT.findall(source)):
                if slot in shown or slot in recipe.drawn:
                    slots[slot] = None
                else:
                    slots[slot] = (
                        Plot(trail, slot, recipe) if is_plot(slot) else recipe.formula(trail, slot, shown)
                    )
            if sum(isinstance(each, Plot) for each in slots.values()) > MAX_PLOTS:
                raise InputError(f"a text may have {MAX_PLOTS} plots; use fewer")
        return cls(trail, source, slots)

    @property
    def names(self) -> set[str]:
        """The names that it shows, or shows something of."""
        names = set()
        for slot, formula in self.slots.items():
            names |= {slot} if formula is None else set(names_in(formula.node))
        return names

    def as_given(self, data: Data) -> str:
        """The text with its values filled in, as if the lecturer had typed it so."""
        exact = Exact()

        def value(found: re.Match[str]) -> str:
            formula = self.slots[found[1].strip()]
            if not isinstance(formula, Typed):
                return data.typed.get(found[1].strip(), found[0])
            return value_given(plain(formula.value(exact, data.values)), data.as_fractions)

        return _SLOT.sub(value, self.source)

    def blocks(self, data: Data, shown: Shown | None = None) -> Blocks:
        """The text for one paper."""
        markup = Markup()
        with within(self.trail):
            source = _Filling(self, data, shown or {}, markup).filled()
            source = _TABLE.sub(lambda found: markup.embed(_table(found[0], markup)) or "", source)
            source = _with_matrices(source, markup)
            return markup.blocks(_NUMBERED_LINE.sub("\n\n", source))

    def inline(self, data: Data) -> Rich:
        """The text as one run, for a place that has no room for a table or a display."""
        run: Rich = ()
        for block in self.blocks(data):
            if not isinstance(block, Paragraph):
                with within(self.trail):
                    raise InputError("only a line of text fits here; move a table, list or plot to the text")
            run = rich(run, " " if run else "", block.content)
        return run


class _Filling:
    """Puts a paper's values into a text, each in the form that its surroundings need."""

    def __init__(self, text: OwnText, data: Data, shown: Shown, markup: Markup) -> None:
        self._text, self._data, self._shown, self._markup = text, data, shown, markup
        self._inside = ""
        self._exact = Exact() if any(text.slots.values()) else None

    def filled(self) -> str:
        return _MARK.sub(self._replaced, self._text.source)

    def _replaced(self, found: re.Match[str]) -> str:
        if found[1] is not None:
            return self._slot(found[1].strip())
        if not found[0].startswith("\\") and self._inside in ("", found[0]):
            self._inside = "" if self._inside else found[0]
        return found[0]

    def _slot(self, slot: str) -> str:
        formula = self._text.slots[slot]
        if isinstance(formula, Plot):
            return self._embedded((formula.figure(self._data),))
        if formula:
            return self._numeral(self._worked_out(formula))
        value = self._data.typed[slot] if slot in self._data.typed else self._shown[slot]
        if not isinstance(value, str):
            return self._embedded(value)
        number = number_in(value)
        if number is not None:  # as typed, so that 0011 keeps its zeros
            return self._numeral(value if is_plain(value) else value_latex(number, "/" in value))
        return self._words(value if slot in self._data.typed else re.sub(r"([,;]) ?", r"\1 ", value))

    def _worked_out(self, formula: Typed) -> str:
        assert self._exact
        givens = {name: number_in(text) for name, text in self._shown.items() if isinstance(text, str)}
        values = {name: number for name, number in givens.items() if number is not None} | self._data.values
        if lacking := [name for name in names_in(formula.node) if name not in values]:
            raise InputError(f"{lacking[0]} is not one number, so a formula cannot use it; show it by itself")
        return value_latex(plain(formula.value(self._exact, values)), self._data.as_fractions)

    def _embedded(self, blocks: Blocks) -> str:
        if self._inside:
            raise InputError("a plot or a table cannot stand inside a formula; give it a line of its own")
        return self._markup.embed(blocks) or ""

    def _numeral(self, latex: str) -> str:
        if self._inside == "`":
            return plain_text(rich(Math(latex)))
        if self._inside:
            return f"{{{latex}}}"  # so that 2^{{ n }} raises all of 15
        return self._token(Text(latex) if is_plain(latex) else Math(latex))

    def _words(self, text: str) -> str:
        if self._inside == "`":
            return _PRIVATE.sub("", text).replace("`", "'").replace("$", "")
        if self._inside:
            return in_words(_PRIVATE.sub("", text).replace("$", ""))
        return self._token(Mono(text) if re.fullmatch("[01]{2}[01,; ]*", text) else Text(text))

    def _token(self, piece: RichLike) -> str:
        return self._markup.embed(piece) or ""


def _table(source: str, markup: Markup) -> Table:
    """Lines between bars. A second line of dashes makes the first a heading."""
    lines = [line.strip() for line in source.strip().split("\n")]
    rows = [
        [markup.inline(cell) for cell in _TABLE_CELL.findall(line[1:])]
        for line in lines
        if not _RULE.fullmatch(line)
    ]
    if not rows or max(map(len, rows)) > MAX_COLUMNS:
        raise InputError(f"a table must have a row, and at most {MAX_COLUMNS} columns; split it")
    has_heading = len(rows) > 1 and _RULE.fullmatch(lines[1])
    return table(rows[0], rows[1:]) if has_heading else table(None, rows)


def _with_matrices(source: str, markup: Markup) -> str:
    """LaTeX's matrices as the document's own. One in a line of text is displayed, since it is too tall."""

    def displayed(found: re.Match[str]) -> str:
        return f"$${found[1]}{found[2]}$$" if _MATRIX.search(found[1]) else found[0]

    def embedded(found: re.Match[str]) -> str:
        rows = [[entry.strip() for entry in row.split("&")] for row in found[2].split("\\\\") if row.strip()]
        if not rows or len({len(row) for row in rows}) > 1 or len(rows[0]) > 2 * MAX_COLUMNS:
            raise InputError(f"a matrix needs rows of one length, of at most {2 * MAX_COLUMNS} entries")
        for row in rows:
            markup.inline(" ".join(f"${entry}$" for entry in row if entry))  # checks each entry
        return markup.embed(matrix(rows)) or ""

    return _MATRIX.sub(embedded, _INLINE_MATRIX.sub(displayed, source)) if "matrix}" in source else source


class Statement:
    """The passages that open a question, each with its picture."""

    def __init__(self, passages: Collection[Passage], recipe: Recipe, shown: Collection[str] = ()) -> None:
        self._passages = [
            (each, OwnText.read(("shared text" if each.shared else "text",), each.text, recipe, shown))
            for each in passages
        ]

    @property
    def texts(self) -> list[OwnText]:
        """The text of each passage."""
        return [text for _, text in self._passages]

    @property
    def names(self) -> set[str]:
        """The names that it shows."""
        return {name for text in self.texts for name in text.names}

    def blocks(self, data: Data, shown: Shown | None = None) -> Blocks:
        """The statement on one paper."""
        return tuple(self._blocks(data, shown))

    def _blocks(self, data: Data, shown: Shown | None) -> Iterator[Block]:
        for passage, text in self._passages:
            yield from text.blocks(data, shown)
            if passage.picture:
                height = 2 * PICTURE_HEIGHT if passage.picture_width else PICTURE_HEIGHT
                yield Image(passage.picture, passage.picture_width or PICTURE_WIDTH, height)
