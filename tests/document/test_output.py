import io
import re
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pypdfium2 as pdfium
import pytest
from PIL import Image

from infoexam.document import model as m
from infoexam.document.fonts import font_warnings
from infoexam.document.inline import Math, Mono, rich
from infoexam.document.latex.engine import compile_tex
from infoexam.document.output import require_engine, tex_files, to_pdf, to_png, to_tex
from infoexam.document.typst.engine import typeset
from infoexam.errors import InputError
from tests.support import specimen
from tests.support.inspection import page_faults
from tests.support.pages import tex_faults, typesetting_faults
from tests.support.specimen import HOSTILE, paragraph

engines = pytest.mark.parametrize("engine", ["typst", pytest.param("latex", marks=pytest.mark.tex)])
NO_FONT = "\U0010fff0"


def pages(pdf):
    return [re.sub(r"\s", "", page.get_textpage().get_text_range()) for page in pdfium.PdfDocument(pdf)]


@pytest.mark.slow
@engines
def test_extreme_blocks_stay_on_the_page_and_lose_nothing(engine):
    pdf = to_pdf(m.Document("", specimen.extreme(), "W" * 300), engine)
    assert page_faults(pdf) == []
    texts = pages(pdf)
    assert all("".join(texts).count(f"Line{n}.") == 2 for n in range(60))
    assert all(f"r{row}c15" in "".join(texts) for row in range(70))
    assert all("Head0" in text for text in texts if re.search(r"r\d+c0", text))


@engines
def test_every_command_and_ordinary_block_is_typeset(engine):
    commands = tuple(paragraph(Math(latex)) for latex in specimen.every_command())
    assert typesetting_faults(m.Document("", specimen.ordinary() + commands, paper="letter"), engine) == []


@engines
def test_markup_is_printed_as_text(engine):
    blocks = (m.Heading(rich(HOSTILE), 3), paragraph(Mono(HOSTILE)), specimen.table([[HOSTILE]], header=0))
    assert pages(to_pdf(m.Document(HOSTILE, blocks, HOSTILE), engine))[0].count(HOSTILE.replace(" ", "")) == 4


@engines
def test_a_character_without_a_font_is_not_fatal(engine):
    assert "after" in pages(to_pdf(m.Document("", (paragraph(NO_FONT, " after"),)), engine))[0]


@pytest.mark.tex
def test_sheets_land_in_the_same_place_in_both_engines():
    document = m.Document("", (paragraph("Paper"),), sheets=(specimen.sheet(3, 5),))
    inks = []
    for engine in ("typst", "latex"):
        pdf = to_pdf(document, engine)
        assert pages(pdf)[0] == "PaperPage1of2"
        ink = np.asarray(pdfium.PdfDocument(pdf)[1].render(scale=254 / 72).to_pil().convert("L")) < 100
        rows, columns = np.nonzero(ink)
        edges = (columns.min(), rows.min(), columns.max() + 1, rows.max() + 1)
        assert edges == pytest.approx((80, 80, 2020, 2890), abs=1)  # Tenths of a millimetre.
        inks.append(np.argwhere(ink[200:400, 150:500]).mean(axis=0))
    assert inks[0] == pytest.approx(inks[1], abs=1.5)


@pytest.mark.tex
@pytest.mark.parametrize("program", ["pdflatex", "lualatex"])
def test_the_source_compiles_without_its_pictures_or_optional_packages(program):
    document = m.Document("", (*specimen.ordinary(), paragraph("प्रिया")))
    assert len(tex_files(document)) == 1
    source = to_tex(document).replace("lmodern.sty", "absent.sty").replace("luaotfload.sty", "absent.sty")
    pdf = compile_tex(source, {}, program, 1)
    assert "CollegeofEngineering" in pages(pdf)[0]


def test_threads_get_the_same_bytes():
    document = m.Document("", specimen.ordinary())
    with ThreadPoolExecutor(4) as pool:
        assert len(set(pool.map(to_pdf, [document] * 8))) == 1


def test_a_png_has_the_drawing_s_size():
    assert Image.open(io.BytesIO(to_png(specimen.figure().drawing, 254))).size == (910, 330)


def test_a_missing_tex_says_what_to_do(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(InputError, match="drop --engine latex"):
        require_engine("latex")


def test_only_characters_without_a_font_are_warned_of():
    assert font_warnings(["plain", "Łukasz η ≤"]) == []
    assert "U+10FFF0" in font_warnings([NO_FONT])[0]


@pytest.mark.parametrize(
    ("body", "fault"),
    [
        ("W" * 90, "text is .* right margin"),
        ("#line(length: 110%)", "line .* right margin"),
        ("#place(bottom, dy: 8mm)[low]", "bottom margin"),
        (NO_FONT, "glyph is missing"),
    ],
)
def test_faults_from_typst_are_found(body, fault):
    assert re.search(fault, str(page_faults(typeset(f"#set page(margin: 18mm)\nPage 1 of 1\n\n{body}"))))


@pytest.mark.tex
@pytest.mark.parametrize(
    ("body", "fault"),
    [
        (rf"\mbox{{{'W' * 48}}}", "text is .* right margin"),
        (r"\hspace*{-9mm}\rule{5mm}{1mm}", "line .* left margin"),
        (r"\font\old=cmr10 \old\char200", "Missing character"),
    ],
)
def test_faults_from_latex_are_found(body, fault):
    source = to_tex(m.Document("", (paragraph("BODY"),))).replace("BODY", body)
    assert re.search(fault, str(tex_faults(source)))
