"""The free distance of a convolutional code, from its least-weight detour, and the errors it corrects."""

from collections.abc import Hashable, Iterator, Mapping
from functools import partial
from typing import Any

from infoexam.extension import (
    NAMES,
    RIGHT,
    Bits,
    CellLike,
    Count,
    Draw,
    Follow,
    Math,
    Method,
    Mistake,
    Mono,
    Part,
    Table,
    Tolerance,
    Values,
    Verdict,
    YesNo,
    cell,
    table,
)
from infoexam.solvers.convolutional import Encoder, Path, input_of, output_of
from infoexam.solvers.free_distance import lightest_detour, weight
from infoexam.solvers.puncturing import Puncturing
from infoexam.templates.convolutional._detour_method import is_impulse_response, trace_detour
from infoexam.templates.convolutional._drawings import STATE_DRAWINGS, TREE_DEPTH, TRELLIS_DEPTH
from infoexam.templates.convolutional._encoder_givens import (
    SHOWN,
    Shape,
    draw_encoder,
    draw_shape,
    has_varied_adders,
    rate_option,
    stages_option,
)
from infoexam.templates.convolutional._encoder_template import ConvolutionalProblem, sum_along_path
from infoexam.templates.convolutional._generators import GENERATORS
from infoexam.templates.convolutional._puncture import (
    PUNCTURE,
    check_distinct_codewords,
    puncturing_for,
    stays_sound,
)
from infoexam.templates.convolutional._second_method import Convolution, has_silent_loop, relaxed_detour

MAX_LISTED_STATES = 32
MAX_DETOUR_STEPS = 200
# A drawn code's detour is at most this many steps longer than its constraint length.
SPARE_STEPS = 3
# By how much the response to a single 1 must outweigh the lightest detour. It is 2, so that no slip of one in
# a sum leads there, except in the shapes that have few such encoders or none.
IMPULSE_EXCESS = {
    Shape(2, (1,)): 0,
    Shape(3, (1,)): 0,
    Shape(2, (2,)): 1,
    Shape(3, (2,)): 1,
    Shape(2, (3,)): 1,
    Shape(3, (1, 1)): 1,
}

RATE = rate_option("1/2", "1/3", "1/3")
STAGES = stages_option((4, 4, 5), 5)


def _needs_a_search(shape: Shape, encoder: Encoder) -> bool:
    """Whether the lightest detour is short enough to find, and is not what the first tries give."""
    if not has_varied_adders(encoder):
        return False
    search = lightest_detour(encoder)
    if search.corrects < 1 or len(search.detour) > encoder.memory + 1 + SPARE_STEPS:
        return False
    single_one = min("".join(row).count("1") for row in encoder.generators)
    if single_one - search.free_distance < IMPULSE_EXCESS.get(shape, 2):
        return False
    # Only in the largest codes is there much choice of detours that two 1s do not give either.
    return shape != Shape(3, (4,)) or encoder.encode("11").count("1") > search.free_distance


def _suits_puncturing(puncturing: Puncturing, fussy: bool, encoder: Encoder) -> bool:
    """Whether it stays sound with a short detour, and if `fussy`, one that a single 1 does not give."""
    if not has_varied_adders(encoder) or not stays_sound(encoder, puncturing):
        return False
    search = lightest_detour(encoder, None, puncturing)
    single_one = min(map(puncturing.least_weight, encoder.generator_matrix(encoder.k)))
    is_short = len(search.detour) <= encoder.memory + 1 + SPARE_STEPS
    return is_short and (not fussy or single_one > search.free_distance > 1)


