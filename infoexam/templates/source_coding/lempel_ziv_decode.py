"""The binary sequence behind a list of Lempel-Ziv blocks, or the text behind its pairs."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from itertools import accumulate
from typing import Any

from infoexam.extension import (
    CellLike,
    Draw,
    Given,
    Kind,
    Method,
    Mistake,
    Mono,
    Part,
    Table,
    Tolerance,
    Values,
    Verdict,
    bit_words,
    cell,
    rich,
    table,
    with_visible_spaces,
)
from infoexam.solvers.lempel_ziv import Phrases, UnknownPointer, first_entries, parse, pointer_width, rebuilt
from infoexam.templates.source_coding._code_book import (
    CODEBOOK,
    CodeBook,
    draw_alphabet,
    draw_phrases,
    is_prestored,
)
from infoexam.templates.source_coding._letter_text import (
    BINARY,
    LETTER_NAMES,
    MAX_TEXT,
    TEXT,
    USUAL_PHRASE,
    alphabet_of,
    phrases_kind,
    room_for,
    string_kind,
)
from infoexam.templates.source_coding._phrase_method import Decoding
from infoexam.templates.source_coding._second_method import lempel_ziv_by_search, phrases_by_pointers
from infoexam.templates.source_coding._tuples import tuple_list, tuple_text

MAX_BLOCKS = 200
MAX_BLOCK_BITS = 17
MAX_DECODED = 4000

BLOCKS = Given(
    "blocks",
    "each a pointer and then the new bit, such as 0101,0111,0010,1010",
    bit_words(MAX_BLOCKS, MAX_BLOCK_BITS, equal=False),
)
PAIRS = Given(
    "pairs",
    "for letters, each a pointer and a letter, such as (0,a),(1,b)",
    tuple_list("(0,a),(1,b)"),
    optional=True,
)
SENT_TEXT = replace(TEXT, help="in place of the pairs, the text that they are made from", optional=True)


def _pairs_in(given: Values) -> list[tuple[int, str]]:
    """Each pointer with its new bit or letter, from the blocks or the pairs."""
    if PAIRS in given:
        pairs = [(pointer, letter) for (pointer,), letter in given[PAIRS]]
        if not all(letter for _, letter in pairs[:-1]):
            raise PAIRS.error("must each have a letter, except perhaps the last; write a space as _")
        return pairs
    blocks = given[BLOCKS]
    width = len(blocks[0]) - 1
    if not width:
        raise BLOCKS.error("must each have at least 2 bits: a pointer, and then the new bit")
    for number, block in enumerate(blocks, 1):
        unfinished = number == len(blocks) and len(block) == width
        if len(block) != width + 1 and not unfinished:
            raise BLOCKS.error(
                f"must all have {width + 1} bits, as the first has, but block {number} has "
                f"{len(block)}; only the last may be one bit shorter"
            )
    return [(int(block[:width], 2), block[width:]) for block in blocks]


def _letters_in(given: Values) -> str | None:
    """The alphabet of a text, or None for bits."""
    if BLOCKS in given:
        return None
    return alphabet_of(given.get(SENT_TEXT) or "".join(letter for _, letter in given[PAIRS]))


class LempelZivDecode(CodeBook):
    """Gives the blocks or the pairs that a Lempel-Ziv encoder sent, and asks for the sequence."""

    id = "lempel-ziv-decode"
    title = "Lempel-Ziv decoding"
    position = 80
    givens = (BLOCKS, PAIRS, SENT_TEXT, CODEBOOK, LETTER_NAMES)
    part_names = ("phrases", "sequence")

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        if PAIRS in draw.fixed or SENT_TEXT in draw.fixed:
            return {}
        alphabet = BINARY if BLOCKS in draw.fixed else draw_alphabet(draw)
        phrases = draw_phrases(draw, alphabet)
        if not phrases:
            return None
        if alphabet != BINARY:
            return {"text": "".join(phrase.text for phrase in phrases)}
        width = pointer_width(phrases)
        return {"blocks": ",".join(phrase.block(width) for phrase in phrases)}

    @classmethod
    def is_complete(cls, given: Values) -> bool:
        return any(each in given for each in (BLOCKS, PAIRS, SENT_TEXT))

    def solve(self, given: Values) -> None:
        source, *others = [each for each in (BLOCKS, PAIRS, SENT_TEXT) if each in given] or [BLOCKS]
        if others:
            raise others[0].error(f"takes the place of {source.name}; give only one of them")
        self._open_book(given, _letters_in(given))
        if source is SENT_TEXT:
            self.phrases = parse(with_visible_spaces(given[SENT_TEXT]), self.stored)
        else:
            self.phrases = self._rebuilt(_pairs_in(given), source)
        self.width = pointer_width(self.phrases) if self.is_text else len(given[BLOCKS][0]) - 1
        if not self.phrases[-1].text:
            raise source.error(
                f"must not end with pointer 0 alone, which stands for no {self.unit}s; remove it"
            )
        limit = MAX_TEXT if self.is_text else MAX_DECODED
        if len(self.sequence) > limit:
            raise source.error(f"decode to {len(self.sequence)} {self.unit}s, over the limit of {limit}")

    def _rebuilt(self, pairs: list[tuple[int, str]], source: Given[Any]) -> Phrases:
        try:
            return rebuilt(pairs, self.stored)
        except UnknownPointer as error:
            low = min(first_entries(self.stored))
            high = self.first_position + error.number - 2
            known = f"positions {low} to {high}" if high else "position 0"
            advice = "; if the code book starts empty, add codebook=empty" if error.pointer == 0 else ""
            raise source.error(
                f"cannot be decoded: {self.piece} {error.number} points to position {error.pointer}, but the "
                f"code book then has only {known}{advice}"
            ) from None

    @property
    def piece(self) -> str:
        """What is sent for a phrase."""
        return "pair" if self.is_text else "block"

    def make_parts(self) -> Iterator[Part]:
        # At the most, each phrase is a bit longer than the one before.
        first, count = 2 if self.prestored else 1, len(self.phrases)
        longest, in_all = first + count - 1, min(MAX_DECODED, sum(range(first, first + count)))
        if self.is_text:
            longest = room_for(max(len(phrase.text) for phrase in self.phrases), USUAL_PHRASE)
            in_all = room_for(len(self.sequence), 3 * count)
        words = phrases_kind(self.alphabet, count, count, longest, self.stored)
        yield Part("phrases", words, tuple(phrase.text for phrase in self.phrases), checkpoint=True)
        decoding = Decoding(self.phrases, self.stored)
        kind = string_kind(self.alphabet, in_all)
        yield Part(
            "sequence",
            kind,
            self.sequence,
            judge=lambda typed: self._judge(kind, typed),
            mistakes=self._mistakes,
            methods=(Method(decoding.trace_phrases, needs=("phrases",)), Method(decoding.trace_sequence)),
        )

    def _judge(self, kind: Kind[str], typed: str) -> Verdict:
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
        return Verdict(share, f"The decoding first goes wrong at {self.piece} {at_start + 1}.", near=True)

    def _mistakes(self) -> Iterator[Mistake]:
        if self.prestored:
            yield Mistake("stored_bits_sent", self.stored + self.sequence, credit=0.75)
            shifted = [(each.pointer + 1, each.bit) for each in self.phrases]
            with suppress(UnknownPointer):
                texts = (phrase.text for phrase in rebuilt(shifted, self.stored))
                yield Mistake("counted_from_zero", "".join(texts), credit=0.25)
        yield Mistake("bit_in_front", "".join(phrase.text[::-1] for phrase in self.phrases), credit=0.5)
        yield Mistake("new_bits_only", "".join(phrase.bit for phrase in self.phrases), attempt=False)

    def second_method(self) -> Mapping[str, Any]:
        given = self.parsed_givens()
        letters = with_visible_spaces(_letters_in(given) or BINARY)
        prestored = is_prestored(given, BLOCKS not in given)
        if SENT_TEXT in given:
            text = with_visible_spaces(given[SENT_TEXT])
            return {"phrases": lempel_ziv_by_search(text, prestored, letters)["phrases"], "sequence": text}
        phrases = phrases_by_pointers(_pairs_in(given), letters if prestored else "")
        return {"phrases": phrases, "sequence": "".join(phrases)}

    def book_table(self) -> Table:
        """Show how each block is decoded, and where its phrase is stored."""
        rows: list[list[CellLike]] = [
            [position, "", "", "", "", Mono(bit)] for position, bit in enumerate(self.stored, 1)
        ]
        for position, phrase in enumerate(self.phrases, self.first_position):
            block = phrase.block(self.width)
            stem = phrase.text.removesuffix(phrase.bit)
            rows.append(
                [
                    position if phrase.bit else "–",
                    Mono(tuple_text(phrase.pointer, phrase.bit) if self.is_text else block),
                    phrase.pointer
                    if self.is_text
                    else rich(Mono(block[: self.width]), f" = {phrase.pointer}"),
                    Mono(stem) if stem else "–",
                    Mono(phrase.bit) if phrase.bit else "–",
                    cell(Mono(phrase.text), shaded=True),
                ]
            )
        long = max(len(phrase.text) for phrase in self.phrases) > 20
        heads = ["Position", self.piece.capitalize(), "Pointer", "Entry there", f"New {self.unit}", "Phrase"]
        return table(heads, rows, widths=(0.13, 0.14, 0.18, 0.23, 0.09, 0.23) if long else ())
