"""The syndrome of each single error."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

from infoexam.extension import Draw, Mistake, Mono, Part, Table, Values, Words
from infoexam.solvers.gf2_matrix import identity, transpose
from infoexam.templates.block_codes._code_draws import (
    CodeSizes,
    draw_code,
    fixed_code,
    matrix_option,
    posed_as,
)
from infoexam.templates.block_codes._code_givens import CODE_GIVENS
from infoexam.templates.block_codes._code_parts import FURTHER_PARTS, SIZE_PARTS
from infoexam.templates.block_codes._matrix_judges import syndrome_list_mistakes, syndromes_judge
from infoexam.templates.block_codes._matrix_methods import other_matrix, reduction_method
from infoexam.templates.block_codes._matrix_template import MatrixCode, folded
from infoexam.templates.block_codes._second_method import (
    code_answers,
    inner_products,
    words_of_weight,
)
from infoexam.templates.block_codes._size_parts import size_parts

SIZES = CodeSizes.of((9, 4), (10, 5), (10, 5))
MATRIX = matrix_option("parity-check", "generator", "non-systematic")


class SyndromeTable(MatrixCode):
    """List the syndromes of the single errors, from the left."""

    id = "syndrome-table"
    title = "Syndrome tables"
    position = 40
    marks = 4
    givens = CODE_GIVENS
    options = (SIZES.n, SIZES.k, MATRIX)
    part_names = (*SIZE_PARTS, "syndromes", *FURTHER_PARTS)

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        n, k = SIZES.drawn(draw, 3)
        posed = fixed_code(draw) or posed_as(draw, draw_code(draw, n, k, 3), draw.pick(MATRIX))
        return posed.given if posed else None

    def solve(self, given: Values) -> None:
        self.read_code(given)
        self.syndromes = self.code.single_syndromes

    def make_parts(self) -> Iterator[Part]:
        yield from size_parts(self.code.n, self.code.k)
        checks = len(self.code.checks)
        kind = Words(self.code.n, checks, optional_start=("0" * checks,))
        reduction = reduction_method(self.code.generator, lambda own: other_matrix(transpose(own)))
        yield Part(
            "syndromes",
            kind,
            self.syndromes,
            judge=syndromes_judge(self.syndromes),
            mistakes=self._mistakes,
            methods=(reduction,) if self.code.reduction.steps and not self.starts_from_checks else (),
            guessable=True,
        )
        yield from self.further_parts()

    def _mistakes(self) -> Iterator[Mistake]:
        code = self.code
        if checks := self.unreduced_checks():
            yield Mistake("unreduced", transpose(checks), attempt=False)
        yield from syndrome_list_mistakes(self.syndromes)
        if not self.starts_from_checks and code.in_standard_form:
            wrong = self.on_other_side(code.checks, not code.message_first)
            yield Mistake("wrong_side", transpose(wrong), credit=0.5)

    def second_method(self) -> Mapping[str, Any]:
        code = self.searched()
        errors = words_of_weight(1, len(code.checks[0]))
        return code_answers(code) | {
            "syndromes": tuple(inner_products(error, code.checks) for error in errors)
        }

    def effort(self) -> int:
        return self.derivation_effort + self.code.n

    def single_errors(self) -> Table:
        pairs = enumerate(zip(identity(self.code.n), self.syndromes, strict=True), 1)
        rows: list[list[Any]] = [[place, Mono(error), Mono(syndrome)] for place, (error, syndrome) in pairs]
        return folded(["Wrong bit", "Error pattern", "Syndrome"], rows, 2 if 9 < self.code.n <= 16 else 1)

    def unseen(self) -> list[int]:
        """The places at which an error leaves the syndrome zero."""
        return [place for place, syndrome in enumerate(self.syndromes) if "1" not in syndrome]

    def confused(self) -> list[list[int]]:
        """Groups of places that share a nonzero syndrome."""
        groups = defaultdict(list)
        for place, syndrome in enumerate(self.syndromes):
            groups[syndrome].append(place)
        return [places for syndrome, places in groups.items() if "1" in syndrome and len(places) > 1]
