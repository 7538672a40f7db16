"""A convolutional codeword, in the time domain, by the generator matrix or in the transform domain."""

from collections import Counter
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import chain
from typing import Any

from infoexam.extension import (
    NAMES,
    BitMatrix,
    Count,
    Draw,
    Follow,
    Given,
    InputError,
    Matrix,
    Method,
    Mistake,
    Notation,
    Number,
    Part,
    Table,
    Values,
    matrix,
    quoted,
    split_entries,
)
from infoexam.solvers.convolutional import Encoder, blocks, dealt, interleave, output_of, polynomial_of
from infoexam.solvers.gf2_polynomial import powers
from infoexam.templates.convolutional._dimension_answer import Dimension
from infoexam.templates.convolutional._drawings import STATE_DRAWINGS, TREE_DEPTH, TRELLIS_DEPTH
from infoexam.templates.convolutional._encoder_givens import (
    MESSAGE,
    SHOWN,
    TAIL,
    draw_encoding,
    length_option,
    rate_option,
    stages_option,
)
from infoexam.templates.convolutional._encoder_template import ConvolutionalProblem
from infoexam.templates.convolutional._encoding_method import EncodingTrace, misread_tap, trace_interleaving
from infoexam.templates.convolutional._generators import GENERATORS
from infoexam.templates.convolutional._puncture import PUNCTURE
from infoexam.templates.convolutional._second_method import Convolution
from infoexam.templates.convolutional._sequences_answer import sequences_like
from infoexam.templates.convolutional._tables import shift_table

METHODS = ("time", "matrix", "transform")
MAX_MATRIX_COLUMNS = 64
MAX_WRITTEN_TERMS = 48


def _methods(text: str, notation: Notation) -> tuple[str, ...]:
    """The methods that the question insists on: none for `all`, which leaves the choice to the student."""
    named = {name.removesuffix("-domain") for name in split_entries(text.lower())}
    if named != {"all"} and (not named or named - set(METHODS)):
        raise InputError(f"must be all, or one or more of time, matrix and transform, not {quoted(text)}")
    return tuple(method for method in METHODS if method in named)


METHOD = Given("method", "the working: time, matrix, transform, several of them, or all", _methods, "all")
RATE = rate_option("1/2", "1/3", "2/3")
STAGES = stages_option((3, 3, 3), 6)
LENGTH = length_option((6, 6, 12), 16)


