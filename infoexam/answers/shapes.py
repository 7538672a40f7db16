"""The few shapes that an answer can have. Each kind of answer has one, and every channel works from it.

A channel is a way for answers to come in or go out: the bubble sheet, the web form, Moodle, the printed key.
It handles these shapes and never names a kind, so a new kind needs no change to any channel.

- One cell: `Word`, `Real`, `Whole`, `Terms` or `Choice`.
- Several cells of one sort: `List` or `Grid`.
- `Ticks`, for any of a few options.
- No cells: a `Line` of any text, or `FreeWork` that the examiner marks.

A shape holds only what the question tells the student, because a field's size must give nothing away.
"""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

from infoexam.answers.written_polynomial import polynomial_latex, polynomial_text

BINARY = "01"
LETTERS = tuple("ABCDEFGH")
"""What a paper calls the options of a choice."""


@dataclass(frozen=True)
class Word:
    """A string of characters from `alphabet`. Its value is a `str`.

    `length` is set only if the question tells it; otherwise `max_length` sizes the field. The word is printed
    in groups of `group`. With `other_forms`, students may also type it with other characters.
    """

    length: int | None = None
    max_length: int = 64
    alphabet: str = BINARY
    group: int = 0
    other_forms: bool = False

    @property
    def room(self) -> int:
        """How many characters a field must hold."""
        return self.length or self.max_length


@dataclass(frozen=True)
class Real:
    """A number that is judged by the paper's number rule. Its value is a `float`.

    A `ratio` lies from 0 to 1. A `significant` number may be tiny, and a `signed` one negative.
    """

    unit: str = ""
    ratio: bool = False
    significant: bool = False
    signed: bool = False


@dataclass(frozen=True)
class Whole:
    """A whole number from 0 to `maximum`. Its value is an `int`. Any `names` stand for 0, 1, 2, ..."""

    maximum: int = 99
    names: tuple[str, ...] = ()

    def text(self, value: int) -> str:
        """The number's name if it has one, or else its digits."""
        if 0 <= value < len(self.names):
            return self.names[value]
        return str(value)


@dataclass(frozen=True)
class Terms:
    """A polynomial over GF(2). Its value is an `int` whose bit i is the coefficient of x^i."""

    variable: str = "x"
    ascending: bool = True
    max_degree: int = 15

    def text(self, value: int) -> str:
        """The polynomial as it is typed."""
        return polynomial_text(value, self.variable, self.ascending)

    def latex(self, value: int) -> str:
        """The polynomial as a formula."""
        return polynomial_latex(value, self.variable, self.ascending)


@dataclass(frozen=True)
class Choice:
    """One of a few options, which students see by their `names`.

    An option's value is its name, unless `values` gives one for each.

    >>> Choice(("yes", "no"), (True, False)).options
    {True: 'yes', False: 'no'}
    """

    names: tuple[str, ...]
    values: tuple[Hashable, ...] = ()

    @property
    def options(self) -> dict[Hashable, str]:
        """Each option's name by its value."""
        return dict(zip(self.values or self.names, self.names, strict=True))

    def text(self, value: Hashable) -> str:
        """The name of the option that has this value."""
        return self.options[value]


Cell = Word | Real | Whole | Terms | Choice


@dataclass(frozen=True)
class List:
    """Cells one after another. Its value is a tuple of theirs.

    Channels hand the kind one text, with a comma, a semicolon or a line break between the entries.

    Attributes:
        count: How many entries there are, if the question tells it. Otherwise `max_count` sizes the field.
        ordered: Whether the order of the entries matters.
        optional_start: Entries that a student may put first, or leave out.
        stacked: Whether the entries are the rows of a matrix.
        bar: The column of that matrix after which a bar is printed.
        labels: A name for each entry, such as the symbols of a source. Each then has a box of its own.
        box_hint: What to type in those boxes.
        by_label: Whether the kind also reads ``label=entry``, so that a student can leave an entry out.
    """

    cell: Cell
    count: int | None = None
    max_count: int = 16
    ordered: bool = True
    optional_start: tuple[Hashable, ...] = ()
    stacked: bool = False
    bar: int | None = None
    labels: tuple[str, ...] = ()
    box_hint: str = "One in each box."
    by_label: bool = False

    @property
    def room(self) -> int:
        """How many entries a field must hold."""
        return (self.count or self.max_count) + len(self.optional_start)

    def labelled(self, entries: Sequence[str], sign: str = "=") -> list[str]:
        """Each entry that is not empty, after its label.

        >>> List(Word(), labels=("a", "b", "c")).labelled(["0", "", "11"])
        ['a=0', 'c=11']
        """
        pairs = zip(self.labels, entries, strict=False)
        return [f"{label}{sign}{entry}" for label, entry in pairs if entry]


@dataclass(frozen=True)
class Grid:
    """Cells in rows and columns. Its value is a tuple of rows.

    Channels hand the kind its entries row by row, as they do for a `List`.
    """

    cell: Cell
    rows: int
    columns: int


@dataclass(frozen=True)
class Ticks:
    """Any of a few options, whose `names` are single letters. Its value is a `str` of those, in order."""

    names: tuple[str, ...]


@dataclass(frozen=True)
class Line:
    """Text that only the kind can make sense of. It gets a plain box, and no bubbles on a sheet."""


@dataclass(frozen=True)
class FreeWork:
    """Prose or a `drawing`, which the examiner marks."""

    drawing: bool = False


Shape = Cell | List | Grid | Ticks | Line | FreeWork


def cell_of(shape: Shape) -> Cell | None:
    """The sort of cell that the shape is made of, if it has cells."""
    match shape:
        case List() | Grid():
            return shape.cell
        case Ticks() | Line() | FreeWork():
            return None
    return shape


def entries_of(shape: Shape, value: Any) -> list[Any]:
    """The value of each cell, in reading order.

    >>> entries_of(Grid(Whole(), 2, 2), ((1, 2), (3, 4))), entries_of(Word(), "101")
    ([1, 2, 3, 4], ['101'])
    """
    match shape:
        case List():
            return list(value)
        case Grid():
            return [entry for row in value for entry in row]
    return [value]
