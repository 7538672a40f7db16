"""A puncturing pattern as a given: how it is typed, and whether it suits an encoder."""

from infoexam.extension import Given, GivenError, InputError, Notation, Values, bit_words
from infoexam.solvers.convolutional import Encoder, blocks, interleave
from infoexam.solvers.free_distance import lightest_detour, silent_loop
from infoexam.solvers.puncturing import Puncturing
from infoexam.templates.convolutional._generators import MAX_OUTPUTS

MAX_PERIOD = 8
_MOST_BITS = MAX_PERIOD * MAX_OUTPUTS


def _rows(text: str, notation: Notation) -> tuple[str, ...]:
    """A row for each output, or a single one that runs along the codeword."""
    rows = bit_words(_MOST_BITS, _MOST_BITS)(text, notation)
    if "0" not in "".join(rows):
        raise InputError("must have a 0 for each bit that is dropped; leave it out to send every bit")
    return ("".join(rows),) if len(rows[0]) == 1 else rows


PUNCTURE = Given(
    "puncture", "the bits that are sent: a row for each output, such as 11,10, or 1110", _rows, optional=True
)


def puncturing_for(given: Values, k: int, n: int) -> Puncturing:
    """The given puncturing, for an encoder with so many inputs and outputs."""
    rows = given.get(PUNCTURE)
    if rows is None:
        return Puncturing.none(n)
    puncturing = Puncturing(interleave(rows), n)
    if len(rows) not in (1, n) or len(puncturing.pattern) % n:
        raise PUNCTURE.error(
            f"must have {n} rows, one for each output, or be one row of a multiple of {n} bits"
        )
    if puncturing.period > MAX_PERIOD:
        raise PUNCTURE.error(f"must repeat after at most {MAX_PERIOD} shifts, not {puncturing.period}")
    if "0" * n in blocks(puncturing.pattern, n):
        raise PUNCTURE.error("must send at least one bit of each shift")
    if puncturing.rate(k) >= 1:
        raise PUNCTURE.error(f"must leave a code rate below 1, not {puncturing.rate(k)}; drop fewer bits")
    return puncturing


def can_be_punctured(given: Values, k: int, n: int) -> bool:
    """Whether any given pattern suits an encoder with so many inputs and outputs."""
    try:
        puncturing_for(given, k, n)
    except GivenError:
        return False
    return True


def stays_sound(encoder: Encoder, puncturing: Puncturing) -> bool:
    """Whether puncturing leaves an encoder that is not catastrophic, and whose codewords all differ."""
    if not puncturing.drops_bits:
        return True
    return (
        not silent_loop(encoder, puncturing) and lightest_detour(encoder, None, puncturing).free_distance > 0
    )


def check_distinct_codewords(encoder: Encoder, puncturing: Puncturing) -> None:
    """Refuse a pattern that leaves nothing to tell two messages apart."""
    if puncturing.drops_bits and not lightest_detour(encoder, None, puncturing).free_distance:
        raise PUNCTURE.error("must keep the codewords apart; with these generators, two messages share one")
