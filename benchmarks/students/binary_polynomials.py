"""Arithmetic on polynomials over GF(2) as it is done on paper: strings of bits, highest power first."""

import re
from collections.abc import Iterable
from functools import reduce

from benchmarks.students.student import Hand
from infoexam.notation import Notation


def coefficients(polynomial: str) -> str:
    """A polynomial's bits, with the highest power first."""
    powers = set()
    for term in polynomial.replace(" ", "").split("+"):
        exponent = re.search(r"\^(\d+)", term)
        powers.add(int(exponent[1]) if exponent else int(term != "1"))
    return "".join(str(int(power in powers)) for power in range(max(powers), -1, -1))


def in_terms(bits: str) -> str:
    """The polynomial that has these bits."""
    powers = [len(bits) - 1 - place for place, bit in enumerate(bits) if bit == "1"]
    return " + ".join(f"x^{power}" if power else "1" for power in powers) or "0"


def turned(bits: str, notation: Notation) -> str:
    """From the course's order to the highest power first, or back."""
    return bits[::-1] if notation.ascending else bits


def systematic_word(message: str, checks: str, notation: Notation) -> str:
    """A message and its check bits, each with the highest power first, as the course writes a codeword."""
    message, checks = turned(message, notation), turned(checks, notation)
    return message + checks if notation.message_first else checks + message


def added(words: Iterable[str]) -> str:
    return reduce(lambda a, b: "".join(str(int(x != y)) for x, y in zip(a, b, strict=True)), words)


def long_division(dividend: str, divisor: str, hand: Hand) -> tuple[str, str]:
    """The quotient and the remainder. Each subtraction is a step."""
    checks = len(divisor) - 1
    line, quotient = dividend[:checks], ""
    for brought_down in dividend[checks:]:
        line += brought_down
        quotient += line[0]
        line = hand.bits(added([line, divisor])[1:]) if line[0] == "1" else line[1:]
    return quotient, line


def check_bits(message: str, divisor: str, hand: Hand) -> tuple[str, str]:
    """The quotient and the remainder of a message with zeros appended."""
    return long_division(message + "0" * (len(divisor) - 1), divisor, hand)


def long_product(first: str, second: str, hand: Hand) -> str:
    """Each shifted copy of `second` is a step, and so is their sum. A copy may also be put one place out."""
    width = len(first) + len(second) - 1
    rows = ["0" * width]
    for place in (place for place, bit in enumerate(first) if bit == "1"):
        if len(first) > 1:
            place = hand.step(place, lambda place, rng: place - 1 if place else 1)
        rows.append(("0" * place + hand.bits(second)).ljust(width, "0"))
    return hand.bits(added(rows))


def remainders_of_powers(divisor: str, count: int, hand: Hand) -> list[str]:
    """Those of x^0, x^1 and so on, each from the one before. A power below the divisor takes no step."""
    checks = len(divisor) - 1
    rows = ["1".zfill(checks)]
    while len(rows) < count:
        shifted = rows[-1] + "0"
        row = (added([shifted, divisor]) if shifted[0] == "1" else shifted)[1:]
        rows.append(hand.bits(row) if len(rows) >= checks else row)
    return rows
