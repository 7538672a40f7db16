"""Past each limit the refusal comes in words, in a process that may not have more than 2 GB."""

import os
import subprocess
import sys
import zipfile

import pytest
from PIL import Image

import infoexam
from tests.support.exams import SHORT, exam_file, roster_file

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(sys.platform != "linux", reason="needs a limit on a process's memory"),
]


def capped(*arguments):
    import resource

    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (2 * 10**9, 2 * 10**9))

    # numpy reserves address space for every core, which is not memory in use.
    environment = {**os.environ, "OPENBLAS_NUM_THREADS": "1"}
    command = [sys.executable, "-m", "infoexam", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, preexec_fn=cap, env=environment)


def assert_refused(result, limit):
    assert result.returncode == 2, result.stderr
    assert limit in result.stderr and len(result.stderr) < 800, result.stderr


@pytest.mark.parametrize(
    ("limit", "template", "givens"),
    [
        ("32", "huffman", ["probabilities=" + ",".join(["1/1000"] * 1000)]),
        ("8", "source-extension", ["probabilities=0.5,0.5", "order=60"]),
        ("255", "cyclic-encode", ["n=1000000001", "generator=1+x"]),
        ("degree", "cyclic-encode", ["n=7", "generator=1+x^999999999"]),
        ("32", "block-code", ["generator_matrix=" + "1" * 500]),
        ("9", "viterbi", ["generators=" + "1" * 40 + "," + "10" * 20]),
        ("20,000", "lempel-ziv", ["sequence=" + "01" * 50_000]),
    ],
    ids=["symbols", "order", "cyclic length", "degree", "block length", "constraint length", "text"],
)
def test_a_given_past_its_limit_is_refused(limit, template, givens):
    assert_refused(capped("solve", template, *givens), limit)


def test_an_answer_past_its_limit_is_unreadable():
    result = capped("check", "entropy", "probabilities=0.5,0.5", "--answer", "entropy=" + "(" * 100_000)
    assert result.returncode == 0 and "unreadable" in result.stdout


ALIASES = "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}, *a{n}]\n" for n in range(40))


@pytest.mark.parametrize(
    ("limit", "text"),
    [("40", "a: " + "[" * 100_000), ("50,000", ALIASES), ("1 MB", "# x\n" * 500_000)],
    ids=["nesting", "aliases", "size"],
)
def test_an_exam_file_past_a_limit_is_refused(tmp_path, limit, text):
    assert_refused(capped("build", exam_file(tmp_path, text), "--sets", 1, "-o", tmp_path / "out"), limit)


def test_a_roster_past_a_limit_is_refused(tmp_path):
    with (tmp_path / "long.csv").open("wb") as file:
        file.truncate(3 * 10**9)
    with (
        zipfile.ZipFile(tmp_path / "packed.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as workbook,
        workbook.open("xl/worksheets/sheet1.xml", "w") as sheet,
    ):
        sheet.writelines([b" " * 10**6] * 210)
    for name, limit in ("long.csv", "50 MB"), ("packed.xlsx", "200 MB"):
        result = capped("build", exam_file(tmp_path), "--roster", tmp_path / name, "-o", tmp_path / "out")
        assert_refused(result, limit)


def test_a_picture_past_its_limit_is_refused(tmp_path):
    Image.new("1", (20_000, 20_000)).save(tmp_path / "huge.png")
    exam = exam_file(tmp_path, SHORT.replace("answer_sheet: false", ""))
    infoexam.build(exam, tmp_path / "out", roster=roster_file(tmp_path, 1))
    assert_refused(
        capped("scan", tmp_path / "out", tmp_path / "huge.png", "-o", tmp_path / "a.csv"), "pixels"
    )
    exam = exam_file(tmp_path, f"logo: huge.png{SHORT}")
    assert_refused(capped("build", exam, "--sets", 1, "-o", tmp_path / "other"), "pixels")
