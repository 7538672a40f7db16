"""Small exams, keys and classes for tests."""

import csv
import textwrap
from pathlib import Path

import pypdfium2

from infoexam.exam.file.reader import read_exam
from infoexam.files.roster.reader import Student
from infoexam.generator.answer_files import key_texts
from infoexam.generator.issuing import issue
from infoexam.grading.mark_class import mark_class
from infoexam.grading.submissions.model import Answer, Collected, Submission

DATA = Path(__file__).parents[1] / "data"

SHORT = """
seed: a secret
answer_sheet: false
questions:
  - {template: entropy, marks: 5, co: CO1, level: L2}
  - {template: huffman, marks: 10, co: CO2, level: L3}
"""


def exam_file(folder, text=SHORT):
    path = folder / "exam.yaml"
    path.write_text(textwrap.dedent(text).lstrip("\n"), encoding="utf-8")
    return path


def students(count):
    return [Student(f"S{number:03}", f"Student {number}") for number in range(1, count + 1)]


def write_rows(path, rows):
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(name for row in rows for name in row)))
        writer.writeheader()
        writer.writerows(rows)
    return path


def read_rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def roster_file(folder, count=2):
    return write_rows(folder / "roster.csv", [{"id": each.id, "name": each.name} for each in students(count)])


def key_for(folder, text=SHORT, count=3, earlier=None):
    return issue(read_exam(exam_file(folder, text)), students(count), earlier=earlier)[0]


def example_key(count):
    return issue(read_exam(DATA / "exam.yaml"), students(count))[0]


def givens(key):
    return {
        (paper.id, name): item.given for paper in key.papers.values() for name, item in paper.items.items()
    }


def perfect(key, paper, *numbers):
    """The key's answers on a paper, for some questions or for all."""
    texts = key_texts(key, key.papers[paper])
    return {
        name: text for name, text in texts.items() if text and (not numbers or name.split(".")[0] in numbers)
    }


def marked_class(key, sheets, overrides=()):
    """`sheets` maps a student's id to texts by column."""
    submissions = [
        Submission(student, {name: Answer(text) for name, text in sheet.items()}, "test")
        for student, sheet in sheets.items()
    ]
    return mark_class(key, Collected(submissions), overrides)


def pdf_pages(path):
    with pypdfium2.PdfDocument(path) as pdf:
        return [" ".join(page.get_textpage().get_text_range().split()) for page in pdf]


def pdf_text(path):
    return " ".join(pdf_pages(path))


def snapshot(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}
