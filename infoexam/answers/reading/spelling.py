"""Text that is spelled in a question's own alphabet, whose letters may be any signs or names.

Such text cannot be normalised as other answers are: a capital, a quote or a full stop may be a letter.
"""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TypeVar

from infoexam.answers.kind import MAX_ANSWER_LENGTH, Unreadable
from infoexam.answers.reading.remarks import casts_doubt, clauses, refuse_change
from infoexam.answers.reading.typed_text import SEVERAL_ANSWERS, quoted

T = TypeVar("T")
Spelled = tuple[str, ...]

SPACE = "_"
"""What stands for a space, which could be neither seen in a table nor marked on a sheet."""
MAX_NAMED_LETTERS = 12

_SPACE_SIGNS = re.compile(r"[␣␢⎵]|[(\[<]space[)\]>]", re.IGNORECASE)
# These only lay an answer out, unless they are letters of the alphabet.
_LAYOUT = " \t\r\n,;|/.·-–—>→_()[]{}\"'`‘’“”«»$"
_TITLE = re.compile(r"[^\W\d_][^=:\n]{0,40}?(?:[=:]| is\b:?| are\b:?)\s*|=(?=\")")
_REMARK = re.compile(
    r",? (?=\()| -+ (?=\w\w)|\. (?=\w\w)|,? (?=(?:so|hence|as|because|since|which|from)\b)", re.IGNORECASE
)


def with_visible_spaces(text: str) -> str:
    """The text with an underscore for each space, as an answer's value holds it.

    >>> with_visible_spaces("to be")
    'to_be'
    """
    return text.replace(" ", SPACE)


class Speller:
    """Finds the letters of one alphabet in typed text. Case counts only where two letters differ in no more.

    >>> Speller(("s1", "s2")).letters("S₂ s_1, s1"), Speller("aAb").letters("aAB")
    (('s2', 's1', 's1'), ('a', 'A', 'b'))
    """

    def __init__(self, alphabet: Iterable[str]) -> None:
        self.alphabet = tuple(map(with_visible_spaces, alphabet))
        self.characters = set("".join(self.alphabet))
        self._known = {form(name): name for form in (str.upper, str.lower) for name in self.alphabet}
        self._known |= {name: name for name in self.alphabet}
        names = "|".join(map(re.escape, sorted(self.alphabet, key=len, reverse=True)))
        self._letter = re.compile(f"({names})|.", re.IGNORECASE | re.DOTALL)

    def letters(self, text: str) -> Spelled:
        """The letters in order, with any layout between them left out. Raises `Unreadable` for a stray."""
        found = []
        for match in self._letter.finditer(self._plain(text)):
            if name := self._known.get(match[0]) or self._known.get(match[0].lower()):
                found.append(name)
            elif match[0] not in _LAYOUT:
                raise Unreadable(f"{quoted(match[0])} could not be read. Use only {self.described()}.")
        return tuple(found)

    def spells(self, text: str) -> bool:
        """Whether the text is letters of the alphabet, with nothing else but layout."""
        try:
            return bool(self.letters(text))
        except Unreadable:
            return False

    def described(self) -> str:
        """The alphabet in a few words, for a hint or a message."""
        if len(self.alphabet) > MAX_NAMED_LETTERS:
            return "the symbols of the question"
        return f"the symbols {' '.join(self.alphabet)} of the question"

    def _plain(self, text: str) -> str:
        text = _SPACE_SIGNS.sub(SPACE, unicodedata.normalize("NFC", text))
        if SPACE in self.alphabet and not set("space") <= {c.lower() for c in self.characters}:
            text = re.sub(r"\bspace\b", SPACE, text, flags=re.IGNORECASE)
        text = "".join(c if c in self.characters else unicodedata.normalize("NFKC", c) for c in text)
        # A subscript may be typed as s_1 or s_{1}.
        return text if self.characters & set("_{}") else re.sub(r"_\{?(?=\d)", "", text)


def readings_of(text: str, speller: Speller, read_bare: Callable[[str], Sequence[T]]) -> list[T]:
    """Every value that the text gives, as it stands and then without a title or a remark.

    Both are tried, because "to be or not" and "as: is" may be the very answer.
    """
    if len(text) > MAX_ANSWER_LENGTH:
        raise Unreadable(f"The answer is longer than {MAX_ANSWER_LENGTH} characters.")
    values: list[T] = []
    refusals = []
    for statement, remark in _statements(text.strip(), speller):
        try:
            _refuse_second_thoughts(remark)
            values += read_bare(statement)
        except Unreadable as refusal:
            refusals.append(refusal)
    if not values:
        raise refusals[-1] if refusals else Unreadable("No symbols could be found in this answer.")
    return list(dict.fromkeys(values))


def _statements(text: str, speller: Speller) -> Iterator[tuple[str, str]]:
    """Each piece of the text that may be the answer, with the remark that follows it."""
    title = _TITLE.match(text)
    for rest in (text, text[title.end() :]) if title and not casts_doubt(title[0].lower()) else (text,):
        yield rest, ""
        cut = _REMARK.search(rest)
        # What goes on in the alphabet is more of the answer, and no remark.
        words = "".join(filter(str.isalpha, rest[cut.end() :])) if cut else ""
        if cut and words and not speller.spells(rest[cut.end() :]) and not speller.spells(words):
            yield rest[: cut.start()], rest[cut.end() :].lower()


def _refuse_second_thoughts(remark: str) -> None:
    if casts_doubt(remark):
        raise Unreadable(SEVERAL_ANSWERS)
    for clause in clauses(remark):
        refuse_change(clause)
