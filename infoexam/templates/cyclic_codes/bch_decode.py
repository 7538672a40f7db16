"""A received word of a binary BCH code, corrected by Peterson's equations and a search for roots."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from infoexam.extension import Draw, Follow, Given, Method, Mistake, Part, Values
from infoexam.solvers.algebraic_codes import bch_design
from infoexam.solvers.algebraic_decoding import AlgebraicCode
from infoexam.solvers.galois_field import Field, primitive_polynomials
from infoexam.solvers.gf2_polynomial import powers
from infoexam.templates.cyclic_codes._bch_givens import (
    ERRORS,
    LENGTHS,
    M,
    N,
    T,
    check_size,
    draw_size,
)
from infoexam.templates.cyclic_codes._code_givens import Word, read_word, word
from infoexam.templates.cyclic_codes._decoder_methods import trace_locator
from infoexam.templates.cyclic_codes._decoder_template import MAX_CORRECTS, DecoderTemplate
from infoexam.templates.cyclic_codes._field_template import PRIMITIVE, draw_field
from infoexam.templates.cyclic_codes._polynomial_template import WORDS_AS, as_given, from_word, to_word
from infoexam.templates.cyclic_codes._second_decoding import decoded
from infoexam.templates.cyclic_codes._second_field import ShiftField
from infoexam.templates.cyclic_codes._word_answers import GuessableBits

# In a longer word of mostly zeros, it is easy to miscount the powers.
MAX_BITS_READ = 15

RECEIVED = Given("received", "n bits, or a polynomial such as 1+x^8", word)


def _code(field: Field, t: int) -> AlgebraicCode:
    return AlgebraicCode(field, field.order, range(1, 2 * t + 1), binary=True)


def _symbols(word: int, n: int) -> tuple[int, ...]:
    return tuple(map(int, to_word(word, n, ascending=False)))


def _draw_received(draw: Draw, field: Field, t: int) -> int | None:
    """A light codeword with t errors. Each 1 is a term of every syndrome, so a class has as many of them."""
    code, dice = bch_design(field, t).code, draw.dice
    message = sum(1 << place for place in dice.sample(range(code.k), dice.between(1, min(3, code.k))))
    # Its ones crowd into the check bits, so stray terms would show the errors. Shift it, and lose some ones.
    shift = dice.below(code.n)
    ones = [(power + shift) % code.n for power in powers(code.systematic(message))]
    lost = dice.sample(ones, dice.between(1, t))
    gained = dice.sample(
        [power for power in range(code.n) if power not in ones], min(t - len(lost), code.n - len(ones))
    )
    received = sum(1 << power for power in {*ones, *gained}.difference(lost))
    decoding = _code(field, t).decode(_symbols(received, code.n))
    has_every_error = len(decoding.error_powers) == t
    takes_usual_work = received.bit_count() - 2 * t in (2, 3) and all(decoding.syndromes + decoding.locator)
    return received if (has_every_error and takes_usual_work) or not draw.fussy else None


def _length_for(word: Word) -> int:
    """The shortest usual length that holds a received word."""
    if isinstance(word, int):
        return next(n for n in LENGTHS if n >= max(word.bit_length(), 2**M.low - 1))
    if len(word) not in LENGTHS:
        raise RECEIVED.error(
            f"must have 2^m - 1 bits, one of {', '.join(map(str, LENGTHS))}, not {len(word)}"
        )
    return len(word)


class BchDecode(DecoderTemplate):
    """Find the syndromes of a received word, the error locator and its roots, and correct the word."""

    id = "bch-decode"
    title = "Decoding a BCH code"
    position = 105
    givens = (N, T, PRIMITIVE, RECEIVED, WORDS_AS)
    options = (M, ERRORS)
    part_names = ("syndromes", "locator", "error_powers", "codeword")

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        fixed = draw.fixed.get(RECEIVED)
        if (size := draw_size(draw, fallback_n=None if fixed is None else _length_for(fixed))) is None:
            return None
        n, t = size
        field = draw_field(draw, n.bit_length())
        check_size(n, t, field, draw.notation, MAX_CORRECTS)
        given = {"n": str(n), "t": str(t), "primitive": as_given(field.primitive, draw.notation)}
        if fixed is not None:
            value = from_word(fixed, draw.notation.ascending) if isinstance(fixed, str) else fixed
            # The code should be able to correct the lecturer's word, if there is a choice of field.
            has_choice = PRIMITIVE not in draw.fixed and len(primitive_polynomials(field.m)) > 1
            if draw.fussy and has_choice and _code(field, t).decode(_symbols(value, n)).codeword is None:
                return None
            return given
        if (received := _draw_received(draw, field, t)) is None:
            return None
        if n > MAX_BITS_READ:
            given["words_as"] = "polynomials"
        return given | {"received": to_word(received, n, draw.notation.ascending)}

    def solve(self, given: Values) -> None:
        n, self.t, field = given[N], given[T], given[PRIMITIVE]
        check_size(n, self.t, field, self.notation, MAX_CORRECTS)
        self.received = read_word(given, RECEIVED, n, self.notation, "n")
        self.decode(_code(field, self.t), _symbols(self.received, n))
        self.error = sum(1 << power for power in self.decoding.error_powers)

    def make_parts(self) -> Iterator[Part]:
        code = self.code
        yield self.syndromes_part(4)
        if self.finds_errors:
            yield Part(
                "locator",
                self.locator_kind,
                self.decoding.locator,
                3,
                follow=Follow(("syndromes",), self.locator_from),
                mistakes=lambda: [
                    Mistake("syndromes_as_locator", (*self.decoding.syndromes[: self.t][::-1], 1))
                ],
                methods=(Method(lambda own, syndromes: trace_locator(code, syndromes, own), ("syndromes",)),),
            )
            yield self.places_part(2.25, Follow(("locator",), code.error_powers))
        if self.decoding.codeword is not None:
            yield Part(
                "codeword",
                GuessableBits(code.n, ascending=self.ascending, free_bits=0),
                self.word(self.received ^ self.error, code.n),
                0.75,
                follow=Follow(("error_powers",), self._codeword_from) if self.finds_errors else None,
                mistakes=self._codeword_mistakes,
            )

    def _codeword_from(self, places: Sequence[int]) -> str | None:
        if not places or max(places) >= self.code.n:
            return None
        return self.word(self.received ^ sum(1 << power for power in set(places)), self.code.n)

    def _codeword_mistakes(self) -> Iterator[Mistake]:
        n = self.code.n
        yield Mistake("not_corrected", self.word(self.received, n), attempt=False)
        mirrored = self.value(self.word(self.error, n)[::-1])
        yield Mistake("corrected_from_wrong_end", self.word(self.received ^ mirrored, n), credit=0.5)

    def second_method(self) -> Mapping[str, Any]:
        given = self.parsed_givens()
        word, step = given[RECEIVED], -1 if self.notation.ascending else 1
        bits = word[::step] if isinstance(word, str) else f"{word:0{given[N]}b}"
        field = ShiftField(given[PRIMITIVE].primitive)
        answers = decoded(field, list(map(int, bits)), range(1, 2 * given[T] + 1))
        if "codeword" in answers:
            answers["codeword"] = "".join(map(str, answers["codeword"]))[::step]
        return answers
