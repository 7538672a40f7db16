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
        yield from [variant for identity, variant in self._known.items() if not self.uses[identity]]
        while self._misses < _PATIENCE + _PATIENCE_PER_VARIANT * len(self._known):
            variant = draw_variant(self._question, self._dice, self._notation)
            if (identity := variant.identity) in self._known:
                self._misses += 1
                continue
            self._known[identity], self._misses = variant, 0
            if not self.uses[identity]:
                yield variant
        yield from [self._known[each] for each in sorted(self._known, key=self.uses.__getitem__)]


def redraw_repeats(
    questions: Sequence[Question],
    papers: Mapping[str, dict[str, Variant]],
    issued: Mapping[str, Collection[str]],
    seed: str,
    notation: Notation,
) -> None:
    """Changes `papers`, which hold variants by question id. The questions `issued` on a paper stay."""
    stocks = {
        question.id: _Stock(question, [paper[question.id] for paper in papers.values()], seed, notation)
        for question in questions
    }
    for name in sorted(papers):
        paper = _Paper(papers[name], stocks, notation)
        for question in reversed(stocks):
            if question not in issued[name] and paper.repeats(question, papers[name][question]):
                paper.redraw(question, set(issued[name]))


class _Paper:
    def __init__(
        self, variants: dict[str, Variant], stocks: Mapping[str, _Stock], notation: Notation
    ) -> None:
        self._variants, self._stocks, self._notation = variants, stocks, notation
        self._data = {question: variant.data(notation) for question, variant in variants.items()}

    def repeats(self, question: str, variant: Variant) -> list[str]:
        """The other questions that have this data."""
        data = variant.data(self._notation)
        return [other for other in self._stocks if other != question and self._has(other, variant, data)]

    def _has(self, question: str, variant: Variant, data: dict[str, Any]) -> bool:
        """The same data under any template; under one template, also that data with something added."""
        own, own_data = self._variants[question], self._data[question]
        if own.identity[1] == variant.identity[1]:
            return True
        if not (data and own_data):
            return False
        if own.template == variant.template:
            return data.items() <= own_data.items() or own_data.items() <= data.items()
        return data == own_data

    def redraw(self, question: str, settled: set[str]) -> bool:
        """Take data that the paper lacks, or else that of another question which can make way."""
        settled.add(question)
        before, held = self._variants[question], []
        for variant in islice(self._stocks[question].least_used_first(), _MOST_TRIED + 2 * len(self._stocks)):
            if not (holders := self.repeats(question, variant)):
                self._put(question, variant)
                return True
            held.append((variant, holders))
        for variant, (holder, *more) in held:
            if not more and holder not in settled:
                self._put(question, variant)
                if self.redraw(holder, settled):
                    return True
        self._put(question, before)
        return False

    def _put(self, question: str, variant: Variant) -> None:
        uses = self._stocks[question].uses
        uses[self._variants[question].identity] -= 1
        uses[variant.identity] += 1
        self._variants[question], self._data[question] = variant, variant.data(self._notation)
