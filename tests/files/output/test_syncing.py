import errno
import os

import pytest

from infoexam.errors import MachineError
from infoexam.files.output.staging import Staging, write_file

fcntl = pytest.importorskip("fcntl")
FULL_SYNC = 51


def staged(folder):
    with Staging(folder) as staging:
        staging.write("key.json", b"new")
        for number in range(50):
            staging.write(f"papers/{number}.pdf", b"new")


@pytest.fixture
def events(monkeypatch):
    """Each sync and rename, with the file's number, as on a Mac."""
    events, replace = [], os.replace

    def renamed(source, target):
        events.append(("rename", source.stat().st_ino))
        replace(source, target)

    monkeypatch.setattr(os, "replace", renamed)
    monkeypatch.setattr(os, "fsync", lambda file: events.append(("plain", os.fstat(file).st_ino)))
    monkeypatch.setattr(fcntl, "F_FULLFSYNC", FULL_SYNC, raising=False)
    monkeypatch.setattr(fcntl, "fcntl", lambda file, call: events.append((call, os.fstat(file).st_ino)))
    return events


@pytest.mark.parametrize("write", [staged, lambda folder: write_file(folder / "key.json", b"new")])
def test_the_key_is_fully_synced_before_its_rename_and_its_folder_after(tmp_path, events, write):
    write(tmp_path)
    key = (tmp_path / "key.json").stat().st_ino
    moment = events.index(("rename", key))
    assert (FULL_SYNC, key) in events[:moment]
    assert (FULL_SYNC, tmp_path.stat().st_ino) in events[moment:]


def test_papers_are_synced_too_but_share_the_slow_syncs(tmp_path, events):
    staged(tmp_path)
    for paper in (path.stat().st_ino for path in tmp_path.glob("papers/*")):
        assert events.index(("plain", paper)) < events.index(("rename", paper))
    assert sum(kind == FULL_SYNC for kind, _ in events) < 10


def failing_sync(monkeypatch, code):
    def fail(file):
        raise OSError(code, os.strerror(code))

    monkeypatch.delattr(fcntl, "F_FULLFSYNC", raising=False)
    monkeypatch.setattr(os, "fsync", fail)


def test_a_disk_that_has_no_sync_is_still_written(tmp_path, monkeypatch):
    failing_sync(monkeypatch, errno.EINVAL)
    staged(tmp_path)
    assert (tmp_path / "key.json").read_bytes() == b"new"


def test_a_key_that_did_not_reach_the_disk_replaces_nothing(tmp_path, monkeypatch):
    write_file(tmp_path / "key.json", b"old")
    failing_sync(monkeypatch, errno.EIO)
    with pytest.raises(MachineError, match="Nothing was changed"):
        staged(tmp_path)
    assert (tmp_path / "key.json").read_bytes() == b"old"
