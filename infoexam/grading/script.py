"""A student's marked script, from which every result is written."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

from infoexam.answers import is_blank
from infoexam.exam.key import Key, column
from infoexam.exam.mark_rounding import to_step
from infoexam.exam.model import Question
from infoexam.files.roster.reader import Student
from infoexam.grading.decision_basis import answer_digest
from infoexam.grading.mark_attempt import Outcome
from infoexam.grading.submissions.model import LEFT_FOR_THE_EXAMINER, Answer, Notice

UNCONFIRMED = "Read from the examiner's bubbles, and counted. Check that it is your mark."
NOT_CHOSEN = (
    "To be marked by hand, if it is in the script. The student seems to have chosen another question."
)


class GivenMarks(NamedTuple):
    """Marks as the lecturer gave them, before their maximum changed."""

    marks: float
    out_of: float


@dataclass(frozen=True, slots=True)
class Override:
    """The lecturer's decision on a part or a whole question: its marks, or what the student meant."""

    student: str
    question: str
    """Its number, such as 3a."""
    part: str
    """Empty for the whole question."""
    marks: float | None
    comment: str = ""
    answer: str = ""
    """What the student meant, which is then marked as usual."""
    seen: str = ""
    """A digest of the answer that the decision was made on, if that is known."""
    given: GivenMarks | None = None
    """What `marks` were rescaled from, if they were."""
    from_bubbles: bool = False
    """Whether it was read from the examiner's bubbles on the answer sheet."""


Scale = Literal["marks", "maximum", "earned"]
"""What an amount is in: marks, or a percentage of the exam's maximum or of what the student earned."""


@dataclass(frozen=True, slots=True)
class Adjustment:
    """A bonus or a penalty on a total, as the lecturer gave it."""

    student: str
    """Empty for the whole class."""
    amount: float
    """Negative for a penalty."""
    scale: Scale = "marks"
    reason: str = ""

    @property
    def kind(self) -> str:
        return "penalty" if self.amount < 0 else "bonus"


class AdjustmentMark(NamedTuple):
    """A bonus or a penalty, with the marks that it comes to on one script."""

    given: Adjustment
    marks: float


@dataclass(frozen=True, slots=True)
class PartMark:
    """One part of a script: what was answered, what the marker said, and the marks awarded."""

    name: str
    maximum: float
    marks: float
    """Final, to two decimals."""
    answer: Answer | None
    """What was marked. It differs from what was `submitted` if the lecturer said what was meant."""
    outcome: Outcome
    right: str
    """The key's answer, as text."""
    override: Override | None = None
    submitted: Answer | None = None
    is_choice: bool = False
    """Whether the answer is the letter of an option, or several."""

    @property
    def is_checkpoint(self) -> bool:
        """Whether it is optional working, which has no marks."""
        return not self.maximum

    @property
    def is_left_for_the_examiner(self) -> bool:
        """Whether the answer sheet could not hold it, and nobody has said what the booklet has."""
        answer = self.answer
        return not self.override and answer is not None and answer.doubt.endswith(LEFT_FOR_THE_EXAMINER)

    @property
    def is_unmarked(self) -> bool:
        """Whether it is marked by hand, and has no mark yet."""
        has_marks = self.override is not None and self.override.marks is not None
        return self.is_left_for_the_examiner or (self.outcome.status == "manual" and not has_marks)

    @property
    def attempted(self) -> bool:
        """Whether the student wrote anything here, or the lecturer has decided on it."""
        if self.is_left_for_the_examiner:
            return False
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
        if self.outcome.status != "manual":
            return self.outcome.review
        if self.answer and self.answer.doubt:
            return self.answer.doubt
        return "To be marked by hand."


@dataclass(frozen=True, slots=True)
class QuestionMark:
    """One question of a script, with its parts and their total."""

    question: Question
    template: str
    parts: tuple[PartMark, ...]
    marks: float
    attempted: bool
    counted: bool = True
    """Whether it is among the choices that make the script's total."""
    override: Override | None = None
    """The lecturer's marks for the whole question, which replace those of its parts."""
    rounding: float = 0
    """What `round_marks` added to the sum of its parts; negative if it rounded down."""
    passed_over: bool = False
    """Whether the student answered another of a choice, and shows no sign of having tried this one."""
    may_count: bool = True
    """Whether it counts, or could once the parts that are marked by hand have their marks."""
    deduction: float = 0
    """What wrong choices add to its marks, which is negative."""

    @property
    def unrounded(self) -> float:
        return round(self.marks - self.rounding, 2)

    @property
    def working_could_help(self) -> bool:
        """Whether some part is short of its marks, and the lecturer has not settled them."""
        short = [part for part in self.parts if part.marks < part.maximum]
        return any(part.override is None or part.override.marks is None for part in short)

    @property
    def parts_to_show(self) -> list[PartMark]:
        """For the student: blank working is left out, unless it might have saved marks."""
        might_have_helped = self.attempted and self.working_could_help
        return [part for part in self.parts if not part.is_checkpoint or part.attempted or might_have_helped]


