"""Makes the key from an exam file, keeping whatever an earlier build has issued."""

from collections.abc import Sequence
from hashlib import sha256

from infoexam.errors import InputError, at
from infoexam.exam.file.reader import ExamFile
from infoexam.exam.key import Item, Key, Paper, solved
from infoexam.exam.model import Exam, Question
from infoexam.exam.variants import Variant, asked_marks, draw_givens, draw_variants
from infoexam.files.roster.gradebook import Gradebook
from infoexam.files.roster.reader import Student
from infoexam.generator.reissue import FRESH_START, carried_over, merged_class
from infoexam.generator.repeated_data import redraw_repeats
from infoexam.notation import Notation
from infoexam.templates.authoring.dice import Dice
from infoexam.workers import Progress, no_progress

MAX_SETS = 26


def set_names(count: int) -> list[str]:
    if not 1 <= count <= MAX_SETS:
        raise InputError(f"the number of sets must be from 1 to {MAX_SETS}, not {count}")
    return [chr(ord("A") + index) for index in range(count)]


def issue(
    source: ExamFile,
    students: Sequence[Student] = (),
    sets: Sequence[str] = (),
    earlier: Key | None = None,
    progress: Progress = no_progress,
    gradebook: Gradebook | None = None,
) -> tuple[Key, list[str]]:
    """The key for a class or for named sets, and what the lecturer should be told about it."""
    exam, notices = source.exam, list[str]()
    digest = sha256(f"infoexam seed {source.seed}".encode()).hexdigest()
    if earlier:
        exam = carried_over(source, digest, earlier, notices)
        students, sets = merged_class(students, sets, earlier, notices)
    names = list(sets) or [student.id for student in students]
    items: dict[str, dict[str, Item]] = {
        name: dict(earlier.papers[name].items) if earlier and name in earlier.papers else {} for name in names
    }
    # Each question avoids what the paper has already, so the order of drawing must not be the file's.
    questions = sorted(exam.questions, key=lambda each: (not each.given, each.id))
    drawn = _drawn(questions, source, items, progress)
    for done, question in enumerate(questions):
        progress("Solving questions", done, len(questions))
        variants = {name: drawn[name][question.id] for name in names}
        with at(source.places.get(question.id, source.name)):
            for name, item in _items(question, exam, variants, earlier, notices).items():
                items[name][question.id] = item
    code = (
        sha256("\n".join([digest, exam.title, exam.course_code, exam.date]).encode()).hexdigest()[:8].upper()
    )
    issued_as = {paper.id: paper.issued_as for paper in earlier.papers.values()} if earlier else {}
    if not (gradebook and gradebook.system):
        gradebook = earlier.gradebook if earlier else Gradebook()
    key = Key(
        code=earlier.code if earlier else code,
        seed_digest=digest,
        exam=exam,
        sets=bool(sets),
        students=tuple(students),
        papers={
            name: Paper(
                id=name,
                items={q.id: items[name][q.id] for q in exam.questions},
                issued_as=issued_as.get(name, ""),
            )
            for name in names
        },
        gradebook=gradebook,
        seed_seals=bool(earlier and earlier.seed_seals),
    )
    return key, notices


def _drawn(
    questions: Sequence[Question], source: ExamFile, issued: dict[str, dict[str, Item]], progress: Progress
) -> dict[str, dict[str, Variant]]:
    """By paper and question id, what was issued and what is drawn now."""
    seed, notation = source.seed, source.exam.notation
    questions = [_with_issued_parts(question, issued, notation) for question in questions]
    papers = {
        name: {question: Variant(item.template, item.given) for question, item in items.items()}
        for name, items in issued.items()
    }
    elsewhere = {name: paper.values() for name, paper in papers.items()}
    for done, question in enumerate(questions):
        progress("Drawing questions", done, len(questions))
        kept = {name: paper[question.id] for name, paper in papers.items() if question.id in paper}
        with at(source.places.get(question.id, source.name)):
            for name, variant in draw_variants(question, seed, notation, papers, kept, elsewhere).items():
                papers[name][question.id] = variant
    redraw_repeats(questions, papers, issued, seed, notation)
    return papers


def _with_issued_parts(
    question: Question, issued: dict[str, dict[str, Item]], notation: Notation
) -> Question:
    """A later release may draw less from the same givens; a late paper still asks what the others do."""
    item = next((items[question.id] for items in issued.values() if question.id in items), None)
    if item is None or question.parts or not question.given or len(question.templates) > 1:
        return question
    trial = draw_givens(question, item.template, Dice("trial"), notation)
    if item.marks.keys() <= solved(item.template, tuple(trial.items()), notation).parts.keys():
        return question
    return question.model_copy(update={"parts": dict.fromkeys(item.marks)})


def _items(
    question: Question,
    exam: Exam,
    variants: dict[str, Variant],
    earlier: Key | None,
    notices: list[str],
) -> dict[str, Item]:
    before = (
        next((each for each in earlier.exam.questions if each.id == question.id), None) if earlier else None
    )
    issued = (
        {name: paper.items[question.id] for name, paper in earlier.papers.items()}
        if earlier and before
        else {}
    )
    distinct = len({variant.identity for variant in variants.values()})
    if distinct < len(variants) and not question.withdrawn and not (question.given and distinct == 1):
        notices.append(
            f"Question {question.number} ({question.id}) has {distinct} different "
            f"variant{'s' * (distinct > 1)} for {len(variants)} papers; they are spread evenly."
        )
    items = {}
    for name, variant in variants.items():
        problem = solved(variant.template, tuple(variant.given.items()), exam.notation)
        old = issued.get(name)
        # A later release may choose other parts by default; an issued paper keeps its own.
        marks = asked_marks(question, problem, list(old.marks) if old and before and not before.parts else ())
        asked = (*old.marks, *old.dropped) if old else tuple(marks)
        if added := [part for part in marks if part not in asked]:
            raise InputError(
                f'the issued papers do not ask "{added[0]}" in question {question.number}. {FRESH_START}'
            )
        parts = [problem.parts[part] for part in marks]
        items[name] = Item(
            template=variant.template,
            given=variant.given,
            marks=marks,
            answers={part.name: part.kind.json(part.answer) for part in parts if not part.kind.by_hand},
            dropped=tuple(part for part in asked if part not in marks),
        )
    return items
