"""Marks a list of coset leaders, of which words picked blindly would get many right."""

from collections import Counter
from dataclasses import dataclass
from itertools import chain, islice
from math import comb

from infoexam.extension import RIGHT, Verdict
from infoexam.solvers.cosets import coset_leaders
from infoexam.solvers.gf2_matrix import Rows, weight
from infoexam.solvers.hamming import patterns
from infoexam.solvers.linear_code import LinearCode

# The single errors lead their cosets in almost any code, so together they earn only this share.
EASY_SHARE = 0.2
MAX_CHANCE = 0.75
MAX_TIES_COUNTED = 16


@dataclass(frozen=True)
class LeaderJudge:
    """Takes any lightest word of each coset. `leaders` are the key's, with the zero word first."""

    code: LinearCode
    leaders: Rows

    def __call__(self, words: Rows) -> Verdict:
        """The zero word may be left out. Each word too many cancels one that is right."""
        zero, *wanted = self.leaders
        typed = [word for word in words if word != zero]
        sized = [word for word in typed if len(word) == self.code.n]
        # A coset goes by the leader that the key gives it.
        leader_for = {self.code.syndrome(leader): leader for leader in self.leaders}
        coset_of = {word: leader_for[self.code.syndrome(word)] for word in sized}
        found = {coset for word, coset in coset_of.items() if weight(word) == weight(coset)}
        extra = max(0, len(typed) - len(wanted))
        lost = len(wanted) - len(found) + extra
        if not lost:
            return RIGHT
        is_complete = len(sized) == len(typed) == len(wanted)
        score = self._share_for(found, extra, is_one_slip=lost == 1 and len(sized) >= len(wanted))
        if not is_complete:
            return Verdict(score, "leader_count")
        shares_a_coset = len(set(coset_of.values()) - {zero}) < len(typed)
        return Verdict(score, "same_coset" if shares_a_coset else "not_lightest", near=lost <= 2)

    def _share_for(self, found: set[str], extra: int, is_one_slip: bool) -> float:
        """The part marks for leading these cosets, with `extra` words too many."""
        easy = {leader for leader in self.leaders if weight(leader) == 1}
        hard = set(self.leaders[1:]) - easy
        easy_score = max(0.0, (len(easy & found) - extra) / len(easy))
        if not hard:
            return easy_score
        chance, worked = self._chance_of(hard), len(hard & found) - extra
        if worked <= round(chance * len(hard)) and not is_one_slip:
            return 0.0
        hard_score = max(0.0, (worked / len(hard) - chance) / (1 - chance))
        return EASY_SHARE * easy_score + (1 - EASY_SHARE) * hard_score

    def _chance_of(self, leaders: set[str]) -> float:
        """The share of these cosets that as many random words of the right weights would lead."""
        picks = Counter(map(weight, leaders))
        missed = 0.0
        for leader in sorted(leaders):
            words, count = comb(self.code.n, weight(leader)), picks[weight(leader)]
            ties = len(self.code.likeliest_errors(self.code.syndrome(leader), MAX_TIES_COUNTED))
            missed += comb(words - ties, count) / comb(words, count)
        return min(MAX_CHANCE, 1 - missed / len(leaders))


def leads_in_plain_order(code: LinearCode) -> bool:
    """Whether the lightest words, listed from the left with no look at the code, would earn marks."""
    leaders = coset_leaders(code.checks)
    lightest_first = chain.from_iterable(patterns(code.n, errors) for errors in range(code.n + 1))
    return LeaderJudge(code, leaders)(tuple(islice(lightest_first, len(leaders)))).score > 0
