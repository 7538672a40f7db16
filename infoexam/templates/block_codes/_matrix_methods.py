"""Traces a wrong matrix or codeword to one wrong bit in a sum of rows."""

from collections.abc import Callable

from infoexam.extension import Method, Slip, Trace
from infoexam.solvers.gf2_matrix import Rows, add, columns_at, ones, rank, times
from infoexam.solvers.linear_code import LinearCode
from infoexam.templates.block_codes._matrix_judges import has_shape


def slipped_column(own: Rows, given: Rows) -> int | None:
    """The column in which one wrong bit would make a row reduction of `given` end at `own`, if any would.

    Row operations never carry a bit to another column. So in whatever order they were done, the two
    matrices span the same words once that column is left out.

    >>> slipped_column(("10111", "01011"), ("11101", "01011"))
    4
    """
    count, length = len(given), len(given[0])
    if not has_shape(own, count, length) or rank(own + given) != count + 1:
        return None
    for column in range(length):
        others = [place for place in range(length) if place != column]
        if rank(columns_at(own, others)) == rank(columns_at(own + given, others)) == count:
            return column
    return None


def reduction_method(given: Rows, reduced_by: Callable[[Rows], Rows] = tuple) -> Method:
    """For an answer that is read off the row reduction of `given`. `reduced_by` works back from it."""
    count, length = len(given), len(given[0])

    def trace(answer: Rows) -> Trace | None:
        column = slipped_column(reduced_by(answer), given)
        if column is None:
            return None
        # A guesser knows that each row of P has two ones or more.
        guesses = max(1, 2 ** (length - count) - (length - count) - 1) ** count
        chance = length * (2**count - 1) / guesses
        return Trace([Slip("reduction", {"column": column + 1})], steps=2, chance=chance)

    return Method(trace)


def other_matrix(rows: Rows) -> Rows:
    """H from a student's G, or G from their H."""
    if len(rows) >= len(rows[0]) or not has_shape(rows, rank(rows), len(rows[0])):
        raise ValueError("this is the matrix of no code")
    return LinearCode.from_generator(rows).checks


def encoding_methods(message: str, code: LinearCode, own_generator: bool) -> tuple[Method, ...]:
    """For a codeword with one wrong bit: by the key's G, or by the student's own if it is a part."""
    guessed_bits = code.n - code.k if code.is_systematic else code.n

    def trace(codeword: str, generator: Rows = code.generator) -> Trace | None:
        wrong = ones(add(codeword, times(message, generator)))
        if len(wrong) != 1:
            return None
        return Trace([Slip("row_sum", {"bit": wrong[0] + 1})], steps=2, chance=guessed_bits / 2**guessed_bits)

    return (Method(trace), Method(trace, needs=("generator_matrix",))) if own_generator else (Method(trace),)
