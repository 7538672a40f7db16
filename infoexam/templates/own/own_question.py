"""A question that is all the lecturer's own, as a `Template` class."""

import re
from collections.abc import Callable, Collection, Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cached_property, partial
from typing import Any, ClassVar, NamedTuple

from infoexam.answers.formulas.evaluation import plain
from infoexam.answers.formulas.printing import name_latex
from infoexam.answers.formulas.tree import Constant, names_in, nodes_of
from infoexam.document.inline import Math, Rich, joined, rich
from infoexam.document.markup import Markup
from infoexam.document.model import Blocks, Paragraph
from infoexam.document.plain import plain_text
from infoexam.templates.authoring.draw import Draw
from infoexam.templates.authoring.givens import Values
from infoexam.templates.authoring.part import Part
from infoexam.templates.authoring.template import Template
from infoexam.templates.own.choice import ChoiceAnswer
from infoexam.templates.own.data import Data
from infoexam.templates.own.definition import OWN, Own, Unfit
from infoexam.templates.own.number_parts import NumberAnswer
from infoexam.templates.own.numerals import value_latex
from infoexam.templates.own.parts import (
    BitsAnswer,
    ConditionAnswer,
    FormulaAnswer,
    HandMarkedAnswer,
    OwnAnswer,
    Paper,
)
from infoexam.templates.own.plan import PartPlan, Plan, Sort
from infoexam.templates.own.working import equation

ANSWERS: dict[Sort, Callable[[PartPlan, Paper], OwnAnswer]] = {
    "number": NumberAnswer,
    "formula": FormulaAnswer,
    "condition": ConditionAnswer,
    "bits": BitsAnswer,
    "choice": ChoiceAnswer,
    "by hand": HandMarkedAnswer,
}


class OwnStep(NamedTuple):
    """A step of the solution, and the parts that it works towards."""

    title: Rich
    parts: Sequence[str]
    blocks: Blocks


def own_question(own: Own) -> type[Template]:
    """The class of problems that a lecturer's question describes. It raises `OwnError` for a mistake."""
    plan = Plan(own)
    settings = {
        "plan": plan,
        "title": own.title,
        "givens": plan.recipe.givens,
        "part_names": tuple(plan.parts),
    }
    return type("OwnQuestion", (OwnQuestion,), {"__module__": __name__, **settings})


