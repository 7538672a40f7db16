import textwrap

import pytest

from infoexam import InputError
from infoexam.exam.file.reader import read_exam
from infoexam.exam.heading import copies
from infoexam.generator.papers import instructions, problems_of
from tests.support.exams import exam_file, key_for, marked_class, perfect

MODULES = textwrap.dedent("""
    seed: s
    numbering: separate
    questions:
      - either:
          - subquestions: [{id: a, template: entropy, marks: 4}, {id: b, template: crc, marks: 6}]
          - subquestions: [{id: c, template: entropy, marks: 7}, {id: d, template: crc, marks: 3}]
      - {id: e, template: entropy, marks: 5}
      - marks: 8
        either:
          - {id: f, template: entropy}
          - {id: g, template: entropy}
          - subquestions:
              - {id: h, template: entropy}
              - subquestions: [{id: i, template: crc, marks: 2}, {id: j, template: crc, marks: 3}]
""")
ADDED = "  - either: [{id: k, template: entropy}, {subquestions: [{id: l, template: entropy}]}]\n"


def numbers(exam):
    return " ".join(question.number for question in exam.questions)


def first_rule(key):
    copy = copies(key)["S001"]
    return instructions(key.exam, problems_of(copy))[0]


def test_each_side_of_an_or_takes_its_own_number(tmp_path):
    key = key_for(tmp_path, MODULES, count=1)
    assert numbers(key.exam) == "1a 1b 2a 2b 3 4 5 6a 6b-i 6b-ii"
    assert [question.marks for question in key.exam.questions[-3:]] == [3, 2, 3]
    assert key.exam.max_marks == 23
    assert first_rule(key) == (
        "Answer one full question from each choice: 1 or 2; 4 or 5 or 6. Answer all the other questions."
    )


def test_sides_share_a_number_by_default(tmp_path):
    three = (
        "seed: s\nquestions:\n- either: [{template: crc}, {template: crc}, {subquestions: [template: crc]}]"
    )
    key = key_for(tmp_path, three, count=1)
    assert numbers(key.exam) == "1a 1b 1c-i"
    assert first_rule(key) == "Answer all questions. Where several are joined by OR, answer one of them."


def test_numbers_go_no_deeper_than_a_roman_numeral(tmp_path):
    with pytest.raises(InputError, match=r"exam\.yaml:14: .* cannot be nested this deep"):
        read_exam(exam_file(tmp_path, MODULES.replace("separate", "shared")))


def test_parts_of_two_full_questions_do_not_add_up(tmp_path):
    key = key_for(tmp_path, MODULES, count=1)
    [script] = marked_class(key, {"S001": perfect(key, "S001", "1b", "2a", "6b-i", "6b-ii")}).scripts
    counted = [each.question.number for each in script.questions if each.counted and each.attempted]
    assert (script.total, counted) == (12, ["2a", "6b-i", "6b-ii"])


def test_questions_added_after_issue_follow_the_last_number(tmp_path):
    issued = key_for(tmp_path, MODULES, count=1)
    key = key_for(tmp_path, MODULES.replace("questions:\n", f"questions:\n{ADDED}", 1), 1, issued)
    assert numbers(key.exam) == "1a 1b 2a 2b 3 4 5 6a 6b-i 6b-ii 7 8a"


def test_a_side_that_is_deleted_after_issue_keeps_its_number_and_its_marks(tmp_path):
    issued = key_for(tmp_path, MODULES, count=1)
    key = key_for(tmp_path, MODULES.replace("      - {id: f, template: entropy}\n", "") + ADDED, 1, issued)
    assert numbers(key.exam) == "1a 1b 2a 2b 3 4 5 6a 6b-i 6b-ii 7 8a"
    assert [each.number for each in key.exam.standing if each.withdrawn] == ["4"]


def test_issued_numbers_outlast_a_change_of_numbering(tmp_path):
    text = "seed: s\nquestions:\n" + ADDED
    key = key_for(tmp_path, text + "numbering: separate", 1, key_for(tmp_path, text, count=1))
    assert numbers(key.exam) == "1a 1b-i"
