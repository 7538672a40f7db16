"""The data of a problem: what a template takes, and how typed text becomes exact values."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Any, Generic, TypeVar, cast

from infoexam.errors import InputError, suggestion
from infoexam.notation import Notation

T = TypeVar("T")
Parser = Callable[[str, Notation], T]
"""Reads a given's text, or raises `InputError` with words that follow its name: "must sum to 1, not 0.95"."""

MAX_GIVEN_LENGTH = 20_000
MAX_SYMBOLS = 32

_LONGEST_QUOTE = 40
# A sum this close to 1, such as 0.33 + 0.33 + 0.33, probably comes from rounded fractions.
_NEARLY_ONE = 0.011


class GivenError(InputError):
    """A mistake in one given, named so that an exam file can point at its line."""

    def __init__(self, name: str, message: str) -> None:
        super().__init__(message)
        self.name = name

    def __reduce__(self) -> tuple[Any, ...]:
        """Lets it be pickled, to come back from a worker process."""
        return GivenError, (self.name, str(self))


@dataclass(frozen=True)
class Given(Generic[T]):
    """One piece of a problem's data, which a lecturer may fix and which is otherwise drawn."""

    name: str
    """Its name under ``given:`` in an exam file, and on the command line."""
    help: str
    """What it is, in a few words, for `infoexam list`."""
    parse: Parser[T]
    """Turns its text into a value, as `whole(1, 8)` and `distribution()` do."""
    default: str | None = None
    """The text to use when it is neither supplied nor drawn. This makes it a setting, such as a tie rule."""
    optional: bool = False
    """Whether a problem can do without it."""

    @property
    def required(self) -> bool:
        return self.default is None and not self.optional

    def error(self, problem: str) -> GivenError:
        """The error to raise when it does not fit the other givens: "must have 4 bits, not 5"."""
        return GivenError(self.name, f"{self.name} {problem}")


class Values:
    """A problem's givens, parsed. Look each up by its `Given`, so that the value has the right type.

    >>> LENGTH = Given("length", "bits in a word", whole(1, 8), default="7")
    >>> values = Values([LENGTH], {}, Notation())
    >>> values[LENGTH], LENGTH in values
    (7, False)
    """

    def __init__(self, givens: Iterable[Given[Any]], typed: Mapping[str, str], notation: Notation) -> None:
        known = {given.name: given for given in givens}
        self.typed = dict(typed)
        self._values: dict[str, Any] = {}
        defaults = {name: given.default for name, given in known.items() if given.default is not None}
        for name, text in (defaults | self.typed).items():
            if name not in known:
                raise GivenError(name, f'no given "{name}"; {suggestion(name, known)}')
            if len(text) > MAX_GIVEN_LENGTH:
                raise known[name].error(f"is longer than the limit of {MAX_GIVEN_LENGTH:,} characters")
            try:
                self._values[name] = known[name].parse(text.strip(), notation)
            except InputError as error:
                raise known[name].error(str(error)) from None

    def __contains__(self, given: Given[Any]) -> bool:
        """Whether it was supplied, as opposed to missing or left at its default."""
        return given.name in self.typed

    def __getitem__(self, given: Given[T]) -> T:
        if given.name not in self._values:
            raise given.error(f"is missing: {given.help}")
        return cast(T, self._values[given.name])

    def get(self, given: Given[T]) -> T | None:
        """Its value, or None if it is missing and has no default."""
        return cast(T | None, self._values.get(given.name))


def as_typed(value: object) -> str:
    """A value from Python or YAML as it would be typed on the command line.

    >>> as_typed([0.5, "1/2"]), as_typed([[1, 0], [0, 1]]), as_typed(False)
    ('0.5,1/2', '1,0;0,1', 'no')
    """
    if isinstance(value, dict):
        return "\n".join(f"{name}: {as_typed(item)}" for name, item in value.items())
    if isinstance(value, list | tuple):
        items = [as_typed(item) for item in value]
        are_sentences = any(re.search(r"[^\W\d].* |;", item) for item in items)
        if are_sentences:
            return "\n".join(items)
        is_nested = any(isinstance(item, list | tuple) for item in value)
        are_rows = is_nested or any(re.search("[, ]", item) for item in items)
        return (";" if are_rows else ",").join(items)
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "" if value is None else str(value)


def quoted(text: str) -> str:
    """A user's text in quotes for a message, cut short if it is long."""
    if len(text) > _LONGEST_QUOTE:
        text = text[: _LONGEST_QUOTE - 3] + "..."
    return f'"{text}"'


def split_entries(text: str) -> list[str]:
    """Split a list that was typed with commas or spaces, with or without brackets.

    >>> split_entries("[1 / 2, 0.25 0.25]")
    ['1/2', '0.25', '0.25']
    """
    text = re.sub(r"\s*/\s*", "/", unicodedata.normalize("NFKC", text).replace("⁄", "/"))
    return re.sub(r"[\[\](){},]", " ", re.sub(r"(?<=[0-9]) %", "%", text)).split()


_NUMBER = re.compile(
    r"[+-]?([0-9]{1,15}/[0-9]{1,15}|([0-9]{1,15}\.?|[0-9]{0,15}\.[0-9]{1,18})(e[+-]?[0-9]{1,2})?)"
)

# Such as 10^-3 or 2*10^(-4).
_POWER_OF_TEN = re.compile(r"(?:([0-9.]+)[*x×])?10\^[({]?([+-]?[0-9]{1,2})[)}]?")


