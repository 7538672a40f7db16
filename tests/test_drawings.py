"""A question that mixes drawings with parts that are marked automatically, in every channel."""

import shutil

import openpyxl
import pytest

import infoexam
from infoexam.exam.key import read_key
from infoexam.grading.script import NOT_CHOSEN, Override
from tests.support.exams import (
    exam_file,
    key_for,
    marked_class,
    pdf_text,
    perfect,
    read_rows,
    roster_file,
    write_rows,
)
from tests.support.moodle import import_bank, responses, write_csv

ENCODER = "{template: conv-diagrams, given: {generators: '111,101'}, parts: {draw_encoder: 2, codeword: 3}}"
MIXED = f"""
seed: s
questions:
  - {{template: huffman, parts: {{code: 3, draw_tree: 2}}}}
  - {ENCODER}
"""
CHOICE = f"""
seed: s
numbering: separate
questions:
  - either:
      - {{template: huffman, parts: {{code: 3, average_length: 1, draw_tree: 1}}}}
      - {ENCODER}
"""


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("drawings")
    return infoexam.build(exam_file(folder, MIXED), folder / "out", roster=roster_file(folder, 3))


@pytest.fixture
def out(built, tmp_path):
    return shutil.copytree(built.folder, tmp_path / "out")


def typed(out, **marks):
    """Right answers from S001 and S002, with these marks for the tree and the encoder. S003 is absent."""
    rows = read_rows(out / "key.csv")[:2]
    for row in rows:
        row["1.draw_tree.marks"], row["2.draw_encoder.marks"] = marks.get(row["id"], ("", ""))
    return write_rows(out / "answers.csv", rows)


def script_of(tmp_path, exam, columns, **marks):
    key = key_for(tmp_path, exam, count=1)
    answers = {name: text for name, text in perfect(key, "S001").items() if name in columns}
    given = [Override("S001", name.removeprefix("q"), *mark) for name, mark in marks.items()]
    return marked_class(key, {"S001": answers}, given).scripts[0]


def test_each_students_figure_and_rubric_are_apart_from_the_key(built):
    assert built.by_hand == ("1.draw_tree", "2.draw_encoder")
    key, rubrics = pdf_text(built.folder / "key.pdf"), pdf_text(built.folder / "rubrics.pdf")
    assert "Rubric:" not in key
    assert "Step 1" not in key + rubrics
    assert rubrics.count("Rubric: (ii) Code tree") == 3
    assert rubrics.count("The same as for S001") == 2  # everyone has one encoder
    assert "draw in your script" in pdf_text(built.folder / "papers" / "S001.pdf")


@pytest.mark.slow
def test_the_rubrics_go_when_their_drawings_are_withdrawn(out, tmp_path):
    text = MIXED.replace("{template:", "{withdrawn: true, template:") + "  - {template: entropy}"
    built = infoexam.build(exam_file(tmp_path, text), out, roster=roster_file(tmp_path, 3))
    assert built.by_hand == ()
    assert not (out / "rubrics.pdf").exists()


def test_a_total_says_everywhere_that_it_is_incomplete_until_every_drawing_is_marked(out):
    graded = infoexam.grade(out, typed(out, S001=("1,5", "2"), S002=("2", "")))
    assert graded.totals == {"S001": 9.5, "S002": 8, "S003": None}
    assert graded.incomplete == {"S002": ["2.draw_encoder"]}
    results, remark = out / "results", "Incomplete: 2.draw_encoder to be marked by hand"
    assert [row["status"] for row in read_rows(results / "grades.csv")] == ["", remark, ""]
    assert [row["Status"] for row in read_rows(results / "moodle.csv")] == ["", remark]
    for sheet in openpyxl.load_workbook(results / "grades.xlsx"):
        assert [row[0] for row in sheet.values if "Incomplete" in row] == ["S002"]
    assert "1 total is incomplete" in (results / "report.html").read_text(encoding="utf-8")
    complete, waiting = (pdf_text(results / "feedback" / f"S00{number}.pdf") for number in (1, 2))
    assert "(incomplete)" in waiting
    assert "incomplete" not in complete
    assert complete.count("Rubric:") == waiting.count("Rubric:") == 2

    [row] = read_rows(results / "review.csv")
    assert "dder" in row["key"]
    write_rows(results / "review.csv", [row | {"marks": "1"}])
    graded = infoexam.grade(out, out / "answers.csv", feedback=False)
    assert (graded.totals["S002"], graded.incomplete) == (9, {})
    assert "status" not in read_rows(results / "grades.csv")[0]


