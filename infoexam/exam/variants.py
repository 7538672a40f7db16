"""Draws each student's data for a question, so that no two share it while any other is to be had."""

from collections import Counter
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any

from infoexam.exam.model import Question
from infoexam.exam.question_types import is_plain, template_of
from infoexam.notation import Notation
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.authoring.givens import Values
from infoexam.templates.authoring.mark_shares import part_marks, with_checkpoints
from infoexam.templates.authoring.template import Template
from infoexam.templates.authoring.wording import Wording
from infoexam.templates.own.definition import OWN, Unfit

# After this many clashes for one paper, variants start to be used once more each.
MAX_REDRAWS = 2000
# After this many draws in a row that the paper has in other questions, one of them will do.
MAX_REPEATS = 40
# Once variants are being reused, this many clashes end the drawing, and a known one is picked.
LONG_SEARCH = 3
# After this many unfit draws in a row, the fault is the question's and not the draw's.
MAX_UNFIT = 150
# Where they are slow, this many will do.
MIN_UNFIT = 4


@dataclass(frozen=True)
class Variant:
    """One student's version of a question: a template, and its givens as typed."""

    template: str
    given: dict[str, str]
    written: type[Template] | None = field(default=None, compare=False, repr=False)
    """Its class, if that is made from what the lecturer wrote."""

    @classmethod
    def of(cls, question: Question, template: str, given: dict[str, str]) -> "Variant":
        """A variant of this question."""
        return cls(template, given, None if is_plain(question) else template_of(question, template))

    @property
    def problem_type(self) -> type[Template]:
        return self.written or registry.template(self.template)

    def problem(self, notation: Notation) -> Template:
        """The solved problem."""
        return _solved(self.problem_type, tuple(self.given.items()), notation)

    @cached_property
    def identity(self) -> tuple[str, Hashable]:
        """Equal for two variants that are so alike that they count as one."""
        return self.template, self.problem_type.identity(self.given)

    def data(self, notation: Notation) -> dict[str, Any]:
        """The template's values, however they were typed. One with a default is a setting, and not data."""
        givens = () if self.template == OWN else registry.template(self.template).givens
        known = {each.name for each in givens}
        values = Values(givens, {name: text for name, text in self.given.items() if name in known}, notation)
        return {each.name: values[each] for each in givens if each in values and each.default is None}


@lru_cache(maxsize=1024)
def _solved(template: type[Template], given: tuple[tuple[str, str], ...], notation: Notation) -> Template:
    """Solve a problem once: a build needs each for the key, the answer files and the paper."""
    return template(dict(given), notation)


def draw_once(
    question: Question, name: str, dice: Dice, notation: Notation, shared: Mapping[str, str] | None = None
) -> dict[str, str]:
    """Draw givens for the question's template of this name, keeping what is fixed and what it has `shared`.

    It raises `Unfit` if the lecturer's own formulas or words fail for this draw.
    """
    template = template_of(question, name)
    known = {each.name for each in template.givens}
    fixed = {each: text for each, text in (shared or {}).items() if each in known} | question.given
    given = template.drawn(
        dice, notation, fixed, question.difficulty, question.options, sorted(question.parts)
    )
    if question.own:
        _word(template, tuple(given.items()), notation)
    return given


@lru_cache(maxsize=1024)
def _word(template: type[Template], given: tuple[tuple[str, str], ...], notation: Notation) -> None:
    """A lecturer's text has formulas of its own, and none may fail once a paper is issued."""
    problem = _solved(template, given, notation).worded
    wording = Wording(problem, problem.parts)
    for name in problem.own_block_names:
        wording.source(name)
    if template.id == OWN:
        wording.source("solution")


def draw_givens(
    question: Question,
    name: str,
    dice: Dice,
    notation: Notation,
    shared: Mapping[str, str] | None = None,
    is_late: Callable[[], bool] = lambda: False,
) -> dict[str, str]:
    """As `draw_once`, but an unfit draw is passed over while any other can be found before it `is_late`."""
    faults = []
    for _ in range(MAX_UNFIT if question.draws else 1):
        try:
            return draw_once(question, name, dice, notation, shared)
        except Unfit as fault:
            faults.append(fault)
            if len(faults) >= MIN_UNFIT and is_late():
                break
    raise faults[0]


