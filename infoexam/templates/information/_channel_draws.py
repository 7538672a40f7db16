"""Random discrete channels, and inputs to use them with."""

from fractions import Fraction

from infoexam.extension import Dice
from infoexam.solvers.rational_matrix import Row, Rows
from infoexam.templates.information._probability_matrices import draw_row
from infoexam.templates.information._spread_draws import draw_varied_row

# The least and the most chance of an error, in hundredths, for each kind of channel with two inputs.
ERROR_RANGES = {"bsc": (2, 24), "erasure": (5, 55), "z": (15, 60), "square": (1, 4)}


def draw_inputs(dice: Dice, count: int) -> Row:
    """Draw input probabilities of 0.05 or more: in hundredths for two, and in twentieths for more."""
    if count <= 2:
        return draw_row(dice, count, parts=100, least=6)
    # With more inputs, many joint probabilities would be too small to keep to three decimals.
    return draw_varied_row(dice, count, parts=20, least=2 if 3 < count < 7 else 1)


def draw_channel(dice: Dice, inputs: int, outputs: int, parts: int) -> Rows:
    """Draw a matrix in which each input has its own likeliest output, as far as the outputs go round."""
    rows = []
    for index in range(inputs):
        row = list(draw_varied_row(dice, outputs, parts, least=1))
        likeliest = row.pop(row.index(max(row)))
        row.insert(round(index * (outputs - 1) / max(inputs - 1, 1)), likeliest)
        rows.append(tuple(row))
    return tuple(rows)


def draw_symmetric(dice: Dice, count: int) -> Rows:
    """Draw a matrix whose rows are each the one above turned one place, with the largest entries diagonal."""
    return turned(draw_varied_row(dice, count, parts=100, least=2))


def turned(row: Row) -> Rows:
    """The matrix of `draw_symmetric` for this row."""
    largest = row.index(max(row))
    starts = [(largest - number) % len(row) for number in range(len(row))]
    return tuple(row[start:] + row[:start] for start in starts)


def draw_binary(dice: Dice, kind: str) -> Rows:
    """Draw the matrix of a kind of channel that has two inputs."""
    p = Fraction(dice.between(*ERROR_RANGES[kind]), 100)
    q = Fraction(dice.between(25, 55), 100)
    if kind == "square":
        # Only a channel that is nearly a Z has best inputs that are far from equal.
        p, q = dice.shuffled([p / 2, q])
    zero, one = Fraction(0), Fraction(1)
    return {
        "bsc": ((1 - p, p), (p, 1 - p)),
        "erasure": ((1 - p, p, zero), (zero, p, 1 - p)),
        "z": ((one, zero), (p, 1 - p)),
        "square": ((1 - p, p), (q, 1 - q)),
    }[kind]
