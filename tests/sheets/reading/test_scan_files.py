"""The files that scanners and phones save, opened as the pictures that a viewer shows."""

import shutil
import sys

import numpy as np
import pytest
from PIL import Image

import infoexam
from infoexam.sheets.reading import batch
from infoexam.sheets.reading.raster import grey_page
from infoexam.sheets.reading.scan_files import BadScan, page_indices, scan_files
from tests.support.exams import DATA, read_rows
from tests.support.sheets import Printed, full_marks

pytestmark = pytest.mark.slow

UPRIGHT = np.random.default_rng(0).choice(np.array([0, 255], np.uint8), (24, 16))
# From the TIFF specification: the sides of the picture that the stored first row and first column are.
STORED = {
    1: UPRIGHT,
    2: UPRIGHT[:, ::-1],
    3: UPRIGHT[::-1, ::-1],
    4: UPRIGHT[::-1],
    5: UPRIGHT.T,
    6: UPRIGHT.T[::-1],
    7: UPRIGHT.T[::-1, ::-1],
    8: UPRIGHT.T[:, ::-1],
}
ORIENTATION, SUBFILE_TYPE, PHOTOMETRIC = 274, 254, 262


def picture(pixels, mode):
    if mode == "I;16":
        return Image.fromarray(pixels.astype(np.uint16) * 257)
    return Image.fromarray(pixels).convert(mode)


@pytest.mark.parametrize("orientation", STORED)
@pytest.mark.parametrize(
    ("mode", "compression"),
    [("L", "raw"), ("L", "tiff_lzw"), ("1", "raw"), ("1", "group4"), ("I;16", "raw"), ("RGB", "raw")],
)
def test_every_page_of_a_tiff_is_turned_as_its_tag_says(tmp_path, orientation, mode, compression):
    first, second = picture(STORED[orientation], mode), picture(255 - STORED[orientation], mode)
    options = {"tiffinfo": {ORIENTATION: orientation}, "compression": compression}
    first.save(path := tmp_path / "a.tif", save_all=True, append_images=[second], **options)
    assert [grey_page(path, index).tolist() for index in page_indices(path)] == [
        UPRIGHT.tolist(),
        (255 - UPRIGHT).tolist(),
    ]


@pytest.mark.parametrize("orientation", STORED)
@pytest.mark.parametrize("ending", ["jpg", "png", "webp"])
def test_a_photograph_is_turned_as_its_tag_says(tmp_path, orientation, ending):
    exif = Image.Exif()
    exif[ORIENTATION] = orientation
    picture(STORED[orientation], "L").save(path := tmp_path / f"a.{ending}", exif=exif, quality=100)
    assert np.array_equal(grey_page(path, 0) > 128, UPRIGHT > 128)


@pytest.mark.parametrize(("orientation", "dpi"), [(1, (200, 100)), (6, (100, 200))])
def test_a_fax_is_stretched_down_the_page(tmp_path, orientation, dpi):
    picture(STORED[orientation], "1").save(tmp_path / "a.tif", dpi=dpi, tiffinfo={ORIENTATION: orientation})
    assert np.array_equal(grey_page(tmp_path / "a.tif", 0), UPRIGHT.repeat(2, axis=0))


@pytest.mark.parametrize(
    ("pixels", "tags"),
    [
        (UPRIGHT.astype(np.uint16) * 16, {}),
        ((UPRIGHT.astype(np.uint16) * 257).astype(">u2"), {}),
        ((255 - UPRIGHT).astype(np.uint16) * 257, {PHOTOMETRIC: 0}),
        (UPRIGHT.astype(np.float32) / 255, {}),
    ],
    ids=["twelve bits", "big-endian", "zero is white", "floats"],
)
def test_a_deep_tiff_keeps_its_shades(tmp_path, pixels, tags):
    Image.fromarray(pixels).save(tmp_path / "a.tif", tiffinfo=tags)
    assert np.array_equal(grey_page(tmp_path / "a.tif", 0), UPRIGHT)


def test_a_tiffs_thumbnail_is_no_page(tmp_path):
    page, thumbnail = picture(UPRIGHT, "L"), picture(UPRIGHT[::2, ::2], "L")
    thumbnail.encoderinfo = {"tiffinfo": {SUBFILE_TYPE: 1}}
    page.save(tmp_path / "a.tif", save_all=True, append_images=[thumbnail, page.copy()])
    assert page_indices(tmp_path / "a.tif") == [0, 2]


@pytest.mark.parametrize("name", ["a.jfif", "a.JPE", "a.JPG", "a.webp", "a.BMP", "a.gif", "a.pgm", "a.avif"])
def test_other_pictures_are_found_in_a_folder_and_opened(tmp_path, name):
    picture(UPRIGHT, "L").save(tmp_path / name, quality=100)
    (tmp_path / "Thumbs.db").touch()
    (path,) = scan_files([tmp_path])
    assert np.array_equal(grey_page(path, 0) > 128, UPRIGHT > 128)


@pytest.mark.parametrize("name", ["IMG_0001.HEIC", "renamed.jpg"])
def test_an_iphones_picture_is_read_like_the_page_it_was_made_from(tmp_path, name):
    """The file is the stored exam's page, encoded on its side with a note to turn it."""
    folder = shutil.copytree(DATA / "format-1" / "exam", tmp_path / "exam")
    photo = shutil.copy(DATA / "photo.heic", tmp_path / name)
    assert infoexam.scan(folder, photo, tmp_path / "photo.csv").to_review == 0
    infoexam.scan(folder, folder / "scans", tmp_path / "page.csv")
    assert read_rows(tmp_path / "photo.csv") == read_rows(tmp_path / "page.csv")


def test_a_heic_that_cannot_be_opened_says_why(tmp_path, monkeypatch):
    (tmp_path / "cut.heic").write_bytes((DATA / "photo.heic").read_bytes()[:2000])
    with pytest.raises(BadScan, match="damaged"):
        grey_page(tmp_path / "cut.heic", 0)
    monkeypatch.setitem(sys.modules, "pi_heif", None)
    with pytest.raises(BadScan, match="save it as JPEG"):
        page_indices(DATA / "photo.heic")


def test_a_mirror_image_with_no_tag_is_read(small, tmp_path):
    scans = Printed(small, "S001").fill_key().save(tmp_path, "a", np.fliplr)
    assert infoexam.grade(small, scans, feedback=False).totals["S001"] == 20


def test_what_an_earlier_reader_kept_is_not_trusted(example, tmp_path, monkeypatch):
    scans = Printed(example, "S001").fill_key().save(tmp_path, "a")
    with monkeypatch.context() as earlier:
        earlier.setattr(batch, "READER", batch.READER - 1)
        infoexam.scan(example, scans, tmp_path / "a.csv")
        for path in (example / batch.READINGS).glob("*.json"):
            path.write_text(path.read_text("utf-8").replace('"text":"', '"text":"1'), "utf-8")
        assert full_marks(infoexam.grade(example, scans, feedback=False))
    assert full_marks(infoexam.grade(example, scans, feedback=False), "S001")
