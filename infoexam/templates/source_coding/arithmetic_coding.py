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
    Follow,
    Method,
    Mistake,
    Number,
    Part,
    Size,
    Table,
    Values,
    Write,
    quoted,
    symbol,
    table,
)
from infoexam.solvers.arithmetic_coding import narrowed
from infoexam.templates.source_coding._alphabet import (
    ALPHABET,
    MESSAGE,
    NAMES,
    PROBABILITIES,
    SYMBOLS,
    alphabet_in,
    check_spaces,
    spelled,
)
from infoexam.templates.source_coding._interval_code import MAX_MESSAGE, IntervalCode, draw_named_source
from infoexam.templates.source_coding._interval_method import HIGH, LOW, Narrowing
from infoexam.templates.source_coding._interval_tag import tag_parts
from infoexam.templates.source_coding._number_checkpoint import number_checkpoint
from infoexam.templates.source_coding._second_method import word_by_halving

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


class ArithmeticCoding(IntervalCode):
    """Gives a source and a message, and asks for the two ends of the message's interval."""

    id = "arithmetic-coding"
    title = "Arithmetic coding"
    position = 60
    givens = (PROBABILITIES, ALPHABET, NAMES, MESSAGE)
    options = (SYMBOLS, LENGTH)
    part_names = ("lows", "highs", "low", "high", "tag", "codeword")

    @classmethod
    def is_complete(cls, given: Values) -> bool:
        return PROBABILITIES in given and MESSAGE in given and alphabet_in(given) is not None

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        if (drawn := draw_named_source(draw)) is None:
            return None
        source, alphabet, given = drawn
        if MESSAGE in draw.fixed:
            check_spaces(draw.fixed, alphabet)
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
        self._take_source(given)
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
        self._take_message(list(map(self.alphabet.index, names)), MESSAGE)
        self.narrow = self.final.width < WIDE

    def make_parts(self) -> Iterator[Part]:
        narrowing = Narrowing(self.probabilities, self.message, self.places if self.narrow else 3)
        lows, highs = zip(*((each.low, each.high) for each in self.intervals), strict=True)
        for name, ends in ("lows", lows), ("highs", highs):
            yield number_checkpoint(name, ends[1:], other=ends)
        kind = Decimals(self.places) if self.narrow else Number()
        from_low = Follow(("low",), lambda low: low + float(self.final.width))
        for end, name, answer, weight, follow in (
            (LOW, "low", lows[-1], 3, None),
            (HIGH, "high", highs[-1], 2, from_low),
        ):
            yield Part(
                name,
                kind,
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
        yield from tag_parts(self.final, kind, (partial(self._written_by_ends, HIGH),))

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
        probabilities, alphabet = given[PROBABILITIES], alphabet_in(given) or ()
        places = [alphabet.index(name) for name in spelled(given[MESSAGE], alphabet)]

        def reached(end: Fraction, symbols: int) -> Fraction:
            for place in reversed(places[:symbols]):
                end = sum(probabilities[:place]) + probabilities[place] * end
            return end

        lows, highs = (tuple(reached(Fraction(end), n + 1) for n in range(len(places))) for end in (0, 1))
        tag = reached(Fraction(1, 2), len(places))
        sent = {"tag": tag, "codeword": word_by_halving(tag, highs[-1] - lows[-1])}
        return {"lows": lows, "highs": highs, "low": lows[-1], "high": highs[-1]} | sent

    def effort(self) -> int:
        return len(self.alphabet) + 5 * len(self.message)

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
