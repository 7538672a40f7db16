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
from infoexam.templates.block_codes._matrix_judges import syndrome_list_mistakes, syndromes_judge
from infoexam.templates.block_codes._matrix_methods import other_matrix, reduction_method
from infoexam.templates.block_codes._matrix_template import CHECKS, EITHER_GENERATOR, MatrixCode, folded
from infoexam.templates.block_codes._second_method import inner_products, searched_code, words_of_weight

SIZES = CodeSizes.of((9, 4), (10, 5), (10, 5))
MATRIX = matrix_option("parity-check", "generator", "non-systematic")


class SyndromeTable(MatrixCode):
    """From G or H, list the syndromes of the single errors, from the left."""

    id = "syndrome-table"
    title = "Syndrome tables"
    position = 40
    marks = 4
    givens = (EITHER_GENERATOR, CHECKS)
    options = (SIZES.n, SIZES.k, MATRIX)
    part_names = ("syndromes",)

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        n, k = SIZES.drawn(draw, 3)
        posed = fixed_code(draw) or posed_as(draw, draw_code(draw, n, k, 3), draw.pick(MATRIX))
        return posed.given if posed else None

    def solve(self, given: Values) -> None:
        self.read_code(given)
        self.syndromes = self.code.single_syndromes

    def make_parts(self) -> Iterator[Part]:
        checks = len(self.code.checks)
        kind = Words(self.code.n, checks, optional_start=("0" * checks,))
        reduction = reduction_method(self.code.generator, lambda own: other_matrix(transpose(own)))
        yield Part(
            "syndromes",
            kind,
            self.syndromes,
            judge=syndromes_judge(self.syndromes),
            mistakes=self._mistakes,
            methods=(reduction,) if self.code.reduction.steps and not self.has_checks else (),
            guessable=True,
        )

    def _mistakes(self) -> Iterator[Mistake]:
        code = self.code
        if checks := self.unreduced_checks():
            yield Mistake("unreduced", transpose(checks), attempt=False)
        yield from syndrome_list_mistakes(self.syndromes)
        if not self.has_checks and code.in_standard_form:
            wrong = self.on_other_side(code.checks, not code.message_first)
            yield Mistake("wrong_side", transpose(wrong), credit=0.5)

    def second_method(self) -> Mapping[str, Any]:
        given = self.parsed_givens()
        code = searched_code(given.get(EITHER_GENERATOR), given.get(CHECKS), self.notation.message_first)
        errors = words_of_weight(1, len(code.checks[0]))
        return {"syndromes": tuple(inner_products(error, code.checks) for error in errors)}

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
