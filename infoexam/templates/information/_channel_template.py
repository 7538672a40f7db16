"""What the templates about a discrete channel share: its symbols' names, its diagram and its symbol rate."""

from collections.abc import Hashable, Mapping
from fractions import Fraction
from typing import NamedTuple

from infoexam.extension import NAMES, Figure, Follow, Given, Mistake, Number, Part, Values, name_list
from infoexam.figures.channel_diagram import can_draw, channel_diagram
from infoexam.solvers.rational_matrix import Rows
from infoexam.templates._calculation import Calculation
from infoexam.templates._calculation_slips import VARIED, derived_by, listed
from infoexam.templates._quantities import FOR_WORDING, SIGNALLING, missing_prefix
from infoexam.templates.information._alphabets import Alphabet
from infoexam.templates.information._probability_matrices import ShowsMatrices

OUTPUT_NAMES = Given("output_names", "what to call the outputs, such as 0, e, 1", name_list, optional=True)
SYMBOL_RATE = Given("symbol_rate", "symbols a second through the channel", SIGNALLING.parse, optional=True)


class Ends(NamedTuple):
    """The symbols at the two ends of a channel."""

    inputs: Alphabet
    outputs: Alphabet

    @classmethod
    def of(cls, rows: Rows, given: Values, output_letter: str = "y") -> "Ends":
        """Those of a matrix, under the lecturer's names."""
        inputs = Alphabet.of("x", len(rows), given, NAMES)
        return cls(inputs, Alphabet.of(output_letter, len(rows[0]), given, OUTPUT_NAMES))

    def row_entropy(self, place: int) -> str:
        """The formula for the entropy of one row, such as H(Y|x1)."""
        return f"H({self.outputs.variable}|{self.inputs.event(place)})"


class ChannelTemplate(ShowsMatrices):
    """The base of the templates about a discrete channel. A subclass sets `ends` in `solve`."""

    ends: Ends
    quantities = FOR_WORDING

    @classmethod
    def identity(cls, given: Mapping[str, str]) -> Hashable:
        return super().identity({name: text for name, text in given.items() if not name.endswith("names")})

    def channel_figure(self, rows: Rows, ends: Ends | None = None) -> list[Figure]:
        """The diagram, or nothing if the channel is too large to draw."""
        if not self.has_figure(rows):
            return []
        inputs, outputs = ends or self.ends
        drawing = channel_diagram(self.edge_texts(rows), inputs.printed, outputs.printed)
        return [Figure(drawing, description="Channel diagram")]

    def has_figure(self, rows: Rows) -> bool:
        return can_draw(rows) and self.fit_on_edges(rows)


def rate_part(name: str, per_symbol: Part, symbol_rate: Fraction, in_steps: Calculation) -> Part:
    """The part that turns an earlier one's bits a symbol, which `in_steps` works out, into bits a second."""
    rate = float(symbol_rate)
    answer = rate * per_symbol.answer
    part = Part(
        name,
        Number("bits/s", significant=0 < answer < 0.1),
        answer,
        follow=Follow((per_symbol.name,), lambda bits: rate * bits),
        mistakes=lambda: (Mistake("per_symbol", per_symbol.answer, attempt=False), *missing_prefix(answer)),
    )
    return derived_by(part, lambda pen: rate * listed(in_steps(pen))[0], VARIED)
