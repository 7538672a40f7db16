"""An answer in terms of a letter, such as 7p(1 - p)^6. Any equal formula is right."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from random import Random
from typing import Any

from infoexam.answers.formulas.evaluation import Calculator, Exact
from infoexam.answers.formulas.grammar import parse
from infoexam.answers.formulas.printing import formula_latex, formula_text, number_text
from infoexam.answers.formulas.tree import Constant, Node, call, nodes_of, whole
from infoexam.answers.formulas.typed import typed_formulas
from infoexam.answers.kind import RIGHT, Circumstances, Kind, Reading, Readings, Tolerance, Verdict
from infoexam.errors import InputError

POINTS = 12
LEAST_POINTS = 4
# Where in its range a letter is tried. They crowd towards both ends, where a small term shows.
_SHARES = (0.013, 0.047, 0.109, 0.193, 0.307, 0.431, 0.557, 0.673, 0.787, 0.881, 0.947, 0.983)
_EQUAL = 1e-25
_STEPS = 1500  # at each point
_ROUNDED_FIGURES = 3


@dataclass(frozen=True)
class Letter:
    """A letter that stays in an answer, and the range over which formulas in it are compared.

    With a `step`, it takes only the values `low`, `low + step` and so on.
    """

    name: str
    low: Fraction | float
    high: Fraction | float
    step: Fraction | None = None

    def at(self, share: float) -> Fraction:
        """Its value this share of the way along its range."""
        low = Fraction(str(self.low))
        span = Fraction(str(self.high)) - low
        if self.step:
            return low + self.step * math.floor(share * (span // self.step + 1))
        return low + span * Fraction(str(share))


@dataclass(frozen=True)
class Formula(Kind[Node]):
    """A formula in some `letters`. Its values are made by `of`.

    >>> kind = Formula((Letter("p", 0, 0.5),))
    >>> kind.compare(kind.of("2p - 2p^2"), kind.of("2p(1 - p)"), Tolerance()).score
    1.0
    """

    letters: tuple[Letter, ...]

    @property
    def names(self) -> list[str]:
        """The letters' names."""
        return [letter.name for letter in self.letters]

    def of(self, text: str) -> Node:
        """A value of this kind, from a formula that is written as in an exam file."""
        return parse(text, self.names)

    def has_values(self, formula: Node) -> bool:
        """Whether a formula has a value over enough of the range for others to be compared with it."""
        return sum(value is not None for value in _values(formula, self.letters)) >= LEAST_POINTS

    def at(self, formula: Node, values: Sequence[float]) -> float:
        """A formula's value, given one for each letter. It is a `ValueError` if there is none."""
        try:
            return float(
                Calculator().value(formula, dict(zip(self.names, map(Fraction, values), strict=True)))
            )
        except InputError as error:
            raise ValueError(error) from None

    def read(self, text: str, circumstances: Circumstances) -> Readings[Node]:
        return Readings(tuple(map(Reading, typed_formulas(text, self.names))), benefit=True)

    def compare(self, typed: Node, right: Node, tolerance: Tolerance) -> Verdict:
        pairs = zip(_values(typed, self.letters), _values(right, self.letters), strict=True)
        known = [(own, key) for own, key in pairs if key is not None]
        if len(known) < LEAST_POINTS or any(own is None for own, _ in known):
            return Verdict(0.0)
        room = _EQUAL
        if _rounded_numbers(typed) - _rounded_numbers(right):  # such as 0.693 for ln 2
            room = 10.0 ** (1 - tolerance.figures) / 2
        if all(abs(own - key) <= room * abs(key) for own, key in known):
            return RIGHT
        # A formula that varies with the letters is an attempt, from which later parts may follow.
        varies = len({own for own, _ in known}) > 1
        return Verdict(0.0, "This formula is not equal to the right one.", near=varies)

    def text(self, value: Node) -> str:
        return formula_text(value)

    def latex(self, value: Node) -> str:
        return formula_latex(value)

    def slip(self, value: Node, rng: Random) -> Node:
        slipped = call("*", whole(rng.randint(2, 3)), value)
        return call("+", value, whole(1)) if self.compare(slipped, value, Tolerance()).score else slipped

    def hint(self) -> str:
        letter = self.names[0]
        return f"A formula in {' and '.join(self.names)}, such as 5{letter}^2/(3 + {letter})."


@lru_cache(maxsize=512)
def _values(formula: Node, letters: tuple[Letter, ...]) -> tuple[Any, ...]:
    """The formula's value at each point, or None where it has none."""
    values = []
    for point in range(POINTS):
        # Each letter goes through the shares in its own order, so that p and q are not confused.
        at = {
            letter.name: letter.at(round(_SHARES[(point * 5**place + 3 * place) % POINTS] + place / 997, 6))
            for place, letter in enumerate(letters)
        }
        try:
            Calculator(_STEPS).value(formula, at)  # refuses what is too large before sympy is loaded
            values.append(Exact().value(formula, at))
        except InputError:
            values.append(None)
    return tuple(values)


def _rounded_numbers(formula: Node) -> set[Fraction]:
    """The decimals in a formula that have enough figures to be rounded values."""
    numbers = {node.value for node in nodes_of(formula) if isinstance(node, Constant)}
    decimals = {number for number in numbers if "." in number_text(number)}
    return {
        each for each in decimals if len(number_text(each).replace(".", "").lstrip("-0")) >= _ROUNDED_FIGURES
    }
