"""One variant as a question in Moodle XML."""

import base64
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any
from xml.etree.ElementTree import Element, SubElement, tostring

from infoexam.answers import shapes
from infoexam.document.inline import Emphasis, Rich, rich
from infoexam.document.model import Blocks
from infoexam.document.plain import plain_text
from infoexam.exam.key import Item, worked_of
from infoexam.exam.model import Exam, Question
from infoexam.generator.papers import number_rule
from infoexam.grading.mark_attempt import Rules, mark_attempt
from infoexam.grading.submissions.model import Answer
from infoexam.moodle import markup
from infoexam.moodle.cloze import gap_weights
from infoexam.moodle.fields import (
    MAX_SLIPS,
    Field,
    Known,
    field_for,
    text_field,
    with_deduction,
    working_field,
)
from infoexam.moodle.index import ESSAY_START, QUESTION_START, variant_code
from infoexam.moodle.right_answers import right_answers
from infoexam.templates.authoring.numerals import marks_text
from infoexam.templates.authoring.part import Part
from infoexam.templates.authoring.printed_options import TICKS_RULE, negative_rule, option_blocks
from infoexam.templates.authoring.solution_layout import WORKING, Worked

RULE_STATED = "states a rule that leaves one right answer"
KEY_ONLY = "has more right answers than Moodle can list; Moodle takes only the key's, and `grade` takes any"
BY_HAND = "is marked by hand"
DRAWN = "is drawn on paper and handed in; Moodle leaves out its marks, which you give after `grade`"
DRAWN_IN_AN_ESSAY = "is drawn on paper, and attached to an essay question or handed in; you mark it by hand"
TO_DRAW = 'Draw it on paper, hand it in, and type "drawn" here. It is marked by hand after the quiz.'
TO_ATTACH = "Draw on paper. Attach a photograph of your drawing, or hand it in."
AS_ESSAY = "is in an essay question, since Moodle can mark no part; `grade` or you must mark it"
WORKING_ONLY = "is optional working, which only `grade` reads; `checkpoints: false` leaves it out"
MARKED_AGAIN = (
    "Moodle may not know your answer even if it is right; this part is marked again after the quiz."
)


@dataclass(frozen=True)
class Rendered:
    """One variant as XML, with what the export must record and report about it.

    Attributes:
        gaps: The part that each gap takes.
        changes: Pairs of a part and how it is asked otherwise than on the paper.
        differences: Pairs of a part and how Moodle marks it otherwise than `grade`.
    """

    code: str
    gaps: tuple[str, ...]
    xml: str
    default_mark: float
    changes: tuple[tuple[str, str], ...]
    differences: tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class Variant:
    """One draw of one question: all that a worker needs to write it."""

    exam: Exam
    seed_digest: str
    question: Question
    paper: str
    item: Item


@dataclass(frozen=True)
class _Conventions:
    """The conventions to print, and the judged parts that they leave with one right answer.

    `narrowed` are those of the `unique` parts that need a stricter rule than the paper's.
    """

    blocks: Blocks
    unique: set[str]
    narrowed: set[str]


