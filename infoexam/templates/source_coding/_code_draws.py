"""Draws a source for a code, so that a class's papers are spread evenly over the shapes of code tree."""

from collections.abc import Callable
from fractions import Fraction
from math import log2
from operator import mul

from infoexam.extension import Dice, Draw, Size
from infoexam.solvers.huffman import least_total_length
from infoexam.solvers.source_code import code_shapes, efficiency
from infoexam.templates._source_forms import draw_stated
from infoexam.templates._sources import Source, draw_source, symbol_count
from infoexam.templates.source_coding._code_design import MAX_RADIX, RADIX

Hundredths = list[int]
"""A source's probabilities, the largest first."""
Shape = tuple[int, ...]
"""The lengths of a code's words, the shortest first."""

# A drawn code that is more efficient than this has too small a redundancy to be worth finding.
MAX_DRAWN_EFFICIENCY = 0.993
# Probabilities in hundredths seldom call for a longer word.
MAX_DRAWN_LENGTH = 6
MAX_HUNDREDTHS = 64
# A probability is from 30% to 170% of what its word's length suits.
LEAST_FACTOR, SPREAD = 30, 141
TRIES_FOR_A_SHAPE = 100
# Few sources of any shape are coded less efficiently than this, in thousandths.
LOW_EFFICIENCY = 945

SYMBOLS = Size("symbols", "how many symbols the source has", defaults=(6, 8, 9), low=3, high=12)
DIGITS = Size("radix", "how many code digits there are", defaults=(2, 2, 2), low=2, high=MAX_RADIX)


def draw_radix(draw: Draw) -> int:
    """Take the lecturer's radix if they fixed one, and otherwise draw it."""
    return draw.fixed[RADIX] if RADIX in draw.fixed else draw.size(DIGITS)


def draw_givens(draw: Draw, radix: int, fits: Callable[[Hundredths, Shape], bool]) -> dict[str, str] | None:
    """Draw a source, in whichever form is wanted, as givens. The usual radix of 2 goes without saying."""

    def accepts(counts: list[int]) -> bool:
        return any(fits(counts, shape) for shape in code_shapes(len(counts), radix))

    given = draw_stated(
        draw, lambda: draw_coded_source(draw, symbol_count(draw, SYMBOLS), radix, fits), accepts
    )
    return given | {"radix": str(radix)} if given is not None and radix > 2 else given


def draw_coded_source(
    draw: Draw, symbols: int, radix: int, fits: Callable[[Hundredths, Shape], bool]
) -> Source | None:
    """Draw a shape, and then a source that `fits` it.

    Most sources share a few shapes, so a source that was drawn first would have a code worth guessing.
    """
    shapes = [shape for shape in code_shapes(symbols, radix) if shape[0] < shape[-1] <= MAX_DRAWN_LENGTH]
    if not (draw.fussy and shapes):
        return draw_source(draw, symbols)
    shape = draw.dice.choice(shapes)
    # Most efficiencies are near 98%. So each draw has a ceiling, which rises until the shape can meet it.
    ceiling = draw.dice.between(LOW_EFFICIENCY, round(1000 * MAX_DRAWN_EFFICIENCY)) / 1000
    for tries in range(TRIES_FOR_A_SHAPE):
        hundredths = _hundredths_near(draw.dice, shape, radix)
        rise = (MAX_DRAWN_EFFICIENCY - ceiling) * (tries / TRIES_FOR_A_SHAPE) ** 2
        if not hundredths or _efficiency(hundredths, shape, radix) >= ceiling + rise:
            continue
        if fits(hundredths, shape):
            given = draw.dice.shuffled(hundredths)
            # Sorting is a step of the work.
            if symbols <= 3 or hundredths not in (given, given[::-1]):
                return tuple(Fraction(share, 100) for share in given)
    return None


def is_optimal(hundredths: Hundredths, shape: Shape, radix: int = 2) -> bool:
    """Whether a Huffman code has this shape."""
    return sum(map(mul, hundredths, shape)) == least_total_length(hundredths, radix)


def _hundredths_near(dice: Dice, shape: Shape, radix: int) -> Hundredths | None:
    """Probabilities, the largest first, that lie near those which the lengths suit."""
    throw = dice.below(SPREAD ** len(shape))  # one for all the symbols, since it is made so often
    factors = [LEAST_FACTOR + throw // SPREAD**place % SPREAD for place in range(len(shape))]
    weights = [factor * radix ** (shape[-1] - length) for factor, length in zip(factors, shape, strict=True)]
    total = sum(weights)
    hundredths = [max(1, round(100 * weight / total)) for weight in weights]
    hundredths[0] += 100 - sum(hundredths)
    return (
        sorted(hundredths, reverse=True) if 0 < min(hundredths) <= max(hundredths) <= MAX_HUNDREDTHS else None
    )


def _efficiency(hundredths: Hundredths, shape: Shape, radix: int) -> float:
    """In plain floats, since most tries end here."""
    bits = sum(share * log2(100 / share) for share in hundredths)
    return efficiency(bits, sum(map(mul, hundredths, shape)), radix)
