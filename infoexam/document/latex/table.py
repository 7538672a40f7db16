"""Tables and matrices in LaTeX."""

from pylatex import MultiColumn, NoEscape, Tabular

from infoexam.document import fitting
from infoexam.document.inline import strong
from infoexam.document.latex.text import latex_math, latex_text
from infoexam.document.model import Cell, Matrix, Table

_RULE = 0.15  # millimetres


def latex_table(table: Table, width: float) -> str:
    """Write a table that has been `squared`, for a line of `width` millimetres."""
    if not table.rows:
        return ""
    is_long = fitting.is_long(table, width)
    source = _tabular(table, width, is_long)
    if not is_long:
        return f"\\begin{{Display}}\n{source}\n\\end{{Display}}"
    repeats_header = 0 < table.header < len(table.rows)
    return f"\\begin{{LongTable}}{{{int(repeats_header)}}}\n{source}\n\\end{{LongTable}}"


def _tabular(table: Table, width: float, is_long: bool) -> str:
    bar = "" if table.lines == "none" else "|"
    count = len(table.align)
    columns = "".join(_column(table, column, 1, width) + bar for column in range(count))
    tabular = Tabular(NoEscape(bar + columns), pos="b", width=count)
    if bar:
        tabular.add_hline()
    for number, row in enumerate(table.rows, 1):
        tabular.add_row(_cells(table, row, width, bar, is_header=number <= table.header), escape=False)
        for column, cell in fitting.placed(row):
            if cell.ruled:
                tabular.append(NoEscape(rf"\Heavy{{{column + 1}-{column + cell.span}}}"))
        ends_header_or_table = number in (table.header, len(table.rows))
        if table.lines == "grid" or (bar and ends_header_or_table):
            tabular.add_hline()
        if is_long and table.header <= number < len(table.rows):
            tabular.append(NoEscape(r"\MayBreak"))
    tabular.content_separator = "\n"
    source: str = tabular.dumps()
    # What follows a row goes on the row's own line of source.
    return source.replace("\\\\\n\\", "\\\\ \\").replace("\n\\MayBreak", r" \MayBreak")


def _cells(table: Table, row: tuple[Cell, ...], width: float, bar: str, is_header: bool) -> list[object]:
    cells = []
    for column, cell in fitting.placed(row):
        source = NoEscape(_cell(table, column, cell, width, is_header))
        if cell.span > 1:
            left_bar = bar if column == 0 else ""
            align = NoEscape(left_bar + _column(table, column, cell.span, width) + bar)
            source = MultiColumn(cell.span, align=align, data=source)
        cells.append(source)
    return cells


def _column(table: Table, column: int, span: int, width: float) -> str:
    letter = table.align[column]
    if not table.widths:
        return letter
    across = sum(table.widths[column : column + span]) * (width - _RULE) - 2 * fitting.CELL_PADDING - _RULE
    return f"{letter.upper()}{{{max(across, 1):.2f}mm}}"


def _cell(table: Table, column: int, cell: Cell, width: float, is_header: bool) -> str:
    content = strong(cell.content) if is_header and cell.content else cell.content
    room = fitting.cell_room(table, column, cell, width)
    source = latex_text(content, round(room, 2), padded=True)
    if not table.widths:
        letter = table.align[column]
        if fitting.rich_width(content) > room:
            source = rf"\Wrapped{{{letter}}}{{{room}em}}{{{source}}}"
        elif r"\NewLine" in source:
            source = rf"\Stacked{{{letter}}}{{{source}}}"
    return r"\cellcolor{shade}" + source if cell.shaded else source


def latex_term(term: str | Matrix) -> str:
    """Write one term of a `MatrixEquation`: a formula or a matrix."""
    if isinstance(term, str):
        return latex_math(term, display=True)
    rows, count = fitting.squared_rows(term)
    columns = "".join("|c" if column and column == term.bar else "c" for column in range(count))
    body = ""
    for number, row in enumerate(rows):
        if number in term.marked:
            body += r"\rowcolor{shade}"
        body += " & ".join(map(_entry, row)) + " \\\\\n"
    return f"\\begin{{Matrix}}{{{columns}}}\n{body}\\end{{Matrix}}"


def _entry(latex: str) -> str:
    return latex if latex.isascii() and latex.isdigit() else latex_math(latex, padded=True)
