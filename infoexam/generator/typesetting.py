"""Typesets an exam folder's PDFs, leaving alone those that would come out the same."""

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from hashlib import sha256
from pathlib import Path

from infoexam.document.model import Document
from infoexam.document.output import Engine, tex_files, to_pdf, to_tex
from infoexam.exam.heading import Copy, copies
from infoexam.exam.key import Key
from infoexam.exam.model import Exam
from infoexam.files.output.safe_names import file_name
from infoexam.files.output.staging import Staging
from infoexam.generator.key_pages import Forms, answers_document, question_forms, scheme_document
from infoexam.generator.papers import paper_document, problems_of, solution_document
from infoexam.generator.pdf_joining import join_pdfs
from infoexam.sheets.page_code import short_hash
from infoexam.sheets.printing.drawing import sheet_drawings
from infoexam.sheets.printing.sheet import sheet_for
from infoexam.sheets.stored_layouts import SHEETS_FILE, layouts_bytes, read_layouts
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.wording import packaged_blocks
from infoexam.version import __version__
from infoexam.workers import Progress, Workers

STORE = ".typeset"
RECORD = f"{STORE}/record.json"
# Small enough to keep memory flat and every worker busy, large enough to leave few half-empty pages.
KEY_BATCH = 20
# Starting a process takes as long as this many papers.
_WORTH_A_PROCESS = {"typst": 3, "latex": 1}


Made = tuple[Mapping[str, Document], str]
"""Documents by their stems, and the layout of any answer sheet that ends the first."""


@dataclass(frozen=True)
class Job:
    """Documents that are made together, by their file names. `stamp` changes whenever they would."""

    files: tuple[str, ...]
    stamp: str
    make: Callable[[], Made]


