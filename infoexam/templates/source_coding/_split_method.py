"""Traces a student's Shannon-Fano code to the split, or the sorting, at which it went wrong."""

from collections.abc import Sequence
from fractions import Fraction

from infoexam.extension import RIGHT, Slip, Trace, Verdict, is_written_as
from infoexam.solvers.shannon_fano import CodeSplit, shannon_fano_totals, splits_in
from infoexam.solvers.source_code import Code, decreasing_order
from infoexam.templates.source_coding._code_method import chance_of_guessing, missorted_orders
from infoexam.templates.source_coding._number_checkpoint import as_probabilities


class Splitting:
    """Reads the splits out of a code, and judges each within the student's own group."""

    def __init__(self, probabilities: Sequence[Fraction], radix: int) -> None:
        self.probabilities, self.radix = probabilities, radix

    def trace_code(self, code: Code | None) -> Trace | None:
        """Know a code, with no working, as one in which one cut or one symbol is a place out."""
        for slips, splits in self._workings(code):
            if code and len(slips) == 1 and all(split.off_by <= 1 for split in splits):
                chance = chance_of_guessing(self.probabilities, code, self.radix)
                return Trace(slips, len(splits), chance=chance)
        return None

    def trace_totals(self, code: Code | None, totals: Sequence[float]) -> Trace | None:
        """Count the uneven splits of a code whose groups the student has added up."""
        totals = as_probabilities(totals)
        for slips, splits in self._workings(code):
            own = [self._total(split.symbols) for split in splits[1:]]
            wrong = _unmatched(own, totals)
            # A wrong sum is the usual cause of an uneven split, and it puts out the groups on both sides.
            if slips and wrong <= 2 and 2 * wrong < len(own) and len(totals) <= len(splits):
                return Trace(slips, len(splits))
        if right := self._right_totals(totals):
            # Two totals could be had from the first split alone.
            return Trace([], len(right) - 3, finished=False)
        return None

    def judge_totals(self, totals: Sequence[float]) -> Verdict:
        """The totals may come in any order, with or without the first, from any most even splits."""
        return RIGHT if self._right_totals(as_probabilities(totals)) else Verdict(0, "other_totals")

    def _right_totals(self, written: Sequence[float]) -> Sequence[Fraction]:
        """The totals of the valid code that has these, or none."""
        for totals in shannon_fano_totals(self.probabilities, self.radix):
            own = totals if len(written) == len(totals) else totals[1:]
            if len(own) == len(written) and not _unmatched(list(map(float, own)), written):
                return totals
        return ()

    def _workings(self, code: Code | None) -> list[tuple[list[Slip], list[CodeSplit]]]:
        """Each order of the symbols that the code could be split from, with its slips; the fewest first."""
        right = decreasing_order(self.probabilities)
        missorted = [(order, [slip]) for order, slip in missorted_orders(self.probabilities, right)]
        workings = []
        for order, sorting in [(right, []), *missorted]:
            if code and (splits := splits_in(self.probabilities, code, self.radix, order)):
                uneven = [Slip("split", {"split": split}) for split in splits if split.off_by]
                workings.append((sorting + uneven, splits))
        return sorted(workings, key=lambda working: len(working[0]))

    def _total(self, symbols: Sequence[int]) -> float:
        return float(sum(self.probabilities[symbol] for symbol in symbols))


def _unmatched(totals: Sequence[float], written: Sequence[float]) -> int:
    """How many of the totals are not among those written, in whatever order."""
    left = list(written)
    for total in totals:
        matches = [number for number in left if is_written_as(number, total)]
        if matches:
            left.remove(matches[0])
    return len(totals) - (len(written) - len(left))
