"""A student's marked script, from which every result is written."""

from collections.abc import Iterator
from dataclasses import dataclass

from infoexam.files.roster import Student
from infoexam.generator.exam import Question
from infoexam.generator.key import Key, column
from infoexam.grading.marker import Outcome
from infoexam.grading.submissions.model import Answer, Notice


@dataclass(frozen=True, slots=True)
class Override:
    """The lecturer's decision on a part, or on a whole question if `part` is empty.

    It gives `marks`, or the `answer` that the student meant, which is then marked as usual.
    """

    student: str
    question: str  # its number
    part: str
    marks: float | None
    comment: str = ""
    answer: str = ""


@dataclass(frozen=True, slots=True)
class PartMark:
    """`marks` is final, to two decimals. `right` is the key's answer as text."""

    name: str
    maximum: float
    marks: float
    answer: Answer | None
    outcome: Outcome
    right: str
    override: Override | None = None

    @property
    def attempted(self) -> bool:
        return (
            self.override is not None or self.outcome.status not in ("blank", "manual") or bool(self.answer)
        )


@dataclass(frozen=True, slots=True)
class QuestionMark:
    """`counted` says whether it is among the choices that make the total."""

    question: Question
    template: str
    parts: tuple[PartMark, ...]
    marks: float
    attempted: bool
    counted: bool = True
    override: Override | None = None


@dataclass(frozen=True, slots=True)
class Script:
    """An absent student has no `questions`. `paper` is the id of the paper or set that was marked.

    `copying` says why the script may be copied, if it may.
    """

    student: Student
    paper: str
    questions: tuple[QuestionMark, ...] = ()
    copying: str = ""

    @property
    def present(self) -> bool:
        return bool(self.questions)

    @property
    def total(self) -> float:
        return round(sum(question.marks for question in self.questions if question.counted), 2)

    def doubts(self) -> Iterator["Doubt"]:
        for marked in self.questions:
            for part in marked.parts if not marked.question.withdrawn and not marked.override else ():
                by_hand = part.outcome.status == "manual"
                undecided = part.override is None or part.override.marks is None
                if undecided and (part.outcome.review or by_hand):
                    yield Doubt(
                        self.student, marked.question, part, part.outcome.review or "To be marked by hand."
                    )


@dataclass(frozen=True, slots=True)
class Doubt:
    """A part that waits for the lecturer."""

    student: Student
    question: Question
    part: PartMark
    reason: str

    @property
    def column(self) -> str:
        return column(self.question, self.part.name)


@dataclass(frozen=True)
class Marked:
    """A whole class, in the roster's order. `notices` are about the answer files, not about marks."""

    key: Key
    scripts: tuple[Script, ...]
    notices: tuple[Notice, ...]

    def doubts(self) -> list[Doubt]:
        return [doubt for script in self.scripts for doubt in script.doubts()]
