"""Traces a wrong codeword to a slip in the encoding.

The encoder is linear, so a slip adds the same pattern of wrong bits whatever else has happened.
"""

from collections.abc import Callable, Hashable, Iterator
from functools import cached_property
from itertools import product

from infoexam.extension import Method, Slip, Trace, single_slips
from infoexam.solvers.convolutional import Encoder, blocks, dealt, interleave, output_of
from infoexam.solvers.puncturing import Puncturing

# Up to this many states, a register may be wrong in any way. Beyond it, only in one flip-flop.
MOST_STATES_TRIED = 16
# In a shorter word, too many guesses are two slips from right.
TWO_SLIPS_FROM = 18
# Other papers' encoders are about this share of all the ways to set the taps.
_DRAWN_SHARE = 0.25

Patterns = Iterator[tuple[int, Slip]]


class EncodingTrace:
    """Finds the slips that turn one message's codeword into a student's, after any puncturing."""

    def __init__(
        self, encoder: Encoder, message: str, codeword: str, puncturing: Puncturing | None = None
    ) -> None:
        self._puncturing = puncturing or Puncturing.none(encoder.n)
        self._encoder, self._message, self._whole = encoder, message, codeword
        self._codeword = self._puncturing.sent(codeword)
        self._steps = len(codeword) // encoder.n

    def trace(self, word: str) -> Trace | None:
        """Each slip is taken to be carried on correctly, as a wrong register is until it has shifted out.

        >>> from infoexam.solvers.convolutional import encoder_from
        >>> EncodingTrace(encoder_from("111,101"), "101", "1110001011").trace("1100111011").slips
        [Slip(name='register', where={'shift': 1})]
        """
        if len(word) != len(self._codeword):
            return self._dropped_shift(word)
        wrong, words = int(word, 2) ^ int(self._codeword, 2), 2 ** len(word)
        if wrong in self._misread_bits:
            # Another student's codeword is explained too, if their message is one bit from this one.
            count = len(self._message)
            return Trace([self._misread_bits[wrong]], self._steps, chance=count / 2**count)
        if slip := self._local_slips.get(wrong) or self._transform_slips.get(wrong):
            count = len(self._local_slips) + len(self._transform_slips)
            return Trace([slip], self._steps, chance=count / words)
        if len(word) < TWO_SLIPS_FROM or self._encoder.is_codeword(
            self._puncturing.restored(word), flushed=False
        ):
            return None
        for pattern, first in self._local_slips.items():
            if second := self._local_slips.get(wrong ^ pattern):
                return Trace([first, second], self._steps, chance=len(self._local_slips) ** 2 / (2 * words))
        return None

    def _dropped_shift(self, word: str) -> Trace | None:
        outputs = blocks(self._whole, self._encoder.n)
        for step in range(self._steps):
            if word == self._puncturing.sent("".join(outputs[:step] + outputs[step + 1 :])):
                slip = Slip("dropped_shift", {"shift": step + 1})
                return Trace([slip], self._steps, chance=self._steps / 2 ** len(word))
        return None

    def _placed(self, bits: str, step: int) -> int:
        """Wrong bits that start at a step, as a pattern for the whole word."""
        length = len(self._whole)
        return int(
            self._puncturing.sent(("0" * self._encoder.n * step + bits).ljust(length, "0")[:length]), 2
        )

    @cached_property
    def _misread_bits(self) -> dict[int, Slip]:
        rows = self._encoder.generator_matrix(len(self._message))
        return {self._placed(row, 0): Slip("message_bit", {"bit": bit}) for bit, row in enumerate(rows, 1)}

    @cached_property
    def _local_slips(self) -> dict[int, Slip]:
        return _first_causes(self._wrong_sums(), self._wrong_registers())

    @cached_property
    def _transform_slips(self) -> dict[int, Slip]:
        return _first_causes(self._wrong_taps(), self._wrong_products())

    def _wrong_sums(self) -> Patterns:
        for step, adder in product(range(self._steps), range(self._encoder.n)):
            yield self._placed("0" * adder + "1", step), Slip("sum", {"shift": step + 1, "adder": adder + 1})

    def _wrong_registers(self) -> Patterns:
        encoder = self._encoder
        errors = [1 << flip_flop for flip_flop in range(sum(encoder.registers))]
        if encoder.states <= MOST_STATES_TRIED:
            errors += [error for error in range(1, encoder.states) if error not in errors]
        for error in errors:
            effect = output_of(encoder.path("", start=error))
            for step in range(1, self._steps):
                yield self._placed(effect, step), Slip("register", {"shift": step})

    def _in_one_stream(self, bits: str, adder: int) -> str:
        return interleave([bits if each == adder else "0" * len(bits) for each in range(self._encoder.n)])

    def _wrong_taps(self) -> Patterns:
        """One tap more or fewer adds the delayed message to an adder's stream."""
        inputs = dealt(self._message, self._encoder.k)
        for own, size in zip(inputs, self._encoder.registers, strict=True):
            for adder, delay in product(range(self._encoder.n), range(size + 1)):
                yield self._placed(self._in_one_stream(own, adder), delay), _tap_slip(adder, delay)

    def _wrong_products(self) -> Patterns:
        """One message bit's share is left out of a stream, or put in."""
        for place, adder in product(range(len(self._message)), range(self._encoder.n)):
            step, register = divmod(place, self._encoder.k)
            share = self._in_one_stream(self._encoder.generators[register][adder], adder)
            yield self._placed(share, step), Slip("product", {"bit": place + 1, "adder": adder + 1})


def _first_causes(*families: Patterns) -> dict[int, Slip]:
    causes: dict[int, Slip] = {}
    for family in families:
        for pattern, slip in family:
            if pattern:
                causes.setdefault(pattern, slip)
    return causes


def _tap_slip(adder: int, delay: int) -> Slip:
    return Slip("tap", {"adder": adder + 1, "bit": delay + 1})


def misread_tap(encoder: Encoder, answer_of: Callable[[Encoder], Hashable]) -> Method:
    """The method for an answer that comes from the taps alone: it knows what one wrong tap gives."""

    def outcomes() -> Iterator[tuple[Hashable, Slip]]:
        for register, size in enumerate(encoder.registers):
            for adder, delay in product(range(encoder.n), range(size + 1)):
                yield answer_of(encoder.with_tap_changed(register, adder, delay)), _tap_slip(adder, delay)

    taps = encoder.n * (sum(encoder.registers) + encoder.k)
    return single_slips(outcomes, among=_DRAWN_SHARE * 2**taps)


def trace_interleaving(puncturing: Puncturing, word: str, streams: tuple[str, ...]) -> Trace | None:
    """One bit miscopied from a student's own streams, or two neighbours exchanged."""
    whole = interleave(streams)
    places = [place for place in range(len(whole)) if puncturing.sends(place)]
    wrong = [
        bit for bit, (written, place) in enumerate(zip(word, places, strict=True)) if written != whole[place]
    ]
    is_exchange = len(wrong) == 2 and wrong[1] == wrong[0] + 1 and word[wrong[0]] != word[wrong[1]]
    if len(wrong) != 1 and not is_exchange:
        return None
    step, adder = divmod(places[wrong[0]], len(streams))
    where = {"bit": wrong[0] + 1} if is_exchange else {"shift": step + 1, "adder": adder + 1}
    slip = Slip("exchange" if is_exchange else "sum", where)
    return Trace([slip], len(streams[0]), chance=2 * len(word) / 2 ** len(word))
