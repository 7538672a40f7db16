"""Parts that list the syndrome register: as a word enters it, and then in Meggitt's decoder."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import pairwise

from infoexam.extension import Follow, Method, Mistake, Part, Slip, Trace, Words
from infoexam.solvers.cyclic_circuits import syndrome_run, syndrome_shift
from infoexam.solvers.cyclic_code import CyclicCode
from infoexam.solvers.meggitt import run_to_detection, shifted
from infoexam.templates.cyclic_codes._polynomial_template import from_word, to_word
from infoexam.templates.cyclic_codes._row_method import RegisterTrace, register_slips
from infoexam.templates.cyclic_codes._word_answers import WorkedRows


def loading_part(code: CyclicCode, received: int) -> Part:
    """The register after each bit of a received word."""
    shifts = syndrome_run(code, received, code.n)
    right = tuple(to_word(shift.register, code.checks, ascending=True) for shift in shifts)

    def trace(rows: Sequence[str]) -> Trace | None:
        if any(len(row) != code.checks for row in rows):
            return None
        slips = register_slips(code, shifts, [from_word(row, ascending=True) for row in rows], syndrome_shift)
        # A register with no feedback is wrong only where a 1 comes round, and is no work.
        if not 0 < len(slips) < sum(shift.feedback for shift in shifts):
            return None
        return RegisterTrace(slips, code.k)

    return Part(
        "registers",
        WorkedRows(code.n, code.checks, ascending=True),
        right,
        5,
        usual=False,
        mistakes=lambda: [Mistake("stages_reversed", tuple(row[::-1] for row in right), credit=0.6)],
        methods=(Method(trace),),
    )


@dataclass(frozen=True)
class MeggittRun:
    """The register's run until it holds a `watched` value. `ascending` is the order of a syndrome."""

    code: CyclicCode
    watched: Collection[int]
    ascending: bool

    def rows(self, syndrome: str) -> tuple[str, ...] | None:
        """The register's contents, with stage 0 on the left; None if the detector never fires."""
        if len(syndrome) != self.code.checks:
            return None
        run = run_to_detection(self.code, self.watched, from_word(syndrome, self.ascending))
        return tuple(to_word(register, self.code.checks, ascending=True) for register in run) or None

    def part(self, rows: tuple[str, ...]) -> Part:
        return Part(
            "meggitt_registers",
            Words(length=self.code.checks, max_count=self.code.n),
            rows,
            4,
            usual=False,
            alternatives=(rows[1:],) if len(rows) > 1 else (),
            follow=Follow(("syndrome",), self.rows),
            mistakes=lambda: [Mistake("stages_reversed", tuple(row[::-1] for row in rows), credit=0.6)],
            methods=(Method(self._trace, needs=("syndrome",)),),
        )

    def _trace(self, rows: Sequence[str], syndrome: str) -> Trace | None:
        """Each row is judged from the student's own row before it."""
        if any(len(row) != self.code.checks for row in rows):
            return None
        first, *later = registers = [from_word(row, ascending=True) for row in rows]
        if first != from_word(syndrome, self.ascending) or len(later) < 3 or not all(later):
            return None
        steps = enumerate(pairwise(registers), 1)
        slips = [Slip("shift", {"shift": at}) for at, (a, b) in steps if shifted(self.code, a) != b]
        is_finished = registers[-1] in self.watched or len(rows) == self.code.n
        return Trace(slips, len(later), is_finished) if slips else None
