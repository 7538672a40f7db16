"""One binary word: a codeword, a syndrome, a message."""

import re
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
from infoexam.answers.reading.bit_groups import joined_groups, outputs_alone
from infoexam.answers.reading.described_words import described_word, error_at_places
from infoexam.answers.reading.polynomial_notation import (
    bare_bits,
    expand,
    is_factor,
    refuse_unequal_forms,
    stated_word,
)
from infoexam.answers.reading.remarks import Cut
from infoexam.answers.reading.spreadsheet_damage import DIGITS_LOST, RESTORED, number_digits, zeroed_digits
from infoexam.answers.reading.statement import Reader, read_remarked
from infoexam.answers.reading.typed_text import normalised, unnamed
from infoexam.errors import counted

MAX_LOST_BITS = 8
MAX_LOST_ZEROS = 32
# Part marks need so many bits that take work that a guess seldom comes this close.
HALF_MARKS_FROM = 10
QUARTER_MARKS_FROM = 18

_COUNTED_FROM = re.compile(r"\b(?:right|left|end|[lm]sb|from (?:0|zero)|(?:0|zero)[- ](?:based|indexed))")
_STATED_ORDER = re.compile(
    r"\b(?:[lm]sb|significant|(?:low|high)est \w+)(?: bit)? (?:first|on the)|right to left"
)
_ZEROS_DROPPED = "A spreadsheet may have dropped zeros from the front of this answer."
_END_ZEROED = "A spreadsheet may have turned the last bits of this answer to zeros."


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
        text = outputs_alone(normalised(text)) if self.group else normalised(text)
        reader = Reader(self.read_bare, self.shape, belongs_to_value=self._goes_on)
        readings = read_remarked(reader, text, circumstances)
        if len(readings.options) == 1 and _STATED_ORDER.search(text):
            # The student's order of bits may not be the paper's.
            return Readings((*readings.options, Reading(readings.options[0].value[::-1])), literal=True)
        return readings

    def read_bare(self, text: str, circumstances: Circumstances) -> Readings[str]:
        """Read plain text that has no remark."""
        if circumstances.spreadsheet and (digits := number_digits(text)):
            return self._restored(digits)
        if not text.strip("01 []") and (bits := bare_bits(text)):
            return self._from_bits(bits, text)
        if readings := joined_groups(text, self.length) or self._described(text, circumstances.asked):
            return readings
        if self.ascending is not None:
            refuse_unequal_forms(text, self.length)
        text = stated_word(text).removesuffix("bits")
        if bits := _bits_in(text):
            return self._from_bits(bits, text)
        if self.ascending is None or text.replace(" ", "").isdigit():
            raise Unreadable("This could not be read as bits. Use only 0 and 1.")
        return self._from_polynomial(text, self.ascending)

    def _goes_on(self, cut: Cut) -> bool:
        """Whether what follows is more of the word, as in `1010 (011)`, or says where a place is."""
        if _COUNTED_FROM.search(cut.remark) and not re.search("[01]{3}", cut.statement.replace(" ", "")):
            return True
        if cut.link != "aside":
            return False
        start, rest = bare_bits(stated_word(cut.statement)), bare_bits(cut.remark.rstrip("."))
        return len(start) != self.length if start and rest else is_factor(cut)

    def _described(self, text: str, asked: str) -> Readings[str] | None:
        if not self.length or not re.search(r"[a-z]{2}|0'?s|^e_?\d", text):
            return None
        for said in text.rstrip(".! "), stated_word(text):
            if word := described_word(said, self.length, asked):
                return Readings((Reading(word),))
            if asked == "error" and (readings := error_at_places(said, self.length, self.ascending)):
                return readings
        return None

    def _from_bits(self, bits: str, text: str) -> Readings[str]:
        if bits == "0" and self.length:  # as in S = 0
            return Readings((Reading(bits * self.length),))
        if bits == "1" and self.ascending is not None:
            as_polynomial = self._from_polynomial(text, self.ascending).options
            return Readings((Reading(bits), *as_polynomial), benefit=True)
        return Readings((Reading(bits),))

    def _restored(self, digits: str) -> Readings[str]:
        """The words that a spreadsheet may have turned into this number."""
        lost = zeroed_digits(digits)
        if lost > MAX_LOST_BITS:
            raise Unreadable(DIGITS_LOST)
        first = Reading(digits)
        if self.length and len(digits) < self.length:
            first = Reading(digits.zfill(self.length), RESTORED)
            if not lost:
                return Readings((first, Reading(digits)), benefit=True)
        zeros = 0 if self.length else min(self.max_length - len(digits), MAX_LOST_ZEROS)
        padded = [Reading("0" * count + digits, _ZEROS_DROPPED) for count in range(1, zeros + 1)]
        endings = [Reading(f"{first.value[:-lost]}{end:0{lost}b}", _END_ZEROED) for end in range(1, 2**lost)]
        return Readings((first, *padded, *endings), literal=True)

    def _from_polynomial(self, text: str, ascending: bool) -> Readings[str]:
        mask, factors = expand(text)
        if factors:
            raise Unreadable("This product only restates the question. Multiply it out.")
        shortest = max(1, mask.bit_length())
        # A polynomial does not say how many of its highest coefficients are zero.
        lengths = [self.length] if self.length else range(shortest, max(shortest, self.max_length) + 1)
        words = [f"{mask:0{length}b}" for length in lengths]
        if ascending:
            words = [word[::-1] for word in words]
        return Readings(tuple(map(Reading, words)), benefit=True)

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


