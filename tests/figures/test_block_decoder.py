from infoexam.document.drawing import Circle, Rectangle
from infoexam.figures.block_decoder import BUBBLE, SUM_GAP, BitNames, block_decoder, syndrome_circuit

CHECKS = ("1110100", "1101010", "0111001")
NAMES = BitNames("abcdefg", "stu", "ABCDEFG")


def circles(drawing, least, most):
    return [
        shape.centre for shape in drawing.shapes if isinstance(shape, Circle) and least < shape.radius < most
    ]


def test_the_taps_of_the_syndrome_circuit_spell_h():
    drawing = syndrome_circuit(CHECKS, NAMES)
    cells = [shape for shape in drawing.shapes if isinstance(shape, Rectangle)]
    wires, top = [cell.corner[0] + cell.size[0] / 2 for cell in cells], cells[0].corner[1] + cells[0].size[1]
    taps = {(wires.index(x), int((y - top - 1) // SUM_GAP)) for x, y in circles(drawing, 0, 0.6)}
    assert tuple("".join(str(int((at, row) in taps)) for at in range(7)) for row in range(3)) == CHECKS
    assert len(circles(drawing, 2, 3)) == 9


def test_each_gate_of_the_decoder_inverts_the_zeros_of_its_column():
    drawing = block_decoder(CHECKS, NAMES)
    gates = [shape for shape in drawing.shapes if isinstance(shape, Rectangle)][7:]
    bubbles = [x for x, _ in circles(drawing, BUBBLE - 0.1, BUBBLE + 0.1)]
    for gate, column in zip(gates, zip(*CHECKS, strict=True), strict=True):
        thirds = {int(3 * (x - gate.corner[0]) // gate.size[0]) for x in bubbles}
        assert tuple("0" if row in thirds else "1" for row in range(3)) == column
