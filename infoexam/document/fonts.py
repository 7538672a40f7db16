"""Which font has a character. Neither engine stops, and Typst does not even warn, when none has."""

import unicodedata
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import NamedTuple

from infoexam.document.plain import printable

MAX_CHARACTERS_NAMED = 8

_EAST_ASIAN = {"Hani", "Hira", "Kana", "Hang", "Bopo"}


class _Face(NamedTuple):
    family: str
    path: str
    index_in_file: int


def font_warnings(texts: Iterable[str]) -> list[str]:
    """One warning for each font that the texts need and this machine lacks."""
    characters: set[str] = set()
    for text in texts:
        if not text.isascii():
            characters.update(printable(text))
    missing: dict[str, list[str]] = {}
    for character in sorted(characters):
        if not character.isascii() and not _is_covered(character):
            missing.setdefault(_font_to_install(character), []).append(character)
    return [_warning(font, found) for font, found in missing.items()]


def _warning(font: str, characters: list[str]) -> str:
    named = ", ".join(f"{c} (U+{ord(c):04X})" for c in characters[:MAX_CHARACTERS_NAMED])
    more = len(characters) - MAX_CHARACTERS_NAMED
    if more > 0:
        named += f" and {more} more"
    remedy = f"install the font {font}" if font else "retype the text in standard characters"
    return f"no installed font has {named}, so an empty box is printed instead; {remedy}"


def _is_covered(character: str) -> bool:
    from infoexam.document.typst.engine import is_embedded

    unseen = unicodedata.category(character) in ("Cf", "Zs") or "\ufe00" <= character <= "\ufe0f"
    return unseen or is_embedded(character) or family_for(character) is not None


def script_of(character: str) -> str:
    """The four-letter code of the character's script, or "" if it belongs to no one script."""
    from fontTools.unicodedata import script

    code: str = script(character)
    return "" if code in ("Zyyy", "Zinh", "Zzzz") else code


def script_name(character: str) -> str:
    """The character's script as the names of fonts have it, such as "Devanagari" or "CJK", or else ""."""
    from fontTools import unicodedata as scripts

    code = script_of(character)
    if code in _EAST_ASIAN:
        return "CJK"
    return scripts.script_name(code) if code else ""


def _font_to_install(character: str) -> str:
    if unicodedata.category(character) in ("Co", "Cn"):
        return ""
    name = script_name(character)
    if not name:
        return "Noto Emoji" if character >= "\U0001f300" else "Noto Sans Symbols"
    return "Noto Serif" if name in ("Latin", "Greek", "Cyrillic") else f"Noto Sans {name}"


@lru_cache(maxsize=4096)
def family_for(character: str) -> str | None:
    """An installed family that has the character, preferring a serif made for its script."""
    name = script_name(character)

    def preference(face: _Face) -> tuple[bool, bool, bool, int]:
        is_for_script = bool(name) and name in face.family
        is_general = face.family in ("Noto Serif", "DejaVu Serif", "DejaVu Sans", "Times New Roman")
        return not is_for_script, not is_general, "Serif" not in face.family, len(face.family)

    for face in sorted(_faces(), key=preference):
        if ord(character) in _code_points(face.path, face.index_in_file):
            return face.family
    return None


@cache
def _faces() -> list[_Face]:
    """The most regular face of each installed family."""
    from infoexam.document.typst.engine import all_fonts

    faces = {}
    fonts = all_fonts().fonts()
    for font in sorted(fonts, key=lambda f: (f.style != "normal", abs(f.weight - 400), abs(f.stretch - 1))):
        # Last Resort has a placeholder for every character.
        is_last_resort = "lastresort" in font.family.lower().replace(" ", "")
        if font.path and font.family not in faces and not is_last_resort:
            faces[font.family] = _Face(font.family, font.path, font.index)
    return sorted(faces.values())


@cache
def _code_points(path: str, index: int) -> frozenset[int]:
    from fontTools.ttLib import TTFont

    try:
        with TTFont(path, fontNumber=index, lazy=True) as font:
            return frozenset(font.getBestCmap() or ())
    except Exception:  # A damaged font can fail in any way, and only means one font fewer.
        return frozenset()
