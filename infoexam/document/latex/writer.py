"""A document as LaTeX source, in the commands that ``page.tex`` defines."""

import hashlib
import re
from functools import cache
from typing import assert_never

from jinja2 import Environment, PackageLoader, StrictUndefined, Template
from pylatex import Command, NoEscape

from infoexam.document import fitting, model
from infoexam.document.fitting import BOX_PADDING, CELL_PADDING, EM, EQUATION_INDENT, LOGO_SIZE
from infoexam.document.images import Bitmap, bitmap
from infoexam.document.inline import Rich, rich, strong
from infoexam.document.latex.drawing import latex_drawing
from infoexam.document.latex.table import latex_table, latex_term
from infoexam.document.latex.text import latex_math, latex_text
from infoexam.document.plain import printable

_LINE_LENGTH = 110


def latex_source(document: model.Document) -> str:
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
    files = {}
    for block in fitting.every_block(document.blocks):
        data = block.data if isinstance(block, model.Image) else getattr(block, "logo", None)
        if data:
            files[_file_name(bitmap(data))] = bitmap(data).data
    return files


@cache
def _frame() -> Template:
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
    for part in re.split(r"(?<=[^\\ ] )(?=[^ ])|(?<=\\0)(?=[^ ])", line):
        if lines[-1].strip() and len(lines[-1]) + len(part) > _LINE_LENGTH:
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
    indented = "".join(f"  {line}".rstrip() + "\n" for line in body.split("\n") if body)
    return f"{_command('begin', name, *arguments)}\n{indented}{_command('end', name)}"


def _mm(length: float) -> str:
    return f"{length:.2f}mm"


def _text(content: Rich, width: float, scale: float = 1) -> str:
    source = latex_text(content, round(max(0.5, width / EM / scale), 2))
    return source if scale == 1 else _command("Sized", scale, source)


def _picture(data: bytes, width: float, height: float) -> str:
    picture = bitmap(data)
    return _command("Picture", *map(_mm, picture.size_within(width, height)), _file_name(picture))


class _Writer:
    def __init__(self, tallest: float) -> None:
        self.tallest = tallest

    def blocks(self, blocks: model.Blocks, width: float, outermost: bool = False) -> str:
        parts = []
        for place, block in enumerate(blocks):
            if (outermost or not isinstance(block, model.PageBreak)) and (
                source := self.block(block, max(width, 10))
            ):
                parts.append(source + r"\KeepWithNext" * fitting.leads_in(blocks, place))
        return "\n\n".join(parts)

    def block(self, block: model.Block, width: float) -> str:
        match block:
            case model.Paragraph(content, centred, small):
                source = _text(content, width)
                style = r"\footnotesize" * small + r"\Centred" * centred
                return rf"{{{style} {source}\par}}" if style and source else source
            case model.Heading(content, level, note):
                scale, side = fitting.HEADING_SCALES[level], fitting.note_width(block, width)
                words = _text(content, (width - side) / scale / 1.15)
                name = "Heading" if block.listed else "UnlistedHeading"
                return _command(name, level, scale, words, _mm(side), _text(note, side))
            case model.Equation():
                return self.equation(block, width - EQUATION_INDENT)
            case model.MatrixEquation(terms):
                return _environment("Display", "\n".join(map(latex_term, terms))) if terms else ""
            case model.Table():
                return latex_table(fitting.squared(block), width)
            case model.Items():
                return self.items(block, width)
            case model.Figure(drawing, caption):
                picture = latex_drawing(drawing, fitting.figure_scale(block, width, self.tallest))
                below = f"\n{_command('Caption', _text(caption, width, 0.9))}" if caption else ""
                return _environment("Display", picture) + below
            case model.Image(data, across, down):
                return _environment("Display", _picture(data, min(across, width), min(down, self.tallest)))
            case model.Box(blocks):
                return _environment("Framed", self.blocks(blocks, width - 2 * BOX_PADDING)) if blocks else ""
            case model.Masthead():
                side = LOGO_SIZE + 3 if block.logo else 0
                logo = _picture(block.logo, LOGO_SIZE, LOGO_SIZE) if block.logo else ""
                lines = (_text(text, width - 2 * side, scale) for text, scale in fitting.head_lines(block))
                return _environment("Masthead", "\n\n".join(lines), _mm(side), logo)
            case model.QuestionTable():
                return self.questions(block, width) if block.rows else ""
            case model.Contents():
                return r"\Contents"
            case model.PageBreak():
                return r"\clearpage"
            case _:
                assert_never(block)

    def equation(self, equation: model.Equation, width: float) -> str:
        room = fitting.equation_room(width)
        lines = "\n".join(
            "  " + _command("Line", latex_math(left, room, True), latex_math(right, room, True))
            for left, right in equation.lines
        )
        whole = "\\OnOnePage" * fitting.is_short(equation, width)
        return f"\\Equation{{{whole}%\n{lines}}}" if lines else ""

    def items(self, items: model.Items, width: float) -> str:
        labels, indent = fitting.item_labels(items)
        parts = []
        for label, item in zip(labels, items.items, strict=True):
            first = item[0] if item else None
            inline = (
                isinstance(first, model.Paragraph) and first.content and not (first.centred or first.small)
            )
            command = _command("Item" if inline else "BlockItem", _text(rich(label), indent - 2))
            parts.append(f"{command} {self.blocks(item, width - indent)}")
        return _environment("Items", "\n".join(parts), _mm(indent)) if parts else ""

    def questions(self, table: model.QuestionTable, width: float) -> str:
        widths = fitting.question_columns(table, width)

        def cells(texts: tuple[str, ...], bold: bool = False) -> list[str]:
            contents = {place: strong(texts[place]) if bold else rich(texts[place]) for place in widths}
            return [_text(contents[p], widths[p] - 2 * CELL_PADDING) if p in widths else "" for p in range(5)]

        parts = [_command("Columns", *(_mm(widths.get(place, 0)) for place in range(5)))]
        parts.append(_command("Head", *cells(table.columns, bold=True)))
        for row in table.rows:
            if isinstance(row, model.Banner):
                parts.append(_command("Banner", _text(row.content, (width - 2 * CELL_PADDING) / 1.15)))
                continue
            body = self.blocks(row.blocks, widths[1] - 2 * CELL_PADDING)
            if row.space > 0:
                body += "\n" + _command("Space", round(row.space))
            number, _, *others = cells((row.number, "", row.marks, row.outcome, row.level))
            parts.append(_environment("Question", body, number, *others))
        return _environment("Questions", "\n".join(parts))
