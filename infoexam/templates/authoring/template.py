"""A problem type. The class draws givens; an instance is one problem, solved."""

import re
from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any, ClassVar

from infoexam.errors import InputError, suggestion
from infoexam.notation import Notation
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.authoring.draw import Difficulty, Draw, Option, read_options
from infoexam.templates.authoring.givens import Given, Values
from infoexam.templates.authoring.numerals import exact, typed
from infoexam.templates.authoring.part import Part

FUSSY_TRIES = 400
MAX_TRIES = 2000


class Template(ABC):
    """See docs/adding-a-template.md. The wording reaches an instance as ``it``."""

    id: ClassVar[str]
    title: ClassVar[str]
    givens: ClassVar[tuple[Given[Any], ...]]
    part_names: ClassVar[tuple[str, ...]]
    options: ClassVar[tuple[Option, ...]] = ()
    marks: ClassVar[float] = 5
    position: ClassVar[int] = 100  # in its chapter of a handout

    def __init__(self, given: Mapping[str, str], notation: Notation) -> None:
        self.given = dict(given)
        self.notation = notation
        self.solve(Values(self.givens, given, notation))

    @classmethod
    @abstractmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        """Givens, as typed, that suit the fixed ones; or None if this draw is unfit for an exam."""

    @abstractmethod
    def solve(self, given: Values) -> None:
        """Check the givens against each other, call the solvers, and keep their steps for the wording."""

    @abstractmethod
    def make_parts(self) -> Iterable[Part]:
        """The parts that these givens allow, in the order of the work."""

    @abstractmethod
    def second_method(self) -> Mapping[str, Any]:
        """An answer to each part, reached without the solver's method, for `infoexam verify`."""

    @abstractmethod
    def effort(self) -> int:
        """A rough count of the operations done by hand, to compare variants and difficulties."""

    @classmethod
    def is_complete(cls, given: Values) -> bool:
        """Whether these givens make a problem with nothing drawn."""
        return all(each in given for each in cls.givens if each.required)

    @classmethod
    def identity(cls, given: Mapping[str, str]) -> Hashable:
        """Equal for two draws so alike that one student's answers would serve the other."""
        return tuple(sorted(given.items()))

    @classmethod
    def drawn(
        cls,
        dice: Dice,
        notation: Notation,
        fixed: Mapping[str, str] | None = None,
        difficulty: Difficulty = "medium",
        options: Mapping[str, str] | None = None,
        parts: Sequence[str] = (),
    ) -> dict[str, str]:
        """The fixed givens, with the rest drawn."""
        values = Values(cls.givens, fixed or {}, notation)
        bounds = read_options(cls.options, options or {})
        for tries in range(MAX_TRIES):
            draw = Draw(dice, difficulty, bounds, values, notation, tuple(parts), tries < FUSSY_TRIES)
            if (given := cls.draw(draw)) is not None:
                merged = {**given, **values.typed}
                return {each.name: merged[each.name] for each in cls.givens if each.name in merged}
        raise InputError(f"no {cls.id} problem fits these givens and options; loosen or remove one of them")

    @cached_property
    def parts(self) -> dict[str, Part]:
        return {part.name: part for part in self.make_parts()}

    def part(self, name: str) -> Part:
        if name in self.parts:
            return self.parts[name]
        if name in self.part_names:
            raise InputError(f'these givens leave no "{name}" to ask; choose from {", ".join(self.parts)}')
        raise InputError(f'{self.id} has no part "{name}"; {suggestion(name, self.parts)}')

    def answers(self) -> dict[str, Any]:
        return {name: part.kind.json(part.answer) for name, part in self.parts.items()}

    def exact(self, value: Fraction | int) -> str:
        """An exact value as a formula: a fraction if the givens were typed so, otherwise a decimal."""
        return exact(value, as_fraction=self._typed_as_fractions)

    def numeral(self, value: Fraction | int) -> str:
        """The same as plain text, such as 3/8, for a label in a figure."""
        return str(value) if self._typed_as_fractions else typed(value)

    @cached_property
    def _typed_as_fractions(self) -> bool:
        return any(re.search(r"/\s*[0-9]", text) for text in self.given.values())
