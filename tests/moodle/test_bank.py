import base64
import random
import re
import sys
from io import BytesIO
from xml.etree import ElementTree

import pytest
from PIL import Image

from infoexam import InputError, build, export_moodle, grade, list_templates
from infoexam.answers import Tolerance
from infoexam.document.inline import Math, Mono, Text
from infoexam.exam.key import problem_of, read_key
from infoexam.extension import Number
from infoexam.moodle import markup
from infoexam.moodle.cloze import Gap, Option, gap_weights
from infoexam.moodle.fields import Known, field_for
from infoexam.moodle.index import read_index
from tests.support.exams import SHORT, exam_file, read_rows, snapshot
from tests.support.moodle import extract, import_bank, responses, write_csv
from tests.support.moodle_marks import marked_both_ways


def exported(folder, question, count=1, more=""):
    text = f"seed: a secret\n{more}\nquestions:\n  - {{{question}}}\n"
    bank = export_moodle(exam_file(folder, text), folder / "bank.xml", count=count)
    return bank, import_bank(bank.file)


@pytest.mark.slow
@pytest.mark.parametrize("style", ["msb-first", "lsb-first"])
@pytest.mark.parametrize("template", list_templates())
def test_every_template_imports_and_is_marked_alike_in_moodle_and_here(tmp_path, template, style):
    bank, (question,), attempts = marked_both_ways(tmp_path, template, style)
    notices = " ".join(bank.notices)
    assert (question.default_mark != 10) == (f"to 10 for question 1 (not {question.default_mark})" in notices)
    for field in question.element.iterfind("*[@format]"):
        html = field.findtext("text")
        assert not re.search("<(math|svg|style|script)", html)
        files = {file.get("name"): base64.b64decode(file.text) for file in field.iter("file")}
        assert re.findall('@@PLUGINFILE@@/([^"]+)', html) == list(files)
        assert all(Image.open(BytesIO(data)).getextrema()[0] == 0 for data in files.values())
        assert html.count("<table") == html.count('<table class="table-reboot"')
    assert "<h5>" in question.element.findtext("generalfeedback/text")
    assert attempts or "by hand" in notices
    for each in attempts:
        if each.case.startswith("key"):
            assert (each.moodle, each.ours, each.state) == (10, 10, "Correct"), each
        elif each.case == "all wrong":
            assert (each.moodle, each.ours, each.state) == (0, 0, "Incorrect")
        elif each.case == "one part wrong":
            assert each.moodle == pytest.approx(each.ours, abs=0.011) and each.ours < 10
        elif abs(each.moodle - each.ours) > 0.011:
            assert f'"{each.part}"' in " ".join(bank.differences), each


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
    assert "set the mark to" in output and 'no follow-through into "average_length"' in output


def test_a_number_has_its_tolerance_and_its_typical_mistakes(tmp_path):
    given = "given: {probabilities: '0.4,0.3,0.2,0.1'}"
    _, (question,) = exported(tmp_path, f"template: entropy, parts: [entropy], {given}", count=5)
    box = question.boxes[0]  # H = 1.84644
    assert [box.share(text) for text in ("1.84", "1.85", "1.83", "1.86", "1.8")] == [1, 1, 0, 0, 0.5]
    assert "base 10" in box.match("0.556").feedback


@pytest.mark.parametrize(
    ("right", "full", "half", "none"),
    [
        (1.84644, "1,85 1,84 1,846 1,8464 1,84644", "1,8", "1,83 1,86 1,857 18.5 184.6"),
        (-1.5417, "-1,54 -1,542", "-1,5", "1,54 -1,56"),
        (0.5, "0,5 0,50 ,500", "", "0,51 0,4"),
        (0.0718, "0,072 0,0718", "0,07", "0,074 0.72"),
        (2, "2 2,0 2,00", "", "2,01 2,1"),
        (29901.7, "29901,7 29,902 29901,70", "", "299000 2990"),
        (30000, "30,000", "", "300000"),
    ],
)
def test_a_decimal_comma_earns_what_a_point_does(right, full, half, none):
    (box,) = extract(field_for(Number(), [Known(right)], Tolerance()).gaps[0].source(1))[1]
    for texts, share in (full, 1), (half, 0.5), (none, 0):
        assert {text: box.share(text) for text in texts.split()} == dict.fromkeys(texts.split(), share)


def test_a_typical_mistake_of_a_power_of_ten_is_not_taken_for_a_comma():
    known = [Known(1.846), Known(1846, 0, "This is in bits, not kilobits.")]
    (box,) = extract(field_for(Number(), known, Tolerance()).gaps[0].source(1))[1]
    assert (box.share("1846"), box.share("1,85")) == (0, 1)


