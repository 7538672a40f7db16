"""An own question's parts, read and checked once for the whole class."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, TypeVar

from infoexam.answers.formulas.evaluation import Calculator
from infoexam.answers.formulas.tree import CONDITIONS, is_call, names_in
from infoexam.answers.kinds.formula import Letter
from infoexam.errors import InputError
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.authoring.givens import quoted
from infoexam.templates.own.data import Data, Recipe, Typed, check_name
from infoexam.templates.own.definition import Own, OwnError, OwnPart, Trail, Unfit, within
from infoexam.templates.own.ranges import span_of
from infoexam.templates.own.text import OwnText, Statement

Sort = Literal["number", "formula", "condition", "bits", "choice", "by hand"]
V = TypeVar("V")

_SAMPLE = 40
_PLAIN_ANSWERS = {"yes": "1 = 1", "true": "1 = 1", "no": "0 = 1", "false": "0 = 1"}


@dataclass(frozen=True)
class PartPlan:
    """One part. `answers` has one formula, or one for each entry of a list; so has each of `mistakes`."""

    own: OwnPart
    sort: Sort
    answers: tuple[Typed, ...]
    mistakes: tuple[tuple[Typed, ...], ...]
    texts: dict[str, OwnText]
    """Each of its texts by a name such as "ask", "says 0" or "right 1"."""
    accept: Typed | None
    """The condition that makes any other answer right, in the names of its entries."""

    @property
    def name(self) -> str:
        return self.own.name

    @property
    def names(self) -> list[str]:
        """What its answer is worked out from."""
        return list(dict.fromkeys(name for each in self.answers for name in names_in(each.node)))

    @property
    def is_stated(self) -> bool:
        """Whether the answer is a plain yes or no, with nothing to work out."""
        return self.own.answer[0].lower() in _PLAIN_ANSWERS

    def numbered(self, kind: str) -> list[OwnText]:
        """Its texts of one kind, such as "wrong", in order."""
        return [text for name, text in self.texts.items() if name.startswith(f"{kind} ")]


class Plan:
    """A whole question. Making one checks all that needs no draw."""

    def __init__(self, own: Own) -> None:
        self.own, self.recipe = own, Recipe(own)
        self.statement = Statement(own.passages, self.recipe)
        self.let_notes = {
            let.name: OwnText.read(("let", let.name, "explain"), let.explain, self.recipe) for let in own.lets
        }
        self.letters: dict[str, Letter] = {}
        for name, text in own.symbols:
            self._add_letter(name, text)
        self.parts: dict[str, PartPlan] = {}
        self.entries: dict[str, str] = {}
        """The entries of lists that later formulas may use, each with its part. Their names are unique."""
        uses = Counter([*self.letters, *(name for part in own.parts for name in (part.name, *part.entries))])
        for part in own.parts:
            self.parts[part.name] = self._part(part)
            if len(part.entries) > 1:
                self.entries |= {name: part.name for name in part.entries if uses[name] == 1}

    def needs(self, part: PartPlan) -> tuple[str, ...]:
        """The earlier parts that a part's answer names, or names an entry of."""
        names = (self.entries.get(name, name) for name in part.names)
        return tuple(dict.fromkeys(name for name in names if name in self.parts))

    def named(self, part: str, results: Sequence[V]) -> dict[str, V]:
        """A part's results, by the names that later formulas have for them."""
        entries = zip(self.parts[part].own.entries, results, strict=False)
        return {part: results[0]} | {name: result for name, result in entries if name in self.entries}

    def _add_letter(self, name: str, text: str) -> None:
        trail = ("symbols", name)
        check_name(trail, name, self.recipe.names)
        _check_case(trail, name, self.letters)
        with within(trail):
            span = span_of(text)
            if span.low == span.high:
                raise InputError("a letter needs a range to vary over, such as 0..0.5")
        self.letters[name] = Letter(name, span.low, span.high, span.step)

    def _part(self, part: OwnPart) -> PartPlan:
        trail: Trail = ("parts", part.name)
        check_name(trail, part.name, [*self.recipe.names, *self.letters])
        _check_case(trail, part.name, self.parts)
        answers = self._formulas((*trail, "answer"), part.answer)
        mistakes = []
        for place, mistake in enumerate(part.mistakes):
            mistakes.append(self._formulas((*trail, "mistakes", place, "answer"), mistake.answer))
            if not answers or len(mistake.answer) != len(answers):
                fault = "a mistake needs an answer, with as many formulas as the part's own answer has"
                raise OwnError((*trail, "mistakes", place), fault)
        sort = self._sort(part, answers)
        for formula in (each for mistake in mistakes for each in mistake):
            if sort != "formula" and self._has_letter(formula):
                raise OwnError(formula.trail, "the answer is a number, so its mistake cannot keep a letter")
        texts = {name: OwnText.read(at, text, self.recipe) for name, at, text in _texts(part)}
        return PartPlan(part, sort, answers, tuple(mistakes), texts, self._accept(part, sort))

    def _accept(self, part: OwnPart, sort: Sort) -> Typed | None:
        trail = ("parts", part.name)
        if part.entries and (len(part.entries) != len(part.answer) or sort != "number"):
            raise OwnError((*trail, "entries"), "entries needs one name for each number in the answer's list")
        for place, name in enumerate(part.entries):
            check_name((*trail, "entries"), name, [*self.recipe.names, *part.entries[:place]])
        if not part.accept:
            return None
        if sort != "number" or (len(part.answer) > 1 and not part.entries):
            raise OwnError((*trail, "accept"), "accept needs a number, or a list whose entries are named")
        return self.recipe.condition((*trail, "accept"), part.accept, part.entries or [part.name])

    def _formulas(self, trail: Trail, texts: Sequence[str]) -> tuple[Typed, ...]:
        formulas = []
        for text in texts:
            text = _PLAIN_ANSWERS.get(text.lower(), text)
            formula = self.recipe.formula(trail, text, [*self.letters, *self.parts, *self.entries])
            for earlier in filter(None, map(self.parts.get, names_in(formula.node))):
                if earlier.sort not in ("number", "formula") or len(earlier.answers) > 1:
                    raise OwnError(
                        trail,
                        f'"{earlier.name}" is not one number or formula; to use a list, name its entries',
                    )
            formulas.append(formula)
        return tuple(formulas)

    def letters_of(self, part: PartPlan) -> list[str]:
        """The letters that a part's answer keeps, also by way of earlier parts."""
        names = set(part.names)
        for earlier in reversed(self.parts.values()):
            if earlier.name in names:
                names.update(earlier.names)
        return [name for name in self.letters if name in names]

    def _has_letter(self, formula: Typed) -> bool:
        in_letters = [name for name, part in self.parts.items() if part.sort == "formula"]
        return any(name in self.letters or name in in_letters for name in names_in(formula.node))

    def _sort(self, part: OwnPart, answers: Sequence[Typed]) -> Sort:
        trail = ("parts", part.name)
        stated = {
            "answer": answers,
            "bits": part.bits,
            "right": part.right,
            "model": part.model or part.rubric,
        }
        present = [key for key, value in stated.items() if value]
        if len(present) != 1:
            found = f", not {' and '.join(present)} together" if present else ""
            raise OwnError(trail, f'the part "{part.name}" needs one of answer, bits, right or model{found}')
        if not re.fullmatch(r"[^\\{}$#&_~<>]*", part.unit):
            raise OwnError(
                (*trail, "unit"), f"write the unit in plain letters, as in bits/s, not {quoted(part.unit)}"
            )
        if not answers:
            return "bits" if part.bits else "choice" if part.right else "by hand"
        has_letter, is_condition = any(map(self._has_letter, answers)), is_call(answers[0].node, *CONDITIONS)
        if is_condition and has_letter:
            raise OwnError((*trail, "answer"), "write only the formula, without the name and = before it")
        if len(answers) > 1 and (has_letter or is_condition):
            raise OwnError(
                (*trail, "answer"), "a list holds only numbers; ask for each of these in its own part"
            )
        return "formula" if has_letter else "condition" if is_condition else "number"

    def calculated(self, data: Data) -> dict[str, list[float]]:
        """Each part that has no letter in it, as a calculator works it out."""
        calculator = Calculator()
        values: dict[str, Any] = dict(data.numbers)
        for name, formula in self.recipe.lets.items():
            values[name] = formula.value(calculator, values)
        results = {}
        for name, part in self.parts.items():
            if part.sort in ("number", "condition"):
                results[name] = [formula.value(calculator, values) for formula in part.answers]
                values |= self.named(name, results[name])
        return results

    @cached_property
    def sample(self) -> dict[str, list[float]]:
        """Each part's answers over some draws. They size its field, which must give nothing away."""
        sample: dict[str, list[float]] = {name: [] for name in self.parts}
        dice = Dice("sample")
        for _ in range(min(_SAMPLE, 4 * self.recipe.combinations)):
            with suppress(Unfit):
                for name, results in self.calculated(Data(self.recipe, self.recipe.draw(dice, {}))).items():
                    sample[name] += results
        return sample


def _check_case(trail: Trail, name: str, others: Mapping[str, object]) -> None:
    """Students' letters and the columns of an answers file are read in any case."""
    for other in others:
        if other.lower() == name.lower():
            raise OwnError(trail, f'"{name}" and "{other}" differ only in case; rename one')


def _texts(part: OwnPart) -> Iterator[tuple[str, Trail, str]]:
    trail: Trail = ("parts", part.name)
    for name in "ask", "label", "explain", "model":
        yield name, (*trail, name), getattr(part, name)
    for name in "bits", "right", "wrong":
        for place, text in enumerate(getattr(part, name)):
            yield f"{name} {place}", (*trail, name, place), text
    for place, mistake in enumerate(part.mistakes):
        yield f"says {place}", (*trail, "mistakes", place, "says"), mistake.says
    for place, (text, _) in enumerate(part.rubric):
        yield f"rubric {place}", (*trail, "rubric", place), text
