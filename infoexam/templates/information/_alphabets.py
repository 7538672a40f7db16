"""What a problem's inputs, outputs or states are called, in text and in formulas."""

import re
from dataclasses import dataclass
from functools import cached_property

from infoexam.extension import Given, Math, Rich, Values, named, symbol

# A name that means nothing to a formula or to the markup round it, and is short enough for a subscript.
_FIT_FOR_FORMULAS = re.compile(r"(?:[^\W_]|[-+.?!]){1,8}")


@dataclass(frozen=True)
class Alphabet:
    r"""The values of one variable, such as x1 and x2, with the `names` that the lecturer may have given them.

    Formulas use the names if they all fit there. Otherwise they use numbers, and the wording pairs the two.

    >>> Alphabet("x", ("x1", "x2")).event(1), Alphabet("x", ("on", "off")).event(1)
    ('x_{ 2 }', 'X = \\text{off}')
    >>> Alphabet("x", ("on", "$")).event(0)
    'x_{ 1 }'
    """

    letter: str
    names: tuple[str, ...]

    @classmethod
    def of(cls, letter: str, count: int, given: Values, names: Given[tuple[str, ...]]) -> "Alphabet":
        """`count` values, under the lecturer's `names` if they gave any."""
        return cls(letter, named(given, _numbered(letter, count), names))

    @property
    def size(self) -> int:
        return len(self.names)

    @property
    def variable(self) -> str:
        return self.letter.upper()

    @cached_property
    def is_named(self) -> bool:
        return self.names != _numbered(self.letter, self.size)

    @cached_property
    def is_named_in_formulas(self) -> bool:
        return self.is_named and all(map(_FIT_FOR_FORMULAS.fullmatch, self.names))

    def name(self, place: int) -> Rich:
        """A value's name, for a sentence, a table or a figure."""
        return symbol(self.names[place]) if self.is_named else (Math(self.value(place)),)

    @property
    def printed(self) -> list[Rich]:
        """Every name, for a figure."""
        return list(map(symbol, self.names))

    def subscript(self, place: int) -> str:
        """What tells a value's quantity from the others', as the 1 of H_1 does."""
        if not self.is_named_in_formulas:
            return str(place + 1)
        (name,) = symbol(self.names[place])
        return name.latex if isinstance(name, Math) else rf"\text{{{self.names[place]}}}"

    def value(self, place: int) -> str:
        """A value, as a formula."""
        return self.subscript(place) if self.is_named_in_formulas else f"{self.letter}_{{ {place + 1} }}"

    def event(self, place: int) -> str:
        """What stands in P(...). A name has its variable, since an input and an output may both be 0."""
        return f"{self.variable} = {self.value(place)}" if self.is_named_in_formulas else self.value(place)

    @property
    def labels(self) -> tuple[str, ...]:
        """For the boxes of an answer that gives each value's probability."""
        return self.names if self.is_named else tuple(f"P({name})" for name in self.names)


def _numbered(letter: str, count: int) -> tuple[str, ...]:
    return tuple(f"{letter}{number}" for number in range(1, count + 1))
