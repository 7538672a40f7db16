"""A code's length, its number of message bits and its rate, as parts that are asked on request."""

from collections.abc import Iterator
from fractions import Fraction

from infoexam.extension import Count, Follow, Mistake, Number, Part

# The same for nearly every code, so that the field says nothing of the answer.
_LEAST_ROOM = 99


def size_parts(n: int, k: int) -> Iterator[Part]:
    """The parts `n`, `k` and `rate`."""
    yield length_part(n)
    yield Part(
        "k",
        Count(max(n, _LEAST_ROOM)),
        k,
        0.5,
        usual=False,
        routine=True,
        mistakes=lambda: [Mistake("check_bits_counted", n - k), Mistake("words_counted", 2 ** min(k, 32))],
    )
    yield rate_part(n, k, Follow(("n", "k"), lambda n, k: k / n if k < n else None))


def length_part(n: int) -> Part:
    """The part `n`."""
    return Part("n", Count(max(n, _LEAST_ROOM)), n, 0.5, usual=False, routine=True)


def rate_part(n: int, k: float, follow: Follow | None = None) -> Part:
    """The part `rate`. In a code that is not linear, k need not be whole."""

    def mistakes() -> Iterator[Mistake]:
        if k:
            yield Mistake("inverted_rate", n / k)
        yield Mistake("check_share", 1 - k / n)

    rate = Fraction(k, n) if isinstance(k, int) else k / n
    return Part("rate", Number(ratio=True), rate, 0.5, usual=False, follow=follow, mistakes=mistakes)
