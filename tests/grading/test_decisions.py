"""A decision never outlives, unremarked, what it was made on."""

import shutil

import pytest

from infoexam import build, grade
from tests.support.exams import SHORT, exam_file, pdf_text, read_rows, roster_file, write_rows

HEADER = "id,question,part,marks,comment\n"
DOUBLED = SHORT.replace("marks: 5", "marks: 10")


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("exam")
    build(exam_file(folder), folder / "out", roster=roster_file(folder))
    return folder / "out"


@pytest.fixture
def out(built, tmp_path):
    """Question 1 is out of 5, and its part "entropy" out of 2.5. S001's answer to that is unreadable."""
    out = shutil.copytree(built, tmp_path / "out")
    write_rows(
        out / "answers.csv",
        [dict.fromkeys(read_rows(out / "key.csv")[0], "") | {"id": "S001", "1.entropy": "see overleaf"}],
    )
    return out


def rebuild(out, text):
    build(exam_file(out.parent, text), out, roster=roster_file(out.parent))


def graded_with(out, overrides=None):
    if overrides is not None:
        (out / "overrides.csv").write_text(overrides, encoding="utf-8")
    graded = grade(out, feedback=False)
    return graded.totals["S001"], " ".join(graded.notices)


def change_rows(path, **cells):
    write_rows(path, [row | cells for row in read_rows(path)])


def test_a_hand_mark_is_rescaled_and_said_so_until_the_maximum_is_back(out):
    (out / "overrides.csv").write_text(f"{HEADER}S001,1,,4,Good", encoding="utf-8")
    rebuild(out, DOUBLED)
    total, said = graded_with(out)
    assert total == 8 and "S001 from 4 out of 5 to 8" in said
    rebuild(out, SHORT.replace("marks: 5", "marks: 2"))
    assert graded_with(out)[0] == 1.6
    rebuild(out, SHORT)
    assert graded_with(out) == (4, "")


@pytest.mark.parametrize(
    ("cells", "total"), [({"marks": "3"}, 3), ({"basis": ""}, 4), ({"question": "2"}, 4)]
)
def test_a_row_that_is_edited_afterwards_counts_as_it_is_typed(out, cells, total):
    (out / "overrides.csv").write_text(f"{HEADER}S001,1,,4,Good", encoding="utf-8")
    rebuild(out, DOUBLED)
    change_rows(out / "overrides.csv", **cells)
    assert graded_with(out) == (total, "")


def test_marks_typed_into_a_review_file_from_before_the_change_are_rescaled(out):
    graded_with(out)
    rebuild(out, DOUBLED)
    change_rows(out / "results/review.csv", marks="2")
    total, said = graded_with(out)
    assert total == 4 and "from 2 out of 2.5 to 4" in said
    assert graded_with(out) == (4, "")


def test_a_build_that_changes_no_maximum_leaves_the_file_alone(out):
    (out / "overrides.csv").write_text(text := f"{HEADER}S001,1,,4,Good", encoding="utf-8")
    rebuild(out, f"title: Another{SHORT}")
    assert (out / "overrides.csv").read_text(encoding="utf-8") == text


@pytest.mark.parametrize("decision", [{"marks": "1"}, {"answer": "9"}])
def test_a_decision_on_an_answer_that_has_since_changed_comes_back_for_review(out, decision):
    graded_with(out)
    change_rows(out / "results/review.csv", **decision)
    assert grade(out, feedback=False).to_review == 0
    change_rows(out / "answers.csv", **{"1.entropy": read_rows(out / "key.csv")[0]["1.entropy"]})
    assert grade(out, feedback=False).to_review == 1
    assert "has changed since your decision" in read_rows(out / "results/review.csv")[0]["reason"]
    change_rows(out / "results/review.csv", marks="2.5")
    graded = grade(out, feedback=False)
    assert (graded.totals["S001"], graded.to_review) == (2.5, 0)


