"""Trellises: one section, a message's path, and a Viterbi decoding. A long one is cut into strips."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from math import ceil
from typing import NamedTuple

from infoexam.document.drawing import BLACK, BOLD, THIN, Drawing, Label, Point
from infoexam.document.inline import Math, Mono, Rich, rich
from infoexam.figures.clearance import Clearance
from infoexam.figures.encoder_labels import EncoderLabels
from infoexam.figures.sketch import Sketch, along, label_width
from infoexam.solvers.convolutional import Branch, Encoder, Path
from infoexam.solvers.viterbi import Cost, Decoding

MAX_TRELLIS_BRANCHES = 32
MAX_TRELLIS_STEPS = 36
ROOM = 150.0
NODE_RADIUS = 2.3
SMALL = 8
STRETCH = 1.25
GREY = 0.45
CROSS = 0.9
LANE = 4.2
# The distance between lanes, how far from its node one starts, and its length when empty.
LANE_GAP = 3.6
LANE_CLEARANCE, LANE_LENGTH = 1.3, 2.1

Rows = Mapping[str, Sequence[str]]


@dataclass(frozen=True)
class _Edge:
    branch: Branch
    label: Rich = ()
    bold: bool = False
    faint: bool = False
    crossed: bool = False


@dataclass(frozen=True)
class _Grid:
    """The distance between two steps, and between two states.

    With `lanes`, each branch leaves and enters its nodes along a lane of its own, where nothing crosses it.
    A node that holds a metric reaches `node` to each side.
    """

    step: float
    row: float
    lanes: bool = False
    node: float = NODE_RADIUS


class _Course(NamedTuple):
    """How a branch runs within its step, with its label near the start and its cross near the end."""

    points: tuple[Point, ...]
    label: Point
    cross: Point


def trellis_section(labels: EncoderLabels) -> Drawing:
    """Draw one section of a trellis: every branch from a present state, with its input and output."""
    sketch, encoder = Sketch(), labels.encoder
    ways = 1 << encoder.k
    row, width = LANE * ways + 2, 85
    # Each branch starts along a lane of its own, so that no label lies where branches cross.
    lane_end = 6 + label_width(rich(Mono("0" * (encoder.k + 1 + encoder.n))), SMALL)
    for state, branches in enumerate(encoder.leaving):
        y = state * row
        for place, branch in enumerate(branches):
            lane = y + LANE * (place - (ways - 1) / 2)
            points = (0, y), (4, lane), (lane_end, lane), (width, branch.end * row)
            sketch.line(*points, dashed=branch.input == "1")
            sketch.label_right_of((5, lane - 1.7), Mono(f"{branch.input}/{branch.output}"), SMALL)
        sketch.dot((0, y))
        sketch.dot((width, y))
        sketch.label_left_of((-2, y), labels.state_with_bits(state))
        sketch.label_right_of((width + 2, y), labels.state_with_bits(state))
    sketch.label((0, -row / 2 - 3.5), "Present state", 8)
    sketch.label((width, -row / 2 - 3.5), "Next state", 8)
    return sketch.drawing()


def path_trellis(labels: EncoderLabels, path: Path, flushed: bool = True) -> list[Drawing]:
    """Draw the trellis from the zero state with one path bold, its inputs above and its outputs below."""
    encoder = labels.encoder
    steps = []
    states = {0}
    for done, taken in enumerate(path):
        branches: list[Branch] = []
        for state in sorted(states):
            branches += encoder.choices(state, len(path) - done, flushed)
        steps.append([_Edge(branch, bold=branch == taken, faint=branch != taken) for branch in branches])
        states = {branch.end for branch in branches}
    step = max(12.5, min(18.0, ROOM / len(path)), 2.2 * encoder.n)
    grid = _Grid(step, row=9 if encoder.states <= 4 else 6)
    above = {"Input": [branch.input for branch in path]}
    below = {"Output": [branch.output for branch in path]}
    return list(_strips(labels, grid, steps, None, above, below))


def labelled_trellis(labels: EncoderLabels, depth: int) -> list[Drawing]:
    """Draw `depth` steps from the zero state. A branch shows its output, and any input of several bits."""
    encoder = labels.encoder

    def edge(branch: Branch) -> _Edge:
        return _Edge(
            branch, rich(Mono(branch.output if encoder.k == 1 else f"{branch.input}/{branch.output}"))
        )

    steps, states = [], {0}
    for _ in range(depth):
        steps.append([edge(branch) for state in sorted(states) for branch in encoder.leaving[state]])
        states = {each.branch.end for each in steps[-1]}
    in_lanes = _Grid(
        37.5 if len(encoder.branches) <= 16 else 50, LANE_GAP * (1 << encoder.k) + 2.4, lanes=True
    )
    return list(_strips(labels, _Grid(30, 14) if shows_outputs(encoder) else in_lanes, steps, None, {}, {}))


def shows_outputs(encoder: Encoder) -> bool:
    """Whether a Viterbi trellis has room for each branch's output beside its metric."""
    return len(encoder.branches) <= 8 and encoder.n <= 3


