"""The parts that put one given code to use: measuring it against a source, encoding and decoding."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial
from math import fsum

from infoexam.extension import (
    RIGHT,
    Follow,
    Mistake,
    Number,
    Part,
    Slip,
    Tolerance,
    Verdict,
    YesNo,
    single_slips,
)
from infoexam.solvers.code_reading import read_words
from infoexam.templates._calculation import OF_A_TERM, RESULT, Pen, Step, copied
from infoexam.templates._calculation_slips import worked_by
from infoexam.templates.source_coding._encoding import one_wrong_word
from infoexam.templates.source_coding._given_code import GivenCode
from infoexam.templates.source_coding._given_code_answers import CodeDigits, Decoded

WEIGHTED_WORD = Step("weighted_word", OF_A_TERM)
# The weights of the measures are multiplied by this, to stand beside that of Kraft's sum.
MEASURE_SCALE = 8


def measured_parts(problem: GivenCode) -> Iterator[Part]:
    """The code's measures for the given source, and whether any code does better."""
    average, entropy, *ratios = problem.measure_parts()
    average = worked_by(replace(average, follow=None), partial(_length_in_steps, problem))
    # A code that cannot be decoded may be shorter than the entropy, and then has no efficiency.
    for part in average, entropy, *(ratios if has_efficiency(problem) else ()):
        yield replace(part, weight=MEASURE_SCALE * part.weight, usual=part.name != "redundancy")
    yield best_length_part(problem)
    yield Part(
        "optimal",
        YesNo(),
        problem.is_optimal,
        weight=2,
        usual=False,
        follow=Follow(("average_length", "best_length"), partial(_is_optimal, problem)),
    )


def has_efficiency(problem: GivenCode) -> bool:
    """Whether the code is no shorter than the entropy allows a decodable one to be."""
    return problem.efficiency_of(problem.code) <= 1 + 1e-12


def best_length_part(problem: GivenCode) -> Part:
    """The least average length of any uniquely decodable code for the source."""
    return Part(
        "best_length",
        Number(problem.length_unit),
        problem.best_length,
        weight=18,
        usual=False,
        mistakes=lambda: [Mistake("only_a_bound", problem.entropy, attempt=False)],
        rounding=(lambda write: fsum(write(float(total)) for total in problem.best_code.sums),),
        guessable=True,
    )


def _length_in_steps(problem: GivenCode, pen: Pen) -> float:
    pairs = zip(copied(problem.probabilities, pen), problem.code, strict=True)
    return pen(fsum(pen(p * len(word), WEIGHTED_WORD, p) for p, word in pairs if p), RESULT)


def _is_optimal(problem: GivenCode, length: float, best: float) -> bool | None:
    """Nothing follows from lengths that are right, since rounding can make or hide a small difference."""

    def agree(one: float, other: float | Fraction) -> bool:
        return Number().compare(float(one), float(other), Tolerance()).score == 1

    if agree(length, problem.length) and agree(best, problem.best_length):
        return None
    return not problem.test.ambiguity and agree(length, best)


def encoded_part(problem: GivenCode) -> Part:
    """The message in code digits."""
    words = [problem.code[place] for place in problem.message]
    return Part(
        "encoded",
        CodeDigits(max_length=len(words) * max(map(len, problem.code)), radix=problem.radix),
        problem.encoded,
        weight=12,
        mistakes=lambda: [Mistake("read_backwards", "".join(word[::-1] for word in words), credit=0.5)],
        methods=(one_wrong_word(problem.message, problem.code, problem.radix),),
    )


def decoded_part(problem: GivenCode) -> Part:
    """The symbols that the given digits stand for. If they can be read in several ways, any is right."""
    code, names, bits = problem.code, problem.names, problem.bits
    kind = Decoded(names, max_count=len(bits) // min(map(len, code)), code=code)

    def message_in(digits: str) -> tuple[str, ...]:
        return tuple(names[word.symbol] for word in read_words(code, digits))

    def judge(typed: tuple[str, ...]) -> Verdict:
        is_a_reading = "".join(code[names.index(name)] for name in typed) == bits
        return RIGHT if is_a_reading else kind.compare(typed, message_in(bits), Tolerance())

    def slipped() -> Iterator[tuple[tuple[str, ...], Slip]]:
        for place, digit in enumerate(bits):
            for other in "", 2 * digit, *map(str, range(problem.radix)):
                yield message_in(bits[:place] + other + bits[place + 1 :]), Slip("digit", {"place": place})

    return Part(
        "decoded",
        kind,
        message_in(bits),
        weight=14,
        judge=judge if problem.has_other_readings else None,
        mistakes=lambda: [Mistake("last_first", message_in(bits)[::-1], credit=0.5)],
        methods=(single_slips(slipped, among=len(code) ** len(problem.reading)),),
    )
