"""The givens that state a source without listing its probabilities: a text, counts, or blocks of symbols."""

from collections import Counter
from collections.abc import Mapping
from string import ascii_uppercase

from infoexam.extension import (
    NAMES,
    Draw,
    Given,
    InputError,
    Notation,
    Pick,
    Size,
    quoted,
    split_entries,
    whole,
)
from infoexam.templates._sources import draw_source, source_text, symbol_count

MAX_SYMBOLS = 32
MAX_TEXT = 400
MAX_COUNT = 10**7
MAX_DRAWN_BLOCKS = 9
# These could not be told from the signs in a typed answer, or be seen at all.
_SPELLED_OUT = {" ": "space", ",": "comma", ";": "semicolon", ":": "colon", "=": "equals"}


def letter_counts(text: str) -> dict[str, int]:
    """How often each letter occurs, by its name, in sorted order.

    >>> letter_counts("a bab")
    {'space': 1, 'a': 2, 'b': 2}
    """
    return {_SPELLED_OUT.get(letter, letter): count for letter, count in sorted(Counter(text).items())}


def _text(text: str, notation: Notation) -> str:
    if not text.isprintable():
        raise InputError(f"must be one line of printable letters, not {quoted(ascii(text)[1:-1])}")
    if len(text) > MAX_TEXT:
        raise InputError(f"must have at most {MAX_TEXT} letters, not {len(text)}; give their counts instead")
    if not 2 <= len(set(text)) <= MAX_SYMBOLS:
        raise InputError(f"must have from 2 to {MAX_SYMBOLS} different letters, not {len(set(text))}")
    return text


def _counts(text: str, notation: Notation) -> tuple[int, ...]:
    entries = split_entries(text.replace(";", ","))
    if not 2 <= len(entries) <= MAX_SYMBOLS:
        raise InputError(f"must list from 2 to {MAX_SYMBOLS} symbols, not {len(entries)}")
    return tuple(whole(1, MAX_COUNT)(entry, notation) for entry in entries)


TEXT = Given("text", "whose letters are counted, in place of the probabilities", _text, optional=True)
COUNTS = Given(
    "counts", "how often each symbol occurs, in place of the probabilities", _counts, optional=True
)
ORDER = Given("order", "how many symbols make a block, if blocks are coded", whole(1, 8), optional=True)
DATA = Pick(
    "data",
    "how the question states the source",
    ("probabilities", "probabilities", "probabilities"),
    ("probabilities", "counts", "text"),
)


def counts_in(given: Mapping[str, str]) -> tuple[int, ...]:
    """The counts that typed givens hold or lead to, if any."""
    if TEXT.name in given:
        return tuple(letter_counts(given[TEXT.name].strip()).values())
    return _counts(given[COUNTS.name], Notation()) if COUNTS.name in given else ()


def drawn_form(draw: Draw) -> str:
    """How the source is to be stated: "probabilities", "counts", "text" or "blocks"."""
    fixed = draw.fixed
    for given in TEXT, COUNTS:
        if given in fixed:
            return given.name
    if (fixed.get(ORDER) or 1) > 1 or "length_per_symbol" in draw.parts:
        return "blocks"
    if "probabilities" in fixed.typed:
        return "probabilities"
    if draw.is_set(DATA):
        form = draw.pick(DATA)
    else:
        form = "text" if {"probabilities", "total_length"} & set(draw.parts) else "probabilities"
    # A text's letters are their own names.
    return "counts" if form == "text" and NAMES in fixed else form


def draw_in_form(draw: Draw, form: str, symbols: Size) -> dict[str, str] | None:
    """Draw the givens of a source in a form other than "probabilities", or None for another try."""
    if TEXT in draw.fixed or COUNTS in draw.fixed:
        return {}
    if form == "blocks":
        return _draw_blocks(draw)
    dice, size = draw.dice, symbol_count(draw, symbols)
    # A text must be short enough to count by eye.
    total = dice.between(3 * size, 3 * size + 20) if form == "text" else dice.between(60, 200)
    counts = dice.shares(total, size)
    if len(set(counts)) < min(size, 4) or max(counts) < 2 * min(counts):
        return None
    if form == "counts":
        return {"counts": ",".join(map(str, counts))}
    letters = "".join(letter * count for letter, count in zip(ascii_uppercase, counts, strict=False))
    return {"text": "".join(dice.shuffled(letters))}


def _draw_blocks(draw: Draw) -> dict[str, str] | None:
    order = draw.fixed.get(ORDER) or 2
    if "probabilities" in draw.fixed.typed:
        return {"order": str(order)}
    size = len(draw.fixed.get(NAMES) or ()) or (3 if 3**order <= MAX_DRAWN_BLOCKS else 2)
    source = draw_source(draw, max(2, size))
    return {"probabilities": source_text(source), "order": str(order)} if source else None
