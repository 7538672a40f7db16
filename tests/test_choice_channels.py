"""A quiz of choices on paper, on the answer sheet and in Moodle."""

import pytest

from infoexam import build, export_moodle, grade
from infoexam.exam.key import read_key
from tests.support.choices import QUIZ, RIGHT, letters, options_of, part_of
from tests.support.exams import exam_file, pdf_text, roster_file
from tests.support.moodle import import_bank, responses, write_csv
from tests.support.sheets import Printed, review

PARTLY = RIGHT | {"1.choice": ["2 bits"], "2.choice": ["three"]}


@pytest.mark.slow
def test_choices_are_printed_and_read_from_the_answer_sheet(tmp_path):
    out = tmp_path / "out"
    build(exam_file(tmp_path, QUIZ), out, roster=roster_file(tmp_path, 3))
    key = read_key(out)
    paper = pdf_text(out / "papers" / "S001.pdf")
    assert " ".join(f"({a}) {text}" for a, text in options_of(key, "S001", "1.choice").items()) in paper
    assert "A wrong choice takes off 25% of its marks" in paper
    for student, chosen in ("S001", RIGHT), ("S002", PARTLY), ("S003", RIGHT):
        printed = Printed(out, student)
        for column, value in letters(key, student, chosen).items():
            printed.fill(column, value, part_of(key, student, column).kind.shape)
        if student == "S003":
            printed.mark("1.choice", 0, letters(key, student, PARTLY)["1.choice"])
        printed.save(tmp_path / "scans", student)
    assert grade(out, tmp_path / "scans").totals == {"S001": 10, "S002": 5.5, "S003": 8}
    assert [(row["id"], row["question"]) for row in review(out)] == [("S003", "1")]
    assert "Options chosen" in (out / "results" / "report.html").read_text(encoding="utf-8")


def test_moodle_and_grade_agree_on_choices(tmp_path):
    bank = export_moodle(exam_file(tmp_path, QUIZ), tmp_path / "bank.xml", count=1)
    questions, key = import_bank(bank.file), read_key(bank.folder)
    assert f"(A) {options_of(key, '1', '1.choice')['A']}" in " ".join(questions[0].text.split())
    attempts = []
    for student, chosen, shares in ("S1", RIGHT, [1, 1, 1]), ("S2", PARTLY, [-0.25, 0.5, 1]):
        typed = [["; ".join(value)] for value in letters(key, "1", chosen).values()]
        assert [question.share(texts) for question, texts in zip(questions, typed, strict=True)] == shares
        attempts.append((student, list(zip(questions, typed, strict=True))))
    download = write_csv(tmp_path / "responses.csv", responses(attempts))
    assert grade(bank.folder, download, feedback=False).totals == {"S1": 10, "S2": 5.5}
