"""The lecturer's link, and its first page: who has submitted, and opening, closing and releasing."""

from dataclasses import dataclass
from hmac import compare_digest
from typing import Annotated, Literal

from fastapi import APIRouter, Depends, HTTPException, Response

from infoexam.exam.key import Key
from infoexam.files.roster.reader import Student
from infoexam.store.web_store import Receipt, Seat, WebStore
from infoexam.web.forms import Form
from infoexam.web.marking_service import MarkingService, TheMarkingService
from infoexam.web.rendering import go_to, page

PREFIX = "/lecturer/{secret}"

router = APIRouter(prefix=PREFIX)


@dataclass(frozen=True)
class LecturerVisit:
    """What a route has to work with, once the secret in its address is known to be the lecturer's."""

    marking: MarkingService
    store: WebStore
    key: Key
    home: str

    def page(self, name: str, status: int = 200, /, **variables: object) -> Response:
        """One of the lecturer's pages, with the variables that they all share."""
        shared = {"home": self.home, "exam": self.key.exam, "sets": self.key.sets, "error": ""}
        return page(name, status, **shared | variables, tab=name, trouble=self.marking.live_exam.trouble)


def _visit(secret: str, marking: TheMarkingService) -> LecturerVisit:
    live_exam = marking.live_exam
    if not compare_digest(secret.encode(), live_exam.store.sitting().secret.encode()):
        raise HTTPException(
            404, "This link is not known. The server prints the lecturer's link when it starts."
        )
    return LecturerVisit(marking, live_exam.store, live_exam.edition().key, f"/lecturer/{secret}")


AsLecturer = Annotated[LecturerVisit, Depends(_visit)]


@dataclass(frozen=True)
class _Progress:
    """A row of the first page. `answers` counts those saved, and `time` is that of the latest news."""

    student: Student
    seat: Seat
    state: Literal["none", "started", "submitted"]
    answers: int = 0
    time: float | None = None
    receipt: Receipt | None = None


def _progress(store: WebStore, student: Student, seat: Seat) -> _Progress:
    times = [saved.time for saved in store.answers(student.id).values() if saved.text]
    if seat.submitted:
        receipt = store.receipts(student.id)[0]
        return _Progress(student, seat, "submitted", len(times), receipt.time, receipt)
    if times:
        return _Progress(student, seat, "started", len(times), max(times))
    return _Progress(student, seat, "none")


@router.get("")
def overview(visit: AsLecturer) -> Response:
    """Shows how far each student has got, with the buttons that run the exam."""
    seats = visit.store.seats()
    rows = [_progress(visit.store, student, seats[student.id]) for student in visit.key.students]
    return visit.page("class", sitting=visit.store.sitting(), rows=rows)


@router.post("")
def control(visit: AsLecturer, form: Form) -> Response:
    """Acts on a button of the first page: open, close, release, hide, or a new link for the lecturer."""
    store = visit.store
    match form.get("action", "").split("-"):
        case ["open"]:
            store.set_phase("open")
        case ["close"]:
            store.set_phase("closed")
        case ["release" | "hide" as verb, "marks" | "solutions" as what]:
            if not store.release("marks" if what == "marks" else "solutions", verb == "release"):
                raise HTTPException(409, f"Close the exam before you {verb} the {what}.")
        case ["new", "link"]:
            visit.marking.live_exam.replace_link(None)
            return go_to(f"/lecturer/{store.sitting().secret}")
        case _:
            raise HTTPException(400, "That is not one of this page's buttons.")
    return go_to(visit.home)
