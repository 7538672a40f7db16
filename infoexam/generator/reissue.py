"""What may change when an exam is built again over its folder, and what may not."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, replace
from itertools import groupby

from infoexam.errors import InputError
from infoexam.exam.file.reader import ExamFile
from infoexam.exam.key import Key
from infoexam.exam.model import Exam, Question
from infoexam.files.headings import id_key
from infoexam.files.roster.reader import Student

FRESH_START = "Undo the change, or build into a new folder if these papers have not been handed out"

# The fields of a question that its data is drawn from, with what a message calls each.
_DRAWN_FROM = {
    "templates": "template",
    "given": "given data",
    "difficulty": "difficulty",
    "options": "options",
    "draws": "values under draw",
    "share": "shared data",
    "as_choice": 'setting "as"',
}


def carried_over(source: ExamFile, seed_digest: str, earlier: Key, notices: list[str]) -> Exam:
    """The exam file's exam, fitted to what was issued. A change that would alter a paper is refused.

    Questions keep their issued numbers, which answer files and sheets go by, and deleted ones are withdrawn.
    """
    issued = {question.id: question for question in earlier.exam.questions}
    refusals = [
        *_changed_settings(source, seed_digest, earlier),
        *_changed_data(source, issued),
        *_replaced_questions(source, issued),
    ]
    if refusals:
        raise InputError(
            "\n".join([*refusals, f"That would alter papers that were already issued. {FRESH_START}"])
        )

    questions = _with_issued_numbers(source, issued)
    if _numbers(questions) != _numbers(source.exam.questions):
        notices.append(
            "Questions keep the numbers that they were issued with. A new folder would renumber them."
        )
    questions += _deleted(source, questions, earlier.exam)
    order = {question_id: index for index, question_id in enumerate(issued)}
    questions.sort(key=lambda each: (each.section, each.slot, order.get(each.id, len(order))))
    if earlier.exam.near_is_enough:  # so it is from before checkpoints, and its file cannot have meant any
        questions = [question.model_copy(update={"checkpoints": False}) for question in questions]
    promised = {name: getattr(earlier.exam, name) for name in ("near_is_enough", "first_edition")}
    exam = source.exam.changed(questions=questions, **promised)
    notices += _withdrawal_notices(exam, issued)
    return exam


def _changed_settings(source: ExamFile, seed_digest: str, earlier: Key) -> Iterator[str]:
    if seed_digest != earlier.seed_digest:
        yield f"{source.name}: the seed has changed"
    now, then = asdict(source.exam.notation), asdict(earlier.exam.notation)
    if changed := [name for name in now if now[name] != then[name]]:
        yield f"{source.name}: the style or notation has changed ({', '.join(changed)})"


def _changed_data(source: ExamFile, issued: Mapping[str, Question]) -> Iterator[str]:
    for question in source.exam.questions:
        if question.id not in issued:
            continue
        old = issued[question.id]
        for field, name in _DRAWN_FROM.items():
            if getattr(question, field) != getattr(old, field):
                yield f"{source.places[question.id]}: question {old.number} has a change in its {name}"


def _replaced_questions(source: ExamFile, issued: Mapping[str, Question]) -> Iterator[str]:
    """A new question that stands where a deleted one did is more likely an edit than a withdrawal."""
    deleted = {
        old.number: old for old in issued.values() if not old.withdrawn and old.id not in source.places
    }
    for question in source.exam.questions:
        old = deleted.get(question.number)
        if old and question.id not in issued:
            yield (
                f'{source.places[question.id]}: question {old.number} was "{old.id}" and is now '
                f'"{question.id}" '
                '(to withdraw one and add the other, keep both, with "withdrawn: true" on the first)'
            )


def _numbers(questions: Sequence[Question]) -> list[str]:
    return [question.number for question in questions]


def _with_issued_numbers(source: ExamFile, issued: Mapping[str, Question]) -> list[Question]:
    """The file's questions. Issued ones have their old numbers, and new ones follow the last of those."""
    questions: list[Question] = []
    last_slot = max(question.slot for question in issued.values())
    last_number = max(question.full_number for question in issued.values())
    for _, group in groupby(source.exam.questions, lambda question: question.slot):
        slot = list(group)
        if any(question.id in issued for question in slot):
            questions += _as_issued(slot, issued, source)
        else:
            last_slot += 1
            shift = last_number + 1 - slot[0].full_number
            questions += [_moved(question, last_slot, shift) for question in slot]
            last_number = questions[-1].full_number
    return questions


