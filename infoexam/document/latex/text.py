r"""Runs of text and formulas as LaTeX.

The source is ASCII, which every TeX prints alike, except inside ``\InFont``, which needs lualatex.
"""

import re
import unicodedata
from functools import lru_cache
from itertools import groupby

from pylatex.utils import escape_latex

from infoexam.document.fitting import UNLIMITED, bold_room, stretches
from infoexam.document.fonts import family_for, script_of
from infoexam.document.formula import symbols
from infoexam.document.formula.breaking import Run, is_sign, runs, stays_whole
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
_VIRAMA = 9  # its combining class in Unicode
_MAY_BREAK = r"\0"  # as `page.tex` defines it
_TALL = re.compile(r"\\(?:[dt]?frac|binom|sum|prod|int|sqrt|left|[bB]ig|boxed|overline|xrightarrow)")


@lru_cache(maxsize=4096)
def latex_text(content: Rich, room: float = UNLIMITED, padded: bool = False) -> str:
    """Write a run of text that wraps within `room` ems. `padded` keeps fractions clear of a table's rules."""
    return "".join(_piece(piece, room, padded) for piece in content)


def _piece(piece: Inline, room: float, padded: bool) -> str:
    if isinstance(piece, Math):
        source = latex_math(piece.latex, room, padded=padded)
        return rf"\mbox{{{source}}}" if room < UNLIMITED and stays_whole(piece.latex, room) else source
    if isinstance(piece, Strong):
        return rf"\textbf{{{latex_text(piece.content, bold_room(room), padded)}}}"
    if isinstance(piece, Emphasis):
        return rf"\emph{{{latex_text(piece.content, room, padded)}}}"
    if isinstance(piece, LineBreak):
        return " " if room == UNLIMITED else r"\NewLine "
    source = ""
    for text, too_long in stretches(piece, room):
        source += _anywhere(text) if too_long else escaped(text)
    if isinstance(piece, Mono):
        return r"\texttt{" + re.sub("(?<= ) ", "~", source) + "}"
    return source


def _anywhere(word: str) -> str:
    """A word that may break between any two letters."""
    clusters: list[str] = []
    for character in word:
        # A mark stays with its letter, and so does the letter after a virama.
        is_mark = unicodedata.category(character).startswith("M")
        if clusters and (is_mark or unicodedata.combining(clusters[-1][-1]) == _VIRAMA):
            clusters[-1] += character
        else:
            clusters.append(character)
    return _MAY_BREAK.join(map(escaped, clusters))


@lru_cache(maxsize=4096)
def _macro(character: str) -> str | None:
    """The ASCII source that prints a character, or None if it needs a font of its own."""
    if character in _CHARACTERS:
        return _CHARACTERS[character]
    if character.isascii():
        return str(escape_latex(character))
    if character in symbols.COMMAND_FOR:
        return f"${symbols.COMMAND_FOR[character]}$"
    letter, *marks = list(unicodedata.normalize("NFD", character))
    if letter.isascii() and letter.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        accent = _ACCENTS[marks[0]]
        is_below = accent in "cd"
        if letter == "i" and not is_below:
            letter = r"\i"  # without its dot
        return f"\\{accent}{{{letter}}}"
    return None


def _macros(text: str) -> str:
    return "".join(_macro(character) or "" for character in text)


def escaped(text: str) -> str:
    r"""Text that LaTeX prints as it is.

    >>> print(escaped("50% -- Łukasz"))
    50\% -{}- \L{}ukasz
    """
    if text.isascii():
        source = _macros(text)
    else:
        # A phrase in another script goes to its font whole, so that it is shaped and ordered as one.
        words = re.split(r"((?:[^\x00-\x7f]+ )*[^\x00-\x7f]+)", text)
        source = "".join(map(_phrase, words))
    return re.sub(r"(?<=-)(?=-)|(?<=,)(?=,)", "{}", source)


def _phrase(text: str) -> str:
    # A Greek letter or two is maths, and a Greek word is text.
    is_greek_word = len(text) > 2 and all(script_of(character) == "Grek" for character in text[:3])
    if not is_greek_word and all(map(_macro, text)):
        return _macros(text)
    source = ""
    for font, group in groupby(zip(_fonts(text), text, strict=True), key=lambda pair: pair[0]):
        part = "".join(character for _, character in group)
        if font is None:
            source += _macros(part)
            continue
        family, script = font
        source += rf"\InFont{{{family}}}{{{script}}}{{{part.rstrip()}}}"
        if part.endswith(" "):
            source += " "
    return source


def _fonts(text: str) -> list[tuple[str, str] | None]:
    """For each character, the family and script to print it in, or None where a macro does."""
    fonts: list[tuple[str, str] | None] = []
    for character in text:
        is_space_or_joiner = character == " " or unicodedata.category(character) == "Cf"
        if fonts and is_space_or_joiner:
            fonts.append(fonts[-1])
        elif _macro(character) and script_of(character) != "Grek":
            fonts.append(None)
        else:
            family = re.sub(r"[^A-Za-z0-9 -]", "", family_for(character) or "")
            fonts.append((family, script_of(character).lower()))
    return fonts


def latex_math(latex: str, room: float = UNLIMITED, display: bool = False, padded: bool = False) -> str:
    """Write a formula that wraps within `room` ems. `display` sets it at full size."""
    style = r"\displaystyle " if display else ""
    formula = runs(latex, room) if room < UNLIMITED else (Run(parse(latex)),)
    parts = []
    for run in formula:
        source = latex_formula(run.nodes)
        if padded and _TALL.search(source):
            source = _struts(run.nodes) + source
        source = rf"\({style}{source}\)"
        parts.append(rf"\Fit{{{room:.1f}em}}{{{source}}}" if run.too_wide else source)
        parts.append(rf"\,{_MAY_BREAK}" if run.ends_in_comma else _MAY_BREAK)
    return "".join(parts[:-1])


def _struts(nodes: Nodes) -> str:
    """Invisible copies of the tall nodes, each once, that push a table's rules away from them."""
    sources = dict.fromkeys(latex_formula((node,)) for node in nodes)
    return "".join(rf"\Clear{{{source}}}" for source in sources if _TALL.search(source))


def latex_formula(nodes: Nodes) -> str:
    """Write a parsed formula back as LaTeX, without the delimiters of maths."""
    source = ""
    for node in nodes:
        part = _node(node)
        if is_sign(node) and source:
            part = f"{part} " if source.endswith(" ") else f" {part} "
        would_lengthen_a_command = part[0].isalpha() and re.search(r"\\[A-Za-z]+$", source[-20:])
        source += f" {part}" if would_lengthen_a_command else part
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
        below, above = rest
        superscript = f"^{{{above}}}" if above else ""
        subscript = f"_{{{below}}}" if below else ""
        return first + node.name + superscript + subscript
    if node.name == r"\sqrt" and rest:
        return rf"\sqrt[{{{rest[0]}}}]{{{first}}}"
    return node.name + "".join(f"{{{argument}}}" for argument in (first, *rest))
