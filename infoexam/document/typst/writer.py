"""A document as Typst source, in calls to the functions of ``frames/page.typ``.

Every block becomes one expression, and a block with nothing in it becomes ``none``.
"""

from typing import assert_never

from infoexam.document import fitting, model
from infoexam.document.drawing import Drawing
from infoexam.document.fitting import BOLD_WIDENING, BOX_PADDING, CELL_PADDING, EQUATION_INDENT, LOGO_SIZE
from infoexam.document.images import bitmap
from infoexam.document.inline import Rich, rich, strong
from infoexam.document.plain import printable
from infoexam.document.typst.drawing import typst_bitmap, typst_drawing
from infoexam.document.typst.formula import quoted
from infoexam.document.typst.table import typst_matrices, typst_table
from infoexam.document.typst.text import millimetres, typst_math, typst_text

_IMPORT = '#import "/page.typ": *\n'
_SMALL_SCALE = 0.85
# In millimetres.
_BANNER_HEIGHT = 10
_WIDEST_HANGING_LABEL = 15
# A box or a question may use some of the height that `Page.tallest` leaves for a heading and a lead-in.
_EXTRA_KEPT_HEIGHT = 15


def typst_source(document: model.Document) -> str:
    """Write a whole document as source for `engine.typeset`."""
    page = fitting.page_of(document)
    title = quoted(printable(document.title))
    sizes = ",".join(map(millimetres, (page.width, page.height, model.MARGIN, page.bottom)))
    fonts = f"{fitting.TEXT_SIZE}pt,{fitting.FOOTER_SIZE}pt"
    footer = typst_text(rich(page.footer), page.footer_room)
    blocks = document.blocks
    while blocks and isinstance(blocks[-1], model.PageBreak):
        blocks = blocks[:-1]
    body = _Writer(page.tallest).blocks(blocks, page.line, outermost=True)
    sheets = "".join(f"#sheet({typst_drawing(sheet)})\n" for sheet in document.sheets)
    source = f"#show: frame.with({title},{sizes},{fonts},{footer})\n#{body}\n{sheets}"
    return f'#import "/run.typ": run\n#run({quoted(source)})'


def typst_picture(drawing: Drawing) -> str:
    """Write the source of a page that holds the drawing and nothing else."""
    page = '#set page(width:auto,height:auto,margin:0.5mm)\n#set text(font:"New Computer Modern")\n'
    return f"{_IMPORT}{page}#{typst_drawing(drawing)}"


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
            if fitting.stays_with_next(blocks, place, width, self.tallest):
                source = f"block(sticky:true,{source})"
            parts.append(source)
        return "{\n" + "\n".join(parts) + "\n}"

    def block(self, block: model.Block, width: float) -> str:
        match block:
            case model.Paragraph():
                return _paragraph(block, width)
            case model.Heading():
                return _heading(block, width)
            case model.Equation():
                return _equation(block, width - EQUATION_INDENT)
            case model.MatrixEquation():
                return typst_matrices(block, width, self.tallest)
            case model.Table():
                return typst_table(fitting.squared(block), width)
            case model.Items():
                return self.items(block, width)
            case model.Figure():
                return self.figure(block, width)
            case model.Image(data, across, down):
                return f"centred({typst_bitmap(bitmap(data), min(across, width), min(down, self.tallest))})"
            case model.Box():
                return self.box(block, width)
            case model.Masthead():
                return _masthead(block, width)
            case model.QuestionTable():
                return self.questions(block, width)
            case model.Contents():
                return "contents()"
            case model.PageBreak():
                return "pagebreak(weak:true)"
            case _:
                assert_never(block)

    def kept_whole(self, source: str, blocks: model.Blocks, width: float, other_height: float = 0) -> str:
        """Keep `source`, which holds the blocks and `other_height` more, on one page if it fits on one.

        Measuring lays a block out twice, so what surely fits is kept whole without it.
        """
        limit = self.tallest + _EXTRA_KEPT_HEIGHT
        if other_height + fitting.most_height(blocks, width) < limit:
            return f"block(breakable:false,spacing:0.85em,{source})"
        return f"keep({millimetres(width)},{millimetres(limit)},{source})"

    def box(self, box: model.Box, width: float) -> str:
        if not box.blocks:
            return "none"
        inside = self.blocks(box.blocks, width - 2 * BOX_PADDING)
        return self.kept_whole(f"framed({millimetres(BOX_PADDING)},{inside})", box.blocks, width)

    def items(self, items: model.Items, width: float) -> str:
        if not items.items:
            return "none"
        labels, indent = fitting.item_labels(items)
        # Hanging paragraphs are set several times as fast as a grid.
        paragraphs = _like_paragraphs(items)
        if paragraphs and indent < _WIDEST_HANGING_LABEL:
            return _hanging(labels, paragraphs, indent, width)
        cells = []
        for label, item in zip(labels, items.items, strict=True):
            cells += [_text(rich(label), indent - 2), self.blocks(item, width - indent)]
        return f"items({millimetres(indent)},0.4em,{','.join(cells)})"

    def figure(self, figure: model.Figure, width: float) -> str:
        drawing = figure.drawing
        scale = fitting.figure_scale(figure, width, self.tallest)
        source = typst_drawing(drawing)
        if scale < 1:
            size = f"{millimetres(drawing.width * scale)},{millimetres(drawing.height * scale)}"
            source = f"canvas({size},place(top+left,scale({scale:.3%},origin:top+left,{source})))"
        parts = [source]
        if figure.caption:
            parts.append(f"prose({_text(figure.caption, width, fitting.CAPTION_SCALE)})")
        return f"centred({_sequence(parts)})"

    def questions(self, table: model.QuestionTable, width: float) -> str:
        if not table.rows:
            return "none"
        widths = fitting.question_columns(table, width)
        columns = f"({','.join(map(millimetres, widths.values()))})"
        text_widths = {place: across - 2 * CELL_PADDING for place, across in widths.items()}
        banner_width = (width - 2 * CELL_PADDING) / BOLD_WIDENING
        head = ",".join(_text(strong(table.columns[place]), text_widths[place]) for place in widths)
        rows = [f"question({columns},fill:shade,{head})"]
        for banners, row in fitting.question_groups(table):
            parts = [f"banner({_text(banner, banner_width)})" for banner in banners]
            if row is None:
                rows.append(_sequence(parts))
                continue
            parts.append(f"question({columns},{self.question_cells(row, text_widths)})")
            other_height = row.space + _BANNER_HEIGHT * len(banners)
            rows.append(self.kept_whole(_sequence(parts), row.blocks, width, other_height))
        return f"questions({','.join(rows)})"

    def question_cells(self, row: model.QuestionRow, widths: dict[int, float]) -> str:
        body = self.blocks(row.blocks, widths[fitting.QUESTION])
        if row.space > 0:
            body = _sequence([body, f"block(above:0pt,height:{millimetres(row.space)})"])
        texts = fitting.question_texts(row)
        cells = []
        for place, width in widths.items():
            cells.append(body if place == fitting.QUESTION else _text(rich(texts[place]), width))
        return ",".join(cells)


