"""The matrices, codewords and minimum distance of a linear block code."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Any

from infoexam.answers import BitMatrix, Bits, Count, Number, Words
from infoexam.document.inline import Mono
from infoexam.document.model import Figure, Table
from infoexam.figures.block_encoder import block_encoder
from infoexam.solvers.gf2_matrix import Rows, ones, span, times, transpose, weight
from infoexam.solvers.hamming import sure_check_bits
from infoexam.solvers.linear_code import least_weight
from infoexam.templates.authoring.draw import Draw, Size
from infoexam.templates.authoring.givens import Given, Values, bit_string
from infoexam.templates.authoring.part import Follow, Mistake, Part
from infoexam.templates.block_codes._capability import capability_parts
from infoexam.templates.block_codes._code_draws import (
    CodeSizes,
    draw_code,
    draw_message,
    fixed_code,
    matrix_option,
    presented,
)
from infoexam.templates.block_codes._judges import basis_judge, has_shape, transposed
from infoexam.templates.block_codes._matrix_code import (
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

MESSAGE = Given("message", "a message to encode", bit_string(MAX_BLOCK_LENGTH - 1), optional=True)
SIZES = CodeSizes.of((6, 3), (7, 3), (9, 4), most_k=8)
MATRIX = matrix_option("generator", "parity-check", "non-systematic")
DISTANCE = Size("min_distance", "the least minimum distance", (3, 3, 3), 2, 5)


class BlockCode(MatrixCode):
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
        distance = draw.size(DISTANCE)
        n, k = SIZES.drawn(draw, distance, k=len(draw.fixed.get(MESSAGE) or ""))
        if not draw.is_set(DISTANCE):
            # Where there is room, some codes get a distance of 4, so that 3 is no safe guess.
            roomy = n - k >= sure_check_bits(k, 4) and draw.fussy and draw.dice.below(2)
            distance = 2 if n - k < sure_check_bits(k, 3) else 4 if roomy else 3
        form = draw.pick(MATRIX)
        if "generator_matrix" in draw.parts:
            form = "parity-check"
        elif "parity_check_matrix" in draw.parts and form == "parity-check":
            form = "generator"
        drawn = fixed_code(draw) or (
            n <= MAX_BLOCK_LENGTH and presented(draw, draw_code(draw, n, k, distance), form)
        )
        if not drawn:
            return None
        code, given = drawn
        wanted = not draw.parts or "codeword" in draw.parts
        return given | ({"message": draw_message(draw.dice, code.k)} if wanted else {})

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
                4,
                judge=basis_judge(code.generator, "not_codeword"),
                mistakes=lambda: self._matrix_mistakes(code.generator, code.checks, code.message_first),
            )
        if not self.has_checks:
            yield Part(
                "parity_check_matrix",
                BitMatrix(n - k, n, free_bits=k, bar=identity_bar(code.checks, not code.message_first)),
                code.checks,
                4,
                judge=basis_judge(code.checks, "not_check"),
                mistakes=lambda: self._matrix_mistakes(code.checks, code.generator, not code.message_first),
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
            2,
            follow=Follow(("codewords",), least_weight) if k <= MAX_LISTED_BITS else None,
            mistakes=lambda: [
                Mistake("zero_word", 0, attempt=False),
                Mistake("lightest_row", least_weight(code.generator)),
            ],
        )
        yield from capability_parts(code.min_distance, n, 0.5)

    def _word_parts(self) -> Iterator[Part]:
        code, needs = self.code, () if self.has_generator else ("generator_matrix",)
        if self.message:
            yield Part(
                "codeword",
                Bits(code.n, free_bits=code.n - code.k if code.is_systematic else None),
                code.encode(self.message),
                3,
                follow=Follow(needs, lambda rows: times(self.message, self._usable(rows))) if needs else None,
                mistakes=self._codeword_mistakes,
            )
        if code.k <= MAX_LISTED_BITS:
            yield Part(
                "codewords",
                Words(2**code.k, code.n, free_bits=code.n - code.k),
                code.codewords,
                4,
                usual=not self.message and code.k <= MAX_TABULATED_BITS,
                follow=Follow(needs, lambda rows: span(self._usable(rows))) if needs else None,
                mistakes=self._code_book_mistakes,
            )

    def _usable(self, rows: Rows) -> Rows:
        if not has_shape(rows, self.code.k, self.code.n):
            raise ValueError("this is no generator matrix of the right size")
        return rows

    def _matrix_mistakes(self, right: Rows, given: Rows, identity_left: bool) -> Iterator[Mistake]:
        yield Mistake("copied_matrix", given, attempt=False)
        yield transposed(right)
        if self.code.in_standard_form:
            yield Mistake("wrong_side", self.on_other_side(right, identity_left), credit=0.5)
        if self.has_generator and (rows := self.untransposed_checks()):
            yield Mistake("untransposed_parity", rows, credit=0.25)

    def _codeword_mistakes(self) -> Iterator[Mistake]:
        code = self.code
        if identity_bar(code.generator, code.message_first):
            rows = self.on_other_side(code.generator, code.message_first)
            yield Mistake("wrong_side", times(self.message, rows), credit=0.5)
        picked = [code.generator[row] for row in ones(self.message)]
        if picked:
            yield Mistake("no_modulo", "".join(map(max, transpose(picked))))
        yield Mistake("message_reversed", code.encode(self.message[::-1]), credit=0.25)

    def _code_book_mistakes(self) -> Iterator[Mistake]:
        book = sorted(self.code.codewords)
        other_order = span(self.code.generator[::-1])
        yield Mistake("other_order", other_order, lambda words: sorted(words) == book, credit=0.75)

    def second_method(self) -> Mapping[str, Any]:
        given = Values(self.givens, self.given, self.notation)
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
        letters = self.notation.message_letter.lower(), self.notation.codeword_letter.lower()
        drawing = block_encoder(self.code.generator, *letters)
        if drawing.width > MAX_FIGURE_WIDTH:
            return None
        return Figure(drawing, description="Encoder circuit of the block code")

    def code_table(self) -> Table | None:
        code = self.code
        if code.k > MAX_TABULATED_BITS:
            return None
        rows: list[list[Any]] = [
            [Mono(f"{message:0{code.k}b}"), self.spaced(word), weight(word)]
            for message, word in enumerate(code.codewords)
        ]
        return folded(["Message", "Codeword", "Weight"], rows, 2 if code.k > 2 and code.n <= 20 else 1)
