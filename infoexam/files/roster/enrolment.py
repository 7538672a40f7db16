"""What a class list's status and role columns say of a person: student, not one, or not certain."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from infoexam.files.headings import squeezed, word_set
from infoexam.files.tables.cells import Row

_STATUS = re.compile(
    "(?:enroll?ment|registration|reg|student|course|academic|admission)?(?:status|state)|enroll?ment"
    "|(?:course|user|enroll?ment)?roles?(?:name)?|(?:user|enroll?ment)?type"
    "|rollen?|rol|papel|papeis|ruol[oi]|statut|estado|situacao|stato|роль|роли|статус"
)
_MAY_BE_ANYTHING = ("state", "type", "estado", "stato")
_REMARK = re.compile("remarks?|notes?|comments?|bemerkung(?:en)?|remarques?|observaciones")
_YES_IF_GONE = re.compile("(?:is)?(?:dropped|withdrawn|suspended)|(?:drop|withdrawal)(?:date)?")
_NO_IF_GONE = re.compile("(?:is)?(?:active|enrolled|registered)|availability|available")
_NO = word_set("no, n, false, 0, -, nein, non")

_GONE = word_set(
    "dropped, drop, dropped out, withdrawn, withdrew, withdraw, withdrawal, cancelled, canceled, deleted, "
    "removed, unenrolled, disenrolled, deregistered, discontinued, abgemeldet, exmatrikuliert, désinscrit, "
    "abandon, baja, retirado, cancelado, trancado, desistente, ritirato, отчислен"
)
_STAFF = word_set(
    "teacher, non-editing teacher, editingteacher, TeacherEnrollment, instructor, lecturer, professor, "
    "faculty, TA, TaEnrollment, teaching assistant, tutor, grader, marker, designer, DesignerEnrollment, "
    "course builder, course creator, observer, ObserverEnrollment, manager, admin, administrator, "
    "Trainer, Trainer/in, Dozent, Dozent/in, Lehrer, enseignant, profesor, docente, преподаватель"
)
_STUDENT = word_set(
    "student, StudentEnrollment, learner, participant, Teilnehmer/in, étudiant, estudiante, alumno, "
    "estudante, aluno, studente, студент"
)
_ENROLLED = _STUDENT | word_set(
    "enrolled, registered, web registered, active, current, regular, repeater, lateral, lateral entry, "
    "confirmed, admitted, invited, full-time, part-time, undergraduate, graduate, UG, PG, present, ok, yes"
)
_PERHAPS_GONE = re.compile(
    r"\b(?:drop(?:ped)?|withdr[ae]w\w*|cancell?ed|discontinued|inactive|suspended|detained|debarred|left|"
    r"transferred|deferred|wait ?list\w*|audit\w*|not (?:enrolled|registered|current))\b",
    re.IGNORECASE,
)
_GONE_ANYWHERE = re.compile(r"\b(?:dropped|withdrawn|withdrew|discontinued)\b|\(left\)", re.IGNORECASE)


class Standing(NamedTuple):
    """A sign that someone is no student. `said` quotes the cell. Unless it is `certain`, they get a paper."""

    said: str
    certain: bool


class Enrolment:
    """Reads the status, role and remark columns of a class list, for signs that a person will not sit."""

    def __init__(self, headings: Sequence[str], rows: Sequence[Row]) -> None:
        self._headings = headings
        self._words = [squeezed(heading) for heading in headings]
        # For each column of statuses or roles, how many rows have each text.
        self._statuses: dict[int, Counter[str]] = {}
        for column, word in enumerate(self._words):
            if _STATUS.fullmatch(word):
                self._statuses[column] = Counter(row.cell(column).text for row in rows)

    def standing(self, row: Row) -> Standing | None:
        """The row's first certain sign, or else its first doubtful one. An ordinary student has none."""
        doubt = None
        for column, heading in enumerate(self._headings):
            text = row.cell(column).text
            if not text:
                continue
            certain = column in self._statuses and self._is_no_student(column, text)
            if certain or self._is_doubtful(column, text):
                standing = Standing(f"{heading[:40]}: {text[:40]}", certain)
                if certain:
                    return standing
                doubt = doubt or standing
        return doubt

    def _is_no_student(self, column: int, text: str) -> bool:
        """A "Manager" is staff only in a column where others are students: a project has managers too."""
        has_students = any(not other or _entries(other) & _ENROLLED for other in self._statuses[column])
        not_students = _GONE | _STAFF if has_students else _GONE
        return _entries(text) <= not_students

    def _is_doubtful(self, column: int, text: str) -> bool:
        heading = self._words[column]
        if counts := self._statuses.get(column):
            # A word that we do not know may still mean "gone", if few have it.
            is_rare = heading not in _MAY_BE_ANYTHING and counts[text] * 3 <= counts.total()
            is_strange = (is_rare or _entries(text) <= _STAFF) and not _entries(text) & _ENROLLED
            return is_strange or bool(_PERHAPS_GONE.search(text))
        if _YES_IF_GONE.fullmatch(heading):
            return squeezed(text) not in _NO
        if _NO_IF_GONE.fullmatch(heading):
            return squeezed(text) in _NO
        if _REMARK.fullmatch(heading):
            return bool(_PERHAPS_GONE.search(text))
        return bool(_GONE_ANYWHERE.search(text))


def _entries(text: str) -> set[str]:
    """A person may have several roles."""
    return {squeezed(entry) for entry in re.split("[,;]", text)}
