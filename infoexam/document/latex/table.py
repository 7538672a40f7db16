"""Tables and matrices in LaTeX."""

from pylatex import MultiColumn, NoEscape, Tabular

from infoexam.document import fitting
from infoexam.document.inline import strong
from infoexam.document.latex.text import latex_math, latex_text
from infoexam.document.model import Cell, Matrix, Table

_RULE = 0.15  # millimetres


def latex_table(table: Table, width: float) -> str:
    if not table.rows:
        return ""
    long = fitting.is_long(table, width)
    bar = "" if table.lines == "none" else "|"
    count = len(table.align)
    columns = "".join(_column(table, column, 1, width) + bar for column in range(count))
    tabular = Tabular(NoEscape(bar + columns), pos="b", width=count)
    if bar:
        tabular.add_hline()
    for number, row in enumerate(table.rows):
        cells = []
        for column, cell in fitting.placed(row):
            source = NoEscape(_cell(table, column, cell, width, number < table.header))
            if cell.span > 1:
                align = NoEscape(bar * (column == 0) + _column(table, column, cell.span, width) + bar)
                source = MultiColumn(cell.span, align=align, data=source)
            cells.append(source)
        tabular.add_row(cells, escape=False)
        for column, cell in fitting.placed(row):
            if cell.ruled:
                tabular.append(NoEscape(rf"\Heavy{{{column + 1}-{column + cell.span}}}"))
        if table.lines == "grid" or (bar and number + 1 in (table.header, len(table.rows))):
            tabular.add_hline()
        if long and table.header <= number + 1 < len(table.rows):
            tabular.append(NoEscape(r"\MayBreak"))
    tabular.content_separator = "\n"
    source = tabular.dumps().replace("\\\\\n\\", "\\\\ \\").replace("\n\\MayBreak", r" \MayBreak")
    if long:
        return (
            f"\\begin{{LongTable}}{{{int(0 < table.header < len(table.rows))}}}\n{source}\n\\end{{LongTable}}"
        )
    return f"\\begin{{Display}}\n{source}\n\\end{{Display}}"


def _column(table: Table, column: int, span: int, width: float) -> str:
    letter = table.align[column]
    if not table.widths:
        return letter
    across = sum(table.widths[column : column + span]) * (width - _RULE) - 2 * fitting.CELL_PADDING - _RULE
    return f"{letter.upper()}{{{max(across, 1):.2f}mm}}"


def _cell(table: Table, column: int, cell: Cell, width: float, header: bool) -> str:
    content = strong(cell.content) if header and cell.content else cell.content
    room = fitting.cell_room(table, column, cell, width)
    source = latex_text(content, round(room, 2), padded=True)
    if not table.widths:
        letter = table.align[column]
        if fitting.rich_width(content) > room:
            source = rf"\Wrapped{{{letter}}}{{{room}em}}{{{source}}}"
        elif r"\NewLine" in source:
            source = rf"\Stacked{{{letter}}}{{{source}}}"
    return r"\cellcolor{shade}" * cell.shaded + source


def latex_term(term: str | Matrix) -> str:
    if isinstance(term, str):
        return latex_math(term, display=True)
    count = max([1, *map(len, term.rows)])
    columns = "".join("|c" if column and column == term.bar else "c" for column in range(count))
    rows = (
        r"\rowcolor{shade}" * (number in term.marked)
        + " & ".join(
            entry if entry.isascii() and entry.isdigit() else latex_math(entry, padded=True)
            for entry in row + ("",) * (count - len(row))
        )
        + " \\\\\n"
        for number, row in enumerate(term.rows)
    )
    return f"\\begin{{Matrix}}{{{columns}}}\n{''.join(rows)}\\end{{Matrix}}"
