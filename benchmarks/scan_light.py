"""Simulated pencil through an office scanner: light marks, dust, and marks that are crossed out.

``python -m benchmarks.scan_light [--pages N] [--tuning]``
"""

import argparse
import tempfile
from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import partial
from itertools import islice
from pathlib import Path
from random import Random

import cv2
from cv2.typing import MatLike

from benchmarks.scan_accuracy import MORE_QUESTIONS
from benchmarks.scan_class import SheetPage, blank_page, build_exam, sheet_pages
from benchmarks.scan_office import MODES, office_scan
from benchmarks.scan_pencil import CANCELLINGS, PENCIL_TRAPS, STYLES, Pencil, PencilWriter
from infoexam.exam.key import read_key
from infoexam.sheets.reading.reader import read_page
from infoexam.sheets.reading.readings import FieldReading, PageReading
from infoexam.sheets.stored_layouts import read_layouts
from infoexam.sheets.transcript import transcript
from infoexam.workers import mapped

TRAP_SHARE = 0.15
# The range of a hand's usual pressure, and the most by which it varies from mark to mark.
PRESSURES = {"firm": (0.9, 1.5, 0.2), "light": (0.35, 0.8, 0.32)}


@dataclass(frozen=True)
class Settings:
    seed: str
    dpis: tuple[int, ...]
    thresholds: tuple[int, ...]


TUNING = Settings("pencil tuning", (150, 200, 300), (128, 150, 175))
# Whoever adjusts the reader to these must choose new ones.
HELD_OUT = Settings("pencil held out", (150, 200, 240, 300), (120, 135, 160, 185))


@dataclass(frozen=True)
class Trial:
    """`group` is the pressure and the scanner's mode. `traps` are by column."""

    picture: MatLike
    group: str
    pencil: Pencil
    traps: dict[str, str]


def trial(settings: Settings, number: int, page: SheetPage) -> Trial:
    rng = Random(f"{settings.seed} {number}")
    weight, dpi = rng.choice(list(PRESSURES)), rng.choice(settings.dpis)
    mode = rng.choices(MODES, (1, 2, 1))[0]
    least, most, varying = PRESSURES[weight]
    pressure, unevenness = rng.uniform(least, most), rng.uniform(0.08, varying)
    style = rng.choices(STYLES, (3, 3, 2, 1, 1))[0]
    pencil = Pencil(style, pressure, unevenness, rng.uniform(0.4, 0.7), rng.random() < 0.6)
    # An X over a cross of the same pencil cancels nothing.
    possible = [trap for trap in PENCIL_TRAPS if style != "cross" or trap not in CANCELLINGS]
    weights = [1 if trap in CANCELLINGS else 2 for trap in possible]
    traps = {name: rng.choices(possible, weights)[0] for name in page.marks if rng.random() < TRAP_SHARE}
    blank, scale = blank_page(page.pdf, page.back, dpi), dpi / 25.4
    writer = PencilWriter(blank, scale, pencil, rng)
    for field in page.fields:
        if field.column in page.marks:
            writer.fill(field, page.marks[field.column], traps.get(field.column, ""))
    picture = office_scan(
        writer.page, scale, mode, rng.choice(settings.thresholds), rng.choice((0, 40, 300)), rng
    )
    return Trial(picture, f"{weight}, {mode}", pencil, traps)


def outcomes(page: SheetPage, traps: dict[str, str], reading: PageReading) -> dict[str, tuple[str, str]]:
    """By column, the sort of field and whether it was right, wrong or sent to review."""
    found = {}
    for field in page.fields:
        read = reading.fields.get(field.column, FieldReading(doubt=reading.fault))
        marks, trap = page.marks.get(field.column), traps.get(field.column)
        right = read.text == (transcript(field, marks) if marks else "") and trap in (None, "light")
        sort = trap or ("filled" if marks else "blank")
        found[field.column] = sort, "review" if read.doubt else "right" if right else "wrong"
    return found


def try_page(
    folder: Path, settings: Settings, task: tuple[int, SheetPage]
) -> tuple[str, list[tuple[str, str]]]:
    cv2.setNumThreads(1)
    tried = trial(settings, *task)
    reading, _ = read_page(tried.picture, read_key(folder).code, read_layouts(folder), "page")
    return tried.group, list(outcomes(task[1], tried.traps, reading).values())


def show(groups: dict[str, Counter[tuple[str, str]]]) -> None:
    sorts = "filled", "blank", *PENCIL_TRAPS
    print("Fields / sent to review / wrong in silence")
    print(f"{'':17}", *(f"{sort:>{max(13, len(sort))}}" for sort in sorts))
    for group, tally in [*sorted(groups.items()), ("all", sum(groups.values(), Counter()))]:
        counts = [[tally[sort, outcome] for outcome in ("right", "review", "wrong")] for sort in sorts]
        cells = [f"{sum(each)}/{each[1]}/{each[2]}" for each in counts]
        print(f"{group:17}", *(f"{cell:>{max(13, len(s))}}" for cell, s in zip(cells, sorts, strict=True)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pages", type=int, default=600, help="how many pages to read")
    parser.add_argument("--tuning", action="store_true", help="use the settings that the reader was tuned on")
    options = parser.parse_args()
    settings = TUNING if options.tuning else HELD_OUT
    groups: dict[str, Counter[tuple[str, str]]] = defaultdict(Counter)
    with tempfile.TemporaryDirectory() as scratch:
        folder = build_exam(Path(scratch), 3, MORE_QUESTIONS)
        tasks = list(enumerate(islice(sheet_pages(folder), options.pages)))
        for group, found in mapped(partial(try_page, folder, settings), tasks, len(tasks), None):
            groups[group].update(found)
    print(f"Simulated scans, {settings.seed}: {len(tasks)} pages")
    show(groups)


if __name__ == "__main__":
    main()
