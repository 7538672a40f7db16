"""What the headings of class lists and form exports mean, and when two ids are the same."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from infoexam.files import heading_words as foreign


def squeezed(heading: str) -> str:
    """A heading's letters and digits alone, without a remark in brackets.

    >>> squeezed(" Reg. No. (in capitals)")
    'regno'
    """
    plain = unicodedata.normalize("NFKD", heading[:200]).casefold()
    return re.sub(r"[\W_]", "", re.sub(r"(?<=.)\([^()]*\)", "", plain))


def word_set(listed: str) -> frozenset[str]:
    """Words that are listed with commas, as `squeezed` leaves them."""
    return frozenset(squeezed(word.strip()) for word in listed.split(","))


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


_OWNER = (
    r"(?:please)?(?:enter|type|whatis)?(?:your)?"
    r"(?:(?:students?|stud|candidates?|learners?|participants?|university|univ|college|campus|class|exam)s?)?"
)
_NUMBER = r"(?:no|nos|num|number|nr|id|code)"
_OF_STUDENT = r"(?:of(?:the)?(?:student|candidate|learner|participant)s?)?"


def _heading(pattern: str, others: str = "") -> re.Pattern[str]:
    """English as a pattern, and other languages as a list."""
    listed = sorted(word_set(others) - {""})
    return re.compile("|".join([f"{_OWNER}(?:of)?(?:{pattern}){_OF_STUDENT}", *listed]))


# Best first: a number from the university outranks a place in the class.
_UNIVERSITY_IDS = (
    _heading(
        f"(?:usn|prn|srn|urn|uin|sisuserid|sisid|orgdefinedid|emplid|bannerid){_NUMBER}?"
        f"|(?:seat|hallticket|ht){_NUMBER}|hallticket"
    ),
    _heading(f"(?:regd?|regn|register|registration|enroll?(?:ment)?|matric(?:ulation)?){_NUMBER}"),
    _heading(f"(?:your)?(?:student|learner)s?(?:id)?{_NUMBER}", foreign.STUDENT_NUMBER),
    _heading(f"id{_NUMBER}|(?<=.)id|sid|uid|enroll?ment|institution(?:al)?id", foreign.ID_NUMBER),
    re.compile(f"(?:your)?(?:candidate|index|exam){_NUMBER}"),
)
_PLACES_IN_CLASS = (_heading(f"roll{_NUMBER}?"), _heading(f"(?:admission|admn?){_NUMBER}"))
_PLAIN_ID = re.compile("id")
_LOGIN = _heading("username|userid|login|loginid|loginname|sisloginid|netid", foreign.LOGIN)
_EMAIL = _heading("(?:primary|official|institutional|school)?e?mail(?:address|id)?", foreign.EMAIL)
_FULL_NAME = _heading(
    "(?:full|complete|display|sortable|legal|official)names?|name(?:in(?:full|block.*|capital.*)|withinitials|asper.*|asin.*)"
    "|(?:last|family|sur)name(?:and)?(?:(?:first|given|fore|other)?names?|initials)"
    "|(?:(?:first|given|fore)(?:name)?|name)(?:and)?(?:last|family|sur)name|lastfirst|firstlast",
    foreign.FULL_NAME,
)
_NAME = _heading("names?", foreign.NAME)
_PERSON = re.compile("students?|candidates?|learners?|participants?|scholars?|members?")
_FIRST = _heading("(?:legal)?(?:first|given|fore|f|christian)names?|first", foreign.FIRST_NAME)
_IN_PLACE_OF_FIRST = _heading("preferred(?:first)?name|othernames?|initials")
_MIDDLE = _heading("middlenames?|mname", foreign.MIDDLE_NAME)
_LAST = _heading("(?:legal)?(?:last|family|sur|second|l)names?|last", foreign.LAST_NAME)
_FAMILY_NAME_FIRST = word_set(foreign.FAMILY_NAME_FIRST)
_SERIAL = re.compile("(?:s|sl|si|sr|ser|serial)(?:no|num|number)|sl|sn|no|nr|n|serial|lfdnr|lp|stt")
# Beside any of these, "ID" is the system's own number for a user or a response.
_OWN_NUMBERING = word_set(
    "SIS User ID, SIS Login ID, SIS ID, Completion time, Fertigstellungszeit, Heure de fin, "
    "Hora de finalización, Hora de conclusão, Ora di completamento, Tijd van voltooien"
)


def is_serial(heading: str) -> bool:
    """Whether it heads a column that only numbers the rows, as "Sl. No." does."""
    return heading in ("#", "№") or bool(_SERIAL.fullmatch(squeezed(heading)))


def is_place_in_class(heading: str) -> bool:
    """Whether it heads a roll or admission number, which lists often have beside the university's."""
    return any(pattern.fullmatch(word) for pattern in _PLACES_IN_CLASS for word in _readings(heading))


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
    """Find, by their headings alone, the columns that say who a row is about.

    >>> identity_columns(["Sl. No.", "Surname", "First name", "Roll No", "USN"])
    Identity(ids=[4, 3], emails=[], logins=[], names=[2, 1])
    """
    readings = [_readings(heading) for heading in headings]

    def matching(*patterns: re.Pattern[str]) -> list[int]:
        """In the order of the patterns."""
        found = []
        for pattern in patterns:
            for column, words in enumerate(readings):
                if any(map(pattern.fullmatch, words)):
                    found.append(column)
        return list(dict.fromkeys(found))

    id_patterns = [*_UNIVERSITY_IDS, *_PLACES_IN_CLASS]
    if not any(_OWN_NUMBERING.intersection(words) for words in readings):
        id_patterns.insert(0, _PLAIN_ID)
    ids = matching(*id_patterns)
    names = matching(_FULL_NAME)[:1] or _name_parts(headings, matching)
    names = [column for column in names if column not in ids]
    return Identity(ids, matching(_EMAIL), matching(_LOGIN), names)


def _readings(heading: str) -> list[str]:
    """A heading such as "USN / Roll No" may be read whole, or as its first half."""
    heading = re.sub(r"(?<=\w)\s*#", " no", heading)
    ways = heading, heading.split("/")[0], re.sub(r"/\s*\w+", "", heading)
    return [squeezed(way) for way in dict.fromkeys(ways)]


def _name_parts(headings: Sequence[str], matching: Callable[..., list[int]]) -> list[int]:
    """The columns that make up a name, in the order in which it is written."""
    whole = matching(_NAME, _PERSON)[:1]
    first = matching(_FIRST)[:1]
    middle = matching(_MIDDLE)[:1]
    # Spanish names have two surnames, under two headings.
    surnames = {squeezed(headings[column]): column for column in reversed(matching(_LAST))}
    last = list(reversed(surnames.values()))
    if last:
        given = first or whole or matching(_IN_PLACE_OF_FIRST)[:1]
        family = last
    elif first:
        given, family = first, whole
    else:
        return whole
    if last and squeezed(headings[last[0]]) in _FAMILY_NAME_FIRST:
        return list(dict.fromkeys(family + middle + given))
    return list(dict.fromkeys(given + middle + family))
