"""Draws, solves and words each question once, so that its mistakes show before any work is done."""

from collections.abc import Callable, Mapping
from functools import cached_property

from infoexam.errors import InputError, suggestion
from infoexam.exam.file.own_trial import Trials
from infoexam.exam.model import Question
from infoexam.exam.question_types import plain_givens, template_of
from infoexam.exam.variants import asked_marks, with_trial_options
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.authoring.draw import read_options
from infoexam.templates.authoring.givens import GivenError, Values
from infoexam.templates.authoring.solution_layout import Worked
from infoexam.templates.authoring.template import Template
from infoexam.templates.own.definition import OwnError


class Trial:
    """A trial of one of a question's templates. Each step goes on with what the last one found sound."""

    def __init__(self, question: Question, name: str, trials: Trials) -> None:
        self._question, self._name, self._trials = question, name, trials
        self._exam, self._trail, self._mistakes = trials.exam, trials.trail(question), trials.mistakes

    @cached_property
    def _template(self) -> type[Template]:
        return template_of(self._question, self._name)

    def run(self) -> None:
        """Check the options and givens, draw a problem, and word it; note each mistake on the way."""
        if self._question.own and not self._trials.is_worth_trying(self._question):
            return
        with self._trials.timed(self._question):
            try:
                self._run()
            except OwnError as error:
                self._mistakes.add(self._trials.trail_of(self._question, error), str(error))

    def _run(self) -> None:
        question, template = self._question, self._template
        options = self._sound("options", question.options, lambda one: read_options(template.options, one))
        typed = plain_givens(question)
        given = self._sound("given", typed, lambda one: Values(template.givens, one, self._exam.notation))
        given |= {name: text for name, text in question.given.items() if name not in typed}
        # A faulty given that can be drawn says nothing of the rest; a setting or a misspelt name may.
        drawable = {each.name for each in template.givens if each.required}
        problem = None
        if question.given.keys() - given.keys() <= drawable:
            parts = {name: marks for name, marks in question.parts.items() if name in template.part_names}
            question = question.model_copy(update={"options": options, "given": given, "parts": parts})
            problem = self._solved(question)
        has_parts = self._has_parts(problem)
        if self._has_sound_marks(problem) and has_parts and problem:
            with self._mistakes.at(*self._trail, "parts"):
                self._word(problem, asked_marks(self._question, problem))

    def _word(self, problem: Template, marks: Mapping[str, float]) -> None:
        with self._mistakes.at(*self._trail, "template"):
            problem = with_trial_options(self._question, problem, Dice("trial"))
            worked = Worked(problem, marks, self._exam.wording)
            if problem.id in self._exam.wording:
                worked.try_every_block()

    def _sound(
        self, setting: str, typed: Mapping[str, str], read: Callable[[dict[str, str]], object]
    ) -> dict[str, str]:
        """The entries under `setting` that `read` accepts, each tried by itself."""
        sound = {}
        for name, text in typed.items():
            with self._mistakes.at(*self._trail, setting, name):
                read({name: text})
                sound[name] = text
        return sound

    def _solved(self, question: Question) -> Template | None:
        try:
            return self._trials.variant(question, self._name).problem(self._exam.notation)
        except OwnError:
            raise
        except InputError as error:
            name = error.name if isinstance(error, GivenError) else ""
            self._mistakes.add(self._trials.trail_of(question, OwnError(("given", name), "")), str(error))
            return None

    def _has_parts(self, problem: Template | None) -> bool:
        """Whether every part that is asked exists: in the problem, or failing that in the template."""
        known = self._template.part_names
        found = 0
        for name in self._question.parts:
            with self._mistakes.at(*self._mistakes.file.trail_to((*self._trail, "parts"), name)):
                if problem:
                    problem.part(name)
                elif name not in known:
                    raise InputError(f'{self._template.id} has no part "{name}"; {suggestion(name, known)}')
                found += 1
        return found == len(self._question.parts)

    def _has_sound_marks(self, problem: Template | None) -> bool:
        """Whether marks are typed for no part, or else for every part and for no checkpoint."""
        parts, trail = self._question.parts, (*self._trail, "parts")
        if not any(parts.values()):
            return True
        checkpoints = [name for name in parts if problem and name in problem.checkpoints]
        for name in checkpoints:
            self._mistakes.add(
                self._mistakes.file.trail_to(trail, name),
                f'"{name}" is a checkpoint, which is optional and has no marks. Take it out of parts: it is '
                'asked anyway, unless you set "checkpoints: false"',
            )
        lacks_marks = any(marks is None for name, marks in parts.items() if name not in checkpoints)
        if lacks_marks and self._mistakes.is_sure(trail):
            self._mistakes.add(trail, "give marks to every part, or to none")
        return not checkpoints and not lacks_marks
