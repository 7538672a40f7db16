"""Typesets an exam folder's PDFs, leaving alone those that would come out the same."""

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from hashlib import sha256
from pathlib import Path

from infoexam.document.model import Document
from infoexam.document.output import Engine, tex_files, to_pdf, to_tex
from infoexam.files.names import file_name
from infoexam.files.staging import Staging
from infoexam.generator.exam import Exam
from infoexam.generator.heading import Copy, copies
from infoexam.generator.joining import join_pdfs
from infoexam.generator.key import Key
from infoexam.generator.key_pages import Forms, answers_document, question_forms, scheme_document
from infoexam.generator.papers import paper_document, problems_of, solution_document
from infoexam.generator.workers import Progress, mapped
from infoexam.version import __version__

STORE = ".typeset"
RECORD = f"{STORE}/record.json"
# Small enough to keep memory flat and every worker busy, large enough to leave few half-empty pages.
KEY_BATCH = 20


@dataclass(frozen=True)
class Job:
    """Documents that are made together, by their file names. `stamp` changes whenever they would."""

    files: tuple[str, ...]
    stamp: str
    make: Callable[[], Mapping[str, Document]]


def typeset(
    key: Key, staging: Staging, engine: Engine, tex: bool, jobs: int | None, progress: Progress
) -> int:
    """Stage the papers, solutions, print.pdf and key.pdf; return how many papers had to be typeset."""
    folder = staging.folder
    stamps, batches = _read_record(folder)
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
    results = mapped(partial(_made, engine), stale, len(stale), jobs)
    for done, (job, files) in enumerate(zip(stale, results, strict=True), 1):
        for name, data in files.items():
            staging.write(name, data)
        stamps |= dict.fromkeys(job.files, job.stamp)
        progress("Typesetting", done, len(stale))
    written = {job.files[0] for job in stale}
    for target, parts, duplex in ("print.pdf", list(papers.values()), True), ("key.pdf", pages, False):
        names = [job.files[0] for job in parts]
        sources = [staging.path(name) if name in written else folder / name for name in names]
        join_pdfs(sources, staging.path(target), duplex=duplex)
    staging.write(RECORD, json.dumps({"stamps": stamps, "batches": batches}).encode())
    return sum(job.files[0] in written for job in papers.values())


def _digest(*texts: str) -> str:
    return sha256("\0".join(texts).encode()).hexdigest()[:24]


def _read_record(folder: Path) -> tuple[dict[str, str], list[list[str]]]:
    """Without a sound record, everything is typeset again."""
    try:
        record = json.loads((folder / RECORD).read_bytes())
        return dict(record["stamps"]), [list(map(str, batch)) for batch in record["batches"]]
    except (OSError, ValueError, KeyError, TypeError):
        return {}, []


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


def _paper_and_solution(stems: tuple[str, str], copy: Copy) -> dict[str, Document]:
    problems = problems_of(copy)
    return {stems[0]: paper_document(copy, problems), stems[1]: solution_document(copy, problems)}


def _scheme(stem: str, exam: Exam, forms: Forms) -> dict[str, Document]:
    return {stem: scheme_document(exam, forms)}


def _answers(stem: str, batch: list[Copy]) -> dict[str, Document]:
    return {stem: answers_document(batch)}


def _made(engine: Engine, job: Job) -> dict[str, bytes]:
    files = {}
    for stem, document in job.make().items():
        files[f"{stem}.pdf"] = to_pdf(document, engine)
        if f"{stem}.tex" in job.files:
            files[f"{stem}.tex"] = to_tex(document).encode()
            files |= {f"{stem.split('/')[0]}/{name}": data for name, data in tex_files(document).items()}
    return files
