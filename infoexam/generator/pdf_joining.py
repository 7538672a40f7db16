"""Joins PDFs into one."""

from collections.abc import Sequence
from pathlib import Path
from typing import BinaryIO

from infoexam.errors import InputError


def join_pdfs(sources: Sequence[Path], output: BinaryIO, *, duplex: bool, loose: Sequence[int]) -> None:
    """With `duplex`, blank pages make each source start on a fresh sheet of paper.

    So do the last `loose` pages of each, which are handed in by themselves.
    """
    import pypdfium2

    with pypdfium2.PdfDocument.new() as joined:
        for path, apart in zip(sources, loose, strict=True):
            try:
                source = pypdfium2.PdfDocument(path.read_bytes())
            except pypdfium2.PdfiumError:
                raise InputError(f"{path} is damaged; delete it and build again") from None
            with source:
                joined.import_pages(source)
                for length, after in (len(source) - apart, apart), (apart, 0):
                    if duplex and length % 2:
                        joined.new_page(*source.get_page_size(0), index=len(joined) - after).close()
        joined.save(output)
