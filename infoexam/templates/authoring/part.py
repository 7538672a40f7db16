"""One thing that a question asks for, with all that a fair examiner needs to mark it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from infoexam.answers import shapes
from infoexam.answers.kind import Kind, Tolerance, Verdict
from infoexam.answers.rounding import Route, WithRounding
from infoexam.document.inline import Rich
from infoexam.document.model import Blocks, Paragraph
from infoexam.templates.authoring.method import Method

Judge = Callable[[Any], Verdict]
"""Marks a value by its properties. The verdict's `reason` names the wording's block ``reason_NAME``."""


@dataclass(frozen=True)
class Mistake:
    """A typical wrong answer, which the marker recognises and explains to the student."""

    name: str
    """The feedback is the wording's block ``mistake_NAME``."""
    value: Any
    """What the mistake gives in this problem."""
    test: Callable[[Any], bool] | None = None
    """Recognises any other value that the same mistake could give."""
    credit: float = 0
    """The least share of the part's marks that it earns, from 0 to 1."""
    attempt: bool = True
    """False for no real attempt, such as copying the received word: no part marks, no follow-through."""


@dataclass(frozen=True)
class Follow:
    """How a part is worked out from earlier ones, so that one slip does not cost a student twice.

    >>> efficiency = Follow(("entropy", "length"), lambda entropy, length: entropy / length)
    >>> efficiency.result([1.5, 2]), efficiency.result([1.5, 0])
    (0.75, None)
    """

    needs: tuple[str, ...]
    """The names of the earlier parts."""
    compute: Callable[..., Any]
    """Takes a value for each of `needs`, which may be a student's slip of any size.

    It returns what this part would then be: a value, or a `Judge` if several would do. It returns None
    where those values make the part trivial. A value, lookup or arithmetic error says that they are unusable.
    """
    binding: bool = False
    """Whether a student's own valid choice earlier (one code among tied ones) decides what is right here."""

    def result(self, values: Iterable[Any]) -> Any:
        """What `compute` makes of these values, or None if nothing follows from them."""
        try:
            return self.compute(*values)
        except (ValueError, LookupError, ArithmeticError):
            return None


def is_value(result: Any) -> bool:
    """Whether `Follow.result` gave a value, rather than a judge or None."""
    return result is not None and not callable(result)


@dataclass(frozen=True)
class Offer:
    """One option of a choice, as a paper prints it."""

    blocks: Blocks
    source: str
    """What it is on every paper, whatever its letter and its values there. A report counts by this."""
    about: str = ""
    """The wording's block that tells a report what it is. Without one, `source` does."""

    @property
    def line(self) -> Rich:
        """It as one run of text; empty if it is more than that, as a figure is."""
        match self.blocks:
            case (Paragraph(content),):
                return content
        return ()


def _no_mistakes() -> Iterable[Mistake]:
    return ()


@dataclass(frozen=True)
class Part:
    """One thing that a question asks for, such as the entropy: its right answer, and how to mark others."""

    name: str
    """Its name in exam files and answer columns, and in the blocks ``ask_NAME`` and ``label_NAME``."""
    kind: Kind[Any]
    """What sort of answer it is, such as `Bits` or `Number`. The kind reads, compares and prints it."""
    answer: Any
    """The right answer, which goes in the key."""
    weight: float = 1
    """Its share of the question's marks, relative to the other parts' weights."""
    usual: bool = True
    """Whether it is asked when the lecturer does not choose the parts."""
    alternatives: tuple[Any, ...] = ()
    """The other right answers, if they are few enough to list."""
    judge: Judge | None = None
    """Marks by property where many answers are right, such as any optimal code."""
    follow: Follow | None = None
    """How it comes from earlier parts, for follow-through marks."""
    mistakes: Callable[[], Iterable[Mistake]] = _no_mistakes
    """Yields the typical wrong answers. It is a function, so they are worked out only when needed."""
    methods: tuple[Method, ...] = ()
    """The ways to trace a wrong answer to a slip. The one that earns most counts."""
    checkpoint: bool = False
    """Whether it only shows working. It has no marks, and is asked with any part whose method needs it."""
    rounding: tuple[Route, ...] = ()
    """The routes by which students work it out, so that rounding on the way costs nothing."""
    guessable: bool = False
    """Whether its keys are so alike that a guess is near. Follow-through from it then needs other work."""
    routine: bool = False
    """Whether it takes so little work that a right answer does not vouch for a guessable part."""
    options: tuple[Offer, ...] = ()
    """If it is a choice, its options in the order of their letters. Its kind takes those letters."""

    @property
    def lettered(self) -> dict[str, Offer]:
        """Its options by their letters."""
        return dict(zip(shapes.LETTERS, self.options, strict=False))

    def tolerance(self, stated: Tolerance) -> Tolerance:
        """The paper's number rule, with room for this part's rounding."""
        return WithRounding(stated.figures, stated.decimals, self.rounding) if self.rounding else stated
