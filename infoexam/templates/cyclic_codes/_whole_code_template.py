"""Parts about a cyclic code as a whole, which a problem on one of its words may ask as well."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from math import comb
from typing import Any, ClassVar

from infoexam.extension import (
    CellLike,
    Count,
    Draw,
    Figure,
    Follow,
    Math,
    Method,
    Mistake,
    Mono,
    Part,
    Slip,
    Table,
    Trace,
    drawing_part,
)
from infoexam.figures.cyclic_circuits import fits, fits_unfolded, meggitt_circuit
from infoexam.solvers.cyclic_code import CyclicCode, is_generator
from infoexam.solvers.cyclic_decoding import lightest_codeword, single_syndromes
from infoexam.solvers.gf2_matrix import Rows, identity
from infoexam.solvers.gf2_polynomial import reciprocal
from infoexam.solvers.meggitt import shifted, watched_patterns
from infoexam.templates.cyclic_codes._code_givens import MAX_TABULATED_LENGTH
from infoexam.templates.cyclic_codes._matrix_template import MAX_MATRIX_LENGTH, MatrixTemplate
from infoexam.templates.cyclic_codes._register_template import RegisterTemplate
from infoexam.templates.cyclic_codes._row_method import lone_wrong_row
from infoexam.templates.cyclic_codes._second_method import SeriesCode, unit_words
from infoexam.templates.cyclic_codes._side_by_side_table import side_by_side
from infoexam.templates.cyclic_codes._word_answers import Remainders, WorkedRows

MATRICES = ("generator_matrix", "parity_check_matrix")
STRENGTH = ("min_distance", "detects", "corrects")
CIRCUITS = ("draw_encoder", "draw_syndrome_circuit")
DECODER = ("syndrome_table", "meggitt_syndromes", "draw_decoder")
CODE_PARTS = (*MATRICES, *STRENGTH, *CIRCUITS, *DECODER)

# In a code too long for a matrix, the distance is a quick search only with this few check bits.
MAX_SEARCHED_CHECKS = 12
MAX_WATCHED = 32
# With more message bits, the distance is found from the remainders and not from a list of the codewords.
MAX_LISTED_MESSAGE_BITS = 5


def _is_quick_search(n: int, checks: int) -> bool:
    return n <= MAX_MATRIX_LENGTH or (n <= MAX_TABULATED_LENGTH and checks <= MAX_SEARCHED_CHECKS)


def _are_few_watched(n: int, corrects: int) -> bool:
    return sum(comb(n - 1, others) for others in range(corrects)) <= MAX_WATCHED


class WholeCodeTemplate(MatrixTemplate, RegisterTemplate):
    """The base of the problems that offer some of `CODE_PARTS`, which the block `code_steps` works."""

    code_part_names: ClassVar[tuple[str, ...]] = CODE_PARTS

    @classmethod
    def if_it_has_parts(cls, given: dict[str, str], draw: Draw) -> dict[str, str] | None:
        """Drawn givens, unless their code is too large for one of its parts that is asked."""
        asked = set(draw.parts) & set(cls.code_part_names)
        is_unfit = draw.fussy and asked and not asked <= cls(given, draw.notation).parts.keys()
        return None if is_unfit else given

    @cached_property
    def lightest(self) -> int:
        return lightest_codeword(self.code) or 0

    @cached_property
    def distance(self) -> int:
        """The minimum distance, or 0 if finding it would take a long search."""
        return self.lightest.bit_count() if _is_quick_search(self.code.n, self.code.checks) else 0

    @property
    def corrects(self) -> int:
        return max(0, self.distance - 1) // 2

    @property
    def is_cyclic(self) -> bool:
        return is_generator(self.code.generator, self.code.n)

    @cached_property
    def watched(self) -> dict[int, int]:
        """The patterns that Meggitt's decoder looks for, by syndrome; none if they are too many."""
        is_listed = self._has_decoder and _are_few_watched(self.code.n, self.corrects)
        return watched_patterns(self.code, self.corrects) if is_listed else {}

    @property
    def _has_decoder(self) -> bool:
        """A shortened code needs more circuitry for a second error."""
        return self.corrects == 1 or (self.corrects > 1 and self.is_cyclic)

    def is_about_word(self, asked: Collection[str]) -> bool:
        """Whether any of the asked parts needs the problem's message or received word."""
        return not set(asked) <= set(self.code_part_names)

    def code_parts(self) -> Iterator[Part]:
        """Those of `code_part_names` that this code is small enough for."""
        for part in self._code_parts():
            if part.name in self.code_part_names:
                yield replace(part, usual=False)

    def _code_parts(self) -> Iterator[Part]:
        code, offered = self.code, set(self.code_part_names)
        if offered & set(MATRICES) and code.n <= MAX_MATRIX_LENGTH:
            yield from self.matrix_parts()
        if offered & set(STRENGTH) and self.distance:
            yield from self._strength_parts()
        if fits(code.generator):
            yield from (drawing_part(name, 4) for name in CIRCUITS)
        if offered & set(DECODER):
            yield from self._decoder_parts()

    def _strength_parts(self) -> Iterator[Part]:
        n, distance = self.code.n, self.distance
        yield Part(
            "min_distance",
            Count(n),
            distance,
            2,
            mistakes=lambda: [Mistake("generator_weight", self.code.generator.bit_count())],
        )
        yield Part(
            "detects",
            Count(n),
            distance - 1,
            0.5,
            follow=Follow(("min_distance",), lambda own: own - 1),
            mistakes=lambda: [Mistake("whole_distance", distance)],
        )
        yield Part(
            "corrects",
            Count(n),
            self.corrects,
            0.5,
            follow=Follow(("min_distance",), lambda own: (own - 1) // 2),
            mistakes=lambda: [Mistake("half_distance", distance // 2)],
        )

    def _decoder_parts(self) -> Iterator[Part]:
        code = self.code
        if code.n <= MAX_MATRIX_LENGTH:
            rows = self.syndrome_rows(code)
            yield Part(
                "syndrome_table",
                WorkedRows(code.n, code.checks, ascending=self.ascending),
                rows,
                4,
                mistakes=lambda: [
                    Mistake("table_upside_down", rows[::-1], credit=0.75),
                    Mistake("backwards", tuple(row[::-1] for row in rows), credit=0.5),
                ],
                methods=(Method(self._trace_table),),
            )
        if self.watched:
            backwards = (reciprocal(syndrome, code.checks) for syndrome in self.watched)
            mistakes = [Mistake("backwards", tuple(self.word(each, code.checks) for each in backwards))]
            yield Part(
                "meggitt_syndromes",
                Remainders(len(self.watched), code.checks, ordered=False, ascending=self.ascending),
                tuple(self.word(syndrome, code.checks) for syndrome in self.watched),
                2,
                mistakes=lambda: mistakes,
            )
        if self._has_decoder and fits_unfolded(code.generator):
            yield drawing_part("draw_decoder", 4)

    def syndrome_rows(self, code: CyclicCode) -> Rows:
        """The syndrome of each single error, from the leftmost bit of a word."""
        rows = tuple(self.word(syndrome, code.checks) for syndrome in single_syndromes(code))
        return rows if self.ascending else rows[::-1]

    def _trace_table(self, rows: Sequence[str]) -> Trace | None:
        code = self.code
        own = [self.value(row) for row in (rows if self.ascending else rows[::-1])]
        power = lone_wrong_row(own, single_syndromes(code), lambda row: shifted(code, row))
        if power is None or code.k < 3:
            return None
        return Trace([Slip("remainder", {"power": power})], code.k, chance=2.0**-code.checks)

    def second_code_answers(self, code: SeriesCode, needs_distance: bool = False) -> dict[str, Any]:
        """The second method for `code_parts`. A problem that `needs_distance` has one at any size."""
        answers: dict[str, Any] = {}
        if code.n <= MAX_MATRIX_LENGTH:
            answers["generator_matrix"] = tuple(map(code.systematic, unit_words(code.k)))
            answers["parity_check_matrix"] = code.parity_check_matrix()
            answers["syndrome_table"] = tuple(map(code.syndrome, unit_words(code.n)))
        if needs_distance or _is_quick_search(code.n, code.checks):
            distance = code.min_distance()
            corrects = max(t for t in range(distance) if 2 * t < distance)
            answers |= {"min_distance": distance, "detects": distance - 1, "corrects": corrects}
            if _are_few_watched(code.n, corrects):
                answers["meggitt_syndromes"] = code.leading_syndromes()
        return answers

    def weight_table(self) -> Table | None:
        """Every codeword but zero, with its weight; None if they are too many."""
        if self.code.k > MAX_LISTED_MESSAGE_BITS or self.code.n > MAX_MATRIX_LENGTH:
            return None
        words = sorted(
            self.word(self.code.systematic(each), self.code.n) for each in range(1, 2**self.code.k)
        )
        rows: list[list[CellLike]] = [[Mono(word), word.count("1")] for word in words]
        return side_by_side(
            ["Codeword", "Weight"], rows, 3 if self.code.n < 12 else 2 if self.code.n < 22 else 1
        )

    def _pattern_table(self, patterns: Sequence[int]) -> Table:
        """Error patterns with their syndromes."""
        code = self.code
        rows: list[list[CellLike]] = [
            [
                Math(self.poly(each)),
                Mono(self.word(each, code.n)),
                Mono(self.word(code.syndrome(each), code.checks)),
            ]
            for each in patterns
        ]
        return side_by_side(
            ["Error", "Pattern", "Syndrome"], rows, 2 if 7 < len(rows) < 16 and code.checks < 7 else 1
        )

    def single_error_table(self) -> Table:
        return self._pattern_table([self.value(word) for word in identity(self.code.n)])

    def watched_table(self) -> Table:
        return self._pattern_table(list(self.watched.values()))

    def meggitt_figure(self) -> Figure:
        code = self.code
        lone = next(iter(self.watched)) if self.corrects == 1 else None
        drawing = meggitt_circuit(code.generator, code.n, lone, feeds_back=self.is_cyclic)
        return Figure(drawing, description="Meggitt decoder: a syndrome register, a detector and a buffer")
