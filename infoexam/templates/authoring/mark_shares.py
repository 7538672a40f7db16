"""How a question's marks are shared among its parts, and a part's among its steps."""

from collections.abc import Mapping, Sequence
from typing import TypeVar

from infoexam.templates.authoring.template import Template

K = TypeVar("K")

# In hundredths of a mark: the coarsest that gives everything something is used.
_UNITS = (50, 25, 10, 5, 1)


def shared(total: float, weights: Mapping[K, float]) -> dict[K, float]:
    """Round shares that add up to the total exactly.

    >>> shared(10, {"code": 3, "length": 1, "entropy": 1, "efficiency": 1})
    {'code': 5.0, 'length': 2.0, 'entropy': 1.5, 'efficiency': 1.5}
    """
    hundredths, weight = round(total * 100), sum(weights.values())
    ideal = {key: hundredths * each / weight for key, each in weights.items()}
    unit = next((u for u in _UNITS if hundredths % u == 0 and min(ideal.values()) >= u * 0.7), 1)
    counts = {key: max(int(share // unit), 1 if unit > 1 else 0) for key, share in ideal.items()}
    while spare := hundredths // unit - sum(counts.values()):
        step = 1 if spare > 0 else -1
        movable = [key for key in counts if step > 0 or counts[key] > 1] or list(counts)
        counts[max(movable, key=lambda key: step * (ideal[key] - counts[key] * unit))] += step
    return {key: count * unit / 100 for key, count in counts.items()}


def part_marks(problem: Template, total: float | None = None, names: Sequence[str] = ()) -> dict[str, float]:
    """The named parts, or else the usual ones, with their default marks in the order of the work."""
    chosen = {problem.part(name).name for name in names}
    parts = [part for part in problem.parts.values() if (part.name in chosen if chosen else part.usual)]
    return shared(problem.marks if total is None else total, {part.name: part.weight for part in parts})
