"""Tells whose paper a scanned page belongs to."""

from infoexam.exam.key import Key
from infoexam.sheets.page_code import short_hash


def papers_by_code(key: Key) -> dict[str, str]:
    """Each paper's id, by what its sheet's code calls it."""
    return {short_hash(paper.sheet_id): paper.id for paper in key.papers.values()}
