"""The generator polynomial and the size of a binary BCH code, and a codeword of it."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import reduce
from typing import Any

from infoexam.answers import Count, Polynomials
from infoexam.solvers.algebraic_codes import bch_design
from infoexam.solvers.cyclic_code import CyclicCode, conjugates
from infoexam.solvers.galois_field import primitive_polynomials
from infoexam.solvers.gf2_polynomial import degree, multiply, reciprocal
from infoexam.templates.authoring.draw import Draw, Size
from infoexam.templates.authoring.givens import Given, Values, whole
from infoexam.templates.authoring.part import Follow, Mistake, Part
from infoexam.templates.cyclic_codes import _code_givens as code_givens
from infoexam.templates.cyclic_codes._code_draws import draw_message
from infoexam.templates.cyclic_codes._cyclic_template import CyclicTemplate
from infoexam.templates.cyclic_codes._field_template import MAX_M, PRIMITIVE, FieldTemplate, draw_field
from infoexam.templates.cyclic_codes._polynomials import as_given
from infoexam.templates.cyclic_codes._second_method import SeriesCode, ShiftField

LENGTHS = tuple(2**m - 1 for m in range(2, MAX_M + 1))
# A drawn message has a low degree, so that its division is short in a code of any length.
DRAWN_MESSAGE_BITS = 9

N = Given("n", "the length of a codeword, 2^m - 1", whole(LENGTHS[0], LENGTHS[-1]))
T = Given("t", "how many errors the code is designed to correct", whole(1, LENGTHS[-1] // 2))
MESSAGE = replace(code_givens.MESSAGE, optional=True)
M = Size("m", "a codeword has 2^m - 1 bits", (4, 5, 5), 4, 6)
ERRORS = Size("t", "how many errors the code is designed to correct", (2, 2, 3), 2, 5)


def _dimension(n: int, t: int) -> int:
    return n - len({root for power in range(1, 2 * t, 2) for root in conjugates(power, n)})


def _check_length(n: int) -> None:
    if n not in LENGTHS:
        raise N.error(f"must be 2^m - 1, one of {', '.join(map(str, LENGTHS))}, not {n}")


class Bch(FieldTemplate, CyclicTemplate):
    id = "bch"
    title = "A BCH code"
    position = 100
    givens = (N, T, PRIMITIVE, MESSAGE)
    options = (M, ERRORS)
    part_names = ("minimal_polynomials", "generator", "k", "codeword")

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        if (size := cls._draw_size(draw)) is None:
            return None
        n, t = size
        field = draw_field(draw, n.bit_length())
        given = {"n": str(n), "t": str(t), "primitive": as_given(field.primitive, draw.notation)}
        if MESSAGE in draw.fixed or field.order != n or 2 * t >= n:
            return given
        code = bch_design(field, t).code
        short = CyclicCode(code.checks + min(code.k, DRAWN_MESSAGE_BITS), code.generator)
        if (message := draw_message(draw, short)) is None:
            return None
        # The constant 1 would be read back as a word of one bit.
        return given | {"message": as_given(message, draw.notation)} if message > 1 or code.k == 1 else None

    @classmethod
    def _draw_size(cls, draw: Draw) -> tuple[int, int] | None:
        """The n and t nearest to the usual ones that leave room for whatever is fixed."""
        fixed, message = draw.fixed, draw.fixed.get(MESSAGE)
        usual_n, usual_t = 2 ** draw.size(M) - 1, draw.size(ERRORS)
        n = fixed.get(N) or (
            fixed[PRIMITIVE].order if PRIMITIVE in fixed else usual_n if draw.is_set(M) else 0
        )
        t = fixed.get(T) or (usual_t if draw.is_set(ERRORS) else 0)
        if n:
            _check_length(n)
        if n and t:
            return n, t
        lengths = [n] if n else sorted(LENGTHS, key=lambda each: (each < usual_n, abs(each - usual_n)))
        for least_k, length in ((least, each) for least in (2, 1) for each in lengths):
            for errors in (
                [t] if t else sorted(range(1, length // 2 + 1), key=lambda each: abs(each - usual_t))
            ):
                k = _dimension(length, errors) if 2 * errors < length else 0
                fits = len(message) == k if isinstance(message, str) else degree(message or 0) < k
                if k >= least_k and fits:
                    return length, errors
        return (n, t or 1) if n else None

    def solve(self, given: Values) -> None:
        n, self.t, self.field = given[N], given[T], given[PRIMITIVE]
        _check_length(n)
        if self.field.order != n:
            offered = as_given(primitive_polynomials(n.bit_length())[0], self.notation)
            raise PRIMITIVE.error(
                f"must have degree {n.bit_length()} for n = {n}, such as {offered}, not degree {self.field.m}"
            )
        if 2 * self.t >= n:
            raise T.error(f"must be at most {n // 2} for n = {n}, not {self.t}")
        self.design = bch_design(self.field, self.t)
        self.code = self.design.code
        self.has_message = MESSAGE in given
        self.message = code_givens.read_message(given, self.code, self.notation) if self.has_message else 0

    def make_parts(self) -> Iterator[Part]:
        code, field, further = self.code, self.field, self.design.minimal_polynomials[1:]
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
                3,
                mistakes=lambda: [
                    Mistake("always_primitive", (field.primitive,) * len(further), attempt=False)
                ],
            )
        yield Part(
            "generator",
            self.polynomial_kind(code.n - 1),
            code.generator,
            2.5,
            follow=Follow(("minimal_polynomials",), self._generator_from) if further else None,
            mistakes=self._generator_mistakes,
        )
        yield Part(
            "k",
            Count(code.n),
            code.k,
            0.5,
            follow=Follow(("generator",), lambda generator: code.n - degree(generator)),
            mistakes=lambda: [Mistake("check_count", code.checks), Mistake("two_t", code.n - 2 * self.t)],
        )
        if self.has_message:
            yield Part(
                "codeword",
                self.codeword_kind(code.checks),
                self.systematic(self.message),
                4,
                follow=Follow(("generator",), self._codeword_from),
                mistakes=lambda: self.systematic_mistakes(self.message),
            )

    def _generator_from(self, further: Iterable[int]) -> int:
        return reduce(multiply, further, self.field.primitive)

    def _codeword_from(self, generator: int) -> str | None:
        own = CyclicCode(self.code.n, generator)
        return (
            self.systematic(self.message, own) if own.k == self.code.k and generator.bit_count() > 2 else None
        )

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
        given = Values(self.givens, self.given, self.notation)
        field = ShiftField(given[PRIMITIVE].primitive)
        roots = range(1, 2 * given[T] + 1)
        generator = field.least_with_roots(roots)
        code = SeriesCode(given[N], generator, self.notation)
        _, *further = dict.fromkeys(field.minimal_polynomials(roots))
        return {
            "minimal_polynomials": tuple(further),
            "generator": generator,
            "k": code.k,
            "codeword": code.systematic(code.written(given.get(MESSAGE) or 0, code.k)),
        }

    def effort(self) -> int:
        steps = len(self.check_division(self.message).steps)
        return (self.field.m + steps) * self.code.checks
