"""How far honest rounding on the way can move an answer."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from math import hypot, inf, isclose, sqrt

from infoexam.answers.kind import Tolerance

Write = Callable[[float], float]
"""Stands for writing a value down, which is when a student rounds it."""
Route = Callable[[Write], float | Iterable[float]]
"""Works out an answer as a student would, passing each value that they write down through `Write`."""

DECIMALS_KEPT = 3
"""A student may round to this many decimals on the way, unless the paper asks for more."""
# Fewer than one in a thousand sums of rounding errors lie further out than this many standard deviations.
_DEVIATIONS = 3.3


def drift(route: Route, decimals: int = DECIMALS_KEPT) -> float:
    """How far rounding each written value can move the route's result, or any one of its results.

    Each value is moved by half a unit in turn. Equal values move together, since they round alike, and those
    that need no rounding stay. The effects are added as independent errors, up to their worst case.

    >>> round(drift(lambda write: 10 * write(1 / 3) + write(0.25)), 6)
    0.005
    """
    written: list[float] = []

    def note(value: float) -> float:
        written.append(float(value))
        return value

    exact = _results(route, note)
    half_unit = 10.0**-decimals / 2
    inexact = {value for value in written if not isclose(value, round(value, decimals), abs_tol=1e-12)}
    effects = []
    for value in {f"{value:.9e}": value for value in sorted(inexact)}.values():
        moved = _results(route, _moving([isclose(each, value) for each in written], half_unit))
        effects.append([abs(after - before) for after, before in zip(moved, exact, strict=True)])
    return max(map(_together, zip(*effects, strict=True)), default=0.0)


def _results(route: Route, write: Write) -> Sequence[float]:
    result = route(write)
    return [float(each) for each in result] if isinstance(result, Iterable) else [float(result)]


def _moving(chosen: Sequence[bool], amount: float) -> Write:
    """Adds an amount to the values that are written at the chosen turns."""
    turns = iter(chosen)
    return lambda value: value + amount if next(turns, False) else value


def _together(effects: Sequence[float]) -> float:
    deviation = hypot(*effects) / sqrt(3)  # of errors that are spread evenly up to each effect
    return min(sum(effects), _DEVIATIONS * deviation)


@dataclass(frozen=True)
class Capped:
    """A route whose rounding earns no more room than `most`, however many values are written on the way."""

    route: Route
    most: float

    def __call__(self, write: Write) -> float | Iterable[float]:
        return self.route(write)


@dataclass(frozen=True)
class WithRounding(Tolerance):
    """The paper's number rule, with room for rounding along any of the `routes` to one answer."""

    routes: tuple[Route, ...] = ()

    @cached_property
    def drift(self) -> float:
        """Worked out only when a number is outside the plain rule."""
        decimals = max(DECIMALS_KEPT, self.decimals)
        return max((_drift_if_defined(route, decimals) for route in self.routes), default=0.0)


@lru_cache(maxsize=1024)  # One problem is often marked many times, as when a class shares a set.
def _drift_if_defined(route: Route, decimals: int) -> float:
    try:
        return min(drift(route, decimals), route.most if isinstance(route, Capped) else inf)
    except (ValueError, ArithmeticError):  # a value so small that rounding leaves nothing to work with
        return 0.0
