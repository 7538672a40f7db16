"""The blocks of a document. A template builds these once, and every writer prints them.

No block may leave the page: text and equations wrap, and tables, matrices and figures shrink to fit.
"""

from dataclasses import dataclass
from typing import Literal

from infoexam.document.drawing import Drawing
from infoexam.document.inline import Rich

PaperSize = Literal["a4", "letter"]
PAGE_SIZES: dict[PaperSize, tuple[float, float]] = {"a4": (210.0, 297.0), "letter": (215.9, 279.4)}
MARGIN = 18.0


@dataclass(frozen=True, slots=True)
class Paragraph:
    content: Rich
    centred: bool = False
    small: bool = False


@dataclass(frozen=True, slots=True)
class Heading:
    """Level 1 is a chapter, 2 a question or example, 3 a step. It stays on the page of what follows it.

    `note` stands at the right margin, as the marks of a step do. One that is not `listed` is left out of
    the table of contents.
    """

    content: Rich
    level: Literal[1, 2, 3]
    note: Rich = ()
    listed: bool = True


@dataclass(frozen=True, slots=True)
class Equation:
    """Displayed lines, each a left side (often empty) and a right side that starts with its relation.

    The right sides line up, and a long one wraps at its operators.
    """

    lines: tuple[tuple[str, str], ...]


@dataclass(frozen=True, slots=True)
class Matrix:
    """Formulas in square brackets, with a bar after `bar` columns, and `marked` rows picked out."""

    rows: tuple[tuple[str, ...], ...]
    bar: int | None = None
    marked: tuple[int, ...] = ()


@dataclass(frozen=True, slots=True)
class MatrixEquation:
    """Formulas and matrices side by side on one displayed line."""

    terms: tuple[str | Matrix, ...]


@dataclass(frozen=True, slots=True)
class Cell:
    """`ruled` draws a heavy line under the cell, as under the upper group of a Shannon-Fano split."""

    content: Rich
    span: int = 1
    ruled: bool = False
    shaded: bool = False


@dataclass(frozen=True, slots=True)
class Table:
    """A table whose first `header` rows are bold, and repeat when a long one runs over the page.

    `align` has a letter (l, c or r) for each column, and is all centred if empty. With `widths` (shares
    of the line) it fills the line and its cells wrap; without, it is centred at its natural width.
    `lines` is every line of the grid, only the frame, header and columns, or none.
    """

    rows: tuple[tuple[Cell, ...], ...]
    header: int = 1
    align: str = ""
    widths: tuple[float, ...] = ()
    lines: Literal["grid", "columns", "none"] = "grid"


@dataclass(frozen=True, slots=True)
class Items:
    """A list with hanging labels such as (i), or bullets if there are no labels."""

    items: tuple[tuple["Block", ...], ...]
    labels: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Figure:
    """`description` is the text for a reader who cannot see it; only the caption is printed."""

    drawing: Drawing
    caption: Rich = ()
    description: str = ""


@dataclass(frozen=True, slots=True)
class Image:
    """A PNG or JPEG, centred and scaled to fit a box of this many millimetres."""

    data: bytes
    width: float
    height: float


@dataclass(frozen=True, slots=True)
class Box:
    """A frame round a final answer. It stays on one page if it can."""

    blocks: tuple["Block", ...]


@dataclass(frozen=True, slots=True)
class Masthead:
    """The centred head of a first page, with an optional logo (PNG or JPEG) at its left."""

    title: Rich
    above: Rich = ()
    below: Rich = ()
    logo: bytes | None = None


@dataclass(frozen=True, slots=True)
class QuestionRow:
    """A question on a paper. It stays on one page if it can; `space` millimetres are left for working."""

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
    """Questions beside their marks. `columns` heads number, question, marks, outcome and level.

    The last two columns are left out where no row has anything in them.
    """

    rows: tuple[QuestionRow | Banner, ...]
    columns: tuple[str, str, str, str, str] = ("No.", "Question", "Marks", "CO", "Level")


@dataclass(frozen=True, slots=True)
class Contents:
    """A table of contents of the level 1 and 2 headings."""


@dataclass(frozen=True, slots=True)
class PageBreak:
    pass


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
    """Each page carries `footer` and "Page x of y". `title` is all that goes into the file's metadata.

    Each of `sheets` is one more page, drawn from the page's corner at its true size, with no footer.
    """

    title: str
    blocks: Blocks
    footer: str = ""
    paper: PaperSize = "a4"
    sheets: tuple[Drawing, ...] = ()
