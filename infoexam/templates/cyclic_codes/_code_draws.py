"""Draws a cyclic code, and a message for it, that suit whatever the lecturer has fixed."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from infoexam.solvers.cyclic_code import CyclicCode, generators
from infoexam.solvers.cyclic_decoding import min_distance
from infoexam.solvers.gf2_polynomial import degree, divide, period
from infoexam.templates.authoring.draw import Draw, Size
from infoexam.templates.authoring.givens import GivenError
from infoexam.templates.cyclic_codes._code_givens import GENERATOR, MAX_LENGTH, N, Word, read_code
from infoexam.templates.cyclic_codes._polynomials import as_given

MAX_DRAWN_LENGTH = 31
# The distance takes a search, so longer codes are ranked by it only if they have few check bits.
MAX_RANKED_LENGTH = 31
MAX_RANKED_CHECKS = 12


def sizes(
    n: tuple[int, int, int], k: tuple[int, int, int], most_k: int = 26, least_k: int = 2
) -> tuple[Size, Size]:
    return (
        Size("n", "the length of a codeword", n, 7, MAX_DRAWN_LENGTH),
        Size("k", "the length of a message", k, least_k, most_k),
    )


@dataclass(frozen=True)
class Wanted:
    """What is settled about a code (an empty tuple is not), and the size to come nearest otherwise."""

    lengths: tuple[int, ...]
    dimensions: tuple[int, ...]
    usual: tuple[int, int]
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
    """A code for the fixed words, of at least this minimum distance. `options` are those from `sizes`."""
    length, dimension = options
    lengths, dimensions = (tuple(map(int, draw.options.get(option.name, ()))) for option in options)
    least_k = shortened_by + max(1, message.bit_length() if isinstance(message, int) else 1)
    if isinstance(message, str):
        dimensions = (len(message) + shortened_by,)
    if isinstance(received, str):
        lengths = (len(received),)
    elif received and not lengths and received >> draw.by_difficulty(*length.defaults):
        lengths = ((1 << received.bit_length().bit_length()) - 1,)
    if N in draw.fixed:
        lengths = (draw.fixed[N],)
    if GENERATOR in draw.fixed:
        if N in draw.fixed:
            return read_code(draw.fixed, draw.notation)
        return _with_generator(draw, lengths, dimensions, least_k)
    usual = draw.by_difficulty(*length.defaults), draw.by_difficulty(*dimension.defaults)
    codes = _codes(Wanted(lengths, dimensions, usual, least_k, most_k, distance))
    if not codes and len(lengths) == 1 and dimensions and not set(dimensions) & set(generators(lengths[0])):
        known = [str(k) for k in generators(lengths[0])]
        raise GivenError(
            "message" if isinstance(message, str) else "k",
            f"no cyclic code of length {lengths[0]} has k = {_listed(dimensions)}; "
            f"k can be {', '.join(known[:20])}{', ...' * (len(known) > 20)}",
        )
    return draw.dice.choice(codes) if codes else None


def _listed(values: Sequence[int]) -> str:
    return f"{values[0]} to {values[-1]}" if len(values) > 1 else str(values[0])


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
    fitting = [n for n in possible if n in (lengths or [n]) and n - checks in (dimensions or [n - checks])]
    if not fitting:
        nearest = f"({possible[0]}, {possible[0] - checks})" if possible else "longer"
        raise GENERATOR.error(
            f"{text} gives a {nearest} code, and none of the size that the other givens and options need; "
            "change or remove one of them"
        )
    return CyclicCode(draw.dice.choice(fitting) if lengths or dimensions else fitting[0], generator)


@lru_cache(maxsize=256)
def _codes(wanted: Wanted) -> tuple[CyclicCode, ...]:
    """Codes that can correct an error, if any fit; and for whatever is not settled, the nearest size."""
    usual_n, usual_k = wanted.usual
    longest = max(MAX_DRAWN_LENGTH, min(MAX_LENGTH, max((wanted.least_k, *wanted.dimensions)) + 12))
    for distance in max(3, wanted.distance), wanted.distance:
        found: list[CyclicCode] = []
        for n in wanted.lengths or sorted(range(3, longest + 1), key=lambda n: (n != usual_n, n % 2 == 0, n)):
            allowed = [k for k in generators(n) if wanted.least_k <= k <= wanted.most_k]
            # The usual rate would give a long code too many check bits to work with.
            target = usual_k * n / usual_n if n <= MAX_DRAWN_LENGTH else n - (usual_n - usual_k)
            ranked = sorted(allowed, key=lambda k: (k == 1, abs(k - target), k))
            for k in ranked:
                if k in (wanted.dimensions or [k]) and (best := _best(n, k, distance)):
                    found += best
                    if not wanted.dimensions:
                        break
            if found and not wanted.lengths and {code.k for code in found} >= set(wanted.dimensions):
                break
        if found:
            first = {code.k: code.n for code in reversed(found)}
            return tuple(code for code in found if wanted.lengths or code.n == first[code.k])
    return ()


def _best(n: int, k: int, distance: int) -> list[CyclicCode]:
    """The (n, k) codes of the greatest minimum distance, if that is enough."""
    codes = [CyclicCode(n, generator) for generator in generators(n)[k]]
    if n <= MAX_RANKED_LENGTH or (distance > 3 and n - k <= MAX_RANKED_CHECKS):
        distances = [min_distance(code) or 0 for code in codes]
    else:
        distances = [3 if period(code.generator, n) == n else 2 for code in codes]
    enough = max(*distances, distance)
    return [code for code, own in zip(codes, distances, strict=True) if own == enough]


def draw_message(draw: Draw, code: CyclicCode, suits: Callable[[int], bool] = bool) -> int | None:
    """A message with about as many terms, and as many steps in its division, as any classmate's."""
    message = int(draw.dice.bits(code.k), 2)
    quotient, check = divide(message << code.checks, code.generator)
    half = code.k // 2
    terms, steps = (half - 1, half), (half, half + 1)
    if code.k < 11:
        terms = (max(2, half - 1), max(3, half + 1))
    if code.k < 6:
        steps = (2, code.k)
    even = terms[0] <= message.bit_count() <= terms[1] and steps[0] <= quotient.bit_count() <= steps[1]
    return message if message and (not draw.fussy or (even and check and suits(message))) else None


def code_given(code: CyclicCode, draw: Draw) -> dict[str, str]:
    return {"n": str(code.n), "generator": as_given(code.generator, draw.notation)}
