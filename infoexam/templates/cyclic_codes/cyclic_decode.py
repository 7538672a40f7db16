"""The syndrome of a received word in a cyclic code, and the error, codeword and message that it gives."""

from collections.abc import Iterator, Mapping
from copy import copy
from typing import Any

from infoexam.extension import (
    Bits,
    CellLike,
    Draw,
    Figure,
    Follow,
    Given,
    InputError,
    Math,
    Mistake,
    Part,
    Table,
    Values,
    one_of,
    rich,
    table,
)
from infoexam.figures.cyclic_decoder import decoder_diagram
from infoexam.solvers.cyclic_circuits import syndrome_run
from infoexam.solvers.cyclic_decoding import error_pattern
from infoexam.solvers.gf2_polynomial import divide, powers, reciprocal
from infoexam.solvers.long_division import Division, long_division
from infoexam.solvers.meggitt import run_to_detection
from infoexam.templates.cyclic_codes._code_givens import (
    GENERATOR,
    MAX_TABULATED_LENGTH,
    N,
    checked_word,
    read_code,
    read_distance,
)
from infoexam.templates.cyclic_codes._division_method import DivisionWorking
from infoexam.templates.cyclic_codes._polynomial_template import WORDS_AS
from infoexam.templates.cyclic_codes._received_draws import ERRORS, RECEIVED, SIZES, draw_problem
from infoexam.templates.cyclic_codes._second_method import SeriesCode
from infoexam.templates.cyclic_codes._several_words import (
    WORDS,
    is_codeword_part,
    listed_answers,
    listed_parts,
    rejoined,
)
from infoexam.templates.cyclic_codes._syndrome_runs import MeggittRun, loading_part
from infoexam.templates.cyclic_codes._whole_code_template import (
    CIRCUITS,
    DECODER,
    WholeCodeTemplate,
)
from infoexam.templates.cyclic_codes._word_answers import ErrorPattern, GuessableBits, Syndrome

FORM = Given("form", "how the message was encoded", one_of("systematic", "nonsystematic"), "systematic")


class CyclicDecode(WholeCodeTemplate):
    """Divide a received word by the generator, and correct it if the code corrects that many errors.

    `each` has a problem for each received word. The attributes that are about one word are for the first.
    """

    id = "cyclic-decode"
    title = "Syndrome decoding of a cyclic code"
    position = 50
    givens = (N, GENERATOR, RECEIVED, FORM, WORDS_AS)
    options = (*SIZES, ERRORS, WORDS)
    code_part_names = (*CIRCUITS, *DECODER)
    part_names = (
        *code_part_names,
        "quotient",
        "syndrome",
        "registers",
        "meggitt_registers",
        "is_codeword",
        "error",
        "codeword",
        "message",
    )

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        return draw_problem(draw)

    def solve(self, given: Values) -> None:
        code = self.code = read_code(given, self.notation)
        words = rejoined(given[RECEIVED], code.n)
        first, *others = (checked_word(each, RECEIVED, code.n, self.notation, "n") for each in words)
        self.is_systematic = given[FORM] == "systematic"
        self.distance = read_distance(code)
        self.is_tabulated = code.n <= MAX_TABULATED_LENGTH
        self.each = [self._decode(first), *(copy(self)._decode(each) for each in others)]

    def _decode(self, received: int) -> "CyclicDecode":
        self.received = received
        self.division = long_division(received, self.code.generator)
        self.syndrome = self.division.remainder
        self.error = error_pattern(self.code, self.corrects, self.syndrome)
        return self

    @property
    def is_correctable(self) -> bool:
        return all(each.error is not None for each in self.each)

    def part(self, name: str) -> Part:
        if not self.is_correctable and name in ("error", "codeword", "message"):
            which = "a" if len(self.each) > 1 else "this"
            raise InputError(
                f"the errors in {which} received word are detected but cannot be corrected, so there is "
                f'no "{name}" to find; ask only for the syndrome, or change the word'
            )
        return super().part(name)

    def make_parts(self) -> Iterator[Part]:
        yield from self.code_parts()
        if len(self.each) > 1:
            yield from listed_parts([list(each.word_parts()) for each in self.each])
            return
        quotient, syndrome, is_codeword, *corrections = self.word_parts()
        yield from (quotient, syndrome, *self._register_parts(syndrome.answer), is_codeword, *corrections)

    def _register_parts(self, syndrome: str) -> Iterator[Part]:
        if self.is_tabulated:
            yield loading_part(self.code, self.received)
            run = MeggittRun(self.code, self.watched, self.ascending)
            if rows := run.rows(syndrome):
                yield run.part(rows)

    def word_parts(self) -> Iterator[Part]:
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
        yield is_codeword_part(self.word(self.syndrome, code.checks))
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
        words = [code.written(each, code.n) for each in rejoined(given[RECEIVED], code.n)]
        each = [code.decoded(received, given[FORM] == "systematic") for received in words]
        return self.second_code_answers(code, needs_distance=True) | listed_answers(each)

    def effort(self) -> int:
        steps = sum(len(each.division.steps) for each in self.each)
        errors = sum(max((each.error or 0).bit_count(), 1) for each in self.each)
        return steps * self.code.generator.bit_count() + self.code.n * errors

    def words_with_lengths(self) -> list[tuple[int, int]]:
        return [(each.received, self.code.n) for each in self.each]

    def error_powers(self) -> list[int]:
        """The powers of x in the error, in the notation's order."""
        return sorted(powers(self.error or 0), reverse=not self.ascending)

    def message_division(self) -> Division:
        return long_division(self.received ^ (self.error or 0), self.code.generator)

    def circuit(self) -> Figure | None:
        return self.syndrome_figure() if "draw_syndrome_circuit" in self.parts else None

    def decoder(self) -> Figure:
        return Figure(
            decoder_diagram(self.code.n, self.code.checks), description="block diagram of the decoder"
        )

    def shift_table(self) -> Table:
        rows = self.shift_rows(syndrome_run(self.code, self.received, self.code.n))
        return table(["Shift", "Input", rich("Feedback ", Math("f")), *self.stage_headings("S")], rows)

    def meggitt_run(self) -> tuple[int, ...]:
        return run_to_detection(self.code, self.watched, self.syndrome)

    def meggitt_table(self) -> Table:
        """The syndrome register until the detector fires, with the power of the bit that is next to leave."""
        run = self.meggitt_run()
        rows: list[list[CellLike]] = [
            [
                shift,
                *self.stage_cells(register, shift == len(run) - 1),
                Math(self.power(self.code.n - 1 - shift)),
            ]
            for shift, register in enumerate(run)
        ]
        return table(["Shift", *self.stage_headings("S"), "Next out"], rows)
