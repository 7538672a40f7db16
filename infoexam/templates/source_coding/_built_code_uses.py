"""The parts that put a student's own code to use: on a message, and on a source that has a symbol rate."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property, partial
from math import fsum
from typing import Any

from infoexam.extension import (
    Draw,
    Follow,
    Given,
    Method,
    Mistake,
    Notation,
    Number,
    Numbers,
    Part,
    Trace,
    Values,
    Write,
    named,
    whole,
)
from infoexam.solvers.decodability import kraft_sum
from infoexam.solvers.source_code import Code, digit_counts
from infoexam.templates._quantities import FOR_WORDING, SIGNALLING, draw_symbol_rate, missing_prefix
from infoexam.templates._source_bounds import fixed_length
from infoexam.templates._source_forms import ORDER, TEXT, counts_in, letter_counts
from infoexam.templates._sources import Source, block_names, usual_names
from infoexam.templates.source_coding._code_design import PROBABILITIES, CodeDesign
from infoexam.templates.source_coding._encoding import encoding, one_wrong_word
from infoexam.templates.source_coding._given_code_answers import CodeDigits
from infoexam.templates.source_coding._given_code_data import MAX_MESSAGE, MESSAGE, message_places
from infoexam.templates.source_coding._letter_text import room_for

SYMBOL_RATE = Given("symbol_rate", "symbols a second from the source", SIGNALLING.parse, optional=True)
SYMBOL_BITS = Given(
    "symbol_bits",
    "digits for a symbol before coding, such as 8, if not the fewest",
    whole(1, 64),
    optional=True,
)
USE_GIVENS = (MESSAGE, SYMBOL_RATE, SYMBOL_BITS)
USE_PARTS = ("kraft_sum", "digit_probabilities", "encoded", "information_rate", "bit_rate")
DRAWN_MESSAGE = 6


class BuiltCode(CodeDesign):
    """The base of the templates whose code is also asked the `USE_PARTS`."""

    quantities = FOR_WORDING

    def take_source(self, given: Values, probabilities: Given[Source]) -> None:
        super().take_source(given, probabilities)
        self.message, self.symbol_rate = _message_in(given, self.notation), given.get(SYMBOL_RATE)
        self.symbol_bits = given.get(SYMBOL_BITS)
        if self.symbol_bits and self.order > 1:
            raise SYMBOL_BITS.error("is for single symbols, and cannot go with order; remove one of them")

    @cached_property
    def digit_counts(self) -> list[Fraction]:
        """How often each digit occurs in a word of the key's code, on average."""
        return digit_counts(self.probabilities, self.code, self.radix)


def with_use_givens(
    template: type[CodeDesign], draw: Draw, source: dict[str, str] | None
) -> Mapping[str, str] | None:
    """A drawn `source`, with the message and the symbol rate that the asked parts need."""
    if source is None:
        return None
    if {"information_rate", "bit_rate"} & set(draw.parts):
        source = source | {SYMBOL_RATE.name: draw_symbol_rate(draw.dice)}
    has_message = MESSAGE in draw.fixed or 0 < len(draw.fixed.get(TEXT) or "") <= MAX_MESSAGE
    if "encoded" in draw.parts and not has_message:
        design = template({**source, **draw.fixed.typed}, draw.notation)
        symbols = sorted(set(design.text) - {" "}) or design.names
        message = [draw.dice.choice(symbols) for _ in range(DRAWN_MESSAGE)]
        source = source | {MESSAGE.name: ("" if design.text else ",").join(message)}
    return source


def _message_in(given: Values, notation: Notation) -> tuple[int, ...]:
    """The places of the symbols to encode: those of the message, or else of a text that is short enough."""
    text, typed = given.get(TEXT) or "", given.get(MESSAGE)
    letters, spelled = sorted(set(text)), typed or text
    if len(spelled) <= MAX_MESSAGE and set(spelled) <= set(letters):
        return tuple(map(letters.index, spelled))
    if not typed:
        return ()
    count = len(counts_in(given.typed) or given[PROBABILITIES])
    names = tuple(letter_counts(text)) or named(given, usual_names(count, notation))
    order = given.get(ORDER) or 1
    return message_places(typed, block_names(names, order) if order > 1 else names)


