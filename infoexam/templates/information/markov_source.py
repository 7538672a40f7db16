"""A Markov source's stationary probabilities, the entropy of each state, and its entropy."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property, partial
from itertools import islice, permutations
from math import fsum
from typing import Any

from infoexam.extension import (
    Dice,
    Draw,
    Figure,
    Follow,
    Given,
    Method,
    Mistake,
    Notation,
    Number,
    Numbers,
    Part,
    Size,
    Values,
    exact,
    rounded,
    symbol,
)
from infoexam.figures.markov_diagram import markov_diagram
from infoexam.solvers.entropy import entropy
from infoexam.solvers.markov import MarkovSource, Terms, closed_classes, markov_source
from infoexam.solvers.rational_matrix import Rows, transposed
from infoexam.templates._calculation import (
    EARLIER,
    OF_A_TERM,
    RESULT,
    Pen,
    Step,
    copied,
    entropy_in_steps,
    route_of,
)
from infoexam.templates._calculation_slips import VARIED, worked_by
from infoexam.templates._sources import wrong_base, wrong_base_throughout
from infoexam.templates.information._balance_method import stationary_in_steps, trace_balance
from infoexam.templates.information._probability_matrices import (
    ShowsMatrices,
    matrix_text,
    stochastic,
)
from infoexam.templates.information._second_method import (
    channel_entropies,
    entropy_by_natural_logs,
    long_run_shares,
    pairs_through,
)
from infoexam.templates.information._spread_draws import draw_varied_row

# Every order of three states. Rounding is allowed for in that many.
MOST_ORDERS = 6
TRANSITIONS = Given("transitions", "a row for each present state, such as 0.9,0.1;0.4,0.6", stochastic)
STATES = Size("states", "how many states the source has", (2, 3, 3), 2, 4)
BRANCHES = Size("branches", "how many transitions leave each state", (2, 2, 3), 2, 4)
WEIGHTED_STATE = Step("weighted_state", OF_A_TERM)
# A fraction with a larger denominator is printed as a decimal.
LARGEST_DENOMINATOR = 99_999


def _draw_transitions(dice: Dice, states: int, branches: int) -> Rows:
    """From each state, `branches` transitions to states chosen at random."""
    parts, least = (50, 3) if states == 2 else (20, 1)
    rows = []
    for _ in range(states):
        possible = draw_varied_row(dice, branches, parts, least)
        impossible = (Fraction(0),) * (states - branches)
        rows.append(tuple(dice.shuffled(possible + impossible)))
    return tuple(rows)


def _is_worth_asking(rows: Rows) -> bool:
    count = len(rows)
    every_state_recurs = closed_classes(rows) == [tuple(range(count))]
    # Rows with the same entries would share their entropy, and an even row's needs no working.
    entries = [tuple(sorted(filter(None, row))) for row in rows]
    if not every_state_recurs or len(set(entries)) < count or any(row[0] == row[-1] for row in entries):
        return False
    source = markov_source(rows)
    # Where the states are alike, a plain mean would pass for the weighted one.
    telling = abs(source.entropy - fsum(source.state_entropies) / count) > 0.012
    return (
        telling
        and source.period == 1
        and len(set(source.stationary)) == count
        and min(source.stationary) >= 0.1
    )


class Markov(ShowsMatrices):
    """Gives a source's transitions, and asks for its stationary probabilities and its entropies."""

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
        states = draw.size(STATES)
        branches = draw.size(BRANCHES)
        if not draw.is_set(STATES):
            states = max(states, branches)
        rows = _draw_transitions(draw.dice, states, min(branches, states))
        return {"transitions": matrix_text(rows)} if _is_worth_asking(rows) else None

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
        closed = closed_classes(rows)
        if len(closed) > 1:
            one, other = (", ".join(self.names[state] for state in states) for states in closed[:2])
            raise TRANSITIONS.error(
                f"never lead out of {{{one}}} or out of {{{other}}}, so the stationary probabilities "
                "depend on where the source starts; add a transition between them"
            )
        self.source = markov_source(rows)

    def make_parts(self) -> Iterator[Part]:
        source, count = self.source, len(self.names)
        stationary = Part(
            "stationary",
            Numbers(count, labels=self.names, ratio=True),
            source.stationary,
            weight=4.5,
            mistakes=self._stationary_mistakes,
            methods=(Method(partial(trace_balance, self.transitions, source)),),
            rounding=(route_of(self._stationary_in_any_order),),
        )
        yield worked_by(stationary, partial(stationary_in_steps, source), spread=VARIED)
        state_entropies = Part(
            "state_entropies",
            Numbers(count, "bits/symbol", self.names),
            source.state_entropies,
            weight=3.5,
            mistakes=lambda: (
                *wrong_base_throughout(source.state_entropies),
                Mistake("columns", tuple(map(entropy, self.columns)), credit=0.25),
            ),
        )
        yield worked_by(state_entropies, self._state_entropies_in_steps)
        mean = Part(
            "entropy",
            Number("bits/symbol"),
            source.entropy,
            weight=2,
            follow=Follow(("stationary", "state_entropies"), _weighted),
            mistakes=lambda: (
                Mistake("plain_mean", fsum(source.state_entropies) / count),
                Mistake("memoryless", entropy(source.stationary)),
                *wrong_base(source.entropy),
            ),
            rounding=(route_of(self._all_in_steps),),
        )
        yield worked_by(mean, self._mean_in_steps, spread=VARIED)

    @cached_property
    def _renumbered(self) -> list[MarkovSource]:
        """The source with its states in other orders, since a student may eliminate any of them first."""
        orders = islice(permutations(range(len(self.names))), MOST_ORDERS)
        rows = self.transitions
        return [markov_source(tuple(tuple(rows[i][j] for j in order) for i in order)) for order in orders]

    def _stationary_in_any_order(self, pen: Pen) -> list[float]:
        return [p for source in self._renumbered for p in stationary_in_steps(source, pen)]

    def _state_entropies_in_steps(self, pen: Pen) -> list[float]:
        rows = enumerate(self.transitions, 1)
        return [entropy_in_steps(copied(row, pen), pen, f"H_{{{state}}}") for state, row in rows]

    def _mean_in_steps(self, pen: Pen) -> float:
        shares = [pen(float(p), EARLIER) for p in self.source.stationary]
        return _weighted_in_steps(shares, [pen(bits, EARLIER) for bits in self.source.state_entropies], pen)

    def _all_in_steps(self, pen: Pen) -> float:
        return _weighted_in_steps(
            stationary_in_steps(self.source, pen), self._state_entropies_in_steps(pen), pen
        )

    def _stationary_mistakes(self) -> Iterator[Mistake]:
        count = len(self.names)
        yield Mistake("equal_states", (1 / count,) * count, attempt=False)
        yield Mistake("one_step", tuple(sum(column) / count for column in self.columns), attempt=False)
        if count == 2:
            yield Mistake("swapped", self.source.stationary[::-1], credit=0.25)

    def second_method(self) -> Mapping[str, Any]:
        """Run the chain until it settles, and take the entropy as H(X1, X2) − H(X1)."""
        transitions = self.parsed_givens()[TRANSITIONS]
        shares = long_run_shares(transitions)
        return {
            "stationary": shares,
            "state_entropies": tuple(map(entropy_by_natural_logs, transitions)),
            "entropy": channel_entropies(pairs_through(shares, transitions))["noise_entropy"],
        }

    def effort(self) -> int:
        arrows = sum(len(row) - row.count(0) for row in self.transitions)
        return len(self.names) ** 2 + 4 * arrows

    @property
    def columns(self) -> Rows:
        return transposed(self.transitions)

    def ratio(self, value: Fraction) -> str:
        """A fraction, unless its terms would be too long to read."""
        return (
            exact(value, as_fraction=True) if value.denominator <= LARGEST_DENOMINATOR else rounded(value, 6)
        )

    def ratio_and_decimal(self, value: Fraction) -> str:
        """A fraction and the decimal that it comes to, or only one of them if they read the same."""
        ratio, decimal = self.ratio(value), rounded(value)
        return decimal if "frac" not in ratio else f"{ratio} = {decimal}"

    def coefficient(self, value: Fraction) -> str:
        """A short decimal as it is, and any other value as a `ratio`."""
        return self.exact(value) if 10_000 % value.denominator == 0 else self.ratio(value)

    def combination(self, terms: Terms) -> str:
        """A sum of multiples of the stationary probabilities."""
        multiples = {state: "" if p == 1 else rf"{self.coefficient(p)} \, " for state, p in terms.items()}
        return " + ".join(rf"{multiple}\pi_{{{state + 1}}}" for state, multiple in multiples.items()) or "0"

    def diagram(self) -> list[Figure]:
        """The state diagram, or nothing if it would be too crowded to read."""
        if not self.fit_on_edges(self.transitions):
            return []
        drawing = markov_diagram(self.edge_texts(self.transitions), list(map(symbol, self.names)))
        return [Figure(drawing, description="State diagram")] if drawing else []


def _weighted(shares: Sequence[float], values: Sequence[float]) -> float:
    return fsum(share * value for share, value in zip(shares, values, strict=True))


def _weighted_in_steps(shares: Sequence[float], values: Sequence[float], pen: Pen) -> float:
    pairs = enumerate(zip(shares, values, strict=True), 1)
    return pen(fsum(pen(share * value, WEIGHTED_STATE, state) for state, (share, value) in pairs), RESULT)
