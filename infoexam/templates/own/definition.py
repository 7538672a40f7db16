"""What a lecturer wrote for a question, as typed. The key stores it, so its fields are in that format."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from infoexam.answers.formulas.tree import Undefined
from infoexam.errors import InputError

OWN = "own"
"""What stands in place of a template's id for a question that is all the lecturer's."""
Trail = tuple[str | int, ...]


@dataclass(frozen=True)
class Passage:
    """Text with a picture under it. A `shared` one was typed above a group of sub-questions."""

    text: str
    picture: bytes | None = None
    picture_width: float | None = None
    shared: bool = False


@dataclass(frozen=True)
class Drawn:
    """One entry under ``draw``: a `span` such as ``1..5``, or else `rows` with a value for each name."""

    names: tuple[str, ...]
    span: str = ""
    rows: tuple[tuple[str, ...], ...] = ()


@dataclass(frozen=True)
class Let:
    """A named value that is worked out from the drawn ones."""

    name: str
    formula: str
    unit: str = ""
    explain: str = ""


@dataclass(frozen=True)
class OwnMistake:
    """A wrong answer that the lecturer foresees, what it `says` to the student, and its `share` of marks."""

    answer: tuple[str, ...]
    says: str = ""
    share: float = 0


@dataclass(frozen=True)
class OwnPart:
    """One thing that is asked. It has formulas as its `answer`, or `bits`, or options, or a `model`.

    A question that is one choice has one part, called "choice", with no `ask` of its own.
    """

    name: str
    ask: str = ""
    label: str = ""
    answer: tuple[str, ...] = ()
    entries: tuple[str, ...] = ()
    accept: str = ""
    unit: str = ""
    whole: bool = False
    ratio: bool = False
    explain: str = ""
    mistakes: tuple[OwnMistake, ...] = ()
    bits: tuple[str, ...] = ()
    right: tuple[str, ...] = ()
    wrong: tuple[str, ...] = ()
    model: str = ""
    rubric: tuple[tuple[str, float], ...] = ()
    drawing: bool = False


@dataclass(frozen=True)
class Own:
    """A whole question if it has `parts`, and otherwise the story round a template.

    `show_data` says whether a template still states its data; with None, it does if the story does not.
    """

    title: str = ""
    passages: tuple[Passage, ...] = ()
    draws: tuple[Drawn, ...] = ()
    lets: tuple[Let, ...] = ()
    requires: tuple[str, ...] = ()
    symbols: tuple[tuple[str, str], ...] = ()
    parts: tuple[OwnPart, ...] = ()
    show_data: bool | None = None


def is_filled_in(given: str) -> bool:
    """Whether a given beside a story takes drawn values."""
    return "{{" in given


class OwnError(InputError):
    """A mistake in what the lecturer wrote. `trail` leads to it from the question, as in ("let", "rate")."""

    def __init__(self, trail: Trail, message: str) -> None:
        super().__init__(message)
        self.trail = trail

    def __reduce__(self) -> tuple[Any, ...]:
        """Lets it be pickled, to come back from a worker process."""
        return type(self), (self.trail, str(self))


class Unfit(OwnError):
    """A fault of one draw, such as a division by zero. A build draws again, and `verify` reports it."""


@contextmanager
def within(trail: Trail, subject: str = "") -> Iterator[None]:
    """Say where any mistake in the block is. `subject` is the formula or the setting that it is about."""
    try:
        yield
    except OwnError:
        raise
    except InputError as error:
        shown = subject if len(subject) <= 70 else f"{subject[:67]}..."
        message = f'in "{shown}", {error}' if subject else str(error)
        raise (Unfit if isinstance(error, Undefined) else OwnError)(trail, message) from None
