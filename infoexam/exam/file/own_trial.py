"""Tries a question that has a lecturer's own words, values or shared data, before any work is done."""

import time
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cache

from infoexam.errors import InputError
from infoexam.exam.file.mistakes import Mistakes
from infoexam.exam.file.own_entries import STORY, trail_of
from infoexam.exam.model import Exam, Question
from infoexam.exam.shared_data import draw_with_shared, sources_of, taken
from infoexam.exam.variants import Variant, draw_givens, draw_once
from infoexam.files.yaml.strict import Trail
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.own.definition import OWN, Unfit

# Enough to meet a fault that a class would meet often. `verify` tries many more.
_DRAWS = 12
# A trial that takes this much of the processor's time is slow. One may be, since it loads sympy.
_SECONDS = 0.3
_MOST_SLOW_TRIALS = 2


class PassedOver(UserWarning):
    """Some draws of a question have a fault, and no paper gets those."""


class Doubtful(UserWarning):
    """A question can be set as it stands, but seems to hold a slip."""


def _timer() -> Callable[[], bool]:
    """Tells whether the time is up. It runs from the first asking, by when sympy may have been loaded."""
    end = cache(lambda: time.process_time() + _SECONDS)
    return lambda: time.process_time() > end()


class Trials:
    """The trial variant of each question so far, so that a later sub-question can take what it shares."""

    def __init__(self, exam: Exam, chains: Mapping[str, Sequence[Trail]], mistakes: Mistakes) -> None:
        self.exam, self.mistakes, self._chains = exam, mistakes, chains
        self._variants: dict[str, Variant] = {}
        self._slow_trials = 0

    def trail(self, question: Question) -> Trail:
        """Where a question was typed."""
        return self._chains[question.id][-1]

    def trail_of(self, question: Question, error: InputError) -> Trail:
        """Where a mistake in a lecturer's own words or formulas was typed."""
        return trail_of(error, self._chains[question.id], self.mistakes)

    def place_of(self, question: Question, error: InputError) -> str:
        """The same, as a file and a line."""
        return self.mistakes.file.place(self.trail_of(question, error))

    def is_worth_trying(self, question: Question) -> bool:
        """Whether nothing in it was set aside as a mistake, for which formulas would be blamed.

        A file that is sure to be refused is searched for more mistakes only while that is quick.
        """
        if self.mistakes.has_any and self._slow_trials >= _MOST_SLOW_TRIALS:
            return False
        *groups, own = self._chains[question.id]
        above = [(*group, name) for group in groups for name in STORY]
        return all(map(self.mistakes.is_sure, [*above, own]))

    @contextmanager
    def timed(self, question: Question) -> Iterator[None]:
        """Count the trial in the block, if it is of the lecturer's own formulas and is slow."""
        start = time.process_time()
        yield
        self._slow_trials += bool(question.own and time.process_time() - start > _SECONDS)

    def variant(self, question: Question, name: str) -> Variant:
        """Draw one of a question's templates."""
        notation, dice = self.exam.notation, Dice("trial")
        alone = question.model_copy(update={"templates": (name,)})
        sources = sources_of(question, self.exam.questions)
        if shared := taken(question, sources, self._variants):
            variant = draw_with_shared(alone, shared, dice, notation)
        else:
            given = draw_givens(question, name, dice, notation, is_late=_timer())
            variant = Variant.of(question, name, given)
            if question.draws:
                self._warn_of_unfit_draws(question, name, dice)
        if name == OWN:
            self._warn_of_doubts(question)
        self._variants[question.id] = variant
        return variant

    def _warn_of_doubts(self, question: Question) -> None:
        from infoexam.templates.own.doubts import doubts
        from infoexam.templates.own.plan import Plan

        for doubt in doubts(Plan(question.own), question.share) if question.own else ():
            warnings.warn(f"{self.place_of(question, doubt)}: {doubt}.", Doubtful, stacklevel=1)

    def _warn_of_unfit_draws(self, question: Question, name: str, dice: Dice) -> None:
        is_late = _timer()
        try:
            for _ in range(_DRAWS):
                draw_once(question, name, dice, self.exam.notation)
                if is_late():
                    return
        except Unfit as fault:
            warnings.warn(
                f"{self.place_of(question, fault)}: {fault}. No paper gets such "
                'a draw. To rule it out yourself, add a condition under "require".',
                PassedOver,
                stacklevel=1,
            )