def render(variant: Variant) -> Rendered:
    """Write a variant as a cloze question, or as an essay if Moodle can mark none of its parts."""
    question = variant.question
    worked = worked_of(variant.exam, variant.item)
    parts = [worked.problem.parts[name] for name in worked.scored]
    conventions = _conventions(worked)
    rights = right_answers(worked.problem, worked.scored, conventions.unique, question.tolerance)
    fields, listed = _fields(worked, parts, rights, question)
    weights = gap_weights(worked.scored, {name: len(field.gaps) for name, field in fields.items()})

    is_cloze = bool(listed)
    if not is_cloze:  # an essay has one box, in which working could not be told from the answer
        worked = Worked(worked.problem, worked.scored, variant.exam.wording, variant.exam.first_edition)
    for name in worked.checkpoints:
        fields[name], weights[name] = working_field(worked.problem.parts[name]), 0
    writer = markup.Writer()
    if is_cloze:
        gaps = tuple(name for name in worked.in_printed_order for _ in fields[name].gaps)
        lead = writer.blocks((*worked.wording.blocks("question"), *conventions.blocks))
        body = lead + _asked(worked, fields, weights, writer) + _number_note(parts, question)
        body += _choice_note(parts, question)
    else:
        gaps = ()
        body = writer.blocks(worked.question())
        if any(part.kind.is_drawing for part in parts):
            body += _small(TO_ATTACH)
    code = variant_code(variant.seed_digest, question.id, variant.item, gaps)

    element = Element("question", type="cloze" if is_cloze else "essay")
    title = f"Q{question.number} variant {variant.paper} ({code}) [{marks_text(question.marks)}]"
    SubElement(SubElement(element, "name"), "text").text = title
    _text(element, "questiontext", f"{_small(QUESTION_START + code)}\n{body}", writer.pictures)
    writer = markup.Writer()
    # Under a strict rule, the closing remark on what else is right would be untrue.
    solution = writer.blocks(worked.solution(with_remarks=not conventions.narrowed))
    _text(element, "generalfeedback", solution, writer.pictures)
    if not is_cloze:
        _essay_settings(element, question, code)
    return Rendered(
        code,
        gaps,
        xml=tostring(element, encoding="unicode"),
        default_mark=sum(weights[name] for name in gaps) or question.marks,
        changes=(
            *_changes(parts, fields, conventions.narrowed, listed),
            *((name, WORKING_ONLY) for name in worked.checkpoints),
        ),
        differences=tuple(_differences(parts, fields, question) if is_cloze else ()),
    )


def _conventions(worked: Worked) -> _Conventions:
    """The usual conventions, or strict ones where those leave an asked part with one right answer."""
    wording = worked.wording
    usual, strict = wording.blocks("conventions"), wording.blocks("strict_conventions")
    unique = set(wording.source("unique_parts").split() if wording.has("unique_parts") else ())
    if not strict:
        return _Conventions(usual, unique, narrowed=set())
    narrowed = {name for name in worked.scored if name in unique and worked.problem.parts[name].judge}
    # A lecturer's own conventions are never replaced by the template's.
    are_own = "conventions" in wording.overridden and "strict_conventions" not in wording.overridden
    if narrowed and not are_own:
        return _Conventions(strict, unique, narrowed)
    return _Conventions(usual, unique=set(), narrowed=set())


def _fields(
    worked: Worked, parts: list[Part], rights: Mapping[str, list[Any]], question: Question
) -> tuple[dict[str, Field], set[str]]:
    """Each part's field, and the parts whose every right answer is listed.

    Any other part knows the key's answer, and keeps its marks for `grade` to give.
    """
    fields, listed = {}, set()
    for part in parts:
        field = _field(worked, part, rights.get(part.name, [part.answer]), question)
        if field and part.name in rights:
            listed.add(part.name)
        elif part.kind.is_drawing:
            field = replace(text_field(part.kind, part.answer), note=TO_DRAW)
        else:
            field = field or text_field(part.kind, part.answer)
            field = replace(field, note=f"{field.note} {MARKED_AGAIN}".strip())
        fields[part.name] = field
    return fields, listed


def _field(worked: Worked, part: Part, rights: list[Any], question: Question) -> Field | None:
    known = [*map(Known, rights), *_mistakes(worked, part), *_one_character_wrong(worked, part, question)]
    field = field_for(part.kind, known, part.tolerance(question.tolerance))
    return with_deduction(field, question.negative) if field and part.options else field


def _mistakes(worked: Worked, part: Part) -> Iterator[Known]:
    """The typical mistakes that lose marks, each with its feedback."""
    for mistake in part.mistakes():
        is_right = part.judge and part.judge(mistake.value).score >= 1
        if mistake.credit < 1 and not is_right:
            feedback = plain_text(worked.wording.inline(f"mistake_{mistake.name}"))
            yield Known(mistake.value, mistake.credit if mistake.attempt else 0, feedback)


