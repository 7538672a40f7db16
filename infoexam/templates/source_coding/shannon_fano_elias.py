"""The Shannon-Fano-Elias code from the midpoints of cumulative probabilities, with its efficiency."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from operator import add
from typing import Any

from infoexam.extension import (
    NAMES,
    CellLike,
    CodeTable,
    Draw,
    Figure,
    Follow,
    Math,
    Method,
    Mistake,
    Mono,
    Numbers,
    Part,
    Size,
    Table,
    Trace,
    Values,
    Write,
    cell,
    drawing_part,
    rich,
    rounded,
    table,
)
from infoexam.figures.cumulative_steps import cumulative_steps
from infoexam.solvers.entropy import information
from infoexam.solvers.shannon_code import binary_places, shannon_length
from infoexam.solvers.shannon_fano_elias import shannon_fano_elias
from infoexam.solvers.source_code import Code, decreasing_order
from infoexam.templates._sources import draw_source, source_text, symbol_count
from infoexam.templates.source_coding._code_design import PROBABILITIES, CodeDesign
from infoexam.templates.source_coding._cumulative_method import slip_in_rows
from infoexam.templates.source_coding._second_method import word_by_halving

MAX_WORD = 20
# A probability of 0.01 needs this many bits, so no drawn word is longer.
USUAL_WORD = 8
MAX_TREE_DEPTH = 8

SYMBOLS = Size("symbols", "how many symbols the source has", (4, 6, 7), 3, 12)


class ShannonFanoElias(CodeDesign):
    """Asks for the Shannon-Fano-Elias code of a source, and then for the measures of that code."""

    id = "shannon-fano-elias"
    title = "Shannon-Fano-Elias coding"
    position = 55
    givens = (PROBABILITIES, NAMES)
    options = (SYMBOLS,)
    part_names = ("midpoints", "code", "draw_tree", "average_length", "entropy", "efficiency", "redundancy")

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        source = draw_source(draw, symbol_count(draw, SYMBOLS))
        if source is None or (draw.fussy and len(set(map(shannon_length, source))) < min(3, len(source) - 1)):
            return None
        return {"probabilities": source_text(source)}

    def solve(self, given: Values) -> None:
        self.take_source(given, PROBABILITIES)
        if min(self.probabilities) < Fraction(2, 2**MAX_WORD):
            raise PROBABILITIES.error(
                f"must each be at least 2^-{MAX_WORD - 1}, to keep the words within {MAX_WORD} bits; "
                "leave out a symbol that never occurs"
            )
        self.rows = shannon_fano_elias(self.probabilities)
        self.code = tuple(row.word for row in self.rows)
        self.midpoints = tuple(row.share.midpoint for row in self.rows)

    def make_parts(self) -> Iterator[Part]:
        yield Part(
            "midpoints",
            Numbers(len(self.names), labels=self.names),
            self.midpoints,
            weight=2,
            usual=False,
            mistakes=lambda: [Mistake("tops", tuple(row.share.high for row in self.rows), credit=0.25)],
            rounding=(self._written_midpoints,),
        )
        longest = max(map(len, self.code))
        yield Part(
            "code",
            CodeTable(self.names, max_length=USUAL_WORD if longest <= USUAL_WORD else MAX_WORD),
            self.code,
            weight=5,
            follow=Follow(("midpoints",), lambda own: self._words(Fraction(str(each)) for each in own)),
            mistakes=self._mistakes,
            methods=(Method(self._trace),),
            guessable=True,
        )
        if longest <= MAX_TREE_DEPTH:
            yield drawing_part("draw_tree")
        for part in self.measure_parts():
            yield replace(part, usual=part.name in ("average_length", "efficiency"))

    def _written_midpoints(self, write: Write) -> list[float]:
        shares = [write(float(p)) for p in self.probabilities]
        return [write(sum(shares[:place]) + write(share / 2)) for place, share in enumerate(shares)]

    def _trace(self, code: Code | None) -> Trace | None:
        if code is None or len(code) != len(self.code):
            return None
        slip = slip_in_rows(code, self.code, range(len(code)), self.midpoints)
        # The first and the last word have little choice.
        return Trace([slip], steps=len(code) - 2, chance=4.0 ** -len(code)) if slip else None

    def _words(self, points: Iterable[Fraction], fewer_bits: int = 0) -> Code:
        """The words that are cut from other points, or are cut shorter."""
        pairs = zip(points, self.code, strict=True)
        return tuple(binary_places(point, max(1, len(word) - fewer_bits)) for point, word in pairs)

    def _mistakes(self) -> Iterator[Mistake]:
        yield Mistake("no_extra_bit", self._words(self.midpoints, fewer_bits=1), credit=0.5)
        yield Mistake("feet", self._words(row.share.low for row in self.rows), credit=0.25)
        yield Mistake("tops", self._words(row.share.high for row in self.rows), credit=0.25)
        order = decreasing_order(self.probabilities)
        rows = shannon_fano_elias([self.probabilities[place] for place in order])
        yield Mistake(
            "sorted_first", tuple(rows[order.index(place)].word for place in sorted(order)), credit=0.5
        )
        halves = (Fraction(1, 2 ** (len(word) + 1)) for word in self.code)
        yield Mistake("rounded_bits", self._words(map(add, self.midpoints, halves)), credit=0.5)

    def second_method(self) -> Mapping[str, Any]:
        source = self.source_afresh()
        tops = [1 - sum(source[place + 1 :], Fraction()) for place in range(len(source))]
        midpoints = tuple(top - p / 2 for top, p in zip(tops, source, strict=True))
        return self.measures_of(tuple(map(word_by_halving, midpoints, source))) | {"midpoints": midpoints}

    def effort(self) -> int:
        return sum(map(len, self.code)) + 6 * len(self.code)

    def midpoint_table(self) -> Table:
        """Show each symbol's cumulative probability, and the midpoint of its step."""
        rows: list[list[CellLike]] = []
        for place, row in enumerate(self.rows):
            values = row.share.width, row.share.high, row.share.midpoint
            rows.append([self.name(place), *(Math(self.exact(value)) for value in values)])
        return table(["Symbol", Math("p_k"), Math("F_k"), Math(r"\bar{F}_k")], rows)

    def staircase(self) -> list[Figure]:
        """Draw the cumulative probability, unless there are too many symbols for the page."""
        names = list(map(self.name, range(len(self.names))))
        labels = [rich(self.numeral(midpoint)) for midpoint in self.midpoints]
        drawing = cumulative_steps(list(map(float, self.probabilities)), names, labels)
        description = "The cumulative probability, with a dot at the midpoint of each step"
        return [Figure(drawing, description=description)] if drawing else []

    def word_table(self) -> Table:
        """Show each length, each midpoint in binary, and the word that is cut from it."""
        places = max(map(len, self.code)) + 1
        rows: list[list[CellLike]] = []
        for place, (p, midpoint, word) in enumerate(
            zip(self.probabilities, self.midpoints, self.code, strict=True)
        ):
            binary = rich(
                Mono(f"0.{binary_places(midpoint, places)}"), "…" if midpoint * 2**places % 1 else ""
            )
            bits = Math(rounded(information(p)))
            rows.append([self.name(place), bits, len(word), binary, cell(Mono(word), shaded=True)])
        heads = (
            "Symbol",
            Math(r"\log_2 (1/p_k)"),
            Math("l_k"),
            rich(Math(r"\bar{F}_k"), " in binary"),
            "Codeword",
        )
        return table(heads, rows, align="cccll")

    def doublings(self) -> list[tuple[Fraction, Fraction]]:
        """The last midpoint turned into bits: each value, and its double."""
        values = [self.midpoints[-1] * 2**place % 1 for place in range(len(self.code[-1]))]
        return [(value, 2 * value) for value in values]
