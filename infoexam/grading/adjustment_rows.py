"""A bonus or a penalty as a row of ``overrides.csv``, such as ``all,bonus,,2,Misprint in question 3``."""

import re
import unicodedata
from collections.abc import Mapping

from infoexam.errors import InputError
from infoexam.exam.model import total_marks
from infoexam.grading.decision_check import Decider, marks_in
from infoexam.grading.script import Adjustment, Scale
from infoexam.grading.submissions.model import quoted
from infoexam.templates.authoring.numerals import marks_text

# What may stand under "question". The first of each is what we write, unless a question has it as its id.
_BONUS = ("bonus", "bonuses", "extra", "grace", "credit")
_PENALTY = ("penalty", "penalties", "deduction", "deduct", "late", "lateness")
_EITHER = ("", "adjustment", "adjust", "moderation", "total", "overall", "exam", "all")

_AMOUNT = re.compile(
    r"=?\s*(?P<sign>[+-]?)\s*(?P<size>[0-9., ]+?)\s*"
    r"(?:marks?|points?|pts?|(?P<percent>%|per ?cent)(?: of (?:the |their )?(?P<of>[a-z ]+?)(?: marks?)?)?)?"
)
_SCALES: dict[str, Scale] = {
    **dict.fromkeys(("", "max", "maximum", "full", "available", "exam", "paper"), "maximum"),
    **dict.fromkeys(("earned", "marks earned", "own", "score", "obtained", "marks obtained"), "earned"),
}
_UNITS: dict[Scale, str] = {"marks": "", "maximum": "%", "earned": "% of earned"}
_FORMS = 'marks, as in 2, or a percentage, as in "10%" (of the maximum) or "10% of earned"'


def is_adjustment(cells: Mapping[str, str], decider: Decider) -> bool:
    """Whether a row is about a total. With an empty question, only a sign and no part make it so."""
    subject = cells.get("question", "").strip()
    if not subject:
        is_signed = _plain(cells.get("marks", "")).startswith(("+", "-"))
        return is_signed and not cells.get("part") and not cells.get("answer")
    if decider.has_question(subject):
        return False
    return _plain(subject) in _EITHER or bool(_signs_named(subject))


def read_adjustment(cells: Mapping[str, str], decider: Decider) -> Adjustment | None:
    """The bonus or penalty in a row that `is_adjustment`. None if its marks are empty or 0."""
    typed = cells.get("marks", "").strip()
    if not typed:
        return None
    typed_id = cells.get("id", "").strip()
    student = "" if decider.is_whole_class(typed_id) else decider.student(typed_id)
    typed_sign, size, scale = _amount(typed)
    if not size:
        return None
    # Every question counts here, so that withdrawing one later does not spoil a sound row.
    most = total_marks(decider.key.exam.questions) if scale == "marks" else 100
    if size > most:
        raise InputError(f"{quoted(typed)} is more than the whole exam is worth; give {_FORMS}")
    return Adjustment(
        student, _sign(cells.get("question", ""), typed, typed_sign) * size, scale, _reason(cells)
    )


def adjustment_cells(adjustment: Adjustment, decider: Decider) -> dict[str, str]:
    """The row that is read back as this adjustment. It has no sign, which a spreadsheet might drop."""
    words = _PENALTY if adjustment.amount < 0 else _BONUS
    return {
        "id": adjustment.student or decider.word_for_class,
        "question": next(word for word in words if not decider.has_question(word)),
        "marks": marks_text(abs(adjustment.amount)) + _UNITS[adjustment.scale],
        "comment": adjustment.reason,
    }


def _plain(text: str) -> str:
    """In lower case, with single spaces, and with a hyphen for any dash."""
    text = unicodedata.normalize("NFKC", text[:200].replace("½", ".5"))
    return " ".join(re.sub("[\u2010-\u2015\u2212]", "-", text).lower().split())


def _signs_named(subject: str) -> set[int]:
    words = set(re.findall("[a-z]+", _plain(subject)))
    return {sign for sign, names in ((1, _BONUS), (-1, _PENALTY)) if words.intersection(names)}


def _amount(typed: str) -> tuple[str, float, Scale]:
    """The sign that was typed, if any, the size, and what that is measured in.

    >>> _amount("+1,5 marks"), _amount("− 10 %"), _amount("5% of their own marks")
    (('+', 1.5, 'marks'), ('-', 10.0, 'maximum'), ('', 5.0, 'earned'))
    """
    found = _AMOUNT.fullmatch(_plain(typed))
    size = marks_in(found["size"]) if found else None
    scale = _SCALES.get(found["of"] or "") if found and found["percent"] else "marks"
    if found is None or size is None or scale is None:
        raise InputError(f"a bonus or a penalty must be {_FORMS}, not {quoted(typed)}")
    return found["sign"], size, scale


def _sign(subject: str, typed: str, typed_sign: str) -> int:
    """Whether marks are added or taken off. The word and the sign may each say, but must not disagree."""
    named = _signs_named(subject)
    if not typed_sign and len(named) == 1:
        return named.pop()
    sign = -1 if typed_sign == "-" else 1
    if not typed_sign or (named and sign not in named):
        raise InputError(
            f"it is not clear whether {quoted(subject)} with {quoted(typed)} adds marks or takes them off; "
            'write "bonus" or "penalty" under question, and the marks without a sign'
        )
    return sign


def _reason(cells: Mapping[str, str]) -> str:
    """The comment, or else what the other cells say, as in "late penalty"."""
    subject = cells.get("question", "")
    if _plain(subject) in (_BONUS[0], _PENALTY[0], *_EITHER):
        subject = ""
    return " ".join((cells.get("comment") or cells.get("part") or subject).split())
