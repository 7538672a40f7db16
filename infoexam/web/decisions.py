"""The marks that the lecturer types. A page is one form, so any of its buttons saves every changed entry."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import zip_longest
from typing import NamedTuple

from infoexam.answers import MAX_ANSWER_LENGTH
from infoexam.errors import InputError, MachineError
from infoexam.grading.script import Doubt, Override, PartMark
from infoexam.store.web_store import digest
from infoexam.templates.authoring.numerals import marks_text
from infoexam.web.forms import Posted, storable
from infoexam.web.marking_service import MarkingService

MAX_COMMENT_LENGTH = 2_000
NOTHING_GIVEN = "Give marks, or what the student meant"


class Place(NamedTuple):
    """Which student's question or part a decision is about.

    `part` is empty for a whole question. The names are those of the form and of overrides.csv.
    """

    id: str
    question: str
    part: str


class Boxes(NamedTuple):
    """The texts in the three boxes in which the lecturer decides on an answer."""

    marks: str = ""
    answer: str = ""
    comment: str = ""


@dataclass(frozen=True)
class Entry:
    """What the lecturer typed for one place.

    `shown` is what the boxes held when the page was sent, if the form says.
    """

    place: Place
    typed: Boxes
    shown: Boxes | None

    @property
    def decides(self) -> bool:
        """Whether it gives marks, or what the student meant. A comment alone decides nothing."""
        return bool(self.typed.marks.strip() or self.typed.answer.strip())


@dataclass(frozen=True)
class Refusal:
    """An entry that was not saved, and why. As text it hands back what was typed."""

    entry: Entry
    reason: str

    def __str__(self) -> str:
        student, question, part = self.entry.place
        typed = ", ".join(f'{name} "{text}"' for name, text in self.entry.typed._asdict().items() if text)
        where = f"{student}, question {question} {part}".strip()
        if not typed:
            return f"{where}: {self.reason}."
        return f"{where}: {self.reason}. You typed {typed}."


@dataclass(frozen=True)
class SaveResult:
    """Which of a form's entries were saved, and which were refused."""

    saved: Sequence[Place] = ()
    refused: Mapping[Place, Refusal] = field(default_factory=dict)


def place_of_doubt(doubt: Doubt) -> Place:
    """Where the decision goes that would settle a doubt."""
    return Place(doubt.student.id, doubt.question.number, doubt.part.name)


def boxes_of(override: Override | None) -> Boxes:
    """A saved decision as its boxes show it. They hold one line each, and send back just this."""
    if override is None:
        return Boxes()
    marks = "" if override.marks is None else marks_text(override.marks)
    answer = ", ".join(storable(override.answer).splitlines())
    comment = " ".join(storable(override.comment).splitlines())
    return Boxes(marks, answer, comment)


def boxes_to_decide(part: PartMark) -> Boxes:
    """What the boxes of a part in the review queue start with.

    An outdated decision's boxes are emptied, so that giving the same marks again counts as a change.
    """
    boxes = boxes_of(part.override)
    return Boxes(comment=boxes.comment) if part.is_outdated else boxes


def listing_digest(marks: Sequence[Doubt]) -> str:
    """Identifies a list of examiner's marks, so that only the list that was shown can be confirmed."""
    return digest(repr([(each.student.id, each.column, each.part.marks) for each in marks]))


def confirm_marks(marking: MarkingService, shown: str) -> str:
    """Makes the marks from the examiner's bubbles the lecturer's own. Returns why not, if it could not."""
    marks = marking.marked().unconfirmed()
    if listing_digest(marks) != shown:
        return "The marks from the examiner's bubbles have changed since the page was shown; look again."
    rows = {}
    for doubt in marks:
        place = place_of_doubt(doubt)
        rows[place] = place._asdict() | {"marks": marks_text(doubt.part.marks)}
    reasons = list(marking.decide(rows).values())
    return f"Not all were confirmed: {reasons[0]}." if reasons else ""


def _rows(form: Posted, names: Sequence[str], prefix: str = "") -> Iterator[list[str]]:
    """Every entry has the same fields, so the nth value of each is the nth entry's."""
    for row in zip_longest(*(form.getlist(prefix + name) for name in names), fillvalue=""):
        yield [text.replace("\r\n", "\n") for text in row]


def places_in(form: Posted) -> list[Place]:
    """The place of every entry on a posted page, changed or not."""
    return [Place(*row) for row in _rows(form, Place._fields)]


def _changed_entries(form: Posted) -> Iterator[Entry]:
    """An untouched entry is left out, since another tab may have decided it meanwhile."""
    typed = map(Boxes._make, _rows(form, Boxes._fields))
    shown = map(Boxes._make, _rows(form, Boxes._fields, "shown-"))
    for place in places_in(form):
        entry = Entry(place, next(typed, Boxes()), next(shown, None))
        if entry.typed != entry.shown and (place.question or any(entry.typed)):
            yield entry


def save_entries(marking: MarkingService, form: Posted, *, may_undo: bool) -> SaveResult:
    """Saves each changed entry of a posted page that is sound, whatever is wrong with the others."""
    entries = {entry.place: entry for entry in _changed_entries(form)}
    reasons: dict[Place, str] = {}
    sound: dict[Place, dict[str, str]] = {}
    for place, entry in entries.items():
        if fault := _fault(entry, may_undo):
            reasons[place] = fault
        else:
            sound[place] = place._asdict() | entry.typed._asdict()
    if sound:
        try:
            reasons |= marking.decide(sound)
        except (InputError, MachineError) as error:
            reasons |= dict.fromkeys(sound, str(error))
    saved = [place for place in entries if place not in reasons]
    refused = {place: Refusal(entry, reasons[place]) for place, entry in entries.items() if place in reasons}
    return SaveResult(saved, refused)


def _fault(entry: Entry, may_undo: bool) -> str:
    """Why an entry cannot be saved, or nothing."""
    if len(entry.typed.answer) > MAX_ANSWER_LENGTH:
        return f"an answer may have {MAX_ANSWER_LENGTH:,} characters"
    if len(entry.typed.comment) > MAX_COMMENT_LENGTH:
        return f"a comment may have {MAX_COMMENT_LENGTH:,} characters; shorten this one"
    if entry.decides:
        return ""
    if entry.shown and entry.typed.comment.strip() not in ("", entry.shown.comment):
        return "a comment is kept only with marks, or with what the student meant"
    return "" if may_undo or entry.shown else NOTHING_GIVEN
