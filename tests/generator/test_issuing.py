import json
from collections import Counter

import pytest

from infoexam import InputError
from infoexam.exam.file.reader import read_exam
from infoexam.exam.key import key_bytes, read_key
from infoexam.generator.issuing import issue
from tests.support.exams import SHORT, exam_file, example_key, givens, key_for, students

HEAD, ENTROPY, HUFFMAN = SHORT.rsplit("\n  - ", 2)


def listing(*questions):
    return HEAD + "".join(f"\n  - {question.strip()}" for question in questions)


def test_no_two_students_share_a_question():
    key = example_key(120)
    for question in key.exam.questions:
        assert len({str(paper.items[question.id].given) for paper in key.papers.values()}) == 120, question.id


def test_the_order_of_the_roster_or_the_questions_changes_nobodys_data(tmp_path):
    first = key_for(tmp_path, count=40)
    second, _ = issue(read_exam(exam_file(tmp_path, listing(HUFFMAN, ENTROPY))), students(40)[::-1])
    assert givens(first) == givens(second)


def test_another_seed_gives_other_data(tmp_path):
    first, second = givens(key_for(tmp_path)), givens(key_for(tmp_path, SHORT.replace("a secret", "another")))
    assert all(first[place] != second[place] for place in first)


def test_too_few_variants_are_spread_evenly_and_the_build_says_so(tmp_path):
    text = listing("{template: cyclic-encode, given: {n: 7, generator: 1+x+x^3}}")
    key, notices = issue(read_exam(exam_file(tmp_path, text)), students(50))
    uses = Counter(given["message"] for given in givens(key).values())
    assert len(uses) > 5
    assert max(uses.values()) - min(uses.values()) <= 1
    assert f"has {len(uses)} different variants for 50 papers" in notices[0]


def test_a_late_student_moves_nobody_even_where_draws_clash(tmp_path):
    source = read_exam(
        exam_file(tmp_path, listing("{template: cyclic-encode, given: {n: 7, generator: 1+x+x^3}}"))
    )
    first, _ = issue(source, students(7)[1:])
    second, _ = issue(source, students(7), earlier=first)
    assert givens(first).items() < givens(second).items()
    assert len({given["message"] for given in givens(second).values()}) == 7


def test_a_pool_gives_students_different_templates_and_the_columns_of_all(tmp_path):
    key = key_for(tmp_path, listing("{pool: [entropy, huffman], marks: 6}"), 12)
    items = [item for paper in key.papers.values() for item in paper.items.values()]
    assert {item.template for item in items} == {"entropy", "huffman"}
    assert {sum(item.marks.values()) for item in items} == {6}
    assert {"1.information", "1.code"} < set(key.columns)


def test_issued_questions_keep_their_numbers_when_others_come_go_or_move(tmp_path):
    first = key_for(tmp_path)
    moved = key_for(tmp_path, listing("{template: viterbi}", HUFFMAN, ENTROPY), earlier=first)
    assert [(q.number, q.id) for q in moved.exam.questions] == [
        ("1", "entropy"),
        ("2", "huffman"),
        ("3", "viterbi"),
    ]
    shorter = key_for(tmp_path, listing(HUFFMAN), earlier=first)
    assert ([q.number for q in shorter.exam.standing], shorter.exam.max_marks) == (["2"], 10)
    restored = key_for(tmp_path, earlier=shorter)
    assert restored == first
    assert givens(first).items() < givens(moved).items()


def test_changed_marks_and_tolerances_are_taken_up(tmp_path):
    first = key_for(tmp_path)
    second = key_for(
        tmp_path, "tolerance: {figures: 2}" + SHORT.replace("marks: 10", "marks: 20"), earlier=first
    )
    assert givens(first) == givens(second)
    assert sum(second.papers["S001"].items["huffman"].marks.values()) == 20
    assert second.exam.questions[0].tolerance.figures == 2


