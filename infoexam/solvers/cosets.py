"""Words of least weight in a linear code and in its cosets.

A search runs over the 2^k codewords or over the 2^(n-k) syndromes, whichever are fewer. Among words of one
weight, those whose ones lie further left come first.
"""

from collections.abc import Iterator
from functools import lru_cache
from itertools import islice
from typing import TYPE_CHECKING

from infoexam.solvers.gf2_matrix import Rows, combination, span_array, transpose

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray


class _SyndromeTrellis:
    """Finds the lightest error patterns of any syndrome.

    `least[place][s]` is the least weight of a pattern with syndrome s and no 1 before `place`.
    """

    def __init__(self, checks: Rows) -> None:
        import numpy as np

        self.columns = [int(column, 2) for column in transpose(checks)]
        syndromes = np.arange(1 << len(checks))
        self.least = np.full((len(self.columns) + 1, len(syndromes)), len(self.columns) + 1, np.int16)
        self.least[-1, 0] = 0
        for place, column in reversed(list(enumerate(self.columns))):
            later = self.least[place + 1]
            self.least[place] = np.minimum(later, later[syndromes ^ column] + 1)

    def patterns(self, syndrome: int, start: str = "") -> Iterator[str]:
        """The lightest ways to complete `start` with bits that have this syndrome."""
        place = len(start)
        if not syndrome:
            yield start.ljust(len(self.columns), "0")
            return
        for bit, rest in ((1, syndrome ^ self.columns[place]), (0, syndrome)):
            if bit + self.least[place + 1, rest] == self.least[place, syndrome]:
                yield from self.patterns(rest, start + str(bit))


_trellis = lru_cache(maxsize=8)(_SyndromeTrellis)


def _lightest(words: "NDArray[np.uint64]", length: int, most: int) -> Rows:
    import numpy as np

    weights = np.bitwise_count(words)
    chosen = np.sort(words[weights == weights.min()])[::-1][:most]
    return tuple(f"{word:0{length}b}" for word in chosen.tolist())


def lightest_codeword(generator: Rows, checks: Rows) -> str:
    """Find a nonzero codeword of least weight, which is the minimum distance.

    >>> lightest_codeword(("1011", "0101"), ("1010", "1101"))
    '0101'
    """
    if len(generator) <= len(checks):
        return _lightest(span_array(generator)[1:], len(generator[0]), 1)[0]
    trellis = _trellis(checks)
    first = min(range(len(trellis.columns)), key=lambda at: trellis.least[at + 1, trellis.columns[at]])
    return next(trellis.patterns(trellis.columns[first], "0" * first + "1"))


def least_patterns(generator: Rows, checks: Rows, syndrome: str, most: int) -> Rows:
    """Find up to `most` of the lightest error patterns that have this syndrome."""
    if len(syndrome) != len(checks):
        raise ValueError("a syndrome has one bit for each check")
    if len(generator) >= len(checks):
        return tuple(islice(_trellis(checks).patterns(int(syndrome, 2)), most))
    member = combination(syndrome, transpose(checks)) or ""
    coset = span_array((member, *generator))[1 << len(generator) :]
    return _lightest(coset, len(member), most)


def coset_leaders(checks: Rows) -> Rows:
    """Find a coset leader for each syndrome, the lightest first.

    >>> coset_leaders(("110", "101"))
    ('000', '100', '010', '001')
    """
    trellis = _trellis(checks)
    leaders = (next(trellis.patterns(syndrome)) for syndrome in range(1 << len(checks)))
    return tuple(sorted(leaders, key=lambda word: (word.count("1"), -int(word, 2))))


def standard_array(generator: Rows, leaders: Rows) -> tuple[Rows, ...]:
    """Lay out the standard array: a row for each leader, and a column for each codeword."""
    import numpy as np

    array = np.array([int(leader, 2) for leader in leaders], np.uint64)[:, None] ^ span_array(generator)
    return tuple(tuple(f"{word:0{len(leaders[0])}b}" for word in row) for row in array.tolist())
