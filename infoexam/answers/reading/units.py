"""Units after a number: which only rescale it, which convert, and which contradict the question."""

import math
import re
from dataclasses import dataclass, replace
from functools import lru_cache

from infoexam.answers.kind import Reading, Unreadable
from infoexam.answers.number_rule import Typed
from infoexam.answers.reading.expression import MAX_EXPONENT, OUT_OF_RANGE
from infoexam.answers.reading.patterns import pattern
from infoexam.answers.reading.typed_text import normalised, quoted
from infoexam.answers.reading.unit_words import BAUD, NAMES, PER, PHYSICAL, PREFIXES, SMALL_PREFIXES, folded

_PER = pattern(rf"(?<![^ ])(?:{'|'.join(PER)})(?![^ ])|每|毎| (?:a|for each|in each|in one) ")
_SHORT_FORMS = (
    (pattern(r"(?<=\w)-(?=[a-z])"), " "),
    (_PER, "/"),
    (pattern(r"[ .]([a-z]+)\^\(?-1\)?"), r"/\1"),
    (pattern(r"[.()]|\^\(?2\)?|(?<=[a-z]) squared\b|^square "), ""),
    (pattern(r"b ?p ?s\b"), "b/s"),
    (pattern("bpcu"), "b/use"),
    (pattern(f"(?:{'|'.join(BAUD)})$"), "symbol/s"),
)
# Words that say which bits or which symbols are meant, and leave the unit as it is.
_QUALIFIER = pattern(
    r"\b(?:of|the|an?|one|source|channel|input|output|information|info|data|code|coded|encoded|message|binary"
    r"|extended|extension|original|emitted|transmitted|received|sent|joint|single|average|de|du|la|del|di|da"
    r"|fuente|fonte|canal|informacion)\b"
)
_BYTES = pattern(r"[kKMG]?B(?![a-z])")
_BITS_IN = {"bit": 1.0, "nat": math.log2(math.e), "decit": math.log2(10), "byte": 8.0}


class Converted(Typed):
    """A number that was typed in another unit, and so is no more exact than it was there."""


@dataclass(frozen=True)
class _Unit:
    power: int
    name: str
    per: tuple[str, ...]


def in_unit(value: Typed, typed: str, asked: str) -> list[Reading[float]]:
    """A value typed with a unit, in the unit asked for. Two readings mean that the units are at odds."""
    plain = normalised(asked)
    if _BYTES.match(asked):  # the student's B has lost its case, and is taken to be as asked
        typed, plain = _in_bytes(typed), _in_bytes(plain)
    if not typed or typed == plain:
        return [Reading(value)]
    given, wanted = _unit(typed), _unit(plain)
    if given is None:
        raise Unreadable(f"{quoted(typed)} after the number is not a unit that fits this answer.")
    if wanted is not None:
        if wanted.name in PHYSICAL and (given.power, given.name) == (PREFIXES["m"], ""):
            given = replace(given, power=SMALL_PREFIXES["m"])
        value = value.shifted(given.power - wanted.power)
        if _agree(given, wanted):
            return [Reading(value)]
        if (converted := _converted(value, given, wanted)) is not None:
            target = asked or "a plain ratio"
            return [
                Reading(Converted(converted), f"Converted from {quoted(typed)} to {target}."),
                Reading(value, f"The unit {quoted(typed)} was taken as a slip for {target}."),
            ]
    raise Unreadable(f"The unit {quoted(typed)} does not fit: the answer is asked for in {asked}.")


def _in_bytes(unit: str) -> str:
    return re.sub(r"^([kmg]?)b(?![a-z])", r"\1byte", unit)


def is_unit(text: str) -> bool:
    """Whether plain text is a unit that we know."""
    unit = _unit(text)
    return unit is not None and unit.name != "other time" and unit.power >= 0


@lru_cache(maxsize=256)
def _unit(text: str) -> _Unit | None:
    text = folded(text)
    for short_form, replacement in _SHORT_FORMS:
        text = short_form.sub(replacement, text)
    top, *below = text.split("/")
    per = tuple(map(_basis, below))
    if not all(per):
        return None
    for words in top, _QUALIFIER.sub("", top).strip() or top:
        word = words.replace(" ", "")
        for prefix, power in SMALL_PREFIXES.items():
            if word.startswith(prefix) and (name := _name(word[len(prefix) :])) in PHYSICAL:
                return _Unit(power, name, per)
        for prefix, power in PREFIXES.items():
            if word.startswith(prefix) and (name := _name(word[len(prefix) :])) is not None:
                return _Unit(power, name, per)
    return None


def _name(word: str) -> str | None:
    return NAMES.get(word, NAMES.get(word.removesuffix("s") or word))


def _basis(text: str) -> str:
    """What a unit is counted per. Any one word that names no other unit is taken to mean a symbol."""
    if name := _name(text.replace(" ", "")):
        return name
    words = [word for word in _QUALIFIER.sub("", text).split() if word not in ("two", "three", "2", "3")]
    unknown = [word for word in words if _name(word) is None]
    may_be_words = all((len(word) > 3 or not word.isascii()) and not _is_scaled(word) for word in unknown)
    if not text.strip() or len(unknown) > 1 or not may_be_words:
        return ""
    names = {name for word in words if (name := _name(word))} or {"symbol"}
    return names.pop() if names == {"symbol"} or (len(names) == 1 and not unknown) else ""


def _is_scaled(word: str) -> bool:
    """Whether a word is a known unit with a prefix, such as kilobit."""
    return any(word.startswith(prefix) and _name(word[len(prefix) :]) is not None for prefix in PREFIXES)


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
