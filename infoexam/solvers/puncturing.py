"""Puncturing, which raises a convolutional code's rate by leaving out code bits in a repeating pattern."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeVar

from infoexam.solvers.convolutional import ERASED, dealt

T = TypeVar("T")


@dataclass(frozen=True)
class Puncturing:
    """`pattern` has a 1 for each code bit that is sent, `n` for each shift. Every shift sends some bit.

    >>> puncturing = Puncturing("1110", 2)
    >>> puncturing.sent("11100001"), puncturing.marked("11100001"), puncturing.restored("111000")
    ('111000', '111x000x', '111x000x')
    >>> puncturing.rate(1), puncturing.rows
    (Fraction(2, 3), ('11', '10'))
    """

    pattern: str
    n: int

    @classmethod
    def none(cls, n: int) -> "Puncturing":
        """Sends every bit."""
        return cls("1" * n, n)

    @property
    def drops_bits(self) -> bool:
        return "0" in self.pattern

    @property
    def period(self) -> int:
        return len(self.pattern) // self.n

    @property
    def rows(self) -> tuple[str, ...]:
        """The puncturing matrix: a row for each output, and a column for each shift."""
        return dealt(self.pattern, self.n)

    def rate(self, k: int) -> Fraction:
        return Fraction(k * self.period, self.pattern.count("1"))

    def sends(self, place: int) -> bool:
        return self.pattern[place % len(self.pattern)] == "1"

    def marked(self, word: str, column: int = 0) -> str:
        """A word that starts at a column of the matrix, with a mark in place of each bit that is dropped."""
        if not self.drops_bits:
            return word
        return "".join(
            bit if self.sends(place) else ERASED for place, bit in enumerate(word, column * self.n)
        )

    def sent(self, word: str) -> str:
        return self.marked(word).replace(ERASED, "")

    def bits_sent(self, steps: int) -> int:
        return sum(map(self.sends, range(steps * self.n)))

    def steps_for(self, count: int) -> int:
        """The fewest shifts that send at least so many bits."""
        steps = count // self.pattern.count("1") * self.period
        while self.bits_sent(steps) < count:
            steps += 1
        return steps

    def with_gaps(self, values: Sequence[T]) -> list[T | None]:
        """What was received, in whole shifts, with None wherever nothing was sent."""
        waiting = iter(values)
        places = range(self.n * self.steps_for(len(values)))
        return [next(waiting, None) if self.sends(place) else None for place in places]

    def restored(self, word: str) -> str:
        """A word that was sent, with a mark wherever a bit was dropped."""
        return "".join(bit or ERASED for bit in self.with_gaps(word)) if self.drops_bits else word

    def least_weight(self, word: str) -> int:
        """The fewest ones that a piece of a codeword keeps, whichever column it starts at."""
        return min(self.marked(word, column).count("1") for column in range(self.period))
