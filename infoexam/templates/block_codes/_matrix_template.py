"""What every problem that starts from one linear code shares."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain
from math import ceil

from infoexam.extension import (
    CellLike,
    Given,
    Matrix,
    Mono,
    Part,
    Rich,
    Table,
    Template,
    Values,
    matrix,
    rich,
    table,
)
from infoexam.solvers.gf2_matrix import (
    Rows,
    columns_at,
    dual,
    identity,
    transpose,
)
from infoexam.solvers.linear_code import LinearCode, end_places
from infoexam.templates.block_codes._circuits import Circuits
from infoexam.templates.block_codes._code_givens import (
    CHECKS,
    EQUATIONS,
    GENERATOR,
    PARITY,
    WORDS,
    code_source,
    given_code,
    listed,
)
from infoexam.templates.block_codes._code_parts import further_parts
from infoexam.templates.block_codes._equations import Equations
from infoexam.templates.block_codes._second_method import (
    SearchedCode,
    searched_code,
    searched_statement,
)

LINE_CHARACTERS = 70
ROWS_IN_A_PANEL = 8


def check_length(given: Given[str], word: str, length: int) -> str:
    """Return a given word, or refuse it if its length does not suit the matrix."""
    if len(word) != length:
        raise given.error(f"must have {length} bits to suit the matrix, not {len(word)}")
    return word


def identity_bar(rows: Sequence[str], left: bool) -> int | None:
    """After which column to print the bar in [I | P] or [P | I]; None if the identity is not at that end."""
    count, length = len(rows), len(rows[0])
    if columns_at(rows, end_places(count, length, left)) != identity(count):
        return None
    return count if left else length - count


def folded(header: Sequence[CellLike], rows: Sequence[Sequence[CellLike]], across: int) -> Table:
    """Set a long, narrow table in up to `across` panels side by side."""
    depth = ceil(len(rows) / across)
    panels = ceil(len(rows) / depth)
    blank = [""] * len(header)
    padded = [*rows] + [blank] * (depth * panels - len(rows))
    lines = [list(chain(*padded[line::depth])) for line in range(depth)]
    return table([*header] * panels, lines)


class MatrixCode(Template):
    """The base of the problems on one linear code: it reads the code, and prints it for the wording.

    `solve` calls `read_code`, or sets `code` itself.
    """

    code: LinearCode
    has_generator = False
    has_checks = False
    """Whether the question prints G, and H. Otherwise it states the code in one of the next three ways."""
    stated_parity: Rows = ()
    stated_words: Rows = ()
    stated_equations: Equations | None = None

    @classmethod
    def is_complete(cls, given: Values) -> bool:
        return code_source(given) is not None and super().is_complete(given)

    def read_code(self, given: Values) -> None:
        code = given_code(given, self.notation)
        if code is None:
            raise GENERATOR.error(
                "is missing: give it, or parity_check_matrix, parity_matrix, equations or words"
            )
        self.code = code
        self.has_generator = GENERATOR in given
        self.has_checks = CHECKS in given
        self.stated_parity, self.stated_words = given.get(PARITY) or (), given.get(WORDS) or ()
        self.stated_equations = given.get(EQUATIONS)

    @property
    def starts_from_checks(self) -> bool:
        """Whether the question fixes H, so that G is worked out from it."""
        return not self.stated_equations.message if self.stated_equations else self.has_checks

    @cached_property
    def circuits(self) -> Circuits:
        return Circuits.of(self.code, self.notation, self.stated_equations)

    def further_parts(self, own_checks: bool = False) -> Iterator[Part]:
        """The parts that any code has on request. With `own_checks`, H is an earlier part."""
        return further_parts(self.circuits, self.stated_equations, own_checks)

    def searched(self) -> SearchedCode:
        """The code as a second method finds it, from the givens alone."""
        given, first = self.parsed_givens(), self.notation.message_first
        if equations := given.get(EQUATIONS):
            if equations.message:
                return searched_code(equations.rows, None, first, equations.places)
            return searched_code(None, equations.rows, first)
        if PARITY in given or WORDS in given:
            return searched_statement(given.get(PARITY), given.get(WORDS), first)
        return searched_code(given.get(GENERATOR), given.get(CHECKS), first)

    @property
    def derivation_effort(self) -> int:
        """The work of reducing the given matrix, and of writing out H if that matrix is G."""
        operations = self.code.reduction.operations
        return self.code.n * (operations + 1 if self.has_generator else operations)

    @staticmethod
    def listed(places: Sequence[int]) -> str:
        return listed(places)

    def as_generator(self, rows: Rows) -> Matrix:
        """Rows printed as G, with a bar beside the identity if they have one."""
        return matrix(rows, identity_bar(rows, self.code.message_first))

    def as_checks(self, rows: Rows) -> Matrix:
        """Rows printed as H, with a bar beside the identity if they have one."""
        return matrix(rows, identity_bar(rows, not self.code.message_first))

    def parity(self) -> Matrix:
        """P, from the systematic one of the two matrices."""
        if self.has_generator or not self.starts_from_checks:
            return matrix(columns_at(self.code.reduction.rows, self.code.check_places))
        return matrix(columns_at(self.code.generator, self.code.check_places))

    def spaced(self, codeword: str) -> Rich:
        """A codeword printed with a gap between the message bits and the check bits."""
        bar = identity_bar(self.code.generator, self.code.message_first)
        return rich(Mono(f"{codeword[:bar]}\u00a0{codeword[bar:]}" if bar else codeword))

    def syndrome_table(self, errors: Sequence[str], heading: str = "Error pattern") -> Table:
        rows = [[Mono(error), Mono(self.code.syndrome(error))] for error in errors]
        # A column is at least as wide as its heading.
        panel_width = max(self.code.n, 12) + max(self.code.n - self.code.k, 10)
        panels = min(LINE_CHARACTERS // panel_width, ceil(len(rows) / ROWS_IN_A_PANEL))
        return folded([heading, "Syndrome"], rows, max(1, panels))

    def on_other_side(self, rows: Rows, identity_left: bool) -> Rows:
        """A systematic matrix with its two blocks exchanged."""
        cut = len(rows) if identity_left else self.code.n - len(rows)
        return tuple(row[cut:] + row[:cut] for row in rows)

    def unreduced_checks(self) -> Rows | None:
        """H as it comes out when P is read off a G that should first have been reduced."""
        code = self.code
        if self.starts_from_checks or code.is_systematic or not code.in_standard_form:
            return None
        return dual(code.generator, code.places)

    def untransposed_checks(self) -> Rows | None:
        """H as it comes out when a square P is copied into it as it stands."""
        code = self.code
        if 2 * code.k != code.n or not code.in_standard_form:
            return None
        pairs = zip(transpose(columns_at(code.checks, code.places)), identity(code.k), strict=True)
        return tuple(p + i if code.message_first else i + p for p, i in pairs)
