"""The shortest code that corrects one error in a message of k bits."""

from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any

from infoexam.extension import (
    RIGHT,
    BitMatrix,
    Bits,
    CellLike,
    Count,
    Draw,
    Follow,
    Given,
    Judge,
    Math,
    Mistake,
    Part,
    Size,
    Table,
    Values,
    Verdict,
    bit_string,
    table,
    whole,
)
from infoexam.solvers.gf2_matrix import Rows, rank, span, times, transpose
from infoexam.solvers.hamming import hamming_parity, least_check_bits
from infoexam.solvers.linear_code import LinearCode
from infoexam.templates.block_codes._code_draws import draw_message, size_up_to
from infoexam.templates.block_codes._code_parts import (
    DRAWINGS,
    MAX_LENGTH_FOR_SUMS,
    dual_part,
    from_checks,
    syndrome_equations_part,
)
from infoexam.templates.block_codes._matrix_judges import basis_judge, has_shape
from infoexam.templates.block_codes._matrix_methods import encoding_methods
from infoexam.templates.block_codes._matrix_template import MatrixCode, identity_bar
from infoexam.templates.block_codes._second_method import (
    code_book,
    data_positions,
    inner_products,
    words_of_weight,
)
from infoexam.templates.block_codes._size_parts import rate_part

MAX_MESSAGE_BITS = 1_000_000
MAX_BITS_FOR_MATRICES = 32
MAX_BITS_DRAWN = 11

K = Given("k", "the length of a message", whole(1, MAX_MESSAGE_BITS))
MESSAGE = Given("message", "a message to encode", bit_string(MAX_BITS_FOR_MATRICES), optional=True)
MESSAGE_BITS = Size(
    "k", "the length of a message (unless set, the default or up to two less)", (4, 9, 12), 2, 16
)


def _design_verdict(checks: Rows, least: int) -> Verdict:
    """Each column of H that is zero, or repeats another, is a single error that goes uncorrected."""
    columns = transpose(checks)
    faults = len(columns) - len({column for column in columns if "1" in column})
    if not faults:
        return RIGHT if len(columns) == least else Verdict(0.5, "too_long", near=True)
    # In a short code, rows picked at random would come as close.
    slip = faults == 1 and len(columns) == least
    return Verdict(0.5 if slip and least >= 10 else 0, "distance_below_3", near=slip)


