"""A document as Typst source, in calls to the functions of ``frames/page.typ``."""

from itertools import zip_longest
from typing import assert_never

from infoexam.document import fitting, model
from infoexam.document.drawing import Drawing
from infoexam.document.fitting import BOX_PADDING, CELL_PADDING, EM, EQUATION_INDENT, LOGO_SIZE
from infoexam.document.images import bitmap
from infoexam.document.inline import Math, Rich, rich, strong
from infoexam.document.plain import printable
from infoexam.document.typst.drawing import typst_bitmap, typst_drawing
from infoexam.document.typst.formula import quoted
from infoexam.document.typst.text import typst_math, typst_text

_IMPORT = '#import "/page.typ": *\n'
# Typst lays out what it measures twice. So sizes are given where they are known, and a block that is only a
# little too wide is shrunk on our own generous guess.
_GUESSED_SCALE = 0.85
_ALIGN = {"l": "left", "c": "center", "r": "right"}


def typst_source(document: model.Document) -> str:
    page = fitting.page_of(document)
    sizes = ",".join(map(_mm, (page.width, page.height, model.MARGIN, page.bottom)))
    fonts = f"{fitting.TEXT_SIZE}pt,{fitting.FOOTER_SIZE}pt"
    footer = typst_text(rich(page.footer), page.footer_room)
    blocks = document.blocks
    while blocks and isinstance(blocks[-1], model.PageBreak):
        blocks = blocks[:-1]
    body = _Writer(page.tallest).blocks(blocks, page.line, outermost=True)
    sheets = "".join(f"#sheet({typst_drawing(sheet)})\n" for sheet in document.sheets)
    frame = f"#show: frame.with({quoted(printable(document.title))},{sizes},{fonts},{footer})\n"
    source = f"{frame}#{body}\n{sheets}"
    return f'#import "/run.typ": run\n#run({quoted(source)})'


def typst_picture(drawing: Drawing) -> str:
    """The source of a page that holds the drawing and nothing else."""
    page = '#set page(width:auto,height:auto,margin:0.5mm)\n#set text(font:"New Computer Modern")\n'
    return f"{_IMPORT}{page}#{typst_drawing(drawing)}"


def _mm(length: float) -> str:
    return f"{length:.2f}mm"


def _text(content: Rich, width: float, scale: float = 1) -> str:
    source = typst_text(content, round(max(0.5, width / EM / scale), 2))
    return source if scale == 1 else f"text(size:{scale}em,{source})"


def _scaled(source: str, scale: float) -> str:
    return source if scale >= 1 else f"text(size:{scale:.3f}em,{source})"


def _term_width(term: str | model.Matrix) -> float:
    if isinstance(term, str):
        return 1.2 * fitting.rich_width((Math(term),))
    columns = zip_longest(*term.rows, fillvalue="")
    return 0.4 + sum(0.74 + max(fitting.rich_width((Math(entry),)) for entry in each) for each in columns)


