"""Makes the options for every asked part of a problem.

If only the right options of two parts fitted together, as an efficiency and a redundancy that sum to 1, that
would give both away. So each wrong option of a later part is what follows from wrong options of the earlier
ones, wherever that leaves four sound options.
"""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from random import Random
from typing import Any

from infoexam.answers import Tolerance, shapes
from infoexam.errors import InputError
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.authoring.part import Part, is_value
from infoexam.templates.own.options.numbers import Scale, wrong_numbers
from infoexam.templates.own.options.option import COUNT, FOLLOWS, RIGHT, Option, as_typed
from infoexam.templates.own.options.soundness import USUAL_RULE, are_sound, is_right
from infoexam.templates.own.options.words import blends_in, wrong_words

TRIES_FOR_A_PROBLEM = 16
TRIES_FOR_A_PART = 60
_SECANT_STEPS = 12
_NEARLY_ONE = 0.8
_WIDER_PER_FIGURE = 2.5

Wrong = dict[str, list[Option]]
"""Each part's wrong options. Those in the same place of two parts go together."""


def options_for(
    parts: Mapping[str, Part],
    asked: Collection[str],
    data: Sequence[str],
    dice: Dice,
    stated: Tolerance = USUAL_RULE,
) -> dict[str, list[Option]]:
    """The options of each asked part, with the right one first. `data` has the problem's givens."""
    parts = {name: replace(part, answer=as_typed(part.kind, part.answer)) for name, part in parts.items()}
    # Options have three figures, so a stricter rule must not bring them closer together.
    rule = Tolerance(min(stated.figures, USUAL_RULE.figures), min(stated.decimals, USUAL_RULE.decimals))
    makers = {name: _Maker(part, data, rule, dice) for name, part in parts.items() if name in asked}
    best = _Try(parts, makers, 1)
    for turn in range(1, TRIES_FOR_A_PROBLEM):
        if not best.unlinked:
            break
        best = min(best, _Try(parts, makers, 1 + turn % 2), key=lambda each: each.unlinked)
    return {name: [Option(parts[name].answer, RIGHT), *wrong] for name, wrong in best.wrong.items()}


