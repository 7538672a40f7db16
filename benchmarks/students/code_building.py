"""Students who build a code for a source and measure it."""

from collections import Counter
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from math import ceil, dist, log2
from random import Random

from benchmarks.students.student import Given, Hand, Script, Shortcut, Student, flip_one
from infoexam.notation import Notation

Source = Sequence[float]
Shape = tuple[int, ...]


def source_of(given: Given) -> list[float]:
    return found_source(given, Hand(Random(0)))


def found_source(given: Given, hand: Hand) -> list[float]:
    """The probabilities as they are given, or as the student counts them in a text."""
    if "text" not in given:
        return [float(Fraction(entry)) for entry in given["probabilities"].split(",")]
    counts = [hand.count(count) or 2 for _, count in sorted(Counter(given["text"]).items())]
    return [count / sum(counts) for count in counts]


def ranked(source: Source) -> list[int]:
    return sorted(range(len(source)), key=lambda symbol: -source[symbol])


def exchange_neighbours(order: list[int], rng: Random) -> list[int]:
    row = rng.randrange(len(order) - 1)
    return [*order[:row], order[row + 1], order[row], *order[row + 2 :]]


def one_place_out(cut: int, rng: Random, symbols: int) -> int:
    return rng.choice([other for other in (cut - 1, cut + 1) if 0 < other < symbols])


def misread_a_word(code: list[str], rng: Random) -> list[str]:
    """One word with a wrong bit, or without its last."""
    symbol = rng.randrange(len(code))
    word = code[symbol]
    misread = word[:-1] if len(word) > 1 and rng.random() < 0.3 else flip_one(word, rng)
    return [*code[:symbol], misread, *code[symbol + 1 :]]


def huffman_code(source: Source, hand: Hand) -> tuple[list[str], list[float]]:
    """The code and the sums. At each merge a student may take the wrong entry, or add wrongly."""
    entries = [(p, [symbol]) for symbol, p in enumerate(source)]
    code, sums = [""] * len(source), []
    while len(entries) > 1:
        entries.sort(key=lambda entry: round(entry[0], 9))
        rows = (0, 1)
        if len(entries) > 2:
            rows = hand.step(rows, lambda _, rng: rng.choice([(0, 2), (1, 2)]))
        lower, upper = (entries[row] for row in rows)
        for digit, (_, symbols) in zip("01", (upper, lower), strict=True):
            for symbol in symbols:
                code[symbol] = digit + code[symbol]
        sums.append(hand.sum([lower[0], upper[0]]))
        entries = [entry for row, entry in enumerate(entries) if row not in rows]
        entries.append((sums[-1], upper[1] + lower[1]))
    return hand.step(code, misread_a_word), sums


def shannon_fano_code(source: Source, hand: Hand) -> tuple[list[str], list[float]]:
    """The code and the groups' totals. A student may missort, add wrongly, or cut one place out."""
    code, totals = [""] * len(source), []
    waiting = [(hand.step(ranked(source), exchange_neighbours), 1.0)]
    for group, total in waiting:
        totals.append(total)
        above = [source[group[0]]]
        while len(above) < len(group) - 1 and above[-1] < total / 2:
            above.append(hand.sum([above[-1], source[group[len(above)]]]))
        cut = 1 + min(range(len(above)), key=lambda row: abs(2 * above[row] - total))
        if len(group) > 2:
            cut = hand.step(cut, partial(one_place_out, symbols=len(group)))
        for digit, half in zip("01", (group[:cut], group[cut:]), strict=True):
            for symbol in half:
                code[symbol] += digit
            if len(half) > 1:
                waiting.append((half, hand.note(sum(source[symbol] for symbol in half))))
    return hand.step(code, misread_a_word), totals


def shannons_code(source: Source, hand: Hand) -> list[str]:
    code, above = [""] * len(source), 0.0
    order = hand.step(ranked(source), exchange_neighbours)
    for symbol in order:
        length = max(1, hand.count(ceil(-log2(source[symbol]) - 1e-9)))
        code[symbol] = hand.bits(f"{int((above + 1e-9) % 1 * 2**length):0{length}b}")
        if symbol != order[-1]:
            above = hand.sum([above, source[symbol]])
    return code


def mean_length(source: Source, code: Sequence[str], hand: Hand) -> float:
    return hand.sum([hand.value(p * len(word)) for p, word in zip(source, code, strict=True)])


def entropy(source: Source, hand: Hand) -> float:
    return hand.sum([hand.value(p * hand.note(-log2(p))) for p in source])


def measures(source: Source, code: Sequence[str], hand: Hand) -> tuple[Script, float]:
    """The code with its measures, and its average length as the student has it."""
    length, bits = mean_length(source, code, hand), entropy(source, hand)
    efficiency = hand.value(bits / length)
    return {
        "probabilities": hand.typed(*source),
        "code": ", ".join(code),
        "average_length": hand.typed(length),
        "entropy": hand.typed(bits),
        "efficiency": hand.typed(efficiency),
        "redundancy": hand.typed(hand.value(1 - efficiency)),
    }, length


