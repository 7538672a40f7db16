"""What a student has so far in one question, on which the marks for their later parts depend."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from itertools import compress, product
from typing import Any, NamedTuple

from infoexam.answers import shapes
from infoexam.grading.marker.outcome import Outcome
from infoexam.templates.authoring.method import Method
from infoexam.templates.authoring.part import Follow, Mistake, Part, is_value


class Consequence(NamedTuple):
    """What a part comes to when it is worked from some of the student's own answers."""

    target: Any
    """A value, or a judge if several would do."""
    sources: list[str]
    """The parts whose own answers went into it."""


class OwnWork:
    """Remembers a student's values, choices among ties, slips and named mistakes, part by part.

    For each part in turn, call `settle_right_answers`, mark the part, and `record` its outcome.
    Without `follow`, a wrong answer is forgotten, so nothing can follow from it. `earned` names parts that
    are already known to show real work.
    """

    def __init__(self, parts: Mapping[str, Part], follow: bool, earned: Iterable[str] = ()) -> None:
        self._parts = parts
        self._follow = follow
        self.later_work: set[str] = set()
        """Parts that stand alone and show real work, but come after a value that could be invented."""
        self._values: dict[str, Any] = {}  # real attempts, and what they imply for the parts without one
        self._tie_choices: dict[str, Any] = {}  # right values that the student's choice among ties has fixed
        self._slipped: set[str] = set()  # parts whose value holds a slip, or comes from one
        self._traced: set[str] = set()  # parts whose slip was found in the working, or that follow from one
        self._answered: set[str] = set()  # parts for which any value was written
        self._unread: set[str] = set()  # parts whose answer could not be read
        self._charged: set[str] = set()  # named mistakes that have cost marks
        self._working: dict[str, Any] = {}  # checkpoints as they were written, right or wrong
        self._earned = set(earned)  # parts that show real work
        self._loose: dict[str, float] = {}  # values that could be invented, with the share that each lost

    def settle_right_answers(self, part: Part) -> list[Any]:
        """The values that are right for this student, or a judge of them.

        A student who wrote down one of several valid codes is held to it, here and in later parts.
        """
        if part.follow and self.binding_choices(part):
            bound = self._work_out(part.follow, own=())
            if is_value(bound):
                self._tie_choices[part.name] = bound
            if bound is not None:
                return [bound]
        return [part.judge] if part.judge else [part.answer, *part.alternatives]

    def record(self, part: Part, outcome: Outcome) -> None:
        """Keep what later parts need to know of this one."""
        if outcome.status == "unreadable":
            self._unread.add(part.name)
        if outcome.value is not None:
            self._answered.add(part.name)
        if part.checkpoint:
            self._record_working(part, outcome)
        elif outcome.status == "correct":
            self._record_right(part, outcome.value)
        elif outcome.attempt and self._follow:
            self._record_attempt(part, outcome)
        else:
            self._record_implied(part)
        stands_alone = all(self._parts[need].routine for need in _needs(part))
        if part.name in self._earned and stands_alone and any(self._loose.values()):
            self.later_work.add(part.name)

    def consequences(self, part: Part) -> Iterator[Consequence]:
        """What the part comes to from each mix of the student's own earlier answers and the right ones."""
        if part.follow is None:
            return
        for sources in _selections(self._own_needs(part)):
            target = self._work_out(part.follow, sources)
            if target is not None:
                yield Consequence(target, sources)

    def lack_of_work(self, part: Part, sources: Collection[str]) -> float:
        """By how many parts a student's real work falls short of showing that `sources` are not invented.

        Each value that is only near needs one part that is right, or a slip that is explained. A part that
        was left out counts too if its right value has gone into this one.
        """
        in_doubt = sum(self._loose.get(source, 0) for source in sources)
        # Where several of the student's own values went in, a part may well need no other.
        unwritten = self._rightly_used(part, sources) - self._answered if len(sources) == 1 else set()
        return max(0, in_doubt - len(self._earned | unwritten))

    def _rightly_used(self, part: Part, sources: Collection[str]) -> set[str]:
        """The needs that take real work, and whose right values went in beside the student's own."""
        return {need for need in _needs(part) if need not in sources and not self._parts[need].routine}

    def has_shown_work(self) -> bool:
        """Whether any part so far shows real work."""
        return bool(self._earned)

    def values_for(self, method: Method) -> list[Any] | None:
        """What a method needs besides the answer, or None if a checkpoint is missing."""
        if not self._follow:
            return None
        values = []
        for need in method.needs:
            if not self._parts[need].checkpoint:
                values.append(self._values.get(need, self._right_value(need)))
            elif need in self._working:
                values.append(self._working[need])
            else:
                return None
        return values

    def shows_working(self, method: Method) -> bool:
        """Whether the student wrote a checkpoint that the method needs."""
        return any(need in self._working for need in method.needs)

    def binding_choices(self, part: Part) -> list[str]:
        """The earlier parts in which the student's choice among ties decides what is right for this one."""
        if part.follow and part.follow.binding:
            return [need for need in part.follow.needs if need in self._tie_choices]
        return []

    def unread_needs(self, part: Part) -> list[str]:
        """The parts that this one is worked from, and whose answers could not be read."""
        return [need for need in _needs(part) if need in self._unread]

    def slipped_in(self, parts: Iterable[str]) -> bool:
        """Whether any of these parts holds a slip. Mere rounding is not one."""
        return not self._slipped.isdisjoint(parts)

    def was_traced(self, parts: Iterable[str]) -> bool:
        """Whether any of these parts comes from a slip that was traced."""
        return not self._traced.isdisjoint(parts)

    def has_paid_for(self, mistake: Mistake) -> bool:
        """Whether this named mistake has already cost marks in the question."""
        return mistake.name in self._charged

    def values_like(self, part: Part) -> list[Any]:
        """The key's and the student's values for every part that has this kind of answer."""
        alike = [each for each in self._parts.values() if type(each.kind) is type(part.kind)]
        own = [self._values[each.name] for each in alike if each.name in self._values]
        return own + [each.answer for each in alike]

    def _record_working(self, part: Part, outcome: Outcome) -> None:
        if outcome.value is not None:
            self._working[part.name] = outcome.value
        if outcome.status == "correct":
            self._earned.add(part.name)

    def _record_right(self, part: Part, value: Any) -> None:
        self._values[part.name] = value
        if not part.routine and not isinstance(part.kind.shape, shapes.Choice):
            self._earned.add(part.name)
        if part.judge:
            self._tie_choices[part.name] = value

    def _record_attempt(self, part: Part, outcome: Outcome) -> None:
        self._values[part.name] = outcome.value
        if outcome.score < 1 or outcome.mistake or self.slipped_in(_needs(part)):
            self._slipped.add(part.name)
        if outcome.traced or (outcome.status == "follow-through" and self.was_traced(_needs(part))):
            self._traced.add(part.name)
        if outcome.mistake:
            self._charged.add(outcome.mistake)
        if outcome.loose:
            self._loose[part.name] = 1 - outcome.score
        elif outcome.status == "partial":
            self._earned.add(part.name)

    def _record_implied(self, part: Part) -> None:
        """With no real attempt at a part, carry the student's earlier answers through it."""
        sources = self._own_needs(part)
        if part.follow is None or not sources:
            return
        implied = self._work_out(part.follow, sources)
        if is_value(implied):
            self._values[part.name] = implied
            # As in `lack_of_work`, a right value that went into it counts as work.
            in_doubt = sum(self._loose.get(source, 0) for source in sources)
            self._loose[part.name] = max(0, in_doubt - len(self._rightly_used(part, sources)))
            if self.slipped_in(sources):
                self._slipped.add(part.name)
            if self.was_traced(sources):
                self._traced.add(part.name)

    def _own_needs(self, part: Part) -> list[str]:
        return [need for need in _needs(part) if need in self._values]

    def _work_out(self, follow: Follow, own: Collection[str]) -> Any:
        """A part from the student's values for the needs in `own`, and the right values for the rest."""
        values = [self._values[need] if need in own else self._right_value(need) for need in follow.needs]
        return follow.result(values)

    def _right_value(self, name: str) -> Any:
        return self._tie_choices.get(name, self._parts[name].answer)


def _needs(part: Part) -> tuple[str, ...]:
    return part.follow.needs if part.follow else ()


def _selections(names: list[str]) -> Iterator[list[str]]:
    """Every way to take one or more of the names. None comes before a selection that it contains.

    >>> list(_selections(["a", "b"]))
    [['b'], ['a'], ['a', 'b']]
    """
    for taken in product((False, True), repeat=len(names)):
        if any(taken):
            yield list(compress(names, taken))
