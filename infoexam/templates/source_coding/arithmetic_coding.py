"""The interval that arithmetic coding gives to a short message."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import partial
from itertools import pairwise
from math import prod
from typing import Any

from infoexam.extension import (
    CellLike,
    Decimals,
    Draw,
    Figure,
    Follow,
    Math,
    Method,
    Mistake,
    Number,
    Part,
    Rich,
    Size,
    Table,
    Template,
    Values,
    Write,
    quoted,
    rich,
    symbol,
    table,
)
from infoexam.figures.nested_intervals import nested_intervals
from infoexam.solvers.arithmetic_coding import Interval, narrowed, symbol_ranges
from infoexam.templates._sources import sideways_tables, source_text
from infoexam.templates.source_coding._alphabet import (
    ALPHABET,
    MESSAGE,
    PROBABILITIES,
    SYMBOLS,
    alphabet_for,
    spelled,
)
from infoexam.templates.source_coding._interval_method import HIGH, LOW, Narrowing
from infoexam.templates.source_coding._number_checkpoint import number_checkpoint

MAX_MESSAGE = 40
MAX_PLACES = 12
MAX_FIGURE_ROWS = 12
TABLE_COLUMNS = 8
TABLE_COLUMNS_WITH_RANGES = 6
# Longer decimals than these leave no room in the table for the substitution.
MAX_PLACES_SUBSTITUTED = 6
# The usual tolerance, a unit in the third decimal, tells apart the ends of an interval this wide.
WIDE = Fraction(2, 1000)


LENGTH = Size("length", "how many symbols the message has", (3, 4, 5), 2, 8)


def _moves_both_ends(message: Sequence[int], occurring: Sequence[int]) -> bool:
    """Whether each end moves at one of the last two steps, and at half of them all or more."""
    outer = occurring[0], occurring[-1]
    return all(
        set(message[-2:]) != {symbol} and 2 * message.count(symbol) <= len(message) for symbol in outer
    )


class ArithmeticCoding(Template):
    """Gives a source and a message, and asks for the two ends of the message's interval."""

    id = "arithmetic-coding"
    title = "Arithmetic coding"
    position = 60
    givens = (PROBABILITIES, ALPHABET, MESSAGE)
    options = (SYMBOLS, LENGTH)
    part_names = ("lows", "highs", "low", "high")

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        alphabet = draw.fixed.get(ALPHABET) or alphabet_for(draw)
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
        # The first symbol of the table leaves the lower end where it was, and the last the upper. With
        # either near the end of the message, a student who stopped early would have one end right.
        if draw.fussy and len(occurring) > 2 and not _moves_both_ends(message, occurring):
            return None
        separator = "" if max(map(len, alphabet)) == 1 else ","
        return given | {"message": separator.join(alphabet[place] for place in message)}

    def solve(self, given: Values) -> None:
        self.probabilities, self.alphabet = given[PROBABILITIES], given[ALPHABET]
        if len(self.alphabet) != len(self.probabilities):
            raise ALPHABET.error(
                f"must have {len(self.probabilities)} symbols, like probabilities, not {len(self.alphabet)}"
            )
        names = spelled(given[MESSAGE], self.alphabet)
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
        narrowing = Narrowing(self.probabilities, self.message, self.places if self.narrow else 3)
        lows, highs = zip(*((each.low, each.high) for each in self.intervals), strict=True)
        for name, ends in ("lows", lows), ("highs", highs):
            yield number_checkpoint(name, ends[1:], other=ends)
        from_low = Follow(("low",), lambda low: low + float(self.final.width))
        for end, name, answer, weight, follow in (
            (LOW, "low", lows[-1], 3, None),
            (HIGH, "high", highs[-1], 2, from_low),
        ):
            yield Part(
                name,
                Decimals(self.places) if self.narrow else Number(),
                answer,
                weight,
                follow=follow,
                mistakes=partial(self._mistakes, name),
                methods=(
                    Method(partial(narrowing.trace_both, end), needs=("lows", "highs")),
                    Method(partial(narrowing.trace_one, end, LOW), needs=("lows",)),
                    Method(partial(narrowing.trace_one, end, HIGH), needs=("highs",)),
                    Method(partial(narrowing.trace_answer, end)),
                ),
                rounding=(partial(self._written_by_ends, end), partial(self._written_by_width, end)),
                guessable=True,
            )

    def _written_by_ends(self, end: int, write: Write) -> float:
        low, high = 0.0, 1.0
        for share in self._shares:
            width = high - low
            low, high = (write(low + width * write(float(each))) for each in (share.low, share.high))
        return (low, high)[end]

    def _written_by_width(self, end: int, write: Write) -> float:
        low, width = 0.0, 1.0
        for share in self._shares:
            low += write(width * write(float(share.low)))
            width = write(width * write(float(share.width)))
        return (low, low + width)[end]

    @property
    def _shares(self) -> list[Interval]:
        """The range of each symbol of the message."""
        ranges = symbol_ranges(self.probabilities)
        return [ranges[place] for place in self.message]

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
        places = [alphabet.index(name) for name in spelled(given[MESSAGE], alphabet)]

        def reached(end: Fraction, symbols: int) -> Fraction:
            for place in reversed(places[:symbols]):
                end = sum(probabilities[:place]) + probabilities[place] * end
            return end

        lows, highs = (tuple(reached(Fraction(end), n + 1) for n in range(len(places))) for end in (0, 1))
        return {"lows": lows, "highs": highs, "low": lows[-1], "high": highs[-1]}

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
        rows: list[list[CellLike]] = [["start", "0", "1", "1"]]
        for place, share, (old, new) in zip(
            self.message, self._shares, pairwise(self.intervals), strict=True
        ):
            low, high = self.number(new.low), self.number(new.high)
            if self.places <= MAX_PLACES_SUBSTITUTED:
                start = f"{self.number(old.low)} + {self.number(old.width)} × "
                low = f"{start}{self.number(share.low)} = {low}"
                high = f"{start}{self.number(share.high)} = {high}"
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
