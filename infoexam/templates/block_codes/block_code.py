"""The matrices, codewords and minimum distance of a linear block code."""

from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from typing import Any

from infoexam.extension import (
    BitMatrix,
    Bits,
    Count,
    Dice,
    Draw,
    Figure,
    Follow,
    Given,
    Method,
    Mistake,
    Mono,
    Number,
    Part,
    Size,
    Table,
    Values,
    Words,
    bit_string,
)
from infoexam.figures.block_encoder import block_encoder
from infoexam.solvers.gf2_matrix import Rows, ones, span, times, transpose, weight
from infoexam.solvers.linear_code import LinearCode, least_weight
from infoexam.templates.block_codes._capability_parts import capability_parts
from infoexam.templates.block_codes._code_draws import (
    CodeSizes,
    PosedCode,
    draw_code,
    draw_message,
    fixed_code,
    matrix_option,
    posed_as,
)
from infoexam.templates.block_codes._distance_draws import draw_least_distance, draw_with_any_distance
from infoexam.templates.block_codes._matrix_judges import basis_judge, has_shape, transposed
from infoexam.templates.block_codes._matrix_methods import encoding_methods, other_matrix, reduction_method
from infoexam.templates.block_codes._matrix_template import (
    CHECKS,
    EITHER_GENERATOR,
    MAX_BLOCK_LENGTH,
    MatrixCode,
    check_length,
    folded,
    identity_bar,
)
from infoexam.templates.block_codes._second_method import capability, searched_code

MAX_LISTED_BITS = 8  # of a message, for the code book to be a part
MAX_TABULATED_BITS = 6
MAX_FIGURE_WIDTH = 200
MESSAGES_TRIED = 4

MESSAGE = Given("message", "a message to encode", bit_string(MAX_BLOCK_LENGTH - 1), optional=True)
SIZES = CodeSizes.of((9, 3), (10, 4), (10, 4), most_k=8)
MATRIX = matrix_option("generator", "parity-check", "non-systematic")
DISTANCE = Size("min_distance", "the least minimum distance", (3, 3, 3), 2, 5)


def _draw_form(draw: Draw) -> str:
    """Which matrix to give: never one that the question asks for."""
    form = draw.pick(MATRIX)
    if "generator_matrix" in draw.parts:
        return "parity-check"
    if "parity_check_matrix" in draw.parts and form == "parity-check":
        return "generator"
    return form


def _draw_posed(draw: Draw) -> PosedCode | None:
    form, distance = _draw_form(draw), draw.size(DISTANCE)
    n, k = SIZES.drawn(draw, distance, k=len(draw.fixed.get(MESSAGE) or ""))
    if n > MAX_BLOCK_LENGTH:
        return None
    if not draw.is_set(DISTANCE):
        if draw.fussy and not SIZES.is_set(draw) and MESSAGE not in draw.fixed:
            return draw_with_any_distance(draw, n, k, form)
        distance = draw_least_distance(draw, n, k)
    return posed_as(draw, draw_code(draw, n, k, distance), form)


def _draw_message(dice: Dice, code: LinearCode) -> str:
    """Of a few messages, the first whose check bits are more than a slip from all zeros."""
    messages = [draw_message(dice, code.k) for _ in range(MESSAGES_TRIED)]
    return max(messages, key=lambda message: weight(code.encode(message)) - weight(message) >= 2)


class BlockCode(MatrixCode):
    """From G or H, find the other matrix, the codewords, the distance and the errors that it withstands."""

    id = "block-code"
    title = "Linear block codes"
    position = 20
    marks = 10
    givens = (EITHER_GENERATOR, CHECKS, MESSAGE)
    options = (SIZES.n, SIZES.k, MATRIX, DISTANCE)
    part_names = (
        "generator_matrix",
        "parity_check_matrix",
        "rate",
        "codeword",
        "codewords",
        "min_distance",
        "detects",
        "corrects",
    )

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        posed = fixed_code(draw) or _draw_posed(draw)
        if posed is None:
            return None
        if draw.parts and "codeword" not in draw.parts:
            return posed.given
        return posed.given | {"message": _draw_message(draw.dice, posed.code)}

    def solve(self, given: Values) -> None:
        self.read_code(given)
        self.message = check_length(MESSAGE, given[MESSAGE], self.code.k) if MESSAGE in given else ""

    def make_parts(self) -> Iterator[Part]:
        code = self.code
        n, k = code.n, code.k
        if not self.has_generator:
            yield Part(
                "generator_matrix",
                BitMatrix(k, n, free_bits=n - k, bar=identity_bar(code.generator, code.message_first)),
                code.generator,
                5,
                judge=basis_judge(code.generator, "not_codeword"),
                mistakes=lambda: self._matrix_mistakes(code.generator, code.checks, code.message_first),
                methods=self._reduction_methods(code.checks),
            )
        if not self.has_checks:
            yield Part(
                "parity_check_matrix",
                BitMatrix(n - k, n, free_bits=k, bar=identity_bar(code.checks, not code.message_first)),
                code.checks,
                5,
                judge=basis_judge(code.checks, "not_check"),
                mistakes=lambda: self._matrix_mistakes(code.checks, code.generator, not code.message_first),
                methods=self._reduction_methods(code.generator),
            )
        yield Part(
            "rate",
            Number(ratio=True),
            Fraction(k, n),
            0.5,
            usual=False,
            mistakes=lambda: [Mistake("inverted_rate", n / k), Mistake("check_share", 1 - k / n)],
        )
        yield from self._word_parts()
        yield Part(
            "min_distance",
            Count(n),
            code.min_distance,
            1.5,
            guessable=True,
            follow=Follow(("codewords",), least_weight) if k <= MAX_LISTED_BITS else None,
            mistakes=lambda: [
                Mistake("zero_word", 0, attempt=False),
                Mistake("lightest_row", least_weight(code.generator)),
            ],
        )
        yield from capability_parts(code.min_distance, n, 0.25)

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
        if code.k <= MAX_LISTED_BITS:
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
        yield Mistake("copied_matrix", given, attempt=False)
        if rows := self.unreduced_checks():
            yield Mistake("unreduced", rows, attempt=False)
        yield transposed(right)
        if self.code.in_standard_form:
            yield Mistake("wrong_side", self.on_other_side(right, identity_left), credit=0.5)
        if self.has_generator and (rows := self.untransposed_checks()):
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
        code = searched_code(given.get(EITHER_GENERATOR), given.get(CHECKS), self.notation.message_first)
        return capability(code.book.values()) | {
            "generator_matrix": code.generator,
            "parity_check_matrix": code.checks,
            "rate": 1 - len(code.checks) / len(code.checks[0]),
            "codeword": code.book.get(given.get(MESSAGE) or ""),
            "codewords": tuple(code.book.values()),
        }

    def effort(self) -> int:
        return self.derivation_effort + (self.code.n << self.code.k)

    def equations(self) -> list[tuple[int, tuple[int, ...]]]:
        """Each bit that is not just a message bit in its place, with the message bits that add up to it."""
        columns = transpose(self.code.generator)
        places = self.code.check_places if self.code.is_systematic else range(self.code.n)
        return [(place, ones(columns[place])) for place in places]

    def encoder(self) -> Figure | None:
        """The encoder circuit, or None if it is too wide for the page."""
        letters = self.notation.message_letter.lower(), self.notation.codeword_letter.lower()
        drawing = block_encoder(self.code.generator, *letters)
        if drawing.width > MAX_FIGURE_WIDTH:
            return None
        return Figure(drawing, description="Encoder circuit of the block code")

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
