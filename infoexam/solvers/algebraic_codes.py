"""BCH and Reed-Solomon codes, whose generators have consecutive powers of α as roots."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate

from infoexam.solvers.cyclic_code import CyclicCode
from infoexam.solvers.galois_field import Coefficients, Field
from infoexam.solvers.gf2_polynomial import multiply


@dataclass(frozen=True)
class BchDesign:
    """The steps that build a BCH code's generator.

    Each class of conjugates among the roots has a leader and a minimal polynomial. `products` multiplies
    those polynomials together one at a time, and the last product generates `code`.
    """

    leaders: tuple[int, ...]
    minimal_polynomials: tuple[int, ...]
    products: tuple[int, ...]
    code: CyclicCode


@lru_cache(maxsize=64)
def bch_design(field: Field, t: int) -> BchDesign:
    """Design the narrow-sense BCH code of full length that corrects t errors: its roots are α to α^2t.

    >>> bin(bch_design(Field(0b10011), 2).code.generator)
    '0b111010001'
    """
    leaders = field.leaders(range(1, 2 * t + 1))
    factors = tuple(map(field.minimal_polynomial, leaders))
    products = tuple(accumulate(factors, multiply))
    return BchDesign(leaders, factors, products, CyclicCode(field.order, products[-1]))


@dataclass(frozen=True)
class SymbolStep:
    """One message symbol divided: the next symbol of the quotient, and the remainder so far."""

    symbol: int
    quotient: int
    remainder: Coefficients


def symbol_division(field: Field, generator: Coefficients, message: Sequence[int]) -> tuple[SymbolStep, ...]:
    """Find a Reed-Solomon codeword's check symbols, which are the last step's remainder.

    It divides x^(n - k) times the message by a monic generator, highest power first.

    >>> symbol_division(Field(0b1011), (1, 6, 3), (1, 0))[-1].remainder
    (1, 1)
    """
    left: Coefficients = (0,) * (len(generator) - 1)
    steps = []
    for symbol in message:
        quotient = symbol ^ left[0]
        pairs = zip((*left[1:], 0), generator[1:], strict=True)
        left = tuple(kept ^ field.times(quotient, tap) for kept, tap in pairs)
        steps.append(SymbolStep(symbol, quotient, left))
    return tuple(steps)