def test_zero_is_not_taken_for_a_small_probability():
    (box,) = extract(field_for(Number(significant=True), [Known(0.0007)], Tolerance()).gaps[0].source(1))[1]
    assert [box.share(text) for text in ("0", "0.0007", "0.001")] == [0, 1, 1]


def test_a_part_that_moodle_cannot_judge_keeps_its_own_marks(tmp_path):
    parts = "parts: {detour: 6, free_distance: 3, corrects: 1}, given: {generators: '111,101'}"
    bank, (question,) = exported(tmp_path, f"template: free-distance, {parts}")
    assert [box.weight for box in question.boxes] == [6, 3, 1]
    assert question.share(["111011", "5", "2"]) == 1 and question.share(["0", "5", "2"]) == 0.4
    assert len(bank.notices) == 1 and "Moodle takes only the key's" in bank.notices[0]


def test_a_slip_in_a_long_word_has_its_part_marks(tmp_path):
    given = "given: {generators: '111,101', message: '1011001011'}"
    _, (question,) = exported(tmp_path, f"template: conv-encode, parts: [codeword], {given}")
    (box,) = question.boxes
    assert [box.share(start + box.right[4:]) for start in ("1110", "0110", "0111")] == [1, 0.75, 0]


def test_a_list_in_one_box_with_one_wrong_entry_has_its_part_marks(tmp_path):
    _, (question,) = exported(tmp_path, "template: lempel-ziv, parts: [phrases]")
    (box,), phrases = question.boxes, question.right[0].split(", ")
    assert 0.5 < box.share(", ".join([*phrases[:-1], "1111111"])) < 1
    assert box.share(", ".join(["1111111"] * len(phrases))) == 0


@pytest.mark.skipif(sys.platform == "win32", reason="has no such modes")
def test_the_bank_and_its_folder_are_private(tmp_path):
    (tmp_path / "bank.xml").touch(0o644)
    bank, _ = exported(tmp_path, "template: entropy")
    paths = bank.file, bank.folder, bank.folder / "key.json", bank.folder / "moodle.json"
    assert not any(path.stat().st_mode & 0o077 for path in paths)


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
    efficiency, variance = question.boxes
    assert [variance.share(text) for text in ("0.16", "0.96", "1.36", "0.56")] == [1, 1, 1, 0]
    assert efficiency.share("0.965") == efficiency.share("96.5%") == 1
    assert not any("variance" in each for each in bank.notices) and "in any order" in question.text


def test_a_value_worked_from_a_rounded_answer_is_right(tmp_path):
    _, (question,) = exported(tmp_path, "template: huffman, given: {probabilities: '0.4,0.3,0.2,0.1'}")
    *_, efficiency, redundancy, _ = question.boxes  # 1.8464/1.9 is 0.972, but 1.85/1.9 is 0.974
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
        tmp_path, f"template: viterbi, marks: 8, parts: [codeword, message], checkpoints: false, {given}"
    )
    codeword, message = question.boxes
    assert len(nearest) > 1 and {m for m in distances if message.share(m) == 1} == nearest
    assert codeword.share(codeword.right) == 1 and '"codeword" has more right answers' in bank.notices[0]
    attempts = [(f"S{m}", [(question, [encoded(m), m])]) for m in nearest]
    graded = grade(bank.folder, write_csv(tmp_path / "r.csv", responses(attempts)), feedback=False)
    assert set(graded.totals.values()) == {8}


def test_a_lecturers_own_conventions_are_kept_so_the_code_is_left_to_grade(tmp_path):
    (tmp_path / "huffman.j2").write_text(
        "{% block conventions %}Do as in class.{% endblock %}", encoding="utf-8"
    )
    bank, (question,) = exported(tmp_path, "template: huffman", more="wording: [huffman.j2]")
    assert "Do as in class." in question.text
    assert "marked again after the quiz" in question.text
    assert '"code" has more right answers' in bank.notices[0]


def test_the_boxes_of_a_code_are_equally_wide_and_weighted_as_on_paper(tmp_path):
    bank, (question,) = exported(
        tmp_path, "template: huffman, checkpoints: false, parts: {code: 7, efficiency: 3}"
    )
    *words, efficiency = question.boxes
    assert len({max(len(choice.answer) for choice in box.choices) for box in words}) == 1
    assert 3 * sum(box.weight for box in words) == 7 * efficiency.weight
    key = read_key(bank.folder)
    assert tuple(question.right[:-1]) == problem_of(key.exam, key.papers["1"].items["huffman"]).code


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
