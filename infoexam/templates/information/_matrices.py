"""Matrices of probabilities, as they are typed, drawn and shown."""

import re
from collections.abc import Iterable
from fractions import Fraction

from infoexam.document.inline import Rich, rich
from infoexam.document.model import Figure, Matrix
from infoexam.document.tabular import matrix
from infoexam.errors import InputError
from infoexam.figures.channel_diagram import can_draw, channel_diagram
from infoexam.notation import Notation
from infoexam.solvers.rational_matrix import Row, Rows, transposed
from infoexam.templates._sources import source_text
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.authoring.givens import Given, distribution, entries, fraction
from infoexam.templates.information._written_sums import LONGEST_EXACT, WritesSums

MAX_SIDE = 12
# Exact arithmetic slows with the size of the numbers.
MAX_DENOMINATOR = 10**18


def _rows(text: str) -> Rows:
    typed = [row for line in re.split(r"[;\n\])]", text) if (row := entries(line))]
    if not 1 <= len(typed) <= MAX_SIDE or max(map(len, typed)) > MAX_SIDE:
        raise InputError(f"must have from 1 to {MAX_SIDE} rows and columns, with ; between the rows")
    if len(lengths := sorted(set(map(len, typed)))) > 1:
        raise InputError(f"must have rows of one length, not {lengths[0]} and {lengths[-1]} entries")
    for entry in (entry for row in typed for entry in row):
        if not 0 <= fraction(entry) <= 1:
            raise InputError(f"must have entries from 0 to 1, not {entry}")
        if fraction(entry).denominator > MAX_DENOMINATOR:
            raise InputError(f"must have entries of at most 18 decimals, not {entry}")
    return tuple(tuple(map(fraction, row)) for row in typed)


def _total(total: Fraction | int, text: str) -> str:
    shown = str(total) if "/" in text and total.denominator < 10**6 else f"{float(total):.15g}"
    return shown + (
        "; type thirds and the like as fractions, such as 1/3" if abs(float(total) - 1) <= 0.011 else ""
    )


def stochastic(text: str, notation: Notation) -> Rows:
    """A matrix of conditional probabilities, each of whose rows sums to 1."""
    rows = _rows(text)
    for number, row in enumerate(rows, 1):
        if sum(row) != 1:
            advice = ""
            if all(sum(column) == 1 for column in transposed(rows)):
                advice = "; its columns do, so swap its rows and columns"
            elif len(rows) == 1:
                advice = "; put ; between the rows"
            elif sum(map(sum, rows)) == 1:
                advice = "; all its entries together do, as those of a joint matrix would"
            raise InputError(
                f"must have rows that sum to 1, but row {number} sums to {_total(sum(row), text)}{advice}"
            )
    return rows


def jointly(text: str, notation: Notation) -> Rows:
    """A matrix of joint probabilities, which together sum to 1."""
    rows = _rows(text)
    if (total := sum(p for row in rows for p in row)) != 1:
        advice = "; each row does, so give it as matrix, with inputs" * all(sum(row) == 1 for row in rows)
        raise InputError(f"must have entries that together sum to 1, not {_total(total, text)}{advice}")
    return rows


def matrix_text(rows: Iterable[Iterable[Fraction]]) -> str:
    return ";".join(map(source_text, rows))


def draw_row(dice: Dice, count: int, parts: int, least: int = 1) -> Row:
    """Probabilities in steps of 1/`parts`, none of them 0."""
    return tuple(Fraction(share, parts) for share in dice.shares(parts, count, least))


def draw_inputs(dice: Dice, count: int) -> Row:
    """Input probabilities of which none is tiny: in hundredths for two, and in twentieths for more."""
    return draw_row(dice, count, 100, 12) if count <= 2 else draw_row(dice, count, 20, 2 if count < 7 else 1)


def inputs_given(help: str) -> Given[Row]:
    return Given("inputs", help, distribution(most=MAX_SIDE), optional=True)


def check_inputs(given: Given[Row], inputs: Row, rows: Rows) -> None:
    if len(inputs) != len(rows):
        raise given.error(f"must list {len(rows)}, one for each row of the matrix, not {len(inputs)}")


class ShowsMatrices(WritesSums):
    def printed(self, rows: Iterable[Iterable[Fraction | float]], given: bool = False) -> Matrix:
        """A `given` matrix is printed in full, however long its entries."""
        return matrix(
            [self.exact(p) if given and isinstance(p, Fraction) else self.short(p) for p in row]
            for row in rows
        )

    def edge_texts(self, rows: Rows) -> list[list[Rich | None]]:
        return [[rich(self.numeral(p)) if p else None for p in row] for row in rows]

    def channel_figure(self, rows: Rows) -> list[Figure]:
        """The diagram, or nothing if the channel is too large to draw."""
        if not self.has_figure(rows):
            return []
        return [Figure(channel_diagram(self.edge_texts(rows)), description="Channel diagram")]

    def has_figure(self, rows: Rows) -> bool:
        return can_draw(rows) and self.fit_on_edges(rows)

    def fit_on_edges(self, rows: Rows) -> bool:
        return all(len(self.numeral(p)) <= LONGEST_EXACT for row in rows for p in row)
