"""Blocks in a terminal: formulas as Unicode text, and a figure as its description."""

from itertools import zip_longest
from typing import Literal, assert_never

from rich import box
from rich.cells import cell_len
from rich.console import Console, Group, RenderableType
from rich.padding import Padding
from rich.panel import Panel
from rich.table import Table
from rich.text import Text

from infoexam.document import fitting, model
from infoexam.document.inline import Emphasis, Math, Rich, Strong, rich
from infoexam.document.plain import plain_text

_JUSTIFY: dict[str, Literal["left", "center", "right"]] = {"l": "left", "c": "center", "r": "right"}
# In characters.
_WIDEST_COLUMN = 40
_COLUMN_PADDING = 3


def show(blocks: model.Blocks, console: Console) -> None:
    """Print the blocks, fitted to the width of the console."""
    console.print(_blocks(blocks, console.width))


def _blocks(blocks: model.Blocks, width: int) -> Group:
    return Group(*(_block(block, width) for block in blocks))


def _text(content: Rich, style: str = "") -> Text:
    text = Text(style=style, overflow="fold")
    for piece in content:
        if isinstance(piece, Strong | Emphasis):
            text.append(_text(piece.content, "bold" if isinstance(piece, Strong) else "italic"))
        else:
            text.append(plain_text((piece,)))
    return text


def _hanging(pairs: list[tuple[Text, RenderableType]]) -> Table:
    """Two columns: labels or left sides, and what hangs beside each."""
    grid = Table.grid(padding=(0, 1))
    grid.add_column(justify="right", overflow="fold", max_width=30)
    grid.add_column(overflow="fold")
    for pair in pairs:
        grid.add_row(*pair)
    return grid


def _block(block: model.Block, width: int) -> RenderableType:
    match block:
        case model.Paragraph(content):
            return _text(content)
        case model.Heading(content, level, note):
            title = _text(content, "bold underline" if level < 3 else "bold")
            gap = "  " if note else ""
            return Text.assemble("\n", title, gap, _text(note, "dim"), overflow="fold")
        case model.Equation(lines):
            sides = _hanging([(_text((Math(left),)), _text((Math(right),))) for left, right in lines])
            return Padding.indent(sides, 2)
        case model.MatrixEquation(terms):
            return _matrices(terms, width)
        case model.Table():
            return _table(fitting.squared(block), width)
        case model.Items():
            return _items(block, width)
        case model.Figure(_, caption, description):
            return _text(rich("[Figure: ", description or caption or "see the PDF", "]"), "italic")
        case model.Box(blocks):
            return Panel(_blocks(blocks, width - 4), box.SQUARE) if blocks else Group()
        case model.Masthead():
            return Group(*(_text(line) for line, _ in fitting.head_lines(block)))
        case model.QuestionTable(rows):
            return Group(*(_question(row, width) for row in rows))
        case model.Image() | model.Contents() | model.PageBreak():
            return Group()
        case _:
            assert_never(block)


def _items(items: model.Items, width: int) -> Table:
    labels, _ = fitting.item_labels(items)
    pairs: list[tuple[Text, RenderableType]] = []
    for label, item in zip(labels, items.items, strict=True):
        pairs.append((_text(rich(label)), _blocks(item, width - len(label) - 1)))
    return _hanging(pairs)


def _question(row: model.QuestionRow | model.Banner, width: int) -> RenderableType:
    if isinstance(row, model.Banner):
        return _text(row.content, "bold")
    notes = ", ".join(note for note in (row.marks, row.outcome, row.level) if note)
    heading = model.Heading(rich(row.number), 3, note=rich(f"[{notes}]"))
    return _blocks((heading, *row.blocks), width)


def _matrices(terms: tuple[str | model.Matrix, ...], width: int) -> Text:
    """Side by side if they fit, and otherwise one under another."""
    parts = [[_formula(term)] if isinstance(term, str) else _matrix(term) for term in terms]
    if sum(cell_len(part[0]) + 1 for part in parts) + 2 > width:
        return Text("\n".join(map("\n".join, parts)), overflow="fold")
    height = max(map(len, parts), default=0)
    columns = [_centred_in_height(part, height) for part in parts]
    lines = ["  " + " ".join(row) for row in zip(*columns, strict=True)]
    return Text("\n".join(line.rstrip() for line in lines))


def _formula(latex: str) -> str:
    return plain_text((Math(latex),))


def _centred_in_height(lines: list[str], height: int) -> list[str]:
    blank = " " * cell_len(lines[0])
    above = (height - len(lines)) // 2
    below = height - len(lines) - above
    return [blank] * above + lines + [blank] * below


def _matrix(matrix: model.Matrix) -> list[str]:
    rows = [list(map(_formula, row)) for row in matrix.rows] or [[]]
    widths = [max(map(len, column)) for column in zip_longest(*rows, fillvalue="")]
    lines = []
    for number, row in enumerate(rows):
        entries = row + [""] * (len(widths) - len(row))
        cells = [entry.rjust(width) for entry, width in zip(entries, widths, strict=True)]
        if matrix.bar:
            cells.insert(matrix.bar, "│")
        left, right = _brackets(number, len(rows))
        line = left + " ".join(cells) + right
        if matrix.marked:
            line += "◂" if number in matrix.marked else " "
        lines.append(line)
    return lines


def _brackets(row: int, rows: int) -> tuple[str, str]:
    if rows == 1:
        return "[", "]"
    if row == 0:
        return "⎡", "⎤"
    if row == rows - 1:
        return "⎣", "⎦"
    return "⎢", "⎥"


def _table(table: model.Table, width: int) -> RenderableType:
    """A table wider than the terminal is shown in parts, each starting with the first column."""
    if not table.rows:
        return Group()
    grid = [_cells(row, len(table.align)) for row in table.rows]
    # A table with widths wraps its cells instead.
    parts = [list(range(len(table.align)))] if table.widths else _columns_in_parts(grid, width)
    return Group(*(_table_part(table, grid, columns) for columns in parts))


def _cells(row: tuple[model.Cell, ...], columns: int) -> list[Text]:
    """A text for each column. A cell that spans several stands in the first."""
    texts = [Text()] * columns
    for column, cell in fitting.placed(row):
        styles = []
        if cell.ruled:
            styles.append("underline")
        if cell.shaded:
            styles.append("reverse")
        texts[column] = _text(cell.content, " ".join(styles))
    return texts


def _columns_in_parts(grid: list[list[Text]], width: int) -> list[list[int]]:
    widths = []
    for texts in zip(*grid, strict=True):
        longest = max(text.cell_len for text in texts)
        widths.append(min(longest, _WIDEST_COLUMN) + _COLUMN_PADDING)
    parts = [[0]]
    for column in range(1, len(widths)):
        needed = sum(widths[each] for each in parts[-1]) + widths[column]
        if len(parts[-1]) > 1 and needed >= width:
            parts.append([0])
        parts[-1].append(column)
    return parts


def _table_part(table: model.Table, grid: list[list[Text]], columns: list[int]) -> Table:
    part = Table(box=None if table.lines == "none" else box.SQUARE, show_header=False)
    for column in columns:
        part.add_column(justify=_JUSTIFY[table.align[column]])
    for number, texts in enumerate(grid):
        style = "bold" if number < table.header else None
        ends_header = number + 1 == table.header
        part.add_row(*(texts[column] for column in columns), style=style, end_section=ends_header)
    return part
