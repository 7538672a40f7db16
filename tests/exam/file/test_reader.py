from io import BytesIO

import pytest
from PIL import Image

from infoexam import InputError
from infoexam.exam.file.reader import read_exam
from tests.support.exams import exam_file


def exam(tmp_path, text):
    return read_exam(exam_file(tmp_path, f"seed: s\n{text}")).exam


@pytest.mark.parametrize(
    ("question", "message"),
    [
        ("{template: hufman}", 'no template "hufman"; did you mean "huffman"?'),
        ("{template: huffman, given: {probabilities: [0.5, 0.45]}}", "probabilities must sum to 1, not 0.95"),
        ("{template: cyclic-encode, given: {n: 7, generator: 1+x+x^2}}", "divide"),
        ("{template: viterbi, given: {generators: '111,101', received: 1101110}}", "received"),
        ("{template: huffman, mark: 5}", 'no setting "mark" here; did you mean "marks"?'),
        ("{template: huffman, marks: ten}", 'marks should be a number, not "ten"'),
        ("{template: huffman, marks: -1}", "marks should be greater than 0"),
        ("{template: huffman, marks: .nan}", "marks should"),
        ("{template: huffman, difficulty: tough}", "'easy', 'medium' or 'hard'"),
        ("{template: huffman, parts: [cod]}", 'no part "cod"; did you mean "code"?'),
        (
            "{template: huffman, marks: 9, parts: {code: 5, entropy: 3}}",
            "add up to 8, but the question has 9",
        ),
        ("{template: huffman, parts: {code: 5, entropy: }}", "to every part, or to none"),
        ("{template: huffman, options: {symbols: 99}}", "symbols must be a number or a range from 3 to 12"),
        ("{template: huffman, given: {probability: 1}}", 'did you mean "probabilities"?'),
        ("{marks: 5}", "needs one of template, pool, either, subquestions or its own answer"),
        ("{either: [{template: entropy}]}", "either must hold 2 to 12 questions, not 1"),
        ("{either: [{template: entropy, marks: 4}, {template: entropy, marks: 5}]}", "carry 4 and 5 marks"),
        (
            "{marks: 9, subquestions: [{template: entropy, marks: 4}, {template: entropy, marks: 4}]}",
            "up to 8",
        ),
        ("{template: huffman, id: entropy}", 'the id "entropy" is already used at exam.yaml:3'),
        ("huffman", 'an entry of questions should be a set of "name: value" entries'),
    ],
)
def test_a_mistake_in_a_question_is_one_message_with_its_line(tmp_path, question, message):
    with pytest.raises(InputError) as caught:
        exam(tmp_path, f"questions:\n  - template: entropy\n  - {question}")
    assert str(caught.value).startswith("exam.yaml:4: ")
    assert message in str(caught.value)
    assert "\n" not in str(caught.value)


def test_all_mistakes_are_reported_at_once_each_on_its_own_line(tmp_path):
    text = (
        "questions:\n  - template: entropi\n  - template: huffman\n    given:\n      probabilities: 0.5,0.4"
    )
    with pytest.raises(InputError) as caught:
        exam(tmp_path, text)
    assert [line.split(": ")[0] for line in str(caught.value).splitlines()] == ["exam.yaml:3", "exam.yaml:6"]


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ("max_marks: 20", "add up to 15 marks, not 20"),
        ("answer_any: 1", "equal marks, not 5 and 10"),
        ("answer_any: 3", "only 2 questions"),
        ("style: lsb", "lsb-first"),
        ("notation: {variable: xy}", "one letter"),
        ("logo: missing.png", "missing.png"),
        ("sections: [{questions: [{template: entropy}]}]", "only one of them"),
    ],
)
def test_a_mistake_in_a_setting_names_its_line(tmp_path, setting, message):
    with pytest.raises(InputError, match=r"^exam\.yaml:2: ") as caught:
        exam(tmp_path, f"{setting}\nquestions: [{{template: entropy}}, {{template: huffman}}]")
    assert message in str(caught.value)


def test_sections_choices_and_sub_questions_are_numbered_and_totalled(tmp_path):
    text = """
sections:
  - answer_any: 1
    questions: [{template: entropy, marks: 4}, {template: huffman, marks: 4}]
  - questions:
      - {co: CO2, marks: 10, subquestions: [{template: entropy, marks: 3}, {template: huffman, co: CO3}]}
      - marks: 8
        either:
          - subquestions: [{template: entropy}, {pool: [huffman, shannon-fano]}]
          - template: huffman
"""
    read = exam(tmp_path, text)
    assert [(q.number, q.id, q.marks, q.co) for q in read.questions] == [
        ("1", "entropy", 4, ""),
        ("2", "huffman", 4, ""),
        ("3a", "entropy-2", 3, "CO2"),
        ("3b", "huffman-2", 7, "CO3"),
        ("4a-i", "entropy-3", 4, ""),
        ("4a-ii", "huffman+shannon-fano", 4, ""),
        ("4b", "huffman-3", 8, ""),
    ]
    assert read.max_marks == 22
    assert [section.title for section in read.sections] == ["Part A", "Part B"]


def test_bits_and_decimals_are_read_as_typed(tmp_path):
    text = "questions: [{template: lempel-ziv, given: {sequence: 0011010}}]"
    assert exam(tmp_path, text).questions[0].given == {"sequence": "0011010"}


def test_a_large_transparent_logo_is_made_small_and_opaque(tmp_path):
    Image.new("RGBA", (2000, 1000)).save(tmp_path / "logo.png")
    logo = Image.open(BytesIO(exam(tmp_path, "logo: logo.png\nquestions: [{template: entropy}]").logo))
    assert (logo.size, logo.getpixel((5, 5))) == ((400, 200), (255, 255, 255))


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("{% block questoin %}x{% endblock %}", 'did you mean "question"?'),
        ("\n{% block question %}{{ x", "entropy.j2:2:"),
        ("{% block question %}{{ nothing }}{% endblock %}", "'nothing' is undefined"),
        ("{% block question %}{{ it.__class__.__mro__ }}{% endblock %}", "unsafe"),
        ("{% block question %}{{ 9 ** 99999999 }}{% endblock %}", "limit"),
        ("{% block question %}$\\input{a}$ {% endblock %}", "input"),
        ("{% block question %}{% include 'exam.yaml' %}{% endblock %}", "your wording"),
    ],
)
def test_faulty_wording_is_refused_before_any_work(tmp_path, source, message):
    (tmp_path / "entropy.j2").write_text(source, encoding="utf-8")
    with pytest.raises(InputError) as caught:
        exam(tmp_path, "wording: entropy.j2\nquestions: [{template: entropy}]")
    assert message in str(caught.value)
