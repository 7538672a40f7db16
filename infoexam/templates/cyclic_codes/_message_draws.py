"""Draws a message for a cyclic code that takes about as much work as any classmate's."""

from collections.abc import Callable

from infoexam.extension import Draw
from infoexam.solvers.cyclic_code import CyclicCode
from infoexam.solvers.gf2_polynomial import divide


def draw_message(draw: Draw, code: CyclicCode, suits: Callable[[int], bool] = bool) -> int | None:
    """Draw a message with about as many terms, and as many steps in its division, as any classmate's.

    None if the try is unfit, or fails the template's own test `suits`.
    """
    message = int(draw.dice.bits(code.k), 2)
    if not message:
        return None
    if draw.fussy and not (_takes_usual_work(code, message) and suits(message)):
        return None
    return message


def _takes_usual_work(code: CyclicCode, message: int) -> bool:
    quotient, check_bits = divide(message << code.checks, code.generator)
    terms, steps = message.bit_count(), quotient.bit_count()
    half = code.k // 2
    usual_terms = terms in (half - 1, half)
    # There are few short messages, so their bounds are wider.
    if code.k < 11:
        usual_terms = max(2, half - 1) <= terms <= max(3, half + 1)
    usual_steps = steps >= 2 if code.k < 6 else steps in (half, half + 1)
    longest_gap = max(map(len, f"{message:0{code.k}b}".split("1")))
    return usual_terms and usual_steps and check_bits != 0 and longest_gap <= max(2, half)
