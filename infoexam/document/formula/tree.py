"""Read a formula into a tree. Writers print the tree, so nothing outside the subset reaches an engine."""

import re
from collections.abc import Container
from functools import lru_cache
from string import ascii_letters
from typing import Literal, NamedTuple, NoReturn

from infoexam.document.formula import symbols
from infoexam.errors import InputError

MAX_FORMULA_LENGTH = 50_000
MAX_FORMULA_DEPTH = 24

_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|\s+|.", re.DOTALL)
_IN_WORDS = {"\\" + c: c for c in "%#&_${} "} | {"~": " ", r"\,": " ", r"\;": " ", "{": "", "}": ""}
_KNOWN = {*symbols.SYMBOLS, *symbols.FUNCTIONS, *symbols.SPACES}


class Node(NamedTuple):
    r"""A piece of a formula. Its `kind` says what the other fields hold.

    | kind    | name                 | arguments                          | detail              |
    |---------|----------------------|------------------------------------|---------------------|
    | symbol  | a letter or command  |                                    |                     |
    | number  | its digits           |                                    |                     |
    | words   | such as ``\text``    |                                    | the text            |
    | command | such as ``\frac``    | its own; a root's index is second  |                     |
    | group   |                      | the content                        |                     |
    | scripts | its primes           | base, subscript, superscript       |                     |
    | fenced  | the opening bracket  | the content                        | the closing bracket |
    | sized   | such as ``\big``     |                                    | the bracket         |
    """

    kind: Literal["symbol", "number", "words", "command", "group", "scripts", "fenced", "sized"]
    name: str = ""
    arguments: tuple[tuple["Node", ...], ...] = ()
    detail: str = ""

    @property
    def base(self) -> "Node":
        """The node without its subscript, superscript and primes."""
        return self.arguments[0][0] if self.kind == "scripts" else self

    def is_symbol(self, names: Container[str]) -> bool:
        """Whether it is one of the named symbols."""
        return self.kind == "symbol" and self.name in names


Nodes = tuple[Node, ...]

_EMPTY_GROUP = Node("group", "", ((),))
_PLAIN = {token: Node("symbol", token) for token in (*ascii_letters, *"+-=(),")}


@lru_cache(maxsize=4096)
def parse(latex: str) -> Nodes:
    """Read a formula into its nodes, or refuse it with the cause.

    >>> [(node.kind, node.name) for node in parse("p + 0.5")]
    [('symbol', 'p'), ('symbol', '+'), ('number', '0.5')]
    """
    if len(latex) > MAX_FORMULA_LENGTH:
        raise InputError(f"a formula may have {MAX_FORMULA_LENGTH} characters, not {len(latex)}; split it")
    return _Parser(latex).run("")


