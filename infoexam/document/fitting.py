"""The measures, and the decisions about fit, that the writers share.

A `width` or a height is in millimetres. A `room`, and the width of a text, is in ems: multiples of the size
of the type.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from math import inf

from infoexam.document import model
from infoexam.document.formula.breaking import latex_width
from infoexam.document.inline import Emphasis, Inline, LineBreak, Math, Mono, Rich, Strong, Text, strong
from infoexam.document.model import MARGIN, PAGE_SIZES, Block, Blocks, Cell, Document, Table
from infoexam.document.plain import printable

POINT = 25.4 / 72
TEXT_SIZE = 10.91  # TeX's "11pt", in PDF points
FOOTER_SIZE = 8.47
EM = TEXT_SIZE * POINT
MAX_FOOTER_LENGTH = 1000

CELL_PADDING = 0.5 * EM
BOX_PADDING = 3.0
EQUATION_INDENT = 7.0
LOGO_SIZE = 22.0
# A block gets at least this width, however deeply it is nested.
LEAST_WIDTH = 10
# Sizes of type, as multiples of the text's.
HEADING_SCALES = {1: 1.45, 2: 1.15, 3: 1.0}
CAPTION_SCALE = 0.9
# How much wider a text is in bold.
BOLD_WIDENING = 1.15
# In ems: a longer cell of a natural-width table wraps at this width.
LONG_CELL = 34.0
# The room of text that never wraps, such as a label.
UNLIMITED = 1e6

# The columns of a table of questions, by their place in its `columns`.
NUMBER, QUESTION, MARKS, OUTCOME, LEVEL = range(5)

_LONGEST_TYPED_WORD = 17  # ems
_MOST_LINES_OF_A_WHOLE_TABLE = 20
_MOST_LINES_OF_A_WHOLE_EQUATION = 8
_MOST_LINES_OF_A_LEAD_IN = 3
_TALLEST_BEFORE_A_BOX = 125
_USUAL_ROOM = 45  # of a full line
_FOOTER_LINE_HEIGHT = 3.8
_PAGE_NUMBER_WIDTH = 30
_HEADING_AND_LEAD_IN_HEIGHT = 36

_NOT_DISPLAYS = model.Paragraph | model.Heading | model.PageBreak | model.Masthead | model.Contents
# What makes a formula taller than a line of text.
_TALL = re.compile(r"frac|binom|sum|prod|int|sqrt|left|[bB]ig|boxed|arrow\{|\^\{?\(")
_LETTER_WIDTHS = (
    dict.fromkeys("bdhknpquvxyS", 0.56)
    | dict.fromkeys("ago0123456789", 0.51)
    | dict.fromkeys("cez", 0.45)
    | dict.fromkeys("rst()I", 0.4)
    | dict.fromkeys("fijl .,:;!'[]|-", 0.34)
    | dict.fromkeys("mw@%", 0.85)
    | dict.fromkeys("MW", 1.05)
)


@dataclass(frozen=True, slots=True)
class Page:
    """The size of a document's pages, with its footer and the `bottom` margin that this needs."""

    width: float
    height: float
    footer: str
    bottom: float

    @property
    def line(self) -> float:
        """The width between the margins."""
        return self.width - 2 * MARGIN

    @property
    def tallest(self) -> float:
        """The most height that is kept in one piece. It leaves room for a heading and a lead-in."""
        return self.height - MARGIN - self.bottom - _HEADING_AND_LEAD_IN_HEIGHT

    @property
    def footer_room(self) -> float:
        return (self.line - _PAGE_NUMBER_WIDTH) / (FOOTER_SIZE * POINT)


def page_of(document: Document) -> Page:
    """Lay out a document's page. A footer of several lines makes the bottom margin deeper."""
    footer = printable(document.footer)
    if len(footer) > MAX_FOOTER_LENGTH:
        footer = footer[:MAX_FOOTER_LENGTH] + "…"
    page = Page(*PAGE_SIZES[document.paper], footer, MARGIN)
    lines = text_width(footer) / page.footer_room
    if lines <= 1:
        return page
    return replace(page, bottom=MARGIN + _FOOTER_LINE_HEIGHT * int(lines + 1))


