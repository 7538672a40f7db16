"""How many codewords a code has of each weight, as a lecturer types it and as it is drawn."""

import re
import unicodedata
from collections import Counter
from math import comb

from infoexam.extension import Draw, Given, InputError, Notation, quoted
from infoexam.solvers.gf2_matrix import weight
from infoexam.solvers.hamming import sure_check_bits
from infoexam.templates.block_codes._code_draws import draw_code

MAX_WEIGHTS = 32
MAX_DRAWN_LENGTH = 24
MAX_DRAWN_CHECKS = 16
MOST_MESSAGE_BITS = 3

_PAIR = r"(?:A_?)?([0-9]{1,4})\s*[:=]\s*([0-9]{1,15})"


def labelled_counts(text: str) -> list[tuple[int, int]]:
    """Each weight with its count in a text such as `A3=7, A4=7`; empty if the text is of another form."""
    text = re.sub(r"[\[\](){}]", "", unicodedata.normalize("NFKC", text))
    if not re.fullmatch(rf"(?:{_PAIR}(?:[,;\s]+|$))+", text, re.IGNORECASE):
        return []
    return [(int(ones), int(count)) for ones, count in re.findall(_PAIR, text, re.IGNORECASE)]


def _enumerator_counts(text: str) -> list[tuple[int, int]]:
    """The same from a weight enumerator, such as `1 + 7z^3 + 7z^4 + z^7`."""
    first, *terms = text.replace(" ", "").split("+")
    found = [re.fullmatch(r"([0-9]{0,15})\*?[A-Za-z](?:\^?([0-9]{1,4}))?", term) for term in terms]
    pairs = [(int(each[2] or 1), int(each[1] or 1)) for each in found if each]
    return pairs if first == "1" and len(pairs) == len(terms) else []


def _counts_by_weight(text: str, notation: Notation) -> dict[int, int]:
    """Reads `A3=7, A4=7, A7=1`, or every count from that of weight 0. Only nonzero words are kept."""
    text = re.sub(r"[\[\](){}]", "", unicodedata.normalize("NFKC", text))
    pairs = labelled_counts(text) or _enumerator_counts(text)
    if not pairs and re.fullmatch(r"[01](?:[,;\s]+[0-9]{1,15})+", text):
        # A0 is never 0, so such a list starts at A1.
        pairs = list(enumerate(map(int, re.findall("[0-9]+", text)), text[0] == "0"))
    if not pairs:
        raise InputError(
            f"must be counts such as A3=7,A4=7,A7=1, or all from A0: 1,0,0,7,7,0,0,1; not {quoted(text)}"
        )
    if len(dict(pairs)) < len(pairs) or dict(pairs).get(0, 1) != 1:
        raise InputError("must give each weight once, and just one word of weight 0")
    counts = {ones: count for ones, count in sorted(pairs) if ones and count}
    if not 1 <= len(counts) <= MAX_WEIGHTS:
        raise InputError(
            f"must have nonzero words of 1 to {MAX_WEIGHTS} different weights, not {len(counts)}"
        )
    return counts


WEIGHTS = Given(
    "weights", "how many codewords have each weight, such as A3=7,A4=7,A7=1", _counts_by_weight, optional=True
)


def check_weights(counts: dict[int, int], n: int, t: int) -> None:
    """Refuse counts that no code of length n which corrects t errors could have."""
    for ones, count in counts.items():
        if count > comb(n, ones):
            raise WEIGHTS.error(
                f"has A{ones} = {count}, but {comb(n, ones)} words of {n} bits have that weight"
            )
    if min(counts) <= 2 * t:
        raise WEIGHTS.error(f"has a codeword of weight {min(counts)}, too light for t = {t}; lower t")


def draw_weights(draw: Draw, n: int, t: int) -> str | None:
    """The weights of a real code of this length that corrects t errors, as they would be typed."""
    distance = max(2, 2 * t + 1)
    sizes = range(2, MOST_MESSAGE_BITS + 1)
    k = max((size for size in sizes if size + sure_check_bits(size, distance) <= n), default=1)
    if k == 1 or n > MAX_DRAWN_LENGTH:
        return f"A{n}=1" if n >= distance else None  # the repetition code
    # Further bits only repeat the first ones, so that the search stays short.
    length = min(n, k + MAX_DRAWN_CHECKS)
    code = draw_code(draw, length, k, distance)
    if code is None:
        return None
    counts = Counter(weight(word + word[: n - length]) for word in code.codewords[1:])
    return ",".join(f"A{ones}={count}" for ones, count in sorted(counts.items()))
