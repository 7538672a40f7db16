"""What the solution of a sequential decoding shows: its metrics, its stack and its tree."""

from collections.abc import Sequence

from infoexam.extension import (
    CellLike,
    Figure,
    Math,
    Mono,
    Rich,
    Table,
    operands,
    rich,
    table,
)
from infoexam.figures.encoder_tree import MAX_LEAVES, MAX_LEVELS, explored_leaves, explored_tree
from infoexam.solvers.convolutional import ERASED, distance
from infoexam.solvers.stack_decoding import Node, StackSearch
from infoexam.templates.convolutional._decoding_template import DecodingProblem

MAX_LISTED_STEPS = 60
MAX_LISTED_PATHS = 12


def tree_fits(search: StackSearch, steps: int) -> bool:
    """Whether the explored tree can be drawn."""
    return steps <= MAX_LEVELS and explored_leaves(search) <= MAX_LEAVES


class StackWorking(DecodingProblem):
    """The base of the sequential decoding problem, whose `solve` sets these."""

    work: StackSearch
    codeword: str
    word: str
    """The received word, with a mark for each bit that was not sent."""

    def _branch_errors(self) -> list[tuple[int, int]]:
        """For each branch of the path, how many bits were sent, and how many of them differ."""
        pairs = zip(self.blocks_of(self.codeword), self.blocks_of(self.word), strict=True)
        return [(len(got) - got.count(ERASED), distance(sent, got)) for sent, got in pairs]

    def _branch_metric(self, sent: int, differ: int) -> float:
        agreeing, differing = self.work.bit_metrics
        return (sent - differ) * agreeing + differ * differing

    def summed_bit_metrics(self) -> list[str]:
        """The bit metrics, with the digits that a calculator needs to repeat the path's metric."""
        end = self.work.end
        return operands(
            self.work.bit_metrics, lambda agreeing, differing: end.agree * agreeing + end.differ * differing
        )

    def branch_metrics(self) -> Table:
        sizes = sorted({sent for sent, _ in self._branch_errors()}, reverse=True)
        counts = range(sizes[0] + 1)
        rows: list[list[CellLike]] = [["Bits that differ", *counts]]
        for sent in sizes:
            values = [
                Math(f"{self._branch_metric(sent, each):.3f}") if each <= sent else "" for each in counts
            ]
            rows.append([f"Branch metric, {sent} sent" if self.punctured else "Branch metric", *values])
        return table(None, rows)

    def stack_table(self) -> Table | None:
        if len(self.work.extensions) > MAX_LISTED_STEPS:
            return None
        rows: list[list[CellLike]] = []
        for step, (node, _, stack) in enumerate(self.work.extensions, 1):
            extended: CellLike = Mono(node.inputs) if node.inputs else "root"
            rows.append([step, extended, self._listed(stack)])
        header = ["Step", "Extended", "Stack afterwards, best first"]
        return table(header, rows, align="cll", widths=(0.08, 0.17, 0.75))

    def _listed(self, stack: Sequence[Node]) -> Rich:
        listed = self._entry(stack[0])
        for node in stack[1:MAX_LISTED_PATHS]:
            listed = rich(listed, ",  ", self._entry(node))
        return rich(listed, ", …") if len(stack) > MAX_LISTED_PATHS else listed

    def _entry(self, node: Node) -> Rich:
        return rich(Mono(node.inputs), f"\u00a0({self.work.metric(node):.2f})".replace("-", "−"))

    def returns(self) -> list[int]:
        """The steps at which the decoder gives up the path that it has just extended."""
        steps = self.work.extensions
        return [i + 1 for i in range(1, len(steps)) if steps[i].node not in steps[i - 1].successors]

    def tree(self) -> Figure | None:
        """The part of the code tree that was explored, or None if it is too large to draw."""
        if not tree_fits(self.work, self.steps):
            return None
        return Figure(explored_tree(self.work, self.encoder, self.word), description="The explored tree")