def room_in(width: float, scale: float = 1) -> float:
    """The ems in a width, for type of `scale` times the usual size. Rounding lets texts share a cache."""
    return round(max(0.5, width / EM / scale), 2)


def bold_room(room: float) -> float:
    """The room to reckon with for text that will be set in bold."""
    return room if room == UNLIMITED else room / BOLD_WIDENING


@lru_cache(maxsize=4096)
def text_width(text: str) -> float:
    """A generous guess at the width in ems."""
    return sum(_LETTER_WIDTHS.get(letter, 0.8 if letter < "\u2000" else 1.0) for letter in text)


def rich_width(content: Rich) -> float:
    """A generous guess, in ems, at the longest line."""
    longest = line = 0.0
    for piece in content:
        if isinstance(piece, Text):
            line += text_width(piece.text)
        elif isinstance(piece, Mono):
            line += 0.53 * len(piece.text) if piece.text.isascii() else len(piece.text)
        elif isinstance(piece, Math):
            line += latex_width(piece.latex)
        elif isinstance(piece, LineBreak):
            line = 0
        else:
            line += BOLD_WIDENING * rich_width(piece.content)
        longest = max(longest, line)
    return longest


def stretches(piece: Text | Mono, room: float) -> Iterator[tuple[str, bool]]:
    """Cut a text round the words that are too long for `room`, which must be free to break anywhere.

    Each stretch comes with whether it is such a word.

    >>> list(stretches(Mono("r = 0101010101 so"), room=4))
    [('r = ', False), ('0101010101', True), (' so', False)]
    """
    text = printable(piece.text)
    if isinstance(piece, Mono):
        room = min(room, _LONGEST_TYPED_WORD)
        gaps = "( )"
    else:
        text = re.sub("  +", " ", text)
        gaps = r"( |(?<=\w-)(?=[^\W\d]))"  # a space, or the place after a hyphen inside a word
    surely_fits = len(text) * _LETTER_WIDTHS["W"] <= room
    words = [text] if surely_fits else re.split(gaps, text)
    ordinary = ""
    for word in words:
        if len(word) > 1 and rich_width((type(piece)(word),)) > room:
            if ordinary:
                yield ordinary, False
            yield word, True
            ordinary = ""
        else:
            ordinary += word
    if ordinary:
        yield ordinary, False


def squared(table: Table) -> Table:
    """Fill in what a table leaves out, so that a writer can rely on its shape.

    Every row becomes as long as the longest, and every column gets an alignment. If there are widths,
    every column gets one, and they sum to 1.
    """
    rows = [tuple(map(_with_valid_span, row)) for row in table.rows]
    lengths = [sum(cell.span for cell in row) for row in rows]
    columns = max(lengths, default=0)
    if not columns:
        return Table((), header=0, lines=table.lines)
    full = tuple(row + (Cell(()),) * (columns - length) for row, length in zip(rows, lengths, strict=True))
    header = max(0, min(table.header, len(full)))
    letters = table.align.ljust(columns)[:columns]
    align = "".join(letter if letter in "lr" else "c" for letter in letters)
    return Table(full, header, align, _shares(table.widths, columns), table.lines)


def _with_valid_span(cell: Cell) -> Cell:
    return cell if cell.span > 0 else replace(cell, span=1)


def _shares(widths: tuple[float, ...], columns: int) -> tuple[float, ...]:
    """A column that was given no width gets the average of the others."""
    if not widths:
        return ()
    shares = [max(width, 1e-3) for width in widths[:columns]]
    shares += [sum(shares) / len(shares)] * (columns - len(shares))
    return tuple(share / sum(shares) for share in shares)


def squared_rows(matrix: model.Matrix) -> tuple[list[tuple[str, ...]], int]:
    """A matrix's rows, with the short ones filled up, and the number of its columns, which is at least 1."""
    columns = max([1, *map(len, matrix.rows)])
    return [row + ("",) * (columns - len(row)) for row in matrix.rows], columns


