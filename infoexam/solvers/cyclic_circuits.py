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
    """Clock the encoder once. The message bit is added at the far end, which multiplies it by x^(n - k)."""
    feedback = bit ^ (register >> (code.checks - 1))
    shifted = (register << 1) ^ (feedback * code.generator)
    return Shift(bit, feedback, shifted % (1 << code.checks))


def syndrome_shift(code: CyclicCode, register: int, bit: int) -> Shift:
    """Clock the syndrome calculator once. The received bit is added in front of stage 0."""
    feedback = register >> (code.checks - 1)
    return Shift(bit, feedback, (register << 1) ^ bit ^ (feedback * code.generator))


def encoder_run(code: CyclicCode, message: int) -> tuple[Shift, ...]:
    """Shift a message through the encoder, highest power first. The register ends with the check bits.

    >>> [shift.register for shift in encoder_run(CyclicCode(7, 0b1011), 0b1001)]
    [3, 6, 7, 6]
    """
    shifts = []
    register = 0
    for power in reversed(range(code.k)):
        shifts.append(encoder_shift(code, register, (message >> power) & 1))
        register = shifts[-1].register
    return tuple(shifts)


def syndrome_run(code: CyclicCode, word: int, length: int) -> tuple[Shift, ...]:
    """Shift a word of `length` bits through the syndrome calculator, highest power first.

    The register ends with the syndrome.
    """
    shifts = []
    register = 0
    for power in reversed(range(length)):
        shifts.append(syndrome_shift(code, register, (word >> power) & 1))
        register = shifts[-1].register
    return tuple(shifts)
