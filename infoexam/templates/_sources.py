"""A discrete memoryless source, as the templates of several families draw, show and ask about it."""

import re
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import product
from math import fsum, log, log10

from infoexam.extension import (
    NAMES,
    CellLike,
    Draw,
    Follow,
    Given,
    Math,
    Mistake,
    Notation,
    Number,
    Part,
    Rich,
    Size,
    Table,
    Template,
    as_typed,
    exact,
    fraction,
    label_width,
    named,
    rich,
    split_entries,
    strong,
    symbol,
    table,
)
from infoexam.solvers.entropy import Term, entropy, entropy_terms
from infoexam.templates._calculation import Pen, copied, entropy_in_steps
from infoexam.templates._calculation_slips import worked_by

Source = tuple[Fraction, ...]

_NUMBERED = re.compile("([A-Za-z])([0-9]+)")

TABLE_COLUMNS = 12
# In millimetres, for the columns of the symbols.
TABLE_WIDTH, LEAST_COLUMN = 125, 10
# An efficiency this close to 1 cannot be told from it after rounding.
NEARLY_ONE = 0.002
# The calculator's log and ln keys, by the name of the mistake, and what one bit comes to with each.
WRONG_BASES = {"log10": log10(2), "natural_log": log(2)}


def draw_source(draw: Draw, symbols: int) -> Source | None:
    """Draw probabilities in hundredths, or return None if they would make a poor question."""
    hundredths = draw.dice.shares(100, symbols, least=3 if symbols <= 8 else 1)
    # Sorting is a step of the work.
    if symbols > 3 and hundredths in (sorted(hundredths), sorted(hundredths, reverse=True)):
        return None
    # A symbol may have up to a half, or more in a small source: 0.66 among three, 0.95 of two.
    one_dominates = max(hundredths) > max(50, 170 // symbols + 10)
    nearly_uniform = max(hundredths) < 1.5 * min(hundredths)
    if one_dominates or nearly_uniform:
        return None
    return tuple(Fraction(share, 100) for share in hundredths)


def symbol_count(draw: Draw, option: Size, given: Given[tuple[str, ...]] = NAMES) -> int:
    """How many symbols to draw: one for each of the lecturer's names, or else as the option says."""
    names = draw.fixed.get(given)
    if not names or "probabilities" in draw.fixed.typed:
        return draw.size(option)
    if not option.low <= len(names) <= option.high:
        raise given.error(f"must list {option.allowed} names, not {len(names)}, unless you give the data too")
    return len(names)


def source_text(probabilities: Iterable[Fraction]) -> str:
    """Write probabilities as a lecturer would type them, which is how `draw` returns its givens.

    >>> source_text([Fraction(1, 2), Fraction(1, 3), Fraction(1, 6)])
    '0.5,1/3,1/6'
    """
    return ",".join(map(as_typed, probabilities))


def _probabilities_in(given: Mapping[str, str]) -> Source:
    return tuple(map(fraction, split_entries(given["probabilities"].replace(";", ","))))


def usual_names(count: int, notation: Notation) -> tuple[str, ...]:
    """The symbols as the course names them, such as s1, s2 and s3."""
    return tuple(f"{notation.symbol_letter}{number}" for number in range(1, count + 1))


def sideways_tables(heads: Sequence[str], columns: Sequence[Sequence[CellLike]], across: int) -> list[Table]:
    """Set out a column for each symbol, with `heads` down the left, starting a new table after `across`.

    A column's cells beyond the last head are left out.
    """
    tables = []
    for start in range(0, len(columns), across):
        rows = zip(map(strong, heads), *columns[start : start + across], strict=False)
        tables.append(table(None, rows))
    return tables


def symbol_tables(
    names: Sequence[Rich], heads: Sequence[str], cells: Sequence[Sequence[CellLike]]
) -> list[Table]:
    """Show the symbols above their `cells`, in several tables if one would be too wide."""
    widths = sorted((max(LEAST_COLUMN, label_width(name) + 4) for name in names), reverse=True)
    across = max(count for count in range(1, TABLE_COLUMNS + 1) if sum(widths[:count]) <= TABLE_WIDTH)
    columns = [(name, *own) for name, own in zip(names, cells, strict=True)]
    return sideways_tables(["Symbol", *heads], columns, across)


def block_names(names: Sequence[str], order: int) -> tuple[str, ...]:
    """The name of each block of symbols, with hyphens where the symbols' names would run together.

    >>> block_names(["a", "b"], 2), block_names(["s1", "s2"], 2)[1], block_names(["dot", "dash"], 2)[1]
    (('aa', 'ab', 'ba', 'bb'), 's1s2', 'dot-dash')
    """
    are_short = all(len(name) == 1 for name in names) or all(map(_NUMBERED.fullmatch, names))
    return tuple(map(("" if are_short else "-").join, product(names, repeat=order)))


def block_symbol(name: str) -> Rich:
    """A block's name for printing, with any numbers as subscripts."""
    if _NUMBERED.sub("", name):
        return rich(name)
    return rich(Math(" ".join(f"{letter}_{{{number}}}" for letter, number in _NUMBERED.findall(name))))


class SourceTemplate(Template):
    """The base of every template about the symbols s1, s2, ... of one source.

    A subclass sets `probabilities` in `solve`. It then has the symbols' names, the entropy, a part that asks
    for it, and a table of the source for its wording. With `NAMES` among its givens, it draws as many symbols
    as `symbol_count` says.
    """

    probabilities: Source

    def __init__(self, given: Mapping[str, str], notation: Notation) -> None:
        super().__init__(given, notation)
        self.names  # noqa: B018 (too many or too few are refused now, and not when a page is made)

    @classmethod
    def identity(cls, given: Mapping[str, str]) -> Hashable:
        """The same probabilities in another order have the same entropy and the same code lengths."""
        others = [(name, text) for name, text in given.items() if name not in ("probabilities", "names")]
        return tuple(sorted(_probabilities_in(given))), tuple(sorted(others))

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The lecturer's names for the symbols, or else the course's, such as s1, s2 and s3."""
        return named(self.parsed_givens(), usual_names(len(self.probabilities), self.notation))

    @property
    def is_named(self) -> bool:
        """Whether the symbols have other names than the course's."""
        return self.names != usual_names(len(self.names), self.notation)

    def name(self, place: int) -> Rich:
        """A symbol's name, for printing."""
        return symbol(self.names[place])

    @cached_property
    def entropy(self) -> float:
        """In bits per symbol."""
        return entropy(self.probabilities)

    @property
    def entropy_terms(self) -> tuple[Term, ...]:
        """Each symbol's information, and its share of the entropy."""
        return entropy_terms(self.probabilities)

    def reciprocal(self, probability: Fraction) -> str:
        """Write 1/p as a formula, without a fraction inside a fraction."""
        shown = self.exact(probability)
        if "frac" in shown:
            return exact(1 / probability, as_fraction=True)
        return rf"\frac{{1}}{{{shown}}}"

    def source_table(self, order: Sequence[int] | None = None) -> list[Table]:
        """Show the symbols above their probabilities, in several tables if one would be too wide."""
        places = order or range(len(self.names))
        cells = [[Math(self.exact(self.probabilities[place]))] for place in places]
        return symbol_tables(list(map(self.name, places)), ["Probability"], cells)

    def source_afresh(self) -> Source:
        """For a second method, the probabilities from the givens, with no solver."""
        return _probabilities_in(self.given)

    def entropy_part(self, weight: float, follow: Follow | None = None) -> Part:
        """Make the part that asks for the entropy, with its usual mistakes and slips."""
        part = Part(
            "entropy",
            Number("bits/symbol"),
            self.entropy,
            weight,
            follow=follow,
            mistakes=self._entropy_mistakes,
        )
        return worked_by(part, self.entropy_in_steps)

    def entropy_in_steps(self, pen: Pen) -> float:
        """The entropy as a student works it out, for a `Calculation`."""
        return entropy_in_steps(copied(self.probabilities, pen), pen)

    def _entropy_mistakes(self) -> Iterator[Mistake]:
        bits = self.entropy
        yield from wrong_base(bits)
        yield Mistake("negative_sign", -bits, credit=0.5)
        yield Mistake("unweighted", -fsum(log(float(p), 2) for p in self.probabilities if p))

    def entropy_by_product(self) -> float:
        """Find the entropy for a second method, as −log2 of the product of p^p, with no solver."""
        power = 1.0
        for p in self.source_afresh():
            power *= float(p) ** float(p)
        return -log(power) / log(2)


def wrong_base(bits: float) -> list[Mistake]:
    """List what an amount of information comes to with the calculator's log or ln key in place of log2."""
    return [Mistake(name, bits * per_bit, credit=0.25) for name, per_bit in WRONG_BASES.items()]


def wrong_base_throughout(amounts: Sequence[float]) -> Iterator[Mistake]:
    """Give the mistakes of `wrong_base` for a part that asks for several amounts of information."""
    for name, per_bit in WRONG_BASES.items():
        yield Mistake(name, tuple(bits * per_bit for bits in amounts), credit=0.25)


def is_unearned_efficiency(own: float, right: float) -> bool:
    """Whether a student's efficiency is 1 only because they typed one number for both of its terms.

    That is no work at all, and earns no follow-through, unless the right efficiency is as near to 1.

    >>> is_unearned_efficiency(1.0, right=0.95), is_unearned_efficiency(1.0, right=0.999)
    (True, False)
    """
    return abs(own - 1) < NEARLY_ONE < 1 - right
