"""Moodle's own mark, as the tests' stand-in gives it, against that of `grade`, over every template.

``python -m benchmarks.moodle_marks [VARIANTS]``
"""

import sys
import tempfile
from collections import defaultdict
from itertools import product
from pathlib import Path

from infoexam import list_templates
from tests.support.moodle_marks import MARKS, marked_both_ways


def main(count: int = 3) -> None:
    differences: dict[str, list[float]] = defaultdict(list)
    default_marks: list[float] = []
    for template, style in product(list_templates(), ("msb-first", "lsb-first")):
        with tempfile.TemporaryDirectory() as folder:
            _, questions, attempts = marked_both_ways(Path(folder), template, style, count)
        default_marks += [question.default_mark for question in questions]
        for each in attempts:
            differences[each.case].append(abs(each.moodle - each.ours))
    for case, found in differences.items():
        mean = sum(found) / len(found)
        same = sum(difference <= 0.011 for difference in found)
        print(f"{case}: the same in {same} of {len(found)}; mean {mean:.2f}, most {max(found):.2f}")
    print(f"The default mark is {MARKS} in {default_marks.count(MARKS)} of {len(default_marks)} questions.")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:2]))