@pytest.mark.parametrize("cell", ["2.5", "-1", "good"])
def test_a_typed_mark_that_cannot_be_one_goes_to_review(out, cell):
    graded = infoexam.grade(out, typed(out, S001=(cell, "2"), S002=("2", "2")), feedback=False)
    assert graded.incomplete == {"S001": ["1.draw_tree"]}
    [row] = read_rows(out / "results" / "review.csv")
    assert f'should be a number from 0 to 2, not "{cell}"' in row["reason"]


def test_a_table_of_marks_alone_joins_the_answers(out, tmp_path):
    marks = write_rows(tmp_path / "marks.csv", [{"id": "S002", "Q1 draw tree.Marks": "1"}])
    graded = infoexam.grade(out, [typed(out), marks], feedback=False)
    assert (graded.totals["S002"], graded.notices) == (7, ())


def test_a_student_cannot_type_their_own_marks(out, tmp_path):
    (tmp_path / "sent").mkdir()
    [first, second, _] = read_rows(out / "key.csv")
    write_rows(tmp_path / "sent" / "S001.csv", [first | {"1.draw_tree": "2", "2.draw_encoder.marks": "2"}])
    (tmp_path / "sent" / "S002.txt").write_text(f"2.codeword: {second['2.codeword']}\n1.draw_tree.marks: 2")
    graded = infoexam.grade(out, tmp_path / "sent", feedback=False)
    assert graded.totals == {"S001": 6, "S002": 3, "S003": None}
    assert any("a student may have typed them" in notice for notice in graded.notices)


def test_a_drawing_on_the_side_that_was_not_chosen_holds_nothing_up(tmp_path):
    script = script_of(tmp_path, CHOICE, ["1.code"])
    assert script.unmarked == [doubt.column for doubt in script.doubts()] == ["1.draw_tree"]
    script = script_of(tmp_path, CHOICE, ["1.code"], q1=("draw_tree", 0))
    assert (script.total, script.unmarked, list(script.doubts())) == (3, [], [])


def test_it_stays_in_review_while_it_alone_could_beat_the_chosen_side(tmp_path):
    script = script_of(tmp_path, CHOICE, ["1.average_length"], q1=("draw_tree", 0))
    assert script.unmarked == []
    assert [(doubt.column, doubt.reason) for doubt in script.doubts()] == [("2.draw_encoder", NOT_CHOSEN)]


def test_a_side_that_was_tried_too_is_waited_for_only_if_it_could_win(tmp_path):
    both = ["1.code", "1.average_length", "2.codeword"]
    assert script_of(tmp_path, CHOICE, both, q1=("draw_tree", 0.5)).unmarked == ["2.draw_encoder"]
    assert script_of(tmp_path, CHOICE, both, q1=("draw_tree", 1)).unmarked == []


def test_a_zero_for_one_drawing_does_not_say_that_it_was_the_one_chosen(tmp_path):
    only_drawings = CHOICE.replace("code: 3, average_length: 1, draw_tree: 1", "draw_tree: 2")
    only_drawings = only_drawings.replace(", codeword: 3", "")
    assert script_of(tmp_path, only_drawings, [], q1=("draw_tree", 0)).unmarked == ["2.draw_encoder"]
    assert script_of(tmp_path, only_drawings, [], q1=("draw_tree", 1)).unmarked == []


@pytest.mark.slow
def test_the_examiners_bubbles_mark_a_drawing(out, tmp_path):
    infoexam.simulate(out, tmp_path / "class", scans=True)
    cells = read_rows(tmp_path / "class" / "answers.csv")
    assert any(row["1.draw_tree"].startswith("examiner: ") for row in cells)
    scanned = infoexam.grade(out, tmp_path / "class" / "scans", feedback=False, output=tmp_path / "a")
    written = infoexam.grade(out, tmp_path / "class" / "answers.csv", feedback=False, output=tmp_path / "b")
    assert scanned.totals == written.totals
    assert len(scanned.incomplete) < len(read_key(out).students)


