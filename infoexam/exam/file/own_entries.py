"""Turns what is typed for a lecturer's own question, or for a story, into the `Own` that the key stores."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from infoexam.errors import InputError, suggestion
from infoexam.exam.file.attachments import read_picture
from infoexam.exam.file.mistakes import Mistakes
from infoexam.exam.file.nearby_files import file_below
from infoexam.exam.file.schema import LetEntry, PartEntry, QuestionEntry
from infoexam.files.yaml.strict import Trail
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.names import NAMES
from infoexam.templates.own.data import PREFIX
from infoexam.templates.own.definition import OWN, Drawn, Let, Own, OwnError, OwnMistake, OwnPart, Passage
from infoexam.templates.own.ranges import is_span

STORY = ("title", "text", "picture", "draw", "let", "require")
"""The settings that a template may have beside it, and that a group hands down to its sub-questions."""
ANSWERS = ("answer", "bits", "right", "model", "rubric")
OF_A_PART = tuple(name for name in PartEntry.model_fields if name != "marks")
MARKS_FOR_A_CHOICE, MARKS_FOR_A_PART = 1, 2

_ASKS_FOR_A_DRAWING = re.compile(r"\W*(draw|sketch|plot)", re.IGNORECASE)
_RUBRIC_MARKS = re.compile(r"(.*?) ?[\[(]([0-9]{1,3}(?:\.[0-9]{1,2})?)(?: marks?)?[\])]\.?", re.DOTALL)


class Placed(NamedTuple):
    """A question's entry, or that of a group above it, and where it was typed."""

    entry: QuestionEntry
    trail: Trail


def own_parts(entry: QuestionEntry) -> dict[str, PartEntry]:
    """The parts that a question sets out itself. A single one may stand directly in it."""
    if parts := {name: part for name, part in entry.parts.items() if isinstance(part, PartEntry)}:
        return parts
    if any(getattr(entry, name) for name in ANSWERS):
        return {"choice" if entry.right else "answer": entry}
    return {}


def default_marks(entry: QuestionEntry) -> float:
    """What an own question is worth if the file does not say."""
    return sum(MARKS_FOR_A_CHOICE if part.right else MARKS_FOR_A_PART for part in own_parts(entry).values())


def shares_data(entry: QuestionEntry) -> bool:
    """Whether a group gives its sub-questions anything in common."""
    return any(getattr(entry, name) for name in (*STORY, "share", "given"))


def shared_names(entry: QuestionEntry) -> list[str]:
    """The givens that are drawn once for a whole group. Symbols keep their names wherever they go."""
    drawn = [PREFIX + name for names in entry.draw for name in _names(names)]
    return [*entry.share, *drawn, *([NAMES.name] if entry.share else [])]


def givens_of(templates: Sequence[str]) -> set[str]:
    """The givens that all of these templates take."""
    known = [{given.name for given in registry.template(name).givens} for name in templates if name != OWN]
    return set.intersection(*known) if known else set()


def fixed_above(groups: Sequence[Placed], templates: Sequence[str]) -> dict[str, str]:
    """The givens that are fixed for a whole group, as far as these templates take them."""
    fixed = {name: text for group in groups for name, text in group.entry.given.items()}
    return {name: text for name, text in fixed.items() if name in givens_of(templates)}


def check_group(group: Placed, members: Sequence[set[str]], mistakes: Mistakes) -> None:
    """Check that what a group shares or fixes is of use. `members` has the givens of each sub-question."""
    known = sorted(set().union(*members))
    for setting, least in ("share", 2), ("given", 1):
        for name in getattr(group.entry, setting):
            takers = sum(name in givens for givens in members)
            is_drawn_above = setting == "share" and PREFIX + name in shared_names(group.entry)
            if takers >= least or is_drawn_above:
                continue
            advice = suggestion(name, known, "to share your own values, put draw above the sub-questions")
            fault = f'no sub-question has a given "{name}"; {advice}'
            if takers:
                fault = f'only one sub-question has the given "{name}"; take it out of share'
            mistakes.add(mistakes.file.trail_to((*group.trail, setting), name), fault)


