"""Whether a variable-length code can be decoded: Kraft's sum, and the Sardinas-Patterson test."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import permutations

Symbols = tuple[int, ...]


@dataclass(frozen=True)
class Dangling:
    """`longer` is `shorter` and then `suffix`; likewise the symbols `ahead` are those `behind` and it."""

    suffix: str
    shorter: str
    longer: str
    ahead: Symbols
    behind: Symbols


@dataclass(frozen=True)
class SardinasPatterson:
    """The suffixes that are new in each round, and two readings of one string if there are any."""

    rounds: tuple[tuple[Dangling, ...], ...]
    ambiguity: tuple[Symbols, Symbols] | None


def kraft_sum(lengths: Iterable[int], radix: int = 2) -> Fraction:
    """
    >>> kraft_sum([1, 2, 3])
    Fraction(7, 8)
    """
    return sum((Fraction(1, radix**length) for length in lengths), Fraction())


def prefix_pairs(code: Sequence[str]) -> tuple[tuple[int, int], ...]:
    """Every two symbols of which the first's word starts the second's."""
    return tuple((a, b) for a, b in permutations(range(len(code)), 2) if code[b].startswith(code[a]))


def sardinas_patterson(code: Sequence[str]) -> SardinasPatterson:
    """Stops at the first suffix that is a codeword, or when a round brings nothing new.

    >>> sardinas_patterson(["0", "01", "10"]).ambiguity, sardinas_patterson(["0", "01", "11"]).ambiguity
    (((0, 2), (1, 0)), None)
    """
    found = [Dangling(code[b][len(code[a]) :], code[a], code[b], (b,), (a,)) for a, b in prefix_pairs(code)]
    if repeated := next((each for each in found if not each.suffix), None):
        return SardinasPatterson((), (repeated.behind, repeated.ahead))
    rounds: list[tuple[Dangling, ...]] = []
    seen: set[str] = set()
    while fresh := {each.suffix: each for each in reversed(found) if each.suffix not in seen}:
        seen.update(fresh)
        rounds.append(tuple(sorted(fresh.values(), key=lambda each: (len(each.suffix), each.suffix))))
        for each in rounds[-1]:
            if each.suffix in code:
                return SardinasPatterson(tuple(rounds), (each.ahead, (*each.behind, code.index(each.suffix))))
        found = [after for each in rounds[-1] for after in _following(each, code)]
    return SardinasPatterson(tuple(rounds), None)


def _following(each: Dangling, code: Sequence[str]) -> Iterable[Dangling]:
    for symbol, word in enumerate(code):
        longer = (*each.behind, symbol)
        if each.suffix.startswith(word):
            yield Dangling(each.suffix[len(word) :], word, each.suffix, each.ahead, longer)
        elif word.startswith(each.suffix):
            yield Dangling(word[len(each.suffix) :], each.suffix, word, longer, each.ahead)
