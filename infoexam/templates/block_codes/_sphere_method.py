"""Traces a wrong count of the words in a sphere to one slip in its sum."""

from collections.abc import Iterator, Sequence
from math import factorial

from infoexam.extension import Method, Slip, single_slips


def sphere_methods(n: int, terms: Sequence[int]) -> tuple[Method, ...]:
    """A wrong digit is tried apart from the rarer slips, since in a short count it explains too much."""
    size = sum(terms)
    return (
        single_slips(lambda: _one_wrong_step(n, terms), among=size),
        single_slips(lambda: _one_wrong_digit(terms), among=size),
    )


def _one_wrong_step(n: int, terms: Sequence[int]) -> Iterator[tuple[int, Slip]]:
    size = sum(terms)
    for errors, term in enumerate(terms[2:], 2):
        for wrong in _misworked(n, errors, term):
            yield size - term + wrong, Slip("term", {"errors": errors})
    for errors, term in enumerate(terms[1:-1], 1):
        yield size - term, Slip("term_left_out", {"errors": errors})
    for place in range(len(str(size))):
        for error in -(10**place), 10**place:
            yield size + error, Slip("digit", {"place": place})


def _misworked(n: int, errors: int, term: int) -> Iterator[int]:
    """A binomial coefficient with a wrong divisor, or with one factor out by one."""
    product = term * factorial(errors)
    yield from (product, product // errors)
    for factor in range(n - errors + 1, n + 1):
        for wrong in factor - 1, factor + 1:
            yield term * wrong // factor


def _one_wrong_digit(terms: Sequence[int]) -> Iterator[tuple[int, Slip]]:
    """One digit of a term or of the total is changed, or two neighbours are swapped."""
    size = sum(terms)
    for number in size, *terms[2:]:
        digits = str(number)[::-1]
        for place, digit in enumerate(map(int, digits)):
            for wrong in range(10):
                yield size + (wrong - digit) * 10**place, Slip("digit", {"place": place})
        for place in range(len(digits) - 1):
            yield size + (int(digits[place]) - int(digits[place + 1])) * 9 * 10**place, Slip("swap")
