"""Checks one of the lecturer's decisions against the key."""

import re
import unicodedata
from collections.abc import Mapping

from infoexam.errors import InputError, suggestion
from infoexam.exam.key import Item, Key
from infoexam.exam.model import Question
from infoexam.files.headings import squeezed
from infoexam.grading.decision_basis import NO_MARKS, UNDECIDED, Basis, parse_basis
from infoexam.grading.script import Override
from infoexam.grading.submissions.student_finder import StudentFinder
from infoexam.templates.authoring.numerals import marks_text

COLUMNS = ("id", "question", "part", "marks", "comment", "answer")
BASIS = "basis"


class Decider:
    """Puts a decision in the key's own spelling, and its marks on the present scale."""

    def __init__(self, key: Key) -> None:
        self.key = key
        self.directory = StudentFinder(key.students)
        self._questions = {_question_key(each.id): each for each in key.exam.questions}
        self._questions |= {_question_key(each.number): each for each in key.exam.questions}

    def override(self, cells: Mapping[str, str]) -> Override | None:
        """None if neither marks nor an answer is filled in."""
        typed_id, number, part, marks, comment, answer = (cells.get(name, "").strip() for name in COLUMNS)
        if not marks and not answer:
            return None
        student, question = self._student(typed_id), self.question(number)
        maxima = self._maxima(student, question)
        name = next((name for name in maxima if squeezed(name) == squeezed(part)), "")
        if part and not name:
            raise InputError(f'question {question.number} has no part "{part}"; {suggestion(part, maxima)}')
        if answer and not name:
            raise InputError("an answer needs its part; fill that in")
        maximum, given = maxima.get(name, question.marks), marks_in(marks)
        basis = self._basis(cells.get(BASIS, ""), student, _place(question.number, name), given)
        # A part that was dropped has no maximum to scale to.
        out_of = (
            basis.maximum
            if basis and basis.maximum and not self.is_dropped(student, question, name)
            else maximum
        )
        if marks and (given is None or given > out_of):
            raise InputError(f'marks must be a number from 0 to {marks_text(out_of)}, not "{marks[:40]}"')
        seen = basis.seen if basis else ""
        if given is None or out_of == maximum:
            return Override(student, question.number, name, given, comment, answer, seen)
        scaled = round(given * maximum / out_of, 2)
        return Override(student, question.number, name, scaled, comment, answer, seen, (given, out_of))

    def basis(self, decision: Override) -> Basis:
        """What a decision that is made now is made on."""
        marks = NO_MARKS if decision.marks is None else marks_text(decision.marks)
        place = _place(decision.question, decision.part)
        return Basis(decision.student, place, marks, self.maximum(decision), decision.seen)

    def maximum(self, decision: Override) -> float:
        question = self.question(decision.question)
        return self._maxima(decision.student, question).get(decision.part, question.marks)

    def question(self, number: str) -> Question:
        if (question := self._questions.get(_question_key(number))) is None:
            numbers = ", ".join(each.number for each in self.key.exam.questions)
            raise InputError(f'there is no question "{number}"; choose from {numbers}')
        return question

    def is_dropped(self, student: str, question: Question, part: str) -> bool:
        return bool(part) and not any(part in item.marks for item in self._items(student, question))

    def _items(self, student: str, question: Question) -> list[Item]:
        papers = self.key.papers.values() if self.key.sets else [self.key.papers[student]]
        return [paper.items[question.id] for paper in papers]

    def _maxima(self, student: str, question: Question) -> dict[str, float]:
        items = self._items(student, question)
        # A part that has been dropped keeps its override, in case it comes back.
        maxima = {name: question.marks for item in items for name in item.dropped}
        return maxima | {name: share for item in items for name, share in item.marks.items()}

    def _basis(self, text: str, student: str, place: str, marks: float | None) -> Basis | None:
        """The row's basis, unless the row has been changed since that was written."""
        if (basis := parse_basis(text)) is None or basis.place != place:
            return None
        students = [basis.student, *(each.id for each in self.directory.exactly(basis.student))]
        given = NO_MARKS if marks is None else marks_text(marks)
        same_marks = basis.marks.startswith(UNDECIDED) or basis.marks == given
        return basis if student in students and same_marks else None

    def _student(self, typed: str) -> str:
        if not typed:
            raise InputError("the id is empty; fill it in, or clear the row")
        if self.key.sets:
            return typed
        if len(found := self.directory.exactly(typed) or self.directory.loosely(typed)) == 1:
            return found[0].id
        advice = suggestion(typed, (student.id for student in self.key.students))
        raise InputError(
            f'no student has the id "{typed}"; {advice if "?" in advice else "see key.csv for the ids"}'
        )


def _question_key(text: str) -> str:
    """Digits that stand apart stay apart, so that 1.0 is never question 10.

    >>> [_question_key(each) for each in ("Q 3(a)", "Question 1.0", "1.2")]
    ['3a', '1', '1-2']
    """
    text = re.sub(r"^(?:question|q)\W*(?=\d)|(?<=\d)\.0$|[()]", "", text.strip(), flags=re.IGNORECASE)
    return "-".join(map(squeezed, re.split(r"(?<=\d)\W+(?=\d)", text)))


def _place(number: str, part: str) -> str:
    return f"{number}.{part}" if part else number


def marks_in(text: str) -> float | None:
    plain = unicodedata.normalize("NFKC", text.replace("½", ".5")).replace(",", ".")
    plain = re.sub(r"\s*\.\s*", ".", plain)
    return round(float(plain), 2) if re.fullmatch(r"[0-9]{1,4}(?:\.[0-9]*)?|\.[0-9]+", plain) else None
