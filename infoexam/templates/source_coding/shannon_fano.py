"""A Shannon-Fano code, with its average length, efficiency and redundancy."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any

from infoexam.document.inline import Math, Mono, Rich, rich
from infoexam.document.model import Cell, Table
from infoexam.document.tabular import CellLike, cell, table
from infoexam.solvers.huffman import huffman
from infoexam.solvers.shannon_fano import is_shannon_fano, shannon_fano, shannon_fano_lengths
from infoexam.solvers.source_code import Code, is_prefix_free
from infoexam.templates._sources import draw_source, source_text
from infoexam.templates.authoring.draw import Draw
from infoexam.templates.authoring.givens import Values
from infoexam.templates.authoring.part import Mistake, Part
from infoexam.templates.authoring.printed_answer import symbol
from infoexam.templates.source_coding._code_design import (
    DIGITS,
    PROBABILITIES,
    RADIX,
    SYMBOLS,
    CodeDesign,
    code_judge,
    is_worth_coding,
)
from infoexam.templates.source_coding._second_method import shannon_fano_by_trial

MAX_TABLE_STAGES = 14


class ShannonFanoCode(CodeDesign):
    id = "shannon-fano"
    title = "Shannon-Fano coding"
    position = 20
    givens = (PROBABILITIES, RADIX)
    options = (SYMBOLS, DIGITS)
    part_names = ("code", "average_length", "entropy", "efficiency", "redundancy")

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        radix = draw.fixed[RADIX] if RADIX in draw.fixed else draw.size(DIGITS)
        source = draw_source(draw, draw.size(SYMBOLS))
        if source is None:
            return None
        work = shannon_fano(source, radix)
        tied = any(split.ties for split in work.splits)
        if draw.fussy and (tied or not is_worth_coding(source, work.code, radix)):
            return None
        return {"probabilities": source_text(source)} | ({"radix": str(radix)} if radix > 2 else {})

    def solve(self, given: Values) -> None:
        self.probabilities, self.radix = given[PROBABILITIES], given[RADIX]
        self.work = shannon_fano(self.probabilities, self.radix)
        self.code = self.work.code

    def make_parts(self) -> Iterator[Part]:
        judge = code_judge(len(self.code), self.radix, self._is_valid, "uneven_split")
        yield Part("code", self.code_kind(), self.code, 5, judge=judge, mistakes=self._mistakes)
        yield from self.measure_parts(shannon_fano_lengths(self.probabilities, self.radix))

    def _is_valid(self, code: Code) -> bool:
        return is_shannon_fano(self.probabilities, code, self.radix)

    def _mistakes(self) -> Iterator[Mistake]:
        best = huffman(self.probabilities, self.radix).code

        def is_huffman(code: Code) -> bool:
            return (
                len(code) == len(best)
                and is_prefix_free(code)
                and self.length_of(code) == self.length_of(best)
            )

        yield Mistake("huffman_code", best, is_huffman, credit=0.3)
        yield from self.code_mistakes()

    def second_method(self) -> Mapping[str, Any]:
        return self.measures_of(shannon_fano_by_trial(self.probabilities, self.radix))

    def effort(self) -> int:
        return sum(map(len, self.code)) + 4 * len(self.code)

    def total(self, group: Sequence[int]) -> Fraction:
        return sum((self.probabilities[each] for each in group), Fraction())

    def grouping(self, groups: tuple[tuple[int, ...], ...]) -> Rich:
        """Such as "{s1, s3} (0.6) and {s2, s4} (0.4)"."""
        letter = self.notation.symbol_letter
        sets = [", ".join(f"{letter}_{{{each + 1}}}" for each in group) for group in groups]
        joints = ["", *[", "] * (len(groups) - 2), " and "]
        return rich(
            *(
                rich(joint, Math(rf"\{{{members}\}}"), " with ", Math(self.exact(self.total(group))))
                for joint, members, group in zip(joints, sets, groups, strict=True)
            )
        )

    @property
    def shows_stages(self) -> bool:
        return max(map(len, self.code)) <= MAX_TABLE_STAGES

    def stage_table(self) -> Table:
        """A split's rule runs from its own stage to the last, as it does when drawn by hand."""
        stages = max(map(len, self.code)) if self.shows_stages else 0
        ruled_from = {group[-1]: split.stage for split in self.work.splits for group in split.groups[:-1]}
        names = self.names
        rows: list[list[CellLike]] = []
        for each in self.work.order:
            word = self.code[each]
            digits: list[Cell] = [
                cell(word[stage - 1 : stage], ruled=stage >= ruled_from.get(each, stages + 1))
                for stage in range(1, stages + 1)
            ]
            rows.append(
                [
                    symbol(names[each]),
                    Math(self.exact(self.probabilities[each])),
                    *digits,
                    Mono(word),
                    len(word),
                ]
            )
        heads = [f"Stage {stage}" if stages <= 6 else str(stage) for stage in range(1, stages + 1)]
        return table(["Symbol", "Probability", *heads, "Codeword", "Length"], rows, lines="columns")
