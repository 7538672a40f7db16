"""Finds the answer in a text that also has remarks, reasons, or the same value in another form.

Every kind reads through `read_remarked`, and so needs to know only how a bare answer is written.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any, Generic, NamedTuple

from infoexam.answers import shapes
from infoexam.answers.kind import Circumstances, Reading, Readings, Unreadable, V
from infoexam.answers.reading.patterns import pattern
from infoexam.answers.reading.remarks import (
    OTHER_FORM,
    Cut,
    clauses,
    cuts_at_any_word,
    marked_cuts,
    refuse_change,
)
from infoexam.answers.reading.typed_text import SEVERAL_ANSWERS, SEVERAL_VALUES, sides
from infoexam.answers.reading.vocabulary import is_about_the_course, names, names_another

MAX_REMARKED_LENGTH = 1500
MAX_CUTS = 40
MAX_DEPTH = 2

_NO_REMARK = pattern(r"[\d\s.,;/|+%-]*|\[[01 ]*\]")
_LEAD = pattern(rf"(?:(?:{OTHER_FORM}|so|hence|thus|therefore|and|which is|giving)[ ,]+|[∴~=] ?|[=-]+> ?)*")
_FORM = pattern(
    r"\b(?:in|as)(?: an?)? (?:binary|bits|vector|polynomial|decimal|fraction|percentage|ratio|power)"
    r"(?: form| notation)?\b:?|^(?:binary|vector|polynomial)(?: form)?\b:?"
)
_PART_LETTER = pattern(r"\(?[a-z]\d?\)?|\d\)")
_COMPOUND_UNIT = pattern(r"\w+(?: ?/ ?| per )[a-z]+")
_WORKING = pattern(r"[=<>≤≥≠+*^]| (?:x|times|plus|minus|by) |^(?:because|since|as|[a-z] is) ")
_LONE_NUMBER = pattern(r"(?<![^ ])-?\d+(?:[.,/]\d+)?%?(?![^ ])")
_RUN_OF_NUMBERS = pattern(r"-?\d[-\d.,;/ ]*")
_CONDITIONAL = pattern(r"(\S+)(?: bits?\S*)? (?:if|with(?! (?:the )?(?:\w+ )?bit)|when|using|depending)\b")


def same_value(one: Any, other: Any) -> Any:
    """The value that two forms share, or None if they differ."""
    return one if one == other else None


@dataclass(frozen=True)
class Reader(Generic[V]):
    """What `read_remarked` must know of a kind."""

    read_bare: Callable[[str, Circumstances], Readings[V]]
    """Reads plain text that has no remark, though it may have a label and working."""
    shape: shapes.Shape
    agreed: Callable[[V, V], V | None] = same_value
    """The value that counts if two are forms of one answer, or else None."""
    belongs_to_value: Callable[[Cut], bool] = lambda cut: False
    """Whether what looks like a remark is part of the answer, as a unit is."""


def read_remarked(reader: Reader[V], text: str, circumstances: Circumstances) -> Readings[V]:
    """Read plain text, setting aside any remark that leaves the answer as it is."""
    if len(text) > MAX_REMARKED_LENGTH or _NO_REMARK.fullmatch(text):
        return reader.read_bare(text, circumstances)
    return _Search(reader, circumstances).read(text)


class _Label(NamedTuple):
    is_given: bool
    is_asked: bool
    is_another: bool


def _labels(cut: Cut, asked: str) -> list[_Label]:
    """What the label of the stated value stands for, and what that of a value in the remark does."""
    remark = re.sub(r"\([^()]*[=:][^()]*\)|^[=-]+>", "", cut.remark)
    first, last = (pieces[0] if len(pieces) > 1 else "" for pieces in map(sides, (cut.statement, remark)))
    last = re.split("[,;] ", last)[-1]
    return [_Label(bool(label), names(label, asked), names_another(label, asked)) for label in (first, last)]


@dataclass(frozen=True)
class _Search(Generic[V]):
    reader: Reader[V]
    circumstances: Circumstances
    depth: int = 0

    def read(self, text: str) -> Readings[V]:
        # A marked remark is cut off first, since a value in it would pass for the end of the working.
        for cut in islice(marked_cuts(text, self._is_list), MAX_CUTS):
            if stated := self._stated(cut):
                return self._choose(stated, cut)
        try:
            return self.reader.read_bare(text, self.circumstances)
        except Unreadable:
            for cut in islice(cuts_at_any_word(text, self._is_list), MAX_CUTS):
                if stated := self._stated(cut):
                    return self._despite(stated, cut)
            raise

    @property
    def _is_list(self) -> bool:
        return isinstance(self.reader.shape, shapes.List | shapes.Grid)

    def _bare(self, text: str, circumstances: Circumstances) -> Readings[V] | None:
        try:
            return self.reader.read_bare(text, circumstances)
        except Unreadable:
            return None

    def _stated(self, cut: Cut) -> Readings[V] | None:
        """The readings of what stands before the cut, unless the answer may go on after it."""
        if _PART_LETTER.fullmatch(cut.statement) or self.reader.belongs_to_value(cut):
            return None
        # With a remark in it, the cell was text to a spreadsheet.
        stated = self._bare(cut.statement, replace(self.circumstances, spreadsheet=False))
        if stated is None:
            return None
        sizes = [_has_full_size(option.value, self.reader.shape) for option in stated.options]
        is_marked = cut.link not in ("words", "condition") or cut.remark.startswith(("(", "["))
        has_digits = re.search(r"\d", cut.remark) is not None
        if None in sizes:
            is_a_note = cut.paused and is_about_the_course(cut.remark) and not re.search("[=:>]", cut.remark)
            return stated if is_marked or is_a_note or not has_digits else None
        return stated if any(sizes) or (is_marked and not has_digits) else None

    # Two values, as in "d = 3, so t = 1".

    def _choose(self, stated: Readings[V], cut: Cut) -> Readings[V]:
        """The first value or the last, by their labels. If those do not tell, the marks must not differ."""
        first, last = _labels(cut, self.circumstances.asked)
        later = self._later(cut) if last.is_given or cut.remark.startswith(("->", "=>")) else None
        if later is None:
            self._refuse_unread_conclusion(cut, first, last)
            return self._despite(stated, cut)
        if self._may_be_whole(stated) and not self._may_be_whole(later):
            return self._despite(stated, cut)
        if last.is_asked and (cut.link == "conclusion" or (first.is_given and not first.is_asked)):
            return later
        if not last.is_asked and (first.is_asked or (last.is_another and not first.is_given)):
            return self._despite(stated, cut)
        if self._agreed(stated, later):
            return later
        if last.is_asked or cut.link == "next value":
            raise Unreadable(SEVERAL_VALUES)
        if cut.link != "conclusion" and last.is_given and not first.is_another:
            return self._despite(stated, cut)
        return Readings((*later.options, *stated.options), literal=True)

    def _later(self, cut: Cut) -> Readings[V] | None:
        if cut.link == "other form":
            return None
        if self.depth == MAX_DEPTH:
            return self._bare(cut.remark, self.circumstances)
        try:
            return replace(self, depth=self.depth + 1).read(cut.remark)
        except Unreadable:
            return None

    def _refuse_unread_conclusion(self, cut: Cut, first: _Label, last: _Label) -> None:
        """The first value may be only working, if it leads to another that cannot be read."""
        leads_on = cut.link in ("conclusion", "next value") and re.search(r"= ?\W?\d", cut.remark)
        may_be_working = "=" in cut.statement and not first.is_asked and not self._is_list
        if leads_on and (last.is_asked or may_be_working):
            raise Unreadable(SEVERAL_VALUES)

    def _may_be_whole(self, readings: Readings[V]) -> bool:
        return any(_has_full_size(each.value, self.reader.shape) is not False for each in readings.options)

    # One value, and a remark.

    def _despite(self, stated: Readings[V], cut: Cut) -> Readings[V]:
        """The readings that the remark leaves standing. It must not alter them or offer another."""
        for place, clause in enumerate(clauses(cut.remark)):
            if other := self._other_form(clause, stated, cut.statement):
                if not (agreed := self._agreed(stated, other)):
                    raise Unreadable(SEVERAL_ANSWERS)
                stated = agreed
            elif not place and (clause.startswith("or ") or cut.link == "restated"):
                raise Unreadable(SEVERAL_ANSWERS)
            else:
                refuse_change(clause, cut.paused or place > 0)
                self._refuse_rival(clause, stated)
        return stated

    def _other_form(self, clause: str, stated: Readings[V], statement: str) -> Readings[V] | None:
        """The readings of a clause that gives the answer again, rather than some other quantity."""
        is_offered = clause.startswith("or ")
        said = _FORM.sub("", _LEAD.sub("", clause, count=1)).strip(" ,")
        other = self._bare(said, Circumstances(asked=self.circumstances.asked)) if said else None
        if other is None or is_offered:
            return other
        if len(said) == 1 and said.isalpha():
            return None
        label = sides(said)[0]
        if names(label, self.circumstances.asked) or label == sides(statement)[0]:
            return other
        words = re.findall(r"[^\W\d_]{2,}", _COMPOUND_UNIT.sub("", said))
        is_described = label != said or any(is_about_the_course(w) and w not in statement for w in words)
        if said[:3].isalpha() and not _is_of_like_size(stated, other):
            return None
        is_an_entry = self._is_list and re.fullmatch(r"[\d.]+", said)
        return other if not is_described and (is_an_entry or _is_alike(stated, other)) else None

    def _refuse_rival(self, clause: str, stated: Readings[V]) -> None:
        """Refuse a second value among words that do not say what else it is. They may mean "or"."""
        if conditional := _CONDITIONAL.match(clause) or re.search(r", (\S+) if ", clause):
            values = [conditional[1]]
        elif is_about_the_course(clause) or _WORKING.search(clause):
            return
        else:
            values = (_RUN_OF_NUMBERS if self._is_list else _LONE_NUMBER).findall(clause)
        for value in values:
            other = self._bare(value, Circumstances())
            if other and _is_alike(stated, other) and _is_of_like_size(stated, other):
                is_denied = f"not {value}" in clause
                if is_denied == bool(self._agreed(stated, other)):
                    raise Unreadable(SEVERAL_ANSWERS)

    def _agreed(self, stated: Readings[V], other: Readings[V]) -> Readings[V] | None:
        """The readings that two forms of an answer share."""
        shared = [
            Reading(value, first.note if first is stated.options[0] and stated.benefit else "")
            for first in stated.options
            for second in other.options[:4]
            if (value := self.reader.agreed(first.value, second.value)) is not None
        ]
        if not shared:
            return None
        if isinstance(self.reader.shape, shapes.Real):
            return Readings((shared[0],), benefit=True)
        return replace(stated, options=tuple(shared))


def _has_full_size(value: Any, shape: shapes.Shape) -> bool | None:
    """Whether a value is as long as the question says, or None if the question does not say."""
    match shape:
        case shapes.Word(length=size) | shapes.List(count=size):
            return None if size is None else len(value) == size and all(entry != "" for entry in value)
        case shapes.Grid():
            return sum(map(len, value)) == shape.rows * shape.columns
    return True


def _is_of_like_size(stated: Readings[Any], other: Readings[Any]) -> bool:
    """Whether two numbers are near enough for a student to waver between them. Other values always are."""
    one, another = stated.options[0].value, other.options[0].value
    if not isinstance(one, int | float):
        return True
    slack = 2 if isinstance(one, int) else 0
    return bool(abs(one - another) <= max(slack, min(abs(one), abs(another))))


def _is_alike(stated: Readings[Any], other: Readings[Any]) -> bool:
    """Whether one could be a rival of the other. The 10 of "10 bits" is no rival of a longer word."""
    first = stated.options[0].value
    return not isinstance(first, str | tuple) or len(first) == len(other.options[0].value)
