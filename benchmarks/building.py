"""The two engines, one job against two, the share outside the typesetter, and a late student."""

import re
import time
from typing import Any
from unittest.mock import patch

import infoexam
from benchmarks.running import EXAM, build, roster, scratch, show
from infoexam.document import typst_engine

CLASS = 120


def main() -> None:
    with scratch() as folder:
        one = build(folder / "one", CLASS, "--jobs", 1)
        two = build(folder / "two", CLASS, "--jobs", 2)
        latex = build(folder / "latex", CLASS, "--jobs", 2, "--engine", "latex")
        show(f"Seconds for {CLASS} students, two jobs", f"{two.seconds:.1f}")
        show("LaTeX / default engine, two jobs each", f"{latex.seconds / two.seconds:.1f}", "at least 10")
        show("One job / two jobs", f"{one.seconds / two.seconds:.2f}", "at least 1.7")
        late = build(folder / "two", CLASS + 1, "--jobs", 2)
        counted = re.search(r"\((\d+) new or changed", late.output)
        show("Papers typeset after adding one student", counted[1] if counted else "all", "1")
        show("That build / the first", f"{late.seconds / two.seconds:.2f}")
        inside, typeset = 0.0, typst_engine.typeset

        def timed(*arguments: Any) -> bytes:
            nonlocal inside
            start = time.perf_counter()
            made = typeset(*arguments)
            inside += time.perf_counter() - start
            return made

        with patch.object(typst_engine, "typeset", timed):
            start = time.perf_counter()
            infoexam.build(EXAM, folder / "timed", roster=roster(folder, CLASS))
            outside = 1 - inside / (time.perf_counter() - start)
        show("Share of a build outside the typesetter", f"{outside:.2f}", "at most 0.33")
