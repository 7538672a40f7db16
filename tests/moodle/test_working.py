"""Optional working in a quiz, and room for rounding on the way."""

import pytest

from infoexam import export_moodle, grade
from infoexam.extension import Number, Tolerance
from infoexam.moodle.fields import Known, field_for
from infoexam.templates.authoring.part import Part
from tests.support.checkpoints import EXAM, QUOTIENT, RIGHT, SLIPPED
from tests.support.exams import exam_file
from tests.support.moodle import extract, import_bank, responses, write_csv


@pytest.fixture
def bank(tmp_path):
    return export_moodle(exam_file(tmp_path, EXAM), tmp_path / "bank.xml", count=1)


def typed(answers):
    """In the order of the gaps: the working comes under its part."""
    return [answers.get(name, "") for name in ("1.remainder", "1.quotient", "1.codeword")]


def test_working_neither_costs_nor_earns_moodles_marks(bank):
    (question,) = import_bank(bank.file)
    assert question.default_mark == 5 and "[0]" not in question.text and "Optional working" in question.text
    for working in "", "-", "0101", QUOTIENT:
        answers = typed(RIGHT | {"1.quotient": working})
        assert question.share(answers) == 1
        assert question.state(answers) == "Correct" or not working
    assert question.share(typed({"1.quotient": QUOTIENT})) == 0
    assert any('"quotient" is optional working' in notice for notice in bank.notices)


def test_grade_uses_the_working(bank, tmp_path):
    (question,) = import_bank(bank.file)
    sat = {"A": SLIPPED, "B": RIGHT, "C": RIGHT | {"1.quotient": "-"}, "D": SLIPPED | {"1.quotient": "-"}}
    rows = responses([(student, [(question, typed(answers))]) for student, answers in sat.items()])
    totals = grade(bank.folder, write_csv(tmp_path / "responses.csv", rows), feedback=False).totals
    assert (totals["A"], totals["B"], totals["C"]) == (4, 5, 5) and totals["D"] < 4


def test_a_value_near_zero_takes_a_decimal_comma_but_no_large_negative_number():
    (gap,) = extract(field_for(Number(), [Known(0.0009)], Tolerance()).gaps[0].source(1))[1]
    assert [gap.share(text) for text in ("0.0009", "0,0009", "-76543.21")] == [1, 1, 0]


def test_a_gap_has_the_room_for_rounding_that_the_paper_has():
    # Writing 1/3 as 0.333 makes 40/3 = 13.33 into 13.32, and 400/3 - 120 = 13.33 into 13.2.
    part = Part("rate", Number(), 40 / 3, rounding=(lambda write: 400 * write(1 / 3) - 120,))

    def shares(tolerance):
        field = field_for(part.kind, [Known(part.answer), Known(20, 0.5)], tolerance)
        (gap,) = extract(field.gaps[0].source(1))[1]
        return [gap.share(text) for text in ("13.2", "13,2", "13.7", "20.05", "20.2")]

    assert shares(part.tolerance(Tolerance())) == [1, 1, 0, 0.5, 0]
    assert shares(Tolerance())[:2] == [0, 0]
