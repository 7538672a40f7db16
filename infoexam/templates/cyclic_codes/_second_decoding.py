"""BCH and Reed-Solomon words decoded another way, so that `infoexam verify` can check the solver's keys.

The solver works Peterson's equations by determinants. Here the locator is the shortest shift register that
gives the syndromes, by Berlekamp and Massey. Nothing here may use a solver.
"""

from collections.abc import Sequence
from functools import reduce
from operator import xor
from typing import Any

from infoexam.templates.cyclic_codes._second_field import ShiftField


def decoded(field: ShiftField, received: Sequence[int], roots: Sequence[int]) -> dict[str, Any]:
    """The answer to each part. A word that cannot be corrected has only syndromes.

    >>> decoded(ShiftField(0b1011), (0, 1, 7, 4, 1, 5, 3), (1, 2))["error_values"]
    (5,)
    """
    rising = list(reversed(received))
    syndromes = tuple(_value(field, rising, root) for root in roots)
    locator = _shortest_register(field, syndromes)
    places = tuple(power for power in range(len(rising)) if not _value(field, locator, -power))
    if len(places) != len(locator) - 1 or 2 * len(places) > len(roots):
        return {"syndromes": syndromes}
    equations = [
        [*(field.power(root * place) for place in places), syndrome]
        for root, syndrome in zip(roots, syndromes[: len(places)], strict=False)
    ]
    values = tuple(field.solved(equations))
    for place, value in zip(places, values, strict=True):
        rising[place] ^= value
    return {
        "syndromes": syndromes,
        "locator": tuple(reversed(locator)),
        "error_powers": places,
        "error_values": values,
        "codeword": tuple(reversed(rising)),
    }


def _value(field: ShiftField, rising: Sequence[int], root: int) -> int:
    return reduce(xor, (field.times(each, field.power(root * at)) for at, each in enumerate(rising)), 0)


def _shortest_register(field: ShiftField, sequence: Sequence[int]) -> list[int]:
    """Its taps, from the constant 1 up."""
    taps, length = [1] + [0] * len(sequence), 0
    correction = taps
    for done in range(len(sequence)):
        correction = [0, *correction[:-1]]
        miss = reduce(xor, map(field.times, taps, sequence[done::-1]))
        mended = [tap ^ field.times(miss, each) for tap, each in zip(taps, correction, strict=True)]
        if miss and 2 * length <= done:
            scale = field.inverse(miss)
            correction, length = [field.times(scale, tap) for tap in taps], done + 1 - length
        taps = mended
    return taps[: length + 1]
