"""The generator polynomial and the size of a BCH code whose symbols are in GF(4), and its check symbols."""

from collections.abc import Iterator, Mapping, Sequence
from functools import reduce
from statistics import mode
from typing import Any

from infoexam.extension import (
    CellLike,
    Count,
    Draw,
    Follow,
    Given,
    InputError,
    Math,
    Method,
    Mistake,
    Mono,
    Notation,
    Part,
    Size,
    Slip,
    Table,
    Trace,
    Values,
    quoted,
    single_slips,
    whole,
)
from infoexam.solvers.algebraic_codes import symbol_division
from infoexam.solvers.quaternary_field import (
    GF4,
    QuaternaryField,
    every_generator,
    packed,
    quaternary_design,
    quaternary_fields,
    times,
)
from infoexam.templates.cyclic_codes._field_answers import SmallCoefficients
from infoexam.templates.cyclic_codes._field_template import FieldTemplate
from infoexam.templates.cyclic_codes._second_field import ShiftField
from infoexam.templates.cyclic_codes._side_by_side_table import in_strips
from infoexam.templates.cyclic_codes._symbol_division_method import SymbolWorking, division_table
from infoexam.templates.cyclic_codes._symbol_givens import FIRST_ROOT, symbol_word

Symbols = tuple[int, ...]

# The degree of the primitive polynomial, by the length of the code.
DEGREES = {15: 2, 63: 3}
DRAWN_MESSAGE_SYMBOLS = 4
MAX_ERRORS = 6


def _symbols(text: str, notation: Notation) -> Symbols:
    entries = symbol_word(text, notation).entries
    if any(entry.is_exponent or entry.number > GF4.order for entry in entries):
        raise InputError(f"must have only the coefficients 0, 1, 2 and 3, not {quoted(text)}")
    return tuple(entry.number for entry in entries)


def _as_given(field: QuaternaryField) -> str:
    return ",".join(map(str, (1, *field.digits(field.primitive))))


def _field(text: str, notation: Notation) -> QuaternaryField:
    coefficients = _symbols(text, notation)
    degree = len(coefficients) - 1 if len(coefficients) - 1 in DEGREES.values() else min(DEGREES.values())
    for field in quaternary_fields(degree):
        if field.primitive == packed(coefficients):
            return field
    offered = " or ".join(map(_as_given, quaternary_fields(degree)[:3]))
    raise InputError(f"must be primitive over GF(4), of degree 2 or 3, not {quoted(text)}; use {offered}")


N = Given("n", "the length of a codeword, 15 or 63", whole(min(DEGREES), max(DEGREES)))
T = Given("t", "how many errors the code is designed to correct", whole(1, MAX_ERRORS))
PRIMITIVE = Given("primitive", "the polynomial over GF(4) that builds the field, such as x^2+x+2", _field)
MESSAGE = Given("message", "up to k symbols from 0 to 3, highest power first", _symbols, optional=True)
ERRORS = Size("t", "how many errors the code is designed to correct", (1, 2, 3), 1, 4)


def _check_length(n: int) -> None:
    if n not in DEGREES:
        raise N.error(f"must be 15 or 63, not {n}")


def _degree(field: QuaternaryField, first: int, t: int) -> int:
    return len({each for root in range(first, first + 2 * t) for each in field.conjugates(root)})


