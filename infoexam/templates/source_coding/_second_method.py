"""Other ways to this family's answers, against which `infoexam verify` checks the keys.

Nothing here may import a solver: a fault that both sides shared would go unseen.
"""

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations, pairwise, permutations, product


def shannon_fano_by_trial(probabilities: Sequence[Fraction], radix: int) -> tuple[str, ...]:
    """Build a Shannon-Fano code by trying every cut. Each tie and each label goes against the key's."""
    words = [""] * len(probabilities)

    def unevenness(groups: list[list[int]]) -> Fraction | int:
        totals = [sum(probabilities[symbol] for symbol in group) for group in groups]
        return sum(total**2 for total in totals)

    def split(symbols: list[int]) -> None:
        ways = []
        for cuts in combinations(range(1, len(symbols)), min(radix, len(symbols)) - 1):
            ways.append([symbols[start:end] for start, end in pairwise((0, *cuts, len(symbols)))])
        for digit, group in enumerate(reversed(min(ways, key=unevenness))):
            for symbol in group:
                words[symbol] += str(digit)
            if len(group) > 1:
                split(group)

    split(sorted(range(len(words)), key=lambda symbol: (probabilities[symbol], symbol), reverse=True))
    return tuple(words)


def shannon_code_by_doubling(probabilities: Sequence[Fraction]) -> tuple[str, ...]:
    """Build Shannon's code a bit at a time, with no sorting. Of two equal symbols, the later goes first.

    >>> shannon_code_by_doubling([Fraction(1, 2), Fraction(1, 4), Fraction(1, 4)])
    ('0', '11', '10')
    """
    words = []
    for symbol, p in enumerate(probabilities):
        above = [q for other, q in enumerate(probabilities) if (q, other) > (p, symbol)]
        rest = sum(above, Fraction())
        word = ""
        while p * 2 ** len(word) < 1:
            bit, rest = divmod(2 * rest, 1)
            word += str(bit)
        words.append(word)
    return tuple(words)


def length_by_nodes(probabilities: Sequence[Fraction], code: Sequence[str]) -> float:
    """Find a code's average length as the total weight of the inner nodes of its tree.

    >>> length_by_nodes([Fraction(1, 2), Fraction(1, 4), Fraction(1, 4)], ["0", "10", "11"])
    1.5
    """
    return sum(node_totals(probabilities, code))


def node_totals(probabilities: Sequence[Fraction], code: Sequence[str]) -> tuple[float, ...]:
    """Find the probability under each inner node of a code's tree, the largest first.

    >>> node_totals([Fraction(1, 2), Fraction(1, 4), Fraction(1, 4)], ["0", "10", "11"])
    (1.0, 0.5)
    """
    totals = []
    for node in {word[:length] for word in code for length in range(len(word))}:
        below = [p for p, word in zip(probabilities, code, strict=True) if word.startswith(node)]
        totals.append(float(sum(below)))
    return tuple(sorted(totals, reverse=True))


def variance_by_pairs(probabilities: Sequence[Fraction], code: Sequence[str]) -> float:
    """Find the variance of a code's lengths from the differences between them, with no mean.

    >>> variance_by_pairs([Fraction(1, 2), Fraction(1, 4), Fraction(1, 4)], ["0", "10", "11"])
    0.25
    """
    pairs = combinations(zip(probabilities, map(len, code), strict=True), 2)
    return float(sum(p * q * (one - other) ** 2 for (p, one), (q, other) in pairs))


def word_by_halving(point: Fraction, width: Fraction) -> str:
    """Halve [0, 1) towards a point, a bit at a time, until what is left is no wider than half the `width`.

    >>> word_by_halving(Fraction(4, 5), Fraction(1, 5))
    '1100'
    """
    low, high, word = Fraction(0), Fraction(1), ""
    while high - low > width / 2:
        middle = (low + high) / 2
        low, high, word = (middle, high, word + "1") if point >= middle else (low, middle, word + "0")
    return word


def has_two_readings(code: Sequence[str]) -> bool:
    """Whether two readers who start on different words can ever finish a word at the same digit.

    >>> has_two_readings(["0", "01", "10"]), has_two_readings(["0", "01", "11"])
    (True, False)
    """
    # A state is what each reader has left of its word. A reader with nothing left may start any word.
    seen = set(permutations(code, 2))
    waiting = list(seen)
    while waiting and ("", "") not in seen:
        one, other = waiting.pop()
        for first, second in product([one] if one else code, [other] if other else code):
            after = first[1:], second[1:]
            if first[0] == second[0] and after not in seen:
                seen.add(after)
                waiting.append(after)
    return ("", "") in seen


def lempel_ziv_by_search(sequence: str, prestored: bool, letters: str) -> dict[str, tuple[str | int, ...]]:
    """Encode by searching a list for the longest entry that starts the rest, where the solver grows a phrase.

    >>> lempel_ziv_by_search("1100", True, "01")
    {'phrases': ('11', '00'), 'pointers': (2, 1), 'symbols': ('1', '0'), 'blocks': ('101', '010')}
    """
    book = ["", *letters] if prestored else [""]
    phrases, pointers, new_bits = [], [], []
    rest = sequence
    while rest:
        stem = max(filter(rest.startswith, book), key=len)
        phrase, rest = rest[: len(stem) + 1], rest[len(stem) + 1 :]
        phrases.append(phrase)
        pointers.append(book.index(stem))
        new_bits.append(phrase[len(stem) :])
        book.append(phrase)
    width = len(f"{max(pointers):b}")
    size = len(f"{len(letters) - 1:b}")
    ends = [letter and f"{letters.index(letter):b}".zfill(size) for letter in new_bits]
    blocks = [f"{pointer:b}".zfill(width) + end for pointer, end in zip(pointers, ends, strict=True)]
    return {
        "phrases": tuple(phrases),
        "pointers": tuple(pointers),
        "symbols": tuple(filter(None, new_bits)),
        "blocks": tuple(blocks),
    }


def phrases_by_pointers(pairs: Sequence[tuple[int, str]], stored: str) -> tuple[str, ...]:
    """Decode Lempel-Ziv pairs by following each chain of pointers back to its start, with no code book.

    >>> phrases_by_pointers([(2, "1"), (3, "0"), (1, "")], stored="01")
    ('11', '110', '0')
    """
    starts = ["", *stored]

    def spelled(pointer: int, letters: str) -> str:
        while pointer >= len(starts):
            pointer, earlier = pairs[pointer - len(starts)]
            letters = earlier + letters
        return starts[pointer] + letters

    return tuple(spelled(*pair) for pair in pairs)
