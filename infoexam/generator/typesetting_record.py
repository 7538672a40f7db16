"""What the last build typeset, so that the next one can leave alone whatever has not changed."""

import json
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

STORE = ".typeset"
RECORD_FILE = f"{STORE}/record.json"
# Small enough to keep memory flat and every worker busy, large enough to leave few half-empty pages.
KEY_BATCH = 20


class Sheet(NamedTuple):
    """The answer sheet that ends a paper: the hash of its layout, and how many pages it has."""

    layout: str
    pages: int


@dataclass
class Record:
    """The content of ``.typeset/record.json``. Files are named by their paths in the exam folder."""

    stamps: dict[str, str] = field(default_factory=dict)
    """For each file, a digest of all that it was made from."""
    batches: list[list[str]] = field(default_factory=list)
    """The ids of the papers whose answers are in each piece of ``key.pdf``."""
    sheets: dict[str, Sheet] = field(default_factory=dict)
    """For each paper's file, its answer sheet if it has one."""

    def forget_lost_sheets(self, layouts: Collection[str]) -> None:
        """Have a paper typeset again if its sheet's layout is not among those that are stored."""
        for name, sheet in list(self.sheets.items()):
            if sheet.layout not in layouts:
                del self.sheets[name]
                self.stamps.pop(name, None)

    def batch(self, paper_ids: Sequence[str]) -> None:
        """Put each paper in a batch. Late ones get their own, so that nobody else's pages change."""
        listed = [paper for batch in self.batches for paper in batch]
        known = set(listed)
        if len(known) < len(listed) or not known <= set(paper_ids):
            self.batches, known = [], set()
        late = [paper for paper in paper_ids if paper not in known]
        self.batches += [late[start : start + KEY_BATCH] for start in range(0, len(late), KEY_BATCH)]

    def to_bytes(self) -> bytes:
        return json.dumps({"stamps": self.stamps, "batches": self.batches, "sheets": self.sheets}).encode()


def read_record(folder: Path) -> Record:
    """The folder's record. One that is missing or damaged is empty, so everything is typeset again."""
    try:
        stored = json.loads((folder / RECORD_FILE).read_bytes())
        record = Record(dict(stored["stamps"]), [list(map(str, batch)) for batch in stored["batches"]])
        for name, (layout, pages) in dict(stored["sheets"]).items():
            record.sheets[name] = Sheet(str(layout), int(pages))
    except (OSError, ValueError, KeyError, TypeError):
        return Record()
    return record
