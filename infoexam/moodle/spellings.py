"""The ways of typing a value that a gap accepts. Moodle compares text letter by letter."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import permutations
from typing import Any

from infoexam.answers import Bits, Count, Counts, Kind, Number, Polynomial, Tolerance, Typed, Words, YesNo
from infoexam.answers.number_rule import allowed_error, magnitude, required_place
from infoexam.moodle.cloze import ANYTHING, Option
from infoexam.templates.authoring.numerals import grouped

MAX_PERMUTED = 4
# How many more decimals than are asked for a number with a comma may have.
MAX_SPARE_DECIMALS = 4
# As in the number rule, an error of one whole unit is outside.
_INSIDE = 1 - 1e-7


def number_spellings(kind: Number, value: float, tolerance: Tolerance) -> list[str]:
    """The value and its margin; for a ratio, also as a percentage.

    >>> number_spellings(Number(ratio=True), 0.5, Tolerance())
    ['0.5:0.0009999999', '50:0.09999999']
    """
    value = float(value)
    shown = float(f"{value:.{max(6, tolerance.figures + 3)}g}")
    margin = _INSIDE * allowed_error(value, tolerance, kind.significant) + abs(shown - value)
    return [f"{shown * scale:.12g}:{margin * scale:.9g}" for scale in ((1, 100) if kind.ratio else (1,))]


def comma_spellings(kind: Number, value: float, tolerance: Tolerance) -> Iterator[str]:
    """What an English site makes of the value with a decimal comma: it drops the comma, so 1,85 is 185.

    The same digits with no comma cannot be told apart, so no more is listed than a student would type.

    >>> list(comma_spellings(Number(), 1.84644, Tolerance()))[:3]
    ['184:0', '185:0', '1846.5:9.5']
    """
    value = float(value)
    needed = -required_place(value, tolerance, kind.significant)
    if not value or (needed < 1 and _is_whole(value)):
        return
    error = _INSIDE * allowed_error(value, tolerance, kind.significant)
    for decimals in range(1, max(needed, -magnitude(value) + 1) + MAX_SPARE_DECIMALS + 1):
        scaled, margin = value * 10.0**decimals, error * 10.0**decimals
        if needed < 1:
            margin = _INSIDE  # ten times a large number is a likelier slip than a comma
        least, most = math.ceil(scaled - margin), math.floor(scaled + margin)
        if most - least < 3:
            yield from (f"{whole}:0" for whole in range(least, most + 1) if whole)
        else:
            yield f"{(least + most) / 2:.15g}:{(most - least) / 2:.15g}"


def _is_whole(value: float) -> bool:
    return math.isclose(value, round(value), rel_tol=1e-12)


def short_of_digits(kind: Number, value: float, tolerance: Tolerance) -> Iterator[Option]:
    """Part marks for the value rounded one digit too soon, with a point and then with a comma."""
    place = required_place(float(value), tolerance, kind.significant) + 1
    short = Typed(round(float(value), -place), place)
    if 0 < (verdict := kind.compare(short, value, tolerance)).score < 1:
        yield Option(f"{short:.12g}:0", verdict.score, verdict.reason)
        if place < 0:
            yield Option(f"{short * 10.0**-place:.0f}:0", verdict.score, verdict.reason)


def spellings(kind: Kind[Any], value: Any) -> list[str]:
    """Of one value, with the form that the question asks for first."""
    match kind:
        case Bits():
            return [value, grouped(value, kind.group), grouped(value, 1)]
        case Polynomial():
            texts = [
                replace(kind, ascending=order).text(value) for order in (kind.ascending, not kind.ascending)
            ]
            tight = [text.replace(" ", "") for text in texts]
            spaced = [text.replace("+", " + ") for text in tight]
            bare = [text.replace("^", "") for text in tight]
            return [*tight, *spaced, *bare, f"{value:b}"[:: -1 if kind.ascending else 1]]
        case Counts():
            return [kind.text((value,))]
        case Count() | YesNo():
            return [kind.text(value)]
    raise TypeError(f"no spellings for {kind}")


def in_increasing_order(entries: Sequence[Any]) -> list[Any]:
    """Words, or polynomials' masks, as binary numbers."""
    return sorted(entries, key=lambda entry: (len(entry), entry) if isinstance(entry, str) else entry)


def list_spellings(kind: Kind[Any], entry: Kind[Any], value: Sequence[Any], ordered: bool) -> list[str]:
    """Of a whole list in one box. An entry that is None may be anything.

    >>> list_spellings(Words(), Bits(), ("00", "01"), ordered=True)
    ['00, 01', '00,01', '00 01']
    """
    orders: list[Sequence[Any]] = [value] if ordered else [*permutations(value)]
    if isinstance(kind, Words) and kind.optional_start:
        orders += [(*kind.optional_start, *order) for order in orders]
    rows = [[ANYTHING if each is None else spellings(entry, each)[0] for each in order] for order in orders]
    texts = [joint.join(row) for row in rows for joint in (", ", ",", " ")]
    if isinstance(kind, Counts):
        texts += [f"({text})" for text in texts if "," in text]
    return list(dict.fromkeys(texts))
