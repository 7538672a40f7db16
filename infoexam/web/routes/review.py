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
    Place,
    SaveResult,
    boxes_of,
    boxes_to_decide,
    confirm_marks,
    listing_digest,
    place_of_doubt,
    places_in,
    save_entries,
)
from infoexam.web.forms import Form
from infoexam.web.rendering import go_to
from infoexam.web.routes.lecturer import PREFIX, AsLecturer, LecturerVisit
from infoexam.web.script_view import blank_script, question_view, question_views, script_of

PER_PAGE = 20
# Added to an address, it makes the page say "Saved".
_SAVED = "&saved=1"

router = APIRouter(prefix=PREFIX)

Start = Annotated[int, Query(ge=0)]
Id = Annotated[str, Query(alias="id")]


@router.get("/review")
def queue(visit: AsLecturer, start: Start = 0, saved: bool = False) -> Response:
    """Shows a page of the answers that wait for the lecturer, beginning with number `start`."""
    return _queue_page(visit, start, SaveResult(), saved)


def _waiting(marked: Marked) -> dict[Place, tuple[Script, Doubt]]:
    """The queue: one question at a time, as an examiner marks. Theory parts with nothing typed come last."""
    order = {question.id: position for position, question in enumerate(marked.key.exam.questions)}

    def turn(waiting: tuple[Script, Doubt]) -> tuple[bool, int]:
        _, doubt = waiting
        return doubt.part.answer is None, order[doubt.question.id]

    doubts = [(script, doubt) for script in marked.scripts for doubt in script.doubts()]
    return {place_of_doubt(doubt): (script, doubt) for script, doubt in sorted(doubts, key=turn)}


def _marked(visit: LecturerVisit, outcome: SaveResult) -> Marked:
    """The class's marks. If there can be none, the error hands back what was typed and not saved."""
    try:
        return visit.marking.marked()
    except (InputError, MachineError) as error:
        lost = [f"Not saved: {refusal}" for refusal in outcome.refused.values()]
        if not lost:
            raise
        raise HTTPException(409, "\n".join([f"{error}.", *lost])) from error


def _queue_page(
    visit: LecturerVisit, start: int, outcome: SaveResult, saved: bool = False, error: str = ""
) -> Response:
    marked = _marked(visit, outcome)
    waiting = _waiting(marked)
    if start >= len(waiting):
        start = max(0, len(waiting) - PER_PAGE)
    cards = []
    for position, (place, (script, doubt)) in enumerate(waiting.items()):
        # A refused card stays on the page, wherever the queue has moved it.
        if start <= position < start + PER_PAGE or place in outcome.refused:
            mark = next(each for each in script.questions if each.question.id == doubt.question.id)
            cards.append((doubt, question_view(marked.key, script, mark)))
    bubbled = marked.unconfirmed()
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
        bubbled=bubbled,
        listing=listing_digest(bubbled),
    )


@router.post("/review")
def decide_in_queue(visit: AsLecturer, form: Form, start: Start = 0) -> Response:
    """Saves the decisions on a page of the queue, and then does what its button asks."""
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
            return go_to(f"{visit.home}/review?start={start}{_SAVED}")
        case _ if not outcome.saved:
            return _queue_page(visit, start, outcome, error=f"{NOTHING_GIVEN}.")
    saved = _SAVED if outcome.saved else ""
    return go_to(f"{visit.home}/review?start={start}{saved}")


@router.get("/crop")
def crop(visit: AsLecturer, name: str) -> Response:
    """Sends the picture of a doubtful field on a scanned sheet.

    An answers file can name any picture, so only those that the scanner wrote are given out.
    """
    path = visit.marking.folder / name
    if not (re.fullmatch(rf"{READINGS}/[0-9a-f-]{{1,60}}\.(png|jpg)", name) and path.is_file()):
        raise HTTPException(404, "There is no such picture.")
    return FileResponse(path)


@router.get("/student")
def script_page(visit: AsLecturer, student: Id, saved: bool = False) -> Response:
    """Shows one student's marked script, on which any mark can be changed."""
    return _script_page(visit, student, SaveResult(), saved)


def _script_page(visit: LecturerVisit, student: str, outcome: SaveResult, saved: bool = False) -> Response:
    marked = _marked(visit, outcome)
    script = script_of(marked, student)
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
    """Saves the marks changed on a script, and gives extra time or a new link if its button asks."""
    outcome = save_entries(visit.marking, form, may_undo=True)
    anchor = ""
    match form.get("action"):
        case "extra-time" | "end-extra-time" as action:
            visit.store.set_extra_time(student, action == "extra-time")
        case "new-link":
            visit.marking.live_exam.replace_link(student)
        case _ if outcome.saved:
            anchor = f"#q-{quote_plus(outcome.saved[-1].question)}"
    if outcome.refused:
        return _script_page(visit, student, outcome)
    query = urlencode({"id": student})
    if outcome.saved:
        query += _SAVED
    return go_to(f"{visit.home}/student?{query}{anchor}")
