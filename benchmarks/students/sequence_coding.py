"""Students who encode and decode by arithmetic coding or by Lempel-Ziv."""

from collections import Counter
from collections.abc import Sequence
from functools import partial
from itertools import accumulate, pairwise
from random import Random

from benchmarks.students.code_building import source_of
from benchmarks.students.student import Given, Hand, Script, Student
from infoexam.notation import Notation


def other_than(value: int, rng: Random, choices: Sequence[int]) -> int:
    return rng.choice([each for each in choices if each != value] or [value])


def intervals(given: Given, hand: Hand) -> list[tuple[float, float]]:
    """The ends after each symbol. Some students carry both ends forward, and some one end and the width."""
    source, alphabet = source_of(given), given["alphabet"].split(",")
    bounds = list(accumulate(source, initial=0.0))
    keeps_width = hand.rng.random() < 0.5
    low, width, ends = 0.0, 1.0, []
    for name in given["message"]:
        symbol = hand.step(alphabet.index(name), partial(other_than, choices=range(len(source))))
        start = low
        if symbol:
            low = hand.sum([start, hand.value(width * bounds[symbol])])
        if keeps_width:
            width = hand.value(width * source[symbol])
        else:
            width = hand.sum([start, hand.value(width * bounds[symbol + 1])]) - low
        ends.append((low, low + width))
    return ends


def arithmetic_coding(given: Given, notation: Notation, hand: Hand) -> Script:
    lows, highs = zip(*intervals(given, hand), strict=True)
    return {
        "lows": hand.typed(*lows),
        "highs": hand.typed(*highs),
        "low": hand.typed(lows[-1]),
        "high": hand.typed(highs[-1]),
    }


def first_range(share: float, given: Given, notation: Notation, seen: Sequence[Script]) -> Script:
    """Look up the first symbol's range, and make up ends that are this `share` of the way in from its own."""
    low, high = intervals(given, Hand(Random(0)))[0]
    low, high = low + share * (high - low), high - share * (high - low)
    return {"low": f"{low:.3f}", "high": f"{high:.3f}"}


def invented_steps(given: Given, notation: Notation, seen: Sequence[Script]) -> Script:
    """The first symbol's range, and then its middle third again and again."""
    ends = intervals(given, Hand(Random(0)))[:1]
    for _ in given["message"][1:]:
        low, high = ends[-1]
        ends.append((low + (high - low) / 3, high - (high - low) / 3))
    lows, highs = ([f"{end:.4f}" for end in column] for column in zip(*ends, strict=True))
    return {"lows": ", ".join(lows), "highs": ", ".join(highs), "low": lows[-1], "high": highs[-1]}


def arithmetic_decode(given: Given, notation: Notation, hand: Hand) -> Script:
    """A student may slip in rescaling the tag, or write down another symbol than the one they found."""
    source, alphabet = source_of(given), given["alphabet"].split(",")
    starts = list(accumulate(source[:-1], initial=0.0))
    values, message = [float(given["tag"])], []
    for left in reversed(range(int(given["length"]))):
        symbol = sum(start <= values[-1] + 1e-9 for start in starts[1:])
        message.append(alphabet[hand.step(symbol, partial(other_than, choices=range(len(source))))])
        if left:
            values.append(hand.value(hand.sum([values[-1], -starts[symbol]]) / source[symbol]))
    return {"values": hand.typed(*values[1:]), "message": " ".join(message)}


def first_then_likeliest(given: Given, notation: Notation, seen: Sequence[Script]) -> Script:
    """Look up the first symbol, and go on with the two likeliest in turn, under values in their ranges."""
    source, alphabet = source_of(given), given["alphabet"].split(",")
    first = arithmetic_decode(given, notation, Hand(Random(0)))["message"].split()[0]
    likeliest = sorted(range(len(source)), key=lambda symbol: -source[symbol])
    rest = [likeliest[place % 2] for place in range(int(given["length"]) - 1)]
    values = [f"{sum(source[:symbol]) + source[symbol] / 2:.3f}" for symbol in rest]
    return {"values": ", ".join(values), "message": " ".join([first, *(alphabet[symbol] for symbol in rest)])}


def parsed(sequence: str, hand: Hand) -> list[tuple[str, int]]:
    """Each phrase with its pointer. A student may cut a bit early or late, or miscopy a phrase."""
    book, rest, phrases = ["0", "1"], sequence, []
    while rest:
        length = hand.count(next((end for end in range(1, len(rest)) if rest[:end] not in book), len(rest)))
        phrase, rest = hand.bits(rest[:length]), rest[length:]
        stem = next((phrase[:end] for end in range(len(phrase) - 1, 0, -1) if phrase[:end] in book), phrase)
        phrases.append((phrase, book.index(stem) + 1))
        book.append(phrase)
    return phrases


def lempel_ziv(given: Given, notation: Notation, hand: Hand) -> Script:
    # The paper states the width of a pointer.
    width = max(pointer for _, pointer in parsed(given["sequence"], Hand(Random(0)))).bit_length()
    phrases = parsed(given["sequence"], hand)
    blocks = [hand.bits(f"{hand.count(pointer):0{width}b}{phrase[-1]}") for phrase, pointer in phrases]
    return {"phrases": ", ".join(phrase for phrase, _ in phrases), "blocks": ", ".join(blocks)}


def usual_lengths(choice: int, given: Given, notation: Notation, seen: Sequence[Script]) -> Script:
    """Cut the sequence where other papers' sequences are cut."""
    lengths = Counter(tuple(map(len, key["phrases"].split(", "))) for key in seen).most_common()[choice][0]
    cuts = pairwise(accumulate(lengths, initial=0))
    return {"phrases": ", ".join(given["sequence"][start:end] for start, end in cuts)}


def lempel_ziv_decode(given: Given, notation: Notation, hand: Hand) -> Script:
    """A student may look at the wrong entry, miscopy a phrase, or miscopy in joining them."""
    book = ["", "0", "1"]
    for block in given["blocks"].split(","):
        pointer = hand.step(int(block[:-1], 2), partial(other_than, choices=range(1, len(book))))
        book.append(hand.bits(book[pointer] + block[-1]))
    return {"phrases": ", ".join(book[3:]), "sequence": hand.bits("".join(book[3:]))}


def blocks_as_they_stand(given: Given, notation: Notation, seen: Sequence[Script]) -> Script:
    """Each block without its leading zeros."""
    phrases = [block.lstrip("0") for block in given["blocks"].split(",")]
    return {"phrases": ", ".join(phrases), "sequence": "".join(phrases)}


STUDENTS = {
    "arithmetic-coding": Student(
        arithmetic_coding,
        {
            "the first symbol's range": partial(first_range, 0),
            "within the first symbol's range": partial(first_range, 0.4),
            "invented steps": invented_steps,
        },
    ),
    "arithmetic-decode": Student(arithmetic_decode, {"the first, then the likeliest": first_then_likeliest}),
    "lempel-ziv": Student(
        lempel_ziv, {f"usual lengths {choice + 1}": partial(usual_lengths, choice) for choice in range(3)}
    ),
    "lempel-ziv-decode": Student(lempel_ziv_decode, {"the blocks as they stand": blocks_as_they_stand}),
}
