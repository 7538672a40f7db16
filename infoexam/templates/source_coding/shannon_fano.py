"""A Shannon-Fano code, with its average length, efficiency and redundancy."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any

from infoexam.extension import (
    CellLike,
    Draw,
    Math,
    Mistake,
    Mono,
    Part,
    Rich,
    Table,
    Values,
    cell,
    rich,
    symbol,
    table,
)
from infoexam.solvers.huffman import huffman
from infoexam.solvers.shannon_fano import is_shannon_fano, shannon_fano, shannon_fano_lengths
from infoexam.solvers.source_code import Code, is_prefix_free
from infoexam.templates._sources import draw_source
from infoexam.templates.source_coding._code_design import (
    DIGITS,
    PROBABILITIES,
    RADIX,
    SYMBOLS,
    CodeDesign,
    code_judge,
    draw_radix,
    drawn_givens,
    is_worth_coding,
)
from infoexam.templates.source_coding._second_method import shannon_fano_by_trial

MAX_TABLE_STAGES = 14
# With more stages than this, a column has room for its number but not for the word "Stage".
MAX_NAMED_STAGES = 6


class ShannonFanoCode(CodeDesign):
    """Asks for a Shannon-Fano code of a source, and then for the measures of that code.

    Any code that the most even splits can give is right, even if a tie gives it another average length.
    """

    id = "shannon-fano"
    title = "Shannon-Fano coding"
    position = 20
    givens = (PROBABILITIES, RADIX)
    options = (SYMBOLS, DIGITS)
    part_names = ("code", "average_length", "entropy", "efficiency", "redundancy")

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        radix = draw_radix(draw)
        source = draw_source(draw, draw.size(SYMBOLS))
        if source is None:
            return None
        work = shannon_fano(source, radix)
        tied = any(split.ties for split in work.splits)
        if draw.fussy and (tied or not is_worth_coding(source, work.code, radix)):
            return None
        return drawn_givens(source, radix)

    def solve(self, given: Values) -> None:
        self.probabilities, self.radix = given[PROBABILITIES], given[RADIX]
        self.work = shannon_fano(self.probabilities, self.radix)
        self.code = self.work.code

    def make_parts(self) -> Iterator[Part]:
        judge = code_judge(len(self.code), self.radix, self._is_valid, reason="uneven_split")
        yield Part("code", self.code_kind(), self.code, weight=5, judge=judge, mistakes=self._mistakes)
        yield from self.measure_parts(shannon_fano_lengths(self.probabilities, self.radix))

    def _is_valid(self, code: Code) -> bool:
        return is_shannon_fano(self.probabilities, code, self.radix)

    def _mistakes(self) -> Iterator[Mistake]:
        best = huffman(self.probabilities, self.radix).code

        def is_huffman(code: Code) -> bool:
            if len(code) != len(best) or not is_prefix_free(code):
                return False
            return self.length_of(code) == self.length_of(best)

        yield Mistake("huffman_code", best, test=is_huffman, credit=0.3)
        yield from self.code_mistakes()

    def second_method(self) -> Mapping[str, Any]:
        given = self.parsed_givens()
        return self.measures_of(shannon_fano_by_trial(given[PROBABILITIES], given[RADIX]))

    def effort(self) -> int:
        return sum(map(len, self.code)) + 4 * len(self.code)

    def total(self, group: Sequence[int]) -> Fraction:
        """The probability of a group of symbols."""
        return sum((self.probabilities[each] for each in group), Fraction())

    def grouping(self, groups: tuple[tuple[int, ...], ...]) -> Rich:
        """Describe a split, as in "{s1, s3} with 0.6 and {s2, s4} with 0.4"."""
        letter = self.notation.symbol_letter
        joints = ["", *[", "] * (len(groups) - 2), " and "]
        pieces = []
        for joint, group in zip(joints, groups, strict=True):
            members = ", ".join(f"{letter}_{{{place + 1}}}" for place in group)
            total = self.exact(self.total(group))
            pieces.append(rich(joint, Math(rf"\{{{members}\}}"), " with ", Math(total)))
        return rich(*pieces)

    @property
    def shows_stages(self) -> bool:
        """Whether the table has room for a column for each stage."""
        return max(map(len, self.code)) <= MAX_TABLE_STAGES

    def stage_table(self) -> Table:
        """Show the sorted symbols, the digit that each stage gives them, and a rule under each split."""
        last_stage = max(map(len, self.code)) if self.shows_stages else 0
        stages = range(1, last_stage + 1)
        # A split's rule runs from its own stage to the last, as it does when drawn by hand.
        ruled_stages = {}
        for split in self.work.splits:
            for group in split.groups[:-1]:
                ruled_stages[group[-1]] = range(split.stage, last_stage + 1)
        names = self.names
        rows: list[list[CellLike]] = []
        for place in self.work.order:
            word = self.code[place]
            ruled = ruled_stages.get(place, ())
            digits = [cell(word[stage - 1 : stage], ruled=stage in ruled) for stage in stages]
            probability = Math(self.exact(self.probabilities[place]))
            rows.append([symbol(names[place]), probability, *digits, Mono(word), len(word)])
        title = "Stage " if last_stage <= MAX_NAMED_STAGES else ""
        heads = [f"{title}{stage}" for stage in stages]
        return table(["Symbol", "Probability", *heads, "Codeword", "Length"], rows, lines="columns")