def test_a_part_can_be_dropped_and_brought_back_but_not_added(tmp_path):
    def asking(parts):
        return listing(f"{{template: huffman, parts: [{parts}]}}")

    first = key_for(tmp_path, asking("code, entropy"))
    second = key_for(tmp_path, asking("code"), earlier=first)
    assert (second.columns, second.issued_columns) == (
        ("1.merges", "1.code"),
        ("1.merges", "1.code", "1.entropy"),
    )
    assert key_for(tmp_path, asking("code, entropy"), earlier=second) == first
    with pytest.raises(InputError, match='do not ask "variance"'):
        key_for(tmp_path, asking("code, variance"), earlier=second)


@pytest.mark.parametrize(
    ("changed", "reason"),
    [
        (SHORT.replace("a secret", "other"), "the seed has changed"),
        ("style: lsb-first" + SHORT, "notation has changed"),
        (SHORT.replace("marks: 10", "difficulty: hard"), "question 2 has a change in its difficulty"),
        (SHORT.replace("marks: 10", "given: {radix: 3}"), "question 2 has a change in its given data"),
        (SHORT.replace("huffman", "viterbi"), 'question 2 was "huffman" and is now "viterbi"'),
        (listing(ENTROPY, f"either: [{HUFFMAN.strip()}, {{template: viterbi, marks: 10}}]"), "other choices"),
    ],
)
def test_a_change_that_would_alter_an_issued_paper_is_refused(tmp_path, changed, reason):
    first = key_for(tmp_path)
    with pytest.raises(InputError, match="new folder") as caught:
        key_for(tmp_path, changed, earlier=first)
    assert reason in str(caught.value)


def test_deleting_one_of_two_questions_from_a_template_is_not_guessed_at(tmp_path):
    first = key_for(tmp_path, listing(HUFFMAN, HUFFMAN))
    with pytest.raises(InputError, match="not certain which"):
        key_for(tmp_path, listing(HUFFMAN), earlier=first)


def test_a_student_who_leaves_the_roster_keeps_their_paper(tmp_path):
    first = key_for(tmp_path)
    second, notices = issue(read_exam(exam_file(tmp_path)), students(2), earlier=first)
    assert givens(first) == givens(second)
    assert "S003" in notices[0]


def test_a_late_paper_asks_what_the_issued_ones_do_even_if_less_would_be_drawn_now(tmp_path):
    """Release 1.0.0 drew a message beside a given CRC frame, and asked for its frame too."""
    text = "seed: a\nquestions: [{template: crc, given: {generator: 1+x+x^3, received: 1101001011}%s}]"
    asked = key_for(tmp_path, text % ", parts: [remainder, codeword, syndrome]", 1)
    unasked = asked.exam.with_questions([asked.exam.questions[0].model_copy(update={"parts": {}})])
    late = key_for(tmp_path, text % "", 2, earlier=asked.model_copy(update={"exam": unasked}))
    assert late.papers["S002"].items["crc"].marks == late.papers["S001"].items["crc"].marks


def test_the_key_is_read_back_whole_and_keeps_the_seed_secret(tmp_path):
    key = key_for(tmp_path)
    (tmp_path / "key.json").write_bytes(key_bytes(key))
    assert read_key(tmp_path) == key
    assert b"a secret" not in key_bytes(key)


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda text: text[: len(text) // 2], "is damaged"),
        (lambda text: "", "is damaged"),
        (lambda text: "[]", "is damaged"),
        (lambda text: "[" * 100_000, "is damaged"),
        (lambda text: text.replace("0.1", "0.2"), "is damaged"),
        (lambda text: json.dumps(json.loads(text) | {"format": 99}), "newer infoexam"),
    ],
)
def test_a_damaged_or_newer_key_is_refused_by_name(tmp_path, spoil, message):
    (tmp_path / "key.json").write_text(spoil(key_bytes(key_for(tmp_path)).decode()), encoding="utf-8")
    with pytest.raises(InputError, match=rf"key\.json .*{message}"):
        read_key(tmp_path)
