"""Traces a student's algebraic decoding, with each stage judged from their own stage before it."""

from collections.abc import Sequence
from dataclasses import replace

from infoexam.extension import Slip, Trace
from infoexam.solvers.algebraic_decoding import AlgebraicCode
from infoexam.solvers.galois_field import Field

# Any value of a lone unknown is one slip away. This chance holds its credit to a half.
LONE_UNKNOWN_CHANCE = 0.16


def trace_syndromes(code: AlgebraicCode, right: Sequence[int], typed: Sequence[int]) -> Trace | None:
    """The syndromes that are wrong. In a binary code an even one may be the square of the student's own.

    >>> code = AlgebraicCode(Field(0b10011), 15, range(1, 5), binary=True)
    >>> trace_syndromes(code, (2, 4, 9, 3), (4, 3, 9, 5)).slips
    [Slip(name='syndrome', where={'root': 1})]
    """
    if len(typed) != len(right):
        return None
    own = dict(zip(code.roots, typed, strict=True))
    slips = []
    for root, due in zip(code.roots, right, strict=True):
        is_square = code.binary and root % 2 == 0 and own[root] == code.field.times(*[own[root // 2]] * 2)
        if own[root] != due and not is_square:
            slips.append(Slip("syndrome", {"root": root}))
    independent = code.corrects if code.binary else len(right)
    if len(slips) != 1 or not any(typed):
        return None
    return Trace(slips, len(right), chance=independent / (code.field.order + 1) ** (independent - 1))


def trace_unknowns(field: Field, due: Sequence[int], typed: Sequence[int], name: str) -> Trace | None:
    """Whether one slip in solving equations gives these unknowns: in one of them, or in the determinant."""
    if len(typed) != len(due):
        return None
    wrong = [place for place, (a, b) in enumerate(zip(typed, due, strict=True), 1) if a != b]
    chance = (len(due) + 1) / (field.order + 1) ** (len(due) - 1)
    if len(wrong) == 1:
        return Trace([Slip(name, {"place": wrong[0], "count": len(due)})], 2, chance=chance)
    if wrong and all(due) and all(typed) and len(set(map(field.over, typed, due))) == 1:
        return Trace([Slip("determinant")], 2, chance=chance)
    return None


def trace_locator(code: AlgebraicCode, syndromes: Sequence[int], typed: Sequence[int]) -> Trace | None:
    """One slip between a student's syndromes and their locator."""
    if len(syndromes) != len(code.roots):
        return None
    due = code.locator(syndromes)
    # From σ_1 up. A slip may add a highest term, or take it away.
    degree = max(len(due), len(typed)) - 1
    own, right = ([*reversed(each[:-1]), *[0] * (degree + 1 - len(each))] for each in (typed, due))
    known = 1 if code.binary else 0
    if degree > code.corrects or own[:known] != right[:known]:
        return None
    trace = trace_unknowns(code.field, right[known:], own[known:], "locator")
    if trace and code.binary and degree == 2:
        # The lone unknown counts only beside a right σ_1, and only if it was worked out at all.
        return replace(trace, chance=LONE_UNKNOWN_CHANCE) if own[1] else None
    return trace


def trace_search(
    code: AlgebraicCode, typed: Sequence[int] | None, syndromes: Sequence[int], locator: Sequence[int]
) -> Trace | None:
    """The slips behind wrong or blank places, where the locator is only optional working.

    After a slip the locator often has no roots. A student who stops there has done all that can be done.
    """
    if len(locator) < 2 or len(syndromes) != len(code.roots):
        return None
    places = code.error_powers(locator)
    is_searched = tuple(typed or ()) == places
    if tuple(locator) != code.locator(syndromes):
        return trace_locator(code, syndromes, locator) if is_searched else None
    chance = (code.field.order + 1.0) ** (1 - len(locator))
    if is_searched:
        return Trace([Slip("no_roots")], 2, chance=chance)
    return Trace([Slip("search")] if typed else [], 2, finished=bool(typed), chance=chance)
