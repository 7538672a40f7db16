"""What one slip in LZ77 coding leads to, and what follows from a student's own offsets or lengths."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import accumulate

from infoexam.extension import Slip
from infoexam.solvers.lz77 import BadOffset, Triple, Triples, Window, decode, encode, match_length, matches

# Listing the slips takes a time that grows with the cube of this.
MAX_TRACED_TRIPLES = 30


def positions(triples: Sequence[Triple], start: int) -> list[int]:
    """Where in the text each triple starts, and then where the last ends."""
    return list(accumulate((triple.length + 1 for triple in triples), initial=start))


def encoding_slips(text: str, window: Window, start: int) -> Iterator[tuple[Triples, Slip]]:
    """The triples of each encoding in which one thing goes wrong, and all the rest is right."""
    triples = encode(text, window, start)
    if len(triples) > MAX_TRACED_TRIPLES:
        return
    for place, (triple, position) in enumerate(zip(triples, positions(triples, start), strict=False)):
        for name, own, moved in _wrong_triples(triple, text, position, window):
            later = encode(text, window, position + moved)
            yield (*triples[:place], own, *later), Slip(name, {"step": place + 1})


def _wrong_triples(right: Triple, text: str, at: int, window: Window) -> Iterator[tuple[str, Triple, int]]:
    """Each slip's name, the triple as it is then written, and by how many letters the window moves on."""
    moved = right.length + 1
    for other in matches(text, at, Window(window.search + 1, window.lookahead)):
        if other != right:
            yield "outside" if other.offset > window.search else "match", other, other.length + 1
    for error in -1, 1:
        yield "offset", right._replace(offset=right.offset + error), moved
        length = right.length + error
        if length >= 0 and at + length < len(text):
            yield "length", Triple(right.offset, length, text[at + length]), length + 1
        yield "length", right._replace(length=length), moved
        yield "slide", right, moved + error
    for symbol in sorted(set(text) - {right.symbol}):
        yield "symbol", right._replace(symbol=symbol), moved


def decoding_slips(triples: Triples) -> Iterator[tuple[str, Slip]]:
    """The text of each decoding in which one triple is misread, and all the rest is right."""
    symbols = sorted({triple.symbol for triple in triples})
    for place, right in enumerate(triples if len(triples) <= MAX_TRACED_TRIPLES else ()):
        wrong = [right._replace(offset=right.offset + error) for error in (-1, 1)]
        wrong += [right._replace(length=right.length + error) for error in (-1, 1)]
        wrong += [right._replace(symbol=symbol) for symbol in symbols]
        for own in wrong:
            with suppress(BadOffset):
                yield (
                    decode([*triples[:place], own, *triples[place + 1 :]]),
                    Slip("copy_back", {"step": place + 1}),
                )


def lengths_by_offsets(text: str, window: Window, start: int, offsets: Sequence[int]) -> tuple[int, ...]:
    """How long the matches are at a student's own offsets."""
    lengths = []
    for offset in offsets:
        lengths.append(match_length(text, start, offset, window.lookahead))
        start += lengths[-1] + 1
    return tuple(lengths)


def symbols_by_lengths(text: str, start: int, lengths: Sequence[int]) -> tuple[str, ...]:
    """The letters that come after matches of a student's own lengths."""
    ends = accumulate(length + 1 for length in lengths)
    return tuple(text[start + end - 1] for end in ends)
