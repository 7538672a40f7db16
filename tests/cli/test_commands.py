import json
import os
import subprocess
import sys

import pytest

import infoexam
from tests.support.exams import pdf_text, read_rows


def test_list_gives_objects_with_ids_and_describes_one(run):
    code, output, _ = run("list", "--json")
    assert code == 0
    assert {"huffman", "viterbi", "short-note"} < {each["id"] for each in json.loads(output)}
    assert all(word in run("list", "huffman")[1] for word in ("placement", "symbols", "variance"))
    assert "{% block ask_code %}" in run("list", "huffman", "--wording")[1]


def test_solve_prints_json_alone_that_check_takes_back(run):
    _, output, _ = run("solve", "viterbi", "--seed", 3, "--style", "lsb-first", "--json")
    solved = json.loads(output)
    givens = [f"{name}={text}" for name, text in solved["given"].items()]
    answer = f"message={solved['answers']['message']}"
    code, output, _ = run("check", "viterbi", *givens, "--answer", answer, "--answer", "metric=99", "--json")
    parts = json.loads(output)["parts"]
    assert code == 0
    assert [parts[name]["status"] for name in ("message", "metric", "codeword")] == [
        "correct",
        "wrong",
        "blank",
    ]


def test_solve_works_on_the_terminal_without_markup(run):
    _, output, _ = run("solve", "entropy", "probabilities=1/4,1/2,1/4")
    assert "Step 2: Entropy" in output
    assert "1.5 bits/symbol" in output
    assert "\\" not in output


@pytest.mark.parametrize(
    ("ending", "start"), [("pdf", b"%PDF"), ("tex", b"\\documentclass"), ("html", b"<math")]
)
def test_solve_writes_each_kind_of_file(run, tmp_path, ending, start):
    assert run("solve", "huffman", "-o", tmp_path / f"a.{ending}")[0] == 0
    assert start in (tmp_path / f"a.{ending}").read_bytes()


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("solve hufman", 'did you mean "huffman"?'),
        ("solve entropy probabilities=0.5,0.45", "must sum to 1, not 0.95"),
        ("solve cyclic-encode n=7 generator=1+x+x^2 message=10101", "divide"),
        ("solve viterbi generators=111,101 received=1101110", "received"),
        ("solve entropy 0.5,0.5", "is not NAME=VALUE"),
        ("solve entropy --style lsb", "lsb-first"),
        ("check entropy --answer entropy=1", "needs probabilities"),
        ("check entropy probabilities=0.5,0.5 --answer entrpy=1", 'did you mean "entropy"?'),
        ("build exam.yaml -o out", "either --roster"),
        ("build missing.yaml --sets 2 -o out", "missing.yaml"),
        ("grade nowhere", "has no key.json"),
        ("verify hufman", 'did you mean "huffman"?'),
    ],
)
def test_a_mistake_gets_one_message_exit_2_and_no_files(run, tmp_path, monkeypatch, command, message):
    monkeypatch.chdir(tmp_path)
    code, output, errors = run(*command.split())
    assert (code, output, errors.count("\n"), list(tmp_path.iterdir())) == (2, "", 1, [])
    assert message in errors


def test_a_missing_tex_says_what_to_do(tmp_path):
    result = subprocess.run(
        [sys.executable, "-m", "infoexam", "solve", "entropy", "--engine", "latex", "-o", tmp_path / "a.pdf"],
        env={**os.environ, "PATH": str(tmp_path)},
        capture_output=True,
        text=True,
    )
    assert result.returncode == 2
    assert "--engine" in result.stderr


def test_init_writes_an_exam_that_builds_with_a_fresh_seed_and_overwrites_nothing(run, tmp_path):
    assert run("init", tmp_path / "a")[0] == run("init", tmp_path / "b")[0] == 0
    first = (tmp_path / "a/exam.yaml").read_bytes()
    assert first != (tmp_path / "b/exam.yaml").read_bytes()
    assert (run("init", tmp_path / "a")[0], run("demo", tmp_path / "a")[0]) == (2, 2)
    assert (tmp_path / "a/exam.yaml").read_bytes() == first
    assert infoexam.build(tmp_path / "a/exam.yaml", tmp_path / "out", sets=1).max_marks == 40


@pytest.mark.slow
def test_the_demo_builds_grades_and_points_at_files_that_exist(run, tmp_path):
    code, output, _ = run("demo", tmp_path)
    places = [line.split()[0] for line in output.splitlines() if line.strip().startswith(str(tmp_path))]
    assert code == 0
    assert len(places) > 5
    assert all((tmp_path / place).exists() for place in places)
    assert (
        len({pdf_text(path).split("Answer all")[1][:1500] for path in (tmp_path / "papers").iterdir()}) == 30
    )
    assert len({row["total"] for row in read_rows(tmp_path / "results/grades.csv")}) > 15


def test_verify_reports_the_seed_of_a_wrong_key(run, monkeypatch):
    assert run("verify", "entropy", "--count", 6, "--jobs", 1)[0] == 0
    monkeypatch.setattr("infoexam.templates._sources.entropy", lambda probabilities: 1.234)
    code, output, _ = run("verify", "entropy", "--count", 6, "--jobs", 1)
    assert code == 1
    assert "infoexam solve entropy --seed 0" in output


def test_version_and_completion_work(run, monkeypatch):
    assert run("--version")[:2] == (0, f"infoexam {infoexam.__version__}\n")
    for name, value in {
        "_INFOEXAM_COMPLETE": "complete_bash",
        "COMP_WORDS": "infoexam solve huf",
        "COMP_CWORD": "2",
    }.items():
        monkeypatch.setenv(name, value)
    assert run()[1].split() == ["huffman"]


def test_help_and_list_import_nothing_heavy():
    code = (
        "import sys\nfrom infoexam.cli.main import app\napp(['list'], "
        "standalone_mode=False)\nprint(*sys.modules)"
    )
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    ).stdout.split()
    assert not {"sympy", "numpy", "typst", "jinja2", "cv2", "fastapi"} & set(loaded)
