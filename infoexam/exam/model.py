"""An exam as the key stores it: numbered questions in a flat list, and all that is printed round them."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import groupby

from pydantic import BaseModel, ConfigDict

from infoexam.answers import Tolerance
from infoexam.document.model import PaperSize
from infoexam.notation import Notation
from infoexam.templates.authoring.draw import Difficulty


class Stored(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", ser_json_bytes="base64", val_json_bytes="base64")


class Question(Stored):
    """`id` is its identity for drawing, and `number` what the paper prints, such as 3a.

    Questions of one `slot` share a number; those of one `branch` in it are answered together, and a
    student chooses between branches. `parts` maps those to ask to their marks, or to None for the default.
    """

    id: str
    number: str
    section: int
    slot: int
    branch: int
    templates: tuple[str, ...]
    marks: float
    co: str
    level: str
    parts: dict[str, float | None]
    difficulty: Difficulty
    options: dict[str, str]
    given: dict[str, str]
    tolerance: Tolerance
    space: float
    withdrawn: bool


Branch = tuple[Question, ...]
Slot = tuple[Branch, ...]


class Section(Stored):
    title: str = ""
    instructions: str = ""
    answer_any: int | None = None


class Attainment(Stored):
    """Percentages: the target for a student, and the share of the class that levels 1 to 3 need."""

    target: float = 60
    levels: tuple[float, float, float] = (50, 60, 70)
    count_absent: bool = False


class Exam(Stored):
    title: str
    institution: str
    course: str
    course_code: str
    date: str
    duration: str
    details: dict[str, str]
    instructions: tuple[str, ...]
    paper: PaperSize
    logo: bytes | None
    answer_sheet: bool
    notation: Notation
    wording: dict[str, str]
    follow_through: float
    attainment: Attainment
    sections: tuple[Section, ...]
    questions: tuple[Question, ...]

    @cached_property
    def layout(self) -> tuple[tuple[Section, tuple[Slot, ...]], ...]:
        """Each section with its slots."""
        return tuple(
            (section, tuple(_slots([each for each in self.questions if each.section == index])))
            for index, section in enumerate(self.sections)
        )

    @cached_property
    def standing(self) -> tuple[Question, ...]:
        """The questions that still carry marks.

        A withdrawn question that a student could have chosen instead of another keeps its marks, and
        whoever attempted it gets them all: they spent their choice on it.
        """
        return tuple(
            question
            for section, slots in self.layout
            for slot in slots
            for branch in slot
            for question in branch
            if not question.withdrawn or len(slot) > 1 or section.answer_any
        )

    def section_marks(self, index: int) -> float:
        section, slots = self.layout[index]
        standing = {question.id for question in self.standing}
        worth = [max(sum(q.marks for q in branch if q.id in standing) for branch in slot) for slot in slots]
        return round(sum(sorted(worth, reverse=True)[: section.answer_any]), 2)

    @cached_property
    def max_marks(self) -> float:
        return round(sum(map(self.section_marks, range(len(self.sections)))), 2)

    def with_questions(self, questions: Sequence[Question]) -> "Exam":
        # Built afresh, since a copy would carry the cached properties along.
        fields = {name: getattr(self, name) for name in Exam.model_fields}
        return Exam.model_validate(fields | {"questions": questions})


def _slots(questions: Sequence[Question]) -> Iterator[Slot]:
    for _, slot in groupby(questions, lambda question: question.slot):
        yield tuple(tuple(branch) for _, branch in groupby(slot, lambda question: question.branch))
