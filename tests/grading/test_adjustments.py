"""Bonuses and penalties, from a row of overrides.csv to every result."""

import shutil

import openpyxl
import pytest

from infoexam import InputError, build, grade
from infoexam.files.roster.reader import Student
from infoexam.grading.decision_check import Decider
from infoexam.grading.mark_class import mark_class, with_marks
from infoexam.grading.overrides import read_overrides, save_overrides
from infoexam.grading.reports.attainment import attainment
from infoexam.grading.reports.item_analysis import question_figures
from infoexam.grading.reports.mark_sheet import MarkSheet
from infoexam.grading.script import Adjustment, Override
from infoexam.grading.submissions.model import Collected
from tests.support.exams import (
    SHORT,
    exam_file,
    key_for,
    pdf_text,
    read_rows,
    roster_file,
    snapshot,
    write_rows,
)
from tests.support.inspection import page_faults

HEADER = "id,question,part,marks,comment\n"
EARNED = f"{HEADER}S001,1,,4,\nS001,2,,10,\nS002,1,,3,\n"
"""Of 15 marks, S001 has 14 and S002 has 3. S003 is absent."""


@pytest.fixture(scope="module")
def key(tmp_path_factory):
    return key_for(tmp_path_factory.mktemp("key"))


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("exam")
    build(exam_file(folder), folder / "out", roster=roster_file(folder, 3))
    return folder / "out"


@pytest.fixture
def out(built, tmp_path):
    return shutil.copytree(built, tmp_path / "out")


def read(folder, key, row):
    (folder / "overrides.csv").write_text(HEADER + row, encoding="utf-8")
    return read_overrides(folder / "overrides.csv", key)


def graded_with(out, rows, feedback=False):
    (out / "overrides.csv").write_text(EARNED + rows, encoding="utf-8")
    return grade(out, feedback=feedback)


def marked_with(key, earned, *adjustments):
    overrides = [Override(student, "2", "", marks) for student, marks in earned.items()]
    return mark_class(key, Collected(), overrides, adjustments=adjustments)


@pytest.mark.parametrize(
    ("row", "meant"),
    [
        ("all,bonus,,2,Misprint", ("", 2, "marks", "Misprint")),
        ("Whole class,Grace marks,,+1½ marks,", ("", 1.5, "marks", "Grace marks")),
        ('*,total,,"+0,5",Why', ("", 0.5, "marks", "Why")),
        ("s001,Penalty,,2,Late", ("S001", -2, "marks", "Late")),
        ("S001,penalty,late,−2,", ("S001", -2, "marks", "late")),
        ("S001,late penalty,,-10.00%,", ("S001", -10, "maximum", "late penalty")),
        ("S001,late,,10 per cent of the maximum,Why", ("S001", -10, "maximum", "Why")),
        ("S001,deduction,,10% of their own marks,Why", ("S001", -10, "earned", "Why")),
        ("S001,,,- 10 %,Late", ("S001", -10, "maximum", "Late")),
        ("S001,,,+2,Why", ("S001", 2, "marks", "Why")),
        ("S001,bonus,,'+5%,Why", ("S001", 5, "maximum", "Why")),
    ],
)
def test_a_row_is_read_as_people_type_it_and_written_so_that_it_reads_the_same(tmp_path, key, row, meant):
    assert read(tmp_path, key, row) == [Adjustment(*meant)]
    (tmp_path / "overrides.csv").unlink()
    save_overrides(tmp_path, key, [Adjustment(*meant)])
    assert read_overrides(tmp_path / "overrides.csv", key) == [Adjustment(*meant)]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("S001,penalty,,+2,", "adds marks or takes them off"),
        ("S001,bonus,,-2,", "adds marks or takes them off"),
        ("S001,total,,12,", "adds marks or takes them off"),
        ("S001,,,2,", 'or write "bonus" or "penalty"'),
        ("S001,,entropy,+2,", "there is no question"),
        ("S001,bonsu,,2,", 'or write "bonus" or "penalty"'),
        ("S001,1,,-1,", "to change the total by that much"),
        ("all,1,,5,", "one student at a time"),
        ("S001,penalty,,10% a day,", 'not "10% a day"'),
        ("S001,penalty,,10% of total,", "10% of earned"),
        ("S001,bonus,,16,", "more than the whole exam"),
        ("S001,penalty,,101%,", "more than the whole exam"),
        ("S009,bonus,,1,", 'no student has the id "S009"'),
        (",bonus,,1,", "the id is empty"),
    ],
)
def test_a_row_that_could_mean_two_things_is_refused_with_its_line(tmp_path, key, row, message):
    with pytest.raises(InputError, match=r"^overrides\.csv:2: ") as caught:
        read(tmp_path, key, row)
    assert message in str(caught.value)


