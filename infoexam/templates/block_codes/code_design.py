"""A set of words of a stated size and minimum distance. Any valid set is right."""

from collections.abc import Hashable, Iterator, Mapping
from itertools import combinations
from math import comb
from typing import Any

from infoexam.extension import (
    RIGHT,
    Count,
    Draw,
    Given,
    Method,
    Mistake,
    Part,
    Size,
    Slip,
    Table,
    Template,
    Trace,
    Values,
    Verdict,
    Words,
    bit_words,
    split_entries,
    whole,
    yes_no,
)
from infoexam.solvers.code_search import greedy_code, most_words
from infoexam.solvers.gf2_matrix import Rows, add, flipped, rank, weight
from infoexam.solvers.hamming import sphere_terms
from infoexam.solvers.linear_code import distance
from infoexam.templates.block_codes._code_givens import missing_sum, refuse_repeated
from infoexam.templates.block_codes._second_searches import spread_words
from infoexam.templates.block_codes._word_list import WordList

MAX_LENGTH = 16
MAX_SIZE = 32
WORDS_INCLUDED = 2

N = Given("n", "the length of a codeword", whole(2, MAX_LENGTH))
SIZE = Given("size", "how many codewords there must be", whole(2, MAX_SIZE))
DISTANCE = Given(
    "min_distance", "the least distance between two of them", whole(1, MAX_LENGTH), optional=True
)
CORRECTS = Given("corrects", "in place of min_distance: the errors to correct", whole(1, 7), optional=True)
DETECTS = Given("detects", "or as well: the errors to detect", whole(1, MAX_LENGTH - 1), optional=True)
INCLUDE = Given("include", "words that must be in the code", bit_words(MAX_SIZE, MAX_LENGTH), optional=True)
LINEAR = Given("linear", "whether the code must be linear", yes_no, "no")
COUNT = Size("size", "how many codewords there must be", (5, 7, 8), 3, 16)
APART = Size("min_distance", "the least distance", (3, 4, 5), 2, 6)


def _distance_needed(given: Values) -> int:
    """From whichever givens state it; 0 if none does."""
    corrects, detects = given.get(CORRECTS) or 0, given.get(DETECTS) or 0
    if DISTANCE in given and (corrects or detects):
        raise DISTANCE.error("cannot go with corrects or detects, which settle it; give one or the other")
    if corrects or detects:
        return corrects + max(corrects, detects) + 1
    return given.get(DISTANCE) or 0


def _least_apart(words: Rows) -> int:
    return min((distance(a, b) for a, b in combinations(words, 2)), default=MAX_LENGTH)


def _found(n: int, size: int, least: int, include: Rows, linear: bool) -> Rows:
    """A code, or nothing. Adding one word to all of a code keeps its distances, which gives a second try."""
    for shift in ["0" * n] if linear or not include else ["0" * n, include[0]]:
        words = greedy_code(n, size, least, [add(word, shift) for word in include], linear)
        if len(words) == size and _least_apart(words) >= least:
            return tuple(add(word, shift) for word in words)
    return ()


