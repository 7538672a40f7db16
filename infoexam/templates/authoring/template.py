"""The base class of every problem type."""

import re
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any, ClassVar

from infoexam.answers import Tolerance
from infoexam.answers.shapes import FreeWork
from infoexam.document.markup import Markup
from infoexam.document.model import Blocks
from infoexam.errors import InputError, suggestion
from infoexam.notation import Notation
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.authoring.draw import Difficulty, Draw, Option, read_options
from infoexam.templates.authoring.givens import Given, Values
from infoexam.templates.authoring.numerals import as_typed, exact
from infoexam.templates.authoring.part import Part

# How often `draw` is called with its preferences in force (see `Draw.fussy`), and how often in all.
FUSSY_TRIES = 400
MAX_TRIES = 2000


class Template(ABC):
    """A type of problem, such as Huffman coding. The class draws data; an instance is one problem, solved.

    A subclass sets the attributes below and writes the five abstract methods. Its sentences go in a ``.j2``
    file of the same name, which sees the instance as ``it``. See docs/adding-a-template.md.
    """

    id: ClassVar[str]
    """Its name in an exam file and on the command line, such as ``huffman``."""
    title: ClassVar[str]
    """Its heading in a solution or a handout."""
    givens: ClassVar[tuple[Given[Any], ...]]
    """Its data. The key stores nothing else, so all that changes the question or its answers is here."""
    part_names: ClassVar[tuple[str, ...]]
    """Every part that `make_parts` can yield, whatever the givens."""
    options: ClassVar[tuple[Option, ...]] = ()
    """The bounds that a lecturer may put on the draw."""
    marks: ClassVar[float] = 5
    """What the question is worth unless the exam file says otherwise."""
    position: ClassVar[int] = 100
    """Its place in its chapter of a handout; the lowest comes first."""

    def __init__(self, given: Mapping[str, str], notation: Notation) -> None:
        """Solve the problem for givens as they are typed, such as ``{"probabilities": "0.5,0.5"}``."""
        self.given = dict(given)
        self.notation = notation
        self.solve(self.parsed_givens())

    @classmethod
    @abstractmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        """Make one try at random givens, as they would be typed, that suit those in `draw.fixed`.

        Return None if the try is unfit for an exam, and it is called again. Use no chance but `draw.dice`.
        """

    @abstractmethod
    def solve(self, given: Values) -> None:
        """Check the givens against each other, call the solvers, and keep their steps for the wording."""

    @abstractmethod
    def make_parts(self) -> Iterable[Part]:
        """Yield each part that these givens allow, in the order of the work."""

    @abstractmethod
    def second_method(self) -> Mapping[str, Any]:
        """Answer each part without the solver's method, so that `infoexam verify` can check the key."""

    @abstractmethod
    def effort(self) -> int:
        """Count roughly the operations done by hand, to compare variants and difficulties."""

    @classmethod
    def is_complete(cls, given: Values) -> bool:
        """Whether these givens make a problem by themselves. Override it if one of several would do."""
        return all(each in given for each in cls.givens if each.required)

    @classmethod
    def identity(cls, given: Mapping[str, str]) -> Hashable:
        """What tells one variant from another, so that no two students get the same.

        Override it where different givens are so alike that one student's answers would serve the other.
        """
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
        """The givens of a whole problem: the `fixed` ones, and the rest from the first fit `draw`."""
        values = Values(cls.givens, fixed or {}, notation)
        bounds = read_options(cls.options, options or {})
        for tries in range(MAX_TRIES):
            draw = Draw(dice, difficulty, bounds, values, notation, tuple(parts), fussy=tries < FUSSY_TRIES)
            given = cls.draw(draw)
            if given is not None:
                merged = {**given, **values.typed}
                return {each.name: merged[each.name] for each in cls.givens if each.name in merged}
        raise InputError(f"no {cls.id} problem fits these givens and options; loosen or remove one of them")

    def parsed_givens(self) -> Values:
        """The givens as exact values. `solve` starts from these, and `second_method` must start again."""
        return Values(self.givens, self.given, self.notation)

    @cached_property
    def parts(self) -> dict[str, Part]:
        """This problem's parts by name, in the order of the work."""
        return {part.name: part for part in self.make_parts()}

    @cached_property
    def checkpoints(self) -> dict[str, tuple[str, ...]]:
        """For each checkpoint, the parts whose working it shows."""
        shown: dict[str, list[str]] = {name: [] for name, part in self.parts.items() if part.checkpoint}
        for part in self.parts.values():
            for need in shown.keys() & {need for method in part.methods for need in method.needs}:
                shown[need].append(part.name)
        return {name: tuple(parts) for name, parts in shown.items()}

    def part(self, name: str) -> Part:
        """The part that a user named, or an `InputError` that says which there are."""
        if name in self.parts:
            return self.parts[name]
        if name in self.part_names:
            raise InputError(f'these givens leave no "{name}" to ask; choose from {", ".join(self.parts)}')
        raise InputError(f'{self.id} has no part "{name}"; {suggestion(name, self.parts)}')

    def answers(self) -> dict[str, Any]:
        """Each part's answer as plain numbers, strings and lists. A drawing has none."""
        parts = (part for part in self.parts.values() if part.kind.shape != FreeWork(drawing=True))
        return {part.name: part.kind.json(part.answer) for part in parts}

    @property
    def worded(self) -> "Template":
        """The problem that its wording sees. It is another only where this one's answers are letters."""
        return self

    def dealt(
        self, asked: Collection[str], uses: Mapping[str, Counter[str]], tolerance: Tolerance, dice: Dice
    ) -> dict[str, str]:
        """Its givens, with any options of one paper. `uses` says, by part, how often each letter is right."""
        return self.given

    @property
    def own_block_names(self) -> Collection[str]:
        """The blocks of its wording that come from the exam file."""
        return ()

    def own_block(self, name: str, markup: Markup, usual: Callable[[], Blocks]) -> str:
        """The markup of one of `own_block_names`. `usual` gives the block that it replaces."""
        return markup.embed(usual()) or ""

    def exact(self, value: Fraction | int) -> str:
        """An exact value as a formula: a fraction if the givens were typed so, otherwise a decimal."""
        return exact(value, as_fraction=self._typed_as_fractions)

    def numeral(self, value: Fraction | int) -> str:
        """An exact value as plain text, such as 3/8, for a label in a figure."""
        return str(value) if self._typed_as_fractions else as_typed(value)

    @cached_property
    def _typed_as_fractions(self) -> bool:
        return any(re.search(r"/\s*[0-9]", text) for text in self.given.values())
