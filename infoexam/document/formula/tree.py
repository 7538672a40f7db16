"""Read a formula into a tree. Writers print the tree, so nothing outside the subset reaches an engine."""

import re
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
    """A piece of a formula.

    A `command` has its arguments (a root's index comes second) and a `group` its content. `scripts` has
    base, subscript and superscript, and its primes as its name. `words` keeps its text in `detail`.
    `fenced` opens with `name` and closes with `detail`; `sized` has its delimiter in `detail`.
    """

    kind: Literal["symbol", "number", "words", "command", "group", "scripts", "fenced", "sized"]
    name: str = ""
    arguments: tuple[tuple["Node", ...], ...] = ()
    detail: str = ""


Nodes = tuple[Node, ...]

_PLAIN = {token: Node("symbol", token) for token in (*ascii_letters, *"+-=(),")}


@lru_cache(maxsize=4096)
def parse(latex: str) -> Nodes:
    if len(latex) > MAX_FORMULA_LENGTH:
        raise InputError(f"a formula may have {MAX_FORMULA_LENGTH} characters, not {len(latex)}; split it")
    return _Parser(latex).run("")


class _Parser:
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
        nodes: list[Node] = []
        while (token := self.take()) != end:
            if token in _PLAIN:
                nodes.append(_PLAIN[token])
            elif token in ("", "}", r"\right"):
                self.refuse(self.imbalance(token, end))
            elif token in ("_", "^", "'"):
                nodes.append(self.script(nodes.pop() if nodes else Node("group", "", ((),)), token))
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
        if below if token == "_" else above:
            self.refuse(f"a second {token} follows the first; group them with braces")
        if token == "'":
            return base._replace(name=base.name + "'")
        script = self.argument(token)
        return Node("scripts", base.name, (body, script, above) if token == "_" else (body, below, script))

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
            return Node(
                "command", token, tuple(self.argument(token) for _ in range(symbols.ARGUMENTS[token]))
            )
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
            depth += (token == "{") - (token == "}")
            if token.startswith("\\") and token not in _IN_WORDS:
                self.refuse(f"the command {token} is not supported inside {owner}; move it outside")
            text += _IN_WORDS.get(token, token)
        return text
