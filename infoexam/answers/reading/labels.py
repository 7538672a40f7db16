"""The labels of a list's entries, before or after them, and one value that several labels share."""

import re
from dataclasses import dataclass, field
from itertools import pairwise

from infoexam.answers.kind import Unreadable
from infoexam.answers.reading.entry_working import with_operands_joined, without_entry_working
from infoexam.answers.reading.list_layout import (
    without_arrows,
    without_heading,
    without_numbering,
    without_title,
)
from infoexam.answers.reading.patterns import pattern
from infoexam.answers.reading.remarks import refuse_change
from infoexam.answers.reading.typed_text import alters, quoted, refuse_hedge
from infoexam.answers.reading.units import is_unit
from infoexam.answers.reading.vocabulary import CARDINALS, with_ordinals_in_digits

MAX_PIECE_LENGTH = 200
MAX_SHARING = 32

_PLAIN_LIST = pattern(r"[\d,; ]*\d|(?:[\d.]+[,;] ?)*[\d.]*\d|(?:[a-z]?\^?\d*(?:\+|, ))*+[a-z]?\^?\d*")
_PIECE = pattern(r"((?:\([^()]{0,80}\)|(?!, |,[^\W\d])[^;\n])*)([,;\n]\s?|$)")

_CALL = r"[^\W\d]\w{0,24} ?\([\w |,;/=^]{1,12}\)"  # P(y1)
_TOKEN = r"\w[\w'./]{0,24}(?: ?\^\(?\w{1,4}\)?)?"  # s1, 011, α^3
_SIGN = r"(?:=>?|->|:)"
_LABEL = pattern(rf"(?:(?<![^\s,;(\[{{])|(?<==)(?=[^\W\d]|\d+:))({_CALL}|{_TOKEN}) ?{_SIGN}\s?")
_LONE_NAME = pattern(rf"{_CALL}|[^\W\d_]{{1,2}}_?\d{{0,3}}|[αa]\^\(?\d+\)?")

_ORDINAL = r"\d+(?:st|nd|rd|th)"
_WORD = r"(?!log|l[ngd]\b|and\b|minus|not)[^\W\d_]"
_WORDS = rf"((?:{_ORDINAL}|{_WORD}{{2,}})(?: [\w#^.()]+){{0,6}}?)"
_WORDY_LABELS = (
    rf"{_WORDS}(?: ?{_SIGN} ?| (?:is|are|gives|has|-) )(?=\S)",  # after shift 1: 110
    rf"((?:after |at )?{_WORD}{{3,}} #?\d{{1,3}}|{_ORDINAL}(?: [a-z]+)?) (?=\d+$)",  # shift 1 110
    rf"((?:the )?{_WORD}{{3,}}|[a-z]\d\d?(?=(?: -)? \d))(?: -)? (?=[-+]?[\d.]+(?: bits?)?$)",  # agree 0.5
)
_WORDY_LABEL = pattern("|".join(_WORDY_LABELS))

# The end of an entry that only a space, a bar or a slash parts from the next one's label.
_ENDS_BEFORE_A_LABEL = (
    rf"= ?[\w.]{{1,24}}(?= (?:{_CALL}|[^\W\d]\w{{0,4}}) ?=)",
    r"^[a-z]{3,} [-+]?[\d.]+(?= [a-z]{3,} [-+]?[\d.]+$)",
    r"\d(?= (?!bit)[a-z]{3,} \d+ ?[:=])",
)
_BEFORE_A_LABEL = pattern(f"({'|'.join(_ENDS_BEFORE_A_LABEL)}) ")
_BAR_BEFORE_A_LABEL = pattern(rf"(?<=[\d)]) ?[|/] ?(?=(?:{_CALL}|[^\W\d]\w{{0,8}}(?: \d+)?) ?{_SIGN})")

_OPENS_A_NOTE = (
    r"for|if|when|on|in|otherwise|else|each|apiece|both|twice|thrice|(?:\d|two|three|four) times"
    r"|(?:(?<=bit )|(?<=bits ))[a-z]\d+"
)
_NOTE = pattern(rf"(.*?[^-+*/^=:( ]) (?:[(\[]((?:[^()\[\]]|\([^()]*\))*)[)\]]|((?:{_OPENS_A_NOTE})\b[^=]*))")
_DITTO = pattern(r"(?:the )?same(?: as \S+| again)?|ditto|likewise")
_EVERY = pattern(r"\b(?:each|apiece|both|all|every|same|rest|others|remaining)\b")
_EVERY_FIRST = pattern(
    r"(?:(?:they|for|the|are|is|same) )*(?:each|both|all|every|rest|others|remaining)\b"
    r"(?: (?:[a-z]{2,}|\d(?= [a-z]+ (?:are|have))))*? ?[:= ] ?(?=[-\d.(]|[^\W\d_](?![^\W\d_]))"
)
_TIMES = pattern(r"^[x*] ?(\d\d?)$|^(\d\d?) ?(?:x|times)$|\b(?:last|first|next|other) (\d\d?)\b")