class OwnQuestion(Template):
    """The base of every own question. Its givens are the drawn values."""

    id = OWN
    plan: ClassVar[Plan]

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str]:
        given = cls.plan.recipe.draw(draw.dice, draw.fixed.typed)
        data = Data(cls.plan.recipe, given)
        with naming_the_draw(data):
            cls.plan.calculated(data)  # refuses what is too large before sympy is loaded
        return given

    @classmethod
    def identity(cls, given: Mapping[str, str]) -> Hashable:
        return cls.plan, tuple(given.get(each.name) for each in cls.plan.recipe.givens)

    def solve(self, given: Values) -> None:
        self.data = Data(self.plan.recipe, self.given)
        with naming_the_draw(self.data):
            self.paper = Paper(self.plan, self.data, dict(self.data.values), {})
            self.own_answers = {
                name: ANSWERS[part.sort](part, self.paper) for name, part in self.plan.parts.items()
            }

    def make_parts(self) -> Iterator[Part]:
        return (answer.part() for answer in self.own_answers.values())

    def second_method(self) -> Mapping[str, Any]:
        """The numbers again, by a calculator's floats in place of sympy."""
        second = {name: part.answer for name, part in self.parts.items()}
        for name, results in self.plan.calculated(self.data).items():
            answer = self.own_answers[name]
            second[name] = answer.as_answer(results) if isinstance(answer, NumberAnswer) else bool(results[0])
        return second

    def effort(self) -> int:
        formulas = [
            *self.plan.recipe.lets.values(),
            *(f for p in self.plan.parts.values() for f in p.answers),
        ]
        return sum(len(list(nodes_of(formula.node))) // 2 for formula in formulas)

    # The wording.

    def own_block(self, name: str, markup: Markup, usual: Callable[[], Blocks]) -> str:
        with naming_the_draw(self.data):
            content = self._blocks[name](markup)
        return content if isinstance(content, str) else markup.embed(content) or ""

    @property
    def own_block_names(self) -> Collection[str]:
        return self._blocks

    @cached_property
    def _blocks(self) -> dict[str, Callable[[Markup], str | Rich | Blocks]]:
        blocks: dict[str, Callable[[Markup], str | Rich | Blocks]] = {
            "question": lambda _: self.plan.statement.blocks(self.data),
            "given": lambda _: self._given(),
        }
        for name, part in self.plan.parts.items():
            blocks[f"ask_{name}"] = partial(self._ask, part)
            blocks[f"label_{name}"] = partial(self._label, part)
            for place in range(len(part.mistakes)):
                blocks[f"mistake_{name}_{place + 1}"] = partial(self._line, part, f"says {place}")
            if part.own.model:
                blocks[f"model_{name}"] = partial(self._model, part)
            if part.own.rubric:
                blocks[f"rubric_{name}"] = partial(self._rubric, part)
        return blocks

    def _line(self, part: PartPlan, text: str, _: Markup) -> Rich:
        return part.texts[text].inline(self.data)

    def _ask(self, part: PartPlan, _: Markup) -> Rich:
        """What is asked, with the letters or the unit of the answer, unless the lecturer names them."""
        ask, unit = part.texts["ask"].inline(self.data), part.own.unit
        words = part.own.ask or " ".join(passage.text for passage in self.plan.own.passages)
        stop = "" if plain_text(ask).rstrip(")").endswith((".", "?", "!", ":")) else "."
        lead = f"{stop} Answer in" if ask else "Answer in"
        if part.sort == "formula" and "in terms of" not in words:
            *others, last = (Math(name_latex(name)) for name in self.plan.letters_of(part))
            return rich(ask, f"{lead} terms of ", joined(", ", others), " and " if others else "", last, ".")
        is_named = re.search(rf"(?<!\w){re.escape(unit)}(?!\w)", words.replace(" per ", "/"))
        if part.sort == "number" and unit not in ("", "%") and not is_named:
            return rich(ask, f"{lead} {unit}.")
        return ask

    def _label(self, part: PartPlan, _: Markup | None = None) -> Rich:
        return part.texts["label"].inline(self.data) or _title(part.name)

    def _model(self, part: PartPlan, _: Markup) -> Blocks:
        return part.texts["model"].blocks(self.data)

    def _rubric(self, part: PartPlan, markup: Markup) -> str:
        lines = []
        for text, (_, marks) in zip(part.numbered("rubric"), part.own.rubric, strict=True):
            lines.append(f"- {markup.embed(text.inline(self.data))} | {marks:g}")
        return "\n".join(lines)

    @cached_property
    def _worked_lets(self) -> dict[str, list[str]]:
        """The named values that are steps, with the parts that need each. One in the text is given."""
        recipe, stated = self.plan.recipe, self._stated_lets
        needed: dict[str, list[str]] = {name: [] for name in recipe.lets if name not in stated}
        for name, part in self.plan.parts.items():
            for let in recipe.lets_for(part.names, up_to=stated):
                needed.get(let, []).append(name)
        return {name: parts for name, parts in needed.items() if parts}

    @cached_property
    def _stated_lets(self) -> set[str]:
        texts = [*self.plan.statement.texts, *(part.texts["ask"] for part in self.plan.parts.values())]
        lets = self.plan.recipe.lets
        constants = {name for name, let in lets.items() if isinstance(let.node, Constant)}
        return constants | {slot for text in texts for slot in text.slots if slot in lets}

    def _given(self) -> Blocks:
        """The values that the formulas start from, under the names that they use."""
        recipe = self.plan.recipe
        used = {name for part in self.plan.parts.values() for name in part.names}
        used |= {name for let in self._worked_lets for name in names_in(recipe.lets[let].node)}
        values = []
        for name in recipe.names:
            if name in used and name not in self._worked_lets:
                shown = value_latex(plain(self.data.values[name]), self.data.as_fractions)
                values.append(Math(f"{name_latex(name)} = {shown}"))
        return (Paragraph(rich(joined(", ", values), ".")),) if values else ()

    def steps(self) -> Iterator[OwnStep]:
        """For each part, the named values that it is the first to need, and then its own working."""
        with naming_the_draw(self.data):
            for name, part in self.plan.parts.items():
                yield from (self._let_step(let, by) for let, by in self._worked_lets.items() if by[0] == name)
                explanation = part.texts["explain"].blocks(self.data)
                title = (
                    rich("Working")
                    if name == "answer" and part.answers and not part.own.label
                    else self._label(part)
                )
                yield OwnStep(title, [name], (*explanation, *self.own_answers[name].working()))

    def _let_step(self, name: str, parts: Sequence[str]) -> OwnStep:
        working = self.paper.working()
        sides = [
            *working.lines(self.plan.recipe.lets[name].node),
            *working.result(plain(self.data.values[name])),
        ]
        unit = next(let.unit for let in self.plan.own.lets if let.name == name)
        explanation = self.plan.let_notes[name].blocks(self.data)
        return OwnStep(_title(name), parts[:1], (*explanation, equation(name_latex(name), sides, unit)))


def _title(name: str) -> Rich:
    """A name as a heading: "Mean time" for mean_time, and a formula for a symbol."""
    latex = name_latex(name)
    words = name.replace("_", " ").strip()
    if not latex.startswith(r"\text"):
        return rich(Math(latex))
    is_word = re.match("[a-z]{3}|[a-z]{2} [a-z]{3}", words)  # hX is not HX, nor fs Fs
    return rich(words[0].upper() + words[1:] if is_word else words)


@contextmanager
def naming_the_draw(data: Data) -> Iterator[None]:
    """Add the drawn values to the message of any fault that only some draws have."""
    try:
        yield
    except Unfit as fault:
        raise data.with_values(fault) from None
