"""The parts that ask about several symbols in a row from a Markov source: G1, G2, G3 and a joint entropy."""

from collections.abc import Collection, Iterator, Sequence
from functools import cached_property, partial
from math import fsum, prod

from infoexam.extension import (
    CellLike,
    Follow,
    Math,
    Mistake,
    Number,
    Numbers,
    Part,
    Rich,
    Table,
    operands,
    rich,
    symbol,
    table,
)
from infoexam.solvers.entropy import entropy, entropy_terms
from infoexam.solvers.markov import MarkovSource
from infoexam.solvers.markov_messages import Message, Symbols, entropy_per_symbol, messages, state_messages
from infoexam.solvers.rational_matrix import Row, Rows, equally_likely
from infoexam.templates._calculation import EARLIER, RESULT, Pen, Step, entropy_in_steps, exact_pen, route_of
from infoexam.templates._calculation_slips import VARIED, derived_by, worked_by
from infoexam.templates._sources import wrong_base
from infoexam.templates.information._alphabets import Alphabet
from infoexam.templates.information._balance_method import stationary_in_steps
from infoexam.templates.information._probability_matrices import ShowsMatrices
from infoexam.templates.information._shown_steps import shown_in

MESSAGE = Step("message")
LENGTHS = (1, 2, 3)
CHECKPOINTS = {1: "symbol_probabilities", 2: "pair_probabilities"}
# More messages than these are too many to work by hand, and to copy out as working.
MOST_MESSAGES, MOST_MESSAGES_SHOWN = 64, 9
# A table has room for the products of this many paths to one message.
MOST_PATHS_SHOWN = 3


