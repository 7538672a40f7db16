"""The lecturer's link, and its first page: who has submitted, and opening, closing and releasing."""

from dataclasses import dataclass
from hmac import compare_digest
from typing import Annotated

from fastapi import APIRouter, Depends, HTTPException, Response

from infoexam.exam.key import Key
from infoexam.store.web_store import WebStore
from infoexam.web.forms import Form
from infoexam.web.marking_service import MarkingService, TheMarkingService
from infoexam.web.rendering import go_to, page

PREFIX = "/lecturer/{secret}"

router = APIRouter(prefix=PREFIX)


@dataclass(frozen=True)
class LecturerVisit:
    """What a request has once its secret is the lecturer's."""

    marking: MarkingService
    store: WebStore
    key: Key
    home: str

    def page(self, name: str, status: int = 200, /, **variables: object) -> Response:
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


@router.get("")
def overview(visit: AsLecturer) -> Response:
    store, seats, rows = visit.store, visit.store.seats(), []
    for student in visit.key.students:
        seat = seats[student.id]
        saved = [each.time for each in store.answers(student.id).values() if each.text]
        receipt = store.receipts(student.id)[0] if seat.submitted else None
        rows.append(
            {
                "student": student,
                "seat": seat,
                "state": "submitted" if receipt else "started" if saved else "none",
                "answers": len(saved),
                "time": receipt.time if receipt else max(saved, default=None),
                "receipt": receipt,
            }
        )
    return visit.page("class", sitting=store.sitting(), rows=rows)


@router.post("")
def control(visit: AsLecturer, form: Form) -> Response:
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
