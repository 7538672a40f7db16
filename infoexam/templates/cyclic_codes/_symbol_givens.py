"""The givens of a Reed-Solomon code, and a word of its symbols as a lecturer types it."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from infoexam.extension import Given, InputError, Notation, normalised, quoted, split_entries, whole
from infoexam.solvers.galois_field import Coefficients, Field
from infoexam.templates.cyclic_codes._field_answers import typed_terms
from infoexam.templates.cyclic_codes._field_template import MAX_M

MAX_LENGTH = 2**MAX_M - 1

N = Given("n", "the symbols in a codeword: 2^m - 1, or fewer for a shortened code", whole(2, MAX_LENGTH))
K = Given("k", "the symbols in a message", whole(1, MAX_LENGTH - 1))
FIRST_ROOT = Given("first_root", "the exponent of the generator's first root", whole(0, MAX_LENGTH - 1), "1")


def check_size(n: int, k: int, field: Field, most_checks: int = MAX_LENGTH) -> None:
    """Refuse a size that the field has no code for, or that has too many check symbols."""
    if n > field.order:
        raise N.error(
            f"must be at most {field.order} in GF({field.order + 1}), not {n}; "
            f"for that length use a primitive polynomial of degree {n.bit_length()}"
        )
    if k >= n:
        raise K.error(f"must be less than n = {n}, not {k}")
    if n - k > most_checks:
        raise K.error(
            f"must be at least n - {most_checks} = {n - most_checks} to be decoded by hand, not {k}"
        )


class Entry(NamedTuple):
    """A symbol as it was typed: its integer, or else the exponent of its power of α."""

    number: int
    is_exponent: bool = False


@dataclass(frozen=True)
class SymbolWord:
    """A word as it was typed, highest power first. Its powers of α have no value until the field is known."""

    entries: tuple[Entry, ...]
    is_polynomial: bool

    @property
    def has_powers(self) -> bool:
        return any(entry.is_exponent for entry in self.entries)

    @property
    def least_order(self) -> int:
        """How many elements, besides 0, a field needs for this word."""
        return max(len(self.entries), *(entry.number + entry.is_exponent for entry in self.entries))

    def padded(self, power: Callable[[int], int], length: int) -> Coefficients:
        """As integers, with the zeros that a polynomial leaves out. `power` gives each power of α."""
        values = [power(number) if is_exponent else number for number, is_exponent in self.entries]
        return (*[0] * (length - len(values)), *values)

    def symbols(self, name: "Given[SymbolWord]", field: Field, length: int) -> Coefficients:
        """As integers, checked against the field and the length."""
        count = len(self.entries)
        if self.is_polynomial and count > length:
            raise name.error(f"must have a degree below {length}, not {count - 1}")
        if not self.is_polynomial and count != length:
            raise name.error(f"must have {length} symbols with commas between, not {count}")
        symbols = self.padded(field.element, length)
        if max(symbols) > field.order:
            raise name.error(f"must have symbols from 0 to {field.order}, not {max(symbols)}")
        return symbols


def symbol_word(text: str, notation: Notation) -> SymbolWord:
    """Parse a list of integers or powers of α, or a polynomial that has those as coefficients.

    >>> symbol_word("x^2 + a^5", Notation()).padded(Field(0b1011).element, 4)
    (0, 1, 0, 7)
    """
    plain = normalised(text).replace("alpha", "α")
    terms = typed_terms(plain) if "," not in plain else {}
    if terms:
        typed = [terms.get(power, "0") for power in range(max(terms), -1, -1)]
    else:
        typed = split_entries(re.sub(r"\^[({](\d+)[)}]", r"^\1", plain))
    found = [re.fullmatch(r"([0-9]{1,3})|[αa](?:\^?([0-9]{1,3}))?", each) for each in typed]
    entries = [Entry(int(each[1] or each[2] or 1), not each[1]) for each in found if each]
    if not 1 <= len(entries) == len(typed) <= MAX_LENGTH:
        raise InputError(
            "must be symbols with commas between, such as 5,0,3 or a^6,0,a^3, or a polynomial such as "
            f"a^6x^2+a^3, not {quoted(text)}"
        )
    return SymbolWord(tuple(entries), bool(terms))
