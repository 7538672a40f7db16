"""A student's feedback: each answer beside the right one, the reason for each mark, and the step to study."""

from collections.abc import Iterator, Sequence

from infoexam.document.inline import Emphasis, LineBreak, Mono, Rich, rich, strong
from infoexam.document.model import Block, Document, Heading, Image, PageBreak, Paragraph, Table
from infoexam.document.tabular import CellLike, table
from infoexam.exam.heading import exam_document, head
from infoexam.exam.key import Paper, worked_of
from infoexam.exam.model import Exam
from infoexam.generator.rubrics_pdf import marking_guide
from infoexam.grading.script import PartMark, QuestionMark, Script
from infoexam.grading.total_notes import printed_marks, rounding_note, total_lines, waiting_note
from infoexam.templates.authoring.numerals import marks_text
from infoexam.templates.authoring.printed_answer import chosen_inline, right_inline
from infoexam.templates.authoring.solution_layout import Worked

MAX_SHOWN = 400  # characters of one answer
MAX_LINES_SHOWN = 12  # More are run together.
SUMMARY_COLUMNS = 12
SHEET_SIZE = (170.0, 215.0)  # width and height, in millimetres


def out_of(marks: float, maximum: float) -> str:
    """Marks beside their maximum, such as 3 / 5, with spaces at which no line breaks."""
    return f"{printed_marks(marks)}\u00a0/\u00a0{marks_text(maximum)}"


def feedback_document(exam: Exam, paper: Paper, script: Script, sheets: Sequence[bytes] = ()) -> Document:
    """What one student gets back. `sheets` are pictures of their scanned pages."""
    student = script.student
    subtitle = "Feedback" if paper.id == student.id else f"Feedback (Set {paper.id})"
    blocks: list[Block] = [*head(exam, subtitle, (student.id, student.name)), *_summary(exam, script)]
    for marked in script.questions:
        if marked.attempted or marked.counted:
            blocks += _question(worked_of(exam, paper.items[marked.question.id]), marked)
    for sheet in sheets:
        blocks += [
            PageBreak(),
            Heading(rich("Your answer sheet, with what was read"), 2),
            Image(sheet, *SHEET_SIZE),
        ]
    return exam_document(exam, f"Feedback · {student.id}", tuple(blocks))


def _summary(exam: Exam, script: Script) -> Iterator[Block]:
    incomplete = " (incomplete)" if script.unmarked else ""
    yield Paragraph(strong(f"Total: {out_of(script.total, exam.max_marks)}{incomplete}"), centred=True)
    for start in range(0, len(script.questions), SUMMARY_COLUMNS):
        row = script.questions[start : start + SUMMARY_COLUMNS]
        yield table(
            ["Question", *(each.question.number for each in row)],
            [
                ["Your marks", *map(_marks_in_summary, row)],
                ["Out of", *(marks_text(each.question.marks) for each in row)],
            ],
        )
    if lines := total_lines(script):
        total = [strong("Total"), strong(marks_text(script.total))]
        yield table(None, [*lines, total], align="lr", widths=(0.88, 0.12))
    notes = []
    if any(marked.attempted and not marked.counted for marked in script.questions):
        notes.append(
            "You answered more than was asked, so your best choice counts; marks in brackets do not."
        )
    if waiting := waiting_note(script):
        notes.append(waiting)
    if notes:
        yield Paragraph(rich(" ".join(notes)), centred=True, small=True)


def _marks_in_summary(marked: QuestionMark) -> str:
    if not marked.attempted:
        return "–"
    marks = printed_marks(marked.marks)
    return marks if marked.counted else f"({marks})"


