"""Binary words that are described and not written out: "all zeros", "second bit from the left"."""

import re

from infoexam.answers.kind import Reading, Readings, Unreadable
from infoexam.answers.reading.patterns import pattern
from infoexam.answers.reading.vocabulary import CARDINALS, with_ordinals_in_digits

_THING = r"(?:vector|word|codeword|pattern|syndrome|remainder|string|sequence|polynomial|bits?)"
ALL_ZEROS = (
    rf"(?:(?:the|an?) )?(?:all[- ](?:bits )?(?:zero(?:e?s)?|0'?s?)(?: {_THING})?|(?:zero|null) {_THING})"
)
_ZEROS = pattern(
    rf"{ALL_ZEROS}|(?:(?:only|just) )?(?:zero(?:e?s)?|0'?s)(?: only| everywhere)?|nil|ceros?|zéro"
)
_ONES = pattern(rf"(?:the )?all[- ](?:ones?|1'?s)(?: {_THING})?")
_SO_MANY = pattern(r"(?:all )?(\d{1,3}|[a-z]+) (?:zero(?:e?s)?|0'?s)")
_NOTHING_WRONG = pattern(
    r"(?:there (?:is|are|was|were) |it has )?(?:none|nothing|(?:no|zero|0|without(?: any)?) (?:bit )?"
    r"(?:errors?|remainder|bits?(?: is| are)? (?:wrong|in error|flipped))|error[- ]?(?:free|less)|kein fehler"
    r"|sin error(?:es)?|pas d'erreur)"
    r"(?: (?:pattern|is|are|was|were|has|have|occurr?ed|detected|found|present|at all))*"
)
# The parts that are all zeros when nothing went wrong.
_ZERO_WITHOUT_ERROR = {"error", "syndrome", "remainder"}

_PLACE = r"(?:bit|position|pos|place|digit|location|column|posici[oó]n|stelle)s?"
_NUMBERED = pattern(
    rf"\b(?:{_PLACE}|at|in)(?:\.? ?(?:number|no|nr|#|=|:|is)\.?)? ?(\d+(?:(?:, ?| and | & )\d+)*)\b"
)
_FROM_RIGHT = pattern(r"\b(?:right|end|back)\b")
_FROM_LEFT = pattern(r"\b(?:left|start|beginning|front)\b")
_ABOUT_A_PLACE = pattern(
    rf"\b(?:{_PLACE}|a|an|and|are|at|count(?:ed|ing)|corrupted|e|erroneous|errors?|fehler|flip(?:ped)?|from"
    r"|hand|has|in|incorrect|is|it|occurr?ed|of|on|one|only|pattern|received|side|single|the|there|to|was|word"
    r"|wrong|right|end|back|left|start|beginning|front)\b|\W"
)


def described_word(text: str, length: int, asked: str) -> str | None:
    """The word of this length that plain text describes as all zeros or all ones, if it does."""
    says_no_error = _NOTHING_WRONG.fullmatch(text) and _ZERO_WITHOUT_ERROR.intersection(asked.split("_"))
    if says_no_error or _ZEROS.fullmatch(text):
        return "0" * length
    if so_many := _SO_MANY.fullmatch(text):
        count = int(so_many[1]) if so_many[1].isdecimal() else CARDINALS.get(so_many[1], 0)
        return "0" * count or None
    return "1" * length if _ONES.fullmatch(text) else None


def error_at_places(text: str, length: int, ascending: bool | None) -> Readings[str] | None:
    """The error pattern that plain text gives by the places of its errors, if it does.

    Papers count from 1 at the left. Where the text names no end, a student may have counted otherwise.

    >>> error_at_places("second bit from the right", 5, None).options[0].value
    '00010'
    """
    text = _with_numbered_places(text, ascending)
    places = [int(n) for found in _NUMBERED.findall(text) for n in re.findall(r"\d{1,4}", found)]
    rest = _NUMBERED.sub("", text)
    from_right, from_left = _FROM_RIGHT.search(rest), _FROM_LEFT.search(rest)
    if not places or _ABOUT_A_PLACE.sub("", rest) or (from_left and from_right):
        return None
    if not all(1 <= place <= length for place in places):
        raise Unreadable(f"The bits are numbered from 1 to {length}. Write the pattern out.")
    word = _with_ones(places, length)
    if from_left or from_right:
        return Readings((Reading(word[::-1] if from_right else word),))
    options = [Reading(word), Reading(word[::-1], "The position was counted from the right.")]
    if ascending is not None and max(places) < length:
        by_power = _with_ones([place + 1 for place in places], length)
        options.append(
            Reading(by_power if ascending else by_power[::-1], "The position was read as a power.")
        )
    return Readings(tuple(options), literal=True)


def _with_numbered_places(text: str, ascending: bool | None) -> str:
    """The text with each place as `bit 2`, and with the end that words such as "last" count from."""
    high, low = ("right", "left") if ascending else ("left", "right")
    text = re.sub(r"\b(?:from )(?:the )?(m|l)sb\b", lambda end: high if end[1] == "m" else low, text)
    text = re.sub(r"\bmsb\b|most significant", f"{high}most", text)
    text = re.sub(r"\blsb\b|least significant", f"{low}most", text)
    text = re.sub(r"^e_?(\d+) ?= ?1$", r"bit \1", re.sub(r"^(?:a )?1 (?=in |at )", "", text))
    text = with_ordinals_in_digits(text.replace("penultimate", "second last"))
    text = re.sub(r"(\d+th)[- ](?:(?:to|from)[- ](?:the )?)?last\b", r"\1 right", text)
    text = re.sub(
        r"\b(left|right)[- ]?most\b", r"1th \1", re.sub(r"\b(?:last|final)\b(?= )", "rightmost", text)
    )
    if "right" in text and len(re.findall(r"\d+", text)) > 1 and "from" not in text:
        return ""  # "first and last" counts from both ends
    text = re.sub(r"(?<=bit )[a-z]+|(?<=position )[a-z]+", lambda n: str(CARDINALS.get(n[0], n[0])), text)
    return re.sub(r"\b(\d+)th\b", r"bit \1", text)


def _with_ones(places: list[int], length: int) -> str:
    return "".join("1" if place in places else "0" for place in range(1, length + 1))
