"""What simulated guessers earn when a template's parts are set as choices.

    python -m benchmarks.choice_guessing [--draws 100] [--parts] [TEMPLATE ...]

A guesser sees the printed options, and none of the question. It shares its pick among options that tie.
Each figure is the share of right picks, with parts of fewer than four options left out, so chance is 25%.
"""

import argparse
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from fractions import Fraction
from itertools import product
from math import isclose
from statistics import fmean, median
from typing import Any

from infoexam.answers import Tolerance
from infoexam.document.plain import plain_text
from infoexam.notation import Notation
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.authoring.mark_shares import part_marks
from infoexam.templates.authoring.part import Part, is_value
from infoexam.templates.authoring.problems import problem_for
from infoexam.templates.own.options.making import options_for
from infoexam.templates.own.options.option import COUNT, FOLLOWS, RIGHT, SLIP, Option
from infoexam.templates.own.options.printing import printed

_NUMBER = re.compile(r"[-−]?\d+(?:\.\d+)?")


@dataclass(frozen=True)
class Shown:
    """One part's options as a student sees them, with the right one first."""

    texts: list[str]
    values: list[Any]

    @property
    def sizes(self) -> list[float]:
        """A number itself, or else the sum of what is printed: a word's ones, a list's entries."""
        return [_size(value, text) for value, text in zip(self.values, self.texts, strict=True)]

    @property
    def are_numbers(self) -> bool:
        """A polynomial is held as a number too, but is not printed as one."""
        first = self.values[0]
        return isinstance(first, float | Fraction) or (isinstance(first, int) and str(first) == self.texts[0])


def _size(value: Any, text: str) -> float:
    if isinstance(value, tuple):
        return sum(_size(entry, str(entry)) for entry in value)
    if isinstance(value, str):
        return value.count("1")
    is_number = isinstance(value, float | Fraction) or str(value) == text
    return float(value) if is_number else len(text)


def _distances(shown: Shown) -> list[list[float]]:
    """From each option to each other one."""
    items: Sequence[Any] = shown.sizes if shown.are_numbers else shown.texts

    def apart(one: Any, other: Any) -> float:
        if shown.are_numbers:
            return float(abs(one - other))
        if len(one) == len(other):
            return sum(a != b for a, b in zip(one, other, strict=True))
        return len(one) * (1 - SequenceMatcher(None, one, other).ratio())

    return [[apart(one, other) for other in (*items[:i], *items[i + 1 :])] for i, one in enumerate(items)]


def _shared(shown: Shown) -> list[float]:
    """How many characters each option has in common with the others, place by place."""
    votes = Counter(each for text in shown.texts for each in enumerate(text))
    return [sum(votes[each] - 1 for each in enumerate(text)) for text in shown.texts]


def _figures(text: str) -> int:
    return sum(len(number.replace(".", "").strip("-−0")) for number in _NUMBER.findall(text))


def _from_median(shown: Shown) -> list[float]:
    """Only the rank counts, so the two middle values tie."""
    ranks = [sorted(shown.sizes).index(size) + shown.sizes.count(size) / 2 for size in shown.sizes]
    return [-abs(rank - median(ranks)) for rank in ranks]


def _second(shown: Shown, sign: int) -> list[float]:
    wanted = sorted(sign * size for size in shown.sizes)[1]
    return [sign * size == wanted for size in shown.sizes]


GUESSERS: dict[str, Callable[[Shown], Sequence[float]]] = {
    "largest": lambda shown: shown.sizes,
    "smallest": lambda shown: [-size for size in shown.sizes],
    "middle": _from_median,
    "second largest": lambda shown: _second(shown, -1),
    "second smallest": lambda shown: _second(shown, 1),
    "nearest to all": lambda shown: [-sum(row) for row in _distances(shown)],
    "closest pair": lambda shown: [-min(row) for row in _distances(shown)],
    "odd one out": lambda shown: [min(row) for row in _distances(shown)],
    "shares most": _shared,
    "longest": lambda shown: [len(text) for text in shown.texts],
    "shortest": lambda shown: [-len(text) for text in shown.texts],
    "roundest": lambda shown: [-_figures(text) if shown.are_numbers else 0 for text in shown.texts],
}
"""Each gives every option a score, and picks the highest."""
CROSS = "fits other parts"
NAMED = "(a mistake is offered)"


def _pick(scores: Sequence[float]) -> float:
    """The chance of picking the first option."""
    best = [isclose(score, max(scores), rel_tol=1e-9, abs_tol=1e-12) for score in scores]
    return best[0] / sum(best)


def _fits(part: Part, parts: Mapping[str, Part], options: Mapping[str, list[Option]]) -> list[float] | None:
    """For a guesser who knows the formula: whether each option comes from some options of earlier parts."""
    if part.follow is None or not all(need in options for need in part.follow.needs):
        return None
    mixes = product(*([option.value for option in options[need]] for need in part.follow.needs))
    results = [result for result in map(part.follow.result, mixes) if is_value(result)]
    return [
        any(part.kind.compare(option.value, result, Tolerance()).score >= 1 for result in results)
        for option in options[part.name]
    ]


def picks(name: str, draws: int) -> Iterator[tuple[str, str, float]]:
    """For each draw and usual part: the part, a guesser, and its chance of being right.

    `NAMED` stands in a guesser's place for whether a named mistake is among the options.
    """
    for seed in range(draws):
        problem = problem_for(name, {}, Notation(), seed)
        asked = [part for part in part_marks(problem) if not problem.parts[part].kind.by_hand]
        options = options_for(problem.parts, asked, list(problem.given.values()), Dice(name, seed, "options"))
        for part in map(problem.parts.__getitem__, asked):
            own = options[part.name]
            if len(own) < COUNT:
                continue
            values = [option.value for option in own]
            shown = Shown([plain_text(printed(part, value)) for value in values], values)
            for guesser, scores in GUESSERS.items():
                yield part.name, guesser, _pick(scores(shown))
            yield part.name, CROSS, _pick(_fits(part, problem.parts, options) or [0] * COUNT)
            yield part.name, NAMED, any(option.cause not in (RIGHT, SLIP, FOLLOWS) for option in own)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("templates", nargs="*")
    parser.add_argument("--draws", type=int, default=100)
    parser.add_argument(
        "--parts", action="store_true", help="also list each part where a guesser passes 45%%"
    )
    arguments = parser.parse_args()
    by_guesser: dict[str, dict[str, float]] = defaultdict(dict)
    for name in arguments.templates or registry.listings():
        found: dict[str, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
        for part, guesser, chance in picks(name, arguments.draws):
            found[guesser][part].append(chance)
        for guesser, parts in found.items():
            by_guesser[guesser][name] = fmean(chance for chances in parts.values() for chance in chances)
            for part, chances in parts.items():
                if arguments.parts and guesser != NAMED and fmean(chances) > 0.45:
                    print(f"{name}.{part}: {guesser} {fmean(chances):.0%} of {len(chances)}")
    print(f"{'guesser':24} mean  in the template where it does best")
    for guesser, shares in by_guesser.items():
        best = max(shares, key=shares.__getitem__)
        print(f"{guesser:24} {fmean(shares.values()):4.0%}  {shares[best]:.0%} in {best}")


if __name__ == "__main__":
    main()
