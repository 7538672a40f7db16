"""Puts labelled entries in the order that the question asks for."""

import re
from collections.abc import Sequence
from typing import TypeVar

from infoexam.answers.reading.typed_text import normalised

T = TypeVar("T")

# Other words for the labels that are words. Those of "differ" come first, since they may deny the others.
_SYNONYMS = {
    "differ": r"differ|disagree|mismatch|unequal|incorrect|wrong|error|not?\b|n't|otherwise|else|≠",
    "agree": r"agree|match|same|equal|correct|right",
}


def label_key(label: str) -> str:
    """One spelling for `S_1`, `s1` and `S 1`."""
    return re.sub(r"[\s_{}]", "", label.lower())


def in_label_order(entries: Sequence[T], labels: Sequence[str], known: Sequence[str] = ()) -> tuple[T, ...]:
    """The entries in the order of the `known` labels, or of their own labels' numbers, if each has one.

    >>> in_label_order("ab", ["i(s2)", "i(s1)"], ["s1", "s2"]), in_label_order("ab", ["g", "h"])
    (('b', 'a'), ('a', 'b'))
    """
    if len(labels) == len(entries) > 1:
        for places in _known_places(labels, known), _numbered_places(labels):
            if sorted(places) == list(range(len(entries))):
                return tuple(entries[places.index(place)] for place in range(len(entries)))
    return tuple(entries)


def _known_places(labels: Sequence[str], known: Sequence[str]) -> list[int]:
    keys = [label_key(normalised(label)) for label in known]
    if set(keys) == set(_SYNONYMS):
        meanings = [[key for key, words in _SYNONYMS.items() if re.search(words, label)] for label in labels]
        return [keys.index(meant[0]) for meant in meanings if meant]
    cores = list(map(_core, keys))
    if len(set(cores)) < len(cores):
        cores = keys
    typed = [label_key(label) if cores is keys else _core(label) for label in labels]
    return [cores.index(core) for core in typed if core in cores]


def _core(label: str) -> str:
    """The `s1` of `I(s1)` and of `for s1`."""
    inner = re.search(r"\(([^()]+)\)", label)
    return label_key(inner[1] if inner else re.split(r" (?=[^\W\d])", label.strip())[-1])


def _numbered_places(labels: Sequence[str]) -> list[int]:
    numbers = [re.findall(r"\d+", label) for label in labels]
    if any(len(found) != 1 or len(found[0]) > 3 for found in numbers):
        return []
    first = min(int(found[0]) for found in numbers)
    return [int(found[0]) - first for found in numbers] if first <= 1 else []
