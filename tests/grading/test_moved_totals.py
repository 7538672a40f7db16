import json

import pytest

from infoexam import grade
from tests.support.exams import read_rows
from tests.support.serving import exam_folder


def give(folder, marks):
    rows = "".join(f"{student},2,{each}\n" for student, each in marks.items())
    (folder / "overrides.csv").write_text(f"id,question,marks\n{rows}", encoding="utf-8")


@pytest.fixture
def out(tmp_path):
    """Graded once, with 5 marks each for twelve students. S013 was absent."""
    out = exam_folder(tmp_path, count=13)
    give(out, {f"S{number:03}": 5 for number in range(1, 13)})
    assert grade(out, feedback=False).moved == {}
    assert not (out / "results/moved.csv").exists()
    return out


def test_the_screen_has_the_falls_first_and_the_file_has_everyone(out, run):
    give(out, {f"S{number:03}": 6 for number in range(2, 14)} | {"S011": 4.5, "S010": 5, "S009": 9})
    _, output, _ = run("grade", out, "--no-feedback")
    assert (
        "12 totals moved since the last grading, 10 up and 2 down:\n"
        "  S001: 5 -> absent\n  S011: 5 -> 4.5\n  S013: absent -> 6\n  S009: 5 -> 9\n"
    ) in output
    assert output.count("->") == 10 and "and 2 more" in output and "moved.csv" in output
    rows = {row["id"]: list(row.values())[2:] for row in read_rows(out / "results/moved.csv")}
    assert len(rows) == 12
    assert rows["S011"] == ["5", "4.5", "-0.5", "Q2 from 5 to 4.5"]
    assert rows["S013"] == ["absent", "6", "", ""]

    assert "moved" not in run("grade", out, "--no-feedback")[1].replace(str(out), "")
    assert len(read_rows(out / "results/moved.csv")) == 12, "grading twice does not lose the list"


def test_json_is_all_that_is_printed(out, run):
    with (out / "overrides.csv").open("a") as file:
        file.write("S002,bonus,1.5\n")
    code, output, _ = run("grade", out, "--no-feedback", "--json")
    printed = json.loads(output)
    assert (code, printed["moved"], printed["adjustments"]) == (0, {"S002": [5, 6.5]}, {"S002": 1.5})
    assert (printed["totals"]["S013"], printed["folder"]) == (None, str(out / "results"))
    assert "has no reason" in printed["notices"][0]


def test_grades_that_the_lecturer_saved_from_a_spreadsheet_are_still_compared(out):
    (out / "results/grades.csv").write_text(
        "Test 1\n\nName;ID;2;Total;Note\nA;s001;4,5;4,5;\nB;S002;5;AB;ill\nC;S003;5,0;5,0\n;Mean;;4,7\n"
    )
    graded = grade(out, feedback=False)
    assert graded.moved == {"S001": (4.5, 5)}
    assert graded.notices == ("The last grades.csv has no total to compare with for S002.",)


def test_without_earlier_totals_it_says_so_and_keeps_no_old_list(out):
    give(out, {"S001": 1})
    grade(out, feedback=False)
    (out / "results/grades.csv").write_text("nothing of use")
    assert "not known who moved" in grade(out, feedback=False).notices[0]
    assert not (out / "results/moved.csv").exists()
