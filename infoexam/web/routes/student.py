"""What a student's link opens: the paper, saving, submitting, and in the end marks and solutions."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Annotated, Any, NamedTuple

from fastapi import APIRouter, Depends, HTTPException, Response
from pydantic import BaseModel, Field

from infoexam.answers import MAX_ANSWER_LENGTH
from infoexam.errors import InputError
from infoexam.exam.heading import Copy, head
from infoexam.exam.key import Key
from infoexam.files.roster.reader import Student
from infoexam.generator.papers import problems_of, solution_document
from infoexam.grading.total_notes import waiting_note
from infoexam.store.web_store import Edit, NotAcceptingAnswers, Seat, WebStore, digest
from infoexam.web.answer_preview import preview
from infoexam.web.forms import Form, Typed
from infoexam.web.live_exam import TheLiveExam
from infoexam.web.marking_service import TheMarkingService
from infoexam.web.paper import WebPaper
from infoexam.web.rendering import go_to, page
from infoexam.web.script_view import question_views, script_of

router = APIRouter(prefix="/s/{secret}")


class _Sent(NamedTuple):
    """An answer from a page. `seen` is the digest of the text that the page last had from the server."""

    text: str
    seen: str


@dataclass(frozen=True)
class StudentVisit:
    """What a route has to work with, once the secret in its address is known to be a student's."""

    store: WebStore
    key: Key
    student: Student
    seat: Seat
    paper: WebPaper

    @property
    def home(self) -> str:
        return f"/s/{self.seat.secret}"

    def texts(self) -> dict[str, str]:
        """The student's saved answers, by column."""
        return {name: saved.text for name, saved in self.store.answers(self.student.id).items()}

    def save(self, sent: Mapping[str, _Sent], tab: str = "", turn: int = 0) -> dict[str, str]:
        """Saves answers by column, and says why for each that was not saved: "long" or "clash"."""
        edits, reasons = {}, {}
        for name, answer in sent.items():
            if len(answer.text) > MAX_ANSWER_LENGTH:
                reasons[name] = "long"
            else:
                edits[name] = Edit(answer.text, answer.seen, self.paper.digests[name])
        clashes = self.store.save(self.student.id, edits, tab, turn)
        return reasons | dict.fromkeys(clashes, "clash")


def _visit(secret: str, live_exam: TheLiveExam) -> StudentVisit:
    edition = live_exam.edition()
    seat = live_exam.store.seat(secret)
    if seat is None or seat.student not in edition.students:
        raise HTTPException(404, "This link is not known. Check that it is complete, or ask your lecturer.")
    student = edition.students[seat.student]
    return StudentVisit(live_exam.store, edition.key, student, seat, edition.paper(student.id))


AsStudent = Annotated[StudentVisit, Depends(_visit)]


@router.get("")
def paper(visit: AsStudent) -> Response:
    """Shows the student's paper with their saved answers, or why it cannot be seen yet."""
    return _paper_page(visit)


def _paper_page(
    visit: StudentVisit, unsaved: Mapping[str, str] | None = None, reasons: Mapping[str, str] | None = None
) -> Response:
    """`unsaved` are answers that were sent but not kept, which the page hands back with any `reasons`."""
    sitting = visit.store.sitting()
    student = visit.student
    texts = visit.texts()
    seat = visit.store.seat(visit.seat.secret) or visit.seat
    marks = sitting.is_over and sitting.marks
    solutions = sitting.is_over and sitting.solutions
    # Someone who missed the exam may yet be given extra time, so they do not see the paper meanwhile.
    shown = sitting.phase != "waiting" and (seat.may_write or texts or seat.submitted or marks or solutions)
    return page(
        "paper",
        200 if unsaved is None else 409,
        home=visit.home,
        exam=visit.key.exam,
        head=head(visit.key.exam, "", (student.id, student.name)),
        paper=visit.paper if shown else None,
        seat=seat,
        phase=sitting.phase,
        marks=marks,
        solutions=solutions,
        receipt=visit.store.receipts(student.id)[0] if shown and seat.submitted else None,
        texts=texts,
        unsaved=unsaved or {},
        reasons=reasons or {},
        answered=sum(bool(texts.get(name)) for name in visit.paper.scored),
        has_written=any(texts.get(name) for name in visit.paper.fields),
        preview=preview,
        digest=digest,
    )


