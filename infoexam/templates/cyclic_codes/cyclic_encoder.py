"""The shift-register encoder of a cyclic code, traced for one message."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from operator import eq
from typing import Any

from infoexam.extension import (
    RIGHT,
    CellLike,
    Draw,
    Figure,
    Follow,
    Math,
    Method,
    Mistake,
    Mono,
    Part,
    Table,
    Tolerance,
    Trace,
    Values,
    Verdict,
    Words,
    cell,
    rich,
    table,
)
from infoexam.solvers.cyclic_circuits import Shift, encoder_run, syndrome_run
from infoexam.solvers.cyclic_code import CyclicCode
from infoexam.solvers.gf2_polynomial import reciprocal
from infoexam.templates.cyclic_codes._code_draws import code_given, draw_code, sizes
from infoexam.templates.cyclic_codes._code_givens import (
    GENERATOR,
    MAX_TABULATED_LENGTH,
    MESSAGE,
    N,
    read_code,
    read_message,
)
from infoexam.templates.cyclic_codes._message_draws import draw_message
from infoexam.templates.cyclic_codes._polynomial_template import WORDS_AS, from_word, to_word
from infoexam.templates.cyclic_codes._row_method import RegisterTrace, register_slips
from infoexam.templates.cyclic_codes._second_method import SeriesCode
from infoexam.templates.cyclic_codes._whole_code_template import (
    CIRCUITS,
    WholeCodeTemplate,
)

# The share of rows that the run for another message has in place.
LUCK = 0.25
SIZES = sizes(n=(7, 15, 15), k=(4, 11, 9))


def _empty_rows(code: CyclicCode, message: int) -> int:
    """A register that stays empty is a row with no work in it."""
    return [shift.register for shift in encoder_run(code, message)].count(0)


class CyclicEncoder(WholeCodeTemplate):
    """Shift a message through the encoder, noting the register after each bit, and read off the codeword."""

    id = "cyclic-encoder"
    title = "The shift-register encoder of a cyclic code"
    position = 40
    givens = (N, GENERATOR, MESSAGE, WORDS_AS)
    options = SIZES
    code_part_names = CIRCUITS
    part_names = (*CIRCUITS, "registers", "codeword")

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        if (code := draw_code(draw, SIZES, message=draw.fixed.get(MESSAGE))) is None:
            return None
        message = draw_message(draw, code, lambda each: _empty_rows(code, each) <= 1)
        if message is None:
            return None
        return code_given(code, draw) | {"message": to_word(message, code.k, draw.notation.ascending)}

    def solve(self, given: Values) -> None:
        self.code = read_code(given, self.notation, MAX_TABULATED_LENGTH)
        self.message = read_message(given, self.code, self.notation)
        self.shifts = encoder_run(self.code, self.message)
        self.registers = self._rows(self.shifts)
        self.register_kind = Words(self.code.k, self.code.checks)

    def _rows(self, shifts: Sequence[Shift]) -> tuple[str, ...]:
        return tuple(self.contents(shift.register) for shift in shifts)

    def make_parts(self) -> Iterator[Part]:
        yield from self.code_parts()
        yield Part(
            "registers",
            self.register_kind,
            self.registers,
            7,
            judge=self._judge,
            mistakes=self._mistakes,
            methods=(Method(self._trace),),
        )
        yield Part(
            "codeword",
            self.codeword_kind(self.code.checks),
            self.systematic(self.message),
            3,
            follow=Follow(("registers",), self._codeword_from),
            mistakes=lambda: self.systematic_mistakes(self.message),
        )

    def _judge(self, rows: tuple[str, ...]) -> Verdict:
        """The marks for the rows as they stand."""
        code = self.code
        rows = self._without_extras(rows)
        if rows == self.registers:
            return RIGHT
        plain = self.register_kind.compare(rows, self.registers, Tolerance())
        if len(rows) != code.k or any(len(row) != code.checks for row in rows):
            return plain
        # Any two runs of one register share stretches of rows, so a row counts only in its own place.
        in_place = sum(map(eq, rows, self.registers)) / code.k
        beyond_luck = max(0, (in_place - LUCK) / (1 - LUCK))
        return replace(plain, score=min(plain.score, beyond_luck))

    def _trace(self, rows: tuple[str, ...]) -> Trace | None:
        """A slip spoils every later row, so each is judged against the student's own row above it."""
        code = self.code
        rows = self._without_extras(rows)
        if len(rows) != code.k or any(len(row) != code.checks for row in rows):
            return None
        values = [from_word(row, ascending=True) for row in rows]
        slips = register_slips(code, self.shifts, values)
        # An empty register is wrong only where a 1 enters, and is no work.
        shows_no_work = len(slips) >= self.message.bit_count() or 2 * values.count(0) >= code.k
        # With no slip and yet not the key, it is the key that is wrong, and `infoexam verify` must see that.
        if shows_no_work or not slips:
            return None
        chance = 2.0 ** (code.checks * (len(slips) - code.k))
        return RegisterTrace(slips, code.k, chance=chance, in_place=self._judge(rows).score)

    def _without_extras(self, rows: tuple[str, ...]) -> tuple[str, ...]:
        """A table may also show the empty register first, and the check bits shifting out at the end."""
        code = self.code
        if len(rows) in (code.k + 1, code.n + 1) and not rows[0].strip("0"):
            rows = rows[1:]
        return rows[: code.k] if len(rows) == code.n and not rows[-1].strip("0") else rows

    def _codeword_from(self, rows: tuple[str, ...]) -> str | None:
        last = self._without_extras(rows)[-1]
        if len(last) != self.code.checks:
            return None
        return self.joined(self.word(self.message, self.code.k), last if self.ascending else last[::-1])

    def _mistakes(self) -> Iterator[Mistake]:
        """With a short message, a mistake may give just what one slip does. It then earns as much."""
        for mistake in self._misconceptions():
            trace = self._trace(mistake.value)
            yield replace(mistake, credit=max(mistake.credit, trace.credit if trace else 0))

    def _misconceptions(self) -> Iterator[Mistake]:
        code, message = self.code, self.message
        yield Mistake("stages_reversed", tuple(row[::-1] for row in self.registers), credit=0.6)
        yield Mistake("lowest_first", self._rows(encoder_run(code, reciprocal(message, code.k))), credit=0.5)
        mirrored = CyclicCode(code.n, reciprocal(code.generator, code.checks + 1))
        yield Mistake("taps_mirrored", self._rows(encoder_run(mirrored, message)), credit=0.4)
        yield Mistake("input_at_start", self._rows(syndrome_run(code, message, code.k)), credit=0.2)

    def second_method(self) -> Mapping[str, Any]:
        """After each shift the register holds the check bits of the message so far."""
        given = self.parsed_givens()
        code = SeriesCode(given[N], given[GENERATOR], self.notation)
        message = code.written(given[MESSAGE], code.k)
        entering = code.turned(message)
        # Stage 0, on the left, holds the lowest power.
        registers = tuple(code.check_bits(entering[:count])[::-1] for count in range(1, code.k + 1))
        return {"registers": registers, "codeword": code.systematic(message)}

    def effort(self) -> int:
        return self.code.k * (self.code.checks + self.code.generator.bit_count() - 1)

    def circuit(self) -> Figure | None:
        return self.encoder_figure() if "draw_encoder" in self.parts else None

    def shift_table(self) -> Table:
        """Every shift: k with the message going in, then n - k with the check bits coming out."""
        header: list[CellLike] = ["Shift", "Input", rich("Feedback ", Math("f")), *self.stage_headings("R")]
        outputs: list[CellLike] = ["", *(Mono(str(shift.bit)) for shift in self.shifts)]
        rows = [[cell("Gate on, switch at 1", span=len(header) + 1)]]
        for row, output in zip(self.shift_rows(self.shifts), outputs, strict=True):
            rows.append([*map(cell, row), cell(output)])
        rows.append([cell("Gate off, switch at 2", span=len(header) + 1)])
        register = self.shifts[-1].register
        for number in range(self.code.k + 1, self.code.n + 1):
            out, register = divmod(register << 1, 1 << self.code.checks)
            rows.append(list(map(cell, [number, "", "", *self.stage_cells(register), Mono(str(out))])))
        return table([*header, "Output"], rows)
