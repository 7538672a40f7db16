"""Commands that are killed, run out of disk or run at once, each as a process of its own."""

import subprocess
import sys
import time

import pytest

import infoexam
from tests.support.exams import SHORT, exam_file, read_rows, roster_file, snapshot

pytestmark = pytest.mark.slow

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs a limit on file size")


def start(*arguments, **options):
    command = [sys.executable, "-m", "infoexam", *map(str, arguments)]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, **options)


def visible(folder):
    return {path: data for path, data in snapshot(folder).items() if not path.parts[0].startswith(".")}


@pytest.fixture
def out(tmp_path):
    """A built and graded folder, whose exam file and roster have since changed."""
    infoexam.build(exam_file(tmp_path), tmp_path / "out", roster=roster_file(tmp_path, 12))
    infoexam.grade(tmp_path / "out", tmp_path / "out" / "key.csv")
    exam_file(tmp_path, SHORT.replace("marks: 5", "marks: 6"))
    roster_file(tmp_path, 14)
    return tmp_path / "out"


def commands(out):
    """Each with the folder that it writes."""
    infoexam.simulate(out, out.parent / "class")
    return {
        "build": (out, ["build", out.parent / "exam.yaml", "--roster", out.parent / "roster.csv", "-o", out]),
        "grade": (out / "results", ["grade", out, out.parent / "class" / "answers.csv"]),
    }


@pytest.mark.parametrize("name", ["build", "grade"])
def test_a_killed_command_leaves_the_earlier_output_and_the_next_run_completes(out, run, name):
    folder, command = commands(out)[name]
    before = visible(folder)
    with start(*command, "--jobs", 1) as process:
        while not any(path.parts[0].startswith(".infoexam") for path in pdfs_in(folder)):
            assert process.poll() is None, "it finished before it could be killed"
            time.sleep(0.005)
        process.kill()
    assert visible(folder) == before
    assert run(*command, "--jobs", 1)[0] == 0
    assert visible(folder) != before
    assert [path.name for path in folder.glob(".infoexam*")] == [".infoexam.lock"]


def pdfs_in(folder):
    return [path.relative_to(folder) for path in folder.rglob("*.pdf")]


@posix
@pytest.mark.parametrize("name", ["build", "grade"])
def test_a_disk_that_takes_no_more_changes_nothing_and_is_named(out, name):
    import resource

    folder, command = commands(out)[name]
    before = visible(folder)
    process = start(*command, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (9000, 9000)))
    _, errors = process.communicate()
    assert process.returncode == 1
    assert "cannot write" in errors and "Nothing was changed" in errors and "Traceback" not in errors
    assert visible(folder) == before


def test_commands_at_once_on_one_folder_take_turns_or_say_so(out):
    build = commands(out)["build"][1]
    processes = [start(*command, "--jobs", 1) for command in (build, build, ["grade", out, "--no-feedback"])]
    endings = [(process.communicate()[1], process.returncode) for process in processes]
    assert all(code == 0 or "another infoexam command" in errors for errors, code in endings), endings
    assert infoexam.build(out.parent / "exam.yaml", out, roster=out.parent / "roster.csv").papers == 14
    infoexam.grade(out, out / "key.csv", feedback=False)
    assert [row["total"] for row in read_rows(out / "results" / "grades.csv")] == ["16"] * 14


def test_a_guessed_encoding_is_a_note_without_a_place_in_the_code(tmp_path):
    path = tmp_path / "exam.yaml"
    path.write_bytes(f"title: Prüfung{SHORT}".encode("cp1252"))
    _, errors = start("build", path, "--sets", 1, "-o", tmp_path / "out").communicate()
    assert errors.startswith("Note: exam.yaml is not in UTF-8") and ".py" not in errors