def warm_up(workers: Workers, exam: Exam, papers: int, engine: Engine) -> None:
    """Have the workers load what the exam needs while its questions are still being drawn."""
    templates = {name for question in exam.questions for name in question.templates}
    workers.start(papers // _WORTH_A_PROCESS[engine], partial(_load, templates))


def _load(templates: set[str]) -> None:
    for name in templates:
        packaged_blocks(registry.template(name))


def typeset(
    key: Key, staging: Staging, engine: Engine, tex: bool, workers: Workers, progress: Progress
) -> int:
    """Stage the papers, solutions, print.pdf and key.pdf; return how many papers had to be typeset."""
    folder = staging.folder
    stamps, batches, sheets = _read_record(folder)
    layouts = read_layouts(folder)
    for name in [name for name, (layout, _) in sheets.items() if layout not in layouts]:
        del sheets[name]
        stamps.pop(name, None)
    exam_stamp = _digest(__version__, engine, key.code, key.exam.model_dump_json())
    issued = copies(key)
    papers = {name: _paper_job(copy, exam_stamp, tex) for name, copy in issued.items()}
    batches = _batched(list(issued), batches)
    pages = [_scheme_job(key, exam_stamp)]
    for number, batch in enumerate(batches, 1):
        stem, stamp = f"{STORE}/key-{number}", _digest(*(papers[name].stamp for name in batch))
        pages.append(Job((f"{stem}.pdf",), stamp, partial(_answers, stem, [issued[name] for name in batch])))
    stale = [
        job
        for job in (*pages, *papers.values())
        if not all(stamps.get(name) == job.stamp and (folder / name).is_file() for name in job.files)
    ]
    results = workers.map(partial(_made, engine), stale, len(stale) // _WORTH_A_PROCESS[engine])
    for done, (job, (files, layout, length)) in enumerate(zip(stale, results, strict=True), 1):
        for name, data in files.items():
            staging.write(name, data)
        stamps |= dict.fromkeys(job.files, job.stamp)
        sheets.pop(job.files[0], None)
        if layout:
            layouts[short_hash(layout)] = layout
            sheets[job.files[0]] = short_hash(layout), length
        progress("Typesetting", done, len(stale))
    written = {job.files[0] for job in stale}
    for target, parts, duplex in ("print.pdf", list(papers.values()), True), ("key.pdf", pages, False):
        names = [job.files[0] for job in parts]
        sources = [staging.path(name) if name in written else folder / name for name in names]
        loose = [sheets[name][1] if name in sheets else 0 for name in names]
        with staging.open(target) as output:
            join_pdfs(sources, output, duplex=duplex, loose=loose)
    if layouts:
        staging.write(SHEETS_FILE, layouts_bytes(layouts))
    staging.write(RECORD, json.dumps({"stamps": stamps, "batches": batches, "sheets": sheets}).encode())
    return sum(job.files[0] in written for job in papers.values())


def _digest(*texts: str) -> str:
    return sha256("\0".join(texts).encode()).hexdigest()[:24]


def _read_record(folder: Path) -> tuple[dict[str, str], list[list[str]], dict[str, tuple[str, int]]]:
    """Without a sound record, everything is typeset again."""
    try:
        record = json.loads((folder / RECORD).read_bytes())
        sheets = {name: (str(layout), int(pages)) for name, (layout, pages) in dict(record["sheets"]).items()}
        return dict(record["stamps"]), [list(map(str, batch)) for batch in record["batches"]], sheets
    except (OSError, ValueError, KeyError, TypeError):
        return {}, [], {}


def _batched(names: list[str], earlier: list[list[str]]) -> list[list[str]]:
    """Late students go in batches of their own, so that nobody else's pages of the key change."""
    listed = [name for batch in earlier for name in batch]
    if len(set(listed)) < len(listed) or not set(listed) <= set(names):
        earlier, listed = [], []
    known = set(listed)
    late = [name for name in names if name not in known]
    return earlier + [late[start : start + KEY_BATCH] for start in range(0, len(late), KEY_BATCH)]


def _paper_job(copy: Copy, exam_stamp: str, tex: bool) -> Job:
    stems = f"papers/{file_name(copy.paper.id)}", f"solutions/{file_name(copy.paper.id)}"
    files = tuple(stem + ending for ending in (".pdf", ".tex")[: 1 + tex] for stem in stems)
    stamp = _digest(exam_stamp, copy.name, copy.paper.model_dump_json())
    return Job(files, stamp, partial(_paper_and_solution, stems, copy))


def _scheme_job(key: Key, exam_stamp: str) -> Job:
    stem, forms = f"{STORE}/scheme", question_forms(key)
    return Job((f"{stem}.pdf",), _digest(exam_stamp, repr(forms)), partial(_scheme, stem, key.exam, forms))


def _paper_and_solution(stems: tuple[str, str], copy: Copy) -> Made:
    problems = problems_of(copy)
    paper, layout = paper_document(copy, problems), ""
    if copy.exam.answer_sheet:
        sheet = sheet_for(copy, problems)
        paper, layout = replace(paper, sheets=sheet_drawings(sheet)), sheet.text
    return {stems[0]: paper, stems[1]: solution_document(copy, problems)}, layout


def _scheme(stem: str, exam: Exam, forms: Forms) -> Made:
    return {stem: scheme_document(exam, forms)}, ""


def _answers(stem: str, batch: list[Copy]) -> Made:
    return {stem: answers_document(batch)}, ""


def _made(engine: Engine, job: Job) -> tuple[dict[str, bytes], str, int]:
    """The files, and the layout and number of pages of any answer sheet."""
    files = {}
    documents, layout = job.make()
    for stem, document in documents.items():
        files[f"{stem}.pdf"] = to_pdf(document, engine)
        if f"{stem}.tex" in job.files:
            files[f"{stem}.tex"] = to_tex(document).encode()
            files |= {f"{stem.split('/')[0]}/{name}": data for name, data in tex_files(document).items()}
    return files, layout, sum(len(document.sheets) for document in documents.values())
