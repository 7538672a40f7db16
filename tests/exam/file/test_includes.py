import textwrap
import time
from io import BytesIO

import pytest
from PIL import Image

import infoexam
from infoexam import InputError
from infoexam.exam.file.includes import read_with_banks
from infoexam.exam.file.reader import read_exam
from infoexam.files.yaml.lenient import DoubtfulYaml
from tests.support.exams import exam_file

BANK = """
- {id: weather, template: entropy, marks: 4, co: CO1}
- {template: huffman, parts: {code: 6, efficiency: 2}}
- id: pair
  co: CO4
  subquestions:
    - {id: first, template: crc, marks: 6, level: L3}
    - {id: second, template: hamming-distance, marks: 2, co: CO5}
"""


def write(folder, exam, **banks):
    for name, text in {"bank": BANK, **banks}.items():
        path = folder / f"{name.replace('__', '/')}.yaml"
        path.parent.mkdir(exist_ok=True)
        path.write_text(textwrap.dedent(text).lstrip("\n"), encoding="utf-8")
    return exam_file(folder, f"seed: s\n{exam}")


def questions(folder, exam, **banks):
    return read_exam(write(folder, exam, **banks)).exam.questions


def outline(folder, exam, **banks):
    return " ".join(f"{each.number}={each.id}" for each in questions(folder, exam, **banks))


def mistakes(folder, exam, **banks):
    with pytest.raises(InputError) as caught:
        questions(folder, exam, **banks)
    return str(caught.value).split("\n")


@pytest.mark.parametrize(
    ("exam", "expected"),
    [
        ("include: bank.yaml", "1=weather 2=huffman 3a=first 3b=second"),
        ("questions: [{template: crc}]\ninclude: bank.yaml\npick: weather", "1=crc 2=weather"),
        ("include: [{include: bank.yaml, pick: weather}]\nquestions: [{template: crc}]", "1=weather 2=crc"),
        ("questions: [{include: bank.yaml, pick: [pair, huffman]}]", "1a=first 1b=second 2=huffman"),
        ("sections: [{include: bank.yaml, pick: 'second, weather'}]", "1=second 2=weather"),
        (
            "questions: [{either: {include: bank.yaml, pick: [huffman, pair]}}]",
            "1a=huffman 1b-i=first 1b-ii=second",
        ),
        (
            "questions: [{subquestions: [{include: bank.yaml}]}]",
            "1a=weather 1b=huffman 1c-i=first 1c-ii=second",
        ),
    ],
)
def test_a_banks_questions_take_the_place_of_the_include(tmp_path, exam, expected):
    assert outline(tmp_path, exam) == expected


def test_settings_beside_an_include_replace_the_banks_at_every_level(tmp_path):
    found = questions(tmp_path, "questions: [{include: bank.yaml, marks: 12, co: CO2}]")
    assert [(each.marks, each.co, each.level) for each in found] == [
        (12, "CO2", ""),
        (12, "CO2", ""),
        (9, "CO2", "L3"),
        (3, "CO2", ""),
    ]
    assert found[1].parts == {"code": 9, "efficiency": 3}


def test_a_picked_sub_question_keeps_what_it_took_from_its_group(tmp_path):
    found = questions(tmp_path, "questions: [{include: bank.yaml, pick: [first, second]}]")
    assert [each.co for each in found] == ["CO4", "CO5"]


def test_another_exam_is_a_bank_and_settings_that_matter_are_named(tmp_path):
    other = """
        title: Old
        seed: x
        tolerance: {figures: 2}
        sections:
          - questions: [{template: crc}]
          - {include: bank.yaml, pick: weather}
    """
    with pytest.warns(DoubtfulYaml, match="other.yaml:3: tolerance is not used"):
        assert outline(tmp_path, "include: other.yaml", other=other) == "1=crc 2=weather"


def test_paths_in_a_bank_start_from_its_own_folder(tmp_path):
    unit = "- {picture: tree.png}\n- {include: more.yaml}\n- {include: ..\\bank.yaml, pick: weather}"
    more = "- subquestions: [{picture: ../figures/a.png}, {picture: ../../b.png}]"
    path = write(tmp_path, "include: banks\\unit.yaml", banks__unit=unit, banks__more=more)
    first, second, third = read_with_banks(path).data["questions"]
    assert first == {"picture": "banks/tree.png"}
    assert second["subquestions"] == [{"picture": "figures/a.png"}, {"picture": "../b.png"}]
    assert third["id"] == "weather"


def test_mistakes_in_every_file_are_reported_together_with_their_own_lines(tmp_path):
    unit = "- template: entropy\n- template: hufman\n- template: crc\n  marks: 1\n  marks: 2"
    exam = "questions:\n- include: banks/unit.yaml\n- include: bank.yaml\n  pick: wether\n"
    exam += "- {template: crc, mark: 3}"
    assert mistakes(tmp_path, exam, banks__unit=unit) == [
        'exam.yaml:5: bank.yaml has no question "wether"; did you mean "weather"?',
        'exam.yaml:6: no setting "mark" here; did you mean "marks"?',
        'banks/unit.yaml:2: no template "hufman"; did you mean "huffman"?',
        'banks/unit.yaml:5: "marks" is already given on line 4; keep one',
    ]


