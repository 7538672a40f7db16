"""The messages that a Markov source can emit, and the entropy per symbol of those of one length."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import prod

from infoexam.solvers.entropy import entropy
from infoexam.solvers.rational_matrix import Row, Rows

Symbols = tuple[tuple[str, ...], ...]
"""The symbol that is emitted on each transition. One whose probability is 0 is never read."""


@dataclass(frozen=True)
class Path:
    """One way to emit a message: the states that it passes, and the probability of each transition."""

    states: tuple[int, ...]
    factors: Row


@dataclass(frozen=True)
class Message:
    """Some symbols in a row, every path that emits them, and their probability in the long run."""

    symbols: tuple[str, ...]
    paths: tuple[Path, ...]
    probability: Fraction


def paths_of(transitions: Rows, starts: Sequence[int], steps: int) -> list[Path]:
    """Every path of so many transitions from one of these states."""
    paths = [Path((state,), ()) for state in starts]
    for _ in range(steps):
        paths = [
            Path((*path.states, state), (*path.factors, p))
            for path in paths
            for state, p in enumerate(transitions[path.states[-1]])
            if p
        ]
    return paths


def messages(transitions: Rows, stationary: Row, symbols: Symbols, length: int) -> tuple[Message, ...]:
    """The messages of one length that can occur, in order, for a source that emits a symbol on each branch.

    >>> stay, move, half = Fraction(3, 4), Fraction(1, 4), Fraction(1, 2)
    >>> found = messages(((stay, move), (move, stay)), (half, half), (("A", "C"), ("C", "B")), 1)
    >>> [(each.symbols[0], str(each.probability)) for each in found]
    [('A', '3/8'), ('B', '3/8'), ('C', '1/4')]
    """
    by_symbols = defaultdict(list)
    for path in paths_of(transitions, _recurring(stationary), length):
        branches = zip(path.states, path.states[1:], strict=False)
        by_symbols[tuple(symbols[start][end] for start, end in branches)].append(path)
    return tuple(_message(emitted, paths, stationary) for emitted, paths in sorted(by_symbols.items()))


def state_messages(
    transitions: Rows, stationary: Row, names: Sequence[str], length: int
) -> tuple[Message, ...]:
    """As `messages`, for a source that emits the name of each state. A path starts at the first of them."""
    paths = paths_of(transitions, _recurring(stationary), length - 1)
    return tuple(_message(tuple(names[state] for state in path.states), [path], stationary) for path in paths)


def entropy_per_symbol(found: Sequence[Message]) -> float:
    """G_N: the entropy of all the messages of N symbols, divided by N."""
    return entropy(message.probability for message in found) / len(found[0].symbols)


def _recurring(stationary: Row) -> list[int]:
    return [state for state, p in enumerate(stationary) if p]


def _message(symbols: tuple[str, ...], paths: Sequence[Path], stationary: Row) -> Message:
    total = sum((stationary[path.states[0]] * prod(path.factors) for path in paths), Fraction())
    return Message(symbols, tuple(paths), total)
