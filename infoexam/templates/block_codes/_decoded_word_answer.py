"""The answers of a decoder, in which flipping some bit at random must not pass for a slip."""

from dataclasses import dataclass

from infoexam.extension import Bits, Tolerance, Verdict
from infoexam.solvers.linear_code import distance


@dataclass(frozen=True)
class DecodedWord(Bits):
    """An error pattern or a corrected word. Every guess at the error's place is just two bits from right."""

    def compare(self, typed: str, right: str, tolerance: Tolerance) -> Verdict:
        verdict = super().compare(typed, right, tolerance)
        guessed = len(typed) == len(right) and distance(typed, right) > 1
        return Verdict(0, verdict.reason) if guessed else verdict
