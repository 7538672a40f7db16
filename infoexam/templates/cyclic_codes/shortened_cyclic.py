"""A shortened cyclic code: a codeword by zero padding, and the minimum distance."""

from collections.abc import Iterator, Mapping
from typing import Any

from infoexam.extension import Count, Draw, Given, Mistake, Part, Size, Values, whole
from infoexam.solvers.cyclic_code import CyclicCode
from infoexam.solvers.cyclic_decoding import min_distance
from infoexam.templates.cyclic_codes._code_draws import code_given, draw_code, sizes
from infoexam.templates.cyclic_codes._code_givens import (
    GENERATOR,
    MAX_LENGTH,
    N,
    read_code,
    read_distance,
    read_word,
    word,
)
from infoexam.templates.cyclic_codes._message_draws import draw_message
from infoexam.templates.cyclic_codes._polynomial_template import WORDS_AS, to_word
from infoexam.templates.cyclic_codes._second_method import SeriesCode
from infoexam.templates.cyclic_codes._whole_code_template import (
    CODE_PARTS,
    WholeCodeTemplate,
)

# A drawn code has room for at least this.
TWO_BIT_MESSAGE = 0b10

SHORTEN_BY = Given("shorten_by", "how many message bits are removed", whole(1, MAX_LENGTH - 2))
MESSAGE = Given("message", "k - shorten_by bits, such as 101, or a polynomial", word)
SIZES = sizes(n=(7, 15, 15), k=(4, 10, 9), least_k=3)
REMOVED = Size("shorten_by", "how many message bits are removed", (1, 1, 1), 1, 20)


class ShortenedCyclic(WholeCodeTemplate):
    """Encode with a cyclic code that has had message bits removed, and find its distance.

    `code` is the shortened code, and `parent` the cyclic one.
    """

    id = "shortened-cyclic"
    title = "A shortened cyclic code"
    position = 60
    givens = (N, GENERATOR, SHORTEN_BY, MESSAGE, WORDS_AS)
    options = (*SIZES, REMOVED)
    code_part_names = tuple(name for name in CODE_PARTS if name != "min_distance")
    part_names = ("quotient", "codeword", "min_distance", *code_part_names)

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        to_fit = draw.fixed.get(MESSAGE) or TWO_BIT_MESSAGE
        removed = draw.fixed.get(SHORTEN_BY) or draw.size(REMOVED)
        is_free = SHORTEN_BY not in draw.fixed and not draw.is_set(REMOVED)
        if not is_free:
            parent = draw_code(draw, SIZES, message=to_fit, shortened_by=removed)
        elif isinstance(to_fit, str):
            # The code is chosen first, and shortened to fit the message.
            parent = draw_code(draw, SIZES, message=1 << len(to_fit))
            removed = parent.k - len(to_fit) if parent else 0
        else:
            parent = draw_code(draw, SIZES, message=to_fit, shortened_by=1)
            spare_bits = parent.k - to_fit.bit_length() if parent else 0
            removed = max(1, min(removed, spare_bits))
        if parent is None or removed < 1:
            return None
        code = _shortened(parent, removed)
        if (message := draw_message(draw, code)) is None:
            return None
        return code_given(parent, draw) | {
            "shorten_by": str(removed),
            "message": to_word(message, code.k, draw.notation.ascending),
        }

    def solve(self, given: Values) -> None:
        self.parent, self.removed = read_code(given, self.notation), given[SHORTEN_BY]
        self.code = _shortened(self.parent, self.removed)
        why = f"k - shorten_by = {self.parent.k} - {self.removed}"
        self.message = read_word(given, MESSAGE, self.code.k, self.notation, why)
        self.distance = read_distance(self.code)

    @property
    def parent_distance(self) -> int | None:
        return min_distance(self.parent)

    def make_parts(self) -> Iterator[Part]:
        code, distance = self.code, self.distance
        yield (quotient := self.quotient_part(self.encoding(self.message)))
        yield Part(
            "codeword",
            self.codeword_kind(code.checks),
            self.systematic(self.message),
            9.75,
            mistakes=self._mistakes,
            methods=self.systematic_methods(self.message, quotient),
        )
        yield Part(
            "min_distance",
            Count(code.n),
            distance,
            0.25,  # the same for most of a class
            mistakes=lambda: [Mistake("generator_weight", code.generator.bit_count())],
        )
        yield from self.code_parts()

    def _mistakes(self) -> Iterator[Mistake]:
        code, message = self.code, self.message
        yield Mistake("zeros_kept", self.systematic(message, self.parent), credit=0.6)
        checks = self.word(code.check_bits(message << self.removed), code.checks)
        yield Mistake("padded_low", self.joined(self.word(message, code.k), checks), credit=0.25)
        yield from self.systematic_mistakes(message)

    def second_method(self) -> Mapping[str, Any]:
        given = self.parsed_givens()
        code = SeriesCode(given[N] - given[SHORTEN_BY], given[GENERATOR], self.notation)
        message = code.written(given[MESSAGE], code.k)
        return self.second_code_answers(code, needs_distance=True) | {
            "quotient": code.shifted_quotient(message),
            "codeword": code.systematic(message),
        }

    def effort(self) -> int:
        return len(self.check_division(self.message).steps) * self.code.generator.bit_count() + self.code.n


def _shortened(parent: CyclicCode, removed: int) -> CyclicCode:
    if removed >= parent.k:
        raise SHORTEN_BY.error(f"must be less than k = {parent.k}, to leave a message bit, not {removed}")
    return CyclicCode(parent.n - removed, parent.generator)
