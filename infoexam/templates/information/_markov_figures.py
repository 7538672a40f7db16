"""A Markov source's transitions, shown as a state diagram, a tree or a table."""

from functools import cached_property
from itertools import chain, product

from infoexam.extension import Figure, Math, Rich, Table, rich, symbol, table
from infoexam.figures.markov_diagram import MAX_WIDTH, markov_diagram
from infoexam.figures.markov_tree import markov_tree
from infoexam.solvers.markov_messages import Symbols, paths_of
from infoexam.solvers.rational_matrix import Rows
from infoexam.templates.information._alphabets import Alphabet
from infoexam.templates.information._probability_matrices import ShowsMatrices

MOST_LEAVES = 18


class ShowsTransitions(ShowsMatrices):
    """A base of `markov-source`, which sets these attributes in `solve`."""

    transitions: Rows
    states: Alphabet
    symbols: Symbols | None

    def diagram(self) -> list[Figure]:
        """The state diagram, or nothing if it would be too crowded to read."""
        return self._diagram

    @cached_property
    def _diagram(self) -> list[Figure]:
        if not self.fit_on_edges(self.transitions):
            return []
        drawing = markov_diagram(self._branch_labels(), self.states.printed)
        return [Figure(drawing, description="State diagram")] if drawing else []

    def tree(self) -> list[Figure]:
        """Every way on for two steps from each state, or nothing if there are too many."""
        leaves = paths_of(self.transitions, range(self.states.size), steps=2)
        if len(leaves) > MOST_LEAVES or not self.fit_on_edges(self.transitions):
            return []
        drawing = markov_tree(self._branch_labels(), self.states.printed, depth=2)
        return [Figure(drawing, description="Tree diagram")] if drawing.width <= MAX_WIDTH else []

    def _branch_labels(self) -> list[list[Rich | None]]:
        labels = self.edge_texts(self.transitions)
        if not self.symbols:
            return labels
        return [
            [rich(symbol(name), ", ", label) if label else None for name, label in zip(*pair, strict=True)]
            for pair in zip(self.symbols, labels, strict=True)
        ]

    def branch_table(self) -> Table:
        """Each transition that can occur, with its probability and any symbol."""
        rows = []
        for (start, end), p in zip(
            product(range(self.states.size), repeat=2), chain(*self.transitions), strict=True
        ):
            if p:
                sent = [self.sent(start, end)] if self.symbols else []
                rows.append(
                    [self.states.name(start), self.states.name(end), *sent, rich(Math(self.exact(p)))]
                )
        return table(["From", "To", *(["Symbol"] if self.symbols else []), "Probability"], rows)

    def sent(self, start: int, end: int) -> Rich:
        """The symbol on a branch."""
        return symbol(self.symbols[start][end] if self.symbols else self.states.names[end])
