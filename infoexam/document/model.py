"""The blocks of a document. A template builds these once, and every writer prints them.

No block may leave the page: text and equations wrap, and tables, matrices and figures shrink to fit.
"""

from dataclasses import dataclass
from typing import Literal

from infoexam.document.drawing import Drawing
from infoexam.document.inline import Rich, rich

PaperSize = Literal["a4", "letter"]
# Lengths are millimetres. A page's size is its width, then its height.
PAGE_SIZES: dict[PaperSize, tuple[float, float]] = {"a4": (210.0, 297.0), "letter": (215.9, 279.4)}
MARGIN = 18.0


@dataclass(frozen=True, slots=True)
class Paragraph:
    """A paragraph of text, which wraps to the width of the page.

    Attributes:
        content: The text, as `rich` makes it.
        centred: Whether each line is centred.
        small: Whether it is set in smaller type, as a note is.
    """

    content: Rich
    centred: bool = False
    small: bool = False


@dataclass(frozen=True, slots=True)
class Heading:
    """The title of a section. It stays on the same page as what follows it.

    Attributes:
        content: The title.
        level: 1 for a chapter, 2 for a question or an example, 3 for a step.
        note: Text at the right margin, such as the marks for a step.
        listed: Whether a heading of level 1 or 2 appears in the table of contents.
    """

    content: Rich
    level: Literal[1, 2, 3]
    note: Rich = ()
    listed: bool = True


@dataclass(frozen=True, slots=True)
class Equation:
    """Displayed lines of maths, lined up at their relations. A long line wraps at its operators.

    Attributes:
        lines: For each line, the LaTeX of its left side (often empty) and of its right side, which starts
            with the relation: ``(("H", "= 0.5 + 1"), ("", "= 1.5"))``.
    """

    lines: tuple[tuple[str, str], ...]


@dataclass(frozen=True, slots=True)
class Matrix:
    """A matrix in square brackets, to stand in a displayed formula. `matrix` builds one from plain values.

    Attributes:
        rows: The entries, row by row, each a formula in LaTeX.
        bar: How many columns stand left of a vertical bar, as in [I | P], or None for no bar.
        marked: The rows to shade, counted from 0.
    """

    rows: tuple[tuple[str, ...], ...]
    bar: int | None = None
    marked: tuple[int, ...] = ()


@dataclass(frozen=True, slots=True)
class MatrixEquation:
    """Formulas and matrices side by side on one displayed line.

    Attributes:
        terms: From left to right, each a formula in LaTeX or a matrix.
    """

    terms: tuple[str | Matrix, ...]


@dataclass(frozen=True, slots=True)
class Cell:
    """One cell of a table. `cell` builds one from a plain value.

    Attributes:
        content: The text, as `rich` makes it.
        span: How many columns the cell covers.
        ruled: Whether it has a heavy line under it, as the upper group of a Shannon-Fano split does.
        shaded: Whether it has a grey background.
    """

    content: Rich
    span: int = 1
    ruled: bool = False
    shaded: bool = False


@dataclass(frozen=True, slots=True)
class Table:
    """A table, which shrinks if it is too wide for the page. `table` builds one from plain values.

    Attributes:
        rows: The cells, row by row, header included. A short row is filled up with empty cells.
        header: How many rows at the top are headings. They are bold, and repeat on each page of a long table.
        align: A letter for each column: "l", "c" or "r". A column with no letter is centred.
        widths: Each column's share of the line. With widths, the table fills the line and its cells wrap;
            without, it is centred at its natural width.
        lines: Which lines are drawn: "grid" for all of them, "columns" for the frame and those under the
            header and between columns, or "none".
    """

    rows: tuple[tuple[Cell, ...], ...]
    header: int = 1
    align: str = ""
    widths: tuple[float, ...] = ()
    lines: Literal["grid", "columns", "none"] = "grid"


