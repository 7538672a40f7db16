"""Reads a formula into a tree. A mistake is told with its cause and a way to mend it."""

import re
from collections.abc import Collection, Iterator, Sequence
from difflib import get_close_matches
from fractions import Fraction
from typing import NamedTuple, NoReturn

from infoexam.answers.formulas.functions import ARGUMENTS, CONSTANTS
from infoexam.answers.formulas.tree import (
    COMPARISONS,
    Call,
    Constant,
    Name,
    Node,
    TooLarge,
    call,
    names_in,
    whole,
)
from infoexam.errors import InputError, counted

MAX_LENGTH = 600
MAX_DEPTH = 20
NAME = r"[A-Za-z][A-Za-z0-9_]*"
NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)"
WORDS = ("and", "or", "not")
# What spreadsheets and books call the functions.
OTHER_NAMES = {
    "combin": "binomial",
    "comb": "binomial",
    "choose": "binomial",
    "ceiling": "ceil",
    "ld": "log2",
}
OTHER_NAMES |= {"fact": "factorial"} | {name.lower(): name for name in ARGUMENTS}
# What to write for a spreadsheet's other functions.
_INSTEAD = dict.fromkeys(("int", "trunc", "rounddown"), "floor(x)") | {
    "roundup": "ceil(x)",
    "power": "a^b",
    "pow": "a^b",
    "product": "a * b",
    "average": "(a + b) / 2",
    "normsdist": "1 - Q(x)",
    "normsinv": "-Qinv(p)",
    "binomdist": "binomial(n, k) p^k (1 - p)^(n - k)",
    "and": "a and b",
    "or": "a or b",
    "c": "binomial(n, k)",
}

_SIGNS = {
    "**": "^",
    "×": "*",
    "·": "*",
    "÷": "/",
    "−": "-",
    "–": "-",
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
    "π": "pi",
    "PI()": "pi",
    "pi()": "pi",
    "log₂": "log2",
}
_SIGNS |= {"<>": "!=", "==": "=", "²": "^2", "³": "^3", "[": "(", "]": ")"}
_TOKEN = re.compile(rf"\s*(?:({NUMBER}(?:[eE][-+]?[0-9]+)?)|({NAME})|([<>!]=|[-+*/^()<>=,!%]))")


class Token(NamedTuple):
    """`sort` is "number", "name", "constant", "function" or "sign"."""

    sort: str
    text: str


_END = Token("sign", "")


def parse(text: str, names: Collection[str]) -> Node:
    """Read a lecturer's formula, which may use these names.

    >>> parse("2 p + q", ["p"])
    Traceback (most recent call last):
    infoexam.errors.InputError: nothing is called "q"; it can use p
    """
    if len(text) > MAX_LENGTH:
        raise TooLarge(f"it is longer than {MAX_LENGTH} characters; work out some of it under let")
    node = Parser(list(_tokens(text, names))).formula()
    for name in names_in(node):
        if name not in names:
            raise InputError(f'nothing is called "{name}"; {_advice(name, names)}')
    return node


def _tokens(text: str, names: Collection[str]) -> Iterator[Token]:
    text = text.strip().removeprefix("=")  # as in a spreadsheet
    for sign, usual in _SIGNS.items():
        text = text.replace(sign, usual)
    position = 0
    while position < len(text):
        found = _TOKEN.match(text, position)
        if not found:
            raise InputError(_stray(text[position:].lstrip()[0]))
        position = found.end()
        number, word, sign = found.groups()
        if number and "e" in names and re.search("e[-+]", number):
            raise InputError(f"{number} could be a power of ten, or use your e; write 10^ or put * before e")
        if word:
            yield _word(word, text[position:].lstrip().startswith("("), names)
        else:
            yield Token("number", number) if number else Token("sign", sign)


