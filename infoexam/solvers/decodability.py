"""Whether a variable-length code can be decoded: Kraft's sum, and the Sardinas-Patterson test."""

from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import permutations

Symbols = tuple[int, ...]


@dataclass(frozen=True)
class Dangling:
    """A dangling suffix: what is left when one word or suffix is taken from the start of another.

    `longer` is `shorter` and then `suffix`. Likewise the words of the symbols `ahead` are those of the
    symbols `behind` and then `suffix`.
    """

    suffix: str
    shorter: str
    longer: str
    ahead: Symbols
    behind: Symbols


@dataclass(frozen=True)
class SardinasPatterson:
    """The test's working: the suffixes new in each round, and two readings of one string if there are any."""

    rounds: tuple[tuple[Dangling, ...], ...]
    ambiguity: tuple[Symbols, Symbols] | None


def kraft_sum(lengths: Iterable[int], radix: int = 2) -> Fraction:
    """Sum radix^−length over a code's words. No uniquely decodable code has a sum above 1.

    >>> kraft_sum([1, 2, 3])
    Fraction(7, 8)
    """
    return sum((Fraction(1, radix**length) for length in lengths), Fraction())


def prefix_pairs(code: Sequence[str]) -> tuple[tuple[int, int], ...]:
    """List every two symbols of which the first's word starts the second's. A prefix code has none."""
    return tuple((a, b) for a, b in permutations(range(len(code)), 2) if code[b].startswith(code[a]))


def sardinas_patterson(code: Sequence[str]) -> SardinasPatterson:
    """Test whether a code is uniquely decodable.

    It stops at the first suffix that is a codeword, or when a round brings nothing new.

    >>> sardinas_patterson(["0", "01", "10"]).ambiguity, sardinas_patterson(["0", "01", "11"]).ambiguity
    (((0, 2), (1, 0)), None)
    """
    found = []
    for a, b in prefix_pairs(code):
        if code[a] == code[b]:
            return SardinasPatterson(rounds=(), ambiguity=((a,), (b,)))
        found.append(Dangling(code[b].removeprefix(code[a]), code[a], code[b], ahead=(b,), behind=(a,)))
    rounds: list[tuple[Dangling, ...]] = []
    seen: set[str] = set()
    while fresh := _unseen(found, seen):
        rounds.append(fresh)
        found = []
        for each in fresh:
            if each.suffix in code:
                caught_up = (*each.behind, code.index(each.suffix))
                return SardinasPatterson(tuple(rounds), ambiguity=(each.ahead, caught_up))
            seen.add(each.suffix)
            found += _following(each, code)
    return SardinasPatterson(tuple(rounds), ambiguity=None)


def _unseen(found: Iterable[Dangling], seen: set[str]) -> tuple[Dangling, ...]:
    """Each new suffix once, as it was first found, from the shortest to the longest."""
    first: dict[str, Dangling] = {}
    for each in found:
        if each.suffix not in seen:
            first.setdefault(each.suffix, each)
    return tuple(sorted(first.values(), key=lambda each: (len(each.suffix), each.suffix)))


def _following(each: Dangling, code: Sequence[str]) -> Iterable[Dangling]:
    """The suffixes that dangle when the reading that is behind takes one more word."""
    for symbol, word in enumerate(code):
        longer = (*each.behind, symbol)
        if each.suffix.startswith(word):
            yield Dangling(each.suffix[len(word) :], word, each.suffix, each.ahead, longer)
        elif word.startswith(each.suffix):
            yield Dangling(word[len(each.suffix) :], each.suffix, word, longer, each.ahead)


def suffixes_reached(code: Sequence[str], within: Container[str] | None = None) -> set[str]:
    """Every dangling suffix, if the test goes on past a codeword, and uses only suffixes `within` those.

    >>> sorted(suffixes_reached(["0", "01", "10"])), suffixes_reached(["0", "01", "10"], within={"0"})
    (['0', '1'], set())
    """
    reached: set[str] = set()
    waiting = [code[b].removeprefix(code[a]) for a, b in prefix_pairs(code)]
    while waiting:
        suffix = waiting.pop()
        if suffix and suffix not in reached and (within is None or suffix in within):
            reached.add(suffix)
            waiting += [each.suffix for each in _following(Dangling(suffix, "", "", (), ()), code)]
    return reached


def code_with_lengths(lengths: Sequence[int], radix: int = 2) -> tuple[str, ...]:
    """The prefix code that takes the first free word of each length, shortest first; none if there is none.

    >>> code_with_lengths([2, 1, 3]), code_with_lengths([1, 1, 2])
    (('10', '0', '110'), ())
    """
    if kraft_sum(lengths, radix) > 1:
        return ()
    words, used = [""] * len(lengths), Fraction()
    for symbol in sorted(range(len(lengths)), key=lambda symbol: lengths[symbol]):
        # The word is the start of the share of the tree that earlier words have used, in this radix.
        words[symbol] = "".join(
            str(int(used * radix**place) % radix) for place in range(1, lengths[symbol] + 1)
        )
        used += Fraction(1, radix ** lengths[symbol])
    return tuple(words)
