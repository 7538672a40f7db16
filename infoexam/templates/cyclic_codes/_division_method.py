"""Traces a student's long division from their quotient and remainder."""

from infoexam.extension import Slip, Trace
from infoexam.solvers.gf2_polynomial import multiply, powers


def trace_division(dividend: int, divisor: int, quotient: int, remainder: int | None) -> Trace:
    """Find the slips in a division. One wrong bit in a line is one bit by which the check below fails.

    With no remainder, only the lines that gave the quotient can be checked.

    >>> trace_division(0b1010000, 0b1011, 0b1001, 0b011).slips
    []
    >>> trace_division(0b1010000, 0b1011, 0b1000, 0b000).slips
    [Slip(name='division', where={'line': 1, 'column': 4})]
    """
    checks = divisor.bit_length() - 1
    columns = max(dividend.bit_length(), quotient.bit_length() + checks)
    wrong = multiply(quotient, divisor) ^ (remainder or 0) ^ dividend
    slips = []
    for power in reversed(powers(wrong)):
        if remainder is not None or power >= checks:
            slips.append(
                Slip("division", {"line": _line(quotient, power, checks), "column": columns - power})
            )
    return Trace(slips, columns, finished=remainder is not None)


def _line(quotient: int, power: int, checks: int) -> int:
    """The last subtraction that can have left this power wrong, counted from 1."""
    return max(1, sum(shift + checks > power for shift in powers(quotient)))
