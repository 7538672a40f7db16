"""Marking a class against building it."""

from benchmarks.running import build, mark, scratch, show

CLASS = 120


def main() -> None:
    with scratch() as folder:
        built, marked = build(folder / "out", CLASS, "--jobs", 1), mark(folder / "out")
    show(f"Seconds to mark {CLASS} students, without feedback", f"{marked.seconds:.1f}")
    show("Marking / building, one job each", f"{marked.seconds / built.seconds:.3f}", "at most 0.1")
