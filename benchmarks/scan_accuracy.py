"""How often a field of a simulated scan is misread in silence, and how often it goes to review.

``python -m benchmarks.scan_accuracy [--fields N] [--tuning]``
"""

import argparse
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from random import Random

import cv2

from benchmarks.scan_class import SheetPage, blank_page, build_exam, sheet_pages
from benchmarks.scan_hands import TRAPS, filled_page
from benchmarks.scan_spoils import DEVICES, HELD_OUT, TUNING, Conditions, draw_hand, spoiled
from infoexam.exam.key import read_key
from infoexam.sheets.reading.raster import grey_page
from infoexam.sheets.reading.reader import read_page
from infoexam.sheets.reading.readings import FieldReading
from infoexam.sheets.stored_layouts import read_layouts
from infoexam.sheets.transcript import transcript
from infoexam.workers import mapped

# With these, the sheet has every sort of field.
MORE_QUESTIONS = "".join(
    f"  - {{template: {name}}}\n"
    for name in ("hamming-distance", "shannon-hartley", "prefix-code", "bch", "short-note", "shannon-limit")
)
TRAP_SHARE = 0.03
COLUMNS = (
    "filled",
    "right",
    "review",
    "misread",
    "blank",
    "blank review",
    "blank misread",
    "traps",
    "traps missed",
)


def try_page(
    folder: Path, conditions: Conditions, task: tuple[int, SheetPage]
) -> tuple[list[str], Counter[str]]:
    """The groups that the page falls in, and the count of each outcome. An unread page is all review."""
    cv2.setNumThreads(1)
    number, page = task
    rng = Random(f"{conditions.seed} {number}")
    hand, device, dpi = draw_hand(conditions, rng), rng.choice(DEVICES), rng.choice(conditions.dpis)
    # A copier has no grey: it makes a faint mark either black or nothing.
    possible = [trap for trap in TRAPS if (trap, device) != ("faint", "copier")]
    traps = {name: rng.choice(possible) for name in page.marks if rng.random() < TRAP_SHARE}
    filled = filled_page(
        blank_page(page.pdf, page.back, dpi), dpi / 25.4, page.fields, page.marks, traps, hand, rng
    )
    ending, content = spoiled(filled, dpi / 25.4, device, conditions, rng)
    path = folder.with_name(f"{number}{ending}")
    path.write_bytes(content)
    reading, _ = read_page(grey_page(path, 0), read_key(folder).code, read_layouts(folder), "page")
    path.unlink()
    tally = Counter({"pages": 1, "pages unread": int(bool(reading.fault))})
    for field in page.fields:
        read = reading.fields.get(field.column, FieldReading(doubt=reading.fault))
        if trap := traps.get(field.column):
            tally.update(["traps"] if read.doubt else ["traps", "traps missed", f"missed: {trap}"])
        elif marks := page.marks.get(field.column):
            right = read.text == transcript(field, marks)
            tally.update(["filled", "review" if read.doubt else "right" if right else "misread"])
        else:
            tally.update(
                ["blank", *["blank review"] * bool(read.doubt), *["blank misread"] * bool(read.text)]
            )
    return ["all", hand.shape, hand.pen, *["off centre"] * (hand.aim > 0.3), device, f"{dpi} dpi"], tally


def enough_pages(folder: Path, fields: int) -> Iterator[SheetPage]:
    """With some to spare, since the fields that are made into traps are counted apart."""
    wanted = fields / (1 - 1.3 * TRAP_SHARE)
    for page in sheet_pages(folder):
        yield page
        if (wanted := wanted - len(page.marks)) <= 0:
            return


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fields", type=int, default=10_000, help="how many filled fields to read")
    parser.add_argument("--tuning", action="store_true", help="use the spoils that the reader was tuned on")
    options = parser.parse_args()
    conditions = TUNING if options.tuning else HELD_OUT
    groups: dict[str, Counter[str]] = defaultdict(Counter)
    with tempfile.TemporaryDirectory() as scratch:
        folder = build_exam(Path(scratch), 3, MORE_QUESTIONS)
        tasks = list(enumerate(enough_pages(folder, options.fields)))
        for names, tally in mapped(partial(try_page, folder, conditions), tasks, len(tasks), None):
            for name in names:
                groups[name].update(tally)
    every = groups["all"]
    print(
        f"Simulated scans, {conditions.seed}: {every['pages']} pages, {every['pages unread']} of them unread"
    )
    print(f"{'':12}", *(f"{name:>{max(7, len(name))}}" for name in COLUMNS))
    for group, tally in sorted(groups.items()):
        print(f"{group:12}", *(f"{tally[name]:{max(7, len(name))}}" for name in COLUMNS))
    print(f"Misread in silence: {every['misread'] + every['blank misread']} (target 0)")
    print(f"Filled fields sent to review: {every['review'] / every['filled']:.2%} (target at most 1%)")
    missed = ", ".join(f"{trap} {every[f'missed: {trap}']}" for trap in TRAPS)
    print(f"Fields spoiled on purpose and not sent to review: {missed}")


if __name__ == "__main__":
    main()
