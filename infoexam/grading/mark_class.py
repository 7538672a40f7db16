"""Marks a class: a pure function of the key, the answers and the overrides."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from infoexam.exam.key import Item, Key, Paper, column, problem_of
from infoexam.exam.model import Exam, Question
from infoexam.files.headings import id_key
from infoexam.files.roster.reader import Student
from infoexam.grading.best_choice import best_choice
from infoexam.grading.copying import KeyIndex
from infoexam.grading.mark_attempt import Outcome, Rules, mark_attempt
from infoexam.grading.script import Marked, Override, PartMark, QuestionMark, Script
from infoexam.grading.submissions.absence import is_empty
from infoexam.grading.submissions.model import PASSED_OVER, Answer, Collected, Expected, Notice, Submission
from infoexam.templates.authoring.numerals import marks_text
from infoexam.templates.authoring.template import Template
from infoexam.workers import Progress, no_progress

Decisions = Mapping[tuple[str, str], Override]

WITHHELD = "Marks for following through are withheld until the lecturer has looked at this answer."


def expected(key: Key) -> Expected:
    """What the readers of answer files should look for."""
    withdrawn = set(key.issued_columns).difference(key.columns)
    return Expected(key.students, key.issued_columns, tuple(key.papers) if key.sets else (), withdrawn)


def mark_class(
    key: Key, collected: Collected, overrides: Iterable[Override] = (), progress: Progress = no_progress
) -> Marked:
    """`collected` has at most one submission for each student."""
    decisions: dict[str, dict[tuple[str, str], Override]] = defaultdict(dict)
    for override in overrides:
        decisions[id_key(override.student)][override.question, override.part] = override
    submissions = {id_key(each.student_id): each for each in collected.submissions}
    notices = [notice for notice in collected.notices if notice.kind != PASSED_OVER]
    students = _set_students(collected.submissions, decisions, notices) if key.sets else key.students
    index = KeyIndex(key)
    scripts, problems = [], dict[str, dict[str, Template]]()
    for done, student in enumerate(students, 1):
        submission = submissions.get(id_key(student.id))
        # A hand mark alone makes a student present; with sets, the marks of the first set then apply.
        name = (submission and submission.set_name) or next(iter(key.papers)) if key.sets else student.id
        paper = key.papers[name]
        if name not in problems:
            problems = (problems if key.sets else {}) | {name: _problems(key.exam, paper)}
            index.add(paper, problems[name])
        own = decisions.get(id_key(student.id), {})
        answers = submission.answers if submission else {}
        if own and submission and not answers:
            message = f"{submission.source} says that {student.id} was absent, but your marks for them count"
            notices.append(Notice("absent", student.id, message))
        present = bool(own) or not all(map(is_empty, answers.values()))
        own = {**_bubbled_marks(key.exam, paper, student, answers), **own}
        questions = _mark_paper(key.exam, paper, problems[name], answers, own) if present else ()
        scripts.append(Script(student, name, questions))
        progress("Marking", done, len(students))
    for name in key.papers.keys() - problems.keys() if key.sets else ():
        index.add(key.papers[name], _problems(key.exam, key.papers[name]))
    return Marked(key, tuple(_without_copying(key, script, index) for script in scripts), tuple(notices))


def with_marks(marked: Marked, override: Override) -> Marked | None:
    """The class as `mark_class` would give it with one more override, or None if it must be marked again."""
    script = next((each for each in marked.scripts if each.student.id == override.student), None)
    questions = {each.question.number: each for each in script.questions} if script else {}
    if script is None or override.question not in questions or override.marks is None or override.answer:
        return None
    old = questions[override.question]
    if any(part.override and part.override.answer for part in old.parts):
        return None
    parts = [replace(part, override=override) if part.name == override.part else part for part in old.parts]
    item = marked.key.papers[script.paper].items[old.question.id]
    new = _totalled(old.question, item, parts, old.override if override.part else override)
    every = {each.question.id: replace(each, counted=True) for each in script.questions}
    changed = replace(script, questions=best_choice(marked.key.exam, every | {new.question.id: new}))
    return replace(marked, scripts=tuple(changed if each is script else each for each in marked.scripts))


def _set_students(
    submissions: Sequence[Submission], decisions: Mapping[str, Decisions], notices: list[Notice]
) -> list[Student]:
    students = {id_key(each.student_id): Student(each.student_id, each.name) for each in submissions}
    for identity, own in decisions.items():
        if identity not in students:
            student = students[identity] = Student(next(iter(own.values())).student)
            notices.append(Notice("unknown-id", student.id, f"{student.id} has overrides but no answers"))
    return sorted(students.values(), key=lambda student: (len(student.id), student.id))


def _problems(exam: Exam, paper: Paper) -> dict[str, Template]:
    return {question.id: problem_of(exam, paper.items[question.id]) for question in exam.standing}


def _bubbled_marks(exam: Exam, paper: Paper, student: Student, answers: Mapping[str, Answer]) -> Decisions:
    """The marks from the examiner's bubbles, on each part's present scale."""
    if not any(answer.examiner for answer in answers.values()):
        return {}
    overrides = {}
    for question in exam.standing:
        for part, maximum in paper.items[question.id].marks.items():
            if (answer := answers.get(column(question, part))) and answer.examiner:
                marks = round(answer.examiner.share * maximum, 2)
                overrides[question.number, part] = Override(
                    student.id, question.number, part, marks, from_bubbles=True
                )
    return overrides


def _mark_paper(
    exam: Exam, paper: Paper, problems: Mapping[str, Template], answers: Mapping[str, Answer], own: Decisions
) -> tuple[QuestionMark, ...]:
    marked = {}
    for question in exam.standing:
        item, problem = paper.items[question.id], problems[question.id]
        typed = {part: answers[name] for part in item.marks if (name := column(question, part)) in answers}
        for part in item.marks:
            if (override := own.get((question.number, part))) and override.answer:
                typed[part] = Answer(override.answer, spreadsheet=True)
        outcomes = mark_attempt(problem, typed, Rules(question.tolerance, exam.follow_through), exam.wording)
        parts = [
            PartMark(
                name,
                maximum,
                0,
                typed.get(name),
                outcomes[name],
                problem.parts[name].kind.text(problem.parts[name].answer),
                own.get((question.number, name)),
                answers.get(column(question, name)),
            )
            for name, maximum in item.marks.items()
        ]
        marked[question.id] = _totalled(question, item, parts, own.get((question.number, "")))
    return best_choice(exam, marked)


def _totalled(
    question: Question, item: Item, parts: Iterable[PartMark], override: Override | None
) -> QuestionMark:
    awarded = tuple(replace(part, marks=_awarded(part)) for part in parts)
    attempted = override is not None or any(part.attempted for part in awarded)
    marks = round(sum(part.marks for part in awarded), 2)
    if override and override.marks is not None:
        marks = override.marks
    if question.withdrawn:
        marks = question.marks if attempted else 0
    return QuestionMark(question, item.template, awarded, marks, attempted, override=override)


def _awarded(part: PartMark) -> float:
    if part.override and part.override.marks is not None:
        return part.override.marks
    return round(part.maximum * part.outcome.score + 1e-9, 2)


def _without_copying(key: Key, script: Script, index: KeyIndex) -> Script:
    """The script with no follow-through in the questions whose answers fit one other paper."""
    match = index.match(script)
    if match is None:
        return script
    exam, marked = key.exam, {}
    for each in script.questions:
        question = each.question
        item = key.papers[script.paper].items[question.id]
        parts = each.parts
        if fitting := match.parts.get(question.id):
            typed = {part.name: part.answer for part in parts if part.answer}
            rules = Rules(question.tolerance, exam.follow_through)
            strict = mark_attempt(problem_of(exam, item), typed, rules, exam.wording, follow=False)
            parts = tuple(
                replace(part, outcome=_withheld(part, strict[part.name], match.reason))
                if part.name in fitting
                else part
                for part in parts
            )
        marked[question.id] = _totalled(question, item, parts, each.override)
    return replace(script, questions=best_choice(exam, marked), copying=match.reason)


def _withheld(part: PartMark, strict: Outcome, reason: str) -> Outcome:
    if strict.score >= part.outcome.score:
        return replace(part.outcome, review=reason)
    owed = f"With follow-through it would earn {marks_text(part.maximum * part.outcome.score)}."
    return replace(strict, feedback=f"{strict.feedback} {WITHHELD}", review=f"{reason} {owed}")
