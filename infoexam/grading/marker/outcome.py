"""What the marker says about one part."""

from dataclasses import dataclass
from typing import Any, Literal

Status = Literal["correct", "follow-through", "partial", "wrong", "unreadable", "blank", "manual"]


@dataclass(frozen=True)
class Outcome:
    """The mark for one part, with the reason for it."""

    status: Status
    score: float
    """The share of the part's marks, from 0 to 1."""
    feedback: str
    """The reason, for the student."""
    value: Any = None
    """The answer as it was read, or None if none was."""
    mistake: str = ""
    """The name of the typical mistake that it shows, if any."""
    attempt: bool = False
    """Whether it is a real attempt, from which later parts may follow."""
    review: str = ""
    """Why the lecturer should look, if they should."""
    loose: bool = False
    """Whether it is an attempt only by being near, where a guess would be near too."""
    traced: bool = False
    """Whether its marks are for a method that was traced."""


def unreadable(reason: str) -> Outcome:
    """No marks until the lecturer has looked."""
    return Outcome("unreadable", 0, reason, review=reason)
