"""Students who compress a text by LZW, by LZ77 or by its runs."""

from collections.abc import Sequence
from functools import partial
from itertools import groupby, pairwise
from random import Random

from benchmarks.students.sequence_coding import other_than
from benchmarks.students.student import Given, Hand, Script, Student
from infoexam.notation import Notation


def listed(entries: Sequence[object]) -> str:
    return ", ".join(map(str, entries))


def miscopy(word: str, rng: Random, letters: Sequence[str]) -> str:
    place = rng.randrange(len(word))
    return word[:place] + rng.choice([each for each in letters if each != word[place]]) + word[place + 1 :]


def lzw(given: Given, notation: Notation, hand: Hand) -> Script:
    """A student may miss a longer match, send a wrong index, miscopy an entry, or lose their place."""
    rest = given["text"]
    letters = sorted(set(rest))
    book, codes = list(letters), []
    while rest:
        length = 1
        while length < len(rest) and rest[: length + 1] in book:
            length += 1
        if length > 1:
            length = hand.step(length, lambda length, rng: length - 1)
        index = book.index(rest[:length]) + 1
        codes.append(hand.step(index, partial(other_than, choices=range(1, len(book) + 1))))
        if length < len(rest):
            book.append(hand.step(rest[: length + 1], partial(miscopy, letters=letters)))
            length = hand.step(length, lambda length, rng: length + 1)
        rest = rest[length:]
    return {"dictionary": listed(book[len(letters) :]), "codes": listed(codes)}


def neighbouring_pairs(given: Given, notation: Notation, seen: Sequence[Script]) -> Script:
    """As many pairs of neighbours, and letters' own indices, as other papers have entries and codes."""
    text, count = given["text"], seen[0]["codes"].count(",") + 1
    pairs = [first + second for first, second in pairwise(text)]
    indices = [sorted(set(text)).index(letter) + 1 for letter in text]
    return {"dictionary": listed(pairs[: count - 1]), "codes": listed(indices[:count])}


def usual_entry_lengths(given: Given, notation: Notation, seen: Sequence[Script]) -> Script:
    """Cut the text into overlapping entries of the lengths that are commonest in other papers."""
    rest, entries = given["text"], []
    for column in zip(*(key["dictionary"].split(", ") for key in seen), strict=False):
        lengths = list(map(len, column))
        length = max(lengths, key=lengths.count)
        entries.append(rest[:length])
        rest = rest[length - 1 :]
    return {"dictionary": listed([entry for entry in entries if entry])}


def lz77(given: Given, notation: Notation, hand: Hand) -> Script:
    """A student may overlook the best match, miscount, miscopy the symbol, or move the window wrongly."""
    text, search, lookahead = given["text"], int(given["search_size"]), int(given["lookahead_size"])
    at, triples = 0, []
    while at < len(text):
        ahead = text[at : at + lookahead][:-1]
        found = [(0, 0)]
        for offset in range(1, min(at, search) + 1):
            agreeing = [a == b for a, b in zip(ahead, text[at - offset :], strict=False)]
            if length := [*agreeing, False].index(False):
                found.append((offset, length))
        found.sort(key=lambda match: (-match[1], match[0]))
        offset, length = found[hand.step(0, lambda *_: 1) if len(found) > 1 else 0]
        if length:
            offset, length = hand.count(offset), min(hand.count(length), len(text) - at - 1)
        triples.append(
            (offset, length, hand.step(text[at + length], partial(miscopy, letters=sorted(set(text)))))
        )
        at += hand.count(length + 1)
    return dict(zip(("offsets", "lengths", "symbols"), map(listed, zip(*triples, strict=True)), strict=True))


def even_pieces(given: Given, notation: Notation, seen: Sequence[Script]) -> Script:
    """Another paper's lengths, with the letters that would come after them."""
    text, at, symbols = given["text"], -1, []
    for length in seen[0]["lengths"].split(", "):
        at = min(at + int(length) + 1, len(text) - 1)
        symbols.append(text[at])
    return {"lengths": seen[0]["lengths"], "symbols": listed(symbols)}


def run_length(given: Given, notation: Notation, hand: Hand) -> Script:
    """Some students write each length with its symbol."""
    runs = [(symbol, hand.count(len(list(run)))) for symbol, run in groupby(given["sequence"])]
    form = hand.rng.choice(["{1}", "({0}, {1})", "({1}, {0})"])
    return {"runs": listed([form.format(*run) for run in runs if run[1]])}


STUDENTS = {
    "lzw": Student(lzw, {"neighbouring pairs": neighbouring_pairs, "usual lengths": usual_entry_lengths}),
    "lz77": Student(lz77, {"another paper's lengths": even_pieces}),
    "run-length": Student(run_length),
}
