"""Finds the student that a typed id, email or login means."""

import re
from bisect import bisect
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from difflib import get_close_matches
from functools import cached_property

from infoexam.files.headings import id_key
from infoexam.files.roster import Student

_Index = dict[str, list[Student]]


class Directory:
    def __init__(self, students: Sequence[Student]) -> None:
        self.students = students
        self._by_id = {id_key(student.id): student for student in students}

    def exactly(self, typed: str) -> list[Student]:
        """Who has this id or, failing that, this email, alias or part before the @."""
        key = id_key(typed)
        if key in self._by_id:
            return [self._by_id[key]]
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
        return self._by_name.get(_name_key(name), [])

    def in_gradebook(self, heading: str, number: str) -> list[Student]:
        """Who has this number of Canvas's ("ID") or Moodle's ("Identifier")."""
        return self._by_gradebook.get(f"{heading}:{number}", [])

    def closest(self, typed: str, name: str = "") -> Student | None:
        """The likeliest owner of an unknown id, sought among ids that start or end as it does."""
        if len(namesakes := self.named(name) or self.named(typed)) == 1:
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
        return self._index(lambda student: [_loose(student.id)])

    @cached_property
    def _by_name(self) -> _Index:
        return self._index(lambda student: [_name_key(student.name)])

    @cached_property
    def _by_gradebook(self) -> _Index:
        return self._index(
            lambda student: (f"{key}:{text.rpartition(' ')[2]}" for key, text in student.gradebook.items())
        )

    def _index(self, keys: Callable[[Student], Iterable[str]]) -> _Index:
        index: _Index = defaultdict(list)
        for student in self.students:
            for key in set(keys(student)) - {""}:
                index[key].append(student)
        return dict(index)


def _around(keys: list[str], key: str) -> list[str]:
    position = bisect(keys, key)
    return keys[max(0, position - 2) : position + 2]


def _loose(identifier: str) -> str:
    key = id_key(identifier)
    if number := re.fullmatch(r"(\d+)(?:\.0+)?", key):
        return number[1].lstrip("0") or "0"
    return re.sub(r"[\W_]", "", key)


def _name_key(name: str) -> str:
    """The same for "Last, First" as for "First Last"."""
    return " ".join(sorted(re.findall(r"[^\s,.]+", name.casefold())))
