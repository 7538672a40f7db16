"""A template in the lecturer's words: a story in place of its opening, and givens made from drawn values."""

import re
from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import Any

from infoexam.document.markup import Markup
from infoexam.document.model import Blocks, Paragraph
from infoexam.errors import InputError
from infoexam.notation import Notation
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.authoring.draw import Difficulty
from infoexam.templates.authoring.givens import Given, GivenError
from infoexam.templates.authoring.template import Template
from infoexam.templates.own.data import PREFIX, Data, Recipe
from infoexam.templates.own.definition import Own, OwnError, Unfit, is_filled_in
from infoexam.templates.own.own_question import naming_the_draw
from infoexam.templates.own.text import OwnText, Statement

STATEMENT, FIGURE = "data", "figure"
"""``{{ data }}`` is the template's own statement, and ``{{ figure }}`` is that without its sentences."""
_NUMERAL = re.compile(r"\{\{|\d+(?:\.\d+)?")
_LISTED = re.compile(r"(?<![^,; ])\d*[./]\d+")


def without_drawn(given: Mapping[str, str]) -> dict[str, str]:
    """Only the givens that the template itself knows."""
    return {name: text for name, text in given.items() if not name.startswith(PREFIX)}


class Story:
    """A story that has been read, for one template and the givens that the lecturer `fixed` beside it."""

    def __init__(self, template: type[Template], own: Own, fixed: Mapping[str, str]) -> None:
        self.template, self.own, self._fixed = template, own, fixed
        self.recipe = Recipe(own)
        self._givens = {each.name: each for each in template.givens if each.name not in self.recipe.names}
        self.statement = Statement(own.passages, self.recipe, [*self._givens, STATEMENT, FIGURE])
        self._filled = {
            name: OwnText.read(("given", name), text, self.recipe)
            for name, text in fixed.items()
            if is_filled_in(text)
        }

    def drawn(
        self, dice: Dice, fixed: Mapping[str, str], draw_rest: Callable[[dict[str, str]], dict[str, str]]
    ) -> dict[str, str]:
        """The drawn values, and the template's givens to go with them."""
        values = self.recipe.draw(dice, fixed)
        data = Data(self.recipe, values)
        with naming_the_draw(data):
            filled = {name: text.as_given(data) for name, text in self._filled.items()}
            try:
                return draw_rest(without_drawn(fixed) | filled) | values
            except InputError as error:
                raise self.blamed(error) from None

    def blamed(self, error: InputError) -> InputError:
        """A template's complaint as a fault of this draw, if drawn values went into its givens."""
        if not self._filled or isinstance(error, OwnError):
            return error
        return Unfit(("given", error.name if isinstance(error, GivenError) else ""), str(error))

    def blocks(self, problem: Template, usual: Blocks) -> Blocks:
        """The story, and then the template's own statement unless the story tells all of the data."""
        shown: dict[str, str | Blocks] = {STATEMENT: usual}
        shown[FIGURE] = tuple(block for block in usual if not isinstance(block, Paragraph))
        for name, given in self._givens.items():
            text = problem.given.get(name, given.default)
            if text is not None:
                shown[name] = text
            elif name in self.statement.names:
                raise OwnError(
                    ("text",), f"this problem has no {name} to show; fix it under given, or take it out"
                )
        data = Data(self.recipe, problem.given)
        with naming_the_draw(data):
            told = self.statement.blocks(data, shown)
        return (*told, *usual) if self._needs_statement(problem) else told

    def _needs_statement(self, problem: Template) -> bool:
        names = self.statement.names
        if names & {STATEMENT, FIGURE}:
            return False
        if self.own.show_data is not None:
            return self.own.show_data
        # Words with no value in them are only a lead-in, unless a picture holds the data.
        has_values = any(each.picture or re.search(r"\d|\{\{", each.text) for each in self.own.passages)
        data = [each.name for each in self.template.givens if self._is_data(each, problem)]
        return not has_values or not all(name in names or self._is_told(name) for name in data)

    def _is_data(self, given: Given[Any], problem: Template) -> bool:
        """A given that has a default is only a setting, unless the draw has changed it."""
        if given.default is not None and given.name in self._fixed:
            return False
        return problem.given.get(given.name, given.default) != given.default

    def _is_told(self, name: str) -> bool:
        """Whether the story seems to state a given in its own way."""
        if name in self._filled:
            return not self.recipe.unknown(self._filled[name].names, self.statement.names)
        if name not in self._fixed:
            return False
        passages = self.own.passages
        stated = _NUMERAL.findall(" ".join(each.text for each in passages))
        # "One of 4 reports" cannot tell four probabilities, though the last may be left to be found.
        has_enough = len(stated) >= len(set(_LISTED.findall(self._fixed[name]))) - 1
        return has_enough or any(each.picture for each in passages)


def retold(template: type[Template], own: Own, fixed: Mapping[str, str]) -> type[Template]:
    """The template, with a story. The drawn values are more givens of it."""
    story = Story(template, own, fixed)
    base: Any = template

    class Retold(base):  # type: ignore[misc]
        __module__ = template.__module__  # its wording is found beside that
        title = own.title or template.title
        givens = (*template.givens, *story.recipe.givens)
        own_block_names = ("question",)

        def __init__(self, given: Mapping[str, str], notation: Notation) -> None:
            try:
                super().__init__(without_drawn(given), notation)
            except InputError as error:
                with naming_the_draw(Data(story.recipe, given)):
                    raise story.blamed(error) from None
            self.given = dict(given)

        @classmethod
        def drawn(
            cls,
            dice: Dice,
            notation: Notation,
            fixed: Mapping[str, str] | None = None,
            difficulty: Difficulty = "medium",
            options: Mapping[str, str] | None = None,
            parts: Sequence[str] = (),
        ) -> dict[str, str]:
            def draw_rest(given: dict[str, str]) -> dict[str, str]:
                return template.drawn(dice, notation, given, difficulty, options, parts)

            return story.drawn(dice, fixed or {}, draw_rest)

        @classmethod
        def identity(cls, given: Mapping[str, str]) -> Hashable:
            return template.identity(without_drawn(given))

        def own_block(self, name: str, markup: Markup, usual: Callable[[], Blocks]) -> str:
            return markup.embed(story.blocks(self, usual())) or ""

    return Retold
