"""The irreducible factors of a polynomial over GF(2), for solutions and messages that show them."""

from functools import lru_cache


@lru_cache(maxsize=256)
def irreducible_factors(polynomial: int) -> tuple[tuple[int, int], ...]:
    """Factor a polynomial: each factor with how often it divides, from the lowest degree up.

    >>> irreducible_factors(1 << 6 | 1)
    ((3, 2), (7, 2))
    """
    from sympy.polys.domains import ZZ
    from sympy.polys.galoistools import gf_factor

    factors = gf_factor(ZZ.map([int(bit) for bit in f"{polynomial:b}"]), 2, ZZ)[1]
    return tuple(sorted((int("".join(map(str, bits)), 2), int(times)) for bits, times in factors))
