"""What the problems in GF(2^m) share: the primitive polynomial, the field's table and how it is printed."""

from collections.abc import Iterable, Sequence

from infoexam.extension import (
    Draw,
    Given,
    InputError,
    Math,
    Mono,
    Notation,
    Table,
    cell,
    polynomial_latex,
)
from infoexam.solvers.factoring import irreducible_factors
from infoexam.solvers.galois_field import Field, field_of, primitive_polynomials
from infoexam.solvers.gf2_polynomial import degree, period
from infoexam.templates.cyclic_codes._field_answers import alpha_latex
from infoexam.templates.cyclic_codes._polynomial_template import PolynomialTemplate, as_given, polynomial
from infoexam.templates.cyclic_codes._side_by_side_table import in_strips, side_by_side

MAX_M = 8
# The table of a larger field would fill pages.
MAX_TABULATED_M = 6
# A longer product of factors x + α^i is given without its partial products.
MAX_FACTORS_SHOWN = 8


def _field(text: str, notation: Notation) -> Field:
    value = polynomial(2, MAX_M)(text, notation)
    m = degree(value)
    if value in primitive_polynomials(m):
        return field_of(value)
    factors = irreducible_factors(value)
    if factors == ((value, 1),):
        why = f"its root has order {period(value, 2**m)}, not {2**m - 1}"
    else:
        why = f"it has the factor {as_given(factors[0][0], notation)}"
    offered = " or ".join(as_given(each, notation) for each in primitive_polynomials(m)[:3])
    raise InputError(f"{as_given(value, notation)} is not a primitive polynomial: {why}; use {offered}")


PRIMITIVE = Given("primitive", "the polynomial that builds GF(2^m), such as 1+x+x^4", _field)


def draw_field(draw: Draw, m: int) -> Field:
    """The lecturer's field, or else any of 2^m elements."""
    return draw.fixed.get(PRIMITIVE) or field_of(draw.dice.choice(primitive_polynomials(m)))


class FieldTemplate(PolynomialTemplate):
    """The base of the problems in GF(2^m), whose `solve` sets `field`. It prints the field's elements."""

    field: Field

    @property
    def is_tabulated(self) -> bool:
        return self.field.m <= MAX_TABULATED_M

    def alpha(self, power: int) -> str:
        return alpha_latex(power)

    def as_power(self, element: int) -> str:
        return self.alpha(self.field.logarithms[element]) if element else "0"

    def in_alpha(self, element: int) -> str:
        return polynomial_latex(element, r"\alpha", self.ascending)

    def vector(self, element: int) -> str:
        return self.word(element, self.field.m)

    def over_field(self, coefficients: Sequence[int]) -> str:
        """A polynomial whose coefficients, given from the highest power down, are written as powers of α."""
        terms = []
        for power, element in enumerate(reversed(coefficients)):
            if not element:
                continue
            if power == 0:
                terms.append(self.as_power(element))
            else:
                factor = self.as_power(element) if element > 1 else ""
                terms.append(f"{factor} {self.power(power)}")
        return " + ".join(terms if self.ascending else reversed(terms)) or "0"

    def root_products(self, roots: Sequence[int]) -> list[str]:
        """The lines that multiply out the factors x + α^i, one factor at a time."""
        factors = [f"({self.over_field((1, self.field.element(root)))})" for root in roots]
        products = list(map(self.over_field, self.field.products(roots)))
        if len(roots) == 1:
            return products
        if len(roots) > MAX_FACTORS_SHOWN:
            return [rf"{factors[0]}{factors[1]} \cdots {factors[-1]}", products[-1]]
        partial = [f"({products[done]}){''.join(factors[done + 1 :])}" for done in range(len(roots) - 1)]
        return [*partial, products[-1]]

    def field_table(self, marked: Iterable[int] = ()) -> Table:
        """The field's table with the powers in `marked` shaded; in a large field, only those rows."""
        field = self.field
        chosen = {power % field.order for power in marked}
        rows = []
        for power, element in enumerate(field.elements):
            if self.is_tabulated or power in chosen or not chosen:
                entries = (
                    Math(rf"\alpha^{{{power}}}"),
                    Math(self.in_alpha(element)),
                    Mono(self.vector(element)),
                )
                rows.append([cell(entry, shaded=self.is_tabulated and power in chosen) for entry in entries])
        groups = 2 if 3 < field.m <= MAX_TABULATED_M else 1
        return side_by_side(["Power", "Polynomial", "Vector"], rows, groups)

    def short_table(self, as_numbers: bool = False) -> Table:
        """The powers of α, narrow enough for a question."""
        elements = [each if as_numbers else Mono(self.vector(each)) for each in self.field.elements]
        return in_strips(Math(r"\alpha^i"), elements, 16 if as_numbers else 8)
