import sqlite3
from contextlib import closing

import pytest

from infoexam.store.database import STORE_FILE
from tests.support.serving import exam_folder, words

pytestmark = pytest.mark.slow

QUESTION = "Huffman"


def after(serve, tmp_path, steps):
    exam = serve(exam_folder(tmp_path))
    for step in steps.split():
        if step.endswith("extra-time"):
            exam.change("S001", action=step)
        else:
            exam.press(step)
    return exam


def all_replies(exam, student):
    link, tab = exam.link(student), exam.tab(student)
    pages = [exam.client.get(link + page) for page in ("", "/marks", "/solutions")]
    posts = [tab.press(action, **{"1.entropy": "1"}) for action in ("save", "submit", "take-back")]
    return " ".join(reply.text for reply in (*pages, tab.save({"2.code": "0"}), *posts))


@pytest.mark.parametrize(
    ("steps", "may_write"),
    [
        ("extra-time", False),
        ("extra-time release-solutions release-marks", False),
        ("extra-time open", True),
        ("extra-time open close", True),
        ("extra-time open close release-solutions release-marks", True),
        ("extra-time open close end-extra-time", False),
        ("extra-time end-extra-time open close", False),
        ("extra-time close", False),
        ("extra-time close close", False),
        ("extra-time close open close", True),
        ("extra-time close extra-time", True),
        ("open extra-time close close", True),
        ("open close extra-time", True),
        ("close extra-time", True),
    ],
)
def test_extra_time_shows_the_paper_only_once_the_exam_has_been_held(serve, tmp_path, steps, may_write):
    exam = after(serve, tmp_path, steps)
    assert exam.tab().save({"1.entropy": "1.5"}).is_success == may_write
    seen = all_replies(exam, "S001")
    assert (QUESTION in seen) == may_write and "Step 1" not in seen
    assert (QUESTION in all_replies(exam, "S002")) == steps.endswith("open")


def test_extra_time_that_never_began_holds_back_no_marks(serve, tmp_path):
    exam = after(serve, tmp_path, "extra-time close release-marks release-solutions")
    for student in "S001", "S002":
        assert "Step 1" in exam.client.get(f"{exam.link(student)}/solutions").text
    assert exam.tab().save({"1.entropy": "1"}).status_code == 409
    assert "held back" not in words(exam.get()) and "Extra time, not begun" in words(exam.get())


def test_a_paper_that_an_earlier_release_showed_too_soon_is_hidden_again(serve, tmp_path):
    exam = after(serve, tmp_path, "open extra-time")
    exam.tab().press("submit", **{"1.entropy": "1.5"})
    with closing(sqlite3.connect(exam.folder / STORE_FILE)) as connection, connection:
        connection.execute("UPDATE exam SET phase = 'waiting'")
    assert QUESTION not in all_replies(exam, "S001")
    exam.press("close")
    assert exam.tab().press("take-back").status_code == 409
    exam.press("open")
    assert 'value="1.5"' in exam.client.get(exam.link()).text
