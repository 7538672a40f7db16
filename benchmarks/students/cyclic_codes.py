"""Students who work the problems on cyclic codes, with polynomials as strings of bits."""

import re
from collections.abc import Sequence

from benchmarks.students.student import Given, Hand, Script, Student
from infoexam.notation import Notation


def coefficients(polynomial: str) -> str:
    """A polynomial's bits, with the highest power first."""
    powers = set()
    for term in polynomial.replace(" ", "").split("+"):
        exponent = re.search(r"\^(\d+)", term)
        powers.add(int(exponent[1]) if exponent else int(term != "1"))
    return "".join(str(int(power in powers)) for power in range(max(powers), -1, -1))


def long_division(dividend: str, divisor: str, hand: Hand) -> tuple[str, str]:
    """The quotient and the remainder. Each subtraction is a step."""
    checks = len(divisor) - 1
    line, quotient = dividend[:checks], ""
    for brought_down in dividend[checks:]:
        line += brought_down
        quotient += line[0]
        if line[0] == "1":
            line = hand.bits("".join(str(int(a != b)) for a, b in zip(line[1:], divisor[1:], strict=True)))
        else:
            line = line[1:]
    return quotient, line


def crc(given: Given, notation: Notation, hand: Hand) -> Script:
    divisor, message = coefficients(given["generator"]), given["message"]
    quotient, remainder = long_division(message + "0" * (len(divisor) - 1), divisor, hand)
    return {"quotient": quotient, "remainder": remainder, "codeword": message + remainder}


def crc_of_zeros(given: Given, notation: Notation, seen: Sequence[Script]) -> Script:
    zeros = "0" * (len(coefficients(given["generator"])) - 1)
    return {"remainder": zeros, "codeword": given["message"] + zeros}


STUDENTS = {"crc": Student(crc, {"zero check bits": crc_of_zeros})}