def _bits_in(text: str) -> str | None:
    """The bits of a word, which may follow its name. One or two letters could be a polynomial's term."""
    if bits := bare_bits(text):
        return bits
    first_word = text.split(" ")[0]
    return bare_bits(unnamed(text)) if len(first_word) > 2 else None


def compare_words(typed: str, right: str, group: int = 0, free_bits: int | None = None) -> Verdict:
    """Mark one word. Wrong bits within one `group` count as one slip.

    >>> compare_words("1011001110", "1011001111")
    Verdict(score=0.5, reason='Bit 10 from the left is wrong.', near=True)
    """
    if typed == right:
        return RIGHT
    # Zeros alone are close to any sparse word, and take no work.
    is_attempt = len(typed) == 1 or bool(typed.strip("0"))
    if len(typed) != len(right):
        reason = f"This has {counted(len(typed), 'bit')}, where {len(right)} should be."
        shorter, longer = sorted((typed, right), key=len)
        return Verdict(0.0, reason, near=is_attempt and _one_dropped(shorter, longer))
    wrong = [place for place, bit in enumerate(typed) if bit != right[place]]
    score = _part_marks(wrong, group, len(right) if free_bits is None else free_bits)
    near = is_attempt and (len(wrong) <= slips_allowed(len(right)) or score > 0)
    beats_all_zeros = len(wrong) < right.count("1")
    return Verdict(score if is_attempt and beats_all_zeros else 0.0, _which_bits(wrong, len(right)), near)


def slips_allowed(length: int) -> int:
    """How many bits of a word this long may be wrong in what is still a real attempt."""
    return 2 if length >= 7 else 1


def _part_marks(wrong: list[int], group: int, free_bits: int) -> float:
    groups_hit = {place // (group or 1) for place in wrong}
    if len(groups_hit) == 1 and free_bits >= HALF_MARKS_FROM:
        return 0.5
    if len(wrong) == 2 and free_bits >= QUARTER_MARKS_FROM:
        return 0.25
    return 0.0


def _which_bits(wrong: list[int], length: int) -> str:
    match wrong:
        case [only]:
            return f"Bit {only + 1} from the left is wrong."
        case [first, second]:
            return f"Bits {first + 1} and {second + 1} from the left are wrong."
    return f"{len(wrong)} of the {length} bits are wrong."


def _one_dropped(short: str, long: str) -> bool:
    return len(long) - len(short) == 1 and any(long[:i] + long[i + 1 :] == short for i in range(len(long)))


def flip_one(word: str, rng: Random) -> str:
    """The word with one digit changed, never to all zeros if that can be helped."""
    flips = [word[:i] + ("1" if bit == "0" else "0") + word[i + 1 :] for i, bit in enumerate(word)]
    return rng.choice([flip for flip in flips if flip.strip("0")] or flips or ["1"])


def in_groups(word: str, size: int) -> list[str]:
    """A word cut into pieces of `size`, the last of which may be shorter."""
    return [word[i : i + size] for i in range(0, len(word), size)]
