import dataclasses
import json

import pytest

from infoexam.errors import InputError
from infoexam.files.roster.reader import Student

CANVAS = """Student,ID,SIS User ID,SIS Login ID,Section,Test (9)
,,,,,Manual Posting
    Points Possible,,,,,60
"One, Student",501,EC1,s1@x.edu,A,
"Student, Test",599,,4f2a,A,
"""


@pytest.mark.parametrize(
    "text",
    [
        "id,name\n007,Student 1\n008,Student 2",
        "A College\n\nSl. No;REG. NO.;Name of the Student\n1;007;Student 1\n2;008;Student 2\n;Total;2\n;;HOD",
        "First name,Last name,ID number\nStudent,1,007\nStudent,2,008",
        "USN,Name\n007,Student 1\nUSN,Name\n008,Student 2\nSignature of the teacher",
        "1,007,Student 1\n2,008,Student 2",
    ],
)
def test_usual_class_lists(read, text):
    assert read(text).students == (Student("007", "Student 1"), Student("008", "Student 2"))


def test_a_bare_column_of_ids(read):
    assert read("EC1\nEC2").students == (Student("EC1"), Student("EC2"))


def test_canvas_keeps_its_own_number_apart(read):
    (student,) = read(CANVAS).students
    assert (student.id, student.email, student.gradebook["ID"]) == ("EC1", "s1@x.edu", "501")
    assert Student(**json.loads(json.dumps(dataclasses.asdict(student)))) == student


def test_a_missing_id_number_falls_back_to_the_email(read):
    roster = read(
        "Identifier,Full name,ID number,Email address\nParticipant 4,A,E1,a@x\nParticipant 5,B,,b@x"
    )
    assert [student.id for student in roster.students] == ["E1", "b@x"]
    assert roster.students[1].gradebook == {"Identifier": "Participant 5"}
    assert "r.csv:3" in roster.warnings[0]


def test_all_mistakes_come_at_once(read):
    with pytest.raises(InputError, match=r"csv:3: .*line 2.*\n.*csv:4: .*no id.*\n.*csv:5: .*rounded"):
        read("id,name\nEC1,A\nec1,B\n,C\n1.2E+11,D")


def test_a_file_without_ids_is_refused(read):
    with pytest.raises(InputError, match="no column of student ids"):
        read("name,mark\nA,3")
