"""Draws, solves and words each question once, so that its mistakes show before any work is done."""

from collections.abc import Callable, Mapping

from infoexam.errors import InputError, suggestion
from infoexam.exam.file.mistakes import Mistakes
from infoexam.exam.model import Exam, Question
from infoexam.exam.variants import asked_marks, draw_givens
from infoexam.files.yaml.strict import Trail
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.authoring.draw import read_options
from infoexam.templates.authoring.givens import GivenError, Values
from infoexam.templates.authoring.solution_layout import Worked
from infoexam.templates.authoring.template import Template


class Trial:
    """A trial of one of a question's templates. Each step goes on with what the last one found sound."""

    def __init__(self, question: Question, name: str, exam: Exam, trail: Trail, mistakes: Mistakes) -> None:
        self._question, self._template = question, registry.template(name)
        self._exam, self._trail, self._mistakes = exam, trail, mistakes

    def run(self) -> None:
        """Check the options and givens, draw a problem, and word it; note each mistake on the way."""
        question, template = self._question, self._template
        options = self._sound("options", question.options, lambda one: read_options(template.options, one))
        given = self._sound(
            "given", question.given, lambda one: Values(template.givens, one, self._exam.notation)
        )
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
        notation = self._exam.notation
        try:
            return self._template(draw_givens(question, self._template.id, Dice("trial"), notation), notation)
        except InputError as error:
            name = error.name if isinstance(error, GivenError) else ""
            self._mistakes.add((*self._trail, "given", name), str(error))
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