@dataclass(frozen=True, slots=True)
class Script:
    """One student's marked paper."""

    student: Student
    paper: str
    """The id of the paper or set that was marked."""
    questions: tuple[QuestionMark, ...] = ()
    """An absent student has none."""
    copying: str = ""
    """Why the script may be copied, if it may."""
    adjustments: tuple[AdjustmentMark, ...] = ()
    net_adjustment: float = 0
    """What the adjustments add to the total, which stays within 0 and the maximum."""
    step: float | None = None
    """The exam's `round_marks`."""

    @property
    def present(self) -> bool:
        return bool(self.questions)

    @property
    def earned(self) -> float:
        """The marks for the questions, before any bonus or penalty. They are never below zero."""
        return max(round(self.balance + self.deduction_rounding, 2), 0)

    @property
    def balance(self) -> float:
        """The sum of the questions that count, which wrong choices can take below zero."""
        return round(sum(question.marks for question in self.questions if question.counted), 2)

    @property
    def deduction_rounding(self) -> float:
        """What `round_marks` adds in rounding the sum of all that wrong choices take off."""
        deduction = round(sum(question.deduction for question in self.questions if question.counted), 2)
        return round(to_step(deduction, self.step) - deduction, 2)

    @property
    def total(self) -> float:
        return round(self.earned + self.net_adjustment, 2)

    @property
    def is_capped(self) -> bool:
        return self.net_adjustment != round(sum(each.marks for each in self.adjustments), 2)

    def question(self, number: str) -> QuestionMark | None:
        """The question with this number, unless the student was absent or the exam has none."""
        return next((each for each in self.questions if each.question.number == number), None)

    def part(self, number: str, name: str) -> PartMark | None:
        """A part of the question with this number, if the student's paper asks it."""
        question = self.question(number)
        if question is None:
            return None
        return next((part for part in question.parts if part.name == name), None)

    @property
    def unmarked(self) -> list[str]:
        """The columns of the parts that must be marked by hand before the total is complete."""
        return [
            column(marked.question, part.name)
            for marked, part in self._parts_that_count()
            if part.is_unmarked and marked.may_count and not marked.passed_over
        ]

    def doubts(self) -> Iterator["Doubt"]:
        """The parts that wait for the lecturer."""
        for marked, part in self._parts_that_count():
            reason = part.doubt
            if part.is_unmarked and marked.passed_over:
                reason = NOT_CHOSEN if marked.may_count else ""
            if reason:
                yield Doubt(self.student, marked.question, part, reason)

    def unconfirmed(self) -> Iterator["Doubt"]:
        """The marks from the examiner's bubbles. They count, but a student could have filled those in."""
        for marked, part in self._parts_that_count():
            if part.override and part.override.from_bubbles:
                yield Doubt(self.student, marked.question, part, UNCONFIRMED)

    def _parts_that_count(self) -> Iterator[tuple[QuestionMark, PartMark]]:
        for marked in self.questions:
            if not marked.question.withdrawn and not marked.override:
                for part in marked.parts:
                    if not part.is_checkpoint or marked.working_could_help:
                        yield marked, part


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
    """A whole marked class, in the roster's order."""

    key: Key
    scripts: tuple[Script, ...]
    notices: tuple[Notice, ...]
    """What the lecturer should check in the files of answers and decisions. They are not about marks."""
    asides: tuple[Notice, ...] = ()
    """Notices that ask nothing of the lecturer, and so are only printed."""
    adjustments: tuple[Adjustment, ...] = ()
    """Every bonus and penalty that was given, whether or not it counts."""

    @property
    def is_adjusted(self) -> bool:
        """Whether any total has a bonus or a penalty in it."""
        return any(script.adjustments for script in self.scripts)

    @property
    def incomplete(self) -> list[Script]:
        """The scripts whose totals wait for marks that are given by hand."""
        return [script for script in self.scripts if script.unmarked]

    def doubts(self) -> list[Doubt]:
        return [doubt for script in self.scripts for doubt in script.doubts()]

    def unconfirmed(self) -> list[Doubt]:
        return [mark for script in self.scripts for mark in script.unconfirmed()]
