"""Printed answer sheets, filled in with a pen by a simulated student."""

import cv2
import numpy as np
import pypdfium2

from infoexam.files.names import file_name
from infoexam.generator.heading import copies
from infoexam.generator.key import column, read_key
from infoexam.generator.papers import problems_of
from infoexam.generator.sheet.sheet import sheet_for
from infoexam.generator.sheet.transcript import marks_for

DPI = 150
SCALE = DPI / 25.4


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
    """The sheet at the end of a paper's PDF, as a picture of each page."""

    def __init__(self, folder, paper):
        self.sheet = sheet_of(read_key(folder), paper)
        pages = self.sheet.layout.pages
        self.fields = {field.column: (index, field) for index, page in enumerate(pages) for field in page}
        with pypdfium2.PdfDocument(folder / "papers" / f"{file_name(paper)}.pdf") as pdf:
            rendered = [page.render(scale=DPI / 72, grayscale=True) for page in list(pdf)[-len(pages) :]]
            self.pages = [np.array(each.to_pil()) for each in rendered]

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

    def fill(self, name, value, kind=None):
        for grid, symbols in enumerate(marks_for(self.fields[name][1], kind, value)):
            for place, symbol in enumerate(symbols):
                if symbol:
                    self.mark(name, place, symbol, grid)

    def fill_key(self, but=()):
        for name, part in parts_of(self.sheet).items():
            if name not in but and self.fields[name][1].form != "marks":
                self.fill(name, part.answer, part.kind)
        return self

    def save(self, folder, stem, spoil=np.asarray):
        folder.mkdir(exist_ok=True)
        paths = [folder / f"{stem}-{number}.png" for number in range(1, len(self.pages) + 1)]
        for path, page in zip(paths, self.pages, strict=True):
            cv2.imwrite(str(path), spoil(page))
        return paths


def _pixel(point):
    return tuple(round(each * SCALE - 0.5) for each in point)