class _Writer:
    def __init__(self, tallest: float) -> None:
        self.tallest = tallest

    def blocks(self, blocks: model.Blocks, width: float, outermost: bool = False) -> str:
        parts = []
        for place, block in enumerate(blocks):
            if outermost or not isinstance(block, model.PageBreak):
                source = self.block(block, max(width, 10))
                parts.append(f"block(sticky:true,{source})" if fitting.leads_in(blocks, place) else source)
        return "{\n" + "\n".join(parts) + "\n}"

    def block(self, block: model.Block, width: float) -> str:
        match block:
            case model.Paragraph(content, centred, small):
                source = f"prose({_text(content, width)})" if content else "none"
                source = f"text(size:0.85em,{source})" if small and content else source
                return f"block(width:100%,align(center,{source}))" if centred else source
            case model.Heading(content, level, note):
                scale, side = fitting.HEADING_SCALES[level], fitting.note_width(block, width)
                words = _text(content, (width - side) / scale / 1.15)
                beside = _text(note, side) if note else "none"
                return f"headline({level},{scale},{_mm(side)},{beside},{str(block.listed).lower()},{words})"
            case model.Equation():
                return self.equation(block, width - EQUATION_INDENT)
            case model.MatrixEquation(terms):
                return self.matrices(block, width) if terms else "none"
            case model.Table():
                return self.table(fitting.squared(block), width)
            case model.Items():
                return self.items(block, width)
            case model.Figure():
                return self.figure(block, width)
            case model.Image(data, across, down):
                return f"centred({typst_bitmap(bitmap(data), min(across, width), min(down, self.tallest))})"
            case model.Box(blocks):
                framed = f"framed({_mm(BOX_PADDING)},{self.blocks(blocks, width - 2 * BOX_PADDING)})"
                return self.kept(framed, blocks, width) if blocks else "none"
            case model.Masthead():
                return self.masthead(block, width)
            case model.QuestionTable():
                return self.questions(block, width) if block.rows else "none"
            case model.Contents():
                return "contents()"
            case model.PageBreak():
                return "pagebreak(weak:true)"
            case _:
                assert_never(block)

    def fits(self, blocks: model.Blocks, width: float, space: float) -> bool:
        return space + fitting.most_height(blocks, width) < self.tallest + 15

    def kept(self, source: str, blocks: model.Blocks, width: float, space: float = 0) -> str:
        """Measuring lays a block out twice, so what surely fits on a page is kept whole without it."""
        if self.fits(blocks, width, space):
            return f"block(breakable:false,spacing:0.85em,{source})"
        return f"keep({_mm(width)},{_mm(self.tallest + 15)},{source})"

    def equation(self, equation: model.Equation, width: float) -> str:
        room = fitting.equation_room(width)
        lines = "".join(
            f"({typst_math(left, room, True) if left.strip() else 'none'},{typst_math(right, room, True)}),"
            for left, right in equation.lines
        )
        breakable = str(not fitting.is_short(equation, width)).lower()
        return (
            f"equation({_mm(EQUATION_INDENT)},{_mm(0.4 * width)},{breakable},({lines}))" if lines else "none"
        )

    def matrices(self, equation: model.MatrixEquation, width: float) -> str:
        source = f"beside({','.join(map(self.term, equation.terms))})"
        scale = width / EM / sum(0.45 + _term_width(term) for term in equation.terms)
        if scale < _GUESSED_SCALE or fitting.most_height((equation,), width) > self.tallest:
            return f"centred(fit({_mm(width)},height:{_mm(self.tallest)},{source}))"
        return f"centred({_scaled(source, scale)})"

    def term(self, term: str | model.Matrix) -> str:
        if isinstance(term, str):
            return typst_math(term, display=True)
        count = max([1, *map(len, term.rows)])
        cells = (
            typst_text((Math(entry),)) for row in term.rows for entry in row + ("",) * (count - len(row))
        )
        bar = int(term.bar) if term.bar and 0 < term.bar < count else "none"
        sizes = f"{count},auto"
        if term.rows and all(entry.isascii() and entry.isdigit() for row in term.rows for entry in row):
            digits = (max(map(len, column)) for column in zip_longest(*term.rows, fillvalue=""))
            sizes = f"({''.join(f'{0.5 * each + 0.74:.2f}em,' for each in digits)}),1.26em"
        return f"matrix({sizes},{bar},({''.join(f'{row:d},' for row in term.marked)}),{','.join(cells)})"

    def table(self, table: model.Table, width: float) -> str:
        if not table.rows:
            return "none"
        rows, naturals, flat = [], [0.0] * len(table.align), not table.widths
        for number, row in enumerate(table.rows):
            cells = []
            for column, cell in fitting.placed(row):
                content = strong(cell.content) if number < table.header and cell.content else cell.content
                room = fitting.cell_room(table, column, cell, width)
                source = typst_text(content, round(room, 2))
                if not table.widths:
                    natural = fitting.rich_width(content)
                    naturals[column] = max(naturals[column], natural + 1)
                    flat = flat and natural <= room and fitting.is_flat(content)
                    source = f"block(width:{room}em,{source})" if natural > room else source
                options = f"colspan:{cell.span}," * (cell.span > 1) + "fill:shade," * cell.shaded
                options += "stroke:(bottom:1.3pt)," * cell.ruled
                cells.append(f"grid.cell({options}{source})" if options else source)
            if not any(cell.content for cell in row):
                cells[0] = cells[0].replace('""', '"\u00a0"')
            rows.append(",".join(cells))
        body = rows[table.header :]
        if table.lines == "columns":
            body = ["grid.hline(stroke:rule)", *body, "grid.hline(stroke:rule)"]
        if table.header:
            edges = ["grid.hline(stroke:rule)"] * (table.lines == "columns")
            body.insert(0, f"grid.header({','.join([*edges, *rows[: table.header], *edges])})")
        columns = "".join(f"{share:.4f}fr," for share in table.widths) or "auto," * len(table.align)
        align = "".join(_ALIGN[letter] + ("," if table.widths else "+horizon,") for letter in table.align)
        stroke = {"grid": "rule", "columns": "(x:rule)", "none": "none"}[table.lines]
        heights = "rows:1.6em," * flat
        source = f"cells({heights}columns:({columns}),align:({align}),stroke:{stroke},{','.join(body)})"
        scale = width / EM / max(sum(naturals), 1)
        source = _scaled(source, scale) if scale >= _GUESSED_SCALE else f"narrowed({_mm(width)},{source})"
        if fitting.is_long(table, width):
            return f"block(width:100%,spacing:0.85em,align(center,{source}))"
        return f"centred({source})"

    def items(self, items: model.Items, width: float) -> str:
        labels, indent = fitting.item_labels(items)
        lines = [item[0] for item in items.items if len(item) == 1 and isinstance(item[0], model.Paragraph)]
        # Hanging paragraphs are set several times as fast as a grid.
        if len(lines) == len(labels) > 0 and indent < 15 and not any(line.centred for line in lines):
            hung = (
                f"hung({_mm(indent)},{quoted(printable(label))},{_text(line.content, width - indent)})"
                for label, line in zip(labels, lines, strict=True)
            )
            if len({line.small for line in lines}) == 1:
                return f"lines({0.85 if lines[0].small else 1}em,{{{';'.join(hung)}}})"
        pairs = ",".join(
            f"{_text(rich(label), indent - 2)},{self.blocks(item, width - indent)}"
            for label, item in zip(labels, items.items, strict=True)
        )
        return f"items({_mm(indent)},0.4em,{pairs})" if pairs else "none"

    def figure(self, figure: model.Figure, width: float) -> str:
        drawing = figure.drawing
        scale = fitting.figure_scale(figure, width, self.tallest)
        source = typst_drawing(drawing)
        if scale < 1:
            size = f"{_mm(drawing.width * scale)},{_mm(drawing.height * scale)}"
            source = f"canvas({size},place(top+left,scale({scale:.3%},origin:top+left,{source})))"
        caption = f";prose({_text(figure.caption, width, 0.9)})" if figure.caption else ""
        return f"centred({{{source}{caption}}})"

    def masthead(self, head: model.Masthead, width: float) -> str:
        side = LOGO_SIZE + 3 if head.logo else 0
        logo = typst_bitmap(bitmap(head.logo), LOGO_SIZE, LOGO_SIZE) if head.logo else "[]"
        lines = (f"block({_text(text, width - 2 * side, scale)})" for text, scale in fitting.head_lines(head))
        return f"masthead({logo},{_mm(side)},{{{';'.join(lines)}}})"

    def questions(self, table: model.QuestionTable, width: float) -> str:
        widths = fitting.question_columns(table, width)
        columns = f"({','.join(map(_mm, widths.values()))})"
        inner = {place: across - 2 * CELL_PADDING for place, across in widths.items()}
        head = ",".join(_text(strong(table.columns[place]), inner[place]) for place in widths)
        rows = [f"question({columns},fill:shade,{head})"]
        for banners, row in fitting.question_groups(table):
            parts = [f"banner({_text(banner, (width - 2 * CELL_PADDING) / 1.15)})" for banner in banners]
            if row is None:
                rows.append(f"{{{';'.join(parts)}}}")
                continue
            body = self.blocks(row.blocks, inner[1])
            if row.space > 0:
                body = f"{{{body};block(above:0pt,height:{_mm(row.space)})}}"
            texts = (row.number, "", row.marks, row.outcome, row.level)
            cells = (body if place == 1 else _text(rich(texts[place]), inner[place]) for place in widths)
            parts.append(f"question({columns},{','.join(cells)})")
            rows.append(self.kept(f"{{{';'.join(parts)}}}", row.blocks, width, row.space + 10 * len(banners)))
        return f"questions({','.join(rows)})"
