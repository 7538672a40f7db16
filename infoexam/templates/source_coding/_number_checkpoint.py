"""A checkpoint that lists one number for each step of the working."""

from collections.abc import Sequence
from fractions import Fraction

from infoexam.extension import Numbers, Part, Tolerance, Verdict


def as_probabilities(sums: Sequence[float]) -> Sequence[float]:
    """Sums of probabilities, which a student may have worked in hundredths.

    >>> as_probabilities([7, 15, 100]), as_probabilities([0.07, 1.1])
    ([0.07, 0.15, 1.0], [0.07, 1.1])
    """
    return [each / 100 for each in sums] if min(sums) >= 1 and max(sums) > 2 else sums


def number_checkpoint(name: str, values: tuple[Fraction, ...], other: tuple[Fraction, ...]) -> Part:
    """Make a checkpoint whose list may also be the `other`, which has a trivial entry more or less.

    >>> half, one = Fraction(1, 2), Fraction(1)
    >>> number_checkpoint("merges", (half, one), other=(half,)).judge((0.5,)).score
    1.0
    """
    kind = Numbers(len(values))

    # Cheaper than `alternatives`, which would line every right list up against the other.
    def judge(typed: Sequence[float]) -> Verdict:
        right = other if len(typed) == len(other) else values
        return kind.compare(tuple(as_probabilities(typed)), tuple(map(float, right)), Tolerance())

    return Part(name, kind, values, judge=judge, checkpoint=True)
