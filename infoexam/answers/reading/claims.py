"""Sentences that answer with "can" or "cannot": for yes or no, and for a count of 0."""

import re

from infoexam.answers.reading.patterns import pattern

_SUBJECT = (
    r"(?:(?:it|this|they|we|one|(?:(?:the|this|such) )?(?:code|receiver|decoder|errors?(?: pattern)?|bits?"
    r"|word"
    r"|received word|message|encoder))(?: |(?=')))?"
)
_CANNOT = (
    r"(?:can ?not|can'?t|could ?n[o']t|(?:does|do|will|would) ?n[o']?t|won'?t|fails to"
    r"|(?:is |are |'s )?(?:unable to|not able to|incapable of|not capable of|(?:not |im)possible to"
    r"|no way to))"
)
_CAN = r"(?:can|(?:is |are |'s )?(?:able|possible) to)"
_CLAIM = pattern(rf"{_SUBJECT}(?:({_CANNOT})|{_CAN})(?: (.*))?")
_ONLY_DETECTS = pattern(
    rf"{_SUBJECT}(?:can |is |are )?(?:only )?(?:be )?detect\w*(?: it| the errors?| errors)?,? but "
)
_DETECTION_ONLY = pattern(
    rf"detection only|{_SUBJECT}(?:can )?only (?:be )?detect\w*(?: it| (?:the )?errors?)?"
)
_IS = pattern(rf"{_SUBJECT}(?:(?:is|are|'s) )?(not |isn'?t |aren'?t |non[- ]?|un|in|im)?([a-z ]+)")
_OBJECT = (
    r"(?: (?:it|this|them|the|an?|any|anything|even|single|one|which|what|where|errors?|bits?|word|message|is"
    r"|are|wrong|in|to|correct|flip|at|all|uniquely|reliably|unambiguously|with|certainty|by|code|receiver"
    r"|position|location|only|detected))*"
)
# For each part that is asked as yes or no: what can be done if the answer is yes, and the adjective for it.
_ABILITIES = {
    "correctable": (
        pattern(
            rf"(?:be )?(?:uniquely |reliably )?(?:correct|fix|locat|decod|identif|tell|(?:know|say"
            rf"|determined?|decided?)"
            rf"(?= wh| the))(?:e|ed|ing|y|ied)?{_OBJECT}"
        ),
        pattern("correct[ai]ble|decodable|possible"),
    ),
    "uniquely_decodable": (
        pattern(rf"(?:always )?(?:be )?(?:uniquely )?decod(?:e|ed|able){_OBJECT}"),
        pattern("(?:uniquely )?de(?:codable|cipherable)|unique|possible"),
    ),
    "prefix_free": (
        pattern(r"be (?:an? )?(?:prefix|instantaneous|decoded instant\w+)(?:[- ]free)?(?: code)?"),
        pattern("possible"),
    ),
    "perfect": (
        pattern(r"be (?:a )?perfect(?: code)?|meet (?:it|the (?:hamming )?bound)(?: with equality)?"),
        pattern("perfect"),
    ),
    "catastrophic": (pattern("be catastrophic"), pattern("catastrophic")),
}
_NO_ERRORS = pattern(rf"(?:be )?(correct|detect)(?:ed|ing)?{_OBJECT}")
_NO_ABILITY = pattern(
    r"(?:(?:it )?has )?no (?:error[- ])?(correct|detect)(?:ion|ing)(?: (?:is )?possible| capability)?"
)


def claimed(text: str, asked: str) -> bool | None:
    """Whether a plain sentence says that what is `asked` can be done, or None if it says neither.

    >>> claimed("it cannot be corrected", "correctable"), claimed("i cannot say", "correctable")
    (False, None)
    """
    abilities = [_ABILITIES[asked]] if asked in _ABILITIES else list(_ABILITIES.values())
    text = _after_but(text)
    if claim := _CLAIM.fullmatch(text):
        denial, deed = claim.groups()
        if deed in (None, "be", "be done") or any(verb.fullmatch(deed) for verb, _ in abilities):
            return not denial
    if (claim := _IS.fullmatch(text)) and any(adjective.fullmatch(claim[2]) for _, adjective in abilities):
        return not claim[1]
    return None


def says_none(text: str, asked: str) -> bool:
    """Whether a plain sentence says that no error at all can be corrected or detected, whichever is `asked`.

    >>> says_none("cannot correct any errors", "corrects"), says_none("cannot correct 2 errors", "corrects")
    (True, False)
    """
    text = _after_but(text.rstrip(".!"))
    if text in ("not possible", "impossible", "not any", "nothing"):
        return True
    claim = _CLAIM.fullmatch(text)
    if claim and claim[1] and not claim[2]:
        return True
    deed = _NO_ERRORS.fullmatch(claim[2]) if claim and claim[1] else _NO_ABILITY.fullmatch(text)
    return deed is not None and (not asked or deed[1] in asked)


def _after_but(text: str) -> str:
    """The `cannot correct` of `can detect but cannot correct`."""
    if _DETECTION_ONLY.fullmatch(text):
        return "cannot correct"
    found = _ONLY_DETECTS.match(text)
    return re.sub("^not (?=correct)", "cannot ", text[found.end() :]) if found else text
