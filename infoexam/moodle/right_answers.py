"""Every right answer to a part, where they can all be listed. Moodle can only compare with a list."""

from collections.abc import Collection, Iterable, Mapping
from itertools import islice, product
from typing import Any

from infoexam.answers import Bits, Count, Kind, Manual, Number, Numbers, Polynomial, Tolerance, YesNo
from infoexam.answers.number_rule import required_place
from infoexam.templates.authoring.part import Part
from infoexam.templates.authoring.template import Template

MAX_TRIED_BITS = 12
MAX_LISTED = 32


def right_answers(
    problem: Template, asked: Collection[str], unique: Collection[str], tolerance: Tolerance
) -> dict[str, list[Any]]:
    """By part, with the key's first. `unique` names the judged parts that have no other right answer."""
    rights: dict[str, list[Any]] = {}
    carried: dict[str, list[Any]] = {}  # what a right student may carry into later parts
    for part in problem.parts.values():
        kind, values = part.kind, [part.answer, *part.alternatives]
        carried[part.name] = [part.answer]
        if part.judge and part.name not in unique:
            if (candidates := _every_value(kind)) is None:
                continue
            values += [value for value in candidates if part.judge(value).score >= 1]
        for value in _reached(part, carried):
            typed = _as_typed(kind, value, tolerance)
            if all(kind.compare(typed, other, tolerance).score < 1 for other in values):
                values.append(value)
        values = _distinct(kind, values)
        if len(values) <= MAX_LISTED and not isinstance(kind, Manual):
            rights[part.name] = values
            reached = (*values, *_reached(part, carried)) if part.name in asked else ()
            carried[part.name] = _distinct(kind, [*values, *(_as_typed(kind, v, tolerance) for v in reached)])
    return rights


def _reached(part: Part, carried: Mapping[str, list[Any]]) -> list[Any]:
    """What follows from earlier answers that are right, but are rounded or are not the key's."""
    if part.follow is None:
        return []
    choices = islice(product(*(carried[need] for need in part.follow.needs)), 1, MAX_LISTED**2)
    return [value for value in map(part.follow.result, choices) if value is not None and not callable(value)]


def _as_typed(kind: Kind[Any], value: Any, tolerance: Tolerance) -> Any:
    """Rounded as the question asks."""
    match kind:
        case Number():
            return round(float(value), -required_place(float(value), tolerance, kind.significant))
        case Numbers():
            return tuple(_as_typed(kind.entry, each, tolerance) for each in value)
    return value


def _distinct(kind: Kind[Any], values: Iterable[Any]) -> list[Any]:
    first: dict[str, Any] = {}
    for value in values:
        first.setdefault(kind.text(value), value)
    return list(first.values())


def _every_value(kind: Kind[Any]) -> Iterable[Any] | None:
    match kind:
        case YesNo():
            return True, False
        case Count() if kind.maximum < 2**MAX_TRIED_BITS:
            return range(kind.maximum + 1)
        case Bits() if kind.length and kind.length <= MAX_TRIED_BITS:
            return map("".join, product("01", repeat=kind.length))
        case Polynomial() if kind.max_degree < MAX_TRIED_BITS:
            return range(2 ** (kind.max_degree + 1))
    return None
