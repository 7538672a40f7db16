"""Polynomials over GF(2), singly and in lists."""

import re
from collections.abc import Hashable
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
    V,
    Verdict,
)
from infoexam.answers.kinds._lists import how_many, limited, mark_entries, slip_one, stands_for_all
from infoexam.answers.kinds.bits import slips_allowed
from infoexam.answers.reading.label_order import in_label_order
from infoexam.answers.reading.labels import unlabelled
from infoexam.answers.reading.polynomial_notation import (
    bare_bits,
    expand,
    from_bits,
    is_factor,
    refuse_unequal_forms,
    stated_word,
)
from infoexam.answers.reading.spreadsheet_damage import number_digits
from infoexam.answers.reading.statement import Reader, read_remarked
from infoexam.answers.reading.typed_text import normalised
from infoexam.answers.written_polynomial import polynomial_latex, polynomial_text
from infoexam.errors import counted


@dataclass(frozen=True)
class Polynomial(Kind[int]):
    """A polynomial over GF(2), held as a mask whose bit i is the coefficient of x^i.

    It is printed in `variable`, from the lowest power if `ascending`. `max_degree` sizes its field.
    """

    variable: str = "x"
    ascending: bool = True
    max_degree: int = 15

    @property
    def shape(self) -> shapes.Terms:
        return shapes.Terms(self.variable, self.ascending, self.max_degree)

    def read(self, text: str, circumstances: Circumstances) -> Readings[int]:
        return read_remarked(
            Reader(self.read_bare, self.shape, belongs_to_value=is_factor), normalised(text), circumstances
        )

    def read_bare(self, text: str, circumstances: Circumstances) -> Readings[int]:
        """Read plain text that has no remark."""
        refuse_unequal_forms(text, None)
        text = stated_word(text)
        bits = number_digits(text) if circumstances.spreadsheet else None
        if bits := bits or bare_bits(text):
            return self._from_bits(bits)
        value, factors = expand(text)
        if factors and all(_is_given(factor, circumstances.data) for factor in factors):
            raise Unreadable("This product only restates the question. Multiply it out.")
        return Readings((Reading(value),))

    def _from_bits(self, bits: str) -> Readings[int]:
        other_end = "highest" if self.ascending else "lowest"
        note = f"The bits were read with the {other_end} power on the left."
        return _in_either_order(from_bits(bits, self.ascending), from_bits(bits, not self.ascending), note)

    def compare(self, typed: int, right: int, tolerance: Tolerance) -> Verdict:
        if typed == right:
            return RIGHT
        off = (typed ^ right).bit_count()
        if typed and off <= slips_allowed(right.bit_length()):
            return Verdict(0.0, f"{counted(off, 'term is', 'terms are')} missing or extra.", near=True)
        return Verdict(0.0)

    def text(self, value: int) -> str:
        return polynomial_text(value, self.variable, self.ascending)

    def latex(self, value: int) -> str:
        return polynomial_latex(value, self.variable, self.ascending)

    def slip(self, value: int, rng: Random) -> int:
        terms = [1 << power for power in range(max(2, value.bit_length() - 1))]
        return value ^ rng.choice([term for term in terms if term != value])

    def hint(self) -> str:
        return f"A polynomial, such as {self.text(0b1000100100)}."


def _in_either_order(usual: V, other: V, note: str) -> Readings[V]:
    """Bits may be meant in the course's order of powers, or in the reverse."""
    if usual == other:
        return Readings((Reading(usual),), literal=True)
    return Readings((Reading(usual), Reading(other, note)), literal=True)


def _is_given(factor: int, data: tuple[float, ...]) -> bool:
    """Whether the question's data hold this polynomial, as its bits in either order."""
    bits = f"{factor:b}"
    return any(f"{number:.0f}".strip("0") in (bits.strip("0"), bits.strip("0")[::-1]) for number in data)


@dataclass(frozen=True)
class Polynomials(Kind[tuple[int, ...]]):
    """A list of polynomials: `count` of them if the question says so, or else up to `max_count`."""

    count: int | None = None
    max_count: int = 8
    ordered: bool = True
    variable: str = "x"
    ascending: bool = True
    max_degree: int = 15

    @property
    def entry(self) -> Polynomial:
        return Polynomial(self.variable, self.ascending, self.max_degree)

    @property
    def shape(self) -> shapes.List:
        return shapes.List(self.entry.shape, self.count, self.max_count, self.ordered)

    def read(self, text: str, circumstances: Circumstances) -> Readings[tuple[int, ...]]:
        return read_remarked(Reader(self.read_bare, self.shape), normalised(text), circumstances)

    def read_bare(self, text: str, circumstances: Circumstances) -> Readings[tuple[int, ...]]:
        """Read plain text that has no remark."""
        text, labels = unlabelled(text, self.count)
        if re.fullmatch(r"[(\[{][^()\[\]{}]*[)\]}]|[\[{].*[\]}]", text):
            text = text[1:-1]
        options = [entry.options for entry in self._entries(text)]
        # The question may have listed its elements in another order than that of their numbers.
        by_label = tuple(each[0].value for each in in_label_order(options, labels))
        usual = tuple(each[0].value for each in options)
        other = tuple(each[-1].value for each in options)
        readings = _in_either_order(usual, other, note=max(each[-1].note for each in options))
        if by_label == usual:
            return readings
        return Readings((*readings.options, Reading(by_label)), literal=True)

    def _entries(self, text: str) -> list[Readings[int]]:
        if not re.search("[,;\n]", text):
            # Side by side, or as the factors of a product.
            text = re.sub(r"(?<=\)) ?[*·.]? ?(?=\((?![01 ]+\)$))|(?<=[\w)]) (?:/ )?(?=\w)", ",", text)
        entries = limited([entry.strip() for entry in re.split("[,;\n]", text) if entry.strip()])
        return [self.entry.read(entry, Circumstances()) for entry in entries]

    def compare(self, typed: tuple[int, ...], right: tuple[int, ...], tolerance: Tolerance) -> Verdict:
        entry = self.entry
        return mark_entries(
            typed,
            right,
            lambda a, b: entry.compare(a, b, tolerance),
            ordered=self.ordered,
            chance=sum(2.0 ** -max(1, mask.bit_length()) for mask in right) / (len(right) or 1),
            noun=("polynomial", "polynomials"),
        )

    def reason_to_review(self, typed: tuple[int, ...], right: tuple[int, ...], tolerance: Tolerance) -> str:
        return stands_for_all(typed, right, lambda a, b: self.entry.compare(a, b, tolerance))

    def text(self, value: tuple[int, ...]) -> str:
        return ", ".join(self.json(value))

    def json(self, value: tuple[int, ...]) -> list[str]:
        return [self.entry.text(mask) for mask in value]

    def latex(self, value: tuple[int, ...]) -> str:
        return r",\quad ".join(self.entry.latex(mask) for mask in value)

    def slip(self, value: tuple[int, ...], rng: Random) -> tuple[int, ...]:
        return slip_one(value, self.entry.slip, rng)

    def hint(self) -> str:
        example = self.text((0b1000100100, 0b100000010))
        return f"{how_many(self.count, 'polynomial')}, with commas between, such as {example}."

    def fingerprint(self, value: tuple[int, ...]) -> Hashable:
        return tuple(value if self.ordered else sorted(value))
