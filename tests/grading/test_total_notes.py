import pytest

from infoexam.document.output import to_pdf
from infoexam.grading.feedback import feedback_document
from infoexam.grading.script import Override
from tests.support.exams import key_for, marked_class, pdf_text, perfect

COMPULSORY = "seed: s\nquestions: [{template: entropy}, {template: short-note}]"


@pytest.mark.parametrize(
    ("typed", "overrides", "said"),
    [
        ({}, [], "question 2 is still to be marked by hand, so this total may change."),
        ({"2.answer": "My essay"}, [], "waiting for the lecturer, so this total may change."),
        ({}, [Override("S001", "2", "answer", 0)], None),
        ({}, [Override("S001", "2", "", 3)], None),
    ],
)
def test_feedback_says_that_the_total_may_change_until_theory_is_marked(tmp_path, typed, overrides, said):
    key = key_for(tmp_path, COMPULSORY, 1)
    (script,) = marked_class(key, {"S001": perfect(key, "S001") | typed}, overrides).scripts
    text = pdf_text(to_pdf(feedback_document(key.exam, key.papers["S001"], script), "typst"))
    assert said in text if said else "may change" not in text
