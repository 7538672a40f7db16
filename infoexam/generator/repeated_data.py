"""Draws again wherever one paper has the same data twice, and leaves every other draw as it is."""

from collections import Counter
from collections.abc import Collection, Hashable, Iterator, Mapping, Sequence
from itertools import islice
from typing import Any

from infoexam.exam.model import Question
from infoexam.exam.variants import Variant, draw_variant
from infoexam.notation import Notation
from infoexam.templates.authoring.dice import Dice

# With this many draws in a row that bring nothing new, and more for each known variant, all are known.
_PATIENCE, _PATIENCE_PER_VARIANT = 100, 12
# Where the lecturer's own data is the repeat, every variant is one, and there may be millions.
_MOST_TRIED = 30


class _Stock:
    """One question's variants: how many papers have each, and more of them drawn as they are needed."""

    def __init__(self, question: Question, drawn: Collection[Variant], seed: str, notation: Notation) -> None:
        self.uses: Counter[Hashable] = Counter(variant.identity for variant in drawn)
        self._question, self._notation = question, notation
        self._dice = Dice(seed, question.id, "in place of a repeat")
        self._known: dict[Hashable, Variant] = {}
        self._misses = 0

    def least_used_first(self) -> Iterator[Variant]:
        """Known variants that no paper has, then new ones that no paper has, then all by their uses."""
        yield from [variant for variant in self._known.values() if not self.uses[variant.identity]]
        while self._misses < _PATIENCE + _PATIENCE_PER_VARIANT * len(self._known):
            variant = draw_variant(self._question, self._dice, self._notation)
            if variant.identity in self._known:
                self._misses += 1
                continue
            self._known[variant.identity] = variant
            self._misses = 0
            if not self.uses[variant.identity]:
                yield variant
        yield from sorted(self._known.values(), key=lambda variant: self.uses[variant.identity])


def redraw_repeats(
    questions: Sequence[Question],
    papers: Mapping[str, dict[str, Variant]],
    issued: Mapping[str, Collection[str]],
    seed: str,
    notation: Notation,
) -> None:
    """Replace each variant whose data is also in another question on its paper, unless it was `issued`.

    It changes `papers`, which hold the variants by paper id and then question id.
    """
    stocks = {}
    for each in questions:
        drawn = [variants[each.id] for variants in papers.values()]
        stocks[each.id] = _Stock(each, drawn, seed, notation)
    for name in sorted(papers):
        paper = _Paper(papers[name], stocks, notation)
        for question in reversed(stocks):
            if question not in issued[name] and paper.repeats(question, papers[name][question]):
                paper.redraw(question, set(issued[name]))


class _Paper:
    """One paper's variants while its repeats are taken out. Questions are named by their ids."""

    def __init__(
        self, variants: dict[str, Variant], stocks: Mapping[str, _Stock], notation: Notation
    ) -> None:
        self._variants, self._stocks, self._notation = variants, stocks, notation
        self._data = {question: variants[question].data(notation) for question in stocks}

    def repeats(self, question: str, variant: Variant) -> list[str]:
        """The other questions that have this data."""
        data = variant.data(self._notation)
        return [other for other in self._stocks if other != question and self._has(other, variant, data)]

    def _has(self, question: str, variant: Variant, data: dict[str, Any]) -> bool:
        """The same data under any template; under one template, also that data with something added."""
        own, own_data = self._variants[question], self._data[question]
        if own.identity[1] == variant.identity[1]:  # the identities, leaving the templates aside
            return True
        if not (data and own_data):
            return False
        if own.template == variant.template:
            return data.items() <= own_data.items() or own_data.items() <= data.items()
        return data == own_data

    def redraw(self, question: str, settled: set[str]) -> bool:
        """Take data that the paper lacks, or else that of another question which can make way.

        The `settled` questions cannot. If neither is to be had, nothing changes and the result is false.
        """
        settled.add(question)
        before = self._variants[question]
        held_by_one: list[tuple[Variant, str]] = []
        for variant in islice(self._stocks[question].least_used_first(), _MOST_TRIED + 2 * len(self._stocks)):
            holders = self.repeats(question, variant)
            if not holders:
                self._put(question, variant)
                return True
            if len(holders) == 1:
                held_by_one.append((variant, holders[0]))
        for variant, holder in held_by_one:
            if holder not in settled:
                self._put(question, variant)
                if self.redraw(holder, settled):
                    return True
        self._put(question, before)
        return False

    def _put(self, question: str, variant: Variant) -> None:
        uses = self._stocks[question].uses
        uses[self._variants[question].identity] -= 1
        uses[variant.identity] += 1
        self._variants[question] = variant
        self._data[question] = variant.data(self._notation)
