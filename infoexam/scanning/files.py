"""Which files hold scans, and how many pages each has."""

import threading
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from infoexam.errors import InputError

if TYPE_CHECKING:
    from PIL.Image import Image

MAX_SCAN_BYTES = 2_000_000_000
MAX_PAGES = 5_000
MAX_PIXELS = 80_000_000

_TOO_LARGE = f"it has more than {MAX_PIXELS:,} pixels, which is the limit; save it at a lower resolution"
_FORMATS = ("JPEG", "PNG", "TIFF")
# HEIC cannot be read, but is what an iPhone saves, and so must be named rather than passed over.
_ENDINGS = (".pdf", ".tif", ".tiff", ".jpg", ".jpeg", ".png", ".heic", ".heif")
# PDFium may be used by one thread at a time, and the server has several.
_PDFIUM = threading.Lock()


class BadScan(Exception):
    """A file or page that cannot be read. The message says why; the rest of the batch goes on."""


def is_scan(path: Path) -> bool:
    """Whether it is a scan, or a folder of them with no typed answers."""
    if not path.is_dir():
        return path.suffix.lower() in _ENDINGS
    endings = {file.suffix.lower() for file in _visible_files(path)}
    return bool(endings.intersection(_ENDINGS)) and not endings & {".txt", ".yaml", ".yml"}


def scan_files(paths: Sequence[Path]) -> list[Path]:
    """The files named, and the scans in the folders named, each once."""
    found: dict[Path, Path] = {}
    for path in paths:
        if not path.exists():
            raise InputError(f"there is no file {path}; check the name")
        for file in filter(is_scan, _visible_files(path)) if path.is_dir() else [path]:
            if (size := file.stat().st_size) > MAX_SCAN_BYTES:
                raise InputError(
                    f"{file} has {size // 10**6:,} MB; the limit is {MAX_SCAN_BYTES // 10**6:,} MB. "
                    "Scan in smaller batches, or at 200 dpi"
                )
            found.setdefault(file.resolve(), file)
    return list(found.values())


def _visible_files(folder: Path) -> list[Path]:
    return sorted(
        path
        for path in folder.rglob("*")
        if path.is_file() and not any(part.startswith(".") for part in path.relative_to(folder).parts)
    )


def is_pdf(path: Path) -> bool:
    with path.open("rb") as file:
        return b"%PDF-" in file.read(1024)


def page_count(path: Path) -> int:
    count = 1
    if is_pdf(path):
        with opened_pdf(path) as pdf:
            count = len(pdf)
    else:
        with opened_picture(path) as picture:
            # A phone's JPEG may hold a preview or a depth map, which are not pages.
            while picture.format == "TIFF" and count <= MAX_PAGES and _has_page(picture, count):
                count += 1
    if count > MAX_PAGES:
        raise InputError(f"{path} has more than {MAX_PAGES:,} pages, which is the limit; split it")
    return count


def _has_page(picture: "Image", index: int) -> bool:
    try:
        picture.seek(index)
    except EOFError:
        return False
    return True


def check_pixels(width: int, height: int) -> None:
    if width * height > MAX_PIXELS:
        raise BadScan(_TOO_LARGE)


@contextmanager
def opened_pdf(path: Path) -> Iterator[Any]:
    import pypdfium2

    try:
        with _PDFIUM, pypdfium2.PdfDocument(path) as pdf:
            yield pdf
    except pypdfium2.PdfiumError:
        raise BadScan("the PDF is damaged, or has a password; scan it again") from None


@contextmanager
def opened_picture(path: Path) -> Iterator["Image"]:
    from PIL import Image, UnidentifiedImageError

    try:
        with warnings.catch_warnings(action="ignore"), Image.open(path, formats=_FORMATS) as picture:
            yield picture
    except Image.DecompressionBombError:
        raise BadScan(_TOO_LARGE) from None
    except UnidentifiedImageError:
        raise BadScan("it is not a PDF, TIFF, JPEG or PNG; save it as one of those") from None
    except (OSError, ValueError, SyntaxError, EOFError, TypeError, KeyError):
        raise BadScan("the picture is damaged or cut short; scan it again") from None
