"""What one student's typed file says, whether it is read line by line or as YAML."""

import re
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from infoexam.files.headings import identity_columns, squeezed
from infoexam.grading.submissions.collector import is_set_heading


class TypedAnswer(NamedTuple):
    """The text typed for a column, and the number of the line on which it starts."""

    line: int
    column: str
    text: str


@dataclass
class TypedFile:
    """The answers in a file, what it says about its writer, and what could not be placed."""

    answers: list[TypedAnswer] = field(default_factory=list)
    about: dict[str, str] = field(default_factory=dict)
    """Any of id, email, name and set."""
    unknown: list[tuple[int, str]] = field(default_factory=list)
    """The line and the label of each answer to something that the exam does not ask."""
    unread: list[tuple[int, str]] = field(default_factory=list)
    """The number and the text of each line that belongs to no answer."""

    @property
    def columns(self) -> set[str]:
        return {answer.column for answer in self.answers}


def fact_named(label: str) -> str:
    """Which fact about the writer a label stands for: "id", "email", "name", "set" or none.

    >>> fact_named("Roll No"), fact_named("entropy")
    ('id', '')
    """
    identity = identity_columns([label])
    if identity.ids or identity.logins:
        return "id"
    if identity.emails:
        return "email"
    if identity.names:
        return "name"
    return "set" if is_set_heading(squeezed(label)) else ""


def flattened(value: Any) -> str:
    """A list or a mapping as the one line that a student would type for it.

    >>> flattened([["1", "0"], ["0", "1"]]), flattened({"A": "0", "B": "10"})
    ('1, 0; 0, 1', 'A=0, B=10')
    """
    if isinstance(value, dict):
        return ", ".join(f"{key}={flattened(item)}" if item else key for key, item in value.items())
    if isinstance(value, list):
        items = [flattened(item) for item in value]
        nested = any(isinstance(item, list) for item in value)
        are_rows = nested or any(re.search("[ ,]", item) for item in items)
        separator = "; " if are_rows else ", "
        return separator.join(items)
    return str(value or "").strip()
