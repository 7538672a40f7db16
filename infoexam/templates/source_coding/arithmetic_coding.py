"""The interval that arithmetic coding gives to a short message."""

import re
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import pairwise
from math import prod
from string import ascii_lowercase, ascii_uppercase, digits
from typing import Any

from infoexam.extension import (
    CellLike,
    Decimals,
    Draw,
    Figure,
    Follow,
    Given,
    InputError,
    Math,
    Mistake,
    Notation,
    Number,
    Part,
    Rich,
    Size,
    Table,
    Template,
    Values,
    distribution,
    quoted,
    rich,
    symbol,
    table,
)
from infoexam.figures.nested_intervals import nested_intervals
from infoexam.solvers.arithmetic_coding import narrowed, symbol_ranges
from infoexam.templates._sources import sideways_tables, source_text

MAX_ALPHABET = 26
MAX_NAME = 8
MAX_MESSAGE = 40
MAX_PLACES = 12
MAX_FIGURE_ROWS = 12
TABLE_COLUMNS = 8
TABLE_COLUMNS_WITH_RANGES = 6
# Longer decimals than these leave no room in the table for the substitution.
MAX_PLACES_SUBSTITUTED = 6
# The usual tolerance, a unit in the third decimal, tells apart the ends of an interval this wide.
WIDE = Fraction(2, 1000)


def _names(text: str, notation: Notation) -> tuple[str, ...]:
    names = tuple(re.findall(r"[^\s,;]+", text))
    if not names:
        raise InputError("must have at least one symbol, such as a,b,c")
    if not all(name.isprintable() for name in names):
        raise InputError("must have only characters that can be printed")
    return names


def _alphabet(text: str, notation: Notation) -> tuple[str, ...]:
    names = _names(text, notation)
    if len(names) == 1:
        names = tuple(names[0])  # "abc" is a, b and c
    if len(names) > MAX_ALPHABET or max(map(len, names)) > MAX_NAME:
        raise InputError(f"must have at most {MAX_ALPHABET} symbols, of at most {MAX_NAME} characters each")
    if repeated := [name for name in names if names.count(name) > 1]:
        raise InputError(f"must name each symbol once, but {quoted(repeated[0])} is repeated")
    return names


PROBABILITIES = Given(
    "probabilities", "one for each symbol, such as 0.5,0.3,0.2", distribution(1, MAX_ALPHABET)
)
ALPHABET = Given("alphabet", "the symbols, in the order of their ranges from 0, such as a,b,c", _alphabet)
MESSAGE = Given("message", "the symbols to encode, such as bac or s2,s1,s3", _names)
SYMBOLS = Size("symbols", "how many symbols the source has", (3, 3, 4), 2, 6)
LENGTH = Size("length", "how many symbols the message has", (3, 4, 5), 2, 8)


def _spelled(pieces: Sequence[str], alphabet: Sequence[str]) -> list[str]:
    """The symbols of a message, which may be run together; an unknown character stands for itself."""
    pattern = "|".join([*map(re.escape, sorted(alphabet, key=len, reverse=True)), "."])
    return re.findall(pattern, " ".join(pieces).replace(" ", "\n"))


def _alphabet_for(draw: Draw) -> Sequence[str]:
    """The first letters or digits if they can spell a fixed message, and otherwise its own symbols."""
    probabilities, pieces = draw.fixed.get(PROBABILITIES), draw.fixed.get(MESSAGE) or ()
    symbols = pieces if len(pieces) > 1 else "".join(pieces)
    used = sorted(set(symbols), key=lambda name: (len(name), name))
    size = len(probabilities) if probabilities else max(len(used), draw.size(SYMBOLS))
    for letters in ascii_lowercase, ascii_uppercase, digits:
        if size <= len(letters) and set(used) <= set(letters[:size]):
            return letters[:size]
    if probabilities and len(used) != size:
        raise ALPHABET.error(f"is needed, to name the {size} symbols that the probabilities belong to")
    return used


