"""A real Ctrl-C, sent to the whole group of processes as a terminal does, at a chosen moment."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

import infoexam
from infoexam.files.output.swap import WARNING_FILE
from tests.support.exams import SHORT, exam_file, snapshot

pytestmark = [pytest.mark.slow, pytest.mark.skipif(sys.platform == "win32", reason="needs process groups")]

# A worker runs this file again as it starts.
COMMAND = """
import contextlib, os, signal, sys, time
moment, module = os.environ["MOMENT"].split()
in_worker = __name__ != "__main__"

def press():
    os.killpg(0, signal.SIGINT)
    time.sleep(0.2)

def on_import(event, arguments):
    if event != "import" or arguments[0] != module or in_worker != (moment == "task"):
        return
    try:
        press()
    except KeyboardInterrupt:
        if moment == "converted":
            raise ImportError("as an extension module would") from None
        if moment != "swallowed":
            raise

if not in_worker:
    signal.signal(signal.SIGINT, signal.default_int_handler)
elif moment == "spawn":
    press()
sys.addaudithook(on_import)
from infoexam.cli.main import main
if not in_worker:
    main()
"""
BUILD = "build exam.yaml --sets 8 -o out -j 2"
KILLED = """
import os, sys
from infoexam.cli.main import main
replace = os.replace
def dying(source, target):
    replace(source, target)
    if os.path.basename(target) == sys.argv[1]:
        os._exit(9)
os.replace = dying
main(sys.argv[2:])
"""


def environment(**more):
    return os.environ | {"PYTHONPATH": str(Path(infoexam.__file__).parents[1]), **more}


@pytest.mark.parametrize(
    ("moment", "command"),
    [
        ("import typer", BUILD),
        ("converted pydantic", BUILD),
        ("swallowed pydantic", BUILD),
        ("spawn -", BUILD),
        ("task typst", BUILD),
        ("spawn -", "verify entropy huffman -j 2"),
        ("spawn -", "export moodle exam.yaml --count 40 -o out.xml -j 2"),
    ],
)
def test_ctrl_c_ends_with_one_line_and_writes_nothing(tmp_path, moment, command):
    exam_file(tmp_path)
    (tmp_path / "command.py").write_text(COMMAND, encoding="utf-8")
    ended = subprocess.run(
        [sys.executable, "command.py", *command.split()],
        cwd=tmp_path,
        env=environment(MOMENT=moment),
        start_new_session=True,
        capture_output=True,
        text=True,
        check=False,
    )
    assert (ended.returncode, ended.stderr) == (130, "Stopped by Ctrl-C.\n")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["command.py", "exam.yaml"]


@pytest.mark.parametrize(
    ("killed", "last_file", "following"),
    [
        ("build exam.yaml --sets 2 -o out -j 1", "key.json", "serve out"),
        ("build exam.yaml --sets 2 -o out -j 1", "key.csv", "grade out out/key.csv -o elsewhere -j 1"),
        ("grade out --no-feedback", "grades.csv", "scan out missing.png -o a.csv"),
    ],
)
def test_the_next_command_of_any_sort_undoes_a_kill_and_says_so(
    tmp_path, run, monkeypatch, killed, last_file, following
):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("infoexam.web.server.serve", lambda *arguments: None)
    out = tmp_path / "out"
    infoexam.build(exam_file(tmp_path), out, sets=1)
    infoexam.grade(out, out / "key.csv", feedback=False)
    before = snapshot(out)
    exam_file(tmp_path, SHORT.replace("marks: 5", "marks: 6"))
    command = [sys.executable, "-c", KILLED, last_file, *killed.split()]
    assert subprocess.run(command, env=environment(), check=False).returncode == 9
    assert len(list(out.rglob(WARNING_FILE))) == 1
    assert "Note: An earlier command was stopped" in run(*following.split())[2]
    assert snapshot(out) == before
