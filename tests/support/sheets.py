"""Printed answer sheets, filled in with a pen by a simulated student."""

import cv2
import numpy as np
import pypdfium2

from infoexam.answers import shapes
from infoexam.exam.heading import copies
from infoexam.exam.key import column, read_key
from infoexam.files.output.safe_names import file_name
from infoexam.generator.papers import problems_of
from infoexam.sheets.printing.sheet import sheet_for
from infoexam.sheets.transcript import marks_for, marks_for_examiner, marks_for_id
from tests.support.exams import read_rows

DPI = 150
SCALE = DPI / 25.4
BITS = shapes.Word()

SMALL = """
seed: a secret
questions:
  - {template: cyclic-encode, marks: 10, given: {n: 7, generator: 1+x+x^3, message: 1100}}
  - {template: huffman, marks: 10}
  - {template: short-note, marks: 5}
"""
# p^3 (p^3 + p^2) leaves p on division by p^3 + p + 1.
CODEWORD = "1100010"


def full_marks(graded, *students):
    return {name for name, total in graded.totals.items() if total == graded.max_marks} == set(students)


def review(folder):
    return read_rows(folder / "results" / "review.csv")


def sheet_of(key, paper):
    copy = copies(key)[paper]
    return sheet_for(copy, problems_of(copy))


def parts_of(sheet):
    problems = problems_of(sheet.copy)
    return {
        column(question, name): problems[question.id].problem.parts[name]
        for question in sheet.copy.exam.standing
        for name in problems[question.id].marks
    }


class Printed:
    """The sheet at the end of a paper's PDF, as a picture of each page, and the pages of `questions`."""

    def __init__(self, folder, paper):
        self.sheet = sheet_of(read_key(folder), paper)
        pages = self.sheet.layout.pages
        self.fields = {field.column: (index, field) for index, page in enumerate(pages) for field in page}
        with pypdfium2.PdfDocument(folder / "papers" / f"{file_name(paper)}.pdf") as pdf:
            rendered = [np.array(page.render(scale=DPI / 72, grayscale=True).to_pil()) for page in pdf]
        self.questions, self.pages = rendered[: -len(pages)], rendered[-len(pages) :]

    def _at(self, name, place, symbol, grid):
        index, field = self.fields[name]
        own = field.grids[grid]
        return self.pages[index], np.array(own.centre(place, own.symbols.index(symbol)))

    def mark(self, name, place, symbol, grid=0, shade=30):
        page, centre = self._at(name, place, symbol, grid)
        cv2.circle(page, _pixel(centre), round(1.45 * SCALE), shade, cv2.FILLED, cv2.LINE_AA)

    def cross_out(self, name, place, symbol):
        page, centre = self._at(name, place, symbol, 0)
        for arm in (2.4, 2.4), (2.4, -2.4):
            cv2.line(page, _pixel(centre - arm), _pixel(centre + arm), 30, 3, cv2.LINE_AA)

    def cover(self, index, rectangle, shade=255):
        left, top, right, bottom = rectangle
        corners = _pixel((left - 0.3, top - 0.3)), _pixel((right + 0.3, bottom + 0.3))
        cv2.rectangle(self.pages[index], *corners, shade, cv2.FILLED)
        return self

    def fill(self, name, value, shape=BITS):
        field = self.fields[name][1]
        if field.form == "marks":
            marks = marks_for_examiner(field, value)
        elif field.form == "id":
            marks = marks_for_id(field, value)
        else:
            marks = marks_for(field, shape, value)
        for grid, symbols in enumerate(marks):
            for place, symbol in enumerate(symbols):
                if symbol:
                    self.mark(name, place, symbol, grid)

    def fill_key(self, but=()):
        for name, part in parts_of(self.sheet).items():
            if name not in but and self.fields[name][1].form != "marks":
                self.fill(name, part.answer, part.kind.shape)
        return self

    def save(self, folder, stem, spoil=np.asarray):
        folder.mkdir(exist_ok=True)
        paths = [folder / f"{stem}-{number}.png" for number in range(1, len(self.pages) + 1)]
        for path, page in zip(paths, self.pages, strict=True):
            cv2.imwrite(str(path), spoil(page))
        return paths


def _pixel(point):
    return tuple(round(each * SCALE - 0.5) for each in point)
