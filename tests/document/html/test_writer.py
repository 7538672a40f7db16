import html
import re

from infoexam.document.html.writer import fragment
from infoexam.document.output import to_html
from tests.support.specimen import HOSTILE, figure, specimen


def test_the_page_is_self_contained_and_keeps_markup_as_text():
    page = to_html(specimen())
    assert not re.search(r'<(b|d|script|link|foreignObject)\b|src="(?!data:)|\x00|\x1b', page)
    assert page.count(html.escape(HOSTILE)) == 3


def test_a_picture_takes_the_place_of_svg():
    assert "<svg" in fragment((figure(),))
    replaced = fragment((figure(),), lambda drawing: f"<img width={drawing.width}>")
    assert "<img width=90>" in replaced and "<svg" not in replaced