def viterbi_trellis(
    labels: EncoderLabels, decoding: Decoding, heads: Sequence[str] = (), write: Callable[[Cost], str] = str
) -> list[Drawing]:
    """Draw a Viterbi decoding, with the survivor bold and the dropped paths crossed.

    Path metrics are in the nodes, and branch metrics on the branches, each as `write` has it. `heads` say
    what was received at each step, if that is not bits.
    """
    encoder = decoding.encoder
    is_hard = isinstance(decoding.received, str)
    with_outputs = shows_outputs(encoder) and is_hard
    steps = []
    metrics = [{0: "0"}]
    for column, taken in zip(decoding.columns, decoding.survivor, strict=True):
        edges = []
        for arrivals in column.values():
            for rank, (_, branch, cost) in enumerate(arrivals):
                # Without brackets, the line before a soft metric would look like a minus sign.
                metric = write(cost) if is_hard and not with_outputs else f"({write(cost)})"
                label = rich(Mono(branch.output + metric if with_outputs else metric))
                dropped = rank > 0
                edges.append(_Edge(branch, label, bold=branch == taken, faint=dropped, crossed=dropped))
        steps.append(edges)
        metrics.append(
            {state: write(arrivals[0].total).replace("-", "−") for state, arrivals in column.items()}
        )
    above = {"Received": heads or list(map(str, decoding.words))}
    below = {
        "Decoded": [branch.output for branch in decoding.survivor],
        "Input": [branch.input for branch in decoding.survivor],
    }
    grid = _viterbi_grid(encoder) if is_hard else _soft_grid(encoder, steps, metrics, heads)
    return list(_strips(labels, grid, steps, metrics, above, below))


def _soft_grid(
    encoder: Encoder,
    steps: Sequence[Sequence[_Edge]],
    metrics: Sequence[Mapping[int, str]],
    heads: Sequence[str],
) -> _Grid:
    """With room for metrics that have decimals, and for the received values above each step."""
    node = max(label_width(rich(metric), SMALL) for column in metrics for metric in column.values()) / 2 + 0.8
    label = max(label_width(edge.label, SMALL) for edges in steps for edge in edges)
    head = max(label_width(rich(Mono(each))) for each in heads)
    crossing = 17 if len(encoder.branches) <= 16 else 37
    step = min(ROOM, max(2 * node + label + crossing + 3, head + 4))
    return _Grid(step, LANE_GAP * (1 << encoder.k) + 3, lanes=True, node=max(node, NODE_RADIUS))


def _viterbi_grid(encoder: Encoder) -> _Grid:
    """The more branches cross, the more room their labels need."""
    if shows_outputs(encoder) and encoder.n == 2:
        return _Grid(30, 15)
    if shows_outputs(encoder):
        return _Grid(37.5, 12, lanes=True)
    step = 30 if len(encoder.branches) <= 16 else 50
    return _Grid(step, LANE_GAP * (1 << encoder.k) + 2.4, lanes=True)


def _strips(
    labels: EncoderLabels,
    grid: _Grid,
    steps: Sequence[Sequence[_Edge]],
    metrics: Sequence[Mapping[int, str]] | None,
    above: Rows,
    below: Rows,
) -> Iterator[Drawing]:
    """Strips of nearly equal length. Each repeats the last nodes of the one before."""
    most_steps = int(ROOM / grid.step + 1e-9)
    strips = ceil(len(steps) / most_steps)
    size = ceil(len(steps) / strips)
    grid = replace(grid, step=min(ROOM / size, STRETCH * grid.step))
    margin = _lane(0, 1 << labels.encoder.k) if grid.lanes else 0
    head, foot = margin - 5.5, (labels.encoder.states - 1) * grid.row + 6.5 - margin
    rows = [(head - 5 - 5 * i, *row) for i, row in enumerate(above.items())]
    rows += [(foot + 5 * i, *row) for i, row in enumerate(below.items())]
    for first in range(0, len(steps), size):
        own = steps[first : first + size]
        sketch = _strip(labels, grid, own, metrics and metrics[first : first + size + 1])
        for time in range(len(own) + 1):
            sketch.label((time * grid.step, head), Math(f"t_{{{first + time}}}"), 8)
        for y, title, words in rows:
            sketch.label_left_of((-4, y), title, 8)
            for time, word in enumerate(words[first : first + size]):
                sketch.label(((time + 0.5) * grid.step, y), Mono(word))
        yield sketch.drawing()


