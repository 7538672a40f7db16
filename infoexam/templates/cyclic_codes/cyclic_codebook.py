"""All the codewords of a cyclic code, in systematic and non-systematic form."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import product
from typing import Any

from infoexam.extension import Draw, Method, Mistake, Mono, Part, Slip, Table, Trace, Values, Words
from infoexam.solvers.gf2_matrix import ones, transpose
from infoexam.templates.cyclic_codes._code_draws import code_given, draw_any_code, sizes
from infoexam.templates.cyclic_codes._code_givens import GENERATOR, MAX_TABULATED_LENGTH, N, read_code
from infoexam.templates.cyclic_codes._row_method import wrong_sums
from infoexam.templates.cyclic_codes._second_method import SeriesCode
from infoexam.templates.cyclic_codes._side_by_side_table import side_by_side
from infoexam.templates.cyclic_codes._whole_code_template import (
    CIRCUITS,
    MATRICES,
    STRENGTH,
    WholeCodeTemplate,
)

MAX_MESSAGE_BITS = 8
MAX_DRAWN_MESSAGE_BITS = 6
SIZES = sizes(n=(7, 7, 15), k=(3, 4, 4), most_k=MAX_DRAWN_MESSAGE_BITS)
# For easy, medium and hard. A longer word makes up for a shorter list.
SHAPES = (
    ((7, 3), (8, 3)),
    ((7, 4), (10, 4), (12, 3), (14, 3), (16, 3)),
    ((12, 4), (14, 4), (15, 4)),
)


class CyclicCodebook(WholeCodeTemplate):
    """List the codeword of every message, in either form, for a code with few message bits."""

    id = "cyclic-codebook"
    title = "All the codewords of a cyclic code"
    position = 20
    givens = (N, GENERATOR)
    options = SIZES
    code_part_names = (*MATRICES, *STRENGTH, *CIRCUITS)
    part_names = ("systematic", "nonsystematic", *code_part_names)

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        code = draw_any_code(draw, SIZES, draw.by_difficulty(*SHAPES), MAX_DRAWN_MESSAGE_BITS)
        return cls.if_it_has_parts(code_given(code, draw), draw) if code else None

    def solve(self, given: Values) -> None:
        self.code = read_code(given, self.notation, MAX_TABULATED_LENGTH)
        if (k := self.code.k) > MAX_MESSAGE_BITS:
            raise GENERATOR.error(
                f"gives k = {k}, and 2^{k} codewords are too many to list; the limit is "
                f"k = {MAX_MESSAGE_BITS}, so use a generator of higher degree, or cyclic-encode"
            )
        self.messages = [f"{count:0{k}b}" for count in range(2**k)]

    def book(self, encode: Callable[[int], str]) -> tuple[str, ...]:
        """The codeword of each message in counting order, by `systematic` or `nonsystematic`."""
        return tuple(encode(self.value(message)) for message in self.messages)

    def make_parts(self) -> Iterator[Part]:
        code = self.code
        systematic, nonsystematic = self.book(self.systematic), self.book(self.nonsystematic)
        sides = tuple(self.joined(self.checks_in(word), self.message_in(word)) for word in systematic)
        yield Part(
            "systematic",
            Words(2**code.k, code.n, free_bits=code.checks),
            systematic,
            mistakes=lambda: [
                Mistake("wrong_side", sides, credit=0.5),
                *self._mistakes(systematic, nonsystematic),
            ],
            methods=(Method(lambda words: self._trace(words, systematic, self.wrong_remainder)),),
        )
        yield Part(
            "nonsystematic",
            Words(2**code.k, code.n),
            nonsystematic,
            mistakes=lambda: [
                *self._mistakes(nonsystematic, systematic),
                Mistake("not_cancelled", self.book(self.product_without_cancelling), credit=0.25),
            ],
            methods=(Method(lambda words: self._trace(words, nonsystematic, self.wrong_shift)),),
        )
        yield from self.code_parts()

    def _trace(
        self, words: Sequence[str], right: Sequence[str], wrong_row: Callable[[Sequence[str]], Slip | None]
    ) -> Trace | None:
        """One wrong word for a message with a single 1 spoils half the list, which is summed from those."""
        code = self.code
        if len(words) != len(right) or any(len(word) != code.n for word in words):
            return None
        by_message = dict(zip(map(self.value, self.messages), words, strict=True))
        if (slip := wrong_row([by_message[1 << power] for power in range(code.k)])) is None:
            return None
        places = wrong_sums([int(word, 2) for word in words], [int(word, 2) for word in right])
        sums = [Slip("sum", {"message": self.messages[place]}) for place in places]
        return Trace([slip, *sums], len(words), chance=2.0**-code.checks)

    def _mistakes(self, right: tuple[str, ...], other: tuple[str, ...]) -> Iterator[Mistake]:
        recounted = tuple(right[int(message[::-1], 2)] for message in self.messages)
        yield Mistake("other_form", other, credit=0.25)
        yield Mistake("counted_backwards", recounted, credit=0.75)
        yield Mistake("backwards", tuple(word[::-1] for word in right), credit=0.5)
        # This is also the right list for the reversed generator, which half of a class has.
        yield Mistake("opposite_order", tuple(word[::-1] for word in recounted), credit=0.25)

    def second_method(self) -> Mapping[str, Any]:
        given = self.parsed_givens()
        code = SeriesCode(given[N], given[GENERATOR], self.notation)
        messages = ["".join(bits) for bits in product("01", repeat=code.k)]
        return self.second_code_answers(code) | {
            "systematic": tuple(map(code.systematic, messages)),
            "nonsystematic": tuple(map(code.nonsystematic, messages)),
        }

    def effort(self) -> int:
        return len(self.messages) * (self.code.n + self.code.checks)

    def single_terms(self) -> list[int]:
        """The messages with one 1, as polynomials, with that 1 moving right."""
        return self.terms

    def bit_name(self, letter: str, place: int, length: int) -> str:
        """The bit at a place from the left, numbered by its power."""
        return f"{letter.lower()}_{{{place if self.ascending else length - 1 - place}}}"

    def message_bits(self) -> list[str]:
        return [
            self.bit_name(self.notation.message_letter, place, self.code.k) for place in range(self.code.k)
        ]

    def bit_sums(self, encode: Callable[[int], str]) -> list[str]:
        """Each bit of a codeword, from the left, as a sum of message bits."""
        names = self.message_bits()
        generator_matrix = [encode(term) for term in self.single_terms()]
        sums = []
        for column in transpose(generator_matrix):
            sums.append(" + ".join(names[row] for row in ones(column)) or "0")
        return sums

    def book_table(self, encode: Callable[[int], str]) -> Table:
        rows = [
            [Mono(message), Mono(word)]
            for message, word in zip(self.messages, self.book(encode), strict=True)
        ]
        return side_by_side(["Message", "Codeword"], rows, 2 if self.code.n <= 23 else 1)
