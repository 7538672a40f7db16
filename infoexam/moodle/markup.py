r"""Blocks as HTML that Moodle leaves whole.

Where Moodle cleans a question it drops MathML, SVG and style sheets. So formulas go as ``\( TeX \)`` for its
MathJax filter, figures as PNG files, and styles inline.
"""

import re
from html import escape
from io import BytesIO

from PIL import Image

from infoexam.document import fitting, model
from infoexam.document.formula.breaking import formula_width, is_sign, pieces
from infoexam.document.formula.tree import Node, Nodes, parse
from infoexam.document.inline import LineBreak, Math, Mono, Rich, Strong, Text
from infoexam.document.latex.text import latex_formula
from infoexam.document.output import to_png
from infoexam.document.plain import printable

DPI = 170
PIXELS_PER_MM = 4.4
# In ems. MathJax never breaks a formula, so a longer one is sent in pieces.
_UNBROKEN = 22
_ALIGN = {"l": "left", "c": "center", "r": "right"}
_LOOK_ALIKES = str.maketrans("\\{}$", "∖｛｝＄")
_HANGING = '<div style="margin-left:2.4em"><span style="float:left;margin-left:-2.4em">{}</span> {}</div>'
_BRACKET = "width:4px;padding:0;border:1px solid;border-{}:0"


def _shielded(html: str) -> str:
    """Out of reach of the filters, which would make a picture of ``(n)`` or ``(y)``."""
    return f'<span class="nolink">{html}</span>'


def _inert(text: str) -> str:
    """Escaped, with nothing that Moodle would take for a gap or a gap's place."""
    return re.sub(r"\{(?=\d*:|#\d)", "&#123;", escape(text, quote=False))


def text(words: str) -> str:
    """Plain text as HTML that no filter of Moodle's will change."""
    # MathJax looks for its delimiters within one element.
    html = re.sub(r"[\\$]", r"<span>\g<0></span>", _inert(printable(words)))
    return _shielded(html) if re.search(r"[()\]]|-[.P]", words) else html


def _verbatim(nodes: Nodes) -> Nodes:
    """MathJax takes the words in a formula as they stand, with no commands."""
    return tuple(
        Node("number", f"{node.name}{{{printable(node.detail).translate(_LOOK_ALIKES)}}}")
        if node.kind == "words"
        else node._replace(arguments=tuple(map(_verbatim, node.arguments)))
        for node in nodes
    )


def formula(latex: str, display: bool = False) -> str:
    """A formula for Moodle's MathJax filter, in pieces if it is long."""
    whole = parse(latex)
    runs = []
    for nodes in pieces(latex) if formula_width(whole) > _UNBROKEN else filter(None, [whole]):
        source = latex_formula(_verbatim(nodes))
        if is_sign(nodes[-1]):
            source += "{}"  # keeps the space after a sign that ends a piece
        start = r"\require{cancel}" if r"\cancel" in source else ""
        if display:
            start += r"\displaystyle "
        runs.append(rf"\({start}{_inert(source)}\)")
    return _shielded("&#8203;".join(runs))


def inline(content: Rich) -> str:
    """A run of text and formulas as HTML."""
    parts = []
    for piece in content:
        if isinstance(piece, Text):
            parts.append(text(piece.text))
        elif isinstance(piece, Mono):
            parts.append(
                f'<span style="font-family:monospace;white-space:pre-wrap">{text(piece.text)}</span>'
            )
        elif isinstance(piece, Math):
            parts.append(formula(piece.latex))
        elif isinstance(piece, LineBreak):
            parts.append("<br>")
        else:
            tag = "strong" if isinstance(piece, Strong) else "em"
            parts.append(f"<{tag}>{inline(piece.content)}</{tag}>")
    return "".join(parts)


def html_table(rows: str, style: str, padding: int = 0) -> str:
    """A table in our own style. Without its class, Moodle 5 puts rules and spacing on every cell."""
    spacing = f' cellpadding="{padding}"' if padding else ""
    return f'<table class="table-reboot"{spacing} style="{style}">{rows}</table>'


def _centred(rows: str, padding: int = 0) -> str:
    style = "border-collapse:collapse;margin:0 auto 1em;text-align:center"
    return f'<div style="overflow:auto">{html_table(rows, style, padding)}</div>'


