"""What every problem that starts from a generator or parity-check matrix shares."""

from collections.abc import Sequence
from dataclasses import replace

from infoexam.document.inline import Mono, Rich, rich
from infoexam.document.model import Matrix, Table
from infoexam.document.tabular import CellLike, matrix, table
from infoexam.errors import InputError
from infoexam.notation import Notation
from infoexam.solvers.gf2_matrix import Rows, columns_at, combination, identity, independent, ones, transpose
from infoexam.solvers.linear_code import LinearCode, end_places
from infoexam.templates.authoring.givens import Given, Values, bit_string, bit_words
from infoexam.templates.authoring.template import Template

MAX_BLOCK_LENGTH = 32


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
        terms = ones(combination(rows[row], rows[:row]) or "")
        cause = "is all zeros"
        if terms:
            cause = f"{'is the sum of rows' if len(terms) > 1 else 'repeats row'} {listed(terms)}"
        raise InputError(f"lacks full rank: row {row + 1} {cause}; correct or remove that row")
    return rows


GENERATOR = Given("generator_matrix", "the rows of G, such as 100011,010101,001110", _code_matrix)
EITHER_GENERATOR = replace(GENERATOR, optional=True)
CHECKS = Given("parity_check_matrix", "the rows of H, in place of G or as well", _code_matrix, optional=True)
RECEIVED = Given("received", "the received word", bit_string(MAX_BLOCK_LENGTH))


def given_code(given: Values, notation: Notation) -> LinearCode | None:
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
    if len(word) != length:
        raise given.error(f"must have {length} bits to suit the matrix, not {len(word)}")
    return word


def identity_bar(rows: Sequence[str], left: bool) -> int | None:
    """Where a bar parts the identity from the rest, if it is at that end."""
    count, length = len(rows), len(rows[0])
    if columns_at(rows, end_places(count, length, left)) != identity(count):
        return None
    return count if left else length - count


def folded(header: Sequence[CellLike], rows: Sequence[Sequence[CellLike]], across: int) -> Table:
    """A long, narrow table in panels side by side."""
    depth = -(-len(rows) // across)
    panels = -(-len(rows) // depth)
    padded = [*rows, *[[""] * len(header)] * (depth * panels - len(rows))]
    return table([*header] * panels, [[c for row in padded[at::depth] for c in row] for at in range(depth)])


class MatrixCode(Template):
    """`solve` calls `read_code`, or sets `code` itself."""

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
        self.code, self.has_generator, self.has_checks = code, GENERATOR in given, CHECKS in given

    @property
    def derivation_effort(self) -> int:
        return self.code.n * (self.code.reduction.operations + self.has_generator)

    @staticmethod
    def listed(places: Sequence[int]) -> str:
        return listed(places)

    def as_generator(self, rows: Rows) -> Matrix:
        return matrix(rows, identity_bar(rows, self.code.message_first))

    def as_checks(self, rows: Rows) -> Matrix:
        return matrix(rows, identity_bar(rows, not self.code.message_first))

    def parity(self) -> Matrix:
        """P, from the systematic one of the two matrices."""
        if self.has_generator:
            return matrix(columns_at(self.code.reduction.rows, self.code.check_places))
        return matrix(columns_at(self.code.generator, self.code.check_places))

    def spaced(self, codeword: str) -> Rich:
        """With a gap between the message bits and the check bits."""
        bar = identity_bar(self.code.generator, self.code.message_first)
        return rich(Mono(f"{codeword[:bar]}\u00a0{codeword[bar:]}" if bar else codeword))

    def syndrome_table(self, errors: Sequence[str], heading: str = "Error pattern") -> Table:
        rows = [[Mono(error), Mono(self.code.syndrome(error))] for error in errors]
        room = 70 // (max(self.code.n, 12) + max(self.code.n - self.code.k, 10))
        return folded([heading, "Syndrome"], rows, max(1, min(room, -(-len(rows) // 8))))

    def on_other_side(self, rows: Rows, identity_left: bool) -> Rows:
        """A systematic matrix with its two blocks exchanged."""
        cut = len(rows) if identity_left else self.code.n - len(rows)
        return tuple(row[cut:] + row[:cut] for row in rows)

    def untransposed_checks(self) -> Rows | None:
        """H as it comes out when a square P is copied into it as it stands."""
        code = self.code
        if 2 * code.k != code.n or not code.in_standard_form:
            return None
        pairs = zip(transpose(columns_at(code.checks, code.places)), identity(code.k), strict=True)
        return tuple(p + i if code.message_first else i + p for p, i in pairs)
