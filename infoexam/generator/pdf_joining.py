"""Joins PDFs into one."""

from collections.abc import Sequence
from pathlib import Path
from typing import BinaryIO

from infoexam.errors import InputError


def join_pdfs(sources: Sequence[Path], output: BinaryIO, *, duplex: bool, loose: Sequence[int]) -> None:
    """Write the sources one after another. With `duplex`, blank pages start each on a fresh sheet of paper.

    They do the same for the last `loose` pages of each, which are handed in by themselves.
    """
    import pypdfium2

    with pypdfium2.PdfDocument.new() as joined:
        for path, loose_pages in zip(sources, loose, strict=True):
            try:
                source = pypdfium2.PdfDocument(path.read_bytes())
            except pypdfium2.PdfiumError:
                raise InputError(f"{path} is damaged; delete it and build again") from None
            with source:
                joined.import_pages(source)
                bound_pages = len(source) - loose_pages
                if duplex and bound_pages % 2:
                    joined.new_page(*source.get_page_size(0), index=len(joined) - loose_pages).close()
                if duplex and loose_pages % 2:
                    joined.new_page(*source.get_page_size(0), index=len(joined)).close()
        joined.save(output)
