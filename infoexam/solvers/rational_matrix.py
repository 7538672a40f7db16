"""Matrices of exact probabilities."""

from collections.abc import Sequence
from fractions import Fraction

from infoexam.solvers.entropy import mean_of

Row = tuple[Fraction, ...]
Rows = tuple[Row, ...]


def equally_likely(count: int) -> Row:
    """The uniform distribution over so many symbols."""
    return (Fraction(1, count),) * count


def transposed(matrix: Sequence[Sequence[Fraction]]) -> Rows:
    """Swap a matrix's rows and columns, as is done to loop over its columns."""
    return tuple(zip(*matrix, strict=True))


def row_times(row: Sequence[Fraction], matrix: Rows) -> Row:
    """Multiply a row by a matrix, as P(X) times P(Y|X) gives P(Y)."""
    return tuple(mean_of(column, row) for column in transposed(matrix))


def inverse(matrix: Rows) -> Rows | None:
    """The exact inverse of a square matrix, or None if it is singular.

    >>> inverse(((Fraction(1), Fraction(0)), (Fraction(1, 2), Fraction(1, 2))))[1]
    (Fraction(-1, 1), Fraction(2, 1))
    """
    from sympy import QQ
    from sympy.polys.matrices import DomainMatrix
    from sympy.polys.matrices.exceptions import DMNonInvertibleMatrixError

    rows = [[QQ(entry.numerator, entry.denominator) for entry in row] for row in matrix]
    try:
        inverted = DomainMatrix(rows, (len(rows), len(rows)), QQ).inv().to_list()
    except DMNonInvertibleMatrixError:
        return None
    return tuple(tuple(Fraction(int(e.numerator), int(e.denominator)) for e in row) for row in inverted)