class OwnReader:
    """Reads the own parts of the questions in one exam file, whose pictures are below `folder`."""

    def __init__(self, folder: Path, mistakes: Mistakes) -> None:
        self._folder, self._mistakes = folder, mistakes
        self._pictures: dict[Path, bytes] = {}

    def own(self, question: Placed, groups: Sequence[Placed]) -> Own | None:
        """What the lecturer wrote for a question and above it, or None for a plain template."""
        entry, chain = question.entry, [*groups, question]
        parts = {} if entry.template or entry.pool else own_parts(entry)
        self._check_settings(question, bool(parts))
        if not parts and not any(getattr(each.entry, name) for each in chain for name in STORY):
            return None
        entries = [each.entry for each in chain]
        titles = [each.title for each in entries if each.title]
        return Own(
            title=titles[-1] if titles else _title(entry) if parts else "",
            passages=tuple(self._passages(chain)),
            draws=tuple(_drawn(names, values) for each in entries for names, values in each.draw.items()),
            lets=tuple(_let(name, let) for each in entries for name, let in each.let.items()),
            requires=tuple(condition for each in entries for condition in each.require),
            symbols=tuple(entry.symbols.items()),
            parts=tuple(_part(name, part, entry.text) for name, part in parts.items()),
            show_data=entry.show_data,
        )

    def _check_settings(self, question: Placed, is_own: bool) -> None:
        entry, trail = question

        def refuse(names: Sequence[str], fault: str) -> None:
            for name in filter(lambda name: getattr(entry, name), names):
                self._mistakes.add((*trail, name), f"{name} {fault}")
                self._mistakes.doubt((*trail, name))

        refuse(["share"], "belongs beside subquestions; move it there")
        if not is_own:
            refuse([*OF_A_PART, "symbols"], "belongs to a question of your own; take it out, or the template")
            return
        refuse(["given", "options", "show_data"], "belongs beside a template; use draw for your own values")
        parts = own_parts(entry)
        if entry.parts and not any(part is entry for part in parts.values()):
            refuse(OF_A_PART, "belongs in one of the parts; move it there")
        for name in entry.parts.keys() - parts.keys():
            if self._mistakes.is_sure(trail):
                self._mistakes.add((*trail, "parts", name), f'the part "{name}" needs its own ask and answer')
        for name, part in parts.items():
            if not part.ask and (len(parts) > 1 or not entry.text) and self._mistakes.is_sure(trail):
                what = "the question needs its text" if part is entry else f'the part "{name}" needs an ask'
                self._mistakes.add((*trail, "parts", name), f"{what}, which says what to find; add it")

    def _passages(self, chain: Sequence[Placed]) -> Iterator[Passage]:
        for each in chain:
            entry = each.entry
            if entry.text or entry.picture:
                yield Passage(entry.text, self._picture(each), entry.picture_width, each is not chain[-1])

    def _picture(self, placed: Placed) -> bytes | None:
        if placed.entry.picture:
            with self._mistakes.at(*placed.trail, "picture"):
                path = file_below(self._folder, placed.entry.picture)
                if path not in self._pictures:
                    self._pictures[path] = read_picture(path, sum(map(len, self._pictures.values())))
                return self._pictures[path]
        return None


def trail_of(error: InputError, chain: Sequence[Trail], mistakes: Mistakes) -> Trail:
    """Where a mistake in an own question was typed. `chain` leads to each group above it, and then to it."""
    question, file = chain[-1], mistakes.file
    trail = error.trail if isinstance(error, OwnError) else ()
    if trail[:1] == ("parts",) and (*question, "parts") not in file.lines:
        trail = trail[2:]  # its one part is set out directly
    if trail == ("shared text",):
        chain, trail = chain[:-1], ("text",)
    for holder in reversed(chain):
        if trail[:1] == ("require",):
            found = file.trail_to((*holder, "require"), str(trail[1]))
            if found in file.lines:
                return found
        elif (*holder, *trail[:2]) in file.lines:
            return (*holder, *trail)
    above = [(*holder, *trail[:1]) for holder in reversed(chain) if (*holder, *trail[:1]) in file.lines]
    return next(iter(above), question)


def _title(entry: QuestionEntry) -> str:
    words = re.sub("[-_]", " ", entry.id or "").strip()
    return words[:1].upper() + words[1:] or ("Multiple choice" if entry.right else "Problem")


def _names(typed: str) -> tuple[str, ...]:
    return tuple(name.strip() for name in typed.strip("()[]").split(","))


def _drawn(typed_names: str, values: Sequence[Sequence[str]]) -> Drawn:
    names = _names(typed_names)
    rows = tuple(tuple(map(str.strip, row)) for row in values)
    if len(rows) == 1 and len(rows[0]) == 1 and is_span(rows[0][0]):
        return Drawn(names, span=rows[0][0])
    if len(names) == 1:  # a list in a list is one value, such as a set of probabilities
        rows = tuple((",".join(row),) for row in rows)
    return Drawn(names, rows=rows)


def _let(name: str, let: LetEntry) -> Let:
    return Let(name, let.formula, let.unit, let.explain)


def _part(name: str, part: PartEntry, text: str) -> OwnPart:
    is_drawing = part.drawing
    if is_drawing is None:
        is_drawing = bool(part.model or part.rubric) and bool(_ASKS_FOR_A_DRAWING.match(part.ask or text))
    return OwnPart(
        name,
        ask=part.ask,
        label=part.label,
        answer=tuple(part.answer),
        entries=tuple(part.entries),
        accept=part.accept,
        unit=part.unit,
        whole=part.whole,
        ratio=part.ratio,
        explain=part.explain,
        mistakes=tuple(OwnMistake(tuple(each.answer), each.says, each.share) for each in part.mistakes),
        bits=tuple(part.bits),
        right=tuple(part.right),
        wrong=tuple(part.wrong),
        model=part.model,
        rubric=tuple(map(_rubric_item, part.rubric)),
        drawing=is_drawing,
    )


def _rubric_item(line: str) -> tuple[str, float]:
    found = _RUBRIC_MARKS.fullmatch(line)
    return (found[1], float(found[2])) if found else (line, 1)
