"""Equations that each add up some bits, as an answer: s1 = r1 + r2 + r4. Each is held as a row of bits."""

import re
from dataclasses import dataclass, replace

from infoexam.extension import Circumstances, Reading, Readings, Unreadable, Words, normalised, shapes
from infoexam.solvers.gf2_matrix import Rows, ones, word_with
from infoexam.templates.block_codes._equations import Bit, typed_equations

_TERM = r"[a-z] ?_? ?\d{1,2}"
_SUM = rf"{_TERM}(?: ?\+ ?{_TERM})*"
_NAME = r"[a-z] ?_? ?(\d{1,2})"
_EQUATION = re.compile(
    rf"(?:{_NAME} ?[=:] ?)?({_SUM}|0(?!\d))(?: ?= ?(?:0|{_NAME})(?!\d))?(?:[,;.\s&]|and\b)*"
)


@dataclass(frozen=True)
class Sums(Words):
    """An equation for each of the bits in `names`, which adds up some of the `terms`.

    Students use letters of their own, so a term is known by its number. They may count from 1 or from 0,
    or call the terms by their `positions` in the codeword.
    """

    names: tuple[Bit, ...] = ()
    terms: tuple[Bit, ...] = ()
    positions: tuple[int, ...] = ()

    @classmethod
    def of(cls, names: tuple[Bit, ...], terms: tuple[Bit, ...], positions: tuple[int, ...] = ()) -> "Sums":
        """The kind, with the sizes that these names give it."""
        return cls(len(names), len(terms), names=names, terms=terms, positions=positions)

    @property
    def shape(self) -> shapes.List:
        return replace(super().shape, cell=shapes.Word(self.length, other_forms=True))

    def read(self, text: str, circumstances: Circumstances) -> Readings[Rows]:
        plain = re.sub(r"\^|xor", "+", re.sub(r"\(?mod(?:ulo)? ?2\)?|[()]", "", normalised(text)))
        is_in_bits = not re.search(r"\+|= ?[a-z]", plain) and re.search(r"(?<![a-z_])[01] ?[01]", plain)
        if is_in_bits or not re.search("[a-z]", plain):
            return super().read(text, circumstances)
        listed = re.sub(r"^[a-z] ?=|[\[\]]", "", plain)  # as in S = [r1 + r2, r1 + r3]
        sums = self._without_copies(_sums_in(re.sub(" +", " ", listed).strip()))
        ways = [rows for numbering in self._numberings() if (rows := _rows(sums, numbering))]
        if not ways:
            raise Unreadable(
                f"Each sum may add only the bits {self.terms[0]} to {self.terms[-1]}, once each."
            )
        return Readings(tuple(map(Reading, dict.fromkeys(ways))), benefit=True)

    def _without_copies(self, sums: list[list[str]]) -> list[list[str]]:
        """The check bits alone, if the sums give the message bits of the codeword too."""
        if not self.positions or len(sums) != len(self.names) + len(self.positions):
            return sums
        return [terms for at, terms in enumerate(sums, 1) if at not in self.positions or len(terms) > 1]

    def _numberings(self) -> list[list[str]]:
        count = len(self.terms)
        by_number = [term.number for term in self.terms], self.positions, range(1, count + 1), range(count)
        return [[str(term).lower() for term in self.terms], *(list(map(str, each)) for each in by_number)]

    def text(self, value: Rows) -> str:
        if [len(row) for row in value] != [self.length] * len(self.names):
            return super().text(value)
        return typed_equations(self.names, value, self.terms)

    def latex(self, value: Rows) -> str:
        sums = (r" \oplus ".join(self.terms[place].latex for place in ones(row)) or "0" for row in value)
        return r", \quad ".join(
            f"{name.latex} = {added}" for name, added in zip(self.names, sums, strict=False)
        )

    def hint(self) -> str:
        return "Equations such as a1 = b2 + b5, in order, with commas between."


def _sums_in(text: str) -> list[list[str]]:
    """The terms of each equation, in the order of their names if they all have one."""
    equations, start = [], 0
    while start < len(text):
        found = _EQUATION.match(text, start)
        if not found:
            raise Unreadable("This could not be read as equations such as a1 = b2 + b5.")
        terms = [re.sub("[ _]", "", term) for term in re.findall(_TERM, found[2])]
        equations.append((found[1] or found[3], terms))
        start = found.end()
    if all(name for name, _ in equations):
        equations.sort(key=lambda equation: int(equation[0]))
    return [terms for _, terms in equations]


def _rows(sums: list[list[str]], numbering: list[str]) -> Rows:
    """The sums as rows, if every term has a place of its own in this list of names or of numbers."""
    rows = []
    for terms in sums:
        places = {place for place, name in enumerate(numbering) for term in terms if name in (term, term[1:])}
        if len(places) != len(terms) or not numbering:
            return ()
        rows.append(word_with(places, len(numbering)))
    return tuple(rows)