def _moved(question: Question, slot: int, shift: int) -> Question:
    number = re.sub("^[0-9]+", str(question.full_number + shift), question.number)
    return question.model_copy(update={"slot": slot, "number": number})


def _as_issued(slot: list[Question], issued: Mapping[str, Question], source: ExamFile) -> list[Question]:
    """The questions under one number, numbered as they were issued."""
    old = [issued[question.id] for question in slot if question.id in issued]
    if not _grouped_alike(slot, old):
        place = source.places[slot[0].id]
        raise InputError(
            f"{place}: question {old[0].number} was issued with other choices or sub-questions. {FRESH_START}"
        )
    return [
        question.model_copy(update={"number": was.number, "slot": was.slot, "branch": was.branch})
        for question, was in zip(slot, old, strict=True)
    ]


def _grouped_alike(slot: Sequence[Question], old: Sequence[Question]) -> bool:
    """Whether all were issued under one number, and no branch has since been split or joined to another."""
    if len(old) < len(slot) or len({question.slot for question in old}) > 1:
        return False
    branches_now = [question.branch for question in slot]
    branches_then = [question.branch for question in old]
    pairings = set(zip(branches_now, branches_then, strict=True))
    return len(pairings) == len(set(branches_now)) == len(set(branches_then))


def _deleted(source: ExamFile, kept: Sequence[Question], earlier: Exam) -> list[Question]:
    """Questions deleted from the file stay in the key as withdrawn, so that they can be put back."""
    deleted = []
    for question in earlier.questions:
        if question.id not in source.places:
            _refuse_uncertain_deletion(question, source)
            section = _section_now(question, earlier, source.exam, kept)
            deleted.append(question.model_copy(update={"withdrawn": True, "section": section}))
    return deleted


def _refuse_uncertain_deletion(question: Question, source: ExamFile) -> None:
    """Default ids go by order, so deleting ``huffman`` gives that id to ``huffman-2``, which seems gone."""
    first_id = "+".join(question.templates)
    has_default_id = re.fullmatch(re.escape(first_id) + "-[0-9]+", question.id)
    if has_default_id and first_id in source.places and not question.withdrawn:
        raise InputError(
            f"{source.places[first_id]}: one of the {first_id} questions is gone, and it is not certain "
            'which. Put it back, with "withdrawn: true"'
        )


def _section_now(deleted: Question, earlier: Exam, exam: Exam, kept: Sequence[Question]) -> int:
    """The section with the rest of its slot, or else that with the old title, or else the nearest."""
    for question in kept:
        if question.slot == deleted.slot:
            return question.section
    titles = [section.title for section in exam.sections]
    old_title = earlier.sections[deleted.section].title
    if old_title in titles:
        return titles.index(old_title)
    return min(deleted.section, len(titles) - 1)


def _withdrawal_notices(exam: Exam, issued: Mapping[str, Question]) -> Iterator[str]:
    for question in exam.questions:
        old = issued.get(question.id)
        if question.withdrawn and old and not old.withdrawn:
            keeps_marks = question in exam.standing
            effect = "whoever attempted it gets its marks" if keeps_marks else "it no longer counts"
            yield f"Question {question.number} ({question.id}) is withdrawn: {effect}."


def merged_class(
    students: Sequence[Student], sets: Sequence[str], earlier: Key, notices: list[str]
) -> tuple[Sequence[Student], Sequence[str]]:
    """The students and the sets to build for: those named now, and all that were issued a paper."""
    if bool(sets) != earlier.sets:
        flag = "--sets" if earlier.sets else "--roster"
        raise InputError(f"this folder was built with {flag}. {FRESH_START}")
    if sets:
        return (), list(dict.fromkeys([*earlier.papers, *sets]))
    issued = {id_key(student.id): student for student in earlier.students}
    listed = []
    for student in students:
        # An id retyped in another case is the same student, with the same paper.
        same = issued.pop(id_key(student.id), student)
        # A list that was typed by hand for a late student has none of a learning system's numbers.
        gradebook = student.gradebook or same.gradebook
        login = student.login or same.login
        listed.append(
            replace(student, id=same.id, former_ids=same.former_ids, gradebook=gradebook, login=login)
        )
    if issued:
        names = ", ".join(student.id for student in issued.values())
        notices.append(f"No longer on the roster, but kept because their papers were issued: {names}.")
    return [*listed, *issued.values()], ()
