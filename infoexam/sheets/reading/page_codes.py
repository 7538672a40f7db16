"""Finds the code that says what a page is, and which way up: its QR code, or the spare at its foot."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import cv2
import numpy as np
import zxingcpp
from cv2.typing import MatLike

from infoexam.document.model import PAGE_SIZES
from infoexam.sheets.layout import Layout
from infoexam.sheets.page_code import PageCode, parse_code
from infoexam.sheets.reading.raster import scaled

# Near enough for any paper, until the code has said which layout the page has.
_ANY_PAGE = Layout(*PAGE_SIZES["a4"], ())
_FORMATS = zxingcpp.BarcodeFormats([zxingcpp.BarcodeFormat.QRCode, zxingcpp.BarcodeFormat.RMQRCode])


@dataclass(frozen=True)
class FoundCode:
    """A page's code, and where it was seen in the picture.

    `outline` is the code's corners, from its own top left to its top right and on round.
    """

    code: PageCode
    outline: MatLike
    spare: bool

    def printed(self, layout: Layout = _ANY_PAGE) -> MatLike:
        """The same corners on the sheet, in millimetres."""
        left, top, right, bottom = layout.spare_code if self.spare else layout.qr
        return np.array([(left, top), (right, top), (right, bottom), (left, bottom)], np.float32)

    @property
    def scale(self) -> float:
        """Pixels to the millimetre."""
        return float((cv2.contourArea(self.outline) / cv2.contourArea(self.printed())) ** 0.5)

    def mirrored(self) -> "FoundCode":
        """A QR code is also read from its mirror image, and is then outlined as if it were not one."""
        return replace(self, outline=self.outline[[0, 3, 2, 1]])

    @property
    def page_middle(self) -> MatLike:
        """Roughly where in the picture the middle of this code's page is."""
        rough = np.linalg.lstsq(np.c_[self.printed(), np.ones(4)], self.outline, rcond=None)[0]
        return np.asarray((_ANY_PAGE.width / 2, _ANY_PAGE.height / 2, 1) @ rough)


def plain_codes(grey: MatLike) -> list[FoundCode]:
    """Finds a page's codes in the quick ways, which nearly always work."""
    longest = max(grey.shape)
    if longest > 1900:
        found = _codes(grey, scaled(grey, 1600 / longest))
        if found:
            return found
    return _codes(grey, grey)


def obscure_codes(grey: MatLike) -> list[FoundCode]:
    """Finds a page's codes in the slow ways, for those that are small, blurred or speckled."""
    for picture in _retouched(grey):
        if found := _codes(grey, picture):
            return found
    return []


def _retouched(grey: MatLike) -> Iterator[MatLike]:
    """The picture sharpened, smoothed and cut at a threshold, at each of three sizes."""
    for side, blur in (2800, 2.0), (2000, 2.0), (3600, 3.5):
        picture = scaled(grey, side / max(grey.shape))
        yield cv2.addWeighted(picture, 2.5, cv2.GaussianBlur(picture, (0, 0), blur), -1.5, 0)
        smooth = cv2.GaussianBlur(picture, (0, 0), blur / 2)
        yield smooth
        block = side // 120 * 2 + 1
        yield cv2.adaptiveThreshold(smooth, 255, cv2.ADAPTIVE_THRESH_MEAN_C, 0, block, 2)


def _codes(grey: MatLike, picture: MatLike) -> list[FoundCode]:
    """The copies of one page's code that are seen in a version of `grey`, the QR code first."""
    found = []
    for symbol in zxingcpp.read_barcodes(
        picture, _FORMATS, try_rotate=False, try_downscale=False, try_invert=False
    ):
        at = symbol.position
        corners = [(p.x, p.y) for p in (at.top_left, at.top_right, at.bottom_right, at.bottom_left)]
        if code := parse_code(symbol.text):
            outline = np.array(corners, np.float32) * (grey.shape[1] / picture.shape[1])
            found.append(FoundCode(code, outline, symbol.format == zxingcpp.BarcodeFormat.RMQRCode))
    # A photograph of a pile may show the code of the sheet underneath, further from the middle.
    middle = np.array(grey.shape[::-1]) / 2
    found.sort(key=lambda each: float(np.linalg.norm(each.page_middle - middle)))
    return sorted((each for each in found if each.code == found[0].code), key=lambda each: each.spare)
