"""What every kind of answer can do: read what a student typed, compare it with a key, and print itself."""

from abc import ABC, abstractmethod
from collections.abc import Hashable
from dataclasses import dataclass, field
from random import Random
from typing import Any, Generic, TypeVar

from infoexam.answers import shapes

V = TypeVar("V")

MAX_ANSWER_LENGTH = 10_000


class Unreadable(ValueError):
    """Text that is not an answer of this kind. The message says why, to the student."""


@dataclass(frozen=True)
class Tolerance:
    """The paper's number rule: a number is right when less than one unit away in its last required figure.

    That is the significant figure `figures`, or the decimal place `decimals` if that is coarser.
    """

    figures: int = 3
    decimals: int = 3

    @property
    def drift(self) -> float:
        """How far honest rounding on the way may have moved the number in hand."""
        return 0.0


@dataclass(frozen=True)
class Circumstances:
    """What a reader may know besides the text. It never knows the right answer.

    `spreadsheet`: the text has been through a spreadsheet, which may have made a number or a date of it.
    `data`: the numbers in the question, so that an expression which only restates them can be told.
    `asked`: the part's name, so that its value can be told from others, as in "d = 3, so t = 1".
    """

    spreadsheet: bool = False
    data: tuple[float, ...] = ()
    asked: str = ""


@dataclass(frozen=True)
class Reading(Generic[V]):
    """One way to read a text. `note` tells the student of anything that was assumed or restored.

    An `unlikely` one, such as 2585 for 2.585, is passed over unless it earns more than the others.
    """

    value: V
    note: str = ""
    unlikely: bool = False


@dataclass(frozen=True)
class Readings(Generic[V]):
    """The sensible readings of a text, likeliest first. Most texts have one.

    If the readings would earn different marks, the answer goes to review, with two exceptions.

    Attributes:
        benefit: The best reading counts. Set it where a wrong answer would not read as the right one by luck,
            as with 96.7 for 0.967.
        literal: The first reading is the text just as it stands. It counts unless another would earn more.
    """

    options: tuple[Reading[V], ...]
    benefit: bool = False
    literal: bool = False


@dataclass(frozen=True)
class Verdict:
    """How one value compares with a right one.

    Attributes:
        score: The share of the marks, from 0 to 1.
        reason: A sentence for the student on what falls short.
        near: Whether a wrong value is only a slip or two from right, so that later parts may follow from it.
        loose: Whether it is near only by its size, as a middling guess can be.
    """

    score: float
    reason: str = ""
    near: bool = False
    loose: bool = field(default=False, repr=False)


RIGHT = Verdict(1.0)
WRONG = Verdict(0.0)


class Kind(ABC, Generic[V]):
    """A kind of answer, such as a number or a binary word, whose values have the type `V`.

    A subclass is a frozen dataclass that holds only what the question tells a student, never the answer.
    It writes the abstract methods and gives its `shape`; it then works in every channel.
    See docs/adding-a-kind.md.
    """

    @property
    def shape(self) -> shapes.Shape:
        """What a field for this answer looks like. The kind's values must be those of its shape."""
        return shapes.Line()

    @abstractmethod
    def read(self, text: str, circumstances: Circumstances) -> Readings[V]:
        """Read text that is not blank, or raise `Unreadable`."""

    @abstractmethod
    def compare(self, typed: V, right: V, tolerance: Tolerance) -> Verdict:
        """Mark a value that was read, which may be of any size, against one right value."""

    @abstractmethod
    def text(self, value: V) -> str:
        """The value as `key.csv` has it, which `read` takes back for full marks."""

    @abstractmethod
    def slip(self, value: V, rng: Random) -> V:
        """A value of any size with one slip in it, which never earns full marks against `value`."""

    @abstractmethod
    def hint(self) -> str:
        """How to type such an answer, with an example that has nothing to do with the question."""

    # The rest have defaults that suit most kinds.

    def spells(self, text: str) -> bool:
        """Whether text that would pass for a blank, such as "--." or "NA", is an answer of this kind."""
        return False

    def json(self, value: V) -> Any:
        """The value in `solve --json` and `key.json`."""
        return self.text(value)

    def latex(self, value: V) -> str | None:
        """The value as a formula, for a shape that has no usual print. With None, `text` is printed."""
        return None

    def informal_text(self, value: V) -> str:
        """Another way in which students write the value, for a simulated class. `read` must take it."""
        return self.text(value)

    def fingerprint(self, value: V) -> Hashable:
        """Equal for values that a copyist would write alike, so that copied answers can be looked up."""
        return self.text(value)

    def shows_mistake(self, typed: V, mistaken: V, right: V, tolerance: Tolerance) -> bool:
        """Whether a value is what a typical mistake gives."""
        return self.compare(typed, mistaken, tolerance).score >= 1

    def reason_to_review(self, typed: V, right: V, tolerance: Tolerance) -> str:
        """Why the lecturer should look at a value that lost marks. Usually there is no reason."""
        return ""

    # These follow from the shape.

    @property
    def by_hand(self) -> bool:
        """Whether the examiner marks such an answer."""
        return isinstance(self.shape, shapes.FreeWork)

    @property
    def is_drawing(self) -> bool:
        """Whether it is drawn on paper, in whatever way the other answers are given."""
        return isinstance(self.shape, shapes.FreeWork) and self.shape.drawing

    @property
    def is_rounded(self) -> bool:
        """Whether the answer holds real numbers, so that the paper must state its number rule."""
        return isinstance(shapes.cell_of(self.shape), shapes.Real)
