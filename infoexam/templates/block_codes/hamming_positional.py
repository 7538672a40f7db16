"""Hamming's code with its check bits at positions 1, 2, 4, ...: encoding, or correcting an error."""

from collections.abc import Iterator, Mapping
from functools import reduce
from operator import xor
from typing import Any

from infoexam.extension import (
    Bits,
    CellLike,
    Draw,
    Follow,
    Given,
    Math,
    Mistake,
    Mono,
    Part,
    Pick,
    Size,
    Table,
    Template,
    Values,
    YesNo,
    bit_string,
    cell,
    one_of,
    strong,
    table,
)
from infoexam.solvers.gf2_matrix import add, word_with
from infoexam.solvers.hamming_positional import (
    checks_of,
    encode,
    is_check_position,
    message_of,
    message_positions,
    spread,
    syndrome_of,
)
from infoexam.templates.block_codes._code_draws import draw_message
from infoexam.templates.block_codes._decoded_word_answer import DecodedWord
from infoexam.templates.block_codes._second_method import data_positions, powers_of_two_in, word_at

MAX_MESSAGE_BITS = 120
MAX_LENGTH = 127

MESSAGE = Given("message", "a message to encode", bit_string(MAX_MESSAGE_BITS), optional=True)
RECEIVED = Given(
    "received", "a word to correct, in place of a message", bit_string(MAX_LENGTH, 3), optional=True
)
PARITY = Given("parity", "whether each check makes the ones even or odd", one_of("even", "odd"), "even")
MESSAGE_BITS = Size("k", "the length of a message", (4, 8, 11), 3, 26)
TASK = Pick("task", "what the student does", ("encode", "decode", "decode"), ("encode", "decode"))


