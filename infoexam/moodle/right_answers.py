"""Every right answer to a part, where they can all be listed. Moodle can only compare with a list."""

from collections.abc import Collection, Iterable
from itertools import islice, product
from typing import Any

from infoexam.answers import Bits, Count, Kind, Manual, Polynomial, YesNo
from infoexam.templates.part import Part
from infoexam.templates.template import Template

MAX_TRIED_BITS = 12
MAX_LISTED = 32


def right_answers(problem: Template, unique: Collection[str]) -> dict[str, list[Any]]:
    """By part, with the key's first. `unique` names the judged parts that have no other right answer."""
    rights: dict[str, list[Any]] = {}
    for part in problem.parts.values():
        values = [part.answer, *part.alternatives, *_from_earlier_choices(part, problem, rights)]
        if part.judge and part.name not in unique:
            if (candidates := _every_value(part.kind)) is None:
                continue
            values += [value for value in candidates if part.judge(value).score >= 1]
        listed: dict[str, Any] = {}
        for value in values:
            listed.setdefault(part.kind.text(value), value)
        if len(listed) <= MAX_LISTED and not isinstance(part.kind, Manual):
            rights[part.name] = list(listed.values())
    return rights


def _from_earlier_choices(part: Part, problem: Template, rights: dict[str, list[Any]]) -> list[Any]:
    """What a student reaches from a right answer other than the key's."""
    if part.follow is None:
        return []
    choices = product(*(rights.get(need, [problem.parts[need].answer]) for need in part.follow.needs))
    values = map(part.follow.result, islice(choices, 1, MAX_LISTED**2))
    return [value for value in values if value is not None and not callable(value)]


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
