"""The givens and options that set the size of a binary BCH code, and how they are drawn and checked."""

from itertools import product

from infoexam.extension import Draw, Given, Notation, Size, whole
from infoexam.solvers.cyclic_code import conjugates
from infoexam.solvers.galois_field import Field, primitive_polynomials
from infoexam.solvers.gf2_polynomial import degree
from infoexam.templates.cyclic_codes._code_givens import Word
from infoexam.templates.cyclic_codes._field_template import MAX_M, PRIMITIVE
from infoexam.templates.cyclic_codes._polynomial_template import as_given

LENGTHS: tuple[int, ...] = tuple(2**m - 1 for m in range(2, MAX_M + 1))

N = Given("n", "the length of a codeword, 2^m - 1", whole(LENGTHS[0], LENGTHS[-1]))
T = Given("t", "how many errors the code is designed to correct", whole(1, LENGTHS[-1] // 2))
M = Size("m", "a codeword has 2^m - 1 bits", (4, 5, 5), 4, 6)
ERRORS = Size("t", "how many errors the code is designed to correct", (2, 2, 3), 2, 5)


def _dimension(n: int, t: int) -> int:
    """The k of the code for t errors, or 0 if this length has none."""
    if 2 * t >= n:
        return 0
    roots: set[int] = set()
    for power in range(1, 2 * t, 2):
        roots.update(conjugates(power, n))
    return n - len(roots)


def _fits(message: Word | None, k: int) -> bool:
    return len(message) == k if isinstance(message, str) else degree(message or 0) < k


def _check_length(n: int) -> None:
    if n not in LENGTHS:
        raise N.error(f"must be 2^m - 1, one of {', '.join(map(str, LENGTHS))}, not {n}")


def check_size(n: int, t: int, field: Field, notation: Notation, most_errors: int = LENGTHS[-1]) -> None:
    """Refuse a length that is not the field's, or more errors than it or the problem has room for."""
    _check_length(n)
    if field.order != n:
        offered = as_given(primitive_polynomials(n.bit_length())[0], notation)
        raise PRIMITIVE.error(
            f"must have degree {n.bit_length()} for n = {n}, such as {offered}, not degree {field.m}"
        )
    if 2 * t >= n:
        raise T.error(f"must be at most {n // 2} for n = {n}, not {t}")
    if t > most_errors:
        raise T.error(f"must be at most {most_errors} for a word to be decoded by hand, not {t}")


def draw_size(
    draw: Draw, message: Word | None = None, fallback_n: int | None = None
) -> tuple[int, int] | None:
    """The n and t nearest to the usual ones that leave room for whatever is fixed.

    `fallback_n` is the length to take if the lecturer has set none.
    """
    usual_n, usual_t = 2 ** draw.size(M) - 1, draw.size(ERRORS)
    n, t = draw.fixed.get(N), draw.fixed.get(T)
    if not n and PRIMITIVE in draw.fixed:
        n = draw.fixed[PRIMITIVE].order
    if not n:
        n = usual_n if draw.is_set(M) else fallback_n
    if not t and draw.is_set(ERRORS):
        t = usual_t
    if n:
        _check_length(n)
    if n and t:
        return n, t
    lengths = [n] if n else sorted(LENGTHS, key=lambda each: (each < usual_n, abs(each - usual_n)))
    # A code with k = 1 only repeats its bit, so it is the last resort.
    for least_k, length in product((2, 1), lengths):
        counts = [t] if t else sorted(range(1, length // 2 + 1), key=lambda each: abs(each - usual_t))
        for errors in counts:
            k = _dimension(length, errors)
            if k >= least_k and _fits(message, k):
                return length, errors
    return (n, t or 1) if n else None
