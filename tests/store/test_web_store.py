import sqlite3
import sys
import threading
from contextlib import closing

import httpx
import pytest

from infoexam.exam.key import KEY_FILE, read_key
from infoexam.store.database import STORE_FILE
from infoexam.store.submissions import OTHER_DATA, web_submissions
from infoexam.store.web_store import WebStore
from tests.support.exams import SHORT
from tests.support.serving import Tab, client_for, exam_folder, links_in, running

pytestmark = pytest.mark.slow


def test_every_acknowledged_answer_outlives_a_killed_server(tmp_path):
    folder, acknowledged, enough = exam_folder(tmp_path, count=8), {}, threading.Semaphore(0)

    def keep_typing(student, tab):
        with pytest.raises(httpx.TransportError):
            for number in range(1, 150):
                tab.save({"1.entropy": str(number)}).raise_for_status()
                acknowledged[student] = number
                if number == 5:
                    enough.release()

    with running(folder) as first, client_for(first.address) as client:
        client.post(first.home, data={"action": "open"})
        links = links_in(client.get(f"{first.home}/links.csv").text)
        typists = [
            threading.Thread(target=keep_typing, args=(s, Tab(client, link))) for s, link in links.items()
        ]
        for typist in typists:
            typist.start()
        assert all(enough.acquire(timeout=60) for _ in typists)
        first.process.kill()
        for typist in typists:
            typist.join()
    with running(folder, first.port) as second, client_for(second.address) as client:
        assert second.home == first.home and len(acknowledged) == 8
        for student, number in acknowledged.items():
            page = client.get(links[student]).text
            # The save that was under way may have been kept too.
            assert f'value="{number}"' in page or f'value="{number + 1}"' in page


def newer(path):
    with closing(sqlite3.connect(path)) as connection:
        connection.execute("PRAGMA user_version = 2")


def foreign(path):
    path.unlink()
    with closing(sqlite3.connect(path)) as connection:
        connection.execute("CREATE TABLE other (x)")


@pytest.mark.parametrize(
    ("spoil", "said"),
    [
        (newer, "has format 2, from a newer infoexam"),
        (foreign, "is damaged"),
        (lambda path: path.write_bytes(b"not a database" * 100), "is damaged"),
        (lambda path: path.write_bytes(path.read_bytes()[:9000]), "is damaged"),
    ],
)
@pytest.mark.parametrize("command", [("serve", "--port", 0), ("grade",)])
def test_a_newer_or_damaged_store_is_refused_by_name_and_left_alone(tmp_path, run, spoil, said, command):
    folder = exam_folder(tmp_path)
    WebStore(folder, read_key(folder).code).close()
    spoil(folder / STORE_FILE)
    before = (folder / STORE_FILE).read_bytes()
    code, _, error = run(*command, folder)
    assert code == 2 and f"{STORE_FILE} {said}" in error
    assert (folder / STORE_FILE).read_bytes() == before


def test_another_exams_store_is_refused(exam, tmp_path, run):
    (exam.folder / KEY_FILE).unlink()
    exam_folder(tmp_path, SHORT.replace("a secret", "another"))
    assert "another exam" in run("grade", exam.folder)[2]
    assert "another exam" in exam.get().text


def test_answers_to_papers_that_were_drawn_again_go_to_review(exam, tmp_path):
    exam.tab().save({"1.entropy": "1", "2.entropy": "2"})
    exam.tab("S003").save({"1.entropy": "1"})
    (exam.folder / KEY_FILE).unlink()
    exam_folder(tmp_path, SHORT.replace("marks: 5,", "marks: 5, difficulty: hard,"), count=2)
    collected = web_submissions(exam.folder, read_key(exam.folder))
    assert [answer.doubt for answer in collected.submissions[0].answers.values()] == [OTHER_DATA, ""]
    assert any(
        "S003" in notice.message and "not on the roster" in notice.message for notice in collected.notices
    )


@pytest.mark.skipif(sys.platform == "win32", reason="an open file cannot be deleted")
def test_no_answer_is_acknowledged_once_the_store_is_deleted(exam):
    tab = exam.tab()
    (exam.folder / STORE_FILE).unlink()
    assert tab.save({"1.entropy": "1"}).status_code == 503
