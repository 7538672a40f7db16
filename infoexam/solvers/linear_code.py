"""A binary linear block code, from its generator matrix or its parity-check matrix."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from infoexam.solvers.cosets import least_patterns, lightest_codeword
from infoexam.solvers.gf2_matrix import (
    Reduction,
    Rows,
    add,
    columns_at,
    combination,
    dual,
    identity,
    independent,
    row_reduce,
    span,
    times,
    transpose,
    weight,
)


def end_places(count: int, length: int, left: bool) -> tuple[int, ...]:
    """The first `count` places of a word if `left`, and otherwise the last."""
    return tuple(range(count) if left else range(length - count, length))


def identity_side(rows: Sequence[str], left: bool) -> bool:
    """Whether a matrix has its identity on the left. With one on both sides or neither, `left` decides."""
    count, length = len(rows), len(rows[0])
    unit = identity(count)
    on_left = columns_at(rows, end_places(count, length, left=True)) == unit
    on_right = columns_at(rows, end_places(count, length, left=False)) == unit
    return left if on_left == on_right else on_left


def _pivots(rows: Sequence[str], left: bool) -> tuple[int, ...]:
    """The independent columns nearest to one end."""
    columns = transpose(rows)
    if left:
        return independent(columns)
    return tuple(sorted(len(columns) - 1 - place for place in independent(columns[::-1])))


@dataclass(frozen=True)
class LinearCode:
    """A linear block code with both its matrices. Build one with a method such as `from_generator`.

    The given matrix is kept as it is, and the other is systematic, with the message bits at `places`.
    `reduction` is the work that made the given matrix systematic.

    >>> code = LinearCode.from_checks(("101100", "110010", "011001"))
    >>> code.generator, code.min_distance, code.syndrome("110110")
    (('100110', '010011', '001101'), 3, '011')
    """

    generator: Rows
    checks: Rows
    places: tuple[int, ...]
    message_first: bool
    reduction: Reduction

    @classmethod
    def from_generator(cls, rows: Rows, message_first: bool = True) -> "LinearCode":
        first = identity_side(rows, message_first)
        places = _pivots(rows, first)
        work = row_reduce(rows, places)
        return cls(rows, dual(work.rows, places), places, first, work)

    @classmethod
    def from_checks(cls, rows: Rows, message_first: bool = True) -> "LinearCode":
        first = not identity_side(rows, not message_first)
        pivots = _pivots(rows, not first)
        work = row_reduce(rows, pivots)
        places = tuple(place for place in range(len(rows[0])) if place not in pivots)
        return cls(dual(work.rows, pivots), rows, places, first, work)

    @classmethod
    def from_parity(cls, parity: Sequence[str], message_first: bool = True) -> "LinearCode":
        """The code with G = [I | P], or [P | I]."""
        pairs = zip(identity(len(parity)), parity, strict=True)
        return cls.from_generator(tuple(i + p if message_first else p + i for i, p in pairs), message_first)

    @classmethod
    def from_systematic(cls, rows: Rows, places: tuple[int, ...], message_first: bool = True) -> "LinearCode":
        """The code of a G that has its identity at these places, wherever they are."""
        at_other_end = places == end_places(len(rows), len(rows[0]), not message_first)
        return cls(rows, dual(rows, places), places, message_first != at_other_end, Reduction((), rows))

    @classmethod
    def from_words(cls, words: Rows, message_first: bool = True) -> "LinearCode":
        """The linear code that has these codewords, with a systematic G.

        >>> LinearCode.from_words(("000", "110", "011", "101")).generator
        ('101', '011')
        """
        basis = [words[place] for place in independent(words)]
        places = _pivots(basis, message_first)
        return cls.from_systematic(row_reduce(basis, places).rows, places, message_first)

    @property
    def n(self) -> int:
        return len(self.generator[0])

    @property
    def k(self) -> int:
        return len(self.generator)

    @property
    def check_places(self) -> tuple[int, ...]:
        return tuple(place for place in range(self.n) if place not in self.places)

    @property
    def in_standard_form(self) -> bool:
        """Whether the message bits stand together at one end."""
        return self.places == end_places(self.k, self.n, self.message_first)

    @property
    def is_systematic(self) -> bool:
        return columns_at(self.generator, self.places) == identity(self.k)

    @cached_property
    def single_syndromes(self) -> Rows:
        """The rows of Hᵀ."""
        return transpose(self.checks)

    @cached_property
    def codewords(self) -> Rows:
        return span(self.generator)

    @cached_property
    def lightest(self) -> str:
        """A nonzero codeword of least weight."""
        return lightest_codeword(self.generator, self.checks)

    @property
    def min_distance(self) -> int:
        return weight(self.lightest)

    def encode(self, message: str) -> str:
        return times(message, self.generator)

    def syndrome(self, word: str) -> str:
        return times(word, self.single_syndromes)

    def contains(self, word: str) -> bool:
        return len(word) == self.n and "1" not in self.syndrome(word)

    def message_of(self, codeword: str) -> str | None:
        return combination(codeword, self.generator) if len(codeword) == self.n else None

    def likeliest_errors(self, syndrome: str, most: int) -> Rows:
        """Up to `most` of the least-weight patterns that have this syndrome, from the left."""
        return least_patterns(self.generator, self.checks, syndrome, most)


def distance(first: str, second: str) -> int:
    """The Hamming distance: in how many places two words differ."""
    return weight(add(first, second))


def least_weight(words: Iterable[str]) -> int:
    """The least weight among the words that are not all zeros."""
    return min(weight(word) for word in words if "1" in word)


def detects(min_distance: int) -> int:
    """How many errors a code of this distance is sure to detect."""
    return min_distance - 1


def corrects(min_distance: int) -> int:
    """How many errors a code of this distance is sure to correct."""
    return (min_distance - 1) // 2
