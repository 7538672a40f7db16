"""Bursts of errors."""

from itertools import pairwise


def burst(pattern: str, end_around: bool = False) -> tuple[int, ...]:
    """Find the burst in an error pattern: the places, from 0 at the left, of the shortest run with every 1.

    >>> burst("0101000"), burst("1000010", end_around=True)
    ((1, 2, 3), (5, 6, 0))
    """
    ones = [place for place, bit in enumerate(pattern) if bit == "1"]
    if not ones:
        return ()
    runs = [(ones[0], ones[-1])]
    if end_around:
        runs += [(later, earlier + len(pattern)) for earlier, later in pairwise(ones)]
    first, last = min(runs, key=lambda run: run[1] - run[0])
    return tuple(place % len(pattern) for place in range(first, last + 1))


def reiger_bound(n: int, k: int) -> int:
    """The longest burst that an (n, k) linear code could be sure to correct."""
    return (n - k) // 2