def huffman(given: Given, notation: Notation, hand: Hand) -> Script:
    source = found_source(given, hand)
    code, sums = huffman_code(source, hand)
    script, length = measures(source, code, hand)
    pairs = list(zip(source, map(len, code), strict=True))
    if hand.rng.random() < 0.5:
        variance = hand.sum([hand.value(p * hand.note((each - length) ** 2)) for p, each in pairs])
    else:
        variance = hand.sum([hand.value(p * each**2) for p, each in pairs]) - hand.value(length**2)
    written = sums if hand.rng.random() < 0.5 else sums[:-1]
    return script | {"merges": hand.typed(*written), "variance": hand.typed(variance)}


def shannon_fano(given: Given, notation: Notation, hand: Hand) -> Script:
    source = found_source(given, hand)
    code, totals = shannon_fano_code(source, hand)
    return measures(source, code, hand)[0] | {"totals": hand.typed(*totals)}


def shannon_code(given: Given, notation: Notation, hand: Hand) -> Script:
    source = source_of(given)
    return measures(source, shannons_code(source, hand), hand)[0]


def shannon_fano_elias(given: Given, notation: Notation, hand: Hand) -> Script:
    source, code, below = source_of(given), [], 0.0
    for p in source:
        length = hand.count(ceil(-log2(p) - 1e-9) + 1)
        midpoint = hand.sum([below, hand.value(p / 2)])
        code.append(hand.bits(f"{int((midpoint + 1e-9) % 1 * 2**length):0{length}b}"))
        below = hand.sum([below, p])
    script = measures(source, code, hand)[0]
    return {name: script[name] for name in ("code", "average_length", "efficiency")}


def even_midpoints(given: Given, notation: Notation, seen: Sequence[Script]) -> Script:
    """Words of the commonest length, spread evenly from 0 to 1, and their length."""
    count = len(source_of(given))
    length = Counter(len(word) for key in seen for word in key["code"].split(", ")).most_common(1)[0][0]
    code = [f"{int((place + 0.5) / count * 2**length):0{length}b}" for place in range(count)]
    return {"code": ", ".join(code), "average_length": str(length)}


def compare_codes(given: Given, notation: Notation, hand: Hand) -> Script:
    source = source_of(given)
    codes = {"shannon_fano": shannon_fano_code(source, hand)[0], "huffman": huffman_code(source, hand)[0]}
    bits = entropy(source, hand)
    script = {"entropy": hand.typed(bits)}
    for method, code in codes.items():
        script[f"{method}_code"] = ", ".join(code)
        script[f"{method}_efficiency"] = hand.typed(hand.value(bits / mean_length(source, code, hand)))
    return script


def commonest(shapes: Sequence[Shape]) -> Shape:
    return Counter(shapes).most_common(1)[0][0]


def most_central(shapes: Sequence[Shape]) -> Shape:
    """The shape whose lengths differ least from the others', and so is oftenest one slip from right."""
    return min(sorted(set(shapes)), key=lambda own: sum(dist(own, shape) for shape in shapes))


def by_rank(
    choose: Callable[[Sequence[Shape]], Shape],
    adds_up: bool,
    given: Given,
    notation: Notation,
    seen: Sequence[Script],
) -> Script:
    """A code from other papers, with its shortest words for the likeliest symbols.

    A guesser who `adds_up` goes on to work out the length and the variance of that code.
    """
    source, script = source_of(given), {}
    for part in (name for name in seen[0] if name.endswith("code")):
        codes = [sorted(key[part].split(", "), key=lambda word: (len(word), word)) for key in seen]
        shape = choose([tuple(map(len, code)) for code in codes])
        words = Counter(tuple(code) for code in codes if tuple(map(len, code)) == shape).most_common(1)[0][0]
        code = [word for _, word in sorted(zip(ranked(source), words, strict=True))]
        script[part] = ", ".join(code)
        if adds_up:
            length = sum(p * len(word) for p, word in zip(source, code, strict=True))
            variance = sum(p * (len(word) - length) ** 2 for p, word in zip(source, code, strict=True))
            script |= {"average_length": f"{length:.4f}", "variance": f"{variance:.4f}"}
    return script


BY_RANK: dict[str, Shortcut] = {
    "the commonest shape": partial(by_rank, commonest, False),
    "the most central shape, added up": partial(by_rank, most_central, True),
}
STUDENTS = {
    "shannon-fano": Student(shannon_fano, BY_RANK),
    "huffman": Student(huffman, BY_RANK),
    "compare-codes": Student(compare_codes, BY_RANK),
    "shannon-code": Student(shannon_code, BY_RANK),
    "shannon-fano-elias": Student(shannon_fano_elias, {"even midpoints": even_midpoints}),
}
