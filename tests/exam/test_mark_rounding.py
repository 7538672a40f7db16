"""`round_marks`, from the exam file to every result."""

from fractions import Fraction

import openpyxl
import pytest

from infoexam import InputError, build, grade
from infoexam.api.first_exam import write_demo_inputs, write_starter
from infoexam.exam.file.reader import read_exam
from infoexam.exam.mark_rounding import question_marks
from infoexam.generator.issuing import issue
from infoexam.grading.mark_class import with_marks
from infoexam.grading.script import Override
from tests.support.exams import exam_file, key_for, marked_class, pdf_text, read_rows, roster_file, students

QUESTION = "{template: entropy, parts: {entropy: 3, max_entropy: 2}}"
EXAM = f"seed: s\nanswer_sheet: false\nquestions: [{QUESTION}, {QUESTION}]\n"


def marks_for(number, entropy, max_entropy=0):
    return [
        Override("S001", number, "entropy", entropy),
        Override("S001", number, "max_entropy", max_entropy),
    ]


@pytest.mark.parametrize("step", ["1", "0.5", "0.25"])
@pytest.mark.parametrize("maximum", ["5", "2.4", "2.6", "0.2", "33.33"])
def test_every_hundredth_goes_to_the_nearest_step_within_the_maximum(step, maximum):
    step, maximum = Fraction(step), Fraction(maximum)
    steps = [count * step for count in range(int(maximum / step) + 2)]
    for hundredths in range(int(maximum * 100)):
        marks = Fraction(hundredths, 100)
        nearest = min(reversed(steps), key=lambda each, marks=marks: abs(each - marks))
        assert question_marks(float(marks), float(maximum), float(step)) == float(min(nearest, maximum))
    assert question_marks(float(maximum), float(maximum), float(step)) == float(maximum)


@pytest.mark.parametrize(
    ("typed", "step"),
    [("0.5", 0.5), ("0,25", 0.25), ("1.0", 1), ("1/2", 0.5), ("Half marks", 0.5), ("off", None), ("", None)],
)
def test_the_step_is_read_as_people_type_it(tmp_path, typed, step):
    assert read_exam(exam_file(tmp_path, f"round_marks: {typed}\n{EXAM}")).exam.round_marks == step


@pytest.mark.parametrize("typed", ["0.3", "2", "0", "-0.5", "true", "nan", "[0.5, 1]", "{to: 1}", "50%"])
def test_another_value_is_refused_with_its_line_and_the_choices(tmp_path, typed):
    with pytest.raises(InputError, match=r"^exam.yaml:4: round_marks should be .*1, 0.5 or 0.25"):
        read_exam(exam_file(tmp_path, f"{EXAM}round_marks: {typed}"))


def test_it_is_not_a_setting_of_one_question(tmp_path):
    with pytest.raises(InputError, match=r"exam.yaml:2: round_marks is a setting of the whole exam"):
        read_exam(exam_file(tmp_path, "seed: s\nquestions: [{template: entropy, round_marks: 1}]"))


@pytest.mark.parametrize("write", [write_starter, write_demo_inputs])
def test_a_new_exam_is_marked_in_halves(tmp_path, write):
    write(tmp_path)
    assert read_exam(tmp_path / "exam.yaml").exam.round_marks == 0.5


@pytest.mark.parametrize(("step", "total"), [("false", 4.5), ("0.25", 4.5), ("0.5", 5), ("1", 4)])
def test_each_question_is_rounded_and_not_its_parts_or_the_total(tmp_path, step, total):
    key = key_for(tmp_path, f"round_marks: {step}\n{EXAM}")
    marked = marked_class(key, {}, marks_for("1", 1.1, 1.15) + marks_for("2", 0.6, 1.65))
    assert marked.scripts[0].total == total


def test_the_lecturers_mark_for_a_whole_question_stands_as_typed(tmp_path):
    marked = marked_class(key_for(tmp_path, f"round_marks: 1\n{EXAM}"), {}, marks_for("1", 1.3))
    assert with_marks(marked, Override("S001", "2", "", 2.3)).scripts[0].total == 3.3
    assert with_marks(marked, Override("S001", "1", "max_entropy", 0.3)).scripts[0].total == 2


def test_the_best_choice_is_the_best_after_rounding(tmp_path):
    """Before rounding, the first choice has 3.4 and the second 1.5 + 1.5."""
    whole = QUESTION.replace("3,", "8,")
    text = f"round_marks: 1\nseed: s\nquestions: [either: [{whole}, subquestions: [{QUESTION}, {QUESTION}]]]"
    given = marks_for("1a", 3.4) + marks_for("1b-i", 1.5) + marks_for("1b-ii", 1.5)
    assert marked_class(key_for(tmp_path, text), {}, given).scripts[0].total == 4


def test_the_build_names_a_question_whose_marks_are_between_steps(tmp_path):
    text = "round_marks: 1\nseed: s\nquestions: [{template: entropy, marks: 2.5}, {template: crc, marks: 3}]"
    _, (notice,) = issue(read_exam(exam_file(tmp_path, text)), students(1))
    assert "question 1 (2.5) are not a multiple of round_marks, 1." in notice


@pytest.mark.slow
def test_rounding_an_issued_exam_sets_no_paper_again_and_every_result_agrees(tmp_path):
    out, results, roster = tmp_path / "out", tmp_path / "out/results", roster_file(tmp_path, 1)
    build(exam_file(tmp_path, EXAM), out, roster=roster)
    (out / "overrides.csv").write_text("id,question,part,marks\nS001,1,entropy,2.8\nS001,2,entropy,1.1")
    assert grade(out).totals == {"S001": 3.9}
    assert "rounded" not in pdf_text(out / "key.pdf") + pdf_text(results / "feedback/S001.pdf")

    assert build(exam_file(tmp_path, f"round_marks: 0.5\n{EXAM}"), out, roster=roster).typeset == 0
    assert "rounded to the nearest half mark" in pdf_text(out / "key.pdf")
    assert grade(out).moved == {"S001": (3.9, 4)}
    assert list(read_rows(results / "grades.csv")[0].values())[2:] == ["3", "1", "4", "10"]
    assert read_rows(results / "moodle.csv")[0]["Examination"] == "4"
    assert "rounded to the nearest half mark" in (results / "report.html").read_text(encoding="utf-8")
    *_, by_part = openpyxl.load_workbook(results / "grades.xlsx")["Parts"].values
    assert by_part[2:8] == (2.8, None, 1.1, None, 0.1, 4)
    for said in "Total: 4 / 10", "2.8, which is rounded up to 3.", "1.1, which is rounded down to 1.":
        assert said in pdf_text(results / "feedback/S001.pdf")


@pytest.mark.slow
def test_a_whole_questions_mark_that_had_to_be_rescaled_is_rounded(tmp_path):
    text = "round_marks: 0.5\nseed: s\nanswer_sheet: false\nquestions: [{template: entropy, marks: %s}]"
    out, roster = tmp_path / "out", roster_file(tmp_path, 1)
    build(exam_file(tmp_path, text % 6), out, roster=roster)
    (out / "overrides.csv").write_text("id,question,marks\nS001,1,4")
    build(exam_file(tmp_path, text % 5), out, roster=roster)
    graded = grade(out, feedback=False)
    assert graded.totals == {"S001": 3.5} and "from 4 out of 6 to 3.5" in graded.notices[0]
