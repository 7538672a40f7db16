"""The review queue, one student's script, and the lecturer's decisions on either."""

import re
from collections.abc import Mapping
from typing import Annotated
from urllib.parse import urlencode

from fastapi import APIRouter, HTTPException, Query, Response
from fastapi.responses import FileResponse

from infoexam.answers import MAX_ANSWER_LENGTH
from infoexam.errors import InputError
from infoexam.grading.overrides import COLUMNS
from infoexam.grading.script import Script
from infoexam.scanning.batch import READINGS
from infoexam.web.forms import Form
from infoexam.web.lecturer import PREFIX, Lecturer, Office
from infoexam.web.rendering import go_to
from infoexam.web.scripts import blank_script, question_view, question_views

PER_PAGE = 20

router = APIRouter(prefix=PREFIX)

Start = Annotated[int, Query(ge=0)]
Id = Annotated[str, Query(alias="id")]


@router.get("/review")
def queue(office: Lecturer, start: Start = 0, saved: bool = False) -> Response:
    return _queue_page(office, start, saved)


def _queue_page(
    office: Office, start: int, saved: bool = False, error: str = "", posted: Mapping[str, str] | None = None
) -> Response:
    marked = office.desk.marked()
    order = {question.id: place for place, question in enumerate(marked.key.exam.questions)}
    # One question at a time, as an examiner marks; a theory part with nothing typed comes last.
    waiting = sorted(
        ((script, doubt) for script in marked.scripts for doubt in script.doubts()),
        key=lambda pair: (pair[1].part.answer is None, order[pair[1].question.id]),
    )
    start = min(start, max(0, len(waiting) - 1) // PER_PAGE * PER_PAGE)
    cards = []
    for script, doubt in waiting[start : start + PER_PAGE]:
        mark = next(each for each in script.questions if each.question.id == doubt.question.id)
        cards.append((doubt, question_view(marked.key, script, mark)))
    return office.page(
        "review",
        400 if error else 200,
        cards=cards,
        count=len(waiting),
        start=start,
        per_page=PER_PAGE,
        notices=marked.notices,
        saved=saved,
        error=error,
        posted=posted or {},
    )


@router.post("/review")
def decide_in_queue(office: Lecturer, form: Form, start: Start = 0) -> Response:
    if not (form.get("marks", "").strip() or form.get("answer", "").strip()):
        return _queue_page(office, start, error="Give marks, or what the student meant.", posted=form)
    if error := _decide(office, form):
        return _queue_page(office, start, error=error, posted=form)
    return go_to(f"{office.home}/review?start={start}&saved=1")


def _decide(office: Office, form: Mapping[str, str]) -> str:
    """Why the decision was refused, if it was."""
    cells = {name: form.get(name, "").replace("\r\n", "\n") for name in COLUMNS}
    if len(cells["answer"]) > MAX_ANSWER_LENGTH:
        return f"Not saved: an answer may have {MAX_ANSWER_LENGTH:,} characters."
    try:
        office.desk.decide(cells)
    except InputError as error:
        return f"Not saved: {error}."
    return ""


@router.get("/crop")
def crop(office: Lecturer, name: str) -> Response:
    """An answers file can name any picture, so only those that the scanner wrote are given out."""
    path = office.desk.folder / name
    if not (re.fullmatch(rf"{READINGS}/[0-9a-f-]{{1,60}}\.(png|jpg)", name) and path.is_file()):
        raise HTTPException(404, "There is no such picture.")
    return FileResponse(path)


def _script(office: Office, student: str) -> Script:
    for script in office.desk.marked().scripts:
        if script.student.id == student:
            return script
    raise HTTPException(404, "No student has this id.")


@router.get("/student")
def script_page(office: Lecturer, student: Id) -> Response:
    return _script_page(office, student)


def _script_page(
    office: Office, student: str, error: str = "", posted: Mapping[str, str] | None = None
) -> Response:
    script, key = _script(office, student), office.desk.marked().key
    return office.page(
        "script",
        400 if error else 200,
        script=script,
        questions=question_views(key, script if script.present else blank_script(key, script)),
        seat=office.store.seats().get(student),
        phase=office.store.sitting().phase,
        receipts=office.store.receipts(student),
        error=error,
        posted=posted or {},
    )


@router.post("/student")
def change_script(office: Lecturer, student: Id, form: Form) -> Response:
    anchor = ""
    match form.get("action"):
        case "extra-time" | "end-extra-time" as action:
            office.store.set_extra_time(student, action == "extra-time")
        case "new-link":
            office.desk.hall.replace_link(student)
        case _:
            if error := _decide(office, form):
                return _script_page(office, student, error, form)
            anchor = "#" + urlencode({"q": form.get("question", "")}).replace("=", "-")
    return go_to(f"{office.home}/student?{urlencode({'id': student})}{anchor}")
