import re

import pytest

import infoexam
from infoexam.answers import MAX_ANSWER_LENGTH
from infoexam.exam.key import KEY_FILE, column, worked_of
from infoexam.store.submissions import web_submissions
from infoexam.store.web_store import digest
from infoexam.templates.authoring import registry
from infoexam.web.fields import fields_of
from tests.support.exams import SHORT, perfect
from tests.support.serving import exam_folder, typed_key, words

pytestmark = pytest.mark.slow


def stored(exam, student="S001"):
    found = {each.student_id: each.answers for each in web_submissions(exam.folder, exam.key).submissions}
    return {name: answer.text for name, answer in found.get(student, {}).items()}


def test_a_link_shows_no_question_before_the_exam_opens(serve, tmp_path):
    exam = serve(exam_folder(tmp_path))
    page = words(exam.client.get(exam.link()))
    assert "has not opened" in page and "Student 1" in page and "Huffman" not in page
    assert exam.tab().save({"1.entropy": "1"}).status_code == 409
    exam.press("open")
    assert "Huffman" in words(exam.client.get(exam.link()))


def test_a_field_says_how_it_was_read_and_the_same_for_right_and_wrong(exam):
    right, tab = perfect(exam.key, "S001")["1.entropy"], exam.tab()
    replies = [tab.save({"1.entropy": text}).json()["answers"]["1.entropy"] for text in (right, "7/2")]
    assert replies[0]["words"] == f"Read as {right} bits/symbol"
    assert replies[1] == replies[0] | {
        "words": "Read as 3.5 bits/symbol",
        "boxes": ["7/2"],
        "seen": digest("7/2"),
    }


@pytest.mark.parametrize("text", ["2.3 or 2.4", "log(6)"])
def test_doubtful_text_is_pointed_out_and_still_saved(exam, text):
    assert exam.tab().save({"1.entropy": text}).json()["answers"]["1.entropy"]["doubtful"]
    assert stored(exam) == {"1.entropy": text}


def test_submitting_gives_a_receipt_and_stops_saving_until_it_is_taken_back(exam):
    tab = exam.tab()
    tab.save({"1.entropy": "1.5"})
    receipt = re.search(r"Receipt (\w{4}-\w{4})", words(tab.press("submit")))[1]
    assert receipt in words(exam.get())
    assert receipt in words(tab.press("submit")), "a second click is the same submission"
    assert tab.save({"1.entropy": "2"}).status_code == 409
    tab.press("take-back")
    assert tab.save({"1.entropy": "2"}).is_success
    assert f"Receipt {receipt}" in words(exam.get("/student", id="S001"))


def test_a_closed_exam_takes_no_answer_and_hands_back_what_was_typed(exam):
    tab = exam.tab()
    tab.save({"1.entropy": "1.5"})
    exam.press("close")
    assert tab.save({"1.entropy": "2"}).status_code == 409
    late = tab.press("submit", **{"1.entropy": "2.0625", "seen:1.entropy": digest("1.5")})
    assert late.status_code == 409 and "were not saved" in words(late) and "2.0625" in words(late)
    assert stored(exam) == {"1.entropy": "1.5"}


def test_a_submission_cannot_be_taken_back_after_closing(exam):
    exam.tab().press("submit")
    exam.press("close")
    assert "Receipt" in words(exam.tab().press("take-back"))


def test_answers_that_were_never_submitted_count_and_are_reported(exam):
    exam.tab().save(perfect(exam.key, "S001"))
    exam.press("close")
    graded = infoexam.grade(exam.folder, feedback=False)
    assert graded.totals == {"S001": 15, "S002": None, "S003": None}
    assert any("S001" in notice and "did not submit" in notice for notice in graded.notices)


def test_a_second_tab_cannot_overwrite_an_answer_unawares(exam):
    first, second = exam.tab(), exam.tab()
    first.save({"1.entropy": "1.5"})
    reply = second.save({"1.entropy": "2.5", "2.entropy": "3"}).json()["answers"]["1.entropy"]
    assert (reply["refused"], reply["boxes"]) == ("clash", ["1.5"])
    assert stored(exam) == {"1.entropy": "1.5", "2.entropy": "3"}


def test_a_save_whose_reply_was_lost_is_no_clash_and_a_late_one_undoes_nothing(exam):
    tab = exam.tab()
    tab.save({"1.entropy": "1"}, hear_reply=False)
    tab.save({"1.entropy": "1.5"})
    tab.turn = 0
    tab.save({"1.entropy": "1"})
    assert stored(exam) == {"1.entropy": "1.5"}


