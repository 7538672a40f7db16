"""A document as LaTeX source, in the commands that ``page.tex`` defines."""

import hashlib
import re
from collections.abc import Iterable
from functools import cache
from typing import assert_never

from jinja2 import Environment, PackageLoader, StrictUndefined, Template
from pylatex import Command, NoEscape

from infoexam.document import fitting, model
from infoexam.document.fitting import BOLD_WIDENING, BOX_PADDING, CELL_PADDING, EQUATION_INDENT, LOGO_SIZE
from infoexam.document.images import Bitmap, bitmap
from infoexam.document.inline import Rich, rich, strong
from infoexam.document.latex.drawing import latex_drawing
from infoexam.document.latex.table import latex_table, latex_term
from infoexam.document.latex.text import latex_math, latex_text
from infoexam.document.plain import printable

_LINE_LENGTH = 110
# After a space that is no command, or after \0.
_FOLDS = re.compile(r"(?<=[^\\ ] )(?=[^ ])|(?<=\\0)(?=[^ ])")


def latex_source(document: model.Document) -> str:
    """Write a whole document as one .tex file."""
    page = fitting.page_of(document)
    source = _frame().render(
        page=page,
        margin=model.MARGIN,
        title=f"<FEFF{printable(document.title).encode('utf-16-be').hex().upper()}>",
        footer=latex_text(rich(page.footer), page.footer_room),
        body=_Writer(page.tallest).blocks(document.blocks, page.line, outermost=True),
        sheets=[latex_drawing(sheet) for sheet in document.sheets],
        equation_indent=EQUATION_INDENT,
        box_padding=BOX_PADDING,
    )
    return "".join(_folded(line) + "\n" for line in source.split("\n"))


def picture_files(document: model.Document) -> dict[str, bytes]:
    """The document's images and logos, by the file names that its source uses."""
    files = {}
    for block in fitting.every_block(document.blocks):
        match block:
            case model.Image(data=data) | model.Masthead(logo=data) if data:
                picture = bitmap(data)
                files[_file_name(picture)] = picture.data
    return files


@cache
def _frame() -> Template:
    # Jinja's usual delimiters are TeX's own characters.
    environment = Environment(
        "<%", "%>", "<<", ">>", "<#", "#>",
        loader=PackageLoader("infoexam.document", "latex"), undefined=StrictUndefined, trim_blocks=True,
    )  # fmt: skip
    return environment.get_template("page.tex")


def _folded(line: str) -> str:
    """Break a long line of source, for its reader and for TeX's buffer, without changing what it prints."""
    if len(line) <= _LINE_LENGTH or line.lstrip().startswith("%"):
        return line
    lines = [""]
    for part in _FOLDS.split(line):
        if lines[-1].strip() and len(lines[-1]) + len(part) > _LINE_LENGTH:
            # The end of a line reads as a space, unless a % hides it.
            lines[-1] = lines[-1][:-1] if lines[-1].endswith(" ") else lines[-1] + "%"
            lines.append("  ")
        lines[-1] += part
    return "\n".join(lines)


def _file_name(picture: Bitmap) -> str:
    return f"picture-{hashlib.sha256(picture.data).hexdigest()[:10]}.{picture.format.replace('jpeg', 'jpg')}"


def _command(name: str, *arguments: object) -> str:
    source: str = Command(name, [NoEscape(argument) for argument in arguments]).dumps()
    return source


def _environment(name: str, body: str, *arguments: object) -> str:
    lines = body.split("\n") if body else []
    indented = "".join(f"  {line}".rstrip() + "\n" for line in lines)
    return f"{_command('begin', name, *arguments)}\n{indented}{_command('end', name)}"


def _mm(length: float) -> str:
    return f"{length:.2f}mm"


def _text(content: Rich, width: float, scale: float = 1) -> str:
    source = latex_text(content, fitting.room_in(width, scale))
    return source if scale == 1 else _command("Sized", scale, source)


def _picture(data: bytes, width: float, height: float) -> str:
    picture = bitmap(data)
    return _command("Picture", *map(_mm, picture.size_within(width, height)), _file_name(picture))


