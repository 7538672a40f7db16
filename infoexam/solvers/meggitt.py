"""Meggitt's decoder, which shifts a syndrome until it shows an error in the bit about to leave the buffer."""

from collections.abc import Collection
from functools import lru_cache
from itertools import combinations

from infoexam.solvers.cyclic_circuits import syndrome_shift
from infoexam.solvers.cyclic_code import CyclicCode


@lru_cache(maxsize=64)
def watched_patterns(code: CyclicCode, corrects: int) -> dict[int, int]:
    """By its syndrome, each correctable error pattern that includes the highest power.

    >>> watched_patterns(CyclicCode(7, 0b1011), 1)
    {5: 64}
    """
    others = (powers for count in range(corrects) for powers in combinations(range(code.n - 1), count))
    patterns = (sum(1 << power for power in (*powers, code.n - 1)) for powers in others)
    return {code.syndrome(pattern): pattern for pattern in patterns}


def shifted(code: CyclicCode, register: int) -> int:
    """The syndrome register after one clock with no input."""
    return syndrome_shift(code, register, 0).register


def run_to_detection(code: CyclicCode, watched: Collection[int], syndrome: int) -> tuple[int, ...]:
    """The syndrome, and the register after each shift until it holds a `watched` one; empty if it never does.

    >>> run_to_detection(CyclicCode(7, 0b1011), {5}, 0b110)
    (6, 7, 5)
    """
    registers = [syndrome]
    while registers[-1] not in watched:
        if len(registers) == code.n:
            return ()
        registers.append(shifted(code, registers[-1]))
    return tuple(registers)
