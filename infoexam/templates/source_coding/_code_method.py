"""What marking any built code needs: a judge of its words, and how likely a guess is to resemble it."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import lru_cache, partial
from itertools import pairwise

from infoexam.extension import Slip, Trace, Verdict
from infoexam.solvers.source_code import Code, count_of_shapes, is_prefix_free, words_to_mend

# The share of the marks for a code that changing one word, or two, would make valid.
CREDIT_BY_WRONG_WORDS = {1: 0.6, 2: 0.3}
# The best guess at a tree is one slip from about this many of the other shapes.
SHAPES_A_SLIP_AWAY = 5


class CodeJudge:
    """Marks a code by its properties, since ties and labels allow many right ones.

    A `valid` code earns full marks, and one that a word or two would make valid earns part marks.
    A prefix code that is not valid is told why by the wording's block ``reason_`` + `reason`.
    """

    def __init__(self, symbols: int, radix: int, valid: Callable[[Code], bool], reason: str) -> None:
        self.symbols, self.reason = symbols, reason
        self._wrong_words = lru_cache(maxsize=4)(partial(words_to_mend, radix=radix, valid=valid))

    def __call__(self, code: Code) -> Verdict:
        if len(code) != self.symbols:
            return Verdict(0, "word_count")
        wrong = self._wrong_words(code)
        if wrong == ():
            return Verdict(1.0)
        why = self.reason if is_prefix_free(code) else "not_prefix_free"
        # With few symbols, most guesses are a word or two from right. So most words must be right.
        if wrong is None or 2 * len(wrong) >= self.symbols:
            return Verdict(0, why)
        return Verdict(CREDIT_BY_WRONG_WORDS[len(wrong)], why, near=True)

    def trace(self, code: Code | None) -> Trace | None:
        """Find the one word that was misread from a right tree."""
        wrong = self._wrong_words(code) if code and len(code) == self.symbols else None
        if not wrong or len(wrong) > 1:
            return None
        return Trace([Slip("codeword", {"place": wrong[0]})], steps=self.symbols - 2)


def missorted_orders(
    probabilities: Sequence[Fraction], order: Sequence[int]
) -> Iterator[tuple[Sequence[int], Slip]]:
    """Each order that has two unequal neighbours exchanged, with that slip."""
    for row, (upper, lower) in enumerate(pairwise(order)):
        if probabilities[upper] != probabilities[lower]:
            yield (
                (*order[:row], lower, upper, *order[row + 2 :]),
                Slip("sorting", {"upper": upper, "lower": lower}),
            )


def chance_of_guessing(probabilities: Sequence[Fraction], code: Code, radix: int) -> float:
    """How often a guess like this code would be one slip from right.

    A guess hands out the words of some tree by rank. A code that gives a likelier symbol a longer word than a
    rarer one is no such guess, and passes for a slip only where its shape is the right one.
    """
    ranked = sorted(zip(probabilities, code, strict=True), key=lambda pair: (-pair[0], len(pair[1])))
    is_by_rank = all(len(word) <= len(later) for (_, word), (_, later) in pairwise(ranked))
    return min(1, (SHAPES_A_SLIP_AWAY if is_by_rank else 1) / count_of_shapes(len(code), radix))