def placed(row: tuple[Cell, ...]) -> Iterator[tuple[int, Cell]]:
    """Each cell of a row, with the number of the first column that it covers."""
    column = 0
    for cell in row:
        yield column, cell
        column += cell.span


def cell_room(table: Table, column: int, cell: Cell, width: float) -> float:
    """The ems that a cell's text may fill."""
    if not table.widths:
        return LONG_CELL
    return max(0.5, (sum(table.widths[column : column + cell.span]) * width - 2 * CELL_PADDING) / EM)


def is_long(table: Table, width: float) -> bool:
    """Whether a table may run over the page. A shorter one is kept whole."""
    lines = 0.0
    for row in table.rows:
        lines += max(line_count(cell.content, cell_room(table, at, cell, width)) for at, cell in placed(row))
        if lines > _MOST_LINES_OF_A_WHOLE_TABLE:
            return True
    return False


def most_height(blocks: Blocks, width: float) -> float:
    """A height that the blocks surely do not exceed, or infinity where only the typesetter can tell."""
    gap = 4
    return sum(gap + _most_height(block, width) for block in blocks)


def _most_height(block: Block, width: float) -> float:
    match block:
        case model.Paragraph(content):
            return _text_height(content, width / EM)
        case model.Items(items):
            _, indent = item_labels(block)
            return sum(most_height(item, width - indent) - 2 for item in items)
        case model.Equation(lines):
            room = equation_room(width)
            return sum(1.4 * _text_height((Math(left), Math(right)), room) for left, right in lines)
        case model.Figure(drawing, caption):
            return drawing.height + (_text_height(caption, width / EM) if caption else 0)
        case model.MatrixEquation(terms):
            matrices = [term.rows for term in terms if isinstance(term, model.Matrix)]
            is_tall = any(_TALL.search(entry) for rows in matrices for row in rows for entry in row)
            return (8 if is_tall else 5.5) * max(map(len, matrices), default=1) + 8
        case Table():
            table = squared(block)
            return sum(_row_height(table, row, width) for row in table.rows)
    return inf


def _row_height(table: Table, row: tuple[Cell, ...], width: float) -> float:
    return 1 + max(_text_height(cell.content, cell_room(table, at, cell, width)) for at, cell in placed(row))


def _text_height(content: Rich, room: float) -> float:
    line_height = 6 if is_flat(content) else 11
    # Lines that break between words are seldom full.
    return line_height * line_count(content, 0.75 * room)


def line_count(content: Rich, room: float) -> float:
    """A guess at how many lines a run of text takes in `room` ems."""
    lines = 1.0
    for piece in content:
        if isinstance(piece, LineBreak):
            lines += 1
        elif not isinstance(piece, Text | Mono | Math):
            lines += line_count(piece.content, room) - 1
    total = sum(rich_width((piece,)) for piece in content)
    return lines + int(total / room)


def _ends_in_colon(content: Rich) -> bool:
    last = content[-1] if content else None
    if isinstance(last, Strong | Emphasis):
        return _ends_in_colon(last.content)
    return isinstance(last, Text) and last.text.endswith(":")


def stays_with_next(blocks: Blocks, place: int, width: float, tallest: float) -> bool:
    """Whether the block at `place` must stay on the page of the next.

    It must if it is a short paragraph that ends in a colon, or that a display follows. So must the end of the
    working before a boxed answer, unless moving both would leave much of a page empty, or overfill the next.
    """
    if place + 1 == len(blocks):
        return False
    block, following = blocks[place], blocks[place + 1]
    if isinstance(following, model.Box) and not isinstance(block, model.Box):
        height = most_height((block,), width)
        room = tallest - most_height(following.blocks, width - 2 * BOX_PADDING)
        if height <= min(_TALLEST_BEFORE_A_BOX, room):
            return True
    if not isinstance(block, model.Paragraph):
        return False
    introduces = _ends_in_colon(block.content) or not isinstance(following, _NOT_DISPLAYS)
    return introduces and line_count(block.content, _USUAL_ROOM) <= _MOST_LINES_OF_A_LEAD_IN