@router.post("")
def post_form(visit: AsStudent, form: Form) -> Response:
    """Save, submit, or take a submission back. This is all that a browser without JavaScript needs."""
    typed = {
        name: _Sent(field.text(form.getlist(name)), form.get(f"seen:{name}", digest("")))
        for name, field in visit.paper.fields.items()
        if name in form
        or (field.control.style == "ticks" and f"seen:{name}" in form)  # no tick, nothing sent
    }
    action = form.get("action")
    try:
        if action == "take-back":
            visit.store.take_back(visit.student.id)
        elif reasons := visit.save(typed):
            return _paper_page(visit, {name: typed[name].text for name in reasons}, reasons)
        elif action == "submit":
            visit.store.submit(visit.student.id)
    except NotAcceptingAnswers:
        late = _changed(typed, visit.texts())
        # A second click on Submit is no error.
        submitted_again = visit.seat.submitted and action == "submit"
        if late or not submitted_again:
            return _paper_page(visit, late)
    return go_to(visit.home)


def _changed(typed: Mapping[str, _Sent], saved: Mapping[str, str]) -> dict[str, str]:
    """The texts that the student changed on this page, and that the store does not have."""
    changed = {}
    for name, answer in typed.items():
        if digest(answer.text) != answer.seen and answer.text != saved.get(name):
            changed[name] = answer.text
    return changed


class Entry(BaseModel):
    """One answer as the page's script sends it.

    Without `boxes`, the page only asks whether another has changed this answer.
    """

    seen: Typed = Field(max_length=64)
    boxes: list[Typed] | None = Field(None, max_length=1024)


class Save(BaseModel):
    """What the page's script posts while the student types. `turn` counts the saves of one browser `tab`."""

    tab: Typed = Field(min_length=1, max_length=64)
    turn: int = Field(ge=0, lt=2**53)
    answers: dict[Typed, Entry]


@router.post("/answers")
def save_answers(visit: AsStudent, save: Save, response: Response) -> dict[str, Any]:
    """Saves answers as they are typed, and replies with each field that the page should bring up to date.

    The reply is sent only once the answers are on the disk.
    """
    fields = visit.paper.fields
    entries = {name: entry for name, entry in save.answers.items() if name in fields}
    typed = {}
    for name, entry in entries.items():
        if entry.boxes is not None:
            typed[name] = _Sent(fields[name].text(entry.boxes), entry.seen)
    try:
        reasons = visit.save(typed, save.tab, save.turn)
    except NotAcceptingAnswers:
        response.status_code = 409
        return {"stopped": _why_stopped(visit)}
    texts = visit.texts()
    replies: dict[str, Any] = {}
    for name, entry in entries.items():
        text, field = texts.get(name, ""), fields[name]
        if name in typed or digest(text) != entry.seen:
            replies[name] = {
                "seen": digest(text),
                "boxes": field.boxes(text),
                "refused": reasons.get(name, ""),
                **asdict(preview(field, typed[name].text if name in reasons else text)),
            }
    replies |= {name: {"refused": "gone"} for name in save.answers.keys() - fields.keys()}
    return {"edition": visit.paper.edition, "answers": replies}


def _why_stopped(visit: StudentVisit) -> str:
    if visit.store.sitting().phase == "waiting":
        return "The exam has not opened."
    return "You have submitted this paper." if visit.seat.submitted else "The exam is closed."


def _check_released(visit: StudentVisit, what: str) -> None:
    sitting = visit.store.sitting()
    if not (sitting.is_over and getattr(sitting, what)):
        raise HTTPException(403, f"The {what} have not been released.")


@router.get("/marks")
def marks(visit: AsStudent, marking: TheMarkingService) -> Response:
    """Shows the student their marked script, once the marks are released."""
    _check_released(visit, "marks")
    try:
        marked = marking.marked()
    except InputError:
        # The message may quote another student's row, so it is for the lecturer's pages alone.
        raise HTTPException(503, "The marks cannot be shown just now. Tell your lecturer.") from None
    script = script_of(marked, visit.student.id)
    assert script is not None  # everyone on the roster has one
    return page(
        "marks",
        home=visit.home,
        exam=marked.key.exam,
        script=script,
        questions=question_views(marked.key, script) if script.present else (),
        waiting=waiting_note(script),
        solutions=visit.store.sitting().solutions,
    )


@router.get("/solutions")
def solutions(visit: AsStudent) -> Response:
    """Shows the worked solutions to the student's own paper, once those are released."""
    _check_released(visit, "solutions")
    key, student = visit.key, visit.student
    copy = Copy(key.exam, key.code, key.papers[student.id], student.name, False)
    document = solution_document(copy, problems_of(copy))
    return page("solutions", home=visit.home, exam=key.exam, blocks=document.blocks)
