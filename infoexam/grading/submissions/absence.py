"""What is typed into a table for a student who did not come, or for a part that was left empty."""

import re
from collections.abc import Iterable, Mapping

from infoexam.files.headings import squeezed, word_set
from infoexam.grading.submissions.model import Answer

_NOTHING = re.compile(r"[-‐-―−ー－_.\s]*|n[/.]?a\.?|nan|null", re.IGNORECASE)
_ABSENT = word_set(
    "AB, ABS, ABST, absent, absentee, absence, was absent, not present, no show, did not attend, DNA, "
    "did not appear, not appeared, did not sit, did not submit, not submitted, no submission, excused, "
    "on leave, medical leave, abwesend, gefehlt, fehlt, nicht erschienen, absente, ABI, ABJ, ausente, "
    "no presentado, faltou, assente, afwezig, nieobecny, nieobecna, girmedi, неявка, غائب, अनुपस्थित, "
    "缺考, 缺席, 欠席, 결시"
)
_ATTENDANCE = word_set("Attendance, Status, Remark, Remarks, Present/Absent, P/A, Anwesenheit, Asistencia")
_SHORT_FOR_ABSENT = {"attendance": ("a",), "presentabsent": ("a",), "pa": ("a",), "present": ("no", "n", "a")}
_SHORT_FOR_ABSENT |= {"absent": ("yes", "y", "x", "true", "a")}


def is_empty(answer: Answer) -> bool:
    """Whether an answer only fills a cell, as a dash or "n/a" does."""
    return not answer.doubt and answer.examiner is None and bool(_NOTHING.fullmatch(answer.text))


def without_empty(answers: Mapping[str, Answer]) -> dict[str, Answer]:
    """The answers that say something, by column."""
    return {column: answer for column, answer in answers.items() if not is_empty(answer)}


def say_absent(answers: Iterable[Answer]) -> bool:
    """Whether all that a row holds is a word for absent. Beside real answers, "ab" may be one too."""
    texts = [answer.text for answer in answers if not is_empty(answer)]
    return bool(texts) and all(squeezed(text) in _ABSENT and "," not in text for text in texts)


def is_attendance_heading(heading: str) -> bool:
    """Whether a column with this heading says who was present."""
    return squeezed(heading) in {*_ATTENDANCE, *_SHORT_FOR_ABSENT}


def marks_absent(heading: str, text: str) -> bool:
    """Whether a cell of an attendance column says that the student was absent."""
    word = squeezed(text)
    return word in _ABSENT or word in _SHORT_FOR_ABSENT.get(squeezed(heading), ())
