"""What a template has to hand when it draws a problem: dice, the difficulty and the lecturer's bounds."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Literal, TypeVar

from infoexam.errors import InputError, suggestion
from infoexam.notation import Notation
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.authoring.givens import GivenError, Values, quoted, split_entries

T = TypeVar("T")
Difficulty = Literal["easy", "medium", "hard"]
DIFFICULTIES: tuple[Difficulty, ...] = ("easy", "medium", "hard")


@dataclass(frozen=True)
class Size:
    """An option that sets how large a drawn problem is, such as its number of symbols.

    A lecturer gives one value, or a range to draw from.

    >>> Size("symbols", "how many symbols", defaults=(4, 6, 8), low=2, high=12).parse("5-7")
    (5, 6, 7)
    """

    name: str
    """Its name under ``options:`` in an exam file."""
    help: str
    """What it counts, in a few words, for `infoexam list`."""
    defaults: tuple[int, int, int]
    """For easy, medium and hard: one value each, so that a class gets equal work."""
    low: int
    """The least that a lecturer may set."""
    high: int
    """The most that a lecturer may set."""

    @property
    def allowed(self) -> str:
        """What may be set, in words."""
        return f"{self.low} to {self.high}"

    def parse(self, text: str) -> tuple[int, ...]:
        """The values that a lecturer's text allows."""
        if found := re.fullmatch(r"([0-9]{1,9})(?:\s*(?:-|–|\.\.|to|,)\s*([0-9]{1,9}))?", text.strip()):
            first, last = int(found[1]), int(found[2] or found[1])
            if self.low <= first <= last <= self.high:
                return tuple(range(first, last + 1))
        raise InputError(f"must be a number or a range from {self.allowed}, not {quoted(text)}")


@dataclass(frozen=True)
class Pick:
    """An option that sets what sort of problem is drawn, such as its type of channel.

    A lecturer gives one of the `choices`, or a list to draw from.
    """

    name: str
    """Its name under ``options:`` in an exam file."""
    help: str
    """What it chooses, in a few words, for `infoexam list`."""
    defaults: tuple[str, str, str]
    """The choices for easy, medium and hard."""
    choices: tuple[str, ...]
    """Every word that a lecturer may set, in lower case."""

    @property
    def allowed(self) -> str:
        """What may be set, in words."""
        return ", ".join(self.choices)

    def parse(self, text: str) -> tuple[str, ...]:
        """The choices that a lecturer's text allows."""
        picked = tuple(split_entries(text.lower()))
        if not picked or set(picked) - set(self.choices):
            raise InputError(f"must be one or more of {self.allowed}, not {quoted(text)}")
        return picked


Option = Size | Pick


def read_options(options: Iterable[Option], typed: Mapping[str, str]) -> dict[str, tuple[int | str, ...]]:
    """Check the options that a lecturer typed, and return the values that each allows."""
    known = {option.name: option for option in options}
    allowed: dict[str, tuple[int | str, ...]] = {}
    for name, text in typed.items():
        if name not in known:
            raise GivenError(name, f'no option "{name}"; {suggestion(name, known)}')
        try:
            allowed[name] = known[name].parse(text)
        except InputError as error:
            raise GivenError(name, f"{name} {error}") from None
    return allowed


@dataclass(frozen=True)
class Draw:
    """All that `Template.draw` may use to make up a problem."""

    dice: Dice
    """The only source of chance, so that a seed always gives the same problem."""
    difficulty: Difficulty
    options: Mapping[str, tuple[int | str, ...]]
    """The values allowed for each option that the lecturer set. Read them with `size` and `pick`."""
    fixed: Values
    """The lecturer's own givens. They replace drawn ones, so the rest of the draw must suit them."""
    notation: Notation
    parts: tuple[str, ...] = ()
    """The parts that the lecturer chose to ask; empty for the usual ones."""
    fussy: bool = True
    """Turns false after many unfit draws, so that awkward fixed data or bounds still give a question.

    A template then drops its preferences, though never the conditions for a sound problem.
    """

    def by_difficulty(self, easy: T, medium: T, hard: T) -> T:
        """Whichever of the three is for this draw's difficulty."""
        return (easy, medium, hard)[DIFFICULTIES.index(self.difficulty)]

    def is_set(self, option: Option) -> bool:
        """Whether the lecturer set this option, rather than leaving it to the difficulty."""
        return option.name in self.options

    def size(self, option: Size) -> int:
        """Draw a size from the lecturer's range, or else take the difficulty's default."""
        allowed = self.options.get(option.name) or [self.by_difficulty(*option.defaults)]
        return int(self.dice.choice(allowed))

    def pick(self, option: Pick) -> str:
        """Draw one of the lecturer's choices, or else take the difficulty's default."""
        allowed = self.options.get(option.name) or [self.by_difficulty(*option.defaults)]
        return str(self.dice.choice(allowed))
