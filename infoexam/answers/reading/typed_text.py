"""What a phone, a PDF, LaTeX or a spreadsheet made of an answer, brought back to plain characters."""

import re
import unicodedata
from functools import lru_cache
from typing import Any

from infoexam.answers.kind import MAX_ANSWER_LENGTH, Kind, Unreadable

MAX_QUOTED = 24
MAX_FRACTION_DEPTH = 3
SEVERAL_VALUES = "This gives several answers. Give only the one that is asked for."
SEVERAL_ANSWERS = "This offers more than one answer. Give just one."

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_LOWERED = "₀₁₂₃₄₅₆₇₈₉"
# These go before NFKC, which would turn x³ into x3 and 1½ into 11⁄2.
_POSITIONED = (
    (re.compile("([①-⑳])"), r"\1)"),
    (re.compile(f"([{_RAISED}]{{1,9}}[⁄/][{_LOWERED}]{{1,9}}|[¼-¾⅐-⅞])"), r" \1"),
    (re.compile(f"([⁺⁻]?[{_RAISED}]{{1,9}})(?![{_RAISED}]{{0,9}}[⁄/][{_LOWERED}])"), r"^(\1)"),
    (re.compile(f"(?<![⁄/{_LOWERED}])([{_LOWERED}]+)"), r"_\1 "),
)
_ALIKE = {
    "-": "‐‑‒–—―−⁃➖",
    "*": "×∗⋅∙•✕✖⨯",
    "/": "⁄∕÷",
    "+": "⊕⨁➕",
    "=": "≈≃≅∼≒≓≐≊∽≑≔≡↔⇔⟷⟺",
    "->": "→⇒⟶⟹↦➔➜➝➞➡⇨⇾⟼⮕",
    "'": "‘’‚‛′",
    '"': "“”„«»",
    ",": "،、٬",
    ";": "؛",
    ":": "∶",
    ".": "٫。।",
    "%": "٪",
    "^": "ˆ∧",
    "|": "∣│┃¦⋮",
    "[": "⟨〈【⎡⎢⎣",
    "]": "⟩〉】⎤⎥⎦",
    "x": "хχ",
    "p": "р",
    "o": "оο",
    "\n": "\u2028\u2029\x85",
    "sqrt": "√",
    "pi": "π",
}
_PLAIN = {ord(character): plain for plain, characters in _ALIKE.items() for character in characters}
_COMMANDS = {
    "times": "*",
    "cdot": "*",
    "div": "/",
    "oplus": "+",
    "approx": "=",
    "simeq": "=",
    "sim": "=",
    "cong": "=",
    **dict.fromkeys(("ge", "geq", "geqslant"), "≥"),
    **dict.fromkeys(("le", "leq", "leqslant"), "≤"),
    **dict.fromkeys(("dots", "ldots", "cdots"), "..."),
    "implies": "->",
    "longrightarrow": "->",
    "to": "->",
    "rightarrow": "->",
    "mid": "|",
    "alpha": "α",
    **dict.fromkeys(("left", "right", "quad", "qquad", "displaystyle"), " "),
}
_FRACTION = re.compile(r"\\[dt]?frac ?(?:\{([^{}]*)\}|(\d)) ?(?:\{([^{}]*)\}|(\d))")
_WRAPPER = re.compile(r"\\(?:text|textbf|mathrm|mathbf|mathtt|boxed|operatorname) ?\{([^{}]*)\}")
_ENVIRONMENT = re.compile(r"\\(?:begin|end)\{[a-z]*\}(?:\{[clr|]*\})?")
_BLANK = re.compile(
    r"[-_.?\s]*|(?:n/a|n\.a|na|nan|null|blank|skip|skipped|pass|idk|no answer|no idea|no clue|no response"
    r"|unanswered|unattempted|not (?:attempted|answered|done)|left blank|(?:i )?(?:don'?t|do not) know)\.?"
)
_EQUALS = re.compile(r"(?<![<>!=])=+>?|-{1,3}>|(?<!\d):|:(?!\d)|\bis\b|\bare\b|\bequals\b")
_NAME = re.compile(
    r"^(?!l[ngd]\b|log|sqrt|exp|pi\b|e\b)[^\W\d_]+(?:\([a-z;|,]+\))?(?: [a-z]+){0,3} (?=[-.\d])"
)
_NEGATION = re.compile(
    r"\b(?:not|no|than|over|under|above|below|minus|negative|twice|half|least|most|root|up to"
    r"|exceeds?(?!.* by )|except|complement|reverse|inverse"
    r"|sqrt|but|cannot|\w+n't)\b"
)
_SWISS = re.compile(r"(?<![\d.,'])[1-9]\d{0,2}(?:'\d{3})+,\d\d?(?![\d'.,])")
_ALREADY_PLAIN = re.compile(r"[0-9a-z.,;/]+(?: [0-9a-z.,;/]+)*")
_HEDGE = re.compile(r"\b(?:or|either|between)\b|±|\+/-")


