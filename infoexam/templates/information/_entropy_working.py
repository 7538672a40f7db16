"""The working of an entropy, and the probabilities in it, written out for a solution."""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from math import fsum

from infoexam.extension import Template, exact, operands, rounded
from infoexam.solvers.entropy import entropy, entropy_terms

# In characters. A derived probability that would be longer is rounded.
LONGEST_EXACT = 11
MAX_TERMS_SHOWN = 25
SIMPLE_DENOMINATOR = 12


def through(
    values: Sequence[Fraction | float], first: Callable[..., float], then: Callable[[float], float]
) -> list[str]:
    """Formulas for some values and for what `first` makes of them, so that this line and the next come out.

    >>> through([2 / 3, 7], lambda a, b: a * b, lambda product: product / 100)
    ['0.6667', '7', '4.6669']
    """
    shown = operands(values, lambda *numbers: then(first(*numbers)))
    printed = [float(formula.replace(r" \times 10^{", "e").rstrip("}")) for formula in shown]
    return [*shown, *operands([first(*printed)], then)]


class WritesSums(Template):
    """The base of the templates whose solutions work out the entropies of several distributions."""

    def short(self, value: Fraction | float) -> str:
        """A derived value as a formula: exact, unless that would be too long to read."""
        if isinstance(value, float):
            return rounded(round(value, 8))
        numeral = self.numeral(value)
        if len(numeral) > LONGEST_EXACT or ("/" in numeral and value.denominator > 9999):
            return rounded(value, 6)
        return self.exact(value)

    def quotient(self, value: Fraction) -> str:
        """As `short`, for a value whose fraction would be no help beside decimals."""
        is_simple = value.denominator <= SIMPLE_DENOMINATOR or 10**6 % value.denominator == 0
        return self.short(value) if is_simple else rounded(value, 6)

    def reciprocal(self, probability: Fraction) -> str:
        """Write 1/p as a formula, without a fraction inside a fraction."""
        shown = self.short(probability)
        if "frac" in shown or probability == 1:
            return exact(1 / probability, as_fraction=True)
        return rf"\frac{{1}}{{{shown}}}"

    def entropy_of(self, probabilities: Iterable[Fraction]) -> float:
        return entropy(probabilities)

    def difference(self, whole: float, part: float) -> str:
        """Write one entropy less another, with the digits that give their rounded difference."""
        return " - ".join(operands([whole, part], "difference"))

    def weighted_sum(self, weights: Sequence[Fraction], values: Sequence[float]) -> str:
        """Write Σ weight × value, with the digits that give its rounded total."""

        def total(*numbers: float) -> float:
            return fsum(a * b for a, b in zip(numbers[: len(weights)], numbers[len(weights) :], strict=True))

        shown = operands([*weights, *values], total)
        pairs = zip(shown[: len(weights)], shown[len(weights) :], strict=True)
        return " + ".join(rf"({weight} \times {value})" for weight, value in pairs)

    def entropy_lines(self, probabilities: Iterable[Fraction], brief: bool = False) -> str:
        """Write the substitution, the terms and the total as aligned lines. A `brief` one skips the terms."""
        occurring = [p for p in probabilities if p]
        bits = entropy(occurring)
        total = rounded(bits)
        if total.isdigit() and abs(bits - int(total)) > 1e-9:
            total += ".0000"  # A bare 1 would pass for exact.
        if len(occurring) > MAX_TERMS_SHOWN:
            return f"&= {total}"
        logs = " + ".join(rf"{self.short(p)} \log_2 {self.reciprocal(p)}" for p in occurring)
        if brief or len(occurring) == 1:
            return f"&= {logs} = {total}"
        terms = " + ".join(operands((term.contribution for term in entropy_terms(occurring)), "sum"))
        return rf"&= {logs} \\ &= {terms} \\ &= {total}"