@lru_cache(maxsize=1024)
def fraction(text: str) -> Fraction:
    """Read a decimal, a fraction or a percentage exactly.

    >>> fraction("0.10"), fraction("3/8"), fraction("2e3")
    (Fraction(1, 10), Fraction(3, 8), Fraction(2000, 1))
    >>> fraction("12.5%")
    Fraction(1, 8)
    """
    plain = text.lower().replace("−", "-").replace(" ", "")
    if power := _POWER_OF_TEN.fullmatch(plain):
        plain = f"{power[1] or 1}e{power[2]}"
    plain, scale = (plain[:-1], 100) if plain.endswith("%") else (plain, 1)
    if not _NUMBER.fullmatch(plain) or re.search("/0+$", plain):
        raise InputError(f"must be given as numbers such as 0.25 or 1/4, not {quoted(text)}")
    return Fraction(plain) / scale


def number(low: float, high: float) -> Parser[Fraction]:
    """A parser for one exact number from `low` to `high`, typed as a decimal or a fraction."""

    def parse(text: str, notation: Notation) -> Fraction:
        value = fraction(text)
        if not low <= float(value) <= high:
            raise InputError(f"must be from {low:g} to {high:g}, not {text}")
        return value

    return parse


def whole(low: int, high: int) -> Parser[int]:
    """A parser for a whole number from `low` to `high`."""

    def parse(text: str, notation: Notation) -> int:
        if not re.fullmatch("[0-9]{1,18}", text) or not low <= int(text) <= high:
            raise InputError(f"must be a whole number from {low} to {high}, not {quoted(text)}")
        return int(text)

    return parse


def one_of(*choices: str) -> Parser[str]:
    """A parser for one of some lower-case words, typed in any case."""

    def parse(text: str, notation: Notation) -> str:
        if text.lower() not in choices:
            raise InputError(f"must be {', '.join(choices[:-1])} or {choices[-1]}, not {quoted(text)}")
        return text.lower()

    return parse


def yes_no(text: str, notation: Notation) -> bool:
    """The parser for yes or no; it also takes true and false."""
    if text.lower() not in ("yes", "no", "true", "false"):
        raise InputError(f"must be yes or no, not {quoted(text)}")
    return text.lower() in ("yes", "true")


def distribution(least: int = 1, most: int = MAX_SYMBOLS) -> Parser[tuple[Fraction, ...]]:
    """A parser for the probabilities of `least` to `most` symbols, which must sum to exactly 1.

    >>> distribution()("0.75, 1/4", Notation())
    (Fraction(3, 4), Fraction(1, 4))
    """

    def parse(text: str, notation: Notation) -> tuple[Fraction, ...]:
        typed = split_entries(text.replace(";", ","))
        if not least <= len(typed) <= most:
            raise InputError(f"must list from {least} to {most} symbols, not {len(typed)}")
        values = tuple(map(fraction, typed))
        for entry, value in zip(typed, values, strict=True):
            if not 0 <= value <= 1:
                raise InputError(f"must each be from 0 to 1, not {entry}")
        total = sum(values)
        if total != 1:
            shown = total if "/" in text else f"{float(total):.15g}"
            problem = f"must sum to 1, not {shown}"
            if abs(float(total) - 1) <= _NEARLY_ONE:
                problem += "; type thirds and the like as fractions, such as 1/3"
            raise InputError(problem)
        return values

    return parse


def bit_string(most: int, least: int = 1) -> Parser[str]:
    """A parser for one word of `least` to `most` bits. Spaces and commas inside it are ignored."""

    def parse(text: str, notation: Notation) -> str:
        word = "".join(split_entries(text))
        if set(word) - {"0", "1"}:
            raise InputError(f"must be bits (0 and 1), not {quoted(text)}")
        if not least <= len(word) <= most:
            raise InputError(f"must have from {least} to {most} bits, not {len(word)}")
        return word

    return parse


def bit_words(most: int, longest: int, least: int = 1, *, equal: bool = True) -> Parser[tuple[str, ...]]:
    """A parser for `least` to `most` words of up to `longest` bits, such as the rows of a binary matrix.

    With `equal`, they must all have one length.

    >>> bit_words(4, 8)("1 0 1; 0 1 1", Notation())
    ('101', '011')
    """

    def parse(text: str, notation: Notation) -> tuple[str, ...]:
        words = _words(text)
        if any(not word or set(word) - {"0", "1"} for word in words):
            raise InputError(f"must be words of bits with commas between them, not {quoted(text)}")
        if not least <= len(words) <= most:
            raise InputError(f"must have from {least} to {most} words or rows, not {len(words)}")
        lengths = sorted({len(word) for word in words})
        if lengths[-1] > longest:
            raise InputError(f"must have at most {longest} bits in a word or row, not {lengths[-1]}")
        if equal and len(lengths) > 1:
            raise InputError(
                f"must have words or rows of one length, not {lengths[0]} and {lengths[-1]} bits"
            )
        return tuple(words)

    return parse


def _words(text: str) -> list[str]:
    """Split at the strongest separator that is there; weaker ones only space out the bits of a word."""
    if ";" not in text and "\n" not in text:
        # Each pair of brackets in [[1,0,1],[0,1,1]] is a row.
        text = re.sub(r"(?<=[01][\])}])\s*,?\s*(?=[\[({][01]\s*,)", ";", text)
    if ";" in text or "\n" in text:
        rows = ["".join(split_entries(row)) for row in re.split("[;\n]", text)]
        return [row for row in rows if row]
    if "," in text:
        return ["".join(split_entries(word)) for word in text.split(",")]
    return split_entries(text)
