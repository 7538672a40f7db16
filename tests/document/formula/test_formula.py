import unicodedata
from contextlib import suppress
from xml.etree import ElementTree

import pypdfium2
import pytest
from hypothesis import given
from hypothesis import strategies as st

from infoexam.document.formula import symbols
from infoexam.document.formula.breaking import check_formula
from infoexam.document.html.text import mathml
from infoexam.document.inline import Math
from infoexam.document.model import Document
from infoexam.document.output import to_html, to_pdf
from infoexam.document.plain import plain_text
from infoexam.errors import InputError
from tests.support.specimen import FORMULAS, every_command, paragraph

TOKENS = [*"x1.,;'_^{}()[]|/-= ", r"\frac", r"\sqrt", r"\text{a}", r"\,", r"\log", r"\left(", r"\right)"]


@pytest.mark.parametrize(
    ("latex", "cause"),
    [
        (r"\input{x}", r"\\input"),
        (r"\text{\input{x}}", r"\\input"),
        ("^^5cinput", "lacks an argument"),
        ('#read("a")', "# is not supported"),
        (r"\begin{matrix}", r"\\begin"),
        (r"\frac{1}{2", "unbalanced"),
        ("x}", "unbalanced"),
        (r"\left( x", "unbalanced"),
        ("x^2^3", "second"),
        ("{" * 500, "deep"),
    ],
)
def test_a_formula_outside_the_subset_is_refused_with_its_cause(latex, cause):
    with pytest.raises(InputError, match=cause):
        check_formula(latex)


@pytest.mark.parametrize(
    ("latex", "text"),
    [
        (r"\frac{a+b}{2c}", "(a + b)/(2c)"),
        (r"\frac{1}{2} \log_2 8", "(1/2) log₂ 8"),
        (r"d_{\min} \ge -3", "dₘᵢₙ ≥ −3"),
        (r"P(y \mid x) = 5\%", "P(y ∣ x) = 5%"),
    ],
)
def test_plain_text_keeps_a_formula_s_meaning(latex, text):
    assert plain_text((Math(latex),)) == text


def test_every_command_has_well_formed_mathml_and_plain_text():
    for latex in (*every_command(), *FORMULAS):
        for element in mathml(latex).split("<wbr>"):
            assert "\\" not in "".join(ElementTree.fromstring(element).itertext()), latex
        assert "\\" not in plain_text((Math(latex),))


@given(st.lists(st.lists(st.sampled_from(TOKENS), max_size=7).map("".join), min_size=20, max_size=20))
def test_whatever_passes_the_check_can_be_written(candidates):
    accepted = []
    for latex in candidates:
        with suppress(InputError):
            check_formula(latex)
            accepted.append(Math(latex))
            mathml(latex)
    assert "\\" not in plain_text(tuple(accepted))
    assert to_pdf(Document("", (paragraph(*accepted),))).startswith(b"%PDF")


# Code in Typst's markup, in its strings, in TeX and in HTML. Run, none of it would still show.
CODE = r'\text{] \#str(6*7) [ ") \$ ^^41 <b>}'


def with_code_in_every_command():
    arguments = [name + f"{{{CODE}}}" * count for name, count in sorted(symbols.ARGUMENTS.items())]
    words = [CODE.replace(r"\text", name) for name in sorted(symbols.WORDS)]
    others = [rf"\sqrt[{CODE}]{{x}}", f"x_{CODE}", f"x^{CODE}", rf"\left( {CODE} \right)", f"{{{CODE}}}"]
    return [*arguments, *words, *others]


@pytest.mark.parametrize("engine", ["typst", pytest.param("latex", marks=pytest.mark.tex)])
def test_text_stays_text_inside_every_command(engine):
    formulas = with_code_in_every_command()
    document = Document("", tuple(paragraph(Math(latex)) for latex in formulas))
    with pypdfium2.PdfDocument(to_pdf(document, engine)) as pdf:
        text = unicodedata.normalize("NFKC", "".join(page.get_textpage().get_text_range() for page in pdf))
    assert text.count("(6*7)") == "".join(formulas).count("(6*7)") and "42" not in text
    html = to_html(document)
    assert "<b>" not in html and html.count("&lt;b&gt;") == "".join(formulas).count("<b>")