@dataclass
class _Entry:
    """The text between two separators. Bare values that only spaces part are all in one."""

    text: str
    separator: str
    labels: list[str] = field(default_factory=list)
    copies: int = 1
    fills_list: bool = False
    label_follows: bool = False


def unlabelled(text: str, count: int | None = None) -> tuple[str, list[str]]:
    """Plain text with only the values of its entries, and their labels. The list should have `count`.

    >>> unlabelled("00 -> 000, 01 -> 011.")
    ('000, 011', ['00', '01'])
    >>> unlabelled("1 for s1, i(s2) = i(s3) = 1+1 = 2")
    ('1, 2, 2', ['s1', 'i(s2)', 'i(s3)'])
    """
    if _PLAIN_LIST.fullmatch(text):
        return text, []
    refuse_hedge(text)
    text = _with_entries_parted(_in_fewer_words(with_operands_joined(text, count)), count)
    entries = _with_lone_names_joined([_entry(*piece) for piece in _PIECE.findall(text) if any(piece)])
    _fill(entries, count)
    values = "".join(", ".join([entry.text] * entry.copies) + entry.separator for entry in entries)
    return values.strip(), [label for entry in entries for label in entry.labels]


def _in_fewer_words(text: str) -> str:
    """The text with commas for "and", and with "both are 2" as "2 each"."""
    text = re.sub(r",? \(?(?:respectively|resp\b\.?|in (?:that|this) order)\)?", "", text.rstrip(". "))
    text = re.sub(r",? (?:and|und|et|y(?= \d)) | & (?![^\n;]{0,200}&)", ", ", text)
    text = re.sub(r" (?:both|all|each) (?:have|has|are|is|equal|carry|give) ", " = ", text)
    every = _EVERY_FIRST.match(text)
    return f"{text[every.end() :]} each" if every else text


def _with_entries_parted(text: str, count: int | None) -> str:
    """The text without its title, and with a comma or a line break before each label."""
    text = re.sub(r"\b(row|word|symbol|state) (?=\d+ ?[:=])", r"\1", _BAR_BEFORE_A_LABEL.sub(", ", text))
    text = without_numbering(without_heading(text))
    # Words before the first of several wordy labels are no title.
    if len(re.findall(r"(?:^|[,;\n] ?)[a-z]+ [a-z ]+(?:[:=]|\bis\b)", text)) < 2:
        text = without_title(text).strip()
    return _BEFORE_A_LABEL.sub(r"\1, ", without_arrows(text, count))


def _entry(text: str, separator: str) -> _Entry:
    entry = _Entry(text.strip(), separator)
    if len(text) <= MAX_PIECE_LENGTH:
        _take_note(entry)
        _take_wordy_label(entry)
        entry.text = without_entry_working(entry.text)
    _take_labels(entry)
    return entry


def _take_note(entry: _Entry) -> None:
    """Take off what follows the value: `(agree)`, `for s3`, `(twice)`, `each`."""
    found = _NOTE.fullmatch(entry.text)
    if not found or not re.search(r"\d|^[a-z]$", found[1]) or re.search(r"(?:log\S*|l[ngd])$", found[1]):
        return
    note = found[2] or found[3] or ""
    if not re.search(r"[^\W\d_]", note) or (note != "b" and is_unit(note.removeprefix("in "))):
        return
    if "+" in note and not found[1][-3:].isdecimal():
        return  # It is a factor, or the next entry.
    if re.match(r"[a-z]{2,} [a-z]", found[1]) and not re.search(r"[=:]| is ", found[1]):
        return  # The words so far are all label, as in "error 1 in bit 2: 011".
    is_a_multiple = _take_sharing(entry, note) and not entry.fills_list
    if not is_a_multiple:
        refuse_change(note)
        if re.search(r"(?<![\w^(=])\d+\.\d", note) and "=" not in note:
            return  # It may be a second value, which the entry's own reader must weigh.
    entry.text = found[1]
    if not re.search(r"[=:]|->", entry.text) and (label := _EVERY.sub("", note).removeprefix("for ").strip()):
        names = [name for name in re.split(r", ?", label) if name]
        is_shared = len(names) > 1 and all(map(_LONE_NAME.fullmatch, names))
        entry.labels, entry.label_follows = names if is_shared else [label], True
        entry.copies = max(entry.copies, len(entry.labels))


