"""A Markov source's stationary probabilities, the entropy of each state, and its entropy."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import permutations
from math import fsum, log, log10
from typing import Any

from infoexam.answers import Number, Numbers
from infoexam.document.model import Figure
from infoexam.figures.markov_diagram import markov_diagram
from infoexam.notation import Notation
from infoexam.solvers.entropy import entropy
from infoexam.solvers.markov import closed_classes, markov_source
from infoexam.solvers.rational_matrix import Rows, transposed
from infoexam.templates._sources import wrong_base
from infoexam.templates.authoring.draw import Draw, Size
from infoexam.templates.authoring.givens import Given, Values
from infoexam.templates.authoring.numerals import exact, rounded
from infoexam.templates.authoring.part import Follow, Mistake, Part
from infoexam.templates.authoring.printed_answer import symbol
from infoexam.templates.information._matrices import ShowsMatrices, draw_row, matrix_text, stochastic
from infoexam.templates.information._second_method import (
    channel_entropies,
    entropy_by_natural_logs,
    long_run_shares,
    pairs_through,
)

TRANSITIONS = Given("transitions", "a row for each present state, such as 0.9,0.1;0.4,0.6", stochastic)
STATES = Size("states", "how many states the source has", (2, 3, 3), 2, 4)
BRANCHES = Size("branches", "how many transitions leave each state", (2, 2, 3), 2, 4)


class Markov(ShowsMatrices):
    id = "markov-source"
    title = "Entropy of a Markov source"
    position = 50
    marks = 10
    givens = (TRANSITIONS,)
    options = (STATES, BRANCHES)
    part_names = ("stationary", "state_entropies", "entropy")

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        if TRANSITIONS in draw.fixed:
            return {}
        dice, count, branches = draw.dice, draw.size(STATES), draw.size(BRANCHES)
        if not draw.is_set(STATES):
            count = max(count, branches)
        branches = min(branches, count)
        rows = tuple(
            tuple(
                dice.shuffled(
                    [*draw_row(dice, branches, 20 if count == 2 else 10), *[Fraction(0)] * (count - branches)]
                )
            )
            for _ in range(count)
        )
        if closed_classes(rows) != [tuple(range(count))]:
            return None
        source = markov_source(rows)
        # Where the states are alike, a plain mean would pass for the weighted one.
        telling = abs(source.entropy - fsum(source.state_entropies) / count) > 0.012
        # Rows that are all the same make a source with no memory.
        if source.period > 1 or len(set(rows)) < count or min(source.stationary) < 0.1 or not telling:
            return None
        return {"transitions": matrix_text(rows)}

    @classmethod
    def identity(cls, given: Mapping[str, str]) -> Hashable:
        """A small source with its states renamed is the same source."""
        rows = stochastic(given["transitions"], Notation())
        orders = permutations(range(len(rows))) if len(rows) <= STATES.high else [tuple(range(len(rows)))]
        return min(tuple(rows[a][b] for a in order for b in order) for order in orders)

    def solve(self, given: Values) -> None:
        self.transitions = rows = given[TRANSITIONS]
        if len(rows) != len(rows[0]):
            raise TRANSITIONS.error(
                f"must be square, with a row and a column for each state, not {len(rows)} by {len(rows[0])}"
            )
        self.names = tuple(f"{self.notation.symbol_letter}{n}" for n in range(1, len(rows) + 1))
        if len(closed := closed_classes(rows)) > 1:
            one, other = (", ".join(self.names[state] for state in states) for states in closed[:2])
            raise TRANSITIONS.error(
                f"never lead out of {{{one}}} or out of {{{other}}}, so the stationary probabilities "
                "depend on where the source starts; add a transition between them"
            )
        self.source = markov_source(rows)

    def make_parts(self) -> Iterator[Part]:
        source, count = self.source, len(self.names)
        yield Part(
            "stationary",
            Numbers(count, labels=self.names, ratio=True),
            source.stationary,
            4.5,
            mistakes=self._stationary_mistakes,
        )
        yield Part(
            "state_entropies",
            Numbers(count, "bits/symbol", self.names),
            source.state_entropies,
            3.5,
            mistakes=lambda: (
                Mistake("log10", tuple(bits * log10(2) for bits in source.state_entropies), credit=0.25),
                Mistake("natural_log", tuple(bits * log(2) for bits in source.state_entropies), credit=0.25),
                Mistake("columns", tuple(map(entropy, self.columns)), credit=0.25),
            ),
        )
        yield Part(
            "entropy",
            Number("bits/symbol"),
            source.entropy,
            2,
            follow=Follow(("stationary", "state_entropies"), _weighted),
            mistakes=lambda: (
                Mistake("plain_mean", fsum(source.state_entropies) / count),
                Mistake("memoryless", entropy(source.stationary)),
                *wrong_base(source.entropy),
            ),
        )

    def _stationary_mistakes(self) -> Iterator[Mistake]:
        count = len(self.names)
        yield Mistake("equal_states", (1 / count,) * count, attempt=False)
        yield Mistake("one_step", tuple(sum(column) / count for column in self.columns), attempt=False)
        if count == 2:
            yield Mistake("swapped", self.source.stationary[::-1], credit=0.25)

    def second_method(self) -> Mapping[str, Any]:
        """Run the chain until it settles, and take the entropy as H(X1, X2) − H(X1)."""
        shares = long_run_shares(self.transitions)
        return {
            "stationary": shares,
            "state_entropies": tuple(map(entropy_by_natural_logs, self.transitions)),
            "entropy": channel_entropies(pairs_through(shares, self.transitions))["noise_entropy"],
        }

    def effort(self) -> int:
        return len(self.names) ** 2 + 4 * sum(bool(p) for row in self.transitions for p in row)

    @property
    def columns(self) -> Rows:
        return transposed(self.transitions)

    def ratio(self, value: Fraction) -> str:
        """A fraction, unless its terms would be too long to read."""
        return exact(value, as_fraction=True) if value.denominator < 10_000 else rounded(value)

    def ratio_and_decimal(self, value: Fraction) -> str:
        return " = ".join(dict.fromkeys([self.ratio(value), rounded(value)]))

    def diagram(self) -> list[Figure]:
        """The state diagram, or nothing if it would be too crowded to read."""
        if not self.fit_on_edges(self.transitions):
            return []
        drawing = markov_diagram(self.edge_texts(self.transitions), list(map(symbol, self.names)))
        return [Figure(drawing, description="State diagram")] if drawing else []


def _weighted(shares: Sequence[float], values: Sequence[float]) -> float:
    return fsum(share * value for share, value in zip(shares, values, strict=True))
