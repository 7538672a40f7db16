import pytest

from infoexam.errors import InputError
from infoexam.files.output.safe_names import file_name
from infoexam.files.roster.reader import Student
from infoexam.grading.submissions.collect import doubt_cell, merge, read_submissions
from infoexam.grading.submissions.model import Answer, Expected
from tests.support.submissions import kinds, texts

COLUMNS = ["1.entropy", "1.average_length", "3a.code"]
STUDENTS = [
    Student("EC001", "Student One", "one@x.edu", gradebook={"ID": "501"}),
    Student("00123", "Student Two", "two@x.edu"),
    Student("2021/EC/07"),
]
CLASS = Expected(STUDENTS, COLUMNS)
HEADER = "id,1.entropy,1.average_length,3a.code\n"


@pytest.fixture
def table(tmp_path):
    def read(text, expected=CLASS):
        (tmp_path / "a.csv").write_text(text, encoding="utf-8")
        return merge([read_submissions(tmp_path / "a.csv", expected)])

    return read


@pytest.fixture
def folder(tmp_path):
    def read(files):
        for name, text in files.items():
            (tmp_path / name).parent.mkdir(exist_ok=True)
            (tmp_path / name).write_text(text, encoding="utf-8")
        return read_submissions(tmp_path, CLASS)

    return read


@pytest.mark.parametrize(
    "text",
    [
        HEADER + "ec 001,1,2,3\n00123,,,",
        'Test\nUSN,Q1 Entropy (bits),"1 average\nlength",3(a). code: give the words\nEC001,1,2,3',
        "Timestamp,Email Address,1.entropy,1.entropy [Score],1.average_length,Q3a\nnow,ec001@y.edu,1,0,2,3",
        "ID,Completion time,Email,1.entropy,Points - 1.entropy,1.average_length,3a.code\n"
        "123,,one@x.edu,1,0,2,3",
    ],
)
def test_headings_and_ids_as_people_write_them(table, text):
    collected = table(text)
    assert texts(collected) == {"EC001": dict(zip(COLUMNS, "123", strict=True))}
    assert not collected.notices


def test_nothing_is_dropped_in_silence(table):
    collected = table("id,1.entropy,1.entropy_rate\nEC01,1\n,1\n123,1")
    assert kinds(collected) == ["unknown-column", "missing-column", "unknown-id", "missing-id", "restored-id"]
    assert "closest is EC001" in collected.notices[2].message
    assert texts(collected) == {"00123": {"1.entropy": "1"}}


def test_lost_zeros_that_fit_two_students_are_not_guessed(table):
    collected = table(HEADER + "7,1", Expected([Student("07"), Student("007")], COLUMNS))
    assert (texts(collected), kinds(collected)) == ({}, ["doubtful-id"])


def test_rows_combine_and_a_disagreement_is_a_doubt(table):
    collected = table(HEADER + "EC001,1.5,2,\nEC001,3/2,2,0")
    answers = collected.submissions[0].answers
    assert answers["1.entropy"].rivals == ("1.5", "3/2")
    assert 'a.csv:2 has "1.5"' in answers["1.entropy"].doubt
    assert (answers["1.average_length"], answers["3a.code"]) == (Answer("2", True), Answer("0", True))
    assert kinds(collected) == ["repeated"]


def test_a_scanner_doubt_comes_back(table):
    answer = Answer("", doubt="faint mark", picture="crops/1.png")
    assert table(HEADER + f"EC001,{doubt_cell(answer)}").submissions[0].answers == {"1.entropy": answer}


def test_unquoted_commas_send_the_row_to_review(table):
    assert table(HEADER + "EC001,1,846,2,0").submissions[0].answers["1.entropy"].doubt


def test_a_classmates_id_does_not_touch_the_classmate(table):
    (submission,) = table("Email,Roll No,1.entropy\ntwo@x.edu,EC001,1").submissions
    assert submission.student_id == "00123"
    assert "EC001" in submission.answers["1.entropy"].doubt


def test_sets_accept_any_id(table):
    collected = table("id,name,set,1.entropy\nX1,Student 1,set b,1\nX2,,Z,1", Expected([], COLUMNS[:1], "AB"))
    assert [(s.student_id, s.name, s.set_name) for s in collected.submissions] == [("X1", "Student 1", "B")]
    assert kinds(collected) == ["unknown-set"]


@pytest.mark.parametrize("text", ["name,1.entropy\nA,1", "id,name\nEC001,A"])
def test_the_wrong_file_shows_what_was_expected(table, text):
    with pytest.raises(InputError, match=r"expected the headings id, 1\.entropy"):
        table(text)


@pytest.mark.parametrize(
    ("name", "text", "code"),
    [
        ("EC001.txt", "1.entropy = 0.10\n3a.code:\n1 0\n0 1", "1 0\n0 1"),
        ("ec001 answers.txt", "Q1\nEntropy: 0.10\n\nQ3a\ncode A=0, B=10", "code A=0, B=10"),
        ("mine.yaml", "id: EC001\nanswers:\n  1: {entropy: 0.10}\n  3a:\n    code: [00, 01]", "00, 01"),
        ("EC001.yml", "1.entropy: 0.10\n3a.code: 1 0\n  0 1", "1 0\n0 1"),
        ("EC001.yaml", "1.entropy:0.10\n3a.code: A: 0, B: 1", "A: 0, B: 1"),
        ("Student One_9_assignsubmission_file/a.txt", "1.entropy: 0.10\n3a.code:\n- 0\n- 10", "0, 10"),
        ("onestudent_LATE_501_77_a.txt", "1.entropy: 0.10\n3a.code: '01'", "01"),
    ],
)
def test_a_file_for_each_student(folder, name, text, code):
    collected = folder({name: text})
    assert texts(collected) == {"EC001": {"1.entropy": "0.10", "3a.code": code}}
    assert not collected.notices


def test_one_bad_file_does_not_stop_the_rest(folder):
    collected = folder({"EC001.pdf": "%PDF", f"{file_name('2021/EC/07')}.txt": "1.entropy: 1\n9.rate: 2"})
    assert texts(collected) == {"2021/EC/07": {"1.entropy": "1"}}
    assert sorted(kinds(collected)) == ["unknown-column", "unread"]
