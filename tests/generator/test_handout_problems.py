"""An exam's handout shares no problem with it."""

from fractions import Fraction

import pytest

from infoexam import InputError, handout
from infoexam.exam.file.reader import read_exam
from infoexam.generator.handout import draw_examples, exam_handout
from infoexam.templates.theory._bank import BANK
from infoexam.workers import no_progress
from tests.support.exams import exam_file, givens, key_for

pytestmark = pytest.mark.slow


def listing(*questions):
    return "seed: 1\nquestions:" + "".join(f"\n  - {question}" for question in questions)


def practice(tmp_path, text, count=12):
    content = exam_handout(read_exam(exam_file(tmp_path, text)).exam)
    return [
        each.variant.given for _, found in draw_examples(content, count, 1, no_progress) for each in found
    ]


@pytest.mark.parametrize("kind", [["--practice"], []])
def test_no_fixed_data_is_printed_whole_or_in_part(tmp_path, run, kind):
    text = listing(
        "{template: discrete-channel, given: {matrix: '0.83719,0.16281;0.291,0.709'}}",
        "{pool: [entropy, huffman], given: {probabilities: '0.41357,0.38643,0.2'}}",
        "either: [{template: crc, marks: 5, given: {message: 110100111011001}}, {marks: 5, subquestions: "
        "[{template: short-note, given: {question: Why interleave}}, "
        "{template: shannon-hartley, given: {bandwidth: 731.597}}]}]",
    )
    assert run("handout", exam_file(tmp_path, text), *kind, "-o", tmp_path / "h.tex")[0] == 0
    page = (tmp_path / "h.tex").read_text(encoding="utf-8")
    assert page.count("Problem " if kind else "Example ") >= 18
    assert not [
        data
        for data in ("0.83719", "0.41357", "110100111011001", "Why interleave", "731.597")
        if data in page
    ]


def test_a_fixed_value_is_not_met_by_chance_however_it_was_typed(tmp_path):
    text = listing("{template: cyclic-encode, given: {n: 7, generator: 1+x+x^3}, withdrawn: true}")
    drawn = practice(tmp_path, text + "\n  - {template: cyclic-matrices, difficulty: hard}")
    generators = {given["generator"].replace("x", "p") for given in drawn if given["n"] == "7"}
    assert "p^3+p^2+1" in generators and "p^3+p+1" not in generators


def source(given):
    return tuple(sorted(map(Fraction, given["probabilities"].split(","))))


@pytest.mark.parametrize(
    ("questions", "problem"),
    [
        (["{template: entropy, difficulty: easy}", "{template: huffman, options: {symbols: 4}}"], source),
        (["{pool: [cyclic-encode, cyclic-encoder], difficulty: easy}"], lambda given: tuple(given.values())),
        (["{template: hamming-design}"], lambda given: given["k"]),
        (
            ["{template: short-note}", "{template: short-note, given: {topic: golay}}"],
            lambda given: given["topic"],
        ),
    ],
)
def test_no_problem_is_on_any_paper_of_a_large_class_in_any_order(tmp_path, questions, problem):
    on_papers = set(map(problem, givens(key_for(tmp_path, listing(*questions), 300)).values()))
    drawn = set(map(problem, practice(tmp_path, listing(*questions))))
    assert len(drawn) > 5 and not drawn & on_papers


def test_a_size_with_millions_of_variants_is_kept_with_the_settings_and_no_note(tmp_path):
    text = listing("{template: hamming-distance, options: {words: 5, n: 12}}")
    assert {len(given["words"]) for given in practice(tmp_path, text, 3)} == {5 * 13 - 1}
    assert handout(tmp_path / "exam.yaml", tmp_path / "h.html") == ()
    ternary = practice(tmp_path, listing("{template: huffman, given: {radix: 3}}"), 3)
    assert {given["radix"] for given in ternary} == {"3"}


def test_what_is_resized_or_left_out_is_said(tmp_path, run):
    every_topic = f"{{template: short-note, options: {{topics: [{', '.join(BANK)}]}}}}"
    exam = exam_file(tmp_path, listing("{template: hamming-design}", every_topic))
    resized, left_out, _ = run("handout", exam, "--practice", "-o", tmp_path / "h.html")[1].splitlines()
    assert resized.startswith("Note: Drawn at another size") and resized.endswith(": hamming-design.")
    assert left_out.startswith("Note: Left out") and left_out.endswith(": short-note.")
    with pytest.raises(InputError, match="none to hand out"):
        handout(exam_file(tmp_path, listing(every_topic)), tmp_path / "h.html")
