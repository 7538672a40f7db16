"""The field for a checkpoint."""

from itertools import chain

import pytest

from infoexam import build, grade, list_templates
from infoexam.notation import Notation
from infoexam.sheets.reading.bubbles import Place
from infoexam.sheets.reading.field_text import Fading, verdict
from infoexam.sheets.reading.lost_last_mark import cut_short
from infoexam.sheets.reading.pictures import SeenField
from infoexam.sheets.transcript import marks_for, transcript
from infoexam.templates.authoring.problems import problem_for
from tests.support.checkpoints import EXAM, QUOTIENT, RIGHT, SLIPPED
from tests.support.exams import exam_file, key_for, marked_class, roster_file
from tests.support.sheets import Printed, parts_of, review, sheet_of


def fields_of(key):
    return {field.column: field for field in chain.from_iterable(sheet_of(key, "S001").layout.pages)}


@pytest.mark.slow
def test_working_is_read_and_a_doubt_about_it_costs_a_right_answer_nothing(tmp_path):
    out = tmp_path / "out"
    build(exam_file(tmp_path, EXAM), out, roster=roster_file(tmp_path, 3))
    smudged = RIGHT | {"1.quotient": QUOTIENT}
    for student, answers in ("S001", SLIPPED), ("S002", RIGHT), ("S003", smudged):
        printed = Printed(out, student)
        for name, bits in answers.items():
            printed.fill(name, bits)
        if answers is smudged:
            printed.mark("1.quotient", 0, "0")
        printed.save(tmp_path / "scans", student)
    assert grade(out, tmp_path / "scans", feedback=False).totals == {"S001": 4, "S002": 5, "S003": 5}
    assert review(out) == []


def test_working_too_big_for_bubbles_gets_no_examiners_field(tmp_path):
    fields = fields_of(key_for(tmp_path, EXAM.replace("1101011011", "110" * 110), 1))
    assert {name: field.form for name, field in fields.items()} == {
        "1.remainder": "words",
        "1.codeword": "marks",
    }


@pytest.mark.parametrize("fading", [Fading(True, False, True), Fading(False, True, True)])
def test_a_faint_page_casts_no_doubt_on_blank_working(tmp_path, fading):
    doubted = []
    for name, field in fields_of(key_for(tmp_path, EXAM, 1)).items():
        blank = SeenField(field, [[Place(None)] * grid.places for grid in field.grids], shifts=())
        doubted += [name] if verdict(blank, fading)[1] else []
    assert doubted == ["1.remainder", "1.codeword"]


def test_working_that_stops_short_is_not_taken_for_a_lost_mark(tmp_path):
    key = key_for(tmp_path, EXAM, 1)
    fields = fields_of(key)
    read = {fields["1.quotient"]: QUOTIENT[:-1], fields["1.remainder"]: "111"}
    assert [field.column for field in cut_short(key, "S001", read)] == ["1.remainder"]


@pytest.mark.slow
def test_every_templates_working_has_a_field_that_holds_it(tmp_path):
    names = [name for name in list_templates() if problem_for(name, {}, Notation(), 1).checkpoints]
    key = key_for(tmp_path, "seed: s\nquestions:\n" + "".join(f"  - template: {name}\n" for name in names), 1)
    fields, parts = fields_of(key), parts_of(sheet_of(key, "S001"))
    assert key.optional_columns == {name for name, field in fields.items() if field.optional}
    read = {}
    for name in key.optional_columns:
        marks = marks_for(fields[name], parts[name].kind.shape, parts[name].answer)
        read[name] = transcript(fields[name], marks)
    script = marked_class(key, {"S001": read}).scripts[0]
    assert {script.part(*name.split(".")).outcome.status for name in read} == {"correct"}