def test_moodle_says_what_happens_to_a_drawing(tmp_path):
    text = MIXED.replace(", codeword: 3", "")
    bank = infoexam.export_moodle(exam_file(tmp_path, text), tmp_path / "bank.xml", count=2)
    said, xml = "\n".join(bank.notices), (tmp_path / "bank.xml").read_text(encoding="utf-8")
    assert '"draw_tree" is drawn on paper and handed in; Moodle leaves out its marks' in said
    assert '"draw_encoder" is drawn on paper, and attached to an essay question' in said
    assert "Draw it on paper, hand it in" in xml
    assert "Attach a photograph" in xml
    assert "Rubric:" in xml

    tree = import_bank(bank.file)[0]
    rows = responses([("S1", [(tree, [*tree.right[:-1], "drawn"])])])
    graded = infoexam.grade(bank.folder, write_csv(tmp_path / "responses.csv", rows), feedback=False)
    assert graded.incomplete == {"S1": ["1.draw_tree", "2.draw_encoder"]}


def test_a_practice_handout_has_the_model_drawings_among_its_answers(tmp_path):
    infoexam.handout(exam_file(tmp_path, MIXED), tmp_path / "practice.html", count=1, practice=True)
    problems, answers = (tmp_path / "practice.html").read_text(encoding="utf-8").rsplit(">Answers<", 1)
    assert (problems.count("Rubric:"), answers.count("Rubric:")) == (0, 2)


FORMULA = """
seed: s
questions:
  - either:
      - text: An erasure channel has erasure probability $a$.
        symbols: {a: 0..1}
        parts:
          outputs: {ask: Count its outputs., answer: 3, whole: true, marks: 1}
          capacity: {ask: Give its capacity., answer: 1 - a, marks: 2}
      - {template: entropy, parts: {entropy: 3}}
"""


@pytest.mark.slow
def test_a_formula_is_marked_by_hand_on_paper_and_automatically_where_it_is_typed(tmp_path, monkeypatch):
    built = infoexam.build(exam_file(tmp_path, FORMULA), tmp_path / "out", roster=roster_file(tmp_path, 1))
    assert built.by_hand == ("1a.capacity (unless it is typed)",)
    monkeypatch.setattr("infoexam.sheets.simulated_sheets.marks_for_examiner", lambda field, marks: None)
    infoexam.simulate(built.folder, tmp_path / "class", scans=True)
    [scanned] = read_rows(
        infoexam.scan(built.folder, tmp_path / "class" / "scans", tmp_path / "s.csv").output
    )
    [key] = read_rows(built.folder / "key.csv")
    sheet = {"id": "S001", "1a.capacity": scanned["1a.capacity"]}

    def graded(cells):
        found = infoexam.grade(built.folder, write_rows(tmp_path / "a.csv", [sheet | cells]), feedback=False)
        return found.totals["S001"], found.incomplete.get("S001"), found.to_review

    assert graded({"1a.outputs": "3"}) == (1, ["1a.capacity"], 1)
    assert graded({"1a.outputs": "3", "1a.capacity.marks": "1.5"}) == (2.5, None, 0)
    assert graded({"1a.outputs": "3", "1a.capacity": "-a + 1"}) == (3, None, 0)
    assert graded({"1b.entropy": key["1b.entropy"]}) == (3, None, 0)
    assert read_rows(built.folder / "results" / "grades.csv")[0]["1a"] == ""


@pytest.mark.slow
def test_the_build_names_an_answer_whose_bubbles_would_not_fit_the_sheet(tmp_path):
    text = "seed: s\nquestions:\n  - {template: reed-solomon, given: {n: 31, k: 27}, parts: [codeword]}\n"
    built = infoexam.build(exam_file(tmp_path, text), tmp_path / "out", sets=1)
    assert built.by_hand == ("1.codeword (unless it is typed)",)
