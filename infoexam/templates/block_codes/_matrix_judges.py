"""Marks matrices and syndrome lists by their properties, and names the usual mistakes in them."""

from collections.abc import Iterator, Sequence
from operator import eq

from infoexam.extension import RIGHT, BitMatrix, Bits, Judge, Mistake, Tolerance, Verdict, mark_entries
from infoexam.solvers.gf2_matrix import Rows, combination, identity, rank, transpose, weight


def has_shape(rows: Sequence[str], count: int, length: int) -> bool:
    """Whether a matrix has `count` rows, each of `length` bits."""
    return len(rows) == count and all(len(row) == length for row in rows)


def basis_judge(basis: Rows, reason: str) -> Judge:
    """Mark a matrix for which any basis of the same space will do.

    Each independent row inside the space earns part marks. `reason` is given where a row lies outside.
    """
    count, length = len(basis), len(basis[0])
    chance = 2.0 ** (count - length)

    def judge(rows: Rows) -> Verdict:
        inside = [row for row in rows if len(row) == length and combination(row, basis) is not None]
        lost = max(count, len(rows)) - rank(inside)
        if not lost:
            return RIGHT
        score = max(0.0, (1 - lost / count - chance) / (1 - chance))
        if not has_shape(rows, count, length):
            return Verdict(score, "matrix_size")
        mostly_inside = lost <= 2 and 2 * lost < count
        against_key = BitMatrix().compare(rows, basis, Tolerance())
        near = mostly_inside or against_key.near
        if len(inside) == count:
            return Verdict(score, "dependent_rows", near)
        # Where the other rows are the key's, the feedback can say which are wrong.
        others_are_the_keys = sum(map(eq, rows, basis)) == len(inside) > 0
        return Verdict(score, against_key.reason if others_are_the_keys and near else reason, near)

    return judge


def syndromes_judge(right: Rows) -> Judge:
    """Mark a list of syndromes. Those from the identity in H take no work, so only the others earn marks."""
    worked = [syndrome for syndrome in right if weight(syndrome) > 1]

    def judge(typed: Rows) -> Verdict:
        return mark_entries(
            typed,
            right,
            lambda own, wanted: Bits().compare(own, wanted, Tolerance()),
            chance=2.0 ** -len(right[0]),
            telling=len(worked or right),
            noun=("syndrome", "syndromes"),
        )

    return judge


def transposed(rows: Rows) -> Mistake:
    """The mistake of writing a matrix's transpose."""
    # A reader that expects the right shape may have cut the same bits into other rows.
    bits = "".join(transpose(rows))
    return Mistake("transposed", transpose(rows), lambda typed: "".join(typed) == bits, credit=0.5)


def overwritten(generator: Rows, message_first: bool) -> Rows:
    """G with an identity written over the columns where one should be, and no row operation done."""
    count = len(generator)
    pairs = zip(identity(count), generator, strict=True)
    return tuple(unit + row[count:] if message_first else row[:-count] + unit for unit, row in pairs)


def syndrome_list_mistakes(right: Rows) -> Iterator[Mistake]:
    """The mistakes of writing a list of syndromes, or each one in it, backwards."""
    yield Mistake("patterns_reversed", right[::-1], credit=0.5)
    yield Mistake("syndromes_reversed", tuple(syndrome[::-1] for syndrome in right), credit=0.5)
