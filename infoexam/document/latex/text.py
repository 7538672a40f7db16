r"""Runs of text and formulas as LaTeX.

The source is ASCII, which every TeX prints alike, except inside ``\InFont``, which needs lualatex.
"""

import re
import unicodedata
from functools import lru_cache
from itertools import groupby

from pylatex.utils import escape_latex

from infoexam.document.fitting import UNLIMITED, stretches
from infoexam.document.fonts import family_for, script_of
from infoexam.document.formula import symbols
from infoexam.document.formula.breaking import runs, stays_whole
from infoexam.document.formula.tree import Node, Nodes, parse
from infoexam.document.inline import Emphasis, Inline, LineBreak, Math, Mono, Rich, Strong
from infoexam.document.plain import printable

# Macros that every font encoding has, without a bitmap font.
_CHARACTERS = {character: rf"\Ascii{{{ord(character)}}}" for character in "\"'`\\^_~<>|"} | {
    "-": "-", "[": "{[}", "]": "{]}", "*": "{*}", "\xa0": "~", "\u2009": r"\,", "\u202f": r"\,",
    "\u2002": r"\enspace{}", "\u2003": r"\quad{}", "\u2011": "-", "\u2010": "-",
    "–": r"\textendash{}", "—": r"\textemdash{}", "…": r"\dots{}", "‘": r"\textquoteleft{}",
    "’": r"\textquoteright{}", "“": r"\textquotedblleft{}", "”": r"\textquotedblright{}",
    "Ł": r"\L{}", "ł": r"\l{}", "Ø": r"\O{}", "ø": r"\o{}", "Æ": r"\AE{}", "æ": r"\ae{}", "Œ": r"\OE{}",
    "œ": r"\oe{}", "ß": r"\ss{}", "ı": r"\i{}", "•": r"$\bullet$", "°": r"$^\circ$", "§": r"$\mathsection$",
    "′": "$'$", "½": r"$\frac12$", "¼": r"$\frac14$", "¾": r"$\frac34$", "✗": r"$\times$",
}  # fmt: skip
_CHARACTERS |= {small: f"$^{digit}$" for digit, small in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")}
_CHARACTERS |= {small: f"$_{digit}$" for digit, small in enumerate("₀₁₂₃₄₅₆₇₈₉")}
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0323",
        "`'^~=u.\"rHvcd",
        strict=True,
    )
)
_TALL = re.compile(r"\\(?:[dt]?frac|binom|sum|prod|int|sqrt|left|[bB]ig|boxed|overline|xrightarrow)")


@lru_cache(maxsize=4096)
def latex_text(content: Rich, room: float = UNLIMITED, padded: bool = False) -> str:
    """The run, which wraps within `room` ems. `padded` keeps its fractions clear of a table's rules."""
    return "".join(_piece(piece, room, padded) for piece in content)


def _piece(piece: Inline, room: float, padded: bool) -> str:
    if isinstance(piece, Math):
        source = latex_math(piece.latex, room, padded=padded)
        return rf"\mbox{{{source}}}" if room < UNLIMITED and stays_whole(piece.latex, room) else source
    if isinstance(piece, Strong):
        return rf"\textbf{{{latex_text(piece.content, room if room == UNLIMITED else room / 1.15, padded)}}}"
    if isinstance(piece, Emphasis):
        return rf"\emph{{{latex_text(piece.content, room, padded)}}}"
    if isinstance(piece, LineBreak):
        return " " if room == UNLIMITED else r"\NewLine "
    source = "".join(_anywhere(text) if long else escaped(text) for text, long in stretches(piece, room))
    if isinstance(piece, Mono):
        return r"\texttt{" + re.sub("(?<= ) ", "~", source) + "}"
    return source


def _anywhere(word: str) -> str:
    clusters: list[str] = []
    for character in word:
        # A mark stays with its letter, and so does the letter after a virama.
        if clusters and (
            unicodedata.category(character)[0] == "M" or unicodedata.combining(clusters[-1][-1]) == 9
        ):
            clusters[-1] += character
        else:
            clusters.append(character)
    return r"\0".join(map(escaped, clusters))


