"""The words of the course: what students call each quantity, and numbers that they spell out."""

import re

from infoexam.answers.reading.patterns import pattern

_SMALL = (
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen"
    " seventeen eighteen nineteen twenty"
)
_ORDINAL = (
    "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth"
    " fifteenth sixteenth"
)
CARDINALS = {word: value for value, word in enumerate(_SMALL.split())}
ORDINALS = {word: value for value, word in enumerate(_ORDINAL.split(), 1)}

# A word in the name of a part, and the usual symbols for that quantity.
_SYMBOLS = {
    "bandwidth": "b w bw",
    "capacity": "c cmax",
    "codeword": "c x v frame",
    "constraint": "k",
    "corrects": "t tc",
    "detects": "s td",
    "distance": "d dmin dfree df",
    "efficiency": "η eta eff",
    "entropy": "h hmax",
    "equivocation": "h",
    "error": "e",
    "generator": "g",
    "information": "i",
    "k": "",
    "kraft": "k sum σ",
    "length": "l lavg",
    "message": "m u",
    "metric": "",
    "n": "",
    "parity": "h",
    "quotient": "q",
    "rate": "r rs",
    "redundancy": "γ ρ r",
    "remainder": "r crc",
    "snr": "s/n",
    "syndrome": "s",
    "systematic": "c x v codeword",
    "variance": "σ v var",
}
_ANSWER = {"answer", "ans", "result"}
_STEM = 6
_COURSE_WORD = pattern(
    r"\b(?:base|bit \d|bandwidth|block|bound|branch|burst|capacit|channel|check|code|column|correct|coset"
    r"|cycle|data"
    r"|decimal|degree|detect|dimension|distance|d\.?p\b|efficien|entrop|error|extension|figure|flip|frame"
    r"|generat|hamming|inequal|input|kraft|leader|length|level|limit|log|matri|max|memory|message|metric|min"
    r"|node|noise|nyquist|order|output|parit|path|place|position|probab(?!ly)|rate|receiv|redundan|register"
    r"|remainder|row|s\.?f\b|sampl|shannon|shift|sig|source|stage|state|step|sum|symbol|syndrome|table|tail"
    r"|term|than|total|weight|word"
    r"|part\b|question|eq(?:n|uation|\b)|formula|theorem|section|page|lecture|chapter|example|method)"
)
_WORD = pattern(r"s/n|[^\W\d_]+")


def names(label: str, asked: str) -> bool:
    """Whether a student's label stands for the part whose name is `asked`.

    >>> names("so d_min", "min_distance"), names("n-k", "k"), names("errors corrected", "corrects")
    (True, False, True)
    """
    if re.search(r"[-+*^]", label):
        return False
    own = [word for word in asked.split("_") if word in _SYMBOLS] or asked.split("_")
    symbols = {symbol for word in own for symbol in _SYMBOLS.get(word, "").split()}
    typed = _WORD.findall(re.sub(r"\([^()]*\)|_", "", label))
    by_word = {word[:_STEM] for word in typed} & {word[:_STEM] for word in own}
    return bool(by_word or (symbols | _ANSWER).intersection(typed[-1:]))


def names_another(label: str, asked: str) -> bool:
    """Whether a label stands for a quantity of the course, but not for the part whose name is `asked`."""
    if not asked or names(label, asked):
        return False
    return bool(re.search(r"[a-z] ?[-+] ?\w", label)) or any(names(label, word) for word in _SYMBOLS)


def is_about_the_course(text: str) -> bool:
    """Whether plain text has a word that says what a number in it is, as in `8 data bits` or `base 2`."""
    return _COURSE_WORD.search(text) is not None


def with_ordinals_in_digits(text: str) -> str:
    """Plain text with `second` and `2nd` both as `2th`, so that one pattern finds any ordinal."""
    text = re.sub(r"(?<=\d)(?:st|nd|rd|\^\((?:st|nd|rd|th)\))(?![a-z])", "th", text)
    return re.sub("[a-z]+", lambda word: f"{ORDINALS[word[0]]}th" if word[0] in ORDINALS else word[0], text)
