"""Lempel-Ziv parsing of a binary sequence into phrases, pointers and encoded blocks."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import accumulate
from math import ceil
from typing import Any

from infoexam.extension import (
    CellLike,
    Counts,
    Draw,
    Follow,
    Given,
    Judge,
    Method,
    Mistake,
    Mono,
    Part,
    Table,
    Tolerance,
    Values,
    Verdict,
    Words,
    bit_string,
    cell,
    rich,
    table,
)
from infoexam.solvers.lempel_ziv import Phrases, broken_rules, numbered, parse, pointer_width
from infoexam.templates._sources import sideways_tables
from infoexam.templates.source_coding._code_book import CODEBOOK, CodeBook, draw_phrases, shortest_lengths
from infoexam.templates.source_coding._phrase_method import fitting_blocks, trace_parse
from infoexam.templates.source_coding._second_method import lempel_ziv_by_search

MAX_SEQUENCE = 1000
SHOWN_BITS = 32
SHOWN_ENTRIES = 12
TABLE_CHARACTERS = 77

SEQUENCE = Given("sequence", "the bits to encode, such as 1111100000", bit_string(MAX_SEQUENCE))


class LempelZiv(CodeBook):
    """Gives a binary sequence, and asks for its phrases, their pointers and the encoded blocks."""

    id = "lempel-ziv"
    title = "Lempel-Ziv encoding"
    position = 70
    givens = (SEQUENCE, CODEBOOK)
    part_names = ("phrases", "pointers", "blocks")

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        phrases = draw_phrases(draw)
        return {"sequence": "".join(phrase.text for phrase in phrases)} if phrases else None

    def solve(self, given: Values) -> None:
        self.prestored = given[CODEBOOK] == "prestored"
        self.phrases = parse(given[SEQUENCE], self.prestored)
        self.width = pointer_width(self.phrases)

    def make_parts(self) -> Iterator[Part]:
        most, longest = self._bounds()
        # Any two parses share short phrases and small pointers, so only a bit or two of each is evidence.
        words = Words(max_count=most, max_length=longest, optional_start=self._stored_bits, free_bits=2)
        yield Part(
            "phrases",
            words,
            _texts(self.phrases),
            weight=2,
            judge=lambda typed: self._judge_parse(words, typed),
            mistakes=self._parse_mistakes,
            methods=(Method(partial(trace_parse, self.sequence, self.prestored)),),
            guessable=True,
        )
        yield Part(
            "pointers",
            Counts(max_count=most, maximum=most + self.first_position - 2),
            _pointers(self.phrases),
            weight=1,
            usual=False,
            follow=Follow(("phrases",), lambda pieces: _pointers(numbered(pieces, self.prestored))),
            mistakes=self._pointer_mistakes,
        )
        size = self.width + 1
        blocks = Words(length=None if self.unfinished else size, max_count=most, max_length=size, free_bits=2)
        yield Part(
            "blocks",
            blocks,
            self.blocks,
            weight=3,
            # Blocks of one length are cut apart by the reader; with a short last one they cannot be.
            alternatives=(("".join(self.blocks),),) if self.unfinished else (),
            follow=Follow(("phrases", "pointers"), partial(self._own_blocks, blocks)),
            mistakes=self._block_mistakes,
            guessable=True,
        )

    def _bounds(self) -> tuple[int, int]:
        """The most phrases, and the longest, that any sequence of this length can have."""
        bits = len(self.sequence)
        # There are most if each is as short as it can be, and the last is unfinished.
        ends = accumulate(shortest_lengths(bits, self.prestored))
        most = 1 + sum(end < bits for end in ends)
        # One is longest if each is a bit longer than the one before.
        first = 2 if self.prestored else 1
        ends = accumulate(range(first, bits + 1))
        longest = first - 1 + sum(end <= bits for end in ends)
        return most, longest

    def _judge_parse(self, kind: Words, typed: tuple[str, ...]) -> Verdict:
        """One cut in the wrong place moves all the later ones, and should cost only once."""
        verdict = kind.compare(typed, _texts(self.phrases), Tolerance())
        if verdict.score == 1 or "".join(typed) != self.sequence or len(self.phrases) < 4:
            return verdict
        if len(broken_rules(typed, self.prestored)) == 1:
            return Verdict(max(0.5, verdict.score), "one_wrong_cut", near=True)
        return verdict

    def _own_blocks(
        self, kind: Words, pieces: Sequence[str], pointers: Sequence[int]
    ) -> tuple[str, ...] | Judge:
        """After a wrong cut, the rules no longer say what every block is."""
        if not broken_rules(pieces, self.prestored):
            return self._blocks_from(pieces, pointers)

        def judge(typed: tuple[str, ...]) -> Verdict:
            ways = [fitting_blocks(pieces, self.prestored, self.width, typed)]
            if len(pointers) == len(pieces):
                ways.append(self._blocks_from(pieces, pointers))
            return max((kind.compare(typed, way, Tolerance()) for way in ways), key=lambda each: each.score)

        return judge

    def _blocks_from(self, pieces: Sequence[str], pointers: Sequence[int]) -> tuple[str, ...]:
        bits = [piece[-1] for piece in pieces]
        if pieces[-1] in (*pieces[:-1], *self._stored_bits):
            bits[-1] = ""
        return tuple(f"{p:0{self.width}b}{bit}" for p, bit in zip(pointers, bits, strict=True))

    def _other_parse(self) -> Phrases:
        """The parse with the other kind of code book."""
        return parse(self.sequence, not self.prestored)

    def _misnumbered(self) -> tuple[int, ...]:
        """The pointers if the code book is counted from the other of 0 and 1."""
        shift = -1 if self.prestored else 1
        return tuple(pointer + shift for pointer in _pointers(self.phrases))

    def _parse_mistakes(self) -> Iterator[Mistake]:
        other = _texts(self._other_parse())
        listed = other[2:] if self.prestored and sorted(other[:2]) == ["0", "1"] else other
        yield Mistake("other_codebook", other, lambda typed: typed == listed, credit=0.5)
        if self.unfinished and len(self.phrases) > 1:
            yield Mistake("dropped_ending", _texts(self.phrases)[:-1])

    def _pointer_mistakes(self) -> Iterator[Mistake]:
        yield Mistake("misnumbered", self._misnumbered(), credit=0.5)
        yield Mistake("other_codebook", _pointers(self._other_parse()), credit=0.25)
        own = range(self.first_position, self.first_position + len(self.phrases))
        yield Mistake("own_positions", tuple(own), attempt=False)

    def _block_mistakes(self) -> Iterator[Mistake]:
        width, blocks = self.width, self.blocks
        bare = tuple(block[:width] for block in blocks)
        # The reader may have cut these again into words of a block's length.
        yield Mistake("no_new_bit", bare, lambda typed: "".join(typed) == "".join(bare), credit=0.5)
        yield Mistake("new_bit_first", tuple(block[width:] + block[:width] for block in blocks), credit=0.5)
        yield Mistake("misnumbered", self._blocks_from(_texts(self.phrases), self._misnumbered()), credit=0.5)
        yield Mistake("other_codebook", tuple(each.block(width) for each in self._other_parse()), credit=0.25)
        if self.unfinished and len(blocks) > 1:
            yield Mistake("dropped_ending", blocks[:-1])

    def second_method(self) -> Mapping[str, Any]:
        given = self.parsed_givens()
        return lempel_ziv_by_search(given[SEQUENCE], prestored=given[CODEBOOK] == "prestored")

    def parsing_table(self) -> Table:
        """Show the parse, a phrase at a time.

        A long code book shows only its newest entries, and a long sequence only its next bits.
        """
        stored = list(self._stored_bits)
        rest = self.sequence
        rows: list[list[CellLike]] = [["start", _entries(stored), _ahead(rest)]]
        for phrase in self.phrases:
            if phrase.bit:
                stored.append(phrase.text)
            rest = rest[len(phrase.text) :]
            rows.append([Mono(phrase.text), _entries(stored), _ahead(rest)])
        widths = (0.14, 0.49, 0.37) if len(self.sequence) > SHOWN_BITS else ()
        return table(["Phrase", "Stored", "Still to parse"], rows, align="cll", widths=widths)

    def position_tables(self, with_blocks: bool) -> list[Table]:
        """Show a column for each entry, as in the notes, going on in further tables when the line is full."""
        heads = ["Position", "Phrase", "Stored part", "Pointer"]
        if with_blocks:
            heads += ["New bit", "Block"]
        columns: list[list[CellLike]] = [
            [position, Mono(bit), "", "", "", ""] for position, bit in enumerate(self._stored_bits, 1)
        ]
        for position, phrase in enumerate(self.phrases, self.first_position):
            stem = phrase.text.removesuffix(phrase.bit)
            columns.append(
                [
                    position if phrase.bit else "–",
                    Mono(phrase.text),
                    Mono(stem) if stem else "–",
                    phrase.pointer,
                    Mono(phrase.bit) if phrase.bit else "–",
                    cell(Mono(phrase.block(self.width)), shaded=True),
                ]
            )
        widest = max(self.width + 1, *(len(phrase.text) for phrase in self.phrases))
        most_across = max(1, TABLE_CHARACTERS // (widest + 2))
        tables = ceil(len(columns) / most_across)
        return sideways_tables(heads, columns, across=ceil(len(columns) / tables))


def _texts(phrases: Phrases) -> tuple[str, ...]:
    return tuple(phrase.text for phrase in phrases)


def _pointers(phrases: Phrases) -> tuple[int, ...]:
    return tuple(phrase.pointer for phrase in phrases)


def _entries(stored: Sequence[str]) -> CellLike:
    if len(stored) > SHOWN_ENTRIES:
        return rich("…, ", Mono(", ".join(stored[-3:])))
    return Mono(", ".join(stored)) if stored else "nothing"


def _ahead(rest: str) -> CellLike:
    if len(rest) > SHOWN_BITS:
        return rich(Mono(rest[: SHOWN_BITS - 4]), "…")
    return Mono(rest) if rest else "nothing"