def _one_character_wrong(worked: Worked, part: Part, question: Question) -> Iterator[Known]:
    """For an answer that is one word: each word one character from the key's that earns part marks."""
    shape, right = part.kind.shape, part.answer
    if not isinstance(shape, shapes.Word) or len(right) * (len(shape.alphabet) - 1) > MAX_SLIPS:
        return
    for place, character in enumerate(right):
        for other in shape.alphabet.replace(character, ""):
            word = right[:place] + other + right[place + 1 :]
            outcomes = mark_attempt(worked.problem, {part.name: Answer(word)}, Rules(question.tolerance))
            if outcomes[part.name].status == "partial":
                yield Known(word, outcomes[part.name].score)


def _changes(
    parts: list[Part], fields: Mapping[str, Field], reworded: set[str], listed: Collection[str]
) -> Iterator[tuple[str, str]]:
    for part in parts:
        field = fields[part.name]
        if part.kind.is_drawing:
            yield part.name, DRAWN if listed else DRAWN_IN_AN_ESSAY
        elif part.kind.by_hand:
            yield part.name if listed else "", BY_HAND
        elif part.name not in listed:
            yield part.name, KEY_ONLY if listed else AS_ESSAY
        elif part.name in reworded:
            yield part.name, RULE_STATED
        if field.change and listed:
            yield part.name, field.change


def _differences(
    parts: list[Part], fields: Mapping[str, Field], question: Question
) -> Iterator[tuple[str, str]]:
    for part in parts:
        if question.negative and isinstance(part.kind.shape, shapes.Ticks):
            yield part.name, "no negative marks for"
        if part.follow and not part.options and fields.keys() & set(part.follow.needs):
            yield part.name, "no follow-through into"
        if part.methods:
            yield part.name, "no marks for the method of"
        if not isinstance(part.kind.shape, shapes.Choice | shapes.Whole | shapes.Terms | shapes.FreeWork):
            yield part.name, "part marks may differ for"


def _small(words: str) -> str:
    return f'<p style="font-size:.85em">{markup.text(words)}</p>' if words else ""


def _asked(
    worked: Worked, fields: Mapping[str, Field], weights: Mapping[str, int], writer: markup.Writer
) -> str:
    items = []
    for part in worked.scored:
        ask = rich(
            worked.wording.inline(f"ask_{part}"), worked.bracket(part) if len(worked.scored) > 1 else ""
        )
        html = _ask(
            ask, fields[part], weights[part], writer.blocks(option_blocks(worked.problem.parts[part]))
        )
        for name in worked.working_for(part):
            ask = rich(Emphasis(rich(f"{WORKING}:")), " ", worked.wording.inline(f"ask_{name}"))
            html += _ask(ask, fields[name], weights[name])
        items.append((worked.numeral(part), html))
    return "\n" + markup.labelled(items)


def _ask(words: Rich, field: Field, weight: int, options: str = "") -> str:
    note = f"<br><small>{markup.text(field.note)}</small>" if field.note else ""
    return f'<p style="margin-bottom:.3em">{markup.inline(words)}{note}</p>{options}{_boxes(field, weight)}\n'


def _boxes(field: Field, weight: int) -> str:
    boxes = [gap.source(weight) for gap in field.gaps]
    if field.labels:
        boxes = [f"{markup.inline(label)}&nbsp;{box}" for label, box in zip(field.labels, boxes, strict=True)]
    if field.columns:
        rows = (boxes[start : start + field.columns] for start in range(0, len(boxes), field.columns))
        cells = "</tr><tr>".join("".join(f"<td>{box}</td>" for box in row) for row in rows)
        return markup.html_table(f"<tr>{cells}</tr>", "margin-bottom:1em", padding=2)
    spans = (f'<span style="white-space:nowrap;margin-right:.8em">{box}</span>' for box in boxes)
    return f"<p>{' '.join(spans)} {markup.text(field.unit)}</p>"


def _number_note(parts: list[Part], question: Question) -> str:
    if not any(part.kind.is_rounded for part in parts):
        return ""
    rule = number_rule(question.tolerance)
    return _small(f"Type numbers as plain decimals with a point, and no fraction or unit, to {rule}.")


def _choice_note(parts: list[Part], question: Question) -> str:
    rules = [TICKS_RULE] if any(isinstance(part.kind.shape, shapes.Ticks) for part in parts) else []
    if question.negative and any(part.options for part in parts):
        rules.append(negative_rule(question.negative))
    return _small(" ".join(rules))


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
