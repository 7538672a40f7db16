"""A list of sequences as an answer, which may be left as the transform domain gives it."""

from dataclasses import dataclass

from infoexam.extension import Circumstances, Polynomials, Reading, Readings, Unreadable, Words
from infoexam.solvers.convolutional import bits_of


@dataclass(frozen=True)
class Sequences(Words):
    """Words in which the first bit is the coefficient of x^0, so that they may be typed as polynomials.

    `sizes` has the length of each.
    """

    sizes: tuple[int, ...] = ()

    def read_bare(self, text: str, circumstances: Circumstances) -> Readings[tuple[str, ...]]:
        try:
            readings = super().read_bare(text, circumstances)
        except Unreadable:
            if "+" not in text:
                raise
            masks = Polynomials().read_bare(text, circumstances).options[0].value
            words = tuple(bits_of(mask, max(1, mask.bit_length())) for mask in masks)
            return Readings((Reading(self._padded(words)),))
        # Read off polynomials, the words come out ragged: each stops at its last 1.
        ragged = []
        for option in readings.options:
            words = option.value
            if len(set(map(len, words))) > 1 and all(word.endswith("1") for word in words):
                note = "Zeros were added at the end of the shorter sequences."
                ragged.append(Reading(self._padded(words), note))
        return Readings((*readings.options, *ragged), readings.benefit, readings.literal)

    def _padded(self, words: tuple[str, ...]) -> tuple[str, ...]:
        if len(words) != len(self.sizes):
            return words
        return tuple(word.ljust(size, "0") for word, size in zip(words, self.sizes, strict=True))


def sequences_like(words: tuple[str, ...]) -> Sequences:
    """The kind of answer for sequences of this number and these lengths."""
    sizes = tuple(map(len, words))
    length = sizes[0] if len(set(sizes)) == 1 else None
    return Sequences(len(words), length, len(words), max(sizes), sizes=sizes)