def item_labels(items: model.Items) -> tuple[list[str], float]:
    """A label for each item, and the indent that leaves room for them."""
    labels = list(items.labels[: len(items.items)])
    labels += ["•"] * (len(items.items) - len(labels))
    widest = max(map(text_width, labels), default=0) * EM
    return labels, min(30, widest + 2.5)


def note_width(heading: model.Heading, width: float) -> float:
    """The width to set aside for the note at the right of a heading."""
    return min(rich_width(heading.note) * EM + 4, 0.4 * width) if heading.note else 0


def question_texts(row: model.QuestionRow) -> tuple[str, ...]:
    """What a row has in each column. That of the question is empty here, since it holds blocks."""
    return row.number, "", row.marks, row.outcome, row.level


def question_columns(table: model.QuestionTable, width: float) -> dict[int, float]:
    """The width of each column that is printed, by its place. The question gets what the others leave."""
    rows = [question_texts(row) for row in table.rows if isinstance(row, model.QuestionRow)]
    widths = {}
    for place in (NUMBER, MARKS, OUTCOME, LEVEL):
        texts = [row[place] for row in rows]
        if place in (NUMBER, MARKS) or any(texts):
            heading = BOLD_WIDENING * text_width(table.columns[place])
            ems = max([heading, 1.5, *map(text_width, texts)])
            widths[place] = min(ems * EM + 2 * CELL_PADDING + 0.1, 0.13 * width)
    widths[QUESTION] = width - sum(widths.values())
    return dict(sorted(widths.items()))


def question_groups(table: model.QuestionTable) -> Iterator[tuple[list[Rich], model.QuestionRow | None]]:
    """Each question with the banners that stand before it; banners at the very end have no question."""
    banners: list[Rich] = []
    for row in table.rows:
        if isinstance(row, model.Banner):
            banners.append(row.content)
        else:
            yield banners, row
            banners = []
    if banners:
        yield banners, None


def figure_scale(figure: model.Figure, width: float, tallest: float) -> float:
    """The factor, at most 1, that makes a figure fit the width and, with its caption, the height."""
    caption = 5 * line_count(figure.caption, width / EM) if figure.caption else 0
    height = max(tallest - caption, tallest / 4)
    return min(1, width / max(figure.drawing.width, 0.01), height / max(figure.drawing.height, 0.01))


def head_lines(head: model.Masthead) -> list[tuple[Rich, float]]:
    """The lines of a masthead, each with its size as a multiple of the text's."""
    title = strong(head.title) if head.title else ()
    lines = ((head.above, 1.15), (title, 1.45), (head.below, 1.0))
    return [(text, scale) for text, scale in lines if text]


def logo_width(head: model.Masthead) -> float:
    """The width to set aside for the logo. As much is left on the right, to keep the title centred."""
    return LOGO_SIZE + 3 if head.logo else 0


def every_block(blocks: Blocks) -> Iterator[Block]:
    """The blocks and all that are nested in them, in reading order."""
    for block in blocks:
        yield block
        if isinstance(block, model.Box):
            yield from every_block(block.blocks)
        elif isinstance(block, model.Items):
            for item in block.items:
                yield from every_block(item)
        elif isinstance(block, model.QuestionTable):
            for row in block.rows:
                if isinstance(row, model.QuestionRow):
                    yield from every_block(row.blocks)


def is_flat(content: Rich) -> bool:
    """Whether the run is one line of ordinary height, if it does not wrap."""
    return all(map(_is_flat_piece, content))


def _is_flat_piece(piece: Inline) -> bool:
    if isinstance(piece, Text | Mono):
        return piece.text.isascii()
    if isinstance(piece, Math):
        return not _TALL.search(piece.latex)
    if isinstance(piece, LineBreak):
        return False
    return is_flat(piece.content)


def is_short(equation: model.Equation, width: float) -> bool:
    """Whether an equation is kept on one page."""
    lines = sum(line_count((Math(right),), width / EM) for _, right in equation.lines)
    return lines <= _MOST_LINES_OF_A_WHOLE_EQUATION


def equation_room(width: float) -> float:
    """The ems that a right side is sure of, when the left sides take the most they may."""
    return round(max(1, 0.6 * width / EM - 2), 2)
