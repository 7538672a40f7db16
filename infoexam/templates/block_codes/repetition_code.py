"""The matrices and syndromes of an (n, 1) repetition code."""

from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any

from infoexam.extension import BitMatrix, Draw, Follow, Given, Mistake, Part, Size, Values, Words, whole
from infoexam.solvers.gf2_matrix import Rows, times, transpose
from infoexam.solvers.hamming import patterns
from infoexam.solvers.linear_code import LinearCode
from infoexam.templates.block_codes._code_draws import size_up_to
from infoexam.templates.block_codes._matrix_judges import (
    basis_judge,
    has_shape,
    syndrome_list_mistakes,
    transposed,
)
from infoexam.templates.block_codes._matrix_template import MAX_BLOCK_LENGTH, MatrixCode, identity_bar
from infoexam.templates.block_codes._second_method import differences, words_of_weight

MAX_LENGTH_FOR_PAIRS = 16

N = Given("n", "how many times the bit is sent", whole(2, MAX_BLOCK_LENGTH))
LENGTH = Size("n", "the length of a codeword (unless set, the default or one less)", (4, 6, 8), 3, 9)


class RepetitionCode(MatrixCode):
    """Write G and H for a bit that is sent n times, and the syndromes of single and double errors."""

    id = "repetition-code"
    title = "Repetition codes"
    position = 70
    marks = 8
    givens = (N,)
    options = (LENGTH,)
    part_names = ("generator_matrix", "parity_check_matrix", "syndromes", "double_error_syndromes")

    @classmethod
    def is_complete(cls, given: Values) -> bool:
        return N in given

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        return {"n": str(size_up_to(draw, LENGTH, 2))}

    def solve(self, given: Values) -> None:
        self.code = LinearCode.from_parity(["1" * (given[N] - 1)], self.notation.message_first)

    def make_parts(self) -> Iterator[Part]:
        code, n = self.code, self.code.n
        yield Part("generator_matrix", BitMatrix(max_rows=2, max_columns=n + 1), code.generator, 1)
        yield Part(
            "parity_check_matrix",
            BitMatrix(n - 1, n, bar=identity_bar(code.checks, not code.message_first)),
            code.checks,
            2,
            judge=basis_judge(code.checks, "not_check"),
            mistakes=lambda: [transposed(code.checks)],
        )
        yield self._syndromes_part("syndromes", 1, 2)
        if n <= MAX_LENGTH_FOR_PAIRS:
            yield self._syndromes_part("double_error_syndromes", 2, 3)

    def _syndromes_part(self, name: str, errors: int, weight: float) -> Part:
        code = self.code
        right = self._syndromes(errors, code.checks)

        def mistakes() -> Iterator[Mistake]:
            other = self.on_other_side(code.checks, not code.message_first)
            yield Mistake("other_form", self._syndromes(errors, other), credit=0.5)
            yield from syndrome_list_mistakes(right)

        kind = Words(len(right), code.n - 1, optional_start=("0" * (code.n - 1),))
        follow = Follow(("parity_check_matrix",), partial(self._syndromes, errors))
        return Part(name, kind, right, weight, follow=follow, mistakes=mistakes)

    def _syndromes(self, errors: int, checks: Rows) -> Rows:
        if not has_shape(checks, self.code.n - 1, self.code.n):
            raise ValueError("this is no parity-check matrix of the right size")
        rows = transpose(checks)
        return tuple(times(error, rows) for error in self.errors(errors))

    def errors(self, count: int) -> list[str]:
        """Every pattern of `count` errors, from the left."""
        return list(patterns(self.code.n, count))

    def second_method(self) -> Mapping[str, Any]:
        """A syndrome shows which of the copies differ from the message bit."""
        n = self.parsed_givens()[N]

        def syndrome(word: str) -> str:
            if self.notation.message_first:
                return differences(word[0] * (n - 1), word[1:])
            return differences(word[-1] * (n - 1), word[:-1])

        neighbours_agree = tuple(("0" * place + "11").ljust(n, "0") for place in range(n - 1))
        return {
            "generator_matrix": ("1" * n,),
            "parity_check_matrix": neighbours_agree,
            "syndromes": tuple(map(syndrome, words_of_weight(1, n))),
            "double_error_syndromes": tuple(map(syndrome, words_of_weight(2, n))),
        }

    def effort(self) -> int:
        return self.code.n**3 // 2
