"""Other ways to compress and restore a text, against which `infoexam verify` checks the keys.

Nothing here may import a solver: a fault that both sides shared would go unseen.
"""

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any


def lzw_by_search(text: str, letters: Mapping[int, str], first_new: int) -> dict[str, Any]:
    """Encode by searching all the entries for the longest match, where the solver grows a phrase.

    >>> lzw_by_search("ababab", {1: "a", 2: "b"}, 3)
    {'dictionary': ('ab', 'ba', 'aba'), 'codes': (1, 2, 3, 3), 'phrases': ('a', 'b', 'ab', 'ab')}
    """
    book, codes = dict(letters), list[int]()
    while text:
        code = max((at for at in book if text.startswith(book[at])), key=lambda at: len(book[at]))
        book[first_new + len(codes)] = text[: len(book[code]) + 1]
        codes.append(code)
        text = text[len(book[code]) :]
    entries = tuple(book[first_new + place] for place in range(len(codes) - 1))
    return {"dictionary": entries, "codes": tuple(codes), "phrases": tuple(book[code] for code in codes)}


def lzw_phrases_by_position(
    codes: Sequence[int], letters: Mapping[int, str], first_new: int
) -> dict[str, Any]:
    """Decode with no dictionary: a new entry is a stretch of the text, which is copied letter by letter.

    >>> lzw_phrases_by_position([1, 2, 3, 5], {1: "a", 2: "b"}, 3)["text"]
    'abababa'
    """
    text, cuts = "", [0]
    for code in codes:
        if code in letters:
            text += letters[code]
        else:
            for position in range(cuts[code - first_new], cuts[code - first_new + 1] + 1):
                text += text[position]
        cuts.append(len(text))
    return {
        "dictionary": tuple(text[start : end + 1] for start, end in pairwise(cuts[:-1])),
        "phrases": tuple(text[start:end] for start, end in pairwise(cuts)),
        "text": text,
    }


def lz77_by_finding(text: str, search: int, lookahead: int, start: int) -> dict[str, Any]:
    """Encode by looking for the longest piece first, where the solver tries each offset.

    >>> lz77_by_finding("aacaacab", 6, 5, 0)
    {'offsets': (0, 1, 3), 'lengths': (0, 1, 4), 'symbols': ('a', 'c', 'b')}
    """
    triples = []
    while start < len(text):
        offset, piece = 0, text[start : start + lookahead][:-1]
        while piece and not offset:
            found = text.rfind(piece, max(0, start - search), start - 1 + len(piece))
            offset, piece = (start - found, piece) if found >= 0 else (0, piece[:-1])
        triples.append((offset, len(piece), text[start + len(piece)]))
        start += len(piece) + 1
    return dict(zip(("offsets", "lengths", "symbols"), zip(*triples, strict=True), strict=True))


def lz77_text_by_repeating(triples: Sequence[tuple[Sequence[int], str]]) -> str:
    """Decode by repeating the last letters as a block, where the solver copies them singly.

    >>> lz77_text_by_repeating([((0, 0), "a"), ((0, 0), "b"), ((2, 3), "c")])
    'ababac'
    """
    text = ""
    for (offset, length), symbol in triples:
        text += (text[-offset:] * length)[:length] + symbol
    return text


def runs_by_pattern(sequence: Sequence[str]) -> tuple[tuple[str, ...], tuple[int, ...]]:
    """Find each run's symbol and length with a regular expression.

    >>> runs_by_pattern("aaab")
    (('a', 'b'), (3, 1))
    """
    runs = re.finditer(r"(\S+ )\1*", " ".join(sequence) + " ")
    symbols, lengths = zip(*((run[1].strip(), run[0].count(" ")) for run in runs), strict=True)
    return symbols, lengths
