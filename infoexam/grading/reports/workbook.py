"""``grades.xlsx``: marks by question, by part and by course outcome, laid out for printing."""

from collections.abc import Iterator, Sequence
from io import BytesIO

import xlsxwriter

from infoexam.exam.mark_rounding import rounding_rule
from infoexam.files.output.spreadsheets import FIXED_PROPERTIES
from infoexam.grading.reports.attainment import OutcomeFigures, method
from infoexam.grading.reports.labels import part_labels
from infoexam.grading.reports.mark_sheet import MarkSheet
from infoexam.grading.reports.worksheet import Cell, Column, Styled, Worksheets
from infoexam.grading.script import QuestionMark, Script
from infoexam.grading.total_notes import adjustment_remark

WORKBOOK_FILE = "grades.xlsx"
ABSENT = "Absent"


def grades_xlsx(sheet: MarkSheet, outcomes: Sequence[OutcomeFigures]) -> bytes:
    """The bytes of the workbook. Course outcomes and adjustments have worksheets only if there are any."""
    output = BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as workbook:
        workbook.set_properties(FIXED_PROPERTIES)
        book = Worksheets(workbook, sheet.exam)
        _by_question(book, sheet)
        _by_part(book, sheet)
        if outcomes:
            _by_outcome(book, sheet, outcomes)
            _attainment(book, sheet, outcomes)
        if sheet.marked.is_adjusted:
            _adjustments(book, sheet)
    return output.getvalue()


def _identity_columns(sheet: MarkSheet) -> list[Column]:
    students = [script.student for script in sheet.marked.scripts]
    longest_id = max((len(each.id) for each in students), default=0)
    longest_name = max((len(each.name) for each in students), default=0)
    columns = [
        Column("ID", min(max(longest_id + 3, 8), 36), "text"),
        Column("Name", min(max(longest_name + 2, 14), 40), "text", under="Out of"),
    ]
    if sheet.key.sets:
        columns.append(Column("Set", 5))
    return columns


def _identity(sheet: MarkSheet, script: Script) -> list[Cell]:
    cells: list[Cell] = [script.student.id, script.student.name]
    if sheet.key.sets:
        cells.append(script.paper)
    return cells


def _total_columns(sheet: MarkSheet) -> list[Column]:
    total = Column("Total", 9, "total", sheet.exam.max_marks)
    before = [Column("Bonus or penalty", 10)] if sheet.marked.is_adjusted else []
    return [*before, total, *([Column("Status", 12, "text")] if sheet.incomplete else [])]


def _total(sheet: MarkSheet, script: Script) -> list[Cell]:
    total = script.total if script.present else ABSENT
    adjustment = script.net_adjustment if script.adjustments else None
    cells: list[Cell] = [adjustment, total] if sheet.marked.is_adjusted else [total]
    if sheet.incomplete:
        cells.append("Incomplete" if script.unmarked else None)
    return cells


def _shown(marks: float, marked: QuestionMark) -> Cell:
    """Marks as a cell, in brackets if their question is outside the student's best choice."""
    return marks if marked.counted else Styled(marks, "uncounted")


def _by_question(book: Worksheets, sheet: MarkSheet) -> None:
    def row(script: Script) -> list[Cell]:
        marks = [_shown(each.marks, each) if each.attempted else None for each in script.questions]
        if not marks:
            marks = [None] * len(sheet.questions)
        waiting = sheet.waiting[script.student.id]
        remarks = [f"{waiting} to decide" if waiting else "", "Capped" if script.is_capped else ""]
        return [*_identity(sheet, script), *marks, *_total(sheet, script), "; ".join(filter(None, remarks))]

    columns = _identity_columns(sheet)
    for question in sheet.questions:
        columns.append(Column(f"Q{question.number}", max(7, len(question.number) + 3), under=question.marks))
    columns += [*_total_columns(sheet), Column("Remarks", 19 if sheet.marked.is_adjusted else 13, "text")]
    note = "An empty cell was not attempted. A mark in brackets is outside the student’s best choice."
    if sheet.exam.round_marks:
        note += f" {rounding_rule(sheet.exam.round_marks)}"
    if any(script.balance < 0 for script in sheet.present):
        note += " Wrong choices take no total below zero."
    if withdrawn := [f"Q{each.number}" for each in sheet.exam.questions if each.withdrawn]:
        note += f" Withdrawn: {', '.join(withdrawn)}."
    book.add("Marks", "Marks by question", note, columns, map(row, sheet.marked.scripts))


