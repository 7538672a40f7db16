"""One paper's answer sheet: which field each part gets, and on which page."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import chain

from infoexam.document.inline import Emphasis, Rich, rich, strong
from infoexam.document.model import PAGE_SIZES
from infoexam.exam.heading import Copy
from infoexam.exam.key import column
from infoexam.exam.model import Exam, Question
from infoexam.sheets.layout import Field, Layout
from infoexam.sheets.page_code import PageCode, short_hash
from infoexam.sheets.printing.blocks import GAP, Block
from infoexam.sheets.printing.fields import Plan, examiners_plan, id_plan, plan_for
from infoexam.sheets.printing.packing import Titled, depth, packed
from infoexam.sheets.stored_layouts import layout_text
from infoexam.sheets.transcript import legible, marks_for
from infoexam.templates.authoring.part import Part
from infoexam.templates.authoring.solution_layout import WORKING, Worked

SIDE = 9.5
TOP = 31.5
BOTTOM = 15.5
BETWEEN = 2.4
# A field that would take more of a page than this goes to the examiner instead.
MAX_FIELD_DEPTH = 125.0

Band = tuple[Block, ...]
"""Fields across the page, of one question or of a few small ones."""
Pages = tuple[tuple[Band, ...], ...]
Questions = tuple[tuple[Titled, ...], ...]

_GAPS = (5.5, GAP)
_ID_TITLE = rich(strong("Your ID"), ": one letter or digit to a row, from the top, leaving out any / or -")


@dataclass(frozen=True)
class Sheet:
    """One student's answer sheet, or one set's: its fields, placed on their pages."""

    copy: Copy
    pages: Pages

    @cached_property
    def layout(self) -> Layout:
        fields = tuple(tuple(block.field for band in page for block in band) for page in self.pages)
        return Layout(*PAGE_SIZES[self.copy.exam.paper], fields)

    @cached_property
    def text(self) -> str:
        return layout_text(self.layout)

    def code(self, page: int) -> PageCode:
        return PageCode(self.copy.code, short_hash(self.text), short_hash(self.copy.paper.sheet_id), page)


def sheet_for(copy: Copy, problems: Mapping[str, Worked]) -> Sheet:
    """Lay out a paper's answer sheet. `problems` are by question id, without those that are withdrawn."""
    width, height = PAGE_SIZES[copy.exam.paper]
    room = width - 2 * SIDE
    asked = (question for question in copy.exam.questions if question.id in problems)
    questions = tuple(tuple(_fields(question, problems[question.id], room)) for question in asked)
    return Sheet(copy, _roomiest(questions, room, height - BOTTOM, copy.is_set))


@lru_cache(maxsize=128)
def _roomiest(questions: Questions, room: float, bottom: float, with_id: bool) -> Pages:
    """Fields stand well apart, and each question has its own band, unless that would take another page."""
    head = [_moved(packed(((id_plan(), _ID_TITLE),), room), TOP)] if with_id else []
    ways = [_pages(questions, head, room, bottom, gap) for gap in _GAPS]
    # A quiz of choices has many small fields, and should not need the back of its leaf.
    is_quiz = any(_is_lettered(plan.field) for plan, _ in chain(*questions))
    if min(map(len, ways)) > (1 if is_quiz else 2):
        ways += [_pages(_side_by_side(questions, room, gap), head, room, bottom, gap) for gap in _GAPS]
    has_working = any(plan.field.optional for plan, _ in chain(*questions))
    if has_working and min(map(len, ways)) == 3:
        ways += _on_one_leaf(questions, head, room, bottom)
    return min(ways, key=len)


def _is_lettered(field: Field) -> bool:
    return field.form == "ticks" or (field.form == "choices" and field.grids[0].across)


