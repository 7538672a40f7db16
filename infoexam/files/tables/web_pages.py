"""HTML as the rows or the lines that a browser shows. College portals save their "Excel" files so."""

import re
from dataclasses import dataclass, field
from html.parser import HTMLParser

from infoexam.files.tables.cells import MAX_COLUMNS, check_size

_MARKUP = re.compile(
    r"\s*<(?:[!?]|(?:html|head|body|meta|link|style|script|title|table|div|p|h\d|form|span|ol|ul|pre)\b)",
    re.I,
)
_UNSEEN = {"script", "style", "title", "xml", "select"}
_BLOCKS = {"p", "div", "li", "tr", "pre", "blockquote", "ol", "ul", "h1", "h2", "h3", "h4", "h5", "h6"}
# What a tag leaves in the text.
_AT_START = {"br": "\n", "sup": "^(", "sub": "_"}
_AT_END = {"sup": ")", "td": "\t", "th": "\t"}


def is_markup(text: str) -> bool:
    """Whether a file's text is HTML or XML, whatever the file is named."""
    return bool(_MARKUP.match(text) or re.match(r"\s*<.*?<table\b", text[:5000], re.I | re.DOTALL))


def page_lines(html: str) -> str:
    r"""The text of a page as a browser lays it out, without what is struck out.

    >>> page_lines("<p>g: x<sup>3</sup>+1</p><ol><li>entropy:&nbsp;1.5</li></ol>")
    'g: x^(3)+1\n1. entropy: 1.5'
    """
    reader = _Lines()
    reader.feed(html)
    reader.close()
    return reader.text.strip()


def page_rows(html: str, name: str) -> list[list[str]]:
    """The rows of all its tables, one under another, as a spreadsheet would open them."""
    reader = _Rows(name)
    reader.feed(html)
    reader.close()
    return [list(map(_cell_text, row)) for row in reader.rows]


def _cell_text(cell: "_Text | None") -> str:
    return cell.text.strip() if cell else ""


@dataclass
class _Text:
    """Text as it is laid out, taken a tag at a time."""

    pieces: list[str] = field(default_factory=list)
    numbers: list[int | None] = field(default_factory=list)
    """The next number of each open list, or None for bullets."""
    preformatted: bool = False

    @property
    def text(self) -> str:
        lines = "".join(self.pieces).replace("\xa0", " ").split("\n")
        return "\n".join(line.rstrip() for line in lines)

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in _BLOCKS and not self._after_number():
            self._new_line()
        if tag in ("ol", "ul"):
            self.numbers.append(_whole(attributes.get("start", "")) if tag == "ol" else None)
        elif tag == "li" and self.numbers and (number := self.numbers[-1]):
            self.pieces.append(f"{number}. ")
            self.numbers[-1] = number + 1
        elif tag in _AT_START:
            self.pieces.append(_AT_START[tag])
        elif tag == "pre":
            self.preformatted = True

    def end(self, tag: str) -> None:
        if tag in _BLOCKS:
            self._new_line()
        if tag in ("ol", "ul") and self.numbers:
            self.numbers.pop()
        elif tag in _AT_END:
            self.pieces.append(_AT_END[tag])
        elif tag == "pre":
            self.preformatted = False

    def add(self, data: str) -> None:
        if not self.preformatted:
            data = re.sub(r"[ \t\r\n]+", " ", data)
            if self._at_line_start():
                data = data.lstrip(" ")
        if data:
            self.pieces.append(data)

    def _at_line_start(self) -> bool:
        return not self.pieces or self.pieces[-1].endswith("\n")

    def _after_number(self) -> bool:
        """An editor wraps a list's item, or a table's cell, in a paragraph."""
        return bool(self.pieces and re.fullmatch(r"\d+\. |\t", self.pieces[-1]))

    def _new_line(self) -> None:
        if not self._at_line_start():
            self.pieces.append("\n")


