"""One paper's answer sheet: which field each part gets, and on which page."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from infoexam.answers import Circumstances, Manual, Tolerance, Unreadable
from infoexam.document.inline import rich, strong
from infoexam.document.model import PAGE_SIZES
from infoexam.generator.exam import Question
from infoexam.generator.heading import Copy
from infoexam.generator.key import column
from infoexam.generator.sheet.blocks import Block
from infoexam.generator.sheet.fields import Plan, examiners_plan, id_plan, plan_for
from infoexam.generator.sheet.layout import Field, Layout
from infoexam.generator.sheet.packing import Titled, depth, packed
from infoexam.generator.sheet.page_code import PageCode, short_hash
from infoexam.generator.sheet.store import layout_text
from infoexam.generator.sheet.transcript import Unclear, marks_for, transcript
from infoexam.templates.part import Part
from infoexam.templates.worked import Worked

SIDE = 9.5
TOP = 31.5
BOTTOM = 15.5
BETWEEN = 2.4
# A field that would take more of a page than this goes to the examiner instead.
MAX_FIELD_DEPTH = 125.0

Band = tuple[Block, ...]
"""Fields across the page, all of one question."""


@dataclass(frozen=True)
class Sheet:
    copy: Copy
    pages: tuple[tuple[Band, ...], ...]

    @cached_property
    def layout(self) -> Layout:
        fields = tuple(tuple(block.field for band in page for block in band) for page in self.pages)
        return Layout(*PAGE_SIZES[self.copy.exam.paper], fields)

    @cached_property
    def text(self) -> str:
        return layout_text(self.layout)

    def code(self, page: int) -> PageCode:
        return PageCode(self.copy.code, short_hash(self.text), short_hash(self.copy.paper.id), page)


def sheet_for(copy: Copy, problems: Mapping[str, Worked]) -> Sheet:
    """`problems` are by question id, and leave out those that are withdrawn."""
    width, height = PAGE_SIZES[copy.exam.paper]
    room = width - 2 * SIDE
    head = [_moved(packed(((id_plan(), _ID_TITLE),), room), TOP)] if copy.is_set else []
    start = depth(head[0]) + BETWEEN if head else TOP
    pages, y = [list(head)], start
    for question in copy.exam.questions:
        fields = tuple(_fields(question, problems[question.id], room)) if question.id in problems else ()
        for band in _bands(fields, room, height - BOTTOM - start):
            if y + depth(band) > height - BOTTOM:
                pages.append(list(head))
                y = start
            pages[-1].append(_moved(band, y))
            y += depth(band) + BETWEEN
    return Sheet(copy, tuple(map(tuple, pages)))


_ID_TITLE = rich(strong("Your ID"), ": one letter or digit to a row, from the top, leaving out any / or -")


def _moved(band: Band, y: float) -> Band:
    return tuple(block.moved(SIDE, y) for block in band)


def _bands(fields: tuple[Titled, ...], room: float, deepest: float) -> Iterator[Band]:
    """A question is kept on one page, unless it is too long for any."""
    while fields:
        count = len(fields)
        while count > 1 and depth(packed(fields[:count], room)) > deepest:
            count -= 1
        yield packed(fields[:count], room)
        fields = fields[count:]


def _fields(question: Question, worked: Worked, room: float) -> Iterator[Titled]:
    for name, marks in worked.marks.items():
        part, heading = worked.problem.parts[name], column(question, name)
        number = strong(f"{question.number}\u00a0{worked.numeral(name)}".strip())
        title = rich(number, " ", worked.label(name))
        plan = plan_for(heading, part.kind, question.tolerance)
        if plan and _holds(plan, part, question.tolerance) and _fits((plan, title), room):
            yield plan, title
        else:
            plan = examiners_plan(heading, marks, isinstance(part.kind, Manual))
            yield plan, rich(title, ": answer in your script")


def _fits(field: Titled, room: float) -> bool:
    return depth(packed((field,), room)) <= MAX_FIELD_DEPTH


def _holds(plan: Plan, part: Part, tolerance: Tolerance) -> bool:
    """Whether the right answer can be filled in. A kind that understates its size must cost no marks."""
    text = carried(plan.field, part, part.answer)
    try:
        readings = part.kind.read(text, Circumstances()).options if text else ()
    except Unreadable:
        return False
    return any(part.kind.compare(each.value, part.answer, tolerance).score >= 1 for each in readings)


def carried(field: Field, part: Part, value: object) -> str:
    """The text that is read when the value is filled in; "" if it cannot be."""
    marks = marks_for(field, part.kind, value)
    try:
        return transcript(field, marks) if marks else ""
    except Unclear:
        return ""
