"""Find what a reader would see as wrong in a finished PDF: ink in the margins, and missing glyphs."""

import ctypes
import re
from collections.abc import Iterator

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from infoexam.document.fitting import FOOTER_SIZE, POINT
from infoexam.document.model import MARGIN

# Millimetres that an italic letter, an accent or half a stroke may stand proud.
_TOLERANCE = 1.2

Bounds = tuple[float, float, float, float]


def page_faults(pdf: bytes) -> list[str]:
    """The faults of each page. One without "Page x of y" is a sheet, whose ink need only be on the page."""
    document = pdfium.PdfDocument(pdf)
    try:
        return [
            f"page {number}: {fault}"
            for number, page in enumerate(document, 1)
            for fault in dict.fromkeys(_faults(page))
        ]
    finally:
        document.close()


def _faults(page: pdfium.PdfPage) -> Iterator[str]:
    text = page.get_textpage()
    width, height = (length * POINT for length in page.get_size())
    margin = MARGIN if re.search(r"Page\s*\d+\s*of\s*\d+", text.get_text_range()) else 0
    for item in page.get_objects():
        if item.type == raw.FPDF_PAGEOBJ_FORM:
            continue
        left, bottom, right, top = _bounds(item)
        is_text = item.type == raw.FPDF_PAGEOBJ_TEXT
        beyond = {"left": margin - left, "right": right - width + margin, "top": top - height + margin}
        beyond["bottom"] = (0 if is_text and _is_footer(item) else margin) - bottom
        for side, distance in beyond.items():
            if distance > _TOLERANCE and (right > left or top > bottom):
                what = "text" if is_text else "a line or picture"
                yield f"{what} is {distance:.0f} mm beyond the {side} {'margin' if margin else 'edge'}"
    for index in range(text.count_chars()):
        if _is_missing(text, index):
            yield f'a glyph is missing near "{text.get_text_range(max(0, index - 12), 12).strip()}"'
            break


def _bounds(item: pdfium.PdfObject) -> Bounds:
    bounds = item.get_bounds()
    while (item := item.container) is not None:
        bounds = item.get_matrix().on_rect(*bounds)
    left, bottom, right, top = (length * POINT for length in bounds)
    return left, bottom, right, top


def _is_footer(item: pdfium.PdfObject) -> bool:
    size = ctypes.c_float()
    raw.FPDFTextObj_GetFontSize(item, size)
    return bool(abs(size.value * abs(item.get_matrix().a) - FOOTER_SIZE) < 0.05)


def _is_missing(text: pdfium.PdfTextPage, index: int) -> bool:
    """Glyph 0 stands for no character, or, from lualatex, for a replacement or private one."""
    code = raw.FPDFText_GetUnicode(text, index)
    if code not in (0, 0xFFFD, 0xFFFF) or raw.FPDFText_IsGenerated(text, index):
        return False
    # TeX's font of large brackets really has one in slot 0.
    font = ctypes.create_string_buffer(200)
    raw.FPDFText_GetFontInfo(text, index, font, len(font), None)
    return not re.search(b"MathExtension|CMEX", font.value)
