"""The way in: `read_submissions` for each source, then `merge` for them all."""

from pathlib import Path

from infoexam.grading.submissions.answer_table import table_entries
from infoexam.grading.submissions.collector import Collector
from infoexam.grading.submissions.folder import folder_entries
from infoexam.grading.submissions.merging import merge
from infoexam.grading.submissions.model import Collected, Expected, doubt_cell

__all__ = ["doubt_cell", "merge", "read_submissions"]


def read_submissions(path: Path | str, expected: Expected) -> Collected:
    """A submission for each row of a table, or file of a folder, that has an answer and a known student.

    A student may appear more than once, until `merge`.
    """
    path = Path(path)
    collector = Collector(expected)
    read_entries = folder_entries if path.is_dir() else table_entries
    for entry in read_entries(path, collector):
        collector.add(entry)
    return Collected(tuple(collector.submissions), tuple(collector.notices))
