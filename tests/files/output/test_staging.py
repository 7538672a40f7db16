import errno
import itertools
import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from infoexam.errors import InputError, MachineError
from infoexam.files.output.staging import LOCK_NAME, InterruptedRun, Staging, locked, write_file
from infoexam.files.output.swap import WARNING_FILE

OLD = {"key": b"old", "gone/a": b"old", "kept": b"old"}
NEW = {"key": b"new", "papers/b": b"new", "kept": b"old"}
DIES_AT_A_STEP = """
import itertools, os, sys
from infoexam.files.output.staging import Staging
steps, replace = itertools.count(), os.replace
def dying(*paths):
    replace(*paths)
    if next(steps) == int(sys.argv[2]):
        os._exit(9)
os.replace = dying
with Staging(sys.argv[1]) as staging:
    staging.write("key", b"new")
    staging.write("papers/b", b"new")
    staging.remove("gone")
"""


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.name != LOCK_NAME)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def run_until(folder, step):
    return subprocess.run([sys.executable, "-c", DIES_AT_A_STEP, folder, str(step)], check=False).returncode


@pytest.fixture
def folder(tmp_path):
    for name, data in OLD.items():
        write_file(tmp_path / name, data)
    return tmp_path


def test_a_run_that_finishes_replaces_everything(folder):
    assert run_until(folder, -1) == 0
    assert contents(folder) == NEW
    assert not (folder / "gone").exists()


@pytest.mark.parametrize("step", range(5))
def test_a_killed_run_is_marked_and_the_next_undoes_it_and_says_so(folder, step):
    assert run_until(folder, step) == 9
    visible = {name: data for name, data in contents(folder).items() if not name.startswith(".")}
    assert visible == OLD or b"Do not print" in visible[WARNING_FILE]
    with pytest.warns(InterruptedRun, match="put back"), locked(folder, wait=0):
        assert contents(folder) == OLD


def test_a_mix_that_was_copied_without_its_journal_is_refused(folder, tmp_path_factory):
    run_until(folder, 3)
    copy = shutil.copytree(
        folder, tmp_path_factory.mktemp("usb") / "out", ignore=shutil.ignore_patterns(".*")
    )
    with pytest.raises(MachineError, match="mix of old and new"), locked(copy):
        pass


def test_an_edit_made_after_the_kill_is_kept(folder):
    run_until(folder, 3)
    (folder / "key").write_bytes(b"typed in")
    with pytest.warns(InterruptedRun), locked(folder):
        assert contents(folder) == OLD | {"key": b"typed in"}


@pytest.mark.parametrize("step", range(4))
@pytest.mark.parametrize(("code", "cause"), [(errno.EACCES, "Excel"), (errno.ENOSPC, "disk is full")])
def test_a_failed_swap_changes_nothing(folder, monkeypatch, step, code, cause):
    steps, replace = itertools.count(), os.replace

    def failing(*paths):
        if next(steps) == step:
            raise OSError(code, "injected")
        replace(*paths)

    monkeypatch.setattr(os, "replace", failing)
    with pytest.raises(MachineError, match=cause), Staging(folder) as staging:
        staging.write("key", b"new")
        staging.write("papers/b", b"new")
    assert contents(folder) == OLD


def test_a_failed_first_run_leaves_no_folder(tmp_path):
    with pytest.raises(KeyError), locked(tmp_path / "a/b"), Staging(tmp_path / "a/b") as staging:
        staging.write("key", b"new")
        raise KeyError
    assert not list(tmp_path.iterdir())


def test_a_second_command_is_told_to_wait(folder):
    with locked(folder), ThreadPoolExecutor() as pool, pytest.raises(MachineError, match="another infoexam"):
        pool.submit(locked(folder, wait=0.05).__enter__).result()


def test_a_file_and_a_folder_are_not_confused(folder):
    with pytest.raises(InputError, match="is a file"), Staging(folder / "key"):
        pass
    with pytest.raises(InputError, match="is a folder"):
        write_file(folder / "gone", b"")
