"""Between an answer and the symbols that are marked for it: one string, or a blank, for each place."""

import re
from collections.abc import Sequence
from itertools import islice, zip_longest
from typing import Any

from infoexam.answers import shapes
from infoexam.answers.number_rule import magnitude
from infoexam.sheets.layout import TICK, Entry, Field

Marks = tuple[tuple[str, ...], ...]
"""For each of a field's grids, the symbol marked in each place; "" where there is none."""

_FIGURES = re.compile(r"-?(?:\d+\.?\d*|\.\d+)")
_POWER = re.compile(r"(?:-?\d+)?")


class Unclear(ValueError):
    """Marks that make no one answer. The message says why."""


def transcript(field: Field, marks: Marks) -> str:
    """The answer as a student would type it, or the examiner's mark; "" if nothing is marked."""
    rest = iter(marks)
    texts = []
    for entry in field.entries:
        texts.append(_entry_text(field, list(islice(rest, len(entry)))))
    while texts and not texts[-1]:
        texts.pop()
    if "" in texts:
        raise Unclear(f"entry {texts.index('') + 1} is empty, but a later one is not")
    if not field.row:
        return ", ".join(texts)
    rows = [texts[start : start + field.row] for start in range(0, len(texts), field.row)]
    return "; ".join(map(", ".join, rows))


def legible(field: Field, marks: Marks) -> bool:
    """Whether the marks make an answer."""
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
            return _examiners_text(field, places)
        case "numbers":
            return _number_text(*marks)
        case "polynomials":
            return _polynomial_text(field, places)
        case "ticks":
            return ", ".join(name for name, tick in zip(field.terms, places, strict=True) if tick)
        case "words" if not places[0]:
            raise Unclear("a word's first place has no mark")
        case "wholes":
            return str(int(_run(places)))
    return _run(places)


def _examiners_text(field: Field, places: Sequence[str]) -> str:
    total = round(sum(float(symbol) for symbol in places if symbol), 2)
    if total > field.maximum:
        raise Unclear(f"the examiner's mark is {total:g}, out of {field.maximum:g}")
    return f"{total:g}"


def _number_text(figure_places: Sequence[str], power_places: Sequence[str] = ()) -> str:
    figures, power = _run(figure_places), _run(power_places)
    if not _FIGURES.fullmatch(figures) or not _POWER.fullmatch(power):
        shown = f"{figures} {power}".strip()
        raise Unclear(f'"{shown}" is not a number')
    figures = figures.rstrip(".")
    return f"{figures}e{power}" if power else figures


def _polynomial_text(field: Field, places: Sequence[str]) -> str:
    _run(places)  # only to refuse a gap
    if not places[field.terms.index("1")]:
        raise Unclear("the constant term has no mark, so the others may be out of place")
    terms = [term for term, bit in zip(field.terms, places, strict=True) if bit == "1"]
    return " + ".join(terms) or "0"


def _run(places: Sequence[str]) -> str:
    """The marked symbols, which must stand side by side."""
    marked = [index for index, symbol in enumerate(places) if symbol]
    if marked and marked[-1] - marked[0] >= len(marked):
        raise Unclear("a place between two marks has none")
    return "".join(places)


def marks_for(field: Field, shape: shapes.Shape, value: Any) -> Marks | None:
    """How a careful student fills in an answer, or None if the field cannot hold it."""
    if isinstance(shape, shapes.Ticks):
        return _placed(field, [[TICK if name in value else "" for name in shape.names]])
    values = shapes.entries_of(shape, value)
    if len(values) > len(field.entries):
        return None
    cell = shapes.cell_of(shape)
    pairs = zip(field.entries, values, strict=False)
    return _placed(field, [_symbols(field, entry, cell, each) for entry, each in pairs])


def marks_for_id(field: Field, student: str) -> Marks | None:
    """How a student fills in their id, or None if the field cannot hold it."""
    return _placed(field, [list(student)])


def marks_for_examiner(field: Field, marks: float) -> Marks | None:
    """How the examiner fills in the most that the field can show without passing `marks`."""
    (entry,) = field.entries
    symbols = []
    for grid in entry:
        affordable = [symbol for symbol in grid.symbols if float(symbol) <= marks + 1e-9]
        symbols.append(max(affordable, key=float, default=""))
        marks -= float(symbols[-1] or 0)
    return _placed(field, [symbols])


def _placed(field: Field, written: Sequence[Sequence[str]]) -> Marks | None:
    """Each entry's symbols shared out over its grids, with blanks after them."""
    marks: list[tuple[str, ...]] = []
    for entry, symbols in zip_longest(field.entries, written, fillvalue=()):
        for grid in entry:
            own, symbols = symbols[: grid.places], symbols[grid.places :]
            if not set(own) <= {"", *grid.symbols}:
                return None
            marks.append((*own, *[""] * (grid.places - len(own))))
        if symbols:
            return None
    return tuple(marks)


def _symbols(field: Field, entry: Entry, cell: shapes.Cell | None, value: Any) -> list[str]:
    match cell:
        case shapes.Real():
            return _number(entry, float(value))
        case shapes.Terms():
            bits = list(f"{value:0{len(field.terms)}b}")
            return bits[::-1] if cell.ascending else bits
        case shapes.Choice() | shapes.Whole() if field.form == "choices":
            return [cell.text(value)]
    return list(str(value))


def _number(entry: Entry, value: float) -> list[str]:
    """With as many figures as there is room for, and a power of ten only where it saves some."""
    places = entry[0].places
    power = _power_of_ten(entry, value)
    figures = _figures(value / 10.0**power, places)
    if not power:
        return list(figures)
    return [*figures, *[""] * (places - len(figures)), *str(power)]


def _power_of_ten(entry: Entry, value: float) -> int:
    figures, *powers = entry
    size = magnitude(value)
    if powers and size < 0 and "-" in powers[0].symbols:
        return size
    if len(f"{value:.0f}") <= figures.places:
        return 0
    return min(size, 10 ** powers[0].places - 1) if powers else size


def _figures(value: float, places: int) -> str:
    text = ""
    for decimals in range(places, -1, -1):
        text = f"{value + 0.0:.{decimals}f}"
        if len(text) <= places:
            break
    is_exact = float(text) == float(f"{value:.12g}")
    if is_exact and "." in text:
        text = text.rstrip("0").rstrip(".")
    return text if float(text) else "0"
