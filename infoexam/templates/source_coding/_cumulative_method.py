"""Traces a code whose words are cut from sums of probabilities to the one row that went wrong."""

from collections.abc import Sequence
from fractions import Fraction

from infoexam.extension import Slip
from infoexam.solvers.source_code import Code


def slip_in_rows(code: Code, right: Code, order: Sequence[int], sums: Sequence[Fraction]) -> Slip | None:
    """Find one wrong word, or a wrong sum that puts out all the later ones by the same amount.

    The rows take the symbols in this `order`, and the `right` words are cut from their `sums`.
    """
    wrong = [place for place in order if code[place] != right[place]]
    if len(wrong) == 1:
        name = "bits" if len(code[wrong[0]]) == len(right[wrong[0]]) else "length"
        return Slip(name, {"place": wrong[0]})
    if not wrong or list(map(len, code)) != list(map(len, right)):
        return None
    row = order.index(wrong[0])
    errors = [_errors_for(code[place], total) for place, total in zip(order[row:], sums[row:], strict=True)]
    has_one_error = max(least for least, _ in errors) < min(limit for _, limit in errors)
    return Slip("cumulative", {"place": wrong[0]}) if row and has_one_error else None


def _errors_for(word: str, total: Fraction) -> tuple[Fraction, Fraction]:
    """The range of errors in a cumulative probability that would give this word. A sum may pass 1."""
    unit, half = Fraction(1, 2 ** len(word)), Fraction(1, 2)
    least = (int(word, 2) * unit - total + half) % 1 - half
    return least, least + unit