def _paragraph(paragraph: model.Paragraph, width: float) -> str:
    source = "none"
    if paragraph.content:
        source = f"prose({_text(paragraph.content, width)})"
        if paragraph.small:
            source = f"text(size:{_SMALL_SCALE}em,{source})"
    if paragraph.centred:
        source = f"block(width:100%,align(center,{source}))"
    return source


def _heading(heading: model.Heading, width: float) -> str:
    scale = fitting.HEADING_SCALES[heading.level]
    note_width = fitting.note_width(heading, width)
    title = _text(heading.content, (width - note_width) / scale / BOLD_WIDENING)
    note = _text(heading.note, note_width) if heading.note else "none"
    listed = str(heading.listed).lower()
    return f"headline({heading.level},{scale},{millimetres(note_width)},{note},{listed},{title})"


def _equation(equation: model.Equation, width: float) -> str:
    if not equation.lines:
        return "none"
    room = fitting.equation_room(width)
    lines = ""
    for left, right in equation.lines:
        left_side = typst_math(left, room, display=True) if left.strip() else "none"
        lines += f"({left_side},{typst_math(right, room, display=True)}),"
    widest_left_side = millimetres(0.4 * width)
    breakable = "false" if fitting.is_short(equation, width) else "true"
    return f"equation({millimetres(EQUATION_INDENT)},{widest_left_side},{breakable},({lines}))"


def _like_paragraphs(items: model.Items) -> list[model.Paragraph]:
    """The items, if each is one paragraph, not centred, and all are of one size. Otherwise none."""
    paragraphs = []
    for item in items.items:
        if len(item) != 1 or not isinstance(item[0], model.Paragraph) or item[0].centred:
            return []
        paragraphs.append(item[0])
    sizes = {paragraph.small for paragraph in paragraphs}
    return paragraphs if len(sizes) == 1 else []


def _hanging(labels: list[str], paragraphs: list[model.Paragraph], indent: float, width: float) -> str:
    lines = []
    for label, paragraph in zip(labels, paragraphs, strict=True):
        text = _text(paragraph.content, width - indent)
        lines.append(f"hung({millimetres(indent)},{quoted(printable(label))},{text})")
    scale = _SMALL_SCALE if paragraphs[0].small else 1
    return f"lines({scale}em,{_sequence(lines)})"


def _masthead(head: model.Masthead, width: float) -> str:
    side = fitting.logo_width(head)
    logo = typst_bitmap(bitmap(head.logo), LOGO_SIZE, LOGO_SIZE) if head.logo else "[]"
    lines = [f"block({_text(text, width - 2 * side, scale)})" for text, scale in fitting.head_lines(head)]
    return f"masthead({logo},{millimetres(side)},{_sequence(lines)})"


def _text(content: Rich, width: float, scale: float = 1) -> str:
    source = typst_text(content, fitting.room_in(width, scale))
    return source if scale == 1 else f"text(size:{scale}em,{source})"


def _sequence(parts: list[str]) -> str:
    """One expression that prints the parts in turn."""
    return "{" + ";".join(parts) + "}"
