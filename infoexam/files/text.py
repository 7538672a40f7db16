"""Text files in whatever encoding they were saved."""

import codecs
import re
import stat
import unicodedata
import warnings
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from infoexam.errors import InputError, MachineError

MAX_FILE_BYTES = 50_000_000

# UTF-32 comes first, because its little-endian mark starts with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_LATIN_PAGES = ("cp1252", "cp1250", "cp1254", "cp1257", "mac_roman", "cp850")
_OTHER_PAGES = ("cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "cp949", "gb18030", "big5")
_OTHER_FORMATS = {b"%PDF": "a PDF", b"{\\rtf": "rich text (RTF)", b"PK\x03\x04": "an Office or zip file"}
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")
_ACCENTED_WORD = re.compile(rb"[A-Za-z]{0,40}[\x80-\xff][@-~\x80-\xff]*")
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_DECLARED = re.compile(rb"""<(?:meta|\?xml)[^<>]{0,200}(?:charset|encoding)=["']?([\w-]{1,20})""", re.I)
_SAMPLE_BYTES = 20_000


class GuessedEncoding(UserWarning):
    """A file was not in Unicode, so its letters outside ASCII may be misread."""


class Decoded(NamedTuple):
    """A file's text, with a warning for each thing that may have been misread."""

    text: str
    warnings: tuple[str, ...] = ()


def read_text(path: Path | str, limit: int = MAX_FILE_BYTES) -> str:
    """A file's text, with ``\\n`` line ends. A guessed code page gives a `GuessedEncoding` warning."""
    decoded = decode(read_bytes(path, limit), Path(path).name)
    for message in decoded.warnings:
        warnings.warn(message, GuessedEncoding, stacklevel=2)
    return decoded.text


def read_bytes(path: Path | str, limit: int = MAX_FILE_BYTES) -> bytes:
    """Read a user's file, or say in their terms why it is missing, unreadable or too large."""
    path = Path(path)
    try:
        if stat.S_ISDIR(path.stat().st_mode):
            raise InputError(f"{path} is a folder; give the file itself")
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except (FileNotFoundError, NotADirectoryError):
        raise InputError(f"{path}: no such file; check its name and folder") from None
    except OSError as error:
        raise MachineError(
            f"cannot read {path} ({error.strerror}); close it in any other program and check its permissions"
        ) from None
    if len(data) > limit:
        raise InputError(f"{path} is larger than the limit of {limit / 1e6:g} MB; is it the right file?")
    return data


def decode(data: bytes, name: str) -> Decoded:
    r"""Turn a file's bytes into text with ``\n`` line ends, working out its encoding. `name` is for messages.

    >>> decode("id\r\n".encode("utf-16"), "class.csv")
    Decoded(text='id\n', warnings=())
    """
    for start, kind in _OTHER_FORMATS.items():
        if data.startswith(start):
            raise InputError(f"{name} is {kind}, not plain text; save it as text in UTF-8")
    encoding = _unicode_encoding(data)
    notes: tuple[str, ...] = ()
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding and encoding != "utf-8-sig":
            raise InputError(f"{name} is damaged or is not a text file; save it again in UTF-8") from None
        text, notes = _as_declared(data) or _as_guessed(data, name)
    # Joined files keep their byte-order marks, and old programs end a file with Ctrl-Z.
    text = text.replace("\ufeff", "").rstrip("\x1a\x00")
    # One character pasted into one answer must not stop a whole class from being read.
    text, controls = _CONTROL.subn("\ufffd", text)
    if controls * 30 > len(text):
        raise InputError(f"{name} is not a text file; save it as text in UTF-8")
    if controls:
        notes += (f"{name} holds control characters, which were read as \ufffd",)
    return Decoded(text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n"), notes)


def _as_declared(data: bytes) -> Decoded | None:
    """The text of a web page or XML file that names its own encoding."""
    if declared := _DECLARED.search(data[:_SAMPLE_BYTES]):
        encoding = declared[1].decode().lower()
        # Browsers take this name to mean the Windows page, and so pages are written for it.
        with suppress(LookupError, UnicodeError):
            return Decoded(data.decode("cp1252" if encoding == "iso-8859-1" else encoding))
    return None


def _as_guessed(data: bytes, name: str) -> Decoded:
    text, guess = _guessed(data)
    example = re.search(r"\w{0,20}[^\x00-\x7f\ufeff]\w{0,20}", text)
    shown = example[0] if example else ""
    note = f'{name} is not in UTF-8 and was read as {guess}; if "{shown}" is wrong, save it in UTF-8'
    return Decoded(text, (note,))


def _guessed(data: bytes) -> tuple[str, str]:
    """The text of a file that is not valid UTF-8, and the encoding that was assumed."""
    text = data.decode("utf-8", errors="surrogateescape")
    sample = "".join(word.decode("utf-8", errors="surrogateescape") for word in _accented_words(data))
    strays = len(_STRAY_BYTE.findall(sample))
    beyond_ascii = sum(not char.isascii() for char in sample)
    if beyond_ascii > 2 * strays:  # UTF-8 with something pasted in
        as_cp1252 = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
        return text.translate(as_cp1252), "UTF-8 mixed with cp1252"
    page = _code_page(data)
    return data.decode(page, errors="replace"), page


def _unicode_encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark shows, or the zero bytes of wide ASCII characters."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    sample = data[:_SAMPLE_BYTES].rstrip(b"\0")
    has_few_zeros = sample.count(0) * 20 <= len(sample)
    if has_few_zeros:
        return None
    if not any(sample[2::4] + sample[3::4]) and len(data) % 4 == 0:
        return "utf-32-le"
    if not any(sample[0::4] + sample[1::4]):
        return "utf-32-be"
    return "utf-16-le" if sample[1::2].count(0) > sample[0::2].count(0) else "utf-16-be"


def _accented_words(data: bytes) -> list[bytes]:
    first = re.search(rb"[\x80-\xff]", data)
    start = max(0, first.start() - 40) if first else 0
    return _ACCENTED_WORD.findall(data[start : start + _SAMPLE_BYTES])


def _code_page(data: bytes) -> str:
    """The likeliest code page. A few accents are too little for statistics, so Latin pages go by spelling."""
    words = b" ".join(_accented_words(data))
    high = sum(byte > 127 for byte in words)
    if high * 2 > len(words) and re.search(rb"[\x80-\xff]{3}|(?:[\x81-\x9f].){3}", words):
        from charset_normalizer import from_bytes

        if best := from_bytes(words, cp_isolation=list(_OTHER_PAGES)).best():
            return best.encoding
    return min(_LATIN_PAGES, key=lambda page: _oddities(words.decode(page, errors="replace")))


def _oddities(text: str) -> int:
    """How many characters stand where no Latin spelling would put them."""
    count = 0
    for before, char, after in zip(" " + text, text, text[1:] + " ", strict=False):
        if char.isascii() or char in "\xa0’–—×·µ":
            continue
        if char in "\ufffdƒ" or unicodedata.category(char) == "Lm":
            count += 2
        elif char.isalpha():
            if char.isupper() and before.islower():
                count += 1
        elif after.isalpha():
            opens_a_word = char in "‘“«¿¡°" and not before.isalpha()
            if not opens_a_word:
                count += 1
    return count
