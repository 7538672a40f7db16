"""Between an answer and the symbols that are marked for it: one string, or a blank, for each place."""

import re
from collections.abc import Sequence
from typing import Any

from infoexam.answers import Bits, Counts, Kind, NumberMatrix, Polynomial, YesNo
from infoexam.answers.number_rule import magnitude
from infoexam.sheets.layout import Entry, Field

Marks = tuple[tuple[str, ...], ...]
"""For each of a field's grids, the symbol marked in each place; "" where there is none."""

_FIGURES = re.compile(r"-?(?:\d+\.?\d*|\.\d+)")


class Unclear(ValueError):
    """Marks that make no one answer. The message says why."""


def transcript(field: Field, marks: Marks) -> str:
    """The answer as a student would type it, or the examiner's mark; "" if nothing is marked."""
    rest = iter(marks)
    texts = [_entry_text(field, [next(rest) for _ in entry]) for entry in field.entries]
    while texts and not texts[-1]:
        texts.pop()
    if "" in texts:
        raise Unclear(f"entry {texts.index('') + 1} is empty, but a later one is not")
    row = field.row or len(texts) or 1
    return "; ".join(", ".join(texts[start : start + row]) for start in range(0, len(texts), row))


def legible(field: Field, marks: Marks) -> bool:
    try:
        return bool(transcript(field, marks))
    except Unclear:
        return False


def _entry_text(field: Field, marks: Sequence[tuple[str, ...]]) -> str:
    places = [symbol for grid in marks for symbol in grid]
    if not any(places):
        return ""
    match field.form:
        case "marks":
            if (total := round(sum(float(symbol) for symbol in places if symbol), 2)) > field.maximum:
                raise Unclear(f"the examiner's mark is {total:g}, out of {field.maximum:g}")
            return f"{total:g}"
        case "numbers":
            figures, power = _run(marks[0]), _run(marks[1]) if len(marks) > 1 else ""
            if not _FIGURES.fullmatch(figures) or not re.fullmatch(r"(?:-?\d+)?", power):
                raise Unclear(f'"{" ".join([figures, power]).strip()}" is not a number')
            return figures.rstrip(".") + (f"e{power}" if power else "")
        case "polynomials":
            _run(places)
            if not places[field.terms.index("1")]:
                raise Unclear("the constant term has no mark, so the others may be out of place")
            return " + ".join(t for t, bit in zip(field.terms, places, strict=True) if bit == "1") or "0"
        case "words" if not places[0]:
            raise Unclear("a word's first place has no mark")
        case "wholes":
            return str(int(_run(places)))
    return _run(places)


def _run(places: Sequence[str]) -> str:
    marked = [index for index, symbol in enumerate(places) if symbol]
    if marked and marked[-1] - marked[0] >= len(marked):
        raise Unclear("a place between two marks has none")
    return "".join(places)


def marks_for(field: Field, kind: Kind[Any], value: Any) -> Marks | None:
    """How a careful student fills in the value, or None if the field cannot hold it."""
    listed = isinstance(value, tuple | list) and not isinstance(kind, Bits | Polynomial)
    values = [x for row in value for x in row] if isinstance(kind, NumberMatrix) else value
    values = list(values) if listed else [value]
    if len(values) > len(field.entries):
        return None
    marks: list[tuple[str, ...]] = []
    for index, entry in enumerate(field.entries):
        symbols = _symbols(field, entry, kind, values[index]) if index < len(values) else []
        for grid in entry:
            own, symbols = symbols[: grid.places], symbols[grid.places :]
            if not set(own) <= {"", *grid.symbols}:
                return None
            marks.append((*own, *[""] * (grid.places - len(own))))
        if symbols:
            return None
    return tuple(marks)


def _symbols(field: Field, entry: Entry, kind: Kind[Any], value: Any) -> list[str]:
    match field.form:
        case "numbers":
            return _number(entry, float(value))
        case "polynomials":
            bits = list(f"{value:0{len(field.terms)}b}")
            return bits[::-1] if field.terms[0] == "1" else bits
        case "choices" if isinstance(kind, Counts | YesNo):
            return [kind.text((value,)) if isinstance(kind, Counts) else kind.text(value)]
        case "marks":
            return _examiners(entry, value)
    return list(str(value))


def _number(entry: Entry, value: float) -> list[str]:
    """With as many figures as there is room for, and a power of ten only where it saves some."""
    places, size = entry[0].places, magnitude(value)
    powers = entry[1] if len(entry) > 1 else None
    small = powers is not None and "-" in powers.symbols and size < 0
    large = len(f"{value:.0f}") > places
    power = size if small or large else 0
    if powers and not small:
        power = min(power, 10**powers.places - 1)
    text = ""
    for decimals in range(places, -1, -1):
        if len(text := f"{value / 10.0**power + 0.0:.{decimals}f}") <= places:
            break
    if "." in text and float(text) == float(f"{value / 10.0**power:.12g}"):
        text = text.rstrip("0").rstrip(".")
    text = text if float(text) else "0"
    return [*text, *[""] * (places - len(text)), *str(power)] if power else list(text)


def _examiners(entry: Entry, marks: float) -> list[str]:
    """The most that the rows can show without passing `marks`."""
    symbols = []
    for grid in entry:
        symbols.append(max((s for s in grid.symbols if float(s) <= marks + 1e-9), key=float, default=""))
        marks -= float(symbols[-1] or 0)
    return symbols
