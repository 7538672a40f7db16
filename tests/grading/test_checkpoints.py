"""Optional working in answer files, decisions and results: it can help, and is never a part worth 0."""

import re
import shutil

import openpyxl
import pytest

from infoexam import InputError, build, check, grade, list_templates, solve
from infoexam.exam.key import read_key
from infoexam.grading.simulation import simulate_class
from infoexam.notation import Notation
from infoexam.templates.authoring.description import wording_source
from infoexam.templates.authoring.mark_shares import part_marks, with_checkpoints
from infoexam.templates.authoring.problems import problem_for
from infoexam.templates.authoring.solution_layout import Worked
from tests.support.checkpoints import EXAM, GUESSED, QUOTIENT, RIGHT, SLIPPED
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

NO_MARKS = re.compile(r"\[0\]|/\s0\b(?!\.)")


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("exam")
    build(exam_file(folder, EXAM), folder / "out", roster=roster_file(folder))
    return folder / "out"


@pytest.fixture
def out(built, tmp_path):
    return shutil.copytree(built, tmp_path / "out")


def graded(out, answers, **settings):
    path = write_rows(out.parent / "sent.csv", [{"id": "S001", **answers}])
    return grade(out, path, **{"feedback": False, **settings})


def review(out):
    return read_rows(out / "results" / "review.csv")


def test_the_printed_documents_call_it_optional_and_give_it_no_marks(built):
    paper, solution, key = (
        pdf_text(built / name) for name in ("papers/S001.pdf", "solutions/S001.pdf", "key.pdf")
    )
    assert "Optional working can only help" in paper and QUOTIENT not in paper
    assert f"Optional working: Quotient {QUOTIENT}" in solution
    assert "Optional working: Quotient" in key and QUOTIENT in key
    assert not NO_MARKS.search(paper + solution + key)


def test_two_checkpoints_of_the_same_parts_stand_under_one_each():
    problem = problem_for("arithmetic-coding", {}, Notation(), 1)
    worked = Worked(problem, with_checkpoints(problem, {"low": 1, "high": 1}))
    assert worked.in_printed_order == ["low", "lows", "high", "highs"]


def test_a_file_without_its_column_is_read_with_no_complaint(out):
    result = graded(out, RIGHT)
    assert result.totals["S001"] == 5 and not result.notices
    assert "no column for 1.codeword" in " ".join(graded(out, GUESSED).notices)


@pytest.mark.parametrize("text", ["Q1: 1110", "Q1: 1110\nquotient: 11", "Q1\nquotient: 11\nremainder: 1110"])
def test_a_questions_only_part_is_still_answered_by_its_number(tmp_path, text):
    exam = exam_file(tmp_path, EXAM.replace("{remainder: 4, codeword: 1}", "{remainder: 5}"))
    build(exam, tmp_path / "out", roster=roster_file(tmp_path, 1))
    (tmp_path / "typed").mkdir()
    (tmp_path / "typed" / "S001.txt").write_text(text)
    result = grade(tmp_path / "out", tmp_path / "typed", feedback=False)
    assert result.totals["S001"] == 5 and not result.notices


def test_feedback_names_the_step_once_and_shows_the_working_of_that_part(out):
    assert graded(out, SLIPPED, feedback=True).totals["S001"] == 4
    text = pdf_text(out / "results" / "feedback" / "S001.pdf")
    assert text.count("of your division") == 1
    assert "Divide modulo 2" in text and "Form the frame" not in text
    assert not NO_MARKS.search(text)


def test_feedback_mentions_blank_working_only_where_it_might_have_helped(out):
    for answers, is_mentioned in (RIGHT, False), (GUESSED, True):
        graded(out, answers, feedback=True)
        assert ("Quotient" in pdf_text(out / "results" / "feedback" / "S001.pdf")) == is_mentioned


def test_unreadable_working_is_reviewed_only_while_it_could_raise_a_mark(out):
    scrawl = {"1.quotient": "see overleaf"}
    graded(out, RIGHT | scrawl)
    assert review(out) == []
    graded(out, RIGHT | GUESSED | scrawl)
    (row,) = review(out)
    assert (row["part"], row["awarded"], row["max"]) == ("quotient", "", "")
    (out / "overrides.csv").write_text("id,question,part,marks\nS001,1,remainder,2\n")
    graded(out, RIGHT | GUESSED | scrawl)
    assert review(out) == []


