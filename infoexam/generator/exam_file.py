"""Reads an exam file, and reports all of its mistakes at once, each with its line."""

from dataclasses import dataclass
from pathlib import Path

from infoexam.errors import InputError, at
from infoexam.files.yaml_file import YamlFile, read_yaml
from infoexam.generator.attachments import read_logo, read_wording
from infoexam.generator.exam import Attainment, Exam, Question, Section
from infoexam.generator.exam_schema import MAX_QUESTIONS, ExamEntry, exam_entry
from infoexam.generator.numbering import Numbering, Trail
from infoexam.generator.variants import asked_marks, draw_givens
from infoexam.notation import Notation, notation_for
from infoexam.templates import registry
from infoexam.templates.dice import Dice
from infoexam.templates.draw import read_options
from infoexam.templates.givens import GivenError
from infoexam.templates.numerals import marks_text
from infoexam.templates.worked import Worked


@dataclass(frozen=True)
class ExamFile:
    """The seed stays out of `exam`, and so out of the exam folder. `places` are by question id."""

    exam: Exam
    seed: str
    name: str
    places: dict[str, str]


def read_exam(path: Path) -> ExamFile:
    file = read_yaml(path)
    entry = exam_entry(file)
    numbering = Numbering(file, entry)
    sections = _sections(entry, numbering)
    if len(numbering.questions) > MAX_QUESTIONS:
        raise InputError(
            f"{file.name} has {len(numbering.questions)} questions; the limit is {MAX_QUESTIONS}"
        )
    with at(file.place(["logo"])):
        logo = read_logo(path.parent / entry.logo) if entry.logo else None
    with at(file.place(["wording"])):
        wording = read_wording([path.parent / name for name in entry.wording])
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
        logo=logo,
        answer_sheet=entry.answer_sheet,
        notation=_notation(file, entry),
        wording=wording,
        follow_through=entry.follow_through,
        attainment=Attainment.model_validate(entry.attainment.model_dump()),
        sections=sections,
        questions=tuple(numbering.questions),
    )
    if not numbering.mistakes:
        _check_totals(exam, entry, numbering)
    for question in exam.questions:
        _try_out(question, exam, numbering)
    if numbering.mistakes:
        raise InputError("\n".join(dict.fromkeys(numbering.mistakes)))
    places = {identity: file.place(trail) for identity, trail in numbering.trails.items()}
    return ExamFile(exam, entry.seed, file.name, places)


def _sections(entry: ExamEntry, numbering: Numbering) -> tuple[Section, ...]:
    if entry.questions and not entry.sections:
        numbering.add_section(0, entry.questions, ())
        return (Section(answer_any=entry.answer_any),)
    if entry.questions or not entry.sections:
        place = numbering.file.place(["sections"])
        raise InputError(
            f"{place}: an exam needs a list of questions or a list of sections, and only one of them"
        )
    if entry.answer_any:
        numbering.complain(
            ("answer_any",), "with sections, answer_any belongs in each section that has a choice"
        )
    for index, section in enumerate(entry.sections):
        numbering.add_section(index, section.questions, ("sections", index))
    return tuple(
        Section(
            title=section.title or section.name or f"Part {chr(ord('A') + index)}",
            instructions=section.instructions,
            answer_any=section.answer_any,
        )
        for index, section in enumerate(entry.sections)
    )


def _notation(file: YamlFile, entry: ExamEntry) -> Notation:
    with at(file.place(["style"])):
        notation = notation_for(entry.style)
    for name, value in entry.notation.items():
        with at(file.place(["notation", name])):
            notation = notation.changed({name: value})
    return notation


def _check_totals(exam: Exam, entry: ExamEntry, numbering: Numbering) -> None:
    # A total that was right before a question was withdrawn need not be changed.
    whole = exam.with_questions([each.model_copy(update={"withdrawn": False}) for each in exam.questions])

    def check(trail: Trail, stated: float | None, total: float, before: float) -> None:
        if stated and round(stated, 2) not in (total, before):
            numbering.complain(
                trail, f"the questions add up to {marks_text(total)} marks, not {stated:g}; make them agree"
            )

    for index, (section, slots) in enumerate(exam.layout):
        trail: Trail = ("sections", index) if entry.sections else ()
        worth = sorted({round(sum(question.marks for question in slot[0]), 2) for slot in slots})
        if section.answer_any and section.answer_any > len(slots):
            problem = (
                f"answer_any is {section.answer_any}, but there are only {len(slots)} questions; lower it"
            )
            numbering.complain((*trail, "answer_any"), problem)
        elif section.answer_any and len(worth) > 1:
            unequal = " and ".join(map(marks_text, worth))
            problem = f"questions to choose from must carry equal marks, not {unequal}; make them equal"
            numbering.complain((*trail, "answer_any"), problem)
        elif entry.sections:
            stated = entry.sections[index].marks
            check((*trail, "marks"), stated, exam.section_marks(index), whole.section_marks(index))
    check(("max_marks",), entry.max_marks, exam.max_marks, whole.max_marks)


def _try_out(question: Question, exam: Exam, numbering: Numbering) -> None:
    """Draw, solve and word the question once, so that its mistakes show before any work is done."""
    for name in question.templates:
        template = registry.template(name)
        setting = "options"
        try:
            read_options(template.options, question.options)
            setting = "given"
            problem = template(draw_givens(question, name, Dice("trial"), exam.notation), exam.notation)
            setting = "parts"
            worked = Worked(problem, asked_marks(question, problem), exam.wording)
            if name in exam.wording:
                setting = "template"
                worked.try_every_block()
        except InputError as error:
            trail = (
                *numbering.trails[question.id],
                setting,
                error.name if isinstance(error, GivenError) else "",
            )
            numbering.complain(trail, str(error))