class AsksAboutMessages(ShowsMatrices):
    """A base of `markov-source`, which sets these attributes in `solve`."""

    transitions: Rows
    source: MarkovSource
    states: Alphabet
    symbols: Symbols | None
    length: int | None

    @cached_property
    def messages(self) -> dict[int, tuple[Message, ...]]:
        """By length, the messages that can occur, for as long as they are few enough."""
        found = {}
        for length in LENGTHS:
            each = self._messages(self.source.stationary, length)
            if len(each) > MOST_MESSAGES:
                break
            found[length] = each
        return found

    def _messages(self, stationary: Row, length: int) -> tuple[Message, ...]:
        if self.symbols:
            return messages(self.transitions, stationary, self.symbols, length)
        return state_messages(self.transitions, stationary, self.states.names, length)

    def g(self, length: int) -> float:
        """The entropy per symbol of the messages of this length."""
        return entropy_per_symbol(self.messages[length])

    @property
    def joint_entropy(self) -> float:
        """That of `length` states in a row."""
        return entropy(self.source.stationary) + ((self.length or 1) - 1) * self.source.entropy

    def _message_parts(self) -> Iterator[Part]:
        for length in self.messages:
            yield from self._g_parts(length)
        if self.length:
            yield self._joint_entropy_part(self.length)

    def _g_parts(self, length: int) -> Iterator[Part]:
        found, bits = self.messages[length], self.g(length)

        def in_steps(pen: Pen) -> float:
            return self._g_in_steps(length, [pen(float(p), EARLIER) for p in self.source.stationary], pen)

        def mistakes() -> Iterator[Mistake]:
            if length > 1:
                yield Mistake("not_per_symbol", length * bits, credit=0.75)
                yield Mistake("independent_symbols", self.g(1), attempt=False)
            yield Mistake("source_entropy", self.source.entropy, attempt=False)
            even_start = self._messages(equally_likely(self.states.size), length)
            yield Mistake("even_start", entropy_per_symbol(even_start), credit=0.25)
            yield from wrong_base(bits)

        methods = []
        if self.symbols and length in CHECKPOINTS and 1 < len(found) <= MOST_MESSAGES_SHOWN:
            kind = Numbers(len(found), labels=tuple(map(self.spelled, found)), ratio=True)
            yield Part(CHECKPOINTS[length], kind, tuple(each.probability for each in found), checkpoint=True)
            places = [(length, place) for place in range(len(found))]
            methods.append(shown_in(CHECKPOINTS[length], MESSAGE, places, in_steps))
        follow = Follow(("stationary",), partial(self._g_in_steps, length, pen=exact_pen))
        if not self.symbols and length > 1:
            follow = Follow(("stationary", "entropy"), lambda *own: _by_chain_rule(length, *own) / length)
        part = Part(
            f"g{length}",
            Number("bits/symbol"),
            bits,
            weight=1 + length,
            usual=bool(self.symbols) and length <= 2,
            follow=follow,
            mistakes=mistakes,
            methods=tuple(methods),
            rounding=(
                route_of(lambda pen: self._g_in_steps(length, stationary_in_steps(self.source, pen), pen)),
            ),
        )
        yield worked_by(part, in_steps)

    def _g_in_steps(self, length: int, shares: Sequence[float], pen: Pen) -> float:
        probabilities = []
        for place, message in enumerate(self.messages[length]):
            paths = [shares[path.states[0]] * prod(map(float, path.factors)) for path in message.paths]
            probabilities.append(pen(fsum(paths), MESSAGE, (length, place)))
        total = entropy_in_steps(probabilities, pen)
        return pen(total / length, RESULT) if length > 1 else total

    def _joint_entropy_part(self, length: int) -> Part:
        def in_steps(pen: Pen) -> float:
            shares = [pen(float(p), EARLIER) for p in self.source.stationary]
            return _by_chain_rule(length, shares, pen(self.source.entropy, EARLIER), pen)

        part = Part(
            "joint_entropy",
            Number("bits"),
            self.joint_entropy,
            weight=2,
            follow=Follow(("stationary", "entropy"), partial(_by_chain_rule, length)),
            mistakes=lambda: (
                Mistake("first_state_known", length * self.source.entropy, credit=0.5),
                Mistake("first_state_known", (length - 1) * self.source.entropy, credit=0.5),
                Mistake("one_step_more", self.joint_entropy + self.source.entropy, credit=0.5),
            ),
        )
        return derived_by(part, in_steps, VARIED)

    def lengths_among(self, parts: Collection[str]) -> list[int]:
        """The lengths of message whose G is one of these parts."""
        return [length for length in self.messages if f"g{length}" in parts]

    def chain_rule_operands(self) -> list[str]:
        """The entropies of the first state and of each later one, with the digits that give the joint one."""
        entropies = entropy(self.source.stationary), self.source.entropy
        return operands(entropies, lambda first, later: first + ((self.length or 1) - 1) * later)

    def spelled(self, message: Message) -> str:
        """A message's symbols, with hyphens between if they would run into each other."""
        is_wordy = any(len(each.symbols[0]) > 1 for each in self.messages[1])
        return ("-" if is_wordy else "").join(message.symbols)

    def message_name(self, length: int, place: int) -> Rich:
        message = self.messages[length][place]
        printed = [piece for name in message.symbols for piece in symbol(name)]
        return (
            tuple(printed) if all(isinstance(each, Math) for each in printed) else rich(self.spelled(message))
        )

    def message_terms(self, length: int) -> list[str]:
        """Each message's term of the entropy, with the digits that give their rounded sum."""
        terms = entropy_terms(message.probability for message in self.messages[length])
        return operands((term.contribution for term in terms), "sum")

    def message_table(self, length: int) -> Table:
        """Each message, the paths that emit it, its probability and its term of the entropy."""
        rows: list[list[CellLike]] = []
        for place, (message, term) in enumerate(
            zip(self.messages[length], self.message_terms(length), strict=True)
        ):
            cells = self._paths_sum(message), self.quotient(message.probability), term
            rows.append([self.message_name(length, place), *map(Math, cells)])
        return table(["Message", "Sum over its paths", Math("P(m)"), Math(r"P(m) \log_2 (1/P(m))")], rows)

    def _paths_sum(self, message: Message) -> str:
        products = [
            r" \times ".join([self.pi(path.states[0]), *map(self.exact, path.factors)])
            for path in message.paths[:MOST_PATHS_SHOWN]
        ]
        return " + ".join(products) + (r" + \cdots" if len(message.paths) > MOST_PATHS_SHOWN else "")

    def pi(self, state: int) -> str:
        """The formula for a state's stationary probability."""
        return rf"\pi_{{{self.states.subscript(state)}}}"


def _by_chain_rule(length: int, shares: Sequence[float], bits: float, pen: Pen = exact_pen) -> float:
    """The entropy of so many states in a row: the first one's, and the source's for each later one."""
    return entropy_in_steps(map(float, shares), pen) + (length - 1) * bits
