"""The tree of a Markov source: from each state at the left, every way on for some steps."""

from collections.abc import Sequence
from itertools import count

from infoexam.document.drawing import Drawing, Point
from infoexam.document.inline import Rich
from infoexam.figures.edge_labels import SIZE
from infoexam.figures.sketch import Sketch, label_width

LEAF_GAP = 7.5
FORK = 7.0
NODE_HEIGHT = 5.0


def markov_tree(labels: Sequence[Sequence[Rich | None]], states: Sequence[Rich], depth: int) -> Drawing:
    """Draw the trees one above another. `labels` has a row for each state, with None for no transition."""
    node = max(NODE_HEIGHT, *(label_width(name) + 2.5 for name in states))
    level = node + FORK + 5 + max(label_width(label, SIZE) for row in labels for label in row if label)
    sketch, leaves = Sketch(), count()

    def branch_out(state: int, steps: int) -> Point:
        """Draw a node and all that follows it, and return its place."""
        onward = [(end, label) for end, label in enumerate(labels[state]) if label and steps < depth]
        children = [branch_out(end, steps + 1) for end, _ in onward]
        x = steps * level
        y = (children[0][1] + children[-1][1]) / 2 if children else LEAF_GAP * next(leaves)
        for (child_x, child_y), (_, label) in zip(children, onward, strict=True):
            bend = x + node / 2 + FORK
            sketch.arrow((x + node / 2, y), (bend, child_y), (child_x - node / 2, child_y))
            sketch.label_right_of((bend + 1, child_y - 2.1), label, SIZE)
        sketch.box((x, y), (node, NODE_HEIGHT), states[state])
        return x, y

    for state in range(len(states)):
        branch_out(state, 0)
    return sketch.drawing()
