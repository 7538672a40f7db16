"""Checks one of the lecturer's decisions against the key."""

import re
import unicodedata
from collections.abc import Collection, Mapping
from dataclasses import replace

from infoexam.errors import InputError, suggestion
from infoexam.exam.key import Item, Key
from infoexam.exam.mark_rounding import question_marks, to_step
from infoexam.exam.model import Question
from infoexam.files.headings import id_key, squeezed
from infoexam.grading.decision_basis import NO_MARKS, UNDECIDED, Basis, parse_basis
from infoexam.grading.script import GivenMarks, Override
from infoexam.grading.submissions.student_finder import StudentFinder
from infoexam.templates.authoring.numerals import marks_text

COLUMNS = ("id", "question", "part", "marks", "comment", "answer")
BASIS = "basis"
WORKING_ADVICE = (
    "This is optional working, with no marks of its own: give what was meant as the answer, or - for nothing."
)

_WHOLE_CLASS = ("all", "everyone", "everybody", "class", "wholeclass", "allstudents", "*")
_FOR_A_TOTAL = 'write "bonus" or "penalty" under question'


class Decider:
    """Puts a decision in the key's own spelling, and its marks on the present scale."""

    def __init__(self, key: Key) -> None:
        self.key = key
        self.directory = StudentFinder(key.students)
        self._questions = {_question_key(each.id): each for each in key.exam.questions}
        self._questions |= {_question_key(each.number): each for each in key.exam.questions}

    def override(self, cells: Mapping[str, str]) -> Override | None:
        """The decision in a row of cells, by heading. None if neither marks nor an answer is filled in."""
        typed_id, number, typed_part, typed_marks, comment, answer = (
            cells.get(name, "").strip() for name in COLUMNS
        )
        if not typed_marks and not answer:
            return None
        if self.is_whole_class(typed_id):
            raise InputError(f"a question is marked for one student at a time; for the class, {_FOR_A_TOTAL}")
        student = self.student(typed_id)
        question = self.question(number)
        maxima = self._maxima(student, question)
        part = _part_named(typed_part, maxima, question)
        if answer and not part:
            raise InputError("an answer needs its part; fill that in")
        marks = marks_in(typed_marks)
        decision = Override(student, question.number, part, marks, comment, answer)

        maximum = maxima.get(part, question.marks)
        out_of = maximum
        basis = self._recorded_basis(cells.get(BASIS, ""), decision)
        if basis:
            decision = replace(decision, seen=basis.seen)
            # A part that was dropped has no maximum to scale to.
            if basis.maximum and not self.is_dropped(student, question, part):
                out_of = basis.maximum
        if typed_marks and marks != 0 and not maximum:
            raise InputError(f'"{part}" cannot have marks. {WORKING_ADVICE.rstrip(".")}')
        if typed_marks and (marks is None or marks > out_of):
            advice = f"; to change the total by that much, {_FOR_A_TOTAL}" if typed_marks[0] in "+-−" else ""
            raise InputError(
                f'marks must be a number from 0 to {marks_text(out_of)}, not "{typed_marks[:40]}"{advice}'
            )
        if marks is None or out_of == maximum:
            return decision
        step = None if part else self.key.exam.round_marks
        rescaled = question_marks(to_step(marks * maximum / out_of), maximum, step)
        return replace(decision, marks=rescaled, given=GivenMarks(marks, out_of))

    def basis(self, decision: Override) -> Basis:
        """What to record beside a decision that is being made: the present maximum, and the answer seen."""
        maximum = self.maximum(decision)
        return Basis(decision.student, _place(decision), _marks_in_basis(decision), maximum, decision.seen)

    def maximum(self, decision: Override) -> float:
        """The most marks that a decision's part, or whole question, can have."""
        question = self.question(decision.question)
        return self._maxima(decision.student, question).get(decision.part, question.marks)

    def question(self, number: str) -> Question:
        """The question that a typed number or id means, such as 3a for "Q 3(a)"."""
        question = self._questions.get(_question_key(number))
        if question is None:
            numbers = ", ".join(each.number for each in self.key.exam.questions)
            raise InputError(f'there is no question "{number}"; choose from {numbers}, or {_FOR_A_TOTAL}')
        return question

    def has_question(self, number: str) -> bool:
        """Whether some question has this number or id."""
        return _question_key(number) in self._questions

    def is_whole_class(self, typed_id: str) -> bool:
        """Whether an id is a word such as "all", and not a student's own."""
        return id_key(typed_id) in _WHOLE_CLASS and not self.directory.exactly(typed_id)

    @property
    def word_for_class(self) -> str:
        return next(filter(self.is_whole_class, _WHOLE_CLASS))

    def is_dropped(self, student: str, question: Question, part: str) -> bool:
        """Whether this is a part that the student's paper no longer asks."""
        return bool(part) and not any(part in item.marks for item in self._items(student, question))

    def _items(self, student: str, question: Question) -> list[Item]:
        papers = self.key.papers.values() if self.key.sets else [self.key.papers[student]]
        return [paper.items[question.id] for paper in papers]

    def _maxima(self, student: str, question: Question) -> dict[str, float]:
        items = self._items(student, question)
        maxima: dict[str, float] = {}
        for item in items:
            # A part that has been dropped keeps its override, in case it comes back.
            maxima |= dict.fromkeys(item.dropped, question.marks)
        for item in items:
            # In a pool, one set's checkpoint may have the name of another's part.
            maxima |= dict.fromkeys(item.checkpoints, 0)
        for item in items:
            maxima |= {name: marks for name, marks in item.marks.items() if marks}
        return maxima

    def _recorded_basis(self, text: str, decision: Override) -> Basis | None:
        """The row's basis, unless the row has been changed since that was written."""
        basis = parse_basis(text)
        if basis is None or basis.place != _place(decision):
            return None
        present_ids = [each.id for each in self.directory.exactly(basis.student)]
        same_student = decision.student in (basis.student, *present_ids)
        same_marks = basis.marks.startswith(UNDECIDED) or basis.marks == _marks_in_basis(decision)
        return basis if same_student and same_marks else None

    def student(self, typed: str) -> str:
        """The present id of the student that a typed id means."""
        if not typed:
            raise InputError("the id is empty; fill it in, or clear the row")
        if self.key.sets:
            return typed
        found = self.directory.exactly(typed) or self.directory.loosely(typed)
        if len(found) == 1:
            return found[0].id
        ids = (student.id for student in self.key.students)
        advice = suggestion(typed, ids, otherwise="see key.csv for the ids")
        raise InputError(f'no student has the id "{typed}"; {advice}')