class HammingPositional(Template):
    """Encode a message, or correct a received word, with check bits at the powers of 2."""

    id = "hamming-positional"
    title = "Hamming codes by position"
    position = 90
    givens = (MESSAGE, RECEIVED, PARITY)
    options = (MESSAGE_BITS, TASK)
    part_names = ("syndrome", "correctable", "codeword", "message")

    @classmethod
    def is_complete(cls, given: Values) -> bool:
        return MESSAGE in given or RECEIVED in given

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        if cls.is_complete(draw.fixed):
            return {}
        message = draw_message(draw.dice, draw.size(MESSAGE_BITS))
        if draw.pick(TASK) == "encode" and not {"syndrome", "message"}.intersection(draw.parts):
            return {"message": message} if "0" in message or not draw.fussy else None
        codeword = encode(message, draw.fixed[PARITY] == "odd")
        # With the error in a check bit, the message could be read without decoding.
        position = draw.dice.choice(message_positions(len(codeword)))
        return {"received": add(codeword, word_with([position - 1], len(codeword)))}

    def solve(self, given: Values) -> None:
        if (MESSAGE in given) == (RECEIVED in given):
            raise MESSAGE.error("or received must be given, but not both: one is encoded, the other decoded")
        self.odd = given[PARITY] == "odd"
        self.received = given.get(RECEIVED) or ""
        if is_check_position(len(self.received)):
            raise RECEIVED.error(
                f"must not have {len(self.received)} bits, since the last would be a check on nothing; "
                "if it is an overall parity bit, leave it out"
            )
        if self.received:
            self.checks = checks_of(self.received, self.odd)
            self.syndrome = syndrome_of(self.received, self.odd)
            self.codeword = self._corrected(self.syndrome) or ""
            self.message = message_of(self.codeword)
        else:
            self.message = given[MESSAGE]
            self.checks = checks_of(spread(self.message), self.odd)
            self.codeword = encode(self.message, self.odd)
        self.n = len(self.received or self.codeword)

    def _corrected(self, syndrome: str) -> str | None:
        """The received word with the bit at a syndrome flipped; None if that is past the end."""
        position, n = int(syndrome, 2), len(self.received)
        return add(self.received, word_with([position - 1], n)) if position <= n else None

    def make_parts(self) -> Iterator[Part]:
        if not self.received:
            yield Part(
                "codeword",
                Bits(self.n, free_bits=len(self.checks)),
                self.codeword,
                mistakes=self._encoding_mistakes,
            )
            return
        yield Part("syndrome", Bits(len(self.syndrome)), self.syndrome, 3, mistakes=self._syndrome_mistakes)
        if not self.codeword:
            yield Part("correctable", YesNo(), False)
            return
        yield Part(
            "codeword",
            DecodedWord(self.n),
            self.codeword,
            follow=Follow(("syndrome",), self._from_own_syndrome),
            mistakes=lambda: [Mistake("uncorrected", self.received, attempt=False)],
        )
        yield Part(
            "message",
            Bits(len(self.message), free_bits=1),
            self.message,
            follow=Follow(("codeword",), lambda word: message_of(word) if len(word) == self.n else None),
            mistakes=lambda: [Mistake("uncorrected_message", message_of(self.received))],
        )

    def _from_own_syndrome(self, syndrome: str) -> str | None:
        return self._corrected(syndrome) if "1" in syndrome else None

    def _encoding_mistakes(self) -> Iterator[Mistake]:
        yield Mistake("checks_left_zero", spread(self.message), attempt=False)
        yield Mistake("other_parity", encode(self.message, not self.odd), credit=0.5)
        yield Mistake("numbered_from_right", encode(self.message[::-1], self.odd)[::-1], credit=0.5)
        yield Mistake(
            "checks_at_end", self.message + "".join(check.value for check in self.checks), credit=0.5
        )

    def _syndrome_mistakes(self) -> Iterator[Mistake]:
        yield Mistake("zero_syndrome", "0" * len(self.syndrome), attempt=False)
        yield Mistake("syndrome_reversed", self.syndrome[::-1], credit=0.5)
        yield Mistake("other_parity", syndrome_of(self.received, not self.odd), credit=0.25)
        yield Mistake("numbered_from_right", syndrome_of(self.received[::-1], self.odd), credit=0.25)

    def second_method(self) -> Mapping[str, Any]:
        """With even parity, the numbers of the positions that hold a 1 add up to 0, bit by bit."""
        given = self.parsed_givens()
        if RECEIVED in given:
            n = len(given[RECEIVED])
            bits = dict(enumerate(given[RECEIVED], 1))
        else:
            bits = dict(zip(data_positions(len(given[MESSAGE])), given[MESSAGE], strict=True))
            n = max(bits)
        width = n.bit_length()
        held = {position for position, bit in bits.items() if bit == "1"}
        total = reduce(xor, held, 2**width - 1 if given[PARITY] == "odd" else 0)
        # The total is brought to 0 by flipping the bit that it points to, or by setting check bits.
        held ^= {total} if RECEIVED in given else powers_of_two_in(total)
        return {
            "syndrome": f"{total:0{width}b}",
            "correctable": total <= n,
            "codeword": word_at(range(1, n + 1), held),
            "message": word_at(data_positions(n - width), held),
        }

    def effort(self) -> int:
        return sum(len(check.covered) for check in self.checks)

    def layout(self, word: str, *, blank_checks: bool = False, marked: int = 0) -> list[Table]:
        """Each position with its bit. The check bits are shaded, and the bit at `marked` is bold."""
        numbers = {position: order for order, position in enumerate(message_positions(self.n), 1)}
        columns: list[list[CellLike]] = []
        for position, bit in enumerate(word, 1):
            is_check = position not in numbers
            if is_check:
                name = f"c_{{{position}}}"
            else:
                name = f"{self.notation.message_letter.lower()}_{{{numbers[position]}}}"
            shown: CellLike = Mono("?" if is_check and blank_checks else bit)
            if position == marked:
                shown = strong(f"[{bit}]")
            columns.append([position, cell(Math(name), shaded=is_check), cell(shown, shaded=is_check)])
        across = 15 if self.n <= 15 else 11
        panels = []
        for start in range(0, self.n, across):
            header, *rows = zip(["Position", "Name", "Bit"], *columns[start : start + across], strict=True)
            panels.append(table(header, rows))
        return panels

    def check_table(self) -> Table:
        """The working of each check. When encoding, a check's own position is still empty and is left out."""
        letter, skipped = ("s", 0) if self.received else ("c", 1)
        rows: list[list[CellLike]] = [
            [
                Math(f"{letter}_{{{check.position}}}"),
                ", ".join(map(str, check.covered[skipped:])),
                Mono(" ".join(check.bits[skipped:])),
                check.bits.count("1"),
                strong(check.value),
            ]
            for check in self.checks
        ]
        widths = (1.3, 5.0, 4.0, 1.2, 1.3) if self.n > 24 else ()
        return table(["Check", "Positions", "Bits", "Ones", "Value"], rows, align="cllcc", widths=widths)
