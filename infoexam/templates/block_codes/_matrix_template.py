"""What every problem that starts from a generator or parity-check matrix shares."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain
from math import ceil

from infoexam.extension import (
    CellLike,
    Given,
    InputError,
    Matrix,
    Mono,
    Notation,
    Rich,
    Table,
    Template,
    Values,
    bit_string,
    bit_words,
    matrix,
    rich,
    table,
)
from infoexam.solvers.gf2_matrix import (
    Rows,
    columns_at,
    combination,
    dual,
    identity,
    independent,
    ones,
    transpose,
)
from infoexam.solvers.linear_code import LinearCode, end_places

MAX_BLOCK_LENGTH = 32
LINE_CHARACTERS = 70
ROWS_IN_A_PANEL = 8


def listed(numbers: Sequence[int]) -> str:
    """Places as a reader counts them.

    >>> listed([0, 2, 3])
    '1, 3 and 4'
    """
    *most, last = (str(number + 1) for number in numbers)
    return f"{', '.join(most)} and {last}" if most else last


def _code_matrix(text: str, notation: Notation) -> Rows:
    rows = bit_words(MAX_BLOCK_LENGTH, MAX_BLOCK_LENGTH)(text, notation)
    if len(rows) >= len(rows[0]):
        advice = "; is it transposed?" if len(rows) > len(rows[0]) else ""
        raise InputError(f"must have fewer rows than columns, not {len(rows)} by {len(rows[0])}{advice}")
    if spare := set(range(len(rows))) - set(independent(rows)):
        row = min(spare)
        raise InputError(
            f"lacks full rank: row {row + 1} {_why_spare(rows, row)}; correct or remove that row"
        )
    return rows


def _why_spare(rows: Rows, row: int) -> str:
    terms = ones(combination(rows[row], rows[:row]) or "")
    if not terms:
        return "is all zeros"
    if len(terms) == 1:
        return f"repeats row {listed(terms)}"
    return f"is the sum of rows {listed(terms)}"


GENERATOR = Given("generator_matrix", "the rows of G, such as 100011,010101,001110", _code_matrix)
EITHER_GENERATOR = replace(GENERATOR, optional=True)
CHECKS = Given("parity_check_matrix", "the rows of H, in place of G or as well", _code_matrix, optional=True)
RECEIVED = Given("received", "the received word", bit_string(MAX_BLOCK_LENGTH))


def given_code(given: Values, notation: Notation) -> LinearCode | None:
    """The code that G, H or both give, or None if neither is given. Two that disagree are refused."""
    generator, checks = given.get(GENERATOR), given.get(CHECKS)
    if generator is None:
        return LinearCode.from_checks(checks, notation.message_first) if checks else None
    code = LinearCode.from_generator(generator, notation.message_first)
    if checks is None:
        return code
    if (len(checks), len(checks[0])) != (code.n - code.k, code.n):
        raise CHECKS.error(f"must have {code.n - code.k} rows of {code.n} bits, to suit generator_matrix")
    code = replace(code, checks=checks)
    if strays := [place for place, row in enumerate(generator) if not code.contains(row)]:
        raise CHECKS.error(f"is for another code: row {strays[0] + 1} of generator_matrix fails its checks")
    return code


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

    @classmethod
    def is_complete(cls, given: Values) -> bool:
        return (GENERATOR in given or CHECKS in given) and super().is_complete(given)

    def read_code(self, given: Values) -> None:
        code = given_code(given, self.notation)
        if code is None:
            raise GENERATOR.error("is missing: give it, or parity_check_matrix")
        self.code = code
        self.has_generator = GENERATOR in given
        self.has_checks = CHECKS in given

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
        if self.has_generator:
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
        if not self.has_generator or self.has_checks or code.is_systematic or not code.in_standard_form:
            return None
        return dual(code.generator, code.places)

    def untransposed_checks(self) -> Rows | None:
        """H as it comes out when a square P is copied into it as it stands."""
        code = self.code
        if 2 * code.k != code.n or not code.in_standard_form:
            return None
        pairs = zip(transpose(columns_at(code.checks, code.places)), identity(code.k), strict=True)
        return tuple(p + i if code.message_first else i + p for p, i in pairs)
