"""Optional working on the pages of an exam and of practice."""

import re

import pytest

from infoexam.web.app import practice_app
from tests.support.checkpoints import EXAM, GUESSED, RIGHT, SLIPPED
from tests.support.serving import exam_folder, in_thread, words

OUT_OF_NOTHING = re.compile(r"/ 0\b(?!\.)|of 0\b(?!\.)|\[0\]")


@pytest.fixture
def exam(serve, tmp_path):
    served = serve(exam_folder(tmp_path, EXAM))
    served.press("open")
    return served


def test_blank_working_is_not_counted_as_unanswered(exam):
    tab = exam.tab()
    tab.save(RIGHT)
    page = words(tab.press("submit"))
    assert "Answered 2 of 2 parts" in page and "Quotient (optional working)" in page


def test_no_page_shows_working_as_marks(exam):
    exam.tab().save(SLIPPED)
    exam.tab("S002").save(GUESSED | {"1.quotient": "see overleaf"})
    exam.press("close", "release-marks")
    pages = exam.client.get(f"{exam.link()}/marks"), exam.get("/student", id="S001"), exam.get("/review")
    for page in map(words, pages):
        assert "Quotient (optional working)" in page and not OUT_OF_NOTHING.search(page)
    assert "3 / 4" in words(pages[0]) and "What was meant" in words(pages[2])


@pytest.mark.parametrize(("answers", "total"), [(SLIPPED, "4 / 5"), (RIGHT | {"1.quotient": "11"}, "5 / 5")])
def test_practice_uses_the_working_and_never_shows_it_as_lost_marks(answers, total):
    form = {"given.generator": "10011", "given.message": "1101011011", "action": "check"}
    form |= {name.removeprefix("1."): text for name, text in answers.items()}
    with in_thread(practice_app()) as client:
        page = client.post("/practice/crc", data=form)
    assert f"You have {total}" in words(page) and not OUT_OF_NOTHING.search(words(page))
    assert "verdict bad" not in page.text
