"""A code's weight distribution and whether it is perfect, as parts that are asked on request."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from math import comb

from infoexam.extension import (
    Circumstances,
    Counts,
    Follow,
    Mistake,
    Part,
    Readings,
    Slip,
    Tolerance,
    Verdict,
    YesNo,
    normalised,
    single_slips,
)
from infoexam.solvers.gf2_matrix import weight
from infoexam.solvers.linear_code import LinearCode, corrects
from infoexam.templates.block_codes._weight_distribution import labelled_counts


@dataclass(frozen=True)
class Distribution(Counts):
    """A count for each weight from 0. Labelled, as in `A3 = 7`, those that are plain may be left out."""

    def read(self, text: str, circumstances: Circumstances) -> Readings[tuple[int, ...]]:
        pairs = labelled_counts(normalised(text))
        counts = dict(pairs)
        if pairs and len(counts) == len(pairs) and max(counts) < (self.count or 0):
            text = ",".join(str(counts.get(ones, int(ones == 0))) for ones in range(self.count or 0))
        return super().read(text, circumstances)

    def compare(self, typed: tuple[int, ...], right: tuple[int, ...], tolerance: Tolerance) -> Verdict:
        """Many counts are 0 in any code, so part marks come only from a traced slip."""
        verdict = super().compare(typed, right, tolerance)
        return verdict if verdict.score == 1 else replace(verdict, score=0.0)


def distribution_part(code: LinearCode, follows_codewords: bool) -> Part:
    """The part `weight_distribution`."""

    def counted(weights: list[int]) -> tuple[int, ...]:
        return tuple(map(weights.count, range(code.n + 1)))

    def miscounts() -> Iterable[tuple[tuple[int, ...], Slip]]:
        for ones in set(weights) - {0}:
            for wrong in {ones - 1, ones + 1} - {0, code.n + 1}:
                others = weights.copy()
                others.remove(ones)
                yield counted([*others, wrong]), Slip("weight", {"ones": ones})

    weights = list(map(weight, code.codewords))
    right = counted(weights)
    follow = Follow(("codewords",), lambda words: counted(list(map(weight, words))))
    return Part(
        "weight_distribution",
        Distribution(code.n + 1, code.n + 1, maximum=max(9, len(weights))),
        right,
        2,
        usual=False,
        follow=follow if follows_codewords else None,
        mistakes=lambda: [Mistake("zero_uncounted", (0, *right[1:]), credit=0.75)],
        methods=(single_slips(miscounts, among=code.n << code.k),),
    )


def perfect_part(code: LinearCode) -> Part:
    """The part `perfect`."""

    def is_perfect(distance: int) -> bool:
        errors = range(min(code.n, corrects(distance)) + 1)
        return sum(comb(code.n, count) for count in errors) == 1 << code.n - code.k

    follow = Follow(("min_distance",), is_perfect)
    return Part("perfect", YesNo(), is_perfect(code.min_distance), 0.5, usual=False, follow=follow)
