"""Matrices of probabilities, as they are typed, drawn and shown."""

import re
from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from itertools import chain

from infoexam.extension import (
    Capped,
    Dice,
    Given,
    InputError,
    Matrix,
    Method,
    Notation,
    Part,
    Rich,
    distribution,
    fraction,
    matrix,
    rich,
    split_entries,
)
from infoexam.solvers.rational_matrix import Row, Rows, transposed
from infoexam.templates._calculation import Calculation, route_of
from infoexam.templates._calculation_slips import VARIED, one_slip
from infoexam.templates._sources import source_text
from infoexam.templates.information._entropy_working import LONGEST_EXACT, WritesSums

MAX_SIDE = 12
# Exact arithmetic slows with the size of the numbers.
MAX_DENOMINATOR = 10**18
# All the entries get the same room for rounding, so much of it would hide a slip in a small one.
MOST_ROOM_IN_A_MATRIX = 0.002


def _rows(text: str) -> Rows:
    lines = re.split(r"[;\n\])]", text)
    typed = [row for row in map(split_entries, lines) if row]
    if not 1 <= len(typed) <= MAX_SIDE or max(map(len, typed)) > MAX_SIDE:
        raise InputError(f"must have from 1 to {MAX_SIDE} rows and columns, with ; between the rows")
    lengths = sorted(set(map(len, typed)))
    if len(lengths) > 1:
        raise InputError(f"must have rows of one length, not {lengths[0]} and {lengths[-1]} entries")
    for entry in chain(*typed):
        if not 0 <= fraction(entry) <= 1:
            raise InputError(f"must have entries from 0 to 1, not {entry}")
        if fraction(entry).denominator > MAX_DENOMINATOR:
            raise InputError(f"must have entries of at most 18 decimals, not {entry}")
    return tuple(tuple(map(fraction, row)) for row in typed)


def _total(total: Fraction | int, text: str) -> str:
    """A sum that should have been 1, in the form that the matrix was typed in."""
    shown = str(total) if "/" in text and total.denominator < 10**6 else f"{float(total):.15g}"
    if abs(float(total) - 1) <= 0.011:
        return f"{shown}; type thirds and the like as fractions, such as 1/3"
    return shown


def _advice_on_rows(rows: Rows) -> str:
    """A guess at why a matrix's rows do not sum to 1."""
    if all(sum(column) == 1 for column in transposed(rows)):
        return "; its columns do, so swap its rows and columns"
    if len(rows) == 1:
        return "; put ; between the rows"
    if sum(chain(*rows)) == 1:
        return "; all its entries together do, as those of a joint matrix would"
    return ""


def stochastic(text: str, notation: Notation) -> Rows:
    """Read a matrix of conditional probabilities, each of whose rows sums to 1."""
    rows = _rows(text)
    for number, row in enumerate(rows, 1):
        if sum(row) != 1:
            total, advice = _total(sum(row), text), _advice_on_rows(rows)
            raise InputError(f"must have rows that sum to 1, but row {number} sums to {total}{advice}")
    return rows


def joint_distribution(text: str, notation: Notation) -> Rows:
    """Read a matrix of joint probabilities, which together sum to 1."""
    rows = _rows(text)
    total = sum(chain(*rows))
    if total != 1:
        conditional = all(sum(row) == 1 for row in rows)
        advice = "; each row does, so give it as matrix, with inputs" if conditional else ""
        raise InputError(f"must have entries that together sum to 1, not {_total(total, text)}{advice}")
    return rows


def matrix_text(rows: Iterable[Iterable[Fraction]]) -> str:
    """Write a matrix as a lecturer would type it, such as 0.9,0.1;0.2,0.8."""
    return ";".join(map(source_text, rows))


def draw_row(dice: Dice, count: int, parts: int, least: int = 1) -> Row:
    """Draw `count` probabilities in steps of 1/`parts`, each of at least `least` steps."""
    return tuple(Fraction(share, parts) for share in dice.shares(parts, count, least))


def inputs_given(help: str) -> Given[Row]:
    """Declare the given for a channel's input probabilities, with a template's own words of help."""
    return Given("inputs", help, distribution(most=MAX_SIDE), optional=True)


def check_inputs(given: Given[Row], inputs: Row, rows: Rows) -> None:
    """Refuse input probabilities that do not match the matrix's rows."""
    if len(inputs) != len(rows):
        raise given.error(f"must list {len(rows)}, one for each row of the matrix, not {len(inputs)}")


def matrix_worked_by(part: Part, calculation: Calculation, room: float = MOST_ROOM_IN_A_MATRIX) -> Part:
    """As `worked_by`, for a matrix of probabilities whose entries the calculation lists row by row."""
    trace = one_slip(calculation, VARIED).trace
    return replace(
        part,
        rounding=(Capped(route_of(calculation), room),),
        methods=(Method(lambda rows: trace(list(chain(*rows)))),),
        guessable=True,
    )


class ShowsMatrices(WritesSums):
    """The base of the templates that print a matrix of probabilities, or draw it as a diagram."""

    def printed(self, rows: Iterable[Iterable[Fraction | float]], given: bool = False) -> Matrix:
        """Set out a matrix. A `given` one is printed in full, however long its entries."""

        def entry(p: Fraction | float) -> str:
            return self.exact(p) if given and isinstance(p, Fraction) else self.short(p)

        return matrix(map(entry, row) for row in rows)

    def printed_quotients(self, rows: Rows) -> Matrix:
        """Set out a matrix whose entries came from divisions."""
        return matrix(map(self.quotient, row) for row in rows)

    def edge_texts(self, rows: Rows) -> list[list[Rich | None]]:
        """The label for each arrow of a diagram, with None where there is no arrow."""
        return [[rich(self.numeral(p)) if p else None for p in row] for row in rows]

    def fit_on_edges(self, rows: Rows) -> bool:
        """Whether every probability is short enough to label an arrow."""
        return all(len(self.numeral(p)) <= LONGEST_EXACT for row in rows for p in row)
