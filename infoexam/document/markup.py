"""The light markup in which questions and solutions are worded, read into blocks.

A blank line ends a paragraph, and a line that starts with ``- `` is a list item. ``$...$`` is a formula,
``$$...$$`` a displayed one (``\\\\`` between lines, ``&`` before the relation), ``**...**`` bold,
``*...*`` italic and backticks fixed-width. Typed objects, and text that must never be read as markup,
stand in the source as tokens.
"""

import re
from functools import lru_cache

from infoexam.document.formula.breaking import check_formula
from infoexam.document.inline import Emphasis, Inline, Math, Mono, Rich, Strong, Text
from infoexam.document.model import Block, Blocks, Equation, Items, Matrix, MatrixEquation, Paragraph
from infoexam.errors import InputError

# A token is an object's number between two private-use characters, which no wording has a use for.
_TOKEN = re.compile("\ue000([0-9]{1,9})\ue001")
_TOKEN_START = "\ue000"
_EMBEDDED = Block | Inline | Matrix
_DISPLAY = re.compile(r"\$\$(.+?)\$\$", re.DOTALL)
_INLINE = re.compile(
    r"\\(?P<escaped>[$*`])|\$(?P<math>[^$]+)\$|`(?P<mono>[^`]+)`|\*\*(?P<strong>.+?)\*\*"
    r"|\*(?P<emphasis>[^*\s][^*]*)\*|\ue000(?P<token>[0-9]{1,9})\ue001"
)


class Markup:
    """Reads wording into blocks, and keeps the objects that the tokens in it stand for.

    >>> markup = Markup()
    >>> markup.inline(f"Send {markup.embed(Mono('*01*'))} with $p$.")
    (Text(text='Send '), Mono(text='*01*'), Text(text=' with '), Math(latex='p'), Text(text='.'))
    """

    def __init__(self) -> None:
        self._objects: list[Block | Inline | Matrix] = []

    def embed(self, value: object) -> str | None:
        """Keep an object, and return the token that stands for it in the source.

        It takes a block, an inline, a matrix or a sequence of them, and returns None for anything else.
        """
        if isinstance(value, tuple | list):
            tokens = [self.embed(item) for item in value]
            return None if None in tokens else "".join(filter(None, tokens))
        if not isinstance(value, _EMBEDDED):
            return None
        self._objects.append(value)
        token = f"\ue000{len(self._objects) - 1}\ue001"
        return f"\n\n{token}\n\n" if isinstance(value, Block) else token

    def blocks(self, source: str) -> Blocks:
        """Read wording of any length into paragraphs, lists, equations and embedded blocks."""
        blocks: list[Block] = []
        for index, piece in enumerate(_DISPLAY.split(source)):
            is_displayed = index % 2 == 1
            if is_displayed:
                blocks.append(self._display(piece))
                continue
            for paragraph in re.split(r"\n\s*\n", piece):
                blocks.extend(self._paragraph(paragraph.strip()))
        return tuple(blocks)

    def inline(self, source: str) -> Rich:
        """Read wording that is one run of text, such as a heading."""
        return self._inline(source) if _TOKEN_START in source else _inline_without_tokens(source)

    def _inline(self, source: str) -> Rich:
        source = " ".join(source.split())
        run: list[Inline] = []
        done = 0
        for found in _INLINE.finditer(source):
            run.append(_prose(source[done : found.start()]))
            kind = str(found.lastgroup)
            run.append(self._element(kind, found[kind]))
            done = found.end()
        run.append(_prose(source[done:]))
        return tuple(element for element in run if element != Text(""))

    def _element(self, kind: str, source: str) -> Inline:
        match kind:
            case "math":
                return Math(_formula(source))
            case "mono":
                return Mono(source)
            case "strong":
                return Strong(self.inline(source))
            case "emphasis":
                return Emphasis(self.inline(source))
            case "escaped":
                return Text(source)
        element = self._object(source)
        if not isinstance(element, Inline):
            raise InputError("a table or figure needs a paragraph of its own, and a matrix needs $$ ... $$")
        return element

    def _object(self, number: str) -> Block | Inline | Matrix:
        if int(number) >= len(self._objects):
            raise InputError("the wording holds a private-use character; remove it")
        return self._objects[int(number)]

    def _paragraph(self, source: str) -> list[Block]:
        if token := _TOKEN.fullmatch(source):
            embedded = self._object(token[1])
            if isinstance(embedded, Block):
                return [embedded]
        lead, *items = re.split(r"(?:^|\n)\s*- ", source)
        blocks: list[Block] = [Paragraph(self.inline(lead))] if lead else []
        if items:
            blocks.append(Items(tuple((Paragraph(self.inline(item)),) for item in items)))
        return blocks

    def _display(self, source: str) -> Block:
        """What stands between $$ and $$: lines of an equation or, if it holds tokens, a row of matrices."""
        pieces = _TOKEN.split(source)
        if len(pieces) == 1:
            lines = [line.rpartition("&") for line in source.split("\\\\") if line.strip()]
            return Equation(tuple((_formula(left), _formula(right)) for left, _, right in lines))
        terms: list[str | Matrix] = []
        for index, piece in enumerate(pieces):
            is_token = index % 2 == 1
            term = self._object(piece) if is_token else _formula(piece)
            if not isinstance(term, str | Matrix):
                raise InputError("only formulas and matrices can stand between $$ and $$")
            if term:
                terms.append(term)
        return MatrixEquation(tuple(terms))


@lru_cache(maxsize=2048)
def _inline_without_tokens(source: str) -> Rich:
    """Most sentences are the same for the whole class."""
    return Markup()._inline(source)


def _formula(source: str) -> str:
    latex = " ".join(source.split())
    check_formula(latex)
    return latex


def _prose(source: str) -> Text:
    if "$" in source:
        raise InputError(f'a $ is never closed in "{source[:60]}"; write \\$ for a dollar sign')
    return Text(source.replace("'", "’"))
