"""The generator polynomial and the distance of a Reed-Solomon code, and a codeword of it."""

from collections.abc import Iterator, Mapping
from typing import Any

from infoexam.extension import (
    Count,
    Draw,
    Follow,
    Given,
    Method,
    Mistake,
    Part,
    Size,
    Table,
    Values,
)
from infoexam.solvers.algebraic_codes import symbol_division
from infoexam.templates.cyclic_codes._field_answers import Coefficients
from infoexam.templates.cyclic_codes._field_methods import trace_factors
from infoexam.templates.cyclic_codes._field_template import MAX_M, PRIMITIVE, FieldTemplate, draw_field
from infoexam.templates.cyclic_codes._polynomial_template import as_given
from infoexam.templates.cyclic_codes._second_field import ShiftField
from infoexam.templates.cyclic_codes._symbol_division_method import (
    MAX_TABULATED_CHECKS,
    SymbolWorking,
    division_table,
)
from infoexam.templates.cyclic_codes._symbol_givens import FIRST_ROOT, K, N, check_size, symbol_word

MEDIUM_MESSAGE_SYMBOLS = 4
# With fewer check symbols, one slip could lead to almost any, so the quotient is asked as well.
TELLING_CHECKS = 4

MESSAGE = Given(
    "message", "k symbols, highest power first, such as 5,0,3 or a^6,0,a^3", symbol_word, optional=True
)
M = Size("m", "the bits in a symbol", (3, 4, 4), 3, 5)
ERRORS = Size("t", "how many symbol errors the code corrects", (1, 2, 2), 1, 4)


