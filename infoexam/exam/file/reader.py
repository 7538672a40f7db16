"""Reads an exam file, and reports all of its mistakes at once, each with its line.

There are four stages: fit the YAML to the schema, number the questions, check the sums of marks, and
draw each question once. Each stage notes its mistakes and goes on with what is sound.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from string import ascii_uppercase

from infoexam.errors import InputError
from infoexam.exam.file.attachments import read_logo, read_wording
from infoexam.exam.file.includes import read_with_banks
from infoexam.exam.file.mistakes import Mistakes
from infoexam.exam.file.numbering import Numbering
from infoexam.exam.file.own_trial import Trials
from infoexam.exam.file.schema import MAX_QUESTIONS, ExamEntry
from infoexam.exam.file.schema_check import exam_entry
from infoexam.exam.file.trial_draw import Trial
from infoexam.exam.model import Attainment, Exam, Question, Section, Slot, total_marks
from infoexam.files.yaml.strict import Trail
from infoexam.notation import Notation, notation_for
from infoexam.templates.authoring.numerals import marks_text


@dataclass(frozen=True)
class ExamFile:
    """An exam file that has been read and found sound."""

    exam: Exam
    seed: str
    """The secret that papers are drawn from. It stays out of `exam`, and so out of the exam folder."""
    name: str
    """The file's name, for messages."""
    places: dict[str, str]
    """Where each question was typed, such as ``exam.yaml:14``, by question id."""
    place_of: Callable[[Question, InputError], str] = field(compare=False)
    """Where the formula or the text that an error is about was typed."""


def read_exam(path: Path) -> ExamFile:
    """Read and check an exam file. One `InputError` lists every mistake in it."""
    file = read_with_banks(path)
    mistakes = Mistakes(file)
    entry = exam_entry(file, mistakes)
    numbering = Numbering(entry, mistakes, path.parent)
    sections = _sections(entry, numbering, mistakes)
    count = len(numbering.questions)
    if count > MAX_QUESTIONS:
        mistakes.add((), f"the exam has {count} questions; the limit is {MAX_QUESTIONS}")
        mistakes.report()
    exam = Exam(
        title=entry.title,
        institution=entry.institution,
        course=entry.course.name,
        course_code=entry.course.code,
        date=entry.date,
        duration=entry.duration,
        details=entry.details,
        instructions=tuple(entry.instructions),
        paper=entry.paper,
        logo=_logo(path.parent, entry, mistakes),
        answer_sheet=entry.answer_sheet,
        notation=_notation(entry, mistakes),
        wording=_wording(path.parent, entry, mistakes),
        follow_through=entry.follow_through,
        near_is_enough=False,
        first_edition=False,
        round_marks=entry.round_marks,
        attainment=Attainment.model_validate(entry.attainment.model_dump()),
        sections=sections,
        questions=tuple(numbering.questions),
    )
    _check_totals(exam, entry, mistakes)
    trials = Trials(exam, numbering.chains, mistakes)
    for question in exam.questions:
        for name in question.templates:
            Trial(question, name, trials).run()
    mistakes.report()
    places = {question_id: file.place(chain[-1]) for question_id, chain in numbering.chains.items()}
    return ExamFile(exam, entry.seed, file.name, places, trials.place_of)


def _sections(entry: ExamEntry, numbering: Numbering, mistakes: Mistakes) -> tuple[Section, ...]:
    """Number every question, and return the sections. An exam without any has one with no title."""
    if bool(entry.questions) == bool(entry.sections):
        if entry.questions or mistakes.is_sure(()):
            mistakes.add(
                ("sections",), "an exam needs a list of questions or a list of sections, and only one of them"
            )
        mistakes.doubt(("sections", 0))
    numbering.add_section(0, entry.questions or (), ())
    if not entry.sections:
        return (Section(answer_any=entry.answer_any),)
    if entry.answer_any:
        mistakes.add(("answer_any",), "with sections, answer_any belongs in each section that has a choice")
        mistakes.doubt(("answer_any",))
    sections = []
    for index, section in enumerate(entry.sections):
        numbering.add_section(index, section.questions, ("sections", index))
        title = section.title or section.name or f"Part {ascii_uppercase[index]}"
        sections.append(
            Section(title=title, instructions=section.instructions, answer_any=section.answer_any)
        )
    return tuple(sections)


def _logo(folder: Path, entry: ExamEntry, mistakes: Mistakes) -> bytes | None:
    if entry.logo:
        with mistakes.at("logo"):
            return read_logo(folder / entry.logo)
    return None


def _wording(folder: Path, entry: ExamEntry, mistakes: Mistakes) -> dict[str, str]:
    wording: dict[str, str] = {}
    for index, name in enumerate(entry.wording):
        for path in sorted((folder / name).glob("*.j2")) or [folder / name]:
            with mistakes.at("wording", index):
                wording |= read_wording([path])
    return wording


def _notation(entry: ExamEntry, mistakes: Mistakes) -> Notation:
    notation = notation_for()
    with mistakes.at("style"):
        notation = notation_for(entry.style)
    for name, value in entry.notation.items():
        with mistakes.at("notation", name):
            notation = notation.changed({name: value})
    return notation


def _check_totals(exam: Exam, entry: ExamEntry, mistakes: Mistakes) -> None:
    """Check each section's choice of questions, and any total that the file states."""
    # A total that was right before a question was withdrawn need not be changed.
    whole = exam.with_questions([each.model_copy(update={"withdrawn": False}) for each in exam.questions])

    def check(trail: Trail, stated: float | None, total: float, before_withdrawal: float) -> None:
        if stated and round(stated, 2) not in (total, before_withdrawal) and mistakes.is_sure(trail[:-1]):
            mistakes.add(
                trail, f"the questions add up to {marks_text(total)} marks, not {stated:g}; make them agree"
            )

    for index, (section, slots) in enumerate(exam.layout):
        trail: Trail = ("sections", index) if entry.sections else ()
        if section.answer_any and mistakes.is_sure(trail):
            _check_choice(section.answer_any, slots, trail, mistakes)
        if entry.sections:
            stated = entry.sections[index].marks
            check((*trail, "marks"), stated, exam.section_marks(index), whole.section_marks(index))
    check(("max_marks",), entry.max_marks, exam.max_marks, whole.max_marks)


def _check_choice(answer_any: int, slots: tuple[Slot, ...], section: Trail, mistakes: Mistakes) -> None:
    worth = sorted({round(total_marks(slot[0]), 2) for slot in slots})
    if answer_any > len(slots):
        fault = f"answer_any is {answer_any}, but there are only {len(slots)} questions; lower it"
    elif len(worth) > 1:
        unequal = " and ".join(map(marks_text, worth))
        fault = f"questions to choose from must carry equal marks, not {unequal}; make them equal"
    else:
        return
    mistakes.add((*section, "answer_any"), fault)
    mistakes.doubt(section)
