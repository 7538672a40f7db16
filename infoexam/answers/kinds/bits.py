"""One binary word: a codeword, a syndrome, a message."""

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
from infoexam.answers.reading.polynomial_notation import bare_bits, expand, stated_word
from infoexam.answers.reading.spreadsheet_damage import DIGITS_LOST, RESTORED, number_digits, zeroed_digits
from infoexam.answers.reading.typed_text import counted, plain, unnamed

MAX_LOST_BITS = 8
MAX_LOST_ZEROS = 32


@dataclass(frozen=True)
class Bits(Kind[str]):
    """A string of 0 and 1, printed in groups of `group`.

    If `ascending` is not None it may be typed as a polynomial, with x^0 on the left (True) or right (False).
    If only `free_bits` of it take work, as in a systematic codeword, part marks go by that number.
    """

    length: int | None = None
    max_length: int = 64
    group: int = 0
    ascending: bool | None = None
    free_bits: int | None = None

    @property
    def shape(self) -> shapes.Word:
        as_polynomial = self.ascending is not None
        return shapes.Word(self.length, self.max_length, group=self.group, other_forms=as_polynomial)

    def read(self, text: str, circumstances: Circumstances) -> Readings[str]:
        if circumstances.spreadsheet and (digits := number_digits(plain(text))):
            return self._restored(digits)
        # A colon may part message from parity, rather than end a label.
        if ":" in text and len(bare_bits(plain(text).split("=")[-1].replace(":", "")) or "") == self.length:
            text = text.replace(":", "|")
        text = stated_word(text).removesuffix("bits")
        if bits := bare_bits(text) or (len(text.split(" ")[0]) > 2 and bare_bits(unnamed(text))):
            if bits == "0" and self.length:  # as in S = 0
                return Readings((Reading(bits * self.length),))
            if bits == "1" and self.ascending is not None:
                return Readings((Reading(bits), *self._from_polynomial(text, self.ascending).options), True)
            return Readings((Reading(bits),))
        if self.ascending is None or text.replace(" ", "").isdigit():
            raise Unreadable("This could not be read as bits. Use only 0 and 1.")
        return self._from_polynomial(text, self.ascending)

    def _restored(self, digits: str) -> Readings[str]:
        lost = zeroed_digits(digits)
        if lost > MAX_LOST_BITS:
            raise Unreadable(DIGITS_LOST)
        first = Reading(digits)
        if self.length and len(digits) < self.length:
            first = Reading(digits.zfill(self.length), RESTORED)
            if not lost:
                return Readings((first, Reading(digits)), True)
        zeros = 0 if self.length else min(self.max_length - len(digits), MAX_LOST_ZEROS)
        padded = [
            Reading(
                "0" * count + digits, "A spreadsheet may have dropped zeros from the front of this answer."
            )
            for count in range(1, zeros + 1)
        ]
        note = "A spreadsheet may have turned the last bits of this answer to zeros."
        endings = [Reading(f"{first.value[:-lost]}{end:0{lost}b}", note) for end in range(1, 2**lost)]
        return Readings((first, *padded, *endings), literal=True)

    def _from_polynomial(self, text: str, ascending: bool) -> Readings[str]:
        mask, factors = expand(text)
        if factors:
            raise Unreadable("This product only restates the question. Multiply it out.")
        shortest = max(1, mask.bit_length())
        # A polynomial does not say how many of its highest coefficients are zero.
        lengths = [self.length] if self.length else range(shortest, max(shortest, self.max_length) + 1)
        words = (f"{mask:0{length}b}"[:: -1 if ascending else 1] for length in lengths)
        return Readings(tuple(Reading(word) for word in words), True)

    def compare(self, typed: str, right: str, tolerance: Tolerance) -> Verdict:
        return compare_words(typed, right, self.group, self.free_bits)

    def text(self, value: str) -> str:
        return value

    def informal_text(self, value: str) -> str:
        if self.group:
            return " ".join(in_groups(value, self.group))
        return f"[{' '.join(value)}]"

    def json(self, value: str) -> str:
        return value

    def latex(self, value: str) -> str | None:
        return r"\;".join(in_groups(value, self.group)) if self.group else None

    def slip(self, value: str, rng: Random) -> str:
        return flip_one(value, rng)

    def hint(self) -> str:
        size = counted(self.length, "bit") if self.length else "Bits"
        polynomial = "" if self.ascending is None else ", or as a polynomial"
        return f"{size}, as 0s and 1s with or without spaces{polynomial}."


def compare_words(typed: str, right: str, group: int = 0, free_bits: int | None = None) -> Verdict:
    if typed == right:
        return RIGHT
    # Zeros alone are close to any sparse word, and take no work.
    attempt = len(typed) == 1 or bool(typed.strip("0"))
    if len(typed) != len(right):
        reason = f"This has {counted(len(typed), 'bit')}, where {len(right)} should be."
        return Verdict(0.0, reason, attempt and _one_dropped(*sorted((typed, right), key=len)))
    wrong = [i for i, (a, b) in enumerate(zip(typed, right, strict=True)) if a != b]
    slips = len({i // (group or 1) for i in wrong})
    earned = attempt and right.count("1") > len(wrong)
    free = len(right) if free_bits is None else free_bits
    score = 0.5 if slips == 1 and free >= 10 else 0.25 if len(wrong) == 2 and free >= 18 else 0.0
    near = attempt and (len(wrong) <= (2 if len(right) >= 7 else 1) or score > 0)
    if len(wrong) > 2:
        reason = f"{len(wrong)} of the {len(right)} bits are wrong."
    else:
        places = " and ".join(str(i + 1) for i in wrong)
        reason = f"Bit {places} from the left is wrong."
        reason = reason if len(wrong) == 1 else f"Bits {places} from the left are wrong."
    return Verdict(score if earned else 0.0, reason, near)


def _one_dropped(short: str, long: str) -> bool:
    return len(long) - len(short) == 1 and any(long[:i] + long[i + 1 :] == short for i in range(len(long)))


def flip_one(word: str, rng: Random) -> str:
    """The word with one digit changed, never to all zeros if that can be helped."""
    flips = [word[:i] + ("1" if bit == "0" else "0") + word[i + 1 :] for i, bit in enumerate(word)]
    return rng.choice([flip for flip in flips if flip.strip("0")] or flips or ["1"])


def in_groups(word: str, size: int) -> list[str]:
    return [word[i : i + size] for i in range(0, len(word), size)]
