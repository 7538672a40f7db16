"""Sheets filled in cleanly for a simulated class."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import chain
from random import Random

from infoexam.document.drawing import Circle, Drawing, Label, Shape
from infoexam.document.inline import Mono, rich
from infoexam.document.output import to_png
from infoexam.exam.heading import Copy
from infoexam.exam.key import column
from infoexam.exam.model import Question
from infoexam.files.output.safe_names import file_name
from infoexam.generator.papers import problems_of
from infoexam.grading.simulation import Sitting
from infoexam.sheets.layout import BUBBLE_RADIUS, Field
from infoexam.sheets.printing.drawing import sheet_drawings
from infoexam.sheets.printing.sheet import Sheet, sheet_for
from infoexam.sheets.transcript import Marks, legible, marks_for, marks_for_examiner, marks_for_id, transcript
from infoexam.templates.authoring.solution_layout import Worked

DPI = 150
SIMULATED = "simulated-"

_INK = 0.15
_PEN = 0.3


def sitting_marks(sheet: Sheet, sitting: Sitting) -> dict[str, Marks]:
    """The bubbles that a simulated student and their examiner fill, by column.

    An answer that its field cannot hold is left out, as a student would have to leave it.
    """
    exam, problems = sheet.copy.exam, problems_of(sheet.copy)
    parts = {
        column(question, name): (problems[question.id].problem.parts[name], question)
        for question in exam.questions
        if question.id in problems
        for name in problems[question.id].marks
    }
    rng = Random(f"{sheet.copy.code} {sitting.student.id}")
    filled = {}
    for field in chain.from_iterable(sheet.layout.pages):
        written = sitting.answers.get(field.column)
        if field.form == "id":
            marks = marks_for_id(field, sitting.student.id)
        elif field.form == "marks":
            part, question = parts[field.column]
            if part.kind.is_drawing and _is_skipped(problems[question.id], question, sitting):
                continue
            share = rng.betavariate(4, 2) if field.theory else 0.0
            if written:
                share = part.kind.compare(written.value, part.answer, question.tolerance).score
            marks = marks_for_examiner(field, share * field.maximum)
        else:
            marks = marks_for(field, written.kind.shape, written.value) if written else None
        if marks and legible(field, marks):
            filled[field.column] = marks
    return filled


def _is_skipped(worked: Worked, question: Question, sitting: Sitting) -> bool:
    """Whether the student left blank all that a question has besides its parts that are marked by hand."""
    others = [name for name in worked.scored if not worked.problem.parts[name].kind.by_hand]
    return bool(others) and not any(column(question, name) in sitting.answers for name in others)


def filled_drawings(sheet: Sheet, marks: Mapping[str, Marks]) -> Iterator[Drawing]:
    """The sheet's pages, with these bubbles filled and their characters written in the boxes."""
    for blank, fields in zip(sheet_drawings(sheet), sheet.layout.pages, strict=True):
        ink: list[Shape] = []
        for field in fields:
            if field.column in marks:
                ink += _ink(field, marks[field.column])
        ink.sort(key=lambda shape: isinstance(shape, Label))
        outlines = [shape for shape in blank.shapes if not isinstance(shape, Label)]
        yield replace(blank, shapes=(*outlines, *ink, *blank.shapes[len(outlines) :]))


def _ink(field: Field, marks: Marks) -> Iterator[Shape]:
    for grid, symbols in zip(field.grids, marks, strict=True):
        for place, symbol in enumerate(symbols):
            if symbol:
                yield Circle(grid.centre(place, grid.symbols.index(symbol)), BUBBLE_RADIUS, _INK, width=0)
                written = rich(Mono(symbol.replace("0.", ".")))
                yield Label(grid.box_centre(place), written, size=11 if len(symbol) < 2 else 6.5, grey=_PEN)


def simulated_scans(task: tuple[Copy, Sitting]) -> tuple[dict[str, bytes], str, dict[str, tuple[Field, str]]]:
    """Scans of one student's filled sheet.

    Returns the pictures by file name, their layout, and by column each field and the text that it carries.
    """
    copy, sitting = task
    sheet = sheet_for(copy, problems_of(copy))
    marks = sitting_marks(sheet, sitting)
    pictures = {
        f"{SIMULATED}{file_name(sitting.student.id)}-{number}.png": to_png(drawing, DPI)
        for number, drawing in enumerate(filled_drawings(sheet, marks), 1)
    }
    fields = [field for field in chain.from_iterable(sheet.layout.pages) if field.column in marks]
    return (
        pictures,
        sheet.text,
        {field.column: (field, transcript(field, marks[field.column])) for field in fields},
    )
