"""The parts that a built code is asked only on request: what it saves, and what it spends in all."""

from collections.abc import Iterable, Iterator
from typing import Any

from infoexam.extension import Count, Follow, Mistake, Number, Part
from infoexam.templates._source_bounds import BOUND_PARTS, bound_parts, bounds_afresh, fixed_length
from infoexam.templates._source_forms import counts_in
from infoexam.templates.source_coding._built_code_uses import USE_PARTS, BuiltCode, use_parts, uses_afresh

SAVING_PARTS = (*BOUND_PARTS, "compression_ratio", "total_length", "length_per_symbol", *USE_PARTS)


def with_savings(design: BuiltCode, measures: Iterable[Part]) -> Iterator[Part]:
    """The design's `measure_parts`, and then those of the `SAVING_PARTS` that its source allows."""
    average, *others = measures
    yield from (average, *others)
    yield from _saving_parts(design, average)
    yield from use_parts(design, average)


def _saving_parts(design: BuiltCode, average: Part) -> Iterator[Part]:
    yield from bound_parts(design, design.radix)
    stated = design.symbol_bits
    fixed = stated or fixed_length(len(design.code), design.radix)
    needs = ("average_length",) if stated else ("average_length", "fixed_length")
    length, others = average.answer, average.alternatives
    yield Part(
        "compression_ratio",
        Number(),
        fixed / length,
        weight=0.5,
        usual=bool(stated),
        alternatives=tuple(fixed / other for other in others),
        follow=Follow(needs, lambda own, digits=stated: digits / own, binding=True),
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


def savings_afresh(design: BuiltCode, measures: dict[str, Any]) -> dict[str, Any]:
    """A second method's `measures`, with its answers to the `SAVING_PARTS` and the probabilities."""
    given, source, length = design.parsed_givens().typed, design.source_afresh(), measures["average_length"]
    bounds = bounds_afresh(measures["entropy"], len(source), int(given.get("radix", 2)))
    stated = int(given.get("symbol_bits", 0))
    return (
        measures
        | bounds
        | uses_afresh(design, measures)
        | {
            "probabilities": source,
            "compression_ratio": (stated or bounds["fixed_length"]) / length,
            "total_length": round(length * sum(counts_in(given))),
            "length_per_symbol": length / int(given.get("order", 1)),
        }
    )
