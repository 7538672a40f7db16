"""The matrices, codewords and minimum distance of a linear block code."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from math import comb
from typing import Any

from infoexam.extension import (
    BitMatrix,
    Bits,
    Count,
    Draw,
    Figure,
    Follow,
    Method,
    Mistake,
    Mono,
    Part,
    Table,
    Values,
    Words,
    table,
)
from infoexam.solvers.gf2_matrix import Rows, ones, span, times, transpose, weight
from infoexam.solvers.linear_code import corrects, least_weight
from infoexam.templates.block_codes._block_code_draws import (
    DISTANCE,
    MATRIX,
    MESSAGE,
    SIZES,
    draw_block_code,
    is_not_linear,
)
from infoexam.templates.block_codes._capability_parts import capability_parts
from infoexam.templates.block_codes._code_givens import (
    CODE_GIVENS,
    WORDS,
    code_source,
)
from infoexam.templates.block_codes._code_parts import FURTHER_PARTS, SIZE_PARTS
from infoexam.templates.block_codes._matrix_judges import basis_judge, has_shape, transposed
from infoexam.templates.block_codes._matrix_methods import encoding_methods, other_matrix, reduction_method
from infoexam.templates.block_codes._matrix_template import (
    MatrixCode,
    check_length,
    folded,
    identity_bar,
)
from infoexam.templates.block_codes._second_method import (
    capability,
    code_answers,
    nearest,
    weight_answers,
    word_list_answers,
)
from infoexam.templates.block_codes._size_parts import size_parts
from infoexam.templates.block_codes._weight_parts import distribution_part, perfect_part
from infoexam.templates.block_codes._word_list import WordList

MAX_LISTED_BITS = 8  # of a message, for the code book to be a part
MAX_TABULATED_BITS = 6
MAX_FIGURE_WIDTH = 200
# Why a row that does not belong to each matrix is wrong.
_OUTSIDE = {"generator_matrix": "not_codeword", "parity_check_matrix": "not_check"}


class BlockCode(MatrixCode):
    """Find a code's matrices, its codewords, its distance and the errors that it withstands."""

    id = "block-code"
    title = "Linear block codes"
    position = 20
    marks = 10
    givens = (*CODE_GIVENS, MESSAGE)
    options = (SIZES.n, SIZES.k, MATRIX, DISTANCE)
    part_names = (
        *SIZE_PARTS,
        "linear",
        "generator_matrix",
        "parity_check_matrix",
        "codeword",
        "codewords",
        "min_distance",
        "detects",
        "corrects",
        "weight_distribution",
        "perfect",
        *FURTHER_PARTS,
    )

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        return draw_block_code(draw)

    def solve(self, given: Values) -> None:
        self.listing = WordList.of(WORDS, given[WORDS]) if code_source(given) is WORDS else None
        self.is_linear = not is_not_linear(given)
        if not self.is_linear:
            if MESSAGE in given:
                raise MESSAGE.error(
                    "cannot be encoded, since the words do not form a linear code; leave it out"
                )
            return
        self.read_code(given)
        self.message = check_length(MESSAGE, given[MESSAGE], self.code.k) if MESSAGE in given else ""

    def make_parts(self) -> Iterator[Part]:
        if self.listing and not self.is_linear:
            yield from self.listing.parts(usual=True)
            yield from self.listing.distance_parts()
            return
        code = self.code
        n, k = code.n, code.k
        *sizes, rate = size_parts(n, k)
        yield from sizes
        if self.listing:
            yield self.listing.linear_part()
        yield from self._matrix_parts()
        yield rate
        yield from self._word_parts()
        yield Part(
            "min_distance",
            Count(n),
            code.min_distance,
            1.5,
            guessable=True,
            follow=Follow(("codewords",), least_weight) if self._lists_codewords else None,
            mistakes=lambda: [
                Mistake("zero_word", 0, attempt=False),
                Mistake("lightest_row", least_weight(code.generator)),
            ],
        )
        yield from capability_parts(code.min_distance, n, 0.25)
        if k <= MAX_TABULATED_BITS:
            yield distribution_part(code, self._lists_codewords)
        yield perfect_part(code)
        yield from self.further_parts(own_checks=not self.has_checks)

    @property
    def _lists_codewords(self) -> bool:
        return self.code.k <= MAX_LISTED_BITS and not self.stated_words

    def _matrix_parts(self) -> list[Part]:
        """The matrices that are not given. If neither is, the second follows from the first."""
        code = self.code
        parts = []
        if not self.has_generator:
            parts.append(
                self._matrix_part("generator_matrix", code.generator, code.checks, code.message_first)
            )
        if not self.has_checks:
            parts.append(
                self._matrix_part("parity_check_matrix", code.checks, code.generator, not code.message_first)
            )
        if len(parts) < 2:
            return parts
        first, second = reversed(parts) if self.starts_from_checks else parts
        follow = Follow((first.name,), lambda own: basis_judge(other_matrix(own), _OUTSIDE[second.name]))
        return [replace(first, weight=2.5, methods=()), replace(second, weight=2.5, follow=follow)]

    def _matrix_part(self, name: str, right: Rows, other: Rows, identity_left: bool) -> Part:
        return Part(
            name,
            BitMatrix(len(right), self.code.n, free_bits=len(other), bar=identity_bar(right, identity_left)),
            right,
            5,
            judge=basis_judge(right, _OUTSIDE[name]),
            mistakes=lambda: self._matrix_mistakes(right, other, identity_left),
            methods=self._reduction_methods(other),
        )

    def _word_parts(self) -> Iterator[Part]:
        code = self.code
        if self.message:
            yield Part(
                "codeword",
                Bits(code.n, free_bits=code.n - code.k if code.is_systematic else None),
                code.encode(self.message),
                3,
                follow=self._from_own_generator(lambda rows: times(self.message, rows)),
                mistakes=self._codeword_mistakes,
                methods=encoding_methods(self.message, code, own_generator=not self.has_generator),
            )
        if self._lists_codewords:
            yield Part(
                "codewords",
                Words(2**code.k, code.n, free_bits=code.n - code.k),
                code.codewords,
                5,
                usual=not self.message and code.k <= MAX_TABULATED_BITS,
                follow=self._from_own_generator(span),
                mistakes=self._code_book_mistakes,
            )

    def _from_own_generator(self, compute: Callable[[Rows], Any]) -> Follow | None:
        """How a part follows from the student's G, if they had to find one."""
        if self.has_generator:
            return None

        def from_usable(rows: Rows) -> Any:
            return compute(rows) if has_shape(rows, self.code.k, self.code.n) else None

        return Follow(("generator_matrix",), from_usable)

    def _reduction_methods(self, given: Rows) -> tuple[Method, ...]:
        return (reduction_method(given, other_matrix),) if self.code.reduction.steps else ()

    def _matrix_mistakes(self, right: Rows, given: Rows, identity_left: bool) -> Iterator[Mistake]:
        is_printed = self.has_generator or self.has_checks
        yield Mistake("copied_matrix" if is_printed else "other_matrix", given, attempt=False)
        if right == self.code.checks and (rows := self.unreduced_checks()):
            yield Mistake("unreduced", rows, attempt=False)
        yield transposed(right)
        if self.code.in_standard_form:
            yield Mistake("wrong_side", self.on_other_side(right, identity_left), credit=0.5)
        if right == self.code.checks and (rows := self.untransposed_checks()):
            yield Mistake("untransposed_parity", rows, credit=0.25)

    def _codeword_mistakes(self) -> Iterator[Mistake]:
        code = self.code
        if identity_bar(code.generator, code.message_first):
            padded = self.message.ljust if code.message_first else self.message.rjust
            yield Mistake("no_checks", padded(code.n, "0"), attempt=False)
            rows = self.on_other_side(code.generator, code.message_first)
            yield Mistake("wrong_side", times(self.message, rows), credit=0.5)
        picked = [code.generator[row] for row in ones(self.message)]
        if picked:
            ones_never_cancelled = "".join(map(max, transpose(picked)))
            yield Mistake("no_modulo", ones_never_cancelled)
        yield Mistake("message_reversed", code.encode(self.message[::-1]), credit=0.25)

    def _code_book_mistakes(self) -> Iterator[Mistake]:
        book = sorted(self.code.codewords)
        other_order = span(self.code.generator[::-1])
        yield Mistake("other_order", other_order, lambda words: sorted(words) == book, credit=0.75)

    def second_method(self) -> Mapping[str, Any]:
        given = self.parsed_givens()
        of_words = word_list_answers(given[WORDS]) if WORDS in given else {}
        if of_words and not of_words["linear"]:
            return of_words
        code = self.searched()
        zero, *others = code.book.values()
        strength = capability([zero, nearest(zero, others)[0]])
        return (
            of_words
            | code_answers(code)
            | strength
            | weight_answers(code, strength["corrects"])
            | {
                "generator_matrix": code.generator,
                "parity_check_matrix": code.checks,
                "codeword": code.book.get(given.get(MESSAGE) or ""),
                "codewords": tuple(code.book.values()),
            }
        )

    def effort(self) -> int:
        if self.listing and not self.is_linear:
            return self.listing.effort
        return self.derivation_effort + (self.code.n << self.code.k)

    def sphere(self) -> list[int]:
        """How many patterns there are of each weight that the code is sure to correct."""
        return [comb(self.code.n, errors) for errors in range(corrects(self.code.min_distance) + 1)]

    def weight_table(self) -> Table:
        """Each weight that occurs, with its number of codewords."""
        counts = {ones: count for ones, count in enumerate(self.parts["weight_distribution"].answer) if count}
        return table(["Weight", *counts], [["Codewords", *counts.values()]])

    def equations(self) -> list[tuple[int, tuple[int, ...]]]:
        """Each bit that is not just a message bit in its place, with the message bits that add up to it."""
        columns = transpose(self.code.generator)
        return [(place, ones(columns[place])) for place in self.circuits.worked_places]

    def encoder(self) -> Figure | None:
        """The encoder circuit, or None if it is too wide for the page."""
        figure = self.circuits.encoder()
        return figure if figure.drawing.width <= MAX_FIGURE_WIDTH else None

    def code_table(self) -> Table | None:
        """Each message with its codeword and weight, or None if there are too many."""
        code = self.code
        if code.k > MAX_TABULATED_BITS:
            return None
        rows: list[list[Any]] = [
            [Mono(f"{message:0{code.k}b}"), self.spaced(word), weight(word)]
            for message, word in enumerate(code.codewords)
        ]
        return folded(["Message", "Codeword", "Weight"], rows, 2 if code.k > 2 and code.n <= 20 else 1)
