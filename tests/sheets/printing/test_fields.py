"""The sheet's fields come from the kinds of the parts, hold the right answers and give none away."""

import pytest

from infoexam.generator.papers import problems_of
from infoexam.grading.mark_attempt import mark_attempt
from infoexam.grading.submissions.model import Answer
from infoexam.sheets.layout import Field, Grid
from infoexam.sheets.transcript import Unclear, marks_for, transcript
from infoexam.templates.authoring import registry
from tests.support.exams import example_key, key_for
from tests.support.sheets import parts_of, sheet_of


def sheets(tmp_path, name, style, difficulty, count=3):
    text = f"seed: a\nstyle: {style}\ndifficulty: {difficulty}\nquestions: [{{template: {name}}}]"
    key = key_for(tmp_path, text, count)
    return [sheet_of(key, paper) for paper in key.papers]


@pytest.mark.parametrize(("style", "difficulty"), [("msb-first", "medium"), ("lsb-first", "hard")])
@pytest.mark.parametrize("name", registry.listings())
def test_every_part_has_a_field_and_its_key_filled_in_is_marked_right(tmp_path, name, style, difficulty):
    for sheet in sheets(tmp_path, name, style, difficulty):
        fields, parts = [field for page in sheet.layout.pages for field in page], parts_of(sheet)
        columns = [field.column for field in fields]
        # Working that is too long for bubbles has no field.
        parts = {name: part for name, part in parts.items() if name in columns or not part.checkpoint}
        assert columns == list(parts)
        read = {
            part.name: Answer(transcript(field, marks_for(field, part.kind.shape, part.answer)))
            for field, part in zip(fields, parts.values(), strict=True)
            if field.form != "marks"
        }
        (worked,) = problems_of(sheet.copy).values()
        outcomes = mark_attempt(worked.problem, read)
        assert {part: outcomes[part].status for part in read} == dict.fromkeys(read, "correct")
        assert misplaced(sheet.layout) == []


def misplaced(layout):
    """Grids that overlap each other or the code, or that a printer would cut off."""
    found = []
    for page in layout.pages:
        boxes = [layout.qr, *(grid.bounds for field in page for grid in field.grids)]
        for index, (left, top, right, bottom) in enumerate(boxes):
            if left < 7 or right > layout.width - 7 or bottom > layout.height - 14:
                found.append(boxes[index])
            found += [
                other
                for other in boxes[:index]
                if min(right, other[2]) - max(left, other[0]) > 0.01
                and min(bottom, other[3]) - max(top, other[1]) > 0.01
            ]
    return found


def test_the_example_exam_takes_at_most_two_pages():
    key = example_key(30)
    for layout in (sheet_of(key, paper).layout for paper in key.papers):
        assert len(layout.pages) <= 2 and misplaced(layout) == []
        assert tuple(field.column for page in layout.pages for field in page) == key.columns


def test_small_questions_share_a_band_on_a_long_sheet(tmp_path):
    key = key_for(tmp_path, "seed: a\nquestions:" + "\n  - {template: differential-entropy}" * 12, 1)
    sheet = sheet_of(key, "S001")
    assert (len(sheet.pages), misplaced(sheet.layout)) == (1, [])
    assert [field.column for field in sheet.layout.pages[0]] == list(key.columns)


@pytest.mark.parametrize("name", ["huffman", "shannon-fano"])
def test_sources_of_one_size_get_one_sheet_whatever_their_codes(tmp_path, name):
    key = key_for(tmp_path, f"seed: a\nquestions: [{{template: {name}, options: {{symbols: 6}}}}]", 12)
    own = [sheet_of(key, paper) for paper in key.papers]
    assert len({tuple(map(len, parts_of(sheet)["1.code"].answer)) for sheet in own}) > 1
    assert len({sheet.layout for sheet in own}) == 1


BITS = Field("1.a", "words", ((Grid(("0", "1"), 4),),) * 2)
NUMBER = Field("1.a", "numbers", ((Grid((".", *"0123456789"), 4), Grid(("-", *"0123456789"), 2)),))
MARKS = Field("1.a", "marks", ((Grid(("0", "1", "2"), 1), Grid(("0.5",), 1)),), maximum=2)


def marks(*grids):
    return tuple(tuple(symbol.strip() for symbol in grid) for grid in grids)


@pytest.mark.parametrize(
    ("field", "filled", "text"),
    [
        (BITS, marks("01  ", "0011"), "01, 0011"),
        (BITS, marks("    ", "    "), ""),
        (NUMBER, marks("1.85", "  "), "1.85"),
        (NUMBER, marks(" 2.5", "-3"), "2.5e-3"),
        (MARKS, marks("1", ["0.5"]), "1.5"),
    ],
)
def test_marks_are_read_as_a_student_would_type_them(field, filled, text):
    assert transcript(field, filled) == text


@pytest.mark.parametrize(
    ("field", "filled"),
    [
        (BITS, marks("0 1 ", "1   ")),
        (BITS, marks(" 01 ", "1   ")),
        (BITS, marks("    ", "1   ")),
        (NUMBER, marks("1..5", "  ")),
        (NUMBER, marks("    ", "3 ")),
        (MARKS, marks("2", ["0.5"])),
    ],
)
def test_marks_that_make_no_one_answer_are_not_guessed_at(field, filled):
    with pytest.raises(Unclear):
        transcript(field, filled)
