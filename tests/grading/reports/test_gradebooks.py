import pytest

from infoexam.grading.reports.files import report_files
from infoexam.grading.reports.gradebooks import gradebook_warnings
from tests.support.exams import SHORT
from tests.support.gradebooks import table, with_roster

TEST = f"title: Test{SHORT}"


def test_a_canvas_roster_gets_its_own_columns_back(tmp_path):
    roster = (
        "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (9)\n    Points Possible,,,,,10\n"
        '"One, A",501,EC1,a1,S1,3\n"Two, B",502,,b2,S1,\n"Three, C",503,EC3,c3,S2,\n'
    )
    assert table(report_files(with_roster(tmp_path, roster, f"title: Test (2){SHORT}"))["canvas.csv"]) == [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Test [2]"],
        ["    Points Possible", "", "", "", "", ""],
        ["One, A", "501", "EC1", "a1", "S1", "7.5"],
        ["Two, B", "502", "", "b2", "S1", "0"],
    ]


def test_canvas_numbers_are_kept_from_an_export_with_names_in_two_columns(tmp_path):
    roster = (
        "LastName,FirstName,ID,SIS User ID,SIS Login ID,Section\nPoints Possible,,,,,\nOne,A,501,EC1,a1,S1\n"
    )
    rows = table(report_files(with_roster(tmp_path, roster))["canvas.csv"])
    assert rows[2:] == [["A One", "501", "EC1", "a1", "S1", "7.5"]]


def test_a_roll_number_is_never_given_to_canvas_as_its_id(tmp_path):
    files = report_files(with_roster(tmp_path, "ID,Name,Email\n7,A,a@x.edu\n8,B,b@x.edu\n"))
    assert table(files["canvas.csv"])[2] == ["A", "", "7", "a@x.edu", "", "7.5"]
    assert table(files["moodle.csv"])[:2] == [
        ["ID number", "Full name", "Email address", "Examination"],
        ["7", "A", "a@x.edu", "7.5"],
    ]


def test_a_grading_worksheet_is_filled_in_and_a_student_missing_from_it_is_named(tmp_path):
    roster = "Identifier,Full name,ID number,Grade\nParticipant 41,A,EC1,\n,B,EC2,\nParticipant 43,C,EC3,\n"
    marked = with_roster(tmp_path, roster)
    assert table(report_files(marked)["moodle.csv"]) == [
        ["Identifier", "ID number", "Full name", "Grade", "Last modified (grade)"],
        ["Participant 41", "EC1", "A", "7.5", ""],
        ["", "EC2", "B", "0", ""],
    ]
    assert "pass over EC2 " in gradebook_warnings(marked)[0]


def test_an_import_changes_neither_an_absent_students_grade_nor_the_maximum(tmp_path):
    roster = (
        "Student,ID,SIS User ID,SIS Login ID,Section,Other (76),TEST (77)\n    Points Possible,,,,,5,10.00\n"
        "A,881,S1,a,X,,\nB,882,S2,b,X,,\nC,883,S3,c,X,,7\n"
    )
    marked = with_roster(tmp_path, roster, TEST)
    files = report_files(marked)
    assert [row[-1] for row in table(files["canvas.csv"])] == ["TEST (77)", "10", "7.5", "0"]
    assert [row[0] for row in table(files["moodle.csv"])] == ["ID number", "S1", "S2"]
    (warning,) = gradebook_warnings(marked)
    assert "out of 10 in Canvas, but this exam is out of 15" in warning
    assert gradebook_warnings(with_roster(tmp_path, roster.replace("10.00", "15"), TEST)) == []


@pytest.mark.parametrize(
    ("roster", "moodle", "canvas"),
    [
        ("Name,Email\nA,a@x.edu", {"Email address": "a@x.edu"}, ["", "a@x.edu"]),
        ("Name,Username\nA,alpha1", {"Username": "alpha1"}, ["", "alpha1"]),
        ("Name,id,Login,Email\nA,7,alpha1,a@x", {"ID number": "7", "Email address": "a@x"}, ["7", "alpha1"]),
    ],
)
def test_each_column_holds_only_what_its_heading_says(tmp_path, roster, moodle, canvas):
    files = report_files(with_roster(tmp_path, roster, TEST))
    assert dict(zip(*table(files["moodle.csv"]), strict=True)) == moodle | {"Full name": "A", "Test": "7.5"}
    assert table(files["canvas.csv"])[2] == ["A", "", *canvas, "", "7.5"]


def test_a_worksheet_goes_back_under_its_own_headings_without_its_comments(tmp_path):
    header = [
        "ID",
        "Vollständiger Name",
        "Matrikelnummer",
        "Bewertung",
        "Bestwertung",
        "Änderbar",
        "Geändert",
    ]
    rows = "".join(f'Teilnehmer/in90{n},Student {n},700{n},,"4,00",Ja,-,Gut\n' for n in (1, 2, 3))
    marked = with_roster(tmp_path, f"{','.join(header)},Feedback\n{rows}")
    assert table(report_files(marked)["moodle.csv"]) == [
        header,
        ["Teilnehmer/in901", "Student 1", "7001", "7.5", "4,00", "Ja", "-"],
        ["Teilnehmer/in902", "Student 2", "7002", "0", "4,00", "Ja", "-"],
    ]
    assert "out of 4 in Moodle" in gradebook_warnings(marked)[0]


def test_brightspace_and_blackboard_get_a_file_if_the_roster_was_theirs(tmp_path):
    brightspace = (
        "OrgDefinedId,Username,Last Name,First Name,Test Points Grade <Numeric MaxPoints:15 Weight:5>,"
        "End-of-Line Indicator\n#0012,#a,Alpha,S,,#\n#0013,#b,Beta,S,,#\n#0014,#c,Gamma,S,7,#"
    )
    files = report_files(marked := with_roster(tmp_path, brightspace, TEST))
    assert table(files["brightspace.csv"]) == [
        ["OrgDefinedId", "Test Points Grade", "End-of-Line Indicator"],
        ["0012", "7.5", "#"],
        ["0013", "0", "#"],
    ]
    assert "blackboard.csv" not in files and not gradebook_warnings(marked)
    heading = "Test [Total Pts: 20 Score] |4711"
    marked = with_roster(
        tmp_path, f"Last Name,First Name,Username,Student ID,{heading}\nAlpha,S,a1,0012,", TEST
    )
    assert table(report_files(marked)["blackboard.csv"]) == [
        ["Username", "Student ID", heading],
        ["a1", "0012", "7.5"],
    ]
    assert "out of 20 in Blackboard" in gradebook_warnings(marked)[0]


@pytest.mark.parametrize(
    ("identifier", "is_changed"),
    [("21.1.007", True), ('"21,007"', True), ("21.007", False), ("EC.1.7", False)],
)
def test_an_id_that_canvas_would_take_for_a_number_is_named(tmp_path, identifier, is_changed):
    warnings = gradebook_warnings(with_roster(tmp_path, f"id,name\n{identifier},A"))
    assert ["Canvas cannot match" in each and "gradebook export" in each for each in warnings] == [
        True
    ] * is_changed


def test_a_worksheet_that_is_graded_on_a_scale_is_named(tmp_path):
    roster = 'Identifier,Full name,Grade,Scale,Last modified (grade)\nParticipant 4,A,,"Fail, Pass",-'
    assert "not graded in points" in gradebook_warnings(with_roster(tmp_path, roster))[0]