def test_a_stale_plain_form_keeps_newer_answers_and_asks_about_a_clash(exam):
    exam.tab().save({"1.entropy": "1.5", "2.entropy": "2"})
    page = exam.tab().press("submit", **{"1.entropy": "", "2.entropy": "2.75"})
    assert page.status_code == 409 and "Another tab" in words(page) and 'value="2.75"' in page.text
    assert stored(exam) == {"1.entropy": "1.5", "2.entropy": "2"}
    assert "Receipt" in words(
        exam.tab().press("submit", **{"2.entropy": "2.75", "seen:2.entropy": digest("2")})
    )
    assert stored(exam)["2.entropy"] == "2.75"


def test_an_overlong_answer_is_refused_alone_and_says_so(exam):
    replies = (
        exam.tab().save({"1.entropy": "1" * (MAX_ANSWER_LENGTH + 1), "2.entropy": "2"}).json()["answers"]
    )
    assert "Not saved" in replies["1.entropy"]["words"]
    assert stored(exam) == {"2.entropy": "2"}


def test_extra_time_is_for_one_student_and_holds_back_the_solutions(exam):
    exam.press("close", "release-solutions", "release-marks")
    exam.change("S002", action="extra-time")
    assert exam.tab("S002").save({"1.entropy": "1"}).is_success
    assert exam.tab("S001").save({"1.entropy": "1"}).status_code == 409
    pages = [
        f"{exam.link(student)}/{page}" for student in ("S001", "S002") for page in ("marks", "solutions")
    ]
    assert {exam.client.get(page).status_code for page in pages} == {403}
    exam.change("S002", action="end-extra-time")
    assert {exam.client.get(page).status_code for page in pages} == {200}


def test_a_new_build_adds_a_late_student_and_a_question_and_moves_no_link(exam, tmp_path):
    tab = exam.tab()
    edition = tab.save({"1.entropy": "1.5"}).json()["edition"]
    exam_folder(tmp_path, SHORT + "  - {template: shannon-fano}\n", count=4)
    assert "Question 3" in words(exam.client.get(exam.link("S004")))
    assert tab.save({"3.entropy": "2"}).json()["edition"] != edition
    assert 'value="1.5"' in exam.client.get(tab.link).text


def test_a_question_withdrawn_meanwhile_does_not_stop_the_other_answers(exam, tmp_path):
    exam_folder(tmp_path, SHORT.replace("marks: 5,", "marks: 5, withdrawn: true,"))
    assert exam.tab().save({"1.entropy": "1", "2.entropy": "2"}).is_success
    assert stored(exam)["2.entropy"] == "2"
    assert "withdrawn" in words(exam.client.get(exam.link()))


def test_a_damaged_key_does_not_stop_the_students_and_the_lecturer_is_told(exam):
    (exam.folder / KEY_FILE).write_bytes(b"{")
    assert exam.tab().save({"1.entropy": "1"}).is_success
    assert "key.json is damaged" in words(exam.get())


def test_marks_give_reasons_and_the_right_answers_only_with_the_solutions(exam):
    exam.tab().save(perfect(exam.key, "S001", "2") | {"1.entropy": "99"})
    exam.press("close", "release-marks")
    page = words(exam.client.get(f"{exam.link()}/marks"))
    assert "Your marks 10 / 15" in page and "not the right answer" in page and "Right answer" not in page
    exam.press("release-solutions")
    assert "Right answer" in words(exam.client.get(f"{exam.link()}/marks"))
    assert "Step 1" in words(exam.client.get(f"{exam.link()}/solutions"))
    assert "No answers were received" in words(exam.client.get(f"{exam.link('S002')}/marks"))


def test_a_paper_of_every_template_has_a_field_for_each_part_and_takes_its_key(serve, tmp_path):
    questions = "".join(f"  - {{template: {name}}}\n" for name in registry.listings())
    exam = serve(exam_folder(tmp_path, f"seed: a secret\nquestions:\n{questions}", count=1))
    exam.press("open")
    page = exam.client.get(exam.link()).text
    assert tuple(re.findall(r'data-field="([^"]*)"', page)) == exam.key.columns
    form, by_hand = {}, 0
    for question in exam.key.exam.questions:
        item = exam.key.papers["S001"].items[question.id]
        worked = worked_of(exam.key.exam, item)
        by_hand += sum(marks for part, marks in item.marks.items() if part not in item.answers)
        for field in fields_of(worked):
            form[column(question, field.name)] = typed_key(field, worked.problem.parts[field.name].answer)
    assert "Receipt" in words(exam.tab().press("submit", **form))
    assert infoexam.grade(exam.folder, feedback=False).totals["S001"] == exam.key.exam.max_marks - by_hand
    exam.press("close", "release-marks", "release-solutions")
    assert all(exam.client.get(f"{exam.link()}/{page}").is_success for page in ("marks", "solutions"))
    assert exam.get("/student", id="S001").is_success
