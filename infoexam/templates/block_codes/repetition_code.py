"""The matrices and syndromes of an (n, 1) repetition code, and its decoding."""

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from infoexam.extension import (
    BitMatrix,
    Bits,
    CellLike,
    Draw,
    Follow,
    Given,
    Mistake,
    Mono,
    Part,
    Size,
    Slip,
    Table,
    Values,
    Words,
    bit_words,
    single_slips,
    split_entries,
    whole,
)
from infoexam.solvers.gf2_matrix import Rows, add, flipped, times, transpose, weight, word_with
from infoexam.solvers.hamming import patterns
from infoexam.solvers.linear_code import LinearCode, corrects, distance
from infoexam.templates.block_codes._capability_parts import plain_distance_parts
from infoexam.templates.block_codes._code_draws import draw_message, size_up_to
from infoexam.templates.block_codes._code_givens import MAX_BLOCK_LENGTH
from infoexam.templates.block_codes._code_parts import FURTHER_PARTS, SIZE_PARTS
from infoexam.templates.block_codes._matrix_judges import (
    basis_judge,
    has_shape,
    syndrome_list_mistakes,
    transposed,
)
from infoexam.templates.block_codes._matrix_template import MatrixCode, folded, identity_bar
from infoexam.templates.block_codes._second_method import (
    capability,
    code_answers,
    differences,
    nearest,
    searched_code,
    words_of_weight,
)
from infoexam.templates.block_codes._size_parts import size_parts

MAX_LENGTH_FOR_PAIRS = 16
MAX_WORDS = 32
WORDS_DRAWN = 8
# For each difficulty, where the words of the dual are listed.
SHORT_LENGTHS = (3, 4, 5)

N = Given("n", "how many times the bit is sent", whole(2, MAX_BLOCK_LENGTH))
RECEIVED = Given(
    "received",
    "words to decode by a majority vote, such as 10110,00100",
    bit_words(MAX_WORDS, MAX_BLOCK_LENGTH),
    optional=True,
)
LENGTH = Size("n", "the length of a codeword (unless set, the default or one less)", (4, 6, 8), 3, 9)


def _majority(word: str) -> str:
    return "1" if 2 * weight(word) > len(word) else "0"


def _draw_received(draw: Draw, n: int) -> list[str] | None:
    """The words of a message, each with as many errors as the code corrects."""
    message = draw_message(draw.dice, WORDS_DRAWN)
    words = [add(bit * n, word_with(draw.dice.sample(range(n), corrects(n)), n)) for bit in message]
    one_copy_will_do = any(distance(copy, message) < 2 for copy in transpose(words))
    return None if draw.fussy and corrects(n) and one_copy_will_do else words


