"""Probabilities and sums of information, written out for a solution."""

from collections.abc import Iterable
from fractions import Fraction

from infoexam.solvers.entropy import entropy, entropy_terms
from infoexam.templates.authoring.numerals import exact, rounded
from infoexam.templates.authoring.template import Template

# In characters. A derived probability that would be longer is rounded.
LONGEST_EXACT = 11
MAX_TERMS_SHOWN = 25


class WritesSums(Template):
    """A template whose wording needs the entropies of several distributions."""

    def short(self, value: Fraction | float) -> str:
        """A derived value as a formula: exact, unless that would be too long to read."""
        if isinstance(value, float):
            return rounded(round(value, 8))
        numeral = self.numeral(value)
        if len(numeral) > LONGEST_EXACT or ("/" in numeral and value.denominator > 9999):
            return rounded(value, 6)
        return self.exact(value)

    def reciprocal(self, probability: Fraction) -> str:
        shown = self.short(probability)
        if "frac" in shown or probability == 1:
            return exact(1 / probability, as_fraction=True)
        return rf"\frac{{1}}{{{shown}}}"

    def entropy_of(self, probabilities: Iterable[Fraction]) -> float:
        return entropy(probabilities)

    def entropy_lines(self, probabilities: Iterable[Fraction], brief: bool = False) -> str:
        """The substitution, the terms and the total, as aligned lines. A `brief` one skips the terms."""
        terms = [term for term in entropy_terms(probabilities) if term.probability]
        total = rounded(entropy(term.probability for term in terms))
        if len(terms) > MAX_TERMS_SHOWN:
            return f"&= {total}"
        logs = " + ".join(
            rf"{self.short(t.probability)} \log_2 {self.reciprocal(t.probability)}" for t in terms
        )
        if brief or len(terms) == 1:
            return f"&= {logs} = {total}"
        return rf"&= {logs} \\ &= {' + '.join(rounded(term.contribution) for term in terms)} \\ &= {total}"
