"""The two engines, one job against two, the share outside the typesetter, and a late student."""

import re
import time
from statistics import median
from typing import Any
from unittest.mock import patch

import infoexam
from benchmarks.running import EXAM, build, roster, scratch, show
from infoexam.document.typst import engine as typst_engine
from infoexam.gc_tuning import collect_rarely

CLASS = 120
ROUNDS = 3
WAYS = {"one": ("--jobs", 1), "two": ("--jobs", 2), "latex": ("--jobs", 2, "--engine", "latex")}


def _spread(figures: list[float], places: int) -> str:
    return f"{median(figures):.{places}f} ({min(figures):.{places}f}-{max(figures):.{places}f})"


def main() -> None:
    with scratch() as folder:
        # The builds take turns, so that a machine whose speed drifts favours none of them.
        rounds = [
            {
                name: build(folder / f"{name}-{turn}", CLASS, *options).seconds
                for name, options in WAYS.items()
            }
            for turn in range(ROUNDS)
        ]
        show(f"Seconds for {CLASS} students, two jobs", _spread([each["two"] for each in rounds], 1))
        ratios = {name: [each[name] / each["two"] for each in rounds] for name in WAYS}
        show("LaTeX / default engine, two jobs each", _spread(ratios["latex"], 1), "at least 10")
        show("One job / two jobs", _spread(ratios["one"], 2), "at least 1.7")
        late = build(folder / "two-0", CLASS + 1, "--jobs", 2)
        counted = re.search(r"\((\d+) new or changed", late.output)
        show("Papers typeset after adding one student", counted[1] if counted else "all", "1")
        show("That build / the first", f"{late.seconds / rounds[0]['two']:.2f}")
        inside, typeset = 0.0, typst_engine.typeset

        def timed(*arguments: Any) -> bytes:
            nonlocal inside
            start = time.perf_counter()
            made = typeset(*arguments)
            inside += time.perf_counter() - start
            return made

        collect_rarely()
        with patch.object(typst_engine, "typeset", timed):
            start = time.perf_counter()
            infoexam.build(EXAM, folder / "timed", roster=roster(folder, CLASS))
            outside = 1 - inside / (time.perf_counter() - start)
        show("Share of a build outside the typesetter", f"{outside:.2f}", "at most 0.33")
