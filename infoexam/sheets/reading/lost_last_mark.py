"""Doubts an answer that is one mark short of a better one, where a scanner may have wiped that mark out."""

import re
from collections.abc import Iterator, Mapping

from infoexam.exam.key import Key, column, worked_of
from infoexam.grading.mark_attempt import Rules, mark_attempt
from infoexam.grading.submissions.model import Answer
from infoexam.sheets.layout import Field

CUT_SHORT = (
    "it would earn more with one more mark at its end, and this black-and-white scan loses light pencil; "
    "look at the paper"
)


def cut_short(key: Key, paper: str, read: Mapping[Field, str]) -> Iterator[Field]:
    """Those of a paper's fields whose text would earn more with one more mark at its end."""
    forms = ("words", "numbers", "wholes")
    fields = {field.column: field for field in read if field.form in forms and not field.optional}
    for question in key.exam.standing:
        item = key.papers[paper].items[question.id]
        for part in item.marks:
            field = fields.get(column(question, part))
            if field is None:
                continue
            problem, rules = worked_of(key.exam, item).problem, Rules(question.tolerance)
            scores = (
                mark_attempt(problem, {part: Answer(text)}, rules, follow=False)[part].score
                for text in (read[field], *longer(field, read[field]))
            )
            as_read = next(scores)
            if as_read < 1 and any(score > as_read for score in scores):
                yield field


def longer(field: Field, text: str) -> Iterator[str]:
    """Every text that the field would hold with one more mark at the end of an entry, or in the next."""
    written = list(re.finditer(r"[^,; ]+", text))
    for found, entry in zip(written, field.entries, strict=False):
        figures, _, power = found[0].partition("e")
        grids = entry[:1] if field.form == "numbers" else entry
        endings = []
        if len(figures) < sum(grid.places for grid in grids):
            endings += [(found.start() + len(figures), symbol) for symbol in entry[0].symbols]
        if len(grids) < len(entry) and len(power) < entry[1].places:
            lead = "" if power else "e"
            endings += [(found.end(), lead + symbol) for symbol in entry[1].symbols]
        yield from (text[:at] + more + text[at:] for at, more in endings if more[-1].isdigit())
    if len(written) < len(field.entries):
        yield from (f"{text}, {symbol}" for symbol in field.entries[-1][0].symbols if symbol.isdigit())
