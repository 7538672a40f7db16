"""The paper, the solution and the key show one marking scheme. All three are read back from their PDFs."""

import re
from collections import defaultdict

import pytest

from infoexam import build
from infoexam.notation import Notation
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.mark_shares import part_marks
from infoexam.templates.authoring.problems import problem_for
from infoexam.templates.authoring.solution_layout import Worked
from tests.support.exams import exam_file, pdf_text, roster_file

NUMBER = r"\d+(?:\.\d+)?"
STEP = re.compile(rf"(?:\(([ivx]+)\) )?\[(?:({NUMBER}) of )?({NUMBER}) marks?\]")
PART = re.compile(rf"\(([ivx]+)\) (?:(?!\([ivx]+\) ).)*?\[({NUMBER})\]")


def documents(folder, questions, more=""):
    """The paper's text, each question's marks and solution, and the key's text."""
    text = f"seed: s\nanswer_sheet: false\n{more}questions:\n" + "".join(
        f"  - {each}\n" for each in questions
    )
    build(exam_file(folder, text), folder / "out", roster=roster_file(folder, 1))
    paper, solutions, key = (
        pdf_text(folder / "out" / name) for name in ("papers/S001.pdf", "solutions/S001.pdf", "key.pdf")
    )
    _, *pieces = re.split(rf"Question \d+: .*?\[({NUMBER}) marks?\]", solutions)
    assert len(pieces) == 2 * len(questions)
    return paper, list(zip(map(float, pieces[::2]), pieces[1::2], strict=True)), key


def step_sums(solution):
    """By a part's numeral, what its steps add up to. Each step must name that sum as the part's marks."""
    shares, wholes = defaultdict(float), defaultdict(set)
    for numeral, share, whole in STEP.findall(solution):
        shares[numeral] += float(share or whole)
        wholes[numeral].add(float(whole))
    assert wholes == {numeral: {round(share, 2)} for numeral, share in shares.items()}
    return {numeral: round(share, 2) for numeral, share in shares.items()}


def part_list(text):
    return [(numeral, float(marks)) for numeral, marks in PART.findall(text)]


def assert_one_scheme(paper, solutions, key):
    from_steps = []
    for marks, solution in solutions:
        sums = step_sums(solution)
        assert sum(sums.values()) == pytest.approx(marks), solution[:80]
        sums.pop("", None)  # an only part has no numeral, and its marks are the question's
        asked = part_list(STEP.sub("", solution).partition("Step 1:")[0])
        assert dict(asked) == sums, solution[:80]
        from_steps += asked
    assert part_list(paper) == from_steps
    assert part_list(key.partition("A number is right")[0]) == from_steps


@pytest.mark.slow
@pytest.mark.parametrize("asked", ["usual parts", "first and last part", "last part"])
def test_every_templates_steps_add_up_to_the_marks_on_the_paper_and_in_the_key(tmp_path, asked):
    questions = []
    for name in registry.listings():
        problem = problem_for(name, {}, Notation(), 1)
        usual = list(part_marks(problem))
        parts = {
            "usual parts": [],
            "first and last part": list(dict.fromkeys([usual[0], usual[-1]])),
            "last part": usual[-1:],
        }[asked]
        given = ", ".join(f'{key}: "{text}"' for key, text in problem.given.items())
        chosen = f", marks: 7, parts: [{', '.join(parts)}], given: {{{given}}}" if parts else ""
        questions.append(f"{{template: {name}{chosen}}}")
    assert_one_scheme(*documents(tmp_path, questions))


def test_own_marks_for_parts_that_share_their_steps(tmp_path):
    paper, solutions, key = documents(
        tmp_path, ["{template: arithmetic-coding, parts: {low: 1.25, high: 6}}"]
    )
    assert_one_scheme(paper, solutions, key)
    assert step_sums(solutions[0][1]) == {"i": 1.25, "ii": 6}


def test_a_part_that_a_lecturers_own_steps_leave_out_keeps_its_marks(tmp_path):
    (tmp_path / "crc.j2").write_text("{% block solution %}\n## Divide | quotient\nDivide.\n{% endblock %}")
    question = "{template: crc, parts: {remainder: 3, codeword: 2}}"
    paper, solutions, key = documents(tmp_path, [question], "wording: crc.j2\n")
    assert_one_scheme(paper, solutions, key)
    assert "Step 1: Divide (i) [3 marks]" in solutions[0][1]


def test_work_that_is_needed_but_not_asked_has_a_share_of_the_marks():
    problem = problem_for("huffman", {"probabilities": "0.4,0.3,0.2,0.1"}, Notation())
    *groundwork, last = Worked(problem, {"efficiency": 10}).steps
    assert len(groundwork) >= 3 and all(step.marks for step in groundwork) and last.marks < 5
    # Too few marks to share out stay with the answer.
    assert [step.marks for step in Worked(problem, {"efficiency": 1}).steps] == [0] * len(groundwork) + [1]
