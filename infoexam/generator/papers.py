"""A question paper, and the same paper worked out."""

from collections.abc import Iterator, Mapping

from infoexam.answers import Tolerance
from infoexam.document.inline import Emphasis, rich, strong
from infoexam.document.model import (
    Banner,
    Block,
    Document,
    Heading,
    Items,
    Paragraph,
    QuestionRow,
    QuestionTable,
)
from infoexam.exam.heading import Copy, exam_document, head
from infoexam.exam.key import worked_of
from infoexam.exam.model import Exam, Question, Section
from infoexam.templates.authoring.numerals import marks_text
from infoexam.templates.authoring.solution_layout import Worked, marks_note

Problems = Mapping[str, Worked]

_WORDS = "no one two three four five six seven eight nine ten eleven twelve"


def in_words(count: int) -> str:
    return _WORDS.split()[count] if count <= 12 else str(count)


def problems_of(copy: Copy) -> dict[str, Worked]:
    """By question id, each question that is not withdrawn."""
    return {
        q.id: worked_of(copy.exam, copy.paper.items[q.id]) for q in copy.exam.questions if not q.withdrawn
    }


def number_rule(tolerance: Tolerance) -> str:
    figures = f"{in_words(tolerance.figures)} significant figure{'s' * (tolerance.figures != 1)}"
    decimals = f"{in_words(tolerance.decimals)} decimal place{'s' * (tolerance.decimals != 1)}"
    return f"{figures} (or {decimals}, if that is fewer digits and does not give zero)"


def instructions(exam: Exam, problems: Problems) -> list[str]:
    """What a student must know before starting: the choice, the number rule, and the lecturer's own lines."""
    lines = [] if exam.sections[0].title else [_choice(exam, exam.sections[0])]
    rules: dict[Tolerance, list[str]] = {}
    for question in exam.questions:
        worked = problems.get(question.id)
        kinds = [worked.problem.parts[part].kind for part in worked.marks] if worked else []
        if any(kind.is_rounded for kind in kinds):
            rules.setdefault(question.tolerance, []).append(question.number)
    for tolerance, numbers in rules.items():
        where = f" in question{'s' * (len(numbers) > 1)} {', '.join(numbers)}" if len(rules) > 1 else ""
        lines.append(
            f"Give numbers{where} to {number_rule(tolerance)}. An error of less than one unit in the "
            "last place is allowed."
        )
    if any(len(worked.marks) > 1 for worked in problems.values()):
        lines.append("The figures in square brackets are the marks for each part.")
    if exam.answer_sheet:
        lines.append("Copy your final answers to the answer sheet at the end of this paper.")
    return [*lines, *exam.instructions]


def _choice(exam: Exam, section: Section) -> str:
    if section.answer_any:
        count = in_words(section.answer_any)
        return (
            f"Answer any {count} full question{'s' * (section.answer_any > 1)}. If you answer more, "
            f"the best {count} will count."
        )
    either = any(len(slot) > 1 for each, slots in exam.layout if each is section for slot in slots)
    return "Answer all questions." + " Where two are joined by OR, answer one of them." * either


def paper_document(copy: Copy, problems: Problems) -> Document:
    exam = copy.exam
    student = ("", "") if copy.is_set else (copy.paper.id, copy.name)
    listed = Items(tuple((Paragraph(rich(line), small=True),) for line in instructions(exam, problems)))
    top = head(exam, copy.label if copy.is_set else "", student)
    return exam_document(exam, copy.label, (*top, listed, QuestionTable(tuple(_rows(exam, problems)))))


def _rows(exam: Exam, problems: Problems) -> Iterator[QuestionRow | Banner]:
    for index, (section, slots) in enumerate(exam.layout):
        if section.title and slots:
            said = " ".join(filter(None, [_choice(exam, section), section.instructions]))
            yield Banner(
                rich(
                    f"{section.title} ({marks_text(exam.section_marks(index))} marks). ", Emphasis(rich(said))
                )
            )
        for slot in slots:
            for position, branch in enumerate(slot):
                if position:
                    yield Banner(strong("OR"))
                yield from (_row(question, problems) for question in branch)


def _row(question: Question, problems: Problems) -> QuestionRow:
    if question.withdrawn:
        return QuestionRow(question.number, (Paragraph(rich("This question is withdrawn.")),), "–")
    blocks = problems[question.id].question()
    return QuestionRow(
        question.number, blocks, marks_text(question.marks), question.co, question.level, question.space
    )


def solution_document(copy: Copy, problems: Problems) -> Document:
    student = None if copy.is_set else (copy.paper.id, copy.name)
    blocks: list[Block] = [*head(copy.exam, "Worked solutions" + f": {copy.label}" * copy.is_set, student)]
    for question in copy.exam.questions:
        if worked := problems.get(question.id):
            title = rich(f"Question {question.number}: {worked.problem.title}")
            blocks += [Heading(title, 2, marks_note(question.marks)), *worked.question(), *worked.solution()]
    return exam_document(copy.exam, f"Solutions · {copy.label}", tuple(blocks))
