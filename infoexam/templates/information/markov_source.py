"""A Markov source's stationary probabilities, the entropy of each state, and its entropy."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property, partial
from itertools import islice, permutations
from math import fsum
from typing import Any

from infoexam.extension import (
    NAMES,
    Draw,
    Follow,
    Method,
    Mistake,
    Notation,
    Number,
    NumberMatrix,
    Numbers,
    Part,
    Values,
    drawing_part,
    exact,
    rounded,
)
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
from infoexam.templates.information._alphabets import Alphabet
from infoexam.templates.information._balance_method import stationary_in_steps, trace_balance
from infoexam.templates.information._markov_figures import ShowsTransitions
from infoexam.templates.information._markov_givens import (
    BRANCHES,
    LENGTH,
    START,
    STATES,
    STEPS,
    SYMBOL_RATE,
    SYMBOLS,
    TRANSITIONS,
    check_symbols,
    draw_markov,
)
from infoexam.templates.information._markov_uses import USE_PARTS, AsksAboutUse, uses_afresh
from infoexam.templates.information._message_parts import CHECKPOINTS, LENGTHS
from infoexam.templates.information._second_method import (
    channel_entropies,
    entropy_by_natural_logs,
    long_run_shares,
    message_probabilities,
    pairs_through,
)

# Every order of three states. Rounding is allowed for in that many.
MOST_ORDERS = 6
WEIGHTED_STATE = Step("weighted_state", OF_A_TERM)
# A fraction with a larger denominator is printed as a decimal.
LARGEST_DENOMINATOR = 99_999


class Markov(AsksAboutUse, ShowsTransitions):
    """Gives a source's transitions, and asks for its stationary probabilities and its entropies."""

    id = "markov-source"
    title = "Entropy of a Markov source"
    position = 50
    marks = 10
    givens = (TRANSITIONS, SYMBOLS, LENGTH, SYMBOL_RATE, START, STEPS, NAMES)
    options = (STATES, BRANCHES)
    part_names = (
        "matrix",
        "draw_state_diagram",
        "distribution",
        "stationary",
        "state_entropies",
        "entropy",
        *USE_PARTS,
        "draw_tree",
        "symbol_probabilities",
        "g1",
        "pair_probabilities",
        "g2",
        "g3",
        "joint_entropy",
    )

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        return draw_markov(draw)

    @classmethod
    def identity(cls, given: Mapping[str, str]) -> Hashable:
        """A small source with its states in another order is the same source."""
        values = Values(cls.givens, given, Notation())
        rows, symbols = values[TRANSITIONS], values.get(SYMBOLS)
        orders = permutations(range(len(rows))) if len(rows) <= STATES.high else [tuple(range(len(rows)))]
        if symbols and len(symbols) == len(rows) == len(rows[0]):
            return min(tuple((rows[a][b], symbols[a][b]) for a in order for b in order) for order in orders)
        return min(tuple(rows[a][b] for a in order for b in order) for order in orders)

    def solve(self, given: Values) -> None:
        self.transitions = rows = given[TRANSITIONS]
        if len(rows) != len(rows[0]):
            raise TRANSITIONS.error(
                f"must be square, with a row and a column for each state, not {len(rows)} by {len(rows[0])}"
            )
        self.states = Alphabet.of(self.notation.symbol_letter, len(rows), given, NAMES)
        self.names, self.symbols, self.length = self.states.names, given.get(SYMBOLS), given.get(LENGTH)
        if self.symbols:
            check_symbols(self.symbols, rows)
        closed = closed_classes(rows)
        if len(closed) > 1:
            one, other = (", ".join(self.names[state] for state in states) for states in closed[:2])
            raise TRANSITIONS.error(
                f"never lead out of {{{one}}} or out of {{{other}}}, so the stationary probabilities "
                "depend on where the source starts; add a transition between them"
            )
        self.source = markov_source(rows)
        self._take_use(given)

    def make_parts(self) -> Iterator[Part]:
        count = len(self.names)
        yield Part(
            "matrix",
            NumberMatrix(count, count),
            self.transitions,
            weight=1.5,
            usual=False,
            mistakes=lambda: [Mistake("transposed", self.columns, credit=0.5)],
            routine=True,
        )
        if self.diagram():
            yield drawing_part("draw_state_diagram")
        if self.run:
            yield self._run_part()
        yield from self._entropy_parts()
        if self.tree():
            yield drawing_part("draw_tree", weight=3)
        yield from self._message_parts()

    def _entropy_parts(self) -> Iterator[Part]:
        source, count = self.source, len(self.names)
        stationary = Part(
            "stationary",
            Numbers(count, labels=self.names, ratio=True),
            source.stationary,
            weight=4.5,
            follow=Follow(("matrix",), lambda own: markov_source(self._as_transitions(own)).stationary),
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
            follow=Follow(("matrix",), lambda own: tuple(map(entropy, self._as_transitions(own)))),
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
        yield from self._use_parts(mean, self._all_in_steps)

    def _as_transitions(self, own: Sequence[Sequence[float]]) -> Rows:
        """A student's matrix as fractions, if it could be this source's."""
        rows = tuple(tuple(Fraction(p).limit_denominator(10**6) for p in row) for row in own)
        count = len(self.names)
        if len(rows) != count or any(len(row) != count or sum(row) != 1 or min(row) < 0 for row in rows):
            raise ValueError("not a transition matrix for these states")
        return rows

    @cached_property
    def _renumbered(self) -> list[MarkovSource]:
        """The source with its states in other orders, since a student may eliminate any of them first."""
        orders = islice(permutations(range(len(self.names))), MOST_ORDERS)
        rows = self.transitions
        return [markov_source(tuple(tuple(rows[i][j] for j in order) for i in order)) for order in orders]

    def _stationary_in_any_order(self, pen: Pen) -> list[float]:
        return [p for source in self._renumbered for p in stationary_in_steps(source, pen)]

    def _state_entropies_in_steps(self, pen: Pen) -> list[float]:
        rows = enumerate(self.transitions)
        return [entropy_in_steps(copied(row, pen), pen, self.state_entropy(state)) for state, row in rows]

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
        given = self.parsed_givens()
        transitions = given[TRANSITIONS]
        shares = long_run_shares(transitions)
        answers: dict[str, Any] = {
            "matrix": transitions,
            "stationary": shares,
            "state_entropies": tuple(map(entropy_by_natural_logs, transitions)),
            "entropy": channel_entropies(pairs_through(shares, transitions))["noise_entropy"],
        }
        symbols = given.get(SYMBOLS) or [range(len(transitions))] * len(transitions)
        for length in LENGTHS:
            found = message_probabilities(transitions, shares, symbols, length)
            answers[f"g{length}"] = entropy_by_natural_logs(found) / length
            if length in CHECKPOINTS:
                answers[CHECKPOINTS[length]] = found
        later_states = (given.get(LENGTH) or 1) - 1
        answers |= uses_afresh(given, answers["entropy"])
        return answers | {
            "joint_entropy": entropy_by_natural_logs(shares) + later_states * answers["entropy"]
        }

    def effort(self) -> int:
        arrows = sum(len(row) - row.count(0) for row in self.transitions)
        return len(self.names) ** 2 + 4 * arrows

    @property
    def columns(self) -> Rows:
        return transposed(self.transitions)

    def state_entropy(self, state: int) -> str:
        """The formula for a state's entropy."""
        return f"H_{{{self.states.subscript(state)}}}"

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
        return " + ".join(multiple + self.pi(state) for state, multiple in multiples.items()) or "0"


def _weighted(shares: Sequence[float], values: Sequence[float]) -> float:
    return fsum(share * value for share, value in zip(shares, values, strict=True))


def _weighted_in_steps(shares: Sequence[float], values: Sequence[float], pen: Pen) -> float:
    pairs = enumerate(zip(shares, values, strict=True), 1)
    return pen(fsum(pen(share * value, WEIGHTED_STATE, state) for state, (share, value) in pairs), RESULT)