class _Writer:
    """Writes the blocks that hold other blocks, or must fit in `tallest`. Lengths are millimetres."""

    def __init__(self, tallest: float) -> None:
        self.tallest = tallest

    def blocks(self, blocks: model.Blocks, width: float, outermost: bool = False) -> str:
        parts = []
        for place, block in enumerate(blocks):
            if isinstance(block, model.PageBreak) and not outermost:
                continue
            source = self.block(block, max(width, fitting.LEAST_WIDTH))
            if not source:
                continue
            if fitting.stays_with_next(blocks, place, width, self.tallest):
                source += r"\KeepWithNext"
            parts.append(source)
        return "\n\n".join(parts)

    def block(self, block: model.Block, width: float) -> str:
        match block:
            case model.Paragraph():
                return _paragraph(block, width)
            case model.Heading():
                return _heading(block, width)
            case model.Equation():
                return _equation(block, width - EQUATION_INDENT)
            case model.MatrixEquation(terms):
                return _environment("Display", "\n".join(map(latex_term, terms))) if terms else ""
            case model.Table():
                return latex_table(fitting.squared(block), width)
            case model.Items():
                return self.items(block, width)
            case model.Figure():
                return self.figure(block, width)
            case model.Image(data, across, down):
                return _environment("Display", _picture(data, min(across, width), min(down, self.tallest)))
            case model.Box(blocks):
                return _environment("Framed", self.blocks(blocks, width - 2 * BOX_PADDING)) if blocks else ""
            case model.Masthead():
                return _masthead(block, width)
            case model.QuestionTable():
                return self.questions(block, width)
            case model.Contents():
                return r"\Contents"
            case model.PageBreak():
                return r"\clearpage"
            case _:
                assert_never(block)

    def items(self, items: model.Items, width: float) -> str:
        if not items.items:
            return ""
        labels, indent = fitting.item_labels(items)
        parts = []
        for label, item in zip(labels, items.items, strict=True):
            name = "Item" if _starts_with_ordinary_text(item) else "BlockItem"
            command = _command(name, _text(rich(label), indent - 2))
            parts.append(f"{command} {self.blocks(item, width - indent)}")
        return _environment("Items", "\n".join(parts), _mm(indent))

    def figure(self, figure: model.Figure, width: float) -> str:
        scale = fitting.figure_scale(figure, width, self.tallest)
        source = _environment("Display", latex_drawing(figure.drawing, scale))
        if figure.caption:
            source += "\n" + _command("Caption", _text(figure.caption, width, fitting.CAPTION_SCALE))
        return source

    def questions(self, table: model.QuestionTable, width: float) -> str:
        if not table.rows:
            return ""
        widths = fitting.question_columns(table, width)
        banner_width = (width - 2 * CELL_PADDING) / BOLD_WIDENING
        parts = [
            _command("Columns", *(_mm(widths.get(place, 0)) for place in range(len(table.columns)))),
            _command("Head", *_question_cells(map(strong, table.columns), widths)),
        ]
        for row in table.rows:
            if isinstance(row, model.Banner):
                parts.append(_command("Banner", _text(row.content, banner_width)))
            else:
                parts.append(self.question(row, widths))
        return _environment("Questions", "\n".join(parts))

    def question(self, row: model.QuestionRow, widths: dict[int, float]) -> str:
        body = self.blocks(row.blocks, widths[fitting.QUESTION] - 2 * CELL_PADDING)
        if row.space > 0:
            body += "\n" + _command("Space", round(row.space))
        cells = _question_cells(map(rich, fitting.question_texts(row)), widths)
        del cells[fitting.QUESTION]
        return _environment("Question", body, *cells)


def _paragraph(paragraph: model.Paragraph, width: float) -> str:
    source = _text(paragraph.content, width)
    style = ""
    if paragraph.small:
        style += r"\footnotesize"
    if paragraph.centred:
        style += r"\Centred"
    return rf"{{{style} {source}\par}}" if style and source else source


def _heading(heading: model.Heading, width: float) -> str:
    scale = fitting.HEADING_SCALES[heading.level]
    note_width = fitting.note_width(heading, width)
    title = _text(heading.content, (width - note_width) / scale / BOLD_WIDENING)
    name = "Heading" if heading.listed else "UnlistedHeading"
    return _command(name, heading.level, scale, title, _mm(note_width), _text(heading.note, note_width))


def _equation(equation: model.Equation, width: float) -> str:
    if not equation.lines:
        return ""
    room = fitting.equation_room(width)
    lines = ""
    for left, right in equation.lines:
        sides = latex_math(left, room, display=True), latex_math(right, room, display=True)
        lines += "\n  " + _command("Line", *sides)
    whole = r"\OnOnePage" if fitting.is_short(equation, width) else ""
    return rf"\Equation{{{whole}%{lines}}}"


def _masthead(head: model.Masthead, width: float) -> str:
    side = fitting.logo_width(head)
    logo = _picture(head.logo, LOGO_SIZE, LOGO_SIZE) if head.logo else ""
    lines = [_text(text, width - 2 * side, scale) for text, scale in fitting.head_lines(head)]
    return _environment("Masthead", "\n\n".join(lines), _mm(side), logo)


def _starts_with_ordinary_text(item: model.Blocks) -> bool:
    if not item or not isinstance(item[0], model.Paragraph):
        return False
    return bool(item[0].content) and not item[0].centred and not item[0].small


def _question_cells(contents: Iterable[Rich], widths: dict[int, float]) -> list[str]:
    """An argument for every column, which is empty for one that is not printed."""
    cells = []
    for place, content in enumerate(contents):
        cells.append(_text(content, widths[place] - 2 * CELL_PADDING) if place in widths else "")
    return cells
