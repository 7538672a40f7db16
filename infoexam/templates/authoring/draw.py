"""What a template has to hand when it draws a problem: dice, the difficulty and the lecturer's bounds."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Literal, TypeVar

from infoexam.errors import InputError, suggestion
from infoexam.notation import Notation
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.authoring.givens import GivenError, Values, entries, quoted

T = TypeVar("T")
Difficulty = Literal["easy", "medium", "hard"]
DIFFICULTIES: tuple[Difficulty, ...] = ("easy", "medium", "hard")


@dataclass(frozen=True)
class Size:
    """A whole-number bound on the draw. A lecturer sets one value, or a range such as ``5-7``.

    `defaults` are for easy, medium and hard: one value each, so that a class gets equal work.
    """

    name: str
    help: str
    defaults: tuple[int, int, int]
    low: int
    high: int

    @property
    def allowed(self) -> str:
        return f"{self.low} to {self.high}"

    def parse(self, text: str) -> tuple[int, ...]:
        found = re.fullmatch(r"([0-9]{1,9})(?:\s*(?:-|–|\.\.|to|,)\s*([0-9]{1,9}))?", text.strip())
        low, high = (int(found[1]), int(found[2] or found[1])) if found else (0, -1)
        if not self.low <= low <= high <= self.high:
            raise InputError(f"must be a number or a range from {self.allowed}, not {quoted(text)}")
        return tuple(range(low, high + 1))


@dataclass(frozen=True)
class Pick:
    """A named choice in the draw. A lecturer sets one of `choices`, or a list to draw from."""

    name: str
    help: str
    defaults: tuple[str, str, str]
    choices: tuple[str, ...]

    @property
    def allowed(self) -> str:
        return ", ".join(self.choices)

    def parse(self, text: str) -> tuple[str, ...]:
        picked = tuple(entries(text.lower()))
        if not picked or set(picked) - set(self.choices):
            raise InputError(f"must be one or more of {self.allowed}, not {quoted(text)}")
        return picked


Option = Size | Pick


def read_options(options: Iterable[Option], typed: Mapping[str, str]) -> dict[str, tuple[int | str, ...]]:
    """The values that the lecturer allows for each option they set."""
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
    """`fixed` holds the lecturer's own givens, and `parts` those that they chose to ask, if any.

    `fussy` turns false after many unfit draws. A template then drops its preferences, though never the
    conditions for a sound problem, so that awkward fixed data or bounds still give a question.
    """

    dice: Dice
    difficulty: Difficulty
    options: Mapping[str, tuple[int | str, ...]]
    fixed: Values
    notation: Notation
    parts: tuple[str, ...] = ()
    fussy: bool = True

    def by_difficulty(self, easy: T, medium: T, hard: T) -> T:
        return (easy, medium, hard)[DIFFICULTIES.index(self.difficulty)]

    def is_set(self, option: Option) -> bool:
        return option.name in self.options

    def size(self, option: Size) -> int:
        return int(self.dice.choice(self.options.get(option.name) or [self.by_difficulty(*option.defaults)]))

    def pick(self, option: Pick) -> str:
        return str(self.dice.choice(self.options.get(option.name) or [self.by_difficulty(*option.defaults)]))
