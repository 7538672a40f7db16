import io

from rich.console import Console

from infoexam.document.terminal import show
from tests.support.specimen import HOSTILE, specimen


def test_every_block_is_shown_as_readable_text():
    screen = io.StringIO()
    show(specimen().blocks, Console(file=screen, width=100, force_terminal=False))
    text = screen.getvalue()
    assert all(part in text for part in (HOSTILE, "η = 95.2%", "[Figure: One state]", "r2c29", "x⁴⁰"))
    assert "\\frac" not in text and "\x1b" not in text
