"""A lecturer's own question: its draws, its key, its solution and its marks."""

from math import log2

import pytest

from infoexam.document.model import Equation, Figure, MatrixEquation, Table
from infoexam.exam.file.own_trial import PassedOver
from tests.support.calculator import checked
from tests.support.own import outcomes, own_key, read, worked_on

TELEGRAPH = """
- text: A dot lasts {{ dot }} ms and has probability ${{ p }}$.
  draw: {dot: DOT, p: CHANCE}
  let:
    mean_time: p * dot + (1 - p) * 3 * dot + dot
  require: [p != 0.75]
  parts:
    entropy: {ask: Find the entropy., answer: H(p, 1 - p), unit: bits/symbol, marks: 3}
    rate:
      ask: Find the information rate.
      answer: 1000 * entropy / mean_time
      unit: bits/s
      marks: 3
      mistakes:
        - {answer: 1000 * entropy / (mean_time - dot), says: The gaps, it seems, are left out., share: 50%}
    redundancy: {ask: Find the redundancy., answer: 1 - H(p), marks: 1}
    spare: {ask: And in per cent?, answer: 100 redundancy, unit: "%", marks: 1}
"""
DRAWN = TELEGRAPH.replace("DOT", "1..5").replace("CHANCE", "0.55..0.90 by 0.05")
FIXED = TELEGRAPH.replace("DOT", "2").replace("CHANCE", "0.7")  # H = 0.8813, and a symbol takes 5.2 ms


def test_a_class_gets_every_allowed_draw_once_and_the_right_key(tmp_path):
    key = own_key(tmp_path, DRAWN, count=35)
    draws = set()
    for paper in key.papers.values():
        (item,) = paper.items.values()
        dot, p = int(item.given["draw.dot"]), float(item.given["draw.p"])
        draws.add((dot, p))
        entropy = -p * log2(p) - (1 - p) * log2(1 - p)
        assert item.answers["rate"] == pytest.approx(1000 * entropy / (dot * (4 - 2 * p)))
    assert draws == {(dot, p / 100) for dot in range(1, 6) for p in (55, 60, 65, 70, 80, 85, 90)}


def test_the_solution_has_the_formula_the_substitution_and_the_result_with_its_unit(tmp_path):
    (worked,) = worked_on(own_key(tmp_path, FIXED))
    assert [read([step.printed(False)[0]]) for step in worked.steps[:3]] == [
        "Step 1: Entropy",
        "Step 2: Mean time",
        "Step 3: Rate",
    ]
    lines = [right for _, right in worked.steps[2].blocks[0].lines]
    assert lines[0] == r"= \frac{1000 \times \text{entropy}}{\text{mean time}}"
    assert lines[1].startswith(r"= \frac{1000 \times 0.8812") and lines[1].endswith("{5.2}")
    assert lines[-1] == r"= 169.479\ \text{bits/s}"
    assert sum(step.marks for step in worked.steps) == 8
    assert "Find the information rate. Answer in bits/s." in read(worked.question())


def test_every_printed_line_comes_out_on_a_calculator(tmp_path):
    longer = (
        DRAWN + "    C: {ask: C?, answer: 3400 log2(1 + 10^(dot/2) rate / 7) - sqrt(entropy), marks: 1}\n"
    )
    key = own_key(tmp_path, longer, count=12)
    checks = [each for paper in key.papers for each in checked(worked_on(key, paper)[0].solution())]
    assert len(checks) > 100 and [formula for formula, holds in checks if not holds] == []


@pytest.mark.parametrize(
    ("typed", "part", "status", "score"),
    [
        ({"rate": "169 bit/s"}, "rate", "correct", 1),
        ({"rate": "0.169 kbps"}, "rate", "correct", 1),
        ({"rate": "275.4"}, "rate", "partial", 0.5),
        ({"entropy": "0.9", "rate": "173"}, "rate", "follow-through", 1),
        ({"entropy": "0.265", "rate": "51.0"}, "rate", "follow-through", 1),
        ({"entropy": "2", "rate": "384.6"}, "rate", "follow-through", 1),
        ({"entropy": "0", "rate": "0"}, "rate", "wrong", 0),
        ({"entropy": "0.9", "rate": "400"}, "rate", "wrong", 0),
        ({"redundancy": "11.9%"}, "redundancy", "correct", 1),
        ({"redundancy": "0.5", "spare": "50"}, "spare", "wrong", 0),
        ({"redundancy": "0.125", "spare": "12.5"}, "spare", "follow-through", 1),
        ({"spare": "11.9 %"}, "spare", "correct", 1),
        ({"spare": "11.9"}, "spare", "correct", 1),
    ],
)
def test_marks(typed, part, status, score, tmp_path):
    outcome = outcomes(own_key(tmp_path, FIXED), **typed)[part]
    assert (outcome.status, outcome.score) == (status, score)


def test_feedback_names_the_mistake_or_the_slip(tmp_path):
    key = own_key(tmp_path, FIXED)
    assert outcomes(key, rate="275.4")["rate"].feedback == "The gaps, it seems, are left out."
    assert "0.3 was left out" in outcomes(key, entropy="0.3602")["entropy"].feedback
    slipped = outcomes(key, rate="142.14")["rate"]  # 6.2 ms for 5.2
    assert slipped.score == 0.75 and "6.2" in slipped.feedback


def test_rounding_on_the_way_costs_nothing(tmp_path):
    key = own_key(tmp_path, "- {text: Go., let: {x: 1/30}, answer: 500 x / 1.5}")
    assert outcomes(key, answer="11.0")["answer"].score == 1  # x taken as 0.033
    assert outcomes(key, answer="10.5")["answer"].score < 1


