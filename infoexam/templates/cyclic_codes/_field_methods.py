"""Traces a student's working in GF(2^m): the table of powers, and a product of factors."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from infoexam.extension import Slip, Trace
from infoexam.solvers.galois_field import Coefficients, Field


@dataclass(frozen=True)
class SlippedTable:
    """A table of powers with one wrong `bit` in one `row`, and the later rows worked on from it.

    >>> [SlippedTable(Field(0b1011), row=4, bit=0).element(power) for power in range(7)]
    [1, 2, 4, 3, 7, 5, 1]
    """

    field: Field
    row: int
    bit: int

    def element(self, power: int) -> int:
        """Each later row multiplies the wrong bit by α too."""
        power %= self.field.order
        wrong = self.field.element(self.bit + power - self.row) if power >= self.row else 0
        return self.field.element(power) ^ wrong


def slipped_tables(field: Field) -> Iterator[SlippedTable]:
    """The latest row first. A row of zeros would be noticed, and is left out."""
    for row in reversed(range(field.m, field.order)):
        tables = (SlippedTable(field, row, bit) for bit in range(field.m))
        yield from (table for table in tables if table.element(row))


def trace_factors(field: Field, roots: Sequence[int], typed: Coefficients) -> Trace | None:
    """Whether one wrong coefficient, in multiplying out the factors x + α^i in any order, gives `typed`.

    Such a slip adds one term times the factors that were still to come.

    >>> trace_factors(Field(0b1011), [1, 2, 3, 4], (1, 3, 1, 2, 7)).slips
    [Slip(name='factors', where={'roots': [1, 2, 3, 4], 'power': 0})]
    """
    right, count = field.products(roots)[-1], len(roots)
    if len(typed) != len(right) or typed[0] != 1 or _has_other_first_root(field, typed, right):
        return None
    change = [a ^ b for a, b in zip(typed, right, strict=True)]
    terms = [count - place for place, each in enumerate(change) if each]
    done = [root for root in roots if field.value_at(change, root)]
    if terms[0] - terms[-1] != count - len(done):
        return None
    # Each term below the first, in the product of any of the factors, may be wrong in `order` ways.
    ways = count * 2 ** (count - 1) * field.order
    slip = Slip("factors", {"roots": done, "power": terms[-1]})
    return Trace([slip], count, chance=ways / (field.order + 1) ** count)


def _has_other_first_root(field: Field, typed: Coefficients, right: Coefficients) -> bool:
    """Classmates have such generators, and some are only one slip away."""
    for shift in range(field.order):
        if typed == tuple(field.times(each, field.element(shift * at)) for at, each in enumerate(right)):
            return True
    return False
