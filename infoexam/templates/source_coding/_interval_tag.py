"""The parts that ask what an arithmetic coder sends for its final interval: a tag, and that tag in bits."""

from collections.abc import Iterator
from fractions import Fraction

from infoexam.extension import Bits, Follow, Kind, Mistake, Part, Route
from infoexam.solvers.arithmetic_coding import Interval
from infoexam.solvers.shannon_fano_elias import word_for
from infoexam.templates.source_coding._letter_text import room_for

USUAL_WORD = 12


def tag_parts(final: Interval, kind: Kind[float], rounding: tuple[Route, ...]) -> Iterator[Part]:
    """Make the parts for the interval's midpoint, which is of this `kind`, and for its codeword."""
    yield Part(
        "tag",
        kind,
        final.midpoint,
        usual=False,
        follow=Follow(("low", "high"), lambda low, high: (low + high) / 2),
        rounding=rounding,
        guessable=True,
        routine=True,
    )
    word = word_for(final)
    yield Part(
        "codeword",
        Bits(max_length=room_for(len(word), USUAL_WORD)),
        word,
        weight=2,
        usual=False,
        follow=Follow(("low", "high"), _own_word),
        mistakes=lambda: [Mistake("no_extra_bit", word[:-1], credit=0.5)],
    )


def _own_word(low: float, high: float) -> str | None:
    own = Interval(Fraction(str(low)), Fraction(str(high)))
    return word_for(own) if 0 <= own.low < own.high <= 1 else None
