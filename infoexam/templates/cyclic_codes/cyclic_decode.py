"""The syndrome of a received word in a cyclic code, and the error, codeword and message that it gives."""

from collections.abc import Iterator, Mapping
from typing import Any

from infoexam.extension import (
    Bits,
    Draw,
    Figure,
    Follow,
    Given,
    InputError,
    Math,
    Mistake,
    Part,
    Size,
    Table,
    Values,
    one_of,
    rich,
    table,
)
from infoexam.figures.cyclic_circuits import syndrome_circuit
from infoexam.figures.cyclic_decoder import decoder_diagram
from infoexam.solvers.cyclic_circuits import syndrome_run
from infoexam.solvers.cyclic_code import CyclicCode
from infoexam.solvers.cyclic_decoding import error_pattern
from infoexam.solvers.gf2_polynomial import divide, powers, reciprocal
from infoexam.solvers.long_division import Division, long_division
from infoexam.templates.cyclic_codes._code_draws import code_given, draw_code, sizes
from infoexam.templates.cyclic_codes._code_givens import (
    GENERATOR,
    MAX_TABULATED_LENGTH,
    N,
    read_code,
    read_distance,
    read_word,
    word,
)
from infoexam.templates.cyclic_codes._division_method import DivisionWorking
from infoexam.templates.cyclic_codes._polynomial_template import from_word, to_word
from infoexam.templates.cyclic_codes._register_template import RegisterTemplate
from infoexam.templates.cyclic_codes._second_method import SeriesCode, added
from infoexam.templates.cyclic_codes._word_answers import ErrorPattern, GuessableBits, Syndrome

RECEIVED = Given("received", "n bits, such as 1101101, or a polynomial", word)
FORM = Given("form", "how the message was encoded", one_of("systematic", "nonsystematic"), "systematic")
SIZES = sizes(n=(7, 15, 15), k=(4, 11, 7))
ERRORS = Size("errors", "how many bits of the received word are wrong", (1, 1, 2), 0, 3)


