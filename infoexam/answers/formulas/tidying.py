"""Works out the numbers in a formula that keeps its letters, and leaves its form as it was written."""

from collections.abc import Sequence
from fractions import Fraction

from infoexam.answers.formulas.evaluation import Exact, plain
from infoexam.answers.formulas.tree import (
    Call,
    Constant,
    Node,
    call,
    counter_of,
    is_call,
    names_in,
    substituted,
    whole,
    within_limits,
)

# A longer fraction, such as the value of 0.99^30, reads better as it was written.
_LONGEST = 10**9


def tidied(node: Node, evaluator: Exact | None = None) -> Node:
    """The formula with its sums written out and its plain arithmetic done.

    >>> from infoexam.answers.formulas.grammar import parse
    >>> from infoexam.answers.formulas.printing import formula_text
    >>> formula_text(tidied(parse("sum(binomial(3, k) p^k (1 - p)^(3 - k), k, 2, 3)", ["p"])))
    '3*p^2*(1 - p) + p^3'
    """
    evaluator = evaluator or Exact()
    if not isinstance(node, Call):
        return node
    if not names_in(node):
        value = plain(evaluator.value(node, {}))
        if isinstance(value, Fraction) and max(abs(value.numerator), value.denominator) < _LONGEST:
            return Constant(value)
    evaluator.steps_left -= 1
    first = node.arguments[0] if node.arguments else node
    if node.operation == "sum" and not names_in(call("+", *node.arguments[2:])):
        terms = [substituted(first, {counter_of(node): whole(k)}) for k in evaluator.counts(node, {})]
        return tidied(within_limits(call("+", whole(0), *terms)), evaluator)
    if node.operation == "if" and not names_in(first):
        return tidied(node.arguments[1 if evaluator.value(first, {}) else 2], evaluator)
    return _without_idle_steps(node.operation, [tidied(each, evaluator) for each in node.arguments])


def _without_idle_steps(operation: str, arguments: Sequence[Node]) -> Node:
    zero, one = whole(0), whole(1)
    if operation in ("+", "*"):
        flat = [inner for each in arguments for inner in _operands(each, operation)]
        flat = _with_one_coefficient(flat) if operation == "*" else list(map(_with_sign_outside, flat))
        if operation == "*" and zero in flat:
            return zero
        idle = zero if operation == "+" else one
        kept = [each for each in flat if each != idle]
        return call(operation, *kept) if len(kept) > 1 else next(iter(kept), idle)
    if operation == "-" and arguments[0] == zero:
        return zero
    if operation == "^" and arguments[1] == zero:
        return one
    if operation in ("^", "/") and arguments[1] == one:
        return arguments[0]
    return call(operation, *arguments)


def _with_sign_outside(term: Node) -> Node:
    """n - 2 reads better than n + (-2)."""
    return call("-", Constant(-term.value)) if isinstance(term, Constant) and term.value < 0 else term


def _operands(node: Node, operation: str) -> Sequence[Node]:
    return node.arguments if isinstance(node, Call) and is_call(node, operation) else [node]


def _with_one_coefficient(factors: Sequence[Node]) -> list[Node]:
    coefficient = Fraction(1)
    others: list[Node] = []
    for factor in factors:
        if isinstance(factor, Constant) and abs(coefficient) < _LONGEST > coefficient.denominator:
            coefficient *= factor.value
        else:
            others.append(factor)
    return [Constant(coefficient), *others]
