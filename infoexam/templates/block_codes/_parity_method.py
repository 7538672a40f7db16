"""Traces a wrong syndrome, or wrong check bits, to the one sum that went wrong."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from infoexam.extension import Counts, Method, Part, Slip, Trace, single_slips
from infoexam.solvers.gf2_matrix import Rows, flipped, overlaps, weight

# About how often the likeliest number of ones in a check is the right one.
GUESSED_COUNT = 1 / 3
# With this many checks, invented counts come within a slip too seldom to matter.
TELLING_CHECKS = 4


@dataclass(frozen=True)
class ParitySums:
    """Some parity checks on a word, from the number of ones in each to the answer that they give."""

    word: str
    checks: Rows
    """For each check, a word with a 1 at each place that it covers."""
    names: Sequence[int]
    """The number by which feedback calls each check."""
    answer_for: Callable[[str], str] = str
    """The answer, from a bit for each check: 1 if its ones are odd in number."""

    @property
    def counts(self) -> tuple[int, ...]:
        """How many ones each check covers."""
        return overlaps(self.word, self.checks)

    def checkpoint(self) -> Part:
        """The part `check_sums`, which must come before the one that has the `methods`."""
        # A whole digit at least, so that the field is the same on every paper.
        kind = Counts(len(self.checks), maximum=max(9, *map(weight, self.checks)))
        return Part("check_sums", kind, self.counts, checkpoint=True)

    def methods(self) -> tuple[Method, ...]:
        """With the counts written down, and without. Nobody guesses that every check holds."""
        guesses = 2 ** len(self.checks) - 1
        return Method(self._trace, needs=("check_sums",)), single_slips(self._one_wrong_sum, guesses)

    def _one_wrong_sum(self) -> Iterator[tuple[str, Slip]]:
        return self._one_bit_changed(_parities(self.counts), "check_sum")

    def _one_bit_changed(self, bits: str, slip: str) -> Iterator[tuple[str, Slip]]:
        for place, name in enumerate(self.names):
            yield self.answer_for(flipped(bits, place)), Slip(slip, {"check": name})

    def _trace(self, answer: str | None, counts: tuple[int, ...]) -> Trace | None:
        size = len(self.checks)
        slips = self._slips_in(counts)
        bits = _parities(counts)
        misjudged = [slip for value, slip in self._one_bit_changed(bits, "parity") if value == answer]
        # Each sum is a single step, so two that fail are no better than a guess.
        if len(slips + misjudged) > 1:
            return None
        chance = 0 if size >= TELLING_CHECKS else size * GUESSED_COUNT ** (size - 1) * (1 - GUESSED_COUNT)
        finished = bool(misjudged) or answer == self.answer_for(bits)
        return Trace(slips + misjudged, size, finished, chance)

    def _slips_in(self, counts: tuple[int, ...]) -> list[Slip]:
        """A bit of the word that is misread upsets every check on it, but is one slip."""
        pairs = zip(self.names, counts, self.counts, strict=True)
        slips = [Slip("check_sum", {"check": name}) for name, own, right in pairs if own != right]
        if len(slips) > 1:
            for place in range(len(self.word)):
                if overlaps(flipped(self.word, place), self.checks) == counts:
                    return [Slip("misread_bit", {"bit": place + 1})]
        return slips


def _parities(counts: Sequence[int]) -> str:
    return "".join(str(ones % 2) for ones in counts)