def _stray(character: str) -> str:
    if character in "{}":
        return "braces belong in text; write the name alone, and use round brackets"
    if character == ";":
        return "a semicolon is out of place; put commas between values, and write decimals with a point"
    if character in "$\\":
        return "it is typed as in a spreadsheet, not in LaTeX; write 1/p and log2(p)"
    return f'"{character}" has no meaning in a formula; use + - * / ^ and round brackets'


def _word(word: str, opens_bracket: bool, names: Collection[str]) -> Token:
    if word in WORDS:
        return Token("sign", word)
    function = OTHER_NAMES.get(word.lower())
    if function and opens_bracket and (word == function or word not in names):
        return Token("function", function)
    if word in names:
        return Token("name", word)
    if word in CONSTANTS:
        return Token("constant", word)
    if function and len(word) > 1:
        raise InputError(f"{word} needs brackets; write {function}(...)")
    if opens_bracket and word.lower() in _INSTEAD and word != "c":  # which may be a sum's counter
        raise InputError(f'there is no function "{word}"; write {_INSTEAD[word.lower()]}')
    if opens_bracket and len(word) > 1 and not _as_product(word, names):
        close = get_close_matches(word.lower(), [*names, *OTHER_NAMES], n=1)
        advice = f'did you mean "{close[0]}"?' if close else f"the functions are {', '.join(ARGUMENTS)}"
        raise InputError(f'there is no function "{word}"; {advice}')
    return Token("name", word)  # a sum's counter, or else a mistake


def _as_product(word: str, names: Collection[str]) -> str:
    return " * ".join(word) if all(letter in names for letter in word) else ""


def _advice(name: str, names: Collection[str]) -> str:
    in_any_case = {each.lower(): each for each in names}
    if product := _as_product(name, names):
        return f'did you mean "{product}"?'
    if close := get_close_matches(name.lower(), in_any_case, n=1):
        return f'did you mean "{in_any_case[close[0]]}"?'
    return f"it can use {', '.join(names)}" if names else "give it values under draw, or a formula under let"


