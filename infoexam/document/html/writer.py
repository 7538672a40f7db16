"""Blocks as HTML, with MathML and inline SVG, and no scripts or outside resources."""

from collections.abc import Callable
from html import escape
from pathlib import Path
from typing import assert_never

from infoexam.document import fitting, model
from infoexam.document.drawing import Drawing
from infoexam.document.html.drawing import svg
from infoexam.document.html.text import inline, mathml
from infoexam.document.images import bitmap
from infoexam.document.inline import rich
from infoexam.document.plain import printable

__all__ = ["STYLE", "fragment", "inline", "page", "svg"]

STYLE = Path(__file__).with_name("page.css").read_text(encoding="utf-8")

Picture = Callable[[Drawing], str]


def fragment(blocks: model.Blocks, picture: Picture | None = None) -> str:
    """Write blocks as one element, to go in a page that has `STYLE`.

    `picture`, if it is given, writes each drawing in place of SVG.
    """
    return f'<div class="infoexam">{_Writer(blocks, picture).blocks(blocks)}</div>'


def page(document: model.Document) -> str:
    """Write a document as a whole web page, with its style sheet inside it."""
    footer = (model.Paragraph(rich(document.footer), small=True),) if document.footer else ()
    body = fragment((*document.blocks, *map(model.Figure, document.sheets), *footer))
    return (
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{_text(document.title)}</title>\n"
        f"<style>\nbody {{ max-width: 50rem; margin: 1rem auto; padding: 0 0.7rem; }}\n{STYLE}</style>\n"
        f"</head>\n<body>\n{body}\n</body>\n</html>\n"
    )


def _text(text: str) -> str:
    return escape(printable(text))


def _scrolling(html: str) -> str:
    return f'<div class="scroll">{html}</div>'


def _image(data: bytes, width: float, height: float) -> str:
    picture = bitmap(data)
    return f'<img alt="" style="width:{picture.size_within(width, height)[0]:.1f}mm" src="{picture.uri}">'


def _paragraph(paragraph: model.Paragraph) -> str:
    classes = []
    if paragraph.centred:
        classes.append("centred")
    if paragraph.small:
        classes.append("small")
    attribute = f' class="{" ".join(classes)}"' if classes else ""
    return f"<p{attribute}>{inline(paragraph.content)}</p>"


def _equation(equation: model.Equation) -> str:
    sides = ""
    for left, right in equation.lines:
        sides += _displayed(left) + _displayed(right)
    return _scrolling(f'<div class="equation">{sides}</div>')


def _displayed(latex: str) -> str:
    return f"<div>{mathml(latex, display=True)}</div>"


def _term(term: str | model.Matrix) -> str:
    if isinstance(term, str):
        return _displayed(term)
    rows = []
    for number, row in enumerate(term.rows):
        cells = ""
        for column, entry in enumerate(row):
            bar = ' class="bar"' if column and column == term.bar else ""
            cells += f"<td{bar}>{mathml(entry)}</td>"
        shading = ' class="shaded"' if number in term.marked else ""
        rows.append(f"<tr{shading}>{cells}</tr>")
    return f'<div class="matrix"><table>{"".join(rows)}</table></div>'


def _table(table: model.Table) -> str:
    if not table.rows:
        return ""
    head = "".join(_row(row, "th", table.align) for row in table.rows[: table.header])
    body = "".join(_row(row, "td", table.align) for row in table.rows[table.header :])
    classes = f"{table.lines} filled" if table.widths else table.lines
    columns = "".join(f'<col style="width:{share:.1%}">' for share in table.widths)
    return _scrolling(f'<table class="{classes}">{columns}<thead>{head}</thead><tbody>{body}</tbody></table>')


def _row(row: tuple[model.Cell, ...], tag: str, align: str) -> str:
    cells = ""
    for column, cell in fitting.placed(row):
        classes = align[column]
        if cell.ruled:
            classes += " ruled"
        if cell.shaded:
            classes += " shaded"
        span = f' colspan="{cell.span}"' if cell.span > 1 else ""
        cells += f'<{tag} class="{classes}"{span}>{inline(cell.content)}</{tag}>'
    return f"<tr>{cells}</tr>"


def _masthead(head: model.Masthead) -> str:
    logo = _image(head.logo, fitting.LOGO_SIZE, fitting.LOGO_SIZE) if head.logo else ""
    words = f"{inline(head.above)}<h1>{inline(head.title)}</h1>{inline(head.below)}"
    return f'<header class="masthead">{logo}<div>{words}</div></header>'


