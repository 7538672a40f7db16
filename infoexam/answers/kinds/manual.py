"""A part that the examiner marks."""

from dataclasses import dataclass
from random import Random

from infoexam.answers import shapes
from infoexam.answers.kind import Circumstances, Kind, Reading, Readings, Tolerance, Verdict


@dataclass(frozen=True)
class Manual(Kind[str]):
    """Prose or a `drawing`. Its value is a model answer, and its marks are given by hand."""

    drawing: bool = False

    @property
    def shape(self) -> shapes.FreeWork:
        return shapes.FreeWork(self.drawing)

    def read(self, text: str, circumstances: Circumstances) -> Readings[str]:
        return Readings((Reading(text),))

    def compare(self, typed: str, right: str, tolerance: Tolerance) -> Verdict:
        return Verdict(0.0, "This part is marked by hand.")

    def text(self, value: str) -> str:
        return ""

    def json(self, value: str) -> str:
        return value

    def slip(self, value: str, rng: Random) -> str:
        return value

    def hint(self) -> str:
        if self.drawing:
            return "Draw it on paper, and hand it in. This part is marked by hand."
        return "Answer in your own words. This part is marked by hand."
