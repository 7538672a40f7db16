"""The drawings that can be asked of any encoder: which fit a page, their model figures and their rubrics."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from math import ceil

from infoexam.extension import Figure, Given, Part, Values, drawing_part, whole
from infoexam.figures.encoder_labels import EncoderLabels, taps_of
from infoexam.figures.encoder_tree import MOST_FULL_LEAVES, encoder_tree, full_levels
from infoexam.figures.state_diagram import MAX_DIAGRAM_BRANCHES
from infoexam.figures.trellis import MAX_TRELLIS_BRANCHES, labelled_trellis
from infoexam.solvers.convolutional import Branch, Path

# A rubric shares the branches among at most this many lines.
BRANCH_LINES = 4
MAX_TREE_BRANCHES = 512
MOST_BRANCHES = {
    "draw_state_diagram": MAX_DIAGRAM_BRANCHES,
    "draw_tree": MAX_TREE_BRANCHES,
    "draw_trellis": MAX_TRELLIS_BRANCHES,
}
STATE_DRAWINGS = tuple(MOST_BRANCHES)

TREE_DEPTH = Given("tree_depth", "the levels of the code tree to draw", whole(1, 5), optional=True)
TRELLIS_DEPTH = Given("trellis_depth", "the stages of the trellis to draw", whole(1, 12), optional=True)


def can_be_drawn(parts: Collection[str], branches: int) -> bool:
    """Whether the drawings among these parts fit a page, for an encoder with so many branches."""
    return all(branches <= MOST_BRANCHES.get(part, branches) for part in parts)


@dataclass(frozen=True)
class EncoderDrawings:
    """One encoder's drawings. The depths are those to which its tree and its trellis are asked for."""

    labels: EncoderLabels
    tree_depth: int
    trellis_depth: int

    @classmethod
    def of(cls, labels: EncoderLabels, given: Values) -> "EncoderDrawings":
        """By default the trellis goes on until it is full, since it then repeats."""
        encoder = labels.encoder
        levels = given.get(TREE_DEPTH) or full_levels(encoder)
        if 1 << encoder.k * levels > MOST_FULL_LEAVES:
            most = full_levels(encoder, MOST_FULL_LEAVES)
            raise TREE_DEPTH.error(f"must be at most {most} for {encoder.k} inputs, not {levels}")
        return cls(labels, levels, given.get(TRELLIS_DEPTH) or encoder.memory + 1)

    def parts(self, *names: str) -> Iterator[Part]:
        """Those of the named drawings that fit a page."""
        encoder = self.labels.encoder
        return (drawing_part(name) for name in names if can_be_drawn([name], encoder.states << encoder.k))

    def tree(self, path: Path = (), flushed: bool = True) -> Figure:
        drawing = encoder_tree(self.labels, path, flushed, self.tree_depth)
        return Figure(drawing, description="Code tree")

    def trellis(self) -> list[Figure]:
        drawings = labelled_trellis(self.labels, self.trellis_depth)
        return [Figure(drawing, description="Trellis with each branch's output") for drawing in drawings]

    def stages(self, adder: int) -> list[int]:
        """The stages that an adder takes, counted from 1 at the current input."""
        return [delay + 1 for _, delay in taps_of(self.labels.encoder, adder)]

    def tree_levels(self) -> list[list[Branch]]:
        """The branches of each level of the tree, from the top."""
        encoder = self.labels.encoder
        levels, tips = [], [0]
        for _ in range(self.tree_depth):
            levels.append([branch for state in tips for branch in encoder.leaving[state]])
            tips = [branch.end for branch in levels[-1]]
        return levels

    def state_groups(self, depth: int | None = None) -> list[list[int]]:
        """The states, or those that are left within `depth` steps, in a group for each line of a rubric."""
        encoder = self.labels.encoder
        left = {0}
        for _ in range(encoder.memory if depth is None else depth - 1):
            left |= {branch.end for state in left for branch in encoder.leaving[state]}
        states, size = sorted(left), ceil(len(left) / BRANCH_LINES)
        return [states[first : first + size] for first in range(0, len(states), size)]