class ArithmeticCoding(Template):
    """Gives a source and a message, and asks for the two ends of the message's interval."""

    id = "arithmetic-coding"
    title = "Arithmetic coding"
    position = 60
    givens = (PROBABILITIES, ALPHABET, MESSAGE)
    options = (SYMBOLS, LENGTH)
    part_names = ("low", "high")

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        alphabet = draw.fixed.get(ALPHABET) or _alphabet_for(draw)
        source = draw.fixed.get(PROBABILITIES)
        if source is None:
            total = 10 if len(alphabet) <= 6 else 100
            source = tuple(Fraction(share, total) for share in draw.dice.shares(total, len(alphabet)))
            if draw.fussy and len(alphabet) > 1 and not min(source) < max(source) <= Fraction(7, 10):
                return None
        given = {"probabilities": source_text(source), "alphabet": ",".join(alphabet)}
        if MESSAGE in draw.fixed:
            return given
        occurring = [place for place, p in enumerate(source[: len(alphabet)]) if p] or [0]
        message = [draw.dice.choice(occurring) for _ in range(draw.size(LENGTH))]
        varied = len(set(message)) >= min(3, len(occurring), max(2, len(message) - 1))
        if not varied or (draw.fussy and prod(source[place] for place in message) < WIDE):
            return None
        separator = "" if max(map(len, alphabet)) == 1 else ","
        return given | {"message": separator.join(alphabet[place] for place in message)}

    def solve(self, given: Values) -> None:
        self.probabilities, self.alphabet = given[PROBABILITIES], given[ALPHABET]
        if len(self.alphabet) != len(self.probabilities):
            raise ALPHABET.error(
                f"must have {len(self.probabilities)} symbols, like probabilities, not {len(self.alphabet)}"
            )
        names = _spelled(given[MESSAGE], self.alphabet)
        if len(names) > MAX_MESSAGE:
            raise MESSAGE.error(f"must have at most {MAX_MESSAGE} symbols, not {len(names)}")
        for name in names:
            if name not in self.alphabet:
                raise MESSAGE.error(
                    f"has {quoted(name)}, which is not in the alphabet {', '.join(self.alphabet)}"
                )
            if not self.probabilities[self.alphabet.index(name)]:
                raise MESSAGE.error(f"has {quoted(name)}, which cannot be encoded since its probability is 0")
        self.message = tuple(map(self.alphabet.index, names))
        self.intervals = narrowed(self.probabilities, self.message)
        self.final = self.intervals[-1]
        # One more decimal place than it takes to tell the ends apart.
        self.places = len(str(int(1 / self.final.width))) + 1
        if self.places > MAX_PLACES:
            raise MESSAGE.error(f"needs more than the limit of {MAX_PLACES} decimal places; shorten it")
        self.narrow = self.final.width < WIDE

    def make_parts(self) -> Iterator[Part]:
        kind = Decimals(self.places) if self.narrow else Number()
        yield Part("low", kind, self.final.low, weight=3, mistakes=lambda: self._mistakes("low"))
        follow = Follow(("low",), lambda low: low + float(self.final.width))
        yield Part(
            "high", kind, self.final.high, weight=2, follow=follow, mistakes=lambda: self._mistakes("high")
        )

    def _mistakes(self, end: str) -> Iterator[Mistake]:
        """What the `end`, "low" or "high", comes to when the ranges or the message are in another order."""

        def reached(order: list[int], message: Sequence[int]) -> Fraction:
            source = [self.probabilities[place] for place in order]
            final = narrowed(source, map(order.index, message))[-1]
            return final.low if end == "low" else final.high

        upwards = list(range(len(self.alphabet)))
        likeliest_first = sorted(upwards, key=lambda place: -self.probabilities[place])
        yield Mistake("ranges_downwards", reached(upwards[::-1], self.message), credit=0.5)
        yield Mistake("ranges_sorted", reached(likeliest_first, self.message), credit=0.5)
        yield Mistake("message_backwards", reached(upwards, self.message[::-1]), credit=0.25)

    def second_method(self) -> Mapping[str, Any]:
        """Horner's rule on each end, from the last symbol back to the first."""
        given = self.parsed_givens()
        probabilities, alphabet = given[PROBABILITIES], given[ALPHABET]
        ends = {"low": Fraction(0), "high": Fraction(1)}
        for name in reversed(_spelled(given[MESSAGE], alphabet)):
            place = alphabet.index(name)
            below = sum(probabilities[:place])
            ends = {end: below + probabilities[place] * value for end, value in ends.items()}
        return ends

    def effort(self) -> int:
        return len(self.alphabet) + 5 * len(self.message)

    def number(self, value: Fraction) -> str:
        """A decimal, exact if that is short enough, or a fraction where the givens are short ones."""
        shown = self.numeral(value)
        if len(shown) <= max(9, self.places + 4):
            return shown
        return Decimals(max(4, self.places)).text(float(value))

    @property
    def message_text(self) -> Rich:
        return rich(*(rich(" ", symbol(self.alphabet[place])) for place in self.message))[1:]

    def source_tables(self, with_ranges: bool = False) -> list[Table]:
        """Show the symbols above their probabilities, and in a solution above their ranges too."""
        columns = []
        for name, share in zip(self.alphabet, symbol_ranges(self.probabilities), strict=True):
            ends = f"[{self.exact(share.low)}, {self.exact(share.high)})"
            columns.append((symbol(name), Math(self.exact(share.width)), Math(ends)))
        if with_ranges:
            return sideways_tables(["Symbol", "Probability", "Range"], columns, TABLE_COLUMNS_WITH_RANGES)
        return sideways_tables(["Symbol", "Probability"], columns, TABLE_COLUMNS)

    def interval_table(self) -> Table:
        """Work out the interval after each symbol of the message."""
        ranges = symbol_ranges(self.probabilities)
        rows: list[list[CellLike]] = [["start", "0", "1", "1"]]
        for place, (old, new) in zip(self.message, pairwise(self.intervals), strict=True):
            low, high = self.number(new.low), self.number(new.high)
            if self.places <= MAX_PLACES_SUBSTITUTED:
                start = f"{self.number(old.low)} + {self.number(old.width)} × "
                low = f"{start}{self.number(ranges[place].low)} = {low}"
                high = f"{start}{self.number(ranges[place].high)} = {high}"
            rows.append([symbol(self.alphabet[place]), low, high, self.number(new.width)])
        return table(["Symbol", "Low", "High", "Width"], rows, align="clll")

    def bars(self) -> list[Figure]:
        """Draw the nested intervals, unless the message is too long for them."""
        if len(self.message) > MAX_FIGURE_ROWS:
            return []
        ends = [(rich(self.number(each.low)), rich(self.number(each.high))) for each in self.intervals]
        shares = [float(p) for p in self.probabilities]
        names = [symbol(name) for name in self.alphabet]
        drawing = nested_intervals(shares, names, self.message, ends)
        return [Figure(drawing, description="The nested intervals")]
