"""The two applications. One that holds an exam has no practice, which would solve its questions."""

import logging
from pathlib import Path

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from infoexam.errors import InputError, MachineError
from infoexam.web.guard import RequestGuard
from infoexam.web.live_exam import LiveExam
from infoexam.web.marking_service import MarkingService
from infoexam.web.rendering import page, refusal, static_files
from infoexam.web.routes import lecturer, links, practice, results, review, student, uploads

_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}


def practice_app() -> RequestGuard:
    """The site on which anyone can practise any topic. It needs no exam and keeps nothing."""
    app = _app()
    app.include_router(practice.router)
    return RequestGuard(app, lambda secret: None)


def exam_app(live_exam: LiveExam, jobs: int | None = 1) -> RequestGuard:
    """The site on which a class sits one exam and its lecturer marks it.

    `jobs` is how many processes read scans and typeset feedback.
    """
    app = _app()
    app.state.live_exam = live_exam
    app.state.marking = MarkingService(live_exam, jobs)
    for pages in student, lecturer, links, uploads, review, results:
        app.include_router(pages.router)
    app.add_api_route("/", lambda: page("door"))
    return RequestGuard(app, live_exam.role)


def _app() -> FastAPI:
    # The API's own documentation pages would load scripts from the internet.
    app = FastAPI(openapi_url=None)
    app.add_api_route("/static/{name}", _static)
    for kind in HTTPException, RequestValidationError, ClientDisconnect, InputError, MachineError, Exception:
        app.add_exception_handler(kind, _refused)
    return app


async def _static(name: str) -> Response:
    if name not in static_files():
        raise HTTPException(404)
    headers = {"Cache-Control": "public, max-age=86400"}
    return Response(static_files()[name], 200, headers, _TYPES[Path(name).suffix])


async def _refused(request: Request, error: Exception) -> Response:
    """The page for a request that failed, which tells a student less than it tells the lecturer."""
    if isinstance(error, HTTPException):
        said = "There is no such page." if error.detail == "Not Found" else error.detail
        return refusal(error.status_code, said, error.headers)
    if isinstance(error, RequestValidationError | ClientDisconnect):
        return refusal(400, "The request was not understood. Go back, reload the page and try again.")
    if not isinstance(error, InputError | MachineError):
        return refusal(500, "The server met a fault of its own. Its terminal has the details.")
    # These messages name files, and may quote them.
    if not request.url.path.startswith("/s/"):
        return refusal(409 if isinstance(error, InputError) else 503, f"{error}.")
    logging.getLogger("uvicorn.error").error("%s", error)
    return refusal(503, "The server cannot do this just now. Go back and try again, and tell your lecturer.")
