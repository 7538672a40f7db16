"""Reading simulated scans against rasterising them, and memory as the batch grows."""

import shutil
from io import BytesIO
from itertools import islice
from pathlib import Path
from random import Random

import pypdfium2

from benchmarks.running import infoexam, python, scratch, show
from benchmarks.scan_class import blank_page, build_exam, sheet_pages
from benchmarks.scan_hands import filled_page
from benchmarks.scan_spoils import TUNING, draw_hand, spoiled
from infoexam.sheets.reading.batch import READINGS
from infoexam.workers import cores

PAGES = 240
DIFFERENT_PAGES = 24

_RASTERISE = """
import sys, pypdfium2
for page in pypdfium2.PdfDocument(sys.argv[1]):
    page.render(scale=1, grayscale=True)
    page.close()
"""
# A child's peak memory starts from its parent's, so the files are made in a process of their own.
_PREPARE = "import sys; from benchmarks.scan_speed import prepare; prepare(sys.argv[1])"


def prepare(scratch_folder: str) -> None:
    """A scanner's PDF is a JPEG to a page. Here a pixel is a point, so scale 1 is its own resolution."""
    folder, rng = Path(scratch_folder), Random(0)
    pages = list(islice(sheet_pages(build_exam(folder, DIFFERENT_PAGES // 2)), DIFFERENT_PAGES))
    for dpi, counts in (200, (PAGES, 4 * PAGES)), (300, (PAGES,)):
        jpegs = []
        for page in pages:
            blank, hand = blank_page(page.pdf, page.back, dpi), draw_hand(TUNING, rng)
            filled = filled_page(blank, dpi / 25.4, page.fields, page.marks, {}, hand, rng)
            jpegs.append(spoiled(filled, dpi / 25.4, "scanner", TUNING, rng)[1])
        for count in counts:
            _write_pdf(folder / f"{dpi}-{count}.pdf", jpegs * (count // len(jpegs)))


def _write_pdf(path: Path, jpegs: list[bytes]) -> None:
    with pypdfium2.PdfDocument.new() as pdf:
        for jpeg in jpegs:
            picture = pypdfium2.PdfImage.new(pdf)
            picture.load_jpeg(BytesIO(jpeg), inline=True)
            size = picture.get_px_size()
            picture.set_matrix(pypdfium2.PdfMatrix().scale(*size))
            page = pdf.new_page(*size)
            page.insert_obj(picture)
            page.gen_content()
        pdf.save(path)


def main() -> None:
    with scratch() as folder:
        python("-c", _PREPARE, folder)

        def scan(name: str, jobs: int) -> tuple[float, float]:
            shutil.rmtree(folder / "exam" / READINGS, ignore_errors=True)
            run = infoexam("scan", folder / "exam", folder / name, "-o", folder / "a.csv", "--jobs", jobs)
            return run.seconds, run.megabytes

        alone = {}
        for dpi in 200, 300:
            alone[dpi], _ = scan(name := f"{dpi}-{PAGES}.pdf", 1)
            ratio = alone[dpi] / python("-c", _RASTERISE, folder / name).seconds
            show(f"Reading / rasterising, {dpi} dpi, one core each", f"{ratio:.1f}", "at most 5")
        (seconds, small), (_, large) = (scan(f"200-{count}.pdf", cores()) for count in (PAGES, 4 * PAGES))
        show(f"Seconds for {PAGES} pages, {cores()} jobs", f"{seconds:.1f}")
        show(f"One job / {cores()} jobs", f"{alone[200] / seconds:.2f}")
        show(f"Largest process, MB, {PAGES} and {4 * PAGES} pages", f"{small:.0f}, {large:.0f}", "flat")
