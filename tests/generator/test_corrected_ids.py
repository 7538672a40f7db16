import pytest

from infoexam import InputError, build, grade
from infoexam.exam.file.reader import read_exam
from infoexam.files.roster.reader import Student, read_roster
from infoexam.generator.corrected_ids import with_corrected_ids
from infoexam.generator.issuing import issue
from tests.support.exams import SHORT, exam_file, pdf_text, read_rows, write_rows
from tests.support.sheets import Printed

BEFORE = [Student("S101", "Student Alpha"), Student("S102", "Student Beta")]
AFTER = [BEFORE[0], Student("S120", "Student Beta")]


@pytest.fixture
def issued(tmp_path):
    source = read_exam(exam_file(tmp_path))

    def issued(students, earlier=None, **renamed):
        notices = []
        key, more = issue(source, students, earlier=with_corrected_ids(earlier, students, renamed, notices))
        return key, " ".join([*notices, *more])

    return issued


def test_a_corrected_id_keeps_the_paper_the_sheet_the_answers_and_the_decisions(tmp_path, run):
    exam, out = exam_file(tmp_path, SHORT.replace("false", "true")), tmp_path / "out"
    build(exam, out, roster=write_rows(tmp_path / "r.csv", [{"id": "EC-102", "name": "Student Beta"}]))
    (before,) = read_rows(out / "key.csv")
    sheets = Printed(out, "EC-102").fill_key().save(tmp_path / "scans", "old")
    write_rows(tmp_path / "typed.csv", [before])
    write_rows(out / "overrides.csv", [{"id": "EC-102", "question": "1", "marks": "3"}])
    roster = write_rows(tmp_path / "r.csv", [{"id": "EC-120", "name": "Student Beta"}])
    for _ in range(2):
        assert (
            run("build", exam, "--roster", roster, "-o", out, "--rename", "EC-102=EC-120", "--jobs", 1)[0]
            == 0
        )
    assert read_rows(out / "key.csv") == [before | {"id": "EC-120"}]
    assert [path.name for path in (out / "papers").iterdir()] == ["EC-120.pdf"]
    assert "EC-102" not in pdf_text(out / "print.pdf")
    reprinted = Printed(out, "EC-120").fill_key().save(tmp_path / "scans", "new")
    for answers in sheets, reprinted, tmp_path / "typed.csv":
        graded = grade(out, answers, feedback=False)
        assert (graded.totals, graded.notices) == ({"EC-120": 13}, ())


@pytest.mark.parametrize("name", ["Student Beta", "BETA, Student", "Student Betta"])
def test_one_who_leaves_and_one_who_joins_with_that_name_are_both_named(issued, name):
    first, _ = issued(BEFORE)
    joined = [BEFORE[0], Student("S120", name)]
    second, said = issued(joined, first)
    assert "--rename S102=S120" in said
    third, said = issued(joined, second, S102="S120")
    assert list(third.papers) == ["S101", "S120"] and "is void" in said
    assert third.papers["S120"].items == first.papers["S102"].items != second.papers["S120"].items


def test_an_ordinary_late_student_raises_no_such_question(issued):
    assert "rename" not in issued([BEFORE[0], Student("S103", "Student Gamma")], issued(BEFORE)[0])[1]


@pytest.mark.parametrize(
    ("old", "roster", "new"),
    [
        (Student("123", "Student Alpha"), "id,name\n00123,Student Alpha", "00123"),
        (Student("58", "Student Alpha"), "ID,Student number,Name\n58,7001,Student Alpha", "7001"),
        (Student("a@x.edu", "", "a@x.edu"), "OrgDefinedId,Name,Email\n#0012,Student Alpha,a@x.edu", "0012"),
        (Student("S102", "Student Alpha", "a@x.edu"), "id,name,email\nS120,Student Alpha,a@x.edu", "S120"),
    ],
)
def test_a_row_that_is_plainly_the_same_students_keeps_the_paper_unasked(issued, tmp_path, old, roster, new):
    first, _ = issued([old])
    (tmp_path / "r.csv").write_text(roster, encoding="utf-8")
    second, said = issued(read_roster(tmp_path / "r.csv").students, first)
    assert {name: paper.items for name, paper in second.papers.items()} == {new: first.papers[old.id].items}
    assert f"{old.id} is now {new}" in said


def test_a_shared_roll_number_alone_does_not_hand_a_paper_to_someone_else(issued):
    first, _ = issued([Student("7", "Student Alpha")])
    assert list(issued([Student("B9", "Student Beta", aliases=("7",))], first)[0].papers) == ["B9", "7"]


def test_ids_that_have_changed_hands_are_named(issued):
    swapped = [Student("S101", "Student Beta"), Student("S102", "Student Alpha")]
    assert "S101 (Student Alpha) is now Student Beta" in issued(swapped, issued(BEFORE)[0])[1]


def test_the_old_roster_is_refused_until_the_correction_is_undone(issued):
    first, _ = issued(BEFORE)
    second, _ = issued(AFTER, first, S102="S120")
    with pytest.raises(InputError, match="--rename S120=S102"):
        issued(BEFORE, second)
    third, _ = issued(BEFORE, second, S120="S102")
    assert (third.students, third.papers["S102"].items) == (first.students, first.papers["S102"].items)


@pytest.mark.parametrize(
    ("students", "renamed", "message"),
    [
        (AFTER, {"S120": "S102"}, 'no paper was issued to "S120"'),
        (AFTER, {"S102": "S121"}, '"S121" is not on the roster'),
        ([*BEFORE, AFTER[1]], {"S102": "S120"}, "S102 is still on the roster"),
        (BEFORE[:1], {"S102": "S101"}, r"S101 \(Student Alpha\) has that id and a paper already"),
    ],
)
def test_a_correction_that_cannot_be_right_is_refused(issued, students, renamed, message):
    with pytest.raises(InputError, match=message):
        issued(students, issued(BEFORE)[0], **renamed)