def _whole(text: str) -> int:
    """A span or a list's start, kept within bounds. It is 1 if it cannot be read."""
    if not re.fullmatch(r"\s*[0-9]{1,9}\s*", text):
        return 1
    return min(max(int(text), 1), MAX_COLUMNS)


class _Page(HTMLParser):
    """Passes what is seen on to the text that is being read, if any is."""

    def __init__(self) -> None:
        super().__init__()
        self.current: _Text | None = None
        self._unseen = ""

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in _UNSEEN:
            self._unseen = self._unseen or tag
        elif not self._unseen:
            self.opened(tag, {name: value or "" for name, value in attrs})

    def handle_endtag(self, tag: str) -> None:
        if tag == self._unseen:
            self._unseen = ""
        elif not self._unseen:
            self.closed(tag)

    def handle_data(self, data: str) -> None:
        if self.current and not self._unseen:
            self.current.add(data)

    def opened(self, tag: str, attributes: dict[str, str]) -> None:
        if self.current:
            self.current.start(tag, attributes)

    def closed(self, tag: str) -> None:
        if self.current:
            self.current.end(tag)


class _Lines(_Page):
    """Reads a whole page as one text."""

    def __init__(self) -> None:
        super().__init__()
        self.current = self._whole_page = _Text()
        self._struck: list[str] = []

    @property
    def text(self) -> str:
        return self._whole_page.text

    def handle_data(self, data: str) -> None:
        """What a student struck out is no part of their answer."""
        if not self._struck:
            super().handle_data(data)

    def opened(self, tag: str, attributes: dict[str, str]) -> None:
        is_struck = tag in ("s", "strike", "del") or "line-through" in attributes.get("style", "")
        if tag != "br" and (is_struck or tag in self._struck):
            self._struck.append(tag)
        super().opened(tag, attributes)

    def closed(self, tag: str) -> None:
        if tag in self._struck:
            self._struck.remove(tag)
        pieces = self._whole_page.pieces
        if tag in ("td", "th") and pieces[-1:] == ["\n"]:
            pieces.pop()
        if tag == "tr":
            pieces.append("\n")
        super().closed(tag)


@dataclass
class _Grid:
    """An open table. `covered` has, by column, how many more rows a cell from above takes."""

    row: list[_Text | None] | None = None
    covered: dict[int, int] = field(default_factory=dict)


class _Rows(_Page):
    """Reads each cell of a page's tables as a text. A place that another cell spans holds None."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.name = name
        self.rows: list[list[_Text | None]] = []
        self._grids: list[_Grid] = []

    def opened(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "table":
            self._grids.append(_Grid())
            self.current = None
        elif tag == "tr" and self._grids:
            self._new_row(self._grids[-1])
        elif tag in ("td", "th") and self._grids:
            self._new_cell(self._grids[-1], attributes)
        else:
            super().opened(tag, attributes)

    def closed(self, tag: str) -> None:
        if tag not in ("table", "tr", "td", "th"):
            super().closed(tag)
            return
        self.current = None
        if tag == "tr" and self._grids:
            self._grids[-1].row = None
        if tag == "table" and self._grids:
            self._grids.pop()

    def _new_row(self, grid: _Grid) -> list[_Text | None]:
        grid.covered = {column: rows - 1 for column, rows in grid.covered.items() if rows > 1}
        grid.row = []
        self.rows.append(grid.row)
        return grid.row

    def _new_cell(self, grid: _Grid, attributes: dict[str, str]) -> None:
        row = self._new_row(grid) if grid.row is None else grid.row
        while len(row) in grid.covered:
            row.append(None)
        across = _whole(attributes.get("colspan", ""))
        down = _whole(attributes.get("rowspan", ""))
        if down > 1:
            grid.covered |= dict.fromkeys(range(len(row), len(row) + across), down)
        self.current = _Text()
        row += [self.current, *[None] * (across - 1)]
        check_size(self.name, len(self.rows), len(row))