def test_a_question_called_bonus_and_a_student_called_all_keep_their_names(tmp_path):
    key = key_for(tmp_path, SHORT.replace("co: CO1", "id: bonus"), 1)
    student = Student("All", "A. Student")
    key = key.model_copy(update={"students": (student,), "papers": {"All": key.papers["S001"]}})
    assert read(tmp_path, key, "all,bonus,,2,") == [Override("All", "1", "", 2)]
    save_overrides(tmp_path, key, [Adjustment("", 1, reason="Why")])
    assert read_overrides(tmp_path / "overrides.csv", key)[1] == Adjustment("", 1, reason="Why")
    assert Decider(key).word_for_class == "everyone"


@pytest.mark.parametrize(
    ("step", "adjustment", "total"),
    [
        ("false", (-7, "maximum"), 7.95),
        ("0.5", (-7, "maximum"), 8),
        ("1", (-10, "maximum"), 8),  # 1.5 off is halfway, and goes to the student
        ("1", (10, "maximum"), 11),
        ("false", (-20, "earned"), 7.2),
        ("0.5", (-20, "earned"), 7),
        ("1", (0.3, "marks"), 9.3),
    ],
)
def test_a_percentage_is_rounded_as_a_question_is_and_marks_stand_as_typed(tmp_path, step, adjustment, total):
    key = key_for(tmp_path, f"round_marks: {step}{SHORT}", 1)
    assert marked_with(key, {"S001": 9}, Adjustment("S001", *adjustment)).scripts[0].total == total


def test_only_the_sum_is_capped_and_the_cap_follows_a_later_mark(key):
    marked = marked_with(key, {"S001": 10}, Adjustment("", 8), Adjustment("S001", -4))
    assert (marked.scripts[0].total, marked.scripts[0].is_capped) == (14, False)
    later = with_marks(marked, Override("S001", "1", "", 3)).scripts[0]
    assert (later.total, later.is_capped) == (15, True)


def test_the_figures_for_questions_and_outcomes_take_no_notice(tmp_path):
    key = key_for(tmp_path, count=6)
    overrides = [Override(f"S00{n}", q, "", (n * int(q)) % 5) for n in range(1, 7) for q in "12"]
    plain, adjusted = (
        MarkSheet(mark_class(key, Collected(), overrides, adjustments=given))
        for given in ([], [Adjustment("S001", 9), Adjustment("S002", -50, "earned")])
    )
    assert plain.totals.tolist() != adjusted.totals.tolist()
    assert question_figures(plain) == question_figures(adjusted)
    assert question_figures(plain)[0].discrimination is not None
    assert [each.earned.tolist() for each in attainment(plain)] == [
        each.earned.tolist() for each in attainment(adjusted)
    ]


