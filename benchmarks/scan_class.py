"""A simulated class's sheets, rasterised from their real PDFs, for the benchmarks of scanning."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import count
from pathlib import Path

import numpy as np
import pypdfium2
from cv2.typing import MatLike

import infoexam
from benchmarks.running import EXAM
from infoexam.exam.heading import copies
from infoexam.exam.key import read_key
from infoexam.generator.papers import problems_of
from infoexam.grading.simulation import simulate_class
from infoexam.sheets.layout import Field
from infoexam.sheets.printing.sheet import sheet_for
from infoexam.sheets.simulated_sheets import sitting_marks
from infoexam.sheets.transcript import Marks


@dataclass(frozen=True)
class SheetPage:
    """`back` counts from the end of the paper's PDF, whose last page is -1."""

    pdf: Path
    back: int
    fields: tuple[Field, ...]
    marks: dict[str, Marks]


def build_exam(folder: Path, students: int, more_questions: str = "") -> Path:
    """The example exam, built in a folder under this one."""
    exam, roster = folder / "exam.yaml", folder / "roster.csv"
    exam.write_text(EXAM.read_text(encoding="utf-8") + more_questions, encoding="utf-8")
    roster.write_text("id\n" + "".join(f"S{number:04}\n" for number in range(students)), encoding="utf-8")
    return infoexam.build(exam, folder / "exam", roster=roster).folder


def sheet_pages(folder: Path) -> Iterator[SheetPage]:
    """Without end: the class sits the same papers again and again, with other answers."""
    key = read_key(folder)
    sheets = {name: sheet_for(copy, problems_of(copy)) for name, copy in copies(key).items()}
    for seed in count():
        for sitting in filter(lambda sitting: sitting.answers, simulate_class(key, seed)):
            sheet = sheets[sitting.paper]
            marks, pages = sitting_marks(sheet, sitting), sheet.layout.pages
            for index, fields in enumerate(pages):
                own = {field.column: marks[field.column] for field in fields if field.column in marks}
                yield SheetPage(folder / "papers" / f"{sitting.paper}.pdf", index - len(pages), fields, own)


@lru_cache(maxsize=40)
def blank_page(pdf: Path, back: int, dpi: int) -> MatLike:
    with pypdfium2.PdfDocument(pdf) as document:
        bitmap = document[len(document) + back].render(scale=dpi / 72, grayscale=True)
        return np.array(bitmap.to_numpy()).reshape(bitmap.height, bitmap.width)
