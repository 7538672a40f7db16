import shutil

import pytest

from infoexam import InputError, build, export_moodle, grade
from infoexam.exam.key import read_key
from tests.support.exams import DATA, exam_file, roster_file, snapshot, write_rows

# So few variants that a paper depends on who was drawn before it.
FEW = """
seed: a secret
questions:
  - {template: cyclic-encode, difficulty: easy, given: {n: 7, generator: 1+x+x^3}}
"""


def first_roster(home):
    return write_rows(home / "first.csv", [{"id": "S003"}, {"id": "S004"}])


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    """S001 and S002 joined late. The key from before that is in ``backup.json``."""
    home = tmp_path_factory.mktemp("issued")
    build(exam_file(home, FEW), home / "out", roster=first_roster(home))
    shutil.copy(home / "out/key.json", home / "backup.json")
    build(home / "exam.yaml", home / "out", roster=roster_file(home, 4))
    grade(home / "out", home / "out/key.csv", feedback=False)
    return home


@pytest.fixture
def out(issued, tmp_path):
    return shutil.copytree(issued, tmp_path, dirs_exist_ok=True) / "out"


def build_again(out):
    return build(out.parent / "exam.yaml", out, roster=out.parent / "roster.csv")


def refusal(out):
    before = snapshot(out)
    with pytest.raises(InputError) as caught:
        build_again(out)
    assert snapshot(out) == before
    return str(caught.value)


@pytest.mark.parametrize("lose", [lambda key, home: key.unlink(), lambda key, home: shutil.copy(home, key)])
def test_a_lost_or_older_key_is_refused_and_the_spare_restores_it(out, lose):
    key = read_key(out)
    lose(out / "key.json", out.parent / "backup.json")
    assert f"copy {out / 'spare/key.json'} into {out}" in refusal(out)
    shutil.copy(out / "spare/key.json", out)
    assert (build_again(out).typeset, read_key(out)) == (0, key)


def test_an_empty_key_is_refused(out):
    (out / "key.json").write_bytes(b"")
    assert f"is damaged, or was edited.\nTo restore it, copy {out / 'spare/key.json'}" in refusal(out)


def test_grading_without_the_key_says_how_to_restore_it(out):
    (out / "key.json").unlink()
    with pytest.raises(InputError, match="To restore it, copy"):
        grade(out)


def test_a_bank_that_has_lost_its_key_is_not_exported_over(tmp_path):
    export_moodle(exam_file(tmp_path, FEW), tmp_path / "bank.xml", count=2)
    (tmp_path / "bank/key.json").unlink()
    before = snapshot(tmp_path)
    with pytest.raises(InputError, match="To restore it, copy"):
        export_moodle(tmp_path / "exam.yaml", tmp_path / "bank.xml", count=3)
    assert snapshot(tmp_path) == before
    shutil.copy(tmp_path / "bank/spare/key.json", tmp_path / "bank")
    assert export_moodle(tmp_path / "exam.yaml", tmp_path / "bank.xml", count=3).variants == 3


@pytest.mark.parametrize(
    "trace",
    [
        "papers",
        "solutions",
        "print.pdf",
        "key.pdf",
        "key.csv",
        "sheets.json",
        "results",
        "web.sqlite",
        "moodle.json",
    ],
)
def test_any_one_trace_of_an_issued_exam_is_enough(out, trace):
    shutil.copy(DATA / "format-1/exam/web.sqlite", out)
    shutil.copy(DATA / "format-1/bank/moodle.json", out)
    for path in out.iterdir():
        if path.name not in (trace, ".infoexam.lock"):
            shutil.rmtree(path) if path.is_dir() else path.unlink()
    assert f"holds an issued exam ({trace}" in refusal(out)


def test_without_a_spare_building_in_the_same_order_gives_the_key_back(out):
    home, key = out.parent, (out / "key.json").read_bytes()
    (out / "key.json").unlink()
    shutil.rmtree(out / "spare")
    assert "in the same order" in refusal(out)
    for roster in first_roster(home), home / "roster.csv":
        build(home / "exam.yaml", home / "new", roster=roster)
    assert (home / "new/key.csv").read_bytes() == (out / "key.csv").read_bytes()
    assert (home / "new/key.json").read_bytes() == key


def test_without_a_spare_an_older_key_is_known_by_the_late_papers(out):
    shutil.rmtree(out / "spare")
    shutil.copy(out.parent / "backup.json", out / "key.json")
    assert "papers/S001.pdf, papers/S002.pdf. Restore" in refusal(out)
    for name in "S001.pdf", "S002.pdf":
        (out / "papers" / name).unlink()
    assert build_again(out).papers == 4


def test_without_a_spare_an_older_key_is_known_by_a_later_question(out):
    key = (out / "key.json").read_bytes()
    exam_file(out.parent, FEW + "  - {template: entropy}")
    build_again(out)
    shutil.rmtree(out / "spare")
    (out / "key.json").write_bytes(key)
    assert "lacks questions that are in key.csv" in refusal(out)


def test_the_lecturers_own_files_raise_no_alarm(tmp_path):
    for name in "papers/shannon-1948.pdf", "solutions/homework.pdf", "results/last-year.xlsx", "notes.txt":
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    for _ in range(2):
        assert build(exam_file(tmp_path, FEW), tmp_path, roster=roster_file(tmp_path, 1)).papers == 1


def test_the_demo_does_not_go_over_an_exam_that_has_lost_its_key(out, run):
    (out / "key.json").unlink()
    shutil.rmtree(out / "results")
    before = snapshot(out)
    code, _, errors = run("demo", out)
    assert (code, snapshot(out)) == (2, before)
    assert "already holds print.pdf" in errors
