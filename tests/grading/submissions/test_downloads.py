"""Quizzes and assignments as learning systems hand them out."""

import zipfile

import pytest

from infoexam import InputError, grade
from infoexam.exam.key import key_bytes
from infoexam.files import archives
from tests.support.exams import key_for, perfect
from tests.support.submissions import doubts, kinds, read_files, texts

ANSWERS = {"S101": {"1.entropy": "1.5", "2.code": "0, 10"}}
BRIGHTSPACE = (
    "Org Defined ID,Username,FirstName,LastName,Attempt #,Q #,Q Type,Q Title,Q Text,Answer,Answer Match,"
    "Score\n"
)


@pytest.mark.parametrize(
    "text",
    [
        "name,id,sis_id,section,submitted,attempt,55: 1.entropy (bits),4.0,56: Q2 code: give it,1,n correct\n"
        'Student Alpha,881,S101,A,2027-03-15 10:00:00 UTC,1,1.5,0.0,"0\\, 10",0.0,0',
        'name,id,section,55: 1.entropy,2,56: 2.code,1,score\nAlpha,881,A,1.5,0,"0, 10",0,0',
        "Name,ID,SISID,Attempt,ItemID,ItemType,1.entropy,EarnedPoints,Status,ItemID,ItemType,2.code,"
        'EarnedPoints,Status\nStudent Alpha,881,S101,1,5,numeric,1.5,0,Graded,6,essay,"<p>0, 10</p>",0,Done',
        "Username,Last Name,First Name,Question ID 1,Question 1,Answer 1,Possible Points 1,Auto Score 1,"
        "Question ID 2,Question 2,Answer 2\n"
        'alpha1,Alpha,Student,Question ID 1,<p>2.code: give it</p>,"0, 10",4,0,Question ID 2,1.entropy,1.5\n'
        "beta2,Beta,Student,Question ID 1,1.entropy,<Unanswered>,4,0,Question ID 2,2.code,<Unanswered>",
        "Username,Last Name,First Name,Question ID,Question,Answer,Possible Points\n"
        "alpha1,Alpha,Student,Question ID 1,1.entropy,1.5,4\n"
        'alpha1,Alpha,Student,Question ID 2,2.code,"0, 10",4',
        f"{BRIGHTSPACE}S101,alpha1,Student,Alpha,1,1,SA,,1.entropy (bits),the key,1.5,0\n"
        'S101,alpha1,Student,Alpha,1,2,WR,2.code,Give the code,"0, 10",,0\n'
        "S102,beta2,Student,Beta,1,1,SA,,1.entropy (bits),the key,,0",
        f"{BRIGHTSPACE}S101,alpha1,Student,Alpha,1,1,MC,1.entropy,,2,UnChecked,0\n"
        "S101,alpha1,Student,Alpha,1,1,MC,1.entropy,,1.5,Checked,0\n"
        'S101,alpha1,Student,Alpha,1,2,FIB,2.code,,,"0, 10",0',
        "Last name,First name,Email address,State,Grade/8.00,Question 1,Response 1,Right answer 1,Question 2,"
        'Response 2,Right answer 2\nAlpha,Student,a@x.edu,Finished,0,1.entropy,1.5,9,2.code,"0, 10",9',
        "Nachname,Vorname,E-Mail-Adresse,Status,Frage 1,Antwort 1,Frage 2,Antwort 2\n"
        'Alpha,Student,a@x.edu,Beendet,1.entropy,1.5,2.code,"0, 10"',
        'id,question,part,answer\nS101,1,entropy,1.5\nS101,2,code,"0, 10"',
    ],
    ids=[
        *("canvas", "canvas without sis ids", "canvas new quizzes", "blackboard by user"),
        *("blackboard by question", "brightspace", "brightspace choices", "moodle", "moodle in german"),
        "a row for each part",
    ],
)
def test_a_quiz_export_is_read_as_it_is(tmp_path, text):
    collected = read_files(tmp_path, {"quiz.csv": text})
    assert (texts(collected), doubts(collected), kinds(collected)) == (ANSWERS, "", [])


def test_two_attempts_that_differ_go_to_review(tmp_path):
    rows = "".join(f"S101,alpha1,Student,Alpha,{n},1,SA,1.entropy,,,{n}.5,0\n" for n in (1, 2))
    doubt = doubts(read_files(tmp_path, {"quiz.csv": BRIGHTSPACE + rows}))
    assert 'quiz.csv:2 has "1.5"' in doubt and 'quiz.csv:3 has "2.5"' in doubt


