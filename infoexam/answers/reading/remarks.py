"""What students write after an answer: where a remark may begin, and which remarks change the answer."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from infoexam.answers.kind import Unreadable
from infoexam.answers.reading.patterns import pattern
from infoexam.answers.reading.typed_text import SEVERAL_ANSWERS, quoted
from infoexam.answers.reading.vocabulary import CARDINALS

Link = Literal["aside", "other form", "conclusion", "reason", "condition", "next value", "words", "restated"]

OTHER_FORM = r"or|i\.? ?e\b\.?|that is|a\.?k\.?a\.?|equivalently|namely"
_CONCLUSION = r"so|hence|thus|therefore|giving|which|meaning|implying|implies|and so|and hence|also|donc"
_REASON = r"because|since|as|where|weil|car|porque"
_CONDITION = r"for|when|if|with|at|using|assuming|given|from|by|after|but|while"
_LETTER = r"[^\W\d_]"
_PAUSE = r"(?:(?:[,;:.]| -+)?[ \n]|[,;])"
_ARROW = r"(?:=>|-{1,3}>)"
_BRACKETS = r"\((?:[^()]|\([^()]*\))*\)|\[[^\[\]]*\]"
_AFTER_A_VALUE = r"(?<![-+*/^=,;:. ])"

# A bracket that touches a number multiplies it, unless it holds words or a percentage.
_TOUCHING_BRACKET = rf"(?<=[\d\]%])(?=\([^()]{{0,60}}?(?:{_LETTER}{{4}}|%|max|min))"
# After a bracket that holds a remark, no more arithmetic follows.
_LAST_BRACKET = rf"(?=(?:{_BRACKETS})(?:\W*$| ?[<>≤≥]|[,;.]? (?:\(|(?:-+>? )?{_LETTER}{{2}}|i\.e)))"
_LINKS_IN_ANY_ANSWER: list[tuple[Link, str]] = [
    ("other form", rf"{_PAUSE}(?=(?:{OTHER_FORM}|~)[ ,])"),
    ("conclusion", rf"{_PAUSE}(?=(?:{_CONCLUSION})\b)|,? ?(?=∴)"),
    ("reason", rf"{_PAUSE}(?=(?:{_REASON})\b)| ?(?=∵)"),
]
# In a list, each of these belongs to one entry and its label.
_LINKS_IN_ONE_VALUE: list[tuple[Link, str]] = [
    ("aside", rf"(?<![-+*/^=,;: ])(?:,? |\n|{_TOUCHING_BRACKET}){_LAST_BRACKET}"),
    ("next value", rf"(?:[,;] ?|\.? ?\n|\. |,? and )(?={_LETTER}[\w()|;/ -]{{0,24}}=)"),
    ("condition", rf"{_PAUSE}(?=(?:{_CONDITION})\b)"),
    ("aside", r"(?: -+|(?<=bits):) (?=\d+ [a-z]{3,} [a-z][^=]*$)"),  # 12 - 4 parity bits
    ("conclusion", rf"(?<!-),? ?(?={_ARROW} ?{_LETTER})"),
]
_IN_A_LIST = [(link, pattern(source)) for link, source in _LINKS_IN_ANY_ANSWER]
_IN_ONE_VALUE = _IN_A_LIST + [(link, pattern(source)) for link, source in _LINKS_IN_ONE_VALUE]
_MAY_BE_MARKED = pattern(r"[a-z]\.?[a-z]|i e|[(\[=>~∴∵]")
_UNMARKED_STARTS = (
    rf"(?:{_PAUSE}| ?{_ARROW} ?)(?={_LETTER}{{2}}|[(\[✓✔≠]|an? {_LETTER})",
    rf"[,;] (?=[<>≤≥]|{_LETTER} (?!-)|\d+ ?[x*] ?\d|\d+ [a-z]{{3}})",
    rf"\n(?={_LETTER})",
    r"(?<=\d)(?=[\u2e80-\ud7ff≠✓✔])",  # Chinese, Japanese and Korean need no space.
    r"(?<=\])[ _](?=\(?\d+ ?[x*] ?\d+\)?$)",  # the size of a matrix
    r"(?<=[\d\]]) (?== \[?[a-z][^=]*$)",  # the formula that it came from
)
_ANY_WORD = pattern(f"{_AFTER_A_VALUE}(?:{'|'.join(_UNMARKED_STARTS)})")
_BEFORE_A_FORM = pattern(r"[,;] | / |\n| ?= ?(?=[^=]*$)")
_CLAUSE_END = pattern(rf"[,;]? (?=(?:{OTHER_FORM}|{_CONCLUSION}) )|[,;.] (?![-.]?\d)|\n(?!\d)")

_NUMBER_WORD = pattern(rf" (?:{'|'.join(CARDINALS)})\b")
_DOUBT = pattern(
    r"\b(?:or|either|maybe|perhaps|possibl[ey]|probably|might|could|unless|otherwise|else|alternative(?:ly)?"
    r"|actually|rather|instead|sorry|wait|oops|i mean|should be|make that|meant|really|^correction|vs"
    r"|versus|oder|ou|vielleicht"
    r"|quiz[aá]s)\b|или|或|\?|±|\+/?-"
)
_SCALE = pattern(
    r"\b(?:hundred(?:th)?s?|thousand(?:th)?s?|[mb]illion(?:th)?s?|dozens?|lakhs?|crores?|kilo|mega|giga|milli"
    r"|micro|tenths?|mil|mille|mila|millones|millionen|tausend|hundert|bin)\b|тыс|млн|[十百千万萬亿億천만]"
)
_RETRACTS = pattern(
    r"(?:(?:this|that|it|which|but) )*(?:is |was |'s )?"
    r"(?:no|not|isn'?t|never|wrong|incorrect|false|ignored?|cancell?ed|crossed out|nicht|falsch|faux)"
    r"(?: (?:it|this|that|one|really|right|correct|true|so|the|my|answer|result|value))*"
    r"|is not the \w+"
)
_SMALL_WORDS = r"(?:(?:but|and|then|all|each|both|in|to be|with|the|its|bits?|sign|rows) )*"
_ALTERATIONS = (
    r"(?:plus|minus|times|divided by|multiplied by|add|subtract|[-+*/^]|x(?!\d ?[,:=]))"
    r" ?(?:[\d(]|[a-z]\b|one|two)",
    r"(?:squared|cubed|minus|reverse|inverted|inverse|flipped|complement|transposed?|reciprocal|swapped|twice"
    r"|reversed|half|at (?:least|most))(?: order| sign)?$",
    r".*\b(?:reversed|backwards?|negated|negative|halved|halve it|doubled|complemented|minus sign)$",
    r".*\bsign (?:changed|flipped|reversed)",
    r"a half|to the power|followed by|preceded by|repeated|except|shifted|padded|appended",
)
_ALTERS = pattern(f"{_SMALL_WORDS}(?:{'|'.join(_ALTERATIONS)})")
# With no pause before them, these words make the value part of something else: "7 less than n".
_GOES_ON = pattern(
    r"(?:less|more|fewer|greater|larger|smaller|higher|lower|short|above|below|under|over|than|off|out of"
    r"|plus|minus|times .|divided|xor|mod [0-9]|point|per|every|thirds?|quarters?|fifths?|halves|factorial"
    r"|then"
    r"|and (?:the )?(?:[\d.]+\w*|last|[a-z]+(?:th|nd|rd))(?: bit)?$"
    r"|but (?:one|two|the|bit|for)|and (?:more|less|up)|of [a-z]$|menos|m[aá]s|weniger|mehr|moins|mal|fois"
    r"|to (?:the|[\d.]+(?: (?:bit|err)\S*)?$)|l[ngd]|log\w*|sqrt|root|exp|pi)(?![a-z])"
)


@dataclass(frozen=True)
class Cut:
    """One way to part a text into what it states and a remark, and how the two are linked."""

    statement: str
    remark: str
    link: Link
    paused: bool
    """Whether punctuation or a bracket stands between them."""


def marked_cuts(text: str, in_a_list: bool) -> Iterator[Cut]:
    """Each place where a bracket or a word such as "so" begins a remark, from the left."""
    if not _MAY_BE_MARKED.search(text):
        return iter(())
    found: dict[int, tuple[re.Match[str], Link]] = {}
    for link, start in reversed(_IN_A_LIST if in_a_list else _IN_ONE_VALUE):
        found |= {match.start(): (match, link) for match in start.finditer(text)}
    return _cuts(text, (found[place] for place in sorted(found)))


def cuts_at_any_word(text: str, in_a_list: bool) -> Iterator[Cut]:
    """Each place where a remark could begin at all, and then each where only a second form could."""
    yield from _cuts(text, ((match, "words") for match in _ANY_WORD.finditer(text)))
    if not in_a_list:
        yield from _cuts(text, ((match, "restated") for match in _BEFORE_A_FORM.finditer(text)))


def _cuts(text: str, places: Iterator[tuple[re.Match[str], Link]]) -> Iterator[Cut]:
    for match, link in places:
        statement, remark = text[: match.start()], text[match.end() :]
        is_in_brackets = sum(map(statement.count, "([{")) > sum(map(statement.count, ")]}"))
        if statement and not is_in_brackets:
            yield Cut(statement, remark, link, bool(match[0].strip(" ")) or not remark[:1].isalpha())


def clauses(remark: str) -> list[str]:
    """The things that a remark says, one by one.

    >>> clauses("(0101), so the frame is accepted.")
    ['0101', 'so the frame is accepted']
    """
    pieces = []
    while aside := re.match(rf"[,; ]*({_BRACKETS})", remark):
        pieces.append(aside[1][1:-1])
        remark = remark[aside.end() :]
    # A bracket that stands after a value in the remark is yet another remark.
    pieces += re.split(r" \(((?:or|not|maybe) [^()]*|[\d.,/% ]+)\)(?=\W*$)", remark)
    said = (clause.rstrip(" ,;.!").lstrip(" ,;") for piece in pieces for clause in _CLAUSE_END.split(piece))
    return [clause for clause in said if clause]


def casts_doubt(remark: str) -> bool:
    """Whether plain text has a word such as "or" or "maybe", with which another answer is offered."""
    return _DOUBT.search(remark) is not None


def refuse_change(clause: str, paused: bool = True) -> None:
    """Raise `Unreadable` for a remark that offers another answer, takes the answer back, or alters it."""
    doubt = _DOUBT.search(clause)
    if doubt and (re.search(r"\d", clause) or _NUMBER_WORD.match(clause, doubt.end())):
        raise Unreadable(SEVERAL_ANSWERS)
    alters = _SCALE.search(clause) or _ALTERS.match(clause) or (not paused and _GOES_ON.match(clause))
    if alters or _RETRACTS.fullmatch(clause):
        raise Unreadable(f"The remark {quoted(clause)} may change the answer. Give the answer alone.")
