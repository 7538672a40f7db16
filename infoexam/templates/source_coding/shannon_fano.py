"""A Shannon-Fano code, with its average length, efficiency and redundancy."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any

from infoexam.extension import (
    NAMES,
    CellLike,
    Draw,
    Math,
    Method,
    Mistake,
    Mono,
    Numbers,
    Part,
    Rich,
    Table,
    Values,
    cell,
    drawing_part,
    rich,
    table,
)
from infoexam.solvers.huffman import huffman
from infoexam.solvers.shannon_fano import (
    is_shannon_fano,
    shannon_fano,
    shannon_fano_lengths,
)
from infoexam.solvers.source_code import Code, Weights, is_prefix_free
from infoexam.templates._source_forms import COUNTS, DATA, ORDER, TEXT
from infoexam.templates.source_coding._built_code_uses import USE_GIVENS, BuiltCode, with_use_givens
from infoexam.templates.source_coding._code_design import PROBABILITIES, RADIX
from infoexam.templates.source_coding._code_draws import (
    DIGITS,
    SYMBOLS,
    Hundredths,
    Shape,
    draw_givens,
    draw_radix,
)
from infoexam.templates.source_coding._code_method import CodeJudge
from infoexam.templates.source_coding._code_savings import SAVING_PARTS, savings_afresh, with_savings
from infoexam.templates.source_coding._second_method import node_totals, shannon_fano_by_trial
from infoexam.templates.source_coding._split_method import Splitting

MAX_TABLE_STAGES = 14
# With more stages than this, a column has room for its number but not for the word "Stage".
MAX_NAMED_STAGES = 6


def untied_code(source: Weights, radix: int = 2) -> Code | None:
    """The Shannon-Fano code of a source, unless two of its splits are equally even."""
    work = shannon_fano(source, radix)
    return None if any(split.ties for split in work.splits) else work.code


class ShannonFanoCode(BuiltCode):
    """Asks for a Shannon-Fano code of a source, and then for the measures of that code.

    Any code that the most even splits can give is right, even if a tie gives it another average length.
    """

    id = "shannon-fano"
    title = "Shannon-Fano coding"
    position = 20
    givens = (PROBABILITIES, RADIX, TEXT, COUNTS, ORDER, NAMES, *USE_GIVENS)
    options = (SYMBOLS, DIGITS, DATA)
    part_names = (
        "probabilities",
        "totals",
        "code",
        "draw_tree",
        "average_length",
        "entropy",
        "efficiency",
        "redundancy",
        *SAVING_PARTS,
    )

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        radix = draw_radix(draw)

        def fits(hundredths: Hundredths, shape: Shape) -> bool:
            return tuple(sorted(map(len, untied_code(hundredths, radix) or ()))) == shape

        return with_use_givens(cls, draw, draw_givens(draw, radix, fits))

    def solve(self, given: Values) -> None:
        self.take_source(given, PROBABILITIES)
        self.radix = given[RADIX]
        self.work = shannon_fano(self.probabilities, self.radix)
        self.code = self.work.code

    def make_parts(self) -> Iterator[Part]:
        splitting, totals = Splitting(self.probabilities, self.radix), self.group_totals
        yield Part("totals", Numbers(len(totals)), totals, judge=splitting.judge_totals, checkpoint=True)
        judge = CodeJudge(len(self.code), self.radix, self._is_valid, reason="uneven_split")
        yield Part(
            "code",
            self.code_kind(),
            self.code,
            weight=5,
            judge=judge,
            mistakes=self._mistakes,
            methods=(
                Method(splitting.trace_totals, needs=("totals",)),
                Method(splitting.trace_code),
                Method(judge.trace),
            ),
            guessable=True,
        )
        yield drawing_part("draw_tree")
        yield from with_savings(
            self, self.measure_parts(shannon_fano_lengths(self.probabilities, self.radix))
        )

    @property
    def group_totals(self) -> tuple[Fraction, ...]:
        """The probability of each group that is split, stage by stage."""
        return tuple(self.total(sum(split.groups, ())) for split in self.work.splits)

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
        source = self.source_afresh()
        code = shannon_fano_by_trial(source, self.parsed_givens()[RADIX])
        return savings_afresh(self, self.measures_of(code)) | {"totals": node_totals(source, code)}

    def effort(self) -> int:
        return sum(map(len, self.code)) + 4 * len(self.code)

    def total(self, group: Sequence[int]) -> Fraction:
        """The probability of a group of symbols."""
        return sum((self.probabilities[each] for each in group), Fraction())

    def grouping(self, groups: tuple[tuple[int, ...], ...]) -> Rich:
        """Describe a split, as in "{s1, s3} with 0.6 and {s2, s4} with 0.4"."""
        joints = ["", *[", "] * (len(groups) - 2), " and "]
        pieces = []
        for joint, group in zip(joints, groups, strict=True):
            members = [piece for place in group for piece in (", ", self.name(place))][1:]
            total = self.exact(self.total(group))
            pieces.append(rich(joint, "{", *members, "} with ", Math(total)))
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
        rows: list[list[CellLike]] = []
        for place in self.work.order:
            word = self.code[place]
            ruled = ruled_stages.get(place, ())
            digits = [cell(word[stage - 1 : stage], ruled=stage in ruled) for stage in stages]
            probability = Math(self.exact(self.probabilities[place]))
            rows.append([self.name(place), probability, *digits, Mono(word), len(word)])
        title = "Stage " if last_stage <= MAX_NAMED_STAGES else ""
        heads = [f"{title}{stage}" for stage in stages]
        return table(["Symbol", "Probability", *heads, "Codeword", "Length"], rows, lines="columns")
