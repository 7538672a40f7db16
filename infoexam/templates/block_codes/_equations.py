"""Reads a code from its equations as papers print them: for the check bits, or for the syndrome."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from infoexam.extension import InputError, Notation, quoted
from infoexam.solvers.gf2_matrix import Rows, add, transpose, word_with

# These name parity bits, even one that only repeats a message bit.
CHECK_LETTERS = "pPbB"
MAX_BITS = 32

_BIT = re.compile(r"([A-Za-z])([0-9]{1,2})")
_LAYOUT = re.compile(r"(?:code)?word=(.*)", re.IGNORECASE)
_EXAMPLE = "c4 = m1+m2, c5 = m1+m3"


class Bit(NamedTuple):
    """A bit's name, such as m2."""

    letter: str
    number: int

    def __str__(self) -> str:
        return f"{self.letter}{self.number}"

    @property
    def latex(self) -> str:
        """The name inside a formula."""
        return f"{self.letter}_{{{self.number}}}"


def numbered(letter: str, count: int, first: int = 1) -> tuple[Bit, ...]:
    """The names of some bits in a row, such as m1, m2, m3."""
    return tuple(Bit(letter, first + place) for place in range(count))


class Equation(NamedTuple):
    """A sum of bits, and the bit that it gives. `left` is None where the sum is 0 in every codeword."""

    left: Bit | None
    terms: tuple[Bit, ...]


@dataclass(frozen=True)
class Equations:
    """A code's equations, with the bits of a `word` from the left.

    Those for check bits have a `message`, and their `rows` are G. Those for the syndrome give H.
    """

    lines: tuple[Equation, ...]
    word: tuple[Bit, ...]
    message: tuple[Bit, ...]
    rows: Rows
    places: tuple[int, ...] = ()
    """Where each message bit stands in a codeword, if they are all there in order."""


def read_equations(text: str, notation: Notation) -> Equations:
    """The parser for a code's equations. An entry such as `word = p1 m1 m2` sets the order of the bits.

    >>> read_equations("c4 = m1+m2, c5 = m2+m3", Notation()).rows
    ('10010', '01011', '00101')
    >>> read_equations("s1 = r1+r2, s2 = r1+r3", Notation()).rows
    ('110', '101')
    """
    entries = _entries(text)
    layouts = [found[1] for found in map(_LAYOUT.fullmatch, entries) if found]
    lines = tuple(_equation(entry) for entry in entries if not _LAYOUT.fullmatch(entry))
    if not 1 <= len(lines) <= MAX_BITS or len(layouts) > 1:
        raise InputError(f'must be 1 to {MAX_BITS} equations such as {_EXAMPLE}, and at most one "word ="')
    _refuse_repeats((line.left for line in lines if line.left), "give {} twice")
    word = _layout(layouts[0]) if layouts else ()
    of_syndrome = [line.left is None or line.left.letter in "sS" for line in lines]
    if any(of_syndrome) != all(of_syndrome):
        raise InputError("must all give check bits, or all give bits of the syndrome; only those are named s")
    return _for_syndrome(lines, word) if all(of_syndrome) else _for_check_bits(lines, word, notation)


def _entries(text: str) -> list[str]:
    """Each equation with no spaces. A comma parts two, unless it is inside brackets."""
    text = re.sub(r"⊕|\^|\\oplus|(?i:\bxor\b)", "+", unicodedata.normalize("NFKC", text))
    text = re.sub(r"[(\[][^()\[\]=]*[)\]]", lambda found: found[0].replace(",", ""), text)
    entries = (re.sub(r"[\s_{}$()\[\]]", "", entry).rstrip(".") for entry in re.split("[,;\n]", text))
    return list(filter(None, entries))


def _bit(name: str, entry: str) -> Bit:
    found = _BIT.fullmatch(name)
    if not found:
        raise InputError(
            f"must be sums of bits, such as {_EXAMPLE}, with commas between, not {quoted(entry)}"
        )
    return Bit(found[1], int(found[2]))


def _equation(entry: str) -> Equation:
    left, _, right = entry.rpartition("=")
    if right == "0" or "+" in left:
        left, right = right, left
    if _BIT.fullmatch(right) and left == "0":  # a check bit that is always 0
        return Equation(_bit(right, entry), ())
    terms = tuple(_bit(name, entry) for name in right.split("+"))
    _refuse_repeats(terms, "add {} twice in one sum")
    return Equation(None if left in ("", "0") else _bit(left, entry), terms)


