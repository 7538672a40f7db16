"""A first exam: the files that `init` writes, and the demonstration."""

import secrets
from pathlib import Path

from infoexam.errors import InputError
from infoexam.exam.lost_key import traces
from infoexam.files.output.spreadsheets import csv_bytes
from infoexam.files.output.staging import Staging

EXAM_FILE = "exam.yaml"
ROSTER_FILE = "roster.csv"
DEMO_STUDENTS = 30

_STARTERS = Path(__file__).parents[1] / "starters"


def _names(students: int) -> dict[str, str]:
    return {f"EC{n:03}": f"Student {n}" for n in range(1, students + 1)}


def _roster(students: int) -> bytes:
    return csv_bytes([["id", "name"], *map(list, _names(students).items())])


def write_starter(folder: Path) -> None:
    """Write a commented exam file with a fresh seed, and a short roster unless there is one already."""
    exam = (_STARTERS / EXAM_FILE).read_text(encoding="utf-8").replace("SECRET", f"s{secrets.token_hex(12)}")
    with Staging(folder) as staging:
        if (folder / EXAM_FILE).exists():
            raise InputError(f"{folder / EXAM_FILE} already exists and was left alone; name another folder")
        staging.write(EXAM_FILE, exam.encode())
        if not (folder / ROSTER_FILE).exists():
            staging.write(ROSTER_FILE, _roster(3))


def write_demo_inputs(folder: Path) -> None:
    """Write the demonstration's exam file and roster, into a folder that is new, empty or its own."""
    files = {EXAM_FILE: (_STARTERS / "demo.yaml").read_bytes(), ROSTER_FILE: _roster(DEMO_STUDENTS)}
    with Staging(folder) as staging:
        ours = all(
            (folder / name).is_file() and (folder / name).read_bytes() == data for name, data in files.items()
        )
        taken = [name for name in (*files, "key.json", "results", "simulated") if (folder / name).exists()]
        taken += traces(folder, _names(DEMO_STUDENTS))
        if taken and not ours:
            raise InputError(
                f"{folder} already holds {taken[0]}, which the demo would replace; name another folder"
            )
        for name, data in files.items():
            staging.write(name, data)
