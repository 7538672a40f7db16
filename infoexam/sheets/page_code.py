"""What a page's two codes say: the exam, the layout, the paper and the page. None of it is secret."""

import re
from base64 import b32encode
from dataclasses import dataclass
from hashlib import sha256

_CODE = re.compile(r"INFOEXAM:(\w{1,16}):(\w{1,16}):(\w{1,16}):([1-9]\d{0,2})", re.ASCII)
# The number of the size of rectangular code that `SPARE_SIZE` is for.
_R11X59 = 13


def short_hash(text: str) -> str:
    """A short name for a text: fifty bits, in the capitals and digits that a QR code holds best."""
    return b32encode(sha256(text.encode(errors="replace")).digest()).decode()[:10]


@dataclass(frozen=True, slots=True)
class PageCode:
    """Which page of which sheet this is, as its QR code says.

    `layout` and `paper` are short hashes, the second of the paper's id. Pages count from 1.
    """

    exam: str
    layout: str
    paper: str
    page: int

    @property
    def text(self) -> str:
        return f"INFOEXAM:{self.exam}:{self.layout}:{self.paper}:{self.page}"


def parse_code(text: str) -> PageCode | None:
    """The page that a QR code's text names, or None if the code is not one of ours.

    >>> parse_code("INFOEXAM:3FA2:AB:CD:2").page, parse_code("a shop's address")
    (2, None)
    """
    found = _CODE.fullmatch(text)
    return found and PageCode(found[1], found[2], found[3], int(found[4]))


def qr_modules(code: PageCode, *, spare: bool = False) -> list[bytes]:
    """The rows of a page's QR code, or of its `spare` at the foot, with 0 for a dark module."""
    import zxingcpp

    if spare:
        symbol = zxingcpp.create_barcode(code.text, zxingcpp.BarcodeFormat.RMQRCode, version=_R11X59)
    else:
        symbol = zxingcpp.create_barcode(code.text, zxingcpp.BarcodeFormat.QRCode, ec_level="Q")
    written = zxingcpp.write_barcode_to_image(symbol, add_quiet_zones=False)
    image = memoryview(written)  # type: ignore[arg-type]
    data, size = image.tobytes(), image.nbytes // len(image)
    return [data[start : start + size] for start in range(0, len(data), size)]
