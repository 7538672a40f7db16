"""Working that is written inside the entries of a list: `0.05+0.08 = 0.13, 0.13+0.13 = 0.26`."""

from infoexam.answers.reading.patterns import pattern

_TERM = r"(?:0,(?=\d\d?\b(?![.,]))|[\w.]|\((?:[^()=]|\([^()=]*\))*\))++"
_OPERATOR = r"(?: ?[+*/^·] ?| [-x] |-| (?=log)|(?:(?<=log2)|(?<=log_2)|(?<=log)) )"
_POWER_AS_LABEL = r"[^\W\d]\^\(?\d+\)? ?="
_WORKING = pattern(rf"(?<![^\s,(\[{{=:])(?!{_POWER_AS_LABEL})-? ?{_TERM}(?:{_OPERATOR}{_TERM})++ ?= ?")

_OPERAND = r"\d[\d./]{0,11}"
_GIVES = r" ?(?:->|=>?) ?| (?:gives?|makes?) "
_COMBINED = (
    pattern(rf"(?:^|(?<=[,;\n])|(?<=[,;] ))\(({_OPERAND}), ?({_OPERAND})\)(?:{_GIVES})(?=[\d.])"),
    pattern(rf"(?<![^\s,;])(0\.\d{{1,9}})(?: and | & )(0\.\d{{1,9}})(?:{_GIVES})"),
    pattern(rf"(?:^|(?<=[;\n])) ?(0\.\d{{1,9}}), ?(0\.\d{{1,9}})(?:{_GIVES})(?=[\d.]+(?:[;\n]|$))"),
)
_SUM = pattern(r"(?:[a-z()]{1,12} ?= ?)?([\d.]{1,12}(?: ?\+ ?[\d.]{1,12})+)(?: ?= ?[\d.]+)?")


def with_operands_joined(text: str, count: int | None) -> str:
    """Plain text with `(a, b) -> c` as `a+b=c`, and with commas in a sum whose terms are the whole list.

    >>> with_operands_joined("0.1 and 0.2 give 0.3", 2), with_operands_joined("0.5 + 0.4 = 0.9", 2)
    ('0.1+0.2=0.3', '0.5 , 0.4')
    """
    if (found := _SUM.fullmatch(text)) and "." in text and found[1].count("+") + 1 == count:
        return found[1].replace("+", ",")
    for combined in _COMBINED:
        text = combined.sub(r"\1+\2=", text)
    return text


def without_entry_working(text: str) -> str:
    """Plain text without each piece of arithmetic that stands before an equals sign."""
    return _WORKING.sub("", text) if "=" in text else text
