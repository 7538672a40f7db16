"""Wrong options for an answer that has several places: a word, a list, a matrix, a polynomial.

The four options are the answer and a mistaken one, each with and without the same slip. So each stands to the
others just as the answer does, and no vote among their places can find it.
"""

from collections.abc import Callable, Hashable, Sequence
from math import isclose
from random import Random
from typing import Any

from infoexam.answers import shapes
from infoexam.answers.formulas.tree import Call
from infoexam.answers.number_rule import magnitude
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.authoring.part import Part
from infoexam.templates.own.options.formulas import slipped
from infoexam.templates.own.options.numbers import FIGURES, to_figures
from infoexam.templates.own.options.option import Option

Change = Callable[[Any], Any]
_SHORTEST_TELLING_WORD = 3
_SLIPS_TRIED = 12
_UNNOTICED = 2


def wrong_words(
    part: Part, mistakes: Sequence[Option], data: Sequence[str], dice: Dice, *, fussy: bool, widening: float
) -> list[Option]:
    """One try at three wrong options. While it is `fussy`, they all have the answer's looks.

    `data` has the question's givens, since an answer may begin or end with one of them.
    """

    def looks_right(value: Any) -> bool:
        return not fussy or _looks(part, value, data) == _looks(part, part.answer, data)

    size = _size(part.kind.shape, part.answer)
    sized = [mistake for mistake in mistakes if _size(part.kind.shape, mistake.value) == size]
    likely = [mistake for mistake in sized if looks_right(mistake.value)]
    if likely:
        other = _on_either_side(part, dice.choice(likely), dice)
    else:
        other = Option(_slip(part, dice, fussy, widening)(part.answer))
    slip = _slip(part, dice, fussy, widening)
    options = [other, Option(slip(part.answer)), Option(slip(other.value))]
    return options if all(looks_right(option.value) for option in options) else []


def blends_in(part: Part, wrong: Sequence[Any]) -> bool:
    """Whether the answer has the size of these values, and does not stand out by its number of zeros."""
    shape = part.kind.shape
    if any(_size(shape, value) != _size(shape, part.answer) for value in wrong):
        return False
    excess = [_filled(value) - _filled(part.answer) for value in wrong]
    return min(excess) <= 0 <= max(excess) or max(map(abs, excess)) <= _UNNOTICED


def _filled(value: Any) -> int:
    """How many of its places are not zero."""
    if isinstance(value, tuple):
        return sum(_filled(entry) for entry in value)
    return value.count("1") if isinstance(value, str) else int(bool(value))


def _size(shape: shapes.Shape, value: Any) -> Hashable:
    """What must be the same in every option, or the longest or the shortest would be a good guess."""
    if isinstance(value, tuple):
        sizes = [_size(shapes.cell_of(shape) or shape, entry) for entry in value]
        return len(sizes), sum(size for size in sizes if isinstance(size, int))
    if isinstance(shape, shapes.Terms):
        return int(value.bit_length())
    return len(value) if isinstance(shape, shapes.Word) else None


def _looks(part: Part, value: Any, data: Sequence[str]) -> Hashable:
    """What can be checked at a glance."""
    shape = part.kind.shape
    match shape:
        case shapes.Word():
            given = [word for word in data if len(word) >= _SHORTEST_TELLING_WORD]
            ends = tuple((value.startswith(word), value.endswith(word)) for word in given)
            return ends, _is_sparse(part) and value.count("1")
        case shapes.List(shapes.Word(), stacked=True):
            columns = ["".join(column) for column in zip(*value, strict=False)]
            unit = ["0" * row + "1".ljust(len(value) - row, "0") for row in range(len(value))]
            return columns[: len(unit)] == unit, columns[-len(unit) :] == unit
        case shapes.Terms():
            return value & 1, value.bit_length()
    if isinstance(shapes.cell_of(shape), shapes.Real):
        rows = value if isinstance(shape, shapes.Grid) else [value]
        entries = shapes.entries_of(shape, value)
        signs = tuple(entry >= 0 for entry in entries)
        return signs, _is_one(sum(entries)), all(_is_one(sum(row)) for row in rows)
    return None


