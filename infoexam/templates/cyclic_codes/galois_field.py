"""The table of GF(2^m), a sum and a product in it, and minimal polynomials."""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from infoexam.extension import (
    RIGHT,
    WRONG,
    Draw,
    Follow,
    Given,
    InputError,
    Judge,
    Method,
    Mistake,
    Notation,
    Part,
    Polynomials,
    Size,
    Slip,
    Trace,
    Values,
    Words,
    quoted,
    split_entries,
)
from infoexam.solvers.galois_field import Field, field_of
from infoexam.solvers.gf2_polynomial import reciprocal
from infoexam.templates.cyclic_codes._cosets_answer import Cosets
from infoexam.templates.cyclic_codes._field_answers import Exponent
from infoexam.templates.cyclic_codes._field_methods import SlippedTable, slipped_tables
from infoexam.templates.cyclic_codes._field_template import PRIMITIVE, FieldTemplate, draw_field
from infoexam.templates.cyclic_codes._polynomial_template import as_given
from infoexam.templates.cyclic_codes._second_field import ShiftField

MAX_POWERS = 16
MAX_EXPONENT = 9999
MAX_BITS_FOR_COSETS = 6


def _powers(text: str, notation: Notation) -> tuple[int, ...]:
    typed = split_entries(text)
    if not 1 <= len(typed) <= MAX_POWERS or not all(re.fullmatch("[0-9]{1,4}", each) for each in typed):
        raise InputError(
            f"must be 1 to {MAX_POWERS} exponents up to {MAX_EXPONENT}, such as 3,5,7, not {quoted(text)}"
        )
    return tuple(map(int, typed))


POWERS = Given(
    "powers", "the exponents of α to ask about, such as 3,5,7; otherwise all", _powers, optional=True
)
M = Size("m", "the field has 2^m elements", (3, 4, 5), 3, 6)
COUNT = Size("count", "how many powers of α are asked about", (2, 3, 2), 2, 4)


