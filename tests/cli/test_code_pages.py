import json
import os
import subprocess
import sys

import pytest

import infoexam
from tests.support.exams import exam_file, write_rows

pytestmark = pytest.mark.slow

NAME = "Łukasz-Иван-李"


def legacy(*arguments, **streams):
    command = [sys.executable, "-m", "infoexam", *map(str, arguments)]
    streams = streams or {"capture_output": True}
    return subprocess.run(command, env=os.environ | {"PYTHONIOENCODING": "cp1252"}, check=False, **streams)


def test_redirected_output_and_errors_keep_every_name_and_symbol(tmp_path):
    infoexam.build(
        exam_file(tmp_path), tmp_path / "out", roster=write_rows(tmp_path / "r.csv", [{"id": NAME}])
    )
    assert f"Absent (1): {NAME}" in legacy("grade", tmp_path / "out", "--no-feedback").stdout.decode()
    assert NAME in legacy("list", NAME).stderr.decode()
    assert "η" in legacy("solve", "huffman", "--seed", 1).stdout.decode()


def test_json_keeps_them_too():
    printed = legacy("solve", "short-note", f"question={NAME}", "--json").stdout
    assert json.loads(printed.decode("cp1252"))["given"] == {"question": NAME}


def test_a_terminal_shows_what_it_has_and_spells_out_the_rest():
    ours, theirs = pytest.importorskip("pty").openpty()
    legacy("list", "éŁ", stderr=theirs)
    assert '"é\\u0141"' in os.read(ours, 10_000).decode("cp1252")
    os.close(ours)
    os.close(theirs)
