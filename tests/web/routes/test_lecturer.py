import csv
import io
import re
from html import unescape
from zipfile import ZipFile

import numpy
import pytest
import zxingcpp
from PIL import Image, ImageDraw

import infoexam
from infoexam.api.grading import rehearse
from infoexam.exam.file.reader import read_exam
from infoexam.exam.key import KEY_FILE, key_bytes
from infoexam.files.roster.reader import Student
from infoexam.generator.issuing import issue
from infoexam.grading.mark_class import with_marks
from infoexam.grading.script import Override
from infoexam.grading.submissions.model import Collected
from infoexam.web import limits
from infoexam.workers import no_progress
from tests.support.exams import (
    SHORT,
    exam_file,
    key_for,
    marked_class,
    perfect,
    read_rows,
    write_rows,
)
from tests.support.serving import exam_folder, links_in, words

pytestmark = pytest.mark.slow

CHOICES = """
seed: a secret
sections:
  - title: Part A
    answer_any: 1
    questions: [{template: entropy, marks: 5}, {template: short-note, marks: 5}]
  - title: Part B
    questions:
      - {marks: 10, either: [{template: huffman}, {template: shannon-fano}]}
"""


def totals(exam):
    """As the server shows them, checked against `infoexam grade`."""
    rows = re.findall(
        r"<tr>\s*<td><a[^>]*>(.*?)</a>.*?(?:<strong>(.*?)</strong>|Absent)", exam.get("/results").text, re.S
    )
    shown = {unescape(student): float(total) if total else None for student, total in rows}
    assert shown == infoexam.grade(exam.folder, feedback=False).totals
    return shown


def upload(exam, *files):
    return exam.client.post(f"{exam.home}/upload", files=[("files", file) for file in files])


def answers_file(tmp_path, *rows):
    return write_rows(tmp_path / "typed.csv", rows).read_bytes()


def test_the_first_page_says_who_has_submitted(exam):
    exam.tab("S001").press("submit")
    exam.tab("S002").save({"1.entropy": "1"})
    assert re.search("Student 1 Submitted .* Student 2 Saved 1 .* Student 3 Not started", words(exam.get()))


def test_links_take_the_address_that_students_use_and_their_codes_scan(exam):
    rows = list(csv.DictReader(exam.get("/links.csv", address="exams.example.edu:81/").text.splitlines()))
    link = f"http://exams.example.edu:81{exam.link()}"
    assert rows[0] == {"id": "S001", "name": "Student 1", "email": "", "link": link}
    page = exam.get("/links", address="exams.example.edu:81").text
    picture = numpy.full((60, 60), 255, numpy.uint8)
    for x, y, length in re.findall(r"M(\d+) (\d+)\.5h(\d+)", page.split("</svg>")[0]):
        picture[int(y), int(x) : int(x) + int(length)] = 0
    assert zxingcpp.read_barcode(picture.repeat(4, 0).repeat(4, 1)).text == link
    assert "this computer only" in exam.get("/links").text and "this computer only" not in page


def test_names_ids_and_answers_stay_text(serve, tmp_path):
    odd = '<b>O\'Neil & "50%"'
    key = issue(read_exam(exam_file(tmp_path)), [Student("2021/EC/07#&", odd)])[0]
    (tmp_path / KEY_FILE).write_bytes(key_bytes(key))
    exam = serve(tmp_path)
    exam.press("open")
    tab = exam.tab("2021/EC/07#&")
    tab.save({"1.entropy": f'">{odd}', "2.code": [odd]})
    exam.press("close", "release-marks", "release-solutions")
    own_page = unescape(re.search(r'href="([^"]*/student[^"]*)"', exam.get().text)[1])
    paths = [exam.home + page for page in ("", "/links", "/review", "/results")] + [own_page]
    for path in (*paths, tab.link, f"{tab.link}/marks", f"{tab.link}/solutions"):
        page = exam.client.get(path)
        assert "<b>" not in page.text and odd in words(page), path


