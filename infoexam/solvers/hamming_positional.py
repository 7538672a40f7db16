"""Hamming's own layout of his code, with check bits at positions 1, 2, 4, ... Positions count from 1."""

from dataclasses import dataclass
from functools import cache

from infoexam.solvers.gf2_matrix import dual, word_with
from infoexam.solvers.hamming import least_check_bits
from infoexam.solvers.linear_code import LinearCode


@dataclass(frozen=True)
class Check:
    """One parity check: it starts at `position`, covers the `bits` at `covered`, and comes to `value`."""

    position: int
    covered: tuple[int, ...]
    bits: str
    value: str


def is_check_position(position: int) -> bool:
    """Whether a position is a power of 2."""
    return position.bit_count() == 1


def message_positions(n: int) -> tuple[int, ...]:
    """The positions that hold message bits in a word of n bits."""
    return tuple(position for position in range(1, n + 1) if not is_check_position(position))


def checks_of(word: str, odd: bool = False) -> tuple[Check, ...]:
    """Work out each parity check on a word. Its value is 0 where the parity is as it should be."""
    checks = []
    for power in range(len(word).bit_length()):
        covered = tuple(position for position in range(1, len(word) + 1) if position >> power & 1)
        bits = "".join(word[position - 1] for position in covered)
        holds = bits.count("1") % 2 == (1 if odd else 0)
        checks.append(Check(1 << power, covered, bits, "0" if holds else "1"))
    return tuple(checks)


@cache
def positional_code(n: int) -> LinearCode:
    """The layout of n bits as a linear code, with even parity. H starts with the check at position 1.

    >>> positional_code(7).checks
    ('1010101', '0110011', '0001111')
    """
    checks = checks_of("0" * n)
    rows = [word_with([position - 1 for position in check.covered], n) for check in checks]
    generator = dual(rows, [check.position - 1 for check in checks])
    return LinearCode.from_systematic(generator, tuple(position - 1 for position in message_positions(n)))


def syndrome_of(word: str, odd: bool = False) -> str:
    """The position of a single error, in binary."""
    return "".join(check.value for check in reversed(checks_of(word, odd)))


def spread(message: str) -> str:
    """The message in its positions, with zeros for the check bits."""
    bits, n = iter(message), len(message) + least_check_bits(len(message))
    return "".join("0" if is_check_position(position) else next(bits) for position in range(1, n + 1))


def encode(message: str, odd: bool = False) -> str:
    """The codeword of a message, with even parity unless `odd`.

    >>> encode("1011")
    '0110011'
    """
    word = spread(message)
    values = {check.position: check.value for check in checks_of(word, odd)}
    return "".join(values.get(position, bit) for position, bit in enumerate(word, 1))


def message_of(word: str) -> str:
    """Read the message off a word, without correcting it."""
    return "".join(word[position - 1] for position in message_positions(len(word)))
