"""How a question's marks are shared among its parts, and a part's among its steps."""

from collections.abc import Collection, Mapping, Sequence
from typing import TypeVar

from infoexam.errors import InputError
from infoexam.templates.authoring.template import Template

K = TypeVar("K")

# In hundredths of a mark: the coarsest that gives everything something is used.
_UNITS = (50, 25, 10, 5, 1)
# A share may be rounded up to one unit from this much of a unit.
_NEARLY_A_UNIT = 0.7


def share_marks(total: float, weights: Mapping[K, float]) -> dict[K, float]:
    """Share marks by weight, in round amounts that add up to the total exactly.

    >>> share_marks(10, {"code": 3, "length": 1, "entropy": 1, "efficiency": 1})
    {'code': 5.0, 'length': 2.0, 'entropy': 1.5, 'efficiency': 1.5}
    >>> list(share_marks(1.5, dict.fromkeys("abcd", 1)).values())
    [0.5, 0.5, 0.25, 0.25]
    """
    hundredths = round(total * 100)
    total_weight = sum(weights.values())
    ideal = {key: hundredths * weight / total_weight for key, weight in weights.items()}
    unit = _coarsest_unit(hundredths, min(ideal.values()), len(ideal))
    fewest = 1 if unit > 1 else 0
    counts = {key: max(int(share // unit), fewest) for key, share in ideal.items()}

    def shortfall(key: K) -> float:
        return ideal[key] - counts[key] * unit

    units = hundredths // unit
    while sum(counts.values()) < units:
        counts[max(counts, key=shortfall)] += 1
    while sum(counts.values()) > units:
        can_spare = [key for key in counts if counts[key] > 1] or list(counts)
        counts[min(can_spare, key=shortfall)] -= 1
    return {key: count * unit / 100 for key, count in counts.items()}


def _coarsest_unit(hundredths: int, smallest_share: float, count: int) -> int:
    for unit in _UNITS:
        if hundredths % unit == 0 and hundredths >= count * unit and smallest_share >= unit * _NEARLY_A_UNIT:
            return unit
    return 1


def part_marks(problem: Template, total: float | None = None, names: Sequence[str] = ()) -> dict[str, float]:
    """Share a question's marks among the named parts, or else the usual ones, in the order of the work.

    Checkpoints are left out, since they carry no marks.
    """
    if names:
        chosen = {problem.part(name).name for name in names}
        _check_checkpoints(problem, chosen)
    else:
        chosen = {part.name for part in problem.parts.values() if part.usual}
    parts = [part for part in problem.parts.values() if part.name in chosen and not part.checkpoint]
    if total is None:
        total = problem.marks
    return share_marks(total, {part.name: part.weight for part in parts})


def _check_checkpoints(problem: Template, chosen: Collection[str]) -> None:
    for name, shown in problem.checkpoints.items():
        if name in chosen and not any(part in chosen for part in shown):
            raise InputError(f'"{name}" only shows the working for "{shown[0]}"; ask for that part too')


def with_checkpoints(
    problem: Template, marks: Mapping[str, float], only: Collection[str] | None = None
) -> dict[str, float]:
    """The parts' marks, with a 0 for each checkpoint that shows their working, or `only` for some."""
    asked = dict(marks)
    for name, shown in problem.checkpoints.items():
        if any(part in marks for part in shown) and (only is None or name in only):
            asked[name] = 0.0
    return {name: asked[name] for name in problem.parts if name in asked}