class BchGf4(FieldTemplate):
    """Build the generator from minimal polynomials over GF(4), and divide by it for the check symbols."""

    id = "bch-gf4"
    title = "A BCH code over GF(4)"
    marks = 10
    position = 107
    givens = (N, T, PRIMITIVE, FIRST_ROOT, MESSAGE)
    options = (ERRORS,)
    part_names = ("generator", "k", "check_symbols")
    field: QuaternaryField

    @property
    def ascending(self) -> bool:
        return False

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        fixed, dice = draw.fixed, draw.dice
        n = fixed.get(N) or (fixed[PRIMITIVE].order if PRIMITIVE in fixed else min(DEGREES))
        _check_length(n)
        field = fixed.get(PRIMITIVE) or dice.choice(quaternary_fields(DEGREES[n]))
        t, first = fixed.get(T) or draw.size(ERRORS), fixed[FIRST_ROOT]
        given = {"n": str(n), "t": str(t), "primitive": _as_given(field)}
        if not fixed.typed:
            # There are few fields, so classmates' generators differ by their roots, but not in degree.
            degrees = [_degree(field, each, t) for each in range(n)]
            first = dice.choice([each for each in range(n) if degrees[each] == mode(degrees)])
            given["first_root"] = str(first)
        k = n - _degree(field, first, t)
        if MESSAGE in fixed or k < 1:
            return given
        message = [dice.between(1, 3) for _ in range(min(k, DRAWN_MESSAGE_SYMBOLS))]
        steps = symbol_division(
            GF4, quaternary_design(field, range(first, first + 2 * t)).products[-1], message
        )
        if draw.fussy and not (all(step.quotient for step in steps) and steps[-1].remainder[0]):
            return None
        return given | {"message": ",".join(map(str, message))}

    def solve(self, given: Values) -> None:
        self.n, self.t, self.field = given[N], given[T], given[PRIMITIVE]
        _check_length(self.n)
        if self.field.order != self.n:
            offered = _as_given(quaternary_fields(DEGREES[self.n])[0])
            raise PRIMITIVE.error(f"must have degree {DEGREES[self.n]} for n = {self.n}, such as {offered}")
        self.roots = range(given[FIRST_ROOT], given[FIRST_ROOT] + 2 * self.t)
        self.design = quaternary_design(self.field, self.roots)
        self.generator = self.design.products[-1]
        self.checks = len(self.generator) - 1
        self.k = self.n - self.checks
        if not self.k:
            raise T.error(f"leaves no room for a message in {self.n} symbols; make it less than {self.t}")
        self.message = given.get(MESSAGE) or ()
        if len(self.message) > self.k:
            raise MESSAGE.error(f"must have at most k = {self.k} symbols, not {len(self.message)}")
        self.steps = symbol_division(GF4, self.generator, self.message)

    def make_parts(self) -> Iterator[Part]:
        n, right = self.n, self.generator
        room = min(n, self.field.m * self.t + 1)
        yield Part(
            "generator",
            SmallCoefficients(max_count=room, maximum=GF4.order, known=1),
            right,
            4.5,
            mistakes=lambda: [
                Mistake("lowest_first", right[::-1], credit=0.6),
                Mistake("t_roots", quaternary_design(self.field, self.roots[: self.t]).products[-1]),
            ],
            methods=(single_slips(self._telling_slips, among=4**self.checks),),
        )
        yield Part(
            "k",
            Count(n),
            self.k,
            0.25,
            follow=Follow(("generator",), lambda own: n - len(own) + 1),
            mistakes=lambda: [Mistake("check_count", self.checks), Mistake("two_t", n - 2 * self.t)],
        )
        if self.message:
            checks = self.steps[-1].remainder
            yield Part(
                "check_symbols",
                SmallCoefficients(max_count=room - 1, maximum=GF4.order),
                checks,
                5.25,
                follow=Follow(("generator",), self._checks_from),
                mistakes=lambda: [Mistake("lowest_first", checks[::-1], credit=0.6)],
                methods=(Method(self._trace_division, needs=("generator",)),),
            )

    def _telling_slips(self) -> Iterator[tuple[Symbols, Slip]]:
        """Classmates have other fields and roots, and some of their generators are only one slip away."""
        others = every_generator(DEGREES[self.n], self.t)
        return ((wrong, slip) for wrong, slip in self._slipped_generators() if wrong not in others)

    def _slipped_generators(self) -> Iterator[tuple[Symbols, Slip]]:
        """One wrong coefficient in a minimal polynomial or a partial product, and the rest multiplied on."""
        factors, products = self.design.factors, self.design.products
        for place, roots in enumerate(self.design.classes):
            others = (*factors[:place], *factors[place + 1 :])
            for wrong in _one_off(factors[place]):
                yield reduce(times, others, wrong), Slip("minimal_polynomial", {"root": roots[0]})
            for wrong in _one_off(products[place]):
                yield reduce(times, factors[place + 1 :], wrong), Slip("product")

    @property
    def _working(self) -> SymbolWorking:
        return SymbolWorking(GF4, self.generator, self.message)

    def _checks_from(self, generator: Symbols) -> Symbols | None:
        word = self._working.codeword_from(generator)
        return word and word[len(self.message) :]

    def _trace_division(self, checks: Symbols, generator: Symbols) -> Trace | None:
        return self._working.without_quotient(self.message + checks, generator)

    def second_method(self) -> Mapping[str, Any]:
        """In the same field built on GF(2), both polynomials are settled by being zero at every root."""
        given = self.parsed_givens()
        primitive = given[PRIMITIVE].primitive
        field, symbols = ShiftField.over_gf4([primitive >> 2 * at & 3 for at in range(DEGREES[given[N]] + 1)])
        wanted = {root % given[N] for root in range(given[FIRST_ROOT], given[FIRST_ROOT] + 2 * given[T])}
        roots = [each for each in range(given[N]) if wanted & {each * 4**j % given[N] for j in range(3)}]
        message = [symbols[each] for each in given.get(MESSAGE) or ()]
        return {
            "generator": tuple(map(symbols.index, field.completed([1], roots))),
            "k": given[N] - len(roots),
            "check_symbols": tuple(map(symbols.index, field.completed(message, roots)[len(message) :])),
        }

    def effort(self) -> int:
        return self.checks * (self.checks // 2 + len(self.message))

    def as_power(self, element: int) -> str:
        """An element of GF(4) keeps its digit."""
        return str(element) if element <= GF4.order else super().as_power(element)

    def power_table(self) -> Table:
        vectors: list[CellLike] = [
            Mono("".join(map(str, self.field.digits(each)))) for each in self.field.elements
        ]
        return in_strips(Math(r"\alpha^i"), vectors, 16 if self.n < 16 else 11)

    def division_table(self) -> Table | None:
        return division_table(GF4, self.generator, self.steps)


def _one_off(polynomial: Sequence[int]) -> Iterator[Symbols]:
    """With each coefficient but the leading 1 wrong in each way."""
    for place in range(1, len(polynomial)):
        for change in 1, 2, 3:
            yield *polynomial[:place], polynomial[place] ^ change, *polynomial[place + 1 :]
