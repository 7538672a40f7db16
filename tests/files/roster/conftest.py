import pytest

from infoexam.files.roster.reader import read_roster


@pytest.fixture
def read(tmp_path):
    """Reads a class list from its text."""

    def read(text):
        (tmp_path / "r.csv").write_text(text, encoding="utf-8")
        return read_roster(tmp_path / "r.csv")

    return read