class _Maker:
    """Makes one part's wrong options without regard to the other parts."""

    def __init__(self, part: Part, data: Sequence[str], rule: Tolerance, dice: Dice) -> None:
        self.part, self._data, self._rule, self._dice = part, data, rule, dice
        # Thrown once, so that a rank which is hard to fit is not passed over.
        self._ranks = dice.shuffled(range(COUNT))
        self.leads = bool(dice.below(2))
        """Whether its own mistakes are offered, rather than those of the part that it is worked from."""

    @cached_property
    def mistakes(self) -> list[Option]:
        named = (Option(as_typed(self.part.kind, each.value), each.name) for each in self.part.mistakes())
        return [option for option in named if not is_right(self.part, option.value)]

    def accepts(self, values: Sequence[Any]) -> bool:
        """Whether these values are fit to be its wrong options."""
        return are_sound(self.part, values, self._rule)

    def named(self, option: Option) -> Option:
        """The option under the name of a mistake that gives its value, if one does."""
        for mistake in self.mistakes:
            if self.part.kind.shows_mistake(option.value, mistake.value, self.part.answer, Tolerance()):
                return option._replace(cause=mistake.cause)
        return option

    def wrong(self, widening: float) -> list[Option]:
        """Three in a random order, or fewer if the part has too few values."""
        part, dice = self.part, self._dice
        if isinstance(part.kind.shape, shapes.Choice):
            others = [Option(value) for value in part.kind.shape.options if not is_right(part, value)]
            return [self.named(option) for option in dice.shuffled(others)[: COUNT - 1]]
        for turn in range(TRIES_FOR_A_PART):
            options = self._tried(turn, widening)
            if options and self.accepts([option.value for option in options]):
                return [self.named(option) for option in dice.shuffled(options)]
        return self._any_that_differ()

    def _tried(self, turn: int, widening: float) -> list[Option]:
        """Later turns are less choosy."""
        part, stage = self.part, COUNT * turn // TRIES_FOR_A_PART
        if _is_number(part):
            since = turn % (TRIES_FOR_A_PART // COUNT)
            mistakes = self.mistakes if since < 4 or since % 2 else []
            widening *= 1 if isinstance(part.answer, int) and since % 3 == 2 else 1 + since / 3
            widening *= (
                _WIDER_PER_FIGURE ** (USUAL_RULE.figures - self._rule.figures) if _is_real(part) else 1
            )
            return wrong_numbers(part, mistakes, self._ranks[stage], self._dice, widening)
        mistakes = self.mistakes if stage != 2 else []
        return wrong_words(part, mistakes, self._data, self._dice, fussy=stage < 3, widening=widening)

    def _any_that_differ(self) -> list[Option]:
        rng = Random(self._dice.below(2**32))
        slips = [Option(self.part.kind.slip(self.part.answer, rng)) for _ in range(TRIES_FOR_A_PART)]
        if _is_real(self.part):  # a loose number rule takes any near slip for right
            slips += [Option(self.part.answer * 10.0**power) for power in (1, -1, 2, -2, 3)]
        options: list[Option] = []
        for option in (*self.mistakes, *slips):
            if len(options) < COUNT - 1 and self.accepts([each.value for each in (*options, option)]):
                options.append(option)
        if not options:
            raise InputError(f'no wrong option can be made for "{self.part.name}"; leave it out of parts')
        return options


class _Try:
    """One set of wrong options for a problem. It counts the parts left `unlinked` to those they come from."""

    def __init__(self, parts: Mapping[str, Part], makers: Mapping[str, _Maker], widening: float) -> None:
        self._parts, self._makers, self._widening = parts, makers, widening
        self._settled: set[str] = set()  # parts whose options others now follow from
        self._followed: set[str] = set()
        self.wrong: Wrong = {}
        self.unlinked = 0
        for name, maker in makers.items():
            sources = self._sources(maker.part)
            if sources and self._link(maker, sources):
                self._settled.update(sources)
                self._followed.add(name)
            else:
                self.wrong[name] = maker.wrong(widening)
                self.unlinked += bool(sources)

    def _sources(self, part: Part) -> list[str]:
        """The asked parts that this one is worked from, also by way of parts that are not asked."""
        sources = []
        for need in part.follow.needs if part.follow else ():
            sources += [need] if need in self.wrong else self._sources(self._parts[need])
        sources = [name for name in dict.fromkeys(sources) if len(self.wrong[name]) == COUNT - 1]
        # Whatever is worked from a wrong code is too large, so the answer would always be the least.
        rests_on_an_optimum = _is_number(part) and any(self._parts[name].judge for name in sources)
        return [] if rests_on_an_optimum or isinstance(part.kind.shape, shapes.Choice) else sources

    def _link(self, maker: _Maker, sources: Sequence[str]) -> bool:
        """Make a part's options and its sources' fit together, by moving either."""
        free = [name for name in sources if name not in self._settled and _is_real(self._parts[name])]
        if not free or not _is_real(maker.part):
            return self._follow(maker, self.wrong)
        source = self._parts[max(reversed(free), key=lambda name: name not in self._followed)]
        # Entropies and lengths that were made apart would give efficiencies far from the answer, or over 1.
        if len(sources) > 1:
            has_room = not Scale(maker.part).is_ratio or maker.part.answer < _NEARLY_ONE
            if has_room and source.name in self._followed and self._follow(maker, self.wrong):
                return True  # moving that source would undo its own link
            return self._fit(source, maker) or (has_room and self._follow(maker, self.wrong))
        can_lead = maker.leads and maker.mistakes and source.name not in self._followed
        return (bool(can_lead) and self._fit(source, maker)) or self._follow(maker, self.wrong)

    def _worked(self, part: Part, known: Mapping[str, Any]) -> Any:
        """What a part comes to from these values of earlier ones; None if nothing follows."""
        if part.follow is None:
            return part.answer
        values = []
        for need in part.follow.needs:
            value = known[need] if need in known else self._worked(self._parts[need], known)
            values.append(value if is_value(value) else self._parts[need].answer)
        result = part.follow.result(values)
        return as_typed(part.kind, result) if is_value(result) else None

    def _follow(self, maker: _Maker, wrong: Wrong) -> bool:
        """Give a part the options that follow from these, if they are sound."""
        part = maker.part
        values = [self._worked(part, _in_place(wrong, place)) for place in range(COUNT - 1)]
        if None in values or (_is_number(part) and not all(map(Scale(part).allows, values))):
            return False
        if not maker.accepts(values) or not (_is_number(part) or blends_in(part, values)):
            return False
        self.wrong = {**wrong, part.name: [maker.named(Option(value, FOLLOWS)) for value in values]}
        return True

    def _fit(self, source: Part, maker: _Maker) -> bool:
        """Make a number's own options, and then move those of its `source` to fit them."""
        targets = maker.wrong(self._widening)
        values = [self._solved(maker.part, each.value, source, place) for place, each in enumerate(targets)]
        if not all(map(Scale(source).allows, values)) or not self._makers[source.name].accepts(values):
            return False
        fitted = [self._makers[source.name].named(Option(value)) for value in values]
        return len(fitted) == COUNT - 1 and self._follow(maker, {**self.wrong, source.name: fitted})

    def _solved(self, part: Part, target: float, source: Part, place: int) -> float:
        """The value of `source` that brings `part` to `target`, by secants; not a number if none is found."""

        def miss(value: float) -> float:
            return float(self._worked(part, {**_in_place(self.wrong, place), source.name: value}) - target)

        earlier = float(source.answer)
        value = 1.01 * earlier
        try:
            for _ in range(_SECANT_STEPS):
                if abs(miss(value)) <= 1e-6 * abs(target):
                    return float(Scale(source).as_round(value))
                slope = (miss(value) - miss(earlier)) / (value - earlier)
                earlier, value = value, max(value - miss(value) / slope, value / 2)
        except (TypeError, ArithmeticError):
            pass
        return float("nan")


def _in_place(wrong: Wrong, place: int) -> dict[str, Any]:
    return {name: options[place].value for name, options in wrong.items() if place < len(options)}


def _is_real(part: Part) -> bool:
    return isinstance(part.answer, float) or isinstance(part.kind.shape, shapes.Real)


def _is_number(part: Part) -> bool:
    shape = part.kind.shape
    return _is_real(part) or (isinstance(shape, shapes.Whole) and not shape.names)
