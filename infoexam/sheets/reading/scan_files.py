"""Which files hold scans, and where their pages are."""

import threading
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import count, islice
from pathlib import Path
from typing import TYPE_CHECKING, Any

from infoexam.errors import InputError

if TYPE_CHECKING:
    from PIL.Image import Image

MAX_SCAN_BYTES = 2_000_000_000
MAX_PAGES = 5_000
MAX_PIXELS = 80_000_000

SCAN_SUFFIXES = (
    *(".pdf", ".tif", ".tiff", ".png", ".jpg", ".jpeg", ".jpe", ".jfif", ".jif", ".heic", ".heif", ".hif"),
    *(".webp", ".avif", ".bmp", ".gif", ".jp2", ".pnm", ".pbm", ".pgm", ".ppm"),
)
"""The endings of the files that are read, in either case. A file's format is told from its content."""
SCAN_FORMATS = "PDF, TIFF, JPEG, PNG or HEIC"

_TOO_LARGE = f"it has more than {MAX_PIXELS:,} pixels, which is the limit; save it at a lower resolution"
_DAMAGED = "the picture is damaged or cut short; scan it again"
_PILLOW_FORMATS = ("JPEG", "PNG", "TIFF", "WEBP", "AVIF", "BMP", "GIF", "JPEG2000", "PPM")
# Scanners and phones save these too, so they are named rather than passed over.
_ENDINGS = (*SCAN_SUFFIXES, ".xps", ".oxps", ".djvu", ".jxl", ".dng")
# A TIFF's tag for the sort of each picture, and its bits for a thumbnail and a mask.
_SUBFILE_TYPE = 254
_NO_PAGE = 0b101
_TYPED_ENDINGS = {".txt", ".yaml", ".yml", ".html", ".htm"}
# PDFium may be used by one thread at a time, and the server has several.
_PDFIUM = threading.Lock()


class BadScan(Exception):
    """A file or page that cannot be read. The message says why; the rest of the batch goes on."""


def is_scan(path: Path) -> bool:
    """Whether a path is a scan, or a folder of them with no typed answers."""
    if not path.is_dir():
        return path.suffix.lower() in _ENDINGS
    endings = {file.suffix.lower() for file in _visible_files(path)}
    return bool(endings.intersection(_ENDINGS)) and not endings & _TYPED_ENDINGS


def scan_files(paths: Sequence[Path]) -> list[Path]:
    """The files named, and the scans in the folders named, each once."""
    found: dict[Path, Path] = {}
    for path in paths:
        if not path.exists():
            raise InputError(f"there is no file {path}; check the name")
        files = filter(is_scan, _visible_files(path)) if path.is_dir() else [path]
        for file in files:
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
    """Whether a file is a PDF, by its content and not its name."""
    with path.open("rb") as file:
        return b"%PDF-" in file.read(1024)


def is_heif(path: Path) -> bool:
    """Whether a file is a phone's HEIC picture, by its content. AVIF, which starts alike, is not."""
    with path.open("rb") as file:
        start = file.read(64)
    return start[4:8] == b"ftyp" and b"avif" not in start


def page_indices(path: Path) -> Sequence[int]:
    """Where in a file its pages are, leaving out thumbnails and previews."""
    indices: Sequence[int] = [0]
    if is_pdf(path):
        with opened_pdf(path) as pdf:
            indices = range(len(pdf))
    elif is_heif(path):
        with opened_heif(path) as heif:
            indices = range(len(heif))
    else:
        with opened_picture(path) as picture:
            # A phone's JPEG may hold a preview or a depth map, which are not pages.
            if picture.format == "TIFF":
                indices = list(islice(_tiff_pages(picture), MAX_PAGES + 1)) or indices
    if len(indices) > MAX_PAGES:
        raise InputError(f"{path} has more than {MAX_PAGES:,} pages, which is the limit; split it")
    return indices


def _tiff_pages(picture: "Image") -> Iterator[int]:
    for index in count():
        try:
            picture.seek(index)
        except EOFError:
            return
        if not picture.getexif().get(_SUBFILE_TYPE, 0) & _NO_PAGE:
            yield index


def check_pixels(width: int, height: int) -> None:
    """Refuses a picture that would take too much memory, before it is decoded."""
    if width * height > MAX_PIXELS:
        raise BadScan(_TOO_LARGE)


@contextmanager
def opened_pdf(path: Path) -> Iterator[Any]:
    """Opens a PDF for this thread alone. Damage found while it is open becomes a `BadScan`."""
    import pypdfium2

    try:
        with _PDFIUM, pypdfium2.PdfDocument(path) as pdf:
            yield pdf
    except pypdfium2.PdfiumError:
        raise BadScan("the PDF is damaged, or has a password; scan it again") from None


@contextmanager
def opened_heif(path: Path) -> Iterator[Any]:
    """Opens a HEIC file. Damage found while it is open becomes a `BadScan`."""
    try:
        import pi_heif
    except ImportError:
        raise BadScan("HEIC needs the package pi-heif, which is not installed; save it as JPEG") from None
    try:
        yield pi_heif.open_heif(path)
    except (ValueError, SyntaxError, EOFError, RuntimeError):
        raise BadScan(_DAMAGED) from None


@contextmanager
def opened_picture(path: Path) -> Iterator["Image"]:
    """Opens any other picture with Pillow. Damage found while it is open becomes a `BadScan`."""
    from PIL import Image, UnidentifiedImageError

    # Given a name, Pillow maps a plain TIFF into memory, and then garbles one that is tagged as on its side.
    with path.open("rb") as file, warnings.catch_warnings(action="ignore"):
        try:
            with Image.open(file, formats=_PILLOW_FORMATS) as picture:
                yield picture
        except Image.DecompressionBombError:
            raise BadScan(_TOO_LARGE) from None
        except UnidentifiedImageError:
            raise BadScan(f"it is not a {SCAN_FORMATS}; save it as one of those") from None
        except (OSError, ValueError, SyntaxError, EOFError, TypeError, KeyError, RuntimeError):
            raise BadScan(_DAMAGED) from None
