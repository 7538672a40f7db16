"""Draws each student's data for a question, so that no two share it while any other is to be had."""

from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from infoexam.exam.model import Question
from infoexam.notation import Notation
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.authoring.givens import Values
from infoexam.templates.authoring.mark_shares import part_marks, with_checkpoints
from infoexam.templates.authoring.template import Template

# After this many clashes for one paper, variants start to be used once more each.
MAX_REDRAWS = 2000
# After this many draws in a row that the paper has in other questions, one of them will do.
MAX_REPEATS = 40
# Once variants are being reused, this many clashes end the drawing, and a known one is picked.
LONG_SEARCH = 3


@dataclass(frozen=True)
class Variant:
    """One student's version of a question: a template, and its givens as typed."""

    template: str
    given: dict[str, str]

    @cached_property
    def identity(self) -> tuple[str, Hashable]:
        """Equal for two variants that are so alike that they count as one."""
        return self.template, registry.template(self.template).identity(self.given)

    def data(self, notation: Notation) -> dict[str, Any]:
        """The values, however they were typed. A given that has a default is a setting, and not data."""
        givens = registry.template(self.template).givens
        values = Values(givens, self.given, notation)
        return {each.name: values[each] for each in givens if each in values and each.default is None}


def draw_givens(question: Question, name: str, dice: Dice, notation: Notation) -> dict[str, str]:
    """Draw givens for the question's template of this name, keeping what the lecturer fixed."""
    parts = sorted(question.parts)
    return registry.template(name).drawn(
        dice, notation, question.given, question.difficulty, question.options, parts
    )


def draw_variant(question: Question, dice: Dice, notation: Notation) -> Variant:
    """Draw one of the question's templates, and then its givens."""
    name = dice.choice(question.templates)
    return Variant(name, draw_givens(question, name, dice, notation))


def asked_marks(question: Question, problem: Template) -> dict[str, float]:
    """The parts that a question asks, with their marks. A checkpoint has 0."""
    shares = part_marks(problem, question.marks, list(question.parts))
    marks = {name: question.parts.get(name) or share for name, share in shares.items()}
    return with_checkpoints(problem, marks, None if question.checkpoints else question.parts)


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
