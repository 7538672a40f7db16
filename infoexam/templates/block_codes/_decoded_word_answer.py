"""The answers of a decoder, in which flipping some bit at random must not pass for a slip."""

from dataclasses import dataclass

from infoexam.extension import Bits, Tolerance, Verdict
from infoexam.solvers.linear_code import distance

MISPLACED = Verdict(0.25, "misplaced", near=True)
"""For another bit than the student's own syndrome points to. With no syndrome, that would be a guess."""


@dataclass(frozen=True)
class DecodedWord(Bits):
    """An error pattern or a corrected word. Every guess at the error's place is just two bits from right.

    The `received` word is one bit from right, and takes no work at all.
    """

    received: str = ""

    def compare(self, typed: str, right: str, tolerance: Tolerance) -> Verdict:
        verdict = super().compare(typed, right, tolerance)
        guessed = len(typed) == len(right) and distance(typed, right) > 1
        return Verdict(0, verdict.reason) if guessed or right != typed == self.received else verdict
