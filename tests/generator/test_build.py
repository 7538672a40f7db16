import subprocess

import pytest

from infoexam import InputError, build, grade
from infoexam.exam.key import read_key
from tests.support.exams import (
    DATA,
    SHORT,
    exam_file,
    pdf_pages,
    pdf_text,
    read_rows,
    roster_file,
    snapshot,
    write_rows,
)
from tests.support.inspection import page_faults

pytestmark = pytest.mark.slow

ENGINES = ["typst", pytest.param("latex", marks=pytest.mark.tex)]


@pytest.mark.parametrize("engine", ENGINES)
def test_the_example_exam_builds_and_its_key_earns_full_marks(tmp_path, engine):
    out = tmp_path / "out"
    build(DATA / "exam.yaml", out, roster=roster_file(tmp_path), engine=engine)
    assert grade(out, out / "key.csv", engine=engine).totals == {"S001": 60, "S002": 60}
    assert grade(out, feedback=False).totals == {"S001": None, "S002": None}
    for name in "papers/S001.pdf", "solutions/S001.pdf", "key.pdf":
        assert page_faults((out / name).read_bytes()) == [], name
    pages = pdf_pages(out / "papers/S002.pdf")
    for text in "EC501", "15 March 2027", "120 mins", "Student 2", "CO5", f"Page 1 of {len(pages)}":
        assert text in " ".join(pages)
    entropy = read_key(out).papers["S002"].items["entropy"].answers["entropy"]
    assert f"{entropy:.4f}"[:4] in pdf_text(out / "solutions/S002.pdf")
    assert f"{entropy:.4f}"[:4] not in " ".join(pages)


def test_more_jobs_give_the_same_files(tmp_path):
    for jobs in 1, 2:
        build(exam_file(tmp_path), tmp_path / str(jobs), roster=roster_file(tmp_path), jobs=jobs)
    for name in "key.json", "key.csv", "papers/S002.pdf", "solutions/S001.pdf":
        assert (tmp_path / "1" / name).read_bytes() == (tmp_path / "2" / name).read_bytes()


def test_each_paper_starts_on_a_fresh_sheet_of_the_print_file(tmp_path):
    build(exam_file(tmp_path), tmp_path / "out", roster=roster_file(tmp_path, 3))
    pages = pdf_pages(tmp_path / "out/print.pdf")
    assert [number for number, text in enumerate(pages) if "Page 1 of" in text] == [0, 2, 4]


def test_a_late_student_is_the_only_one_typeset_and_filled_answers_stay(tmp_path):
    out = tmp_path / "out"
    build(exam_file(tmp_path), out, roster=roster_file(tmp_path, 2))
    filled = write_rows(out / "answers.csv", [{"id": "S001", "1.entropy": "1.5"}]).read_bytes()
    before = {path: path.stat().st_mtime_ns for path in out.glob("*/*.pdf")}
    built = build(exam_file(tmp_path), out, roster=roster_file(tmp_path, 3))
    assert (built.papers, built.typeset) == (3, 1)
    assert [path.name for path, time in before.items() if path.stat().st_mtime_ns != time] in (
        [],
        ["scheme.pdf"],
    )
    assert (out / "answers.csv").read_bytes() == filled
    assert all("Student 3" in pdf_text(out / name) for name in ("print.pdf", "key.pdf"))
    assert [row["id"] for row in read_rows(out / "key.csv")] == ["S001", "S002", "S003"]


def test_a_refused_build_leaves_the_folder_as_it_was(tmp_path):
    out = tmp_path / "out"
    build(exam_file(tmp_path), out, roster=roster_file(tmp_path))
    before = snapshot(out)
    for text in SHORT.replace("huffman", "hufman"), SHORT.replace("a secret", "other"):
        with pytest.raises(InputError):
            build(exam_file(tmp_path, text), out, roster=roster_file(tmp_path))
    assert snapshot(out) == before


def test_sets_are_built_and_graded_without_a_roster(tmp_path):
    out = tmp_path / "out"
    build(exam_file(tmp_path), out, sets=2)
    assert "Set B" in pdf_text(out / "papers/B.pdf")
    first, second = read_rows(out / "key.csv")
    rows = [first | {"id": "7"}, second | {"id": "12"}, second | {"id": "13", "set": "A"}]
    totals = grade(out, write_rows(tmp_path / "typed.csv", rows)).totals
    assert (totals["7"], totals["12"]) == (15, 15)
    assert totals["13"] < 8


def test_the_lecturers_wording_and_notation_reach_the_paper(tmp_path):
    (tmp_path / "words").mkdir()
    source = (
        "{% block ask_entropy %}How **uncertain** are these {{ it.names | length }} symbols?{% endblock %}"
    )
    (tmp_path / "words/entropy.j2").write_text(source, encoding="utf-8")
    build(exam_file(tmp_path, "wording: words\npaper: letter" + SHORT), tmp_path / "out", sets=1)
    text = pdf_text(tmp_path / "out/papers/A.pdf")
    assert "How uncertain are these 4 symbols?" in text
    assert "Find the information" in text


def test_the_key_tabulates_marks_by_outcome_and_level(tmp_path):
    build(exam_file(tmp_path), tmp_path / "out", sets=1)
    assert "CO1 5 – 5 CO2 – 10 10 Total 5 10 15" in pdf_text(tmp_path / "out/key.pdf")


@pytest.mark.parametrize("engine", ENGINES)
def test_names_and_answers_stay_text_and_ids_get_safe_file_names(tmp_path, engine):
    names = ["O'Neil & 50% #x_1 \\input{a}", '#read("a") <b> =1+1', "Łukasz"]
    ids = ["2021/EC/07", "2021_EC_07", "../x"]
    roster = write_rows(
        tmp_path / "roster.csv", [{"id": i, "name": n} for i, n in zip(ids, names, strict=True)]
    )
    out = tmp_path / "out"
    build(exam_file(tmp_path), out, roster=roster, engine=engine)
    assert len(list((out / "papers").iterdir())) == 3
    grade(
        out,
        write_rows(tmp_path / "typed.csv", [{"id": i, "1.entropy": names[1]} for i in ids]),
        engine=engine,
    )
    feedback = " ".join(map(pdf_text, (out / "results/feedback").iterdir()))
    for text in pdf_text(out / "print.pdf"), feedback:
        assert all(piece in text for piece in ("50% #x", "\\input{a}", "#read(", "<b> =1+1", "ukasz"))


@pytest.mark.tex
@pytest.mark.parametrize("program", ["pdflatex", "lualatex"])
def test_the_tex_files_compile_by_themselves(tmp_path, program):
    build(DATA / "exam.yaml", tmp_path / "out", sets=1, tex=True)
    for name in "papers", "solutions":
        alone = tmp_path / name
        alone.mkdir()
        (alone / "A.tex").write_bytes((tmp_path / "out" / name / "A.tex").read_bytes())
        subprocess.run([program, "-interaction=batchmode", "-halt-on-error", "A.tex"], cwd=alone, check=True)
        assert "Huffman" in pdf_text(alone / "A.pdf")
