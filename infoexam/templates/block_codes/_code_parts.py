"""What can be asked of any linear code on request: its equations, its dual and its circuits."""

from collections.abc import Callable, Iterator
from typing import Any

from infoexam.extension import BitMatrix, Follow, Mistake, Part, Words
from infoexam.solvers.gf2_matrix import Rows, span
from infoexam.solvers.linear_code import LinearCode
from infoexam.templates.block_codes._circuits import Circuits
from infoexam.templates.block_codes._equations import Equations
from infoexam.templates.block_codes._matrix_judges import basis_judge, has_shape
from infoexam.templates.block_codes._sums_answer import Sums

MAX_DUAL_BITS = 6  # of the dual's messages, for its words to be a part
MAX_LENGTH_FOR_SUMS = 31  # of a Hamming code, for an equation to fit a line

SIZE_PARTS = ("n", "k", "rate")
DRAWINGS = ("draw_encoder", "draw_syndrome_circuit", "draw_decoder")
FURTHER_PARTS = ("check_equations", "syndrome_equations", "dual_generator", "dual", *DRAWINGS)


def further_parts(circuits: Circuits, equations: Equations | None, own_checks: bool) -> Iterator[Part]:
    """Those of `FURTHER_PARTS` that the question does not print. With `own_checks`, H is an earlier part."""
    code, checks = circuits.code, len(circuits.code.checks)

    def from_own_checks(compute: Callable[[Rows], Any]) -> Follow | None:
        return from_checks(code, compute) if own_checks else None

    if not (equations and equations.message):
        positions = tuple(place + 1 for place in code.places) if code.is_systematic else ()
        kind = Sums.of(circuits.worked_bits, circuits.message, positions)
        yield Part("check_equations", kind, circuits.encoding_rows, 2, usual=False)
    if not equations or equations.message:
        yield syndrome_equations_part(circuits, from_own_checks(tuple))
    yield Part(
        "dual_generator",
        BitMatrix(checks, code.n, free_bits=code.k),
        code.checks,
        usual=False,
        judge=basis_judge(code.checks, "not_check"),
        follow=from_own_checks(tuple),
        mistakes=lambda: [Mistake("not_dual", code.generator, attempt=False)],
    )
    if checks <= MAX_DUAL_BITS:
        yield dual_part(code.checks, code.generator, from_own_checks(span))
    yield from circuits.parts()


def from_checks(code: LinearCode, compute: Callable[[Rows], Any], binding: bool = False) -> Follow:
    """Follow-through from a student's own H, if that has the size of this code's."""

    def from_usable(rows: Rows) -> Any:
        return compute(rows) if has_shape(rows, len(code.checks), code.n) else None

    return Follow(("parity_check_matrix",), from_usable, binding=binding)


def syndrome_equations_part(circuits: Circuits, follow: Follow | None = None) -> Part:
    """The part `syndrome_equations`."""
    kind = Sums.of(circuits.syndrome, circuits.received)
    return Part("syndrome_equations", kind, circuits.code.checks, 2, usual=False, follow=follow)


def dual_part(checks: Rows, generator: Rows, follow: Follow | None = None) -> Part:
    """The part `dual`, for the code with these two matrices."""

    def mistakes() -> Iterator[Mistake]:
        if len(generator) <= MAX_DUAL_BITS:
            yield Mistake("not_dual", span(generator), attempt=False)
        yield Mistake("dual_rows_only", checks)

    kind = Words(2 ** len(checks), len(checks[0]), ordered=False, free_bits=len(generator))
    return Part("dual", kind, span(checks), 3, usual=False, follow=follow, mistakes=mistakes)
