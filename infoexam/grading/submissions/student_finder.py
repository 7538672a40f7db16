"""Finds the student that a typed id, email or login means."""

import re
from bisect import bisect
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from difflib import get_close_matches
from functools import cached_property
from itertools import groupby
from operator import itemgetter

from infoexam.files.headings import id_key
from infoexam.files.person_names import SAME_PERSON, likeness, name_key, name_words, word_likeness
from infoexam.files.roster.reader import Student

_Index = dict[str, list[Student]]

# A name must fit a classmate better than the id's owner by this much before it casts doubt.
_CLEARLY_BETTER = 0.15
_MOST_COMPARED = 200


class StudentFinder:
    """Looks up students on the roster by id, email, login or name. A look-up gives all who fit."""

    def __init__(self, students: Sequence[Student]) -> None:
        self.students = students
        self._by_id = {id_key(student.id): student for student in students}
        self._by_former_id = {id_key(old): student for student in students for old in student.former_ids}

    def exactly(self, typed: str) -> list[Student]:
        """Who has this id or, failing that, this email, alias or part before the @."""
        key = id_key(typed)
        if student := self._by_id.get(key) or self._by_former_id.get(key):
            return [student]
        if key in self._by_alias:
            return self._by_alias[key]
        local, at, _ = key.partition("@")
        if at:
            return self.exactly(local) if local in self._by_id or local in self._by_alias else []
        return self._by_local_part.get(key, [])

    def loosely(self, typed: str) -> list[Student]:
        """Whose id this is but for its punctuation or leading zeros."""
        return self._by_loose_id.get(_loose(typed), [])

    def named(self, name: str) -> list[Student]:
        """Who has this name as it is written or, failing that, in another order."""
        found = self._by_name.get(name_key(name)) or self._by_name.get("".join(name_words(name)), [])
        return [student for student in found if name_words(student.name) == name_words(name)] or found

    def better_named(self, name: str, student: Student) -> Student | None:
        """A classmate whose name this is, rather than the student's own."""
        if not student.name or name == student.name or name_key(name) == name_key(student.name):
            return None
        namesakes = self.named(name)
        if student in namesakes:
            return None
        if namesakes:
            return namesakes[0]
        strange = [word for word in name_words(name) if not likeness(word, student.name)]
        candidates = self._with_words_like(strange)[:_MOST_COMPARED]
        if not candidates:
            return None
        best = max(candidates, key=lambda other: likeness(name, other.name))
        needed = max(SAME_PERSON, likeness(name, student.name) + _CLEARLY_BETTER)
        return best if likeness(name, best.name) >= needed else None

    def _with_words_like(self, words: Iterable[str]) -> list[Student]:
        """Whose name has a word that is like any of these."""
        students = []
        for word in words:
            for known in self._words_by_initial.get(word[0], ()):
                if word_likeness(word, known, strict=True):
                    students += self._by_word[known]
        return students

    def in_gradebook(self, heading: str, number: str) -> list[Student]:
        """Who has this number of Canvas's ("ID") or Moodle's ("Identifier")."""
        return self._by_gradebook.get(f"{heading}:{number}", [])

    def closest(self, typed: str, name: str = "") -> Student | None:
        """The likeliest owner of an unknown id, sought among ids that start or end as it does."""
        namesakes = self.named(name) or self.named(typed)
        if len(namesakes) == 1:
            return namesakes[0]
        key = id_key(typed)[:100]
        forwards, backwards = self._sorted_ids
        near = _around(forwards, key) + [other[::-1] for other in _around(backwards, key[::-1])]
        best = get_close_matches(key, set(near), n=1, cutoff=0.4)
        return self._by_id[best[0]] if best else None

    @cached_property
    def _sorted_ids(self) -> tuple[list[str], list[str]]:
        return sorted(self._by_id), sorted(key[::-1] for key in self._by_id)

    @cached_property
    def _by_alias(self) -> _Index:
        return self._index(lambda student: map(id_key, (student.email, *student.aliases)))

    @cached_property
    def _by_local_part(self) -> _Index:
        return self._index(lambda student: [id_key(student.email).partition("@")[0]])

    @cached_property
    def _by_loose_id(self) -> _Index:
        return self._index(lambda student: map(_loose, (student.id, *student.former_ids)))

    @cached_property
    def _by_name(self) -> _Index:
        return self._index(lambda student: [name_key(student.name), "".join(name_words(student.name))])

    @cached_property
    def _by_word(self) -> _Index:
        return self._index(lambda student: name_words(student.name))

    @cached_property
    def _words_by_initial(self) -> dict[str, list[str]]:
        return {initial: list(words) for initial, words in groupby(sorted(self._by_word), itemgetter(0))}

    @cached_property
    def _by_gradebook(self) -> _Index:
        def numbers(student: Student) -> Iterable[str]:
            for heading, text in student.gradebook.items():
                if number := re.search(r"\d+$", text):
                    yield f"{heading}:{number[0]}"

        return self._index(numbers)

    def _index(self, keys: Callable[[Student], Iterable[str]]) -> _Index:
        index: _Index = defaultdict(list)
        for student in self.students:
            for key in set(keys(student)) - {""}:
                index[key].append(student)
        return dict(index)


def _around(keys: list[str], key: str) -> list[str]:
    """The two keys on each side of where `key` would stand in a sorted list."""
    position = bisect(keys, key)
    return keys[max(0, position - 2) : position + 2]


def _loose(identifier: str) -> str:
    """An id without its punctuation or, if it is a number, without leading zeros or a final ".0"."""
    key = id_key(identifier)
    if number := re.fullmatch(r"(\d+)(?:\.0+)?", key):
        return number[1].lstrip("0") or "0"
    return re.sub(r"[\W_]", "", key)
