from fractions import Fraction
from itertools import combinations, pairwise
from math import ceil, dist
from random import Random

import pytest

from infoexam.document.drawing import BOLD, Circle, Curve, Label, Line
from infoexam.document.plain import plain_text
from infoexam.figures.convolutional_encoder import encoder_circuit
from infoexam.figures.encoder_labels import EncoderLabels
from infoexam.figures.encoder_tree import encoder_tree, explored_tree
from infoexam.figures.sketch import ADDER_RADIUS, MM_PER_POINT, along, label_width
from infoexam.figures.state_diagram import state_diagram
from infoexam.figures.trellis import labelled_trellis, path_trellis, trellis_section, viterbi_trellis
from infoexam.notation import STYLES
from infoexam.solvers.convolutional import encoder_from
from infoexam.solvers.stack_decoding import stack_search
from infoexam.solvers.viterbi import viterbi
from tests.support.encoders import random_bits

NOTATION = STYLES["lsb-first"]
CODES = ["11,10", "111,101", "111,101,110", "1111,1101", "1111,1011,1101", "11,01,11;01,10,10"]


def shapes(drawings, kind):
    return [shape for drawing in drawings for shape in drawing.shapes if isinstance(shape, kind)]


def overlap(first, second):
    def box(label):
        width, half = label_width(label.content, label.size), 0.42 * label.size * MM_PER_POINT
        left = label.at[0] - width * {"left": 0, "centre": 0.5, "right": 1}[label.align]
        return left, left + width, label.at[1] - half, label.at[1] + half

    a, b = box(first), box(second)
    return a[0] < b[1] and b[0] < a[1] and a[2] < b[3] and b[2] < a[3]


@pytest.mark.parametrize("generators", CODES)
def test_twelve_steps_fit_the_line_with_no_label_on_another(generators):
    encoder, rng = encoder_from(generators), Random(1)
    message = random_bits(rng, (12 - encoder.memory) * encoder.k)
    path, word = encoder.path(message), encoder.encode(message)
    names = EncoderLabels(encoder, NOTATION)
    short = encoder.encode(message[:10])
    for drawing in [
        encoder_circuit(encoder, NOTATION),
        state_diagram(names),
        trellis_section(names),
        encoder_tree(names, path),
        explored_tree(stack_search(encoder, short, Fraction(1, 10)), encoder, short),
        *path_trellis(names, path),
        *labelled_trellis(names, 12),
        *viterbi_trellis(names, viterbi(encoder, random_bits(rng, len(word)))),
    ]:
        labels = shapes([drawing], Label)
        assert min(label.size for label in labels) * min(1, 174 / drawing.width) >= 7
        assert drawing.height < 240
        assert [pair for pair in combinations(labels, 2) if overlap(*pair)] == []


def on_label(point, label):
    """Whether a point is within a centred label's box."""
    width, half = label_width(label.content, label.size) / 2, 0.42 * label.size * MM_PER_POINT
    return abs(point[0] - label.at[0]) < width and abs(point[1] - label.at[1]) < half


def passes_through(line, label):
    x = label.at[0]
    segments = [ends for ends in pairwise(line.points) if ends[0][0] - 6 < x < ends[1][0] + 6]
    return any(
        on_label(along(start, end, step / count), label)
        for start, end in segments
        for count in [ceil(3 * dist(start, end))]
        for step in range(count + 1)
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    "generators", [*CODES, "111,101,110,011", "11101,10011", "111,011,101;01,10,11", "11,10,01,11,10,01"]
)
@pytest.mark.parametrize("steps", [7, 36])
def test_a_branchs_metric_lies_on_that_branch_alone_and_clear_of_every_other_label(generators, steps):
    encoder = encoder_from(generators)
    drawings = viterbi_trellis(
        EncoderLabels(encoder, NOTATION), viterbi(encoder, random_bits(Random(2), steps * encoder.n))
    )
    for drawing in drawings[0], drawings[len(drawings) // 2], drawings[-1]:
        labels, lines = shapes([drawing], Label), shapes([drawing], Line)
        assert drawing.width < 176 and drawing.height < 200
        assert [pair for pair in combinations(labels, 2) if overlap(*pair)] == []
        on_branches = [label for label in labels if label.backdrop]
        assert {sum(passes_through(line, label) for line in lines) for label in on_branches} == {1}


@pytest.mark.parametrize("generators", [*CODES, "100,101,110", "1111001,1011011"])
def test_each_adder_has_an_arrow_for_each_of_its_taps(generators):
    encoder = encoder_from(generators)
    drawing = encoder_circuit(encoder, NOTATION)
    adders = [each.centre for each in shapes([drawing], Circle) if each.radius == ADDER_RADIUS]
    tips = [complex(*line.points[-1]) for line in shapes([drawing], Line) if line.arrow]
    arrows = [sum(abs(tip - complex(*centre)) < ADDER_RADIUS + 0.01 for tip in tips) for centre in adders]
    weights = ["".join(taps).count("1") for taps in zip(*encoder.generators, strict=True)]
    assert arrows == [weight for weight in weights if weight > 1]


def test_the_state_diagram_dashes_input_one():
    drawing = state_diagram(EncoderLabels(encoder_from("111,101"), NOTATION))
    labels = [text for label in shapes([drawing], Label) if "/" in (text := plain_text(label.content))]
    assert labels == ["0/00", "1/11", "0/10", "1/01", "0/11", "1/00", "0/01", "1/10"]
    assert [curve.dashed for curve in shapes([drawing], Curve)] == [False, True] * 4


def test_a_long_trellis_wraps_with_the_survivor_bold_and_each_dropped_path_crossed():
    encoder = encoder_from("111,101")
    drawings = viterbi_trellis(
        EncoderLabels(encoder, NOTATION), viterbi(encoder, encoder.encode("1011001110"))
    )
    lines = shapes(drawings, Line)
    assert len(drawings) > 1
    assert "".join(str(int(line.dashed)) for line in lines if line.width == BOLD) == "101100111000"
    # Four paths are dropped in each of eight full steps, and three in the tail.
    assert sum(abs(line.points[0][0] - line.points[1][0]) < 2 for line in lines) == 2 * (4 * 8 + 3)
