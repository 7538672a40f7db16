"""Time for each student, and memory, as the class grows tenfold."""

from pathlib import Path

from benchmarks.running import EXAM, build, mark, python, roster, scratch, show

# In a process of its own, since a child's peak memory starts from its parent's.
_KEY_ALONE = """
import sys
from pathlib import Path
from infoexam.files.roster.reader import read_roster
from infoexam.exam.file.reader import read_exam
from infoexam.generator.issuing import issue
from infoexam.exam.key import KEY_FILE, key_bytes

exam, roster, out = map(Path, sys.argv[1:])
key, _ = issue(read_exam(exam), read_roster(roster).students)
out.mkdir()
(out / KEY_FILE).write_bytes(key_bytes(key))
"""


def _growth(what: str, seconds: dict[int, float], small: int, large: int) -> None:
    ratio = (seconds[large] / large) / (seconds[small] / small)
    show(f"{what}, time for each student, {large:,} / {small:,}", f"{ratio:.2f}", "at most 1.15")


def _out(folder: Path, count: int) -> Path:
    return folder / str(count)


def main() -> None:
    with scratch() as folder:
        builds = {count: build(_out(folder, count), count) for count in (120, 1200)}
        # The small class is built before and after the large, in case the machine's speed drifts.
        small = (builds[120].seconds + build(folder / "again", 120).seconds) / 2
        _growth("Building", {120: small, 1200: builds[1200].seconds}, 120, 1200)
        show("Largest process of that build, MB", f"{builds[1200].megabytes:.0f}", "at most 400")
        python("-c", _KEY_ALONE, EXAM, roster(folder, 12_000), _out(folder, 12_000))
        marking = {count: mark(_out(folder, count)).seconds for count in (120, 1200, 12_000)}
        _growth("Marking", marking, 120, 1200)
        _growth("Marking", marking, 1200, 12_000)
