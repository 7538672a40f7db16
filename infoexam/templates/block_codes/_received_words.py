"""One received word or several, as a lecturer types them and as they are drawn."""

import re

from infoexam.extension import Draw, Given, Notation, bit_string
from infoexam.solvers.gf2_matrix import Rows
from infoexam.solvers.linear_code import LinearCode
from infoexam.templates.block_codes._code_draws import draw_message, draw_received
from infoexam.templates.block_codes._code_givens import MAX_BLOCK_LENGTH

MAX_RECEIVED = 12
# Commas between shorter runs than this only space out the bits of one word.
LEAST_RUN = 5


def _runs(text: str, notation: Notation) -> Rows:
    """The bits between commas. Only the code can tell where a long run is cut into words."""
    pieces = [piece for piece in re.split("[,;\n]", text) if piece.strip(" []()")]
    return tuple(bit_string(MAX_RECEIVED * MAX_BLOCK_LENGTH)(piece, notation) for piece in pieces or [text])


RECEIVED = Given("received", "the received word, or several", _runs)


def received_words(runs: Rows, n: int) -> Rows:
    """Cut the runs into words of n bits.

    >>> received_words(("101", "110"), 6), received_words(("101110", "011"), 3)
    (('101110',), ('101', '110', '011'))
    """
    bits = "".join(runs)
    if len(bits) != n:
        for run in runs if min(map(len, runs)) > 1 else [bits]:
            if len(run) % n:
                raise RECEIVED.error(f"must have {n} bits to suit the matrix, not {len(run)}")
    if len(bits) > MAX_RECEIVED * n:
        raise RECEIVED.error(f"may be up to {MAX_RECEIVED} words, not {len(bits) // n}")
    return tuple(bits[start : start + n] for start in range(0, len(bits), n))


def likely_length(runs: Rows) -> int:
    """The length of a word, where the code is yet to be drawn."""
    length = min(map(len, runs)) if min(map(len, runs)) >= LEAST_RUN else sum(map(len, runs))
    if length > MAX_BLOCK_LENGTH:
        raise RECEIVED.error(f"may have {MAX_BLOCK_LENGTH} bits in a word; put commas between several words")
    return length


def draw_several(draw: Draw, code: LinearCode, errors: int, count: int) -> Rows | None:
    """Draw different words, of which about a third are codewords, though never all or none."""
    clean = draw.dice.between(1, max(1, count // 2))
    words = [code.encode(draw_message(draw.dice, code.k)) for _ in range(clean)]
    for _ in range(count - clean):
        words.append(draw_received(draw, code, errors) or "")
    is_unfit = "" in words or (draw.fussy and len(set(words)) < count)
    return None if is_unfit else tuple(draw.dice.shuffled(words))
