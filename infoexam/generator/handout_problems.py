"""Draws a handout's problems from easy to hard; for an exam's handout, only such as no paper can have."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field, replace

from infoexam.errors import InputError
from infoexam.exam.variants import Variant
from infoexam.generator.possible_data import SIZES, ExamData, Problem
from infoexam.notation import Notation
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.authoring.draw import DIFFICULTIES, Difficulty, Pick, Size

_TRIES = 50
_SAMPLE = 40
_FURTHEST_SIZE = 4


@dataclass(frozen=True)
class Topic:
    """A template, with whatever an exam file has settled about it."""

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
    """It is `resized` if the topic's own size gave no problem that was safe to show."""

    difficulty: Difficulty
    variant: Variant
    resized: bool


class Examples:
    def __init__(self, notation: Notation, seed: int, exam: ExamData | None) -> None:
        self._notation, self._seed, self._exam = notation, seed, exam
        self._shown: set[Hashable] = set()
        self._usable: dict[str, bool] = {}

    def of(self, topic: Topic, count: int) -> list[Example]:
        """Up to `count` different problems; a template with fewer gives what it has."""
        dice = Dice("handout", self._seed, repr(topic))
        levels = (DIFFICULTIES[(2 * index + 1) * 3 // (2 * count)] for index in range(count))
        examples = filter(None, (self._example(topic, level, dice) for level in levels))
        return sorted(examples, key=lambda example: DIFFICULTIES.index(example.difficulty))

    def _example(self, topic: Topic, wanted: Difficulty, dice: Dice) -> Example | None:
        for each, difficulty in _nearest_first(topic, wanted) if self._exam else [(topic, wanted)]:
            if self._exam and not self._is_usable(each, difficulty, self._exam):
                continue
            for _ in range(_TRIES):
                variant = each.drawn(dice, difficulty, self._notation)
                if self._is_fresh(variant):
                    self._shown.add(variant.identity)
                    return Example(difficulty, variant, (each, difficulty) != (topic, wanted))
            self._usable[repr((each, difficulty))] = False
        return None

    def _is_fresh(self, variant: Variant) -> bool:
        if variant.identity in self._shown:
            return False
        return not (self._exam and self._exam.has(Problem(variant, self._notation)))

    def _is_usable(self, topic: Topic, difficulty: Difficulty, exam: ExamData) -> bool:
        if (name := repr((topic, difficulty))) not in self._usable:
            dice = Dice("sizes")
            try:
                sample = [topic.drawn(dice, difficulty, self._notation) for _ in range(_SAMPLE)]
                self._usable[name] = not exam.may_draw(Problem(each, self._notation) for each in sample)
            except InputError:  # no problem has these sizes
                self._usable[name] = False
        return self._usable[name]


def without_data(template: str, given: dict[str, str]) -> dict[str, str]:
    """The settings and sizes, which say what sort of problem it is but not which."""
    settings = [each.name for each in registry.template(template).givens if each.default is not None]
    return {name: text for name, text in given.items() if name in (*settings, *SIZES)}


def _nearest_first(topic: Topic, wanted: Difficulty) -> Iterator[tuple[Topic, Difficulty]]:
    """Ways to draw, from the topic as it is to any problem of its template."""
    options = registry.template(topic.template).options
    free = replace(topic, given={name: text for name, text in topic.given.items() if name not in SIZES})
    levels = sorted(
        DIFFICULTIES, key=lambda level: abs(DIFFICULTIES.index(level) - DIFFICULTIES.index(wanted))
    )

    def having(name: str, value: int | str) -> tuple[Topic, Difficulty]:
        return replace(free, options=free.options | {name: str(value)}), wanted

    yield from ((topic, wanted), (free, wanted))
    for distance in range(1, _FURTHEST_SIZE + 1):
        for size in (option for option in options if isinstance(option, Size)):
            yield from (having(size.name, value) for value in _beside(size, topic, wanted, distance))
    yield from ((each, level) for each in (free, replace(free, options={})) for level in levels)
    for pick in (option for option in options if isinstance(option, Pick)):
        yield from (having(pick.name, choice) for choice in pick.choices)
    yield from ((Topic(topic.template), level) for level in levels)


def _beside(size: Size, topic: Topic, difficulty: Difficulty, distance: int) -> list[int]:
    typed = topic.options.get(size.name)
    values = size.parse(typed) if typed else [size.defaults[DIFFICULTIES.index(difficulty)]]
    smaller, larger = min(values) - distance, max(values) + distance
    order = (smaller, larger) if difficulty == "easy" else (larger, smaller)
    return [value for value in order if size.low <= value <= size.high]
