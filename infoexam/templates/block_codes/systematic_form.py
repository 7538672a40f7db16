"""Row operations that bring a generator matrix to systematic form."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from itertools import product
from typing import Any

from infoexam.extension import (
    RIGHT,
    BitMatrix,
    Draw,
    Follow,
    Mistake,
    Part,
    Pick,
    Size,
    Tolerance,
    Values,
    Verdict,
)
from infoexam.solvers.code_equivalence import are_equivalent
from infoexam.solvers.gf2_matrix import Rows, columns_at, dual, identity, rank, row_reduce, swapped_columns
from infoexam.solvers.linear_code import LinearCode, distance, end_places
from infoexam.templates.block_codes._circuits import Circuits
from infoexam.templates.block_codes._code_draws import CodeSizes, draw_code, scrambled
from infoexam.templates.block_codes._code_givens import CHECKS, CODE_GIVENS, GENERATOR, code_source
from infoexam.templates.block_codes._code_parts import FURTHER_PARTS, SIZE_PARTS, further_parts
from infoexam.templates.block_codes._matrix_judges import basis_judge, has_shape, overwritten, transposed
from infoexam.templates.block_codes._matrix_methods import other_matrix, reduction_method
from infoexam.templates.block_codes._matrix_template import MatrixCode, identity_bar
from infoexam.templates.block_codes._second_method import (
    code_answers,
    code_book,
    has_identity_on_left,
    message_places,
    orthogonal,
    searched_code,
    with_identity,
)
from infoexam.templates.block_codes._size_parts import size_parts

SIZES = CodeSizes.of((8, 3), (9, 4), (10, 5))
ADDITIONS = Size("additions", "about how many row additions it takes", (3, 5, 8), 1, 20)
SWAP = Pick("swap", "what must be swapped on the way", ("none", "none", "rows"), ("none", "rows", "columns"))


class SystematicForm(MatrixCode):
    """Reduce G to systematic form, and write H. If columns must be swapped, any equivalent code is right."""

    id = "systematic-form"
    title = "Systematic form"
    position = 30
    marks = 6
    givens = CODE_GIVENS
    options = (SIZES.n, SIZES.k, ADDITIONS, SWAP)
    part_names = (*SIZE_PARTS, "generator_matrix", "parity_check_matrix", *FURTHER_PARTS)

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        if code_source(draw.fixed):
            return {}
        n, k = SIZES.drawn(draw, 3)
        swap = draw.pick(SWAP)
        additions = draw.size(ADDITIONS)
        code = draw_code(draw, n, k, 3 if draw.fussy else 2)
        if code is None:
            return None
        rows = scrambled(draw, code, additions, row_swap=swap == "rows")
        if rows is None:
            return None
        if swap == "columns":
            rows = swapped_columns(rows, draw.dice.choice(code.places), draw.dice.choice(code.check_places))
        work = row_reduce(rows, code.places)
        swaps_rows = any(step.from_row is not None for step in work.steps)
        if work.swaps_columns != (swap == "columns") or (swap == "rows" and not swaps_rows):
            return None
        if identity_bar(rows, not code.message_first):
            return None
        takes_usual_work = abs(work.operations - min(additions, k * (k - 1))) <= 1
        leaves_a_row_to_copy = additions >= k and set(rows) & set(work.rows)
        if draw.fussy and (leaves_a_row_to_copy or not takes_usual_work):
            return None
        return {GENERATOR.name: ",".join(rows)}

    def solve(self, given: Values) -> None:
        if GENERATOR in given and CHECKS in given:
            raise CHECKS.error("cannot go with generator_matrix here; give one of the two")
        self.read_code(given)
        self.stated = self.code
        self.original = LinearCode.from_generator(self.stated.generator, self.notation.message_first)
        first = self.original.message_first
        self.work = row_reduce(self.original.generator, end_places(self.original.k, self.original.n, first))
        self.code = LinearCode.from_generator(self.work.rows, first)

    @cached_property
    def circuits(self) -> Circuits:
        """Any given equations are for another encoder, so their names are not used."""
        return Circuits.of(self.code, self.notation)

    def make_parts(self) -> Iterator[Part]:
        code, swaps = self.code, self.work.swaps_columns
        n, k = code.n, code.k
        yield from size_parts(n, k)
        yield Part(
            "generator_matrix",
            BitMatrix(k, n, free_bits=n - k, bar=identity_bar(code.generator, code.message_first)),
            code.generator,
            2,
            usual=bool(self.work.steps) or not self.has_generator,
            judge=self._judge_generator if swaps else None,
            mistakes=self._generator_mistakes,
            methods=(reduction_method(code.generator),) if self.work.steps else (),
            guessable=True,
        )
        yield Part(
            "parity_check_matrix",
            BitMatrix(n - k, n, free_bits=k, bar=identity_bar(code.checks, not code.message_first)),
            code.checks,
            1,
            usual=not (self.has_checks and code.checks == self.stated.checks),
            judge=self._judge_checks if swaps else None,
            follow=Follow(("generator_matrix",), self._checks_from, binding=True),
            mistakes=self._checks_mistakes,
            methods=(reduction_method(code.generator, other_matrix),) if self.work.steps else (),
            guessable=True,
        )
        if not swaps:  # Otherwise each student may have another code.
            yield from further_parts(self.circuits, None, own_checks=True)

    def _checks_from(self, rows: Rows) -> Rows | None:
        """The H that is read off a student's G, even if a slip has left a stray 1 in its identity."""
        code = self.code
        if not has_shape(rows, code.k, code.n):
            return None
        strays = distance("".join(columns_at(rows, code.places)), "".join(identity(code.k)))
        return dual(rows, code.places) if strays < code.k else None

    def _is_equivalent(self, generator: Rows, checks: Rows) -> bool:
        if len(generator) <= len(checks):
            return are_equivalent(generator, self.code.generator)
        return are_equivalent(checks, self.code.checks)

    def _after_other_swaps(self) -> Iterator[Rows]:
        """The key, and what each single swap that works would have led to."""
        code = self.code
        yield code.generator
        for inner, outer in product(code.places, code.check_places):
            rows = swapped_columns(self.original.generator, inner, outer)
            if rank(columns_at(rows, code.places)) == code.k:
                yield row_reduce(rows, code.places).rows

    def _judge_generator(self, rows: Rows) -> Verdict:
        code = self.code
        in_form = has_shape(rows, code.k, code.n) and identity_bar(rows, code.message_first)
        if rows == code.generator or (in_form and self._is_equivalent(rows, dual(rows, code.places))):
            return RIGHT
        closest = max(self._after_other_swaps(), key=lambda right: len(set(right) & set(rows)))
        return BitMatrix(free_bits=code.n - code.k).compare(rows, closest, Tolerance())

    def _judge_checks(self, rows: Rows) -> Verdict:
        code = self.code
        in_form = has_shape(rows, code.n - code.k, code.n) and identity_bar(rows, not code.message_first)
        if rows == code.checks or (in_form and self._is_equivalent(dual(rows, code.check_places), rows)):
            return RIGHT
        return BitMatrix(free_bits=code.k).compare(rows, code.checks, Tolerance())

    def _generator_mistakes(self) -> Iterator[Mistake]:
        given, first = self.original.generator, self.code.message_first
        yield Mistake("copied_matrix", given, attempt=False)
        yield Mistake("overwritten", overwritten(given, first), attempt=False)
        if self.work.swaps_columns:
            yield Mistake("no_swap", self.original.reduction.rows, credit=0.5)
        other = row_reduce(given, end_places(self.code.k, self.code.n, not first))
        if not other.swaps_columns:
            yield Mistake("other_form", other.rows, credit=0.5)
        yield Mistake("wrong_side", self.on_other_side(self.code.generator, first), credit=0.5)
        if self.code.k > 1:
            rows = self.code.generator
            yield Mistake("row_order", rows[::-1], lambda typed: sorted(typed) == sorted(rows), credit=0.75)

    def _checks_mistakes(self) -> Iterator[Mistake]:
        checks, first = self.code.checks, self.code.message_first
        yield Mistake("unreduced", dual(self.original.generator, self.code.places), attempt=False)
        yield transposed(checks)
        other = row_reduce(checks, end_places(len(checks), self.code.n, first))
        if not other.swaps_columns:
            yield Mistake("other_form", other.rows, credit=0.5)
        is_basis = basis_judge(checks, "not_check")
        yield Mistake("not_in_form", checks[::-1], lambda rows: is_basis(rows).score == 1, credit=0.5)
        yield Mistake("wrong_side", self.on_other_side(checks, not first), credit=0.5)
        if rows := self.untransposed_checks():
            yield Mistake("untransposed_parity", rows, credit=0.25)

    def second_method(self) -> Mapping[str, Any]:
        """Looks for k places at which the codewords show every message, and moves them to one end."""
        rows = self.parsed_givens().get(GENERATOR) or self.searched().generator
        n, k = len(rows[0]), len(rows)
        on_left = has_identity_on_left(rows, usually=self.notation.message_first)
        codewords = code_book(rows).values()
        places = message_places(codewords, on_left)
        others = [place for place in range(n) if place not in places]
        if on_left:
            order, message_end, check_end = places + others, range(k), range(k, n)
        else:
            order, message_end, check_end = others + places, range(n - k, n), range(n - k)
        moved = []
        for word in codewords:
            moved.append("".join(word[place] for place in order))
        generator = with_identity(moved, message_end)
        return code_answers(searched_code(generator, None, on_left, message_end)) | {
            "generator_matrix": generator,
            "parity_check_matrix": with_identity(orthogonal(generator), check_end),
        }

    def effort(self) -> int:
        return self.code.n * (self.work.operations + 1)
