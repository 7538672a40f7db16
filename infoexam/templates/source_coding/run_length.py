"""Run-length coding of a sequence, and what it saves."""

import re
from collections.abc import Hashable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import accumulate
from math import ceil, log2
from typing import Any

from infoexam.extension import (
    NAMES,
    CellLike,
    Count,
    Draw,
    Follow,
    Given,
    InputError,
    Mistake,
    Mono,
    Notation,
    Number,
    Part,
    Size,
    Slip,
    Symbols,
    Table,
    Template,
    Values,
    cell,
    single_slips,
    whole,
)
from infoexam.solvers.run_length import runs_of
from infoexam.templates._sources import sideways_tables
from infoexam.templates.source_coding._letter_text import room_for
from infoexam.templates.source_coding._run_answer import RunLengths
from infoexam.templates.source_coding._text_second_method import runs_by_pattern

MAX_SEQUENCE = 400
MAX_RUNS = 64
MAX_NAME = 12
MAX_DRAWN_RUN = 9
TABLE_CHARACTERS = 66


def _sequence(text: str, notation: Notation) -> tuple[str, ...]:
    """Symbols with commas between may have longer names, as may numbers with spaces between."""
    pieces = re.findall(r"[^\s,;]+", text)
    are_numbers = len(pieces) > 1 and "".join(pieces).isdecimal() and bool("".join(pieces).strip("01"))
    symbols = tuple(pieces if are_numbers or re.search("[,;]", text) else "".join(pieces))
    if not 1 <= len(symbols) <= MAX_SEQUENCE:
        raise InputError(f"must have from 1 to {MAX_SEQUENCE} symbols, not {len(symbols)}")
    if not all(symbol.isprintable() and len(symbol) <= MAX_NAME for symbol in symbols):
        raise InputError(f"must have symbols of at most {MAX_NAME} characters that can be printed")
    return symbols


SEQUENCE = Given("sequence", "the symbols to encode, such as aaabccdd or 12,12,255", _sequence)
SYMBOL_BITS = Given("symbol_bits", "bits for a symbol, if not the fewest", whole(1, 32), optional=True)
COUNT_BITS = Given("count_bits", "bits for a run's length, if not the fewest", whole(1, 32), optional=True)
RUNS = Size("runs", "how many runs the sequence has", (7, 9, 11), 3, 24)
LETTERS = Size("letters", "how many different symbols it has; two are 0 and 1", (2, 2, 4), 2, 8)


