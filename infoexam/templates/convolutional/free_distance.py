"""The free distance of a convolutional code, from its least-weight detour, and the errors it corrects."""

from collections.abc import Hashable, Iterator, Mapping
from contextlib import suppress
from functools import cached_property, partial
from typing import Any

from infoexam.extension import (
    NAMES,
    RIGHT,
    Bits,
    CellLike,
    Count,
    Draw,
    Follow,
    InputError,
    Judge,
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
from infoexam.solvers.convolutional import Path, input_of, output_of
from infoexam.solvers.free_distance import lightest_detour, weight
from infoexam.templates.convolutional._detour_draw import RATE, SPARE_STEPS, STAGES, draw_code
from infoexam.templates.convolutional._detour_method import is_impulse_response, trace_detour
from infoexam.templates.convolutional._drawings import STATE_DRAWINGS, TREE_DEPTH, TRELLIS_DEPTH
from infoexam.templates.convolutional._encoder_givens import (
    SHOWN,
)
from infoexam.templates.convolutional._encoder_template import ConvolutionalProblem, sum_along_path
from infoexam.templates.convolutional._generators import GENERATORS
from infoexam.templates.convolutional._puncture import (
    PUNCTURE,
    check_distinct_codewords,
)
from infoexam.templates.convolutional._second_method import Convolution, has_silent_loop, relaxed_detour
from infoexam.templates.convolutional._second_transfer import by_determinants
from infoexam.templates.convolutional._transfer_part import (
    LETTERS,
    MAX_TRANSFER_BRANCHES,
    TransferWork,
    formula_kind,
    transfer_work,
)

MAX_LISTED_STATES = 32
MAX_DETOUR_STEPS = 200


class FreeDistance(ConvolutionalProblem):
    """Search the state diagram for a lightest way out of the zero state and back. Any tied one is right."""

    id = "free-distance"
    title = "Free distance"
    marks = 5
    position = 30
    givens = (GENERATORS, SHOWN, PUNCTURE, NAMES, LETTERS, TREE_DEPTH, TRELLIS_DEPTH)
    options = (RATE, STAGES)
    part_names = (
        "draw_encoder",
        *STATE_DRAWINGS,
        "catastrophic",
        "transfer_function",
        "detour",
        "free_distance",
        "corrects",
    )

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        return draw_code(draw)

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
        self._letters = given[LETTERS]

    @cached_property
    def transfer(self) -> TransferWork | None:
        return None if self.punctured else transfer_work(self.names, self._letters)

    def part(self, name: str) -> Part:
        if name == "transfer_function" and not self.transfer:
            raise InputError(
                f"transfer_function needs an encoder of at most {MAX_TRANSFER_BRANCHES} branches that is not"
                " catastrophic or punctured, and a result that fits a line; try fewer states or letters"
            )
        return super().part(name)

    def make_parts(self) -> Iterator[Part]:
        encoder, least = self.encoder, self.work.free_distance
        weigh = self.puncturing.least_weight
        impulse = encoder.encode("1".ljust(encoder.k, "0"))
        yield from self.drawings.parts("draw_encoder", *STATE_DRAWINGS)
        yield Part("catastrophic", YesNo(), self.catastrophic, 1, usual=False)
        if self.transfer:
            yield self.transfer.part()
        needs = ("detour", "transfer_function") if self.transfer else ("detour",)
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
            follow=Follow(needs, self._distance_from),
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

    def _distance_from(self, detour: str, function: Any = None) -> Judge | int | None:
        """By whichever way the student's own work differs from the key."""
        if self.transfer and function != self.parts["transfer_function"].answer:
            return self.transfer.lowest_power(function)
        return sum_along_path(self.puncturing.least_weight(detour))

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
        answers: dict[str, Any] = {
            "catastrophic": has_silent_loop(code),
            "detour": detour,
            "free_distance": least,
            "corrects": max(t for t in range(least) if 2 * t < least),
        }
        if code.states << code.k <= MAX_TRANSFER_BRANCHES:
            letters = given[LETTERS]
            with suppress(InputError):  # A function that is too long to type is not asked for.
                answers["transfer_function"] = formula_kind(letters).of(by_determinants(code, letters))
        return answers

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
