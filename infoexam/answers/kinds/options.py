"""A choice among lettered options: one letter, or every letter that holds."""

from dataclasses import dataclass
from random import Random

from infoexam.answers import shapes
from infoexam.answers.kind import (
    RIGHT,
    Circumstances,
    Kind,
    Reading,
    Readings,
    Tolerance,
    Unreadable,
    Verdict,
)
from infoexam.answers.reading.option_letters import chosen_letters
from infoexam.answers.reading.typed_text import SEVERAL_ANSWERS
from infoexam.errors import counted


@dataclass(frozen=True)
class OneOption(Kind[str]):
    """One of `count` options, which are lettered from A. With their `texts`, those may be typed too."""

    count: int
    texts: tuple[str, ...] = ()

    @property
    def names(self) -> tuple[str, ...]:
        return shapes.LETTERS[: self.count]

    @property
    def shape(self) -> shapes.Shape:
        return shapes.Choice(self.names)

    def read(self, text: str, circumstances: Circumstances) -> Readings[str]:
        letters = chosen_letters(text, self.names, self.texts)
        if len(letters) > 1:
            raise Unreadable(SEVERAL_ANSWERS)
        return Readings((Reading(letters),))

    def compare(self, typed: str, right: str, tolerance: Tolerance) -> Verdict:
        return RIGHT if typed == right else Verdict(0.0, near=True)

    def shows_mistake(self, typed: str, mistaken: str, right: str, tolerance: Tolerance) -> bool:
        return mistaken in typed

    def text(self, value: str) -> str:
        return value

    def informal_text(self, value: str) -> str:
        return " and ".join(f"({letter.lower()})" for letter in value)

    def slip(self, value: str, rng: Random) -> str:
        return rng.choice([name for name in self.names if name != value])

    def hint(self) -> str:
        return f"One letter, from A to {self.names[-1]}."


@dataclass(frozen=True)
class SeveralOptions(OneOption):
    """Every option that holds, as letters in order: ``"AC"``.

    A wrong option earns nothing, and each right one that is missed halves the marks. So ticking everything
    earns nothing, and ticking at random little.

    >>> [SeveralOptions(4).compare(typed, "ABC", Tolerance()).score for typed in ("ABC", "AC", "B", "ABCD")]
    [1.0, 0.5, 0.25, 0.0]
    """

    @property
    def shape(self) -> shapes.Shape:
        return shapes.Ticks(self.names)

    def read(self, text: str, circumstances: Circumstances) -> Readings[str]:
        return Readings((Reading(chosen_letters(text, self.names, self.texts)),))

    def compare(self, typed: str, right: str, tolerance: Tolerance) -> Verdict:
        wrong, missed = sorted(set(typed) - set(right)), len(set(right) - set(typed))
        near = len(wrong) + missed == 1
        if wrong:
            verb = "does" if len(wrong) == 1 else "do"
            return Verdict(0.0, f"{' and '.join(wrong)} {verb} not hold.", near)
        if missed:
            return Verdict(0.5**missed, f"You missed {counted(missed, 'right option')}.", near)
        return RIGHT

    def text(self, value: str) -> str:
        return ", ".join(value)

    def slip(self, value: str, rng: Random) -> str:
        changed = super().slip(value, rng)  # never the only letter, which would leave a blank
        return "".join(sorted(set(value) ^ {changed}))

    def hint(self) -> str:
        return f"Every letter that holds, from A to {self.names[-1]}."
