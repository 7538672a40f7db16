"""Traces Lempel-Ziv working, judging each phrase by the code book that the student has built so far."""

from collections.abc import Iterator, Mapping, Sequence

from infoexam.extension import Slip, Trace
from infoexam.solvers.lempel_ziv import Phrases, broken_rules, first_entries

# A guess can be made to fit one phrase of any bits, and the next has little choice.
FREE_PHRASES = 2
# How often cutting a sequence where other papers' are cut, with no code book, makes just one wrong cut.
CUT_CHANCE = 0.16


def trace_parse(sequence: str, stored: str, pieces: Sequence[str] | None) -> Trace | None:
    """Find the wrong cuts in a parse, and any one bit that was miscopied into it.

    >>> trace_parse("1111100000", "01", ["11", "11", "10", "00", "00"]).slips
    [Slip(name='cut', where={'phrase': 2})]
    """
    if not pieces:
        return None
    cuts = broken_rules(pieces, stored)
    slips = [Slip("cut", {"phrase": number}) for number in cuts]
    copied = "".join(pieces)
    if copied != sequence:
        bit = _one_edit(copied, sequence)
        if bit is None:
            return None
        slips.insert(0, Slip("copy", {"bit": bit}))
    return Trace(slips, len(pieces) - FREE_PHRASES, chance=min(1, CUT_CHANCE * len(cuts)))


def _one_edit(copied: str, sequence: str) -> int | None:
    """Where one bit was changed, dropped or added, counted from 1."""
    same = next((i for i, (a, b) in enumerate(zip(copied, sequence, strict=False)) if a != b), None)
    if same is None:
        same = min(len(copied), len(sequence))
    rests = (copied[same + own :] == sequence[same + given :] for own, given in ((1, 1), (0, 1), (1, 0)))
    return min(same + 1, len(sequence)) if any(rests) else None


def fitting_blocks(
    pieces: Sequence[str], stored: str, width: int, bits: Mapping[str, str], typed: Sequence[str]
) -> tuple[str, ...]:
    """The blocks for a parse with a wrong cut, taking the student's own wherever the rules leave a choice.

    A repeated phrase may or may not take a position. One whose start is not stored has no right pointer.
    `bits` holds each letter's own bits.

    >>> fitting_blocks(["11", "11", "110"], "01", 3, {"0": "0", "1": "1"}, ["0101", "0101", "1000"])
    ('0101', '0101', '1000')
    """
    ways = []
    for stores_repeats in True, False:
        book = first_entries(stored)
        blocks = []
        for number, piece in enumerate(pieces):
            own = typed[number] if number < len(typed) else ""
            fits = [f"{at:0{width}b}{bits[piece[-1]]}" for at, entry in book.items() if entry == piece[:-1]]
            fits += [f"{at:0{width}b}" for at, entry in book.items() if entry == piece]
            blocks.append(own if own in fits or not fits else fits[0])
            if stores_repeats or piece not in book.values():
                book[max(book) + 1] = piece
        ways.append(tuple(blocks))
    return max(ways, key=lambda way: sum(a == b for a, b in zip(way, typed, strict=False)))


class Decoding:
    """Follows the rebuilding of a code book from its blocks."""

    def __init__(self, phrases: Phrases, stored: str) -> None:
        self.phrases, self.stored = phrases, stored

    def trace_phrases(self, sequence: str | None, pieces: Sequence[str]) -> Trace | None:
        """Judge each written phrase by the student's own entry at its block's pointer."""
        if len(pieces) != len(self.phrases):
            return None
        book = self._book(pieces)
        pairs = enumerate(zip(pieces, self.phrases, strict=True), 1)
        slips = [_slip(number) for number, (own, phrase) in pairs if own != book[phrase.pointer] + phrase.bit]
        joined = "".join(pieces)
        if sequence and sequence != joined and (bit := _one_edit(sequence, joined)):
            return Trace([*slips, Slip("join", {"bit": bit})], len(pieces))
        return Trace(slips, len(pieces), finished=sequence == joined)

    def trace_sequence(self, sequence: str | None) -> Trace | None:
        """Know a sequence, with no working, as one in which one phrase is wrong and is then built on."""
        if sequence is None:
            return None
        texts = [phrase.text for phrase in self.phrases]
        longest = max(map(len, texts)) + 1
        for wrong, start in reversed(list(self._starts(sequence))):
            for length in range(longest + 1):
                own = [*texts[:wrong], sequence[start : start + length]]
                if self._carried_on(own) == sequence:
                    chance = len(texts) * longest / 2 ** min(len(sequence) - length, 64)
                    return Trace([_slip(wrong + 1)], len(texts) - FREE_PHRASES, chance=min(1, chance))
        return None

    def _starts(self, sequence: str) -> Iterator[tuple[int, int]]:
        """Each phrase that has only right ones before it, with where it starts."""
        start = 0
        for index, phrase in enumerate(self.phrases):
            yield index, start
            if not sequence.startswith(phrase.text, start):
                return
            start += len(phrase.text)

    def _carried_on(self, first: Sequence[str]) -> str:
        book, pieces = self._book(first), list(first)
        for phrase in self.phrases[len(first) :]:
            pieces.append(book[phrase.pointer] + phrase.bit)
            book[next(reversed(book)) + 1] = pieces[-1]
        return "".join(pieces)

    def _book(self, pieces: Sequence[str]) -> dict[int, str]:
        book = first_entries(self.stored)
        return book | dict(enumerate(pieces, max(book) + 1))


def _slip(block: int) -> Slip:
    return Slip("phrase", {"number": block})
