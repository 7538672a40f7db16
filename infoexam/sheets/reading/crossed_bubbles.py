"""Looks for an X through a bubble: four arms from one point, each darker than what lies beside it."""

from functools import cache
from itertools import product

import numpy as np

from infoexam.sheets.reading.ink import OFFSETS, RADII, Array

# Where the arms may meet, in millimetres, and by how many degrees each may lean from its diagonal.
_CENTRES = [complex(x, y) for x, y in product((-0.3, 0, 0.3), repeat=2)]
_LEANS = (-18, -9, 0, 9, 18)
_STROKE = 0.2
_BESIDE = 0.62


def crossings(cells: Array) -> Array:
    """For each cell, how plain its two weakest arms are: as a whole, and where they leave the ring."""
    # A matrix product would start threads, which fight the other pages for the cores.
    ridges = np.einsum("cp,rp->cr", cells, _ridges()).reshape(len(cells), 2, len(_CENTRES), 4, len(_LEANS))
    inside, outside = ridges[:, 0].clip(0), ridges[:, 1].clip(0)
    arms = np.stack([inside + outside, outside], axis=1).max(axis=-1)
    return np.asarray(np.sort(arms, axis=-1)[..., :2].mean(axis=-1).max(axis=-1))


@cache
def _ridges() -> Array:
    """A row for each zone, centre, arm and lean, which weighs a stroke against its two sides."""
    zones = RADII < 1.5, (RADII > 1.85) & (RADII < 2.45)
    rows = []
    for zone, centre, diagonal, lean in product(zones, _CENTRES, (45, 135, 225, 315), _LEANS):
        turned = (OFFSETS - centre) * np.exp(-1j * np.radians(diagonal + lean))
        lines = np.exp(-0.5 * ((turned.imag - np.c_[[0, -_BESIDE, _BESIDE]]) / _STROKE) ** 2)
        lines *= zone & (turned.real > 0.4)
        rows.append((1, -0.5, -0.5) @ (lines / lines.sum(axis=1, keepdims=True)))
    return np.array(rows, np.float32)
