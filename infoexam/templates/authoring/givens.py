"""The data of a problem: what a template takes, and how typed text becomes exact values."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Generic, TypeVar, cast

from infoexam.errors import InputError, suggestion
from infoexam.notation import Notation

T = TypeVar("T")
Parser = Callable[[str, Notation], T]

MAX_GIVEN_LENGTH = 20_000
MAX_SYMBOLS = 32


class GivenError(InputError):
    """A mistake in one given, named so that an exam file can point at its line."""

    def __init__(self, name: str, message: str) -> None:
        super().__init__(message)
        self.name = name

    def __reduce__(self) -> tuple[Any, ...]:
        return GivenError, (self.name, str(self))


@dataclass(frozen=True)
class Given(Generic[T]):
    """A parser raises `InputError` with words that follow the given's name: "must sum to 1, not 0.95".

    A given with a `default`, or an `optional` one, need not be supplied or drawn.
    """

    name: str
    help: str
    parse: Parser[T]
    default: str | None = None
    optional: bool = False

    @property
    def required(self) -> bool:
        return self.default is None and not self.optional

    def error(self, problem: str) -> GivenError:
        """A mistake that shows only beside the other givens: "must have 4 bits, not 5"."""
        return GivenError(self.name, f"{self.name} {problem}")


class Values:
    """Parsed givens, looked up by their `Given`."""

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
        if any(re.search(r"[^\W\d].* |;", item) for item in items):
            return "\n".join(items)  # sentences
        rows = any(isinstance(item, list | tuple) for item in value) or any(
            re.search("[, ]", i) for i in items
        )
        return (";" if rows else ",").join(items)
    return ("yes" if value else "no") if isinstance(value, bool) else "" if value is None else str(value)


def quoted(text: str) -> str:
    return f'"{text}"' if len(text) <= 40 else f'"{text[:37]}..."'


def entries(text: str) -> list[str]:
    """The entries of a list typed with commas or spaces, with or without brackets."""
    text = re.sub(r"\s*/\s*", "/", unicodedata.normalize("NFKC", text).replace("⁄", "/"))
    return re.sub(r"[\[\](){},]", " ", text).split()


_NUMBER = re.compile(
    r"[+-]?([0-9]{1,15}/[0-9]{1,15}|([0-9]{1,15}\.?|[0-9]{0,15}\.[0-9]{1,18})(e[+-]?[0-9]{1,2})?)"
)


def fraction(text: str) -> Fraction:
    """
    >>> fraction("0.10"), fraction("3/8"), fraction("2e3")
    (Fraction(1, 10), Fraction(3, 8), Fraction(2000, 1))
    """
    plain = text.lower().replace("−", "-").replace(" ", "")
    if not _NUMBER.fullmatch(plain) or re.search("/0+$", plain):
        raise InputError(f"must be given as numbers such as 0.25 or 1/4, not {quoted(text)}")
    return Fraction(plain)


def number(low: float, high: float) -> Parser[Fraction]:
    def parse(text: str, notation: Notation) -> Fraction:
        value = fraction(text)
        if not low <= float(value) <= high:
            raise InputError(f"must be from {low:g} to {high:g}, not {text}")
        return value

    return parse


def whole(low: int, high: int) -> Parser[int]:
    def parse(text: str, notation: Notation) -> int:
        if not re.fullmatch("[0-9]{1,18}", text) or not low <= int(text) <= high:
            raise InputError(f"must be a whole number from {low} to {high}, not {quoted(text)}")
        return int(text)

    return parse


def one_of(*choices: str) -> Parser[str]:
    def parse(text: str, notation: Notation) -> str:
        if text.lower() not in choices:
            raise InputError(f"must be {', '.join(choices[:-1])} or {choices[-1]}, not {quoted(text)}")
        return text.lower()

    return parse


def yes_no(text: str, notation: Notation) -> bool:
    if text.lower() not in ("yes", "no", "true", "false"):
        raise InputError(f"must be yes or no, not {quoted(text)}")
    return text.lower() in ("yes", "true")


def distribution(least: int = 1, most: int = MAX_SYMBOLS) -> Parser[tuple[Fraction, ...]]:
    """Probabilities of `least` to `most` symbols that sum to exactly 1."""

    def parse(text: str, notation: Notation) -> tuple[Fraction, ...]:
        typed = entries(text.replace(";", ","))
        if not least <= len(typed) <= most:
            raise InputError(f"must list from {least} to {most} symbols, not {len(typed)}")
        values = tuple(map(fraction, typed))
        for entry, value in zip(typed, values, strict=True):
            if not 0 <= value <= 1:
                raise InputError(f"must each be from 0 to 1, not {entry}")
        if (total := sum(values)) != 1:
            advice = (
                "; type thirds and the like as fractions, such as 1/3"
                if abs(float(total) - 1) <= 0.011
                else ""
            )
            shown = total if "/" in text else f"{float(total):.15g}"
            raise InputError(f"must sum to 1, not {shown}{advice}")
        return values

    return parse


def bit_string(most: int, least: int = 1) -> Parser[str]:
    """One word; spaces and commas inside it are ignored."""

    def parse(text: str, notation: Notation) -> str:
        word = "".join(entries(text))
        if set(word) - {"0", "1"}:
            raise InputError(f"must be bits (0 and 1), not {quoted(text)}")
        if not least <= len(word) <= most:
            raise InputError(f"must have from {least} to {most} bits, not {len(word)}")
        return word

    return parse


def bit_words(most: int, longest: int, least: int = 1, *, equal: bool = True) -> Parser[tuple[str, ...]]:
    """A list of words, or the rows of a binary matrix; `equal` asks that they have one length."""

    def parse(text: str, notation: Notation) -> tuple[str, ...]:
        if ";" in text or "\n" in text:
            words = [word for row in re.split("[;\n]", text) if (word := "".join(entries(row)))]
        else:
            words = ["".join(entries(row)) for row in text.split(",")] if "," in text else entries(text)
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
