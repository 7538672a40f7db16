"""Joins PDFs into one."""

from collections.abc import Sequence
from pathlib import Path

from infoexam.errors import InputError


def join_pdfs(sources: Sequence[Path], target: Path, *, duplex: bool) -> None:
    """With `duplex`, a blank page follows a source of odd length, so that each starts on a fresh sheet."""
    import pypdfium2

    with pypdfium2.PdfDocument.new() as joined:
        for path in sources:
            try:
                source = pypdfium2.PdfDocument(path.read_bytes())
            except pypdfium2.PdfiumError:
                raise InputError(f"{path} is damaged; delete it and build again") from None
            with source:
                joined.import_pages(source)
                if duplex and len(source) % 2:
                    joined.new_page(*source.get_page_size(0)).close()
        with target.open("wb") as output:
            joined.save(output)
