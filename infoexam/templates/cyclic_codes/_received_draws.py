"""Draws the code and the received words of a decoding problem."""

from collections.abc import Mapping

from infoexam.extension import (
    Draw,
    Given,
    Size,
)
from infoexam.solvers.cyclic_code import CyclicCode
from infoexam.solvers.cyclic_decoding import error_pattern
from infoexam.solvers.gf2_polynomial import divide
from infoexam.templates.cyclic_codes._code_draws import code_given, draw_code, sizes
from infoexam.templates.cyclic_codes._code_givens import (
    read_distance,
    word,
)
from infoexam.templates.cyclic_codes._polynomial_template import from_word, to_word
from infoexam.templates.cyclic_codes._several_words import (
    draw_damage,
    several,
)

RECEIVED = Given("received", "n bits, such as 1101101, or a polynomial; or several words", several(word))
SIZES = sizes(n=(7, 15, 15), k=(4, 11, 7))
ERRORS = Size("errors", "how many bits of the received word are wrong", (1, 1, 2), 0, 3)


def _draw_received(draw: Draw, code: CyclicCode, errors: int) -> str | None:
    places = draw.dice.sample(range(code.n), errors)
    sent = code.nonsystematic(int(draw.dice.bits(code.k), 2))
    if not sent:
        return None
    received = sent ^ sum(1 << place for place in places)
    # An error among the check bits is its own syndrome, and leaves the message as it was.
    message_is_high = draw.notation.message_first != draw.notation.ascending
    telling_places = range(code.checks, code.n if message_is_high else code.k)
    is_telling = not places or any(place in telling_places for place in places)
    quotient, _ = divide(received, code.generator)
    takes_usual_work = quotient.bit_count() - max(2, code.k // 2) in (0, 1)
    if draw.fussy and not (is_telling and takes_usual_work):
        return None
    return to_word(received, code.n, draw.notation.ascending)


def draw_problem(draw: Draw) -> Mapping[str, str] | None:
    """One try at a code, and at words with no more errors than it corrects."""
    errors = draw.size(ERRORS)
    words = draw.fixed.get(RECEIVED) or ()
    # Bits tell the length of the code, and polynomials only bound it.
    fixed = max(words, key=lambda each: (isinstance(each, str), each), default=None)
    distance = 2 * errors + 1 if draw.is_set(ERRORS) or draw.fussy else 0
    code = draw_code(draw, SIZES, received=fixed, distance=distance)
    if code is None:
        return None
    corrects = (read_distance(code) - 1) // 2
    if fixed is not None:
        # The code should find an error in the lecturer's words, and be able to correct them.
        values = (
            from_word(each, draw.notation.ascending) if isinstance(each, str) else each for each in words
        )
        found = [error_pattern(code, corrects, code.syndrome(value)) for value in values]
        if draw.fussy and (None in found or not any(found)):
            return None
        return code_given(code, draw)
    most_errors = max(corrects, 1)
    if draw.is_set(ERRORS) and errors > most_errors:
        return None
    damage = draw_damage(draw) if "meggitt_registers" not in draw.parts else [True]
    drawn = [_draw_received(draw, code, min(errors, most_errors) * each) for each in damage]
    if None in drawn or (draw.fussy and len(set(drawn)) < len(drawn)):
        return None
    return code_given(code, draw) | {"received": ";".join(filter(None, drawn))}
