import shutil

import pytest

from infoexam import InputError, build, grade, simulate
from tests.support.exams import SHORT, exam_file, pdf_text, read_rows, roster_file, snapshot, write_rows
from tests.support.inspection import page_faults


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("exam")
    build(exam_file(folder), folder / "out", roster=roster_file(folder, 3))
    return folder / "out"


@pytest.fixture
def out(built, tmp_path):
    """S001 has one unreadable answer worth 2.5, S002 a wrong entropy and nothing else, and S003 is absent."""
    out = shutil.copytree(built, tmp_path / "out")
    first = read_rows(out / "key.csv")[0]
    write_rows(out / "answers.csv", [first | {"1.entropy": "see overleaf"}, {"id": "S002", "1.entropy": "9"}])
    return out


def test_blank_zero_and_absent_stay_distinct_in_the_grades(out):
    grade(out, feedback=False)
    assert [list(row.values()) for row in read_rows(out / "results/grades.csv")] == [
        ["S001", "Student 1", "2.5", "10", "12.5", "15"],
        ["S002", "Student 2", "0", "", "0", "15"],
        ["S003", "Student 3", "", "", "", "15"],
    ]


def test_feedback_shows_the_answer_the_key_the_reason_and_the_step(out):
    grade(out)
    path = out / "results/feedback/S002.pdf"
    right = f"{float(read_rows(out / 'key.csv')[1]['1.entropy']):.4f}"[:4]
    for text in "Total: 0 / 15", right, "This is not the right answer", "Step 2: Entropy":
        assert text in pdf_text(path)
    assert page_faults(path.read_bytes()) == []
    assert sorted(each.name for each in path.parent.iterdir()) == ["S001.pdf", "S002.pdf"]


def test_feedback_and_grades_agree_for_a_simulated_class(out, tmp_path):
    grade(out, simulate(out, tmp_path / "rehearsal"))
    rows = [row for row in read_rows(out / "results/grades.csv") if row["total"]]
    assert rows
    for row in rows:
        assert f"Total: {row['total']} / 15" in pdf_text(out / f"results/feedback/{row['id']}.pdf")


def test_a_decision_in_the_review_file_moves_to_the_overrides_and_survives(out):
    assert grade(out).to_review == 1
    review = out / "results/review.csv"
    (row,) = read_rows(review)
    write_rows(review, [row | {"marks": "2", "comment": "Found it overleaf"}])
    graded = grade(out)
    assert (graded.moved, graded.to_review, read_rows(review)) == ({"S001": (12.5, 14.5)}, 0, [])
    assert read_rows(out / "overrides.csv")[0]["comment"] == "Found it overleaf"
    assert "Found it overleaf" in pdf_text(out / "results/feedback/S001.pdf")
    shutil.rmtree(out / "results")
    assert grade(out, feedback=False).totals["S001"] == 14.5


def test_new_decisions_join_the_lecturers_own_rows_and_columns(out):
    write_rows(
        out / "overrides.csv", [{"id": "S002", "question": "Q2", "part": "", "marks": "3", "note": "mine"}]
    )
    grade(out, feedback=False)
    review = out / "results/review.csv"
    write_rows(review, [row | {"marks": "1,5"} for row in read_rows(review)])
    assert grade(out, feedback=False).totals == {"S001": 14, "S002": 3, "S003": None}
    assert [(row["id"], row["marks"], row["note"]) for row in read_rows(out / "overrides.csv")] == [
        ("S002", "3", "mine"),
        ("S001", "1.5", ""),
    ]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"marks": "3"}, "from 0 to 2.5"),
        ({"marks": "lots"}, "from 0 to 2.5"),
        ({"id": "S009"}, 'no student has the id "S009"'),
        ({"question": "9"}, 'no question "9"'),
        ({"part": "entropi"}, 'did you mean "entropy"?'),
    ],
)
def test_a_faulty_override_names_its_line_and_changes_nothing(out, change, message):
    grade(out, feedback=False)
    write_rows(
        out / "overrides.csv", [{"id": "S001", "question": "1", "part": "entropy", "marks": "1"} | change]
    )
    before = snapshot(out)
    with pytest.raises(InputError, match=r"overrides\.csv:2: ") as caught:
        grade(out)
    assert message in str(caught.value)
    assert snapshot(out) == before


def test_a_withdrawn_question_needs_only_build_and_grade_which_says_who_moved(out, tmp_path):
    grade(out)
    text = SHORT.replace("  - {template: entropy, marks: 5, co: CO1, level: L2}\n", "")
    build(exam_file(tmp_path, text), out, roster=roster_file(tmp_path, 3))
    graded = grade(out, feedback=False)
    assert (graded.moved, graded.max_marks, graded.notices) == ({"S001": (12.5, 10)}, 10, ())
    assert not list((out / "results").glob("feedback/*.pdf")), "feedback that no longer agrees is removed"


def test_unknown_ids_and_columns_are_reported_by_name(out):
    write_rows(
        out / "answers.csv", [{"id": "X9", "1.entropy": "1"}, {"id": "S001", "1.entropy": "1", "9.code": "1"}]
    )
    notices = " ".join(grade(out, feedback=False).notices)
    assert "X9" in notices
    assert "9.code" in notices
    assert "X9" in [row["id"] for row in read_rows(out / "results/review.csv")]


def test_simulated_answers_never_replace_real_ones(out):
    with pytest.raises(InputError, match="another folder"):
        simulate(out, out)
