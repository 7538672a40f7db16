"""Blocks in a terminal: formulas as Unicode text, and a figure as its description."""

from typing import assert_never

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


def show(blocks: model.Blocks, console: Console) -> None:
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
            return Text.assemble("\n", title, "  " * bool(note), _text(note, "dim"), overflow="fold")
        case model.Equation(lines):
            return Padding.indent(_hanging([(_text((Math(a),)), _text((Math(b),))) for a, b in lines]), 2)
        case model.MatrixEquation(terms):
            return _matrices(terms, width)
        case model.Table():
            return _table(fitting.squared(block), width)
        case model.Items(items):
            pairs = zip(fitting.item_labels(block)[0], items, strict=True)
            return _hanging(
                [(_text(rich(label)), _blocks(item, width - len(label) - 1)) for label, item in pairs]
            )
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


def _question(row: model.QuestionRow | model.Banner, width: int) -> RenderableType:
    if isinstance(row, model.Banner):
        return _text(row.content, "bold")
    notes = ", ".join(note for note in (row.marks, row.outcome, row.level) if note)
    return _blocks((model.Heading(rich(row.number), 3, rich(f"[{notes}]")), *row.blocks), width)


def _matrices(terms: tuple[str | model.Matrix, ...], width: int) -> Text:
    """Side by side if they fit, and otherwise one under another."""
    parts = [[plain_text((Math(term),))] if isinstance(term, str) else _matrix(term) for term in terms]
    if sum(cell_len(part[0]) + 1 for part in parts) + 2 > width:
        return Text("\n".join(line for part in parts for line in part), overflow="fold")
    lines = [" "] * max(map(len, parts), default=0)
    for part in parts:
        top = (len(lines) - len(part)) // 2
        for number in range(len(lines)):
            lines[number] += " " + (
                part[number - top] if 0 <= number - top < len(part) else " " * cell_len(part[0])
            )
    return Text("\n".join(line.rstrip() for line in lines))


def _matrix(matrix: model.Matrix) -> list[str]:
    rows = [[plain_text((Math(entry),)) for entry in row] for row in matrix.rows] or [[]]
    widths = [max(len(row[c]) for row in rows if c < len(row)) for c in range(max(map(len, rows)))]
    lines = []
    for number, row in enumerate(rows):
        cells = [(row[c] if c < len(row) else "").rjust(width) for c, width in enumerate(widths)]
        if matrix.bar:
            cells.insert(matrix.bar, "│")
        ends = "[]" if len(rows) == 1 else "⎡⎤" if number == 0 else "⎣⎦" if number == len(rows) - 1 else "⎢⎥"
        mark = ("◂" if number in matrix.marked else " ") * bool(matrix.marked)
        lines.append(f"{ends[0]}{' '.join(cells)}{ends[1]}{mark}")
    return lines


def _table(table: model.Table, width: int) -> RenderableType:
    """A table wider than the terminal is shown in parts, each starting with the first column."""
    grid = []
    for row in table.rows:
        cells = [Text()] * len(table.align)
        for column, cell in fitting.placed(row):
            cells[column] = _text(cell.content, "underline " * cell.ruled + "reverse" * cell.shaded)
        grid.append(cells)
    widths = [min(40, max(row[c].cell_len for row in grid)) + 3 for c in range(len(table.align))]
    parts = [[0]] if grid else []
    for column in range(1, len(widths)):
        if not table.widths and len(parts[-1]) > 1 and sum(widths[c] for c in (*parts[-1], column)) >= width:
            parts.append([0])
        parts[-1].append(column)
    shown = []
    for part in parts:
        piece = Table(box=None if table.lines == "none" else box.SQUARE, show_header=False)
        for column in part:
            letter = table.align[column]
            piece.add_column(justify="left" if letter == "l" else "right" if letter == "r" else "center")
        for number, cells in enumerate(grid):
            style = "bold" if number < table.header else None
            piece.add_row(*(cells[c] for c in part), style=style, end_section=number + 1 == table.header)
        shown.append(piece)
    return Group(*shown)
