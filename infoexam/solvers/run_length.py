"""Run-length coding: a sequence as its runs of equal symbols."""

from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple


class Run(NamedTuple):
    """A `symbol` that comes `length` times in a row."""

    symbol: str
    length: int


def runs_of(sequence: Iterable[str]) -> tuple[Run, ...]:
    """Cut a sequence wherever its symbol changes.

    >>> [tuple(run) for run in runs_of("aaabaa")]
    [('a', 3), ('b', 1), ('a', 2)]
    """
    return tuple(Run(symbol, len(list(run))) for symbol, run in groupby(sequence))
