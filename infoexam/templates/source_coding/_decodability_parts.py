"""The parts that test one given code: Kraft's sum, the prefix condition and unique decodability."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial
from math import fsum

from infoexam.extension import (
    RIGHT,
    Follow,
    Method,
    Mistake,
    Number,
    Part,
    Slip,
    Tolerance,
    Trace,
    Verdict,
    YesNo,
    is_written_as,
)
from infoexam.solvers.code_reading import count_readings
from infoexam.solvers.decodability import kraft_sum, suffixes_reached
from infoexam.solvers.source_code import Code
from infoexam.templates.source_coding._given_code import GivenCode
from infoexam.templates.source_coding._given_code_answers import CodeDigits, Suffixes
from infoexam.templates.source_coding._word_lengths import lengths_judge


def kraft_part(problem: GivenCode) -> Part:
    """Kraft's sum, with its usual mistakes and slips."""
    lengths, radix = list(map(len, problem.code)), problem.radix
    return Part(
        "kraft_sum",
        Number(),
        problem.kraft,
        weight=18,  # a coin gets half of the parts that are yes or no right
        mistakes=partial(_kraft_mistakes, lengths, radix),
        methods=(Method(partial(_trace_kraft, lengths, radix)),),
        rounding=(lambda write: fsum(write(radix**-length) for length in lengths),),
        guessable=True,
    )


def _trace_kraft(lengths: Sequence[int], radix: int, typed: float | None) -> Trace | None:
    """Know a sum as one in which one word's term is wrong."""
    total = kraft_sum(lengths, radix)
    outcomes: dict[Fraction, Slip] = {}
    for length in lengths:
        term = Fraction(1, radix**length)
        for own in Fraction(0), 2 * term, term * radix, term / radix:
            outcomes.setdefault(total - term + own, Slip("term", {"change": own - term}))
    causes = [slip for value, slip in outcomes.items() if typed and is_written_as(typed, float(value))]
    # A guess would choose among the sums, from about 1/4 to 1, that words this long can have.
    sums = 0.75 * radix ** max(lengths)
    return Trace(causes[:1], len(lengths), chance=min(1, len(outcomes) / sums)) if causes else None


def _kraft_mistakes(lengths: Sequence[int], radix: int) -> Iterator[Mistake]:
    yield Mistake("each_length_once", kraft_sum(set(lengths), radix), credit=0.25)
    yield Mistake("reciprocal_lengths", sum(Fraction(1, length) for length in lengths))
    if radix > 2:
        yield Mistake("base_two", kraft_sum(lengths), credit=0.25)


def length_parts(problem: GivenCode) -> Iterator[Part]:
    """Whether a prefix code has the given lengths, and any that has."""
    yield Part(
        "exists",
        YesNo(),
        problem.exists,
        weight=4,
        follow=Follow(("kraft_sum",), lambda own: own <= 1),
        mistakes=lambda: [Mistake("kraft_decides", not problem.exists)],
    )
    if problem.exists:
        yield Part(
            "code",
            problem.code_kind(longest=max(map(len, problem.code))),
            problem.code,
            weight=18,
            judge=lengths_judge(list(map(len, problem.code))),
            mistakes=lambda: [
                Mistake("read_backwards", tuple(word[::-1] for word in problem.code), credit=0.5)
            ],
        )


def decodability_parts(problem: GivenCode) -> Iterator[Part]:
    """The three tests of a code's words, with the working of the last and a string that fails it."""
    code, test = problem.code, problem.test
    prefix_free, decodable = not problem.clashes, not test.ambiguity
    yield Part("non_singular", YesNo(), len(set(code)) == len(code), usual=False)
    prefix_mistake = Mistake("no_start" if prefix_free else "missed_start", not prefix_free)
    yield Part("prefix_free", YesNo(), prefix_free, mistakes=lambda: [prefix_mistake])
    if test.rounds:
        yield _suffixes_part(problem)
    if decodable:
        decoding_mistake = Mistake("prefix_is_enough" if prefix_free else "prefix_is_needed", False)
    else:
        decoding_mistake = Mistake("kraft_is_enough" if problem.kraft <= 1 else "kraft_is_needed", True)
    yield Part(
        "uniquely_decodable",
        YesNo(),
        decodable,
        follow=Follow(("prefix_free",), lambda is_prefix_free: is_prefix_free or None),
        mistakes=lambda: [decoding_mistake],
    )
    if test.ambiguity:
        string = "".join(code[place] for place in test.ambiguity[0])
        # Room for a few words, in steps so coarse that the field tells nothing of the key.
        step = 2 * max(map(len, code))
        kind = CodeDigits(max_length=step * (1 + (len(string) - 1) // step), radix=problem.radix)
        yield Part("ambiguous", kind, string, weight=4, usual=False, judge=partial(_judge_ambiguous, code))


def _judge_ambiguous(code: Code, string: str) -> Verdict:
    readings = count_readings(code, string)
    return RIGHT if readings > 1 else Verdict(0, "one_reading" if readings else "no_reading")


def _suffixes_part(problem: GivenCode) -> Part:
    code, rounds = problem.code, problem.test.rounds
    key = tuple(dangling.suffix for found in rounds for dangling in found)
    every = suffixes_reached(code)
    step = 2 * len(code)
    room = step * (1 + (len(key) - 1) // step)
    kind = Suffixes(max_count=room, max_length=max(map(len, code)) - 1, radix=problem.radix)

    def judge(typed: tuple[str, ...]) -> Verdict:
        """The test may stop at any codeword that its own suffixes lead to, or go on to the end."""
        reached = suffixes_reached(code, within=set(typed))
        if reached == set(typed) and (reached == every or reached & set(code)):
            return RIGHT
        verdicts = (kind.compare(typed, right, Tolerance()) for right in (key, tuple(every)))
        return max(verdicts, key=lambda verdict: verdict.score)

    first_set = tuple(dangling.suffix for dangling in rounds[0])
    return Part(
        "suffixes",
        kind,
        key,
        weight=4,
        usual=False,
        judge=judge,
        mistakes=lambda: [Mistake("first_set_only", first_set, credit=0.25)],
    )
