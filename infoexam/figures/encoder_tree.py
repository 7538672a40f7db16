"""The code tree of a convolutional encoder, and the part of it that a sequential decoder explores."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from infoexam.document.drawing import BOLD, THIN, WHITE, Circle, Drawing, Point
from infoexam.document.inline import Math, Mono, Rich, rich
from infoexam.figures.encoder_labels import EncoderLabels
from infoexam.figures.sketch import Sketch, label_width
from infoexam.notation import Notation
from infoexam.solvers.convolutional import Encoder, Path, blocks, input_of
from infoexam.solvers.stack_decoding import StackSearch

MAX_LEVELS = 12
MAX_LEAVES = 26
FULL_LEAVES = 16
ROOM = 158.0
SIZE = 8


@dataclass(frozen=True)
class _Limb:
    """What is written above and below a branch, and in a circle at its end."""

    above: Rich
    below: Rich = ()
    number: int = 0


def full_levels(encoder: Encoder) -> int:
    """How many levels of the code tree are drawn with every branch."""
    return (FULL_LEAVES.bit_length() - 1) // encoder.k


def encoder_tree(encoder: Encoder, notation: Notation, path: Path = (), flushed: bool = True) -> Drawing:
    """Each branch has its output and its end state. Past the first levels, only the bold path is followed."""
    labels, taken = EncoderLabels(encoder, notation), input_of(path[:MAX_LEVELS])
    levels = min(len(path), MAX_LEVELS) or full_levels(encoder)
    limbs, ends = {}, {"": 0}
    for level in range(levels):
        if level >= full_levels(encoder):
            ends = {inputs: state for inputs, state in ends.items() if taken.startswith(inputs)}
        branches = {
            inputs + branch.input: branch
            for inputs, state in ends.items()
            for branch in encoder.choices(state, len(path) - level, flushed and bool(path))
        }
        for inputs, branch in branches.items():
            limbs[inputs] = _Limb(rich(Mono(branch.output), "\u00a0", Math(labels.state(branch.end))))
        ends = {inputs: branch.end for inputs, branch in branches.items()}
    return _tree(limbs, encoder.k, taken, 5.2, _Limb(rich(Math(labels.state(0)))))


def explored_leaves(search: StackSearch) -> int:
    return len(search.extensions[-1].stack)


def explored_tree(search: StackSearch, encoder: Encoder, received: str) -> Drawing:
    """Outputs above the branches, path metrics below, and the nodes numbered as they were extended."""
    order = {each.node.inputs: number for number, each in enumerate(search.extensions, 1)}
    limbs = {
        node.inputs: _Limb(
            rich(Mono(node.output)), rich(Math(f"{search.metric(node):.2f}")), order.get(node.inputs, 0)
        )
        for each in search.extensions
        for node in each.successors
    }
    return _tree(limbs, encoder.k, search.end.inputs, 8.2, _Limb((), (), 1), blocks(received, encoder.n))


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
            circles.add(Circle((x, y), 2.1, WHITE, 0.3))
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
