"""A code's transfer function as a part: its letters, its printed working, and how a wrong one is traced."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cached_property
from itertools import product
from math import isclose, log2
from typing import Any

from infoexam.extension import (
    CellLike,
    Formula,
    Given,
    InputError,
    Letter,
    Math,
    Method,
    Mistake,
    Mono,
    Notation,
    Part,
    Slip,
    Table,
    Trace,
    label_width,
    quoted,
    rich,
    split_entries,
    table,
)
from infoexam.figures.encoder_labels import EncoderLabels
from infoexam.solvers.convolutional import Branch
from infoexam.solvers.transfer_function import (
    SINK,
    SOURCE,
    Enumerator,
    Powers,
    StateEquation,
    TransferFunction,
    branch_gains,
    code_transfer_function,
    transfer_function,
)

# Formulas are compared where the series converges.
WEIGHT_RANGE, OTHER_RANGE = (0.05, 0.3), (0.5, 1.0)
# A slip is known by its values at these points.
POINTS = ((0.137, 0.83, 0.59), (0.211, 0.67, 0.91), (0.293, 0.53, 0.71))
# So near to 0 that only the lowest power counts.
SMALL = 1e-4
# About how often another paper's function is one slip from this one.
GUESS_CHANCE = 0.05
MORE_TERMS = 2
MAX_TRANSFER_BRANCHES = 16
# A fraction cannot wrap, so in small type it must be no wider than this, in millimetres.
WIDEST = 140

Ratio = tuple[Enumerator, Enumerator]


def _letters(text: str, notation: Notation) -> tuple[str, ...]:
    letters = tuple(split_entries(text))
    if not re.fullmatch("[A-Za-z](,[A-Za-z]){0,2}", ",".join(letters)):
        raise InputError(f"must be one to three letters, such as D or D,N or D,N,L; not {quoted(text)}")
    if len({"t", *map(str.lower, letters)}) <= len(letters):
        raise InputError(f"must all differ, in more than their case, and none may be T; not {quoted(text)}")
    return letters


LETTERS = Given(
    "transfer_letters", "the letters that count output ones, input ones and branches: D,N,L", _letters, "D"
)


def formula_kind(letters: tuple[str, ...]) -> Formula:
    """The kind of answer for a transfer function in these letters."""
    return Formula((Letter(letters[0], *WEIGHT_RANGE), *(Letter(each, *OTHER_RANGE) for each in letters[1:])))


class TransferWork:
    """One encoder's transfer function. Its states' values are called xi, which no course uses otherwise."""

    def __init__(self, labels: EncoderLabels, letters: tuple[str, ...]) -> None:
        self._labels, self.letters, self._kind = labels, letters, formula_kind(letters)
        self._gains = branch_gains(labels.encoder, len(letters))
        self.work = code_transfer_function(labels.encoder, len(letters))

    @property
    def fits_a_line(self) -> bool:
        sides = self.work.numerator, self.work.denominator
        return all(label_width(rich(Math(self._written(each))), 7) <= WIDEST for each in sides)

    def part(self) -> Part:
        methods = (Method(self._trace),)
        return Part(
            "transfer_function",
            self._kind,
            self._formula(self.work),
            6,
            usual=False,
            mistakes=self._mistakes,
            methods=methods,
            # Otherwise, left unasked, it would count as real work that vouches for an invented detour.
            routine=True,
        )

    def _formula(self, work: TransferFunction) -> Any:
        top, bottom = (self._written(each, "*", "^{}") for each in (work.numerator, work.denominator))
        return self._kind.of(f"({top})/({bottom})".replace(" ", ""))

    def _mistakes(self) -> Iterator[Mistake]:
        first_terms = self._written(self.work.series(0), "*", "^{}")
        yield Mistake("lightest_only", self._kind.of(first_terms), attempt=False)
        between_states = {branch: gain for branch, gain in self._gains.items() if branch.start != branch.end}
        yield Mistake("loop_left_out", self._formula(transfer_function(between_states)), credit=0.75)

    def lowest_power(self, formula: Any) -> int | None:
        """The lowest power of the first letter in a student's formula, if a slip explains that formula."""
        if self._trace(formula) is None:
            return None
        rest = [1.0] * (len(self.letters) - 1)
        power = log2(self._kind.at(formula, [2 * SMALL, *rest]) / self._kind.at(formula, [SMALL, *rest]))
        return round(power) if round(power) > 0 and abs(power - round(power)) < 0.01 else None

    def _trace(self, formula: Any) -> Trace | None:
        points = [point[: len(self.letters)] for point in POINTS]
        values = [self._kind.at(formula, point) for point in points]
        for (top, bottom), slip in self._slipped:
            pairs = zip(values, points, strict=True)
            if all(isclose(value * bottom.at(point), top.at(point), rel_tol=1e-9) for value, point in pairs):
                return Trace([slip], len(self._gains), chance=GUESS_CHANCE)
        return None

    @cached_property
    def _slipped(self) -> list[tuple[Ratio, Slip]]:
        """What each single slip leads to."""
        outcomes = []
        for gains, slip in self._wrong_gains():
            with suppress(LookupError):  # Without some branches, no detour is left.
                work = transfer_function(gains, cancel=False)
                outcomes.append(((work.numerator, work.denominator), slip))
        top, bottom = self.work.numerator, self.work.denominator
        outcomes += [
            ((each, bottom), Slip("algebra", {"side": "numerator"})) for each in _with_one_fault(top)
        ]
        outcomes += [
            ((top, each), Slip("algebra", {"side": "denominator"})) for each in _with_one_fault(bottom)
        ]
        # With no denominator, an answer shows no sign that any equation was solved.
        return [((top, bottom), slip) for (top, bottom), slip in outcomes if top.terms and bottom.terms[1:]]

    def _wrong_gains(self) -> Iterator[tuple[Mapping[Branch, Powers], Slip]]:
        for branch, powers in self._gains.items():
            where = {"start": branch.start, "end": branch.end}
            for place, change in product(range(len(powers)), (1, -1)):
                wrong = tuple(power + change * (each == place) for each, power in enumerate(powers))
                if min(wrong) >= 0:
                    yield self._gains | {branch: wrong}, Slip("gain", where)
            yield {each: own for each, own in self._gains.items() if each != branch}, Slip("lost_term", where)

    def _written(self, polynomial: Enumerator, times: str = " ", raised: str = "^{{{}}}") -> str:
        """A polynomial as a formula, or with other signs as it is typed."""
        text = ""
        for powers, count in polynomial.terms:
            pairs = zip(self.letters, powers, strict=True)
            factors = [letter + raised.format(power) * (power > 1) for letter, power in pairs if power]
            if abs(count) != 1 or not factors:
                factors.insert(0, str(abs(count)))
            text += (" - " if count < 0 else " + ") + times.join(factors)
        return text.removeprefix(" + ").strip()

    def value(self, state: int) -> str:
        """The unknown that belongs to a state."""
        ends = {SOURCE: r"\text{in}", SINK: r"\text{out}"}
        return rf"\xi_{{{ends.get(state) or self._labels.state(state)}}}"

    def _times(self, polynomial: Enumerator, state: int) -> str:
        factor = self._written(polynomial)
        factor = f"({factor})" if len(polynomial.terms) > 1 or factor.startswith("-") else factor
        return self.value(state) if factor == "1" else rf"{factor} \, {self.value(state)}"

    def equation(self, equation: StateEquation) -> str:
        right = " + ".join(self._times(gain, state) for state, gain in equation.gains.items())
        return f"{self._times(equation.factor, equation.state)} = {right}"

    @property
    def name(self) -> str:
        return f"T({', '.join(self.letters)})"

    @property
    def ratio(self) -> str:
        return rf"\frac{{{self._written(self.work.numerator)}}}{{{self._written(self.work.denominator)}}}"

    @property
    def series(self) -> str:
        return self._written(self.work.series(MORE_TERMS)) + r" + \cdots"

    def gain_table(self) -> Table:
        """A row for each state, with each branch's input, output, gain and end."""
        rows = []
        for branches in self._labels.encoder.leaving:
            row: list[CellLike] = [self._labels.state_with_bits(branches[0].start)]
            for branch in branches:
                gain = Enumerator.of([(self._gains[branch], 1)]) if branch in self._gains else None
                row += [Math(self._written(gain)), self._labels.name(branch.end)] if gain else ["", ""]
            rows.append(row)
        heads = [head for branch in branches for head in (rich("Input ", Mono(branch.input)), "To")]
        return table(["From", *heads], rows)


def transfer_work(labels: EncoderLabels, letters: tuple[str, ...]) -> TransferWork | None:
    """An encoder's transfer function, unless it has none or it is too large to ask for."""
    encoder = labels.encoder
    if encoder.states << encoder.k > MAX_TRANSFER_BRANCHES or encoder.is_catastrophic:
        return None
    work = TransferWork(labels, letters)
    return work if work.fits_a_line else None


def _with_one_fault(polynomial: Enumerator) -> Iterator[Enumerator]:
    """With one term lost, of the wrong sign, or counted once too often or too seldom."""
    for powers, count in polynomial.terms:
        for change in {-count, -2 * count, 1, -1}:
            yield polynomial + Enumerator.of([(powers, change)])
