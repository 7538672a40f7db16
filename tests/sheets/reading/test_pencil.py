"""Simulated pencil through an office scanner: no mark is lost in silence, and firm ones stay clean."""

from random import Random

import cv2
import numpy as np
import pytest
from PIL import Image

import infoexam
from benchmarks.scan_office import MODES, office_scan
from benchmarks.scan_pencil import CANCELLINGS, Pencil, PencilWriter
from infoexam.sheets.layout import Field, Grid
from infoexam.sheets.reading.lost_last_mark import longer
from infoexam.sheets.reading.raster import grey_page
from infoexam.sheets.reading.tones import tones_of
from infoexam.sheets.transcript import marks_for
from tests.support.exams import read_rows
from tests.support.sheets import CODEWORD, DPI, SCALE, Printed, parts_of

pytestmark = pytest.mark.slow

WORD = "1.systematic"
SPREAD = [(-0.5, 0.3), (0.4, 0.5), (0.1, -0.6)]
FIRM = Pencil("spiral", 1.2, 0.08, 0.55, uses_boxes=False)


def scanned(folder, page, mode="threshold", dust=0):
    """The cells of the first student, and the columns that go to review."""
    path = folder.parent / "page.png"
    cv2.imwrite(str(path), office_scan(page, SCALE, mode, 140, dust, Random(1)))
    cells = read_rows(infoexam.scan(folder, path, folder.parent / "read.csv").output)[0]
    return cells, {name for name, cell in cells.items() if cell.startswith("??")}


def pencilled(printed, pencil=FIRM, traps=None):
    writer = PencilWriter(printed.pages[0], SCALE, pencil, Random(2))
    for name, part in parts_of(printed.sheet).items():
        _, field = printed.fields[name]
        if field.form != "marks":
            writer.fill(field, marks_for(field, part.kind.shape, part.answer), (traps or {}).get(name, ""))
    return writer.page


def short_word(folder, word=CODEWORD[:-1]):
    """A sheet in black ink whose word lacks its last bit, and the centres of that bit's bubble and box."""
    printed = Printed(folder, "S001").fill_key(but=[WORD])
    printed.fill(WORD, word)
    (grid,) = printed.fields[WORD][1].grids
    return printed, np.array(grid.centre(6, 0)), np.array(grid.box_centre(6))


def speck(page, at):
    x, y = np.round(at * SCALE).astype(int)
    page[y : y + 2, x : x + 2] = 0


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("style", ["spiral", "partial", "tick"])
def test_firm_pencil_and_dust_stay_clean(small, mode, style):
    page = pencilled(Printed(small, "S001"), Pencil(style, 1.2, 0.08, 0.55, uses_boxes=True))
    cells, doubted = scanned(small, page, mode, dust=200)
    assert (cells[WORD], doubted) == (CODEWORD, set())


@pytest.mark.parametrize(
    ("in_bubble", "in_box", "doubted"),
    [(1, 0, False), (0, 1, False), (3, 0, True), (0, 3, True), (1, 1, True)],
)
def test_specks_after_a_word_go_to_review_but_one_is_dust(small, in_bubble, in_box, doubted):
    printed, bubble, box = short_word(small)
    for at in [*(bubble + each for each in SPREAD[:in_bubble]), *(box + each for each in SPREAD[:in_box])]:
        speck(printed.pages[0], at)
    assert scanned(small, printed.pages[0])[1] == ({WORD} if doubted else set())


@pytest.mark.parametrize("mode", MODES)
def test_light_writing_with_no_mark_under_it_goes_to_review(small, mode):
    printed, _, _ = short_word(small)
    writer = PencilWriter(printed.pages[0], SCALE, Pencil("spiral", 0.7, 0, 0.45, True), Random(3))
    writer.answer(printed.fields[WORD][1].grids[0], 6, "1", "only written")
    assert scanned(small, writer.page, mode)[1] == {WORD}