def test_every_result_has_the_adjusted_total_and_shows_why(out):
    rows = "all,bonus,,2,=Misprint <b>\nS002,penalty,,40%,Four days late\nS003,bonus,,1,Helped\n"
    graded, results = graded_with(out, rows, feedback=True), out / "results"
    assert graded.totals == {"S001": 15, "S002": 0, "S003": None}
    assert graded.adjustments == {"S001": 1, "S002": -3}
    for said in "capped at 15 for S001", "capped at 0 for S002", "S003 has no answers, and stays absent":
        assert said in " ".join(graded.notices)

    grades = read_rows(results / "grades.csv")
    assert [(row["adjustment"], row["total"]) for row in grades] == [("1", "15"), ("-3", "0"), ("", "")]
    assert "Penalty of 40% of the maximum: Four days late; The total is capped at 0" in grades[1]["reasons"]
    for name in "moodle.csv", "canvas.csv":
        assert [row["Examination"] for row in read_rows(results / name)][-2:] == ["15", "0"]
    assert read_rows(results / "moodle.csv")[1]["Bonus or penalty"] == grades[1]["reasons"]
    book = openpyxl.load_workbook(results / "grades.xlsx")
    assert list(book["Marks"].values)[-2][2:] == (3, None, -3, 0, "Capped")
    assert list(book["Adjustments"].values)[-1][2:] == (3, -3, 0, grades[1]["reasons"])
    assert "=Misprint &lt;b&gt;" in (results / "report.html").read_text(encoding="utf-8")
    assert (
        "Marks for the questions 3 Bonus of 2 marks: =Misprint <b> +2 Penalty of 40% of the maximum: Four "
        "days late −6 The total is capped at 0 +1 Total 0"
    ) in pdf_text(results / "feedback/S002.pdf")
    assert "late" not in pdf_text(results / "feedback/S001.pdf")
    assert page_faults((results / "feedback/S002.pdf").read_bytes()) == []


def test_one_that_counts_for_nobody_adds_no_column(out):
    graded_with(out, "S003,bonus,,1,Absent")
    assert list(read_rows(out / "results/grades.csv")[0]) == ["id", "name", "1", "2", "total", "max"]
    assert "Adjustments" not in openpyxl.load_workbook(out / "results/grades.xlsx")


@pytest.mark.parametrize(
    ("rows", "total", "said"),
    [
        ("S002,bonus,,1,Why\nS002,bonus,,1,Why", 5, "lines 5, 6 give S002 the same bonus. Each counts"),
        ("S002,bonus,,1,", 4, "csv:5: the bonus counts, but has no reason"),
        ("S002,penalty,,-1,5", 2, "write -1.5 with a point"),
        ("S002,penalty,-10%", 3, '"-10%" is under "part"'),
    ],
)
def test_a_doubtful_row_is_named(out, rows, total, said):
    graded = graded_with(out, rows)
    assert graded.totals["S002"] == total and said in " ".join(graded.notices)


def test_one_typed_into_the_review_file_counts_once_however_often_that_is_saved(out):
    write_rows(out / "answers.csv", [{"id": "S002", "2.entropy": "see overleaf"}])
    graded_with(out, "all,bonus,,1,Misprint")
    (doubt,) = (row for row in read_rows(out / "results/review.csv") if row["part"])
    typed = [doubt | {"marks": "0.5"}, {"id": "S002", "question": "penalty", "marks": "2", "comment": "Late"}]
    for _ in range(2):
        write_rows(out / "results/review.csv", typed)
        assert grade(out, feedback=False).totals["S002"] == 2.5
    shutil.rmtree(out / "results")
    assert grade(out, feedback=False).totals["S002"] == 2.5


@pytest.mark.slow
def test_it_follows_a_corrected_id_and_is_not_rescaled_with_the_questions(out, tmp_path):
    graded_with(out, "S002,penalty,,1,Late\nS002,bonus,,20%,Why")
    roster = write_rows(tmp_path / "new.csv", [{"id": each} for each in ("S001", "S020", "S003")])
    build(
        exam_file(tmp_path, SHORT.replace("marks: 5", "marks: 10")),
        out,
        roster=roster,
        rename={"S002": "S020"},
    )
    assert grade(out, feedback=False).moved["S020"] == (3 - 1 + 3, 6 - 1 + 4)


def test_a_faulty_row_changes_nothing(out):
    graded_with(out, "")
    before = snapshot(out / "results")
    with pytest.raises(InputError):
        graded_with(out, "all,bonus,,two,Why")
    assert snapshot(out / "results") == before