def test_a_theory_answer_is_marked_by_hand_and_the_best_choice_counts(serve, tmp_path):
    exam = serve(exam_folder(tmp_path, CHOICES))
    exam.press("open")
    assert re.search(
        "Part A .* any one .* Part B .* Question 3a .* OR Question 3b", words(exam.client.get(exam.link()))
    )
    (part,) = exam.key.parts["short-note"]
    exam.tab().save({f"2.{part}": "First line.\r\nSecond line."} | perfect(exam.key, "S001", "3b"))
    assert "First line.\nSecond line." in exam.get("/review").text
    decision = {
        "id": "S001",
        "question": "2",
        "part": part,
        "marks": "3,5",
        "comment": "Good, but no example",
    }
    assert "No answer is waiting" in exam.client.post(f"{exam.home}/review", data=decision).text
    assert totals(exam)["S001"] == 13.5
    exam.press("close", "release-marks")
    assert "Good, but no example" in exam.client.get(f"{exam.link()}/marks").text


def test_an_override_can_be_made_changed_and_undone(exam):
    exam.tab().save(perfect(exam.key, "S001"))
    for marks, total in ("2", 7), ("6.5", 11.5), ("", 15):
        exam.get("/results")
        exam.change("S001", question="2", part="", marks=marks)
        assert totals(exam)["S001"] == total


def test_an_absent_student_can_be_given_marks(exam):
    assert "Absent" in words(exam.get("/student", id="S003")) and "Question 2" in words(
        exam.get("/student", id="S003")
    )
    exam.change("S003", question="1", part="", marks="4")
    assert totals(exam)["S003"] == 4


def test_too_many_marks_are_refused_and_the_comment_is_kept(exam):
    page = exam.change("S001", question="1", part="", marks="6", comment="A long remark")
    assert page.status_code == 400 and "from 0 to 5" in page.text and 'value="A long remark"' in page.text
    assert not (exam.folder / "overrides.csv").exists()


def test_a_decision_typed_into_review_csv_counts_here_too(exam):
    exam.tab().press("submit", **{"1.entropy": "two-ish"})
    infoexam.grade(exam.folder, feedback=False)
    review = exam.folder / "results" / "review.csv"
    write_rows(review, [read_rows(review)[0] | {"marks": "1"}])
    assert "review.csv has a decision" in exam.change("S001", question="1", part="entropy", marks="2").text
    assert totals(exam)["S001"] == 1


def test_one_more_mark_gives_what_marking_the_class_again_would(tmp_path):
    key = key_for(tmp_path, CHOICES)
    sheets = {"S001": perfect(key, "S001"), "S002": perfect(key, "S001"), "S003": {"1.entropy": "x"}}
    places = [
        ("3a", "code", 0),
        ("3b", "", 1),
        ("1", "entropy", 0.5),
        ("2", "", 5),
        ("3a", "", 10),
        ("2", "", 0),
    ]
    marked, overrides = marked_class(key, sheets), []
    for student in sheets:
        for place in places:
            overrides.append(Override(student, *place))
            marked = with_marks(marked, overrides[-1])
            assert marked.scripts == marked_class(key, sheets, overrides).scripts


def test_an_uploaded_file_is_marked_by_grade_too_until_it_is_removed(exam, tmp_path):
    exam.tab("S001").save(perfect(exam.key, "S001", "1"))
    data = answers_file(tmp_path, {"id": "S002"} | perfect(exam.key, "S002"))
    assert "answers of 1 student" in words(upload(exam, ("../../key.json.csv", data)))
    assert "here already" in words(upload(exam, ("again.csv", data)))
    upload(exam, ("key.json.csv", answers_file(tmp_path, {"id": "S003"} | perfect(exam.key, "S003", "2"))))
    assert totals(exam) == {"S001": 5, "S002": 15, "S003": 10}
    exam.client.post(f"{exam.home}/remove", data={"name": "uploads/key-json.csv"})
    assert totals(exam) == {"S001": 5, "S002": None, "S003": 10}
    assert (exam.folder / "removed" / "key-json.csv").read_bytes() == data
    assert exam.client.post(f"{exam.home}/remove", data={"name": KEY_FILE}).status_code == 404