def draw_variant(
    question: Question, dice: Dice, notation: Notation, shared: Mapping[str, str] | None = None
) -> Variant:
    """Draw one of the question's templates, and then its givens."""
    name = dice.choice(question.templates)
    return Variant.of(question, name, draw_givens(question, name, dice, notation, shared))


def asked_marks(question: Question, problem: Template) -> dict[str, float]:
    """The parts that a question asks, with their marks. A checkpoint has 0."""
    shares = part_marks(problem, question.marks, list(question.parts))
    marks = {name: question.parts.get(name) or share for name, share in shares.items()}
    if question.as_choice:  # a letter has no slip in it for working to explain
        return marks
    return with_checkpoints(problem, marks, None if question.checkpoints else question.parts)


def with_trial_options(question: Question, problem: Template, dice: Dice) -> Template:
    """The problem with options such as a paper might be dealt, if the question has any."""
    if not question.has_choices:
        return problem
    given = problem.dealt(asked_marks(question, problem), {}, question.tolerance, dice)
    return type(problem)(given, problem.notation)


def draw_variants(
    question: Question,
    seed: str,
    notation: Notation,
    papers: Iterable[str],
    issued: Mapping[str, Variant],
    elsewhere: Mapping[str, Iterable[Variant]],
) -> dict[str, Variant]:
    """A variant for each paper. Those already `issued` stay, and a clash is drawn again in the order of ids.

    When every variant has been used, each may be used a second time, and so on. A question without fixed
    data also avoids what the paper has `elsewhere`. Any repeat that is left is for `redraw_repeats`, since a
    change here would move other students' draws.
    """
    variants = dict(issued)
    dealer = _Dealer(question, notation, issued)
    for paper in sorted(set(papers) - issued.keys()):
        held = {other.identity for other in elsewhere.get(paper, ()) if other.template in question.templates}
        variants[paper] = dealer.deal(Dice(seed, paper, question.id), held)
    return variants


class _Dealer:
    """Hands out one question's variants, so that none goes to more papers than it must."""

    def __init__(self, question: Question, notation: Notation, issued: Mapping[str, Variant]) -> None:
        self._question, self._notation = question, notation
        self._uses = Counter(variant.identity for variant in issued.values())
        self._known = {issued[paper].identity: issued[paper] for paper in sorted(issued)}
        self._allowed_uses = min(self._uses.values(), default=1)

    def deal(self, dice: Dice, held: Collection[Hashable]) -> Variant:
        """The next paper's variant. `held` has the identities of what that paper has in other questions."""
        variant = self._search(dice, held)
        self._uses[variant.identity] += 1
        self._known.setdefault(variant.identity, variant)
        return variant

    def _search(self, dice: Dice, held: Collection[Hashable]) -> Variant:
        clashes = repeats = 0
        while True:
            variant = draw_variant(self._question, dice, self._notation)
            if variant.identity in held:
                repeats += 1
                if repeats >= MAX_REPEATS or self._question.given:
                    held = ()
            else:
                repeats = 0
            if self._uses[variant.identity] < self._allowed_uses and variant.identity not in held:
                return variant
            clashes += 1
            # Once all are known, drawing is a slow way to find the few that are still to be used again.
            if self._allowed_uses > 1 and clashes >= LONG_SEARCH:
                free = [known for known in self._known.values() if known.identity not in held]
                if free:
                    return self._least_used(free, dice)
            if clashes >= self._patience():
                self._allowed_uses += 1
                clashes = 0

    def _least_used(self, variants: Sequence[Variant], dice: Dice) -> Variant:
        least = min(self._uses[variant.identity] for variant in variants)
        self._allowed_uses = max(self._allowed_uses, least + 1)
        return dice.choice([variant for variant in variants if self._uses[variant.identity] == least])

    def _patience(self) -> int:
        """The number of clashes by which an unused variant would almost surely have come up."""
        before_any_reuse = 100 if self._allowed_uses == 1 else 0
        return min(MAX_REDRAWS, 12 * len(self._uses) + before_any_reuse)