def test_a_tiny_answer_is_judged_on_its_figures(tmp_path):
    key = own_key(tmp_path, "- {text: Go., answer: Q(5)}")
    scores = [outcomes(key, answer=text)["answer"].score for text in ("2.87e-7", "0", "0.0001")]
    assert scores == [1, 0, 0]


KINDS = """
- text: A code.
  draw:
    n, k, word: [[7, 4, "0011"]]
  symbols: {p: 0..0.5}
  parts:
    checks: {ask: a, answer: n - k, whole: true}
    sizes: {ask: b, answer: [2^k, 2^checks], whole: true}
    fits: {ask: c, answer: 2^checks >= n + 1}
    sent: {ask: d, bits: "{{ word }}"}
    none: {ask: e, answer: (1 - p)^n}
    some: {ask: f, answer: 1 - none}
    divisor: {ask: g, answer: 2, whole: true, accept: "mod(k, divisor) = 0 and divisor > 1"}
    graph:
      ask: Sketch it.
      model: "{{ plot((1 - x)^n, x, 0, 1) }}"
      rubric: ["It starts at 1 [3]", "It falls to 0"]
"""


def test_each_sort_of_part_is_marked(tmp_path):
    key = own_key(tmp_path, KINDS)
    right = {
        "checks": "3",
        "sizes": "16, 8",
        "fits": "yes",
        "sent": "0011",
        "none": "(1-p)^7",
        "divisor": "4",
    }
    assert {outcomes(key, **right)[name].status for name in right} == {"correct"}
    slipped = outcomes(
        key, checks="2", sizes="16, 4", fits="no", none="(1-p)^6", some="1-(1-p)^6", divisor="3"
    )
    assert [slipped[name].status for name in ("sizes", "fits", "some")] == ["follow-through"] * 3
    assert (slipped["divisor"].score, slipped["graph"].status) == (0, "manual")


def test_a_drawing_has_its_model_and_rubric(tmp_path):
    (worked,) = worked_on(own_key(tmp_path, KINDS))
    assert worked.problem.parts["graph"].kind.drawing
    assert [type(block) for block in worked.model("graph")] == [Figure]
    assert [item.marks for item in worked.rubric("graph")] == [1.5, 0.5]


def test_a_field_does_not_go_by_one_papers_answer(tmp_path):
    key = own_key(tmp_path, "- {text: '{{ n }}', draw: {n: -3..3}, answer: n * 10^n}", count=7)
    assert len({worked_on(key, paper)[0].problem.parts["answer"].kind for paper in key.papers}) == 1


def test_a_draw_with_no_answer_is_passed_over_and_told(tmp_path):
    with pytest.warns(PassedOver, match=r"exam.yaml:3: .* divides by zero when n = 2"):
        key = own_key(tmp_path, "- {text: '{{ n }}', draw: {n: 1..3}, answer: 1 / (n - 2)}", count=8)
    assert {paper.items["own"].given["draw.n"] for paper in key.papers.values()} == {"1", "3"}


def test_text_has_values_tables_and_matrices(tmp_path):
    questions = r"""
    - draw: {n: 15, p: 2e-5, who: ["*a_b* $x$"]}
      answer: 1
      text: |
        {{ who }} has $2^{{ n }}$ words, {{ 1/3 }} and {{ p }}.

        | $P(x|y)$ | B |
        |---|---|
        | {{ n + 1 }} | `{{ n }}` |

        So $G = \begin{bmatrix} 1 & {{ n }} \\ 0 & 1 \end{bmatrix}$.
        $$ x &= {{ n }} $$
    """
    first, grid, _, matrix, equation = worked_on(own_key(tmp_path, questions))[0].statement
    pieces = [getattr(piece, "latex", None) or piece.text for piece in first.content]
    assert pieces[:3] == ["*a_b* $x$", " has ", "2^{15}"]
    assert r"\frac{1}{3}" in pieces and r"2 \times 10^{-5}" in pieces
    assert isinstance(grid, Table) and [cell.content[0].text for cell in grid.rows[1]] == ["16", "15"]
    assert isinstance(matrix, MatrixEquation) and matrix.terms[1].rows == (("1", "{15}"), ("0", "1"))
    assert isinstance(equation, Equation)


def test_options_that_are_graphs_stand_two_to_a_row(tmp_path):
    right, *wrong = (f'"{{{{ plot(x^{power}, x, 0, 1) }}}}"' for power in range(1, 5))
    (worked,) = worked_on(
        own_key(tmp_path, f"- {{text: Pick., right: {right}, wrong: [{', '.join(wrong)}]}}")
    )
    (figure,) = [block for block in worked.question() if isinstance(block, Figure)]
    one = worked.problem.parts["choice"].options[0].blocks[0].drawing
    assert [round(figure.drawing.width / one.width), round(figure.drawing.height / one.height)] == [2, 2]
    assert all(f"({letter})" in figure.description for letter in "ABCD")


def test_a_rounded_value_is_never_printed_as_a_fraction(tmp_path):
    question = "- {text: 'Take {{ q }}.', draw: {q: [1/4]}, let: {C: 3000 log2(6)}, answer: 7000 + q <= C}"
    (worked,) = worked_on(own_key(tmp_path, question))
    lines = [
        left for block in worked.steps[-1].blocks if isinstance(block, Equation) for left, _ in block.lines
    ]
    assert [line.partition(r"\le ")[2] for line in lines[1:]] == ["7754.89"] * (len(lines) - 1) != []
