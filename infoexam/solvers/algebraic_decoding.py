"""Peterson's decoder for BCH and Reed-Solomon codes: syndromes, the error locator, its roots, the values.

A word or a locator has its highest power first. The locator is 1 + σ_1 x + ..., whose roots are the
inverses of α^i, for each wrong power i.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from itertools import dropwhile
from operator import not_, xor

from infoexam.solvers.galois_field import Coefficients, Field

Rows = tuple[Coefficients, ...]


def determinant(field: Field, matrix: Rows) -> int:
    """The determinant of a square matrix, by elimination. Since -1 = 1, swapping rows changes nothing.

    >>> determinant(Field(0b1011), ((2, 4), (3, 1)))
    5
    """
    rows, product = list(matrix), 1
    while rows:
        rows.sort(key=lambda row: row[0])
        lead, *pivot = rows.pop()
        if not lead:
            return 0
        product = field.times(product, lead)
        for place, (first, *rest) in enumerate(rows):
            factor = field.over(first, lead)
            rows[place] = tuple(a ^ field.times(factor, b) for a, b in zip(rest, pivot, strict=True))
    return product


def first_row_minors(field: Field, matrix: Rows) -> Coefficients:
    """What multiplies each entry of the first row when the determinant is expanded along it."""
    minors = (tuple(row[:at] + row[at + 1 :] for row in matrix[1:]) for at in range(len(matrix)))
    return tuple(determinant(field, minor) for minor in minors)


@dataclass(frozen=True)
class System:
    """Linear equations over the field, solved by Cramer's rule."""

    field: Field
    matrix: Rows
    right: Coefficients

    @cached_property
    def determinant(self) -> int:
        return determinant(self.field, self.matrix)

    def replaced(self, column: int) -> Rows:
        """The matrix with the right-hand side in one column."""
        pairs = zip(self.matrix, self.right, strict=True)
        return tuple((*row[:column], value, *row[column + 1 :]) for row, value in pairs)

    @cached_property
    def numerators(self) -> Coefficients:
        return tuple(determinant(self.field, self.replaced(column)) for column in range(len(self.right)))

    @property
    def solution(self) -> Coefficients:
        """The unknowns, if the determinant is not 0."""
        return tuple(self.field.over(each, self.determinant) for each in self.numerators)


@dataclass(frozen=True)
class Trial:
    """Peterson's equations for one number of `errors`.

    For each j in `tops`, S_j is the sum of σ_i S_(j - i), with the syndromes counted from 1 and S_0 = 1.
    The first coefficients are `known` without solving, and `system` is for the rest.
    """

    errors: int
    tops: range
    known: Coefficients
    system: System


@dataclass(frozen=True)
class Decoding:
    """The steps of one decoding. `codeword` is None if the word has more errors than the code corrects."""

    syndromes: Coefficients
    trials: tuple[Trial, ...]
    locator: Coefficients
    error_powers: tuple[int, ...]
    error_values: Coefficients
    codeword: Coefficients | None


@dataclass(frozen=True)
class AlgebraicCode:
    """The words of `n` symbols that are 0 at α^j for each j in `roots`. A `binary` one has roots from α^1.

    >>> AlgebraicCode(Field(0b1011), 7, range(1, 3)).decode((0, 1, 7, 4, 1, 5, 3)).codeword
    (0, 1, 7, 4, 4, 5, 3)
    """

    field: Field
    n: int
    roots: range
    binary: bool = False

    @property
    def corrects(self) -> int:
        return len(self.roots) // 2

    def syndromes(self, word: Sequence[int]) -> Coefficients:
        return tuple(self.field.value_at(word, root) for root in self.roots)

    def trials(self, syndromes: Sequence[int]) -> tuple[Trial, ...]:
        """The equations for ever fewer errors, as far as the first that have one solution.

        A binary code's have one for that many errors or one fewer, so they go down by two.
        """
        found = []
        for errors in range(self.corrects, 0, -2 if self.binary else -1):
            found.append(self._trial(syndromes, errors))
            if found[-1].system.determinant:
                break
        return tuple(found)

    def _trial(self, syndromes: Sequence[int], errors: int) -> Trial:
        numbered = dict(enumerate((1, *syndromes)))
        # For a binary code they are Newton's odd identities, of which the first says that σ_1 = S_1.
        tops = range(3, 2 * errors, 2) if self.binary else range(errors + 1, 2 * errors + 1)
        known = (syndromes[0],) if self.binary else ()
        unknowns = range(len(known) + 1, errors + 1)
        matrix = tuple(tuple(numbered.get(top - i, 0) for i in unknowns) for top in tops)
        right = tuple(
            reduce(xor, (self.field.times(each, numbered[top - 1]) for each in known), numbered[top])
            for top in tops
        )
        return Trial(errors, tops, known, System(self.field, matrix, right))

    def locator(self, syndromes: Sequence[int]) -> Coefficients:
        """It is 1 if no number of errors fits."""
        for trial in self.trials(syndromes):
            if trial.system.determinant:
                return tuple(dropwhile(not_, reversed((1, *trial.known, *trial.system.solution))))
        return (1,)

    def search(self, locator: Sequence[int]) -> Coefficients:
        """The locator's value at α^-i, for each power i of a word."""
        return tuple(self.field.value_at(locator, -power) for power in range(self.n))

    def error_powers(self, locator: Sequence[int]) -> tuple[int, ...]:
        return tuple(power for power, value in enumerate(self.search(locator)) if not value)

    def value_system(self, syndromes: Sequence[int], powers: Sequence[int]) -> System:
        """The equations for the errors at these powers: the first syndromes are the error pattern's too."""
        roots = self.roots[: len(powers)]
        matrix = tuple(tuple(self.field.element(root * power) for power in powers) for root in roots)
        return System(self.field, matrix, tuple(syndromes[: len(powers)]))

    def corrected(self, word: Sequence[int], powers: Sequence[int], values: Sequence[int]) -> Coefficients:
        symbols = list(reversed(word))
        for power, value in zip(powers, values, strict=True):
            symbols[power] ^= value
        return tuple(reversed(symbols))

    def decode(self, word: Sequence[int]) -> Decoding:
        syndromes = self.syndromes(word)
        locator = self.locator(syndromes)
        powers = self.error_powers(locator)
        values = (1,) * len(powers) if self.binary else self.value_system(syndromes, powers).solution
        corrected = self.corrected(word, powers, values)
        codeword = None if any(self.syndromes(corrected)) else corrected
        return Decoding(syndromes, self.trials(syndromes), locator, powers, values, codeword)
