"""All the input distributions that reach a channel's capacity."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import fsum, log2, sqrt

from infoexam.solvers.capacity import Capacity, dot

# In bits, and as a length. Anything less is the error of floating point.
NEGLIGIBLE = 1e-7
# A probability that is negative by more than this is not a rounded 0.
ROUNDED_ZERO = 0.001

Vector = tuple[float, ...]


@dataclass(frozen=True)
class BestInputs:
    """The distributions that use only the `usable` inputs, and give the same outputs as `example` does.

    `fixed` is an orthonormal basis of the ways to move the usable inputs that would change the outputs.
    """

    example: Vector
    usable: tuple[int, ...]
    fixed: tuple[Vector, ...]

    @property
    def is_unique(self) -> bool:
        return len(self.fixed) == len(self.usable)

    def nearest(self, inputs: Sequence[float]) -> Vector:
        """The best distribution that is nearest to these numbers, or the `example` if none is near."""
        move = _without([inputs[place] - self.example[place] for place in self.usable], self.fixed)
        moves = dict(zip(self.usable, move, strict=True))
        moved = [p + moves.get(place, 0) for place, p in enumerate(self.example)]
        return tuple(max(p, 0.0) for p in moved) if min(moved) > -ROUNDED_ZERO else self.example


def best_inputs(work: Capacity) -> BestInputs:
    """Describe them all, from the one that the capacity was found with.

    Every best distribution gives the same outputs, and uses only inputs that each tell the full capacity.

    >>> from fractions import Fraction
    >>> from infoexam.solvers.capacity import capacity
    >>> one, none = Fraction(1), Fraction(0)
    >>> twins = best_inputs(capacity(((one, none), (one, none), (none, one))))
    >>> twins.is_unique, [round(p, 9) for p in twins.nearest([0.5, 0, 0.4])]
    (False, [0.5, 0.0, 0.5])
    """
    rows = [tuple(map(float, row)) for row in work.matrix]
    outputs = [dot(work.inputs, column) for column in zip(*rows, strict=True)]
    usable = [place for place, row in enumerate(rows) if _told(row, outputs) > work.bits - NEGLIGIBLE]
    basis: list[Vector] = []
    for column in zip(*(rows[place] for place in usable), strict=True):
        rest = _without(column, basis)
        if (length := sqrt(dot(rest, rest))) > NEGLIGIBLE:
            basis.append(tuple(entry / length for entry in rest))
    # An iteration leaves a trace of the inputs that it drives to 0.
    example = tuple(p if p > NEGLIGIBLE else 0.0 for p in work.inputs)
    return BestInputs(example, tuple(usable), tuple(basis))


def _told(row: Vector, outputs: Sequence[float]) -> float:
    """The information that one input gives about the output."""
    return fsum(p * log2(p / max(y, 1e-300)) for p, y in zip(row, outputs, strict=True) if p)


def _without(vector: Sequence[float], basis: Sequence[Vector]) -> Vector:
    """What is left of a vector when its part along each of an orthonormal basis is taken away."""
    rest = tuple(vector)
    for unit in basis:
        along = dot(rest, unit)
        rest = tuple(entry - along * share for entry, share in zip(rest, unit, strict=True))
    return rest
