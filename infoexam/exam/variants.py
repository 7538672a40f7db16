"""Draws each student's data for a question, so that no two share it while any other is to be had."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from infoexam.exam.model import Question
from infoexam.notation import Notation
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.authoring.givens import Values
from infoexam.templates.authoring.mark_shares import part_marks
from infoexam.templates.authoring.template import Template

MAX_REDRAWS = 2000
MAX_REPEATS = 40
LONG_SEARCH = 3


@dataclass(frozen=True)
class Variant:
    template: str
    given: dict[str, str]

    @cached_property
    def identity(self) -> tuple[str, Hashable]:
        return self.template, registry.template(self.template).identity(self.given)

    def data(self, notation: Notation) -> dict[str, Any]:
        """The values, however they were typed. A given that has a default is a setting, and not data."""
        givens = registry.template(self.template).givens
        values = Values(givens, self.given, notation)
        return {each.name: values[each] for each in givens if each in values and each.default is None}


def draw_givens(question: Question, name: str, dice: Dice, notation: Notation) -> dict[str, str]:
    parts = sorted(question.parts)
    return registry.template(name).drawn(
        dice, notation, question.given, question.difficulty, question.options, parts
    )


def draw_variant(question: Question, dice: Dice, notation: Notation) -> Variant:
    name = dice.choice(question.templates)
    return Variant(name, draw_givens(question, name, dice, notation))


def asked_marks(question: Question, problem: Template, usual: Sequence[str] = ()) -> dict[str, float]:
    """The parts asked and their marks. `usual` stands in for the template's own choice of parts."""
    marks = part_marks(problem, question.marks, list(question.parts) or usual)
    return {name: question.parts.get(name) or share for name, share in marks.items()}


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
    uses = Counter(variant.identity for variant in issued.values())
    known = {issued[paper].identity: issued[paper] for paper in sorted(issued)}
    allowed = min(uses.values(), default=1)
    for paper in sorted(set(papers) - issued.keys()):
        dice = Dice(seed, paper, question.id)
        clashes = repeats = 0
        held = {other.identity for other in elsewhere.get(paper, ()) if other.template in question.templates}
        while True:
            variant = draw_variant(question, dice, notation)
            identity = variant.identity
            if identity in held:
                repeats += 1
                held = held if repeats < MAX_REPEATS and not question.given else set()
            else:
                repeats = 0
            if uses[identity] < allowed and identity not in held:
                break
            clashes += 1
            # Once all are known, drawing is a slow way to find the few that are still to be used again.
            if allowed > 1 and clashes >= LONG_SEARCH and (free := [i for i in known if i not in held]):
                least = min(uses[each] for each in free)
                variant = known[identity := dice.choice([each for each in free if uses[each] == least])]
                allowed = max(allowed, least + 1)
                break
            # By now an unused variant would almost surely have come up.
            if clashes >= min(MAX_REDRAWS, 12 * len(uses) + (100 if allowed == 1 else 0)):
                allowed, clashes = allowed + 1, 0
        uses[identity] += 1
        known.setdefault(identity, variant)
        variants[paper] = variant
    return variants
