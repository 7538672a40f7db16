import json
from collections import Counter

import pytest

from benchmarks.choice_guessing import CROSS, GUESSERS, picks
from infoexam import InputError
from infoexam.document.model import Items, Table
from infoexam.document.plain import plain_text
from infoexam.exam.file.reader import read_exam
from infoexam.exam.key import problem_of, worked_of
from infoexam.generator.issuing import issue
from infoexam.grading.mark_attempt import mark_attempt
from infoexam.grading.submissions.model import Answer
from infoexam.grading.verification import faults
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.printed_options import option_blocks
from infoexam.templates.own import as_choice
from infoexam.templates.own.options import making
from tests.support.choices import QUIZ, RIGHT, letters, options_of, part_of
from tests.support.exams import exam_file, givens, key_for, marked_class, perfect, students


def one_question(folder, question, count=3):
    return key_for(folder, f"seed: a secret\nquestions:\n  - {question}\n", count)


def right_letters(key, column):
    return Counter("".join(part_of(key, paper, column).answer for paper in key.papers))


@pytest.mark.slow
def test_each_letter_is_right_equally_often_and_late_students_change_no_paper(tmp_path):
    first = key_for(tmp_path, QUIZ, 22)
    later = key_for(tmp_path, QUIZ, 24, first)
    assert givens(first) == {name: givens(later)[name] for name in givens(first)}
    assert sorted(right_letters(first, "1.choice").values()) == [5, 5, 6, 6]
    for column, times in ("1.choice", 6), ("2.choice", 12), ("3.remainder", 6):
        assert right_letters(later, column) == dict.fromkeys("ABCD", times)
    assert len({tuple(options_of(later, paper, "1.choice").values()) for paper in later.papers}) > 10
    for paper in later.papers:
        assert letters(later, paper, RIGHT) == {name: part_of(later, paper, name).answer for name in RIGHT}


def test_issued_options_are_read_from_the_key_and_never_made_again(tmp_path, monkeypatch):
    first = key_for(tmp_path, QUIZ)
    monkeypatch.setattr(making, "COUNT", 3)  # as a later release might
    monkeypatch.setattr(making, "wrong_words", lambda *_, **__: [])
    again = key_for(tmp_path, QUIZ, earlier=first)
    assert again.papers == first.papers
    stored = json.loads(again.papers["S001"].items["crc"].given["choice.options"])["remainder"]
    assert {word for word, _ in stored} == set(options_of(again, "S001", "3.remainder").values())


def test_an_issued_question_cannot_become_a_choice(tmp_path):
    first = key_for(tmp_path, QUIZ.replace("    as: choice\n", ""))
    with pytest.raises(InputError, match="question 3 has a change"):
        key_for(tmp_path, QUIZ, earlier=first)


def test_a_wrong_key_can_be_put_right_after_printing_but_no_option_can_go(tmp_path):
    first = key_for(tmp_path, QUIZ)
    mended = key_for(
        tmp_path, QUIZ.replace("1 bit, wrong: [2 bits,", "2 bits, wrong: [1 bit,"), earlier=first
    )
    for paper in first.papers:
        options = options_of(first, paper, "1.choice")
        assert options_of(mended, paper, "1.choice") == options
        assert options[mended.papers[paper].items["dice"].answers["choice"]] == "2 bits"
    with pytest.raises(InputError, match="issued papers have 4 options"):
        key_for(tmp_path, QUIZ.replace(", 4 bits", ""), earlier=first)


def test_a_formula_that_is_put_right_moves_the_key_to_the_option_that_has_it(tmp_path):
    exam = (
        "seed: a\nquestions: [{id: q, as: choice, text: Count., ask: How many., whole: true, answer: '%s'}]"
    )
    first = key_for(tmp_path, exam % 20, 1)
    letter, value = next(each for each in options_of(first, "S001", "1.answer").items() if each[1] != "20")
    mended, notices = issue(read_exam(exam_file(tmp_path, exam % value)), students(1), earlier=first)
    assert mended.papers["S001"].items["q"].answers == {"answer": letter}
    assert any("made from its old answer" in notice for notice in notices)


def test_no_wrong_option_is_right_under_the_questions_own_number_rule(tmp_path):
    question = "{id: q, as: choice, text: Say., ask: Find it., answer: pi, tolerance: {figures: 1}}"
    key = one_question(tmp_path, question, 8)
    for paper in key.papers:
        values = [float(text) for text in options_of(key, paper, "1.answer").values()]
        assert [value for value in values if abs(value - 3.1416) < 1] == [3.14]


def test_a_draw_whose_options_coincide_reaches_no_paper(tmp_path):
    question = '{id: q, text: "{{ k }}", draw: {k: 1..5}, right: "{{ k }}", wrong: ["4.0", "{{ 6 - k }}"]}'
    with pytest.warns(UserWarning, match="coincide when k = "):
        key = one_question(tmp_path, question, 12)
    assert {paper.items["q"].given["draw.k"] for paper in key.papers.values()} == {"1", "5"}


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("right: 1/2, wrong: ['0.50', '1']", 'options "1/2" and "0.50" coincide'),
        ("right: a", "at least one wrong option"),
        ("right: a, wrong: [b, c, d, e, f, g, h, i]", "may have 8 options, not 9"),
    ],
)
def test_options_that_make_no_choice_are_refused(tmp_path, options, message):
    with pytest.raises(InputError, match=f"exam.yaml:3: .*{message}"):
        one_question(tmp_path, f"{{id: q, text: Pick., {options}}}")


