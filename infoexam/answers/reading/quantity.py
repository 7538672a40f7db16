"""Reading one number, with its label, working, separators and unit."""

import math
import re
from functools import lru_cache

from infoexam.answers.kind import Circumstances, Reading, Readings, Unreadable
from infoexam.answers.number_rule import Typed
from infoexam.answers.reading.expression import MAX_EXPONENT, NOT_A_NUMBER, OUT_OF_RANGE, bounded, evaluate
from infoexam.answers.reading.patterns import pattern
from infoexam.answers.reading.spreadsheet_damage import date_fractions
from infoexam.answers.reading.typed_text import normalised, refuse_hedge, unnamed, without_working
from infoexam.answers.reading.units import in_unit

MAX_NUMBER_LENGTH = 200
MAX_OPERANDS = 4

_ROUGHLY = (
    r"approx(?:imate(?:ly)?)?|appr?x?|aprox(?:imadamente)?|about|around|nearly|almost|roughly|close to"
    r"|exactly"
    r"|ans(?:wer)?|ca|cca|circa|env(?:iron)?|etwa|ungef(?:ä|ae?)hr|rund|ongeveer|cerca de|yakla[sş][iı]k"
    rf"|{normalised('около|примерно')}"
)
_VAGUE = pattern(
    rf"\(?\b(?:{_ROUGHLY})\b\.?\)?|~|^c\.(?= ?\d)|大?[约約]|左右|(?<=\d)(?: ?\.{{2,}}(?![ .]*\d)|-?ish\b)"
)
_BARE = pattern(r"[0-9]{1,20}(?:[./][0-9]{1,20})?")
_DECIMAL = pattern(
    r"([-+]?) ?(?=\.?\d)(\d*)(?:\.(\d*))?(?: ?e ?([-+]?\d+)| ?[*x·] ?10 ?\^ ?(?:([-+]?\d+)|\(([-+]?\d+)\)))?"
)
_POWER_OF_TEN = pattern(r"10 ?\^ ?(?:([-+]?\d+)|\(([-+]?\d+)\))")
_FRACTION = pattern(r"(-?)(?:(\d+) )?(\d+) ?/ ?(\d+)")
_UNIT = pattern(
    r"(?<=[\d).]) ?(%|(?!(?:pi|pie|e)\b)[^\W\d_](?:[^\d()\[\]{}+*^=<>≤≥%,;:?-]|\^\(?(?:2|-1)\)?"
    r"|(?<=[a-z])-(?=[a-z])|(?:(?<=per )|(?<=of )|(?<=[a-z]/))[23][ -](?=[a-z]))*)$"
)
_GROUPED = pattern(r"(?<![\d.,])[1-9]\d{0,2}(?:(?:,\d{3})+|(?:,\d\d)+,\d{3})(?![\d,])")
_SPACED = pattern(r"[-+]?[1-9]\d{0,2}(?: \d{3})+(?:[.,]\d+)?|[-+]?\d+[.,]\d{3}(?: \d{3})*(?: \d{1,3})")
_CONTINENTAL = pattern(r"[-+]?[1-9]\d{0,2}(?:(?:\.\d{3})+,\d+|(?:\.\d{3}){2,})")
_ONE_POINT = pattern(r"[-+]?[1-9]\d{0,2}\.\d{3}")
# Nobody pads a decimal with zeros to five figures.
_PADDED = pattern(r"[-+]?\d{2,3}\.\d00")
_SPAN = pattern(r"(\d+(?:\.\d+)?)-(\d+(?:\.\d+)?)")
_BASES = ((2, "2"), (10, "10"), (math.e, "e"))


def read_quantity(text: str, circumstances: Circumstances, unit: str, ratio: bool) -> Readings[float]:
    """The readings of plain text as a number in `unit`. A ratio's reading as a percentage comes last."""
    if fractions := date_fractions(text):
        return _from_date(fractions, circumstances, ratio)
    if _BARE.fullmatch(text):  # Most answers have no words to take off.
        return _read(text, circumstances, unit, ratio)
    text = without_working(_VAGUE.sub(" ", text).strip()).replace("\n", " ")
    if len(text) > MAX_NUMBER_LENGTH:
        raise Unreadable("This is too long to be read as one number.")
    text = re.sub(r"per ?cent(?:age)?|prozent|por ciento|pour ?cent", "%", " ".join(text.split()))
    text = unnamed(text).removesuffix(" each")
    refuse_hedge(text)
    return _read(text, circumstances, unit, ratio)


def _from_date(
    fractions: list[tuple[int, int]], circumstances: Circumstances, ratio: bool
) -> Readings[float]:
    if not circumstances.spreadsheet:
        raise Unreadable("This looks like a date, not a number.")
    possible = [(a, b) for a, b in fractions if a <= b or not ratio] or fractions
    note = "A spreadsheet had made a date of this answer; it was read as {}/{}."
    return Readings(tuple(Reading(Typed(a / b), note.format(a, b)) for a, b in possible))