@pytest.mark.parametrize(
    ("exam", "message"),
    [
        ("include: ../bank.yaml", 'exam.yaml:2: "../bank.yaml" is outside'),
        ("include: gone.yaml\nmax_marks: 9", 'exam.yaml:2: there is no file "gone.yaml"'),
        ("include: exam.yaml", "exam.yaml:2: the includes go round in a loop (exam.yaml includes exam.yaml)"),
        (
            "include: a.yaml",
            "b.yaml:1: the includes go round in a loop (a.yaml includes b.yaml includes a.yaml)",
        ),
        ("include: [prose.yaml, prose.yaml]\npick: x", "prose.yaml:1: this is not a bank"),
        ("questions: [{include: [a.yaml]}]", "exam.yaml:2: include should be the name of one file"),
        ("questions: [{include: bank.yaml, marks: ten}]", 'exam.yaml:2: marks should be a number, not "ten"'),
        ("questions: [{include: bank.yaml, pick: {a: b}}]", "exam.yaml:2: pick should be a list of ids"),
        (
            "questions: [{include: bank.yaml, pick: [weather, weather]}]",
            'bank.yaml:1: the question "weather" is in',
        ),
        (
            "questions: [{either: [{include: bank.yaml}, {template: crc}]}]",
            "exam.yaml:2: this gives 3 questions",
        ),
        (
            "questions: [{inclde: bank.yaml}]",
            'exam.yaml:2: no setting "inclde" here; did you mean "include"?',
        ),
        (
            "questions: [{include: bank.yaml, pik: pair}]",
            'exam.yaml:2: no setting "pik" here; did you mean "pick"?',
        ),
        ("questions: [{template: crc, pick: pair}]", "exam.yaml:2: pick belongs beside an include"),
        (
            "include: bank.yaml\nsections: [{include: bank.yaml}]",
            "exam.yaml:2: with sections, include belongs",
        ),
    ],
)
def test_a_faulty_include_is_one_message(tmp_path, exam, message):
    [found] = mistakes(tmp_path, exam, a="- include: b.yaml", b="- include: a.yaml", prose="Dear colleague")
    assert found.startswith(message)


@pytest.mark.parametrize(
    "line", ["- include: {}\n", "- {{include: {}, marks: 3}}\n", "- subquestions: [{{include: {}}}]\n"]
)
@pytest.mark.parametrize("files", [4, 50])
def test_includes_that_multiply_are_refused_at_once(tmp_path, line, files):
    banks = {f"b{number}": line.format(f"b{number + 1}.yaml") * 10 for number in range(files)}
    start = time.process_time()
    found = mistakes(tmp_path, "include: b0.yaml", **banks, **{f"b{files}": "- template: entropy"})
    assert time.process_time() - start < 1
    assert len(found) == 1
    assert "more than" in found[0] or "at most" in found[0]


def test_a_handout_and_a_moodle_bank_take_the_included_questions(tmp_path):
    path = write(tmp_path, "include: bank.yaml\npick: huffman")
    infoexam.handout(path, tmp_path / "handout.html", count=1)
    infoexam.export_moodle(path, tmp_path / "quiz" / "bank.xml", count=2)
    for name in ("handout.html", "quiz/bank.xml"):
        assert "Huffman" in (tmp_path / name).read_text(encoding="utf-8")


OWN = """
- id: story
  text: A source has {{ n }} equally likely symbols.
  picture: source.png
  draw: {n: 3..9}
  subquestions:
    - id: sum
      parts:
        entropy: {ask: Find its entropy., answer: log2(n), marks: 3}
        pair: {ask: Find that of a pair., answer: 2 * entropy, marks: 1}
"""


def test_an_own_question_brings_its_picture_and_takes_new_marks(tmp_path):
    (tmp_path / "banks").mkdir()
    Image.new("RGB", (40, 20), "blue").save(tmp_path / "banks" / "source.png")
    exam = "questions: [{include: banks/own.yaml, pick: story, marks: 8}]"
    [question] = questions(tmp_path, exam, banks__own=OWN)
    assert question.parts == {"entropy": 6, "pair": 2}
    assert Image.open(BytesIO(question.own.passages[0].picture)).size == (40, 20)
    faulty = OWN.replace("source.png", "../../source.png").replace("log2(n)", "log2(m)")
    found = mistakes(tmp_path, exam, banks__own=faulty)
    assert found[0].startswith('banks/own.yaml:3: "../source.png" is outside')
    assert found[1].startswith("banks/own.yaml:8: ")


def test_a_sub_question_is_not_picked_away_from_the_data_that_it_shares(tmp_path):
    [found] = mistakes(tmp_path, "include: own.yaml\npick: sum", own=OWN)
    assert found.startswith('exam.yaml:3: "sum" shares text or data with its group')
