"""One page of a file as a grey picture of a workable size."""

from pathlib import Path
from typing import Any

import cv2
import numpy as np
from cv2.typing import MatLike
from PIL import ExifTags, Image, ImageOps

from infoexam.sheets.reading.scan_files import (
    check_pixels,
    is_heif,
    is_pdf,
    opened_heif,
    opened_pdf,
    opened_picture,
)
from infoexam.sheets.reading.tones import tones_of

# About 200 dpi for a page that fills the picture. More shows a bubble no better.
PDF_SIDE = 2400
LONGEST_SIDE = 3600

_ON_ITS_SIDE = (5, 6, 7, 8)


def grey_page(path: Path, index: int) -> MatLike:
    """The page at this index of a PDF or picture file, in grey and no larger than is useful."""
    if is_pdf(path):
        return _from_pdf(path, index)
    return _from_heif(path, index) if is_heif(path) else _from_picture(path, index)


def scaled(grey: MatLike, factor: float) -> MatLike:
    """A picture resized by a factor.

    Halving averages and is quick, so only what remains of the factor is left to interpolation.
    """
    size = max(1, round(grey.shape[1] * factor)), max(1, round(grey.shape[0] * factor))
    while grey.shape[1] > 1.6 * size[0] and min(grey.shape) > 1:
        even = grey[: grey.shape[0] // 2 * 2, : grey.shape[1] // 2 * 2]
        grey = cv2.resize(even, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA)
    return cv2.resize(grey, size, interpolation=cv2.INTER_LINEAR)


def _from_pdf(path: Path, index: int) -> MatLike:
    from pypdfium2.raw import FPDF_PAGEOBJ_IMAGE

    with opened_pdf(path) as pdf:
        page = pdf[index]
        pictures = list(page.get_objects([FPDF_PAGEOBJ_IMAGE]))
        for picture in pictures:
            check_pixels(*picture.get_px_size())
        own = _own_side(pictures[0]) if len(pictures) == 1 else 0
        scale = ((own or PDF_SIDE) - 0.01) / max(*page.get_size(), 1)
        # Smoothing would give a black-and-white scan greys that it never had.
        exact = bool(own) and _fills(pictures[0], page)
        bitmap = page.render(scale=scale, grayscale=True, no_smoothimage=exact)
        return _workable(np.array(bitmap.to_numpy()).reshape(bitmap.height, bitmap.width))


def _own_side(picture: Any) -> int:
    """A lone picture is taken at its own size where that will do, which is sharper and quicker."""
    side = int(max(picture.get_px_size()))
    photograph = {"DCTDecode", "JPXDecode"} & set(picture.get_filters())
    return side if 1600 <= side <= (LONGEST_SIDE if photograph else 2 * LONGEST_SIDE) else 0


def _fills(picture: Any, page: Any) -> bool:
    left, bottom, right, top = picture.get_bounds()
    return bool(0.99 < max(right - left, top - bottom) / max(*page.get_size(), 1) < 1.01)


def _from_heif(path: Path, index: int) -> MatLike:
    """The decoder itself turns the picture upright."""
    with opened_heif(path) as heif:
        check_pixels(*heif[index].size)
        return _workable(_grey(heif[index].to_pillow()))


def _from_picture(path: Path, index: int) -> MatLike:
    with opened_picture(path) as picture:
        picture.seek(index)
        check_pixels(*picture.size)
        # A JPEG can skip its colour, and halve its size, as it is decoded.
        share = min(1, PDF_SIDE / max(picture.size))
        picture.draft("L", (int(picture.width * share) or 1, int(picture.height * share) or 1))
        across, down = (float(dpi or 1) for dpi in picture.info.get("dpi", (1, 1)))
        if picture.getexif().get(ExifTags.Base.Orientation) in _ON_ITS_SIDE:
            across, down = down, across
        picture.load()
        ImageOps.exif_transpose(picture, in_place=True)
        return _workable(_grey(picture), across / down)


def _grey(picture: Image.Image) -> MatLike:
    if picture.mode.startswith(("I", "F")):
        # Sixteen bits often hold only ten or twelve.
        deep = np.asarray(picture, np.float32)
        grey = cv2.convertScaleAbs(deep, alpha=255 / (float(deep.max()) or 1))
        # At this depth, Pillow leaves a TIFF whose zero is white as a negative.
        negative = picture.getexif().get(ExifTags.Base.PhotometricInterpretation) == 0
        return cv2.bitwise_not(grey) if negative else grey
    if picture.has_transparency_data:
        shade, opacity = cv2.split(np.asarray(picture.convert("LA")))
        return cv2.bitwise_not(cv2.multiply(cv2.bitwise_not(shade), opacity, scale=1 / 255))
    return np.asarray(picture.convert("L"))


def _workable(grey: MatLike, tallness: float = 1) -> MatLike:
    """The picture with square pixels, and within `LONGEST_SIDE`.

    `tallness` is a pixel's height over its width: a fax has half as many lines as columns to the inch.
    """
    height, width = map(float, grey.shape)
    if 1.3 < tallness < 2.5:
        height *= tallness
    elif 1.3 < 1 / tallness < 2.5:
        width /= tallness
    shrink = min(1, LONGEST_SIDE / max(height, width))
    size = max(1, round(width * shrink)), max(1, round(height * shrink))
    if size == grey.shape[::-1]:
        return grey
    resized = cv2.resize(grey, size, interpolation=cv2.INTER_AREA)
    # A scan that was cut at a threshold stays so, with even its smallest specks.
    if tones_of(grey) == "threshold":
        return cv2.threshold(resized, 180, 255, cv2.THRESH_BINARY)[1]
    return resized
