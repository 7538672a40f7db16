"""Reads a formula as a student types it: in any case, with letters run together and brackets left out."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import islice

from infoexam.answers.formulas.functions import CONSTANTS
from infoexam.answers.formulas.grammar import NUMBER, OTHER_NAMES, Parser, Token
from infoexam.answers.formulas.printing import GREEK
from infoexam.answers.formulas.tree import Node
from infoexam.answers.kind import Unreadable
from infoexam.answers.reading.remarks import clauses, refuse_change
from infoexam.answers.reading.typed_text import normalised, quoted, refuse_hedge, sides
from infoexam.errors import InputError

MAX_TOKENS = 3000
MAX_CUTS = 20

_FUNCTIONS = {name: function for name, function in OTHER_NAMES.items() if function not in ("sum", "if")}
_FUNCTIONS |= dict.fromkeys(("log", "lg"), "log2") | dict.fromkeys(("hb", "h2", "h_b", "h_2"), "H")
_FUNCTIONS |= {"c": "binomial", "ncr": "binomial", "loge": "ln"}
_SPELLINGS = (
    (r"\blog ?_ ?\(?(2|10|e)\)?", r"log\1 "),
    (r"\blog ?_? ?([3-9]) ?\(", r"(1/log2(\1)) log2("),
    (r"binom ?\{([^{}]*)\} ?\{([^{}]*)\}", r"binomial(\1,\2)"),
    (r"(?<![\w.^])(\d+) ?(?:c|choose) ?_?(\d+)", r"binomial(\1,\2)"),
    (r"\|([^|]*)\|", r" abs(\1)"),
    (r"(?<![\d,(])(?<!, )0,(?=\d)", "0."),
    (r"(?<=[a-z)])\.(?!\d)|(?<=\d)\.(?=[a-z(])| \. |·", "*"),
    (r"varepsilon", "epsilon"),
    (r"[\[{]", "("),
    (r"[\]}]", ")"),
)
_BEFORE_A_WORD = re.compile(r"(?:[,;.]| -)? (?=\(?([a-z]{2,}))")
_OPEN_END = re.compile(r"[-+] ?(?:\.{2,}|[·*]{3}|⋯|[cl]?dots|etc|o\([^=]*\))[.,; ]*$")
_CONDITION = re.compile(r"\(?(?:for|where|with|when) ")


def typed_formulas(text: str, letters: Sequence[str]) -> list[Node]:
    """Each way to read a formula in these letters. What stands before an equals sign is taken as working.

    >>> typed_formulas("P = 7p(1−p)⁶", ["p"]) == typed_formulas("7*p*(1-p)^6", ["p"])
    True
    """
    text = _without_remark(" ".join(normalised(text).split()), letters)
    refuse_hedge(text)
    stated = _last_closed_side(text).rstrip(".,; ")
    stated = "".join(map(_in_latin_letters, stated))
    for written, usual in _SPELLINGS:
        if "c" not in letters or "choose" not in written:
            stated = re.sub(written, usual, stated)
    words = _vocabulary(letters)
    formulas: list[Node] = []
    if nicknames := _nicknames(letters):  # e may be epsilon, or the constant
        with suppress(Unreadable):
            formulas = _parsed(list(_tokens(stated.strip(), words | nicknames, letters)))
    try:
        formulas += _parsed(list(_tokens(stated.strip(), words, letters)))
    except Unreadable:
        if not formulas:
            raise
    return list(dict.fromkeys(formulas))


def _last_closed_side(text: str) -> str:
    """The last side of an equation, or the one before a series that is cut short: 1/(1-p) = 1 + p + ..."""
    *earlier, last = sides(text)
    closed = [side for side in earlier if re.search("[-+/^]", side) and not _OPEN_END.search(side)]
    return closed[-1] if closed and _OPEN_END.search(last) else last


def _parsed(tokens: Sequence[Token]) -> list[Node]:
    try:
        return [Parser(tokens, reach).formula() for reach in (False, True)]
    except InputError as error:
        cause = str(error).partition(";")[0]
        raise Unreadable(f"This could not be read as a formula: {cause}.") from None


def _without_remark(text: str, letters: Sequence[str]) -> str:
    """The text up to the first word that is no part of a formula, if what follows leaves the answer alone."""
    spelt = re.compile(f"(?>{_any_of(_vocabulary(letters) | _nicknames(letters))})+")
    for cut in islice(_BEFORE_A_WORD.finditer(text), MAX_CUTS):
        remark = text[cut.end() :]
        has_mathematics = re.search(r"[\d=+*^]|^[a-z ]*\bis \w$", remark) and not _CONDITION.match(remark)
        if not spelt.fullmatch(cut[1]) and not has_mathematics:
            refuse_hedge(remark)
            for clause in clauses(remark):
                refuse_change(clause, paused=cut[0] != " " or remark.startswith("("))
            return text[: cut.start()]
    return text


def _any_of(words: Iterable[str]) -> str:
    return "|".join(sorted(words, key=len, reverse=True))


def _in_latin_letters(character: str) -> str:
    name = unicodedata.name(character, "")
    return (
        f" {name.split()[-1].lower().replace('lamda', 'lambda')} " if name.startswith("GREEK") else character
    )


def _vocabulary(letters: Sequence[str]) -> dict[str, Token]:
    """The question's own letters come last, and so stand where a function has the same name."""
    words = {"x": Token("sign", "*")} | {name: Token("constant", name) for name in CONSTANTS}
    words |= {name: Token("function", function) for name, function in _FUNCTIONS.items()}
    for letter in letters:
        with_subscript = re.sub(r"(?<=[a-z])(?=[0-9]+$)", "_", letter.lower())
        for spelling in letter.lower(), letter.lower().replace("_", ""), with_subscript:
            words[spelling] = Token("name", letter)
    return words


def _nicknames(letters: Sequence[str]) -> dict[str, Token]:
    """A Greek letter is not on the keyboard, so it may be cut short: eps or e, if no other starts so."""
    return {
        letter[:length].lower(): Token("name", letter)
        for letter in letters
        for length in (1, 3)
        if letter in GREEK
        and sum(other.lower().startswith(letter[:length].lower()) for other in letters) == 1
    }


def _tokens(text: str, words: Mapping[str, Token], letters: Sequence[str]) -> Iterator[Token]:
    exponent = "" if words["e"].sort == "name" else r"(?:e[-+]?[0-9]+)?"
    token = re.compile(rf" ?(?:({NUMBER}{exponent})|({_any_of(words)})|([-+*/^(),!]))")
    position = count = 0
    text = " ".join(text.split())
    while position < len(text):
        found, count = token.match(text, position), count + 1
        if count > MAX_TOKENS:
            raise Unreadable("This formula is too long.")
        # A lone c, h or q is a letter that the question does not have, unless a bracket follows.
        is_stray = found and found[2] in ("c", "h", "q") and words[found[2]].sort == "function"
        if not found or (is_stray and not text[found.end() :].lstrip().startswith("(")):
            rest = quoted(text[position:].strip())
            raise Unreadable(f"{rest} could not be read. The formula may use only {', '.join(letters)}.")
        position = found.end()
        number, word, sign = found.groups()
        yield words[word] if word else Token("number", number) if number else Token("sign", sign)
