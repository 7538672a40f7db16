"""The generator polynomial and the size of a binary BCH code, and a codeword of it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial, reduce
from typing import Any

from infoexam.extension import (
    Count,
    Draw,
    Follow,
    Method,
    Mistake,
    Part,
    Polynomials,
    Trace,
    Values,
)
from infoexam.solvers.algebraic_codes import bch_design
from infoexam.solvers.cyclic_code import CyclicCode, is_generator
from infoexam.solvers.gf2_polynomial import degree, divide, multiply, reciprocal
from infoexam.templates.cyclic_codes._bch_givens import ERRORS, M, N, T, check_size, draw_size
from infoexam.templates.cyclic_codes._code_givens import MESSAGE, read_message
from infoexam.templates.cyclic_codes._division_method import DivisionWorking
from infoexam.templates.cyclic_codes._field_answers import Multiple
from infoexam.templates.cyclic_codes._field_template import PRIMITIVE, FieldTemplate, draw_field
from infoexam.templates.cyclic_codes._message_draws import draw_message
from infoexam.templates.cyclic_codes._polynomial_template import as_given
from infoexam.templates.cyclic_codes._product_method import trace_product
from infoexam.templates.cyclic_codes._second_field import ShiftField
from infoexam.templates.cyclic_codes._second_method import SeriesCode
from infoexam.templates.cyclic_codes._whole_code_template import (
    CODE_PARTS,
    WholeCodeTemplate,
)

# A drawn message has a low degree, so that its division is short in a code of any length.
DRAWN_MESSAGE_BITS = 9
# Nobody multiplies more minimal polynomials than this by hand.
MAX_FACTORS = 8

OPTIONAL_MESSAGE = replace(MESSAGE, optional=True)


def _length_for_parts(draw: Draw) -> int | None:
    """Only the shortest usual code has matrices and circuits that a student can write out."""
    n: int = 2**M.low - 1
    has_room = MESSAGE not in draw.fixed and 2 * (draw.fixed.get(T) or 0) < n
    return n if has_room and set(draw.parts) & set(CODE_PARTS) else None


class Bch(FieldTemplate, WholeCodeTemplate):
    """Build the generator for t errors from minimal polynomials, and encode a message with it."""

    id = "bch"
    title = "A BCH code"
    position = 100
    givens = (N, T, PRIMITIVE, OPTIONAL_MESSAGE)
    options = (M, ERRORS)
    part_names = ("minimal_polynomials", "generator", "k", "codeword", *CODE_PARTS)

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        if (size := draw_size(draw, draw.fixed.get(MESSAGE), _length_for_parts(draw))) is None:
            return None
        n, t = size
        if "meggitt_syndromes" in draw.parts and T not in draw.fixed and not draw.is_set(ERRORS):
            t = min(t, ERRORS.low)  # a third error makes the list too long
        field = draw_field(draw, n.bit_length())
        given = {"n": str(n), "t": str(t), "primitive": as_given(field.primitive, draw.notation)}
        if MESSAGE in draw.fixed or field.order != n or 2 * t >= n:
            return given
        code = bch_design(field, t).code
        short = CyclicCode(code.checks + min(code.k, DRAWN_MESSAGE_BITS), code.generator)
        if (message := draw_message(draw, short)) is None:
            return None
        # The constant 1 would be read back as a word of one bit.
        if message == 1 and code.k > 1:
            return None
        return given | {"message": as_given(message, draw.notation)}

    def solve(self, given: Values) -> None:
        n, self.t, self.field = given[N], given[T], given[PRIMITIVE]
        check_size(n, self.t, self.field, self.notation)
        self.design = bch_design(self.field, self.t)
        self.code = self.design.code
        self.has_message = MESSAGE in given
        self.message = read_message(given, self.code, self.notation) if self.has_message else 0

    def make_parts(self) -> Iterator[Part]:
        code, field = self.code, self.field
        # The first is the primitive polynomial, which the question gives.
        further = self.design.minimal_polynomials[1:]
        if further:
            yield Part(
                "minimal_polynomials",
                Polynomials(
                    len(further),
                    variable=self.notation.variable,
                    ascending=self.ascending,
                    max_degree=field.m,
                ),
                further,
                2.5,
                mistakes=lambda: [
                    Mistake("always_primitive", (field.primitive,) * len(further), attempt=False)
                ],
            )
        yield Part(
            "generator",
            Multiple(self.notation.variable, self.ascending, code.n - 1, factor=field.primitive),
            code.generator,
            2,
            follow=Follow(("minimal_polynomials",), self._generator_from) if further else None,
            mistakes=self._generator_mistakes,
            methods=(Method(self._trace_product, needs=("minimal_polynomials",)),) if further else (),
        )
        yield Part(
            "k",
            Count(code.n),
            code.k,
            0.25,
            follow=Follow(("generator",), lambda generator: code.n - degree(generator)),
            mistakes=lambda: [Mistake("check_count", code.checks), Mistake("two_t", code.n - 2 * self.t)],
        )
        if self.has_message:
            yield Part(
                "codeword",
                self.codeword_kind(code.checks),
                self.systematic(self.message),
                5.25,
                follow=Follow(("generator",), self._codeword_from),
                mistakes=lambda: self.systematic_mistakes(self.message),
                methods=(Method(self._trace_division, needs=("generator",)),),
            )
        for part in self.code_parts():
            yield replace(
                part, follow=part.follow or Follow(("generator",), partial(self._rows_from, part.name))
            )

    def _rows_from(self, name: str, generator: int) -> tuple[str, ...] | None:
        """The matrix or the table for a student's generator. Nothing else is worked out again for it."""
        own = self._own_code(generator)
        rows = {"generator_matrix": self.systematic_rows, "syndrome_table": self.syndrome_rows}.get(name)
        return rows(own) if own and rows else None

    def _generator_from(self, further: Iterable[int]) -> int:
        return reduce(multiply, further, self.field.primitive)

    def _trace_product(self, generator: int, further: Sequence[int]) -> Trace | None:
        """A slip in multiplying by any one factor, which the factors after it then multiply."""
        if not all(0 < degree(factor) <= self.field.m for factor in further) or len(further) > MAX_FACTORS:
            return None
        # A product of other minimal polynomials, as a classmate has, can also be one slip away.
        if generator and is_generator(generator, 2 * self.code.n):
            return None
        factors = [self.field.primitive, *further]
        for last in reversed(range(1, len(factors))):
            if trace := trace_product(generator, reduce(multiply, factors[:last]), factors[last]):
                return trace
            generator, left_over = divide(generator, factors[last])
            if left_over:
                break
        return None

    def _own_code(self, generator: int) -> CyclicCode | None:
        """The code of a student's generator, if dividing by that is like work and the message fits."""
        own = CyclicCode(self.code.n, generator)
        is_alike = abs(own.k - self.code.k) <= 1 and generator.bit_count() > 2
        return own if is_alike and degree(self.message) < own.k else None

    def _codeword_from(self, generator: int) -> str | None:
        own = self._own_code(generator)
        return self.systematic(self.message, own) if own else None

    def _trace_division(self, word: str, generator: int) -> Trace | None:
        """There are so many check bits that they show a slip with no quotient."""
        own = self._own_code(generator)
        code = own if own and own.k == self.code.k else self.code
        working = DivisionWorking(code, self.message << code.checks)
        return working.without_quotient(self.checks_after(self.message, word))

    def _generator_mistakes(self) -> Iterator[Mistake]:
        field, code = self.field, self.code
        yield Mistake("reciprocal_generator", reciprocal(code.generator, code.checks + 1), credit=0.5)
        if self.t <= ERRORS.high:
            every = self._generator_from(map(field.minimal_polynomial, range(2, 2 * self.t + 1)))
            yield Mistake("repeated_factors", every, credit=0.25)
        fewer = self._generator_from(map(field.minimal_polynomial, field.leaders(range(1, self.t + 1))[1:]))
        yield Mistake("t_roots", fewer, attempt=fewer != field.primitive)

    def second_method(self) -> Mapping[str, Any]:
        """The generator straight from its 2t roots, with no classes of conjugates."""
        given = self.parsed_givens()
        field = ShiftField(given[PRIMITIVE].primitive)
        roots = range(1, 2 * given[T] + 1)
        generator = field.least_with_roots(roots)
        code = SeriesCode(given[N], generator, self.notation)
        _, *further = dict.fromkeys(field.minimal_polynomials(roots))
        return self.second_code_answers(code) | {
            "minimal_polynomials": tuple(further),
            "generator": generator,
            "k": code.k,
            "codeword": code.systematic(code.written(given.get(MESSAGE) or 0, code.k)),
        }

    def effort(self) -> int:
        steps = len(self.check_division(self.message).steps)
        return (self.field.m + steps) * self.code.checks
