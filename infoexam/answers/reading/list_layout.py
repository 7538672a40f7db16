"""How a list is laid out on the page: its title, its numbering, and arrows between its entries."""

import re

from infoexam.answers.reading.patterns import pattern

_HEADING = pattern(
    r"[(\[{]?([^\W\d]\w{0,4}(?: ?, ?[^\W\d]\w{0,4})+) ?[)\]}]? ?= ?(?!.*=)(?=.*[\w)][,; ]+\S*\d)"
)
_LINE_NUMBER = pattern(r"(?m)^(?:\(?\d{1,3}[.)]|[-*]) (?=\S)")
_ITEM = pattern(
    r"(?:^|[,;]?[ \n]|[,;])(?:[(#]?(\d{1,3}|[a-z]|[ivx]{2,4})(?:\.?\) ?|\. )|#(\d{1,3}):? )(?=[-\w.])"
)
_ROMAN = "i ii iii iv v vi vii viii ix x xi xii xiii xiv xv xvi"
_TITLE = pattern(
    r"^[a-z][a-z ]{0,40}(?: ?[:=]| is| are)\s(?=.*(?:[=:]|->))|^[a-z][a-z ]{0,40} (?:is|are)\b:?"
)
_ARROW = pattern(r"\s?(?:-{1,3}>|=>|(?<=[\d ])>(?=[\d ])|\bthen\b)\s?")


def without_heading(text: str) -> str:
    """Plain text without a list of names, in their own order, at its head: `(p1, p2) = (0.4, 0.6)`."""
    heading = _HEADING.match(text)
    names = heading[1].replace(" ", "").split(",") if heading else []
    in_order = names == sorted(names, key=lambda name: (len(name), name))
    return text[heading.end() :] if heading and in_order else text


def without_title(text: str) -> str:
    """Plain text without words such as "the codewords are" or "syndrome table:" at its head."""
    if title := _TITLE.match(text):
        rest = text[title.end() :]
        # Before a digit, the words and their sign may be the first entry's label.
        text = re.sub(r"^[a-z ]+ (?:is|are)\b:?", "", text) if rest.lstrip()[:1].isdigit() else rest
    return re.sub(r"^[a-z]+(?: [a-z]+){1,5} ?[:=]", "", text)


def without_numbering(text: str) -> str:
    """Plain text with a line for each entry that was numbered 1), 2), ... or (a), (b), ... or (i), (ii), ...

    >>> without_numbering("1) 0 2) 10 3) 11").split()
    ['0', '10', '11']
    """
    items = list(_ITEM.finditer(text))
    marks = [item[1] or item[2] for item in items]
    if len(items) > 1 and _count_up(marks) and not re.search(r"[\d(]", text[: items[0].start()]):
        return _ITEM.sub("\n", text).strip()
    return _LINE_NUMBER.sub("", text) if len(_LINE_NUMBER.findall(text)) > 1 else text


def _count_up(marks: list[str]) -> bool:
    if all(mark.isdecimal() for mark in marks):
        return [int(mark) - int(marks[0]) for mark in marks] == list(range(len(marks)))
    return marks in (_ROMAN.split()[: len(marks)], list("abcdefghijklmnop"[: len(marks)]))


def without_arrows(text: str, count: int | None) -> str:
    """Plain text with commas for arrows that lead from entry to entry, rather than from label to entry.

    >>> without_arrows("110 -> 101 -> 100", None), without_arrows("0 -> 000, 1 -> 111", None)
    ('110, 101, 100', '0 -> 000, 1 -> 111')
    """
    steps = _ARROW.split(text.replace(", then", " then"))
    may_be_two = count == 2 or all(re.fullmatch(r"\d\.\d+", step) for step in steps)
    if len(steps) < (2 if may_be_two else 3):
        return text
    # Between two arrows stands either one entry, or an entry and the next one's label.
    first, *others = (re.sub(r" ?([+^]) ?| \([^()]*\)", r"\1", step) for step in steps)
    are_single = not any(re.search(r"[\s,;]", step) for step in others)
    are_alike = len({len(step) for step in (first.rpartition("= ")[2], *others)}) == 1
    is_one_label = len(steps) == 2 and first[:1].isalpha() != others[0][:1].isalpha()
    return ", ".join(steps) if (are_single or are_alike) and not is_one_label else text
