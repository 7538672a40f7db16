"""The class's marks, the report and the downloads."""

from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

from fastapi import APIRouter, HTTPException, Response
from fastapi.responses import FileResponse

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
def results(visit: AsLecturer) -> Response:
    """Shows the class's totals, and the files to download if they are up to date."""
    marked, written = visit.marking.marked(), visit.marking.written()
    files = [*_written_files(visit), FEEDBACK] if written else []
    return visit.page("results", marked=marked, written=written, files=files, report=REPORT)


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
