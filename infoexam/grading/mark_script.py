"""Marks one student's script: turns each part's outcome into marks, applies overrides, and adds them up."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace

from infoexam.exam.key import Item, Paper, column, problem_of
from infoexam.exam.mark_rounding import question_marks, to_step
from infoexam.exam.model import Exam, Question
from infoexam.files.roster.reader import Student
from infoexam.grading.best_choice import best_choice
from infoexam.grading.mark_attempt import Outcome, Rules, mark_attempt
from infoexam.grading.script import Override, PartMark, QuestionMark, Script
from infoexam.grading.submissions.model import Answer
from infoexam.grading.typed_marks import typed_marks
from infoexam.templates.authoring.numerals import marks_text
from infoexam.templates.authoring.template import Template

StudentOverrides = Mapping[tuple[str, str], Override]
"""One student's overrides, by question number and part. The part is empty for a whole question."""

WITHHELD = "Marks for following through are withheld until the lecturer has looked at this answer."


def mark_script(
    exam: Exam,
    paper: Paper,
    problems: Mapping[str, Template],
    student: Student,
    answers: Mapping[str, Answer],
    overrides: StudentOverrides,
) -> Script:
    """Mark a student who was present. `problems` are by question id, and `answers` by column."""
    typed, mistyped = typed_marks(exam, paper, student.id, answers)
    overrides = {**_bubbled_marks(exam, paper, student, answers), **typed, **overrides}
    answers = {**answers, **mistyped}
    questions = [
        _mark_question(exam, question, paper.items[question.id], problems[question.id], answers, overrides)
        for question in exam.standing
    ]
    return Script(student, paper.id, best_choice(exam, questions), step=exam.round_marks)


def with_override(exam: Exam, script: Script, override: Override) -> Script | None:
    """The script with the lecturer's marks put in, or None if it must be marked again.

    It must be where the lecturer says, or has said, what an answer meant: later parts may follow from that.
    """
    old = script.question(override.question)
    if old is None or override.marks is None or override.answer:
        return None
    if any(part.override and part.override.answer for part in old.parts):
        return None
    parts = [replace(part, override=override) if part.name == override.part else part for part in old.parts]
    whole_question = old.override if override.part else override
    new = _totalled(exam, old.question, old.template, parts, whole_question)
    questions = [new if each is old else each for each in script.questions]
    return replace(script, questions=best_choice(exam, questions))


def without_follow_through(
    exam: Exam, paper: Paper, script: Script, copied: Mapping[str, Collection[str]], reason: str
) -> Script:
    """The script with the parts that may be `copied`, by question id, sent to review and marked strictly."""
    questions = []
    for marked in script.questions:
        question = marked.question
        if copied.get(question.id):
            problem = problem_of(exam, paper.items[question.id])
            questions.append(_marked_strictly(exam, problem, marked, copied[question.id], reason))
        else:
            questions.append(marked)
    return replace(script, questions=best_choice(exam, questions), copying=reason)


def _bubbled_marks(
    exam: Exam, paper: Paper, student: Student, answers: Mapping[str, Answer]
) -> StudentOverrides:
    """The marks from the examiner's bubbles, on each part's present scale."""
    if not any(answer.examiner for answer in answers.values()):
        return {}
    overrides = {}
    for question in exam.standing:
        for part, maximum in paper.items[question.id].marks.items():
            answer = answers.get(column(question, part))
            if answer and answer.examiner:
                marks = round(answer.examiner.share * maximum, 2)
                overrides[question.number, part] = Override(
                    student.id, question.number, part, marks, from_bubbles=True
                )
    return overrides


def _mark_question(
    exam: Exam,
    question: Question,
    item: Item,
    problem: Template,
    answers: Mapping[str, Answer],
    overrides: StudentOverrides,
) -> QuestionMark:
    submitted = {name: answers.get(column(question, name)) for name in item.marks}
    meant = {}
    for name, answer in submitted.items():
        override = overrides.get((question.number, name))
        if override and override.answer:
            meant[name] = Answer(override.answer, spreadsheet=True)
        elif answer:
            meant[name] = answer
    outcomes = mark_attempt(problem, meant, _rules(exam, question), exam.wording)
    parts = []
    for name, maximum in item.marks.items():
        part = problem.parts[name]
        parts.append(
            PartMark(
                name,
                maximum,
                marks=0,  # until the question is totalled
                answer=meant.get(name),
                outcome=outcomes[name],
                right=part.kind.text(part.answer),
                override=overrides.get((question.number, name)),
                submitted=submitted[name],
                is_choice=bool(part.options),
            )
        )
    return _totalled(exam, question, item.template, parts, overrides.get((question.number, "")))


def _rules(exam: Exam, question: Question) -> Rules:
    return Rules(question.tolerance, exam.follow_through, exam.near_is_enough)


def _totalled(
    exam: Exam, question: Question, template: str, parts: Iterable[PartMark], override: Override | None
) -> QuestionMark:
    """Award each part its marks, and round their sum. `override` is that of the whole question."""
    awarded = tuple(replace(part, marks=_awarded(part, question.negative)) for part in parts)
    attempted = override is not None or any(part.attempted for part in awarded)
    rounding = deduction = 0.0
    if question.withdrawn:
        # Nobody will look in the booklet for an answer that the sheet could not hold.
        attempted = attempted or any(part.is_left_for_the_examiner for part in awarded)
        marks = question.marks if attempted else 0
    elif override and override.marks is not None:
        marks = override.marks
    else:
        # Rounding would undo a small deduction, so the script rounds them all together.
        deduction = round(sum(min(part.marks, 0) for part in awarded), 2)
        of_parts = round(sum(max(part.marks, 0) for part in awarded), 2)
        rounding = round(question_marks(of_parts, question.marks, exam.round_marks) - of_parts, 2)
        marks = round(of_parts + rounding + deduction, 2)
    return QuestionMark(
        question,
        template,
        awarded,
        marks,
        attempted,
        override=override,
        rounding=rounding,
        deduction=deduction,
    )


def _awarded(part: PartMark, negative: float) -> float:
    if part.override and part.override.marks is not None:
        return part.override.marks
    if part.is_choice and part.outcome.status == "wrong" and not part.outcome.review:
        return to_step(-part.maximum * negative)
    return to_step(part.maximum * part.outcome.score)


def _marked_strictly(
    exam: Exam, problem: Template, marked: QuestionMark, copied: Collection[str], reason: str
) -> QuestionMark:
    answers = {part.name: part.answer for part in marked.parts if part.answer}
    strict = mark_attempt(problem, answers, _rules(exam, marked.question), exam.wording, follow=False)
    parts = [
        replace(part, outcome=_withheld(part, strict[part.name], reason)) if part.name in copied else part
        for part in marked.parts
    ]
    return _totalled(exam, marked.question, marked.template, parts, marked.override)


def _withheld(part: PartMark, strict: Outcome, reason: str) -> Outcome:
    if strict.score >= part.outcome.score:
        return replace(part.outcome, review=reason)
    owed = f"With follow-through it would earn {marks_text(part.maximum * part.outcome.score)}."
    return replace(strict, feedback=f"{strict.feedback} {WITHHELD}", review=f"{reason} {owed}")
