"""Tries a question that has a lecturer's own words, values or shared data, before any work is done."""

import warnings
from collections.abc import Mapping, Sequence

from infoexam.errors import InputError
from infoexam.exam.file.mistakes import Mistakes
from infoexam.exam.file.own_entries import STORY, trail_of
from infoexam.exam.model import Exam, Question
from infoexam.exam.shared_data import draw_with_shared, sources_of, taken
from infoexam.exam.variants import Variant, draw_givens, draw_once
from infoexam.files.yaml.strict import Trail
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.own.definition import Unfit

# Enough to meet a fault that a class would meet often. `verify` tries many more.
_DRAWS = 12


class PassedOver(UserWarning):
    """Some draws of a question have a fault, and no paper gets those."""


class Trials:
    """The trial variant of each question so far, so that a later sub-question can take what it shares."""

    def __init__(self, exam: Exam, chains: Mapping[str, Sequence[Trail]], mistakes: Mistakes) -> None:
        self.exam, self.mistakes, self._chains = exam, mistakes, chains
        self._variants: dict[str, Variant] = {}

    def trail(self, question: Question) -> Trail:
        """Where a question was typed."""
        return self._chains[question.id][-1]

    def trail_of(self, question: Question, error: InputError) -> Trail:
        """Where a mistake in a lecturer's own words or formulas was typed."""
        return trail_of(error, self._chains[question.id], self.mistakes)

    def place_of(self, question: Question, error: InputError) -> str:
        """The same, as a file and a line."""
        return self.mistakes.file.place(self.trail_of(question, error))

    def is_whole(self, question: Question) -> bool:
        """Whether nothing in it was set aside as a mistake, for which formulas would be blamed."""
        *groups, own = self._chains[question.id]
        above = [(*group, name) for group in groups for name in STORY]
        return all(map(self.mistakes.is_sure, [*above, own]))

    def variant(self, question: Question, name: str) -> Variant:
        """Draw one of a question's templates."""
        notation, dice = self.exam.notation, Dice("trial")
        alone = question.model_copy(update={"templates": (name,)})
        sources = sources_of(question, self.exam.questions)
        if shared := taken(question, sources, self._variants):
            variant = draw_with_shared(alone, shared, dice, notation)
        else:
            variant = Variant.of(question, name, draw_givens(question, name, dice, notation))
            if question.draws:
                self._warn_of_unfit_draws(question, name, dice)
        self._variants[question.id] = variant
        return variant

    def _warn_of_unfit_draws(self, question: Question, name: str, dice: Dice) -> None:
        try:
            for _ in range(_DRAWS):
                draw_once(question, name, dice, self.exam.notation)
        except Unfit as fault:
            warnings.warn(
                f"{self.place_of(question, fault)}: {fault}. No paper gets such "
                'a draw. To rule it out yourself, add a condition under "require".',
                PassedOver,
                stacklevel=1,
            )
