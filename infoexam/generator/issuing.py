"""Makes the key from an exam file, keeping whatever an earlier build has issued."""

from collections.abc import Mapping, Sequence
from hashlib import sha256
from string import ascii_uppercase

from infoexam.errors import InputError, at, plural
from infoexam.exam.file.reader import ExamFile
from infoexam.exam.key import Item, Key, Paper
from infoexam.exam.mark_rounding import to_step
from infoexam.exam.model import Exam, Question
from infoexam.exam.shared_data import draw_with_shared, sources_of, taken
from infoexam.exam.variants import Variant, draw_givens, draw_variants
from infoexam.files.roster.gradebook import Gradebook
from infoexam.files.roster.reader import Student
from infoexam.generator.dealt_options import with_options_dealt
from infoexam.generator.issued_parts import IssuedQuestion
from infoexam.generator.reissue import carried_over, merged_class
from infoexam.generator.repeated_data import redraw_repeats
from infoexam.generator.rewritten import check_rewritten
from infoexam.notation import Notation
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.authoring.numerals import marks_text
from infoexam.workers import Progress, no_progress

MAX_SETS = 26

_Issued = Mapping[str, Mapping[str, Item]]
"""What earlier builds gave out, by paper id and then question id. A new paper is there, with nothing."""


def set_names(count: int) -> list[str]:
    """The letters that name this many sets.

    >>> set_names(3)
    ['A', 'B', 'C']
    """
    if not 1 <= count <= MAX_SETS:
        raise InputError(f"the number of sets must be from 1 to {MAX_SETS}, not {count}")
    return list(ascii_uppercase[:count])


def issue(
    source: ExamFile,
    students: Sequence[Student] = (),
    sets: Sequence[str] = (),
    earlier: Key | None = None,
    progress: Progress = no_progress,
    gradebook: Gradebook | None = None,
) -> tuple[Key, list[str]]:
    """Make the key for a class or for named sets, and say what the lecturer should be told about it.

    Every paper in the `earlier` key keeps its data. Only new papers and new questions are drawn.
    """
    exam = source.exam
    notices: list[str] = []
    seed_digest = sha256(f"infoexam seed {source.seed}".encode()).hexdigest()
    if earlier:
        exam = carried_over(source, seed_digest, earlier, notices)
        students, sets = merged_class(students, sets, earlier, notices)
    notices += _between_steps(exam)
    paper_ids = sets or [student.id for student in students]
    papers = _papers(paper_ids, exam, source, earlier, progress, notices)
    if earlier:
        notices += check_rewritten(exam, papers, earlier, source.places)
    if not (gradebook and gradebook.system):
        gradebook = earlier.gradebook if earlier else Gradebook()
    key = Key(
        code=earlier.code if earlier else _exam_code(exam, seed_digest),
        seed_digest=seed_digest,
        exam=exam,
        sets=bool(sets),
        students=tuple(students),
        papers=papers,
        gradebook=gradebook,
        seed_seals=bool(earlier and earlier.seed_seals),
    )
    return key, notices


def _exam_code(exam: Exam, seed_digest: str) -> str:
    text = "\n".join([seed_digest, exam.title, exam.course_code, exam.date])
    return sha256(text.encode()).hexdigest()[:8].upper()


def _between_steps(exam: Exam) -> list[str]:
    """A notice of the questions whose full marks `round_marks` cannot make round."""
    step = exam.round_marks
    uneven = [each for each in exam.standing if to_step(each.marks, step) != each.marks]
    if not step or not uneven:
        return []
    listed = ", ".join(f"{each.number} ({marks_text(each.marks)})" for each in uneven)
    return [
        f"The marks of {plural('question', len(uneven))} {listed} are not a multiple of round_marks, "
        f"{step:g}. Full marks stay full, so some totals will not be round; change the marks or the step."
    ]