class RepetitionCode(MatrixCode):
    """For a bit that is sent n times, write G, H and the syndromes, and decode by a majority vote."""

    id = "repetition-code"
    title = "Repetition codes"
    position = 70
    marks = 8
    givens = (N, RECEIVED)
    options = (LENGTH,)
    part_names = (
        *SIZE_PARTS,
        "generator_matrix",
        "parity_check_matrix",
        "syndromes",
        "double_error_syndromes",
        "message",
        "min_distance",
        "detects",
        "corrects",
        *FURTHER_PARTS,
    )

    @classmethod
    def is_complete(cls, given: Values) -> bool:
        return N in given

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        if RECEIVED in draw.fixed:
            return {"n": str(len(draw.fixed[RECEIVED][0]))}
        if "dual" in draw.parts and N not in draw.fixed and not draw.is_set(LENGTH):
            draw = replace(draw, options={LENGTH.name: (draw.by_difficulty(*SHORT_LENGTHS),)})
        # A lecturer who fixes n has set the whole problem, unless they ask for the message.
        if "message" not in draw.parts and (draw.parts or N in draw.fixed):
            return {"n": str(size_up_to(draw, LENGTH, 2))}
        n = draw.fixed.get(N) or size_up_to(draw, LENGTH, 2)
        words = _draw_received(draw, n)
        return {"n": str(n), "received": ",".join(words)} if words else None

    @classmethod
    def identity(cls, given: Mapping[str, str]) -> Hashable:
        return given["n"], *map(_majority, split_entries(given.get("received", "")))

    def solve(self, given: Values) -> None:
        self.code = LinearCode.from_parity(["1" * (given[N] - 1)], self.notation.message_first)
        self.received = given.get(RECEIVED) or ()
        for word in self.received:
            if len(word) != self.code.n:
                raise RECEIVED.error(f"must be words of n = {self.code.n} bits, not {len(word)}")
            if 2 * weight(word) == len(word):
                raise RECEIVED.error(f"has {word}, in which the vote is tied; change one of its bits")
        self.message = "".join(map(_majority, self.received))

    def make_parts(self) -> Iterator[Part]:
        code, n = self.code, self.code.n
        yield from size_parts(n, 1)
        yield Part("generator_matrix", BitMatrix(max_rows=2, max_columns=n + 1), code.generator, 0.5)
        yield Part(
            "parity_check_matrix",
            BitMatrix(n - 1, n, bar=identity_bar(code.checks, not code.message_first)),
            code.checks,
            1.5,
            judge=basis_judge(code.checks, "not_check"),
            mistakes=lambda: [transposed(code.checks)],
        )
        yield self._syndromes_part("syndromes", 1, 1.5)
        if n <= MAX_LENGTH_FOR_PAIRS:
            yield self._syndromes_part("double_error_syndromes", 2, 2.5)
        if self.received:
            votes = single_slips(self._miscounted_votes, among=2 ** len(self.message))
            yield Part("message", Bits(len(self.message)), self.message, 2, methods=(votes,))
        yield from plain_distance_parts(n, n)
        yield from self.further_parts(own_checks=True)

    def _miscounted_votes(self) -> Iterator[tuple[str, Slip]]:
        for place in range(len(self.message)):
            yield flipped(self.message, place), Slip("vote", {"word": place + 1})

    def _syndromes_part(self, name: str, errors: int, share: float) -> Part:
        code = self.code
        right = self._syndromes(errors, code.checks)

        def mistakes() -> Iterator[Mistake]:
            other = self.on_other_side(code.checks, not code.message_first)
            yield Mistake("other_form", self._syndromes(errors, other), credit=0.5)
            yield from syndrome_list_mistakes(right)

        kind = Words(len(right), code.n - 1, optional_start=("0" * (code.n - 1),))
        follow = Follow(("parity_check_matrix",), partial(self._syndromes, errors))
        return Part(name, kind, right, share, follow=follow, mistakes=mistakes)

    def _syndromes(self, errors: int, checks: Rows) -> Rows:
        if not has_shape(checks, self.code.n - 1, self.code.n):
            raise ValueError("this is no parity-check matrix of the right size")
        rows = transpose(checks)
        return tuple(times(error, rows) for error in self.errors(errors))

    def errors(self, count: int) -> list[str]:
        """Every pattern of `count` errors, from the left."""
        return list(patterns(self.code.n, count))

    def vote_table(self) -> Table:
        """Each received word, with its ones and the bit that wins."""
        rows: list[list[CellLike]] = [[Mono(word), weight(word), _majority(word)] for word in self.received]
        return folded(["Received", "Ones", "Bit"], rows, 2 if self.code.n <= 16 else 1)

    def second_method(self) -> Mapping[str, Any]:
        """A syndrome shows which of the copies differ from the message bit."""
        given = self.parsed_givens()
        n = given[N]

        def syndrome(word: str) -> str:
            if self.notation.message_first:
                return differences(word[0] * (n - 1), word[1:])
            return differences(word[-1] * (n - 1), word[:-1])

        neighbours_agree = tuple(("0" * place + "11").ljust(n, "0") for place in range(n - 1))
        checks = tuple(map("".join, zip(*map(syndrome, words_of_weight(1, n)), strict=True)))
        code = searched_code(("1" * n,), checks, self.notation.message_first)
        return (
            code_answers(code)
            | capability(["0" * n, "1" * n])
            | {
                "generator_matrix": ("1" * n,),
                "parity_check_matrix": neighbours_agree,
                "syndromes": tuple(map(syndrome, words_of_weight(1, n))),
                "double_error_syndromes": tuple(map(syndrome, words_of_weight(2, n))),
                "message": "".join(
                    nearest(word, ["0" * n, "1" * n])[0][0] for word in given.get(RECEIVED) or ()
                ),
            }
        )

    def effort(self) -> int:
        return self.code.n**3 // 2
