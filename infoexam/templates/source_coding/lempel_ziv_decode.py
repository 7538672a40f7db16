"""The binary sequence behind a list of Lempel-Ziv blocks."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import accumulate
from typing import Any

from infoexam.extension import (
    Bits,
    CellLike,
    Draw,
    Given,
    Method,
    Mistake,
    Mono,
    Part,
    Table,
    Tolerance,
    Values,
    Verdict,
    Words,
    bit_words,
    cell,
    rich,
    table,
)
from infoexam.solvers.lempel_ziv import UnknownPointer, decode, first_entries, pointer_width
from infoexam.templates.source_coding._code_book import CODEBOOK, CodeBook, draw_phrases
from infoexam.templates.source_coding._phrase_method import Decoding
from infoexam.templates.source_coding._second_method import phrases_by_pointers

MAX_BLOCKS = 200
MAX_BLOCK_BITS = 17
MAX_DECODED = 4000

BLOCKS = Given(
    "blocks",
    "each a pointer and then the new bit, such as 0101,0111,0010,1010",
    bit_words(MAX_BLOCKS, MAX_BLOCK_BITS, equal=False),
)


class LempelZivDecode(CodeBook):
    """Gives the blocks that a Lempel-Ziv encoder sent, and asks for the sequence."""

    id = "lempel-ziv-decode"
    title = "Lempel-Ziv decoding"
    position = 80
    givens = (BLOCKS, CODEBOOK)
    part_names = ("phrases", "sequence")

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        phrases = draw_phrases(draw)
        if not phrases:
            return None
        width = pointer_width(phrases)
        return {"blocks": ",".join(phrase.block(width) for phrase in phrases)}

    def solve(self, given: Values) -> None:
        blocks = given[BLOCKS]
        self.prestored = given[CODEBOOK] == "prestored"
        self.width = len(blocks[0]) - 1
        if not self.width:
            raise BLOCKS.error("must each have at least 2 bits: a pointer, and then the new bit")
        for number, block in enumerate(blocks, 1):
            unfinished = number == len(blocks) and len(block) == self.width
            if len(block) != self.width + 1 and not unfinished:
                raise BLOCKS.error(
                    f"must all have {self.width + 1} bits, as the first has, but block {number} has "
                    f"{len(block)}; only the last may be one bit shorter"
                )
        try:
            self.phrases = decode(blocks, self.width, self.prestored)
        except UnknownPointer as error:
            low = min(first_entries(self.prestored))
            high = self.first_position + error.number - 2
            known = f"positions {low} to {high}" if high else "position 0"
            advice = "; if the code book starts empty, add codebook=empty" if error.pointer == 0 else ""
            raise BLOCKS.error(
                f"cannot be decoded: block {error.number} points to position {error.pointer}, but the code "
                f"book then has only {known}{advice}"
            ) from None
        if not self.phrases[-1].text:
            raise BLOCKS.error("must not end with pointer 0 alone, which stands for no bits; remove it")
        if len(self.sequence) > MAX_DECODED:
            raise BLOCKS.error(f"decode to {len(self.sequence)} bits, over the limit of {MAX_DECODED}")

    def make_parts(self) -> Iterator[Part]:
        # At the most, each phrase is a bit longer than the one before.
        first = 2 if self.prestored else 1
        longest = sum(range(first, first + len(self.phrases)))
        count = len(self.phrases)
        words = Words(count, max_length=first + count - 1, optional_start=self._stored_bits, free_bits=2)
        yield Part("phrases", words, tuple(phrase.text for phrase in self.phrases), checkpoint=True)
        decoding = Decoding(self.phrases, self.prestored)
        kind = Bits(max_length=min(MAX_DECODED, longest))
        yield Part(
            "sequence",
            kind,
            self.sequence,
            judge=lambda typed: self._judge(kind, typed),
            mistakes=self._mistakes,
            methods=(Method(decoding.trace_phrases, needs=("phrases",)), Method(decoding.trace_sequence)),
        )

    def _judge(self, kind: Bits, typed: str) -> Verdict:
        """One misread pointer shifts all that follows, so the phrases that are right at each end count."""
        verdict = kind.compare(typed, self.sequence, Tolerance())
        # A long answer is a hedge.
        if len(typed) > 1.5 * len(self.sequence):
            return verdict
        texts = [phrase.text for phrase in self.phrases]
        at_start = sum(map(typed.startswith, accumulate(texts)))
        rest = typed.removeprefix("".join(texts[:at_start]))
        endings = accumulate(reversed(texts[at_start + 1 :]), lambda ending, text: text + ending)
        right = at_start + sum(map(rest.endswith, endings))
        # A guess often has a phrase or two right.
        share = min(0.75, (right - 2) / len(texts))
        if share <= verdict.score or 2 * right <= len(texts):
            return verdict
        if at_start == len(texts):
            return Verdict(share, "extra_bits", near=True)
        return Verdict(share, f"The decoding first goes wrong at block {at_start + 1}.", near=True)

    def _mistakes(self) -> Iterator[Mistake]:
        if self.prestored:
            yield Mistake("stored_bits_sent", "01" + self.sequence, credit=0.75)
            shifted = [f"{each.pointer + 1:0{self.width + 1}b}{each.bit}" for each in self.phrases]
            with suppress(UnknownPointer):
                texts = (phrase.text for phrase in decode(shifted, self.width + 1))
                yield Mistake("counted_from_zero", "".join(texts), credit=0.25)
        yield Mistake("bit_in_front", "".join(phrase.text[::-1] for phrase in self.phrases), credit=0.5)
        yield Mistake("new_bits_only", "".join(phrase.bit for phrase in self.phrases), attempt=False)

    def second_method(self) -> Mapping[str, Any]:
        given = self.parsed_givens()
        phrases = phrases_by_pointers(given[BLOCKS], prestored=given[CODEBOOK] == "prestored")
        return {"phrases": phrases, "sequence": "".join(phrases)}

    def book_table(self) -> Table:
        """Show how each block is decoded, and where its phrase is stored."""
        rows: list[list[CellLike]] = [
            [position, "", "", "", "", Mono(bit)] for position, bit in enumerate(self._stored_bits, 1)
        ]
        for position, phrase in enumerate(self.phrases, self.first_position):
            block = phrase.block(self.width)
            stem = phrase.text.removesuffix(phrase.bit)
            rows.append(
                [
                    position if phrase.bit else "–",
                    Mono(block),
                    rich(Mono(block[: self.width]), f" = {phrase.pointer}"),
                    Mono(stem) if stem else "–",
                    Mono(phrase.bit) if phrase.bit else "–",
                    cell(Mono(phrase.text), shaded=True),
                ]
            )
        long = max(len(phrase.text) for phrase in self.phrases) > 20
        heads = ["Position", "Block", "Pointer", "Entry there", "New bit", "Phrase"]
        return table(heads, rows, widths=(0.13, 0.14, 0.18, 0.23, 0.09, 0.23) if long else ())
