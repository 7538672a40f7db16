"""Own questions as lecturers really type them, and their answers as students do."""

import time
import warnings

import pytest

from infoexam.answers.formulas.evaluation import Exact
from infoexam.answers.formulas.grammar import parse
from infoexam.answers.formulas.printing import formula_latex
from infoexam.answers.formulas.tidying import tidied
from infoexam.document.inline import rich
from infoexam.document.model import Paragraph
from infoexam.errors import InputError
from infoexam.exam.file.own_trial import Doubtful
from infoexam.notation import Notation
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.own.definition import Own, Passage
from infoexam.templates.own.story import Story
from tests.support.own import outcomes, own_key, read, worked_on


def question_of(folder, questions):
    return read(worked_on(own_key(folder, questions))[0].question())


@pytest.mark.parametrize(
    ("answer", "unit", "right", "wrong"),
    [
        (409.2, "mW", ["0.409 W", "409 milliwatts", "409200 uW"], ["409 W"]),
        (0.4092, "W", ["409 mW"], ["409 kW"]),
        (13.07, "µs", ["13.1 µs", "13.1 us", "0.0131 ms", "1.31e-5 s"], ["13.1 ms"]),
        (20.925, "GB", ["20.9 gigabytes", "20925 MB"], ["20.9 kB"]),
        (2.5, "Mbps", ["2.5 mbps", "2500 kbit/s"], ["2.5 bps"]),
        (0.04, "%", ["0.04", "0.04%", "0.0004"], ["4"]),
        (150, "%", ["150", "150%", "1.5"], ["15"]),
    ],
)
def test_a_number_is_read_in_its_unit(tmp_path, answer, unit, right, wrong):
    key = own_key(tmp_path, f"- {{text: Find it., answer: {answer}, unit: '{unit}'}}")
    assert [text for text in right + wrong if outcomes(key, answer=text)["answer"].score == 1] == right


def test_a_tiny_answer_has_room_for_rounding_on_the_way(tmp_path):
    key = own_key(tmp_path, "- {text: Find it., answer: Q(sqrt(31.6))}")  # 9.471e-9, and Q(5.621) is 9.493e-9
    typed = ["9.47e-9", "9.493e-9", "9.9e-9", "0"]
    assert [outcomes(key, answer=text)["answer"].score for text in typed] == [1, 1, 0, 0]


def test_a_greek_letter_may_be_cut_short(tmp_path):
    key = own_key(tmp_path, "- {text: Find it., symbols: {epsilon: 0..1}, answer: (1 - epsilon) / e}")
    typed = ["(1-eps)/exp(1)", "(1-e)exp(-1)", "(1-ε)/e", "1-e"]
    assert [outcomes(key, answer=text)["answer"].score for text in typed] == [1, 1, 1, 0]


def test_later_parts_use_and_follow_from_the_entries_of_a_list(tmp_path):
    question = """
    - text: A channel.
      symbols: {x: 0..1}
      parts:
        outputs: {ask: a, answer: [0.8 * 0.4, 1 - 0.32], entries: [y0, y1]}
        entropy: {ask: b, answer: "H(y0, y1)"}
        line: {ask: c, answer: y1 x}
    """
    key = own_key(tmp_path, question)
    for typed, scores in [
        (("0.32, 0.68", "0.904", "0.68x"), [1, 1]),
        (("0.3, 0.7", "0.881", "0.7x"), [1, 1]),
        (("0.32, 0.68", "0.881", "0.7x"), [0, 0]),
        (("0.5, 0.5", "1", "x"), [0, 0]),
        (("0.3", "0.881", "0.7x"), [0, 0]),
    ]:
        marked = outcomes(key, **dict(zip(("outputs", "entropy", "line"), typed, strict=True)))
        assert [marked["entropy"].score, marked["line"].score] == scores, typed


def test_nothing_follows_from_an_easy_value_that_leaves_no_work(tmp_path):
    parts = "{snr: {ask: a, answer: 10^2.7}, C: {ask: b, answer: 3400 log2(1 + snr)}}"
    key = own_key(tmp_path, f"- {{text: A line., parts: {parts}}}")
    assert outcomes(key, snr="1", C="3400")["C"].score == 0
    assert outcomes(key, snr="27", C="16345")["C"].score == 1


@pytest.mark.parametrize(
    ("formula", "latex"),
    [
        ("H * (1 - p)", r"H \times (1 - p)"),
        ("p / 8 / H", r"\frac{p}{8 H}"),
        ("1.38e-23^p", r"(1.38 \times 10^{-23})^{p}"),
        ("p^(H - 2)", "p^{H - 2}"),
        ("Qinv(p)", "Q^{-1}(p)"),
    ],
)
def test_a_formula_is_printed_as_it_is_meant(formula, latex):
    assert formula_latex(tidied(parse(formula, ["p", "H"]))) == latex


