import re
import shutil
from dataclasses import replace

import openpyxl
import pytest

from infoexam import InputError, export_moodle, grade, simulate
from infoexam.moodle.index import CODE
from tests.support.exams import exam_file, pdf_text, read_rows, write_rows
from tests.support.moodle import import_bank, responses, write_csv

EXAM = """
seed: a secret
questions:
  - {template: entropy, marks: 4, parts: {information: 2, entropy: 2}}
  - {template: huffman, parts: {code: 4, average_length: 2}}
"""
WITH_TEXT = ("Question", "Response", "Right answer")


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    folder = tmp_path_factory.mktemp("moodle")
    bank = export_moodle(exam_file(folder, EXAM), folder / "bank.xml", count=3)
    questions = import_bank(bank.file)
    return bank.folder, questions[:3], questions[3:]


@pytest.fixture
def bank(exported, tmp_path):
    return shutil.copytree(exported[0], tmp_path / "bank")


@pytest.fixture
def sitting(exported):
    def sitting(first, second):
        """Right answers to two variants, as lists that a test may spoil."""
        return [(each, each.right) for each in (exported[1][first], exported[2][second])]

    return sitting


def graded(bank, rows, **settings):
    return grade(bank, write_csv(bank.parent / "responses.csv", rows), **{"feedback": False, **settings})


@pytest.mark.parametrize("columns", [("Question", "Response"), WITH_TEXT])
def test_each_student_is_marked_on_their_own_mix_of_variants(bank, sitting, columns):
    copied = [(own, typed) for (own, _), (_, typed) in zip(sitting(0, 0), sitting(1, 1), strict=True)]
    attempts = [("007", sitting(0, 2)), ("B", sitting(2, 1)[::-1]), ("C", []), ("D", copied)]
    totals = graded(bank, responses(attempts, columns)).totals
    assert totals.pop("D") < 5
    assert totals == {"007": 10, "B": 10, "C": None}


def test_our_marking_gives_what_moodle_cannot(bank, sitting):
    answers = sitting(1, 1)
    question, typed = answers[1]
    typed[:-1] = [word.translate(str.maketrans("01", "10")) for word in typed[:-1]]
    answers[0][1][0] = answers[0][1][0].replace(".", ",") + " bits"
    assert question.share(typed) < 0.5
    assert graded(bank, responses([("A", answers)]), feedback=True).totals == {"A": 10}
    assert "Total: 10 / 10" in pdf_text(bank / "results/feedback/A.pdf")
    assert read_rows(bank / "results/moodle.csv")[0]["Email address"] == "A@x.edu"


def test_an_empty_box_costs_only_its_own_entry(bank, sitting):
    answers = sitting(0, 0)
    entries = len(answers[0][1]) - 1
    answers[0][1][1] = ""
    assert graded(bank, responses([("A", answers)])).totals["A"] == pytest.approx(10 - 2 / entries, abs=0.01)


def test_a_workbook_in_another_language_is_read(bank, sitting):
    answers = sitting(2, 0)
    answers[0][1][-1] = "0"
    header, *rows = responses([("A", answers)], WITH_TEXT, "partie {} : {}")
    header = ["Nom", "Prénom", "Numéro", "Adresse de courriel", "État", "Commencé", "Note/10,00"]
    header += [f"{name} {n}" for n in (1, 2) for name in ("Énoncé", "Réponse", "Réponse correcte")]
    book = openpyxl.Workbook()
    for row in header, *rows:
        book.active.append(row)
    book.save(bank / "responses.xlsx")
    assert grade(bank, feedback=False).totals == {"A@x.edu": 8}


def with_menu(answers, choice="all parts"):
    """As release 1.0.0 exported the questions."""
    prompt = "<p>Last, confirm what you answered (this carries no marks): _____</p>"
    return [
        (
            replace(each, html=each.html + prompt),
            [*typed, choice and f"{CODE.search(each.text)[0]}: {choice}"],
        )
        for each, typed in answers
    ]