class ConvolutionalEncoding(ConvolutionalProblem):
    """Read an encoder's parameters, find each adder's output for a message, and interleave them."""

    id = "conv-encode"
    title = "Convolutional encoding"
    position = 10
    givens = (GENERATORS, MESSAGE, TAIL, SHOWN, METHOD, PUNCTURE, NAMES, TREE_DEPTH, TRELLIS_DEPTH)
    options = (RATE, STAGES, LENGTH)
    part_names = (
        "draw_encoder",
        "dimension",
        "rate",
        "constraint_length",
        "generators",
        "generator_matrix",
        "streams",
        "codeword",
        *STATE_DRAWINGS,
    )

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        return draw_encoding(draw, RATE, STAGES, LENGTH, few_states=False)

    @classmethod
    def identity(cls, given: Mapping[str, str]) -> Hashable:
        return given["generators"], given["message"]

    def solve(self, given: Values) -> None:
        self.take_encoder(given, most_branches=None)
        self.message, self.flushed = given[MESSAGE], given[TAIL]
        self.required = given[METHOD]
        self.check_message(self.message)
        self.inputs = dealt(self.message, self.encoder.k)
        self.path = self.encoder.path(self.message, self.flushed)
        self.codeword = output_of(self.path)
        self.sent = self.puncturing.sent(self.codeword)
        self.streams = dealt(self.codeword, self.encoder.n)
        self.taps = tuple(chain.from_iterable(self.encoder.generators))
        self.has_matrix = len(self.codeword) <= MAX_MATRIX_COLUMNS
        if "matrix" in self.required and not self.has_matrix:
            raise METHOD.error(
                f"matrix needs a codeword of at most {MAX_MATRIX_COLUMNS} bits, not {len(self.codeword)};"
                " shorten the message or choose time or transform"
            )
        self.rows = self._matrix_of(self.encoder) if self.has_matrix else ()

    def make_parts(self) -> Iterator[Part]:
        yield from self.drawings.parts("draw_encoder")
        yield from self._reading_parts()
        encoding = EncodingTrace(self.encoder, self.message, self.codeword)
        if self.has_matrix:
            count, width = len(self.rows), len(self.codeword)
            yield Part(
                "generator_matrix",
                BitMatrix(count, width, count, width, group=self.encoder.n),
                self.rows,
                6,
                usual="matrix" in self.required,
                follow=Follow(("generators",), lambda taps: self._matrix_of(self._encoder_with(taps))),
                mistakes=self._matrix_mistakes,
                methods=(misread_tap(self.encoder, self._matrix_of),),
            )
        yield Part(
            "streams",
            sequences_like(self.streams),
            self.streams,
            6,
            usual=self.required != ("matrix",),
            follow=Follow(("generators",), self._streams_from),
            mistakes=lambda: [
                replace(mistake, value=dealt(mistake.value, self.encoder.n))
                for mistake in self.encoding_mistakes(self.message)
            ],
            methods=(Method(lambda streams: encoding.trace(self._interleaved(streams))),),
        )
        needs = ("streams", "generator_matrix") if self.has_matrix else ("streams",)
        yield Part(
            "codeword",
            self.codeword_kind(len(self.sent)),
            self.sent,
            4,
            follow=Follow(needs, self._codeword_from),
            mistakes=lambda: self.sent_mistakes(self.codeword, self._codeword_mistakes()),
            methods=(
                Method(partial(trace_interleaving, self.puncturing), ("streams",)),
                self.encoding_method(self.message, self.codeword),
            ),
        )
        yield from self.drawings.parts(*STATE_DRAWINGS)

    def _reading_parts(self) -> Iterator[Part]:
        """What is read off the circuit. Only the generators differ much within a class."""
        n, k, memory = self.encoder.n, self.encoder.k, self.encoder.memory
        size = len(self.dimension)
        yield Part(
            "dimension",
            Dimension(size, size, 9),
            self.dimension,
            0.5,
            usual=False,
            alternatives=((n, k, memory),) if size == 2 else (),
            mistakes=lambda: [Mistake("inputs_first", (k, n, memory)[:size])],
        )
        with_tail = Fraction(len(self.message), len(self.sent))
        rate = self.puncturing.rate(k)
        yield Part(
            "rate",
            Number(),
            rate,
            0.5,
            usual=False,
            mistakes=lambda: [
                Mistake("inverted_rate", float(1 / rate)),
                Mistake("rate_with_tail", with_tail, credit=0.5),
                *([Mistake("rate_unpunctured", k / n)] if self.punctured else []),
            ],
        )
        scale = n if self.notation.constraint_length == "nK" else 1
        yield Part(
            "constraint_length",
            Count(),
            scale * (memory + 1),
            0.5,
            usual=False,
            mistakes=lambda: [Mistake("flip_flops_only", scale * memory)],
        )
        yield Part(
            "generators",
            sequences_like(self.taps),
            self.taps,
            2,
            usual=self.shown == "figure",
            mistakes=lambda: [Mistake("mirrored_taps", tuple(taps[::-1] for taps in self.taps), credit=0.4)],
        )

    def _encoder_with(self, taps: Sequence[str]) -> Encoder:
        """The encoder that a student's own generators make."""
        has_shape = list(map(len, taps)) == list(map(len, self.taps))
        if not has_shape or "1" not in "".join(taps):
            raise ValueError("not the taps of an encoder of this shape")
        n = self.encoder.n
        return Encoder(tuple(tuple(taps[first : first + n]) for first in range(0, len(taps), n)))

    def _interleaved(self, streams: Sequence[str]) -> str:
        if len(streams) != self.encoder.n:
            raise ValueError("not a stream for each adder")
        return interleave(streams)

    def _matrix_of(self, encoder: Encoder) -> tuple[str, ...]:
        return encoder.generator_matrix(len(self.message), self.flushed)

    def _streams_from(self, taps: Sequence[str]) -> tuple[str, ...]:
        return dealt(self._encoder_with(taps).encode(self.message, self.flushed), self.encoder.n)

    def _codeword_from(self, streams: Sequence[str], rows: Sequence[str] = ()) -> str:
        """By whichever way the student's own work differs from the key."""
        return self.puncturing.sent(interleave(streams) if tuple(rows) == self.rows else self._times(rows))

    def _times(self, rows: Sequence[str]) -> str:
        """The message times a matrix."""
        chosen = [row for bit, row in zip(self.message, rows, strict=True) if bit == "1"]
        columns = zip("0" * len(rows[0]), *chosen, strict=True)
        return "".join(str(column.count("1") % 2) for column in columns)

    def _matrix_mistakes(self) -> Iterator[Mistake]:
        yield Mistake("mirrored_taps", self._matrix_of(self.encoder.mirrored()), credit=0.4)
        n, k, width = self.encoder.n, self.encoder.k, len(self.codeword)
        runs = ["".join(row) for row in self.encoder.generators]
        rows = []
        for row in range(len(self.rows)):
            step, register = divmod(row, k)
            moved = "0" * n * step + runs[register]
            rows.append(moved.ljust(width, "0")[:width])
        yield Mistake("taps_not_interleaved", tuple(rows), credit=0.25)

    def _codeword_mistakes(self) -> Iterator[Mistake]:
        yield from self.encoding_mistakes(self.message)
        yield Mistake("not_interleaved", "".join(self.streams), credit=0.25)
        yield Mistake("outputs_reversed", interleave(self.streams[::-1]), credit=0.5)

    def second_method(self) -> Mapping[str, Any]:
        """The convolution sum. The generators and the rows of G are its responses to a single 1."""
        given = self.parsed_givens()
        code = Convolution(given[GENERATORS].generators, given.get(PUNCTURE))
        message, flushed = given[MESSAGE], given[TAIL]
        impulses = [("0" * place + "1").ljust(len(message), "0") for place in range(len(message))]
        responses: list[str] = []
        for impulse, row in zip(impulses, given[GENERATORS].generators, strict=False):
            responses += [stream[: len(row[0])] for stream in code.streams(impulse, flushed=True)]
        sizes = {"n": code.n, "k": code.k, "m": code.memory}
        lengths = {"K": code.memory + 1, "nK": len(code.encode(code.blocks[1], flushed=True))}
        return {
            "dimension": tuple(sizes[letter] for letter in self.notation.conv_code.split(",")),
            "rate": float(code.rate),
            "constraint_length": lengths[self.notation.constraint_length],
            "generators": tuple(responses),
            "generator_matrix": tuple(code.encode(impulse, flushed) for impulse in impulses),
            "streams": code.streams(message, flushed),
            "codeword": code.punctured(code.encode(message, flushed)),
        }

    def effort(self) -> int:
        return len(self.path) * self.encoder.n * (sum(self.encoder.registers) + self.encoder.k)

    @property
    def variable(self) -> str:
        """No state is named beside a polynomial here, so no letter is taken."""
        return self.form.letter or self.notation.variable

    def shift_table(self) -> Table:
        """The bits in the registers at each shift, and the sum at each adder. The tail is shaded."""
        return shift_table(self.names, self.message, self.path)

    def marked_matrix(self, picked: bool = False) -> Matrix:
        """G in blocks of n columns. With `picked`, the rows that the message adds up stand out."""
        marked = [row for row, bit in enumerate(self.message) if picked and bit == "1"]
        return matrix((blocks(row, self.encoder.n) for row in self.rows), marked=marked)

    def expansion(self, adder: int) -> str:
        """Every term of an output's products, with equal pairs struck out; empty if that shows nothing."""
        terms = []
        for own, row in zip(self.inputs, self.encoder.polynomials, strict=True):
            for shift in powers(row[adder]):
                terms += [shift + power for power in powers(polynomial_of(own))]
        paired = Counter({power: count - count % 2 for power, count in Counter(terms).items()})
        if len(terms) > MAX_WRITTEN_TERMS or not paired.total():
            return ""
        written = []
        for power in terms:
            term = self.polynomial(1 << power)
            written.append(rf"\cancel{{{term}}}" if paired[power] > 0 else term)
            paired[power] -= 1
        return " + ".join(written)

    def spread(self, adder: int) -> str:
        """An output's share of the combined polynomial: its powers times n, moved up to its place."""
        own = powers(polynomial_of(self.streams[adder]))
        return self.polynomial(sum(1 << (self.encoder.n * power + adder) for power in own))