def _draw_received(draw: Draw, code: CyclicCode, errors: int) -> str | None:
    places = draw.dice.sample(range(code.n), errors)
    sent = code.nonsystematic(int(draw.dice.bits(code.k), 2))
    if not sent:
        return None
    received = sent ^ sum(1 << place for place in places)
    # An error among the check bits is its own syndrome, and leaves the message as it was.
    message_is_high = draw.notation.message_first != draw.notation.ascending
    telling_places = range(code.checks, code.n if message_is_high else code.k)
    is_telling = not places or any(place in telling_places for place in places)
    quotient, _ = divide(received, code.generator)
    takes_usual_work = quotient.bit_count() - max(2, code.k // 2) in (0, 1)
    if draw.fussy and not (is_telling and takes_usual_work):
        return None
    return to_word(received, code.n, draw.notation.ascending)


class CyclicDecode(RegisterTemplate):
    """Divide a received word by the generator, and correct it if the code corrects that many errors."""

    id = "cyclic-decode"
    title = "Syndrome decoding of a cyclic code"
    position = 50
    givens = (N, GENERATOR, RECEIVED, FORM)
    options = (*SIZES, ERRORS)
    part_names = ("quotient", "syndrome", "error", "codeword", "message")

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        errors = draw.size(ERRORS)
        fixed = draw.fixed.get(RECEIVED)
        distance = 2 * errors + 1 if draw.is_set(ERRORS) or draw.fussy else 0
        code = draw_code(draw, SIZES, received=fixed, distance=distance)
        if code is None:
            return None
        corrects = (read_distance(code) - 1) // 2
        if fixed is not None:
            # The code should find an error in the lecturer's word, and be able to correct it.
            value = from_word(fixed, draw.notation.ascending) if isinstance(fixed, str) else fixed
            if draw.fussy and not error_pattern(code, corrects, code.syndrome(value)):
                return None
            return code_given(code, draw)
        most_errors = max(corrects, 1)
        if draw.is_set(ERRORS) and errors > most_errors:
            return None
        received = _draw_received(draw, code, min(errors, most_errors))
        return code_given(code, draw) | {"received": received} if received else None

    def solve(self, given: Values) -> None:
        code = self.code = read_code(given, self.notation)
        self.received = read_word(given, RECEIVED, code.n, self.notation, "n")
        self.is_systematic = given[FORM] == "systematic"
        self.distance = read_distance(code)
        self.corrects = (self.distance - 1) // 2
        self.division = long_division(self.received, code.generator)
        self.syndrome = self.division.remainder
        self.error = error_pattern(code, self.corrects, self.syndrome)
        self.is_tabulated = code.n <= MAX_TABULATED_LENGTH

    def part(self, name: str) -> Part:
        if self.error is None and name in ("error", "codeword", "message"):
            raise InputError(
                "the errors in this received word are detected but cannot be corrected, so there is "
                f'no "{name}" to find; ask only for the syndrome, or change the word'
            )
        return super().part(name)

    def make_parts(self) -> Iterator[Part]:
        code, error = self.code, self.error
        working = DivisionWorking(code, self.received)
        yield (quotient := self.quotient_part(working))
        yield Part(
            "syndrome",
            Syndrome(code.checks, ascending=self.ascending),
            self.word(self.syndrome, code.checks),
            7,
            mistakes=self._syndrome_mistakes,
            methods=working.methods(quotient, self.value),
            guessable=True,
        )
        if error is None:
            return
        received = self.word(self.received, code.n)
        codeword = self.word(self.received ^ error, code.n)
        other_end = codeword[code.checks :] if self.notation.message_first else codeword[: code.k]
        yield Part(
            "error",
            ErrorPattern(code.n, ascending=self.ascending, free_bits=code.checks),
            self.word(error, code.n),
            1.5,
            follow=Follow(("syndrome",), self._error_from),
            mistakes=lambda: [Mistake("wrong_end", self.word(error, code.n)[::-1], credit=0.25)],
            guessable=True,
        )
        yield Part(
            "codeword",
            GuessableBits(code.n, ascending=self.ascending, free_bits=code.checks),
            codeword,
            1,
            follow=Follow(("error",), self._codeword_from),
            mistakes=lambda: [Mistake("uncorrected", received, attempt=False)],
            guessable=True,
        )
        yield Part(
            "message",
            Bits(code.k, ascending=self.ascending, free_bits=0),
            self.message_of(codeword),
            0.5,
            follow=Follow(("codeword",), self.message_of),
            mistakes=lambda: [
                Mistake("message_uncorrected", self.message_of(received)),
                Mistake("message_side", other_end),
            ],
        )

    def _syndrome_mistakes(self) -> Iterator[Mistake]:
        code = self.code
        for name, value in (
            ("backwards", reciprocal(self.syndrome, code.checks)),
            ("opposite_order", reciprocal(code.syndrome(reciprocal(self.received, code.n)), code.checks)),
            ("premultiplied", code.check_bits(self.received)),
        ):
            # A syndrome is so short that a guess would often hit one of these, so they earn nothing.
            if value:
                yield Mistake(name, self.word(value, code.checks))

    def _error_from(self, syndrome: str) -> str | None:
        if len(syndrome) != self.code.checks:
            return None
        error = error_pattern(self.code, self.corrects, self.value(syndrome))
        return self.word(error, self.code.n) if error is not None else None

    def _codeword_from(self, error: str) -> str | None:
        if len(error) != self.code.n:
            return None
        return self.word(self.received ^ self.value(error), self.code.n)

    def message_of(self, codeword: str) -> str:
        """The message that a codeword carries, in whichever form it was encoded."""
        if self.is_systematic:
            return self.message_in(codeword)
        return self.word(divide(self.value(codeword), self.code.generator)[0], self.code.k)

    def second_method(self) -> Mapping[str, Any]:
        given = self.parsed_givens()
        code = SeriesCode(given[N], given[GENERATOR], self.notation)
        received = code.written(given[RECEIVED], code.n)
        answers = {"quotient": code.quotient(received), "syndrome": code.syndrome(received)}
        if error := code.correctable_error(received):
            codeword = added(received, error)
            message = code.message_in(codeword, is_systematic=given[FORM] == "systematic")
            answers |= {"error": error, "codeword": codeword, "message": message}
        return answers

    def effort(self) -> int:
        errors = (self.error or 0).bit_count()
        return len(self.division.steps) * self.code.generator.bit_count() + self.code.n * max(errors, 1)

    def error_powers(self) -> list[int]:
        """The powers of x in the error, in the notation's order."""
        return sorted(powers(self.error or 0), reverse=not self.ascending)

    def message_division(self) -> Division:
        return long_division(self.received ^ (self.error or 0), self.code.generator)

    def circuit(self) -> Figure | None:
        return self.circuit_figure(syndrome_circuit, "syndrome calculator")

    def decoder(self) -> Figure:
        return Figure(
            decoder_diagram(self.code.n, self.code.checks), description="block diagram of the decoder"
        )

    def shift_table(self) -> Table:
        rows = self.shift_rows(syndrome_run(self.code, self.received, self.code.n))
        return table(["Shift", "Input", rich("Feedback ", Math("f")), *self.stage_headings("S")], rows)
