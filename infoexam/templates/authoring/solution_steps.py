"""The steps of a worked solution: which are kept, and how each part's marks are shared among them."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from infoexam.errors import InputError
from infoexam.templates.authoring.mark_shares import share_marks
from infoexam.templates.authoring.template import Template

# The line that starts a step in the wording: "## Title" or "## Title | part, part", and perhaps a weight.
_STEP = re.compile(r"^[ \t]*## (.*?)(?: \| ([A-Za-z0-9_, ]+))?(?:(?<![ \t])[ \t]+|)$", re.MULTILINE)
# Steps for an unasked part share the marks of the asked one only if there is this much for each step.
_LEAST_FOR_A_STEP = 0.5


@dataclass(frozen=True)
class WrittenStep:
    """A step as the wording has it, still in markup. A `weight` of 0 means that none is stated."""

    title: str
    parts: tuple[str, ...]
    weight: int
    body: str


def written_steps(problem: Template, source: str) -> list[WrittenStep]:
    """Cut a solution's markup into steps. One that names a checkpoint works towards the parts it shows."""
    preamble, *pieces = _STEP.split(source)
    if preamble.strip():
        raise InputError(f'the solution of {problem.id} must start with a step: "## Title | part"')
    steps = []
    for title, tags, body in zip(pieces[::3], pieces[1::3], pieces[2::3], strict=True):
        words = (tags or "").replace(",", " ").split()
        names = [word for word in words if not word.isdigit()]
        parts = [part for name in names for part in problem.checkpoints.get(name, [name])]
        numbers = [word for word in words if word.isdigit()]
        weight = int(numbers[0][:9]) if numbers else 0
        steps.append(WrittenStep(title, tuple(dict.fromkeys(parts)), weight, body))
    return steps


def marked_steps(
    problem: Template, steps: Sequence[WrittenStep], marks: Mapping[str, float]
) -> list[tuple[WrittenStep, dict[str, float]]]:
    """The steps that the asked parts need, each with its share of the `marks` of every part that it serves.

    A part's shares add up to its marks. Work that is needed but not asked serves the first part to need it.
    """
    shares: list[dict[str, float]] = [{} for _ in steps]
    for part, total in marks.items():
        weights = _weights(steps, part, problem.parts[part].weight)
        groundwork: dict[int, float] = {}
        for need in _unasked_needs(problem, part, marks):
            for index, weight in _weights(steps, need, problem.parts[need].weight).items():
                if not shares[index] and marks.keys().isdisjoint(steps[index].parts):
                    groundwork[index] = weight
        if not weights or total >= _LEAST_FOR_A_STEP * (len(weights) + len(groundwork)):
            weights = groundwork | weights
        own = share_marks(total, weights) if weights else {}
        for index in groundwork | weights:
            shares[index][part] = own.get(index, 0)
    return [(step, share) for step, share in zip(steps, shares, strict=True) if share or not step.parts]


def _weights(steps: Sequence[WrittenStep], part: str, in_all: float) -> dict[int, float]:
    """By place, the weight of each step that names a part."""
    own = [index for index, step in enumerate(steps) if part in step.parts]
    # The last step of a part reaches its answer, and so carries the most, unless weights are stated.
    weights = {index: steps[index].weight or (2 if index == own[-1] else 1) for index in own}
    return {index: in_all * weight / sum(weights.values()) for index, weight in weights.items()}


def _unasked_needs(problem: Template, part: str, asked: Mapping[str, float]) -> Iterator[str]:
    """The earlier parts that this one is worked out from, back as far as any that is asked."""
    follow = problem.parts[part].follow
    for need in follow.needs if follow else ():
        if need not in asked:
            yield from _unasked_needs(problem, need, asked)
            yield need
