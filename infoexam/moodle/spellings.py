"""The ways of typing a value that a gap accepts. Moodle compares text letter by letter."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import permutations
from typing import Any

from infoexam.answers import Tolerance, Typed, shapes
from infoexam.answers.number_rule import allowed_error, judge, magnitude, required_place
from infoexam.moodle.cloze import ANYTHING, Option
from infoexam.templates.authoring.numerals import grouped

MAX_PERMUTED = 4
# How many more decimals than are asked for a number with a comma may have.
MAX_SPARE_DECIMALS = 4
# A number as small as this is typed with a power of ten.
_WITH_A_POWER_OF_TEN = 1e-4
# As in the number rule, an error of one whole unit is outside.
_INSIDE = 1 - 1e-7


def _margin(cell: shapes.Real, value: float, tolerance: Tolerance, decimals: int | None = None) -> float:
    """How far a right number may be from the key, with room for rounding on the way.

    That room includes rounding the result: to `decimals` if more are typed than are asked for.
    """
    margin = _INSIDE * allowed_error(value, tolerance, cell.significant)
    if not tolerance.drift or not value:
        return margin
    place = required_place(value, tolerance, cell.significant)
    last_unit = 10.0 ** (place if decimals is None else min(place, -decimals))
    return max(margin, min(tolerance.drift + last_unit / 2, _INSIDE * abs(value)))


def number_spellings(cell: shapes.Real, value: float, tolerance: Tolerance) -> list[str]:
    """The value and its margin; for a ratio, also as a percentage.

    >>> number_spellings(shapes.Real(ratio=True), 0.5, Tolerance())
    ['0.5:0.0009999999', '50:0.09999999']
    """
    value = float(value)
    shown = float(f"{value:.{max(6, tolerance.figures + 3)}g}")
    margin = _margin(cell, value, tolerance) + abs(shown - value)
    scales = (1, 100) if cell.ratio else (1,)
    return [f"{shown * scale:.12g}:{margin * scale:.9g}" for scale in scales]


def comma_spellings(cell: shapes.Real, value: float, tolerance: Tolerance) -> Iterator[str]:
    """What an English site makes of the value with a decimal comma: it drops the comma, so 1,85 is 185.

    The same digits with no comma cannot be told apart, so no more is listed than a student would type.

    >>> list(comma_spellings(shapes.Real(), 1.84644, Tolerance()))[:3]
    ['184:0', '185:0', '1846.5:9.5']
    """
    value = float(value)
    needed = -required_place(value, tolerance, cell.significant)
    if not value or (needed < 1 and _is_whole(value)):
        return
    if cell.significant and abs(value) < _WITH_A_POWER_OF_TEN:  # 5,57e-7 becomes 557e-7
        for decimals in range(max(2, tolerance.figures - 1), tolerance.figures + MAX_SPARE_DECIMALS):
            yield f"{value * 10**decimals:.12g}:{_margin(cell, value, tolerance) * 10**decimals:.9g}"
    for decimals in range(1, max(needed, -magnitude(value) + 1) + MAX_SPARE_DECIMALS + 1):
        scaled, margin = value * 10.0**decimals, _margin(cell, value, tolerance, decimals) * 10.0**decimals
        if needed < 1:
            margin = _INSIDE  # ten times a large number is a likelier slip than a comma
        least, most = math.ceil(scaled - margin), math.floor(scaled + margin)
        # Scaled up, the margin of a value near zero would take in large numbers of the other sign.
        least, most = (max(least, 1), most) if value > 0 else (least, min(most, -1))
        if most - least < 3:
            yield from (f"{whole}:0" for whole in range(least, most + 1) if whole)
        else:
            yield f"{(least + most) / 2:.15g}:{(most - least) / 2:.15g}"


def _is_whole(value: float) -> bool:
    return math.isclose(value, round(value), rel_tol=1e-12)


def short_of_digits(cell: shapes.Real, value: float, tolerance: Tolerance) -> Iterator[Option]:
    """Part marks for the value rounded one digit too soon, with a point and then with a comma."""
    place = required_place(float(value), tolerance, cell.significant) + 1
    short = Typed(round(float(value), -place), place)
    verdict = judge(short, float(value), tolerance, cell.significant)
    if 0 < verdict.score < 1:
        yield Option(f"{short:.12g}:0", verdict.score, verdict.reason)
        if place < 0:
            yield Option(f"{short * 10.0**-place:.0f}:0", verdict.score, verdict.reason)


def spellings(cell: shapes.Cell, value: Any) -> list[str]:
    """The ways to type one value as text, with the form that the question asks for first."""
    match cell:
        case shapes.Word():
            return [value, grouped(value, cell.group), grouped(value, 1)]
        case shapes.Terms():
            return _polynomial_spellings(cell, value)
        case shapes.Whole() | shapes.Choice():
            return [cell.text(value)]
    raise TypeError("a real number is matched by its value, not by its spelling")


def _polynomial_spellings(cell: shapes.Terms, value: int) -> list[str]:
    both_orders = cell.text(value), replace(cell, ascending=not cell.ascending).text(value)
    tight = [text.replace(" ", "") for text in both_orders]
    spaced = [text.replace("+", " + ") for text in tight]
    without_carets = [text.replace("^", "") for text in tight]
    bits = f"{value:b}"
    return [*tight, *spaced, *without_carets, bits[::-1] if cell.ascending else bits]


def in_increasing_order(entries: Sequence[Any]) -> list[Any]:
    """Words, or polynomials' masks, sorted as numbers."""
    return sorted(entries, key=lambda entry: (len(entry), entry) if isinstance(entry, str) else entry)


def list_spellings(shape: shapes.List, value: Sequence[Any], in_this_order: bool) -> list[str]:
    """The ways to type a whole list in one box. An entry that is None may be anything.

    >>> list_spellings(shapes.List(shapes.Word()), ("00", "01"), in_this_order=True)
    ['00, 01', '00,01', '00 01']
    """
    orders: list[Sequence[Any]] = [value] if in_this_order else [*permutations(value)]
    if shape.optional_start:
        orders += [(*shape.optional_start, *order) for order in orders]
    texts = []
    for order in orders:
        entries = [ANYTHING if entry is None else spellings(shape.cell, entry)[0] for entry in order]
        texts += [", ".join(entries), ",".join(entries), " ".join(entries)]
    if isinstance(shape.cell, shapes.Whole):
        texts += [f"({text})" for text in texts if "," in text]
    return list(dict.fromkeys(texts))
