"""The parts that ask how a receiver should decide which input was sent, and how often it is wrong."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from math import fsum
from typing import Any

from infoexam.extension import (
    RIGHT,
    WRONG,
    Circumstances,
    Follow,
    Mistake,
    Number,
    Part,
    Readings,
    Symbols,
    Tolerance,
    Verdict,
    Write,
)
from infoexam.solvers.channel import ChannelUse
from infoexam.templates.information._channel_template import Ends

DECISION_PARTS = ("error_probability", "decisions", "map_error")


@dataclass(frozen=True)
class Decisions(Symbols):
    """An input for each of the `outputs`, in their order or each after its output, as in "y1: x2"."""

    outputs: tuple[str, ...] = ()

    def read(self, text: str, circumstances: Circumstances) -> Readings[tuple[str, ...]]:
        pairs = re.findall(r"([^\s,;]+?) ?(?:-+>|=>|[→=:]) ?([^\s,;]+)", text)
        labels = [label for label, _ in pairs]
        if sorted(labels) == sorted(self.outputs) and len(pairs) == len(re.findall(r"[,;\n]+", text)) + 1:
            text = ", ".join(dict(pairs)[output] for output in self.outputs)
        return super().read(text, circumstances)


def decision_parts(use: ChannelUse, ends: Ends) -> Iterator[Part]:
    """Make the `DECISION_PARTS`. The first needs an output to go with each input."""
    names, count = ends.inputs.names, len(use.outputs)
    if len(names) == count:
        yield _error_part("error_probability", use, range(count))
    best = [places[0] for places in use.likeliest_inputs]
    kind, key = Decisions(names, count, outputs=ends.outputs.names), tuple(names[place] for place in best)

    def judge(typed: tuple[str, ...]) -> Verdict:
        if len(typed) != count:
            return WRONG
        is_best = use.error_of(list(map(names.index, typed))) == use.error_of(best)
        return RIGHT if is_best else kind.compare(typed, key, Tolerance())

    def mistakes() -> Iterator[Mistake]:
        if use.matrix:
            columns = zip(*use.matrix, strict=True)
            yield Mistake("without_priors", tuple(names[column.index(max(column))] for column in columns))

    is_tied = any(len(places) > 1 for places in use.likeliest_inputs)
    yield Part(
        "decisions",
        kind,
        key,
        0.5,
        usual=False,
        judge=judge if is_tied else None,
        mistakes=mistakes,
        routine=True,
    )
    follow = Follow(("decisions",), lambda own: use.error_of(list(map(names.index, own))))
    yield _error_part("map_error", use, best, follow)


def _error_part(name: str, use: ChannelUse, decisions: Sequence[int], follow: Follow | None = None) -> Part:
    error = use.error_of(decisions)

    def written(taken: bool, write: Write) -> float:
        """The sum of the joint probabilities that are decided rightly, or of the others."""
        rows = enumerate(use.joint)
        return fsum(
            write(float(p)) for j, row in rows for k, p in enumerate(row) if (decisions[k] == j) == taken
        )

    is_small = 0 < error < Fraction(1, 100)
    return Part(
        name,
        Number(ratio=True, significant=is_small),
        error,
        weight=1.5,
        usual=False,
        follow=follow,
        mistakes=lambda: [Mistake("right_decisions", 1 - error, credit=0.5)],
        rounding=() if is_small else (partial(written, True), partial(written, False)),
    )


def decisions_afresh(joint: Sequence[Sequence[Any]], names: Sequence[str]) -> dict[str, Any]:
    """A second method's answers, by adding up the errors. Of tied inputs it takes the last."""
    ranked = [sorted(zip(column, range(len(names)), strict=True)) for column in zip(*joint, strict=True)]
    return {
        "error_probability": fsum(p for j, row in enumerate(joint) for k, p in enumerate(row) if j != k),
        "decisions": tuple(names[column[-1][1]] for column in ranked),
        "map_error": fsum(p for column in ranked for p, _ in column[:-1]),
    }
