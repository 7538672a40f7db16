"""A document as a PDF, as LaTeX source or as a web page. Each writer is imported only when it is needed."""

from typing import Literal

from infoexam.document.drawing import Drawing
from infoexam.document.model import Document
from infoexam.errors import InputError, suggestion

Engine = Literal["typst", "latex"]


def require_engine(engine: Engine) -> None:
    """Refuse, saying what to install, if the engine cannot run on this machine."""
    if engine == "latex":
        from infoexam.document.latex.engine import require_tex

        require_tex()
    elif engine != "typst":
        raise InputError(f'no engine "{engine}"; {suggestion(engine, ("typst", "latex"))}')


def to_pdf(document: Document, engine: Engine = "typst") -> bytes:
    """Typeset a document, with the built-in Typst or with the TeX that is installed on this machine."""
    require_engine(engine)
    if engine == "latex":
        from infoexam.document.latex.engine import compile_document

        return compile_document(document)
    from infoexam.document.typst.engine import typeset
    from infoexam.document.typst.writer import typst_source

    return typeset(typst_source(document))


def to_tex(document: Document) -> str:
    """Write a document as source for pdflatex or lualatex. It compiles with or without its `tex_files`."""
    from infoexam.document.latex.writer import latex_source

    return latex_source(document)


def tex_files(document: Document) -> dict[str, bytes]:
    """The pictures to put beside the .tex file, by name. Equal pictures have equal names."""
    from infoexam.document.latex.writer import picture_files

    return picture_files(document)


def to_html(document: Document) -> str:
    """Write a document as one web page that needs no other file."""
    from infoexam.document.html.writer import page

    return page(document)


def to_png(drawing: Drawing, dpi: float = 150) -> bytes:
    """Render a drawing alone as a PNG, for places that cannot show SVG."""
    from infoexam.document.typst.engine import typeset
    from infoexam.document.typst.writer import typst_picture

    return typeset(typst_picture(drawing), dpi)
