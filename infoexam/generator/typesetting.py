"""Typesets an exam folder's PDFs, leaving alone those that would come out the same."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from hashlib import sha256
from itertools import chain

from infoexam.document.model import Document
from infoexam.document.output import Engine, tex_files, to_pdf, to_tex
from infoexam.exam.heading import Copy, copies
from infoexam.exam.key import Key
from infoexam.exam.model import Exam
from infoexam.files.output.safe_names import file_name
from infoexam.files.output.staging import Staging
from infoexam.generator.key_pdf import Forms, answers_document, question_forms, scheme_document
from infoexam.generator.papers import paper_document, problems_of, solution_document
from infoexam.generator.pdf_joining import join_pdfs
from infoexam.generator.rubrics_pdf import RUBRICS_FILE, has_rubrics, rubrics_document
from infoexam.generator.typesetting_record import RECORD_FILE, STORE, Record, Sheet, read_record
from infoexam.sheets.page_code import short_hash
from infoexam.sheets.printing.drawing import sheet_drawings
from infoexam.sheets.printing.sheet import sheet_for
from infoexam.sheets.stored_layouts import SHEETS_FILE, layouts_bytes, read_layouts
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.wording import packaged_blocks
from infoexam.templates.own.definition import OWN
from infoexam.version import __version__
from infoexam.workers import Progress, Workers

# Starting a process takes as long as this many papers.
_WORTH_A_PROCESS = {"typst": 3, "latex": 1}
_RUBRICS = f"{STORE}/rubrics"


@dataclass(frozen=True)
class _Content:
    """Documents by their files' stems, and the layout of any answer sheet that ends the first."""

    documents: Mapping[str, Document]
    layout: str = ""


@dataclass(frozen=True)
class _Job:
    """Files that are made together. `stamp` changes whenever they would; `content` runs in a worker."""

    files: tuple[str, ...]
    stamp: str
    content: Callable[[], _Content]

    @property
    def pdf(self) -> str:
        """The file that goes into ``print.pdf``, ``key.pdf`` or ``rubrics.pdf``."""
        return self.files[0]


@dataclass(frozen=True)
class _Output:
    """A job's files by their names, and the layout and length of any answer sheet."""

    files: dict[str, bytes]
    layout: str
    sheet_pages: int