@lru_cache(maxsize=256)
def normalised(text: str) -> str:
    """The text in lower case, with one spelling for each sign, and single spaces.

    >>> normalised("１.２×10⁻³"), normalised("1½")
    ('1.2*10^(-3)', '1 1/2')
    """
    if len(text) > MAX_ANSWER_LENGTH:
        raise Unreadable(f"The answer is longer than {MAX_ANSWER_LENGTH} characters.")
    if _ALREADY_PLAIN.fullmatch(text):
        return text
    if not text.isascii():
        text = _without_unicode(text)
    text = text.lower().strip()
    if text.startswith('="') and text.endswith('"'):
        text = text[1:]
    if "\\" in text:
        text = _without_latex(text)
    # Between digits an apostrophe does a comma's work: 1'85 in Spain, 26'600 in Switzerland.
    text = _SWISS.sub(lambda match: match[0].replace("'", "").replace(",", "."), text)
    text = re.sub(r"(?<=\d)'(?=\d)", ",", text)
    text = re.sub(r"[\"`$]|(?<![a-z])'|'(?![a-z])", "", text).replace("\r", "\n").replace("**", "^")
    text = re.sub(r"(?<=\d) ?=<", " ≤", re.sub("<[=-]>", "=", text)).replace("!=", "≠")
    text = re.sub(r"([\^_])\{([^{}]{0,20})\}", _script, text)
    lines = (" ".join(line.split()) for line in text.split("\n"))
    return "\n".join(filter(None, lines))


def _script(match: re.Match[str]) -> str:
    return f"^({match[2]})" if match[1] == "^" else f"_{match[2]} "


def _without_unicode(text: str) -> str:
    text = "".join(c for c in text if unicodedata.category(c) not in ("Cf", "Cs", "Me") and c != "\ufe0f")
    for pattern, replacement in _POSITIONED:
        text = pattern.sub(replacement, text)
    text = unicodedata.normalize("NFKC", text).lower().translate(_PLAIN)
    return "".join(str(unicodedata.decimal(c, c)) for c in text[:MAX_ANSWER_LENGTH])


def _without_latex(text: str) -> str:
    text = _ENVIRONMENT.sub(" ", text).replace("\\\\", ";").replace("{,}", ",")
    for _ in range(MAX_FRACTION_DEPTH):
        text = _FRACTION.sub(_fraction, _WRAPPER.sub(r" \1", text))
    text = re.sub(r"\\[,;:! ()\[\]]|[&~]", " ", text)
    return re.sub(r"\\([a-z]+|.)", lambda match: _COMMANDS.get(match[1], match[1]), text)


def _fraction(match: re.Match[str]) -> str:
    terms = (match[1] or match[2] or "", match[3] or match[4] or "")
    return " " + "/".join(term if term.isdigit() else f"({term})" for term in terms)


def is_blank(text: str, kind: Kind[Any] | None = None) -> bool:
    """Whether the text says that no answer is given, and is not an answer of this `kind`.

    >>> is_blank(" – "), is_blank("Not attempted"), is_blank("0")
    (True, True, False)
    """
    if len(text) > MAX_ANSWER_LENGTH:
        return text.isspace()
    return _BLANK.fullmatch(normalised(text)) is not None and not (kind and kind.spells(text))


def sides(text: str) -> list[str]:
    """Plain text cut at each equals sign, arrow or colon."""
    return [side.strip() for side in _EQUALS.split(text)]


def without_working(text: str) -> str:
    """What plain text finally states: `h(s) = 2.12/2.2 = 0.9645.` states `0.9645`."""
    *working, last = sides(text)
    refuse_hedge(" ".join(working))
    if any(re.search(r"\d[a-z/% ]{0,20}(?:[,;]| and) ?[a-z]\w{0,20}$", side) for side in working[1:]):
        raise Unreadable(SEVERAL_VALUES)
    return last.rstrip(".,;! ")


def alters(words: str) -> bool:
    """Whether words before a value make it something else, as "less than" and "not" do."""
    return _NEGATION.search(words) is not None


def unnamed(text: str) -> str:
    """Plain text without the words that name its number: `average length 2.4`, but not `less than 2.4`."""
    return text if alters(text) else _NAME.sub("", text)


def refuse_hedge(text: str) -> None:
    """Raise `Unreadable` for plain text that offers several answers, such as "2 or 3"."""
    if _HEDGE.search(text):
        raise Unreadable(SEVERAL_ANSWERS)


def quoted(text: str) -> str:
    """A short, printable piece of an answer, for a message."""
    shown = "".join(c if c.isprintable() else " " for c in text[:MAX_QUOTED])
    return f'"{shown}{"..." if len(text) > MAX_QUOTED else ""}"'
