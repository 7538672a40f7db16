"""One page of a file as a grey picture of a workable size."""

from pathlib import Path

import cv2
import numpy as np
from cv2.typing import MatLike

from infoexam.scanning.files import check_pixels, is_pdf, opened_pdf, opened_picture

# About 200 dpi for a page that fills the picture. More shows a bubble no better.
PDF_SIDE = 2400
LONGEST_SIDE = 3600


def grey_page(path: Path, index: int) -> MatLike:
    return _from_pdf(path, index) if is_pdf(path) else _from_picture(path, index)


def _from_pdf(path: Path, index: int) -> MatLike:
    from pypdfium2.raw import FPDF_PAGEOBJ_IMAGE

    with opened_pdf(path) as pdf:
        page = pdf[index]
        sizes = [picture.get_px_size() for picture in page.get_objects([FPDF_PAGEOBJ_IMAGE])]
        for size in sizes:
            check_pixels(*size)
        # A lone picture is taken at its own size where that will do, which is sharper and quicker.
        side = max(sizes[0]) if len(sizes) == 1 and 1600 <= max(sizes[0]) <= LONGEST_SIDE else PDF_SIDE
        bitmap = page.render(scale=(side - 0.01) / max(*page.get_size(), 1), grayscale=True)
        return np.array(bitmap.to_numpy()).reshape(bitmap.height, bitmap.width)


def _from_picture(path: Path, index: int) -> MatLike:
    with opened_picture(path) as picture:
        picture.seek(index)
        check_pixels(*picture.size)
        # A JPEG can skip its colour, and halve its size, as it is decoded.
        share = min(1, PDF_SIDE / max(picture.size))
        picture.draft("L", (int(picture.width * share) or 1, int(picture.height * share) or 1))
        across, down = (float(dpi or 1) for dpi in picture.info.get("dpi", (1, 1)))
        if picture.mode.startswith("I"):
            grey = cv2.convertScaleAbs(np.asarray(picture).astype(np.uint16), alpha=1 / 257)
        elif picture.has_transparency_data:
            shade, opacity = cv2.split(np.asarray(picture.convert("LA")))
            grey = cv2.bitwise_not(cv2.multiply(cv2.bitwise_not(shade), opacity, scale=1 / 255))
        else:
            grey = np.asarray(picture.convert("L"))
    # A fax has half as many lines to the inch down the page as across it.
    stretch = across / down if 1.3 < across / down < 2.5 else 1
    shrink = min(1, LONGEST_SIDE / max(grey.shape))
    if shrink == stretch == 1:
        return grey
    size = max(1, round(grey.shape[1] * shrink)), max(1, round(grey.shape[0] * shrink * stretch))
    return cv2.resize(grey, size, interpolation=cv2.INTER_AREA)
