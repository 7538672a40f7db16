"""Traces a student's product of two polynomials over GF(2), from the result alone."""

from collections.abc import Iterator

from infoexam.extension import Slip, Trace
from infoexam.solvers.gf2_polynomial import degree, multiply, powers

# With fewer rows than this, leaving one out leaves no sum to do.
LEAST_ROWS = 3


def trace_product(typed: int, first: int, second: int) -> Trace | None:
    """Whether one slip in adding up the shifted copies of either factor gives this polynomial.

    >>> trace_product(0b1001100, 0b1010, 0b1011).slips
    [Slip(name='product_term', where={'power': 1})]
    """
    right = multiply(first, second)
    causes: dict[int, Slip] = {}
    for change, slip in _changes(first, second):
        causes.setdefault(right ^ change, slip)
    # A factor with zeros after it, such as the message with no check bits, took no work.
    copies = (f"{each:b}".strip("0") for each in (0, first, second))
    if typed not in causes or f"{typed:b}".strip("0") in copies:
        return None
    return Trace([causes[typed]], 2, chance=len(causes) / 2 ** right.bit_length())


def _changes(first: int, second: int) -> Iterator[tuple[int, Slip]]:
    """What each slip adds to the product."""
    for power in range(degree(first) + degree(second) + 1):
        yield 1 << power, Slip("product_term", {"power": power})
    for terms, factor in (first, second), (second, first):
        for power in powers(terms):
            row, where = factor << power, {"power": power, "factor": factor}
            if terms.bit_count() >= LEAST_ROWS:
                yield row, Slip("product_row_missing", where)
            yield row ^ row << 1, Slip("product_row_shifted", where)
            if power:
                yield row ^ row >> 1, Slip("product_row_shifted", where)
