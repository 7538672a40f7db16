"""Every right answer to a part, where they can all be listed. Moodle can only compare with a list."""

from collections.abc import Collection, Iterable, Mapping
from itertools import islice, product
from typing import Any

from infoexam.answers import Kind, Tolerance, shapes
from infoexam.answers.number_rule import required_place
from infoexam.templates.authoring.part import Part, is_value
from infoexam.templates.authoring.template import Template

MAX_TRIED = 4096
MAX_LISTED = 32


def right_answers(
    problem: Template, asked: Collection[str], unique: Collection[str], tolerance: Tolerance
) -> dict[str, list[Any]]:
    """Every right value of each part that has few enough, with the key's first.

    `unique` names the judged parts that have no other right answer.
    """
    rights: dict[str, list[Any]] = {}
    carried: dict[str, list[Any]] = {}  # what a right student may carry into later parts
    for part in problem.parts.values():
        carried[part.name] = [part.answer]
        reached = _reached(part, carried)
        values = _right_values(part, reached, part.name in unique, tolerance)
        if values is None:
            continue
        rights[part.name] = values
        if part.name in asked:
            rounded = [_as_typed(part.kind.shape, value, tolerance) for value in (*values, *reached)]
            values = _distinct(part.kind, [*values, *rounded])
        carried[part.name] = values
    return rights


def _right_values(
    part: Part, reached: Iterable[Any], is_unique: bool, tolerance: Tolerance
) -> list[Any] | None:
    """None if they cannot all be listed."""
    kind = part.kind
    if kind.by_hand:
        return None
    values = [part.answer, *part.alternatives]
    if part.judge and not is_unique:
        candidates = _every_value(kind.shape)
        if candidates is None:
            return None
        values += [value for value in candidates if part.judge(value).score >= 1]
    for value in reached:
        typed = _as_typed(kind.shape, value, tolerance)
        if all(kind.compare(typed, other, tolerance).score < 1 for other in values):
            values.append(value)
    values = _distinct(kind, values)
    return values if len(values) <= MAX_LISTED else None


def _reached(part: Part, carried: Mapping[str, list[Any]]) -> list[Any]:
    """What follows from earlier answers that are right, but are rounded or are not the key's."""
    if part.follow is None:
        return []
    mixes = product(*(carried[need] for need in part.follow.needs))
    # The first mix is the key's own.
    results = map(part.follow.result, islice(mixes, 1, MAX_LISTED**2))
    return list(filter(is_value, results))


def _as_typed(shape: shapes.Shape, value: Any, tolerance: Tolerance) -> Any:
    """Rounded as the question asks."""
    match shape:
        case shapes.Real():
            return round(float(value), -required_place(float(value), tolerance, shape.significant))
        case shapes.List(shapes.Real()):
            return tuple(_as_typed(shape.cell, entry, tolerance) for entry in value)
    return value


def _distinct(kind: Kind[Any], values: Iterable[Any]) -> list[Any]:
    first: dict[str, Any] = {}
    for value in values:
        first.setdefault(kind.text(value), value)
    return list(first.values())


def _every_value(shape: shapes.Shape) -> Iterable[Any] | None:
    """All that a student could answer, if it is little enough to try on a judge."""
    match shape:
        case shapes.Choice():
            return shape.options
        case shapes.Whole(maximum) if maximum < MAX_TRIED:
            return range(maximum + 1)
        case shapes.Word(length, alphabet=alphabet) if length and len(alphabet) ** length <= MAX_TRIED:
            return map("".join, product(alphabet, repeat=length))
        case shapes.Terms(max_degree=degree) if 2 ** (degree + 1) <= MAX_TRIED:
            return range(2 ** (degree + 1))
    return None