def _is_listed(heading: model.Heading) -> bool:
    return heading.listed and heading.level < 3


def _listed_headings(blocks: model.Blocks) -> list[model.Heading]:
    """The headings that the table of contents links to, if there is such a table."""
    every = list(fitting.every_block(blocks))
    if not any(isinstance(block, model.Contents) for block in every):
        return []
    return [block for block in every if isinstance(block, model.Heading) and _is_listed(block)]


class _Writer:
    """Writes the blocks that hold other blocks, drawings or links."""

    def __init__(self, blocks: model.Blocks, picture: Picture | None) -> None:
        self.listed = _listed_headings(blocks)
        self.anchors = iter(range(len(self.listed)))
        self.picture = picture

    def blocks(self, blocks: model.Blocks) -> str:
        return "\n".join(map(self.block, blocks))

    def block(self, block: model.Block) -> str:
        match block:
            case model.Paragraph():
                return _paragraph(block)
            case model.Heading():
                return self.heading(block)
            case model.Equation():
                return _equation(block)
            case model.MatrixEquation(terms):
                return _scrolling(f'<div class="terms">{"".join(map(_term, terms))}</div>')
            case model.Table():
                return _table(fitting.squared(block))
            case model.Items():
                return self.items(block)
            case model.Figure():
                return self.figure(block)
            case model.Image(data, width, height):
                return _scrolling(_image(data, width, height))
            case model.Box(blocks):
                return f'<div class="box">{self.blocks(blocks)}</div>' if blocks else ""
            case model.Masthead():
                return _masthead(block)
            case model.QuestionTable():
                return self.questions(block)
            case model.Contents():
                return self.contents()
            case model.PageBreak():
                return '<div class="page-break"></div>'
            case _:
                assert_never(block)

    def heading(self, heading: model.Heading) -> str:
        anchor = f' id="section-{next(self.anchors)}"' if self.listed and _is_listed(heading) else ""
        note = f' <span class="note">{inline(heading.note)}</span>' if heading.note else ""
        tag = f"h{heading.level + 1}"  # The masthead has the only h1.
        return f'<{tag} class="heading"{anchor}><span>{inline(heading.content)}</span>{note}</{tag}>'

    def contents(self) -> str:
        links = ""
        for number, heading in enumerate(self.listed):
            links += (
                f'<a class="level-{heading.level}" href="#section-{number}">{inline(heading.content)}</a>'
            )
        return f"<nav>{links}</nav>"

    def items(self, items: model.Items) -> str:
        labels, _ = fitting.item_labels(items)
        rows = ""
        for label, item in zip(labels, items.items, strict=True):
            rows += f"<li><span>{_text(label)}</span> <div>{self.blocks(item)}</div></li>"
        return f'<ul class="items">{rows}</ul>'

    def figure(self, figure: model.Figure) -> str:
        if self.picture:
            drawn = self.picture(figure.drawing)
        else:
            drawn = svg(figure.drawing, printable(figure.description))
        caption = f"<figcaption>{inline(figure.caption)}</figcaption>" if figure.caption else ""
        return f"<figure>{_scrolling(drawn)}{caption}</figure>"

    def questions(self, table: model.QuestionTable) -> str:
        if not table.rows:
            return ""
        places = list(fitting.question_columns(table, width=100))  # The browser sets the widths.
        head = ""
        for place in places:
            style = "l" if place == fitting.QUESTION else "narrow"
            head += f'<th class="{style}">{_text(table.columns[place])}</th>'
        top = f'<thead><tr class="shaded">{head}</tr></thead>'
        rows = "".join(self.question(row, places) for row in table.rows)
        return f'<table class="questions">{top}<tbody>{rows}</tbody></table>'

    def question(self, row: model.QuestionRow | model.Banner, places: list[int]) -> str:
        if isinstance(row, model.Banner):
            return f'<tr><th colspan="{len(places)}">{inline(row.content)}</th></tr>'
        cells = [f'<td class="c">{_text(text)}</td>' for text in fitting.question_texts(row)]
        cells[fitting.QUESTION] = f'<td class="body">{self.blocks(row.blocks)}</td>'
        return f"<tr>{''.join(cells[place] for place in places)}</tr>"
