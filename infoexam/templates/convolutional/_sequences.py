"""A list of sequences as an answer, which may be left as the transform domain gives it."""

import re
from dataclasses import dataclass

from infoexam.answers import Circumstances, Polynomials, Reading, Readings, Unreadable, Words
from infoexam.answers.word_lists import WordList
from infoexam.solvers.convolutional import bits_of


@dataclass(frozen=True)
class Sequences(Words):
    """Words in which the first bit is the coefficient of x^0. `sizes` has the length of each."""

    sizes: tuple[int, ...] = ()

    def read(self, text: str, circumstances: Circumstances) -> Readings[WordList]:
        try:
            readings = super().read(text, circumstances)
        except Unreadable:
            if not re.search("[+⊕]", text):
                raise
            masks = Polynomials().read(text, circumstances).options[0].value
            words = tuple(bits_of(mask, max(1, mask.bit_length())) for mask in masks)
            return Readings((Reading(self._padded(words)),))
        # Read off polynomials, the words come out ragged: each stops at its last 1.
        ragged = [
            Reading(self._padded(words), "Zeros were added at the end of the shorter sequences.")
            for words in (option.value for option in readings.options)
            if len(set(map(len, words))) > 1 and all(word.endswith("1") for word in words)
        ]
        return Readings((*readings.options, *ragged), readings.benefit, readings.literal)

    def _padded(self, words: WordList) -> WordList:
        if len(words) != len(self.sizes):
            return words
        return tuple(word.ljust(size, "0") for word, size in zip(words, self.sizes, strict=True))


def sequences_like(words: WordList) -> Sequences:
    sizes = tuple(map(len, words))
    length = sizes[0] if len(set(sizes)) == 1 else None
    return Sequences(len(words), length, len(words), max(sizes), sizes=sizes)