def _by_part(book: Worksheets, sheet: MarkSheet) -> None:
    columns = _identity_columns(sheet)
    places: dict[tuple[str, str, str], int] = {}  # the column of each question, template and part
    for question in sheet.questions:
        if question.withdrawn:
            continue
        for part in part_labels(sheet.key, question):
            places[question.id, part.template, part.name] = len(columns)
            columns.append(Column(f"Q{question.number} {part.label}", 6, under=part.maximum, upright=True))

    def row(script: Script) -> list[Cell]:
        cells = _identity(sheet, script)
        cells += [None] * (len(columns) - len(cells))
        as_a_whole = []
        for marked in script.questions:
            if not marked.attempted:
                continue
            if marked.override or marked.question.withdrawn:
                as_a_whole.append(f"Q{marked.question.number}: {marked.marks:g}")
                continue
            for part in marked.parts:
                if part.attempted and not part.is_checkpoint:
                    cells[places[marked.question.id, marked.template, part.name]] = _shown(part.marks, marked)
        if sheet.exam.round_marks:
            rounding = sum(each.rounding for each in script.questions if each.counted)
            cells.append(round(rounding + script.deduction_rounding, 2) or None)
        return [*cells, *_total(sheet, script), ", ".join(as_a_whole) or None]

    ends = [*_total_columns(sheet), Column("Marked as a whole", 13, "text")]
    note = "An empty cell was not attempted, or not asked. A mark in brackets does not count."
    if sheet.exam.round_marks:
        ends.insert(0, Column("Rounding", 10))
        note += f" {rounding_rule(sheet.exam.round_marks)}"
    book.add("Parts", "Marks by part", note, columns + ends, map(row, sheet.marked.scripts))


def _by_outcome(book: Worksheets, sheet: MarkSheet, outcomes: Sequence[OutcomeFigures]) -> None:
    def rows() -> Iterator[list[Cell]]:
        # The figures are only for the students who were present, in the same order.
        figures = [zip(each.earned.tolist(), each.available.tolist(), strict=True) for each in outcomes]
        for script in sheet.marked.scripts:
            cells = _identity(sheet, script)
            for outcome_figures in figures:
                earned, available = next(outcome_figures) if script.present else (0, 0)
                cells += [earned, available, earned / available] if available else [None, None, None]
            yield [*cells, *_total(sheet, script)]

    columns = _identity_columns(sheet)
    for outcome in outcomes:
        columns += [
            Column(f"{outcome.name} marks", 8),
            Column(f"{outcome.name} out of", 8),
            Column(f"{outcome.name} share", 8, "share"),
        ]
    columns += _total_columns(sheet)
    note = "A question that a student was free to skip, and skipped, is not in their “out of”."
    book.add("Outcomes", "Marks by course outcome", note, columns, rows())


def _attainment(book: Worksheets, sheet: MarkSheet, outcomes: Sequence[OutcomeFigures]) -> None:
    columns = [
        Column("Outcome", 14, "text"),
        Column("Questions", 28, "text"),
        Column("Students assessed", 12),
        Column("Reached the target", 12),
        Column("Share", 10, "share"),
        Column("Level", 9, "total"),
    ]
    rows: list[list[Cell]] = []
    for outcome in outcomes:
        questions = ", ".join(f"Q{question.number}" for question in outcome.questions)
        rows.append(
            [outcome.name, questions, outcome.assessed, outcome.reached, outcome.share, outcome.level]
        )
    book.add("Attainment", "Course-outcome attainment", method(sheet.exam.attainment), columns, rows)


def _adjustments(book: Worksheets, sheet: MarkSheet) -> None:
    columns = [
        *_identity_columns(sheet),
        Column("Questions", 11, under=sheet.exam.max_marks),
        *_total_columns(sheet),
        Column("Reasons", 70, "prose"),
    ]
    rows = (
        [*_identity(sheet, script), script.earned, *_total(sheet, script), adjustment_remark(script)]
        for script in sheet.present
        if script.adjustments
    )
    note = "A total stays within 0 and the maximum. Course outcomes count the questions’ marks alone."
    book.add("Adjustments", "Bonuses and penalties", note, columns, rows)