@pytest.mark.parametrize(
    ("change", "cause"), [("parts: [information]", "no longer asked"), ("withdrawn: true", "is withdrawn")]
)
def test_a_decision_that_no_longer_counts_is_named(out, change, cause):
    (out / "overrides.csv").write_text(f"{HEADER}S001,1,entropy,2,", encoding="utf-8")
    rebuild(out, SHORT.replace("co: CO1", change))
    total, said = graded_with(out)
    assert total == 0 and f"{cause}: S001" in said


@pytest.mark.parametrize(
    ("text", "total", "said"),
    [
        (
            f"{HEADER}S001,1,,3,\nS002,1,,2,\ns001,Q1,,1,",
            1,
            "line 2 gives 3 but line 4 gives 1. Line 4 counts",
        ),
        (f"{HEADER}S001,1,entropy,2,\nS001,1,,4,", 4, "you also marked the whole question: S001"),
        (f"{HEADER}S001,1,,2,5", 2, "csv:2: this gives 2 marks and the comment 5; write 2.5"),
        (f"{HEADER}S001,1,,2,Good, but short", 2, 'csv:2: "but short" is under no heading'),
        (f"{HEADER}S001,1,3", 0, 'csv:2: "3" is under "part"'),
        (f"{HEADER}S001,1,,,Full marks", 0, '"Full marks" has no marks'),
        ("id,question,prat,marks\nS001,1,entropy,2", 2, '"prat" was not read; did you mean "part"?'),
        (
            "id,question,marks,max\nS001,1,3,10",
            3,
            "its maximum is 10, but the marks count as they are, out of 5",
        ),
        ("id,question,marks,marks\nS001,1,2,3", 3, "is there twice"),
        ("id,name,question,marks\nS001,Student 2,1,2", 2, "but the name of S002 (Student 2)"),
    ],
)
def test_a_doubtful_row_is_named(out, text, total, said):
    found, notices = graded_with(out, text)
    assert found == total and said in notices
    assert any(said in row["reason"] for row in read_rows(out / "results/review.csv"))


@pytest.mark.parametrize(
    "text",
    [
        f"{HEADER}S001,1,,3,First marker\nS001,1,,3,Second marker\nS002,1,,,",
        f"{HEADER}S001,1.0,,3.0,",
        "Marks for test 1\n\nID;Name;Question;Mark;Comments;Marker\nS001;Student 1;Q1;3,0;Good, but short;AB",
    ],
)
def test_an_ordinary_file_raises_no_alarm(out, text):
    assert graded_with(out, text) == (3, "")


def test_marks_typed_over_those_awarded_are_not_wiped_in_silence(out):
    graded_with(out)
    change_rows(out / "results/review.csv", awarded="2")
    assert '2 was typed over "awarded"' in graded_with(out)[1]


def test_a_hand_typed_row_that_the_review_file_replaces_is_quoted(out):
    graded_with(out)
    change_rows(out / "results/review.csv", marks="2")
    total, said = graded_with(out, f"{HEADER}S001,1,entropy,1,By hand")
    assert total == 2 and 'gave 2, which has replaced the 1 ("By hand")' in said


def test_decisions_that_were_saved_as_a_workbook_are_not_passed_over_in_silence(out):
    graded_with(out)
    shutil.copy(out / "answers.xlsx", out / "results/review.xlsx")
    assert "review.xlsx was not read" in graded_with(out)[1]


@pytest.mark.parametrize(
    "rows",
    [
        "id,name,1.entropy\nS001,Student 2,7.77",
        "id,name,1.entropy\nS001,Student 1,1\nS001,Student 2,7.77",
        "id,1.entropy\nS001,?? like the sheet of S002 Student 2",
    ],
)
def test_feedback_names_no_classmate_and_shows_no_answer_that_may_be_theirs(out, rows):
    (out / "S002.csv").write_text(rows, encoding="utf-8")
    grade(out, out / "S002.csv")
    text = pdf_text(out / "results/feedback/S001.pdf")
    assert "waiting for the lecturer" in text
    assert not any(each in text for each in ("S002", "Student 2", "7.77"))