def _question(worked: Worked, marked: QuestionMark) -> Iterator[Block]:
    question = marked.question
    note = out_of(marked.marks, question.marks)
    if not marked.counted:
        note += ", not counted"
    yield Heading(rich(f"Question {question.number}: {worked.problem.title}"), 2, rich(note))
    if question.withdrawn:
        yield Paragraph(rich("This question was withdrawn. Whoever attempted it has its full marks."))
        return
    yield _parts(worked, marked)
    if rounded := rounding_note(marked):
        yield Paragraph(rich(rounded), small=True)
    if marked.override:
        said = (
            f"The lecturer set this question’s mark to {marks_text(marked.marks)}. {marked.override.comment}"
        )
        yield Paragraph(rich(said.strip()))
    drawings = [name for name in worked.scored if worked.problem.parts[name].kind.is_drawing]
    short = [part for part in marked.parts if part.attempted and part.marks < part.maximum]
    lost_marks = [part for part in short if part.name not in drawings]
    if lost_marks and lost_marks[0].outcome.status != "unreadable" and marked.unrounded < question.marks:
        yield from _working(worked, lost_marks[0].name)
        drawings = [name for name in drawings if not _is_shown_with(worked, name, lost_marks[0].name)]
    for name in drawings:
        yield Heading(rich("Model drawing for your paper: ", worked.caption(name)), 3)
        yield from marking_guide(worked, name)


def _is_shown_with(worked: Worked, drawing: str, part: str) -> bool:
    """Whether the working for a part holds all of a drawing's too, and so its figure and rubric."""
    return all(part in step.shares for step in worked.steps if drawing in step.shares)


def _working(worked: Worked, part: str) -> Iterator[Block]:
    """The steps of the worked solution that lead to one part."""
    lead = rich("The working for ", worked.numeral(part) or "this question", ", with your paper’s data:")
    yield Paragraph((Emphasis(lead),))
    yield from worked.wording.blocks("given")
    for step in worked.steps:
        if part in step.shares:
            yield from step.printed(with_marks=False)


def _parts(worked: Worked, marked: QuestionMark) -> Table:
    rows: list[list[CellLike]] = []
    for mark in marked.parts_to_show:
        part = worked.problem.parts[mark.name]
        elsewhere = "See the model below." if part.kind.is_drawing else "See the worked solution."
        right = right_inline(part) if mark.right else rich(elsewhere)
        marks = "" if mark.is_checkpoint else out_of(mark.marks, mark.maximum)
        if mark.is_unmarked:
            marks = f"?\u00a0/\u00a0{marks_text(mark.maximum)}"
        is_chosen = mark.is_choice and mark.outcome.value is not None
        typed = chosen_inline(part, mark.outcome.value) if is_chosen else _typed(mark)
        rows.append([worked.caption(mark.name), typed, right, marks, reason_for(mark)])
    header = ["Part", "Your answer", "Right answer", "Marks", "Reason"]
    return table(header, rows, align="lllcl", widths=(0.17, 0.21, 0.22, 0.14, 0.26))


def _typed(mark: PartMark) -> Rich:
    text = mark.answer.text.strip() if mark.answer and not is_in_doubt(mark) else ""
    if not text:
        return rich("–")
    if len(text) > MAX_SHOWN:
        text = text[:MAX_SHOWN] + "…"
    if text.count("\n") >= MAX_LINES_SHOWN:
        text = " ".join(text.split())
    first, *others = text.splitlines()
    return rich(Mono(first), *(rich(LineBreak(), Mono(line)) for line in others))


def is_in_doubt(mark: PartMark) -> bool:
    """Whether an answer's source is still in doubt, so that it must not be shown to the student.

    The text may then be a classmate's, and the cause may name one.
    """
    undecided = mark.outcome.status in ("unreadable", "manual") and not mark.override
    return undecided and mark.answer is not None and bool(mark.answer.doubt)


def reason_for(mark: PartMark) -> str:
    """Why a part has its marks, in words that are fit for the student to read."""
    outcome, override = mark.outcome, mark.override
    if is_in_doubt(mark) and not mark.is_left_for_the_examiner:
        return "This answer is waiting for the lecturer."
    if override and override.marks is not None:
        return f"{'Seen' if mark.is_checkpoint else 'Marked'} by the lecturer. {override.comment}".strip()
    feedback = outcome.feedback
    if mark.marks < 0:
        feedback += f" A wrong choice takes off {marks_text(-mark.marks)}."
    if override:
        return f"As read by the lecturer. {feedback} {override.comment}".strip()
    if mark.is_unmarked:
        return "This part is marked by hand, and has no mark yet."
    if outcome.status == "unreadable":
        return f"{outcome.feedback} It has gone to the lecturer."
    return feedback
