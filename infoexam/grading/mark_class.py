"""Marks a class: a pure function of the key, the answers and the overrides."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from infoexam.exam.key import Key, Paper, problem_of
from infoexam.files.headings import id_key
from infoexam.files.roster.reader import Student
from infoexam.grading.adjusted_totals import adjusted, unused_adjustments
from infoexam.grading.copying import KeyIndex
from infoexam.grading.mark_script import (
    StudentOverrides,
    mark_script,
    with_override,
    without_follow_through,
)
from infoexam.grading.script import Adjustment, Marked, Override, Script
from infoexam.grading.submissions.absence import is_empty
from infoexam.grading.submissions.model import PASSED_OVER, Collected, Expected, Notice, Submission
from infoexam.templates.authoring.template import Template
from infoexam.workers import Progress, no_progress


def expected(key: Key) -> Expected:
    """What the readers of answer files should look for."""
    withdrawn = set(key.issued_columns).difference(key.columns)
    sets = tuple(key.papers) if key.sets else ()
    return Expected(key.students, key.issued_columns, sets, withdrawn, key.optional_columns)


def mark_class(
    key: Key,
    collected: Collected,
    overrides: Iterable[Override] = (),
    progress: Progress = no_progress,
    adjustments: Sequence[Adjustment] = (),
) -> Marked:
    """Mark every student's script, then look for copying. `collected` has at most one submission for each."""
    submissions = {id_key(each.student_id): each for each in collected.submissions}
    overrides_of = _by_student(overrides)
    asides = tuple(notice for notice in collected.notices if notice.kind == PASSED_OVER)
    notices = [notice for notice in collected.notices if notice.kind != PASSED_OVER]
    students = _students_of_sets(submissions, overrides_of, notices) if key.sets else key.students
    papers = _SolvedPapers(key)
    scripts = []
    for done, student in enumerate(students, 1):
        submission = submissions.get(id_key(student.id))
        answers = submission.answers if submission else {}
        own_overrides = overrides_of.get(id_key(student.id), {})
        if own_overrides and submission and not answers:
            message = f"{submission.source} says that {student.id} was absent, but your marks for them count"
            notices.append(Notice("absent", student.id, message))
        paper = _paper_sat(key, student, submission)
        problems = papers.solve(paper)  # An absent student's paper may still have been copied from.
        if own_overrides or not all(map(is_empty, answers.values())):
            scripts.append(mark_script(key.exam, paper, problems, student, answers, own_overrides))
        else:
            scripts.append(Script(student, paper.id))
        progress("Marking", done, len(students))
    index = papers.complete_index()
    checked = [_checked_for_copying(key, script, index) for script in scripts]
    final = adjusted(key.exam, checked, adjustments)
    notices += unused_adjustments(adjustments, final)
    return Marked(key, final, tuple(notices), asides, tuple(adjustments))


def with_marks(marked: Marked, override: Override) -> Marked | None:
    """The class as `mark_class` would give it with one more override, or None if it must be marked again."""
    old = next((each for each in marked.scripts if each.student.id == override.student), None)
    if old is None:
        return None
    new = with_override(marked.key.exam, old, override)
    if new is None:
        return None
    (new,) = adjusted(marked.key.exam, [new], marked.adjustments)
    return replace(marked, scripts=tuple(new if each is old else each for each in marked.scripts))


class _SolvedPapers:
    """Solves each paper once, and enters its answers in the index by which copying is found."""

    def __init__(self, key: Key) -> None:
        self._key = key
        self._index = KeyIndex(key)
        self._sets: dict[str, dict[str, Template]] = {}

    def solve(self, paper: Paper) -> dict[str, Template]:
        """The paper's problems, by question id."""
        if paper.id in self._sets:
            return self._sets[paper.id]
        exam = self._key.exam
        problems = {question.id: problem_of(exam, paper.items[question.id]) for question in exam.standing}
        self._index.add(paper, problems)
        if self._key.sets:  # A student's own paper is needed only once, and a class of them is large.
            self._sets[paper.id] = problems
        return problems

    def complete_index(self) -> KeyIndex:
        """The index, with any set that nobody sat."""
        if self._key.sets:
            for paper in self._key.papers.values():
                self.solve(paper)
        return self._index


def _by_student(overrides: Iterable[Override]) -> Mapping[str, StudentOverrides]:
    grouped: dict[str, dict[tuple[str, str], Override]] = defaultdict(dict)
    for override in overrides:
        grouped[id_key(override.student)][override.question, override.part] = override
    return grouped


def _students_of_sets(
    submissions: Mapping[str, Submission], overrides_of: Mapping[str, StudentOverrides], notices: list[Notice]
) -> list[Student]:
    """An exam in sets has no roster, so its class is whoever has answers or overrides."""
    students = [Student(each.student_id, each.name) for each in submissions.values()]
    for identity, overrides in overrides_of.items():
        if identity not in submissions:
            student_id = next(iter(overrides.values())).student
            students.append(Student(student_id))
            notices.append(Notice("unknown-id", student_id, f"{student_id} has overrides but no answers"))
    return sorted(students, key=lambda student: (len(student.id), student.id))


def _paper_sat(key: Key, student: Student, submission: Submission | None) -> Paper:
    if not key.sets:
        return key.papers[student.id]
    if submission and submission.set_name:
        return key.papers[submission.set_name]
    # A hand mark alone makes a student present, and the marks of the first set then apply.
    return next(iter(key.papers.values()))


def _checked_for_copying(key: Key, script: Script, index: KeyIndex) -> Script:
    match = index.match(script)
    if match is None:
        return script
    return without_follow_through(key.exam, key.papers[script.paper], script, match.parts, match.reason)
