"""What may change when an exam is built again over its folder, and what may not."""

import re
from collections.abc import Sequence
from dataclasses import asdict, replace
from itertools import groupby

from infoexam.errors import InputError
from infoexam.exam.file.reader import ExamFile
from infoexam.exam.key import Key
from infoexam.exam.model import Exam, Question
from infoexam.files.headings import id_key
from infoexam.files.roster.reader import Student

FRESH_START = "Undo the change, or build into a new folder if these papers have not been handed out"

_DRAWN_FROM = {
    "templates": "template",
    "given": "given data",
    "difficulty": "difficulty",
    "options": "options",
}


def carried_over(source: ExamFile, seed_digest: str, earlier: Key, notices: list[str]) -> Exam:
    """The exam with its issued numbers, which answer files and sheets go by, and its withdrawn questions."""
    exam, before = source.exam, {question.id: question for question in earlier.exam.questions}
    if refusals := _refusals(source, seed_digest, earlier, before):
        raise InputError(
            "\n".join([*refusals, f"That would alter papers that were already issued. {FRESH_START}"])
        )
    questions: list[Question] = []
    last = max(question.slot for question in before.values())
    for _, group in groupby(exam.questions, lambda question: question.slot):
        slot = list(group)
        if any(question.id in before for question in slot):
            questions += _as_issued(slot, before, source)
            continue
        last += 1
        questions += [
            each.model_copy(update={"slot": last, "number": re.sub("^[0-9]+", str(last), each.number)})
            for each in slot
        ]
    if [question.number for question in questions] != [question.number for question in exam.questions]:
        notices.append(
            "Questions keep the numbers that they were issued with. A new folder would renumber them."
        )
    questions += _removed(exam, questions, earlier.exam, source)
    order = {identity: index for index, identity in enumerate(before)}
    exam = exam.with_questions(
        sorted(questions, key=lambda q: (q.section, q.slot, order.get(q.id, len(order))))
    )
    for question in exam.questions:
        if question.withdrawn and question.id in before and not before[question.id].withdrawn:
            effect = (
                "whoever attempted it gets its marks" if question in exam.standing else "it no longer counts"
            )
            notices.append(f"Question {question.number} ({question.id}) is withdrawn: {effect}.")
    return exam


def _refusals(source: ExamFile, seed_digest: str, earlier: Key, before: dict[str, Question]) -> list[str]:
    refusals = []
    if seed_digest != earlier.seed_digest:
        refusals.append(f"{source.name}: the seed has changed")
    now, then = asdict(source.exam.notation), asdict(earlier.exam.notation)
    if changed := [name for name in now if now[name] != then[name]]:
        refusals.append(f"{source.name}: the style or notation has changed ({', '.join(changed)})")
    for question in source.exam.questions:
        for field, name in _DRAWN_FROM.items() if question.id in before else ():
            if getattr(question, field) != getattr(before[question.id], field):
                number = before[question.id].number
                refusals.append(f"{source.places[question.id]}: question {number} has a change in its {name}")
    gone = [q for q in before.values() if not q.withdrawn and q.id not in source.places]
    for question in source.exam.questions:
        if question.id not in before and (
            old := next((q for q in gone if q.number == question.number), None)
        ):
            refusals.append(
                f'{source.places[question.id]}: question {old.number} was "{old.id}" and is now '
                f'"{question.id}" '
                '(to withdraw one and add the other, keep both, with "withdrawn: true" on the first)'
            )
    return refusals


def _as_issued(slot: list[Question], before: dict[str, Question], source: ExamFile) -> list[Question]:
    old = [before[question.id] for question in slot if question.id in before]
    branches = {(question.branch, before[question.id].branch) for question in slot if question.id in before}
    regrouped = any(len(set(side)) < len(branches) for side in zip(*branches, strict=True))
    if len(old) < len(slot) or len({question.slot for question in old}) > 1 or regrouped:
        place = source.places[slot[0].id]
        raise InputError(
            f"{place}: question {old[0].number} was issued with other choices or sub-questions. {FRESH_START}"
        )
    return [
        question.model_copy(update={"number": was.number, "slot": was.slot, "branch": was.branch})
        for question, was in zip(slot, old, strict=True)
    ]


def _removed(exam: Exam, kept: list[Question], earlier: Exam, source: ExamFile) -> list[Question]:
    """Questions deleted from the file stay in the key as withdrawn, so that they can be put back."""
    removed = []
    titles = [section.title for section in exam.sections]
    for question in earlier.questions:
        if question.id in source.places:
            continue
        # Default ids go by order, so deleting the first of two gives its id to the second.
        twin = re.fullmatch("(.+)-[0-9]+", question.id)
        if (
            twin
            and twin[1] == "+".join(question.templates)
            and twin[1] in source.places
            and not question.withdrawn
        ):
            raise InputError(
                f"{source.places[twin[1]]}: one of the {twin[1]} questions is gone, and it is not "
                "certain which. "
                'Put it back, with "withdrawn: true"'
            )
        title = earlier.sections[question.section].title
        section = titles.index(title) if title in titles else min(question.section, len(titles) - 1)
        section = next((each.section for each in kept if each.slot == question.slot), section)
        removed.append(question.model_copy(update={"withdrawn": True, "section": section}))
    return removed


def merged_class(
    students: Sequence[Student], sets: Sequence[str], earlier: Key, notices: list[str]
) -> tuple[Sequence[Student], Sequence[str]]:
    """Everyone who was issued a paper keeps it."""
    if bool(sets) != earlier.sets:
        raise InputError(
            f"this folder was built with {'--sets' if earlier.sets else '--roster'}. {FRESH_START}"
        )
    if sets:
        return (), list(dict.fromkeys([*earlier.papers, *sets]))
    issued = {id_key(student.id): student for student in earlier.students}
    listed = []
    for student in students:
        # An id retyped in another case is the same student, with the same paper.
        same = issued.pop(id_key(student.id), student)
        # A list that was typed by hand for a late student has none of a learning system's numbers.
        gradebook, login = student.gradebook or same.gradebook, student.login or same.login
        listed.append(
            replace(student, id=same.id, former_ids=same.former_ids, gradebook=gradebook, login=login)
        )
    if issued:
        names = ", ".join(student.id for student in issued.values())
        notices.append(f"No longer on the roster, but kept because their papers were issued: {names}.")
    return [*listed, *issued.values()], ()
