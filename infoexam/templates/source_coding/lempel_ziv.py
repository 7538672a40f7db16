"""Lempel-Ziv parsing of bits or of a text into phrases, pointers and encoded blocks."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import accumulate
from typing import Any

from infoexam.extension import (
    Draw,
    Follow,
    Given,
    Judge,
    Kind,
    Method,
    Mistake,
    Part,
    Table,
    Tolerance,
    Values,
    Verdict,
    Words,
    bit_string,
    with_visible_spaces,
)
from infoexam.solvers.lempel_ziv import Phrases, broken_rules, numbered, parse, pointer_width
from infoexam.templates.source_coding._code_book import (
    CODEBOOK,
    CodeBook,
    draw_alphabet,
    draw_phrases,
    is_prestored,
    shortest_lengths,
)
from infoexam.templates.source_coding._letter_text import (
    BINARY,
    LETTER_NAMES,
    TEXT,
    USUAL_PHRASE,
    alphabet_of,
    phrases_kind,
    room_for,
)
from infoexam.templates.source_coding._phrase_method import fitting_blocks, trace_parse
from infoexam.templates.source_coding._phrase_tables import parsing_table, position_tables
from infoexam.templates.source_coding._second_method import lempel_ziv_by_search
from infoexam.templates.source_coding._tuples import NumberColumn, SymbolColumn

MAX_SEQUENCE = 1000

ANY_TEXT = replace(TEXT, help="in place of the sequence, any letters, such as abbababac", optional=True)
SEQUENCE = Given("sequence", "the bits to encode, such as 1111100000", bit_string(MAX_SEQUENCE))


class LempelZiv(CodeBook):
    """Gives a binary sequence or a text, and asks for its phrases, their pointers and the encoded blocks."""

    id = "lempel-ziv"
    title = "Lempel-Ziv encoding"
    position = 70
    givens = (SEQUENCE, ANY_TEXT, CODEBOOK, LETTER_NAMES)
    part_names = ("phrases", "pointers", "symbols", "blocks")

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        if TEXT in draw.fixed:
            return {}
        alphabet = BINARY if SEQUENCE in draw.fixed else draw_alphabet(draw)
        phrases = draw_phrases(draw, alphabet)
        return {"sequence" if alphabet == BINARY else "text": "".join(_texts(phrases))} if phrases else None

    @classmethod
    def is_complete(cls, given: Values) -> bool:
        return SEQUENCE in given or TEXT in given

    def solve(self, given: Values) -> None:
        if TEXT in given and SEQUENCE in given:
            raise TEXT.error("takes the place of sequence; give only one of them")
        text = given.get(TEXT)
        self._open_book(given, text and alphabet_of(text))
        self.phrases = parse(with_visible_spaces(text or given[SEQUENCE]), self.stored)
        self.width = pointer_width(self.phrases)

    def make_parts(self) -> Iterator[Part]:
        most, longest = self._bounds()
        words = phrases_kind(self.alphabet, None, most, longest, self.stored)
        yield Part(
            "phrases",
            words,
            _texts(self.phrases),
            weight=2,
            judge=lambda typed: self._judge_parse(words, typed),
            mistakes=self._parse_mistakes,
            methods=(Method(partial(trace_parse, self.sequence, self.stored)),),
            guessable=True,
        )
        yield Part(
            "pointers",
            NumberColumn(max_count=most, maximum=most + self.first_position - 2),
            _pointers(self.phrases),
            weight=1,
            usual=self.is_text,
            follow=Follow(("phrases",), lambda pieces: _pointers(numbered(pieces, self.stored))),
            mistakes=self._pointer_mistakes,
        )
        if self.is_text and (letters := _new_letters(self.phrases)):
            yield Part(
                "symbols",
                SymbolColumn(tuple(self.alphabet), max_count=most),
                letters,
                weight=0.5,
                alternatives=(tuple(text[-1] for text in _texts(self.phrases)),) if self.unfinished else (),
                follow=Follow(("phrases",), lambda pieces: _new_letters(numbered(pieces, self.stored))),
                routine=True,
            )
        size = self.width + max(map(len, self.letter_bits.values()))
        blocks = Words(length=None if self.unfinished else size, max_count=most, max_length=size, free_bits=2)
        yield Part(
            "blocks",
            blocks,
            self.blocks,
            weight=3,
            usual=not self.is_text,
            # Blocks of one length are cut apart by the reader; with a short last one they cannot be.
            alternatives=(("".join(self.blocks),),) if self.unfinished else (),
            follow=Follow(("phrases", "pointers"), partial(self._own_blocks, blocks)),
            mistakes=self._block_mistakes,
            guessable=True,
        )

    def _bounds(self) -> tuple[int, int]:
        """The most phrases, and the longest, that any bits of this length can have, or a usual text."""
        bits = len(self.sequence)
        if self.is_text:
            longest = max(map(len, _texts(self.phrases)))
            return room_for(len(self.phrases), 2 * bits // 3 + 1), room_for(longest, USUAL_PHRASE)
        # There are most if each is as short as it can be, and the last is unfinished.
        ends = accumulate(shortest_lengths(bits, self.prestored))
        most = 1 + sum(end < bits for end in ends)
        # One is longest if each is a bit longer than the one before.
        first = 2 if self.prestored else 1
        ends = accumulate(range(first, bits + 1))
        longest = first - 1 + sum(end <= bits for end in ends)
        return most, longest

    def _judge_parse(self, kind: Kind[tuple[str, ...]], typed: tuple[str, ...]) -> Verdict:
        """One cut in the wrong place moves all the later ones, and should cost only once."""
        verdict = kind.compare(typed, _texts(self.phrases), Tolerance())
        if verdict.score == 1 or "".join(typed) != self.sequence or len(self.phrases) < 4:
            return verdict
        if len(broken_rules(typed, self.stored)) == 1:
            return Verdict(max(0.5, verdict.score), "one_wrong_cut", near=True)
        return verdict

    def _own_blocks(
        self, kind: Words, pieces: Sequence[str], pointers: Sequence[int]
    ) -> tuple[str, ...] | Judge:
        """After a wrong cut, the rules no longer say what every block is."""
        if not broken_rules(pieces, self.stored):
            return self._blocks_from(pieces, pointers)

        def judge(typed: tuple[str, ...]) -> Verdict:
            ways = [fitting_blocks(pieces, self.stored, self.width, self.letter_bits, typed)]
            if len(pointers) == len(pieces):
                ways.append(self._blocks_from(pieces, pointers))
            return max((kind.compare(typed, way, Tolerance()) for way in ways), key=lambda each: each.score)

        return judge

    def _blocks_from(self, pieces: Sequence[str], pointers: Sequence[int]) -> tuple[str, ...]:
        bits = [self.letter_bits[piece[-1]] for piece in pieces]
        if pieces[-1] in (*pieces[:-1], *self.stored):
            bits[-1] = ""
        return tuple(f"{p:0{self.width}b}{bit}" for p, bit in zip(pointers, bits, strict=True))

    def _other_parse(self) -> Phrases:
        """The parse with the other kind of code book."""
        return parse(self.sequence, "" if self.prestored else "".join(self.letter_bits))

    def _misnumbered(self) -> tuple[int, ...]:
        """The pointers if the code book is counted from the other of 0 and 1."""
        shift = -1 if self.prestored else 1
        return tuple(pointer + shift for pointer in _pointers(self.phrases))

    def _parse_mistakes(self) -> Iterator[Mistake]:
        other = _texts(self._other_parse())
        start = len(self.stored)
        listed = other[start:] if sorted(other[:start]) == sorted(self.stored) else other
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
        yield Mistake("other_codebook", tuple(map(self.block_of, self._other_parse())), credit=0.25)
        if self.unfinished and len(blocks) > 1:
            yield Mistake("dropped_ending", blocks[:-1])

    def second_method(self) -> Mapping[str, Any]:
        given = self.parsed_givens()
        text = given.get(TEXT)
        letters = with_visible_spaces(alphabet_of(text or BINARY))
        sequence = with_visible_spaces(text or given[SEQUENCE])
        return lempel_ziv_by_search(sequence, is_prestored(given, bool(text)), letters)

    def parsing_table(self) -> Table:
        """Show the parse, a phrase at a time."""
        return parsing_table(self)

    def position_tables(self, with_blocks: bool) -> list[Table]:
        """Show a column for each entry, as in the notes."""
        return position_tables(self, with_blocks)


def _texts(phrases: Phrases) -> tuple[str, ...]:
    return tuple(phrase.text for phrase in phrases)


def _new_letters(phrases: Phrases) -> tuple[str, ...]:
    return tuple(phrase.bit for phrase in phrases if phrase.bit)


def _pointers(phrases: Phrases) -> tuple[int, ...]:
    return tuple(phrase.pointer for phrase in phrases)
