import sys

import pytest

from infoexam.exam.key import read_key
from infoexam.store.web_store import WebStore
from tests.support.serving import exam_folder

pytestmark = [
    pytest.mark.skipif(sys.platform == "win32", reason="has no such modes"),
    pytest.mark.usefixtures("open_umask"),
]


def open_to_others(folder):
    return [
        path.name
        for path in folder.rglob("*")
        if path.is_file() and path.stat().st_size and path.stat().st_mode & 0o077
    ]


def test_whatever_the_server_writes_is_private(serve, tmp_path):
    exam = serve(exam_folder(tmp_path))
    exam.press("open")
    exam.tab().save({"1.entropy": "1"})
    files = [("files", (f"{id}.csv", f"id,1.entropy\n{id},1\n".encode())) for id in ("S002", "S003")]
    exam.client.post(f"{exam.home}/upload", files=files)
    exam.client.post(f"{exam.home}/remove", data={"name": "uploads/S002.csv"})
    exam.change("S001", question="1", marks="1")
    exam.client.post(f"{exam.home}/results")
    written = {"web.sqlite-wal", "web.sqlite-shm", "S002.csv", "S003.csv", "overrides.csv", "S001.pdf"}
    assert written <= {path.name for path in exam.folder.rglob("*")}
    assert open_to_others(exam.folder) == []


def test_what_an_earlier_release_or_a_copy_left_open_is_closed_when_the_server_starts(serve, tmp_path):
    folder = exam_folder(tmp_path)
    killed = WebStore(folder, read_key(folder).code)
    for name in (
        "scans/a.pdf",
        "uploads/a.csv",
        "removed/b.csv",
        "readings/a.png",
        "results/grades.csv",
        "overrides.csv",
    ):
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(b"secret")
    for path in folder.glob("web.sqlite*"):
        path.chmod(0o644)
    assert len(open_to_others(folder)) == 10
    serve(folder)
    assert open_to_others(folder) == []
    killed.close()
