"""The generator and parity-check matrices of a cyclic code, and its parity polynomial."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any

from infoexam.extension import (
    BitMatrix,
    CellLike,
    Draw,
    Follow,
    Math,
    Method,
    Mistake,
    Mono,
    Part,
    Slip,
    Table,
    Trace,
    Values,
    rich,
    single_slips,
    table,
)
from infoexam.solvers.cyclic_code import CyclicCode
from infoexam.solvers.factoring import irreducible_factors
from infoexam.solvers.gf2_matrix import Rows, identity, rank, times, transpose
from infoexam.solvers.gf2_polynomial import divide, reciprocal
from infoexam.solvers.long_division import long_division
from infoexam.templates.cyclic_codes._code_draws import code_given, draw_any_code, sizes
from infoexam.templates.cyclic_codes._code_givens import GENERATOR, N, read_code
from infoexam.templates.cyclic_codes._cyclic_template import CyclicTemplate
from infoexam.templates.cyclic_codes._division_method import DivisionWorking
from infoexam.templates.cyclic_codes._second_method import SeriesCode, unit_words

MAX_MATRIX_LENGTH = 31
SIZES = sizes(n=(7, 7, 15), k=(3, 4, 7), most_k=16)
# For easy, medium and hard. G and H together have n rows of n bits, whatever k is.
SHAPES = (
    ((7, 3), (7, 4), (8, 3)),
    ((10, 4), *((12, k) for k in range(3, 8))),
    tuple((n, k) for n in (14, 15) for k in range(6, 10)),
)


class CyclicMatrices(CyclicTemplate):
    """From the generator polynomial, write G as its shifts and in systematic form, then H and h(x)."""

    id = "cyclic-matrices"
    title = "The matrices of a cyclic code"
    position = 30
    givens = (N, GENERATOR)
    options = SIZES
    part_names = ("nonsystematic_matrix", "generator_matrix", "parity_check_matrix", "parity_polynomial")

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        code = draw_any_code(draw, SIZES, draw.by_difficulty(*SHAPES))
        return code_given(code, draw) if code else None

    def solve(self, given: Values) -> None:
        code = self.code = read_code(given, self.notation, MAX_MATRIX_LENGTH)
        self.terms = [self.value(message) for message in identity(code.k)]
        self.shifts = tuple(map(self.nonsystematic, self.terms))
        self.generator_matrix = tuple(map(self.systematic, self.terms))
        self.parity = tuple(map(self.checks_in, self.generator_matrix))
        self.parity_check_matrix = self._checks_of(self.parity)
        self.cofactor = long_division(1 << code.n | 1, code.generator)
        self.bar = code.k if self.notation.message_first else code.checks

    def _checks_of(self, parity: Rows) -> Rows:
        return tuple(map(self.joined, transpose(parity), identity(self.code.checks)))

    def make_parts(self) -> Iterator[Part]:
        code, rows, checks = self.code, self.generator_matrix, self.parity_check_matrix
        yield Part(
            "nonsystematic_matrix",
            BitMatrix(code.k, code.n),
            self.shifts,
            1.5,
            alternatives=(self.shifts[::-1],),
            mistakes=lambda: [
                Mistake("generator_backwards", tuple(row[::-1] for row in self.shifts[::-1]), credit=0.25),
                Mistake("not_shifts", rows, self._generates, credit=0.25),
            ],
            methods=(Method(lambda own: self._trace(own, self.wrong_shift)),),
        )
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
                Mistake("not_systematic", self.shifts, self._generates, attempt=False),
            ],
            methods=(Method(lambda own: self._trace(own, self.wrong_remainder)),),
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
        h = self.cofactor.quotient
        yield Part(
            "parity_polynomial",
            self.polynomial_kind(code.k),
            h,
            2,
            mistakes=lambda: [Mistake("reciprocal", reciprocal(h, code.k + 1), credit=0.25)],
            methods=(single_slips(self._slipped_cofactors, among=2**code.k),),
        )

    def _trace(self, rows: Rows, wrong_row: Callable[[Sequence[str]], Slip | None]) -> Trace | None:
        slip = wrong_row(rows if self.ascending else rows[::-1])
        return Trace([slip], len(rows), chance=2.0**-self.code.checks) if slip else None

    def _slipped_cofactors(self) -> Iterator[tuple[int, Slip]]:
        """What one wrong bit in the division makes of h(x)."""
        code, dividend = self.code, self.cofactor.dividend
        working = DivisionWorking(CyclicCode(code.n + 1, code.generator), dividend)
        for power in range(code.checks, code.n):
            quotient, _ = divide(dividend ^ 1 << power, code.generator)
            yield quotient, working.slip_at(power, quotient)

    def _with_parity(self, parity: Iterable[str]) -> Rows:
        return tuple(map(self.joined, identity(self.code.k), parity))

    def _sides_swapped(self, rows: Rows) -> Rows:
        return tuple(self.joined(self.checks_in(row), self.message_in(row)) for row in rows)

    def _is_basis(self, rows: Rows, count: int) -> bool:
        return len(rows) == count and all(len(row) == self.code.n for row in rows) and rank(rows) == count

    def _generates(self, rows: Rows) -> bool:
        code = self.code
        return self._is_basis(rows, code.k) and not any(code.syndrome(self.value(row)) for row in rows)

    def _is_check_matrix(self, rows: Rows) -> bool:
        columns = transpose(self.shifts)
        return self._is_basis(rows, self.code.checks) and not any("1" in times(row, columns) for row in rows)

    def _checks_from(self, rows: Rows) -> Rows | None:
        parity = tuple(map(self.checks_in, rows))
        if not self._is_basis(rows, self.code.k) or rows != self._with_parity(parity):
            return None
        return self._checks_of(parity)

    def second_method(self) -> Mapping[str, Any]:
        """Each row of G is the codeword of a single 1, and h(x) is one period of the power series of 1/g."""
        given = self.parsed_givens()
        code = SeriesCode(given[N], given[GENERATOR], self.notation)
        return {
            "nonsystematic_matrix": tuple(map(code.nonsystematic, unit_words(code.k))),
            "generator_matrix": tuple(map(code.systematic, unit_words(code.k))),
            "parity_check_matrix": code.parity_check_matrix(),
            "parity_polynomial": int(code.series[: code.k + 1], 2),
        }

    def effort(self) -> int:
        """The divisions, and writing out G and H."""
        return self.code.k * (self.code.k + self.code.generator.bit_count()) + self.code.n**2

    def factored(self, polynomial: int) -> str:
        """A polynomial as a formula, in its irreducible factors."""
        factors = irreducible_factors(polynomial)
        if factors == ((polynomial, 1),):
            return self.poly(polynomial)
        written = ""
        for factor, count in factors:
            written += f"({self.poly(factor)})"
            if count > 1:
                written += f"^{{{count}}}"
        return written

    def remainder_table(self) -> Table:
        rows: list[list[CellLike]] = [
            [number, Math(self.poly(term << self.code.checks)), Math(self.poly(self.value(bits))), Mono(bits)]
            for number, (term, bits) in enumerate(zip(self.terms, self.parity, strict=True), 1)
        ]
        return table(["Row", "Dividend", "Remainder", rich("Row of ", Math("P"))], rows)
