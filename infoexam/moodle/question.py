"""One variant as a question in Moodle XML."""

import base64
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any
from xml.etree.ElementTree import Element, SubElement, tostring

from infoexam.answers import Manual, Number, NumberMatrix, Numbers
from infoexam.document.inline import rich, strong
from infoexam.document.model import Blocks, Box, Paragraph
from infoexam.document.plain import plain_text
from infoexam.generator.exam import Exam, Question
from infoexam.generator.key import Item, worked_of
from infoexam.generator.papers import number_rule
from infoexam.moodle import markup
from infoexam.moodle.cloze import Gap, Option, gap_weights
from infoexam.moodle.fields import Field, Known, field_for, unmarked_field
from infoexam.moodle.index import ESSAY_START, QUESTION_START, variant_code
from infoexam.moodle.right_answers import right_answers
from infoexam.templates.numerals import marks_text
from infoexam.templates.part import Part
from infoexam.templates.worked import Worked

RULE_STATED = "states a rule that leaves one right answer"
LEFT_OUT = "has more right answers than Moodle can list; it carries no marks there, and `grade` marks it"
BY_HAND = "is marked by hand"
AS_ESSAY = "is in an essay question, since Moodle can mark no part; `grade` or you must mark it"


@dataclass(frozen=True)
class Rendered:
    """`changes` says, by part, how the question differs from the one on paper."""

    code: str
    gaps: tuple[str, ...]
    xml: str
    changes: tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class Variant:
    exam: Exam
    seed_digest: str
    question: Question
    paper: str
    item: Item


def render(variant: Variant) -> Rendered:
    worked, question = worked_of(variant.exam, variant.item), variant.question
    unique, conventions, reworded = _narrowed(worked)
    rights = right_answers(worked.problem, worked.marks, unique, question.tolerance)
    parts = [worked.problem.parts[name] for name in worked.marks]
    fields = {part.name: _field(worked, part, rights.get(part.name), question) for part in parts}
    is_cloze = any(field.marked for field in fields.values())
    gaps = tuple(name for name, field in fields.items() for _ in field.gaps) if is_cloze else ()
    code = variant_code(variant.seed_digest, question.id, variant.item, gaps)

    element = Element("question", type="cloze" if is_cloze else "essay")
    SubElement(
        SubElement(element, "name"), "text"
    ).text = f"Q{question.number} variant {variant.paper} ({code})"
    writer = markup.Writer()
    if is_cloze:
        lead = writer.blocks((*worked.wording.blocks("question"), *conventions))
        body = lead + _asked(worked, fields) + _closing(parts, question, code)
    else:
        body = writer.blocks(worked.question())
    _text(element, "questiontext", f"{_small(QUESTION_START + code)}\n{body}", writer.pictures)
    writer = markup.Writer()
    _text(element, "generalfeedback", writer.blocks(_solution(worked, bool(reworded))), writer.pictures)
    if not is_cloze:
        _essay_settings(element, question, code)
    changes = tuple(_changes(parts, fields, reworded, is_cloze))
    return Rendered(code, gaps, tostring(element, encoding="unicode"), changes)


def _narrowed(worked: Worked) -> tuple[set[str], Blocks, set[str]]:
    """The parts with one right answer, the conventions to print, and the parts that those narrow."""
    wording = worked.wording
    usual = wording.blocks("conventions")
    unique = set(wording.source("unique_parts").split() if wording.has("unique_parts") else ())
    narrowed = {name for name in worked.marks if name in unique and worked.problem.parts[name].judge}
    if not (strict := wording.blocks("strict_conventions")):
        return unique, usual, set()
    # A lecturer's own conventions are never replaced by the template's.
    own = "conventions" in wording.overridden and "strict_conventions" not in wording.overridden
    return (unique, strict, narrowed) if narrowed and not own else (set(), usual, set())


def _solution(worked: Worked, narrowed: bool) -> Blocks:
    """Under a strict rule, the closing remark on what else is right would be untrue."""
    if not narrowed:
        return worked.solution()
    steps = (block for step in worked.steps for block in step.printed())
    return *worked.given(), *steps, Box((Paragraph(strong("Answer")), *worked.answer()))


