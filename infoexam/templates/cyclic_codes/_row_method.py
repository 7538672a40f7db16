"""Traces answers whose rows are each worked from earlier ones: registers, matrices and lists of codewords."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from infoexam.extension import Slip, Trace
from infoexam.solvers.cyclic_circuits import Shift, encoder_shift
from infoexam.solvers.cyclic_code import CyclicCode

LEAST_SHIFT_COST = 0.2
SHIFTS_PER_SLIP = 3
# With fewer rows than this, one that is wrong leaves too little work to judge by.
LEAST_ROWS = 3


@dataclass(frozen=True)
class RegisterTrace(Trace):
    """Every shift is written down, so a slip costs less than in working that has to be inferred.

    `in_place` is what the rows earn for being right as they stand.
    """

    in_place: float = 0

    @property
    def credit(self) -> float:
        if SHIFTS_PER_SLIP * len(self.slips) > self.steps:
            return 0.0
        return max(self.in_place, 1 - max(1 / self.steps, LEAST_SHIFT_COST) * len(self.slips))


def register_slips(
    code: CyclicCode,
    shifts: Sequence[Shift],
    registers: Sequence[int],
    clock: Callable[[CyclicCode, int, int], Shift] = encoder_shift,
) -> list[Slip]:
    """The shifts after which a student's register does not follow from their own before it."""
    slips = []
    for number, ((before, after), shift) in enumerate(zip(pairwise([0, *registers]), shifts, strict=True), 1):
        if wrong := clock(code, before, shift.bit).register ^ after:
            if wrong.bit_count() == 1:
                slips.append(Slip("stage", {"shift": number, "stage": wrong.bit_length() - 1}))
            elif wrong | 1 << code.checks == code.generator:
                slips.append(Slip("feedback", {"shift": number}))
            else:
                slips.append(Slip("shift", {"shift": number}))
    return slips


def lone_wrong_row(own: Sequence[int], right: Sequence[int], advance: Callable[[int], int]) -> int | None:
    """The place of the one row that explains all those that are wrong, if there is one.

    Each row is worked afresh, or else by `advance` from the row before, which carries a wrong bit on.

    >>> lone_wrong_row([3, 7, 14, 28], [3, 6, 12, 24], lambda row: 2 * row)
    1
    """
    wrong = [place for place, (typed, wanted) in enumerate(zip(own, right, strict=True)) if typed != wanted]
    if not wrong or len(right) < LEAST_ROWS:
        return None
    first, *later = wrong
    # Zeros follow from zeros with no work.
    is_one_bit = (own[first] ^ right[first]).bit_count() == 1 and own[first] != 0
    if later and not (is_one_bit and all(own[place] == advance(own[place - 1]) for place in later)):
        return None
    return first


def wrong_sums(own: Sequence[int], right: Sequence[int]) -> list[int]:
    """In a list of codewords by message, the sums that are neither right nor that of two earlier words.

    >>> wrong_sums([0, 3, 7, 4], [0, 3, 6, 5]), wrong_sums([0, 3, 6, 7], [0, 3, 6, 5])
    ([], [3])
    """
    wrong = []
    for message, word in enumerate(own):
        if message.bit_count() != 1 and word != right[message]:
            pairs = ((other, other ^ message) for other in range(message) if other ^ message < message)
            if all(word != own[a] ^ own[b] for a, b in pairs):
                wrong.append(message)
    return wrong
