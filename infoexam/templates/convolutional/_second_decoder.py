"""Decoding by searches of the code tree, so that `infoexam verify` can check the solvers' keys.

Nothing here may use a solver: a fault that both sides shared would go unseen.
"""

import heapq
from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import log2, prod

from infoexam.templates.convolutional._second_method import Convolution

Costs = tuple[Fraction | int, Fraction | int]
"""What one received bit or value costs a path that sent a 0 there, and one that sent a 1."""


def hard_costs(received: str) -> list[Costs]:
    """A bit that differs costs 1."""
    return [(int(bit), 1 - int(bit)) for bit in received]


def soft_costs(values: Sequence[Fraction], levels: tuple[Fraction, Fraction], metric: str) -> list[Costs]:
    """A correlation is negated, so that less is always better."""

    def cost(value: Fraction, level: Fraction) -> Fraction:
        gap = max(value, level) - min(value, level)
        return {"squared": gap * gap, "absolute": gap, "correlation": -value * level}[metric]

    return [(cost(value, levels[0]), cost(value, levels[1])) for value in values]


class ReceivedTree:
    """The code tree, with each branch held against a received word. A path is named by its input bits."""

    def __init__(self, code: Convolution, received: Sequence[Costs], flushed: bool) -> None:
        self._code = code
        # For each step, the costs of each output that was sent.
        self._steps: list[dict[int, Costs]] = []
        waiting = list(received)
        while waiting:
            first = len(self._steps) * code.n
            self._steps.append(
                {adder: waiting.pop(0) for adder in range(code.n) if code.is_sent(first + adder)}
            )
        self.depth = len(self._steps)
        self._path_bits = code.k * self.depth
        self._message_bits = code.k * (self.depth - code.tail_steps(flushed))

    def _successors(self, path: str) -> list[str]:
        in_tail = len(path) >= self._message_bits
        blocks = self._code.blocks[:1] if in_tail else self._code.blocks
        return [path + block for block in blocks]

    def _last_costs(self, path: str) -> list[tuple[Fraction | int, Fraction | int]]:
        """For each bit sent by a path's last branch, its cost and the least that any bit has there."""
        output, step = self._code.last_output(path), self._steps[len(path) // self._code.k - 1]
        return [(costs[int(output[adder])], min(costs)) for adder, costs in step.items()]

    def _nearest_first(self) -> Iterator[tuple[str, Fraction | int]]:
        """The nearest path into each node, and its cost, by always extending the path that has lost least."""
        waiting: list[tuple[Fraction | int, str, Fraction | int]] = [(0, "", 0)]
        seen = set()
        while waiting:
            lost, path, total = heapq.heappop(waiting)
            node = len(path), self._code.state_after(path)
            if node in seen:
                continue
            seen.add(node)
            yield path, total
            for longer in self._successors(path) if len(path) < self._path_bits else ():
                cost, least = map(sum, zip(*self._last_costs(longer), strict=True))
                heapq.heappush(waiting, (lost + cost - least, longer, total + cost))

    def nearest(self) -> tuple[str, Fraction | int]:
        """The message whose codeword is nearest, and how near."""
        path, cost = next(each for each in self._nearest_first() if len(each[0]) == self._path_bits)
        return path[: self._message_bits], cost

    def nearest_in_zero_state(self) -> tuple[Fraction | int, ...]:
        """For each step, how near a path can be that leaves the registers clear."""
        found = {len(path): cost for path, cost in self._nearest_first() if not self._code.state_after(path)}
        return tuple(found[bits] for bits in sorted(found) if bits)

    def nearest_at_end(self) -> tuple[Fraction | int, ...]:
        """For each state in turn, how near a whole path can be that ends there."""
        ends = ((path, cost) for path, cost in self._nearest_first() if len(path) == self._path_bits)
        return tuple(cost for _, cost in sorted((self._code.state_after(path), cost) for path, cost in ends))

    def likeliest_first(self, crossover: Fraction) -> tuple[str, float]:
        """The message that is reached by always extending the likeliest path, and that path's Fano metric.

        A path's odds are its chance and that of the bits received along it, over the chance of those bits
        as coin tosses. They are raised to the rate's denominator, to keep them exact.
        """
        message_bits, code_bits = self._code.rate.as_integer_ratio()
        by_error = [(2 * chance) ** code_bits / 2**message_bits for chance in (1 - crossover, crossover)]
        odds = {"": Fraction(1)}
        while True:
            best = max(odds, key=lambda path: (odds[path], len(path)))
            so_far = odds.pop(best)
            if len(best) == self._path_bits:
                logarithm = log2(so_far.numerator) - log2(so_far.denominator)
                return best[: self._message_bits], logarithm / code_bits
            for path in self._successors(best):
                odds[path] = so_far * prod(by_error[int(error)] for error, _ in self._last_costs(path))
