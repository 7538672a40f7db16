import pytest

from infoexam.generator import issuing
from tests.support.exams import givens, key_for

CODE = "n: 7, generator: 1+x+x^3"
ENCODE = f"{{template: cyclic-encode, difficulty: easy, given: {{{CODE}}}}}"


def listing(*questions):
    return "seed: trial\nquestions:" + "".join(f"\n  - {question}" for question in questions)


def values(paper, name):
    return [item.given[name].replace(" ", "") for item in paper.items.values()]


@pytest.mark.parametrize(
    ("name", "questions"),
    [
        ("message", [ENCODE, ENCODE]),
        ("message", [ENCODE] * 7),  # as many as there are messages to draw
        ("message", [ENCODE, ENCODE.replace("1+x+x^3", "1011")]),
        ("message", [ENCODE, ENCODE.replace(CODE, f"{CODE}, message: 1 1 0 0")]),
        ("message", [ENCODE, ENCODE.replace("cyclic-encode", "cyclic-encoder")]),
        (
            "message",
            [ENCODE, ENCODE.replace("template: cyclic-encode", "pool: cyclic-encode cyclic-encoder")],
        ),
        (
            "topic",
            ["{template: short-note}", "{template: short-note, given: {topic: entropy, question: Why}}"],
        ),
        (
            "topic",
            [
                f"{{template: short-note, options: {{topics: [{pair}]}}}}"
                for pair in ("golay, viterbi", "golay, huffman", "huffman, viterbi")
            ],
        ),
    ],
)
def test_no_paper_has_the_same_data_twice(tmp_path, name, questions):
    for paper in key_for(tmp_path, listing(*questions), 40).papers.values():
        assert len(set(values(paper, name))) == len(questions), paper.id


def test_only_a_paper_with_a_repeat_changes(tmp_path, monkeypatch):
    mended = key_for(tmp_path, listing(ENCODE, ENCODE), 40)
    monkeypatch.setattr(issuing, "redraw_repeats", lambda *arguments: None)
    drawn = key_for(tmp_path, listing(ENCODE, ENCODE), 40)
    repeated = {name for name, paper in drawn.papers.items() if len(set(values(paper, "message"))) == 1}
    assert {name for name in drawn.papers if drawn.papers[name] != mended.papers[name]} == repeated != set()
    # A repeat that an earlier release issued is on a student's desk, and stays.
    monkeypatch.undo()
    assert key_for(tmp_path, listing(ENCODE, ENCODE), 40, earlier=drawn) == drawn


def test_a_question_added_later_gives_way_to_the_issued_one(tmp_path):
    first = key_for(tmp_path, listing(ENCODE.replace("{", "{id: z, ", 1)), 40)
    second = key_for(tmp_path, listing(ENCODE.replace("{", "{id: z, ", 1), ENCODE), 40, earlier=first)
    assert givens(first).items() < givens(second).items()
    assert all(len(set(values(paper, "message"))) == 2 for paper in second.papers.values())


def test_data_that_the_lecturer_fixed_twice_stays(tmp_path):
    fixed = ENCODE.replace(CODE, f"{CODE}, message: 1100")
    assert values(key_for(tmp_path, listing(fixed, fixed), 1).papers["S001"], "message") == ["1100"] * 2


def test_the_search_ends_where_every_variant_repeats_fixed_data(tmp_path):
    channel = "template: channel-capacity, given: {matrix: '0.9,0.1;0.2,0.8'}"
    key = key_for(tmp_path, listing(f"{{{channel}}}", f"{{{channel}, parts: [efficiency]}}"), 1)
    assert [list(given) for given in givens(key).values()] == [["matrix"], ["matrix", "inputs"]]
