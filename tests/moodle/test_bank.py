import base64
import random
import re
from io import BytesIO
from xml.etree import ElementTree

import pytest
from PIL import Image

from infoexam import InputError, build, export_moodle, grade, list_templates
from infoexam.answers import Number, Tolerance
from infoexam.document.inline import Math, Mono, Text
from infoexam.generator.key import problem_of, read_key
from infoexam.moodle import markup
from infoexam.moodle.cloze import Gap, Option, gap_weights
from infoexam.moodle.fields import Known, field_for
from infoexam.moodle.index import read_index
from tests.support.exams import SHORT, exam_file, read_rows, snapshot
from tests.support.moodle import extract, import_bank, responses, write_csv


def exported(folder, question, count=1, more=""):
    text = f"seed: a secret\n{more}\nquestions:\n  - {{{question}}}\n"
    bank = export_moodle(exam_file(folder, text), folder / "bank.xml", count=count)
    return bank, import_bank(bank.file)


@pytest.mark.parametrize("style", ["msb-first", "lsb-first"])
@pytest.mark.parametrize("template", list_templates())
def test_every_template_imports_and_its_key_earns_every_mark_in_moodle_and_here(tmp_path, template, style):
    bank, (question,) = exported(tmp_path, f"template: {template}, marks: 10", more=f"style: {style}")
    for field in question.element.iterfind("*[@format]"):
        html = field.findtext("text")
        assert not re.search("<(math|svg|style|script)", html)
        files = {file.get("name"): base64.b64decode(file.text) for file in field.iter("file")}
        assert re.findall('@@PLUGINFILE@@/([^"]+)', html) == list(files)
        assert all(Image.open(BytesIO(data)).getextrema()[0] == 0 for data in files.values())
    assert "<h5>" in question.element.findtext("generalfeedback/text")
    if not question.boxes:
        assert "by hand" in " ".join(bank.notices)
        return
    assert question.share(question.right) == 1
    assert question.share(["7654321"] * len(question.boxes)) == 0
    download = write_csv(tmp_path / "r.csv", responses([("S1", [(question, question.right)])]))
    graded = grade(bank.folder, download, feedback=False)
    assert (graded.totals, graded.to_review) == ({"S1": 10}, 0)


def test_each_question_has_a_category_and_different_variants(tmp_path, run):
    path = exam_file(tmp_path, "title: Test 1/2 <b> & more" + SHORT)
    code, output, _ = run("export", "moodle", path, "--count", 3, "-o", tmp_path / "b.xml")
    questions = import_bank(tmp_path / "b.xml")
    assert (code, len({each.text.partition("\n")[2] for each in questions})) == (0, 6)
    assert [each.category for each in questions[::3]] == [
        "$course$/Test 1-2 -b- & more/Q1 Entropy of a source (5 marks)",
        "$course$/Test 1-2 -b- & more/Q2 Huffman coding (10 marks)",
    ]
    assert 'Question 2 (huffman): "code" states a rule' in output


def test_a_number_has_its_tolerance_and_its_typical_mistakes(tmp_path):
    given = "given: {probabilities: '0.4,0.3,0.2,0.1'}"
    _, (question,) = exported(tmp_path, f"template: entropy, parts: [entropy], {given}", count=5)
    box = question.boxes[0]  # H = 1.84644
    assert [box.share(text) for text in ("1.84", "1.85", "1.83", "1.86", "1.8")] == [1, 1, 0, 0, 0.5]
    assert "base 10" in box.match("0.556").feedback


def test_moodle_accepts_a_number_just_when_the_number_rule_does():
    rng = random.Random(1)
    for _ in range(500):
        right = float(f"{rng.uniform(-9, 9) * 10 ** rng.randint(-2, 6):.{rng.choice([2, 3, 9])}g}")
        kind, tolerance = Number(significant=rng.random() < 0.5), Tolerance(rng.randint(2, 5), 3)
        (box,) = extract(field_for(kind, [Known(right)], tolerance).gaps[0].source(1))[1]
        typed = float(
            f"{right * (1 + rng.uniform(-2, 2) * 10**-tolerance.figures * 5):.{tolerance.figures}g}"
        )
        assert (box.share(repr(typed)) == 1) == (kind.compare(typed, right, tolerance).score == 1)


def test_every_value_that_a_tie_allows_is_listed(tmp_path):
    given = "given: {probabilities: '0.4,0.2,0.2,0.1,0.1'}"
    bank, (question,) = exported(tmp_path, f"template: huffman, parts: [efficiency, variance], {given}")
    efficiency, variance, _ = question.boxes
    assert [variance.share(text) for text in ("0.16", "0.96", "1.36", "0.56")] == [1, 1, 1, 0]
    assert efficiency.share("0.965") == efficiency.share("96.5%") == 1
    assert not bank.notices and "in any order" in question.text


def test_a_value_worked_from_a_rounded_answer_is_right(tmp_path):
    _, (question,) = exported(tmp_path, "template: huffman, given: {probabilities: '0.4,0.3,0.2,0.1'}")
    *_, efficiency, redundancy, _, _ = question.boxes  # 1.8464/1.9 is 0.972, but 1.85/1.9 is 0.974
    assert [efficiency.share(text) for text in ("0.972", "0.974", "0.976")] == [1, 1, 0]
    assert [redundancy.share(text) for text in ("0.028", "0.026", "0.024")] == [1, 1, 0]


