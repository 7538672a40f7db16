"""Draws codes whose minimum distance can be neither guessed nor read off a row of G."""

from functools import reduce
from operator import and_, or_, xor

from infoexam.extension import Draw
from infoexam.solvers.hamming import sure_check_bits
from infoexam.solvers.linear_code import LinearCode, least_weight
from infoexam.templates.block_codes._code_draws import PosedCode, posed_as

DISTANCES = (2, 3, 4)
# One distance is harder to draw than another, and must not be rarer for that.
TRIES_AT_A_DISTANCE = 100


def draw_with_any_distance(draw: Draw, n: int, k: int, form: str) -> PosedCode | None:
    """Draw and pose a code with each distance as likely as the next. It needs six check bits or more."""
    distance = draw.dice.choice(DISTANCES)
    for _ in range(TRIES_AT_A_DISTANCE):
        posed = posed_as(draw, _draw_hidden(draw, n, k, distance), form)
        if posed and least_weight(posed.code.generator) > distance:
            return posed
    return None


def draw_least_distance(draw: Draw, n: int, k: int) -> int:
    """For a lecturer's own size: 3 if there is room for it, and sometimes 4 so that 3 is no safe guess."""
    if draw.fussy and n - k >= sure_check_bits(k, 4) and draw.dice.below(2):
        return 4
    return 3 if n - k >= sure_check_bits(k, 3) else 2


def _draw_hidden(draw: Draw, n: int, k: int, distance: int) -> LinearCode | None:
    """Draw a systematic code of just this distance, in which every row of G is heavier than that."""
    checks = n - k
    heavy = [row for row in range(1 << checks) if row.bit_count() >= distance]
    rows = [draw.dice.choice(heavy) for _ in range(k - 1)]
    # The last row is made to give a codeword of that weight with some of the others.
    added = draw.dice.sample(rows, draw.dice.between(1, min(distance, k) - 1))
    left_over = sum(1 << place for place in draw.dice.sample(range(checks), distance - len(added) - 1))
    rows.append(reduce(xor, added, left_over))
    has_idle_check = reduce(or_, rows).bit_count() < checks
    # Heavy rows tend to be all ones, which would be worth guessing.
    is_mostly_ones = reduce(and_, rows).bit_count() > 1
    if rows[-1] not in heavy or has_idle_check or is_mostly_ones:
        return None
    parity = [f"{row:0{checks}b}" for row in draw.dice.shuffled(rows)]
    code = LinearCode.from_parity(parity, draw.notation.message_first)
    return code if code.min_distance == distance else None
