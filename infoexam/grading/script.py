"""A student's marked script, from which every result is written."""

from collections.abc import Iterator
from dataclasses import dataclass

from infoexam.answers import is_blank
from infoexam.exam.key import Key, column
from infoexam.exam.model import Question
from infoexam.files.roster.reader import Student
from infoexam.grading.decision_basis import answer_digest
from infoexam.grading.mark_attempt import Outcome
from infoexam.grading.submissions.model import Answer, Notice

UNCONFIRMED = "Read from the examiner's bubbles, and counted. Check that it is your mark."


@dataclass(frozen=True, slots=True)
class Override:
    """The lecturer's decision on a part, or on a whole question if `part` is empty.

    It gives `marks`, or the `answer` that the student meant, which is then marked as usual. `seen` is
    a digest of the answer that it was made on, if that is known. Marks that were `given` out of another
    maximum have been rescaled.
    """

    student: str
    question: str  # its number
    part: str
    marks: float | None
    comment: str = ""
    answer: str = ""
    seen: str = ""
    given: tuple[float, float] | None = None
    from_bubbles: bool = False


@dataclass(frozen=True, slots=True)
class PartMark:
    """`marks` is final, to two decimals. `right` is the key's answer as text.

    `answer` is what was marked, and differs from what was `submitted` if the lecturer said what was meant.
    """

    name: str
    maximum: float
    marks: float
    answer: Answer | None
    outcome: Outcome
    right: str
    override: Override | None = None
    submitted: Answer | None = None

    @property
    def attempted(self) -> bool:
        if self.override or self.outcome.status not in ("blank", "manual"):
            return True
        return self.answer is not None and (bool(self.answer.doubt) or not is_blank(self.answer.text))

    @property
    def is_outdated(self) -> bool:
        """Whether the lecturer's decision was made on another answer."""
        seen = self.override.seen if self.override else ""
        return bool(seen) and seen != answer_digest(self.submitted)

    @property
    def doubt(self) -> str:
        """Why it waits for the lecturer, if it does."""
        if self.is_outdated:
            return "The answer has changed since your decision, which still counts. Decide again."
        if self.override and self.override.marks is not None:
            return ""
        if self.outcome.status == "manual":
            return (self.answer and self.answer.doubt) or "To be marked by hand."
        return self.outcome.review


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

    def part(self, number: str, name: str) -> PartMark | None:
        parts = (part for each in self.questions if each.question.number == number for part in each.parts)
        return next((part for part in parts if part.name == name), None)

    def doubts(self) -> Iterator["Doubt"]:
        for question, part in self._parts_that_count():
            if reason := part.doubt:
                yield Doubt(self.student, question, part, reason)

    def unconfirmed(self) -> Iterator["Doubt"]:
        """The marks from the examiner's bubbles. They count, but a student could have filled those in."""
        for question, part in self._parts_that_count():
            if part.override and part.override.from_bubbles:
                yield Doubt(self.student, question, part, UNCONFIRMED)

    def _parts_that_count(self) -> Iterator[tuple[Question, PartMark]]:
        for marked in self.questions:
            if not marked.question.withdrawn and not marked.override:
                yield from ((marked.question, part) for part in marked.parts)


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

    def unconfirmed(self) -> list[Doubt]:
        return [mark for script in self.scripts for mark in script.unconfirmed()]
