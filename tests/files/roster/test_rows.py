"""Who in a class list is a student."""

import pytest

from infoexam.errors import InputError


@pytest.fixture
def read(read):
    """Just the ids and the warnings."""

    def ids_and_warnings(text):
        roster = read(text)
        return [student.id for student in roster.students], " ".join(roster.warnings)

    return ids_and_warnings


@pytest.mark.parametrize(
    ("heading", "usual", "other"),
    [
        ("Status", "Enrolled", "Dropped"),
        ("Enrollment Status", "Active", "WITHDRAWN"),
        ("Role", "Student", "Teacher"),
        ("Roles", '"Student, Tutor"', "Non-editing teacher"),
        ("type", "StudentEnrollment", "TaEnrollment"),
        ("Rolle", "Teilnehmer/in", "Trainer/in"),
    ],
)
def test_staff_and_former_students_are_skipped_by_name(read, heading, usual, other):
    ids, warnings = read(f"id,name,{heading}\nS1,Student A,{usual}\nS2,Student B,{other}\nS3,Student C,")
    assert ids == ["S1", "S3"]
    assert "skipped S2 Student B" in warnings and "S1" not in warnings and "S3" not in warnings


@pytest.mark.parametrize(
    ("heading", "usual", "other"),
    [
        ("Status", "Enrolled", "Waitlisted"),
        ("Status", "E", "W"),
        ("Status", "Enrolled", "Withdrawal pending"),
        ("Remarks", "Hosteller", "Left the college"),
        ("Role", "Developer", "Manager"),
        ("Status note", "", "Withdrawn in May"),
        ("Dropped", "No", "Yes"),
        ("Availability", "Yes", "No"),
    ],
)
def test_one_who_may_be_a_student_is_kept_and_named(read, heading, usual, other):
    ids, warnings = read(f"id,name,{heading}\nS1,A,{usual}\nS2,B,{other}\nS3,C,{usual}")
    assert ids == ["S1", "S2", "S3"]
    assert "kept S2 B" in warnings and "S1" not in warnings


@pytest.mark.parametrize(
    "text",
    [
        "id,name,Status\nS1,A,Regular\nS2,B,Repeater\nS3,C,Regular",
        "id,name,State,Type\nS1,A,Kerala,Hostel\nS2,B,Goa,Day\nS3,C,Kerala,Hostel",
        "id,name,Father's occupation\nS1,A,Teacher\nS2,B,Manager\nS3,C,",
        "id,name,Email\nS1,Drop Teacher,\nS2,Null,\nS3,Nan,",
        "First name,Last name,ID number,Email address,Groups\nA,A,S1,a@x,\nB,B,S2,b@x,\nC,C,S3,c@x,",
    ],
)
def test_an_ordinary_list_raises_no_alarm(read, text):
    assert read(text) == (["S1", "S2", "S3"], "")


def test_a_student_who_dropped_one_section_and_joined_another_is_there_once(read):
    assert read("id,name,status\nS1,A,dropped\nS1,A,enrolled")[0] == ["S1"]


@pytest.mark.parametrize("number", ["", "STAFF9"])
def test_a_teacher_among_moodles_participants_is_named(read, number):
    _, warnings = read(
        "First name,Last name,ID number,Email address,Groups\n"
        f"Student,A,7001,a@x,\nStudent,B,7002,b@x,\nTeacher,Delta,{number},t@x,"
    )
    assert "Teacher Delta" in warnings and "delete the row" in warnings


@pytest.mark.parametrize(
    "surname", ["Date", "Page", "Count", "Total", "Staff", "Hod", "Note", "Noof", "Totah"]
)
@pytest.mark.parametrize(
    ("text", "ids"),
    [
        ("Surname,First name,id\nAlpha,Student,7001\n{},Student,7002", ["7001", "7002"]),
        ("name,id\nStudent Alpha,7001\n{} Student,7002", ["7001", "7002"]),
        ("name,Roll No\nStudent Alpha,1\n{} Student,2\nStudent Gamma,3", ["1", "2", "3"]),
        ("name,id\n{},S1", ["S1"]),
        ("Last name,First name,Username\nAlpha,Student,alpha\n{},Student,beta", ["alpha", "beta"]),
        ("name,Username\nStudent Alpha,alpha\n{} Student,beta", ["alpha", "beta"]),
    ],
)
def test_a_surname_that_looks_like_a_footer_is_a_student(read, surname, text, ids):
    assert read(text.format(surname)) == (ids, "")


@pytest.mark.parametrize(
    "footer",
    [
        "Total,2",
        "Total students,2",
        "No. of students:,2",
        "Date,15/03/2027",
        "Signature,",
        ",Page 1 of 1",
        "HOD,Principal",
    ],
)
@pytest.mark.parametrize("ids", [["1", "2"], ["7001", "7002"], ["S1", "S2"]])
def test_a_footer_is_skipped_with_a_note(read, footer, ids):
    found, warnings = read(f"name,id\nStudent A,{ids[0]}\nStudent B,{ids[1]}\n{footer}")
    assert found == ids and "r.csv:4: skipped" in warnings


@pytest.mark.parametrize("error", ["#N/A", "#REF!", "#NV", "#¡VALOR!", "#NAME?", "Err:502", "#####"])
def test_a_spreadsheets_error_is_never_an_id_or_a_name(read, error):
    with pytest.raises(InputError, match=r'csv:3: the id of "B" is the spreadsheet error'):
        read(f"id,name,email\nS1,A,a@x\n{error},B,b@x")
    assert "csv:3: the name of S2 holds the spreadsheet error" in read(f"id,name\nS1,A\nS2,{error}")[1]


def test_rows_of_nothing_but_errors_are_skipped(read):
    ids, warnings = read("id,name\nS1,A\n#N/A,#N/A")
    assert ids == ["S1"] and 'csv:3: skipped "#N/A"' in warnings


@pytest.mark.parametrize("placeholder", ["-", "N/A", "NULL"])
def test_a_placeholder_is_no_id(read, placeholder):
    with pytest.raises(InputError, match='"B" has no id'):
        read(f"id,name\nS1,A\n{placeholder},B")


@pytest.mark.parametrize("header", ["Sl No,id,name", "First name,id,Last name"])
def test_a_total_that_looks_like_an_id_is_no_student(read, header):
    assert read(f"{header}\nA,7001,Alpha\nB,7002,Beta\nTotal,14003,")[0] == ["7001", "7002"]


def test_among_logins_a_placeholders_word_is_a_person(read):
    assert read("id,name\nalpha,A\nnan,B\nna,C") == (["alpha", "nan", "na"], "")


def test_a_second_header_is_passed_over_unless_its_columns_have_moved(read):
    assert read("Roll No,Name\nA1,Student A\nReg No,Student Name\nB1,Student B") == (["A1", "B1"], "")
    with pytest.raises(InputError, match="csv:3: the list starts again"):
        read("Roll No,Name\nA1,Student A\nName,Roll No\nStudent B,B1")


@pytest.mark.parametrize("row", ["Batch-2,", "0,Student D", "awaited,Student D", "合计,3人", "endHISsheet,"])
def test_a_row_that_is_unlike_the_rest_is_named(read, row):
    assert row.split(",")[0] in read(f"id,name\n21EC011,A\n21EC012,B\n21EC013,C\n{row}")[1]
