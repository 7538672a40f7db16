from collections import Counter
from statistics import mean

import pytest

from infoexam.grading.script import Override
from infoexam.grading.simulation import simulate_class
from tests.support.exams import example_key, key_for, marked_class, perfect

CHOICE = """
seed: s
sections:
  - questions: [{marks: 10, either: [{template: entropy}, {template: huffman}]}]
  - answer_any: 2
    questions:
      - {template: entropy, marks: 6}
      - {template: huffman, marks: 6}
      - {marks: 6, subquestions: [{template: entropy, marks: 2}, {template: shannon-fano, marks: 4}]}
"""


@pytest.fixture(scope="module")
def key():
    return example_key(300)


def script(key, sheet, *overrides):
    return marked_class(key, {"S001": sheet}, overrides).scripts[0]


def counted(script):
    return [each.question.number for each in script.questions if each.counted and each.attempted]


def test_choices_are_totalled_on_the_best(tmp_path):
    key = key_for(tmp_path, CHOICE)
    everything = script(key, perfect(key, "S001"))
    assert (everything.total, counted(everything)) == (22, ["1a", "2", "3"])
    mixed = script(key, perfect(key, "S001", "1b", "3", "4b") | {"1a.entropy": "9", "2.entropy": "9"})
    assert (mixed.total, counted(mixed)) == (20, ["1b", "3", "4b"])


def test_a_withdrawn_choice_is_given_to_those_who_attempted_it(tmp_path):
    first = key_for(tmp_path, CHOICE)
    key = key_for(
        tmp_path,
        CHOICE.replace("{template: huffman}]", "{template: huffman, withdrawn: true}]"),
        earlier=first,
    )
    assert key.exam.max_marks == 22
    assert script(key, {"1b.entropy": "9"}).total == 10
    assert script(key, {"1a.entropy": "9"}).total == 0


def test_an_override_sets_a_part_a_question_or_the_answer_to_be_marked(tmp_path):
    key = key_for(tmp_path)
    sheet = {"1.entropy": "see overleaf"}
    assert [doubt.column for doubt in script(key, sheet).doubts()] == ["1.entropy"]
    right = perfect(key, "S001")["1.entropy"]
    for override, total in [
        (Override("S001", "1", "entropy", 1.5), 1.5),
        (Override("S001", "1", "", 4), 4),
        (Override("S001", "1", "entropy", None, answer=right), 2.5),
    ]:
        decided = script(key, sheet, override)
        assert (decided.total, list(decided.doubts())) == (total, [])


def test_a_student_with_no_answer_is_absent_not_zero(tmp_path):
    scripts = marked_class(key_for(tmp_path), {"S002": {"1.entropy": "9"}}).scripts
    assert [(each.present, each.total) for each in scripts] == [(False, 0), (True, 0), (False, 0)]


@pytest.mark.slow
def test_a_neighbours_perfect_sheet_earns_little_and_names_the_neighbour(key):
    ids = list(key.papers)[:41]
    scripts = marked_class(key, {ids[n + 1]: perfect(key, ids[n]) for n in range(40)}).scripts[1:41]
    assert mean(each.total for each in scripts) <= 0.2 * 60
    for neighbour, each in zip(ids, scripts, strict=False):
        assert any(f"the paper of {neighbour}." in doubt.reason for doubt in each.doubts())
        copied = [doubt.part.outcome.status for doubt in each.doubts()]
        assert copied.count("follow-through") <= 2  # only from an earlier answer that is right by luck


@pytest.mark.slow
def test_copying_two_questions_is_noticed_and_costs_nothing_in_the_others(key):
    sheet = perfect(key, "S001") | perfect(key, "S002", "5", "6")
    copied = script(key, sheet)
    assert {doubt.question.number for doubt in copied.doubts()} == {"5", "6"}
    assert all(
        each.marks == each.question.marks for each in copied.questions if each.question.number not in "56"
    )


@pytest.mark.slow
def test_the_best_fixed_guess_earns_little(key):
    ids = list(key.papers)[:60]
    sheets = {name: perfect(key, name) for name in ids}
    commonest = {
        name: Counter(sheet[name] for sheet in sheets.values()).most_common(1)[0][0] for name in key.columns
    }
    outsiders = [perfect(key, name) for name in list(key.papers)[-6:]]
    small = key.model_copy(
        update={"students": key.students[:60], "papers": {name: key.papers[name] for name in ids}}
    )
    results = [marked_class(small, dict.fromkeys(ids, guess)).scripts for guess in (commonest, *outsiders)]
    # The best guess may take each question from a different sheet.
    best = [max(mean(each.questions[n].marks for each in scripts) for scripts in results) for n in range(7)]
    assert sum(best) <= 0.25 * 60


@pytest.mark.slow
def test_no_honest_simulated_student_is_flagged_in_a_class_of_300(key):
    sittings = list(simulate_class(key, copiers=1))
    sheets = {
        each.student.id: {name: answer.text for name, answer in each.answers.items()} for each in sittings
    }
    marked = marked_class(key, sheets)
    assert {doubt.student.id for doubt in marked.doubts() if "copying" in doubt.reason} == {"S300"}
    statuses = {part.outcome.status for each in marked.scripts for q in each.questions for part in q.parts}
    assert statuses == {"correct", "follow-through", "partial", "wrong", "unreadable", "blank"}
    assert 30 < mean(each.total for each in marked.scripts if each.present) < 55


@pytest.mark.parametrize("nothing", ["-", "–", "n/a", "not attempted"])
def test_a_dash_is_no_attempt_at_a_withdrawn_choice(tmp_path, nothing):
    withdrawn = CHOICE.replace("{template: huffman}]", "{template: huffman, withdrawn: true}]")
    key = key_for(tmp_path, withdrawn, earlier=key_for(tmp_path, CHOICE))
    marked = script(key, {"1a.entropy": "9", "1b.entropy": nothing})
    assert (marked.total, counted(marked)) == (0, ["1a"])


def test_a_student_with_nothing_but_dashes_is_absent(tmp_path):
    assert not script(key_for(tmp_path), {"1.entropy": "-", "2.code": " "}).present
