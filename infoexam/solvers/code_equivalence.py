"""Whether two linear codes differ only in the order of their columns."""

from typing import TYPE_CHECKING, Any

from infoexam.solvers.gf2_matrix import Rows, span_array, transpose

if TYPE_CHECKING:
    from numpy.typing import NDArray


def are_equivalent(first: Rows, second: Rows) -> bool:
    """For matrices of one size. It lists their codewords, so pass the duals where those are smaller.

    >>> are_equivalent(("1100", "0011"), ("1010", "0101")), are_equivalent(("1100", "0011"), ("1100", "0110"))
    (True, False)
    """
    import numpy as np

    ours, theirs = span_array(first), span_array(second)
    length, columns = len(first[0]), transpose(second)

    def extends(place: int, unused: list[int], own: "NDArray[Any]", other: "NDArray[Any]") -> bool:
        # Each codeword is tagged with its weight and its bits in the columns that are paired so far.
        if not np.array_equal(np.sort(own), np.sort(other)):
            return False
        if not unused:
            return True
        longer = own << 1 | ours >> (length - 1 - place) & 1
        return any(
            extends(
                place + 1,
                [c for c in unused if c != at],
                longer,
                other << 1 | theirs >> (length - 1 - at) & 1,
            )
            for at in {columns[at]: at for at in unused}.values()
        )

    own, other = (np.bitwise_count(words).astype(np.uint64) for words in (ours, theirs))
    return extends(0, list(range(length)), own, other)