def test_a_download_without_the_question_text_is_refused_with_the_fix(bank, sitting):
    with pytest.raises(InputError, match='tick "question text"'):
        graded(bank, responses([("A", sitting(1, 2))], ("Response",)))
    one_known = with_menu(sitting(1, 2))[:1] + sitting(1, 2)[1:]
    with pytest.raises(InputError, match='tick "question text"'):
        graded(bank, responses([("A", one_known)], ("Response", "Right answer")))


def test_the_menu_of_an_earlier_bank_names_the_variant_and_a_skipped_one_goes_to_review(bank, sitting):
    skipped = with_menu(sitting(1, 2), "some parts")[:1] + with_menu(sitting(1, 2), "")[1:]
    attempts = [("A", skipped), ("B", with_menu(sitting(0, 0)))]
    assert graded(bank, responses(attempts, WITH_TEXT)).totals == {"A": 10, "B": 10}
    assert graded(bank, responses(attempts, ("Response",))).totals == {"A": 4, "B": 10}
    assert 'tick "question text"' in read_rows(bank / "results/review.csv")[0]["reason"]


def test_a_code_typed_into_a_box_does_not_change_the_variant(bank, sitting):
    (own, right), (other, _) = sitting(0, 0)[1], sitting(0, 1)[1]
    typed = [*right[:-1], f"{CODE.search(other.text)[0]}: all parts"]
    assert graded(bank, responses([("A", [(own, typed)])])).totals == {"A": 4}


def test_the_last_attempt_counts_and_the_other_is_named(bank, sitting):
    result = graded(bank, responses([("A", sitting(0, 0)), ("A", sitting(1, 1)[:1]), ("A", [])]))
    assert result.totals == {"A": 4}
    assert re.search(r"responses.csv:\d+ was marked, not responses.csv:2", result.notices[0])


def test_an_edited_question_goes_to_review_and_the_decision_survives(bank, sitting):
    answers = sitting(0, 0)
    answers[1][1].insert(0, "1")
    rows = responses([("A", answers)])
    assert graded(bank, rows).to_review == 2
    review = bank / "results/review.csv"
    write_rows(review, [row | {"marks": "1.5"} for row in read_rows(review)])
    assert graded(bank, rows).totals == graded(bank, rows).totals == {"A": 7}


def test_other_questions_and_unsubmitted_attempts_are_reported(bank, sitting):
    rows = responses([("A", [sitting(0, 0)[0], (sitting(0, 0)[1][0], "Paris")]), ("B", [])])
    rows[1][-2] = "What is the capital of France?"
    rows[2][4] = "In progress"
    notices = " ".join(graded(bank, rows).notices)
    for phrase in '"Response 2" names no variant', "no responses to question 2", "B was not submitted":
        assert phrase in notices


def test_changed_marks_need_only_another_export(bank, sitting, tmp_path):
    export_moodle(exam_file(tmp_path, EXAM.replace("code: 4, ", "")), tmp_path / "bank.xml", count=1)
    assert graded(bank, responses([("A", sitting(2, 2))])).totals == {"A": 6}


def test_files_that_do_not_belong_together_are_refused(bank, sitting, tmp_path):
    rows = responses([("A", sitting(0, 0))], WITH_TEXT)
    other = export_moodle(exam_file(tmp_path, EXAM.replace("a secret", "b")), tmp_path / "b.xml", count=1)
    with pytest.raises(InputError, match="from another bank"):
        graded(other.folder, rows)
    with pytest.raises(InputError, match="no column of Moodle's responses"):
        graded(bank, responses([("A", sitting(0, 0))], ("Question", "Right answer")))
    with pytest.raises(InputError, match="name Moodle's responses file"):
        grade(bank)
    index = bank / "moodle.json"
    text = index.read_text(encoding="utf-8")
    for old, new, message in (
        ('"paper": "1"', '"paper": "2"', "damaged"),
        ('"format": 1', '"format": 2', "newer"),
    ):
        index.write_text(text.replace(old, new), encoding="utf-8")
        with pytest.raises(InputError, match=message):
            graded(bank, rows)


def test_a_bank_can_be_rehearsed(bank, tmp_path):
    totals = grade(bank, simulate(bank, tmp_path / "rehearsal"), feedback=False).totals
    assert len(totals) > 20 and max(totals.values()) == 10
