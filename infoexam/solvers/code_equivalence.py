"""Whether two linear codes differ only in the order of their columns."""

from typing import TYPE_CHECKING, Any

from infoexam.solvers.gf2_matrix import Rows, span_array, transpose

if TYPE_CHECKING:
    from numpy.typing import NDArray


def are_equivalent(first: Rows, second: Rows) -> bool:
    """Whether reordering columns turns one matrix's code into the other's. They must be of one size.

    It lists their codewords, so pass the duals where those are smaller.

    >>> are_equivalent(("1100", "0011"), ("1010", "0101")), are_equivalent(("1100", "0011"), ("1100", "0110"))
    (True, False)
    """
    import numpy as np

    ours, theirs = span_array(first), span_array(second)
    length, columns = len(first[0]), transpose(second)

    def tagged(tags: "NDArray[Any]", words: "NDArray[Any]", place: int) -> "NDArray[Any]":
        column = (words >> (length - 1 - place)) & 1
        longer: NDArray[Any] = (tags << 1) | column
        return longer

    def can_pair(place: int, unused: list[int], own: "NDArray[Any]", other: "NDArray[Any]") -> bool:
        """Whether our columns from `place` on can each be paired with one of theirs that is unused."""
        # Each codeword is tagged with its weight and its bits in the columns that are paired so far.
        if not np.array_equal(np.sort(own), np.sort(other)):
            return False
        if not unused:
            return True
        own_tags = tagged(own, ours, place)
        distinct = {columns[at]: at for at in unused}  # of equal columns, one is enough to try
        for partner in distinct.values():
            rest = [at for at in unused if at != partner]
            if can_pair(place + 1, rest, own_tags, tagged(other, theirs, partner)):
                return True
        return False

    own, other = (np.bitwise_count(words).astype(np.uint64) for words in (ours, theirs))
    return can_pair(0, list(range(length)), own, other)
