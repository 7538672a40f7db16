"""The shift registers that divide by a generator, clock by clock. Bit i of a register is its stage i."""

from dataclasses import dataclass

from infoexam.solvers.cyclic_code import CyclicCode


@dataclass(frozen=True)
class Shift:
    """One clock: the bit that enters, the bit that is fed back, and the register afterwards."""

    bit: int
    feedback: int
    register: int


def encoder_shift(code: CyclicCode, register: int, bit: int) -> Shift:
    """The message bit is added at the far end, which multiplies it by x^(n - k)."""
    feedback = bit ^ register >> code.checks - 1
    return Shift(bit, feedback, (register << 1 ^ feedback * code.generator) & (1 << code.checks) - 1)


def syndrome_shift(code: CyclicCode, register: int, bit: int) -> Shift:
    """The received bit is added in front of stage 0."""
    feedback = register >> code.checks - 1
    return Shift(bit, feedback, register << 1 ^ bit ^ feedback * code.generator)


def encoder_run(code: CyclicCode, message: int) -> tuple[Shift, ...]:
    """The highest power enters first, and the register ends with the check bits.

    >>> [shift.register for shift in encoder_run(CyclicCode(7, 0b1011), 0b1001)]
    [3, 6, 7, 6]
    """
    shifts: list[Shift] = []
    for power in reversed(range(code.k)):
        shifts.append(encoder_shift(code, shifts[-1].register if shifts else 0, message >> power & 1))
    return tuple(shifts)


def syndrome_run(code: CyclicCode, word: int, length: int) -> tuple[Shift, ...]:
    """The highest of `length` powers enters first, and the register ends with the syndrome."""
    shifts: list[Shift] = []
    for power in reversed(range(length)):
        shifts.append(syndrome_shift(code, shifts[-1].register if shifts else 0, word >> power & 1))
    return tuple(shifts)