def _is_one(total: float) -> bool:
    return isclose(total, 1, abs_tol=1e-6)


def _is_sparse(part: Part) -> bool:
    """Whether it is a word with few ones, as an error pattern is."""
    is_binary = isinstance(part.kind.shape, shapes.Word) and part.kind.shape.alphabet == shapes.BINARY
    return is_binary and 0 < part.answer.count("1") <= min(2, len(part.answer) / 6)


def _on_either_side(part: Part, mistake: Option, dice: Dice) -> Option:
    """A mistake such as the wrong base makes every number smaller, so as often they are made larger."""
    shape = part.kind.shape
    if not isinstance(shape, shapes.List) or not isinstance(shape.cell, shapes.Real) or dice.below(2):
        return mistake
    pairs = list(zip(part.answer, mistake.value, strict=True))
    if _is_one(sum(part.answer)) or not all(right * wrong > 0 for right, wrong in pairs):
        return mistake
    return Option(tuple(float(right * right / wrong) for right, wrong in pairs))


def _slip(part: Part, dice: Dice, fussy: bool, widening: float) -> Change:
    """One slip, which falls in the same place of any value of the answer's size."""
    shape = part.kind.shape
    if fussy and _is_sparse(part):
        turn = dice.between(1, len(part.answer) - 1)
        return lambda word: word[turn:] + word[:turn]
    if fussy and isinstance(shapes.cell_of(shape), shapes.Real):
        return _moving(part, dice, widening)
    if fussy and isinstance(part.answer, Call):
        place, change = dice.below(2**16), dice.choice((1, -1))
        return lambda formula: slipped(formula, place, change) or formula
    # A wrong bit would leave a code that is plainly not a prefix code.
    if fussy and isinstance(shape, shapes.List) and shape.labels and len(part.answer) > 1:
        first, second = dice.sample(range(len(part.answer)), 2)
        swap = {first: second, second: first}
        return lambda words: tuple(words[swap.get(place, place)] for place in range(len(words)))
    # In a word that is mostly zeros, most slips would add a one, and the answer would have the fewest.
    adds = dice.below(2)
    seeds = [dice.below(2**32) for _ in range(_SLIPS_TRIED)]
    fitting = (
        seed
        for seed in seeds
        if (_ones(part.kind.slip(part.answer, Random(seed))) > _ones(part.answer)) == adds
    )
    seed = next(fitting, seeds[0])
    return lambda value: part.kind.slip(value, Random(seed))


def _ones(value: Any) -> int:
    if isinstance(value, tuple):
        return sum(map(_ones, value))
    return value.bit_count() if isinstance(value, int) else str(value).count("1")


def _moving(part: Part, dice: Dice, widening: float) -> Change:
    """A slip that takes from one number and adds to another in its row, so that their sum is kept."""
    is_grid = isinstance(part.kind.shape, shapes.Grid)
    rows = part.answer if is_grid else [part.answer]
    line = dice.below(len(rows))
    places = dice.sample(range(len(rows[line])), min(2, len(rows[line])))
    amount = (min(abs(rows[line][place]) for place in places) or 0.5) * widening * dice.between(15, 45) / 100
    if all(isclose(to_figures(entry, FIGURES - 1), entry) for entry in rows[line]):
        decimals = max(len(f"{float(entry):g}".partition(".")[2]) for entry in rows[line])
        amount = max(round(amount, decimals), 10.0**-decimals)
    else:
        amount = round(amount, FIGURES - magnitude(amount))
    moves = dict(zip(places, (amount, -amount), strict=False))

    def moved(row: Sequence[float]) -> tuple[float, ...]:
        return tuple(round(float(entry) + moves.get(place, 0), 12) for place, entry in enumerate(row))

    if is_grid:
        return lambda grid: tuple(moved(row) if place == line else row for place, row in enumerate(grid))
    return moved