class ReedSolomon(FieldTemplate):
    """Multiply out the generator from its roots, and divide by it for a message's check symbols.

    Symbols are listed from the highest power down, with the message first, in every notation.
    """

    id = "reed-solomon"
    title = "A Reed-Solomon code"
    marks = 10
    position = 110
    givens = (N, K, PRIMITIVE, FIRST_ROOT, MESSAGE)
    options = (M, ERRORS)
    part_names = ("generator", "min_distance", "corrects", "quotient", "codeword")

    @property
    def ascending(self) -> bool:
        return False

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        fixed = draw.fixed
        checks = 2 * draw.size(ERRORS)
        message = fixed.get(MESSAGE)
        k = fixed.get(K) or (len(message.entries) if message else 0)
        usual_m = draw.size(M)
        if draw.difficulty == "medium" and not draw.is_set(M):
            # GF(8) has too few generators for a class. It still serves for a lecturer's own small code.
            if fixed.typed:
                usual_m = M.low
            else:
                k = MEDIUM_MESSAGE_SYMBOLS
        largest = max(
            fixed.get(N) or k + checks, message.least_order if message else 0, fixed[FIRST_ROOT] + 1
        )
        # The field grows until it holds all that is fixed, and a message of two symbols.
        m = max(usual_m, largest.bit_length(), (checks + 2).bit_length())
        field = draw_field(draw, min(MAX_M, m))
        n = fixed.get(N) or (min(field.order, k + checks) if k else field.order)
        k = k or max(1, n - checks)
        given = {"n": str(n), "k": str(k), "primitive": as_given(field.primitive, draw.notation)}
        first_root = fixed[FIRST_ROOT]
        # A field has few primitive polynomials, so classmates' generators differ by their roots as well.
        if not fixed.typed and draw.difficulty != "easy":
            first_root = draw.dice.below(field.order)
            given["first_root"] = str(first_root)
        if message or not k < n <= field.order:
            return given
        drawn = [draw.dice.between(1, field.order) for _ in range(k)]
        generator = field.products(range(first_root, first_root + n - k))[-1]
        steps = symbol_division(field, generator, drawn)
        every_step_takes_work = all(step.quotient and any(step.remainder) for step in steps)
        if draw.fussy and k < MAX_TABULATED_CHECKS and not every_step_takes_work:
            return None
        return given | {"message": ",".join(map(str, drawn))}

    def solve(self, given: Values) -> None:
        n, k, field = self.n, self.k, self.field = given[N], given[K], given[PRIMITIVE]
        check_size(n, k, field)
        self.first_root, self.typed = given[FIRST_ROOT], given.get(MESSAGE)
        self.message = self.typed.symbols(MESSAGE, field, k) if self.typed else ()
        self.checks = n - k
        self.roots = range(self.first_root, self.first_root + self.checks)
        self.generator = field.products(self.roots)[-1]
        self.steps = symbol_division(field, self.generator, self.message)

    def make_parts(self) -> Iterator[Part]:
        field, checks = self.field, self.checks
        # A field with just enough room would give the distance away.
        room = min(self.n, checks + 3)
        yield Part(
            "generator",
            Coefficients(max_count=room, maximum=field.order, field=field.primitive, known=1),
            self.generator,
            3.5,
            mistakes=self._generator_mistakes,
            methods=(Method(lambda typed: trace_factors(field, self.roots, typed)),),
        )
        yield Part(
            "min_distance", Count(self.n), checks + 1, 0.25, mistakes=lambda: [Mistake("no_plus_one", checks)]
        )
        yield Part(
            "corrects",
            Count(self.n),
            checks // 2,
            0.25,
            follow=Follow(("min_distance",), lambda distance: (distance - 1) // 2),
            mistakes=lambda: [Mistake("detects", checks), Mistake("in_bits", checks // 2 * field.m)],
        )
        if self.message:
            yield from self._encoding_parts()

    def _encoding_parts(self) -> Iterator[Part]:
        field, working = self.field, SymbolWorking(self.field, self.generator, self.message)
        methods = [Method(working.without_quotient, needs=("generator",))]
        if self.checks < TELLING_CHECKS:
            kind = Coefficients(self.k, maximum=field.order, field=field.primitive)
            yield Part("quotient", kind, tuple(step.quotient for step in self.steps), checkpoint=True)
            methods.append(Method(working.with_quotient, needs=("generator", "quotient")))
        codeword = (*self.message, *self.steps[-1].remainder)
        yield Part(
            "codeword",
            Coefficients(self.n, maximum=field.order, field=field.primitive, known=self.k),
            codeword,
            6,
            follow=Follow(("generator",), working.codeword_from),
            mistakes=lambda: [
                Mistake("checks_first", codeword[self.k :] + self.message, credit=0.6),
                Mistake("lowest_first", codeword[::-1], credit=0.6),
                Mistake("checks_reversed", self.message + codeword[: self.k - 1 : -1], credit=0.5),
            ],
            methods=tuple(methods),
        )

    def _generator_mistakes(self) -> Iterator[Mistake]:
        field, right = self.field, self.generator
        yield Mistake("no_leading_one", right[1:], credit=0.9)
        yield Mistake("lowest_first", right[::-1], credit=0.6)
        yield Mistake("exponents", tuple(field.logarithms.get(each, 0) for each in right), credit=0.6)
        start = 0 if self.first_root == 1 else 1
        yield Mistake("other_roots", field.products(range(start, start + self.checks))[-1], credit=0.4)

    def second_method(self) -> Mapping[str, Any]:
        """Both polynomials are zero at every root, and those equations settle their last n - k symbols."""
        given = self.parsed_givens()
        field = ShiftField(given[PRIMITIVE].primitive)
        roots = [given[FIRST_ROOT] + step for step in range(given[N] - given[K])]
        generator = field.completed([1], roots)
        # By the BCH bound no codeword is lighter than the generator, which is itself one.
        distance = len(generator) - generator.count(0)
        typed = given.get(MESSAGE)
        codeword = field.completed(typed.padded(field.power, given[K]) if typed else (), roots)
        return {
            "generator": generator,
            "min_distance": distance,
            "corrects": max(t for t in range(distance) if 2 * t < distance),
            "quotient": field.quotient(codeword, roots),
            "codeword": codeword,
        }

    def effort(self) -> int:
        return self.checks * (self.checks // 2 + 1 + len(self.message))

    def division_table(self) -> Table | None:
        return division_table(self.field, self.generator, self.steps)
