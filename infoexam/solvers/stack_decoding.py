"""Sequential decoding by the stack algorithm, with the Fano metric for a binary symmetric channel."""

from bisect import bisect
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from math import log2
from typing import NamedTuple

from infoexam.solvers.convolutional import ERASED, Encoder, blocks, distance

MAX_EXTENSIONS = 500


class SearchTooLong(ValueError):
    """The stack algorithm has not reached the end of the tree within its limit."""


class Node(NamedTuple):
    """A path from the root: its input bits, its last output, and how many bits agree and differ."""

    inputs: str
    output: str
    state: int
    agree: int
    differ: int


class Extension(NamedTuple):
    """One step: the top path, the paths that replace it, and the stack afterwards, best first."""

    node: Node
    successors: tuple[Node, ...]
    stack: tuple[Node, ...]


@dataclass(frozen=True)
class StackSearch:
    """The working of the stack algorithm, and the message that it finds."""

    bit_metrics: tuple[float, float]
    extensions: tuple[Extension, ...]
    message: str

    @property
    def end(self) -> Node:
        return self.extensions[-1].stack[0]

    def metric(self, node: Node) -> float:
        return node.agree * self.bit_metrics[0] + node.differ * self.bit_metrics[1]


def fano_metrics(crossover: Fraction, rate: Fraction) -> tuple[float, float]:
    """The Fano metric of a bit that agrees with the received one, and of a bit that differs.

    >>> [round(metric, 2) for metric in fano_metrics(Fraction(1, 10), Fraction(1, 3))]
    [0.51, -2.66]
    """
    return log2(2 * (1 - crossover)) - rate, log2(2 * crossover) - rate


def stack_search(
    encoder: Encoder,
    received: str,
    crossover: Fraction,
    flushed: bool = True,
    favoured: Callable[[str], bool] = lambda inputs: False,
    rate: Fraction | None = None,
) -> StackSearch:
    """Decode by extending the path on top of the stack, until one reaches the end of the tree.

    Of paths with one metric, those with `favoured` inputs go on top, then the longer, then the older.
    The `rate` is the encoder's, unless puncturing has raised it.
    """
    rate = rate or encoder.rate
    # Only with puncturing can the bias of a whole path be a fraction.
    power = rate.denominator if rate != encoder.rate else 1

    @cache
    def likelihood(agree: int, differ: int) -> Fraction:
        """2 to the power of a multiple of the metric, which is rational, so that ties are exact."""
        bias = (agree + differ) * power * rate.numerator // rate.denominator
        return ((2 - 2 * crossover) ** agree * (2 * crossover) ** differ) ** power / (1 << bias)

    extensions = extend_best_paths(encoder, received, flushed, likelihood, favoured, {}, MAX_EXTENSIONS)
    message = extensions[-1].stack[0].inputs.removesuffix(encoder.tail(flushed))
    return StackSearch(fano_metrics(crossover, rate), extensions, message)


def extend_best_paths(
    encoder: Encoder,
    received: str,
    flushed: bool,
    merit: Callable[[int, int], Fraction | float],
    favoured: Callable[[str], bool],
    miscounts: Mapping[str, int],
    limit: int,
) -> tuple[Extension, ...]:
    """The steps of `stack_search`, for any `merit` of the bits that agree and differ.

    To follow a student's slip, `miscounts` adds to the bits that differ in the last branch of some paths.
    """
    words = blocks(received, encoder.n)
    stack = [Node("", "", 0, 0, 0)]
    # What the stack is sorted by, path for path.
    ranks: list[tuple[Fraction | float, bool, int]] = [(0, False, 0)]
    extensions: list[Extension] = []
    while len(stack[0].inputs) < encoder.k * len(words):
        if len(extensions) == limit:
            raise SearchTooLong
        top = stack.pop(0)
        del ranks[0]
        done = len(top.inputs) // encoder.k
        sent = encoder.n - words[done].count(ERASED)
        successors = []
        for branch in encoder.choices(top.state, len(words) - done, flushed):
            inputs = top.inputs + branch.input
            wrong = distance(branch.output, words[done]) + miscounts.get(inputs, 0)
            node = Node(inputs, branch.output, branch.end, top.agree + sent - wrong, top.differ + wrong)
            successors.append(node)
            rank = -merit(node.agree, node.differ), not favoured(inputs), -done
            place = bisect(ranks, rank)
            ranks.insert(place, rank)
            stack.insert(place, node)
        extensions.append(Extension(top, tuple(successors), tuple(stack)))
    return tuple(extensions)
