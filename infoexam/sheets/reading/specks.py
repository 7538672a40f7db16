"""Tells the specks that a scanner leaves of light pencil from the dust that falls anywhere."""

from math import exp

import numpy as np
from numpy.typing import NDArray

from infoexam.sheets.reading.ink import Array

Counts = NDArray[np.int64]

# Millimetres from its darkest point within which ink is taken for one speck of dust.
_DUST = 0.58
_MOST = 6
# How seldom dust alone may send an empty bubble or box to review.
_CHANCE = 0.001


def count_specks(pixels: Array, offsets: NDArray[np.complex128], least: float) -> Counts:
    """How many specks it takes, up to a few, to cover all that is darker than `least` in each patch.

    `offsets` are where the pixels of a patch lie, in millimetres.
    """
    dark = np.where(pixels > least, pixels, 0).reshape(-1, pixels.shape[-1])
    counts = np.zeros(len(dark), np.int64)
    left = np.arange(len(dark))
    for _ in range(_MOST):
        left = left[dark[left].any(axis=1)]
        counts[left] += 1
        dark[left] *= np.abs(offsets - offsets[dark[left].argmax(axis=1), None]) > _DUST
    return counts.reshape(pixels.shape[:-1])


def beyond_dust(expected: float) -> int:
    """The fewest specks that are seldom dust, where `expected` of them fall on average. One never is.

    >>> beyond_dust(0), beyond_dust(0.03), beyond_dust(0.1)
    (2, 2, 3)
    """
    count, chance = 0, exp(-expected)
    at_least = 1.0
    while count < 2 or (at_least > _CHANCE and count < _MOST):
        at_least -= chance
        count += 1
        chance *= expected / count
    return count