def _read(text: str, circumstances: Circumstances, unit: str, ratio: bool) -> Readings[float]:
    typed_unit = ""
    if match := _UNIT.search(text):
        text, typed_unit = text[: match.start()], match[1].strip()
    if typed_unit == "%" and unit:
        raise Unreadable(f"The answer is asked for in {unit}, not as a percentage.")
    options: list[Reading[float]] = []
    benefit = True
    for value, note, certain in _values(text, circumstances.data):
        if typed_unit == "%":
            readings: list[Reading[float]] = [Reading(value.shifted(-2))]
        else:
            readings = in_unit(value, typed_unit, unit)
        benefit = benefit and certain and len(readings) == 1
        # Under 0.1, the reading as a percentage would pass for a key of 0.
        if ratio and not typed_unit and 0.1 <= value <= 100 and (value.place is not None or value > 1):
            readings.append(Reading(value.shifted(-2), "Read as a percentage."))
        options += (Reading(each.value, f"{note} {each.note}".strip()) for each in readings)
    if benefit and not ratio and typed_unit != "%":
        options += _in_thousands(text, typed_unit, unit)
    return Readings(tuple(options), benefit)


def _in_thousands(text: str, typed_unit: str, unit: str) -> list[Reading[float]]:
    """The reading of 12.000 as twelve thousand, if the text has one."""
    text = _unbracketed(text)
    if not _ONE_POINT.fullmatch(text):
        return []
    value = in_unit(Typed(int(text.replace(".", "")), 0), typed_unit, unit)[0].value
    return [Reading(value, "The point was read as marking thousands.", unlikely=not _PADDED.fullmatch(text))]


def _unbracketed(text: str) -> str:
    return text[1:-1].strip() if re.fullmatch(r"\([^()]*\)|\[[^][]*]|\{[^{}]*}", text) else text


def _values(text: str, data: tuple[float, ...]) -> list[tuple[Typed, str, bool]]:
    """Each value that a numeral or expression may have, with a note and whether it deserves the benefit."""
    values = []
    for spelling, note in _spellings(text):
        if (number := _numeral(spelling)) is not None:
            values.append((number, note, True))
            continue
        if (span := _SPAN.fullmatch(spelling)) and float(span[1]) < float(span[2]):
            raise Unreadable("This looks like a range. Give one value.")
        result = evaluate(spelling)
        operands = [x for x in (*result.numbers, *result.fractions) if x not in (0, 1, 2)]
        if len(result.numbers) > MAX_OPERANDS or any(math.isclose(x, y) for x in operands for y in data):
            raise Unreadable("This expression only restates the question. Work it out and give the number.")
        if result.assumes_base:
            for base, name in _BASES:
                assumed = f"The logarithm was taken to base {name}."
                values.append((Typed(evaluate(spelling, base).value), assumed, False))
        else:
            values.append((Typed(result.value), note, True))
    return values


def _spellings(text: str) -> list[tuple[str, str]]:
    """The text with a point for its decimal mark and nothing between thousands, in each way it can be."""
    text = _unbracketed(text)
    if _SPACED.fullmatch(text) or re.fullmatch(r"-?\d+ ?\. ?\d+", text):
        text = text.replace(" ", "")
    if re.fullmatch(r"-?\d+·\d+", text):
        return [(text.replace("·", "."), "")]
    if _CONTINENTAL.fullmatch(text):
        return [(text.replace(".", "").replace(",", "."), "")]
    if "," not in text:
        return [(text, "")]
    spellings = []
    if "," not in (joined := _GROUPED.sub(lambda match: match[0].replace(",", ""), text)):
        spellings.append((joined, ""))
    if not re.search(r"\.|,\d*,|,(?!\d)|log ?\(", text):
        spellings.append(
            (text.replace(",", "."), "The comma was read as a decimal point." if spellings else "")
        )
    if not spellings:
        raise Unreadable(f"{NOT_A_NUMBER} Give one value only.")
    return spellings


def _numeral(text: str) -> Typed | None:
    """A decimal, with or without a power of ten, or a fraction of whole numbers."""
    if match := _POWER_OF_TEN.fullmatch(text):
        text = f"1e{match[1] or match[2]}"
    if match := _DECIMAL.fullmatch(text):
        exponent, decimals = int(match[4] or match[5] or match[6] or 0), match[3] or ""
        if abs(exponent) > MAX_EXPONENT:
            raise Unreadable(OUT_OF_RANGE)
        return Typed(bounded(float(f"{match[1]}0{match[2]}.{decimals}e{exponent}")), exponent - len(decimals))
    if match := _FRACTION.fullmatch(text):
        if not int(match[4]):
            raise Unreadable(OUT_OF_RANGE)
        value = int(match[2] or 0) + int(match[3]) / int(match[4])
        return Typed(bounded(-value if match[1] else value))
    return None


def numbers_in(*givens: str) -> tuple[float, ...]:
    """The numbers in a question's givens, by which a kind can tell an answer that only restates them.

    >>> numbers_in("1/8,3/8;1.585"), numbers_in("gaussian"), numbers_in("2", "gaussian", "0.5")
    ((0.125, 0.375, 1.585), (), (2.0, 0.5))
    """
    values = map(_given_number, re.split(r"[,;\s]+", " ".join(givens)))
    return tuple(value for value in values if value is not None)


@lru_cache(maxsize=1024)  # A class's papers draw on the same few numbers.
def _given_number(entry: str) -> float | None:
    try:
        return float(read_quantity(normalised(entry), Circumstances(), "", False).options[0].value)
    except Unreadable:
        return None
