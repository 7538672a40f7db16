"""The parts that a built code is asked only on request: what it saves, and what it spends in all."""

from collections.abc import Iterable, Iterator
from typing import Any

from infoexam.extension import Count, Follow, Mistake, Number, Part
from infoexam.templates._source_bounds import BOUND_PARTS, bound_parts, bounds_afresh, fixed_length
from infoexam.templates._source_forms import counts_in
from infoexam.templates.source_coding._code_design import CodeDesign

SAVING_PARTS = (*BOUND_PARTS, "compression_ratio", "total_length", "length_per_symbol")


def with_savings(design: CodeDesign, measures: Iterable[Part]) -> Iterator[Part]:
    """The design's `measure_parts`, and then those of the `SAVING_PARTS` that its source allows."""
    average, *others = measures
    yield from (average, *others)
    yield from _saving_parts(design, average)


def _saving_parts(design: CodeDesign, average: Part) -> Iterator[Part]:
    yield from bound_parts(design, design.radix)
    fixed = fixed_length(len(design.code), design.radix)
    length, others = average.answer, average.alternatives
    yield Part(
        "compression_ratio",
        Number(),
        fixed / length,
        weight=0.5,
        usual=False,
        alternatives=tuple(fixed / other for other in others),
        follow=Follow(("average_length", "fixed_length"), lambda own, digits: digits / own, binding=True),
        mistakes=lambda: [Mistake("inverted_ratio", length / fixed, credit=0.5)],
        rounding=(lambda write: fixed / design.written_length(write),),
        guessable=True,
    )
    if total := sum(design.counts):
        yield Part(
            "total_length",
            Count(maximum=total * len(design.code)),
            int(total * length),
            usual=False,
            alternatives=tuple(int(total * other) for other in others),
            follow=Follow(("code",), lambda code: int(total * design.length_of(code)), binding=True),
            mistakes=lambda: [
                Mistake("each_word_once", sum(map(len, design.code))),
                Mistake("uncoded_total", total * fixed, attempt=False),
            ],
        )
    if design.order > 1:
        yield Part(
            "length_per_symbol",
            Number(design.length_unit),
            length / design.order,
            weight=0.5,
            alternatives=tuple(other / design.order for other in others),
            follow=Follow(("average_length",), lambda own: own / design.order, binding=True),
            mistakes=lambda: [Mistake("per_block", length, attempt=False)],
            rounding=(lambda write: design.written_length(write) / design.order,),
            guessable=True,
        )


def savings_afresh(design: CodeDesign, measures: dict[str, Any]) -> dict[str, Any]:
    """A second method's `measures`, with its answers to the `SAVING_PARTS` and the probabilities."""
    given, source, length = design.parsed_givens().typed, design.source_afresh(), measures["average_length"]
    bounds = bounds_afresh(measures["entropy"], len(source), int(given.get("radix", 2)))
    return (
        measures
        | bounds
        | {
            "probabilities": source,
            "compression_ratio": bounds["fixed_length"] / length,
            "total_length": round(length * sum(counts_in(given))),
            "length_per_symbol": length / int(given.get("order", 1)),
        }
    )
