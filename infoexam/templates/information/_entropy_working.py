"""The working of an entropy, and the probabilities in it, written out for a solution."""

from collections.abc import Iterable
from fractions import Fraction

from infoexam.extension import Template, exact, rounded
from infoexam.solvers.entropy import entropy, entropy_terms

# In characters. A derived probability that would be longer is rounded.
LONGEST_EXACT = 11
MAX_TERMS_SHOWN = 25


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

    def reciprocal(self, probability: Fraction) -> str:
        """Write 1/p as a formula, without a fraction inside a fraction."""
        shown = self.short(probability)
        if "frac" in shown or probability == 1:
            return exact(1 / probability, as_fraction=True)
        return rf"\frac{{1}}{{{shown}}}"

    def entropy_of(self, probabilities: Iterable[Fraction]) -> float:
        return entropy(probabilities)

    def entropy_lines(self, probabilities: Iterable[Fraction], brief: bool = False) -> str:
        """Write the substitution, the terms and the total as aligned lines. A `brief` one skips the terms."""
        occurring = [p for p in probabilities if p]
        total = rounded(entropy(occurring))
        if len(occurring) > MAX_TERMS_SHOWN:
            return f"&= {total}"
        logs = " + ".join(rf"{self.short(p)} \log_2 {self.reciprocal(p)}" for p in occurring)
        if brief or len(occurring) == 1:
            return f"&= {logs} = {total}"
        terms = " + ".join(rounded(term.contribution) for term in entropy_terms(occurring))
        return rf"&= {logs} \\ &= {terms} \\ &= {total}"
