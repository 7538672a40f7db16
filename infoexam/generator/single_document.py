"""Writes one document to the file that a user named. It is for handing out, so it is not private."""

from pathlib import Path

from infoexam.document.model import Document
from infoexam.document.output import Engine, require_engine, to_html, to_pdf, to_tex
from infoexam.errors import InputError
from infoexam.files.output.staging import write_file


def engine_named(name: str) -> Engine:
    """The engine that a user named, once it is known to be installed."""
    if name not in ("typst", "latex"):
        raise InputError(f'engine must be typst or latex, not "{name}"')
    engine: Engine = "latex" if name == "latex" else "typst"
    require_engine(engine)
    return engine


def save_document(document: Document, path: Path, engine: str = "typst") -> None:
    """Write a document as PDF, LaTeX or HTML, whichever the file's name ends in."""
    match path.suffix.lower():
        case ".pdf":
            data = to_pdf(document, engine_named(engine))
        case ".tex":
            data = to_tex(document).encode()
        case ".html":
            data = to_html(document).encode()
        case _:
            raise InputError(f"{path}: the name must end in .pdf, .tex or .html")
    write_file(path, data, private=False)
