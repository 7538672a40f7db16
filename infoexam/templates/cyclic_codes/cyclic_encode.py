"""One message encoded with a cyclic code, in systematic and non-systematic form."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from infoexam.extension import Draw, Method, Mistake, Part, Trace, Values
from infoexam.solvers.gf2_polynomial import reciprocal
from infoexam.templates.cyclic_codes._code_draws import code_given, draw_code, sizes
from infoexam.templates.cyclic_codes._code_givens import GENERATOR, MESSAGE, N, read_code, read_message
from infoexam.templates.cyclic_codes._division_method import finished_only
from infoexam.templates.cyclic_codes._message_draws import draw_message
from infoexam.templates.cyclic_codes._polynomial_template import WORDS_AS, to_word
from infoexam.templates.cyclic_codes._product_method import trace_product
from infoexam.templates.cyclic_codes._second_method import SeriesCode
from infoexam.templates.cyclic_codes._whole_code_template import (
    CODE_PARTS,
    WholeCodeTemplate,
)

SIZES = sizes(n=(7, 15, 15), k=(4, 11, 9))


class CyclicEncode(WholeCodeTemplate):
    """Encode a message by dividing for its check bits, and by multiplying it by the generator."""

    id = "cyclic-encode"
    title = "Encoding with a cyclic code"
    position = 10
    givens = (N, GENERATOR, MESSAGE, WORDS_AS)
    options = SIZES
    part_names = (*CODE_PARTS, "quotient", "systematic", "codeword", "nonsystematic")

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        if (code := draw_code(draw, SIZES, message=draw.fixed.get(MESSAGE))) is None:
            return None
        # The two parts must not share an answer.
        message = draw_message(draw, code, lambda each: code.systematic(each) != code.nonsystematic(each))
        if message is None:
            return None
        return code_given(code, draw) | {"message": to_word(message, code.k, draw.notation.ascending)}

    def solve(self, given: Values) -> None:
        self.code = read_code(given, self.notation)
        self.message = read_message(given, self.code, self.notation)

    def make_parts(self) -> Iterator[Part]:
        code, message = self.code, self.message
        yield from self.code_parts()
        yield (quotient := self.quotient_part(self.encoding(message)))
        systematic = Part(
            "systematic",
            self.codeword_kind(code.checks),
            self.systematic(message),
            6,
            mistakes=lambda: [
                Mistake("other_form", self.nonsystematic(message), credit=0.25),
                *self.systematic_mistakes(message),
            ],
            methods=self.systematic_methods(message, quotient),
        )
        yield systematic
        yield replace(
            systematic, name="codeword", usual=False, methods=tuple(map(finished_only, systematic.methods))
        )
        yield Part(
            "nonsystematic",
            self.codeword_kind(),
            self.nonsystematic(message),
            4,
            mistakes=self._mistakes,
            methods=(Method(self._trace_product),),
        )

    def _trace_product(self, word: str) -> Trace | None:
        if len(word) != self.code.n:
            return None
        return trace_product(self.value(word), self.message, self.code.generator)

    def _mistakes(self) -> Iterator[Mistake]:
        message = self.message
        yield Mistake("other_form", self.systematic(message), credit=0.25)
        yield Mistake("backwards", self.nonsystematic(message)[::-1], credit=0.5)
        read_backwards = reciprocal(message, self.code.k)
        yield Mistake("opposite_order", self.nonsystematic(read_backwards)[::-1], credit=0.25)
        yield Mistake("not_cancelled", self.product_without_cancelling(message), credit=0.25)

    def second_method(self) -> Mapping[str, Any]:
        given = self.parsed_givens()
        code = SeriesCode(given[N], given[GENERATOR], self.notation)
        message = code.written(given[MESSAGE], code.k)
        return self.second_code_answers(code) | {
            "quotient": code.shifted_quotient(message),
            "systematic": code.systematic(message),
            "codeword": code.systematic(message),
            "nonsystematic": code.nonsystematic(message),
        }

    def effort(self) -> int:
        steps = len(self.check_division(self.message).steps)
        return (steps + self.message.bit_count()) * self.code.generator.bit_count()
