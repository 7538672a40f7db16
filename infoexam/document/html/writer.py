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
    """The blocks in one element of the class `infoexam`. `picture` writes each drawing in place of SVG."""
    return f'<div class="infoexam">{_Writer(blocks, picture).blocks(blocks)}</div>'


def page(document: model.Document) -> str:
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


def _term(term: str | model.Matrix) -> str:
    if isinstance(term, str):
        return f"<div>{mathml(term, True)}</div>"
    rows = []
    for number, row in enumerate(term.rows):
        bars = (' class="bar"' if column and column == term.bar else "" for column in range(len(row)))
        cells = "".join(f"<td{bar}>{mathml(entry)}</td>" for bar, entry in zip(bars, row, strict=True))
        rows.append(('<tr class="shaded">' if number in term.marked else "<tr>") + cells + "</tr>")
    return f'<div class="matrix"><table>{"".join(rows)}</table></div>'


def _table(table: model.Table) -> str:
    rows = []
    for number, row in enumerate(table.rows):
        tag, cells = "th" if number < table.header else "td", []
        for column, cell in fitting.placed(row):
            classes = table.align[column] + " ruled" * cell.ruled + " shaded" * cell.shaded
            span = f' colspan="{cell.span}"' * (cell.span > 1)
            cells.append(f'<{tag} class="{classes}"{span}>{inline(cell.content)}</{tag}>')
        rows.append(f"<tr>{''.join(cells)}</tr>")
    columns = "".join(f'<col style="width:{share:.1%}">' for share in table.widths)
    head, body = "".join(rows[: table.header]), "".join(rows[table.header :])
    start = f'<table class="{table.lines}{" filled" * bool(table.widths)}">{columns}'
    return _scrolling(f"{start}<thead>{head}</thead><tbody>{body}</tbody></table>") if rows else ""


def _is_listed(heading: model.Heading) -> bool:
    return heading.listed and heading.level < 3


class _Writer:
    def __init__(self, blocks: model.Blocks, picture: Picture | None) -> None:
        every = list(fitting.every_block(blocks))
        wanted = any(isinstance(block, model.Contents) for block in every)
        self.listed = [b for b in every if wanted and isinstance(b, model.Heading) and _is_listed(b)]
        self.anchors = iter(range(len(self.listed)))
        self.picture = picture

    def blocks(self, blocks: model.Blocks) -> str:
        return "\n".join(map(self.block, blocks))

    def block(self, block: model.Block) -> str:
        match block:
            case model.Paragraph(content, centred, small):
                classes = ("centred " * centred + "small" * small).strip()
                return (f'<p class="{classes}">' if classes else "<p>") + inline(content) + "</p>"
            case model.Heading(content, level, note):
                anchor = f' id="section-{next(self.anchors)}"' if self.listed and _is_listed(block) else ""
                side = f' <span class="note">{inline(note)}</span>' if note else ""
                tag = f"h{level + 1}"
                return f'<{tag} class="heading"{anchor}><span>{inline(content)}</span>{side}</{tag}>'
            case model.Equation(lines):
                sides = "".join(f"<div>{mathml(side, True)}</div>" for line in lines for side in line)
                return _scrolling(f'<div class="equation">{sides}</div>')
            case model.MatrixEquation(terms):
                return _scrolling(f'<div class="terms">{"".join(map(_term, terms))}</div>')
            case model.Table():
                return _table(fitting.squared(block))
            case model.Items(items):
                pairs = zip(fitting.item_labels(block)[0], items, strict=True)
                rows = (
                    f"<li><span>{_text(a)}</span> <div>{self.blocks(item)}</div></li>" for a, item in pairs
                )
                return f'<ul class="items">{"".join(rows)}</ul>'
            case model.Figure(drawing, caption, description):
                drawn = self.picture(drawing) if self.picture else svg(drawing, printable(description))
                below = f"<figcaption>{inline(caption)}</figcaption>" if caption else ""
                return f"<figure>{_scrolling(drawn)}{below}</figure>"
            case model.Image(data, width, height):
                return _scrolling(_image(data, width, height))
            case model.Box(blocks):
                return f'<div class="box">{self.blocks(blocks)}</div>' if blocks else ""
            case model.Masthead(title, above, below_title, logo):
                mark = _image(logo, fitting.LOGO_SIZE, fitting.LOGO_SIZE) if logo else ""
                words = f"{inline(above)}<h1>{inline(title)}</h1>{inline(below_title)}"
                return f'<header class="masthead">{mark}<div>{words}</div></header>'
            case model.QuestionTable():
                return self.questions(block) if block.rows else ""
            case model.Contents():
                links = (
                    f'<a class="level-{h.level}" href="#section-{n}">{inline(h.content)}</a>'
                    for n, h in enumerate(self.listed)
                )
                return f"<nav>{''.join(links)}</nav>"
            case model.PageBreak():
                return '<div class="page-break"></div>'
            case _:
                assert_never(block)

    def questions(self, table: model.QuestionTable) -> str:
        places = list(fitting.question_columns(table, 100))
        head = "".join(
            f'<th class="{"l" if p == 1 else "narrow"}">{_text(table.columns[p])}</th>' for p in places
        )
        rows = []
        for row in table.rows:
            if isinstance(row, model.Banner):
                rows.append(f'<tr><th colspan="{len(places)}">{inline(row.content)}</th></tr>')
                continue
            cells = [
                f'<td class="c">{_text(t)}</td>' for t in (row.number, row.marks, row.outcome, row.level)
            ]
            cells.insert(1, f'<td class="body">{self.blocks(row.blocks)}</td>')
            rows.append(f"<tr>{''.join(cells[place] for place in places)}</tr>")
        top = f'<thead><tr class="shaded">{head}</tr></thead>'
        return f'<table class="questions">{top}<tbody>{"".join(rows)}</tbody></table>'
