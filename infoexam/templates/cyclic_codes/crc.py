"""A cyclic redundancy check: the remainder, the frame that is sent, and the receiver's check."""

from collections.abc import Iterator, Mapping
from typing import Any

from infoexam.extension import (
    Bits,
    Draw,
    Follow,
    Given,
    Mistake,
    Notation,
    Part,
    Size,
    Values,
    bit_string,
    polynomial_text,
)
from infoexam.solvers.cyclic_code import CyclicCode
from infoexam.solvers.gf2_matrix import add, word_with
from infoexam.solvers.long_division import long_division
from infoexam.templates.cyclic_codes._cyclic_template import CyclicTemplate
from infoexam.templates.cyclic_codes._division_method import DivisionWorking, finished_only
from infoexam.templates.cyclic_codes._message_draws import draw_message
from infoexam.templates.cyclic_codes._polynomial_template import polynomial
from infoexam.templates.cyclic_codes._second_method import SeriesCode

MAX_DEGREE = 64
MAX_MESSAGE_BITS = 512

GENERATOR = Given(
    "generator",
    "such as x^4+x+1, or its bits with the highest power first: 10011",
    polynomial(1, MAX_DEGREE, ascending=False),
)
MESSAGE = Given(
    "message",
    "the bits to protect, such as 1101011011; not needed with received",
    bit_string(MAX_MESSAGE_BITS),
)
RECEIVED = Given(
    "received", "a frame for the receiver to check", bit_string(MAX_MESSAGE_BITS + MAX_DEGREE), optional=True
)
DEGREE = Size("degree", "the degree of the generator", (4, 5, 6), 2, 16)
BITS = Size("bits", "the length of the message", (6, 10, 12), 4, 32)


class Crc(CyclicTemplate):
    """Append a CRC to a message, or check a received frame.

    A frame is written in the order in which it is sent, whatever the notation says of cyclic words.
    """

    id = "crc"
    title = "Cyclic redundancy check"
    marks = 5
    position = 70
    givens = (GENERATOR, MESSAGE, RECEIVED)
    options = (DEGREE, BITS)
    part_names = ("quotient", "remainder", "codeword", "receiver_quotient", "syndrome")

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
        generator = draw.fixed.get(GENERATOR) or _draw_generator(draw)
        if generator is None:
            return None
        checks = generator.bit_length() - 1
        given = {"generator": polynomial_text(generator, draw.notation.variable, ascending=False)}
        message, received = draw.fixed.get(MESSAGE), draw.fixed.get(RECEIVED)
        if received:
            sent = received[:-checks][:MAX_MESSAGE_BITS]
            if sent and not message and {"remainder", "codeword"}.intersection(draw.parts):
                # The frame is then this message's, damaged on the way.
                given["message"] = add(sent, word_with([draw.dice.below(len(sent))], len(sent)))
            return given
        if message is None:
            k = draw.size(BITS)
            value = draw_message(draw, CyclicCode(k + checks, generator))
            if value is None or value.bit_length() < k:
                return None
            message = given["message"] = f"{value:b}"
        if "syndrome" in draw.parts or (draw.difficulty == "hard" and not draw.parts):
            frame = _draw_damaged_frame(draw, CyclicCode(len(message) + checks, generator), message)
            return given | {"received": frame} if frame else None
        return given

    def solve(self, given: Values) -> None:
        generator = given[GENERATOR]
        self.received = given.get(RECEIVED)
        # Only a received frame can stand in for the message.
        self.bits = given[MESSAGE] if MESSAGE in given or not self.received else ""
        checks = generator.bit_length() - 1
        if self.received and len(self.received) <= checks:
            raise RECEIVED.error(
                f"must be longer than its {checks} check bits, not {len(self.received)} bits"
            )
        frame_length = len(self.bits) + checks if self.bits else len(given[RECEIVED])
        self.code = CyclicCode(frame_length, generator)
        self.message = int(self.bits or "0", 2)
        self.division = self.check_division(self.message)
        self.remainder = self.word(self.division.remainder, checks)
        self.check = long_division(int(self.received or "0", 2), generator)

    def make_parts(self) -> Iterator[Part]:
        kind = Bits(self.code.checks, ascending=False)
        if self.bits:
            yield from self._senders_parts(kind)
        if self.received:
            yield from self._receivers_parts(kind, self.received)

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
        working = DivisionWorking(code, self.check.dividend)
        yield (quotient := self.quotient_part(working, _receivers_checkpoint(self.bits)))
        padded = self.word(code.check_bits(self.check.dividend), code.checks)
        yield Part(
            "syndrome",
            kind,
            self.word(self.check.remainder, code.checks),
            2.5,
            mistakes=lambda: [Mistake("zeros_appended", padded)],
            methods=working.methods(quotient, self.value),
        )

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
        if received := given.get(RECEIVED):
            code = SeriesCode(len(received), generator, as_sent)
            answers["syndrome"] = code.syndrome(received)
            answers[_receivers_checkpoint(message)] = code.quotient(received)
        return answers

    def effort(self) -> int:
        return (len(self.division.steps) + len(self.check.steps)) * (self.code.checks + 1)


def _receivers_checkpoint(message: str | None) -> str:
    """With no message, the receiver's division is the only one."""
    return "receiver_quotient" if message else "quotient"


def _draw_damaged_frame(draw: Draw, code: CyclicCode, message: str) -> str | None:
    """The message's frame with two bits wrong, which the check should catch."""
    error = sum(1 << place for place in draw.dice.sample(range(code.n), 2))
    frame = code.systematic(int(message, 2)) ^ error
    check = long_division(frame, code.generator)
    takes_usual_work = len(check.steps) - code.k // 2 in (0, 1)
    damages_message = error >> code.checks != 0
    if draw.fussy and not (takes_usual_work and check.remainder and damages_message):
        return None
    return f"{frame:0{code.n}b}"


def _draw_generator(draw: Draw) -> int | None:
    """A generator with both end terms, of a degree that suits the frame if one is given."""
    degree = draw.size(DEGREE)
    if received := draw.fixed.get(RECEIVED):
        if message := draw.fixed.get(MESSAGE):
            degree = len(received) - len(message)
            if not 1 <= degree <= MAX_DEGREE:
                raise RECEIVED.error(
                    f"must be from 1 to {MAX_DEGREE} bits longer than the message, or the generator given too"
                )
        elif not draw.is_set(DEGREE):
            degree = min(degree, max(1, len(received) - 1))
    if degree == 1:
        return 0b11
    generator = int(f"1{draw.dice.bits(degree - 1)}1", 2)
    return generator if 3 <= generator.bit_count() <= max(3, degree) else None
