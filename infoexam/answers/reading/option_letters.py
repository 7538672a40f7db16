"""Which of a question's lettered options a text chooses."""

import re
from collections.abc import Sequence

from infoexam.answers.kind import Unreadable
from infoexam.answers.reading.patterns import pattern
from infoexam.answers.reading.remarks import clauses, refuse_change
from infoexam.answers.reading.typed_text import SEVERAL_ANSWERS, normalised, quoted

_LEAD = pattern(
    r"(?:(?:my|the|final|correct|right|answers?|ans|choices?|options?|letters?|is|are|it'?s|it|i"
    r"|choose|pick|both|only|just)\b[\s:=.>-]*){0,8}"
)
_LETTER = pattern(r"(?:option )?[(\[{]?([a-z])(?:[)\]}]|(?!\.[a-z]\.|[\w'^(=]| ?[=<>*^]))")
_RUN = pattern(r"[(\[{]?([a-z]{2,})\b[)\]}]?")
_BETWEEN = pattern(r"(?:[\s,;&+.]|\b(?:and|also|et|und|y)\b)+")
_BEFORE_ITS_TEXT = pattern(r"[\s.:=-]*")
_LONE_LETTER = pattern(r"(?<![\w'^/*])(?<!not )(?<!\w\()(?<!\bi\.)([a-z])(?![\w'^(]|\.[a-z]\.| ?[=<>*^])")
# In "it is a prefix code" the letter is a word; in "or a, maybe" it is not.
_ARTICLE = pattern(r"\b(?:is|has|as|of|for|in|with|not|needs|gives|because|since) an? (?=[a-z]{2})")
# A text that starts "a prefix code" has chosen nothing.
_AFTER_A = pattern(r" (?!(?:and|or|because|since|as|is|only|also|et|und)\b)[a-z]{2}")


def chosen_letters(text: str, names: Sequence[str], texts: Sequence[str]) -> str:
    """The letters that a text chooses, in order. `texts` says what each option is, as far as text can.

    >>> [chosen_letters(text, "ABC", ["4 bits", "5 bits", ""]) for text in ("(b)", "C and A", "5 bits")]
    ['B', 'AC', 'B']
    """
    said = dict(zip((name.lower() for name in names), map(_plain, texts or [""] * len(names)), strict=True))
    whole = _plain(text)
    if len(whole) > 1 and (letter := _option_saying(whole, said)):
        return letter.upper()
    statement = whole[_end(_LEAD.match(whole)) :]
    letters, remark = _one_by_one(statement, said)
    if not letters:
        letters, remark = _run_together(statement, said)
    if not letters or (letters == ["a"] and statement[0] == "a" and _AFTER_A.match(remark)):
        raise Unreadable(f"This names none of the options. Give a letter from {names[0]} to {names[-1]}.")
    _refuse_second_thoughts(remark, letters, said)
    return "".join(sorted(set(letters))).upper()


def _plain(text: str) -> str:
    return normalised(text).rstrip(" .")


def _end(match: re.Match[str] | None) -> int:
    return match.end() if match else 0


def _option_saying(text: str, said: dict[str, str]) -> str:
    """The letter of the only option that reads so, if there is one."""
    tight = text.replace(" ", "")
    letters = [letter for letter, words in said.items() if words and words.replace(" ", "") == tight]
    return letters[0] if len(letters) == 1 else ""


def _one_by_one(text: str, said: dict[str, str]) -> tuple[list[str], str]:
    """The letters at the start, each perhaps with its option's words, and what follows the last."""
    letters: list[str] = []
    end = start = 0
    while (found := _LETTER.match(text, start)) and found[1] in said:
        letters.append(found[1])
        end = _after_its_words(text, found.end(), said[found[1]])
        start = _end(_BETWEEN.match(text, end)) or end
    return letters, text[end:]


def _after_its_words(text: str, place: int, words: str) -> int:
    own = re.compile(rf"[\s.:=(-]*?{re.escape(words)}(?!\w|\.\d)\)?").match(text, place) if words else None
    return _end(own) or place


def _run_together(text: str, said: dict[str, str]) -> tuple[list[str], str]:
    """Letters with nothing between them, as in "ac". A word such as "bad" that has more after it is none."""
    found = _RUN.match(text)
    if not found or len(set(found[1])) < len(found[1]) or not set(found[1]) <= said.keys():
        return [], text
    is_a_word = list(found[1]) != sorted(found[1]) and re.match(" [a-z]", text[found.end() :])
    return ([], text) if is_a_word else (list(found[1]), text[found.end() :])


def _refuse_second_thoughts(remark: str, letters: Sequence[str], said: dict[str, str]) -> None:
    """Raise `Unreadable` if what follows the letters names another option, or takes the choice back."""
    words = remark[_end(_BEFORE_ITS_TEXT.match(remark)) :]
    if _option_saying(words.strip("()"), said) not in ("", *letters):
        raise Unreadable(f"The letter is that of one option, and {quoted(words)} is another.")
    if unknown := re.fullmatch(r"(?:[,;&+ ]|and)*\(?([a-z])\)?", remark):
        raise Unreadable(f"There is no option {unknown[1].upper()}.")
    # After several letters, even one of those may be a correction: "A, C, I mean C".
    others = said.keys() - set(letters if len(letters) == 1 else ())
    named = {*_LONE_LETTER.findall(_ARTICLE.sub("", remark)), *re.findall(r"^ ?/ ?\(?([a-z])\b", remark)}
    for word in re.findall(r"\b[a-z]{2,}\b", remark):
        if word != "be" and set(word) <= said.keys() and list(word) == sorted(set(word)):
            named.update(word)
    if others & named:
        raise Unreadable(SEVERAL_ANSWERS)
    for clause in clauses(remark):
        if clause.startswith("or "):
            raise Unreadable(SEVERAL_ANSWERS)
        refuse_change(clause)
