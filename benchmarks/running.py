"""Times the command as a user runs it, on the example exam."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

EXAM = Path(__file__).parents[1] / "tests" / "data" / "exam.yaml"


@dataclass(frozen=True)
class Run:
    """`megabytes` is the peak of the largest process, workers included."""

    seconds: float
    megabytes: float
    output: str


def python(*arguments: object) -> Run:
    start = time.perf_counter()
    with subprocess.Popen([sys.executable, *map(str, arguments)], stdout=subprocess.PIPE, text=True) as child:
        assert child.stdout
        output = child.stdout.read()
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode:
        sys.exit(f"{arguments} failed")
    unit = 1 if sys.platform == "darwin" else 1024
    return Run(time.perf_counter() - start, usage.ru_maxrss * unit / 1e6, output)


def infoexam(*arguments: object) -> Run:
    return python("-m", "infoexam", *arguments)


def roster(folder: Path, count: int) -> Path:
    path = folder / f"roster-{count}.csv"
    rows = (f"EC{number:05},Student {number}\n" for number in range(1, count + 1))
    path.write_text("id,name\n" + "".join(rows), encoding="utf-8")
    return path


def build(out: Path, count: int, *options: object) -> Run:
    return infoexam("build", EXAM, "--roster", roster(out.parent, count), "-o", out, *options)


def mark(out: Path) -> Run:
    """Grades a simulated class in a built folder."""
    infoexam("simulate", out, "-o", out / "simulated")
    return infoexam("grade", out, out / "simulated" / "answers.csv", "--no-feedback")


@contextmanager
def scratch() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="infoexam-bench-") as name:
        yield Path(name)


def show(what: str, figure: str, aim: str = "") -> None:
    print(f"{what:<62}{figure:>18}   {aim}".rstrip(), flush=True)
