"""A calculation as a student does it on paper: named steps, each with the ways in which it can go wrong.

One such account of the work gives the room for rounding, and lets `_calculation_slips` trace a slip.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import chain
from math import floor, fsum, log, log2, log10
from typing import NamedTuple, Protocol

from infoexam.extension import Number, Numbers, Part, Route, Write

DECITS_PER_BIT = log10(2)
# A slip in a later figure moves an answer no more than rounding does.
FIGURES_THAT_MATTER = 3
# With this much room at most, an amount of information that is out by 0.03 is never right.
MOST_ROOM_IN_BITS = 0.019
MOST_ROOM_IN_A_RATIO = 0.03
# As shares of the key. Entropies and ratios are often small differences, which rounding moves further.
MOST_SHARE, MOST_SHARE_OF_A_DIFFERENCE = 0.02, 0.25


class Fault(NamedTuple):
    """A way for a step to go wrong. Its feedback is the wording's block ``fault_NAME``."""

    name: str
    rank: int
    """A fault of low rank gives few wrong values, so that an answer which matches one is good evidence."""
    values: Callable[[float], Iterable[float]]
    """What it can make of the step's right value."""


def _units(value: float) -> list[float]:
    """A unit in each of the first significant figures."""
    first = floor(log10(abs(value)) + 1e-12)
    return [10.0 ** (first - figure) for figure in range(FIGURES_THAT_MATTER)]


def _carried(value: float) -> Iterator[float]:
    """One unit more or less in one figure, or in a zero just before them, as in 0.154 for 0.054."""
    units = _units(value)
    for unit in [10 * units[0], *units] if abs(value) < 0.1 else units:
        yield from (value - unit, value + unit)


def _misread(value: float) -> Iterator[float]:
    """One figure changed to any other, or two neighbours swapped."""
    units = _units(value)
    digits = [floor(abs(value) / unit + 1e-9) % 10 for unit in units]
    sign = -1 if value < 0 else 1
    for digit, unit in zip(digits, units, strict=True):
        yield from (value + sign * (other - digit) * unit for other in range(10) if abs(other - digit) > 1)
    for digit, following, unit in zip(digits, digits[1:], units, strict=False):
        yield value + sign * (following - digit) * 0.9 * unit


def _misread_in_decits(bits: float) -> Iterator[float]:
    decits = bits * DECITS_PER_BIT
    return (wrong / DECITS_PER_BIT for wrong in chain(_carried(decits), _misread(decits)))


IN_DECITS = Fault("digit", 3, _misread_in_decits)
CARRY = Fault("digit", 1, _carried)
ANY_NUMBER = (Fault("point", 1, lambda value: (value * 10, value / 10)), CARRY, Fault("digit", 2, _misread))
SIGNED = (Fault("sign", 1, lambda value: (-value,)), *ANY_NUMBER)
OF_A_TERM = (Fault("left_out", 0, lambda value: (0,)), Fault("twice", 1, lambda value: (2 * value,)), *SIGNED)
OF_A_LOGARITHM = (Fault("base", 1, lambda bits: (bits * DECITS_PER_BIT, bits * log(2))), *ANY_NUMBER)


class Step(NamedTuple):
    """A sort of step, such as a term of a sum. Feedback calls it by the wording's block ``step_NAME``."""

    name: str
    faults: tuple[Fault, ...] = ANY_NUMBER
    in_bits: bool = False
    """Whether a student with a log10 key may write it down in decits, and convert at the end."""


PROBABILITY = Step("probability")
INFORMATION = Step("information", (*OF_A_LOGARITHM, IN_DECITS), in_bits=True)
TERM = Step("term", (*OF_A_TERM, IN_DECITS), in_bits=True)
ENTROPY = Step("entropy", (*ANY_NUMBER, IN_DECITS))
COMMON_LOGARITHM = Step("common_logarithm")
LOGARITHM = Step("logarithm")
RESULT = Step("result")
EARLIER = Step("earlier", faults=())
"""A value that is only rounded here, since a slip in it belongs to another part."""


class Pen(Protocol):
    """Writes a step's value down, and returns what was written, which all later work must use."""

    def __call__(self, value: float, step: Step, of: Hashable = None, /) -> float:
        """`of` tells the step from others of its sort, and the wording sees it."""


Calculation = Callable[[Pen], float | Sequence[float]]
"""Works out an answer, passing each value that a student would write down through the pen."""


def rounding_pen(write: Write) -> Pen:
    """A pen for a part's `rounding`. It writes logarithms to base 10, where rounding costs most.

    >>> entropy_in_steps([0.25, 0.75], rounding_pen(lambda value: round(value, 3)))
    0.811
    """

    def pen(value: float, step: Step, of: Hashable = None, /) -> float:
        return write(value * DECITS_PER_BIT) / DECITS_PER_BIT if step.in_bits else write(value)

    return pen


def exact_pen(value: float, step: Step, of: Hashable = None, /) -> float:
    """A pen that neither rounds nor slips."""
    return value


def route_of(calculation: Calculation) -> Route:
    """The calculation as one of a part's `rounding`."""
    return lambda write: calculation(rounding_pen(write))


def most_room(part: Part) -> float:
    """The most that rounding may excuse. Where three decimals would lose more, a student must keep more."""
    kind = part.kind.entry if isinstance(part.kind, Numbers) else part.kind
    if not isinstance(kind, Number) or kind.significant:
        return 0.0
    size = float(max(part.answer) if isinstance(part.answer, tuple) else abs(part.answer))
    if kind.unit in ("bits", "bits/symbol", "bits/block"):
        return min(MOST_ROOM_IN_BITS, MOST_SHARE_OF_A_DIFFERENCE * size)
    if kind.ratio:
        return min(MOST_ROOM_IN_A_RATIO, MOST_SHARE_OF_A_DIFFERENCE * size)
    # A level in decibels is a logarithm, and a signed number a difference. Their rounding does not shrink.
    if kind.unit == "dB":
        return MOST_SHARE * max(size, 1)
    return MOST_SHARE * (max(size, 3) if kind.signed else size)


def entropy_in_steps(probabilities: Iterable[float], pen: Pen, name: str = "") -> float:
    """The entropy of probabilities that are already written down. `name` is its symbol, such as H(Y)."""
    terms = [pen(p * pen(-log2(p), INFORMATION, p), TERM, p) for p in probabilities if p]
    return pen(fsum(terms), ENTROPY, name)


def copied(probabilities: Iterable[Fraction], pen: Pen) -> list[float]:
    """Given probabilities, as they are copied into the working."""
    return [pen(p.numerator / p.denominator, PROBABILITY) for p in probabilities]


def log2_in_steps(value: float, pen: Pen) -> float:
    """A lone logarithm to base 2, by way of the calculator's log10 key."""
    return pen(pen(log10(value), COMMON_LOGARITHM, value) / DECITS_PER_BIT, LOGARITHM, value)
