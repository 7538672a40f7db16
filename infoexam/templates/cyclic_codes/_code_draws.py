"""Draws a cyclic code that suits whatever the lecturer has fixed."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from infoexam.extension import Draw, GivenError, Size
from infoexam.solvers.cyclic_code import CyclicCode, generators
from infoexam.solvers.cyclic_decoding import min_distance
from infoexam.solvers.gf2_polynomial import degree, period
from infoexam.templates.cyclic_codes._code_givens import GENERATOR, MAX_LENGTH, N, Word, read_code
from infoexam.templates.cyclic_codes._polynomial_template import as_given

MAX_DRAWN_LENGTH = 31
# The distance takes a search, so longer codes are ranked by it only if they have few check bits.
MAX_RANKED_LENGTH = 31
MAX_RANKED_CHECKS = 12
# How many check bits the search allows for when a long message takes it past `MAX_DRAWN_LENGTH`.
SPARE_LENGTH = 12
MAX_OFFERED_SIZES = 20


def sizes(
    n: tuple[int, int, int], k: tuple[int, int, int], most_k: int = 26, least_k: int = 2
) -> tuple[Size, Size]:
    """The options `n` and `k`, with their defaults for easy, medium and hard."""
    return (
        Size("n", "the length of a codeword", n, 7, MAX_DRAWN_LENGTH),
        Size("k", "the length of a message", k, least_k, most_k),
    )


@dataclass(frozen=True)
class Wanted:
    """The code that a draw looks for.

    `lengths` and `dimensions` are the values that n and k may take, or empty where any would do. The search
    then comes as near as it can to `usual_n` and `usual_k`.
    """

    lengths: tuple[int, ...]
    dimensions: tuple[int, ...]
    usual_n: int
    usual_k: int
    least_k: int
    most_k: int
    distance: int


def draw_code(
    draw: Draw,
    options: Sequence[Size],
    *,
    message: Word | None = None,
    received: Word | None = None,
    shortened_by: int = 0,
    distance: int = 0,
    most_k: int = MAX_LENGTH,
) -> CyclicCode | None:
    """Draw a code that has room for the fixed words and at least this distance, or None if none does.

    `options` are those from `sizes`.
    """
    if GENERATOR in draw.fixed and N in draw.fixed:
        return read_code(draw.fixed, draw.notation)
    n_option, k_option = options
    lengths = _allowed_lengths(draw, n_option, received)
    dimensions = _set_values(draw, k_option)
    least_k = shortened_by + 1
    if isinstance(message, str):
        dimensions = (shortened_by + len(message),)
    elif message:
        least_k = shortened_by + message.bit_length()
    if GENERATOR in draw.fixed:
        return _with_generator(draw, lengths, dimensions, least_k)
    usual_n = draw.by_difficulty(*n_option.defaults)
    usual_k = draw.by_difficulty(*k_option.defaults)
    if codes := _codes(Wanted(lengths, dimensions, usual_n, usual_k, least_k, most_k, distance)):
        return draw.dice.choice(codes)
    if len(lengths) == 1 and dimensions:
        _check_exists(lengths[0], dimensions, blamed="message" if isinstance(message, str) else "k")
    return None


def draw_any_code(
    draw: Draw, options: Sequence[Size], shapes: Sequence[tuple[int, int]], most_k: int = MAX_LENGTH
) -> CyclicCode | None:
    """For a problem whose only data is its code: one of any (n, k) in `shapes`, unless the lecturer chose.

    One size has only two or three codes, so a class needs several sizes that take like work.
    """
    if draw.fixed.typed or any(map(draw.is_set, options)):
        return draw_code(draw, options, most_k=most_k)
    return draw.dice.choice([code for n, k in shapes for code in _worth_asking(n, k)])


@lru_cache(maxsize=64)
def _worth_asking(n: int, k: int) -> tuple[CyclicCode, ...]:
    """The (n, k) codes that correct an error, but for the one that only repeats its message."""
    codes = (CyclicCode(n, generator) for generator in generators(n)[k])
    return tuple(
        code
        for code in codes
        if (min_distance(code) or 0) >= 3 and code.nonsystematic(1 << k | 1) != 1 << n | 1
    )


def _set_values(draw: Draw, option: Size) -> tuple[int, ...]:
    return tuple(map(int, draw.options.get(option.name, ())))


def _allowed_lengths(draw: Draw, option: Size, received: Word | None) -> tuple[int, ...]:
    if N in draw.fixed:
        return (draw.fixed[N],)
    if isinstance(received, str):
        return (len(received),)
    if draw.is_set(option):
        return _set_values(draw, option)
    if received and received.bit_length() > draw.by_difficulty(*option.defaults):
        # The polynomial is too long for the usual code, so take the first length 2^m - 1 that holds it.
        m = received.bit_length().bit_length()
        return (2**m - 1,)
    return ()


def _check_exists(n: int, dimensions: Sequence[int], blamed: str) -> None:
    known = list(generators(n))
    if set(dimensions) & set(known):
        return
    asked = f"{dimensions[0]} to {dimensions[-1]}" if len(dimensions) > 1 else str(dimensions[0])
    offered = ", ".join(map(str, known[:MAX_OFFERED_SIZES]))
    if len(known) > MAX_OFFERED_SIZES:
        offered += ", ..."
    raise GivenError(blamed, f"no cyclic code of length {n} has k = {asked}; k can be {offered}")


def _with_generator(
    draw: Draw, lengths: Sequence[int], dimensions: Sequence[int], least_k: int
) -> CyclicCode:
    generator = draw.fixed[GENERATOR]
    checks, shortest = degree(generator), period(generator, MAX_LENGTH)
    text = as_given(generator, draw.notation)[:60]
    if shortest is None:
        raise GENERATOR.error(
            f"{text} does not divide {draw.notation.variable}^n + 1 for any n up to {MAX_LENGTH}, "
            "so it gives no cyclic code; give n to be offered ones that do"
        )
    possible = [n for n in range(shortest, MAX_LENGTH + 1, shortest) if n - checks >= least_k]
    fitting = possible
    if lengths:
        fitting = [n for n in fitting if n in lengths]
    if dimensions:
        fitting = [n for n in fitting if n - checks in dimensions]
    if not fitting:
        nearest = f"({possible[0]}, {possible[0] - checks})" if possible else "longer"
        raise GENERATOR.error(
            f"{text} gives a {nearest} code, and none of the size that the other givens and options need; "
            "change or remove one of them"
        )
    length = draw.dice.choice(fitting) if lengths or dimensions else fitting[0]
    return CyclicCode(length, generator)


@lru_cache(maxsize=256)
def _codes(wanted: Wanted) -> tuple[CyclicCode, ...]:
    """The codes to draw from: those that can correct an error, if any of them fit."""
    return _search(wanted, max(3, wanted.distance)) or _search(wanted, wanted.distance)


def _search(wanted: Wanted, distance: int) -> tuple[CyclicCode, ...]:
    found: list[CyclicCode] = []
    if wanted.lengths:
        for n in wanted.lengths:
            found += _codes_of_length(wanted, n, distance)
        return tuple(found)
    # With n free, each k takes the first length that has a code for it.
    for n in _lengths_to_try(wanted):
        served = {code.k for code in found}
        if served and served >= set(wanted.dimensions):
            break
        found += [code for code in _codes_of_length(wanted, n, distance) if code.k not in served]
    return tuple(found)


def _lengths_to_try(wanted: Wanted) -> list[int]:
    """The usual length, then the odd ones from the shortest, then the even ones."""
    longest_message = max((wanted.least_k, *wanted.dimensions))
    longest = max(MAX_DRAWN_LENGTH, min(MAX_LENGTH, longest_message + SPARE_LENGTH))
    return sorted(range(3, longest + 1), key=lambda n: (n != wanted.usual_n, n % 2 == 0, n))


def _codes_of_length(wanted: Wanted, n: int, distance: int) -> list[CyclicCode]:
    """The best codes for each wanted k or, with k free, for the k nearest to the usual rate."""
    if n <= MAX_DRAWN_LENGTH:
        target = wanted.usual_k * n / wanted.usual_n
    else:
        # The usual rate would give a long code too many check bits to work with.
        target = n - (wanted.usual_n - wanted.usual_k)
    allowed = [k for k in generators(n) if wanted.least_k <= k <= wanted.most_k]
    if wanted.dimensions:
        allowed = [k for k in allowed if k in wanted.dimensions]
    found = []
    for k in sorted(allowed, key=lambda k: (k == 1, abs(k - target), k)):
        found += _best(n, k, distance)
        if found and not wanted.dimensions:
            break
    return found


def _best(n: int, k: int, distance: int) -> list[CyclicCode]:
    """The (n, k) codes of the greatest minimum distance, if that is enough."""
    codes = [CyclicCode(n, generator) for generator in generators(n)[k]]
    if n <= MAX_RANKED_LENGTH or (distance > 3 and n - k <= MAX_RANKED_CHECKS):
        distances = [min_distance(code) or 0 for code in codes]
    else:
        # No two single errors share a syndrome just if the generator divides no shorter x^n + 1.
        distances = [3 if period(code.generator, n) == n else 2 for code in codes]
    enough = max(*distances, distance)
    return [code for code, own in zip(codes, distances, strict=True) if own == enough]


def code_given(code: CyclicCode, draw: Draw) -> dict[str, str]:
    """The givens `n` and `generator` of a drawn code, as they would be typed."""
    return {"n": str(code.n), "generator": as_given(code.generator, draw.notation)}