def test_every_nearest_message_is_listed_and_a_codeword_too_long_to_list_is_left_to_grade(tmp_path):
    def encoded(message):
        bits = [0, 0, *map(int, message), 0, 0]
        return "".join(f"{a ^ b ^ c}{a ^ c}" for a, b, c in zip(bits, bits[1:], bits[2:], strict=False))

    received = "11010000000000"
    distances = {m: sum(map(str.__ne__, encoded(m), received)) for m in (f"{n:05b}" for n in range(32))}
    nearest = {m for m, distance in distances.items() if distance == min(distances.values())}
    given = f"given: {{generators: '111,101', received: {received}}}"
    bank, (question,) = exported(
        tmp_path, f"template: viterbi, marks: 8, parts: [codeword, message], {given}"
    )
    codeword, message, _ = question.boxes
    assert len(nearest) > 1 and {m for m in distances if message.share(m) == 1} == nearest
    assert codeword.weight == 0 and '"codeword" has more right answers' in bank.notices[0]
    attempts = [(f"S{m}", [(question, [encoded(m), m, question.right[-1]])]) for m in nearest]
    graded = grade(bank.folder, write_csv(tmp_path / "r.csv", responses(attempts)), feedback=False)
    assert set(graded.totals.values()) == {8}


def test_a_lecturers_own_conventions_are_kept_so_the_code_is_left_to_grade(tmp_path):
    (tmp_path / "huffman.j2").write_text(
        "{% block conventions %}Do as in class.{% endblock %}", encoding="utf-8"
    )
    bank, (question,) = exported(tmp_path, "template: huffman", more="wording: [huffman.j2]")
    assert "Do as in class." in question.text
    assert (question.boxes[0].weight, question.boxes[0].share("1, 0")) == (0, 1)
    assert '"code" has more right answers' in bank.notices[0]


def test_the_boxes_of_a_code_are_equally_wide_and_weighted_as_on_paper(tmp_path):
    bank, (question,) = exported(tmp_path, "template: huffman, parts: {code: 7, efficiency: 3}")
    *words, efficiency, code = question.boxes
    assert len({max(len(choice.answer) for choice in box.choices) for box in words}) == 1
    assert (3 * sum(box.weight for box in words), code.weight) == (7 * efficiency.weight, 0)
    key = read_key(bank.folder)
    assert tuple(question.right[:-2]) == problem_of(key.exam, key.papers["1"].items["huffman"]).code


def test_weights_stay_whole_and_small_enough_for_moodle():
    weights = gap_weights({"a": 3.33, "b": 6.67, "c": 0.01}, {"a": 31, "b": 63, "c": 7})
    assert 31 * weights["a"] + 63 * weights["b"] == pytest.approx(10_000, rel=0.01)
    assert weights["c"] >= 1


def test_text_in_a_gap_cannot_end_it():
    said = r"O'Neil & 50% #x_1 \input{a} <b> ~=1 &#35;" + "\\"
    text, (box,) = extract(Gap("SHORTANSWER", (Option("a#}", 1, said), Option("b", 0))).source(1))
    assert (text, [choice.answer for choice in box.choices]) == ("_____", ["a#}", "b"])
    assert box.choices[0].feedback.startswith("O'Neil &amp; 50% #x_1 ∖input{a} &lt;b&gt; ∼=1")


def test_text_round_the_gaps_is_never_a_gap_a_formula_or_a_smiley():
    html = markup.inline(
        (Text(r"{1:SA:=a} {#1} <b> \(x\) $$"), Mono("f(n)"), Math(r"a < \text{ {1:MC:} 5% }"))
    )
    assert extract(html) == (html, [])
    assert html.count(r"\(") == 1 and "$$" not in html and "<b>" not in html
    assert '<span class="nolink">f(n)</span>' in html


def test_a_theory_question_is_an_essay_whose_text_goes_to_review(tmp_path):
    bank, (question,) = exported(tmp_path, "template: short-note, marks: 5")
    assert (question.element.get("type"), question.element.findtext("defaultgrade")) == ("essay", "5")
    start = re.sub("<[^>]*>", "", question.element.findtext("responsetemplate/text"))
    download = write_csv(tmp_path / "r.csv", responses([("S1", [(question, f"{start}\n\nMy note.")])]))
    grade(bank.folder, download, feedback=False)
    assert {row["typed"] for row in read_rows(bank.folder / "results/review.csv")} == {"My note."}


def test_exporting_again_keeps_every_earlier_variant(tmp_path):
    _, first = exported(tmp_path, "template: entropy", count=2)
    bank, second = exported(tmp_path, "template: entropy", count=12)
    assert [ElementTree.tostring(each.element) for each in second[:1]] == [
        ElementTree.tostring(first[0].element)
    ]
    exported(tmp_path, "template: entropy, parts: [entropy]", count=1)
    assert len(read_index(bank.folder, read_key(bank.folder))) == 13


@pytest.mark.parametrize(
    ("name", "count", "message"),
    [
        ("bank.xml", 0, "from 1 to 500"),
        ("bank.xml", 501, "from 1 to 500"),
        ("bank", 1, "must end in .xml"),
        ("out.xml", 1, "built for printing"),
    ],
)
def test_a_bad_request_is_refused_and_changes_nothing(tmp_path, name, count, message):
    path = exam_file(tmp_path)
    if name == "out.xml":
        build(path, tmp_path / "out", sets=1)
    before = snapshot(tmp_path)
    with pytest.raises(InputError, match=message):
        export_moodle(path, tmp_path / name, count=count)
    assert snapshot(tmp_path) == before
