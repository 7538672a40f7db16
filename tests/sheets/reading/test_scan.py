"""Simulated scans of really typeset sheets, through `scan` and `grade`."""

import shutil
from random import Random

import cv2
import numpy as np
import pytest
from PIL import Image

import infoexam
from benchmarks.scan_spoils import DEVICES, TUNING, spoiled
from infoexam.errors import InputError
from tests.support.exams import DATA, exam_file, pdf_text, read_rows, roster_file, write_rows
from tests.support.sheets import CODEWORD, SCALE, SMALL, Printed, full_marks, review

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("ending", ["pdf", "tif", "jpg", "png"])
def test_pages_are_read_from_any_format_in_any_order_and_any_way_up(example, tmp_path, ending):
    pages = [page for name in ("S001", "S002") for page in Printed(example, name).fill_key().pages]
    pictures = [Image.fromarray(np.rot90(page, turns)) for turns, page in enumerate(reversed(pages))]
    if ending in ("pdf", "tif"):
        pictures[0].save(tmp_path / f"all.{ending}", save_all=True, append_images=pictures[1:])
    else:
        for number, picture in enumerate(pictures):
            picture.save(tmp_path / f"{number}.{ending}")
    graded = infoexam.grade(example, list(tmp_path.glob(f"*.{ending}")), feedback=False)
    assert full_marks(graded, "S001", "S002")
    assert (graded.to_review, graded.notices) == (0, ())


@pytest.mark.parametrize("device", DEVICES)
def test_a_spoiled_page_is_read(example, tmp_path, device):
    for number, page in enumerate(Printed(example, "S001").fill_key().pages):
        ending, content = spoiled(page, SCALE, device, TUNING, Random(number))
        (tmp_path / f"page{number}{ending}").write_bytes(content)
    assert full_marks(infoexam.grade(example, list(tmp_path.glob("page*")), feedback=False), "S001")


@pytest.mark.tex
def test_both_engines_print_a_sheet_to_one_geometry(example, tmp_path):
    infoexam.build(DATA / "exam.yaml", tmp_path / "tex", roster=roster_file(tmp_path, 1), engine="latex")
    ours, theirs = Printed(example, "S001"), Printed(tmp_path / "tex", "S001")
    for one, other in zip(ours.pages, theirs.pages, strict=True):
        assert one.shape == other.shape
        (across, down), _ = cv2.phaseCorrelate(np.float32(one), np.float32(other))
        assert np.hypot(across, down) < 0.2 * SCALE
    theirs.fill_key().cover(0, theirs.sheet.layout.qr).cover(1, theirs.sheet.layout.spare_code)
    assert full_marks(infoexam.grade(example, theirs.save(tmp_path, "a"), feedback=False), "S001")


def double(sheet):
    sheet.fill("1.systematic", CODEWORD)
    sheet.mark("1.systematic", 2, "1")


def corrected(sheet):
    double(sheet)
    sheet.cross_out("1.systematic", 2, "1")


def cancelled(sheet):
    sheet.fill("1.systematic", CODEWORD)
    sheet.cross_out("1.systematic", 6, "0")


def faint(sheet):
    sheet.fill("1.systematic", CODEWORD[:-1])
    sheet.mark("1.systematic", 6, "0", shade=205)


def gap(sheet):
    sheet.fill("1.systematic", CODEWORD[:5])
    sheet.mark("1.systematic", 6, "0")


@pytest.mark.parametrize("spoil", [double, corrected, cancelled, faint, gap])
def test_a_doubtful_mark_goes_to_review_with_a_picture_and_is_never_guessed(small, tmp_path, spoil):
    sheet = Printed(small, "S001").fill_key(but=["1.systematic"])
    spoil(sheet)
    assert infoexam.scan(small, sheet.save(tmp_path, "a"), tmp_path / "read.csv").to_review == 1
    assert read_rows(tmp_path / "read.csv")[0]["1.systematic"].startswith("?? ")
    assert infoexam.grade(small, tmp_path / "read.csv", feedback=False).totals["S001"] == 14
    (row,) = (row for row in review(small) if row["part"] == "systematic")
    with Image.open(small / "results" / row["picture"]) as crop:
        assert 100 < crop.width < sheet.pages[0].shape[1] / 2
    write_rows(small / "results" / "review.csv", [row | {"answer": CODEWORD}])
    assert infoexam.grade(small, tmp_path / "read.csv", feedback=False).totals["S001"] == 20


def test_the_examiners_mark_counts_but_one_that_a_student_types_does_not(small, tmp_path):
    sheet = Printed(small, "S001").fill_key()
    (theory,) = (name for name, (_, field) in sheet.fields.items() if field.form == "marks")
    sheet.fill(theory, 3.5)
    infoexam.scan(small, sheet.save(tmp_path, "a"), tmp_path / "read.csv")
    own, other = read_rows(tmp_path / "read.csv")
    assert own["1.systematic"] == CODEWORD
    write_rows(tmp_path / "read.csv", [own, other | {theory: own[theory]}])
    assert infoexam.grade(small, tmp_path / "read.csv", feedback=False).totals == {"S001": 23.5, "S002": 0}


