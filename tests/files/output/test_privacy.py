import errno
import os
import shutil
import stat
import sys

import pytest

import infoexam
from infoexam.files.output.staging import LOCK_NAME, write_file
from tests.support.exams import DATA, exam_file, roster_file

pytestmark = [
    pytest.mark.skipif(sys.platform == "win32", reason="Windows has no modes"),
    pytest.mark.usefixtures("open_umask"),
]


def mode(path):
    return stat.S_IMODE(path.stat().st_mode)


def exposed(folder):
    paths = (path for path in folder.rglob("*") if path.name != LOCK_NAME)
    return sorted(path.relative_to(folder).as_posix() for path in paths if mode(path) & 0o077)


def opened_up(folder):
    for path in folder, *folder.rglob("*"):
        path.chmod(0o755 if path.is_dir() else 0o644)
    return folder


def test_all_that_a_command_writes_is_private_from_the_start(tmp_path, run, monkeypatch):
    home, replace, seen = tmp_path / "test", os.replace, set()

    def watched(source, target):
        seen.add(mode(source))
        replace(source, target)

    monkeypatch.setattr(os, "replace", watched)
    assert run("init", home)[0] == 0
    exam_file(home)
    infoexam.build(home / "exam.yaml", home / "out", roster=home / "roster.csv", tex=True)
    infoexam.grade(home / "out", home / "out/key.csv")
    infoexam.export_moodle(home / "exam.yaml", home / "bank.xml", count=1)
    write_file(home / "out/seal.key", b"secret")
    assert (exposed(tmp_path), seen) == ([], {0o600})


def test_a_secret_does_not_take_the_mode_of_the_file_that_it_replaces(tmp_path):
    (tmp_path / "bank.xml").touch(0o644)
    write_file(tmp_path / "bank.xml", b"answers")
    assert mode(tmp_path / "bank.xml") == 0o600


def test_what_is_for_handing_out_has_the_usual_mode(tmp_path):
    os.umask(0o022)
    infoexam.handout("entropy", tmp_path / "handout.html", count=1)
    infoexam.solve("entropy").save(tmp_path / "solution.html")
    assert {mode(path) for path in tmp_path.iterdir()} == {0o644}


def test_an_open_folder_is_tightened_but_for_the_lecturers_own_files(tmp_path):
    out = tmp_path / "out"
    infoexam.build(exam_file(tmp_path), out, roster=roster_file(tmp_path))
    infoexam.grade(out, out / "key.csv")
    (out / "overrides.csv").write_text("id,question,part,marks\n", encoding="utf-8")
    (out / "notes.txt").touch()
    (out / "papers/link").symlink_to(tmp_path / "roster.csv")
    infoexam.simulate(opened_up(out), tmp_path / "class")
    assert (exposed(out), mode(out)) == (["notes.txt", "papers/link"], 0o755)


def test_a_bank_of_the_first_release_is_tightened_with_its_file(tmp_path):
    shutil.copytree(DATA / "format-1/bank", tmp_path / "bank")
    (tmp_path / "bank.xml").touch()
    infoexam.grade(opened_up(tmp_path) / "bank", feedback=False)
    assert exposed(tmp_path) == ["bank/responses.csv"]


@pytest.mark.parametrize("code", [errno.EPERM, errno.ENOTSUP])
def test_a_disk_without_modes_is_used_as_it_is(tmp_path, monkeypatch, code):
    def refuse(*arguments, **options):
        raise OSError(code, os.strerror(code))

    out = tmp_path / "out"
    infoexam.build(exam_file(tmp_path), out, sets=1)
    opened_up(out)
    monkeypatch.setattr(os, "chmod", refuse)
    assert infoexam.build(exam_file(tmp_path), out, sets=2).typeset == 1
    assert infoexam.grade(out, out / "key.csv", feedback=False).totals == {"A": 15, "B": 15}