def _matrix(matrix: model.Matrix) -> str:
    rows = []
    for number, row in enumerate(matrix.rows):
        cells = ""
        for place, entry in enumerate(row):
            bar = ";border-left:1px solid" if place > 0 and place == matrix.bar else ""
            cells += f'<td style="padding:0 .4em{bar}">{entry if entry.isdecimal() else formula(entry)}</td>'
        if not number:
            end = f'<td rowspan="{len(matrix.rows)}" style="{_BRACKET}"></td>'
            cells = end.format("right") + cells + end.format("left")
        rows.append(('<tr style="background:#ddd">' if number in matrix.marked else "<tr>") + cells + "</tr>")
    return html_table("".join(rows), "border-collapse:collapse;text-align:center")


def _table(table: model.Table) -> str:
    rows = []
    for number, row in enumerate(table.rows):
        is_header = number < table.header
        cells = "".join(_cell(table, cell, column, is_header) for column, cell in fitting.placed(row))
        closes_columns = table.lines == "columns" and number == len(table.rows) - 1
        style = ' style="border-bottom:1px solid #777"' if closes_columns else ""
        rows.append(f"<tr{style}>{cells}</tr>")
    return _centred("".join(rows))


def _cell(table: model.Table, cell: model.Cell, column: int, is_header: bool) -> str:
    styles = ["padding:.15em .5em", f"text-align:{_ALIGN[table.align[column]]}"]
    if table.lines != "none":
        styles.append("border:1px solid #777")
    if table.lines == "columns" and not is_header:
        styles.append("border-width:0 1px")
    if cell.ruled:
        styles.append("border-bottom:3px solid #000")
    if cell.shaded:
        styles.append("background:#ddd")
    tag = "th" if is_header else "td"
    span = f' colspan="{cell.span}"' if cell.span > 1 else ""
    return f'<{tag}{span} style="{";".join(styles)}">{inline(cell.content)}</{tag}>'


class Writer:
    """Writes blocks as HTML, and gathers in `pictures`, by name, the files that the HTML refers to."""

    def __init__(self) -> None:
        self.pictures: dict[str, bytes] = {}

    def blocks(self, blocks: model.Blocks) -> str:
        return "\n".join(map(self._block, blocks))

    def _block(self, block: model.Block) -> str:
        match block:
            case model.Paragraph(content, centred):
                return ('<p style="text-align:center">' if centred else "<p>") + inline(content) + "</p>"
            case model.Heading(content, _, note):
                return f"<h5>{inline(content)} <small>{inline(note)}</small></h5>"
            case model.Equation(lines):
                cell = '<td style="padding:.15em 0;vertical-align:baseline;text-align:{}">{}</td>'
                rows = (
                    cell.format("right", formula(left, True))
                    + cell.format("left", formula("{}" + right, True))
                    for left, right in lines
                )
                return html_table(f"<tr>{'</tr><tr>'.join(rows)}</tr>", "margin:0 0 1em 1.5em")
            case model.MatrixEquation(terms):
                cells = (formula(term, True) if isinstance(term, str) else _matrix(term) for term in terms)
                return _centred(f"<tr>{''.join(f'<td>{cell}</td>' for cell in cells)}</tr>", padding=3)
            case model.Table():
                return _table(fitting.squared(block))
            case model.Items(items):
                return labelled(
                    list(zip(fitting.item_labels(block)[0], map(self.blocks, items), strict=True))
                )
            case model.Figure():
                return self._figure(block)
            case model.Box(blocks):
                return f'<div style="border:1px solid;padding:.7em .8em 0">{self.blocks(blocks)}</div>'
        raise TypeError(f"a question cannot hold {type(block).__name__}")

    def _figure(self, figure: model.Figure) -> str:
        name, saved = f"figure{len(self.pictures) + 1}.png", BytesIO()
        with Image.open(BytesIO(to_png(figure.drawing, DPI))) as picture:
            # Sixteen greys make a file a quarter of the size, and Moodle limits an upload.
            greys = picture.convert("L").point(lambda level: round(level / 17))
        greys.putpalette([17 * level for level in range(16) for _ in "rgb"])
        greys.save(saved, "png", bits=4)
        self.pictures[name] = saved.getvalue()
        description = re.sub(r"[^\w ,.-]", "", figure.description)
        caption = f"<br>{inline(figure.caption)}" if figure.caption else ""
        return (
            f'<p style="text-align:center"><img src="@@PLUGINFILE@@/{name}" alt="{description}" '
            f'width="{figure.drawing.width * PIXELS_PER_MM:.0f}" style="max-width:100%;height:auto">'
            f"{caption}</p>"
        )


def labelled(items: list[tuple[str, str]]) -> str:
    """Pieces of HTML, each with a label hanging at its left."""
    return "".join(_HANGING.format(text(label), html) if label else html for label, html in items)