class FreeDistance(ConvolutionalProblem):
    """Search the state diagram for a lightest way out of the zero state and back. Any tied one is right."""

    id = "free-distance"
    title = "Free distance"
    marks = 5
    position = 30
    givens = (GENERATORS, SHOWN, PUNCTURE, NAMES, TREE_DEPTH, TRELLIS_DEPTH)
    options = (RATE, STAGES)
    part_names = ("draw_encoder", *STATE_DRAWINGS, "catastrophic", "detour", "free_distance", "corrects")

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        if GENERATORS in draw.fixed:
            return {}
        shape = draw_shape(draw, RATE, STAGES, lambda shape: True)
        if shape is None:
            return None
        puncturing = puncturing_for(draw.fixed, len(shape.registers), shape.n)
        suits = partial(_needs_a_search, shape)
        if puncturing.drops_bits:
            suits = partial(_suits_puncturing, puncturing, draw.fussy)
        # Most encoders of one shape share the least free distance, so the better of two is taken.
        rivals = [draw_encoder(draw.dice, shape, suits) for _ in range(2)]
        best = max(
            filter(None, rivals),
            key=lambda each: lightest_detour(each, None, puncturing).free_distance,
            default=None,
        )
        return {"generators": best.text} if best else None

    @classmethod
    def identity(cls, given: Mapping[str, str]) -> Hashable:
        return given["generators"]

    def solve(self, given: Values) -> None:
        self.take_encoder(given)
        check_distinct_codewords(self.encoder, self.puncturing)
        self.work = lightest_detour(self.encoder, None, self.puncturing)
        self.path = self.encoder.path(input_of(self.work.detour), flushed=False)
        self.detour = output_of(self.path)
        self.catastrophic = self.encoder.is_catastrophic or bool(self.silent_loop())

    def make_parts(self) -> Iterator[Part]:
        encoder, least = self.encoder, self.work.free_distance
        weigh = self.puncturing.least_weight
        impulse = encoder.encode("1".ljust(encoder.k, "0"))
        yield from self.drawings.parts("draw_encoder", *STATE_DRAWINGS)
        yield Part("catastrophic", YesNo(), self.catastrophic, 1, usual=False)
        steps = encoder.memory + 1 + SPARE_STEPS
        # Only a lecturer's own encoder can outgrow the usual field, which then doubles until it fits.
        while steps < len(self.work.detour):
            steps *= 2
        yield Part(
            "detour",
            Bits(max_length=encoder.n * steps, group=encoder.n),
            self.detour,
            8.5,
            judge=self._judge_detour,
            mistakes=lambda: [
                Mistake("impulse", impulse, partial(is_impulse_response, encoder), attempt=False),
                Mistake("inputs_given", input_of(self.work.detour), credit=0.2),
            ],
            methods=(Method(partial(trace_detour, encoder, self.puncturing)),),
        )
        yield Part(
            "free_distance",
            Count(),
            least,
            1,
            follow=Follow(("detour",), lambda detour: sum_along_path(weigh(detour))),
            mistakes=lambda: [Mistake("impulse", weigh(impulse))],
            guessable=True,
        )
        yield Part(
            "corrects",
            Count(),
            self.work.corrects,
            0.5,
            follow=Follow(("free_distance",), lambda distance: (distance - 1) // 2 if distance > 0 else None),
            mistakes=lambda: [Mistake("detects", least - 1), Mistake("half", least // 2)],
        )

    def _judge_detour(self, word: str) -> Verdict:
        """Steps spent in the zero state, before or after, do no harm."""
        n = self.encoder.n
        if len(word) % n == 0 and len(word) <= n * MAX_DETOUR_STEPS and "1" in word:
            rest = "0" * n * self.encoder.memory
            if self.encoder.is_codeword(rest + word + rest):
                excess = self.puncturing.least_weight(word) - self.work.free_distance
                if not excess:
                    return RIGHT
                return Verdict(0.2 if excess <= 2 else 0, "not_lightest")
            # A key that is no path must not pass for matching itself, or `infoexam verify` would miss it.
            if word == self.detour:
                return Verdict(0, "no_detour")
        slip = Bits(group=n).compare(word, self.detour, Tolerance())
        return slip if slip.score else Verdict(0, "no_detour")

    def second_method(self) -> Mapping[str, Any]:
        given = self.parsed_givens()
        code = Convolution(given[GENERATORS].generators, given.get(PUNCTURE))
        least, detour = relaxed_detour(code)
        return {
            "catastrophic": has_silent_loop(code),
            "detour": detour,
            "free_distance": least,
            "corrects": max(t for t in range(least) if 2 * t < least),
        }

    def effort(self) -> int:
        return self.branch_count * self.encoder.n + (len(self.work.settled) << self.encoder.k)

    def weights(self, path: Path) -> str:
        """The weights of a path's branches, as a sum."""
        return " + ".join(str(branch.output.count("1")) for branch in path)

    def search_table(self) -> Table | None:
        """The states in the order they are settled. The rows on the detour are shaded."""
        if len(self.work.settled) > MAX_LISTED_STATES:
            return None
        rows = []
        work = self.work
        for path, first in zip((*work.settled, work.detour), work.first_columns, strict=True):
            last = path[-1]
            row: list[CellLike] = [self.names.name(last.end), self.names.name(last.start)]
            if self.punctured:
                row.append((first + len(path) - 1) % self.puncturing.period + 1)
            row += [Mono(last.output), Math(f"{weight(path[:-1])} + {weight(path[-1:])} = {weight(path)}")]
            on_detour = work.detour[: len(path)] == path and first == work.first_columns[-1]
            rows.append([cell(each, shaded=on_detour) for each in row])
        return table(["State", "Reached from", *["Column"] * self.punctured, "Output", "Least weight"], rows)