class GaloisField(FieldTemplate):
    """Write powers of α as vectors, add and multiply the first two, and find their minimal polynomials."""

    id = "galois-field"
    title = "Arithmetic in a Galois field"
    marks = 10
    position = 90
    givens = (PRIMITIVE, POWERS)
    options = (M, COUNT)
    part_names = ("elements", "sum", "product", "cosets", "minimal_polynomials")

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        m, count = draw.size(M), draw.size(COUNT)
        fixed = draw.fixed.get(POWERS)
        if fixed and not draw.is_set(M):
            m = max(m, min(M.high, (max(fixed) + 1).bit_length()))
        field = draw_field(draw, m)
        # The first m powers are their own vectors.
        pool = range(field.m if field.order - field.m >= count else 1, field.order)
        powers = draw.dice.sample(pool, min(count, len(pool)))
        classes = len(field.leaders(range(1, field.order)))
        in_separate_classes = len(field.leaders(powers)) == min(len(powers), classes)
        # With six classes to choose from, that of α would be far less work than a classmate's.
        is_too_easy = classes > 4 and 1 in field.leaders(powers)
        product_wraps = sum(powers[:2]) > field.order
        if draw.fussy and (is_too_easy or not in_separate_classes or not product_wraps):
            return None
        return {"primitive": as_given(field.primitive, draw.notation), "powers": ",".join(map(str, powers))}

    def solve(self, given: Values) -> None:
        field = self.field = given[PRIMITIVE]
        self.chosen = given.get(POWERS) or ()
        self.powers = self.chosen or tuple(range(field.order))
        self.rooted = self.chosen or field.leaders(self.powers)
        self.pair = self.chosen[:2] if len(self.chosen) > 1 else ()
        self.total = field.element(self.pair[0]) ^ field.element(self.pair[1]) if self.pair else 0

    def make_parts(self) -> Iterator[Part]:
        field = self.field
        vectors = self._vectors(field, self.powers)
        yield Part(
            "elements",
            Words(len(vectors), field.m),
            vectors,
            4,
            alternatives=() if self.chosen else (("0" * field.m, *vectors),),
            mistakes=lambda: self._vector_mistakes(vectors),
            methods=(Method(self._trace_table),),
            guessable=True,
        )
        yield from self._arithmetic_parts()
        if field.m <= MAX_BITS_FOR_COSETS:
            cosets = tuple(map(field.conjugates, field.leaders(range(field.order))))
            yield Part("cosets", Cosets(), cosets, 2, usual=False, routine=True)
        minimal = tuple(map(field.minimal_polynomial, self.rooted))
        yield Part(
            "minimal_polynomials",
            Polynomials(
                len(self.chosen) or None,
                field.order,
                ordered=bool(self.chosen),
                variable=self.notation.variable,
                ascending=self.ascending,
                max_degree=field.m,
            ),
            minimal,
            3.5,
            mistakes=lambda: [
                Mistake("always_primitive", (field.primitive,) * len(minimal), attempt=False),
                Mistake("reciprocals", tuple(reciprocal(each, each.bit_length()) for each in minimal)),
            ],
            guessable=True,
        )

    def _vectors(self, field: Field | SlippedTable, powers: Iterable[int]) -> tuple[str, ...]:
        return tuple(self.vector(field.element(power)) for power in powers)

    def _tables_with(self, vectors: tuple[str, ...]) -> Iterator[SlippedTable]:
        """The tables with one slip that have a student's vectors."""
        for table in slipped_tables(self.field):
            pairs = zip(self.powers, vectors, strict=True)
            if all(self.vector(table.element(power)) == typed for power, typed in pairs):
                yield table

    def _trace_table(self, vectors: tuple[str, ...]) -> Trace | None:
        field = self.field
        if (table := next(self._tables_with(vectors), None)) is None:
            return None
        # Only the rows up to the highest power can have changed an answer.
        rows = max(power % field.order for power in self.powers) + 1 - field.m
        chance = rows * field.m / field.order ** len(set(self.powers))
        return Trace([Slip("table", {"power": table.row})], 2, chance=chance)

    def _vector_mistakes(self, right: tuple[str, ...]) -> Iterator[Mistake]:
        field = self.field
        yield Mistake("vectors_backwards", tuple(vector[::-1] for vector in right), credit=0.5)
        one_lower = [power - 1 for power in self.powers]
        yield Mistake("one_place_out", self._vectors(field, one_lower), credit=0.25)
        mirrored = field_of(reciprocal(field.primitive, field.m + 1))
        yield Mistake("other_field", self._vectors(mirrored, self.powers), credit=0.25)

    def _arithmetic_parts(self) -> Iterator[Part]:
        if not self.pair:
            return
        field, added = self.field, sum(self.pair)
        kind = Exponent(field.order - 1, field=field.primitive)
        # Twice one element is zero, which is no power of α.
        if self.total:
            yield Part(
                "sum",
                kind,
                field.logarithms[self.total],
                1.5,
                follow=Follow(("elements",), self._sum_from),
                mistakes=lambda: [Mistake("exponents_added", added % field.order)],
            )
        yield Part(
            "product",
            kind,
            added % field.order,
            mistakes=lambda: [
                Mistake("not_reduced", added, credit=0.5),
                Mistake("wrong_modulus", added % (field.order + 1)),
            ],
            routine=True,
        )

    def _sum_from(self, vectors: tuple[str, ...]) -> int | Judge | None:
        """The sum is looked up in the student's own table, which may be any that has their vectors."""
        field, total = self.field, self.value(vectors[0]) ^ self.value(vectors[1])
        if vectors == self._vectors(field, self.powers) or len(vectors) != len(self.powers):
            return field.logarithms.get(total)
        tables: list[Field | SlippedTable] = [field, *self._tables_with(vectors)]
        found = {power for table in tables for power in range(field.order) if table.element(power) == total}
        return lambda typed: RIGHT if typed in found else WRONG

    def second_method(self) -> Mapping[str, Any]:
        given = self.parsed_givens()
        field = ShiftField(given[PRIMITIVE].primitive)
        exponents = given.get(POWERS) or range(len(field.powers))
        elements = list(map(field.power, exponents))
        vectors = [f"{element:0{field.m}b}" for element in elements]
        if self.notation.ascending:
            vectors = [vector[::-1] for vector in vectors]
        minimal = field.minimal_polynomials(exponents)
        answers: dict[str, Any] = {"elements": tuple(vectors), "minimal_polynomials": minimal}
        if field.m <= MAX_BITS_FOR_COSETS:
            answers["cosets"] = field.cosets()
        if POWERS not in given:
            return answers | {"minimal_polynomials": tuple(set(minimal))}
        if len(elements) > 1:
            first, second = elements[:2]
            answers["product"] = field.powers.index(field.times(first, second))
            if first != second:
                answers["sum"] = field.powers.index(first ^ second)
        return answers

    def effort(self) -> int:
        classes = [self.field.conjugates(power) for power in self.field.leaders(self.rooted)]
        return self.field.order + sum(len(roots) ** 2 // 2 for roots in classes if 1 not in roots)