def _field(worked: Worked, part: Part, rights: list[Any] | None, question: Question) -> Field:
    if rights is None:
        return unmarked_field(part.kind, part.answer)
    mistakes = [
        Known(
            each.value, each.credit * each.attempt, plain_text(worked.wording.inline(f"mistake_{each.name}"))
        )
        for each in part.mistakes()
        if each.credit < 1 and not (part.judge and part.judge(each.value).score >= 1)
    ]
    field = field_for(part.kind, [*map(Known, rights), *mistakes], question.tolerance)
    return field or unmarked_field(part.kind, part.answer)


def _changes(
    parts: list[Part], fields: Mapping[str, Field], reworded: set[str], is_cloze: bool
) -> Iterator[tuple[str, str]]:
    for part in parts:
        field = fields[part.name]
        if isinstance(part.kind, Manual):
            yield "", BY_HAND
        elif not field.marked:
            yield part.name, LEFT_OUT if is_cloze else AS_ESSAY
        elif part.name in reworded:
            yield part.name, RULE_STATED
        if field.change:
            yield part.name, field.change


def _small(words: str) -> str:
    return f'<p style="font-size:.85em">{markup.text(words)}</p>' if words else ""


def _asked(worked: Worked, fields: Mapping[str, Field]) -> str:
    weights = gap_weights(worked.marks, {name: len(f.gaps) for name, f in fields.items() if f.marked})
    items = []
    for name, field in fields.items():
        share = f"\u00a0[{marks_text(worked.marks[name])}]" * (len(fields) > 1)
        ask = markup.inline(rich(worked.wording.inline(f"ask_{name}"), share))
        note = f"<br><small>{markup.text(field.note)}</small>" * bool(field.note)
        html = f'<p style="margin-bottom:.3em">{ask}{note}</p>{_boxes(field, weights.get(name, 0))}\n'
        items.append((worked.numeral(name), html))
    return "\n" + markup.labelled(items)


def _boxes(field: Field, weight: int) -> str:
    boxes = [gap.source(weight) for gap in field.gaps]
    if field.labels:
        boxes = [f"{markup.inline(label)}&nbsp;{box}" for label, box in zip(field.labels, boxes, strict=True)]
    if field.columns:
        rows = (boxes[start : start + field.columns] for start in range(0, len(boxes), field.columns))
        cells = "</tr><tr>".join("".join(f"<td>{box}</td>" for box in row) for row in rows)
        return f'<table cellpadding="2" style="margin-bottom:1em"><tr>{cells}</tr></table>'
    spans = (f'<span style="white-space:nowrap;margin-right:.8em">{box}</span>' for box in boxes)
    return f"<p>{' '.join(spans)} {markup.text(field.unit)}</p>"


def _closing(parts: list[Part], question: Question, code: str) -> str:
    """The last gap puts the code into the response, which is all that a download has by default."""
    rule = (
        f"Type numbers as plain decimals, with no fraction or unit, to {number_rule(question.tolerance)}."
        * any(isinstance(part.kind, Number | Numbers | NumberMatrix) for part in parts)
    )
    menu = Gap("MULTICHOICE", (Option(f"{code}: all parts"), Option(f"{code}: some parts")))
    return f"{_small(rule)}<p>Last, confirm what you answered (this carries no marks): {menu.source(0)}</p>"


def _text(parent: Element, tag: str, html: str, pictures: Mapping[str, bytes]) -> None:
    element = SubElement(parent, tag, format="html")
    SubElement(element, "text").text = html
    for name, data in pictures.items():
        file = SubElement(element, "file", name=name, path="/", encoding="base64")
        file.text = base64.b64encode(data).decode()


def _essay_settings(element: Element, question: Question, code: str) -> None:
    settings = {"defaultgrade": marks_text(question.marks), "responseformat": "editor", "attachments": "1"}
    for name, value in settings.items():
        SubElement(element, name).text = value
    _text(element, "responsetemplate", f"<p>{ESSAY_START.format(code)}</p><p></p>", {})