@pytest.mark.parametrize(("meant", "is_traced"), [(SLIPPED["1.quotient"], True), ("-", False)])
def test_the_lecturer_can_say_what_the_working_meant(out, meant, is_traced):
    answers = {"1.quotient": "see overleaf", "1.remainder": "1101", "1.codeword": ""}
    before = graded(out, answers).totals["S001"]
    write_rows(out / "results" / "review.csv", [row | {"answer": meant} for row in review(out)])
    assert before < 3 and graded(out, answers).totals["S001"] == (3 if is_traced else before)
    assert review(out) == []


def test_marks_for_the_working_itself_are_refused_with_advice(out):
    (out / "overrides.csv").write_text("id,question,part,marks\nS001,1,quotient,2\n")
    with pytest.raises(InputError, match=r"cannot have marks.*what was meant"):
        graded(out, SLIPPED)


def test_the_reports_have_no_column_for_it_and_count_the_slips(out):
    graded(out, SLIPPED)
    (workbook,) = (out / "results").glob("*.xlsx")
    cells = [str(cell) for sheet in openpyxl.load_workbook(workbook) for row in sheet.values for cell in row]
    assert "Q1 Remainder" in cells and not any("Quotient" in cell for cell in cells)
    report = (out / "results" / "report.html").read_text("utf-8")
    assert "Quotient" not in report and "<b>Remainder.</b> The method was right" in report


def test_another_papers_working_is_no_sign_of_copying(tmp_path):
    key = key_for(tmp_path, "seed: s\nquestions:\n" + "  - {template: crc, options: {bits: 32}}\n" * 3)
    theirs = perfect(key, "S002")
    working = {name: text for name, text in theirs.items() if name in key.optional_columns}
    assert not marked_class(key, {"S001": perfect(key, "S001") | working}).scripts[0].copying
    assert "S002" in marked_class(key, {"S001": theirs}).scripts[0].copying


def test_simulated_students_leave_working_blank_or_slip_in_it(tmp_path):
    seen = set()
    for sitting in simulate_class(key_for(tmp_path, EXAM, count=200)):
        values = {name: written.value for name, written in sitting.answers.items()}
        if "1.remainder" in values:
            working = {None: "blank", QUOTIENT: "right"}.get(values.get("1.quotient"), "wrong")
            seen.add((values["1.remainder"] == RIGHT["1.remainder"], working))
    assert seen >= {(True, "blank"), (True, "right"), (False, "blank"), (False, "right"), (False, "wrong")}


def test_solve_and_check_know_it(built, tmp_path):
    given = read_key(built).papers["S001"].items["crc"].given
    solve("crc", given, parts=["quotient"]).save(tmp_path / "worked.html")
    assert QUOTIENT in (tmp_path / "worked.html").read_text("utf-8")
    assert [name for name, result in check("crc", given, {}).items() if result.checkpoint] == ["quotient"]


@pytest.mark.parametrize(
    ("words", "refusal"),
    [
        ("Look at line {{ line + 0 }}.", None),
        ("Look at line {{ lien }}.", "'lien' is undefined; this block is given .*line"),
        ("Look at line {{ it.nothing }}.", "slip_division"),
    ],
)
def test_a_lecturers_own_words_for_a_slip_are_tried_at_build(tmp_path, words, refusal):
    (tmp_path / "crc.j2").write_text(f"{{% block slip_division %}}{words}{{% endblock %}}")
    text = EXAM + "wording: crc.j2\n"
    if refusal:
        with pytest.raises(InputError, match=refusal):
            key_for(tmp_path, text)
    else:
        script = marked_class(key_for(tmp_path, text), {"S001": SLIPPED}).scripts[0]
        assert re.match(r"Look at line \d\.", script.part("1", "remainder").outcome.feedback)


@pytest.mark.slow
@pytest.mark.parametrize("name", list_templates())
def test_a_copy_of_any_shipped_words_for_a_slip_passes_that_trial(name):
    problem = problem_for(name, {}, Notation(), 1)
    blocks = {}
    for found in re.finditer(r"{% block (slip_\w+) %}.*?{% endblock %}", wording_source(name), re.DOTALL):
        blocks.setdefault(found[1], found[0])
    Worked(problem, part_marks(problem), {name: "\n".join(blocks.values())}).try_every_block()
