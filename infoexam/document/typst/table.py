"""Tables and matrices in Typst.

Typst lays out what it measures twice. So sizes are given where they are known, and a block that is only a
little too wide is shrunk on our own generous guess.
"""

from itertools import chain, zip_longest

from infoexam.document import fitting
from infoexam.document.fitting import EM
from infoexam.document.inline import Math, strong
from infoexam.document.model import Cell, Matrix, MatrixEquation, Table
from infoexam.document.typst.text import millimetres, typst_math, typst_text

# A block that must shrink more than this is measured by Typst.
_LEAST_GUESSED_SCALE = 0.85
_ALIGN = {"l": "left", "c": "center", "r": "right"}
_STROKES = {"grid": "rule", "columns": "(x:rule)", "none": "none"}
_RULE = "grid.hline(stroke:rule)"
# In ems, as `frames/page.typ` sets them.
_DIGIT_WIDTH = 0.5
_ENTRY_PADDING = 0.74
_TERM_GAP = 0.45


def typst_table(table: Table, width: float) -> str:
    """Write a table that has been `squared`, centred and shrunk if need be to `width` millimetres."""
    if not table.rows:
        return "none"
    grid = _Grid(table, width)
    source = grid.source()
    scale = width / EM / max(sum(grid.column_widths), 1)
    if scale >= _LEAST_GUESSED_SCALE:
        source = _scaled(source, scale)
    else:
        source = f"narrowed({millimetres(width)},{source})"
    if fitting.is_long(table, width):
        return f"block(width:100%,spacing:0.85em,align(center,{source}))"
    return f"centred({source})"


class _Grid:
    """Writes a table's cells and, in a table of natural width, measures them on the way."""

    def __init__(self, table: Table, width: float) -> None:
        self.table = table
        self.width = width
        self.column_widths = [0.0] * len(table.align)  # in ems, with padding
        self.has_even_rows = not table.widths
        self.rows = [self._row(row, number < table.header) for number, row in enumerate(table.rows)]

    def source(self) -> str:
        table = self.table
        header, body = self.rows[: table.header], self.rows[table.header :]
        if table.lines == "columns":
            header, body = [_RULE, *header, _RULE], [_RULE, *body, _RULE]
        if table.header:
            body.insert(0, f"grid.header({','.join(header)})")
        if table.widths:
            columns = "".join(f"{share:.4f}fr," for share in table.widths)
            align = "".join(f"{_ALIGN[letter]}," for letter in table.align)
        else:
            columns = "auto," * len(table.align)
            align = "".join(f"{_ALIGN[letter]}+horizon," for letter in table.align)
        heights = "rows:1.6em," if self.has_even_rows else ""
        stroke = _STROKES[table.lines]
        return f"cells({heights}columns:({columns}),align:({align}),stroke:{stroke},{','.join(body)})"

    def _row(self, row: tuple[Cell, ...], is_header: bool) -> str:
        cells = [self._cell(column, cell, is_header) for column, cell in fitting.placed(row)]
        if not any(cell.content for cell in row):
            # A no-break space gives an empty row its height.
            cells[0] = cells[0].replace('""', '"\u00a0"')
        return ",".join(cells)

    def _cell(self, column: int, cell: Cell, is_header: bool) -> str:
        content = strong(cell.content) if is_header and cell.content else cell.content
        room = fitting.cell_room(self.table, column, cell, self.width)
        source = typst_text(content, round(room, 2))
        if not self.table.widths:
            natural = fitting.rich_width(content)
            self.column_widths[column] = max(self.column_widths[column], natural + 1)
            wraps = natural > room
            if wraps:
                source = f"block(width:{room}em,{source})"
            self.has_even_rows = self.has_even_rows and not wraps and fitting.is_flat(content)
        options = ""
        if cell.span > 1:
            options += f"colspan:{cell.span},"
        if cell.shaded:
            options += "fill:shade,"
        if cell.ruled:
            options += "stroke:(bottom:1.3pt),"
        return f"grid.cell({options}{source})" if options else source


def typst_matrices(equation: MatrixEquation, width: float, tallest: float) -> str:
    """Write formulas and matrices side by side, shrunk if need be to fit `width` by `tallest`."""
    if not equation.terms:
        return "none"
    source = f"beside({','.join(map(_term, equation.terms))})"
    scale = width / EM / sum(_TERM_GAP + _term_width(term) for term in equation.terms)
    if scale < _LEAST_GUESSED_SCALE or fitting.most_height((equation,), width) > tallest:
        return f"centred(fit({millimetres(width)},height:{millimetres(tallest)},{source}))"
    return f"centred({_scaled(source, scale)})"


def _term(term: str | Matrix) -> str:
    if isinstance(term, str):
        return typst_math(term, display=True)
    rows, columns = fitting.squared_rows(term)
    cells = ",".join(typst_text((Math(entry),)) for entry in chain(*rows))
    bar = int(term.bar) if term.bar and 0 < term.bar < columns else "none"
    marked = "".join(f"{row:d}," for row in term.marked)
    sizes = _sizes_of_digits(term) or f"{columns},auto"
    return f"matrix({sizes},{bar},({marked}),{cells})"


def _sizes_of_digits(matrix: Matrix) -> str | None:
    """The widths of the columns and the height of a row, which are known if every entry is digits."""
    if not matrix.rows or not all(entry.isascii() and entry.isdigit() for entry in chain(*matrix.rows)):
        return None
    widths = ""
    for column in zip_longest(*matrix.rows, fillvalue=""):
        digits = max(map(len, column))
        widths += f"{_DIGIT_WIDTH * digits + _ENTRY_PADDING:.2f}em,"
    return f"({widths}),1.26em"


def _term_width(term: str | Matrix) -> float:
    if isinstance(term, str):
        return 1.2 * _formula_width(term)  # It is displayed, and so larger than in a line of text.
    brackets = 0.4
    columns = zip_longest(*term.rows, fillvalue="")
    return brackets + sum(_ENTRY_PADDING + max(map(_formula_width, column)) for column in columns)


def _formula_width(latex: str) -> float:
    return fitting.rich_width((Math(latex),))


def _scaled(source: str, scale: float) -> str:
    return source if scale >= 1 else f"text(size:{scale:.3f}em,{source})"
