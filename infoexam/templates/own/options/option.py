"""One option that was made for a part, and how the key stores it."""

from fractions import Fraction
from typing import Any, NamedTuple

from infoexam.answers import Circumstances, Kind

COUNT = 4
RIGHT, SLIP, FOLLOWS = "", "option_slip", "option_follows"


class Option(NamedTuple):
    """A value, and its `cause`: `RIGHT`, or the name of the mistake that leads to it."""

    value: Any
    cause: str = SLIP


def as_typed(kind: Kind[Any], value: Any) -> Any:
    """A value as a student's would be read: a solver's exact fractions become floats."""
    if isinstance(value, tuple | list):
        return tuple(as_typed(kind, entry) for entry in value)
    return float(value) if isinstance(value, Fraction) or kind.is_rounded else value


def stored(kind: Kind[Any], option: Option) -> list[Any]:
    """An option as JSON. A value that JSON cannot hold is kept as the text that its kind reads."""
    return [option.value if _is_plain(option.value) else {"text": kind.text(option.value)}, option.cause]


def restored(kind: Kind[Any], entry: list[Any]) -> Option:
    """The reverse of `stored`."""
    value, cause = entry
    if isinstance(value, dict):
        return Option(kind.read(value["text"], Circumstances()).options[0].value, cause)
    return Option(_in_tuples(value), cause)


def _is_plain(value: Any) -> bool:
    return all(map(_is_plain, value)) if type(value) is tuple else type(value) in (str, int, float, bool)


def _in_tuples(value: Any) -> Any:
    return tuple(map(_in_tuples, value)) if isinstance(value, list) else value
