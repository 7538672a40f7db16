"""Characters that no file takes, by every way in."""

import json
import os
import re
import sys
from urllib.parse import quote_from_bytes

import openpyxl
import pytest

import infoexam
from infoexam.store.submissions import question_digests
from infoexam.store.web_store import Edit, WebStore, digest
from infoexam.web.app import practice_app
from tests.support.exams import pdf_text, perfect, read_rows
from tests.support.serving import in_thread, words

pytestmark = pytest.mark.slow

ODD = ["\ud800", "\udfff\ud83d", "\x00", "\x1b\x7f\x85", "\uffff\ufffe", "\u202e\u2028"]
FORM = {"Content-Type": "application/x-www-form-urlencoded"}


def escaped(text):
    return quote_from_bytes(text.encode("utf-8", "surrogatepass"))


def encoded(fields):
    return "&".join(f"{escaped(name)}={escaped(text)}" for name, text in fields.items())


def spoiled(fields):
    """The fields, with the odd characters in each name and each value in turn."""
    odd = "".join(ODD)
    for name, text in fields.items():
        yield fields | {name: f"{text}{odd}1"}
        yield fields | {name + odd: text}


def save(exam, link, answers, tab="a", turn=1):
    body = json.dumps({"tab": tab, "turn": turn, "answers": answers})
    return exam.client.post(f"{link}/answers", content=body, headers={"Content-Type": "application/json"})


def check_results(exam):
    """Every page and file can still be made, and the sound answer has its marks."""
    exam.press("close", "release-marks", "release-solutions")
    pages = [exam.link() + page for page in ("", "/marks", "/solutions")]
    pages += [exam.home + page for page in ("", "/review", "/results", "/student?id=S001")]
    assert all(exam.client.get(page).is_success for page in pages)
    assert infoexam.grade(exam.folder).totals["S001"] == 10
    results = exam.folder / "results"
    assert read_rows(results / "review.csv")[0]["id"] == "S001"
    assert openpyxl.load_workbook(results / "grades.xlsx").worksheets
    assert "Student 1" in pdf_text(results / "feedback" / "S001.pdf")
    assert infoexam.grade(exam.folder, feedback=False).totals["S001"] == 10, "review.csv is read back"


def test_a_broken_character_is_saved_as_a_stand_in_beside_the_other_answers(exam):
    answers = {
        name: {"seen": digest(""), "boxes": [text]} for name, text in perfect(exam.key, "S001", "2").items()
    }
    answers["1.entropy"] = {"seen": digest(""), "boxes": ["1\ud8005\x00 é 😀"]}
    reply = save(exam, exam.link(), answers).json()["answers"]["1.entropy"]
    assert (reply["boxes"], reply["refused"], reply["doubtful"]) == (["1\ufffd5\ufffd é 😀"], "", True)
    exam.tab().press("submit")
    check_results(exam)


def test_controls_that_an_earlier_release_stored_do_not_stop_the_results(exam):
    exam.tab().save(perfect(exam.key, "S001", "2"))
    data = question_digests(exam.key, exam.key.papers["S001"])["1.entropy"]
    store = WebStore(exam.folder, exam.key.code)
    store.save("S001", {"1.entropy": Edit("x".join(ODD[2:]), digest(""), data)})
    store.close()
    check_results(exam)


def test_no_field_of_a_save_can_fault_the_server(exam):
    link, usual = exam.link(), {"tab": "a", "name": "1.entropy", "seen": "", "box": "1"}
    for turn, each in enumerate(spoiled(usual)):
        answers = {each["name"]: {"seen": each["seen"], "boxes": [each["box"]]}}
        assert save(exam, link, answers, each["tab"], turn).status_code == 200


def test_no_form_or_address_can_fault_the_server(exam):
    decision = {"id": "S001", "question": "1", "part": "entropy", "marks": "0", "answer": "x", "comment": "c"}
    forms = {
        exam.link(): {"action": "save", "1.entropy": "1", "seen:1.entropy": digest("")},
        exam.home: {"action": "open"},
        f"{exam.home}/review": decision,
        f"{exam.home}/student?id=S001": decision,
        f"{exam.home}/remove": {"name": "a"},
    }
    replies = [
        exam.client.post(path, content=encoded(fields), headers=FORM)
        for path, usual in forms.items()
        for fields in spoiled(usual)
    ]
    ends = ["", "/review?start=", "/student?id=", "/crop?name=", "/links?address=", "/results/"]
    paths = ["/", "/static/", "/s/", *(exam.home + end for end in ends)]
    replies += [exam.client.get(path + escaped(odd)) for path in paths for odd in ODD]
    assert max(reply.status_code for reply in replies) < 500


def test_a_comment_with_odd_characters_reaches_the_feedback(exam):
    exam.tab().save(perfect(exam.key, "S001", "2") | {"1.entropy": "two-ish"})
    fields = {"id": "S001", "question": "2", "marks": "10", "comment": f"Well{''.join(ODD)} done"}
    assert exam.client.post(f"{exam.home}/student?id=S001", content=encoded(fields), headers=FORM).is_success
    check_results(exam)
    assert re.search("Well.*done", pdf_text(exam.folder / "results" / "feedback" / "S001.pdf"), re.S)


@pytest.mark.parametrize("name", [b"a\xed\xa0\x80.csv", b"a\x00.csv", b"\xff\xfe.csv", b"a" * 3000 + b".csv"])
def test_an_upload_is_kept_whatever_its_name(exam, name):
    head = b'--edge\r\nContent-Disposition: form-data; name="files"; filename="' + name + b'"\r\n\r\n'
    page = exam.client.post(
        f"{exam.home}/upload",
        content=head + b"id,1.entropy\nS001,1\n\r\n--edge--\r\n",
        headers={"Content-Type": "multipart/form-data; boundary=edge"},
    )
    assert "answers of 1 student" in words(page)


@pytest.mark.skipif(sys.platform != "linux", reason="other systems allow no such name")
def test_a_file_whose_name_is_not_utf_8_is_listed_and_can_be_removed(exam):
    (exam.folder / "uploads").mkdir()
    (exam.folder / "uploads" / os.fsdecode(b"r\xe9ponses.csv")).write_bytes(b"id,1.entropy\nS009,1\n")
    assert exam.get("/review").is_success
    name = re.search('name="name" value="([^"]*)"', exam.get("/upload").text)[1]
    assert "in the exam folder" not in exam.client.post(f"{exam.home}/remove", data={"name": name}).text


def test_no_field_of_practice_can_fault_the_server():
    usual = {"action": "check", "given.probabilities": "1/2, 1/2", "entropy": "1"}
    with in_thread(practice_app()) as client:
        replies = [
            client.post("/practice/entropy", content=encoded(each), headers=FORM) for each in spoiled(usual)
        ]
        replies += [
            client.post(
                "/practice/lempel-ziv", content=encoded({"given.sequence": f"0100{odd}1101"}), headers=FORM
            )
            for odd in ODD
        ]
        for query in spoiled({"seed": "1", "style": "", "difficulty": "easy"}):
            replies.append(client.get(f"/practice/entropy?{encoded(query)}"))
    assert {reply.status_code for reply in replies} == {200, 400}
