"""The probability that a coded word is decoded wrongly, or that its errors go undetected."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from math import comb, fsum
from typing import Any

from infoexam.extension import (
    Capped,
    Draw,
    Given,
    Method,
    Mistake,
    Number,
    Numbers,
    Part,
    Size,
    Slip,
    Template,
    Trace,
    Values,
    as_typed,
    is_written_as,
    number,
    whole,
)
from infoexam.solvers.error_probability import binomial_terms, undetected_terms
from infoexam.templates._calculation import OF_A_TERM, RESULT, Calculation, Pen, Step, route_of
from infoexam.templates._calculation_slips import VARIED, one_slip
from infoexam.templates.block_codes._code_draws import size_up_to
from infoexam.templates.block_codes._second_searches import error_counts
from infoexam.templates.block_codes._weight_distribution import WEIGHTS, check_weights, draw_weights

MAX_LENGTH = 255
MAX_CORRECTED = 12
MAX_TERMS_SHOWN = 5
# Smaller probabilities are printed as 0.
LEAST_PROBABILITY = 1e-29
# Below this, three decimals on the way would leave nothing of an answer, so they earn no room.
LEAST_ROUNDED = 0.01
MOST_ROOM = 0.003
# A drawn answer must show two figures in three decimals, and be one that a real link might have.
DRAWN_ERRORS = (0.03, 0.45)

N = Given("n", "the length of a codeword", whole(1, MAX_LENGTH))
T = Given("t", "how many errors the decoder corrects", whole(0, MAX_CORRECTED))
CROSSOVER = Given("crossover", "the probability that a bit is wrong", number(1e-9, 0.5))
ERRORS = Given("errors", "a number of errors whose probability is asked", whole(0, MAX_LENGTH), optional=True)
LENGTH = Size(
    "n", "the length of a codeword (unless set, the default or up to three less)", (10, 15, 20), 5, 24
)
CORRECTS = Size("t", "the errors corrected", (1, 2, 3), 0, 4)

COUNT_TERM = Step("count_term", OF_A_TERM)
WEIGHT_TERM = Step("weight_term", OF_A_TERM)
TOTAL = Step("total")


def _draw_crossover(draw: Draw, n: int, t: int) -> str | None:
    crossover = Fraction(draw.dice.between(5, 200), 1000)
    low, high = DRAWN_ERRORS
    is_fit = low <= 1 - sum(binomial_terms(n, t, crossover)) <= high
    return as_typed(crossover) if is_fit or not draw.fussy else None


def _probability(name: str, value: Fraction, calculation: Calculation, weight: float = 1) -> Part:
    """A part with room for rounding, unless it is tiny, and a method that traces one slip."""
    rounding = (Capped(route_of(calculation), MOST_ROOM),) if value >= LEAST_ROUNDED else ()
    methods = (one_slip(calculation, VARIED),)
    return Part(
        name,
        Number(significant=True),
        float(value),
        weight,
        methods=methods,
        rounding=rounding,
        guessable=True,
    )


class ErrorProbability(Template):
    """Add binomial terms for a code on a binary symmetric channel."""

    id = "error-probability"
    title = "Probability of error"
    position = 110
    marks = 6
    givens = (N, T, CROSSOVER, WEIGHTS, ERRORS)
    options = (LENGTH, CORRECTS)
    part_names = ("any_error", "exactly", "terms", "word_error", "undetected")

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        fixed, counts = draw.fixed, draw.fixed.get(WEIGHTS)
        t = fixed[T] if T in fixed else (min(counts) - 1) // 2 if counts else draw.size(CORRECTS)
        if N not in fixed and not draw.is_set(LENGTH):
            least = max(5 * t + 1, fixed.get(ERRORS) or 0, *(counts or [0]))
            n = max(size_up_to(draw, LENGTH, 4), least)
        else:
            n = fixed.get(N) or draw.size(LENGTH)
        if T not in fixed and not draw.is_set(CORRECTS):
            t = min(t, (n - 1) // 2, MAX_CORRECTED)
        given = {"n": str(n), "t": str(t)}
        drawn = {"crossover": fixed.typed.get("crossover") or _draw_crossover(draw, n, min(t, n))}
        # A lecturer who fixes the length has a code in mind, whose weights must not be invented.
        if not counts and ("undetected" in draw.parts or not (draw.parts or N in fixed)):
            drawn["weights"] = draw_weights(draw, n, t)
        if "exactly" in draw.parts:
            drawn["errors"] = str(draw.dice.between(1, min(n, t + 2)))
        return given | {name: text for name, text in drawn.items() if text} if all(drawn.values()) else None

    def solve(self, given: Values) -> None:
        self.n, self.t, self.p = n, t, p = given[N], given[T], given[CROSSOVER]
        self.weights, self.errors = given.get(WEIGHTS) or {}, given.get(ERRORS)
        if 2 * t >= n:
            raise T.error(f"must be less than half of n = {n}, since no code corrects more; not {t}")
        if (self.errors or 0) > n:
            raise ERRORS.error(f"must be at most n = {n}, not {self.errors}")
        if self.weights:
            check_weights(self.weights, n, t)
        *self.terms, self.leading = binomial_terms(n, t + 1, p)
        self.word_error = 1 - sum(self.terms, Fraction())
        self.exactly = binomial_terms(n, self.errors or 0, p)[-1]
        self.weight_terms = undetected_terms(n, self.weights, p)
        self.undetected = sum(self.weight_terms.values(), Fraction())
        if min(self.word_error, self.exactly, self.undetected or 1) < LEAST_PROBABILITY:
            raise CROSSOVER.error(
                f"gives a probability below {LEAST_PROBABILITY:g}, too small to ask; change it"
            )

    def make_parts(self) -> Iterator[Part]:
        clean = float(self.terms[0])
        part = _probability("any_error", 1 - self.terms[0], lambda pen: 1 - pen(clean, COUNT_TERM, 0))
        yield replace(part, usual=False, mistakes=self._any_error_mistakes)
        if self.errors is not None:
            part = _probability("exactly", self.exactly, lambda pen: pen(float(self.exactly), RESULT))
            one_pattern = float(self.exactly / comb(self.n, self.errors))
            yield replace(part, mistakes=lambda: [Mistake("no_binomial", one_pattern, credit=0.25)])
        part = _probability("word_error", self.word_error, self._word_error_in_steps, 3)
        if 0 < self.t < MAX_TERMS_SHOWN:
            yield Part("terms", Numbers(self.t + 1), tuple(map(float, self.terms)), checkpoint=True)
            part = replace(part, methods=(*part.methods, Method(self._trace, needs=("terms",))))
        yield replace(part, mistakes=self._word_error_mistakes)
        if self.weights:
            part = _probability("undetected", self.undetected, self._undetected_in_steps, 2)
            yield replace(part, mistakes=self._undetected_mistakes)

    def _word_error_in_steps(self, pen: Pen) -> float:
        terms = [pen(float(term), COUNT_TERM, errors) for errors, term in enumerate(self.terms)]
        return 1 - pen(fsum(terms), TOTAL)

    def _undetected_in_steps(self, pen: Pen) -> float:
        terms = [pen(float(term), WEIGHT_TERM, ones) for ones, term in self.weight_terms.items()]
        return pen(fsum(terms), TOTAL)

    def _trace(self, answer: float | None, terms: Sequence[float]) -> Trace | None:
        pairs = enumerate(zip(terms, self.terms, strict=True))
        slips = [
            Slip("term", {"errors": at})
            for at, (own, right) in pairs
            if not is_written_as(own, float(right), 0.001)
        ]
        if len(slips) > 1:
            return None
        follows = answer is not None and is_written_as(answer, 1 - fsum(terms), 0.001)
        if answer is not None and not slips and not follows:
            return Trace([Slip("total")], len(terms) + 1)
        return Trace(slips, len(terms) + 1, follows)

    def _any_error_mistakes(self) -> Iterator[Mistake]:
        yield Mistake("complement", float(self.terms[0]), credit=0.5)
        yield Mistake("added_crossovers", float(self.n * self.p), credit=0.25)

    def _word_error_mistakes(self) -> Iterator[Mistake]:
        n, p = self.n, self.p
        yield Mistake("complement", float(1 - self.word_error), credit=0.5)
        is_close = self.leading > self.word_error * 9 / 10
        yield Mistake("leading_term", float(self.leading), credit=0.75 if is_close else 0.5)
        if self.t:
            yield Mistake("one_too_few", float(self.word_error + self.terms[-1]), credit=0.25)
            patterns = sum(p**errors * (1 - p) ** (n - errors) for errors in range(self.t + 1))
            yield Mistake("no_binomial", float(1 - patterns), credit=0.25)

    def _undetected_mistakes(self) -> Iterator[Mistake]:
        yield Mistake("zero_word_counted", float(self.undetected + self.terms[0]), credit=0.25)
        wrong_bits_alone = sum(count * self.p**ones for ones, count in self.weights.items())
        yield Mistake("right_bits_ignored", float(wrong_bits_alone), credit=0.25)
        lightest = self.weight_terms[min(self.weights)]
        yield Mistake(
            "leading_term", float(lightest), credit=0.75 if lightest > self.undetected * 9 / 10 else 0.5
        )

    def second_method(self) -> Mapping[str, Any]:
        """Follows the number of errors bit by bit, and adds up the cases that fail."""
        given = self.parsed_givens()
        n, t = given[N], given[T]
        chances, patterns = error_counts(n, float(given[CROSSOVER]))
        counts = given.get(WEIGHTS) or {}
        return {
            "any_error": fsum(chances[1:]),
            "exactly": chances[given.get(ERRORS) or 0],
            "terms": tuple(chances[: t + 1]),
            "word_error": fsum(chances[t + 1 :]),
            "undetected": fsum(chances[ones] * count / patterns[ones] for ones, count in counts.items()),
        }

    def effort(self) -> int:
        return 3 * (len(self.terms) + len(self.weights))

    def tail(self) -> list[Fraction]:
        """The terms past t that show in the sum, where 1 minus the others would lose its figures."""
        terms = binomial_terms(self.n, min(self.n, self.t + MAX_TERMS_SHOWN), self.p)[self.t + 1 :]
        return [term for term in terms if term > self.word_error / 10**8]
