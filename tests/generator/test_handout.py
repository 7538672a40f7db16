import re

import pytest

from infoexam import InputError, handout
from tests.support.exams import exam_file, pdf_pages, pdf_text


def test_examples_run_from_easy_to_hard_after_a_recap(tmp_path):
    handout(["huffman", "entropy"], tmp_path / "h.pdf")
    text = pdf_text(tmp_path / "h.pdf")
    landmarks = [
        "Summary Entropy of a source",
        "1.1: Entropy of a source easy",
        "1.3: Entropy of a source hard",
    ]
    places = [
        text.index(each) for each in (*landmarks, "Source coding", "Example 2.2: Huffman coding medium")
    ]
    assert places == sorted(places)


def test_practice_problems_have_no_working_and_their_answers_at_the_back(tmp_path):
    handout("huffman", tmp_path / "h.pdf", count=2, practice=True)
    questions, answers = pdf_text(tmp_path / "h.pdf").split("Answers")
    assert "Step" not in questions + answers
    assert (questions.count("Average length:"), answers.count("Average length:")) == (0, 2)


def test_a_handout_for_an_exam_does_not_solve_its_fixed_question(tmp_path):
    text = "seed: s\nquestions: [{template: entropy, given: {probabilities: '0.123,0.877'}}]"
    handout(exam_file(tmp_path, text), tmp_path / "h.html")
    page = (tmp_path / "h.html").read_text(encoding="utf-8")
    assert "Entropy of a source" in page
    assert "0.877" not in page


@pytest.mark.slow
def test_the_workbook_has_a_table_of_contents_and_every_family(tmp_path):
    handout("all", tmp_path / "w.pdf", count=2)
    pages = pdf_pages(tmp_path / "w.pdf")
    contents = " ".join(pages[:2])
    assert all(family in contents for family in ("Linear block codes", "Convolutional codes", "Theory"))
    (page,) = re.findall(r"Viterbi decoding[ .]*(\d+)", contents)
    assert "Example 5.7: Viterbi decoding" in pages[int(page) - 1]


def test_a_wrong_ending_or_count_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"must end in \.pdf"):
        handout("entropy", tmp_path / "h.docx")
    with pytest.raises(InputError, match="from 1 to 1000"):
        handout("entropy", tmp_path / "h.pdf", count=10**9)
