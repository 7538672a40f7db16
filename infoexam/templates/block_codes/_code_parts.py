"""What can be asked of any linear code on request: its equations, its dual and its circuits."""

from collections.abc import Callable, Iterator
from typing import Any

from infoexam.extension import BitMatrix, Follow, Mistake, Part, Words
from infoexam.solvers.gf2_matrix import Rows, span
from infoexam.templates.block_codes._circuits import Circuits
from infoexam.templates.block_codes._equations import Equations
from infoexam.templates.block_codes._matrix_judges import basis_judge, has_shape
from infoexam.templates.block_codes._sums_answer import Sums

MAX_DUAL_BITS = 6  # of the dual's messages, for its words to be a part

SIZE_PARTS = ("n", "k", "rate")
DRAWINGS = ("draw_encoder", "draw_syndrome_circuit", "draw_decoder")
FURTHER_PARTS = ("check_equations", "syndrome_equations", "dual_generator", "dual", *DRAWINGS)


def further_parts(circuits: Circuits, equations: Equations | None, own_checks: bool) -> Iterator[Part]:
    """Those of `FURTHER_PARTS` that the question does not print. With `own_checks`, H is an earlier part."""
    code, checks = circuits.code, len(circuits.code.checks)

    def from_own_checks(compute: Callable[[Rows], Any]) -> Follow | None:
        def from_usable(rows: Rows) -> Any:
            return compute(rows) if has_shape(rows, checks, code.n) else None

        return Follow(("parity_check_matrix",), from_usable) if own_checks else None

    if not (equations and equations.message):
        positions = tuple(place + 1 for place in code.places) if code.is_systematic else ()
        kind = Sums.of(circuits.worked_bits, circuits.message, positions)
        yield Part("check_equations", kind, circuits.encoding_rows, 2, usual=False)
    if not equations or equations.message:
        kind = Sums.of(circuits.syndrome, circuits.received)
        yield Part("syndrome_equations", kind, code.checks, 2, usual=False, follow=from_own_checks(tuple))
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
        yield Part(
            "dual",
            Words(2**checks, code.n, ordered=False, free_bits=code.k),
            span(code.checks),
            3,
            usual=False,
            follow=from_own_checks(span),
            mistakes=lambda: _dual_mistakes(circuits),
        )
    yield from circuits.parts()


def _dual_mistakes(circuits: Circuits) -> Iterator[Mistake]:
    code = circuits.code
    if code.k <= MAX_DUAL_BITS:
        yield Mistake("not_dual", code.codewords, attempt=False)
    yield Mistake("dual_rows_only", code.checks)