def test_the_inverse_of_the_gaussian_tail():
    assert float(Exact().value(parse("Qinv(1e-6)", []), {})) == pytest.approx(4.753424, abs=1e-6)
    assert Exact().value(parse("Qinv(Q(5)) + Qinv(0.5)", []), {}) == 5


def test_parts_may_be_a_list_and_an_ask_may_lack_its_full_stop(tmp_path):
    parts = "[{ask: Find the rate, answer: 2 PI(), unit: Hz}, {ask: 'How long?', answer: part_1, unit: ms}]"
    asked = question_of(tmp_path, f"- {{text: A link., parts: {parts}}}")
    assert "Find the rate. Answer in Hz." in asked
    assert "How long? Answer in ms." in asked


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        (r"""text: "$2 \times 3$", answer: 6""", "use single quotes"),
        ("text: a, answer: 'ROUNDUP(2.5, 0)'", r"write ceil\(x\)"),
        ("text: a, answer: 'C(7, 2)'", "write binomial"),
        ("text: a, answer: LOG(8;2)", "put commas"),
        ("text: a, draw: {e: 0.1}, answer: 2e-1", "could be a power of ten"),
        ("text: a, draw: {P: [[0.5, 0.5]]}, answer: H(P)", "p, q: "),
        ("text: a, answer: 'sum(Q(k / 20), k, 1, 299)'", "too many steps"),
        ("text: a, draw: {n: 1..999999}, require: ['mod(n, 2000) = 1'], answer: 1", "too few draws meet"),
    ],
)
def test_a_slip_is_refused_with_its_fix(tmp_path, settings, message):
    with pytest.raises(InputError, match=f"exam.yaml:3: .*{message}"):
        own_key(tmp_path, f"- {{{settings}}}")


@pytest.mark.parametrize(
    ("text", "rest", "doubt"),
    [
        ("Send {n} bits.", "answer: 2^n", r"write \{\{ n \}\}"),
        ("Give {{ n }} ms in kHz.", "answer: 1/n", "unit: kHz"),
        ("Send bits.", "let: {m: 2 n}, answer: m", "needs n"),
        ("Send {{ n }} bits.", "answer: 1/n, unit: '%'", "multiply it by 100"),
        ("Send {{ m }} bits.", "let: {m: 2 n}, answer: 100/n^8, unit: '%'", None),
    ],
)
def test_a_likely_slip_is_warned_of(tmp_path, text, rest, doubt):
    question = f"- {{text: '{text}', draw: {{n: 2..9}}, {rest}}}"
    with pytest.warns(Doubtful, match=doubt) if doubt else warnings.catch_warnings(action="error"):
        own_key(tmp_path, question)


@pytest.mark.parametrize(
    ("text", "probabilities", "is_stated"),
    [
        ("A coin is tossed 10 times.", "{{ p }}, {{ 1 - p }}", True),
        ("A coin shows tails with probability {{ 1 - p }}.", "{{ p }}, {{ 1 - p }}", False),
        ("A station sends 4 reports.", "0.4, 0.3, 0.2, 0.1", True),
        ("Reports have chances of 40%, 30% and 20%, and fog the rest.", "0.4, 0.3, 0.2, 0.1", False),
    ],
)
def test_a_story_that_does_not_tell_the_data_is_followed_by_it(tmp_path, text, probabilities, is_stated):
    story = f"text: '{text}', draw: {{p: [0.6, 0.7]}}, given: {{probabilities: '{probabilities}'}}"
    assert (
        "source" in question_of(tmp_path, f"- {{template: huffman, parts: [code], {story}}}")
    ) == is_stated


def test_a_setting_that_the_draw_changes_is_data_too(tmp_path):
    template = registry.template("reed-solomon")
    given = next(
        given
        for given in (template.drawn(Dice(seed), Notation(), {}, "hard") for seed in range(50))
        if given.get("first_root", "1") != "1"
    )
    others = {name: text for name, text in given.items() if name != "first_root"}
    story = Own(passages=(Passage("A disc has 3 layers."),))
    usual = (Paragraph(rich("The data.")),)
    assert usual[0] in Story(template, story, others).blocks(template(given, Notation()), usual)
    assert usual[0] not in Story(template, story, given).blocks(template(given, Notation()), usual)


@pytest.mark.slow
@pytest.mark.parametrize("rest", ["require: [n < 0], answer: n", "answer: 1 / (n - n)"])
def test_a_file_of_many_hopeless_questions_is_refused_as_soon_as_one(tmp_path, rest):
    start = time.process_time()
    with pytest.raises(InputError):
        own_key(tmp_path, f"- {{text: '{{{{ n }}}}', draw: {{n: 1..999999}}, {rest}}}\n" * 60)
    assert time.process_time() - start < 4
