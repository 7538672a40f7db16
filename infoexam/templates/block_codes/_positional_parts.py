"""What can be asked of Hamming's layout on request, whatever word is sent in it."""

from collections.abc import Iterator
from typing import Any

from infoexam.extension import Counts, Mistake, Notation, Part
from infoexam.solvers.hamming_positional import positional_code
from infoexam.templates.block_codes._capability_parts import plain_distance_parts
from infoexam.templates.block_codes._circuits import Circuits
from infoexam.templates.block_codes._code_parts import MAX_LENGTH_FOR_SUMS, dual_part, syndrome_equations_part
from infoexam.templates.block_codes._equations import Bit, numbered
from infoexam.templates.block_codes._second_method import (
    capability,
    data_positions,
    powers_of_two_in,
    word_at,
)
from infoexam.templates.block_codes._size_parts import size_parts
from infoexam.templates.block_codes._sums_answer import Sums

DISTANCE = 3


def positional_circuits(n: int, notation: Notation) -> Circuits:
    """The code of this length, in which a check is named by its position."""
    code = positional_code(n)
    message = numbered(notation.message_letter.lower(), code.k)
    bit_at = dict(zip(code.places, message, strict=True))
    sent = tuple(bit_at.get(place, Bit("c", place + 1)) for place in range(n))
    syndrome = tuple(Bit("s", place + 1) for place in code.check_places)
    return Circuits(code, message, sent, numbered(notation.received_letter.lower(), n), syndrome)


def layout_parts(circuits: Circuits, odd: bool, step: int) -> Iterator[Part]:
    """The code's size, check positions, equations and dual. With odd parity it has no plain sums.

    `step` is -1 if words are written with position 1 on the right.
    """
    code = circuits.code
    yield from size_parts(code.n, code.k)
    positions = tuple(place + 1 for place in code.check_places)
    yield Part(
        "check_positions",
        Counts(max_count=8, maximum=99),
        positions,
        0.5,
        usual=False,
        routine=True,
        mistakes=lambda: [Mistake("counted_from_zero", code.check_places, credit=0.5)],
    )
    if not odd and code.n <= MAX_LENGTH_FOR_SUMS:
        kind = Sums.of(circuits.worked_bits, circuits.message, tuple(place + 1 for place in code.places))
        yield Part("check_equations", kind, circuits.encoding_rows, 2, usual=False)
        yield syndrome_equations_part(circuits)
        checks, generator = (tuple(row[::step] for row in rows) for rows in (code.checks, code.generator))
        yield dual_part(checks, generator)


def closing_parts(circuits: Circuits, odd: bool) -> Iterator[Part]:
    """The code's distance, the errors that it withstands, and its circuits."""
    yield from plain_distance_parts(DISTANCE, circuits.code.n)
    if not odd:
        yield from circuits.parts()


def layout_answers(n: int, step: int) -> dict[str, Any]:
    """A second method for those parts, from the positions written as sums of powers of 2."""
    checks = sorted({power for position in range(1, n + 1) for power in powers_of_two_in(position)})
    data, everywhere = data_positions(n - len(checks)), range(1, n + 1)
    covered = [{at for at in everywhere if check in powers_of_two_in(at)} for check in checks]
    # No two positions are equal, so a codeword has three ones or more; a message bit and its checks make one.
    distance = min(1 + len(powers_of_two_in(position)) for position in data)
    return capability(["0" * distance, "1" * distance]) | {
        "n": n,
        "k": len(data),
        "rate": len(data) / n,
        "check_positions": tuple(checks),
        "check_equations": tuple(word_at(data, positions) for positions in covered),
        "syndrome_equations": tuple(word_at(everywhere, positions) for positions in covered),
        # Each word of the dual marks the positions that share an odd number of ones with some number.
        "dual": tuple(
            "".join(str((at & number).bit_count() % 2) for at in everywhere[::step])
            for number in range(2 ** len(checks))
        ),
    }
