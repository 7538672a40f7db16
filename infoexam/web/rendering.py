"""Pages from Jinja2 templates, and the style sheet and script that go with them."""

import re
from collections.abc import Mapping
from datetime import datetime
from functools import cache
from hashlib import sha256
from pathlib import Path

import jinja2
from markupsafe import Markup
from starlette.responses import HTMLResponse, RedirectResponse

from infoexam.document.html import writer as html_writer
from infoexam.document.inline import Rich
from infoexam.document.model import Blocks
from infoexam.grading.total_notes import adjustment_name, rounding_note, signed, total_lines
from infoexam.templates.authoring.numerals import marks_text

_HERE = Path(__file__).parent
_WIDTH = re.compile(r'style="width:([0-9.]+)(%|mm)"')
_FORMULA_AND_STOP = re.compile(r"<math(?:(?!</math>).)*</math>[.,;:?)]+")
# For each unit of width, the name of its classes and the largest size that has one.
_UNITS = {"%": ("share", 100), "mm": ("mm", 220)}
_TITLES = {
    403: "Not allowed",
    404: "Nothing here",
    409: "Not now",
    413: "Too large",
    429: "Too many requests",
}


def blocks_html(blocks: Blocks) -> Markup:
    """A document's blocks as HTML for a page.

    The security policy allows no inline style, so widths become classes.
    """
    html = _FORMULA_AND_STOP.sub(r'<span class="unbroken">\g<0></span>', html_writer.fragment(blocks))
    return Markup(_WIDTH.sub(_width_class, html))


def _width_class(style: re.Match[str]) -> str:
    size, unit = style.groups()
    name, _ = _UNITS[unit]
    return f'class="{name}-{float(size):.0f}"'


def inline_html(content: Rich) -> Markup:
    """A line of text and formulas as HTML for a page."""
    return Markup(html_writer.inline(content))


def clock_time(seconds: float) -> str:
    """A Unix time as a date and time in the server's own zone."""
    moment = datetime.fromtimestamp(seconds).astimezone()
    return f"{moment.day} {moment:%b %Y, %H:%M:%S %Z}"


@cache
def static_files() -> dict[str, str]:
    """The text of each style sheet, script and picture, by its name."""
    files = {path.name: path.read_text(encoding="utf-8") for path in (_HERE / "static").glob("*.*")}
    widths = (
        f".{name}-{size}{{width:{size}{unit}}}"
        for unit, (name, most) in _UNITS.items()
        for size in range(1, most + 1)
    )
    files["site.css"] = html_writer.STYLE + files["site.css"] + "".join(widths)
    return files


@cache
def _static_address(name: str) -> str:
    return f"/static/{name}?v={sha256(static_files()[name].encode()).hexdigest()[:8]}"


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_HERE / "pages"),
        autoescape=True,
        auto_reload=False,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "adjustment_name": adjustment_name,
        "blocks": blocks_html,
        "inline": inline_html,
        "marks": marks_text,
        "rounding_note": rounding_note,
        "signed": signed,
        "total_lines": total_lines,
        "time": clock_time,
    }
    environment.globals["static"] = _static_address
    return environment


def page(name: str, status: int = 200, /, **variables: object) -> HTMLResponse:
    """The reply that shows ``pages/NAME.html``, filled in with the variables."""
    html = _environment().get_template(f"{name}.html").render(variables)
    # The name of a file on the disk need not be UTF-8.
    return HTMLResponse(html.encode(errors="replace"), status)


def refusal(status: int, message: str, headers: Mapping[str, str] | None = None) -> HTMLResponse:
    """The reply that tells someone why their request failed."""
    response = page("refusal", status, title=_TITLES.get(status, "That did not work"), message=message)
    response.headers.update(headers or {})
    return response


def go_to(address: str) -> RedirectResponse:
    """The reply that sends the browser to another page, so that a reload does not post a form again."""
    return RedirectResponse(address, 303)
