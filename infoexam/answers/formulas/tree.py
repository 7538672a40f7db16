"""A formula as a tree, and the two ways in which one can fail to have a value."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction

from infoexam.errors import InputError

MAX_NODES = 1500
COMPARISONS = ("<", "<=", ">", ">=", "=", "!=")
CONDITIONS = (*COMPARISONS, "and", "or", "not")


class Undefined(InputError):
    """These values give no result, as in a division by zero. Other values may."""


class TooLarge(InputError):
    """A formula, its work or its value is beyond the limits."""


@dataclass(frozen=True, slots=True)
class Constant:
    """A number. `latex` is how it is printed, if not in the usual way."""

    value: Fraction
    latex: str = ""


@dataclass(frozen=True, slots=True)
class Name:
    """A drawn value, an earlier result, or a letter that stays in the answer."""

    name: str


@dataclass(frozen=True, slots=True)
class Call:
    """An operation or a function. "+" and "*" take any number of arguments, and "-" negates its one.

    ``sum`` takes the term, the `Name` that counts, and that name's first and last values.
    """

    operation: str
    arguments: tuple["Node", ...] = ()


Node = Constant | Name | Call


def call(operation: str, *arguments: Node) -> Call:
    """An operation on these arguments."""
    return Call(operation, arguments)


def whole(number: int) -> Constant:
    """A whole number as a node."""
    return Constant(Fraction(number))


def is_call(node: Node, *operations: str) -> bool:
    """Whether the node is one of these operations."""
    return isinstance(node, Call) and node.operation in operations


def nodes_of(node: Node) -> Iterator[Node]:
    """The node, and all that are under it."""
    waiting = [node]
    while waiting:
        yield (node := waiting.pop())
        if isinstance(node, Call):
            waiting.extend(reversed(node.arguments))


def counter_of(total: Call) -> str:
    """The name that counts the terms of a sum."""
    counter = total.arguments[1]
    assert isinstance(counter, Name)
    return counter.name


def names_in(node: Node) -> tuple[str, ...]:
    """The names that a formula needs values for, in the order in which it has them."""
    match node:
        case Name(name):
            return (name,)
        case Call("sum", (term, _, *ends)):
            inside = [name for name in names_in(term) if name != counter_of(node)]
            return tuple(dict.fromkeys([*inside, *names_in(call("+", *ends))]))
        case Call(_, arguments):
            return tuple(dict.fromkeys(name for each in arguments for name in names_in(each)))
    return ()


def substituted(node: Node, values: Mapping[str, Node]) -> Node:
    """The formula with these names replaced."""
    match node:
        case Name(name):
            return values.get(name, node)
        case Call("sum", (term, counter, *ends)):
            others = {name: value for name, value in values.items() if name != counter_of(node)}
            return call(
                "sum", substituted(term, others), counter, *(substituted(end, values) for end in ends)
            )
        case Call(operation, arguments):
            return call(operation, *(substituted(each, values) for each in arguments))
    return node


def within_limits(node: Node) -> Node:
    """The formula, unless putting formulas into one another has made it too long to print or to type."""
    for count, _ in enumerate(nodes_of(node)):
        if count > MAX_NODES:
            raise TooLarge("it is too long once it is written out; ask for something shorter")
    return node
