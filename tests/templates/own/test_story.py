"""A template in the lecturer's words, and sub-questions that share their data."""

from math import log2

import pytest

from infoexam.document.model import Table
from infoexam.errors import InputError
from tests.support.exams import givens
from tests.support.own import own_key, read, worked_on

WEATHER = """
- template: entropy
  parts: [entropy]
  text: It is sunny with probability {{ p }}. Cloud and rain share the rest.
  draw: {p: 0.40..0.80 by 0.02}
  given:
    probabilities: "{{ p }}, {{ (1 - p) / 3 }}, {{ 2 (1 - p) / 3 }}"
    names: sun, cloud, rain
"""


def has_table(worked):
    return any(isinstance(block, Table) for block in worked.question())


def test_drawn_values_become_the_givens_and_the_story_replaces_the_statement(tmp_path):
    key = own_key(tmp_path, WEATHER, count=6)
    for name, paper in key.papers.items():
        item, (worked,) = paper.items["entropy"], worked_on(key, name)
        p = float(item.given["draw.p"])
        shares = p, (1 - p) / 3, 2 * (1 - p) / 3
        assert item.answers["entropy"] == pytest.approx(-sum(each * log2(each) for each in shares))
        assert read(worked.question()).startswith(f"It is sunny with probability {p:g}. ")
        assert not has_table(worked) and "cloud" in read(worked.solution())


@pytest.mark.parametrize(
    ("settings", "is_stated"),
    [
        ("text: A die has 4 sides.", True),
        ("text: 'Its sides have chances {{ probabilities }}.'", False),
        ("text: 'A die. {{ figure }}'", True),
        ("text: A coin is bent., given: {probabilities: '0.3, 0.7'}", True),
        ("text: Heads have chance 0.3., given: {probabilities: '0.3, 0.7'}", False),
        ("text: Heads have chance 0.3., given: {probabilities: '0.3, 0.7'}, show_data: true", True),
        ("text: A coin is fair., given: {probabilities: '0.5, 0.5'}, show_data: false", False),
    ],
)
def test_the_data_is_stated_unless_the_story_tells_it(settings, is_stated, tmp_path):
    (worked,) = worked_on(own_key(tmp_path, f"- {{template: entropy, {settings}}}"))
    assert has_table(worked) == is_stated


SHARED = """
- share: [probabilities]
  subquestions:
    - {template: shannon-fano, parts: [code]}
    - {template: huffman, parts: [code]}
    - {template: entropy}
"""


def test_sub_questions_have_the_same_data_stated_once(tmp_path):
    key = own_key(tmp_path, SHARED, count=8)
    sources = [
        {item.given["probabilities"] for item in paper.items.values()} for paper in key.papers.values()
    ]
    assert {len(each) for each in sources} == {1} and len(set.union(*sources)) == 8
    first, *later = worked_on(key)
    assert has_table(first) and not any(map(has_table, later))
    assert all(read(each.question()).startswith("Use the data of question 1a.") for each in later)


def test_a_late_student_shares_too_and_changes_no_paper(tmp_path):
    key = own_key(tmp_path, SHARED, count=2)
    later = own_key(tmp_path, SHARED, count=3, earlier=key)
    assert givens(key).items() <= givens(later).items()
    assert len({item.given["probabilities"] for item in later.papers["S003"].items.values()}) == 1


def test_the_next_sub_question_states_the_data_if_the_first_is_withdrawn(tmp_path):
    first, second = worked_on(own_key(tmp_path, SHARED.replace("fano,", "fano, withdrawn: true,")))
    assert has_table(first) and read(second.question()).startswith("Use the data of question 1b.")


def test_a_group_hands_down_its_text_values_and_givens(tmp_path):
    questions = """
    - text: A coin shows heads with probability {{ p }}.
      draw: {p: 0.05..0.45 by 0.01}
      given: {probabilities: "{{ p }}, {{ 1 - p }}"}
      subquestions:
        - {template: entropy, parts: [entropy]}
        - {text: "What do {{ n }} throws tell?", draw: {n: 2..9}, answer: n H(p)}
    """
    key = own_key(tmp_path, questions, count=5)
    for name, paper in key.papers.items():
        one, many = paper.items.values()
        assert many.answers["answer"] == pytest.approx(int(many.given["draw.n"]) * one.answers["entropy"])
        assert ["A coin" in read(each.question()) for each in worked_on(key, name)] == [True, False]


OWN = "- {text: 'There are {{ n }} cards.', draw: {n: 20..60}, let: {m: n}, answer: log2(m)}"


def test_a_formula_can_be_put_right_after_issue(tmp_path):
    key = own_key(tmp_path, OWN, count=3)
    mended = own_key(tmp_path, OWN.replace("m: n", "m: 2n"), count=3, earlier=key)
    assert givens(mended) == givens(key)
    before, after = (each.papers["S001"].items["own"].answers["answer"] for each in (key, mended))
    assert after == pytest.approx(before + 1)


@pytest.mark.parametrize(
    ("old", "new", "refusal"),
    [
        ("cards", "dice", "no longer read"),
        ("{{ n }}", "{{ n + 1 }}", "no longer read"),
        ("60", "70", "under draw"),
    ],
)
def test_what_students_have_read_cannot_change(old, new, refusal, tmp_path):
    key = own_key(tmp_path, OWN, count=3)
    with pytest.raises(InputError, match=refusal):
        own_key(tmp_path, OWN.replace(old, new), count=3, earlier=key)
