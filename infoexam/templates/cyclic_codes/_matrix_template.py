"""The systematic generator and parity-check matrices of a cyclic code, as parts of a problem."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property

from infoexam.extension import (
    BitMatrix,
    CellLike,
    Follow,
    Math,
    Method,
    Mistake,
    Mono,
    Part,
    Slip,
    Table,
    Trace,
    rich,
    table,
)
from infoexam.solvers.cyclic_code import CyclicCode
from infoexam.solvers.gf2_matrix import Rows, identity, rank, times, transpose
from infoexam.templates.cyclic_codes._cyclic_template import CyclicTemplate

MAX_MATRIX_LENGTH = 31


class MatrixTemplate(CyclicTemplate):
    """The base of the problems that may ask for a code's matrices."""

    @cached_property
    def terms(self) -> list[int]:
        """The messages with a single 1, as polynomials, with that 1 moving right."""
        return [self.value(message) for message in identity(self.code.k)]

    def systematic_rows(self, code: CyclicCode) -> Rows:
        return tuple(self.systematic(self.value(message), code) for message in identity(code.k))

    @cached_property
    def generator_matrix(self) -> Rows:
        return self.systematic_rows(self.code)

    @cached_property
    def generator_shifts(self) -> Rows:
        return tuple(map(self.nonsystematic, self.terms))

    @cached_property
    def parity(self) -> Rows:
        return tuple(map(self.checks_in, self.generator_matrix))

    @cached_property
    def parity_check_matrix(self) -> Rows:
        return self._checks_of(self.parity)

    @property
    def bar(self) -> int:
        return self.code.k if self.notation.message_first else self.code.checks

    def _checks_of(self, parity: Rows) -> Rows:
        return tuple(map(self.joined, transpose(parity), identity(self.code.checks)))

    def matrix_parts(self) -> Iterator[Part]:
        code, rows, checks = self.code, self.generator_matrix, self.parity_check_matrix
        yield Part(
            "generator_matrix",
            BitMatrix(code.k, code.n, free_bits=code.checks, bar=self.bar),
            rows,
            4.5,
            mistakes=lambda: [
                Mistake("identity_side", self._sides_swapped(rows), credit=0.5),
                Mistake(
                    "remainders_backwards", self._with_parity(row[::-1] for row in self.parity), credit=0.25
                ),
                Mistake("rows_upside_down", self._with_parity(self.parity[::-1]), credit=0.5),
                Mistake("not_systematic", self.generator_shifts, self.generates, attempt=False),
            ],
            methods=(Method(lambda own: self.trace_rows(own, self.wrong_remainder)),),
        )
        yield Part(
            "parity_check_matrix",
            BitMatrix(code.checks, code.n, free_bits=code.k, bar=self.bar),
            checks,
            2,
            follow=Follow(("generator_matrix",), self._checks_from),
            mistakes=lambda: [
                Mistake("identity_side", self._sides_swapped(checks), credit=0.5),
                Mistake("other_checks", checks[::-1], self._is_check_matrix, credit=0.5),
            ],
        )

    def trace_rows(self, rows: Rows, wrong_row: Callable[[Sequence[str]], Slip | None]) -> Trace | None:
        slip = wrong_row(rows if self.ascending else rows[::-1])
        return Trace([slip], len(rows), chance=2.0**-self.code.checks) if slip else None

    def _with_parity(self, parity: Iterable[str]) -> Rows:
        return tuple(map(self.joined, identity(self.code.k), parity))

    def _sides_swapped(self, rows: Rows) -> Rows:
        return tuple(self.joined(self.checks_in(row), self.message_in(row)) for row in rows)

    def _is_basis(self, rows: Rows, count: int) -> bool:
        return len(rows) == count and all(len(row) == self.code.n for row in rows) and rank(rows) == count

    def generates(self, rows: Rows) -> bool:
        code = self.code
        return self._is_basis(rows, code.k) and not any(code.syndrome(self.value(row)) for row in rows)

    def _is_check_matrix(self, rows: Rows) -> bool:
        columns = transpose(self.generator_shifts)
        return self._is_basis(rows, self.code.checks) and not any("1" in times(row, columns) for row in rows)

    def _checks_from(self, rows: Rows) -> Rows | None:
        parity = tuple(map(self.checks_in, rows))
        if not self._is_basis(rows, self.code.k) or rows != self._with_parity(parity):
            return None
        return self._checks_of(parity)

    def remainder_table(self) -> Table:
        rows: list[list[CellLike]] = [
            [number, Math(self.poly(term << self.code.checks)), Math(self.poly(self.value(bits))), Mono(bits)]
            for number, (term, bits) in enumerate(zip(self.terms, self.parity, strict=True), 1)
        ]
        return table(["Row", "Dividend", "Remainder", rich("Row of ", Math("P"))], rows)
