"""The information in each symbol, the entropy of a source, and its upper bound."""

from collections.abc import Iterator, Mapping
from math import log2, log10
from typing import Any

from infoexam.extension import (
    NAMES,
    Draw,
    Figure,
    Given,
    Number,
    Part,
    Size,
    Values,
    distribution,
    drawing_part,
)
from infoexam.figures.entropy_curve import entropy_curve
from infoexam.templates._source_bounds import BOUND_PARTS, bound_parts, bounds_afresh
from infoexam.templates._source_forms import COUNTS, DATA, TEXT, draw_stated
from infoexam.templates._sources import (
    symbol_count,
    wrong_base,
)
from infoexam.templates._stated_sources import StatedSource
from infoexam.templates.information._self_information import AsksInformation
from infoexam.templates.information._spread_draws import draw_varied_source

# A given is a datum of the problem. A lecturer may fix it; otherwise it is drawn for each student.
PROBABILITIES = Given("probabilities", "one for each symbol, such as 0.5,0.25,0.25", distribution())
# An option steers the draw. Its defaults are for easy, medium and hard.
SYMBOLS = Size("symbols", "how many symbols the source has", defaults=(3, 4, 7), low=2, high=12)


class Entropy(StatedSource, AsksInformation):
    """Asks for the information in each symbol of a source, its entropy, and the most that it could be.

    The sentences that students read are in `entropy.j2`, which reaches this object as ``it``.
    """

    id = "entropy"
    title = "Entropy of a source"
    position = 20
    givens = (PROBABILITIES, TEXT, COUNTS, NAMES)
    options = (SYMBOLS, DATA)
    part_names = (
        "probabilities",
        "information",
        "draw_information",
        "entropy",
        "max_entropy",
        *BOUND_PARTS,
        "draw_curve",
    )
    radix = 2

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        # None asks for another draw.
        return draw_stated(draw, lambda: draw_varied_source(draw.dice, symbol_count(draw, SYMBOLS)))

    def solve(self, given: Values) -> None:
        self.take_source(given, PROBABILITIES)
        self.max_entropy = log2(len(self.probabilities))

    def make_parts(self) -> Iterator[Part]:
        # A symbol that never occurs has no finite information to ask for.
        if 0 in self.probabilities:
            yield self.entropy_part(weight=2.5)
        else:
            yield self.information_part()
            if self.information_plot():
                yield drawing_part("draw_information")
            yield self.entropy_part(weight=2.5, follow=self.from_information)
        yield Part(
            "max_entropy",
            Number("bits/symbol"),
            self.max_entropy,
            weight=0.25,  # the same for the whole class
            mistakes=lambda: wrong_base(self.max_entropy),
            routine=True,
        )
        yield from bound_parts(self)
        yield drawing_part("draw_curve")

    def second_method(self) -> Mapping[str, Any]:
        """Start again from the givens and use nothing that `solve` made, so that a fault there shows."""
        probabilities = self.source_afresh()
        return bounds_afresh(self.entropy_by_product(), len(probabilities)) | {
            "probabilities": probabilities,
            "information": tuple(-log10(p) / log10(2) for p in probabilities if p),
            "entropy": self.entropy_by_product(),
            "max_entropy": log10(len(probabilities)) / log10(2),
        }

    def effort(self) -> int:
        """A logarithm, a product and a sum for each symbol."""
        return 3 * len(self.probabilities)

    def curve(self) -> Figure:
        """Plot the entropy of a binary source."""
        return Figure(entropy_curve(), description="The entropy of a binary source against p")
