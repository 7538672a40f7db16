"""The givens of an LZ77 problem, and the drawing of its text."""

from infoexam.extension import Draw, Given, Size, whole
from infoexam.solvers.lz77 import BadOffset, Triple, Triples, Window, decode, encode
from infoexam.templates.source_coding._letter_text import MAX_TEXT, drawn_alphabet, letters_option
from infoexam.templates.source_coding._tuples import Sent, tuple_list

MAX_BUFFER = 65536
MAX_DRAWN_MATCH = 5

SEARCH = Given("search_size", "how many letters the search buffer holds", whole(1, MAX_BUFFER))
LOOKAHEAD = Given("lookahead_size", "how many letters the look-ahead buffer holds", whole(2, MAX_BUFFER))
PRELOADED = Given(
    "preloaded", "how many letters of the text are already encoded", whole(0, MAX_TEXT), default="0"
)
TRIPLES = Given(
    "triples", "in place of the text, what to decode, such as (0,0,a),(1,2,b)", tuple_list("(0,0,a),(1,2,b)")
)
LETTERS = letters_option((3, 4, 4))
SIZE = Size("triples", "how many triples are sent", (7, 9, 11), 4, 20)


def checked_triples(sent: list[Sent]) -> Triples:
    """The triples that a lecturer gave, if they decode to a text that is not too long."""
    triples = tuple(Triple(offset, length, symbol) for (offset, length), symbol in sent)
    if not all(triple.symbol for triple in triples):
        raise TRIPLES.error("must each end with a symbol; write a space as _")
    if (letters := sum(triple.length + 1 for triple in triples)) > MAX_TEXT:
        raise TRIPLES.error(f"decode to {letters} letters, over the limit of {MAX_TEXT}")
    try:
        decode(triples)
    except BadOffset as error:
        raise TRIPLES.error(
            f"cannot be decoded: triple {error.place} copies from offset {triples[error.place - 1].offset}, "
            f"but an offset counts back from 1, and only {error.known} letters are known by then"
        ) from None
    return triples


def usual_triples(letters: int) -> int:
    """The most triples that a drawn text of so many letters has."""
    return letters // 2 + 1


def draw_window(draw: Draw) -> Window:
    """The lecturer's sizes, or else the difficulty's, which a class shares."""
    search, lookahead = draw.by_difficulty((6, 4), (8, 5), (9, 6))
    return Window(draw.fixed.get(SEARCH) or search, draw.fixed.get(LOOKAHEAD) or lookahead)


def draw_text(draw: Draw, window: Window) -> str | None:
    """Draw a text whose matches vary in offset and length. Unless it is easy, one overlaps itself."""
    alphabet, size, start = drawn_alphabet(draw, LETTERS), draw.size(SIZE), draw.fixed[PRELOADED]
    text = "".join(draw.dice.choice(alphabet) for _ in range(start + 1))
    longest = min(window.lookahead - 1, MAX_DRAWN_MATCH)
    while len(triples := encode(text, window, start)) < size:
        offset = draw.dice.between(1, min(window.search, len(text)))
        length = draw.dice.between(0, min(longest, len(text)))
        text += (text[-offset:] * length)[:length] + draw.dice.choice(alphabet)
    if len(text) > MAX_TEXT:
        return None
    is_even_work = len(triples) == size and 2.3 * size <= len(text) - start <= 3 * size
    is_varied = 2 * len({triple.offset for triple in triples}) > min(size, window.search)
    overlaps = any(triple.length > triple.offset for triple in triples)
    is_fit = is_even_work and is_varied and overlaps == (draw.difficulty != "easy")
    return text if is_fit or not draw.fussy else None
