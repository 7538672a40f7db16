"""Units after a number: which only rescale it, which convert, and which contradict the question."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache

from infoexam.answers.kind import Reading, Unreadable
from infoexam.answers.number_rule import Typed
from infoexam.answers.reading.expression import MAX_EXPONENT, OUT_OF_RANGE
from infoexam.answers.reading.typed_text import quoted

# No quantity in the course is in milli-anything, so "mbps" is mega.
_PREFIXES = {"": 0, "k": 3, "kilo": 3, "thousand": 3, "lakh": 5, "m": 6, "mega": 6, "million": 6}
_PREFIXES |= {"g": 9, "giga": 9}
_SPELLINGS = {
    "bit": "b bit shannon sh",
    "nat": "nat nit neper",
    "decit": "decit dit hartley hart ban decimaldigit",
    "byte": "byte",
    "digit": "digit binit trit binarydigit ternarydigit quaternarydigit codesymbol codedigit",
    "symbol": "symbol sym symb message msg sample letter character level word codeword block pixel use"
    " channeluse transmission sourcesymbol outcome event state pair",
    "hz": "hz hertz",
    "db": "db decibel",
    "s": "s sec second",
    "w": "w watt",
    "": "",
}
_NAMES = {word: name for name, words in _SPELLINGS.items() for word in words.split(" ")}
_SHORT_FORMS = (
    (re.compile(r"\bper\b"), "/"),
    (re.compile(r"[ .]([a-z]+)\^\(?-1\)?"), r"/\1"),
    (re.compile(r"[ .()]|\^\(?2\)?"), ""),
    (re.compile("bps"), "b/s"),
    (re.compile("bpcu"), "b/use"),
    (re.compile("bauds?|bd$|sps"), "symbol/s"),
)
_BITS_IN = {"bit": 1.0, "nat": math.log2(math.e), "decit": math.log2(10), "byte": 8.0}


@dataclass(frozen=True)
class _Unit:
    power: int
    name: str
    per: tuple[str, ...]


def in_unit(value: Typed, typed: str, asked: str) -> list[Reading[float]]:
    """A value typed with a unit, in the unit asked for. Two readings mean that the units are at odds."""
    if not typed or typed == asked.lower():
        return [Reading(value)]
    given, wanted = _unit(typed), _unit(asked.lower())
    if given is None:
        raise Unreadable(f"{quoted(typed)} after the number is not a unit that fits this answer.")
    if wanted is not None:
        value = value.shifted(given.power - wanted.power)
        if _agree(given, wanted):
            return [Reading(value)]
        if (converted := _converted(value, given, wanted)) is not None:
            target = asked or "a plain ratio"
            return [
                Reading(Typed(converted), f"Converted from {quoted(typed)} to {target}."),
                Reading(value, f"The unit {quoted(typed)} was taken as a slip for {target}."),
            ]
    raise Unreadable(f"The unit {quoted(typed)} does not fit: the answer is asked for in {asked}.")


def is_unit(text: str) -> bool:
    """Whether plain text is a unit that we know."""
    return _unit(text) is not None


@lru_cache(maxsize=256)
def _unit(text: str) -> _Unit | None:
    for pattern, replacement in _SHORT_FORMS:
        text = pattern.sub(replacement, text)
    top, *below = text.split("/")
    per = tuple(_name(word) or "" for word in below)
    for prefix, power in _PREFIXES.items():
        if top.startswith(prefix) and (name := _name(top[len(prefix) :])) is not None and all(per):
            return _Unit(power, name, per)
    return None


def _name(word: str) -> str | None:
    return _NAMES.get(word, _NAMES.get(word.removesuffix("s")))


def _agree(given: _Unit, wanted: _Unit) -> bool:
    if not wanted.name:
        return given.name != "db"
    if given.name == "hz" and wanted.name == "symbol":
        return True
    # Code lengths are counted in digits or in code symbols as often as in bits.
    lengths = given.name in ("digit", "symbol") and wanted.name in ("bit", "digit") and "s" not in wanted.per
    return (given.name in ("", wanted.name) or lengths) and _same_basis(given, wanted)


def _same_basis(given: _Unit, wanted: _Unit) -> bool:
    return not given.per or given.per == (wanted.per or ("symbol",))


def _converted(value: float, given: _Unit, wanted: _Unit) -> float | None:
    if given.name in _BITS_IN and wanted.name in _BITS_IN and _same_basis(given, wanted):
        return value * _BITS_IN[given.name] / _BITS_IN[wanted.name]
    if given.name == "db" and not wanted.name:
        if abs(value) > 10 * MAX_EXPONENT:
            raise Unreadable(OUT_OF_RANGE)
        return math.pow(10, value / 10)
    return None
