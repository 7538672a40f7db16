import re
from dataclasses import replace
from html.parser import HTMLParser
from io import BytesIO

import openpyxl
import pytest

from infoexam import build, grade, simulate
from infoexam.exam.file.reader import read_exam
from infoexam.generator.issuing import issue
from infoexam.grading.reports.files import report_files
from infoexam.grading.script import Override
from infoexam.grading.submissions.model import Notice
from tests.support.exams import (
    SHORT,
    exam_file,
    key_for,
    marked_class,
    pdf_text,
    perfect,
    read_rows,
    roster_file,
)
from tests.support.gradebooks import table, with_roster

CHOICES = """
title: Test 2
seed: a secret
answer_sheet: false
answer_any: 2
questions:
  - {template: entropy, marks: 10, co: CO1}
  - {pool: [huffman, shannon-fano], marks: 10, co: CO2}
  - {marks: 10, co: CO2, either: [{template: entropy}, {template: huffman}]}
"""
AWKWARD = [r"O'Neil & 50% #x_1 \input{a}", "<b>", "=1+1", "<r>x</r>", "http://a.example", "{{ 1 }}"]


class Page(HTMLParser):
    def __init__(self, data):
        super().__init__()
        self.tags, self.texts = [], []
        self.feed(data.decode())
        self.text = " ".join(" ".join(self.texts).split())

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.texts.append(data)


def worksheet(data, name):
    """The students' rows, by heading."""
    rows = list(openpyxl.load_workbook(BytesIO(data))[name].values)
    top = next(place for place, row in enumerate(rows) if row[0] == "ID")
    return [dict(zip(rows[top], row, strict=True)) for row in rows[top + 2 :]]


def test_the_feedback_the_grades_the_workbook_and_the_gradebooks_agree_to_the_mark(tmp_path):
    out, results = tmp_path / "out", tmp_path / "out/results"
    build(exam_file(tmp_path, CHOICES), out, roster=roster_file(tmp_path, 6))
    answers = simulate(out, tmp_path / "rehearsal", seed=3)
    answers.write_bytes(b"".join(answers.read_bytes().splitlines(keepends=True)[:-1]))
    grade(out, answers)
    grades, book = read_rows(results / "grades.csv"), (results / "grades.xlsx").read_bytes()
    totals = [row["total"] for row in grades]
    assert totals[-1] == "" and len(set(totals)) > 3
    assert [row["Test 2"] for row in read_rows(results / "moodle.csv")] == totals[:-1]
    assert [row["Test 2"] for row in read_rows(results / "canvas.csv")] == ["", *totals[:-1]]
    for name in "Marks", "Parts", "Outcomes":
        assert [row["Total"] for row in worksheet(book, name)] == [
            float(t) if t else "Absent" for t in totals
        ]
    for row, marks, parts in zip(grades, worksheet(book, "Marks"), worksheet(book, "Parts"), strict=True):
        if row["total"]:
            assert f"Total: {row['total']} / 20" in pdf_text(results / f"feedback/{row['id']}.pdf")
        for number in "1", "2", "3a", "3b":
            assert marks[f"Q{number}"] == (float(row[number]) if row[number] else None)
            own = [value or 0 for heading, value in parts.items() if heading.startswith(f"Q{number} ")]
            assert sum(own) == pytest.approx(float(row[number] or 0))


def test_a_mark_outside_the_best_choice_stays_a_number_and_is_shown_in_brackets(tmp_path):
    given = [Override("S001", number, "", marks) for number, marks in {"1": 2, "2": 9, "3a": 5}.items()]
    data = report_files(marked_class(key_for(tmp_path, CHOICES, 1), {}, given))["grades.xlsx"]
    *_, row = openpyxl.load_workbook(BytesIO(data))["Marks"].rows
    assert [(cell.value, "(" in cell.number_format) for cell in row[2:7]] == [
        (2, True),
        (9, False),
        (5, False),
        (None, False),
        (14, False),
    ]
    assert worksheet(data, "Parts")[0]["Marked as a whole"] == "Q1: 2, Q2: 9, Q3a: 5"


@pytest.mark.parametrize("text", AWKWARD)
def test_what_people_typed_stays_text_in_every_file(tmp_path, text):
    quoted = "'" + text.replace("'", "''") + "'"
    exam = f"title: {quoted}\ninstitution: {quoted}" + SHORT.replace("CO1", "=1+1")
    marked = with_roster(tmp_path, f"id,name\n007,{text}\n8,B\n9,{text}\n", exam)
    files = report_files(replace(marked, notices=(Notice("unknown-id", text, f"who is {text}"),)))
    cells = [c for sheet in openpyxl.load_workbook(BytesIO(files["grades.xlsx"])) for r in sheet for c in r]
    assert not any(cell.data_type == "f" or cell.hyperlink for cell in cells)
    first = worksheet(files["grades.xlsx"], "Marks")[0]
    assert (first["ID"], first["Name"]) == ("007", text)
    shown = "'" * text.startswith("=") + text
    assert table(files["moodle.csv"])[1] == ["007", shown, "7.5"]
    assert table(files["canvas.csv"])[2][0] == shown
    page = Page(files["report.html"])
    for phrase in f"{text}: class report", f"9 {text}", f"who is {text}":
        assert phrase in page.text


@pytest.mark.parametrize(("present", "phrase"), [(0, "nothing to plot"), (1, "Present 1 of 2")])
@pytest.mark.filterwarnings("error")
def test_a_class_too_small_for_statistics_still_gets_every_file(tmp_path, present, phrase):
    key = key_for(tmp_path, CHOICES, 2)
    files = report_files(marked_class(key, {"S001": perfect(key, "S001")} if present else {}))
    text = Page(files["report.html"]).text
    assert phrase in text
    assert not re.search(r"\b(nan|inf|None)\b", text)
    assert worksheet(files["grades.xlsx"], "Marks")[1]["Total"] == "Absent"


def test_sets_with_no_answers_yet_give_empty_tables(tmp_path):
    key, _ = issue(read_exam(exam_file(tmp_path)), sets=["A", "B"])
    files = report_files(marked_class(key, {}))
    assert worksheet(files["grades.xlsx"], "Marks") == table(files["moodle.csv"])[1:] == []


def test_the_report_needs_no_other_file_and_does_not_grow_with_the_class(tmp_path):
    key = key_for(tmp_path)
    marked = marked_class(key, {"S001": perfect(key, "S001"), "S002": {"1.entropy": "9"}})
    data = report_files(replace(marked, scripts=marked.scripts * 400))["report.html"]
    page = Page(data)
    assert "Absent (400)" in page.text and "And 340 more" in page.text
    assert len(data) < 40_000
    assert not any(tag == "script" or {"src", "href"} & names.keys() for tag, names in page.tags)
    assert b"url(" not in data
    assert [names["height"] for _, names in page.tags if names.get("class") == "bar"] == ["180.0"] * 2


def test_the_report_names_a_copier_and_the_paper_copied(tmp_path):
    key = key_for(tmp_path)
    marked = marked_class(key, {"S001": perfect(key, "S003"), "S003": perfect(key, "S003")})
    text = Page(report_files(marked)["report.html"]).text
    assert re.search(r"Possible copying \(1\) S001 .* the paper of S003", text)
