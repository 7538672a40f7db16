"""What the headings of class lists and form exports mean, and when two ids are the same."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

_OWNER = r"(?:enter)?(?:your)?(?:(?:students?|candidates?|university|univ|college|class|exam)s?)?"
_NUMBER = r"(?:no|nos|num|number|nr|id|code)"


def _heading(pattern: str) -> re.Pattern[str]:
    return re.compile(f"(?:whatis)?{_OWNER}(?:of)?(?:{pattern})")


# Best first: a number from the university outranks a place in the class.
_IDS = (
    re.compile("id"),
    _heading(f"(?:usn|prn|srn|urn|sisuserid){_NUMBER}?|(?:seat|hallticket|ht){_NUMBER}|hallticket"),
    _heading(f"(?:regd?|regn|register|registration|enroll?(?:ment)?|matric(?:ulation)?){_NUMBER}"),
    _heading(f"id{_NUMBER}?|sid|uid|matrikel{_NUMBER}|matrikelnummer|matricula|matricule|enroll?ment"),
    re.compile(f"(?:your)?(?:student|candidate|index|exam){_NUMBER}"),
    _heading(f"roll{_NUMBER}?"),
    _heading(f"(?:admission|admn?){_NUMBER}"),
)
_LOGIN = _heading("username|userid|login|loginid|sisloginid|netid")
_EMAIL = _heading("(?:e?mail)(?:address|id)?")
_NAME = _heading(
    "(?:full)?names?(?:of(?:the)?(?:student|candidate)s?)?|students?|candidate|lastnamefirstname"
)
_NAME_PARTS = (
    _heading("(?:first|given|fore)names?|first"),
    _heading("middlenames?"),
    _heading("(?:last|family|sur)name|last"),
)
_SERIAL = re.compile("(?:s|sl|si|sr|ser|serial)(?:no|num|number)|sl|sn|no|serial")


def squeezed(heading: str) -> str:
    """A heading's letters and digits alone, without a remark in brackets.

    >>> squeezed(" Reg. No. (in capitals)")
    'regno'
    """
    plain = unicodedata.normalize("NFKD", heading[:200]).casefold()
    return re.sub(r"[\W_]", "", re.sub(r"(?<=.)\([^()]*\)", "", plain))


def visible(text: str) -> str:
    """The text on one line, with single spaces and no invisible marks. Joiners stay: scripts need them."""
    text = re.sub("[\xad\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff]", "", text)
    return " ".join(unicodedata.normalize("NFC", text).split())


def id_key(identifier: str) -> str:
    """What is left of an id when case and spacing are set aside.

    >>> id_key(" EC 001") == id_key("ec001")
    True
    """
    if not identifier.isascii():
        identifier = re.sub("[\u2010-\u2015\u2212]", "-", unicodedata.normalize("NFKC", visible(identifier)))
    return "".join(identifier.casefold().split())


def is_serial(heading: str) -> bool:
    return heading == "#" or bool(_SERIAL.fullmatch(squeezed(heading)))


@dataclass(frozen=True)
class Identity:
    """The columns that say who a row is about; in each list the best comes first."""

    ids: list[int]
    emails: list[int]
    logins: list[int]
    names: list[int]
    """One column with the whole name, or a column for each of its parts."""

    @property
    def identifiers(self) -> list[int]:
        return self.ids + self.emails + self.logins


def identity_columns(headings: Sequence[str]) -> Identity:
    # "USN / Roll No" means what its first half does.
    words = [squeezed(heading.split("/")[0]) for heading in headings]

    def matching(*patterns: re.Pattern[str]) -> list[int]:
        found = (index for p in patterns for index, word in enumerate(words) if p.fullmatch(word))
        return list(dict.fromkeys(found))

    ids = matching(*_IDS)
    # Canvas's ID is its own number for a user, and that of Microsoft Forms counts the responses.
    if {"sisuserid", "sisloginid", "completiontime"} & set(words) and "id" in words:
        ids.remove(words.index("id"))
    parts = [columns[0] for part in _NAME_PARTS if (columns := matching(part))]
    whole = matching(_NAME)[:1]
    if len(parts) == 1 and whole:  # "Name, Surname"
        parts = parts + whole if matching(_NAME_PARTS[0]) else whole + parts
    elif whole:
        parts = whole
    return Identity(ids, matching(_EMAIL), matching(_LOGIN), parts)
