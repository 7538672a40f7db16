"""The generator and parity-check matrices of a cyclic code, and its parity polynomial."""

from collections.abc import Collection, Iterator, Mapping
from typing import Any

from infoexam.extension import (
    BitMatrix,
    Draw,
    Follow,
    Method,
    Mistake,
    Part,
    Slip,
    Values,
    single_slips,
)
from infoexam.solvers.cyclic_code import CyclicCode
from infoexam.solvers.factoring import irreducible_factors
from infoexam.solvers.gf2_polynomial import divide, reciprocal
from infoexam.solvers.long_division import long_division
from infoexam.templates.cyclic_codes._code_draws import code_given, draw_any_code, sizes
from infoexam.templates.cyclic_codes._code_givens import GENERATOR, N, read_code
from infoexam.templates.cyclic_codes._division_method import DivisionWorking
from infoexam.templates.cyclic_codes._factor_parts import FACTOR_PARTS, Factoring
from infoexam.templates.cyclic_codes._matrix_template import MAX_MATRIX_LENGTH
from infoexam.templates.cyclic_codes._second_factors import factor_answers
from infoexam.templates.cyclic_codes._second_method import SeriesCode, unit_words
from infoexam.templates.cyclic_codes._whole_code_template import (
    CIRCUITS,
    DECODER,
    MATRICES,
    STRENGTH,
    WholeCodeTemplate,
)

SIZES = sizes(n=(7, 7, 15), k=(3, 4, 7), most_k=16)
# For easy, medium and hard. G and H together have n rows of n bits, whatever k is.
SHAPES = (
    ((7, 3), (7, 4), (8, 3)),
    ((10, 4), *((12, k) for k in range(3, 8))),
    tuple((n, k) for n in (14, 15) for k in range(6, 10)),
)


class CyclicMatrices(WholeCodeTemplate):
    """From the generator polynomial, write G as its shifts and in systematic form, then H and h(x)."""

    id = "cyclic-matrices"
    title = "The matrices of a cyclic code"
    position = 30
    givens = (N, GENERATOR)
    options = SIZES
    code_part_names = (*STRENGTH, *CIRCUITS, *DECODER)
    part_names = (
        *FACTOR_PARTS,
        "nonsystematic_matrix",
        *MATRICES,
        "parity_polynomial",
        "dual_generator",
        *code_part_names,
    )

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        code = draw_any_code(draw, SIZES, draw.by_difficulty(*SHAPES))
        return cls.if_it_has_parts(code_given(code, draw), draw) if code else None

    def solve(self, given: Values) -> None:
        code = self.code = read_code(given, self.notation, MAX_MATRIX_LENGTH)
        self.factoring = Factoring(code.n, code.k)
        self.shifts = self.generator_shifts
        self.cofactor = long_division(1 << code.n | 1, code.generator)

    def make_parts(self) -> Iterator[Part]:
        code, rows = self.code, self.generator_matrix
        yield from self.factoring.parts(self.notation)
        yield Part(
            "nonsystematic_matrix",
            BitMatrix(code.k, code.n),
            self.shifts,
            1.5,
            alternatives=(self.shifts[::-1],),
            mistakes=lambda: [
                Mistake("generator_backwards", tuple(row[::-1] for row in self.shifts[::-1]), credit=0.25),
                Mistake("not_shifts", rows, self.generates, credit=0.25),
            ],
            methods=(Method(lambda own: self.trace_rows(own, self.wrong_shift)),),
        )
        yield from self.matrix_parts()
        h = self.cofactor.quotient
        yield Part(
            "parity_polynomial",
            self.polynomial_kind(code.k),
            h,
            2,
            mistakes=lambda: [Mistake("reciprocal", reciprocal(h, code.k + 1), credit=0.25)],
            methods=(single_slips(self._slipped_cofactors, among=2**code.k),),
        )
        yield Part(
            "dual_generator",
            self.polynomial_kind(code.k),
            reciprocal(h, code.k + 1),
            usual=False,
            follow=Follow(("parity_polynomial",), lambda own: reciprocal(own, own.bit_length()) or None),
            mistakes=lambda: [Mistake("not_reversed", h, credit=0.5)],
        )
        yield from self.code_parts()

    @staticmethod
    def needs_generator(asked: Collection[str]) -> bool:
        """Whether any asked part is about this one code, and not about all of its length."""
        return not set(asked) <= set(FACTOR_PARTS)

    def _slipped_cofactors(self) -> Iterator[tuple[int, Slip]]:
        """What one wrong bit in the division makes of h(x)."""
        code, dividend = self.code, self.cofactor.dividend
        working = DivisionWorking(CyclicCode(code.n + 1, code.generator), dividend)
        for power in range(code.checks, code.n):
            quotient, _ = divide(dividend ^ 1 << power, code.generator)
            yield quotient, working.slip_at(power, quotient)

    def second_method(self) -> Mapping[str, Any]:
        """Each row of G is the codeword of a single 1, and h(x) is one period of the power series of 1/g."""
        given = self.parsed_givens()
        code = SeriesCode(given[N], given[GENERATOR], self.notation)
        return (
            self.second_code_answers(code)
            | factor_answers(code.n, code.k)
            | {
                "nonsystematic_matrix": tuple(map(code.nonsystematic, unit_words(code.k))),
                "parity_polynomial": int(code.series[: code.k + 1], 2),
                "dual_generator": int(code.series[: code.k + 1][::-1], 2),
            }
        )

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
