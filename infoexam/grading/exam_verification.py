"""Draws many variants of each question in an exam file, and finds what would spoil a paper or its key."""

from collections import Counter
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field

from infoexam.errors import InputError, counted
from infoexam.exam.file.reader import ExamFile
from infoexam.exam.model import Question
from infoexam.exam.shared_data import sources_of, taken
from infoexam.exam.variants import Variant, asked_marks, draw_once, with_trial_options
from infoexam.grading.verification import faults
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.authoring.solution_layout import Worked
from infoexam.templates.authoring.template import Template

# Setting a shipped template's words takes longer than drawing it, and they have their own tests.
_WORDED = 20
# After so many draws in a row that bring nothing new, and more for each variant, all have been seen.
_PATIENCE, _PATIENCE_PER_VARIANT = 60, 10


@dataclass
class Findings:
    """What the draws of one question showed."""

    question: Question
    drawn: int = 0
    variants: set[Hashable] = field(default_factory=set)
    failed: Counter[str] = field(default_factory=Counter)
    """By the place in the file, how many draws had a fault there."""
    examples: dict[str, str] = field(default_factory=dict)
    """The first fault at each place."""
    is_exhausted: bool = False
    """Whether drawing more would bring no more variants."""

    def add_fault(self, place: str, fault: str) -> None:
        self.failed[place] += 1
        self.examples.setdefault(place, fault)

    def fault_lines(self) -> Iterator[str]:
        """Each fault, with its place and how often it came."""
        for place, count in self.failed.items():
            yield f"{place}: {self.examples[place]} ({count} of {counted(self.drawn, 'draw')})"

    def too_few(self, students: int) -> str:
        """A sentence if a class of this size would share variants, or else nothing."""
        count, name = len(self.variants), f"Question {self.question.number} ({self.question.id})"
        if not self.is_exhausted or not 0 < count < students:
            return ""
        if count == 1 and self.question.has_choices and not self.question.as_choice:
            return ""  # a choice among facts differs by the order of its options
        if count == 1:
            return f"{name} has only one variant, so every student gets the same data."
        return (
            f"{name} has only {count} variants, so about {-(-students // count)} of {students} students "
            "get each. To have more, draw from more values."
        )


def verify_exam(source: ExamFile, count: int) -> Iterator[Findings]:
    """Draw each standing question up to `count` times, as for that many papers."""
    papers: list[dict[str, Variant]] = [{} for _ in range(count)]
    for question in source.exam.questions:
        if not question.withdrawn:
            yield _Sweep(source, question).run(papers)


class _Sweep:
    def __init__(self, source: ExamFile, question: Question) -> None:
        self._source, self._question, self._notation = source, question, source.exam.notation
        self._sources = sources_of(question, source.exam.questions)
        self._findings = Findings(question)
        self._checked: dict[Hashable, str] = {}

    def run(self, papers: list[dict[str, Variant]]) -> Findings:
        findings, fruitless = self._findings, 0
        for number, paper in enumerate(papers):
            if any(source.id not in paper for source in self._sources):
                continue
            known = len(findings.variants)
            self._try(paper, Dice("verify", number, self._question.id))
            fruitless = fruitless + 1 if len(findings.variants) == known else 0
            if fruitless > _PATIENCE + _PATIENCE_PER_VARIANT * known:
                break
        # If most draws were repeats, few variants can be left unseen.
        findings.is_exhausted = findings.drawn >= 3 * len(findings.variants)
        return findings

    def _try(self, paper: dict[str, Variant], dice: Dice) -> None:
        question, findings = self._question, self._findings
        findings.drawn += 1
        name = dice.choice(question.templates)
        try:
            given = draw_once(question, name, dice, self._notation, taken(question, self._sources, paper))
            variant = paper[question.id] = Variant.of(question, name, given)
            if variant.identity not in self._checked:
                self._checked[variant.identity] = self._fault_in(variant.problem(self._notation))
        except InputError as error:
            findings.add_fault(self._source.place_of(question, error), str(error))
            return
        findings.variants.add(variant.identity)
        if fault := self._checked[variant.identity]:
            findings.add_fault(self._source.places[question.id], fault)

    def _fault_in(self, problem: Template) -> str:
        marks = asked_marks(self._question, problem)
        if len(self._checked) < _WORDED:
            problem = with_trial_options(self._question, problem, Dice("verify"))
            worked = Worked(problem, marks, self._source.exam.wording)
            worked.question(), worked.solution()
        data = ", ".join(
            f"{name.removeprefix('draw.')} = {text}" for name, text in problem.worded.given.items()
        )
        return next((f"{fault} when {data}" if data else fault for fault in faults(problem)), "")