def _part_named(typed: str, parts: Collection[str], question: Question) -> str:
    """The part in the key's spelling, or nothing for the whole question."""
    for name in parts:
        if squeezed(name) == squeezed(typed):
            return name
    if typed:
        raise InputError(f'question {question.number} has no part "{typed}"; {suggestion(typed, parts)}')
    return ""


def _question_key(text: str) -> str:
    """Digits that stand apart stay apart, so that 1.0 is never question 10.

    >>> [_question_key(each) for each in ("Q 3(a)", "Question 1.0", "1.2")]
    ['3a', '1', '1-2']
    """
    text = re.sub(r"^(?:question|q)\W*(?=\d)|(?<=\d)\.0$|[()]", "", text.strip(), flags=re.IGNORECASE)
    return "-".join(map(squeezed, re.split(r"(?<=\d)\W+(?=\d)", text)))


def _place(decision: Override) -> str:
    return f"{decision.question}.{decision.part}" if decision.part else decision.question


def _marks_in_basis(decision: Override) -> str:
    return NO_MARKS if decision.marks is None else marks_text(decision.marks)


def marks_in(text: str) -> float | None:
    """The marks that a lecturer typed, or None if the text is no such number.

    >>> [marks_in(text) for text in ("2.5", "2,5", "2 ½", "two", "-1")]
    [2.5, 2.5, 2.5, None, None]
    """
    plain = unicodedata.normalize("NFKC", text.replace("½", ".5")).replace(",", ".")
    plain = re.sub(r"\s*\.\s*", ".", plain)
    return round(float(plain), 2) if re.fullmatch(r"[0-9]{1,4}(?:\.[0-9]*)?|\.[0-9]+", plain) else None
