"""What is allowed in an own question, but is more likely a slip that would spoil the paper or its key."""

import re
from collections.abc import Collection, Iterator

from infoexam.answers.formulas.tree import Constant, nodes_of
from infoexam.templates.own.data import PREFIX
from infoexam.templates.own.definition import OwnError
from infoexam.templates.own.plan import PartPlan, Plan

_IN_A_SCALED_UNIT = re.compile(r"\bin (dB|[kMGmµμn](?:Hz|W|s|bps|bits?/s|b/s|bits?|B))(?![\w/])")


def doubts(plan: Plan, shared: Collection[str]) -> Iterator[OwnError]:
    """Each likely slip. Another sub-question may state the givens that are `shared`."""
    for name in _not_shown(plan):
        if PREFIX + name not in shared:
            yield OwnError(
                ("text",),
                f"an answer needs {name}, which differs between papers, but the question does not show it; "
                f"write {{{{ {name} }}}} in the text",
            )
    for part in plan.parts.values():
        asked = _IN_A_SCALED_UNIT.search(part.own.ask or " ".join(each.text for each in plan.own.passages))
        if asked and part.sort == "number" and not part.own.unit and not part.own.whole:
            yield OwnError(
                ("parts", part.name, "answer"),
                f'a student who writes {asked[1]} after the number may lose marks; add "unit: {asked[1]}"',
            )
        if part.sort == "number" and part.own.unit == "%" and _is_a_share(plan, part):
            yield OwnError(
                ("parts", part.name, "answer"),
                f"with the unit %, the key is a percentage such as {plan.sample[part.name][0]:.3g}%; "
                "if the formula gives a share of 1, multiply it by 100",
            )


def _not_shown(plan: Plan) -> list[str]:
    shown = set(plan.statement.names)
    needed: set[str] = set()
    for part in plan.parts.values():
        needed.update(part.names, *(text.names for text in part.numbered("bits")))
        for text in part.texts["ask"], *part.numbered("right"), *part.numbered("wrong"):
            shown |= text.names
    return plan.recipe.unknown(needed, shown)


def _is_a_share(plan: Plan, part: PartPlan) -> bool:
    """Whether its answers are all from 0 to 1, and no formula in the question has a 100."""
    if isinstance(part.answers[0].node, Constant):  # the lecturer has seen the number itself
        return False
    formulas = [*plan.recipe.lets.values(), *(each for one in plan.parts.values() for each in one.answers)]
    nodes = (node for formula in formulas for node in nodes_of(formula.node))
    has_hundred = any(isinstance(node, Constant) and node.value == 100 for node in nodes)
    sample = plan.sample[part.name]
    return bool(sample) and not has_hundred and all(0 <= each <= 1 for each in sample)
