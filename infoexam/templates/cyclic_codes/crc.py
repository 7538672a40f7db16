"""A cyclic redundancy check: the remainder, the frame that is sent, and the receiver's check."""

from collections.abc import Iterator, Mapping
from typing import Any

from infoexam.extension import (
    Bits,
    Draw,
    Follow,
    Mistake,
    Notation,
    Part,
    Values,
)
from infoexam.solvers.cyclic_code import CyclicCode
from infoexam.solvers.long_division import long_division
from infoexam.templates.cyclic_codes._crc_givens import (
    BITS,
    DEGREE,
    GENERATOR,
    MESSAGE,
    RECEIVED,
    draw_problem,
    read_frames,
)
from infoexam.templates.cyclic_codes._division_method import DivisionWorking, finished_only
from infoexam.templates.cyclic_codes._polynomial_template import WORDS_AS
from infoexam.templates.cyclic_codes._second_method import SeriesCode
from infoexam.templates.cyclic_codes._several_words import (
    WORDS,
    is_codeword_part,
    listed_answers,
    listed_parts,
)
from infoexam.templates.cyclic_codes._whole_code_template import (
    CIRCUITS,
    WholeCodeTemplate,
)


class Crc(WholeCodeTemplate):
    """Append a CRC to a message, or check a received frame.

    A frame is written in the order in which it is sent, whatever the notation says of cyclic words.
    """

    id = "crc"
    title = "Cyclic redundancy check"
    marks = 5
    position = 70
    givens = (GENERATOR, MESSAGE, RECEIVED, WORDS_AS)
    options = (DEGREE, BITS, WORDS)
    code_part_names = CIRCUITS
    part_names = (
        "quotient",
        "remainder",
        "codeword",
        "receiver_quotient",
        "syndrome",
        "is_codeword",
        *CIRCUITS,
    )

    @property
    def ascending(self) -> bool:
        return False

    def joined(self, message: str, checks: str) -> str:
        return message + checks

    def message_in(self, word: str) -> str:
        return word[: self.code.k]

    def checks_in(self, word: str) -> str:
        return word[self.code.k :]

    @classmethod
    def is_complete(cls, given: Values) -> bool:
        return GENERATOR in given and (MESSAGE in given or RECEIVED in given)

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        return draw_problem(draw)

    def solve(self, given: Values) -> None:
        generator = given[GENERATOR]
        self.frames = read_frames(given)
        self.received = self.frames[0] if self.frames else None
        # Only a received frame can stand in for the message.
        self.bits = given[MESSAGE] if MESSAGE in given or not self.received else ""
        checks = generator.bit_length() - 1
        for frame in self.frames:
            if len(frame) <= checks:
                raise RECEIVED.error(f"must be longer than its {checks} check bits, not {len(frame)} bits")
        frame_length = len(self.bits) + checks if self.bits else len(self.frames[0])
        self.code = CyclicCode(frame_length, generator)
        self.message = int(self.bits or "0", 2)
        self.division = self.check_division(self.message)
        self.remainder = self.word(self.division.remainder, checks)
        self.checks = [long_division(int(frame, 2), generator) for frame in self.frames or ["0"]]
        self.check = self.checks[0]

    def make_parts(self) -> Iterator[Part]:
        kind = Bits(self.code.checks, ascending=False)
        if self.bits:
            yield from self._senders_parts(kind)
        each = [list(self._receivers_parts(kind, frame)) for frame in self.frames]
        if each:
            yield from listed_parts(each) if len(each) > 1 else each[0]
        yield from self.code_parts()

    def _senders_parts(self, kind: Bits) -> Iterator[Part]:
        code, working = self.code, self.encoding(self.message)
        yield (quotient := self.quotient_part(working))
        yield Part(
            "remainder",
            kind,
            self.remainder,
            4,
            mistakes=self._mistakes,
            methods=working.methods(quotient, self.value),
        )
        yield Part(
            "codeword",
            self.codeword_kind(code.checks),
            self.bits + self.remainder,
            1,
            follow=Follow(("remainder",), lambda own: self.bits + own),
            mistakes=lambda: [
                Mistake("no_checks", self.bits + "0" * code.checks, attempt=False),
                Mistake("remainder_first", self.remainder + self.bits, credit=0.5),
            ],
            methods=tuple(map(finished_only, self.systematic_methods(self.message, quotient))),
        )

    def _receivers_parts(self, kind: Bits, received: str) -> Iterator[Part]:
        code = CyclicCode(len(received), self.code.generator)
        working = DivisionWorking(code, int(received, 2))
        yield (quotient := self.quotient_part(working, _receivers_checkpoint(self.bits)))
        padded = self.word(code.check_bits(working.dividend), code.checks)
        syndrome = self.word(code.syndrome(working.dividend), code.checks)
        yield Part(
            "syndrome",
            kind,
            syndrome,
            2.5,
            mistakes=lambda: [Mistake("zeros_appended", padded)],
            methods=working.methods(quotient, self.value),
        )
        yield is_codeword_part(syndrome)

    def _mistakes(self) -> Iterator[Mistake]:
        code = self.code
        if self.remainder.startswith("0") and "1" in self.remainder:
            yield Mistake("zeros_dropped", self.remainder.lstrip("0"), credit=0.75)
        divided_as_numbers = (self.message << code.checks) % code.generator
        for name, value in (
            ("no_zeros", code.syndrome(self.message)),
            ("extra_zero", code.check_bits(self.message << 1)),
            ("borrowed", divided_as_numbers % (1 << code.checks)),
        ):
            if value:
                yield Mistake(name, self.word(value, code.checks))

    def second_method(self) -> Mapping[str, Any]:
        given = self.parsed_givens()
        generator = given[GENERATOR]
        as_sent = Notation(word_order="msb-first", systematic_form="message-first")
        answers: dict[str, Any] = {}
        if message := given.get(MESSAGE):
            code = SeriesCode(len(message) + generator.bit_length() - 1, generator, as_sent)
            answers |= {"remainder": code.check_bits(message), "codeword": code.systematic(message)}
            answers["quotient"] = code.shifted_quotient(message)
        if frames := read_frames(given):
            checked = listed_answers(
                [SeriesCode(len(each), generator, as_sent).checked(each) for each in frames]
            )
            answers[_receivers_checkpoint(message)] = checked.pop("quotient")
            answers |= checked
        return answers

    def effort(self) -> int:
        return sum(len(each.steps) for each in (self.division, *self.checks)) * (self.code.checks + 1)

    def words_with_lengths(self) -> list[tuple[int, int]]:
        return [(int(frame, 2), len(frame)) for frame in self.frames]


def _receivers_checkpoint(message: str | None) -> str:
    """With no message, the receiver's division is the only one."""
    return "receiver_quotient" if message else "quotient"