class RunLength(Template):
    """Gives a sequence, and asks for the lengths of its runs, and on request for the bits that they take."""

    id = "run-length"
    title = "Run-length coding"
    marks = 3
    position = 86
    givens = (SEQUENCE, SYMBOL_BITS, COUNT_BITS, NAMES)
    options = (RUNS, LETTERS)
    part_names = ("runs", "symbols", "encoded_bits", "compression_ratio")

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        if SEQUENCE in draw.fixed:
            return {}
        letters = draw.size(LETTERS)
        names = draw.fixed.get(NAMES) or tuple("01" if letters == 2 else "ABCDEFGH"[:letters])
        if len(names) < 2:
            raise NAMES.error("must list at least 2 symbols, unless you give the sequence too")
        longest = min(MAX_DRAWN_RUN, 2 ** (draw.fixed.get(COUNT_BITS) or MAX_DRAWN_RUN) - 1)
        lengths = [draw.dice.between(1, longest) for _ in range(draw.size(RUNS))]
        is_even_work = abs(2 * sum(lengths) - (longest + 1) * len(lengths)) <= 4
        is_varied = max(map(lengths.count, lengths)) <= ceil(len(lengths) / 5)
        if draw.fussy and not (is_even_work and is_varied):
            return None
        sequence: list[str] = []
        for length in lengths:
            sequence += [draw.dice.choice([name for name in names if [name] != sequence[-1:]])] * length
        return {"sequence": _spelled(sequence, ",")}

    @classmethod
    def identity(cls, given: Mapping[str, str]) -> Hashable:
        return tuple(run.length for run in runs_of(_sequence(given["sequence"], Notation())))

    def solve(self, given: Values) -> None:
        self.sequence = given[SEQUENCE]
        self.runs = runs_of(self.sequence)
        if len(self.runs) > MAX_RUNS:
            raise SEQUENCE.error(f"must have at most {MAX_RUNS} runs, not {len(self.runs)}")
        self.names = tuple(sorted({*self.sequence, *(given.get(NAMES) or ())}))
        self.lengths = tuple(run.length for run in self.runs)
        self.symbol_bits = _width(given, SYMBOL_BITS, len(self.names) - 1, f"{len(self.names)} symbols")
        self.count_bits = _width(given, COUNT_BITS, max(self.lengths), f"a run of {max(self.lengths)}")
        self.plain_bits = len(self.sequence) * self.symbol_bits
        self.encoded_bits = self._bits_for(self.lengths)

    def _bits_for(self, lengths: Sequence[int]) -> int:
        return len(lengths) * (self.symbol_bits + self.count_bits)

    def make_parts(self) -> Iterator[Part]:
        most = room_for(len(self.runs), len(self.sequence) // 4 + 2)
        yield Part(
            "runs",
            RunLengths(max_count=most, maximum=9 if max(self.lengths) < 10 else MAX_SEQUENCE, of=self.names),
            self.lengths,
            weight=3,
            mistakes=self._run_mistakes,
            methods=(single_slips(self._miscounts, among=4 ** len(self.runs)),),
            guessable=True,
        )
        yield Part(
            "symbols",
            Symbols(self.names, max_count=most),
            tuple(run.symbol for run in self.runs),
            usual=False,
        )
        yield Part(
            "encoded_bits",
            Count(9999),
            self.encoded_bits,
            usual=False,
            follow=Follow(("runs",), self._bits_for),
            mistakes=lambda: [Mistake("lengths_alone", len(self.runs) * self.count_bits, credit=0.25)],
        )
        ratio = Fraction(self.plain_bits, self.encoded_bits)
        yield Part(
            "compression_ratio",
            Number(),
            ratio,
            usual=False,
            follow=Follow(("encoded_bits",), lambda bits: self.plain_bits / bits),
            mistakes=lambda: [Mistake("inverted_ratio", 1 / ratio, credit=0.5)],
        )

    def _miscounts(self) -> Iterator[tuple[tuple[int, ...], Slip]]:
        for place, length in enumerate(self.lengths):
            before, after = self.lengths[:place], self.lengths[place + 1 :]
            for own in length - 1, length + 1:
                yield (*before, *filter(None, [own]), *after), Slip("miscount", {"run": place + 1})

    def _run_mistakes(self) -> Iterator[Mistake]:
        yield Mistake("repeats_only", tuple(length - 1 for length in self.lengths), credit=0.5)
        yield Mistake("run_ends", tuple(accumulate(self.lengths)), credit=0.25)
        totals = tuple(map(self.sequence.count, dict.fromkeys(self.sequence)))
        yield Mistake("symbol_totals", totals, attempt=False)

    def second_method(self) -> Mapping[str, Any]:
        given = self.parsed_givens()
        symbols, lengths = runs_by_pattern(given[SEQUENCE])
        different = len({*symbols, *(given.get(NAMES) or ())})
        symbol_bits = given.get(SYMBOL_BITS) or max(1, ceil(log2(different)))
        bits = sum(symbol_bits + (given.get(COUNT_BITS) or len(f"{max(lengths):b}")) for _ in lengths)
        ratio = symbol_bits * sum(lengths) / bits
        return {"runs": lengths, "symbols": symbols, "encoded_bits": bits, "compression_ratio": ratio}

    def effort(self) -> int:
        return len(self.sequence) + len(self.runs)

    @property
    def shown(self) -> str:
        """The sequence as it is printed."""
        return _spelled(self.sequence, " ")

    @property
    def cut(self) -> str:
        """The sequence with its runs set apart."""
        between = "" if max(map(len, self.names)) == 1 else " "
        return " | ".join(between.join([run.symbol] * run.length) for run in self.runs)

    def run_tables(self) -> list[Table]:
        """Show each run's symbol above its length."""
        columns: list[list[CellLike]] = [
            [number, Mono(run.symbol), cell(run.length, shaded=True)]
            for number, run in enumerate(self.runs, 1)
        ]
        across = TABLE_CHARACTERS // (max(2, *map(len, self.names)) + 3)
        return sideways_tables(["Run", "Symbol", "Length"], columns, across)


def _spelled(sequence: Sequence[str], between: str) -> str:
    return ("" if max(map(len, sequence)) == 1 else between).join(sequence)


def _width(given: Values, bits: Given[int], largest: int, what: str) -> int:
    """The lecturer's number of bits, or else the fewest that hold the `largest` number."""
    least = max(1, largest.bit_length())
    width = given.get(bits) or least
    if width < least:
        raise bits.error(f"must be at least {least}, for {what}, not {width}")
    return width