def test_words_of_bits_that_differ_only_in_leading_zeros_do_not_coincide(tmp_path):
    key = one_question(tmp_path, "{id: q, text: Pick., right: '011', wrong: ['11', '0011']}")
    assert sorted(options_of(key, "S001", "1.choice").values()) == ["0011", "011", "11"]


def test_the_options_for_a_formula_are_all_as_long(tmp_path):
    question = "{id: q, as: choice, text: Say., ask: Give it., symbols: {p: 0..0.5}, answer: 7*p*(1 - p)^6}"
    key = one_question(tmp_path, question)
    for paper in key.papers:
        options = options_of(key, paper, "1.answer")
        assert len(options) == 4 and len(set(map(len, options.values()))) == 1
        assert options[part_of(key, paper, "1.answer").answer] == "7p(1 − p)⁶"


def test_none_of_the_above_stays_last(tmp_path):
    key = one_question(tmp_path, "{id: q, text: Pick., right: x, wrong: [None of the above, y, z]}", 6)
    assert {options_of(key, paper, "1.choice")["D"] for paper in key.papers} == {"None of the above"}
    assert right_letters(key, "1.choice") == dict.fromkeys("ABC", 2)


@pytest.mark.parametrize(("words", "rows"), [(1, 1), (4, 2), (12, None)])
def test_short_options_stand_side_by_side(tmp_path, words, rows):
    right, *wrong = (f"{letter} {'bit ' * words}" for letter in "wxyz")
    key = one_question(tmp_path, f"{{id: q, text: Pick., right: {right}, wrong: [{', '.join(wrong)}]}}")
    (block,) = option_blocks(part_of(key, "S001", "1.choice"))
    assert len(block.rows) == rows if isinstance(block, Table) else isinstance(block, Items) and not rows


def test_the_feedback_names_the_mistake_that_was_chosen(tmp_path):
    # The entropy is 1.846 bits, which is 0.556 with logarithms to base 10 and 1.28 with natural ones.
    question = "{template: entropy, as: choice, parts: [entropy], given: {probabilities: [.4, .3, .2, .1]}}"
    key = one_question(tmp_path, question, 24)
    said = {"0.556": set(), "1.28": set(), "1.85": set()}
    for paper in key.papers:
        for letter, text in options_of(key, paper, "1.entropy").items():
            if (number := text.split()[0]) in said:
                problem = problem_of(key.exam, key.papers[paper].items["entropy"])
                outcome = mark_attempt(problem, {"entropy": Answer(letter)})["entropy"]
                said[number].add((outcome.score, outcome.feedback.split(".")[0]))
    assert said == {
        "0.556": {(0, "The logarithms are to base 10")},
        "1.28": {(0, "The logarithms are natural ones")},
        "1.85": {(1, "Correct")},
    }


def test_an_own_question_and_a_story_become_choices_and_a_drawing_stays(tmp_path):
    key = key_for(
        tmp_path,
        """
        seed: a secret
        questions:
          - id: square
            as: choice
            text: A side is {{ a }}.
            draw: {a: [9]}
            parts:
              area: {ask: Find the area., answer: a^2, whole: true, marks: 1}
              why: {ask: Say why., model: It is a square., marks: 1}
          - {template: huffman, as: choice, text: A source has five symbols., parts: [code, draw_tree]}
        """,
    )
    assert key.columns == ("1.area", "1.why", "2.code", "2.draw_tree")
    assert options_of(key, "S001", "1.area")[part_of(key, "S001", "1.area").answer] == "81"
    assert [bool(part_of(key, "S001", column).options) for column in key.columns] == [True, False] * 2


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name, each in registry.listings().items() if each.family])
def test_every_template_has_one_right_option_and_the_same_working(tmp_path, name):
    key = one_question(tmp_path, f"{{template: {name}, as: choice}}", 2)
    for paper in key.papers.values():
        item = paper.items[name]
        worked = worked_of(key.exam, item)
        assert not item.checkpoints and not list(faults(worked.problem))
        assert sum(step.marks for step in worked.steps) == pytest.approx(sum(item.marks.values()))
        assert worked.question() and worked.solution()
        typed = worked.problem.worded
        for part, stored in json.loads(item.given.get("choice.options", "{}")).items():
            kind, choice = typed.parts[part].kind, worked.problem.parts[part]
            texts = [kind.text(as_choice.restored(kind, entry).value) for entry in stored]
            statuses = [mark_attempt(typed, {part: Answer(text)})[part].status for text in texts]
            assert statuses[0] == "correct" and "correct" not in statuses[1:]
            assert len({plain_text(option.line) for option in choice.options}) == len(stored) > 1
            for letter in choice.lettered:
                assert mark_attempt(worked.problem, {part: Answer(letter)})[part].score == (
                    letter == choice.answer
                )
    if not key.papers["S001"].items[name].by_hand:
        assert marked_class(key, {"S001": perfect(key, "S001")}).scripts[0].total == key.exam.max_marks


@pytest.mark.slow
@pytest.mark.parametrize("name", ["information", "crc"])
def test_no_guesser_is_far_above_chance(name):
    chances = {guesser: [] for guesser in (*GUESSERS, CROSS)}
    for _, guesser, chance in picks(name, 100):
        chances.get(guesser, []).append(chance)
    assert {
        guesser: mean for guesser, each in chances.items() if (mean := sum(each) / len(each)) > 0.38
    } == {}
