"""A received word of real values, and the metrics by which code bits are held against it."""

from dataclasses import dataclass, replace
from fractions import Fraction

from infoexam.solvers.convolutional import ERASED

METRICS = ("squared", "absolute", "correlation")


@dataclass(frozen=True)
class SoftWord:
    """`levels` are sent for a 0 and a 1. A value is None where nothing was sent.

    A decoder keeps the least cost, so the cost of a correlation is its negative.

    >>> word = SoftWord((Fraction(1, 2), Fraction(-2)), (Fraction(1), Fraction(-1)), "squared")
    >>> word.cost("01"), word.hard_decisions
    (Fraction(5, 4), '01')
    """

    values: tuple[Fraction | None, ...]
    levels: tuple[Fraction, Fraction]
    metric: str

    def __len__(self) -> int:
        return len(self.values)

    def __getitem__(self, places: slice) -> "SoftWord":
        return replace(self, values=self.values[places])

    @property
    def sign(self) -> int:
        """What turns a cost into a metric, and back."""
        return -1 if self.metric == "correlation" else 1

    def pairs(self, bits: str) -> list[tuple[Fraction, Fraction]]:
        """Each value that was received, with the level that these bits would have sent."""
        pairs = zip(self.values, bits, strict=True)
        return [(value, self.levels[int(bit)]) for value, bit in pairs if value is not None]

    def term(self, value: Fraction, level: Fraction) -> Fraction:
        """One value's share of the metric."""
        if self.metric == "correlation":
            return value * level
        return (value - level) ** 2 if self.metric == "squared" else abs(value - level)

    def cost(self, bits: str) -> Fraction:
        return self.sign * sum((self.term(*pair) for pair in self.pairs(bits)), Fraction(0))

    @property
    def one_error(self) -> Fraction:
        """What a wrong bit costs more than a right one, where there is no noise."""
        zero, one = self.levels
        return abs(self.term(zero, one) - self.term(zero, zero))

    @property
    def hard_decisions(self) -> str:
        """The bit whose level is nearer to each value; 0 if neither is."""
        zero, one = self.levels
        return "".join(
            ERASED if value is None else "01"[abs(value - one) < abs(value - zero)] for value in self.values
        )