@dataclass(frozen=True, slots=True)
class Items:
    """A list, with bullets or with hanging labels.

    Attributes:
        items: The blocks of each item.
        labels: A label for each item, such as "(i)". An item with no label gets a bullet.
    """

    items: tuple[tuple["Block", ...], ...]
    labels: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Figure:
    """A drawing placed in the text. It is centred, and shrinks if it is too large for the page.

    Attributes:
        drawing: What is drawn.
        caption: Text to print under it, from `rich`.
        description: The figure in words, for a screen reader or a terminal. It is not printed.
    """

    drawing: Drawing
    caption: Rich = ()
    description: str = ""

    def __post_init__(self) -> None:
        # Tables and sketches take a plain string, so authors expect a caption to.
        object.__setattr__(self, "caption", rich(self.caption))


@dataclass(frozen=True, slots=True)
class Image:
    """A photograph or a scan, centred and scaled to fit a box.

    Attributes:
        data: The bytes of a PNG or JPEG file.
        width: The width of the box, in millimetres.
        height: The height of the box, in millimetres.
    """

    data: bytes
    width: float
    height: float


@dataclass(frozen=True, slots=True)
class Box:
    """A frame round a final answer. It stays on one page if it can."""

    blocks: tuple["Block", ...]


@dataclass(frozen=True, slots=True)
class Masthead:
    """The centred head of a first page.

    Attributes:
        title: The main line, in large bold type.
        above: Text over the title, such as the name of the college.
        below: Text under the title.
        logo: The bytes of a PNG or JPEG file, to print at the left.
    """

    title: Rich
    above: Rich = ()
    below: Rich = ()
    logo: bytes | None = None


@dataclass(frozen=True, slots=True)
class QuestionRow:
    """A question in a paper's table of questions. It stays on one page if it can.

    Attributes:
        number: The question's number, as it is printed.
        blocks: The question itself.
        marks: Its marks, as they are printed.
        outcome: The course outcome that it tests, if the paper shows them.
        level: Its level, if the paper shows them.
        space: The millimetres to leave blank under it, for working.
    """

    number: str
    blocks: tuple["Block", ...]
    marks: str
    outcome: str = ""
    level: str = ""
    space: float = 0


@dataclass(frozen=True, slots=True)
class Banner:
    """A centred row across the table of questions, such as "Part A" or "OR". It stays with the next row."""

    content: Rich


@dataclass(frozen=True, slots=True)
class QuestionTable:
    """The body of a paper: a table of questions beside their marks.

    Attributes:
        rows: The questions, and any banners between them.
        columns: The headings of the number, question, marks, outcome and level. Each of the last two columns
            is left out if no row has anything in it.
    """

    rows: tuple[QuestionRow | Banner, ...]
    columns: tuple[str, str, str, str, str] = ("No.", "Question", "Marks", "CO", "Level")


@dataclass(frozen=True, slots=True)
class Contents:
    """A table of contents of the level 1 and 2 headings."""


@dataclass(frozen=True, slots=True)
class PageBreak:
    """The end of a page. In a PDF it is ignored inside another block."""


Block = (
    Paragraph
    | Heading
    | Equation
    | MatrixEquation
    | Table
    | Items
    | Figure
    | Image
    | Box
    | Masthead
    | QuestionTable
    | Contents
    | PageBreak
)
Blocks = tuple[Block, ...]


@dataclass(frozen=True, slots=True)
class Document:
    """Everything that goes into one PDF, LaTeX file or web page.

    Attributes:
        title: The title in the file's metadata, which holds nothing else. It is not printed.
        blocks: The content, in reading order.
        footer: Text for the foot of each page, beside "Page x of y".
        paper: The size of the pages.
        sheets: Further pages, such as answer sheets. Each is drawn from the page's corner at its true size,
            with no footer.
    """

    title: str
    blocks: Blocks
    footer: str = ""
    paper: PaperSize = "a4"
    sheets: tuple[Drawing, ...] = ()