def _strip(
    labels: EncoderLabels,
    grid: _Grid,
    steps: Sequence[Sequence[_Edge]],
    metrics: Sequence[Mapping[int, str]] | None,
) -> Sketch:
    sketch, encoder = Sketch(), labels.encoder
    widest = max(label_width(edge.label, SMALL) for edges in steps for edge in edges)
    courses = _in_lanes(encoder, grid, widest) if grid.lanes else _straight(encoder, grid, widest)
    written = []
    for time, edges in enumerate(steps):
        left = time * grid.step
        for edge in sorted(edges, key=lambda edge: not edge.faint):
            branch = edge.branch
            points = [(left + x, y) for x, y in courses[branch].points]
            grey = GREY if edge.faint else BLACK
            width = BOLD if edge.bold else THIN
            if grid.lanes and branch.input == "1":
                # A dash before the metric would look like a minus sign.
                sketch.line(*points[:3], width=width, grey=grey)
                points = points[2:]
            sketch.line(*points, dashed=branch.input == "1", width=width, grey=grey)
            if edge.label:
                x, y = courses[branch].label
                written.append(Label((left + x, y), edge.label, "centre", SMALL, backdrop=True))
            if edge.crossed:
                x, y = courses[branch].cross
                for slant in (CROSS, -CROSS):
                    sketch.line((left + x - CROSS, y - slant), (left + x + CROSS, y + slant), width=0.35)
    sketch.add(*written)
    for state in range(encoder.states):
        y = state * grid.row
        sketch.label_left_of((-grid.node - 1.7, y), labels.state_with_bits(state), 8)
        for time in range(len(steps) + 1):
            if metrics and state in metrics[time]:
                _node(sketch, (time * grid.step, y), grid.node, metrics[time][state])
            else:
                sketch.dot((time * grid.step, y), 0.35 if metrics else 0.6)
    return sketch


def _node(sketch: Sketch, centre: Point, reach: float, metric: str) -> None:
    """A circle, or a box where metrics are too long for one."""
    if reach > NODE_RADIUS:
        sketch.box(centre, (2 * reach, 2 * NODE_RADIUS))
    else:
        sketch.circle(centre, NODE_RADIUS)
    sketch.label(centre, metric, SMALL)


def _lane(place: int, count: int) -> float:
    """How far below its node one of so many lanes runs."""
    return LANE_GAP * (place - (count - 1) / 2)


def _in_lanes(encoder: Encoder, grid: _Grid, width: float) -> dict[Branch, _Course]:
    """The lanes of a node are in the order of the states that they lead to, so they part without crossing."""
    lane_start = grid.node + LANE_CLEARANCE
    label_end, cross_end = lane_start + LANE_LENGTH + width, grid.step - lane_start
    cross_start = cross_end - LANE_LENGTH - 2 * CROSS
    courses = {}
    for branch in encoder.branches:
        leaving = sorted(each.end for each in encoder.leaving[branch.start])
        entering = [each.start for each in encoder.branches if each.end == branch.end]
        start, end = branch.start * grid.row, branch.end * grid.row
        first = start + _lane(leaving.index(branch.end), len(leaving))
        last = end + _lane(entering.index(branch.start), len(entering))
        lanes = (lane_start, first), (label_end, first), (cross_start, last), (cross_end, last)
        label, cross = along(*lanes[:2], 0.5), along(*lanes[2:], 0.5)
        courses[branch] = _Course(((0, start), *lanes, (grid.step, end)), label, cross)
    return courses


@lru_cache(maxsize=64)
def _straight(encoder: Encoder, grid: _Grid, width: float) -> dict[Branch, _Course]:
    """Straight branches, with clear places on them for any labels of this width."""
    lines = [((0.0, b.start * grid.row), (grid.step, b.end * grid.row)) for b in encoder.branches]
    if not width:
        return {branch: _Course(line, *line) for branch, line in zip(encoder.branches, lines, strict=True)}
    clearance = Clearance(lines)
    for state in range(encoder.states):
        for x in (0, grid.step):
            clearance.reserve((x, state * grid.row), (2 * NODE_RADIUS, 2 * NODE_RADIUS))
    shares = [step / 50 for step in range(5, 46)]
    choices = [[along(start, end, share) for share in shares] for start, end in lines]
    label_size, cross_size = (width + 0.4, 2.8), (2.4 * CROSS, 2.4 * CROSS)
    labels = [clearance.place(i, own, label_size) for i, own in enumerate(choices)]
    crosses = [clearance.place(i, own[::-1], cross_size) for i, own in enumerate(choices)]
    return dict(zip(encoder.branches, map(_Course, lines, labels, crosses), strict=True))
