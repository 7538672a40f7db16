"""The class's marks with their bonuses and penalties, the report and the downloads."""

from collections.abc import Mapping
from io import BytesIO
from pathlib import Path
from typing import Annotated
from zipfile import ZipFile

from fastapi import APIRouter, HTTPException, Query, Response
from fastapi.responses import FileResponse

from infoexam.errors import InputError, MachineError
from infoexam.grading.adjustment_rows import adjustment_cells
from infoexam.grading.decision_check import Decider
from infoexam.web.decisions import MAX_COMMENT_LENGTH
from infoexam.web.forms import Form
from infoexam.web.rendering import go_to
from infoexam.web.routes.lecturer import PREFIX, AsLecturer, LecturerVisit

FEEDBACK = "feedback.zip"
REPORT = "report.html"
# The report is one file with its style inside. In a sandbox it cannot reach the lecturer's other pages.
_REPORT_POLICY = (
    "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'"
)

router = APIRouter(prefix=PREFIX)


def _written_files(visit: LecturerVisit) -> dict[str, Path]:
    return {path.name: path for path in sorted(visit.marking.results.glob("[!.~]*")) if path.is_file()}


def _zipped_feedback(visit: LecturerVisit) -> bytes:
    packed = BytesIO()
    with visit.marking.alone(), ZipFile(packed, "w", strict_timestamps=False) as archive:
        for path in sorted(visit.marking.results.glob("feedback/*.pdf")):
            archive.write(path, f"feedback/{path.name}")
    return packed.getvalue()


@router.get("/results")
def results(visit: AsLecturer, student: Annotated[str, Query(alias="id")] = "") -> Response:
    """Shows the class's totals, and the files to download if they are up to date.

    The form for a bonus or a penalty starts with the id of the `student`, if one is named.
    """
    return _results_page(visit, {"id": student})


def _results_page(visit: LecturerVisit, typed: Mapping[str, str], refusal: str = "") -> Response:
    marked, written = visit.marking.marked(), visit.marking.written()
    files = [*_written_files(visit), FEEDBACK] if written else []
    decider = Decider(marked.key)
    return visit.page(
        "results",
        400 if refusal else 200,
        marked=marked,
        written=written,
        files=files,
        report=REPORT,
        adjustments=[(each, adjustment_cells(each, decider)) for each in marked.adjustments],
        counting={each.given for script in marked.scripts for each in script.adjustments},
        whole_class=decider.word_for_class,
        typed=typed,
        refusal=refusal,
    )


@router.post("/adjustments")
def adjust(visit: AsLecturer, form: Form) -> Response:
    """Gives a bonus or a penalty, or removes one. The form's fields are the columns of overrides.csv."""
    cells = {name: form.get(name, "").strip() for name in ("id", "question", "marks", "comment")}
    remove = form.get("action") == "remove"
    try:
        if not remove and not 0 < len(cells["comment"]) <= MAX_COMMENT_LENGTH:
            raise InputError(f"give a reason, of at most {MAX_COMMENT_LENGTH:,} characters")
        visit.marking.adjust(cells, remove=remove)
    except (InputError, MachineError) as error:
        return _results_page(visit, {} if remove else cells, str(error))
    return go_to(f"{visit.home}/results#adjustments")


@router.post("/results")
def write_results(visit: AsLecturer) -> Response:
    """Writes the results folder, as `infoexam grade` does."""
    visit.marking.write_results()
    return go_to(f"{visit.home}/results")


@router.get("/results/{name}")
def download(visit: AsLecturer, name: str) -> Response:
    """Sends one file of the results, or all of the feedback as a zip file."""
    if not visit.marking.written():
        raise HTTPException(409, "The marks have changed since the results were written. Write them again.")
    if name == FEEDBACK:
        headers = {"Content-Disposition": f'attachment; filename="{FEEDBACK}"'}
        return Response(_zipped_feedback(visit), 200, headers, "application/zip")
    if (found := _written_files(visit).get(name)) is None:
        raise HTTPException(404, "The results have no such file.")
    if name == REPORT:
        return FileResponse(found, headers={"Content-Security-Policy": _REPORT_POLICY})
    return FileResponse(found, filename=name)
