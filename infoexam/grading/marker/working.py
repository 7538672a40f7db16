"""Traces a student's working, and settles what is said about their checkpoints."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from infoexam.grading.marker.outcome import Outcome
from infoexam.grading.marker.own_work import OwnWork
from infoexam.templates.authoring.method import SLIP_COST, Trace
from infoexam.templates.authoring.part import Part
from infoexam.templates.authoring.template import Template

NOT_SHOWN = "No working was shown here."
NOT_NEEDED = "This working is not as in the solution, but that costs nothing."
FOLLOWED = "This working has a slip, which is named with the answer."


def best_trace(part: Part, value: Any, work: OwnWork) -> Trace | None:
    """The trace that earns most for a wrong value, if any earns something. A blank's value is None."""
    traces = []
    for method in part.methods:
        values = work.values_for(method)
        if values is None or (value is None and not work.shows_working(method)):
            continue
        trace = method.result(value, values)
        if trace and trace.credit:
            traces.append(trace)
    return max(traces, key=lambda trace: trace.credit, default=None)


def settled_checkpoints(problem: Template, outcomes: Mapping[str, Outcome]) -> dict[str, Outcome]:
    """Each checkpoint's outcome, now that the parts whose working it shows are marked."""
    settled = {}
    for name, shown in problem.checkpoints.items():
        settled[name] = _settled(outcomes[name], [outcomes[each] for each in shown])
    return settled


def _settled(checkpoint: Outcome, parts: list[Outcome]) -> Outcome:
    if checkpoint.status == "blank":
        return replace(checkpoint, feedback=NOT_SHOWN)
    if checkpoint.status == "correct":
        return checkpoint
    could_help = any(part.score < 1 and part.status != "blank" for part in parts)
    if checkpoint.status == "unreadable":
        # The lecturer need not look at working that could not raise a mark.
        if any(part.score < 1 - SLIP_COST and part.status != "blank" for part in parts):
            return checkpoint
        if not any(part.score for part in parts):
            return checkpoint
        return Outcome("wrong", 0, NOT_NEEDED)
    if traced := [part for part in parts if part.traced]:
        # Against the key, all that comes after a slip would be called wrong.
        return Outcome("partial", traced[0].score, FOLLOWED, checkpoint.value)
    if not could_help and any(part.score for part in parts):
        return replace(checkpoint, feedback=NOT_NEEDED, review="")
    return replace(checkpoint, review="")
