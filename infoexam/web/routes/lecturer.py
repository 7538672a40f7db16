"""The lecturer's link, and its first page: who has submitted, and opening, closing and releasing."""

from dataclasses import dataclass
from hmac import compare_digest
from typing import Annotated

from fastapi import APIRouter, Depends, HTTPException, Response

from infoexam.exam.key import Key
from infoexam.store.web_store import WebStore
from infoexam.web.forms import Form
from infoexam.web.marking_service import Desk, TheDesk
from infoexam.web.rendering import go_to, page

PREFIX = "/lecturer/{secret}"

router = APIRouter(prefix=PREFIX)


@dataclass(frozen=True)
class Office:
    """What a request has once its secret is the lecturer's."""

    desk: Desk
    store: WebStore
    key: Key
    home: str

    def page(self, name: str, status: int = 200, /, **variables: object) -> Response:
        shared = {"home": self.home, "exam": self.key.exam, "sets": self.key.sets, "error": ""}
        return page(name, status, **shared | variables, tab=name, trouble=self.desk.hall.trouble)


def _office(secret: str, desk: TheDesk) -> Office:
    hall = desk.hall
    if not compare_digest(secret.encode(), hall.store.sitting().secret.encode()):
        raise HTTPException(
            404, "This link is not known. The server prints the lecturer's link when it starts."
        )
    return Office(desk, hall.store, hall.edition().key, f"/lecturer/{secret}")


Lecturer = Annotated[Office, Depends(_office)]


@router.get("")
def overview(office: Lecturer) -> Response:
    store, seats, rows = office.store, office.store.seats(), []
    for student in office.key.students:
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
    return office.page("class", sitting=store.sitting(), rows=rows)


@router.post("")
def control(office: Lecturer, form: Form) -> Response:
    store = office.store
    match form.get("action", "").split("-"):
        case ["open"]:
            store.set_phase("open")
        case ["close"]:
            store.set_phase("closed")
        case ["release" | "hide" as verb, "marks" | "solutions" as what]:
            if not store.release("marks" if what == "marks" else "solutions", verb == "release"):
                raise HTTPException(409, f"Close the exam before you {verb} the {what}.")
        case ["new", "link"]:
            office.desk.hall.replace_link(None)
            return go_to(f"/lecturer/{store.sitting().secret}")
        case _:
            raise HTTPException(400, "That is not one of this page's buttons.")
    return go_to(office.home)