class Parser:
    """Reads tokens by recursive descent. A product may be implied, as in ``7p(1 - p)``.

    ``1/2p`` and ``log2 1/p`` can be read in two ways. With `reach`, the divisor takes in the whole product
    and the logarithm the quotient; without it they do not; and with None such a formula is refused.
    """

    def __init__(self, tokens: Sequence[Token], reach: bool | None = None) -> None:
        self._waiting = list(reversed(tokens))
        self._reach = reach
        self._depth = 0

    @property
    def _next(self) -> Token:
        return self._waiting[-1] if self._waiting else _END

    def _take(self, *signs: str) -> str:
        return self._waiting.pop().text if self._next.sort == "sign" and self._next.text in signs else ""

    def formula(self) -> Node:
        """The whole of the tokens as one formula."""
        if not self._waiting:
            raise InputError("it is empty; write a formula, such as 1 - H(p)")
        node = self._joined("or")
        if self._waiting:
            self._refuse_next()
        return node

    def _refuse_next(self) -> NoReturn:
        match self._next:
            case Token("sign", ")"):
                raise InputError("a bracket is closed that was not opened; check the brackets")
            case Token("sign", ","):
                raise InputError(
                    "a comma is out of place; write decimals with a point, and 1000 without a comma"
                )
            case Token("number", number):
                raise InputError(f"a sign is missing before {number}; write * or ^ there")
        raise InputError(f'"{self._next.text}" is out of place; check the signs round it')

    def _deeper(self) -> None:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise TooLarge("it is nested too deeply; write it more simply")

    def _joined(self, joint: str) -> Node:
        def operand() -> Node:
            return self._joined("and") if joint == "or" else self._comparison()

        conditions = [operand()]
        while self._take(joint):
            conditions.append(operand())
        return _gathered(joint, conditions)

    def _comparison(self) -> Node:
        is_denied = self._take("not")
        left = self._sum()
        comparisons: list[Node] = []
        while sign := self._take(*COMPARISONS):  # 0 < p < 1 is two comparisons
            right = self._sum()
            comparisons.append(call(sign, left, right))
            left = right
        node = _gathered("and", comparisons or [left])
        return call("not", node) if is_denied else node

    def _sum(self) -> Node:
        terms = [self._term(self._take("+", "-"))]
        while sign := self._take("+", "-"):
            terms.append(self._term(sign))
        return _gathered("+", terms)

    def _term(self, sign: str) -> Node:
        depth, factors = self._depth, [self._power()]
        while True:
            if self._take("/"):
                self._deeper()
                factors = [call("/", _gathered("*", factors), self._divisor())]
            elif self._take("*") or self._implies_a_product():
                factors.append(self._power())
            else:
                self._depth = depth
                return call("-", _gathered("*", factors)) if sign == "-" else _gathered("*", factors)

    def _implies_a_product(self) -> bool:
        return self._next.sort in ("name", "constant", "function") or self._next.text == "("

    def _divisor(self) -> Node:
        factors = [self._power()]
        if self._reach is None and self._implies_a_product():
            raise InputError("it is not clear how much is under the /; add brackets, or a *")
        while self._reach and self._implies_a_product() and self._next.sort != "function":
            factors.append(self._power())
        return _gathered("*", factors)

    def _power(self) -> Node:
        depth = self._depth
        self._deeper()
        if sign := self._take("+", "-"):
            node = call("-", self._power()) if sign == "-" else self._power()
        else:
            node = self._atom()
            if sign := self._take("!", "%"):
                node = call("factorial", node) if sign == "!" else call("/", node, whole(100))
            if self._take("^"):
                node = call("^", node, self._power())
        self._depth = depth
        return node

    def _atom(self) -> Node:
        if self._take("("):
            node = self._joined("or")
            self._close()
            return node
        if not self._waiting:
            raise InputError("it ends too soon; add the value after the last sign")
        if self._next.sort == "sign":
            raise InputError(f'a value is missing before "{self._next.text}"; add it')
        sort, text = self._waiting.pop()
        if sort == "function":
            return self._function(text)
        if sort == "number":
            return _constant(text)
        return Name(text) if sort == "name" else call(text)

    def _close(self) -> None:
        if not self._waiting:
            raise InputError("a bracket is not closed; add ), or put quotes round a formula that has a comma")
        if not self._take(")"):
            self._refuse_next()

    def _function(self, name: str) -> Call:
        if self._take("("):
            arguments = [self._joined("or")]
            while self._take(","):
                arguments.append(self._joined("or"))
            self._close()
        else:
            arguments = [self._bare_argument()]
        _check_arguments(name, arguments)
        return call(name, *arguments)

    def _bare_argument(self) -> Node:
        factors = [self._power()]
        while self._next.sort in ("name", "constant"):
            factors.append(self._power())
        node = _gathered("*", factors)
        return call("/", node, self._divisor()) if self._reach and self._take("/") else node


def _gathered(operation: str, operands: Sequence[Node]) -> Node:
    return operands[0] if len(operands) == 1 else call(operation, *operands)


def _constant(text: str) -> Constant:
    digits, _, exponent = text.lower().partition("e")
    if len(digits) > 150 or len(exponent) > 4 or abs(int(exponent or 0)) > 100:
        raise TooLarge(f"the number {text[:20]} is too large or too small; keep within 10^-100 to 10^100")
    return Constant(Fraction(text))


def _check_arguments(name: str, arguments: Sequence[Node]) -> None:
    least, most = ARGUMENTS[name]
    if name == "log" and len(arguments) == 1:
        raise InputError("log could have any base; write log2, ln or log10")
    if name == "sum" and (len(arguments) != least or not isinstance(arguments[1], Name)):
        raise InputError(
            "sum takes the term, the counter, and its first and last values: sum(k^2, k, 1, n); "
            "to add a few values, write a + b"
        )
    if not least <= len(arguments) <= most:
        wanted = counted(least, "value") if least == most else f"from {least} to {most} values"
        raise InputError(f"{name} takes {wanted}, not {len(arguments)}")