def test_a_quiz_question_that_is_not_the_exams_is_named(tmp_path):
    collected = read_files(
        tmp_path, {"q.csv": "name,id,sis_id,5: 1.entropy,4,6: Your age?,1\nA,8,S101,1,0,20,0"}
    )
    assert '"Your age?" is not one of the exam\'s columns' in collected.notices[0].message


STAMP = "attempt_2027-03-15-10-00-00"


@pytest.mark.parametrize(
    "files",
    [
        {
            "Student Alpha_9_assignsubmission_onlinetext/onlinetext.html": "<!DOCTYPE html><html><body>"
            '<p dir="ltr">1.entropy:&nbsp;<strong>1.5</strong><br>2.code: 0, 10</p></body></html>'
        },
        {"Student Alpha_9_assignsubmission_onlinetext.html": "<ol><li>entropy: 1.5<li>code: 0, 10</ol>"},
        {
            "alphastudent_881_text.html": "<html><head><title>Test: Student Alpha</title></head><body>"
            "<h1>Test: Student Alpha</h1><div><p>1.entropy = 1.5</p><p>2.code = 0, 10</p></div></body></html>"
        },
        {
            f"Test_alpha1_{STAMP}.txt": "Name: Student Alpha (alpha1)\n\nSubmission Field:\n"
            "<p>1.entropy: 1.5</p><p>2.code: 0, 10</p>\n\nComments:\nNone.\n"
        },
        {
            f"Test_alpha1_{STAMP}.txt": "Name: Student Alpha\n\nSubmission Field:\nNo text.\n\nComments:\n",
            f"Test_alpha1_{STAMP}_mine.txt": "1.entropy: 1.5\n2.code: 0, 10",
        },
        {
            "Alpha, Student(alpha1)/Submission attachment(s)/b.txt": "1.entropy: 1.5\n2.code: 0, 10",
            "Alpha, Student(alpha1)/timestamp.txt": "20270315100000",
        },
        {
            "41-77 - Student Alpha - Mar 15, 2027 1000 AM - mine.txt": "1.entropy: 1.5\n2.code: 0, 10",
            "index.html": "<html><table><tr><td>Alpha, Student</table></html>",
        },
    ],
)
def test_an_assignments_download_is_read_as_it_is(tmp_path, files):
    collected = read_files(tmp_path, {f"download/{name}": text for name, text in files.items()})
    assert (texts(collected), doubts(collected), kinds(collected)) == (ANSWERS, "", [])


@pytest.fixture
def zipped(tmp_path):
    """Grades a zip file of the members, in which {} stands for S001's right answers to question 1."""
    key = key_for(tmp_path)
    (tmp_path / "key.json").write_bytes(key_bytes(key))
    right = "\n".join(f"{name}: {text}" for name, text in perfect(key, "S001", "1").items())

    def graded(members):
        with zipfile.ZipFile(tmp_path / "a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
            for name, text in members.items():
                archive.writestr(name, text.format(right))
        return grade(tmp_path, tmp_path / "a.zip", feedback=False)

    return graded


@pytest.mark.parametrize(
    "name", ["S001.txt", "class/S001.txt", "class\\S001.txt", "../../S001.txt", "/S001.txt"]
)
def test_a_zip_file_is_read_as_its_folder_is(zipped, tmp_path, name):
    graded = zipped({name: "{}", "__MACOSX/class/._S001.txt": "\0\0", "class/": ""})
    assert (graded.totals, graded.notices) == ({"S001": 5, "S002": None, "S003": None}, ())
    assert not list(tmp_path.parent.glob("S001.txt"))


def test_a_member_that_is_too_large_is_named_and_the_rest_are_read(zipped):
    graded = zipped({"S001.txt": "{}", "S002.txt": "1.entropy: " + "1" * 300_000})
    assert graded.totals["S001"] == 5
    assert graded.notices[0].startswith("S002.txt is larger than the limit")


@pytest.mark.parametrize(
    ("limit", "message"), [("MAX_FILES", "more than 1 files"), ("MAX_UNPACKED_BYTES", "unpacks")]
)
def test_a_zip_file_past_a_limit_is_refused(zipped, monkeypatch, limit, message):
    monkeypatch.setattr(archives, limit, 1)
    with pytest.raises(InputError, match=message):
        zipped({"S001.txt": "{}", "S002.txt": "{}"})


def test_a_damaged_zip_file_is_refused(zipped, tmp_path):
    zipped({"S001.txt": "{}"})
    (tmp_path / "a.zip").write_bytes((tmp_path / "a.zip").read_bytes()[:60])
    with pytest.raises(InputError, match=r"a\.zip is damaged"):
        grade(tmp_path, tmp_path / "a.zip")
