"""Parity bits for words, or for the rows and columns of a block, and the errors that they show."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from infoexam.extension import (
    Bits,
    CellLike,
    Draw,
    Follow,
    Given,
    Mistake,
    Mono,
    Part,
    Pick,
    Size,
    Slip,
    Table,
    Template,
    Values,
    Words,
    YesNo,
    bit_words,
    cell,
    one_of,
    single_slips,
    strong,
    table,
)
from infoexam.solvers.gf2_matrix import Rows, flipped, ones, transpose, weight
from infoexam.solvers.parity_checks import ReceivedBlock, parity_bits
from infoexam.templates.block_codes._matrix_template import folded
from infoexam.templates.block_codes._second_searches import parity_checked, parity_sent

MAX_WORDS = 16
MAX_BITS = 32
# A block is printed with a column of the table for each bit.
MAX_BLOCK_BITS = 16
# Copying out more data than this, to correct one bit, is asked only on request.
MAX_BITS_COPIED = 36

WORDS = Given(
    "words",
    "the words to send, such as 1011,0110",
    bit_words(MAX_WORDS, MAX_BITS, equal=False),
    optional=True,
)
RECEIVED = Given(
    "received",
    "in place of words: each with its parity bit, and for a block a last row of column parities",
    bit_words(MAX_WORDS + 1, MAX_BITS + 1, equal=False),
    optional=True,
)
PARITY = Given("parity", "whether a parity bit makes the ones even or odd", one_of("even", "odd"), "even")
LAYOUT = Given(
    "layout", "rows, or block if each column has a parity bit too", one_of("rows", "block"), "rows"
)
COUNT = Size("words", "how many words there are", (7, 8, 10), 2, 12)
LENGTH = Size("bits", "the length of a word, without its parity bit", (7, 8, 10), 2, 15)
TASK = Pick("task", "what the student does", ("encode", "encode", "check"), ("encode", "check"))

SENDING = ("parity_bits", "codewords", "column_bits", "corner")
CHECKING = ("row_checks", "column_checks", "correctable", "corrected")


def _draw_received(draw: Draw, words: list[str], is_block: bool) -> list[str]:
    """A block with one wrong bit among its words, or else words of which about half have one."""
    dice, odd = draw.dice, draw.fixed[PARITY] == "odd"
    rows = [word + bit for word, bit in zip(words, parity_bits(words, odd), strict=True)]
    if not is_block:
        return [flipped(row, dice.below(len(row))) if dice.below(2) else row for row in rows]
    last, wrong = parity_bits(transpose(rows), odd), dice.below(len(rows))
    rows[wrong] = flipped(rows[wrong], dice.below(len(words[0])))
    return [*rows, last]


def _inverted(bits: str) -> str:
    return bits.translate(str.maketrans("01", "10"))


def _miscounts(bits: str, line: str) -> Iterator[tuple[str, Slip]]:
    for place in range(len(bits)):
        yield flipped(bits, place), Slip("miscount", {"line": line, "number": place + 1})


def _bits_part(name: str, bits: str, line: str, usual: bool = True) -> Part:
    """A bit for each row or each column, which is the `line`."""

    def mistakes() -> Iterator[Mistake]:
        yield Mistake("all_zeros", "0" * len(bits), attempt=False)
        # With few bits, the opposite of each is as likely a guess as any.
        yield Mistake("other_parity", _inverted(bits), credit=0.5 if len(bits) > 3 else 0)
        yield Mistake("reversed_bits", bits[::-1])

    method = single_slips(partial(_miscounts, bits, line), among=2 ** len(bits))
    return Part(name, Bits(len(bits)), bits, 2, usual=usual, mistakes=mistakes, methods=(method,))


class ParityCheck(Template):
    """Add parity bits to words or to a block of them, or check received ones and correct a single error."""

    id = "parity-check"
    title = "Parity checks"
    position = 5
    marks = 4
    givens = (WORDS, RECEIVED, PARITY, LAYOUT)
    options = (COUNT, LENGTH, TASK)
    part_names = (*SENDING, *CHECKING)

    @classmethod
    def is_complete(cls, given: Values) -> bool:
        return WORDS in given or RECEIVED in given

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        needs_block = not {"column_bits", "corner", *CHECKING[1:]}.isdisjoint(draw.parts)
        if cls.is_complete(draw.fixed):
            return {"layout": "block"} if needs_block else {}
        is_block = draw.fixed[LAYOUT] == "block" if LAYOUT in draw.fixed else needs_block or not draw.parts
        layout = {"layout": "block" if is_block else "rows"}
        length = draw.size(LENGTH)
        words = [draw.dice.bits(length) for _ in range(draw.size(COUNT))]
        bits = parity_bits(words), parity_bits(transpose(words))
        if draw.fussy and any(min(each.count("0"), each.count("1")) < len(each) // 4 for each in bits):
            return None
        is_checked = not set(CHECKING).isdisjoint(draw.parts) if draw.parts else draw.pick(TASK) == "check"
        if is_checked:
            return layout | {"received": ",".join(_draw_received(draw, words, is_block))}
        return layout | {"words": ",".join(words)}

    def solve(self, given: Values) -> None:
        if (WORDS in given) == (RECEIVED in given):
            raise WORDS.error("or received must be given, but not both: one is sent, the other checked")
        self.odd, self.is_block = given[PARITY] == "odd", given[LAYOUT] == "block"
        self.words, self.received = given.get(WORDS) or (), given.get(RECEIVED) or ()
        self.rows = self.words or self.received
        self.block = self._received_block() if self.received and self.is_block else None
        if self.block:
            self.rows = self.block.rows
        self.is_grid = len(set(map(len, self.rows))) == 1 and len(self.rows[0]) <= MAX_BLOCK_BITS + 1
        if self.is_block and not self.is_grid:
            raise (WORDS if self.words else RECEIVED).error(
                f"must have one length, of up to {MAX_BLOCK_BITS} bits and their parity bit, to form a block"
            )
        self.row_bits = parity_bits(self.rows, self.odd)
        self.columns = self.block.columns if self.block else transpose(self.rows) if self.is_grid else ()
        self.column_bits = parity_bits(self.columns, self.odd)
        self.corner = parity_bits([self.row_bits], self.odd)
        self.corrected = self.block.corrected(self.row_bits, self.column_bits) if self.block else None

    def _received_block(self) -> ReceivedBlock:
        *rows, last = self.received
        if not rows or len(rows[0]) < 2 or len(rows[0]) - len(last) not in (0, 1):
            raise RECEIVED.error(
                "must be rows that each end in a parity bit, and then a row with a parity bit for each column"
            )
        return ReceivedBlock(tuple(rows), last, self.odd)

    def make_parts(self) -> Iterator[Part]:
        return self._sending_parts() if self.words else self._checking_parts()

    def _sending_parts(self) -> Iterator[Part]:
        def with_bits(bits: str) -> Rows:
            return tuple(word + bit for word, bit in zip(self.words, bits, strict=True))

        # A student who writes out the words with their bits has given the bits too.
        whole_words = "".join(with_bits(self.row_bits))
        yield replace(_bits_part("parity_bits", self.row_bits, "word"), alternatives=(whole_words,))
        lengths = {len(word) + 1 for word in self.words}
        yield Part(
            "codewords",
            Words(
                len(self.words),
                min(lengths) if len(lengths) == 1 else None,
                max_length=max(lengths),
                free_bits=1,
            ),
            with_bits(self.row_bits),
            2,
            usual=False,
            follow=Follow(("parity_bits",), with_bits),
            mistakes=lambda: [Mistake("other_parity", with_bits(_inverted(self.row_bits)))],
        )
        if self.is_block:
            yield _bits_part("column_bits", self.column_bits, "column")
            follow = Follow(("parity_bits",), lambda bits: parity_bits([bits], self.odd))
            yield Part("corner", Bits(1), self.corner, 0.5, usual=False, follow=follow)

    def _checking_parts(self) -> Iterator[Part]:
        yield _bits_part("row_checks", self.row_bits, "row" if self.block else "word")
        if not (block := self.block):
            return
        yield _bits_part("column_checks", self.column_bits, "column")
        needs = "row_checks", "column_checks"
        follow = Follow(needs, lambda rows, columns: block.corrected(rows, columns) is not None)
        yield Part("correctable", YesNo(), bool(self.corrected), usual=not self.corrected, follow=follow)
        if self.corrected:
            yield Part(
                "corrected",
                # Only one bit is not copied from the question, so a near miss earns nothing.
                Words(len(block.data), len(block.data[0]), free_bits=0),
                self.corrected,
                usual=len("".join(block.data)) <= MAX_BITS_COPIED,
                follow=Follow(needs, block.corrected),
                mistakes=lambda: [Mistake("uncorrected", block.data, attempt=False)],
            )

    def second_method(self) -> Mapping[str, Any]:
        given = self.parsed_givens()
        odd, is_block = given[PARITY] == "odd", given[LAYOUT] == "block"
        if WORDS in given:
            return parity_sent(given[WORDS], odd)
        return parity_checked(given[RECEIVED], odd, is_block)

    def effort(self) -> int:
        return sum(map(len, self.rows)) * (2 if self.is_block else 1)

    def failed(self, checks: str) -> list[int]:
        """The rows or columns whose checks are 1, counted from 1."""
        return [place + 1 for place in ones(checks)]

    def grid(self) -> Table:
        """The block as it is given. Parity bits that were received are shaded."""
        rows = self.words or self.received
        width = len(self.rows[0]) - bool(self.received)

        def entry(row: int, column: int) -> CellLike:
            is_parity = column == width or row == len(self.rows)
            return cell(Mono(rows[row][column : column + 1]), shaded=is_parity)

        return table(None, [[entry(row, at) for at in range(len(rows[0]))] for row in range(len(rows))])

    def counts(self, lines: Rows, bits: str, line: str, result: str) -> Table:
        """Each row or column, with its ones and the bit that they give."""
        pairs = enumerate(zip(lines, bits, strict=True), 1)
        rows: list[list[CellLike]] = [
            [at, Mono(word), weight(word), strong(bit)] for at, (word, bit) in pairs
        ]
        is_folded = len(rows) > 4 and max(map(len, lines)) <= MAX_BLOCK_BITS
        return folded([line, "Bits", "Ones", result], rows, 2 if is_folded else 1)
