"""The givens that state a source without listing its probabilities: a text, counts, or blocks of symbols."""

from collections import Counter
from collections.abc import Callable, Mapping
from string import ascii_uppercase

from infoexam.extension import (
    NAMES,
    Draw,
    Given,
    InputError,
    Notation,
    Pick,
    quoted,
    split_entries,
    whole,
)
from infoexam.templates._sources import Source, draw_source, source_text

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


def draw_stated(
    draw: Draw, draw_probabilities: Callable[[], Source | None], accepts: Callable[[list[int]], bool] = bool
) -> dict[str, str] | None:
    """Draw a source's givens in the form that the lecturer's givens, options or parts call for.

    Counts and texts are in the proportions of `draw_probabilities`, so they are as varied as its sources.
    Rounding makes ties, so the template is asked whether it `accepts` the counts, the largest first.
    """
    fixed = draw.fixed
    if TEXT in fixed or COUNTS in fixed:
        return {}
    if (fixed.get(ORDER) or 1) > 1 or "length_per_symbol" in draw.parts:
        return _draw_blocks(draw)
    form, source = _form(draw), draw_probabilities()
    if source is None:
        return None
    if form == "probabilities":
        return {"probabilities": source_text(source)}
    # A text must be short enough to count by eye.
    least = 4 * len(source) if form == "text" else 100
    total = draw.dice.between(least, least + (20 if form == "text" else 200))
    counts = [max(1, round(p * total)) for p in source]
    if draw.fussy and not accepts(sorted(counts, reverse=True)):
        return None
    if form == "counts":
        return {"counts": ",".join(map(str, counts))}
    letters = "".join(letter * count for letter, count in zip(ascii_uppercase, counts, strict=False))
    return {"text": "".join(draw.dice.shuffled(letters))}


def _form(draw: Draw) -> str:
    if "probabilities" in draw.fixed.typed:
        return "probabilities"
    if draw.is_set(DATA):
        form = draw.pick(DATA)
    else:
        form = "text" if {"probabilities", "total_length"} & set(draw.parts) else "probabilities"
    # A text's letters are their own names.
    return "counts" if form == "text" and NAMES in draw.fixed else form


def _draw_blocks(draw: Draw) -> dict[str, str] | None:
    order = draw.fixed.get(ORDER) or 2
    if "probabilities" in draw.fixed.typed:
        return {"order": str(order)}
    size = len(draw.fixed.get(NAMES) or ()) or (3 if 3**order <= MAX_DRAWN_BLOCKS else 2)
    source = draw_source(draw, max(2, size))
    return {"probabilities": source_text(source), "order": str(order)} if source else None
