"""What a simulated student is made of: their working, the hand that writes it, and their shortcuts."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from random import Random
from typing import TypeVar

from infoexam.notation import Notation

T = TypeVar("T")
Given = Mapping[str, str]
Script = dict[str, str]
"""What a student types, by part."""


class Hand:
    """Writes down each step of the working. It may slip at one step, and may round what it writes."""

    def __init__(self, rng: Random, slip_at: int | None = None, decimals: int | None = None) -> None:
        self.rng, self.slip_at, self.decimals = rng, slip_at, decimals
        self.steps = 0

    def step(self, value: T, slip: Callable[[T, Random], T]) -> T:
        """One step at which a student could slip. All later working must use what this returns."""
        self.steps += 1
        return slip(value, self.rng) if self.steps - 1 == self.slip_at else value

    def bits(self, word: str) -> str:
        """A line of bits, in which a slip changes one."""
        return self.step(word, flip_one)

    def count(self, number: int) -> int:
        """A count, which a slip puts out by one."""
        return self.step(number, lambda number, rng: number + (rng.choice((-1, 1)) if number > 0 else 1))

    def sum(self, terms: Sequence[float]) -> float:
        """A sum, in which a slip loses a carry."""
        return self.note(self.step(float(sum(terms)), _lose_a_carry))

    def value(self, number: float) -> float:
        """A product, a quotient or a logarithm, in which a slip misreads one of the first three digits."""
        return self.note(self.step(float(number), _misread_a_digit))

    def note(self, number: float) -> float:
        """A value that is only written down, and so perhaps rounded."""
        return float(number) if self.decimals is None else round(float(number), self.decimals)

    def typed(self, *numbers: float) -> str:
        """Final numbers as text: as they were rounded, or else to five figures."""
        if self.decimals is None:
            return ", ".join(f"{float(f'{number:.5g}'):.10g}" for number in numbers)
        return ", ".join(f"{number:.{self.decimals}f}" for number in numbers)


def flip_one(word: str, rng: Random) -> str:
    place = rng.randrange(len(word))
    return word[:place] + "10"[int(word[place])] + word[place + 1 :]


def _first_place(number: float) -> int:
    return int(f"{number:e}".partition("e")[2])


def _lose_a_carry(total: float, rng: Random) -> float:
    carry = 10.0 ** (_first_place(total) - rng.randrange(2))
    return total - carry if total > carry else total + carry


def _misread_a_digit(number: float, rng: Random) -> float:
    unit = 10.0 ** (_first_place(number) - rng.randrange(3))
    digit = int(abs(number) / unit + 1e-9) % 10
    misread = rng.choice([each for each in range(1, 10) if 0 < abs(each - digit) <= 3])
    return number + (misread - digit) * unit * (-1 if number < 0 else 1)


Work = Callable[[Given, Notation, Hand], Script]
"""Answers the usual parts and the checkpoints, passing each step through the hand."""
Shortcut = Callable[[Given, Notation, Sequence[Script]], Script]
"""Answers some parts with no real working, having seen the keys of other papers."""


@dataclass(frozen=True)
class Student:
    """How one template is worked, and how it is guessed at."""

    work: Work
    shortcuts: Mapping[str, Shortcut] = field(default_factory=dict)
