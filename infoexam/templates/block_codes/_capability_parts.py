"""How many errors a code detects and corrects, as parts that follow from its minimum distance."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from infoexam.extension import Count, Follow, Mistake, Part
from infoexam.solvers.linear_code import corrects, detects


def _from_distance(rule: Callable[[int], int]) -> Follow:
    return Follow(("min_distance",), lambda distance: rule(distance) if distance > 0 else None)


def capability_parts(distance: int, length: int, weight: float) -> Iterator[Part]:
    """The parts `detects` and `corrects`, each of this weight, for a template with a part `min_distance`."""
    yield Part(
        "detects",
        Count(length),
        detects(distance),
        weight,
        follow=_from_distance(detects),
        mistakes=lambda: [Mistake("detects_distance", distance), Mistake("detects_is_t", corrects(distance))],
    )
    yield Part(
        "corrects",
        Count(length),
        corrects(distance),
        weight,
        follow=_from_distance(corrects),
        mistakes=lambda: [
            Mistake("half_distance", distance // 2),
            Mistake("corrects_is_s", detects(distance)),
        ],
    )


def plain_distance_parts(distance: int, length: int) -> Iterator[Part]:
    """Those two and `min_distance`, all on request, for a code whose distance takes no search."""
    parts = (
        Part("min_distance", Count(max(length, 9)), distance, 0.5, routine=True),
        *capability_parts(distance, length, 0.5),
    )
    return (replace(part, usual=False) for part in parts)
