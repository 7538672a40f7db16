"""A Huffman code, with its average length, efficiency, redundancy and variance."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from math import fsum, isclose
from typing import Any

from infoexam.extension import (
    NAMES,
    Draw,
    Figure,
    Follow,
    Given,
    Judge,
    Method,
    Mistake,
    Number,
    Part,
    Tolerance,
    Values,
    Verdict,
    Write,
    drawing_part,
    one_of,
    rich,
    yes_no,
)
from infoexam.figures.huffman_reduction import reduction_table
from infoexam.solvers.huffman import Placement, huffman, optimal_variances
from infoexam.solvers.shannon_fano import is_shannon_fano, shannon_fano
from infoexam.solvers.source_code import Code, is_prefix_free, length_variance
from infoexam.templates._huffman_by_trees import huffman_by_trees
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
    is_optimal,
)
from infoexam.templates.source_coding._code_method import CodeJudge
from infoexam.templates.source_coding._code_savings import SAVING_PARTS, savings_afresh, with_savings
from infoexam.templates.source_coding._huffman_method import Merging
from infoexam.templates.source_coding._number_checkpoint import number_checkpoint
from infoexam.templates.source_coding._second_method import node_totals, variance_by_pairs

PLACEMENT = Given(
    "placement",
    "whether the solution puts a sum high or low among its equals",
    one_of("high", "low"),
    default="high",
)
LEAST_VARIANCE = Given(
    "least_variance", "whether only a code of least variance is right", yes_no, default="no"
)
STRICT_PLACEMENT = Given(
    "strict_placement", "whether students must place the sums as the solution does", yes_no, optional=True
)


class HuffmanCode(BuiltCode):
    """Asks for a Huffman code of a source, and then for the measures of that code.

    Ties and the labels of the branches allow many right codes. So a student's code is judged by its
    properties, not against the key's, and the later parts are marked against the student's own code.
    `BuiltCode` has the parts that every such template shares, and `huffman.j2` has the wording.
    """

    id = "huffman"
    title = "Huffman coding"
    position = 30
    givens = (
        PROBABILITIES,
        RADIX,
        PLACEMENT,
        STRICT_PLACEMENT,
        LEAST_VARIANCE,
        TEXT,
        COUNTS,
        ORDER,
        NAMES,
        *USE_GIVENS,
    )
    options = (SYMBOLS, DIGITS, DATA)
    part_names = (
        "probabilities",
        "merges",
        "code",
        "draw_tree",
        "average_length",
        "entropy",
        "efficiency",
        "redundancy",
        "variance",
        *SAVING_PARTS,
    )

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        radix = draw_radix(draw)

        def fits(hundredths: Hundredths, shape: Shape) -> bool:
            if not is_optimal(hundredths, shape, radix):
                return False
            # A rule for ties is only worth asking for where they allow several shapes. Elsewhere each one
            # more that is right would help a guess.
            if draw.fixed.get(STRICT_PLACEMENT):
                source = list(map(Fraction, hundredths))
                return _shape(huffman(source, radix, "high").code) != _shape(
                    huffman(source, radix, "low").code
                )
            return (len(optimal_variances(hundredths, radix)) > 1) == draw.fixed[LEAST_VARIANCE]

        return with_use_givens(cls, draw, draw_givens(draw, radix, fits))

    def solve(self, given: Values) -> None:
        self.take_source(given, PROBABILITIES)
        self.radix = given[RADIX]
        self.placement: Placement = "low" if given[PLACEMENT] == "low" else "high"
        self.least_variance, self.strict_placement = given[LEAST_VARIANCE], bool(given.get(STRICT_PLACEMENT))
        if self.least_variance and self.placement == "low":
            raise PLACEMENT.error("must be high for a code of least variance; remove one of the two")
        # The solver keeps every stage, so the printed working and the key cannot disagree.
        self.work = huffman(self.probabilities, self.radix, self.placement)
        self.code = self.work.code
        self.length = self.length_of(self.code)
        self.variance = self.variance_of(self.code)

    def make_parts(self) -> Iterator[Part]:
        yield number_checkpoint("merges", self.work.sums, other=self.work.sums[:-1])
        judge = CodeJudge(len(self.code), self.radix, self._is_valid, reason="not_optimal")
        merging = Merging(self.probabilities, self.radix)
        yield Part(
            "code",
            self.code_kind(),
            self.code,
            weight=4.5,
            judge=judge,
            mistakes=self._mistaken_codes,
            methods=(
                Method(merging.trace_sums, needs=("merges",)),
                Method(merging.trace_code),
                Method(judge.trace),
            ),
            guessable=True,
        )
        yield drawing_part("draw_tree")
        yield from with_savings(self, [*self.measure_parts(), self._variance_part()])

    def _variance_part(self) -> Part:
        return Part(
            "variance",
            Number(),
            self.variance,
            alternatives=self._other_variances(),
            follow=Follow(("code", "average_length"), self._variance_from, binding=True),
            mistakes=self._variance_mistakes,
            rounding=(self._written_by_deviations, self._written_by_mean_square),
            guessable=True,
        )

    def variance_of(self, code: Code) -> Fraction:
        """The variance of the lengths of any code for this source: the key's, or a student's."""
        return length_variance(self.probabilities, code)

    def _variance_from(self, code: Code, length: float) -> Fraction | Judge:
        """The two formulas for a variance agree only if the mean is right. After a slip, either will do."""
        variance, mean = self.variance_of(code), self.length_of(code)
        if isclose(length, mean):
            return variance
        own = float(variance), variance + (length - mean) ** 2, variance + mean**2 - length**2

        def judge(typed: float) -> Verdict:
            verdicts = (Number().compare(typed, float(value), Tolerance()) for value in own)
            return max(verdicts, key=lambda verdict: verdict.score)

        return judge

    def _written_by_deviations(self, write: Write) -> float:
        mean, pairs = self.written_length(write), zip(self.probabilities, self.code, strict=True)
        return fsum(write(write(float(p)) * write((len(word) - mean) ** 2)) for p, word in pairs)

    def _written_by_mean_square(self, write: Write) -> float:
        pairs = zip(self.probabilities, self.code, strict=True)
        mean_square = fsum(write(write(float(p)) * len(word) ** 2) for p, word in pairs)
        return mean_square - write(self.written_length(write) ** 2)

    def _other_variances(self) -> tuple[Fraction, ...]:
        """Right codes all have one average length, but they can differ in variance."""
        if self.least_variance or self.strict_placement:
            return ()
        variances = optimal_variances(self.probabilities, self.radix)
        return tuple(variance for variance in variances if variance != self.variance)

    def _is_optimal(self, code: Code) -> bool:
        """Whether this is a prefix code as short, on average, as the key's."""
        return len(code) == len(self.code) and is_prefix_free(code) and self.length_of(code) == self.length

    def _is_valid(self, code: Code) -> bool:
        """Whether this code earns full marks."""
        if self.strict_placement:
            return self._is_optimal(code) and _shape(code) == _shape(self.code)
        if self.least_variance:
            return self._is_optimal(code) and self.variance_of(code) == self.variance
        return self._is_optimal(code)

    def _mistaken_codes(self) -> Iterator[Mistake]:
        """A wrong method can give many codes, so it has one as an example and a `test` for the rest."""
        if self.strict_placement:
            other = huffman(self.probabilities, self.radix, "high" if self.placement == "low" else "low").code
            yield Mistake("other_placement", other, test=self._is_optimal, credit=0.6)
        elif self.least_variance:
            placed_low = huffman(self.probabilities, self.radix, "low").code
            yield Mistake("placed_low", placed_low, test=self._is_optimal, credit=0.6)
        yield Mistake(
            "shannon_fano_code",
            shannon_fano(self.probabilities, self.radix).code,
            test=lambda code: is_shannon_fano(self.probabilities, code, self.radix),
            credit=0.3,
        )
        yield from self.code_mistakes()

    def _variance_mistakes(self) -> Iterator[Mistake]:
        yield Mistake("standard_deviation", float(self.variance) ** 0.5, credit=0.5)
        yield Mistake("mean_square", self.variance + self.length**2, credit=0.25)

    def second_method(self) -> Mapping[str, Any]:
        """Build a code from the givens with no solver. It is seldom the key's, so it tries the judge too."""
        source = self.source_afresh()
        given = self.parsed_givens()
        sums_first = bool(given.get(STRICT_PLACEMENT)) and given[PLACEMENT] == "low"
        code = huffman_by_trees(source, given[RADIX], sums_first)
        return savings_afresh(self, self.measures_of(code)) | {
            "merges": node_totals(source, code)[::-1],
            "variance": variance_by_pairs(source, code),
        }

    def effort(self) -> int:
        """Each entry of the reduction table, and five operations a symbol for the measures."""
        return sum(map(len, self.work.stages)) + 5 * len(self.code)

    def reduction(self) -> list[Figure]:
        """Draw the reduction table for the solution, in several figures if it is too wide for one."""
        names = [*map(self.name, range(len(self.code))), *[rich("dummy")] * self.work.dummies]
        drawings = reduction_table(self.work, names, show=lambda p: rich(self.numeral(p)))
        return [Figure(drawing, description="Huffman reduction table") for drawing in drawings]


def _shape(code: Code) -> list[int]:
    return sorted(map(len, code))
