"""What the problems on a feedback shift register share: its circuit, and the table of its shifts."""

from collections.abc import Sequence

from infoexam.extension import CellLike, Figure, Math, Mono, cell
from infoexam.figures.cyclic_circuits import encoder_circuit, syndrome_circuit
from infoexam.solvers.cyclic_circuits import Shift
from infoexam.templates.cyclic_codes._cyclic_template import CyclicTemplate
from infoexam.templates.cyclic_codes._polynomial_template import to_word

# A longer register has one column for all its stages.
MAX_STAGE_COLUMNS = 12


class RegisterTemplate(CyclicTemplate):
    """The base of the problems on a register that divides by the generator. It prints its working."""

    def taps(self) -> list[tuple[int, bool]]:
        """Each stage, and whether the feedback is added in front of it."""
        return [(stage, bool(self.code.generator >> stage & 1)) for stage in range(self.code.checks)]

    def contents(self, register: int) -> str:
        """A register's bits, with stage 0 on the left in every notation, as in the circuit."""
        return to_word(register, self.code.checks, ascending=True)

    def encoder_figure(self) -> Figure:
        description = "encoder circuit, with a gate and an output switch"
        return Figure(encoder_circuit(self.code.generator), description=description)

    def syndrome_figure(self) -> Figure:
        return Figure(syndrome_circuit(self.code.generator), description="syndrome calculator")

    def stage_headings(self, letter: str) -> list[CellLike]:
        if self.code.checks > MAX_STAGE_COLUMNS:
            return [Math(rf"{letter}_0 \dots {letter}_{{{self.code.checks - 1}}}")]
        return [Math(f"{letter}_{{{stage}}}") for stage in range(self.code.checks)]

    def stage_cells(self, register: int, shaded: bool = False) -> list[CellLike]:
        bits = self.contents(register)
        columns = [bits] if len(bits) > MAX_STAGE_COLUMNS else list(bits)
        return [cell(Mono(column), shaded=shaded) for column in columns]

    def shift_rows(self, shifts: Sequence[Shift]) -> list[list[CellLike]]:
        """Number, input, feedback and stages: first the empty register, and last the result, shaded."""
        rows: list[list[CellLike]] = [[0, "", "", *self.stage_cells(0)]]
        for number, shift in enumerate(shifts, 1):
            stages = self.stage_cells(shift.register, number == len(shifts))
            rows.append([number, Mono(str(shift.bit)), Mono(str(shift.feedback)), *stages])
        return rows
