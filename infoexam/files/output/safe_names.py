"""File names that are safe on every system."""

import hashlib
import re
import unicodedata

MAX_STEM_LENGTH = 60

# Never two hyphens together: those set off the hash, so no plain id can pass for a changed one.
_PLAIN = re.compile(r"[A-Za-z0-9]+(?:[-_][A-Za-z0-9]+)*")
_WINDOWS_DEVICE = re.compile(r"CON|PRN|AUX|NUL|COM\d|LPT\d", re.IGNORECASE)


def file_name(id: str) -> str:
    """Make a file's stem of a student's id: safe on Windows, macOS and Linux, and unlike any other id's.

    Plain ids that differ only in case keep that difference; a roster cannot hold both.

    >>> file_name("1RV22EC001")
    '1RV22EC001'
    >>> file_name("2021/EC/07")[:12]
    '2021-EC-07--'
    """
    if len(id) <= MAX_STEM_LENGTH and _PLAIN.fullmatch(id) and not _WINDOWS_DEVICE.fullmatch(id):
        return id
    unaccented = "".join(
        char for char in unicodedata.normalize("NFKD", id) if not unicodedata.combining(char)
    )
    readable = "-".join(re.findall("[A-Za-z0-9]+", unaccented))[:40].rstrip("-") or "id"
    digest = hashlib.sha256(id.encode("utf-8", "surrogatepass")).hexdigest()
    return f"{readable}--{digest[:10]}"


def portable_name(name: str) -> str:
    """Someone else's file name, changed only as far as every system needs.

    >>> portable_name("C: 10:30.txt"), portable_name("nul.txt")
    ('C_ 10_30.txt', '_nul.txt')
    """
    name = re.sub(r'[<>:"|?*\x00-\x1f]', "_", name).rstrip(". ")
    name = name.encode(errors="replace")[-200:].decode(errors="ignore")
    return f"_{name}" if _WINDOWS_DEVICE.fullmatch(name.split(".")[0]) else name
