"""How many errors a code detects and corrects, as parts that follow from its minimum distance."""

from collections.abc import Callable, Iterator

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
