"""What Viterbi and sequential decoding share: a received word, and the message that is read from it."""

from collections.abc import Iterator
from functools import partial

from infoexam.extension import RIGHT, Bits, Given, Judge, Mistake, Values, bit_string
from infoexam.solvers.convolutional import input_of
from infoexam.solvers.viterbi import Received, greedy_path, is_greedy
from infoexam.templates.convolutional._encoder_givens import TAIL
from infoexam.templates.convolutional._encoder_template import ConvolutionalProblem
from infoexam.templates.convolutional._puncture import check_distinct_codewords

MAX_RECEIVED_BITS = 400

RECEIVED = Given(
    "received", "the bits from the channel, with those of any tail", bit_string(MAX_RECEIVED_BITS)
)


class DecodingProblem(ConvolutionalProblem):
    """The base of the decoding problems, whose `solve` calls `take_received` and then sets `message`."""

    message: str
    heard: Received
    """What the decoder works on: the received word, with a mark for each bit that was not sent."""

    def take_received(self, given: Values, received: str, unit: str = "bits") -> None:
        """Keep the encoder and the received bits, which for soft values are the hard decisions."""
        self.take_encoder(given)
        check_distinct_codewords(self.encoder, self.puncturing)
        self.received, self.flushed = received, given[TAIL]
        count, puncturing = len(received), self.puncturing
        self.steps = puncturing.steps_for(count)
        if (more := puncturing.bits_sent(self.steps)) != count:
            whole = f"a multiple of {self.encoder.n} {unit}, one for each output"
            if self.punctured:
                whole = f"the {unit} of whole shifts after puncturing, such as {more}"
            raise RECEIVED.error(f"must have {whole}, not {count}")
        if self.flushed and self.steps <= self.encoder.memory:
            tail = puncturing.bits_sent(self.encoder.memory)
            raise RECEIVED.error(
                f"must be longer than the {tail} {unit} of the tail, not {count} {unit}; or set tail to no"
            )
        self.heard = puncturing.restored(received)

    def message_kind(self) -> Bits:
        return Bits(len(self.message), len(self.message))

    def greedy_message(self) -> str:
        return input_of(greedy_path(self.encoder, self.heard, self.flushed))[: len(self.message)]

    def is_greedy(self, message: str) -> bool:
        """Whether a wrong message comes from taking the nearest branch at each step, with any ties.

        Where ties let the right message come so too, that tells nothing of how the student worked.
        """
        if len(message) != len(self.message):
            return False
        own, right = (self.encoder.path(each, self.flushed) for each in (message, self.message))
        takes_nearest = partial(is_greedy, self.encoder, self.heard, flushed=self.flushed)
        return takes_nearest(own) and not takes_nearest(right)

    def message_mistakes(self, judge: Judge, greedy: str) -> Iterator[Mistake]:
        """The usual wrong messages. `greedy` names the mistake of taking the nearest branch each time."""
        if tail := self.encoder.tail(self.flushed):
            yield Mistake(
                "tail_kept",
                self.message + tail,
                lambda bits: bits.endswith(tail) and judge(bits.removesuffix(tail)) == RIGHT,
                credit=0.8,
            )
        yield Mistake("backwards", self.message[::-1], credit=0.4)
        yield Mistake(greedy, self.greedy_message(), self.is_greedy, attempt=False)
