"""Slips in a formula that leave it as long as it was: a wrong sign, or a number that is out by one."""

from collections.abc import Iterator

from infoexam.answers.formulas.tree import Call, Constant, Node, call, is_call

# A smaller number would become a 0 or a 1, which no tidy formula would show there.
_LEAST_NUMBER = 3


def slipped(formula: Node, place: int, change: int) -> Node | None:
    """The formula with a slip at one of its places, or None if it has none. `change` is 1 or -1."""
    slips = list(_slips(formula, change))
    return slips[place % len(slips)] if slips else None


def _slips(node: Node, change: int) -> Iterator[Node]:
    if isinstance(node, Constant) and node.value.denominator == 1 and abs(node.value) >= _LEAST_NUMBER:
        yield Constant(node.value + change)
    if isinstance(node, Call):
        for place, argument in enumerate(node.arguments):
            others = [_negated(argument)] if node.operation == "+" and place else []
            for other in (*others, *_slips(argument, change)):
                yield call(node.operation, *node.arguments[:place], other, *node.arguments[place + 1 :])


def _negated(term: Node) -> Node:
    return term.arguments[0] if isinstance(term, Call) and is_call(term, "-") else call("-", term)
