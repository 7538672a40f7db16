"""The field for each kind of answer. It depends on the kind alone, so its shape gives nothing away."""

import re
from dataclasses import dataclass
from functools import lru_cache
from string import ascii_uppercase, digits
from typing import Any

from infoexam.answers import (
    BitMatrix,
    Bits,
    CodeTable,
    Count,
    Counts,
    Kind,
    Number,
    NumberMatrix,
    Numbers,
    Polynomial,
    Polynomials,
    Tolerance,
    Words,
    YesNo,
)
from infoexam.document.inline import Math, Rich, rich
from infoexam.sheets.layout import Entry, Field, Form, Grid
from infoexam.templates.authoring.numerals import marks_text
from infoexam.templates.authoring.printed_answer import symbol

ID_COLUMN = "id"
ID_PLACES = 13
# Beyond these, a part is too big to be filled in within a minute or two.
MAX_PLACES = 300
MAX_CHOICES = 11

_LONGEST_GRID = 16
_DIGITS = tuple(digits)
# An amount of information for one symbol, or a level in decibels, never needs a power of ten.
_MODEST_UNIT = re.compile(r"dB|.*/(?:symbol|sample|message|block|use|s?Hz|s/Hz)")


@dataclass(frozen=True, slots=True)
class Plan:
    """A field before it has a place on the page, with what is printed beside it.

    `captions` name the entries and `heads` the places of each. Bits are ruled off in groups of `group`.
    """

    field: Field
    note: str = ""
    captions: tuple[Rich, ...] = ()
    heads: tuple[Rich, ...] = ()
    group: int = 0


@lru_cache(maxsize=512)
def plan_for(column: str, kind: Kind[Any], tolerance: Tolerance) -> Plan | None:
    """None for a kind that bubbles cannot carry, or not at this size."""
    plan = _plan(column, kind, tolerance)
    return plan if plan and 0 < sum(grid.places for grid in plan.field.grids) <= MAX_PLACES else None


def _plan(column: str, kind: Kind[Any], tolerance: Tolerance) -> Plan | None:
    def several(form: Form, entry: Entry, count: int, note: str = "", **more: Any) -> Plan:
        captions = tuple(rich(str(n)) for n in range(1, count + 1)) if count > 1 else ()
        field = Field(column, form, (entry,) * count, row=more.pop("row", 0), terms=more.pop("terms", ()))
        return Plan(field, note, more.pop("captions", ()) or captions, **more)

    match kind:
        case Bits():
            word = _word(kind.length or kind.max_length, group=kind.group)
            return several("words", word, 1, group=kind.group)
        case Words():
            count = (kind.count or kind.max_count) + len(kind.optional_start)
            return several("words", _word(kind.length or kind.max_length), count)
        case BitMatrix():
            word = _word(kind.columns or kind.max_columns, group=kind.group)
            return several("words", word, kind.rows or kind.max_rows, "row by row", group=kind.group)
        case CodeTable():
            names = tuple(map(symbol, kind.symbols))
            return several("words", _word(kind.max_length, kind.radix), len(names), captions=names)
        case Number():
            entry = _number(kind, tolerance)
            notes = [kind.unit, "power of ten if needed" * (len(entry) > 1)]
            return several("numbers", entry, 1, "; ".join(filter(None, notes)))
        case Numbers():
            # Nobody lists large amounts of information, whatever the unit's name.
            entry = _number(kind.entry, tolerance)[: 1 if kind.unit in ("", "bits") else 2]
            return several("numbers", entry, kind.count, kind.unit, captions=tuple(map(symbol, kind.labels)))
        case NumberMatrix():
            cells = [(row, place) for row in range(kind.rows) for place in range(kind.columns)]
            names = tuple(rich(f"row {row + 1}, col. {place + 1}") for row, place in cells)
            entry = _number(Number(ratio=True), tolerance)
            return several("numbers", entry, len(cells), captions=names, row=kind.columns)
        case Count():
            return several("wholes", (Grid(_DIGITS, len(str(kind.maximum))),), 1)
        case Counts():
            form, grid = _count(kind)
            return several(form, (grid,), kind.count or kind.max_count)
        case YesNo():
            return several("choices", (Grid(("yes", "no"), 1),), 1)
        case Polynomial() | Polynomials():
            one = kind if isinstance(kind, Polynomial) else kind.entry
            count = 1 if isinstance(kind, Polynomial) else kind.count or kind.max_count
            masks = [1 << power for power in range(one.max_degree + 1)][:: 1 if one.ascending else -1]
            terms, heads = tuple(map(one.text, masks)), tuple(rich(Math(one.latex(mask))) for mask in masks)
            note = "each term’s coefficient"
            return several("polynomials", _word(len(masks)), count, note, terms=terms, heads=heads)
    return None


def _word(length: int, radix: int = 2, group: int = 0) -> Entry:
    """A long word is cut into runs, which wrap, and which the reader lines up one by one."""
    step = group if 0 < group <= 8 else 1
    run = length if length <= _LONGEST_GRID else step * (10 // step)
    return tuple(Grid(_DIGITS[:radix], min(run, length - start)) for start in range(0, length, max(run, 1)))


def _number(kind: Number, tolerance: Tolerance) -> Entry:
    places = max(tolerance.figures, tolerance.decimals, 3) + 2 + kind.signed
    figures = Grid((*"-" * kind.signed, ".", *digits), places)
    if kind.significant:
        return figures, Grid(("-", *digits), 3)
    if kind.ratio or _MODEST_UNIT.fullmatch(kind.unit):
        return (figures,)
    return figures, Grid(_DIGITS, 1)


def _count(kind: Counts) -> tuple[Form, Grid]:
    if 0 < len(kind.names) <= MAX_CHOICES:
        return "choices", Grid(kind.names, 1)
    largest = 2 ** (kind.field.bit_length() - 1) - 1 if kind.field else len(kind.names) - 1
    largest = largest if largest > 0 else kind.maximum
    return "wholes", Grid(_DIGITS[: largest + 1], len(str(largest)))


def examiners_plan(column: str, maximum: float, theory: bool) -> Plan:
    """Rows whose marked values add up to the mark: any tens, the units, and a fraction."""
    whole = int(maximum)
    rows = [range(whole + 1)] if whole <= 20 else [range(10, whole + 1, 10), range(10)]
    fractions = sorted({0.25, 0.5, 0.75, round(maximum - whole, 2)} - {0})
    grids = [Grid(tuple(map(marks_text, row)), 1, across=True) for row in (*rows, fractions)]
    field = Field(column, "marks", (tuple(grids),), maximum=maximum, theory=theory)
    return Plan(field, f"for the examiner only: out of {marks_text(maximum)}")


def id_plan() -> Plan:
    return Plan(Field(ID_COLUMN, "id", ((Grid((*digits, *ascii_uppercase), ID_PLACES, across=True),),)))