@lru_cache(maxsize=4096)
def _macro(character: str) -> str | None:
    if character in _CHARACTERS:
        return _CHARACTERS[character]
    if character.isascii():
        return str(escape_latex(character))
    if character in symbols.COMMAND_FOR:
        return f"${symbols.COMMAND_FOR[character]}$"
    letter, *marks = list(unicodedata.normalize("NFD", character))
    if letter.isascii() and letter.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        dotless = letter == "i" and _ACCENTS[marks[0]] not in "cd"
        return "\\" + _ACCENTS[marks[0]] + (r"{\i}" if dotless else f"{{{letter}}}")
    return None


def escaped(text: str) -> str:
    r"""Text that LaTeX prints as it is.

    >>> print(escaped("50% -- Łukasz"))
    50\% -{}- \L{}ukasz
    """
    if text.isascii():
        source = "".join(_macro(character) or "" for character in text)
    else:
        # A phrase in another script goes to its font whole, so that it is shaped and ordered as one.
        words = re.split(r"((?:[^\x00-\x7f]+ )*[^\x00-\x7f]+)", text)
        source = "".join(map(_phrase, words))
    return re.sub(r"(?<=-)(?=-)|(?<=,)(?=,)", "{}", source)


def _phrase(text: str) -> str:
    greek_word = len(text) > 2 and all(script_of(character) == "Grek" for character in text[:3])
    if not greek_word and all(_macro(character) for character in text):
        return "".join(_macro(character) or "" for character in text)
    fonts: list[tuple[str, str] | None] = []
    for character in text:
        if fonts and (character == " " or unicodedata.category(character) == "Cf"):
            fonts.append(fonts[-1])
        elif _macro(character) and script_of(character) != "Grek":
            fonts.append(None)
        else:
            family = re.sub(r"[^A-Za-z0-9 -]", "", family_for(character) or "")
            fonts.append((family, script_of(character).lower()))
    source = ""
    for font, group in groupby(zip(fonts, text, strict=True), key=lambda pair: pair[0]):
        part = "".join(character for _, character in group)
        if font is None:
            source += "".join(_macro(character) or "" for character in part)
        else:
            source += rf"\InFont{{{font[0]}}}{{{font[1]}}}{{{part.rstrip()}}}" + " " * part.endswith(" ")
    return source


def latex_math(latex: str, room: float = UNLIMITED, display: bool = False, padded: bool = False) -> str:
    style = r"\displaystyle " if display else ""
    parts = []
    for nodes, wide in runs(latex, room) if room < UNLIMITED else ((parse(latex), False),):
        source = latex_formula(nodes)
        if padded and _TALL.search(source):
            tall = (latex_formula((node,)) for node in nodes)
            source = "".join(dict.fromkeys(rf"\Clear{{{t}}}" for t in tall if _TALL.search(t))) + source
        source = rf"\({style}{source}\)"
        parts += [rf"\Fit{{{room:.1f}em}}{{{source}}}" if wide else source]
        parts += [r"\,\0" if nodes and nodes[-1].name in (",", ";") else r"\0"]
    return "".join(parts[:-1])


def latex_formula(nodes: Nodes) -> str:
    source = ""
    for node in nodes:
        part = _node(node)
        spaced = node.name in symbols.RELATIONS or node.name in symbols.OPERATORS
        if node.kind == "symbol" and spaced and source:
            part = f" {part} ".removeprefix(" " * source.endswith(" "))
        source += " " + part if part[0].isalpha() and re.search(r"\\[A-Za-z]+$", source[-20:]) else part
    return source


def _node(node: Node) -> str:
    if node.kind in ("symbol", "number"):
        return node.name
    if node.kind == "sized":
        return node.name + node.detail + " "
    if node.kind == "words":
        text = escaped(printable(node.detail))
        if node.name == r"\operatorname" and not (text.isascii() and text.isalnum()):
            text = rf"\text{{{text}}}"
        return f"{node.name}{{{text}}}"
    first, *rest = map(latex_formula, node.arguments)
    if node.kind == "fenced":
        return rf"\left{node.name} {first} \right{node.detail} "
    if node.kind == "scripts":
        return first + node.name + "".join(f"{s}{{{t}}}" for s, t in zip("^_", rest[::-1], strict=True) if t)
    if node.name == r"\sqrt" and rest:
        return rf"\sqrt[{{{rest[0]}}}]{{{first}}}"
    return node.name + "".join(f"{{{argument}}}" for argument in (first, *rest))