def warm_up(workers: Workers, exam: Exam, papers: int, engine: Engine) -> None:
    """Have the workers load what the exam needs while its questions are still being drawn."""
    templates = set(chain.from_iterable(question.templates for question in exam.questions))
    workers.start(papers // _WORTH_A_PROCESS[engine], partial(_load, templates))


def _load(templates: set[str]) -> None:
    for name in templates - {OWN}:
        packaged_blocks(registry.template(name))


def typeset(
    key: Key, staging: Staging, engine: Engine, tex: bool, workers: Workers, progress: Progress
) -> int:
    """Stage the papers, solutions and joined files; return how many papers had to be typeset."""
    record = read_record(staging.folder)
    layouts = read_layouts(staging.folder)
    record.forget_lost_sheets(layouts)
    record.batch(list(key.papers))
    paper_jobs, key_jobs, rubric_jobs = _jobs(key, record.batches, engine, tex)

    stale = [
        job for job in (*key_jobs, *rubric_jobs, *paper_jobs) if not _is_up_to_date(job, record, staging)
    ]
    outputs = workers.map(partial(_run, engine), stale, len(stale) // _WORTH_A_PROCESS[engine])
    for done, (job, output) in enumerate(zip(stale, outputs, strict=True), 1):
        for name, data in output.files.items():
            staging.write(name, data)
        record.stamps |= dict.fromkeys(job.files, job.stamp)
        record.sheets.pop(job.pdf, None)
        if output.layout:
            layout_hash = short_hash(output.layout)
            layouts[layout_hash] = output.layout
            record.sheets[job.pdf] = Sheet(layout_hash, output.sheet_pages)
        progress("Typesetting", done, len(stale))

    written = {job.pdf for job in stale}
    _join("print.pdf", paper_jobs, written, record, staging, duplex=True)
    _join("key.pdf", key_jobs, written, record, staging, duplex=False)
    if rubric_jobs:
        _join(RUBRICS_FILE, rubric_jobs, written, record, staging, duplex=False)
    elif any(name.startswith(_RUBRICS) for name in record.stamps):  # its drawings have since been withdrawn
        staging.remove(RUBRICS_FILE)
    if layouts:
        staging.write(SHEETS_FILE, layouts_bytes(layouts))
    staging.write(RECORD_FILE, record.to_bytes())
    return sum(job.pdf in written for job in paper_jobs)


def _is_up_to_date(job: _Job, record: Record, staging: Staging) -> bool:
    return all(
        record.stamps.get(name) == job.stamp and (staging.folder / name).is_file() for name in job.files
    )


def _join(
    target: str,
    jobs: Sequence[_Job],
    written: Collection[str],
    record: Record,
    staging: Staging,
    *,
    duplex: bool,
) -> None:
    """Join the jobs' PDFs: the staged ones if they were `written` in this build, or else the folder's."""
    sources, sheet_pages = [], []
    for job in jobs:
        sources.append(staging.path(job.pdf) if job.pdf in written else staging.folder / job.pdf)
        sheet = record.sheets.get(job.pdf)
        sheet_pages.append(sheet.pages if sheet else 0)
    with staging.open(target) as output:
        join_pdfs(sources, output, duplex=duplex, loose=sheet_pages)


def _jobs(key: Key, batches: list[list[str]], engine: Engine, tex: bool) -> tuple[list[_Job], ...]:
    """A job for each paper with its solution, and one for each piece of ``key.pdf`` and ``rubrics.pdf``."""
    # Only the marking scheme states the rounding, so no paper is set again for a change in it.
    exam_stamp = _digest(__version__, engine, key.code, key.exam.model_dump_json(exclude={"round_marks"}))
    papers = copies(key)
    paper_jobs = {paper: _paper_job(copy, exam_stamp, tex) for paper, copy in papers.items()}
    key_jobs = [_scheme_job(key, exam_stamp)]
    rubric_jobs = []
    for number, batch in enumerate(batches, 1):
        stem = f"{STORE}/key-{number}"
        stamp = _digest(*(paper_jobs[paper].stamp for paper in batch))
        content = partial(_answers, stem, [papers[paper] for paper in batch])
        key_jobs.append(_Job((f"{stem}.pdf",), stamp, content))
        if drawn := [papers[paper] for paper in batch if has_rubrics(papers[paper])]:
            stem = f"{_RUBRICS}-{number}"
            rubric_jobs.append(_Job((f"{stem}.pdf",), stamp, partial(_rubrics, stem, drawn)))
    return list(paper_jobs.values()), key_jobs, rubric_jobs


def _paper_job(copy: Copy, exam_stamp: str, tex: bool) -> _Job:
    name = file_name(copy.paper.id)
    paper, solution = f"papers/{name}", f"solutions/{name}"
    files = [f"{paper}.pdf", f"{solution}.pdf"]
    if tex:
        files += [f"{paper}.tex", f"{solution}.tex"]
    stamp = _digest(exam_stamp, copy.name, copy.paper.model_dump_json())
    return _Job(tuple(files), stamp, partial(_paper_and_solution, paper, solution, copy))


def _scheme_job(key: Key, exam_stamp: str) -> _Job:
    stem = f"{STORE}/scheme"
    forms = question_forms(key)
    stamp = _digest(exam_stamp, repr(key.exam.round_marks), repr(forms))
    return _Job((f"{stem}.pdf",), stamp, partial(_scheme, stem, key.exam, forms))


def _digest(*texts: str) -> str:
    return sha256("\0".join(texts).encode()).hexdigest()[:24]


def _paper_and_solution(paper_stem: str, solution_stem: str, copy: Copy) -> _Content:
    problems = problems_of(copy)
    paper = paper_document(copy, problems)
    layout = ""
    if copy.exam.answer_sheet:
        sheet = sheet_for(copy, problems)
        paper = replace(paper, sheets=sheet_drawings(sheet))
        layout = sheet.text
    return _Content({paper_stem: paper, solution_stem: solution_document(copy, problems)}, layout)


def _scheme(stem: str, exam: Exam, forms: Forms) -> _Content:
    return _Content({stem: scheme_document(exam, forms)})


def _answers(stem: str, batch: list[Copy]) -> _Content:
    return _Content({stem: answers_document(batch)})


def _rubrics(stem: str, batch: list[Copy]) -> _Content:
    return _Content({stem: rubrics_document(batch)})


def _run(engine: Engine, job: _Job) -> _Output:
    content = job.content()
    files = {}
    for stem, document in content.documents.items():
        files[f"{stem}.pdf"] = to_pdf(document, engine)
        if f"{stem}.tex" in job.files:
            files[f"{stem}.tex"] = to_tex(document).encode()
            subfolder = stem.split("/")[0]
            files |= {f"{subfolder}/{name}": data for name, data in tex_files(document).items()}
    sheet_pages = sum(len(document.sheets) for document in content.documents.values())
    return _Output(files, content.layout, sheet_pages)
