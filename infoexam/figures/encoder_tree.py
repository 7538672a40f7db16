"""The code tree of a convolutional encoder, and the part of it that a sequential decoder explores."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from infoexam.document.drawing import BOLD, THIN, Drawing, Point
from infoexam.document.inline import Math, Mono, Rich, rich
from infoexam.figures.encoder_labels import EncoderLabels
from infoexam.figures.sketch import Sketch, label_width
from infoexam.solvers.convolutional import Encoder, Path, blocks, input_of
from infoexam.solvers.stack_decoding import StackSearch

MAX_LEVELS = 12
MAX_LEAVES = 26
FULL_LEAVES = 16
MOST_FULL_LEAVES = 32
ROOM = 158.0
SIZE = 8


@dataclass(frozen=True)
class _Limb:
    """What is written above and below a branch, and in a circle at its end."""

    above: Rich
    below: Rich = ()
    number: int = 0


def full_levels(encoder: Encoder, leaves: int = FULL_LEAVES) -> int:
    """How many levels of the code tree are drawn with every branch."""
    return (leaves.bit_length() - 1) // encoder.k


def encoder_tree(labels: EncoderLabels, path: Path = (), flushed: bool = True, depth: int = 0) -> Drawing:
    """Draw an encoder's code tree, with the output and the end state on each branch.

    A `path` is drawn bold, and past the first levels it alone is followed. With a `depth`, that many
    levels have every branch, even where the path is shorter or in its tail.
    """
    encoder = labels.encoder
    full = depth or full_levels(encoder)
    taken = input_of(path[:MAX_LEVELS])
    levels = max(depth, min(len(path), MAX_LEVELS)) if path else full
    limbs = {}
    tips = {"": 0}  # the state that each input so far leads to
    for level in range(levels):
        if level >= full:
            tips = {inputs: state for inputs, state in tips.items() if taken.startswith(inputs)}
        grown = {}
        for inputs, state in tips.items():
            for branch in encoder.choices(
                state, len(path) - level, flushed and bool(path) and level >= depth
            ):
                label = rich(Mono(branch.output), "\u00a0", labels.name(branch.end))
                limbs[inputs + branch.input] = _Limb(label)
                grown[inputs + branch.input] = branch.end
        tips = grown
    return _tree(limbs, encoder.k, taken, row=5.2, root=_Limb(labels.name(0)))


def explored_leaves(search: StackSearch) -> int:
    """How many rows the tree of a search takes, to compare with `MAX_LEAVES`."""
    return len(search.extensions[-1].stack)


def explored_tree(search: StackSearch, encoder: Encoder, received: str) -> Drawing:
    """Draw the part of the code tree that the stack algorithm explored.

    Outputs are above the branches, path metrics below, and the nodes are numbered as they were extended.
    """
    order = {each.node.inputs: number for number, each in enumerate(search.extensions, 1)}
    limbs = {}
    for extension in search.extensions:
        for node in extension.successors:
            metric = Math(f"{search.metric(node):.2f}")
            limbs[node.inputs] = _Limb(rich(Mono(node.output)), rich(metric), order.get(node.inputs, 0))
    heads = blocks(received, encoder.n)
    return _tree(limbs, encoder.k, search.end.inputs, row=8.2, root=_Limb((), number=1), heads=heads)


def _tree(
    limbs: Mapping[str, _Limb], k: int, taken: str, row: float, root: _Limb, heads: Sequence[str] = ()
) -> Drawing:
    """`limbs` are keyed by their inputs from the root. The lower input is the upper branch."""
    sketch, circles = Sketch(), Sketch()
    least = max(label_width(text, SIZE) for limb in limbs.values() for text in (limb.above, limb.below))
    step = max(least + (4.4 if heads else 2), min(24.0, ROOM * k / max(map(len, limbs))))
    rows = iter(range(len(limbs)))

    def place(inputs: str) -> Point:
        children = sorted(child for child in limbs if child[:-k] == inputs)
        ends = [place(child) for child in children]
        x = len(inputs) // k * step
        y = (ends[0][1] + ends[-1][1]) / 2 if ends else next(rows) * row
        for child, end in zip(children, ends, strict=True):
            corner = [(x, end[1])] if end[1] != y else []
            width = BOLD if taken.startswith(child) else THIN
            sketch.line((x, y), *corner, end, dashed=k == 1 and child[-1] == "1", width=width)
            sketch.label((x + step / 2, end[1] - 2.1), limbs[child].above, SIZE)
            if limbs[child].below:
                sketch.label((x + step / 2, end[1] + 2.1), limbs[child].below, SIZE)
        if number := limbs.get(inputs, root).number:
            circles.circle((x, y), 2.1)
            circles.label((x, y), str(number), 7.5)
        else:
            circles.dot((x, y))
        return x, y

    _, y = place("")
    if root.above:
        sketch.label_left_of((-1.5, y), root.above)
    if heads:
        sketch.label_left_of((1, -9), "Received", 8)
    for level, word in enumerate(heads):
        sketch.label(((level + 0.5) * step, -9), Mono(word))
    sketch.add(*circles.shapes)
    return sketch.drawing()
