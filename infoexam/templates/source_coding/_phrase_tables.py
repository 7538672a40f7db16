"""The tables that show a Lempel-Ziv parse."""

from collections.abc import Sequence
from math import ceil

from infoexam.extension import CellLike, Mono, Table, cell, rich, table
from infoexam.templates._sources import sideways_tables
from infoexam.templates.source_coding._code_book import CodeBook

SHOWN_BITS = 32
SHOWN_ENTRIES = 12
TABLE_CHARACTERS = 77


def parsing_table(book: CodeBook) -> Table:
    """Show the parse, a phrase at a time.

    A long code book shows only its newest entries, and a long sequence only its next bits.
    """
    stored = list(book.stored)
    rest = book.sequence
    rows: list[list[CellLike]] = [["start", _entries(stored), _ahead(rest)]]
    for phrase in book.phrases:
        if phrase.bit:
            stored.append(phrase.text)
        rest = rest[len(phrase.text) :]
        rows.append([Mono(phrase.text), _entries(stored), _ahead(rest)])
    widths = (0.14, 0.49, 0.37) if len(book.sequence) > SHOWN_BITS else ()
    return table(["Phrase", "Stored", "Still to parse"], rows, align="cll", widths=widths)


def position_tables(book: CodeBook, with_blocks: bool) -> list[Table]:
    """Show a column for each entry, as in the notes, going on in further tables when the line is full."""
    heads = ["Position", "Phrase", "Stored part", "Pointer"]
    if with_blocks or book.is_text:
        heads.append(f"New {book.unit}")
    if with_blocks:
        heads.append("Block")
    columns: list[list[CellLike]] = [
        [position, Mono(bit), "", "", "", ""] for position, bit in enumerate(book.stored, 1)
    ]
    for position, phrase in enumerate(book.phrases, book.first_position):
        stem = phrase.text.removesuffix(phrase.bit)
        columns.append(
            [
                position if phrase.bit else "–",
                Mono(phrase.text),
                Mono(stem) if stem else "–",
                phrase.pointer,
                Mono(phrase.bit) if phrase.bit else "–",
                cell(Mono(book.block_of(phrase)), shaded=True),
            ]
        )
    widest = max(len(book.blocks[0]), *(len(phrase.text) for phrase in book.phrases))
    most_across = max(1, TABLE_CHARACTERS // (widest + 2))
    tables = ceil(len(columns) / most_across)
    return sideways_tables(heads, columns, across=ceil(len(columns) / tables))


def _entries(stored: Sequence[str]) -> CellLike:
    if len(stored) > SHOWN_ENTRIES:
        return rich("…, ", Mono(", ".join(stored[-3:])))
    return Mono(", ".join(stored)) if stored else "nothing"


def _ahead(rest: str) -> CellLike:
    if len(rest) > SHOWN_BITS:
        return rich(Mono(rest[: SHOWN_BITS - 4]), "…")
    return Mono(rest) if rest else "nothing"