def use_parts(design: BuiltCode, average: Part) -> Iterator[Part]:
    """Those of the `USE_PARTS` that the givens allow. `average` is the part for the average length."""
    code, radix = design.code, design.radix
    yield Part(
        "kraft_sum",
        Number(),
        kraft_sum(map(len, code), radix),
        weight=0.25,  # nearly always 1
        usual=False,
        follow=Follow(("code",), lambda own: kraft_sum(map(len, own), radix), binding=True),
        routine=True,
    )
    yield _digit_part(design)
    if design.message:
        yield _encoded_part(design)
    if design.symbol_rate:
        yield from _rate_parts(design, design.symbol_rate / design.order, average)


def _digit_part(design: CodeDesign) -> Part:
    def shares(code: Code, weights: Sequence[Fraction] = design.probabilities) -> tuple[Fraction, ...]:
        counts = digit_counts(weights, code, design.radix)
        return tuple(count / sum(counts) for count in counts)

    def written(write: Write) -> list[float]:
        weights = [Fraction(write(float(p))) for p in design.probabilities]
        counts = digit_counts(weights, design.code, design.radix)
        return [write(float(count)) / design.written_length(write) for count in counts]

    return Part(
        "digit_probabilities",
        Numbers(design.radix, ratio=True),
        shares(design.code),
        usual=False,
        follow=Follow(("code",), shares, binding=True),
        mistakes=lambda: [
            Mistake("unweighted_digits", shares(design.code, [Fraction(1)] * len(design.code)))
        ],
        rounding=(written,),
        guessable=True,
    )


def _encoded_part(design: BuiltCode) -> Part:
    message, radix = design.message, design.radix
    encoded = encoding(message, design.code)
    usual_room = len(message) * (fixed_length(len(design.code), radix) + 2)

    def trace(typed: str | None, code: Code) -> Trace | None:
        return one_wrong_word(message, code, radix).trace(typed)

    return Part(
        "encoded",
        CodeDigits(max_length=room_for(len(encoded), usual_room), radix=radix),
        encoded,
        weight=1.5,
        usual=MESSAGE.name in design.given,
        follow=Follow(("code",), partial(encoding, message), binding=True),
        methods=(Method(trace, needs=("code",)),),
    )


def _rate_parts(design: CodeDesign, words: Fraction, average: Part) -> Iterator[Part]:
    """For so many `words` a second, which are fewer than the symbols if blocks are coded."""
    information, digits = words * design.entropy, words * average.answer
    yield Part(
        "information_rate",
        Number("bits/s", significant=0 < information < 0.1),
        information,
        weight=0.5,
        follow=Follow(("entropy",), lambda own: words * own),
        mistakes=lambda: [Mistake("coded_rate", digits), *missing_prefix(information)],
        rounding=(lambda write: words * design.entropy_in_steps(lambda value, *_: write(value)),),
        guessable=True,
    )
    yield Part(
        "bit_rate",
        Number("bits/s" if design.radix == 2 else "digits/s", significant=digits < 0.1),
        digits,
        weight=0.5,
        alternatives=tuple(words * other for other in average.alternatives),
        follow=Follow(("average_length",), lambda own: words * own, binding=True),
        mistakes=lambda: [Mistake("source_rate", information), *missing_prefix(float(digits))],
        rounding=(lambda write: words * design.written_length(write),),
        guessable=True,
    )


def uses_afresh(design: CodeDesign, measures: Mapping[str, Any]) -> dict[str, Any]:
    """A second method's answers to the `USE_PARTS`, from its own code and `measures`."""
    given, code = design.parsed_givens(), measures["code"]
    radix, deepest = int(given.typed.get("radix", 2)), max(map(len, code))
    words = (given.get(SYMBOL_RATE) or 0) / int(given.typed.get("order", 1))
    sent = [(digit, p) for p, word in zip(design.source_afresh(), code, strict=True) for digit in word]
    totals = [fsum(p for each, p in sent if int(each) == digit) for digit in range(radix)]
    return {
        "kraft_sum": sum(radix ** (deepest - len(word)) for word in code) / radix**deepest,
        "digit_probabilities": tuple(total / fsum(totals) for total in totals),
        "encoded": "".join(map(code.__getitem__, _message_in(given, design.notation))),
        "information_rate": words * measures["entropy"],
        "bit_rate": words * measures["average_length"],
    }
