"""Hamming's code with its check bits at positions 1, 2, 4, ...: encoding, or correcting an error."""

from collections.abc import Iterator, Mapping
from functools import reduce
from itertools import compress
from operator import xor
from typing import Any

from infoexam.extension import (
    Bits,
    CellLike,
    Count,
    Draw,
    Follow,
    Given,
    Judge,
    Math,
    Mistake,
    Mono,
    Part,
    Pick,
    Size,
    Table,
    Template,
    Tolerance,
    Values,
    Verdict,
    YesNo,
    bit_string,
    cell,
    one_of,
    strong,
    table,
)
from infoexam.solvers.gf2_matrix import flipped, word_with
from infoexam.solvers.hamming_positional import (
    checks_of,
    encode,
    is_check_position,
    message_of,
    message_positions,
    spread,
    syndrome_of,
)
from infoexam.solvers.linear_code import distance
from infoexam.templates.block_codes._code_draws import draw_message
from infoexam.templates.block_codes._code_parts import DRAWINGS, SIZE_PARTS
from infoexam.templates.block_codes._decoded_word_answer import MISPLACED, DecodedWord
from infoexam.templates.block_codes._parity_method import ParitySums
from infoexam.templates.block_codes._positional_parts import (
    closing_parts,
    layout_answers,
    layout_parts,
    positional_circuits,
)
from infoexam.templates.block_codes._second_method import data_positions, powers_of_two_in, word_at

MAX_MESSAGE_BITS = 120
MAX_LENGTH = 127
# For each difficulty, where the equations, the dual or a circuit are asked.
SHORT_MESSAGES = (4, 8, 11)

MESSAGE = Given("message", "a message to encode", bit_string(MAX_MESSAGE_BITS), optional=True)
RECEIVED = Given(
    "received", "a word to correct, in place of a message", bit_string(MAX_LENGTH, 3), optional=True
)
PARITY = Given("parity", "whether each check makes the ones even or odd", one_of("even", "odd"), "even")
FIRST_POSITION = Given(
    "first_position", "the end of the word that has position 1", one_of("left", "right"), "left"
)
MESSAGE_BITS = Size("k", "the length of a message", (12, 20, 26), 3, 26)
TASK = Pick("task", "what the student does", ("encode", "decode", "decode"), ("encode", "decode"))


def _step(given: Values) -> int:
    """The step of a slice that turns a word as it is written into the order of its positions, or back."""
    return -1 if given[FIRST_POSITION] == "right" else 1


