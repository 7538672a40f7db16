"""An exam as the key stores it: numbered questions in a flat list, and all that is printed round them."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain, groupby
from string import ascii_lowercase

from pydantic import BaseModel, ConfigDict, Field

from infoexam.answers import Tolerance
from infoexam.document.model import PaperSize
from infoexam.notation import Notation
from infoexam.templates.authoring.draw import Difficulty
from infoexam.templates.own.definition import Drawn, Own


class Stored(BaseModel):
    """A frozen record in a stored file. Its fields are part of that file's format."""

    model_config = ConfigDict(frozen=True, extra="forbid", ser_json_bytes="base64", val_json_bytes="base64")


class Question(Stored):
    """One numbered question, the same for every student. What differs between them is in `key.Item`."""

    id: str
    """What its data is drawn from, and what a later build knows it by."""
    number: str
    """What the paper prints, such as 3a."""
    section: int
    """An index into `Exam.sections`."""
    slot: int
    """Its place in the paper, which it shares with its sub-questions and with those joined to it by OR."""
    branch: int
    """Which side of an "OR" it is on. The questions of one branch in a slot are answered together."""
    templates: tuple[str, ...]
    """One template, or a pool from which each student gets one."""
    marks: float
    co: str
    """The course outcome that it tests."""
    level: str
    """Its Bloom level, such as L3; not the `difficulty` of its draw."""
    parts: dict[str, float | None]
    """The parts to ask, with their marks or None for the default. Empty for the template's usual ones."""
    difficulty: Difficulty
    options: dict[str, str]
    given: dict[str, str]
    """The data that the lecturer fixed, as typed. The rest is drawn."""
    tolerance: Tolerance
    space: float
    """Room for working under it, in millimetres."""
    withdrawn: bool
    checkpoints: bool = False
    """Whether it asks for optional working. Formats 1 and 2 had none."""
    negative: float = 0
    """The share of a choice's marks that a wrong one takes off."""

    own: Own | None = None
    """What the lecturer wrote for it: the whole question, or the story round its template."""
    as_choice: bool = False
    """Whether its parts are asked as choices."""
    group: str = ""
    """The id of the first of the sub-questions whose common data is stated only once."""
    share: dict[str, str] = Field(default_factory=dict)
    """Each given that it draws together with other sub-questions, with the id of the first of those."""

    @property
    def draws(self) -> tuple[Drawn, ...]:
        """The lecturer's own values that it draws from."""
        return self.own.draws if self.own else ()

    @property
    def has_choices(self) -> bool:
        """Whether it has options to deal: the lecturer's own, or made ones."""
        return self.as_choice or any(part.right for part in (self.own.parts if self.own else ()))

    @property
    def full_number(self) -> int:
        """The number of the full question that it belongs to: 3 for 3a-ii."""
        return int(self.number.partition("-")[0].rstrip(ascii_lowercase))


Branch = tuple[Question, ...]
"""Questions that are answered together: a question by itself, or its sub-questions."""
Slot = tuple[Branch, ...]
"""All that stands in one place: one branch, or several for a student to choose between."""


def total_marks(questions: Iterable[Question]) -> float:
    """What these questions are worth together."""
    return sum(question.marks for question in questions)


class Section(Stored):
    """A part of the paper, such as "Part A". With `answer_any`, only that many of its slots count."""

    title: str = ""
    instructions: str = ""
    answer_any: int | None = None


class Attainment(Stored):
    """When a course outcome counts as attained.

    `target` is the percentage that a student needs; `levels` are those of the class that levels 1 to 3 need.
    """

    target: float = 60
    levels: tuple[float, float, float] = (50, 60, 70)
    count_absent: bool = False


class Exam(Stored):
    """All that an exam file says, except its seed, with the defaults filled in."""

    title: str
    institution: str
    course: str
    course_code: str
    date: str
    duration: str
    details: dict[str, str]
    """More facts for the head of the paper, by their labels."""
    instructions: tuple[str, ...]
    paper: PaperSize
    logo: bytes | None
    answer_sheet: bool
    notation: Notation
    wording: dict[str, str]
    """The source of the lecturer's own wording, by template id."""
    follow_through: float
    """The share of its marks that a part earns when it follows rightly from an earlier slip."""
    near_is_enough: bool = True
    """Whether any near answer counts as a real attempt, as exams of formats 1 and 2 were promised."""
    first_edition: bool = True
    """Whether its papers say "draw" of things that carry no marks, as those of formats 1 to 3 did."""
    round_marks: float | None = None
    """The step to which each question's mark is rounded, if it is."""
    attainment: Attainment
    sections: tuple[Section, ...]
    questions: tuple[Question, ...]

    @cached_property
    def layout(self) -> tuple[tuple[Section, tuple[Slot, ...]], ...]:
        """Each section with its slots: the flat list of questions, nested as the paper shows it."""
        layout = []
        for index, section in enumerate(self.sections):
            questions = [question for question in self.questions if question.section == index]
            layout.append((section, tuple(_slots(questions))))
        return tuple(layout)

    @cached_property
    def standing(self) -> tuple[Question, ...]:
        """The questions that still carry marks.

        A withdrawn question that a student could have chosen instead of another keeps its marks, and
        whoever attempted it gets them all: they spent their choice on it.
        """
        standing: list[Question] = []
        for section, slots in self.layout:
            for slot in slots:
                is_a_choice = len(slot) > 1 or section.answer_any
                standing += [each for each in chain(*slot) if is_a_choice or not each.withdrawn]
        return tuple(standing)

    def section_marks(self, index: int) -> float:
        """The most that a student can get in a section, making the best choices."""
        section, slots = self.layout[index]
        standing = {question.id for question in self.standing}

        def worth(branch: Branch) -> float:
            return total_marks(question for question in branch if question.id in standing)

        best_first = sorted((max(map(worth, slot)) for slot in slots), reverse=True)
        return round(sum(best_first[: section.answer_any]), 2)

    @cached_property
    def max_marks(self) -> float:
        """The most that a student can get in the whole exam."""
        return round(sum(map(self.section_marks, range(len(self.sections)))), 2)

    @cached_property
    def by_id(self) -> dict[str, Question]:
        """The questions by their ids."""
        return {question.id: question for question in self.questions}

    def with_questions(self, questions: Sequence[Question]) -> "Exam":
        """The same exam with other questions."""
        return self.changed(questions=questions)

    def changed(self, **settings: object) -> "Exam":
        """The same exam with some fields replaced."""
        # Built afresh, since a copy would carry the cached properties along.
        fields = {name: getattr(self, name) for name in Exam.model_fields}
        return Exam.model_validate(fields | settings)


def _slots(questions: Sequence[Question]) -> Iterator[Slot]:
    for _, slot in groupby(questions, lambda question: question.slot):
        yield tuple(tuple(branch) for _, branch in groupby(slot, lambda question: question.branch))
