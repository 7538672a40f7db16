"""One student's answers, typed as lines such as ``1.entropy: 1.846`` or as YAML."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from infoexam.errors import InputError
from infoexam.files.yaml.strict import parse_yaml
from infoexam.grading.submissions.columns import Columns
from infoexam.grading.submissions.typed_answers import TypedAnswer, TypedFile, fact_named, flattened
from infoexam.grading.submissions.typed_lines import read_lines

_BRACES = re.compile(r"^\W*\w+\W*:\s*\{", re.MULTILINE)

_Trail = tuple[str | int, ...]


def parse_typed(text: str, columns: Columns, is_yaml: bool) -> TypedFile:
    """Reads a student's file as YAML where it seems to be that, and otherwise line by line.

    Students' YAML is often not quite YAML, so it is taken as such only if that loses no answer.
    """
    by_line = read_lines(text, columns)
    if not is_yaml and by_line.answers and not _BRACES.search(text):
        return by_line
    try:
        as_yaml = _read_yaml(text, columns, by_line)
    except InputError:
        return by_line
    return as_yaml if as_yaml.columns >= by_line.columns else by_line


def _read_yaml(text: str, columns: Columns, by_line: TypedFile) -> TypedFile:
    file = parse_yaml(text, "")
    typed = TypedFile()
    # YAML folds a matrix's lines into one.
    unfolded = {(each.column, " ".join(each.text.split())): each.text for each in by_line.answers}
    for leaf in _leaves(file.data, (), "", columns):
        line = file.lines.get(leaf.trail, 1)
        answer = flattened(leaf.value)
        if column := _column(leaf.label, columns):
            if answer:
                typed.answers.append(TypedAnswer(line, column, unfolded.get((column, answer), answer)))
        elif fact := fact_named(leaf.label):
            typed.about.setdefault(fact, answer)
        elif answer:
            typed.unknown.append((line, leaf.label))
    return typed


class _Leaf(NamedTuple):
    """A value that is one answer or fact. `trail` is the keys and indices that lead to it."""

    trail: _Trail
    label: str
    value: Any


def _leaves(data: Any, trail: _Trail, prefix: str, columns: Columns) -> Iterator[_Leaf]:
    """Each answer with its full label: ``1: {entropy: 2}`` is labelled ``1.entropy``."""
    if isinstance(data, list):
        for index, item in enumerate(data):
            yield from _leaves(item, (*trail, index), prefix, columns)
    if not isinstance(data, dict):
        return
    for key, value in data.items():
        label = prefix + key
        names = _keys_within(value)
        holds_parts = _are_parts(names, label, columns)
        is_wrapper = names and not trail and not re.search(r"\d", label)  # such as "answers:"
        if holds_parts and not columns.match(label):
            yield from _leaves(value, (*trail, key), f"{label}.", columns)
        elif is_wrapper and not holds_parts:
            yield from _leaves(value, (key,), "", columns)
        else:
            yield _Leaf((*trail, key), label, value)


def _keys_within(value: Any) -> list[str]:
    """The keys of a mapping, or of each mapping in a list."""
    items = value if isinstance(value, list) else [value]
    mappings = [item for item in items if isinstance(item, dict)]
    return [key for mapping in mappings for key in mapping]


def _are_parts(names: list[str], label: str, columns: Columns) -> bool:
    """Whether the keys under a label are a question's parts, rather than the symbols of a code table."""
    if not names:
        return False
    return len(columns.of_question(label)) > 1 or any(columns.match(f"{label}.{name}") for name in names)


def _column(label: str, columns: Columns) -> str:
    match = columns.match(label)
    if match and match.is_whole:
        return match.column
    return columns.only_part_of(label)
