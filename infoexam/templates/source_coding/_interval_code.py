"""What arithmetic coding and decoding share: a source with named symbols, and a message's intervals."""

from collections.abc import Hashable, Mapping, Sequence
from fractions import Fraction
from typing import Any

from infoexam.extension import (
    Decimals,
    Draw,
    Figure,
    Given,
    Math,
    Rich,
    Table,
    Template,
    Values,
    rich,
    symbol,
)
from infoexam.figures.nested_intervals import nested_intervals
from infoexam.solvers.arithmetic_coding import Interval, narrowed, symbol_ranges
from infoexam.templates._sources import Source, sideways_tables, source_text
from infoexam.templates.source_coding._alphabet import (
    ALPHABET,
    NAMES,
    PROBABILITIES,
    alphabet_for,
    alphabet_in,
)

MAX_MESSAGE = 40
MAX_PLACES = 12
MAX_FIGURE_ROWS = 12
TABLE_COLUMNS = 8
TABLE_COLUMNS_WITH_RANGES = 6
# Longer names than this need wider columns.
USUAL_NAME = 8


def draw_named_source(draw: Draw) -> tuple[Source, Sequence[str], dict[str, str]] | None:
    """Draw a source in tenths: its probabilities, its alphabet, and the givens that state them."""
    alphabet = alphabet_in(draw.fixed) or tuple(alphabet_for(draw))
    source = draw.fixed.get(PROBABILITIES)
    if source is None:
        total = 10 if len(alphabet) <= 6 else 100
        source = tuple(Fraction(share, total) for share in draw.dice.shares(total, len(alphabet)))
        if draw.fussy and len(alphabet) > 1 and not min(source) < max(source) <= Fraction(7, 10):
            return None
    named = {} if NAMES in draw.fixed else {"alphabet": ",".join(alphabet)}
    return source, alphabet, {"probabilities": source_text(source)} | named


class IntervalCode(Template):
    """The base of the two arithmetic-coding templates. `solve` takes the source, and then the message."""

    @classmethod
    def identity(cls, given: Mapping[str, str]) -> Hashable:
        return super().identity({name: text for name, text in given.items() if name != NAMES.name})

    def _take_source(self, given: Values) -> None:
        self.probabilities, self.alphabet = given[PROBABILITIES], alphabet_in(given) or given[ALPHABET]
        if len(self.alphabet) != len(self.probabilities):
            raise (NAMES if NAMES in given else ALPHABET).error(
                f"must have {len(self.probabilities)} symbols, like probabilities, not {len(self.alphabet)}"
            )

    def _take_message(self, message: Sequence[int], blamed: Given[Any]) -> None:
        """Narrow the interval. If it ends too narrow to print, the error is the `blamed` given's."""
        self.message = tuple(message)
        self.intervals = narrowed(self.probabilities, self.message)
        self.final = self.intervals[-1]
        # One more decimal place than it takes to tell the ends apart.
        self.places = len(str(int(1 / self.final.width))) + 1
        if self.places > MAX_PLACES:
            raise blamed.error(f"needs more than the limit of {MAX_PLACES} decimal places; shorten it")

    @property
    def _shares(self) -> list[Interval]:
        """The range of each symbol of the message."""
        ranges = symbol_ranges(self.probabilities)
        return [ranges[place] for place in self.message]

    def number(self, value: Fraction) -> str:
        """A decimal, exact if that is short enough, or a fraction where the givens are short ones."""
        shown = self.numeral(value)
        if len(shown) <= max(9, self.places + 4):
            return shown
        return Decimals(max(4, self.places)).text(float(value))

    @property
    def message_text(self) -> Rich:
        return rich(*(rich(" ", symbol(self.alphabet[place])) for place in self.message))[1:]

    def source_tables(self, with_ranges: bool = False) -> list[Table]:
        """Show the symbols above their probabilities, and in a solution above their ranges too."""
        columns = []
        for name, share in zip(self.alphabet, symbol_ranges(self.probabilities), strict=True):
            ends = f"[{self.exact(share.low)}, {self.exact(share.high)})"
            columns.append((symbol(name), Math(self.exact(share.width)), Math(ends)))
        across = TABLE_COLUMNS_WITH_RANGES if with_ranges else TABLE_COLUMNS
        if max(map(len, self.alphabet)) > USUAL_NAME:
            across //= 2
        return sideways_tables(["Symbol", "Probability", *["Range"] * with_ranges], columns, across)

    def bars(self) -> list[Figure]:
        """Draw the nested intervals, unless the message is too long for them."""
        if len(self.message) > MAX_FIGURE_ROWS:
            return []
        ends = [(rich(self.number(each.low)), rich(self.number(each.high))) for each in self.intervals]
        shares = [float(p) for p in self.probabilities]
        names = [symbol(name) for name in self.alphabet]
        drawing = nested_intervals(shares, names, self.message, ends)
        return [Figure(drawing, description="The nested intervals")]