class HammingPositional(Template):
    """Encode a message, or correct a received word, with check bits at the powers of 2."""

    id = "hamming-positional"
    title = "Hamming codes by position"
    position = 90
    givens = (MESSAGE, RECEIVED, PARITY, FIRST_POSITION)
    options = (MESSAGE_BITS, TASK)
    part_names = (
        *SIZE_PARTS,
        "check_positions",
        "check_equations",
        "syndrome_equations",
        "dual",
        "check_sums",
        "syndrome",
        "correctable",
        "error_position",
        "codeword",
        "message",
        "min_distance",
        "detects",
        "corrects",
        *DRAWINGS,
    )

    @classmethod
    def is_complete(cls, given: Values) -> bool:
        return MESSAGE in given or RECEIVED in given

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        if cls.is_complete(draw.fixed):
            return {}
        k = draw.size(MESSAGE_BITS)
        if not draw.is_set(MESSAGE_BITS) and not {
            "check_equations",
            "syndrome_equations",
            "dual",
            *DRAWINGS,
        }.isdisjoint(draw.parts):
            k = draw.by_difficulty(*SHORT_MESSAGES)
        message, step = draw_message(draw.dice, k), _step(draw.fixed)
        if draw.pick(TASK) == "encode" and not {"syndrome", "error_position", "message"}.intersection(
            draw.parts
        ):
            check_bits_at_one = encode(message, draw.fixed[PARITY] == "odd").count("1") - message.count("1")
            takes_work = "0" in message and check_bits_at_one > 0
            return {"message": message[::step]} if takes_work or not draw.fussy else None
        codeword = encode(message, draw.fixed[PARITY] == "odd")
        # Any bit may be wrong: the more syndromes there are, the less a guess at one earns.
        return {"received": flipped(codeword, draw.dice.below(len(codeword)))[::step]}

    def solve(self, given: Values) -> None:
        if (MESSAGE in given) == (RECEIVED in given):
            raise MESSAGE.error("or received must be given, but not both: one is encoded, the other decoded")
        self.odd, self.first_position = given[PARITY] == "odd", given[FIRST_POSITION]
        self._step = _step(given)
        self.received = given.get(RECEIVED) or ""
        if is_check_position(len(self.received)):
            raise RECEIVED.error(
                f"must not have {len(self.received)} bits, since the last would be a check on nothing; "
                "if it is an overall parity bit, leave it out"
            )
        if self.received:
            self.checks = checks_of(self._turned(self.received), self.odd)
            self.syndrome = self._syndrome(self.received, self.odd)
            self.codeword = self._corrected(self.syndrome) or ""
            self.message = self._message(self.codeword)
        else:
            self.message = given[MESSAGE]
            self.checks = checks_of(self._unchecked, self.odd)
            self.codeword = self._encoded(self.message, self.odd)
        self.n = len(self.received or self.codeword)
        self.circuits = positional_circuits(self.n, self.notation)

    def _turned(self, word: str) -> str:
        """A word as it is written, in the order of its positions; or the other way round."""
        return word[:: self._step]

    def _encoded(self, message: str, odd: bool) -> str:
        return self._turned(encode(self._turned(message), odd))

    def _syndrome(self, word: str, odd: bool) -> str:
        return syndrome_of(self._turned(word), odd)

    def _message(self, word: str) -> str:
        return self._turned(message_of(self._turned(word)))

    @property
    def _unchecked(self) -> str:
        """The message in its positions, from position 1, with the check bits still 0."""
        return spread(self._turned(self.message))

    def _corrected(self, syndrome: str) -> str | None:
        """The received word with the bit at a syndrome flipped; None if that is past the end."""
        position = int(syndrome, 2)
        if position > len(self.received):
            return None
        return self._turned(flipped(self._turned(self.received), position - 1))

    def make_parts(self) -> Iterator[Part]:
        yield from layout_parts(self.circuits, self.odd, self._step)
        yield from self._word_parts()
        yield from closing_parts(self.circuits, self.odd)

    def _word_parts(self) -> Iterator[Part]:
        sums = self._parity_sums()
        yield sums.checkpoint()
        if not self.received:
            yield Part(
                "codeword",
                Bits(self.n, free_bits=len(self.checks)),
                self.codeword,
                mistakes=self._encoding_mistakes,
                methods=sums.methods(),
            )
            return
        yield Part(
            "syndrome",
            Bits(len(self.syndrome)),
            self.syndrome,
            3,
            mistakes=self._syndrome_mistakes,
            methods=sums.methods(),
        )
        if not self.codeword:
            yield Part("correctable", YesNo(), False)
            return
        follow = Follow(("syndrome",), lambda syndrome: int(syndrome, 2) or None)
        yield Part("error_position", Count(self.n), int(self.syndrome, 2), usual=False, follow=follow)
        yield Part(
            "codeword",
            DecodedWord(self.n, received=self.received),
            self.codeword,
            follow=Follow(("syndrome",), self._codeword_judge),
            mistakes=lambda: [Mistake("uncorrected", self.received)],
        )
        yield Part(
            "message",
            Bits(len(self.message), free_bits=1),
            self.message,
            follow=Follow(("syndrome", "codeword"), self._message_from),
            mistakes=lambda: [Mistake("uncorrected_message", self._message(self.received))],
        )

    def _parity_sums(self) -> ParitySums:
        covers = tuple(word_with([at - 1 for at in check.covered], self.n) for check in self.checks)
        names = [check.position for check in self.checks]
        return ParitySums(self._turned(self.received) or self._unchecked, covers, names, self._answer_for)

    def _answer_for(self, parities: str) -> str:
        """The syndrome, or when encoding the codeword, from whether each check has an odd number of ones."""
        failed = [(parity == "1") != self.odd for parity in parities]
        if self.received:
            return "".join("1" if fails else "0" for fails in reversed(failed))
        places = [check.position - 1 for check in compress(self.checks, failed)]
        return self._turned(reduce(flipped, places, self._unchecked))

    def _own_word(self, syndrome: str) -> str:
        """What a student's syndrome leads to. One that points past the end corrects nothing."""
        if "1" not in syndrome:
            raise ValueError("a zero syndrome takes no work")
        return self._corrected(syndrome) or self.received

    def _codeword_judge(self, syndrome: str) -> Judge:
        """Judges a corrected word by the student's own syndrome."""
        wanted = self._own_word(syndrome)

        def judge(word: str) -> Verdict:
            if word != wanted and len(word) == self.n and distance(word, self.received) == 1:
                return MISPLACED
            return DecodedWord(received=self.received).compare(word, wanted, Tolerance())

        return judge

    def _message_from(self, syndrome: str, word: str) -> str | None:
        """From the student's own word if they have one, and otherwise from their syndrome."""
        if word in (self.codeword, self.received):
            word = self._own_word(syndrome)
        return self._message(word) if len(word) == self.n else None

    def _encoding_mistakes(self) -> Iterator[Mistake]:
        yield Mistake("checks_left_zero", self._turned(self._unchecked), attempt=False)
        yield Mistake("other_parity", self._encoded(self.message, not self.odd), credit=0.5)
        yield Mistake("numbered_from_right", self._encoded(self.message[::-1], self.odd)[::-1], credit=0.5)
        yield Mistake(
            "checks_at_end", self.message + "".join(check.value for check in self.checks), credit=0.5
        )

    def _syndrome_mistakes(self) -> Iterator[Mistake]:
        yield Mistake("zero_syndrome", "0" * len(self.syndrome), attempt=False)
        yield Mistake("syndrome_reversed", self.syndrome[::-1], credit=0.5)
        yield Mistake("other_parity", self._syndrome(self.received, not self.odd), credit=0.25)
        yield Mistake("numbered_from_right", self._syndrome(self.received[::-1], self.odd), credit=0.25)

    def second_method(self) -> Mapping[str, Any]:
        """With even parity, the numbers of the positions that hold a 1 add up to 0, bit by bit."""
        given = self.parsed_givens()
        step = _step(given)
        if RECEIVED in given:
            n = len(given[RECEIVED])
            bits = dict(enumerate(given[RECEIVED][::step], 1))
        else:
            bits = dict(zip(data_positions(len(given[MESSAGE])), given[MESSAGE][::step], strict=True))
            n = max(bits)
        width = n.bit_length()
        held = {position for position, bit in bits.items() if bit == "1"}
        counts = tuple(sum(position >> power & 1 for position in held) for power in range(width))
        total = reduce(xor, held, 2**width - 1 if given[PARITY] == "odd" else 0)
        # The total is brought to 0 by flipping the bit that it points to, or by setting check bits.
        held ^= {total} if RECEIVED in given else powers_of_two_in(total)
        return layout_answers(n, step) | {
            "error_position": total,
            "check_sums": counts,
            "syndrome": f"{total:0{width}b}",
            "correctable": total <= n,
            "codeword": word_at(range(1, n + 1)[::step], held),
            "message": word_at(data_positions(n - width)[::step], held),
        }

    def effort(self) -> int:
        return sum(len(check.covered) for check in self.checks)

    def layout(self, word: str, *, blank_checks: bool = False, marked: int = 0) -> list[Table]:
        """Each position with its bit. The check bits are shaded, and the bit at `marked` is bold."""
        numbers = {position: order for order, position in enumerate(message_positions(self.n), 1)}
        columns: list[list[CellLike]] = []
        for position, bit in enumerate(self._turned(word), 1):
            is_check = position not in numbers
            if is_check:
                name = f"c_{{{position}}}"
            else:
                name = f"{self.notation.message_letter.lower()}_{{{numbers[position]}}}"
            shown: CellLike = Mono("?" if is_check and blank_checks else bit)
            if position == marked:
                shown = strong(f"[{bit}]")
            columns.append([position, cell(Math(name), shaded=is_check), cell(shown, shaded=is_check)])
        columns = columns[:: self._step]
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
