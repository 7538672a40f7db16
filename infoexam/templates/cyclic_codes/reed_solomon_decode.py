"""A received word of a Reed-Solomon code, corrected by finding the places and the values of its errors."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import Any

from infoexam.extension import Draw, Follow, Given, Method, Mistake, Part, Size, Trace, Values
from infoexam.solvers.algebraic_codes import symbol_division
from infoexam.solvers.algebraic_decoding import AlgebraicCode
from infoexam.solvers.galois_field import Coefficients
from infoexam.templates.cyclic_codes._decoder_answers import CorrectedSymbols, Elements
from infoexam.templates.cyclic_codes._decoder_methods import trace_search, trace_unknowns
from infoexam.templates.cyclic_codes._decoder_template import MAX_CORRECTS, DecoderTemplate
from infoexam.templates.cyclic_codes._field_template import MAX_M, PRIMITIVE, draw_field
from infoexam.templates.cyclic_codes._polynomial_template import as_given
from infoexam.templates.cyclic_codes._second_decoding import decoded
from infoexam.templates.cyclic_codes._second_field import ShiftField
from infoexam.templates.cyclic_codes._symbol_givens import FIRST_ROOT, K, N, check_size, symbol_word

# Each symbol that is not zero is a term of every syndrome, so a drawn message has few.
MESSAGE_TERMS = 3
MAX_CHECKS = 2 * MAX_CORRECTS

RECEIVED = Given(
    "received", "n symbols, highest power first, such as 0,1,7,4,1,5,3, or x^5+a^5x^4+a^3", symbol_word
)
M = Size("m", "the bits in a symbol", (3, 4, 4), 3, 5)
ERRORS = Size("t", "how many symbol errors the code corrects, and the word has", (1, 2, 3), 1, 4)


def _draw_received(draw: Draw, code: AlgebraicCode) -> Coefficients | None:
    dice, field, checks = draw.dice, code.field, len(code.roots)
    message = [0] * (code.n - checks)
    terms = min(len(message), MESSAGE_TERMS)
    for place in dice.sample(range(len(message)), terms):
        message[place] = dice.between(1, field.order)
    sent = (*message, *symbol_division(field, field.products(code.roots)[-1], message)[-1].remainder)
    powers = dice.sample(range(code.n), code.corrects)
    received = code.corrected(sent, powers, [dice.between(1, field.order) for _ in powers])
    decoding = code.decode(received)
    # An error in a check symbol alone would leave the message right as it stands.
    is_telling = all(decoding.syndromes + decoding.locator) and max(powers, default=checks) >= checks
    takes_usual_work = code.n - received.count(0) == min(code.n, terms + checks + 1)
    return received if (is_telling and takes_usual_work) or not draw.fussy else None


class ReedSolomonDecode(DecoderTemplate):
    """Find the syndromes of a received word, then where its errors are and what they are, and correct it.

    Symbols are listed from the highest power down in every notation.
    """

    id = "reed-solomon-decode"
    title = "Decoding a Reed-Solomon code"
    position = 120
    givens = (N, K, PRIMITIVE, FIRST_ROOT, RECEIVED)
    options = (M, ERRORS)
    part_names = ("syndromes", "locator", "error_powers", "error_values", "codeword")

    @property
    def ascending(self) -> bool:
        return False

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        fixed, checks = draw.fixed, 2 * draw.size(ERRORS)
        word, k = fixed.get(RECEIVED), fixed.get(K)
        listed = len(word.entries) if word and not word.is_polynomial else 0
        stated_n = fixed.get(N) or listed
        # A lecturer's own code is in the smallest field that holds it.
        usual_m = M.low if (stated_n or word) and not draw.is_set(M) else draw.size(M)
        largest = max(stated_n or (k or 2) + checks, fixed[FIRST_ROOT] + 1, word.least_order if word else 0)
        field = draw_field(draw, min(MAX_M, max(usual_m, largest.bit_length())))
        n = stated_n or (min(field.order, k + checks) if k and not word else field.order)
        k = k or max(1, n - checks)
        check_size(n, k, field, MAX_CHECKS)
        given = {"n": str(n), "k": str(k), "primitive": as_given(field.primitive, draw.notation)}
        code = AlgebraicCode(field, n, range(fixed[FIRST_ROOT], fixed[FIRST_ROOT] + n - k))
        if word:
            is_correctable = code.decode(word.symbols(RECEIVED, field, n)).codeword is not None
            return given if is_correctable or PRIMITIVE in fixed or not draw.fussy else None
        received = _draw_received(draw, code)
        return given | {"received": ",".join(map(str, received))} if received else None

    def solve(self, given: Values) -> None:
        n, self.k, field = given[N], given[K], given[PRIMITIVE]
        check_size(n, self.k, field, MAX_CHECKS)
        self.received = given[RECEIVED]
        roots = range(given[FIRST_ROOT], given[FIRST_ROOT] + n - self.k)
        self.decode(AlgebraicCode(field, n, roots), self.received.symbols(RECEIVED, field, n))

    def make_parts(self) -> Iterator[Part]:
        code, field, decoding = self.code, self.field, self.decoding
        yield self.syndromes_part(4.5)
        if self.finds_errors:
            yield Part("locator", self.locator_kind, decoding.locator, checkpoint=True)
            search = Method(partial(trace_search, code), needs=("syndromes", "locator"))
            yield self.places_part(3.5, Follow(("syndromes",), self._places_from), (search,))
            needs = ("syndromes", "error_powers")
            yield Part(
                "error_values",
                Elements(max_count=code.corrects, maximum=field.order, field=field.primitive),
                decoding.error_values,
                1.5,
                follow=Follow(needs, self._values_from),
                mistakes=self._value_mistakes,
                methods=(Method(self._trace_values, needs),),
            )
        if decoding.codeword is not None:
            correction = Follow(("error_powers", "error_values"), partial(code.corrected, self.symbols))
            yield Part(
                "codeword",
                CorrectedSymbols(code.n, maximum=field.order, field=field.primitive),
                decoding.codeword,
                0.5,
                follow=correction if self.finds_errors else None,
                mistakes=self._codeword_mistakes,
            )

    def _places_from(self, syndromes: Sequence[int]) -> tuple[int, ...] | None:
        """That there are none takes no work to say, so that needs the locator to be shown."""
        locator = self.locator_from(syndromes)
        return (self.code.error_powers(locator) or None) if locator else None

    def _values_from(self, syndromes: Sequence[int], powers: Sequence[int]) -> Coefficients | None:
        if not 0 < len(powers) <= self.code.corrects:
            return None
        return self.code.value_system(syndromes, powers).solution

    def _trace_values(
        self, typed: Sequence[int], syndromes: Sequence[int], powers: Sequence[int]
    ) -> Trace | None:
        return trace_unknowns(self.field, self._values_from(syndromes, powers) or (), typed, "error_value")

    def _value_mistakes(self) -> Iterator[Mistake]:
        decoding = self.decoding
        yield Mistake("values_reversed", decoding.error_values[::-1], credit=0.75)
        mended = tuple((decoding.codeword or ())[-1 - power] for power in decoding.error_powers)
        if any(mended):
            yield Mistake("corrected_symbols", mended, credit=0.5)

    def _codeword_mistakes(self) -> Iterator[Mistake]:
        yield Mistake("not_corrected", self.symbols, attempt=False)
        yield Mistake("lowest_first", (self.decoding.codeword or ())[::-1], credit=0.6)

    def second_method(self) -> Mapping[str, Any]:
        given = self.parsed_givens()
        field = ShiftField(given[PRIMITIVE].primitive)
        received = given[RECEIVED].padded(field.power, given[N])
        return decoded(field, received, [given[FIRST_ROOT] + step for step in range(given[N] - given[K])])
