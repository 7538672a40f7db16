"""Marks a code that may have any words, so long as it is a prefix code with the stated lengths."""

from collections.abc import Sequence

from infoexam.extension import RIGHT, Judge, Verdict
from infoexam.solvers.source_code import Code, is_prefix_free

ONE_WRONG_WORD = 0.6
# With fewer words, any guess is one word from right.
FEWEST_FOR_PART_MARKS = 4


def lengths_judge(lengths: Sequence[int]) -> Judge:
    """Judge a code by its lengths. It earns part marks if it would be right but for one word.

    >>> judge = lengths_judge([1, 2, 3, 3])
    >>> judge(("1", "01", "000", "001")).score, judge(("1", "01", "000", "011")).score
    (1.0, 0.6)
    """

    def fits(code: Code, places: Sequence[int]) -> bool:
        words = [code[place] for place in places]
        return list(map(len, words)) == [lengths[place] for place in places] and is_prefix_free(words)

    def judge(code: Code) -> Verdict:
        if len(code) != len(lengths):
            return Verdict(0, "word_count")
        places = range(len(code))
        if fits(code, places):
            return RIGHT
        reason = "not_prefix_free" if tuple(map(len, code)) == tuple(lengths) else "other_lengths"
        is_near = any(fits(code, [*places[:wrong], *places[wrong + 1 :]]) for wrong in places)
        if is_near and len(code) >= FEWEST_FOR_PART_MARKS:
            return Verdict(ONE_WRONG_WORD, reason, near=True)
        return Verdict(0, reason)

    return judge
