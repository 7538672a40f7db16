"""Channel and Markov diagrams: each label belongs to one arrow, and touches nothing else."""

from itertools import combinations, pairwise
from math import dist
from random import Random

import pytest

from infoexam.document.drawing import Circle, Curve, Label, Line
from infoexam.document.inline import Math, rich
from infoexam.figures.channel_diagram import can_draw, channel_diagram
from infoexam.figures.markov_diagram import markov_diagram
from infoexam.figures.sketch import MM_PER_POINT, label_width, point_on


def box(label):
    width, half = label_width(label.content, label.size), label.size * MM_PER_POINT / 2
    left = label.at[0] - width * {"left": 0, "centre": 0.5, "right": 1}[label.align]
    return left, label.at[1] - half, left + width, label.at[1] + half


def points(edge):
    if isinstance(edge, Curve):
        return [point_on(edge, step / 60) for step in range(61)]
    return [
        (x0 + (x1 - x0) * step / 90, y0 + (y1 - y0) * step / 90)
        for (x0, y0), (x1, y1) in pairwise(edge.points)
        for step in range(91)
    ]


def shapes(drawing, kinds):
    return [shape for shape in drawing.shapes if isinstance(shape, kinds)]


def numbered(rng, rows, columns, share, digits):
    """Labels that are all different, with at least one in each row."""
    kept = [rng.randrange(columns) for _ in range(rows)]
    return [
        [
            f"{i}{j}".ljust(digits, "5") if j == kept[i] or rng.random() < share else None
            for j in range(columns)
        ]
        for i in range(rows)
    ]


def assert_legible(drawing, labels, sources, targets):
    """The arrow at each label runs from the source of its row to the target of its column."""
    written = shapes(drawing, Label)
    for a, b in combinations(map(box, written), 2):
        assert a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1]
    paths = list(map(points, shapes(drawing, Line | Curve)))
    expected = [(i, j, text) for i, row in enumerate(labels) for j, text in enumerate(row) if text]
    assert len(paths) == len(expected)
    for i, j, text in expected:
        (label,) = [each for each in written if each.content == rich(text)]
        left, top, right, bottom = box(label)
        (own,) = [
            path
            for path in paths
            if min(sources, key=lambda node: dist(node, path[0])) == sources[i]
            and min(targets, key=lambda node: dist(node, path[-1])) == targets[j]
        ]
        assert any(left - 3 < x < right + 3 and top - 3 < y < bottom + 3 for x, y in own)
        assert not any(
            left < x < right and top < y < bottom for path in paths if path is not own for x, y in path
        )


@pytest.mark.parametrize("digits", [3, 5, 11])
def test_every_channel_that_may_be_drawn_is_legible_in_a_papers_column(digits):
    rng = Random(digits)
    sizes = [
        (1, 1, 1),
        (2, 2, 1),
        (3, 3, 1),
        (4, 4, 1),
        (5, 5, 1),
        (8, 3, 1),
        (3, 8, 1),
        (1, 8, 1),
        (8, 1, 1),
    ]
    for rows, columns, share in sizes + [(rng.randint(2, 8), rng.randint(2, 8), 0.25) for _ in range(12)]:
        if can_draw(labels := numbered(rng, rows, columns, share, digits)):
            drawing = channel_diagram(labels)
            nodes = [circle.centre for circle in shapes(drawing, Circle)]
            assert_legible(drawing, labels, nodes[:rows], nodes[rows:])
            assert drawing.width < 125 and drawing.height < 140


def test_a_channel_takes_formulas_and_names_of_its_own():
    drawing = channel_diagram([[Math("1"), None], [Math("p"), Math("1 - p")]], ["0", "1"], ["a", "b"])
    assert {rich("a"), rich("0"), rich(Math("1 - p"))} <= {label.content for label in shapes(drawing, Label)}


@pytest.mark.parametrize("digits", [3, 5])
def test_a_markov_source_of_up_to_four_states_is_always_drawn_and_any_that_is_drawn_is_legible(digits):
    rng = Random(digits)
    for count, share in [(count, share) for count in range(1, 7) for share in (0.2, 0.4, 0.6, 1)]:
        labels = numbered(rng, count, count, share, digits)
        drawing = markov_diagram(labels, list("ABCDEF"[:count]))
        assert drawing or count > 4
        if drawing:
            states = [circle.centre for circle in shapes(drawing, Circle)]
            assert_legible(drawing, labels, states, states)


def test_too_many_transitions_are_not_drawn():
    assert not can_draw([["1"] * 6] * 6)
    assert markov_diagram([["1"] * 7] * 7, list("ABCDEFG")) is None
