"""The message that an arithmetic coder's tag stands for."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import islice, pairwise
from typing import Any

from infoexam.extension import (
    CellLike,
    Draw,
    Given,
    InputError,
    Method,
    Mistake,
    Notation,
    Part,
    Size,
    Slip,
    Symbols,
    Table,
    Trace,
    Values,
    as_typed,
    cell,
    fraction,
    is_written_as,
    quoted,
    rounded,
    symbol,
    table,
    whole,
)
from infoexam.solvers.arithmetic_coding import decoded, narrowed, symbol_ranges
from infoexam.templates.source_coding._alphabet import ALPHABET, NAMES, PROBABILITIES, SYMBOLS, alphabet_in
from infoexam.templates.source_coding._interval_code import MAX_MESSAGE, IntervalCode, draw_named_source
from infoexam.templates.source_coding._letter_text import room_for
from infoexam.templates.source_coding._number_checkpoint import number_checkpoint

TAG_DECIMALS = 3
ROUNDING = 0.001
USUAL_MESSAGE = 8


def _tag(text: str, notation: Notation) -> Fraction:
    if not 0 <= (tag := fraction(text)) < 1:
        raise InputError(f"must be at least 0 and less than 1, not {text}")
    return tag


TAG = Given("tag", "the number that was sent, such as 0.635", _tag)
COUNT = Given("length", "how many symbols the message has", whole(1, MAX_MESSAGE))
TERMINATOR = Given(
    "terminator",
    "in place of the length, the symbol that ends a message",
    lambda text, _: text,
    optional=True,
)
LENGTH = Size("length", "how many symbols the message has", (4, 5, 6), 2, 8)


class ArithmeticDecode(IntervalCode):
    """Gives a source and a tag, and asks for the message."""

    id = "arithmetic-decode"
    title = "Arithmetic decoding"
    position = 65
    givens = (PROBABILITIES, ALPHABET, NAMES, TAG, COUNT, TERMINATOR)
    options = (SYMBOLS, LENGTH)
    part_names = ("values", "message")

    @classmethod
    def is_complete(cls, given: Values) -> bool:
        has_source = PROBABILITIES in given and alphabet_in(given) is not None
        return has_source and TAG in given and (COUNT in given or TERMINATOR in given)

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        if (drawn := draw_named_source(draw)) is None:
            return None
        source, alphabet, given = drawn
        length, last = draw.fixed.get(COUNT) or draw.size(LENGTH), draw.fixed.get(TERMINATOR) or ""
        given |= {} if last else {"length": str(length)}
        if TAG in draw.fixed:
            return given
        occurring = [
            place for place, p in enumerate(source[: len(alphabet)]) if p and alphabet[place] != last
        ]
        message = [draw.dice.choice(occurring or [0]) for _ in range(length)]
        if last in alphabet[: len(source)]:
            message[-1] = alphabet.index(last)
        intervals = narrowed(source, message)
        final = intervals[-1]
        if not final.width:
            return None
        if not draw.fussy:
            return given | {"tag": as_typed(round(final.midpoint, len(str(int(1 / final.width)))))}
        tag = round(final.midpoint, TAG_DECIMALS)
        # Rounding each rescaled value moves the tag by this much, which must not change the message.
        drift = ROUNDING / 2 * sum(each.width for each in intervals[1:-1])
        is_safe = final.low + drift < tag < final.high - drift
        is_varied = len(set(message)) >= min(3, len(occurring), length)
        is_spread = 2 * max(map(message.count, message)) <= length + 1
        return given | {"tag": as_typed(tag)} if is_safe and is_varied and is_spread else None

    def solve(self, given: Values) -> None:
        self._take_source(given)
        self.tag, self.terminator = given[TAG], given.get(TERMINATOR)
        steps = list(islice(decoded(self.probabilities, self.tag), MAX_MESSAGE))
        message = [step.symbol for step in steps]
        length = self._ended(message, given) if TERMINATOR in given else given[COUNT]
        self.values = tuple(step.value for step in steps[:length])
        self._take_message(message[:length], TERMINATOR if TERMINATOR in given else COUNT)

    def _ended(self, message: Sequence[int], given: Values) -> int:
        """How many symbols there are, up to and including the terminator."""
        last = given[TERMINATOR]
        if COUNT in given:
            raise TERMINATOR.error("takes the place of length; give only one of them")
        if last not in self.alphabet:
            raise TERMINATOR.error(f"must be one of {', '.join(self.alphabet)}, not {quoted(last)}")
        if self.alphabet.index(last) not in message:
            raise TERMINATOR.error(f"is not among the first {MAX_MESSAGE} symbols of this tag; check the tag")
        return message.index(self.alphabet.index(last)) + 1

    def make_parts(self) -> Iterator[Part]:
        count = len(self.message)
        # The checkpoint's field would tell how long the message is.
        has_checkpoint = not self.terminator and count > 1
        if has_checkpoint:
            yield number_checkpoint("values", self.values[1:], other=self.values)
        yield Part(
            "message",
            Symbols(self.alphabet, None if self.terminator else count, room_for(count, USUAL_MESSAGE)),
            self._named(self.message),
            mistakes=self._mistakes,
            methods=(Method(self._trace, needs=("values",)),) if has_checkpoint else (),
            guessable=True,
        )

    def _named(self, message: Sequence[int]) -> tuple[str, ...]:
        return tuple(self.alphabet[place] for place in message)

    def _trace(self, message: Sequence[str] | None, written: Sequence[float]) -> Trace | None:
        """Judge each value from the student's own one before it, and each symbol from their own value."""
        count = len(self.message)
        if len(written) not in (count - 1, count):
            return None
        values = [float(self.tag), *written[1 - count :]]
        slips = []
        for step, (old, new) in enumerate(pairwise(values), 1):
            if not (self._is_rescaled(old, new) or is_written_as(new, float(self.values[step]), ROUNDING)):
                slips.append(Slip("rescaling", {"step": step}))
        if message is None or len(message) != count:
            return Trace(slips, count - 1, finished=False)
        for step, (name, value) in enumerate(zip(message, values, strict=True), 1):
            if self.alphabet.index(name) not in self._places_of(value):
                slips.append(Slip("range", {"step": step}))
        # The symbols are only looked up, so an invented value passes one step and fails another.
        return Trace(sorted(slips, key=lambda slip: slip.where["step"]), count)

    def _places_of(self, value: float) -> list[int]:
        """The symbols whose ranges hold a rounded value. Outside [0, 1), it is the nearest."""
        value = min(max(value, 0), 1)
        ranges = enumerate(symbol_ranges(self.probabilities))
        return [
            at for at, each in ranges if each.width and each.low - ROUNDING <= value <= each.high + ROUNDING
        ]

    def _is_rescaled(self, old: float, new: float) -> bool:
        ranges = symbol_ranges(self.probabilities)
        shares = [(float(ranges[place].low), float(ranges[place].width)) for place in self._places_of(old)]
        return any(is_written_as(new, (old - low) / width, ROUNDING / width) for low, width in shares)

    def _mistakes(self) -> Iterator[Mistake]:
        def reached(order: Sequence[int]) -> tuple[str, ...]:
            steps = decoded([self.probabilities[place] for place in order], self.tag)
            return self._named([order[step.symbol] for step in islice(steps, len(self.message))])

        upwards = range(len(self.alphabet))
        yield Mistake("ranges_downwards", reached(upwards[::-1]), credit=0.5)
        yield Mistake(
            "ranges_sorted", reached(sorted(upwards, key=lambda at: -self.probabilities[at])), credit=0.5
        )
        yield Mistake("message_backwards", self._named(self.message[::-1]), credit=0.5)

    def second_method(self) -> Mapping[str, Any]:
        """Cut the interval again and again, where the solver stretches the tag."""
        given = self.parsed_givens()
        source, tag, alphabet = given[PROBABILITIES], given[TAG], alphabet_in(given) or ()
        low, width, values, message = Fraction(0), Fraction(1), list[Fraction](), list[str]()
        while len(message) != given.get(COUNT) and message[-1:] != [given.get(TERMINATOR)]:
            values.append((tag - low) / width)
            place = max(at for at in range(len(source)) if low + width * sum(source[:at]) <= tag)
            low, width = low + width * sum(source[:place]), width * source[place]
            message.append(alphabet[place])
        return {"values": tuple(values[1:]), "message": tuple(message)}

    def effort(self) -> int:
        return len(self.alphabet) + 4 * len(self.message)

    def value_table(self) -> Table:
        """Show where the tag lies in each interval, and the symbol whose range holds that value."""
        rows: list[list[CellLike]] = []
        for step, (place, share, old) in enumerate(
            zip(self.message, self._shares, self.intervals, strict=False)
        ):
            ends = f"[{self.number(share.low)}, {self.number(share.high)})"
            name = cell(symbol(self.alphabet[place]), shaded=True)
            rows.append(
                [
                    step + 1,
                    self.number(old.low),
                    self.number(old.width),
                    rounded(self.values[step]),
                    ends,
                    name,
                ]
            )
        return table(["Step", "Low", "Width", "Value", "Range", "Symbol"], rows, align="clllcc")
