"""The lines of a worked solution, made from a formula: the formula, the substitution, and the result."""

from collections.abc import Callable, Collection, Iterable, Mapping
from contextlib import suppress
from fractions import Fraction
from typing import Any

from infoexam.answers.formulas.evaluation import Calculator, Exact, plain
from infoexam.answers.formulas.printing import formula_latex
from infoexam.answers.formulas.tree import (
    CONDITIONS,
    Call,
    Constant,
    Name,
    Node,
    call,
    counter_of,
    is_call,
    names_in,
    nodes_of,
    substituted,
    whole,
)
from infoexam.document.model import Equation
from infoexam.errors import InputError
from infoexam.templates.authoring.numerals import operands, rounded
from infoexam.templates.own.numerals import Value, in_words, is_printed_exactly, value_latex

MOST_TERMS_SHOWN = 8


class Working:
    """Sets out formulas whose names have these `values`. Every line comes out on a calculator as printed."""

    def __init__(self, values: Mapping[str, Any], as_fractions: bool) -> None:
        self._values, self._as_fractions = dict(values), as_fractions

    def lines(self, node: Node) -> list[str]:
        """The formula; then with its numbers; with its brackets worked out; and with each operand."""
        first_lines = [formula_latex(node), self.with_numbers(node)]
        numerals = self._numerals(node, {name: plain(self._values[name]) for name in names_in(node)})
        # The rest goes on from the numbers as they were printed, as a reader's calculator will.
        printed = {name: Exact().number(numeral.value) for name, numeral in numerals.items()}
        are_exact = all(is_printed_exactly(plain(self._values[name])) for name in printed)
        with suppress(InputError):  # A rounded value must stay a decimal.
            return first_lines + Working(printed, self._as_fractions and are_exact)._later_lines(node)
        return first_lines

    def _later_lines(self, node: Node) -> list[str]:
        written_out = self._written_out(node)
        top = _under_sign(written_out)
        operands_of_top = []
        if isinstance(top, Call) and top.operation not in ("if", "sum"):
            operands_of_top = list(map(_under_sign, top.arguments))

        def is_bracket(piece: Node) -> bool:
            """A plain sum inside the formula, such as 1 - p, which a student works out first."""
            return is_call(piece, "+") and _is_arithmetic(piece) and piece not in (top, *operands_of_top)

        def is_operand(piece: Node) -> bool:
            return piece in operands_of_top and not is_call(piece, *CONDITIONS)

        lines = [self._line(written_out, is_bracket)]
        # A calculator takes products and quotients in one go.
        is_one_go = _is_arithmetic(top) and not any(is_call(each, "+") for each in [top, *operands_of_top])
        return lines if is_one_go else [*lines, self._line(written_out, is_operand)]

    def with_numbers(self, node: Node, but_for: Collection[str] = ()) -> str:
        """The formula with a number for each name that has one, `but_for` some."""
        values = {name: value for name, value in self._values.items() if name not in but_for}
        return Working(values, self._as_fractions)._line(node, lambda each: False)

    def result(self, value: Value) -> list[str]:
        """A value, and its decimal if it is printed as a fraction."""
        shown = value_latex(value, self._as_fractions)
        return [shown, rounded(value)] if r"\frac" in shown else [shown]

    def _value(self, node: Node) -> Any:
        return Exact().value(node, self._values)

    def _written_out(self, node: Node) -> Node:
        """The formula with the terms of each entropy, and of each short sum."""
        if not isinstance(node, Call) or not set(names_in(node)) <= self._values.keys():
            return node
        if node.operation == "if":
            return self._written_out(node.arguments[1 if self._value(node.arguments[0]) else 2])
        if node.operation in ("and", "or"):  # a later condition need not have a value
            return node
        if node.operation == "H":
            shares = [self._value(each) for each in node.arguments]
            shares += [1 - shares[0]] if len(shares) == 1 else []
            names = [self._named(share) for share in shares if share > 0]
            return _total(call("*", p, call("log2", self._reciprocal(p))) for p in names)
        if node.operation == "sum":
            counts = Exact().counts(node, self._values)
            if len(counts) > MOST_TERMS_SHOWN:
                return node
            terms = (substituted(node.arguments[0], {counter_of(node): whole(k)}) for k in counts)
            return _total(map(self._written_out, terms))
        return call(node.operation, *map(self._written_out, node.arguments))

    def _named(self, value: Any) -> Name:
        name = f"#{len(self._values)}"
        self._values[name] = value
        return Name(name)

    def _reciprocal(self, share: Name) -> Node:
        """1/p, without a fraction inside a fraction."""
        value = self._values[share.name]
        if r"\frac" not in value_latex(plain(value), self._as_fractions):
            return call("/", whole(1), share)
        return call("/", whole(value.q), whole(value.p)) if value.p > 1 else whole(value.q)

    def _line(self, node: Node, is_worked_out: Callable[[Node], bool]) -> str:
        """The formula with a number for each name, and for each largest piece that `is_worked_out`."""
        pieces: dict[Node, str] = {}

        def cut(piece: Node) -> Node:
            has_value = set(names_in(piece)) <= self._values.keys()
            if (
                has_value
                and not isinstance(piece, Constant)
                and (isinstance(piece, Name) or is_worked_out(piece))
            ):
                return Name(pieces.setdefault(piece, f"@{len(pieces)}"))
            if not isinstance(piece, Call):
                return piece
            if is_call(piece, "if", "and", "or", "sum"):  # only names, since a branch may have no value
                return substituted(piece, {name: cut(Name(name)) for name in names_in(piece)})
            return call(piece.operation, *map(cut, piece.arguments))

        frame = cut(node)
        values = {name: plain(self._value(piece)) for piece, name in pieces.items()}
        return formula_latex(substituted(frame, self._numerals(frame, values)))

    def _numerals(self, frame: Node, values: Mapping[str, Value]) -> dict[str, Constant]:
        """Each value as it is printed. A rounded one has the figures that the line needs to come out."""
        shown = {name: value_latex(value, self._as_fractions) for name, value in values.items()}
        inexact = [name for name, value in values.items() if not is_printed_exactly(value)]

        def worked_from(*printed: float) -> float:
            try:
                return float(
                    Calculator().value(frame, {**values, **dict(zip(inexact, printed, strict=True))})
                )
            except (InputError, KeyError):  # a letter stays in it, or rounding has spoilt it
                return 0.0

        numerals = {name: Constant(Fraction(values[name]), latex) for name, latex in shown.items()}
        for name, latex in zip(
            inexact, operands([values[name] for name in inexact], worked_from), strict=True
        ):
            numerals[name] = Constant(Fraction(latex.replace(r" \times 10^{", "e").rstrip("}")), latex)
        return numerals


def _under_sign(node: Node) -> Node:
    return node.arguments[0] if isinstance(node, Call) and node.operation == "-" else node


def _total(terms: Iterable[Node]) -> Node:
    listed = list(terms) or [whole(0)]
    return call("+", *listed) if len(listed) > 1 else listed[0]


def _is_arithmetic(node: Node) -> bool:
    return all(is_call(each, "+", "-", "*", "/") for each in nodes_of(node) if isinstance(each, Call))


def equation(left: str, sides: Iterable[str], unit: str = "") -> Equation:
    """A chain of equalities that starts from `left`, with no line twice, and the unit after the last."""
    *earlier, last = sides
    working = [side for side in dict.fromkeys(earlier) if side != last]
    last += rf"\ {in_words(unit)}" if unit else ""
    return Equation(tuple((left * (place == 0), f"= {side}") for place, side in enumerate([*working, last])))