def _layout(text: str) -> tuple[Bit, ...]:
    word = tuple(_bit(name, f"word={text}") for name in re.split("(?<=[0-9])(?=[^0-9])", text))
    _refuse_repeats(word, "have {} twice in the word")
    return word


def _refuse_repeats(bits: Iterable[Bit], fault: str) -> None:
    for bit, count in Counter(bits).items():
        if count > 1:
            raise InputError(f"must not {fault.format(bit)}; correct one of them")


def _in_full(bits: Sequence[Bit], what: str) -> tuple[Bit, ...]:
    """Every bit up to the last of these. They count from 1, unless one is numbered 0."""
    letters = sorted({bit.letter for bit in bits})
    if len(letters) != 1:
        raise InputError(
            f"must use one letter for the {what}, not {' and '.join(letters) or 'none'}; "
            'or list the bits in order, as in "word = m1 m2 p1"'
        )
    first = min(1, *(bit.number for bit in bits))
    return numbered(letters[0], max(bit.number for bit in bits) - first + 1, first)


def _for_syndrome(lines: tuple[Equation, ...], word: tuple[Bit, ...]) -> Equations:
    terms = [term for line in lines for term in line.terms]
    word = word or _in_full(terms, "received bits")
    if strays := [term for term in terms if term not in word]:
        raise InputError(f"add {strays[0]}, which is not in the word; put it there")
    rows = tuple(word_with(map(word.index, line.terms), len(word)) for line in lines)
    return Equations(lines, word, (), rows)


def _for_check_bits(lines: tuple[Equation, ...], word: tuple[Bit, ...], notation: Notation) -> Equations:
    sums = {line.left: line.terms for line in lines if line.left}
    added = sorted({term for terms in sums.values() for term in terms} - sums.keys())
    word = word or _usual_word(sums, added, notation)
    if strays := [bit for bit in sums if bit not in word]:
        raise InputError(f"give {strays[0]}, which is not in the word; put it there")
    shown = [bit for bit in word if bit not in sums]
    message = tuple(shown if set(added) <= set(shown) else sorted({*added, *shown}))
    if not message:
        raise InputError(f"must add up some message bits, as in {_EXAMPLE}")
    columns = {bit: word_with([place], len(message)) for place, bit in enumerate(message)}
    units = list(columns.values())
    for left, terms in sums.items():
        column = "0" * len(message)
        for term in terms:
            if term not in columns:
                raise InputError(f"use {term} for {left} before giving it; put its own equation first")
            column = add(column, columns[term])
        columns[left] = column
    in_order = [columns[bit] for bit in word]
    places = tuple(map(word.index, message)) if len(shown) == len(message) else _copies(units, in_order)
    return Equations(lines, word, message, transpose(in_order), places)


def _copies(units: Sequence[str], columns: Sequence[str]) -> tuple[int, ...]:
    """The places at which G copies each message bit, if it copies them all and in order."""
    places = [columns.index(unit) for unit in units if unit in columns]
    return tuple(places) if len(places) == len(units) and places == sorted(places) else ()


def _usual_word(sums: dict[Bit, tuple[Bit, ...]], added: list[Bit], notation: Notation) -> tuple[Bit, ...]:
    """The order of a codeword's bits, where the equations do not state it."""
    message = _in_full(added, "message bits")
    checks = sorted(sums, key=lambda bit: bit.number)
    by_number = {bit.number: bit for bit in (*checks, *added)}
    if len(by_number) == len(checks) + len(added):  # No number is used twice, so each is a position.
        positions = range(min(1, *by_number), max(by_number) + 1)
        return tuple(by_number.get(number, Bit(message[0].letter, number)) for number in positions)
    are_checks = all(bit.letter in CHECK_LETTERS for bit in checks)
    if not are_checks and all((bit,) in sums.values() for bit in message):  # They give the message bits too.
        return tuple(checks)
    return (*message, *checks) if notation.message_first else (*checks, *message)


def typed_equations(names: Sequence[Bit], rows: Rows, terms: Sequence[Bit]) -> str:
    """Equations as they would be typed: each of the `names` is the sum of the `terms` that its row picks."""
    sums = ("+".join(str(term) for term, bit in zip(terms, row, strict=True) if bit == "1") for row in rows)
    return ", ".join(f"{name} = {added or 0}" for name, added in zip(names, sums, strict=True))