def test_bad_pages_are_named_and_the_rest_are_read(example, small, tmp_path):
    scans = tmp_path / "scans"
    first, _ = Printed(example, "S001").fill_key().save(scans, "whole")
    shutil.copy(first, scans / "twice.png")
    Printed(example, "S002").fill_key().save(scans, "half")[1].unlink()
    Printed(small, "S001").save(scans, "foreign")
    (scans / "cut.png").write_bytes(first.read_bytes()[:3000])
    (scans / "phone.heic").write_bytes(b"ftypheic")
    Image.effect_noise((900, 1200), 80).save(scans / "noise.jpg")
    Image.new("L", (900, 1200), 250).save(scans / "back.png")
    Image.new("1", (10_000, 10_000)).save(scans / "huge.png")
    graded = infoexam.grade(example, scans, feedback=False)
    assert full_marks(graded, "S001")
    assert 0 < graded.totals["S002"] < graded.max_marks and graded.to_review
    for name, reason in {
        "twice.png": "repeated",
        "S002": "page 2 of the answer sheet is missing",
        "foreign-1.png": "another exam",
        "cut.png": "damaged",
        "phone.heic": "not a PDF, TIFF, JPEG, PNG or HEIC",
        "noise.jpg": "no readable QR code",
        "back.png": "Blank",
        "huge.png": "80,000,000 pixels",
    }.items():
        assert any(name in notice and reason in notice for notice in graded.notices), name


def test_two_scans_of_a_page_that_differ_go_to_review(small, tmp_path):
    for stem, word in ("a", CODEWORD), ("b", "1100011"):
        sheet = Printed(small, "S001").fill_key(but=["1.systematic"])
        sheet.fill("1.systematic", word)
        sheet.save(small / "scans", stem)
    assert infoexam.grade(small, feedback=False).totals["S001"] == 14
    assert any(CODEWORD in row["reason"] and "1100011" in row["reason"] for row in review(small))


def test_with_sets_the_student_bubbles_in_their_id(tmp_path):
    out = infoexam.build(exam_file(tmp_path, SMALL), tmp_path / "out", sets=2).folder
    for paper, student in ("A", "1RV22EC007"), ("B", "0042"), ("B", ""):
        sheet = Printed(out, paper).fill_key()
        for index, page in enumerate(sheet.sheet.layout.pages):
            sheet.fields["id"] = index, page[0]
            sheet.fill("id", student)
        sheet.save(tmp_path / "scans", f"of{student}")
    scanned = infoexam.scan(out, tmp_path / "scans", tmp_path / "read.csv")
    assert any("of-1.png: the id cannot be read" in notice for notice in scanned.notices)
    totals = infoexam.grade(out, scanned.output, feedback=False).totals
    assert (totals["1RV22EC007"], totals["0042"]) == (20, 20)


def test_sheets_printed_before_a_rebuild_are_still_read(small, tmp_path):
    scans = Printed(small, "S001").fill_key().save(tmp_path, "a")
    without_the_first = "\n".join(line for line in SMALL.splitlines() if "cyclic" not in line)
    infoexam.build(exam_file(tmp_path, without_the_first), small, roster=roster_file(tmp_path))
    assert infoexam.grade(small, scans, feedback=False).totals["S001"] == 10


def test_simulated_sheets_carry_just_their_answers_file_and_appear_in_the_feedback(example, tmp_path, run):
    assert run("simulate", example, "-o", tmp_path / "class", "--scans", "--jobs", 1)[0] == 0
    scans = sorted((tmp_path / "class" / "scans").glob("*.png"))
    assert run("scan", example, *scans, "-o", tmp_path / "read.csv")[0] == 0
    read = read_rows(tmp_path / "read.csv")
    assert read == read_rows(tmp_path / "class" / "answers.csv")
    assert sum(map(bool, read[0].values())) > 10
    infoexam.grade(example, tmp_path / "read.csv")
    assert pdf_text(example / "results" / "feedback" / "S001.pdf").count("with what was read") == 2


def test_a_scan_that_cannot_go_ahead_says_why_and_loses_nothing(small, tmp_path):
    scans = Printed(small, "S001").fill_key().save(tmp_path, "a")
    Image.new("L", (900, 1200), 250).save(tmp_path / "blank.png")
    for files, output, message in [
        (tmp_path / "none.pdf", tmp_path / "a.csv", "there is no file"),
        (tmp_path / "blank.png", tmp_path / "a.csv", "no answer sheet of the exam"),
        (scans, tmp_path / "a.doc", "must end in .csv or .xlsx"),
        (scans, small / "key.csv", "one of the exam's own files"),
    ]:
        with pytest.raises(InputError, match=message):
            infoexam.scan(small, files, output)
    typed = write_rows(tmp_path / "a.csv", [{"id": "S002", "1.systematic": "1"}]).read_bytes()
    infoexam.scan(small, scans, tmp_path / "a.csv")
    assert (tmp_path / "a.csv.1.bak").read_bytes() == typed
