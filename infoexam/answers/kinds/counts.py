"""A list of whole numbers: weights, pointers, encoder states, or symbols of GF(2^m)."""

import re
from dataclasses import dataclass
from random import Random

from infoexam.answers import shapes
from infoexam.answers.kind import Circumstances, Kind, Reading, Readings, Tolerance, Unreadable, Verdict
from infoexam.answers.kinds._lists import how_many, limited, mark_entries, slip_one, stands_for_all
from infoexam.answers.kinds.count import Count
from infoexam.answers.reading.label_order import in_label_order, label_key
from infoexam.answers.reading.labels import unlabelled
from infoexam.answers.reading.polynomial_notation import expand
from infoexam.answers.reading.spreadsheet_damage import date_fractions
from infoexam.answers.reading.statement import Reader, read_remarked
from infoexam.answers.reading.typed_text import SEVERAL_ANSWERS, normalised, quoted

_TWO_FORMS = re.compile(r"(?<![^\s,;(\[])(\w{1,8}(?:\^\d{1,4}|\^\(\d{1,4}\))?) ?\((\w{1,8}(?:\^\d{1,4})?)\)")


@dataclass(frozen=True)
class Counts(Kind[tuple[int, ...]]):
    """Whole numbers in order. `names` stand for 0, 1, 2, ...

    A `field` other than 0 is the primitive polynomial of GF(2^m), whose elements may be typed as powers of α.
    """

    count: int | None = None
    max_count: int = 16
    maximum: int = 99
    names: tuple[str, ...] = ()
    field: int = 0
    newest_first: bool = True
    """Whether a named state that is typed as bits has its newest, and lowest, bit on the left."""

    @property
    def shape(self) -> shapes.List:
        return shapes.List(self._cell, self.count, self.max_count)

    @property
    def _cell(self) -> shapes.Whole:
        if self.names:
            return shapes.Whole(len(self.names) - 1, self.names)
        if self.field:
            degree = self.field.bit_length() - 1
            return shapes.Whole(2**degree - 1)
        return shapes.Whole(self.maximum)

    def read(self, text: str, circumstances: Circumstances) -> Readings[tuple[int, ...]]:
        return read_remarked(Reader(self.read_bare, self.shape), normalised(text), circumstances)

    def read_bare(self, text: str, circumstances: Circumstances) -> Readings[tuple[int, ...]]:
        """Read plain text that has no remark."""
        if circumstances.spreadsheet and date_fractions(text):
            raise Unreadable("A spreadsheet made a date of this list. The original is needed.")
        text, labels = unlabelled(text, self.count)
        entries = _entries(_TWO_FORMS.sub(self._one_form, text.replace("alpha", "α")))
        entries = self._without_words(entries)
        if len(entries) == 1 and self.count not in (None, 1):
            entries = self._taken_apart(entries[0], circumstances)
        if self.names and (states := self._from_state_bits(entries)):
            side = "left" if self.newest_first else "right"
            return Readings((Reading(states, f"The states were read as bits, the newest on the {side}."),))
        if self._are_vectors(entries):
            ends = (tuple(int(entry[::step], 2) for entry in entries) for step in (1, -1))
            ordered = (in_label_order(each, labels) for each in ends)
            return Readings(tuple(map(Reading, dict.fromkeys(ordered))), literal=True)
        values = tuple(map(self._entry, entries))
        orders = dict.fromkeys((values, in_label_order(values, labels, self.names)))
        return Readings(tuple(map(Reading, orders)), benefit=True)

    def _one_form(self, forms: re.Match[str]) -> str:
        """The first form of `b (10)` or `α^3 (3)`, if the second is the same state or element."""
        if not (self.names or self.field) or (forms[1] + forms[2]).isdecimal():
            return forms[0]
        degree = self.field.bit_length() - 1
        first, second = ({*self._from_state_bits([form])} or {self._entry(form)} for form in forms.groups())
        if len(forms[2]) == degree and not forms[2].strip("01"):
            second |= {int(forms[2], 2), int(forms[2][::-1], 2)}
        if not first & second:
            raise Unreadable(SEVERAL_ANSWERS)
        return forms[1]

    def _without_words(self, entries: list[str]) -> list[str]:
        """The counts alone, if each stands beside the binary word that it is for."""
        if self.count and len(entries) == 2 * self.count:
            for words, counts in (entries[::2], entries[1::2]), (entries[1::2], entries[::2]):
                if len(set(map(len, words))) == 1 and len(words[0]) > 1 and not "".join(words).strip("01"):
                    return counts
        return entries

    def _taken_apart(self, run: str, circumstances: Circumstances) -> list[str]:
        """Entries of one character each may be typed with nothing between them."""
        has_short_entries = self.names or self.maximum < 10
        if has_short_entries and len(run) == self.count and run.isalnum():
            return list(run)
        if circumstances.spreadsheet and re.fullmatch(r"[\d.]{3,}", run):
            raise Unreadable("A spreadsheet may have made one number of this list. The original is needed.")
        return [run]

    def _are_vectors(self, entries: list[str]) -> bool:
        """Whether every entry is an element of the field as its bits, which may start at either end."""
        degree = self.field.bit_length() - 1
        return (
            degree > 2 and {len(entry) for entry in entries} == {degree} and not "".join(entries).strip("01")
        )

    def _from_state_bits(self, entries: list[str]) -> tuple[int, ...]:
        """The states, if every entry is the contents of the register."""
        width = (len(self.names) - 1).bit_length()
        if width < 2 or any(len(entry) != width or entry.strip("01") for entry in entries):
            return ()
        return tuple(int(entry[::-1] if self.newest_first else entry, 2) for entry in entries)

    def _entry(self, text: str) -> int:
        if match := re.fullmatch(r"(-?\d{1,15})(?:\.0*)?", text):
            return int(match[1])
        if self.names:
            name, known = label_key(text), [label_key(normalised(name)) for name in self.names]
            if name in known:
                return known.index(name)
            if match := re.fullmatch(r"s(\d{1,3})", name):
                return int(match[1])
            if re.fullmatch("[a-z]", name):
                return ord(name) - ord("a")
        if self.field and re.fullmatch(r"[αa\d^+]+", text):
            return self._element(expand(text)[0])
        raise Unreadable(
            f"{quoted(text)} could not be read as {'a state' if self.names else 'a whole number'}."
        )

    def _element(self, polynomial: int) -> int:
        """The element of the field that a polynomial in α reduces to."""
        while (excess := polynomial.bit_length() - self.field.bit_length()) >= 0:
            polynomial ^= self.field << excess
        return polynomial

    def compare(self, typed: tuple[int, ...], right: tuple[int, ...], tolerance: Tolerance) -> Verdict:
        entry = Count()
        # The same likely value in every place gets this share with no work.
        chance = max(map(right.count, right)) / len(right) if len(set(right)) > 1 else 0.5
        return mark_entries(
            typed, right, lambda a, b: entry.compare(a, b, tolerance), chance=min(chance, 0.5)
        )

    def reason_to_review(self, typed: tuple[int, ...], right: tuple[int, ...], tolerance: Tolerance) -> str:
        return stands_for_all(typed, right, lambda a, b: Count().compare(a, b, tolerance))

    def text(self, value: tuple[int, ...]) -> str:
        return ", ".join(map(self._cell.text, value))

    def json(self, value: tuple[int, ...]) -> list[int]:
        return [int(entry) for entry in value]

    def slip(self, value: tuple[int, ...], rng: Random) -> tuple[int, ...]:
        return slip_one(value, Count(self._cell.maximum).slip, rng)

    def hint(self) -> str:
        if self.names:
            names = f"{self.names[0]} to {self.names[-1]}"
            return f"{how_many(self.count, 'state')} ({names}), in order, with commas between."
        powers = " A power of α may be typed like a^3." if self.field else ""
        return f"{how_many(self.count, 'whole number')}, in order, with commas between.{powers}"


def _entries(text: str) -> list[str]:
    text = re.sub(r"(?<=\d) (?:bits?|ones)\b", "", text)
    text = re.sub(r" ?([+^]) ?", r"\1", text)  # α ^ 2 + 1 is one entry
    text = re.sub(r"\bs (?=\d)", "s", text)  # and so is s 2
    text = re.sub(r"\^\((\d+)\)", r"^\1", text)
    text = text.replace("/", ",") if re.fullmatch(r"\w+(?:/\w+){2,}", text) else text
    text = re.sub(r"(?<=\w)(?:-| - | / )(?=\w)", ",", text)  # a path may be typed as a-b-c
    return limited(re.findall(r"[^\s,;|()\[\]{}]+", text))
