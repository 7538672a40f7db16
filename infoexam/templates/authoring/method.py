"""How the working behind a wrong answer is traced, so that one slip does not cost the whole part."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

SLIP_COST = 0.25
"""The share of a part's marks that each slip in its method costs."""
MAX_SLIPS = 2
STEPS_PER_SLIP = 3
"""Several slips are still a method only if there are this many steps for each."""
UNFINISHED_SHARE = 0.4
"""What is left of the credit when the answer does not come from the working."""
GUESS_ALLOWANCE = 0.08
"""The most that a guess may earn on average, as a share of the part, by being taken for a slip."""
LEAST_CREDIT = 0.2


@dataclass(frozen=True)
class Slip:
    """One step that went wrong. The feedback is the wording's block ``slip_NAME``, which sees `where`.

    >>> Slip("division", {"line": 4}).where["line"]
    4
    """

    name: str
    where: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Trace:
    """What going through a student's working found, with each step judged from their own step before it.

    >>> one = [Slip("division")]
    >>> Trace(one, steps=10).credit, Trace(one * 2, steps=10).credit, Trace(one * 3, steps=10).credit
    (0.75, 0.5, 0.0)
    >>> Trace([], steps=10, finished=False).credit, Trace(one, steps=10, chance=0.25).credit
    (0.4, 0.32)
    """

    slips: Sequence[Slip]
    """The steps that fail."""
    steps: int
    """How many steps were judged."""
    finished: bool = True
    """Whether the answer comes from the working. It does not if it is blank, or unrelated."""
    chance: float = 0
    """How often a guess would be explained as well. It is 0 where written working rules that out."""

    @property
    def may_be_a_guess(self) -> bool:
        """Whether guesses are explained so often that one slip cannot have its usual credit."""
        return self.chance * (1 - SLIP_COST) > GUESS_ALLOWANCE

    @property
    def credit(self) -> float:
        """The share of the part's marks that the method earns. It is never all of them."""
        count = len(self.slips)
        fewest_steps = count * STEPS_PER_SLIP if count > 1 else count + 1
        if count > MAX_SLIPS or self.steps < fewest_steps:
            return 0.0
        if self.finished:
            credit = 1 - SLIP_COST * max(count, 1)
        else:
            credit = (1 - SLIP_COST * count) * UNFINISHED_SHARE
        if self.chance:
            credit = min(credit, GUESS_ALLOWANCE / self.chance)
        credit = round(credit, 2)
        return credit if credit >= LEAST_CREDIT else 0.0


@dataclass(frozen=True)
class Method:
    """One way to trace how a student came to a wrong answer for a part."""

    trace: Callable[..., Trace | None]
    """Takes the student's answer, then a value for each of `needs`. All may be of any size.

    The answer is None if it is blank and a checkpoint is written. It returns None if it finds nothing.
    A value, lookup or arithmetic error says the same.
    """
    needs: tuple[str, ...] = ()
    """Earlier parts. The method is tried only if the student wrote every checkpoint among them.

    For any other part it gets the student's own real attempt, or else the right answer.
    """

    def result(self, answer: Any, values: Iterable[Any]) -> Trace | None:
        """What `trace` finds, or None."""
        try:
            return self.trace(answer, *values)
        except (ValueError, LookupError, ArithmeticError):
            return None


def single_slips(outcomes: Callable[[], Iterable[tuple[Hashable, Slip]]], among: float) -> Method:
    """A method that needs no checkpoint: it knows an answer as one that a single slip leads to.

    Args:
        outcomes: Yields each answer that one slip gives, with that slip. The likeliest cause comes first.
        among: How many answers a student who does no work would choose among.

    >>> method = single_slips(lambda: [("0110", Slip("sum", {"bit": 1}))], among=16)
    >>> method.result("0110", []).credit, method.result("1111", [])
    (0.75, None)
    """

    def trace(answer: Hashable) -> Trace | None:
        causes: dict[Hashable, Slip] = {}
        for value, slip in outcomes():
            causes.setdefault(value, slip)
        if answer not in causes:
            return None
        return Trace([causes[answer]], steps=2, chance=len(causes) / among)

    return Method(trace)
