"""The review queue, one student's script, and the lecturer's decisions on either."""

import re
from typing import Annotated
from urllib.parse import quote_plus, urlencode

from fastapi import APIRouter, HTTPException, Query, Response
from fastapi.responses import FileResponse

from infoexam.errors import InputError, MachineError
from infoexam.grading.script import Doubt, Marked, Script
from infoexam.sheets.reading.batch import READINGS
from infoexam.web.decisions import (
    NOTHING_GIVEN,
    Outcome,
    Place,
    boxes_of,
    boxes_to_decide,
    confirm_marks,
    listing_digest,
    places_in,
    save_entries,
)
from infoexam.web.forms import Form
from infoexam.web.rendering import go_to
from infoexam.web.routes.lecturer import PREFIX, AsLecturer, LecturerVisit
from infoexam.web.script_view import blank_script, question_view, question_views

PER_PAGE = 20

router = APIRouter(prefix=PREFIX)

Start = Annotated[int, Query(ge=0)]
Id = Annotated[str, Query(alias="id")]


@router.get("/review")
def queue(visit: AsLecturer, start: Start = 0, saved: bool = False) -> Response:
    return _queue_page(visit, start, Outcome(), saved)


def _waiting(marked: Marked) -> dict[Place, tuple[Script, Doubt]]:
    order = {question.id: place for place, question in enumerate(marked.key.exam.questions)}
    # One question at a time, as an examiner marks; a theory part with nothing typed comes last.
    pairs = sorted(
        ((script, doubt) for script in marked.scripts for doubt in script.doubts()),
        key=lambda pair: (pair[1].part.answer is None, order[pair[1].question.id]),
    )
    return {Place(d.student.id, d.question.number, d.part.name): (script, d) for script, d in pairs}


def _marked(visit: LecturerVisit, outcome: Outcome) -> Marked:
    """If no page can be shown, the message hands back what was not saved."""
    try:
        return visit.marking.marked()
    except (InputError, MachineError) as error:
        lost = [f"Not saved: {refusal}" for refusal in outcome.refused.values()]
        if not lost:
            raise
        raise HTTPException(409, "\n".join([f"{error}.", *lost])) from error


def _queue_page(
    visit: LecturerVisit, start: int, outcome: Outcome, saved: bool = False, error: str = ""
) -> Response:
    marked = _marked(visit, outcome)
    waiting = _waiting(marked)
    if start >= len(waiting):
        start = max(0, len(waiting) - PER_PAGE)
    # A refused card stays on the page, wherever the queue has moved it.
    places = [
        place for at, place in enumerate(waiting) if 0 <= at - start < PER_PAGE or place in outcome.refused
    ]
    cards = []
    for script, doubt in map(waiting.__getitem__, places):
        mark = next(each for each in script.questions if each.question.id == doubt.question.id)
        cards.append((doubt, question_view(marked.key, script, mark)))
    return visit.page(
        "review",
        400 if error or outcome.refused else 200,
        cards=cards,
        count=len(waiting),
        start=start,
        per_page=PER_PAGE,
        notices=marked.notices,
        saved=saved,
        error=error,
        outcome=outcome,
        boxes_to_decide=boxes_to_decide,
        bubbled=(bubbled := marked.unconfirmed()),
        listing=listing_digest(bubbled),
    )


@router.post("/review")
def decide_in_queue(visit: AsLecturer, form: Form, start: Start = 0) -> Response:
    outcome = save_entries(visit.marking, form, may_undo=False)
    if outcome.refused:
        return _queue_page(visit, start, outcome)
    match form.get("action"):
        case "earlier":
            start = max(0, start - PER_PAGE)
        case "later":
            # What was just decided has left the queue, and the rest has moved up.
            start += len(_waiting(visit.marking.marked()).keys() & set(places_in(form)))
        case "confirm":
            if error := confirm_marks(visit.marking, form.get("listing", "")):
                return _queue_page(visit, start, outcome, error=error)
            return go_to(f"{visit.home}/review?start={start}&saved=1")
        case _ if not outcome.saved:
            return _queue_page(visit, start, outcome, error=f"{NOTHING_GIVEN}.")
    return go_to(f"{visit.home}/review?start={start}{'&saved=1' * bool(outcome.saved)}")


@router.get("/crop")
def crop(visit: AsLecturer, name: str) -> Response:
    """An answers file can name any picture, so only those that the scanner wrote are given out."""
    path = visit.marking.folder / name
    if not (re.fullmatch(rf"{READINGS}/[0-9a-f-]{{1,60}}\.(png|jpg)", name) and path.is_file()):
        raise HTTPException(404, "There is no such picture.")
    return FileResponse(path)


@router.get("/student")
def script_page(visit: AsLecturer, student: Id, saved: bool = False) -> Response:
    return _script_page(visit, student, Outcome(), saved)


def _script_page(visit: LecturerVisit, student: str, outcome: Outcome, saved: bool = False) -> Response:
    marked = _marked(visit, outcome)
    script = next((each for each in marked.scripts if each.student.id == student), None)
    if script is None:
        raise HTTPException(404, "No student has this id.")
    return visit.page(
        "script",
        400 if outcome.refused else 200,
        script=script,
        questions=question_views(marked.key, script if script.present else blank_script(marked.key, script)),
        seat=visit.store.seats().get(student),
        phase=visit.store.sitting().phase,
        receipts=visit.store.receipts(student),
        saved=saved,
        outcome=outcome,
        boxes_of=boxes_of,
    )


@router.post("/student")
def change_script(visit: AsLecturer, student: Id, form: Form) -> Response:
    outcome, anchor = save_entries(visit.marking, form, may_undo=True), ""
    match form.get("action"):
        case "extra-time" | "end-extra-time" as action:
            visit.store.set_extra_time(student, action == "extra-time")
        case "new-link":
            visit.marking.live_exam.replace_link(student)
        case _ if outcome.saved:
            anchor = f"#q-{quote_plus(outcome.saved[-1].question)}"
    if outcome.refused:
        return _script_page(visit, student, outcome)
    query = urlencode({"id": student}) + "&saved=1" * bool(outcome.saved)
    return go_to(f"{visit.home}/student?{query}{anchor}")
