"""A least or greatest value that is given as a bound: `S/N ≥ 31`, `at most 2`."""

import re
from typing import Literal

from infoexam.answers.reading.patterns import pattern

Bound = Literal["least", "greatest"]

# What stands before the value, what does so only if the value itself is left out, and what stands after it.
_WORDS = {
    "least": (
        r"≥|⩾|≧|>=|at ?least|no[t]? (?:less|fewer|lower|smaller) than|not below|(?:a )?minimum of|min\."
        r"|(?:greater|more|larger) than or equal to|mindestens|au moins|al menos|至少",
        r"(?<![-=])>|(?:greater|more|larger|higher) than|above|over|exceeds?",
        r"(?:or|and) (?:more|greater|higher|larger|above|over|better|up(?:wards?)?)|at ?least",
    ),
    "greatest": (
        r"≤|⩽|≦|<=|at ?most|up ?to|no[t]? (?:more|greater|higher|larger) than|not above|(?:a )?maximum of"
        r"|max\.|(?:less|fewer|smaller) than or equal to|höchstens|au plus|como máximo|最多",
        r"<|(?:less|smaller|lower) than|below|under",
        r"(?:or|and) (?:less|fewer|lower|smaller|below|under)|at ?most",
    ),
}
# A sign may touch the name before it, as in k<=8, but a word may not.
_BEFORE = (
    r"(?:(?:must|should|has to|needs to) (?:be )?)?(?:(?<![a-z])|(?=[<>≤≥⩽⩾≦≧] ?=? ?[-+]?\.?\d))"
    r"(?<!not )(?:{}) ?(?=[-+]?\.?\d|[a-z(])"
)
_CLOSED = {bound: pattern(_BEFORE.format(words[0])) for bound, words in _WORDS.items()}
_CLOSED_OR_OPEN = {bound: pattern(_BEFORE.format("|".join(words[:2]))) for bound, words in _WORDS.items()}
_AFTER = {bound: pattern(rf",? \(?(?:{words[2]})\b\)?(?! ?\d| than)") for bound, words in _WORDS.items()}
_AFTER_THE_VALUE = {
    "least": pattern(r"(?<=\d)\+$|(?<=\d) ?(?:≤|<=) ?[a-z][a-z/_]*0?$"),
    "greatest": pattern(r"(?<=\d) ?(?:≥|>=) ?[a-z][a-z/_]*$"),
}
# Words in the name of a part that make it a least or a greatest value.
_BY_NAME: dict[str, Bound] = {
    **dict.fromkeys(("min", "least", "distance"), "least"),
    **dict.fromkeys(("max", "greatest", "limit", "detects", "corrects", "errors"), "greatest"),
}
_BARE_VALUE = pattern(r"(?:^|[=:] ?)[-+]?[\d.,/]+(?: ?[a-z/]+)? ?$")


def bound_named(asked: str) -> Bound | None:
    """The sort of bound that a part's name makes it, as with `min_ebn0` and `corrects`."""
    return next((_BY_NAME[word] for word in asked.split("_") if word in _BY_NAME), None)


def without_bound(text: str, bound: Bound | None, whole: bool = False) -> str:
    """Plain text with an equals sign in place of a bound of the sort that the question asks for.

    A `whole` number that is above 12 is not 12, so there the bound must include the value.

    >>> without_bound("s/n ≥ 31", "least"), without_bound("s/n ≤ 31", "least")
    ('s/n = 31', 's/n ≤ 31')
    """
    if bound is None:
        return text
    text = _AFTER_THE_VALUE[bound].sub("", _AFTER[bound].sub("", text))
    text = re.sub(r"\b(?:must|should|has to|needs to) be (?=\d)", "= ", text)
    found = (_CLOSED if whole else _CLOSED_OR_OPEN)[bound].search(text)
    # In "32 > 31" the value is not the one after the sign.
    if not found or _BARE_VALUE.search(text[: found.start()][-40:]):
        return text
    return f"{text[: found.start()]}= {text[found.end() :]}"
