"""The field of bubbles for each shape of answer. It depends on the shape alone, so it gives nothing away."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import product
from string import ascii_uppercase, digits

from infoexam.answers import Tolerance, shapes
from infoexam.document.inline import Math, Rich, rich
from infoexam.sheets.layout import TICK, Entry, Field, Form, Grid
from infoexam.templates.authoring.numerals import marks_text
from infoexam.templates.authoring.printed_answer import symbol

ID_COLUMN = "id"
ID_PLACES = 13
# Beyond these, a part is too big to be filled in within a minute or two.
MAX_PLACES = 300
MAX_BUBBLES = 16
# Whole numbers with more names than this are filled in as digits.
MAX_NAMES = 11

_LONGEST_GRID = 16
_LONG_RUN = 10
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
def plan_for(column: str, shape: shapes.Shape, tolerance: Tolerance) -> Plan | None:
    """The field for one part. None if bubbles cannot carry the shape, or not at this size."""
    match shape:
        case shapes.Line() | shapes.FreeWork():
            return None
        case shapes.Ticks(names):
            field = Field(column, "ticks", ((Grid((TICK,), len(names)),),), terms=names)
            plan = Plan(field, "fill all that hold", heads=tuple(map(rich, names)))
        case shapes.Choice(names) if names == shapes.LETTERS[: len(names)]:
            plan = Plan(Field(column, "choices", ((Grid(names, 1, across=True),),)))
        case shapes.List():
            plan = _list_plan(column, shape, tolerance)
        case shapes.Grid():
            plan = _grid_plan(column, shape, tolerance)
        case _:
            plan = _cell_plan(column, shape, tolerance)
    places = sum(grid.places for grid in plan.field.grids)
    most_bubbles = max((len(grid.symbols) for grid in plan.field.grids), default=0)
    if 0 < places <= MAX_PLACES and most_bubbles <= MAX_BUBBLES:
        return plan
    return None


def _cell_plan(column: str, cell: shapes.Cell, tolerance: Tolerance) -> Plan:
    """The field for a cell that is the whole answer."""

    def field(form: Form, *grids: Grid) -> Field:
        return Field(column, form, (grids,))

    match cell:
        case shapes.Word():
            return Plan(field("words", *_word(cell)), group=cell.group)
        case shapes.Real():
            grids = _number(cell, tolerance)
            notes = [cell.unit] if cell.unit else []
            if len(grids) > 1:
                notes.append("power of ten if needed")
            return Plan(field("numbers", *grids), "; ".join(notes))
        case shapes.Choice(names):
            return Plan(field("choices", Grid(names, 1)))
        case shapes.Whole(names=names) if 0 < len(names) <= MAX_NAMES:
            return Plan(field("choices", Grid(names, 1)))
        case shapes.Whole(maximum):
            return Plan(field("wholes", Grid(_DIGITS, len(str(maximum)))))
        case shapes.Terms():
            return _polynomial_plan(column, cell)


def _polynomial_plan(column: str, cell: shapes.Terms) -> Plan:
    """A bit for each term, under the term's name."""
    powers = [1 << degree for degree in range(cell.max_degree + 1)]
    if not cell.ascending:
        powers.reverse()
    coefficients = _word(shapes.Word(len(powers)))
    field = Field(column, "polynomials", (coefficients,), terms=tuple(map(cell.text, powers)))
    heads = tuple(rich(Math(cell.latex(power))) for power in powers)
    return Plan(field, "each term’s coefficient", heads=heads)


def _list_plan(column: str, shape: shapes.List, tolerance: Tolerance) -> Plan:
    plan = _repeated(column, shape.cell, shape.room, tolerance)
    if shape.stacked:
        plan = replace(plan, note="row by row")
    if shape.labels:
        return replace(plan, captions=tuple(map(symbol, shape.labels)))
    if shape.room > 1:
        return replace(plan, captions=tuple(rich(str(number)) for number in range(1, shape.room + 1)))
    return plan


def _grid_plan(column: str, shape: shapes.Grid, tolerance: Tolerance) -> Plan:
    plan = _repeated(column, shape.cell, shape.rows * shape.columns, tolerance)
    places = product(range(1, shape.rows + 1), range(1, shape.columns + 1))
    captions = tuple(rich(f"row {row}, col. {place}") for row, place in places)
    return replace(plan, field=replace(plan.field, row=shape.columns), captions=captions)


def _repeated(column: str, cell: shapes.Cell, count: int, tolerance: Tolerance) -> Plan:
    """The field for several cells, each without the bubbles that it will never need."""
    plan = _cell_plan(column, cell, tolerance)
    (entry,) = plan.field.entries
    match cell:
        case shapes.Real(unit, significant=significant):
            plan = replace(plan, note=unit)
            # Nobody lists large amounts of information, so these need no power of ten.
            if unit in ("", "bits") and not significant:
                entry = entry[:1]
        case shapes.Whole(maximum) if plan.field.form == "wholes":
            entry = (replace(entry[0], symbols=_DIGITS[: maximum + 1]),)
    return replace(plan, field=replace(plan.field, entries=(entry,) * count))


def _word(word: shapes.Word) -> Entry:
    """A long word is cut into runs, which wrap, and which the reader lines up one by one."""
    run = max(word.room, 1)
    if word.room > _LONGEST_GRID:
        group = word.group if 0 < word.group <= 8 else 1
        run = group * (_LONG_RUN // group)
    starts = range(0, word.room, run)
    return tuple(Grid(tuple(word.alphabet), min(run, word.room - start)) for start in starts)


def _number(cell: shapes.Real, tolerance: Tolerance) -> Entry:
    """A grid for the figures, and another for a power of ten if the number may need one."""
    sign = ("-",) if cell.signed else ()
    # Two more places hold the point and a zero before it.
    places = len(sign) + max(tolerance.figures, tolerance.decimals, 3) + 2
    figures = Grid((*sign, ".", *digits), places)
    if cell.significant:
        return figures, Grid(("-", *digits), 3)
    if cell.ratio or _MODEST_UNIT.fullmatch(cell.unit):
        return (figures,)
    return figures, Grid(_DIGITS, 1)


def examiners_plan(column: str, maximum: float, theory: bool) -> Plan:
    """The field for the examiner's mark: rows that add up, for any tens, the units and a fraction."""
    whole = int(maximum)
    rows = [range(whole + 1)] if whole <= 20 else [range(10, whole + 1, 10), range(10)]
    fractions = sorted({0.25, 0.5, 0.75, round(maximum - whole, 2)} - {0})
    grids = [Grid(tuple(map(marks_text, row)), 1, across=True) for row in (*rows, fractions)]
    field = Field(column, "marks", (tuple(grids),), maximum=maximum, theory=theory)
    return Plan(field, f"for the examiner only: out of {marks_text(maximum)}")


def id_plan() -> Plan:
    """The field in which a student gives their id, on a sheet that is not printed with it."""
    return Plan(Field(ID_COLUMN, "id", ((Grid((*digits, *ascii_uppercase), ID_PLACES, across=True),),)))
