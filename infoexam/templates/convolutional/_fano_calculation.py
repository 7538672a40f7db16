"""The Fano metrics of a bit and of a path, as a student works them out."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import log2

from infoexam.templates._calculation import ANY_NUMBER, OF_A_LOGARITHM, Fault, Pen, Step

_LOGARITHM = Step("logarithm", OF_A_LOGARITHM, in_bits=True)
_BIT_METRIC = Step("bit_metric")
_BRANCH_METRIC = Step("branch_metric")


@dataclass(frozen=True)
class FanoCalculation:
    """`errors` has, for each branch of the path, how many bits were sent and how many differ."""

    crossover: float
    rate: float
    errors: Sequence[tuple[int, int]]

    def bit_metrics(self, pen: Pen) -> list[float]:
        bias = pen(self.rate, Step("bias"))
        doubled = {"agrees": 2 * (1 - self.crossover), "differs": 2 * self.crossover}
        return [
            pen(pen(log2(value), _LOGARITHM, value) - bias, _BIT_METRIC, of) for of, value in doubled.items()
        ]

    def path_metric(self, pen: Pen) -> float:
        agreeing, differing = self.bit_metrics(pen)
        branches = {
            (sent, wrong): pen((sent - wrong) * agreeing + wrong * differing, _BRANCH_METRIC, wrong)
            for sent, wrong in sorted(set(self.errors))
        }
        total = 0.0
        for number, counts in enumerate(self.errors, 1):
            total = pen(total + branches[counts], _sum_step(branches[counts], agreeing - differing), number)
        return total


def _sum_step(branch: float, one_bit: float) -> Step:
    """Adding a branch's metric, which changes by `one_bit` if one of its bits is miscounted."""
    miscounted = Fault("miscounted", 0, lambda total: (total - one_bit, total + one_bit))
    missed = Fault("branch_missed", 0, lambda total: (total - branch,))
    return Step("path_metric", (miscounted, missed, *ANY_NUMBER))
