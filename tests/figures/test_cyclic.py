from itertools import combinations

import pytest

from infoexam.document.drawing import Circle, Label, Rectangle
from infoexam.document.plain import plain_text
from infoexam.figures.cyclic_circuits import MAX_WIDTH, encoder_circuit, fits, syndrome_circuit
from infoexam.figures.long_division import division_in_bits, division_in_terms
from infoexam.figures.sketch import ADDER_RADIUS
from infoexam.solvers.long_division import long_division

GOLAY = 0b110001110101


def rows(drawings):
    found = []
    for drawing in drawings:
        labels = sorted(
            (s for s in drawing.shapes if isinstance(s, Label)), key=lambda s: (round(s.at[1]), s.at[0])
        )
        heights = sorted({round(label.at[1]) for label in labels})
        found += ["".join(plain_text(s.content) for s in labels if round(s.at[1]) == y) for y in heights]
    return found


@pytest.mark.parametrize("circuit", [encoder_circuit, syndrome_circuit])
@pytest.mark.parametrize("generator", [0b11, 0b1011, 0b1101, 0b111010001, GOLAY])
def test_a_circuit_has_an_adder_at_each_inner_term_and_one_for_its_input(circuit, generator):
    drawing = circuit(generator)
    boxes = [shape for shape in drawing.shapes if isinstance(shape, Rectangle)]
    stages = [box.corner[0] for box in boxes if box.corner[1] == boxes[0].corner[1]]
    adders = [s.centre[0] for s in drawing.shapes if isinstance(s, Circle) and s.radius == ADDER_RADIUS]
    inner = [power for power in range(1, len(stages)) if generator >> power & 1]
    entry = len(stages) if circuit is encoder_circuit else 0
    assert len(stages) == generator.bit_length() - 1
    assert sorted(sum(stage < x for stage in stages) for x in adders) == sorted([*inner, entry])
    assert fits(generator) and drawing.width <= MAX_WIDTH


def test_a_division_in_bits_reads_as_on_paper():
    drawn = rows(division_in_bits(long_division(0b1010000, 0b1011)))
    assert drawn == ["1001", "1011" + "1010000", "1011", "line 1" + "1000", "1011", "line 2" + "011"]


def test_a_division_in_terms_reads_as_on_paper():
    drawn = rows(division_in_terms(long_division(0b101000, 0b1011), "p"))
    assert drawn == ["p²", "p³ + p + 1" + "p⁵+p³", "p⁵+p³+p²", "line 1" + "p²"]


def test_a_long_division_goes_on_in_drawings_of_one_width():
    drawings = division_in_bits(long_division(1 << 50, 0b111))
    assert len(drawings) > 1 and max(drawing.height for drawing in drawings) < 120
    assert all(a.width == pytest.approx(b.width, abs=0.5) for a, b in combinations(drawings, 2))


def test_a_division_wider_than_the_page_is_not_drawn():
    division = long_division(1 << 200, 0b1011)
    assert division_in_terms(division) == division_in_bits(division) == []