def _papers(
    paper_ids: Sequence[str],
    exam: Exam,
    source: ExamFile,
    earlier: Key | None,
    progress: Progress,
    notices: list[str],
) -> dict[str, Paper]:
    """Draw what each paper lacks, and then solve every question on it."""
    old_papers = earlier.papers if earlier else {}
    old_questions = {question.id: question for question in earlier.exam.questions} if earlier else {}
    issued = {paper: old_papers[paper].items if paper in old_papers else {} for paper in paper_ids}

    # Each question avoids what the paper has already, so the order of drawing must not be the file's.
    # Those with fixed data come first.
    questions = sorted(exam.questions, key=lambda question: (not question.given, question.id))
    variants = _draw(questions, exam, source, issued, progress)

    items: dict[str, dict[str, Item]] = {paper: {} for paper in paper_ids}
    for done, question in enumerate(questions):
        progress("Solving questions", done, len(questions))
        with at(source.places.get(question.id, source.name)):
            notices += _too_few_variants(question, [paper[question.id] for paper in variants.values()])
            old_items = {paper: each[question.id] for paper, each in issued.items() if question.id in each}
            known = IssuedQuestion(exam, question, old_questions.get(question.id, question), old_items)
            drawn = {paper: variants[paper][question.id] for paper in paper_ids}
            for paper, variant in with_options_dealt(exam, question, drawn, old_items, source.seed).items():
                items[paper][question.id] = known.item(paper, variant.problem(exam.notation))
            notices += known.notices()

    papers = {}
    for paper in paper_ids:
        in_order = {question.id: items[paper][question.id] for question in exam.questions}
        issued_as = old_papers[paper].issued_as if paper in old_papers else ""
        papers[paper] = Paper(id=paper, items=in_order, issued_as=issued_as)
    return papers


def _draw(
    questions: Sequence[Question], exam: Exam, source: ExamFile, issued: _Issued, progress: Progress
) -> dict[str, dict[str, Variant]]:
    """Every variant, issued or newly drawn, by paper id and then question id."""
    seed, notation = source.seed, source.exam.notation
    questions = [_with_issued_parts(question, issued, notation) for question in questions]
    sources = {each.id: sources_of(each, exam.questions) for each in exam.questions if each.share}
    sharing = [question for question in exam.questions if sources.get(question.id)]
    questions = [question for question in questions if not sources.get(question.id)]
    papers = {}
    for paper, items in issued.items():
        papers[paper] = {
            question: Variant.of(exam.by_id[question], item.template, item.given)
            for question, item in items.items()
        }
    # These are views, so they grow as the papers do.
    elsewhere = {paper: variants.values() for paper, variants in papers.items()}
    for done, question in enumerate(questions):
        progress("Drawing questions", done, len(questions))
        kept = {paper: papers[paper][question.id] for paper in papers if question.id in issued[paper]}
        with at(source.places.get(question.id, source.name)):
            drawn = draw_variants(question, seed, notation, papers, kept, elsewhere)
        for paper, variant in drawn.items():
            papers[paper][question.id] = variant
    redraw_repeats(questions, papers, issued, seed, notation)
    # These come last, since a repeat may have changed the data that they take.
    for question in sharing:
        with at(source.places.get(question.id, source.name)):
            for paper, variants in papers.items():
                if question.id not in variants:
                    shared = taken(question, sources[question.id], variants)
                    dice = Dice(seed, paper, question.id)
                    variants[question.id] = draw_with_shared(question, shared, dice, notation)
    return papers


def _with_issued_parts(question: Question, issued: _Issued, notation: Notation) -> Question:
    """The question with its issued parts named, if a new draw would lack one of them.

    A later release may draw less from the same givens; a late paper still asks what the others do.
    """
    if question.parts or not question.given or len(question.templates) > 1:
        return question
    old_items = [items[question.id] for items in issued.values() if question.id in items]
    if not old_items:
        return question
    old = old_items[0]
    trial = draw_givens(question, old.template, Dice("trial"), notation)
    problem = Variant.of(question, old.template, trial).problem(notation)
    if old.marks.keys() <= problem.parts.keys():
        return question
    return question.model_copy(update={"parts": dict.fromkeys(old.marks)})


def _too_few_variants(question: Question, variants: Sequence[Variant]) -> list[str]:
    """A notice if some papers share a variant, unless the lecturer meant them all to."""
    distinct = len({variant.identity for variant in variants})
    is_fixed = (question.given or question.own) and distinct == 1
    if distinct == len(variants) or question.withdrawn or is_fixed:
        return []
    return [
        f"Question {question.number} ({question.id}) has {distinct} different "
        f"{plural('variant', distinct)} for {len(variants)} papers; they are spread evenly."
    ]
