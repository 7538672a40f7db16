"""Words of bits with rules of their own: a quotient, words that a guess is near, and lists of words."""

import re
from dataclasses import dataclass, replace

from infoexam.extension import (
    RIGHT,
    WRONG,
    Bits,
    Circumstances,
    Reading,
    Readings,
    Tolerance,
    Unreadable,
    Verdict,
    Words,
)
from infoexam.solvers.gf2_polynomial import powers
from infoexam.templates.cyclic_codes._polynomial_template import from_word, to_word


@dataclass(frozen=True)
class Quotient(Bits):
    """The quotient of a division, with or without the zeros of its highest powers.

    It stands over the division with the highest power first. With `either_order` it may also start at x^0.
    Wrong bits are kept as they were typed, since only the rest of the working tells which order was meant.
    """

    either_order: bool = False

    def read_bare(self, text: str, circumstances: Circumstances) -> Readings[str]:
        try:
            typed = Bits(self.length).read_bare(text, circumstances).options
        except Unreadable:
            return super().read_bare(text, circumstances)
        meant = [value for reading in typed for value in self.meanings(reading.value)]
        in_full = [Reading(to_word(value, self.length or 1, bool(self.ascending))) for value in meant]
        return Readings((typed[0], *in_full), benefit=True)

    def meanings(self, word: str) -> list[int]:
        """The polynomials that some bits may stand for, with that of the order asked for first.

        >>> Quotient(4, ascending=True, either_order=True).meanings("110")
        [3, 6]
        """
        orders = [bool(self.ascending), not self.ascending] if self.either_order else [bool(self.ascending)]
        return [from_word(word, ascending) for ascending in orders]

    def compare(self, typed: str, right: str, tolerance: Tolerance) -> Verdict:
        return RIGHT if typed == right else WRONG


@dataclass(frozen=True)
class GuessableBits(Bits):
    """A word that is a bit or two from a given one, so that being near to right does not show work."""

    def compare(self, typed: str, right: str, tolerance: Tolerance) -> Verdict:
        verdict = super().compare(typed, right, tolerance)
        return replace(verdict, loose=verdict.near and not verdict.score)


@dataclass(frozen=True)
class Syndrome(Bits):
    """One with a single 1 is its own error pattern, so a guesser can write both and be near."""

    def compare(self, typed: str, right: str, tolerance: Tolerance) -> Verdict:
        verdict = super().compare(typed, right, tolerance)
        return replace(verdict, loose=verdict.near and not verdict.score and typed.count("1") == 1)


@dataclass(frozen=True)
class ErrorPattern(GuessableBits):
    """Any light pattern is a bit or two from any other, so it is near only if its places are miscounted."""

    def compare(self, typed: str, right: str, tolerance: Tolerance) -> Verdict:
        verdict = super().compare(typed, right, tolerance)
        if not verdict.near or verdict.score:
            return verdict
        own, due = powers(int(typed, 2)), powers(int(right, 2))
        one_out = len(own) == len(due) and all(abs(a - b) <= 1 for a, b in zip(own, due, strict=True))
        return verdict if one_out or typed == right[::-1] else replace(verdict, near=False, loose=False)


@dataclass(frozen=True)
class Remainders(Words):
    """Words of one length, in the order that `ascending` gives. Each may be typed as a polynomial."""

    ascending: bool = False

    def read(self, text: str, circumstances: Circumstances) -> Readings[tuple[str, ...]]:
        try:
            return super().read(text, circumstances)
        except Unreadable:
            pieces = [piece for piece in re.split("[,;\n]", text) if piece.strip()]
            if len(pieces) != self.count or not re.search("[+^²³]", text):
                raise
        entry = Bits(self.length, ascending=self.ascending)
        return Readings((Reading(tuple(_best_fit(entry, piece) for piece in pieces)),))


@dataclass(frozen=True)
class WorkedRows(Remainders):
    """Remainders, of which those of too low a degree to need dividing take no work.

    There are as many of those as a word has bits. They come first if `ascending`, and otherwise last.
    """

    def compare(self, typed: tuple[str, ...], right: tuple[str, ...], tolerance: Tolerance) -> Verdict:
        whole, copied = super().compare(typed, right, tolerance), len(right[0])
        worked = slice(copied, None) if self.ascending else slice(-copied)
        if whole.score == 1 or not typed[worked]:
            return whole if whole.score == 1 else Verdict(0.0, whole.reason)
        return replace(
            whole, score=min(whole.score, super().compare(typed[worked], right[worked], tolerance).score)
        )


@dataclass(frozen=True)
class EachWord(Words):
    """An answer for each of several words, in any of the forms that its own kind in `entries` reads."""

    entries: tuple[Bits, ...] = ()

    @classmethod
    def of(cls, entries: tuple[Bits, ...]) -> "EachWord":
        lengths = {entry.length or entry.max_length for entry in entries}
        length = max(lengths) if len(lengths) == 1 else None
        return cls(len(entries), length, max_length=max(lengths), entries=entries)

    def read(self, text: str, circumstances: Circumstances) -> Readings[tuple[str, ...]]:
        try:
            pairs = zip(self.entries, re.split("[,;\n]", text.strip()), strict=True)
            own = Reading(tuple(_best_fit(kind, piece) for kind, piece in pairs))
        except (Unreadable, ValueError):
            return super().read(text, circumstances)
        try:
            as_bits = super().read(text, circumstances)
        except Unreadable:
            return Readings((own,))
        return replace(as_bits, options=tuple(dict.fromkeys((own, *as_bits.options))))


def _best_fit(kind: Bits, text: str) -> str:
    """Of the ways to read one word, the first that has its length, or else the first."""
    words = [reading.value for reading in kind.read(text, Circumstances()).options]
    return min(words, key=lambda word: len(word) != kind.length)