class HammingDesign(MatrixCode):
    """Find the least n that corrects one error in k bits, any G and H of such a code, and a codeword."""

    id = "hamming-design"
    title = "Designing a Hamming code"
    position = 80
    marks = 8
    givens = (K, MESSAGE)
    options = (MESSAGE_BITS,)
    part_names = (
        "n",
        "rate",
        "generator_matrix",
        "parity_check_matrix",
        "codeword",
        "syndrome_equations",
        "dual",
        *DRAWINGS,
    )

    @classmethod
    def is_complete(cls, given: Values) -> bool:
        return K in given

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        if MESSAGE in draw.fixed:
            return {"k": str(len(draw.fixed[MESSAGE]))}
        k = draw.fixed.get(K) or size_up_to(draw, MESSAGE_BITS, 3)
        if K not in draw.fixed and not draw.is_set(MESSAGE_BITS) and {"dual", *DRAWINGS} & set(draw.parts):
            k = min(k, MAX_BITS_DRAWN)
        # A lecturer who fixes k has set the whole problem, unless they ask for the codeword.
        is_encoded = "codeword" in draw.parts or not (draw.parts or K in draw.fixed)
        if is_encoded and k <= MAX_BITS_FOR_MATRICES:
            return {"k": str(k), "message": draw_message(draw.dice, k)}
        return {"k": str(k)}

    def solve(self, given: Values) -> None:
        self.k = given[K]
        self.n = self.k + least_check_bits(self.k)
        self.message = given.get(MESSAGE) or ""
        if self.message and len(self.message) != self.k:
            raise MESSAGE.error(f"must have k = {self.k} bits, not {len(self.message)}")
        if self.k <= MAX_BITS_FOR_MATRICES:
            self.code = LinearCode.from_parity(hamming_parity(self.k), self.notation.message_first)

    def make_parts(self) -> Iterator[Part]:
        n, k = self.n, self.k
        most_checks = k.bit_length() + 2
        yield Part(
            "n",
            Count(k + most_checks, bound="least"),
            n,
            1.5,
            mistakes=lambda: [
                Mistake("check_bits_only", n - k, credit=0.5),
                Mistake("checks_unprotected", k + k.bit_length()),
                Mistake("full_length", 2 ** (n - k) - 1, credit=0.25),
            ],
        )
        yield rate_part(n, k, Follow(("n",), lambda own: k / own if own > k else None))
        if k > MAX_BITS_FOR_MATRICES:
            return
        code, first = self.code, self.code.message_first
        yield Part(
            "generator_matrix",
            BitMatrix(k, max_columns=k + most_checks, bar=identity_bar(code.generator, first)),
            code.generator,
            2.5,
            judge=partial(self._judge_generator, n),
            follow=Follow(("n",), lambda own: partial(self._judge_generator, own)),
        )
        yield Part(
            "parity_check_matrix",
            BitMatrix(
                max_rows=most_checks, max_columns=k + most_checks, bar=identity_bar(code.checks, not first)
            ),
            code.checks,
            2,
            judge=self._judge_checks,
            follow=Follow(("generator_matrix",), self._agreeing_with, binding=True),
            mistakes=self._checks_mistakes,
        )
        if self.message:
            yield Part(
                "codeword",
                Bits(max_length=k + most_checks, free_bits=n - k),
                code.encode(self.message),
                2,
                follow=Follow(("generator_matrix",), partial(times, self.message), binding=True),
                methods=encoding_methods(self.message, code, own_generator=True),
            )
        if n <= MAX_LENGTH_FOR_SUMS:
            yield syndrome_equations_part(self.circuits, from_checks(code, tuple, binding=True))
            yield dual_part(code.checks, code.generator, from_checks(code, span, binding=True))
        yield from self.circuits.parts()

    def _fault_in(self, rows: Rows, count: int) -> Verdict | None:
        """Why a matrix cannot be a basis of `count` rows, or None if it can."""
        if not self.k < len(rows[0]) <= 3 * self.n or not has_shape(rows, count, len(rows[0])):
            return Verdict(0, "design_size")
        return Verdict(0, "dependent_rows") if rank(rows) < count else None

    def _judge_generator(self, n: int, rows: Rows) -> Verdict:
        return self._fault_in(rows, self.k) or _design_verdict(LinearCode.from_generator(rows).checks, n)

    def _judge_checks(self, rows: Rows) -> Verdict:
        return self._fault_in(rows, len(rows[0]) - self.k) or _design_verdict(rows, self.n)

    def _agreeing_with(self, generator: Rows) -> Judge | None:
        """A judge of H that goes by the student's own G."""
        if self._fault_in(generator, self.k):
            return None
        return basis_judge(LinearCode.from_generator(generator).checks, "not_check")

    def _checks_mistakes(self) -> Iterator[Mistake]:
        def is_a_design(rows: Rows) -> bool:
            return self._judge_checks(rows).score == 1

        def is_transposed(rows: Rows) -> bool:
            return has_shape(rows, self.n, self.n - self.k) and is_a_design(transpose(rows))

        yield Mistake("transposed", transpose(self.code.checks), is_transposed, credit=0.5)
        yield Mistake("another_code", self.code.checks, is_a_design, credit=0.25)

    def second_method(self) -> Mapping[str, Any]:
        """Hamming's layout gives n. Each message bit then takes a syndrome that no check bit has."""
        given = self.parsed_givens()
        k = given[K]
        n = data_positions(k)[-1]
        answers: dict[str, Any] = {"n": n, "rate": 1 - n.bit_length() / n}
        if k > MAX_BITS_FOR_MATRICES:
            return answers
        syndromes = []
        for weight in range(2, n - k + 1):
            syndromes += words_of_weight(weight, n - k)
        of_message, of_checks = syndromes[:k], words_of_weight(1, n - k)
        # A row of G has the check bits that cancel its message bit's syndrome.
        pairs = zip(words_of_weight(1, k), of_message, strict=True)
        if self.notation.message_first:
            generator = tuple(unit + checks for unit, checks in pairs)
            columns = of_message + of_checks
        else:
            generator = tuple(checks + unit for unit, checks in pairs)
            columns = of_checks + of_message
        rows = tuple(map("".join, zip(*columns, strict=True)))
        answers |= {"generator_matrix": generator, "parity_check_matrix": rows}
        if n <= MAX_LENGTH_FOR_SUMS:
            answers |= {"syndrome_equations": rows, "dual": tuple(code_book(rows).values())}
        if MESSAGE in given:
            answers["codeword"] = inner_products(given[MESSAGE], map("".join, zip(*generator, strict=True)))
        return answers

    def effort(self) -> int:
        return self.n**2

    def trials(self) -> Table:
        """The last few values of r, up to the first that will do."""
        tried = range(max(1, self.n - self.k - 2), self.n - self.k + 1)
        rows: list[list[CellLike]] = [
            [r, self.k + r, 2**r - 1, "yes" if 2**r > self.k + r else "no"] for r in tried
        ]
        return table([Math("r"), Math("n = k + r"), Math("2^r - 1"), "Enough syndromes?"], rows)
