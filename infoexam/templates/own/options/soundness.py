"""Whether made options are fit to print: one is right, and no two can be confused."""

from collections.abc import Sequence
from itertools import combinations
from typing import Any

from infoexam.answers import Tolerance, shapes
from infoexam.templates.authoring.part import Part
from infoexam.templates.own.options.printing import printed

USUAL_RULE = Tolerance()


def is_right(part: Part, value: Any, stated: Tolerance = USUAL_RULE) -> bool:
    """Whether a student who typed this value would get full marks for it."""
    if part.judge and part.judge(value).score >= 1:
        return True
    tolerance = part.tolerance(stated)
    return any(part.kind.compare(value, right, tolerance).score >= 1 for right in _rights(part))


def _rights(part: Part) -> tuple[Any, ...]:
    return part.answer, *part.alternatives


def are_sound(part: Part, wrong: Sequence[Any], stated: Tolerance) -> bool:
    """Whether these values can stand beside the part's answer as its wrong options."""
    values = [part.answer, *wrong]
    if len({printed(part, value) for value in values}) < len(values):
        return False
    # A student who rounds on the way must still be nearest to the right option.
    halfway = ((value + right) / 2 for value in wrong for right in _rights(part))
    if isinstance(part.kind.shape, shapes.Real) and any(is_right(part, value, stated) for value in halfway):
        return False
    if any(part.kind.compare(one, other, stated).score >= 1 for one, other in combinations(values, 2)):
        return False
    return not any(is_right(part, value, stated) for value in wrong)