class CodeDesign(Template):
    """Choose so many words that every two are far enough apart."""

    id = "code-design"
    title = "Designing a code"
    position = 85
    marks = 6
    givens = (N, SIZE, DISTANCE, CORRECTS, DETECTS, INCLUDE, LINEAR)
    options = (COUNT, APART)
    part_names = ("min_distance", "words")

    @classmethod
    def is_complete(cls, given: Values) -> bool:
        return _distance_needed(given) > 0 and super().is_complete(given)

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        fixed, linear = draw.fixed, draw.fixed[LINEAR]
        if cls.is_complete(fixed):
            return {}
        include = fixed.get(INCLUDE) or ()
        size = fixed.get(SIZE) or max(draw.size(COUNT), len(include) + 1)
        if linear and SIZE not in fixed:
            size = 1 << (size - 1).bit_length()
        least = _distance_needed(fixed) or min(draw.size(APART), _least_apart(include))
        lengths = [len(include[0])] if include else [fixed[N]] if N in fixed else range(least, MAX_LENGTH + 1)
        if not draw.fussy and not _distance_needed(fixed):
            least = draw.dice.between(1, least)
        # The shortest that will do, since in a roomy space words picked blindly would be far enough apart.
        n = next((n for n in lengths if n >= least and _found(n, size, least, (), linear)), 0)
        if not n:
            return None
        given = {"n": str(n), "size": str(size)}
        if not _distance_needed(fixed):
            given |= {"min_distance": str(least)}
            if "min_distance" in draw.parts:
                del given["min_distance"]
                given |= (
                    {"corrects": str((least - 1) // 2)}
                    if least % 2 and least > 1
                    else {"detects": str(max(1, least - 1))}
                )
        count = min(WORDS_INCLUDED, size.bit_length() - 2 if linear else size - 2)
        include = include or tuple(draw.dice.bits(n) for _ in range(count))
        words = _found(n, size, least, include, linear)
        # Moodle can state the plain search as a rule that leaves one right answer.
        is_plain = words == greedy_code(n, size, least, include, linear)
        is_fit = len(set(include)) == len(include) and words and (is_plain or not draw.fussy)
        return given | ({"include": ",".join(include)} if include else {}) if is_fit else None

    @classmethod
    def identity(cls, given: Mapping[str, str]) -> Hashable:
        others = {name: text for name, text in given.items() if name != "include"}
        return super().identity(others), frozenset(split_entries(given.get("include", "")))

    def solve(self, given: Values) -> None:
        self.n, self.size, self.linear = given[N], given[SIZE], given[LINEAR]
        self.corrects, self.detects = given.get(CORRECTS) or 0, given.get(DETECTS) or 0
        self.least, self.include = _distance_needed(given), given.get(INCLUDE) or ()
        if not self.least:
            raise DISTANCE.error("is missing: give it, or the errors that the code corrects or detects")
        self._check_include()
        if self.linear and self.size.bit_count() > 1:
            raise SIZE.error(f"must be a power of 2 for a linear code, not {self.size}")
        most = most_words(self.n, self.least) if self.least <= self.n else 1
        if self.size > most:
            raise SIZE.error(
                f"is too large: at most {most} words of {self.n} bits are {self.least} apart; raise n"
            )
        self.words = _found(self.n, self.size, self.least, self.include, self.linear)
        if not self.words:
            advice = "raise n, or change include" if self.include else "raise n"
            raise SIZE.error(
                f"is more words than a search finds {self.least} apart in {self.n} bits; {advice}"
            )
        self.is_greedy = self.words == greedy_code(self.n, self.size, self.least, self.include, self.linear)
        self.listing = WordList(self.words)

    def _check_include(self) -> None:
        refuse_repeated(INCLUDE, self.include)
        if self.include and len(self.include[0]) != self.n:
            raise INCLUDE.error(f"must be words of n = {self.n} bits, not {len(self.include[0])}")
        if (2 ** rank(self.include) if self.linear else len(self.include)) >= self.size:
            raise INCLUDE.error(f"leaves none of the {self.size} words to choose; remove some, or raise size")
        if _least_apart(self.include) < self.least:
            raise INCLUDE.error(f"has two words that are less than {self.least} apart; change one")

    def make_parts(self) -> Iterator[Part]:
        if self.corrects or self.detects:
            too_near = Mistake("one_too_near", self.least - 1)
            kind = Count(self.n, bound="least")
            yield Part("min_distance", kind, self.least, usual=False, mistakes=lambda: [too_near])
        yield Part(
            "words",
            Words(self.size, self.n, ordered=False),
            self.words,
            4,
            judge=self._judge,
            mistakes=self._mistakes,
            methods=(Method(self._trace),),
        )

    def _completed(self, words: Rows) -> Rows:
        """A student may leave out the words that the question gives."""
        left_out = len(words) == self.size - len(self.include)
        return (*self.include, *words) if left_out else words

    def _fault(self, words: Rows) -> str:
        """The first condition that a code breaks, as the name of a reason."""
        if len(words) != self.size or any(len(word) != self.n for word in words):
            return "code_size"
        if not set(self.include) <= set(words):
            return "not_included"
        if _least_apart(words) < self.least:
            return "too_near"
        return "not_linear" if self.linear and missing_sum(words) else ""

    def _judge(self, words: Rows) -> Verdict:
        fault = self._fault(self._completed(words))
        return Verdict(0.5 if fault == "not_linear" else 0, fault) if fault else RIGHT

    def _trace(self, typed: Rows) -> Trace | None:
        """Looks for one bit that would make the code right."""
        words = self._completed(typed)
        if self._fault(words) not in ("too_near", "not_included", "not_linear"):
            return None
        near = [pair for pair in combinations(words, 2) if distance(*pair) < self.least]
        suspects = set(words).intersection(*near)
        for at, word in enumerate(words):
            for place in range(self.n if word in suspects else 0):
                if not self._fault((*words[:at], flipped(word, place), *words[at + 1 :])):
                    return Trace([Slip("one_bit", {"word": word})], self.size, chance=self._chance_of_a_slip)
        return None

    @property
    def _chance_of_a_slip(self) -> float:
        """About how often words picked blindly are one bit from a right code."""
        far_enough = 1 - sum(sphere_terms(self.n, self.least - 1)) / 2**self.n
        pairs = comb(self.size, 2) - comb(len(self.include), 2)
        return float(min(1, far_enough**pairs * self.n * (self.size - len(self.include))))

    def _mistakes(self) -> Iterator[Mistake]:
        def is_heavy_enough(typed: Rows) -> bool:
            words = self._completed(typed)
            is_heavy = all(weight(word) >= self.least for word in words if "1" in word)
            return is_heavy and self._fault(words) == "too_near" and not self._trace(typed)

        counting = tuple(f"{number:0{self.n}b}" for number in range(self.size))
        yield Mistake("counting_order", counting, attempt=False)
        heavy = (f"{number:0{self.n}b}" for number in reversed(range(2**self.n)))
        yield Mistake("weights_only", tuple(next(heavy) for _ in range(self.size)), is_heavy_enough)

    def second_method(self) -> Mapping[str, Any]:
        """Finds the distance by moving two words apart, and another code by searching with backtracking."""
        given = self.parsed_givens()
        corrects, detects = given.get(CORRECTS) or 0, given.get(DETECTS) or 0
        safe = (d for d in range(1, 2 * MAX_LENGTH) if d - corrects > max(corrects, detects))
        least = given.get(DISTANCE) or next(safe)
        words = spread_words(given[N], given[SIZE], least, given.get(INCLUDE) or (), given[LINEAR])
        return {"min_distance": least, "words": words}

    def effort(self) -> int:
        return self.listing.effort

    def pair_table(self) -> Table | None:
        return self.listing.pair_table(self.notation.codeword_letter)
