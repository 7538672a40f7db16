"""The divisors of x^n + 1 by trial division, so that `infoexam verify` can check the solvers' keys.

Nothing here may use a solver: a fault that both sides shared would go unseen.
"""

from functools import cache
from typing import Any


def _exact_quotient(dividend: int, divisor: int) -> int:
    """The quotient, or 0 if the division leaves a remainder."""
    quotient = 0
    while (shift := dividend.bit_length() - divisor.bit_length()) >= 0:
        dividend ^= divisor << shift
        quotient |= 1 << shift
    return 0 if dividend else quotient


@cache
def _divisors(n: int) -> tuple[int, ...]:
    """Each divisor, or else its cofactor, has at most half the degree."""
    found = set()
    for trial in range(1, 2 << n // 2, 2):
        if cofactor := _exact_quotient(1 << n | 1, trial):
            found |= {trial, cofactor}
    return tuple(sorted(found))


def factor_answers(n: int, k: int) -> dict[str, Any]:
    """The parts about all the cyclic codes of a length. Each divisor generates one."""
    divisors = _divisors(n)
    factors: list[int] = []
    for divisor in divisors[1:]:
        if not any(_exact_quotient(divisor, factor) for factor in factors):
            factors.append(divisor)
    return {
        "factors": tuple(factors),
        "code_count": len(divisors),
        "generators": tuple(each for each in divisors if each.bit_length() == n - k + 1),
    }
