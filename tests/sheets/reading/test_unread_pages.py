"""Blank backs and question pages are counted; a sheet whose code is spoiled is recovered, or named."""

import shutil
from random import Random

import cv2
import numpy as np
import pytest
from PIL import Image

import infoexam
from benchmarks.scan_office import MODES, back_of, handled, office_scan
from infoexam.sheets.reading.readings import BLANK, NO_SHEET
from infoexam.sheets.reading.uncoded_pages import sort_page
from tests.support.exams import DATA, exam_file, roster_file
from tests.support.sheets import SCALE, SMALL, Printed, full_marks, review

pytestmark = pytest.mark.slow


def half(rectangle, side):
    left, top, right, bottom = rectangle
    across, down = (left + right) / 2, (top + bottom) / 2
    return {
        "left": (left, top, across, bottom),
        "right": (across, top, right, bottom),
        "top": (left, top, right, down),
        "bottom": (left, down, right, bottom),
        "whole": rectangle,
    }[side]


def spoil_both_codes(printed, index, side="left", shade=255):
    layout = printed.sheet.layout
    return printed.cover(index, layout.spare_code).cover(index, half(layout.qr, side), shade)


@pytest.mark.parametrize("mode", MODES)
def test_a_stack_scanned_on_both_sides_gets_one_calm_line(example, tmp_path, mode):
    printed, rng = Printed(example, "S001").fill_key(), Random(mode)
    sides = []
    for front, showing in zip([*printed.questions, *printed.pages], (0, 0.1, 0.2, 0.08, 0.25), strict=True):
        back = handled(back_of(front, SCALE, showing, rng), SCALE, rng)
        sides += office_scan(front, SCALE, mode, 160, 0, rng), office_scan(back, SCALE, mode, 160, 300, rng)
    first, *rest = map(Image.fromarray, sides)
    first.save(tmp_path / "stack.tif", save_all=True, append_images=rest)
    graded = infoexam.grade(example, tmp_path / "stack.tif", feedback=False)
    assert full_marks(graded, "S001")
    assert graded.notices == ("Blank pages (5) and pages of questions or working (3) were passed over.",)
    assert len(review(example)) <= 1


SPOILS = {
    "as it is": np.asarray,
    "blurred": lambda page: cv2.GaussianBlur(page, (0, 0), SCALE),
    "washed out": lambda page: cv2.convertScaleAbs(page, alpha=0.15, beta=215),
    "tiny": lambda page: cv2.resize(page, None, fx=0.25, fy=0.25, interpolation=cv2.INTER_AREA),
    "without its edges": lambda page: page[200:-200, 100:-100],
    "nearly black": lambda page: page // 8,
    "mirrored": np.fliplr,
}


@pytest.mark.parametrize("spoil", SPOILS)
@pytest.mark.parametrize("filled", [True, False])
def test_a_sheet_with_no_code_is_never_passed_over(built, spoil, filled):
    printed = spoil_both_codes(Printed(built / "small", "S001"), 0, "whole" if filled else "top")
    page = (printed.fill_key() if filled else printed).pages[0]
    seen = sort_page(np.ascontiguousarray(SPOILS[spoil](page)), printed.sheet.layout)
    assert seen.fault not in (BLANK, NO_SHEET)


@pytest.mark.parametrize(("side", "shade"), [("left", 255), ("right", 20), ("top", 20), ("whole", 255)])
def test_a_page_whose_qr_code_is_covered_is_read_by_its_spare(example, tmp_path, side, shade):
    printed = Printed(example, "S001").fill_key()
    printed.cover(0, half(printed.sheet.layout.qr, side), shade)
    # The second page loses the corner mark too, as under a thumb.
    printed.cover(1, (180, 0, 210, 30), shade)
    graded = infoexam.grade(example, printed.save(tmp_path, "a", np.rot90), feedback=False)
    assert full_marks(graded, "S001") and graded.notices == ()


@pytest.mark.parametrize("side", ["left", "whole"])
def test_a_page_with_neither_code_and_the_student_who_lacks_it_share_one_note(example, tmp_path, side):
    Printed(example, "S001").fill_key().save(tmp_path / "scans", "a")
    spoil_both_codes(Printed(example, "S002").fill_key(), 1, side).save(tmp_path / "scans", "b")
    graded = infoexam.grade(example, tmp_path / "scans", feedback=False)
    (note,) = graded.notices
    assert note.startswith("b-2.png was not read") and "probably page 2 of S002's sheet" in note
    assert full_marks(graded, "S001") and graded.to_review


def test_what_is_left_of_each_code_tells_lost_sheets_from_absent_students(tmp_path):
    out = infoexam.build(exam_file(tmp_path, SMALL), tmp_path / "out", roster=roster_file(tmp_path, 5)).folder
    Printed(out, "S001").fill_key().save(tmp_path / "scans", "a")
    spoil_both_codes(Printed(out, "S004"), 0, "right", 20).save(tmp_path / "scans", "b")
    spoil_both_codes(Printed(out, "S002"), 0, "bottom").save(
        tmp_path / "scans", "c", lambda p: np.rot90(p, 2)
    )
    spoil_both_codes(Printed(out, "S001"), 0, "top").save(tmp_path / "scans", "d")
    spoil_both_codes(Printed(out, "S005"), 0, "whole").save(tmp_path / "scans", "e")
    b, c, d, e = infoexam.grade(out, tmp_path / "scans", feedback=False).notices
    assert "S004's sheet, whose answers are not marked" in b and "S002's sheet" in c
    assert "S001's sheet, which was read from another scan" in d
    assert "from S003 or S005, for whom no sheet was read" in e


def test_a_sheet_of_the_first_release_is_named_with_its_student(tmp_path):
    folder = shutil.copytree(DATA / "format-1" / "exam", tmp_path / "exam")
    student = next(
        row for row in infoexam.grade(folder, folder / "scans", feedback=False).totals.items() if row[1]
    )
    page = cv2.imread(str(folder / "scans" / "page-1.png"), cv2.IMREAD_GRAYSCALE)
    scale = page.shape[1] / 210
    page[: round(18 * scale), round(169 * scale) : round(193 * scale)] = 255
    cv2.imwrite(str(folder / "scans" / "page-1.png"), page)
    (note,) = (each for each in infoexam.grade(folder, feedback=False).notices if "page-1.png" in each)
    assert f"probably page 1 of {student[0]}'s sheet" in note
