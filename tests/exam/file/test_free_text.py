"""Free text in an exam file is read as it was meant, and what YAML could already read is read as before."""

import pytest

from infoexam import InputError
from infoexam.exam.file.reader import read_exam
from infoexam.files.yaml.lenient import DoubtfulYaml
from tests.support.exams import exam_file

pytestmark = pytest.mark.filterwarnings("error::infoexam.files.yaml.lenient.DoubtfulYaml")

REST = "\nseed: s\nquestions: [{template: entropy}]"
EVERYWHERE = """
title: TEXT
institution: TEXT   # a comment: with a colon
course:
  name: TEXT
details:
  Room #: TEXT
instructions:
- TEXT
seed: s
sections:
  - title: TEXT
    instructions:
      TEXT
    questions: [{template: entropy}]
"""


def read(tmp_path, text):
    return read_exam(exam_file(tmp_path, text))


@pytest.mark.parametrize(
    "text",
    [
        *("Test 1: Source coding", "Time: 10:00: sharp", "Answer as follows:", "Test #1", "Quiz #B: Codes"),
        *(
            "Test # 2",
            "Put a # after it",
            "[Draft] Test 1",
            "[10 marks]",
            "{A} or {B}",
            "*Starred* ones",
        ),
        *(
            "*Compulsory",
            "& more",
            "&c. and so on",
            "% of marks",
            "@ Hall 2",
            "`log` is to base 2",
            "!Important",
        ),
        *('"Noisy" channels', "'A' or 'B'", "'90s codes", "> 50% passes", "|H| is the size", "C# or F#"),
    ],
)
def test_free_text_is_read_as_typed_in_every_place(tmp_path, text):
    exam = read(tmp_path, EVERYWHERE.replace("TEXT", text)).exam
    (section,) = exam.sections
    assert (exam.details, exam.instructions) == ({"Room #": text}, (text,))
    assert {exam.title, exam.institution, exam.course, section.title, section.instructions} == {text}


@pytest.mark.parametrize(
    ("typed", "setting", "meant"),
    [
        ("title: Test 1 # the heading", "title", "Test 1"),
        ("title: Test #1 # the heading", "title", "Test #1"),
        ("title: #1 of 3", "title", "#1 of 3"),
        ("title: # none yet", "title", "Examination"),
        ('title: "Test #1: \\"A\\"" # quoted', "title", 'Test #1: "A"'),
        ("title: 'Shannon's theorem'", "title", "Shannon's theorem"),
        ('title: "The \\log rule"', "title", "The \\log rule"),
        ("title: Test 1: Source\n  coding", "title", "Test 1: Source coding"),
        ("title: 'Test\n1'", "title", "Test 1"),
        ("title: >\n  Test 1: #A\n  title: b", "title", "Test 1: #A title: b"),
        ("institution: &name ECE\ntitle: *name", "title", "ECE"),
        ("title:\tTest\t1:\tCodes\t# heading", "title", "Test 1: Codes"),
        ("duration: 90 #120", "duration", "90"),
        ("date: Monday: 10 am", "date", "Monday: 10 am"),
        ("course: EC501: Coding", "course", "EC501: Coding"),
        ("course: {name: Coding: Theory, Practice, code: EC501}", "course", "Coding: Theory, Practice"),
        ("course: {name: 'A, code: B', code: EC501}", "course", "A, code: B"),
        ("details: {Room: #4, Branch: ECE, EEE}", "details", {"Room": "#4", "Branch": "ECE, EEE"}),
        ("instructions: Note: no phones", "instructions", ("Note: no phones",)),
        ("instructions: [Note: no phones, Use a pen]", "instructions", ("Note: no phones", "Use a pen")),
        ("instructions: #2 of them\n- Note: no\n  phones\n- b", "instructions", ("Note: no phones", "b")),
    ],
)
def test_text_is_told_from_comments_quotes_and_structure(tmp_path, typed, setting, meant):
    assert getattr(read(tmp_path, typed + REST).exam, setting) == meant


def test_a_section_in_braces_and_a_question_of_ones_own_may_have_colons(tmp_path):
    text = """
seed: my secret: 7
sections:
  - {title: Part A: Short, questions: [{template: entropy}]}
  - questions:
      - template: short-note
        level: L2: Understand
        given:
          question: Define: entropy
          scheme:
            - Formula: 2
"""
    source = read(tmp_path, text)
    note = source.exam.questions[1]
    assert (source.seed, source.exam.sections[0].title) == ("my secret: 7", "Part A: Short")
    assert (note.level, note.given) == (
        "L2: Understand",
        {"question": "Define: entropy", "scheme": "Formula: 2"},
    )


def test_what_papers_are_drawn_from_is_read_as_it_always_was(tmp_path):
    text = "seed: &a plum #1\nquestions:\n- template: short-note\n  id: q #2\n  given:\n    question: Why #3?"
    with pytest.warns(DoubtfulYaml, match=r'exam.yaml:6: "#3\?" is read as a comment'):
        source = read(tmp_path, text)
    (question,) = source.exam.questions
    assert (source.seed, question.id, question.given) == ("plum", "q", {"question": "Why"})


@pytest.mark.parametrize(
    ("typed", "lost"),
    [("title: Test #final", "#final"), ("title: Test   #1", "#1"), ("tolerance: {figures:2}", "figures:2")],
)
def test_what_may_have_been_meant_is_never_dropped_in_silence(tmp_path, typed, lost):
    with pytest.warns(DoubtfulYaml, match=f'exam.yaml:1: "{lost}"'):
        read(tmp_path, typed + REST)


@pytest.mark.parametrize(
    "lines", ["\t- template: entropy\n\t  marks: 7", "\t- template: entropy\n\t\tmarks: 7"]
)
def test_tabs_may_indent(tmp_path, lines):
    assert read(tmp_path, f"seed: s\nquestions:\n{lines}").exam.max_marks == 7


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("title: Test\n  date: today" + REST, ":2: .*indentation"),
        ("details:\n  Semester: 5\n    Branch: ECE" + REST, ":3: .*indentation"),
        ('title: "Test 1' + REST, ":1: .*close the quote"),
        ("seed: s\nquestions:\n- template: entropy\n  co: CO1 level: L2", ":4: not valid YAML"),
        ("seed: s\nquestions:\n  - template: crc\n    options:\n\t\tbits: 8", ":5: .*tab"),
    ],
)
def test_a_slip_of_layout_is_not_taken_for_text(tmp_path, typed, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, typed)
