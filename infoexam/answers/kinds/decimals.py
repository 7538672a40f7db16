"""A number that needs more digits than the usual tolerance asks for, such as one end of a narrow interval."""

from dataclasses import dataclass
from random import Random

from infoexam.answers.kind import Circumstances, Kind, Readings, Tolerance, Verdict
from infoexam.answers.kinds.number import Number
from infoexam.answers.number_rule import judge, magnitude


@dataclass(frozen=True)
class Decimals(Kind[float]):
    """A number that is right when less than one unit away in decimal place `places`, as its question says."""

    places: int

    def read(self, text: str, circumstances: Circumstances) -> Readings[float]:
        return Number().read(text, circumstances)

    def compare(self, typed: float, right: float, tolerance: Tolerance) -> Verdict:
        figures = magnitude(float(right)) + 1 + self.places
        return judge(typed, float(right), Tolerance(figures, self.places))

    def text(self, value: float) -> str:
        return f"{float(value):.{self.places + 2}f}".rstrip("0").rstrip(".")

    def json(self, value: float) -> float:
        return float(value)

    def latex(self, value: float) -> str:
        return self.text(value)

    def slip(self, value: float, rng: Random) -> float:
        return float(value) + rng.randint(11, 99) / 10.0**self.places

    def hint(self) -> str:
        return f"A number, exact or to at least {self.places} decimal places."
