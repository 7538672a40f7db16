"""Draws a handout's problems from easy to hard; for an exam's handout, only such as no paper can have."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field, replace
from itertools import product

from infoexam.errors import InputError
from infoexam.exam.variants import Variant
from infoexam.generator.handout_overlap import SIZES, ExamData, Problem
from infoexam.notation import Notation
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.authoring.draw import DIFFICULTIES, Difficulty, Pick, Size

# Draws in search of one problem that is neither in the handout already nor on a paper.
_TRIES = 50
# Draws that stand for all the problems of one size.
_SAMPLE = 40
# How far a size may be moved from the exam's.
_FURTHEST_SIZE = 4


@dataclass(frozen=True)
class Topic:
    """A template, with whatever an exam file has settled about it.

    Its ``repr`` seeds the dice, so renaming it or a field changes every handout.
    """

    template: str
    given: dict[str, str] = field(default_factory=dict)
    options: dict[str, str] = field(default_factory=dict)
    parts: tuple[str, ...] = ()

    def drawn(self, dice: Dice, difficulty: Difficulty, notation: Notation) -> Variant:
        template = registry.template(self.template)
        given = template.drawn(dice, notation, self.given, difficulty, self.options, self.parts)
        return Variant(self.template, given)


@dataclass(frozen=True)
class Example:
    """One problem in a handout. It is `resized` if its topic's own size gave none that was safe to show."""

    difficulty: Difficulty
    variant: Variant
    resized: bool


class Examples:
    """Draws the problems for one handout, none twice, and none that the `exam` might ask."""

    def __init__(self, notation: Notation, seed: int, exam: ExamData | None) -> None:
        self._notation, self._seed, self._exam = notation, seed, exam
        self._shown: set[Hashable] = set()
        # By the repr of a topic and a difficulty, whether drawing in that way is still worth trying.
        self._usable: dict[str, bool] = {}

    def of(self, topic: Topic, count: int) -> list[Example]:
        """Up to `count` different problems; a template with fewer gives what it has."""
        dice = Dice("handout", self._seed, repr(topic))
        examples = []
        for difficulty in _spread_difficulties(count):
            if example := self._example(topic, difficulty, dice):
                examples.append(example)
        return sorted(examples, key=lambda example: DIFFICULTIES.index(example.difficulty))

    def _example(self, topic: Topic, wanted: Difficulty, dice: Dice) -> Example | None:
        ways = _nearest_first(topic, wanted) if self._exam else [(topic, wanted)]
        for each, difficulty in ways:
            if self._exam and not self._is_usable(each, difficulty, self._exam):
                continue
            for _ in range(_TRIES):
                variant = each.drawn(dice, difficulty, self._notation)
                if self._is_fresh(variant):
                    self._shown.add(variant.identity)
                    return Example(difficulty, variant, resized=(each, difficulty) != (topic, wanted))
            self._usable[repr((each, difficulty))] = False
        return None

    def _is_fresh(self, variant: Variant) -> bool:
        if variant.identity in self._shown:
            return False
        return not (self._exam and self._exam.has(Problem(variant, self._notation)))

    def _is_usable(self, topic: Topic, difficulty: Difficulty, exam: ExamData) -> bool:
        """Whether problems drawn in this way can be told from those on the papers."""
        name = repr((topic, difficulty))
        if name not in self._usable:
            dice = Dice("sizes")
            try:
                sample = [topic.drawn(dice, difficulty, self._notation) for _ in range(_SAMPLE)]
                self._usable[name] = not exam.may_draw(Problem(each, self._notation) for each in sample)
            except InputError:  # no problem has these sizes
                self._usable[name] = False
        return self._usable[name]


def _spread_difficulties(count: int) -> list[Difficulty]:
    """Cut the range from easy to hard into `count` equal lengths, and take the middle of each.

    >>> _spread_difficulties(1), _spread_difficulties(2)
    (['medium'], ['easy', 'hard'])
    """
    return [DIFFICULTIES[(2 * index + 1) * len(DIFFICULTIES) // (2 * count)] for index in range(count)]


def without_data(template: str, given: dict[str, str]) -> dict[str, str]:
    """Only the settings and sizes among these givens, which say what sort of problem it is but not which."""
    settings = [each.name for each in registry.template(template).givens if each.default is not None]
    return {name: text for name, text in given.items() if name in (*settings, *SIZES)}


def _nearest_first(topic: Topic, wanted: Difficulty) -> Iterator[tuple[Topic, Difficulty]]:
    """Ways to draw, from the topic as it is to any problem of its template."""
    options = registry.template(topic.template).options
    sizes = [option for option in options if isinstance(option, Size)]
    picks = [option for option in options if isinstance(option, Pick)]
    any_size = replace(topic, given={name: text for name, text in topic.given.items() if name not in SIZES})
    levels = sorted(
        DIFFICULTIES, key=lambda level: abs(DIFFICULTIES.index(level) - DIFFICULTIES.index(wanted))
    )

    def with_option(name: str, value: int | str) -> Topic:
        return replace(any_size, options=any_size.options | {name: str(value)})

    yield topic, wanted
    yield any_size, wanted
    for distance, size in product(range(1, _FURTHEST_SIZE + 1), sizes):
        for value in _sizes_beside(size, topic, wanted, distance):
            yield with_option(size.name, value), wanted
    yield from product([any_size, replace(any_size, options={})], levels)
    for pick in picks:
        for choice in pick.choices:
            yield with_option(pick.name, choice), wanted
    yield from product([Topic(topic.template)], levels)


def _sizes_beside(size: Size, topic: Topic, difficulty: Difficulty, distance: int) -> list[int]:
    """The sizes at this distance from the topic's own. An easy problem tries the smaller first."""
    typed = topic.options.get(size.name)
    values = size.parse(typed) if typed else [size.defaults[DIFFICULTIES.index(difficulty)]]
    smaller, larger = min(values) - distance, max(values) + distance
    order = (smaller, larger) if difficulty == "easy" else (larger, smaller)
    return [value for value in order if size.low <= value <= size.high]