def _on_one_leaf(questions: Questions, head: list[Band], room: float, bottom: float) -> Iterator[Pages]:
    """Two pages, if they will do, so that optional working does not cost a second leaf.

    One question runs over from the first page, and on the second the fields fill each other's gaps.
    """
    start = depth(head[0]) + BETWEEN if head else TOP
    front, y, rest = list(head), start, list(questions)
    while rest:
        fields = rest.pop(0)
        band = next(_bands(fields, room, bottom - y, GAP))
        placed = len(band) if y + depth(band) <= bottom else 0
        if placed:
            front.append(_moved(band, y))
            y += depth(band) + BETWEEN
        if placed < len(fields):
            back = packed((*fields[placed:], *chain(*rest)), room, GAP)
            if start + depth(back) <= bottom:
                yield tuple(front), (*head, _moved(back, start))
            return


def _side_by_side(questions: Questions, room: float, gap: float) -> Questions:
    """Neighbours share a band where that makes it no deeper."""
    bands = list(questions[:1])
    for fields in questions[1:]:
        apart = max(depth(packed(each, room, gap)) for each in (bands[-1], fields))
        if depth(packed(bands[-1] + fields, room, gap)) <= apart + BETWEEN:
            bands[-1] += fields
        else:
            bands.append(fields)
    return tuple(bands)


def _pages(questions: Questions, head: list[Band], room: float, bottom: float, gap: float) -> Pages:
    between = BETWEEN + (gap - GAP) / 2
    start = depth(head[0]) + between if head else TOP
    pages, y = [list(head)], start
    for fields in questions:
        for band in _bands(fields, room, bottom - start, gap):
            if y + depth(band) > bottom:
                pages.append(list(head))
                y = start
            pages[-1].append(_moved(band, y))
            y += depth(band) + between
    return tuple(map(tuple, pages))


def _moved(band: Band, y: float) -> Band:
    return tuple(block.moved(SIDE, y) for block in band)


def _bands(fields: tuple[Titled, ...], room: float, deepest: float, gap: float) -> Iterator[Band]:
    """A question is kept on one page, unless it is too long for any."""
    while fields:
        count = len(fields)
        while count > 1 and depth(packed(fields[:count], room, gap)) > deepest:
            count -= 1
        yield packed(fields[:count], room, gap)
        fields = fields[count:]


def has_bubbles(question: Question, worked: Worked, name: str, exam: Exam) -> bool:
    """Whether the student answers this part on the sheet, and not in their script."""
    room = PAGE_SIZES[exam.paper][0] - 2 * SIDE
    return _students_field(question, worked, name, room) is not None


def _fields(question: Question, worked: Worked, room: float) -> Iterator[Titled]:
    """A field for each part: the student's if bubbles can carry the answer, or else the examiner's.

    Working that bubbles cannot carry gets no field, since it has no marks for an examiner to give.
    """
    for name, marks in worked.marks.items():
        part = worked.problem.parts[name]
        if field := _students_field(question, worked, name, room):
            yield field
        elif not part.checkpoint:
            plan = examiners_plan(column(question, name), marks, part.kind.by_hand)
            where = f": {'draw' if part.kind.is_drawing else 'answer'} in your script"
            yield plan, rich(_number(question, worked, name), " ", worked.label(name), where)


def _number(question: Question, worked: Worked, name: str) -> Rich:
    return rich(strong(f"{question.number}\u00a0{worked.numeral(name)}".strip()))


def _students_field(question: Question, worked: Worked, name: str, room: float) -> Titled | None:
    part, number = worked.problem.parts[name], _number(question, worked, name)
    title = rich(number, " ", worked.label(name))
    plan = plan_for(column(question, name), part.kind.shape, question.tolerance)
    if plan and part.checkpoint:
        plan = replace(plan, field=replace(plan.field, optional=True))
        title = rich(number, " ", Emphasis(rich(f"{WORKING}:")), " ", worked.label(name))
    return (plan, title) if plan and _holds(plan, part) and _fits((plan, title), room) else None


@lru_cache(maxsize=512)
def _fits(field: Titled, room: float) -> bool:
    return depth(packed((field,), room)) <= MAX_FIELD_DEPTH


def _holds(plan: Plan, part: Part) -> bool:
    """Whether the right answer can be filled in. A kind that understates its size must cost no marks."""
    marks = marks_for(plan.field, part.kind.shape, part.answer)
    return bool(marks and legible(plan.field, marks))