class _Parser:
    """Reads by recursive descent. `tokens` is reversed, so that the next one can be popped."""

    def __init__(self, latex: str) -> None:
        self.latex = latex
        self.tokens: list[str] = _TOKEN.findall(latex)[::-1]
        self.depth = 0

    def refuse(self, cause: str) -> NoReturn:
        shown = self.latex if len(self.latex) <= 60 else self.latex[:57] + "..."
        raise InputError(f"in the formula ${shown}$, {cause}")

    def peek(self) -> str:
        while self.tokens and self.tokens[-1].isspace():
            self.tokens.pop()
        return self.tokens[-1] if self.tokens else ""

    def take(self) -> str:
        while self.tokens:
            if not (token := self.tokens.pop()).isspace():
                return token
        return ""

    def run(self, end: str) -> Nodes:
        """Read nodes up to the token `end`, which is "" for the end of the formula."""
        nodes: list[Node] = []
        while (token := self.take()) != end:
            if token in _PLAIN:
                nodes.append(_PLAIN[token])
            elif token in ("", "}", r"\right"):
                self.refuse(self.imbalance(token, end))
            elif token in ("_", "^", "'"):
                base = nodes.pop() if nodes else _EMPTY_GROUP
                nodes.append(self.script(base, token))
            elif token in "0123456789":
                while self.tokens and self.tokens[-1] in "0123456789.":
                    token += self.tokens.pop()
                nodes.append(Node("number", token))
            else:
                nodes.append(self.atom(token))
        return tuple(nodes)

    @staticmethod
    def imbalance(token: str, end: str) -> str:
        if end == r"\right" or token == r"\right":
            return r"\left and \right are unbalanced; give each its partner"
        if token == "}":
            return r"the brace } is unbalanced; remove it, or write \} to print one"
        return f"a {'bracket' if end == ']' else 'brace'} is unbalanced; add the closing {end}"

    def script(self, base: Node, token: str) -> Node:
        if base.kind != "scripts":
            base = Node("scripts", "", ((base,), (), ()))
        body, below, above = base.arguments
        already_there = below if token == "_" else above
        if already_there:
            self.refuse(f"a second {token} follows the first; group them with braces")
        if token == "'":
            return base._replace(name=base.name + "'")
        if token == "_":
            below = self.argument(token)
        else:
            above = self.argument(token)
        return Node("scripts", base.name, (body, below, above))

    def argument(self, owner: str) -> Nodes:
        token = self.take()
        if token in ("", "}", "^", "_", "'", r"\right"):
            self.refuse(f"{owner} lacks an argument; write it in braces")
        node = self.atom(token)
        return node.arguments[0] if node.kind == "group" else (node,)

    def atom(self, token: str) -> Node:
        token = symbols.COMMAND_FOR.get(token, token)
        if token in _KNOWN or (token.isascii() and token.isalpha()):
            return Node("symbol", token)
        if token in "0123456789":
            return Node("number", token)
        self.depth += 1
        if self.depth > MAX_FORMULA_DEPTH:
            self.refuse(f"the nesting is more than {MAX_FORMULA_DEPTH} deep; simplify it")
        node = self.compound(token)
        self.depth -= 1
        return node

    def compound(self, token: str) -> Node:
        if token == "{":
            return Node("group", "", (self.run("}"),))
        if token in symbols.WORDS:
            return Node("words", token, detail=self.words(token))
        if token in symbols.SIZES:
            return Node("sized", token, detail=self.delimiter(token))
        if token == r"\left":
            return Node("fenced", self.delimiter(token), (self.run(r"\right"),), self.delimiter(r"\right"))
        if token == r"\sqrt" and self.peek() == "[":
            self.take()
            index = self.run("]")
            return Node("command", token, (self.argument(token), index))
        if token in symbols.ARGUMENTS:
            arguments = tuple(self.argument(token) for _ in range(symbols.ARGUMENTS[token]))
            return Node("command", token, arguments)
        if token in "%#&":
            self.refuse(f"{token} is not supported; write \\{token} to print it")
        if token.startswith("\\"):
            self.refuse(
                f"the command {token} is not supported; use plain maths such as \\frac, \\sum or \\log"
            )
        self.refuse(f"the character {token!r} is not supported; put it inside \\text{{...}}")

    def delimiter(self, owner: str) -> str:
        token = self.take()
        if token not in symbols.DELIMITERS:
            self.refuse(f"{owner} must be followed by a bracket, a bar or a full stop")
        return token

    def words(self, owner: str) -> str:
        if self.take() != "{":
            self.refuse(f"{owner} lacks an argument; write it in braces")
        text, depth = "", 1
        while depth:
            if not self.tokens:
                self.refuse(self.imbalance("", "}"))
            token = self.tokens.pop()
            if token == "{":
                depth += 1
            elif token == "}":
                depth -= 1
            if token.startswith("\\") and token not in _IN_WORDS:
                self.refuse(f"the command {token} is not supported inside {owner}; move it outside")
            text += _IN_WORDS.get(token, token)
        return text