@pytest.mark.parametrize("pressure", [0.3, 0.4, 0.5, 0.6])
@pytest.mark.parametrize("mode", MODES)
def test_a_page_of_light_pencil_is_read_rightly_or_reviewed(small, mode, pressure):
    printed = Printed(small, "S001")
    cells, doubted = scanned(small, pencilled(printed, Pencil("zigzag", pressure, 0.25, 0.5, False)), mode)
    right, _ = scanned(small, printed.fill_key().pages[0], "grey")
    assert {name for name in right if cells[name] != right[name]} <= doubted


@pytest.mark.parametrize(("word", "doubted"), [(CODEWORD[:-1], True), ("001110", False)])
def test_where_one_mark_crumbled_a_word_that_is_one_mark_short_of_right_is_doubted(small, word, doubted):
    printed, _, _ = short_word(small, word)
    (examiners,) = (field for _, field in printed.fields.values() if field.form == "marks")
    for offset in SPREAD:
        speck(printed.pages[0], np.add(examiners.grids[0].centre(0, 1), offset))
    assert (WORD in scanned(small, printed.pages[0])[1]) == doubted


def test_one_more_mark_goes_only_where_there_is_room():
    bits = (Grid(("0", "1"), 2),)
    assert set(longer(Field("a", "words", (bits,) * 3), "01, 1")) == {
        "01, 10",
        "01, 11",
        "01, 1, 0",
        "01, 1, 1",
    }
    number = Grid((".", "5"), 4), Grid(("-", "2"), 1)
    assert set(longer(Field("a", "numbers", (number,)), "5.5")) == {"5.55", "5.5e2"}
    assert set(longer(Field("a", "numbers", (number,)), "5.55e2")) == set()


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("how", CANCELLINGS)
def test_a_cancelled_mark_goes_to_review(small, mode, how):
    assert scanned(small, pencilled(Printed(small, "S001"), traps={WORD: how}), mode)[1] == {WORD}


@pytest.mark.parametrize(
    ("how", "count"), [*((how, 1) for how in CANCELLINGS), ("large X", 7), ("thin X", 7)]
)
def test_cancelled_marks_go_to_review_with_no_others_to_compare(small, how, count):
    printed = Printed(small, "S001")
    writer = PencilWriter(printed.pages[0], SCALE, FIRM, Random(5))
    for place, bit in enumerate(CODEWORD[:count]):
        writer.answer(printed.fields[WORD][1].grids[0], place, bit, how)
    assert WORD in scanned(small, writer.page, "grey")[1]


@pytest.mark.parametrize(("ending", "times"), [("pdf", 1), ("pdf", 4), ("tif", 4), ("jpg", 1)])
def test_a_thresholded_scan_is_known_as_one_however_it_is_saved(built, tmp_path, ending, times):
    page = cv2.resize(Printed(built / "small", "S001").pages[0], None, fx=times, fy=times)
    Image.fromarray(page > 160).save(path := tmp_path / f"a.{ending}", dpi=(DPI * times,) * 2)
    assert tones_of(grey_page(path, 0)) == "threshold"


def test_pencil_that_only_thickens_the_ring_goes_to_review(small):
    printed, bubble, _ = short_word(small)
    page, graphite = printed.pages[0], np.zeros_like(printed.pages[0])
    cv2.circle(graphite, np.round(bubble * SCALE - 0.5).astype(int), round(1.9 * SCALE), 100, cv2.FILLED)
    assert scanned(small, cv2.multiply(page, 255 - graphite, scale=1 / 255))[1] == {WORD}


def test_a_grey_scan_replaces_a_black_and_white_one_that_lost_marks(small, tmp_path):
    page = pencilled(Printed(small, "S001"), Pencil("zigzag", 0.45, 0.2, 0.5, uses_boxes=False))
    for mode in "threshold", "grey":
        cv2.imwrite(str(tmp_path / f"{mode}.png"), office_scan(page, SCALE, mode, 140, 0, Random(1)))
    assert infoexam.scan(small, tmp_path / "threshold.png", tmp_path / "a.csv").to_review
    both = infoexam.scan(small, [tmp_path / "threshold.png", tmp_path / "grey.png"], tmp_path / "b.csv")
    assert both.to_review == 0 and read_rows(both.output)[0][WORD] == CODEWORD
