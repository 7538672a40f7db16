"""The measures and the decisions about fit that the two PDF engines share. Lengths are millimetres."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from math import inf

from infoexam.document import model
from infoexam.document.formula.breaking import latex_width
from infoexam.document.inline import Emphasis, LineBreak, Math, Mono, Rich, Strong, Text, strong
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
HEADING_SCALES = {1: 1.45, 2: 1.15, 3: 1.0}
# In ems: a longer cell of a natural-width table wraps at this width.
LONG_CELL = 34.0
# The room of text that never wraps, such as a label.
UNLIMITED = 1e6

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
    """`tallest` is the most that is kept in one piece: it leaves room for a heading and a lead-in."""

    width: float
    height: float
    footer: str
    bottom: float

    @property
    def line(self) -> float:
        return self.width - 2 * MARGIN

    @property
    def tallest(self) -> float:
        return self.height - MARGIN - self.bottom - 36

    @property
    def footer_room(self) -> float:
        return (self.line - 30) / (FOOTER_SIZE * POINT)


def page_of(document: Document) -> Page:
    footer = printable(document.footer)
    if len(footer) > MAX_FOOTER_LENGTH:
        footer = footer[:MAX_FOOTER_LENGTH] + "…"
    page = Page(*PAGE_SIZES[document.paper], footer, MARGIN)
    lines = text_width(footer) / page.footer_room
    return replace(page, bottom=MARGIN + (3.8 * int(lines + 1) if lines > 1 else 0))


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
        else:
            line = 0 if isinstance(piece, LineBreak) else line + 1.15 * rich_width(piece.content)
        longest = max(longest, line)
    return longest


def stretches(piece: Text | Mono, room: float) -> Iterator[tuple[str, bool]]:
    """The text in stretches, each with whether it is a word too long for `room` ems, to break anywhere."""
    text = printable(piece.text)
    if isinstance(piece, Mono):
        room = min(room, 17)
    else:
        text = re.sub("  +", " ", text)
    ordinary = ""
    gaps = "( )" if isinstance(piece, Mono) else r"( |(?<=\w-)(?=[^\W\d]))"
    for word in re.split(gaps, text) if len(text) * 1.05 > room else (text,):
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
    """The table with every row as long as the longest, and an alignment and any width for each column."""
    rows = [tuple(c if c.span > 0 else replace(c, span=1) for c in row) for row in table.rows]
    lengths = [sum(cell.span for cell in row) for row in rows]
    count = max(lengths, default=0)
    full = tuple(row + (Cell(()),) * (count - n) for row, n in zip(rows, lengths, strict=True) if count)
    shares = [max(share, 1e-3) for share in table.widths[:count]]
    if shares:
        shares += [sum(shares) / len(shares)] * (count - len(shares))
    align = "".join(letter if letter in "lr" else "c" for letter in table.align.ljust(count)[:count])
    widths = tuple(share / sum(shares) for share in shares)
    return Table(full, max(0, min(table.header, len(full))), align, widths, table.lines)


def placed(row: tuple[Cell, ...]) -> Iterator[tuple[int, Cell]]:
    """Each cell with its first column."""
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
        if lines > 20:
            return True
    return False


def most_height(blocks: Blocks, width: float) -> float:
    """More than the blocks can take up, or infinity where only the typesetter can tell."""
    return sum(4 + _most_height(block, width) for block in blocks)


def _most_height(block: Block, width: float) -> float:
    def lines(content: Rich, room: float) -> float:
        return (6 if is_flat(content) else 11) * line_count(content, 0.75 * room)

    match block:
        case model.Paragraph(content):
            return lines(content, width / EM)
        case model.Items(items):
            return sum(most_height(item, width - item_labels(block)[1]) - 2 for item in items)
        case model.Equation(rows):
            return sum(1.4 * lines((Math(left), Math(right)), equation_room(width)) for left, right in rows)
        case model.Figure(drawing, caption):
            return drawing.height + (lines(caption, width / EM) if caption else 0)
        case model.MatrixEquation(terms):
            return 8 * max((len(term.rows) + 1 for term in terms if not isinstance(term, str)), default=2)
        case Table():
            table = squared(block)
            return sum(
                max(lines(cell.content, cell_room(table, at, cell, width)) for at, cell in placed(row)) + 1
                for row in table.rows
            )
    return inf


def line_count(content: Rich, room: float) -> float:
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


def leads_in(blocks: Blocks, place: int) -> bool:
    """Whether the block is a short paragraph that introduces the display after it, or ends in a colon."""
    block, following = blocks[place], blocks[place + 1 : place + 2]
    if not isinstance(block, model.Paragraph) or not following:
        return False
    prose = model.Paragraph | model.Heading | model.PageBreak | model.Masthead | model.Contents
    announces = _ends_in_colon(block.content)
    return (announces or not isinstance(following[0], prose)) and line_count(block.content, 45) <= 3


def item_labels(items: model.Items) -> tuple[list[str], float]:
    """A label for each item, and the indent that leaves room for them."""
    labels = [*items.labels, *"•" * len(items.items)][: len(items.items)]
    return labels, min(30, max(map(text_width, labels), default=0) * EM + 2.5)


def note_width(heading: model.Heading, width: float) -> float:
    return min(rich_width(heading.note) * EM + 4, 0.4 * width) if heading.note else 0


def question_columns(table: model.QuestionTable, width: float) -> dict[int, float]:
    """The width of each column that is printed, by its place in `columns`."""
    rows = [row for row in table.rows if isinstance(row, model.QuestionRow)]
    widths = {}
    for place, field in ((0, "number"), (2, "marks"), (3, "outcome"), (4, "level")):
        texts = [getattr(row, field) for row in rows]
        if place < 3 or any(texts):
            ems = max([1.15 * text_width(table.columns[place]), 1.5, *map(text_width, texts)])
            widths[place] = min(ems * EM + 2 * CELL_PADDING + 0.1, 0.13 * width)
    widths[1] = width - sum(widths.values())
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
    caption = 5 * line_count(figure.caption, width / EM) if figure.caption else 0
    height = max(tallest - caption, tallest / 4)
    return min(1, width / max(figure.drawing.width, 0.01), height / max(figure.drawing.height, 0.01))


def head_lines(head: model.Masthead) -> list[tuple[Rich, float]]:
    """The lines of a masthead, each with its size as a multiple of the text's."""
    lines = ((head.above, 1.15), (strong(head.title) if head.title else (), 1.45), (head.below, 1.0))
    return [line for line in lines if line[0]]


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
    return not any(
        isinstance(piece, LineBreak)
        or (isinstance(piece, Math) and _TALL.search(piece.latex))
        or (isinstance(piece, Text | Mono) and not piece.text.isascii())
        or (isinstance(piece, Strong | Emphasis) and not is_flat(piece.content))
        for piece in content
    )


def is_short(equation: model.Equation, width: float) -> bool:
    """Whether an equation is kept on one page."""
    return sum(line_count((Math(right),), width / EM) for _, right in equation.lines) <= 8


def equation_room(width: float) -> float:
    """The ems that a right side is sure of, when the left sides take the most they may."""
    return round(max(1, 0.6 * width / EM - 2), 2)
