"""A code that is given as a list of words, and need not be linear: its size, and its closest pair."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations, pairwise
from math import log2

from infoexam.extension import (
    CellLike,
    Count,
    Follow,
    Given,
    Math,
    Method,
    Mistake,
    Mono,
    Number,
    Part,
    Table,
    YesNo,
    cell,
    strong,
    table,
)
from infoexam.solvers.gf2_matrix import Rows, add
from infoexam.solvers.linear_code import distance, least_weight
from infoexam.templates.block_codes._capability_parts import capability_parts
from infoexam.templates.block_codes._code_givens import missing_sum, refuse_repeated
from infoexam.templates.block_codes._matrix_template import folded
from infoexam.templates.block_codes._size_parts import length_part, rate_part, size_parts

MAX_PAIRS_LISTED = 15
MAX_WORDS_CROSSED = 16


@dataclass(frozen=True)
class WordList:
    """The codewords, all different and of one length."""

    words: Rows

    @classmethod
    def of(cls, given: Given[Rows], words: Rows) -> "WordList":
        """The words of a given, which is refused if it repeats one."""
        refuse_repeated(given, words)
        return cls(words)

    @property
    def n(self) -> int:
        """The length of a word."""
        return len(self.words[0])

    @property
    def k(self) -> float:
        """How many bits a word carries. It is an `int` if the words number a power of 2."""
        count = len(self.words)
        return count.bit_length() - 1 if count.bit_count() == 1 else log2(count)

    @cached_property
    def missing(self) -> tuple[str, str, str] | None:
        """Two words and their sum, which is not among the words. None for a linear code."""
        pair = missing_sum(self.words)
        return (*pair, add(*pair)) if pair else None

    @cached_property
    def distances(self) -> dict[tuple[int, int], int]:
        """The distance of each pair of words, by their places in the list."""
        pairs = combinations(range(len(self.words)), 2)
        return {(i, j): distance(self.words[i], self.words[j]) for i, j in pairs}

    @cached_property
    def closest(self) -> tuple[int, int]:
        """The first pair at the least distance."""
        return min(self.distances, key=lambda pair: self.distances[pair])

    @property
    def min_distance(self) -> int:
        """The distance of the closest pair."""
        return self.distances[self.closest]

    @property
    def effort(self) -> int:
        """The work of weighing each word and comparing each pair."""
        return self.n * (len(self.words) + len(self.distances))

    def parts(self, usual: bool) -> Iterator[Part]:
        """The parts `n`, `k`, `rate` and `linear`."""
        if isinstance(self.k, int):
            sizes = list(size_parts(self.n, self.k))
        else:
            rate = rate_part(self.n, self.k, Follow(("n", "k"), lambda n, k: k / n))
            sizes = [length_part(self.n), Part("k", Number("bits"), self.k, 0.5), rate]
        yield from (replace(part, usual=usual) for part in sizes)
        yield self.linear_part()

    def linear_part(self) -> Part:
        """The part `linear`."""
        return Part("linear", YesNo(), self.missing is None, 0.5, usual=False)

    def distance_parts(self, methods: tuple[Method, ...] = ()) -> Iterator[Part]:
        """The parts `min_distance`, `detects` and `corrects`. A lone word has none of them."""
        if self.distances:
            least = self.min_distance
            yield Part(
                "min_distance",
                Count(self.n),
                least,
                2,
                mistakes=self._mistakes,
                methods=methods,
                guessable=True,
            )
            yield from capability_parts(least, self.n, 0.25)

    def _mistakes(self) -> Iterator[Mistake]:
        yield Mistake("least_weight", least_weight(self.words))
        yield Mistake("neighbours_only", min(distance(a, b) for a, b in pairwise(self.words)))
        yield Mistake("greatest_distance", max(self.distances.values()))

    def pair_table(self, letter: str) -> Table | None:
        """Each pair with its sum; for many words, a triangle of the distances alone."""

        def entry(pair: tuple[int, int]) -> CellLike:
            apart = self.distances.get(pair, "")
            return cell(strong(str(apart)), shaded=True) if apart == self.min_distance else apart

        count = len(self.words)
        names = [f"{letter}_{{{place + 1}}}" for place in range(count)]
        if len(self.distances) <= MAX_PAIRS_LISTED:
            rows = [
                [Math(f"{names[i]}, {names[j]}"), Mono(add(self.words[i], self.words[j])), entry((i, j))]
                for i, j in self.distances
            ]
            return folded(["Pair", "Sum", "Distance"], rows, 2 if len(rows) > 3 and self.n <= 20 else 1)
        if count > MAX_WORDS_CROSSED:
            return None
        triangle = [[Math(names[i]), *(entry((i, j)) for j in range(1, count))] for i in range(count - 1)]
        return table(["", *map(Math, names[1:])], triangle)