@pytest.mark.parametrize(
    "file", [("notes.csv", b"a,b\n1,2\n"), ("a.xlsx", b"PK\x03\x04"), ("scan.pdf", b"%PDF-")]
)
def test_an_unusable_upload_is_explained_and_not_kept(exam, file):
    page = upload(exam, file)
    assert page.status_code == 400 and "Nothing was kept" in page.text and "staging" not in page.text
    assert "in the exam folder" not in exam.get("/upload").text and exam.get("/results").is_success


@pytest.mark.parametrize("name", ["a.zip", "a.html", "a.htm", "a.tsv", "a.HEIC", "a.jfif"])
def test_an_upload_of_any_kind_is_left_to_the_readers(exam, monkeypatch, name):
    monkeypatch.setattr("infoexam.web.routes.uploads.collect_answers", lambda *_: Collected())
    assert "accept=" not in upload(exam, (name, b"data")).text
    assert (exam.folder / ("scans" if name.endswith(("HEIC", "jfif")) else "uploads") / name.lower()).exists()


def test_an_upload_may_be_larger_than_a_form_but_has_its_own_limit(exam, monkeypatch):
    file = "big.csv", b"a,b\n" + b"1" * limits.MAX_BODY_BYTES
    assert upload(exam, file).status_code == 400
    monkeypatch.setattr(limits, "MAX_UPLOAD_BYTES", 1000)
    assert upload(exam, file).status_code == 413


def test_scans_of_sets_are_read_and_a_doubt_shows_its_crop(serve, tmp_path):
    folder = tmp_path / "exam"
    on_one_page = SHORT.replace("answer_sheet: false", "checkpoints: false")
    infoexam.build(exam_file(tmp_path, on_one_page), folder, sets=2)
    exam = serve(folder)
    assert "--roster" in exam.get().text and not links_in(exam.get("/links.csv").text)
    rehearse(folder, tmp_path / "class", 0, 0, 1, 1, no_progress)
    files = []
    for path in sorted((tmp_path / "class" / "scans").iterdir()):
        sheet, saved = Image.open(path).convert("L"), io.BytesIO()
        width, height = sheet.size
        ImageDraw.Draw(sheet).rectangle((0.2 * width, 0.5 * height, 0.4 * width, 0.53 * height), 0)
        sheet.save(saved, "PNG")
        files.append((path.name, saved.getvalue()))
    assert "answers of 1 student" in words(upload(exam, *files))
    crop = exam.client.get(
        unescape(re.search(r'<img class="crop"[^>]* src="([^"]*)"', exam.get("/review").text)[1])
    )
    assert Image.open(io.BytesIO(crop.content)).width > 20
    assert exam.get("/crop", name="readings/../key.json").status_code == 404
    ((student, total),) = totals(exam).items()
    assert total is not None and "Set " in words(exam.get("/student", id=student))


def test_downloads_always_agree_with_the_marks(exam):
    exam.tab().save(perfect(exam.key, "S001"))
    exam.client.post(f"{exam.home}/results")
    assert "S001,Student 1,5,10,15,15" in exam.get("/results/grades.csv").text
    assert ZipFile(io.BytesIO(exam.get("/results/feedback.zip").content)).namelist() == ["feedback/S001.pdf"]
    assert exam.get("/results/grades.xlsx").content.startswith(b"PK")
    assert exam.get("/results/.feedback.json").status_code == 404
    exam.tab("S002").save({"1.entropy": "1"})
    assert exam.get("/results/grades.csv").status_code == 409


def test_a_broken_file_is_named_to_the_lecturer_and_not_to_a_student(exam):
    exam.press("close", "release-marks")
    (exam.folder / "overrides.csv").write_text("id,question,part,marks\nS002,1,,99\n", encoding="utf-8")
    assert "overrides.csv:2" in exam.get("/review").text
    page = exam.client.get(f"{exam.link()}/marks")
    assert page.status_code == 503 and "overrides" not in page.text