def _take_sharing(entry: _Entry, words: str) -> bool:
    """Note how many entries the words say that the value stands for, if they do."""
    words = {"twice": "x2", "thrice": "x3"}.get(words, words)
    words = re.sub("[a-z]+", lambda word: str(CARDINALS.get(word[0], word[0])), words)
    if times := _TIMES.search(words):
        entry.copies = min(int(times[1] or times[2] or times[3]), MAX_SHARING) or 1
    entry.fills_list = not times and _EVERY.search(words) is not None
    return bool(times) or entry.fills_list


def _take_wordy_label(entry: _Entry) -> None:
    """Take off a label such as `after shift 1:`, and keep its number if it has one."""
    found = _WORDY_LABEL.match(entry.text)
    label = found and (found[1] or found[2] or found[3])
    if not found or not label or (found[1] and " " not in label and "=" in found[0]):
        return
    # "No error" can be a label, but "over 3" and "less than: 3" are no plain values.
    if re.search(r"\b(?:than|at (?:least|most)|maybe|perhaps)\b", label) or (found[3] and alters(label)):
        raise Unreadable(f"The words {quoted(label)} may change the value after them.")
    _take_sharing(entry, label)
    numbered = re.findall(r"\S*\d\S*", with_ordinals_in_digits(label))
    entry.labels = [numbered[-1].removesuffix("th") if numbered else label]
    entry.text = entry.text[found.end() :]


def _take_labels(entry: _Entry) -> None:
    """Take off labels such as `s1 =`. Of several in a row, those like the first share the value."""
    labels = _LABEL.findall(entry.text)
    in_a_row = 0
    position = 0
    while found := _LABEL.match(entry.text, position):
        in_a_row, position = in_a_row + 1, found.end()
    if labels and in_a_row == len(labels):
        is_chain = "->" not in entry.text and len(labels) <= MAX_SHARING
        labels = [labels[0], *(label for label in labels[1:] if is_chain and _are_alike(label, labels[0]))]
        entry.copies = max(entry.copies, len(labels))
    entry.labels = entry.labels or labels
    entry.text = _LABEL.sub("", entry.text)


def _are_alike(one: str, other: str) -> bool:
    """Whether two labels name different entries in the same way, as I(s3) and I(s4) do."""
    if one == other or not one[:1].isalpha() or one.startswith("log"):
        return False
    index = r"\d+" if re.search(r"\d", one) else r"\b[a-z](?=\)|$)"
    return re.sub(index, "#", one.strip()) == re.sub(index, "#", other.strip())


def _with_lone_names_joined(entries: list[_Entry]) -> list[_Entry]:
    """The entries, with the `s3` of `s3, s4 = 3` and the `s4` of `3 for s3, s4` as labels of that value."""
    for label_follows in False, True:
        joined: list[_Entry] = []
        for entry in entries if label_follows else reversed(entries):
            owner = joined[-1] if joined and joined[-1].label_follows == label_follows else None
            name = entry.text.removesuffix(" each")
            if owner and owner.labels and not entry.labels and _is_like_label(name, owner):
                owner.labels.insert(len(owner.labels) if label_follows else 0, name)
                owner.copies, owner.fills_list = len(owner.labels), False
                owner.separator = entry.separator if label_follows else owner.separator
            else:
                joined.append(entry)
        entries = joined if label_follows else joined[::-1]
    return _with_closing_names_spread(entries)


def _is_like_label(name: str, owner: _Entry) -> bool:
    last_word = owner.labels[0].split()[-1]
    return (
        len(owner.labels) < MAX_SHARING and bool(_LONE_NAME.fullmatch(name)) and _are_alike(name, last_word)
    )


def _with_closing_names_spread(entries: list[_Entry]) -> list[_Entry]:
    """In `1, 2 for s1, s2`, there is a name for each value, and nothing is shared."""
    if len(entries) > 1 and not any(entry.labels for entry in entries[:-1]):
        last = entries[-1]
        if last.label_follows and len(last.labels) == len(entries):
            last.copies = 1
    return entries


def _fill(entries: list[_Entry], count: int | None) -> None:
    """Repeat a value that is said to stand for the next entry too, or for all that are left."""
    for before, entry in pairwise(entries):
        if _DITTO.fullmatch(entry.text):
            entry.text = before.text
    if len(entries) == count:  # Then several names beside a value only say how it came about.
        for entry in entries:
            entry.copies = 1 if entry.label_follows else entry.copies
    filling = [entry for entry in entries if entry.fills_list]
    if count and len(filling) == 1 and _is_one_value(filling[0].text):
        filling[0].copies += max(0, count - sum(entry.copies for entry in entries))


def _is_one_value(text: str) -> bool:
    has_decimal_comma = re.fullmatch(r"\d,\d+\D*", text)
    return bool(has_decimal_comma) or not re.search(r"[|,;]|[\d)] [-.\d]|\) \(", text)
