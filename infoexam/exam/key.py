"""``key.json``: the exam, the class, and every paper's givens and answers."""

import json
from functools import cached_property, lru_cache
from hashlib import sha256
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from infoexam.errors import InputError
from infoexam.exam.lost_key import how_to_restore, traces
from infoexam.exam.model import Exam, Question, Stored
from infoexam.files.roster.gradebook import Gradebook
from infoexam.files.roster.reader import Student
from infoexam.files.text import read_bytes
from infoexam.notation import Notation
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.solution_layout import Worked
from infoexam.templates.authoring.template import Template

FORMAT = 2
KEY_FILE = "key.json"
MAX_KEY_BYTES = 300_000_000


class Item(Stored):
    """One question on one paper. `marks` are for the parts asked; `dropped` parts once were.

    `answers` are as `solve --json` gives them, for the parts that are not marked by hand.
    """

    template: str
    given: dict[str, str]
    marks: dict[str, float]
    answers: dict[str, Any]
    dropped: tuple[str, ...] = ()

    @property
    def by_hand(self) -> bool:
        return len(self.answers) < len(self.marks)


class Paper(Stored):
    """`id` is a student's id, or a set's letter. `items` are by question id."""

    id: str
    items: dict[str, Item]
    issued_as: str = ""
    """The id that it was first printed with, if that has been corrected."""

    @property
    def sheet_id(self) -> str:
        """What its answer sheet's code stands for. It never changes, so that every printing is read."""
        return self.issued_as or self.id


class Key(Stored):
    """`code` tells this exam's sheets from another's. With `sets` there are no `students`."""

    code: str
    seed_digest: str
    exam: Exam
    sets: bool
    students: tuple[Student, ...]
    papers: dict[str, Paper]
    gradebook: Gradebook = Gradebook()
    seed_seals: bool = False
    """Whether the exam dates from format 1, when examiners' marks were sealed with `seed_digest`."""

    @cached_property
    def parts(self) -> dict[str, tuple[str, ...]]:
        """By question id, every part that some paper asks."""
        return {
            question.id: tuple(dict.fromkeys(part for item in self._items(question) for part in item.marks))
            for question in self.exam.questions
        }

    @cached_property
    def columns(self) -> tuple[str, ...]:
        """The answer columns of the questions that carry marks."""
        return tuple(
            column(question, part) for question in self.exam.standing for part in self.parts[question.id]
        )

    @cached_property
    def issued_columns(self) -> tuple[str, ...]:
        """Those, and the columns of withdrawn questions and parts, which an answers file may still have."""
        every = (
            column(question, part)
            for question in self.exam.questions
            for item in self._items(question)
            for part in (*item.marks, *item.dropped)
        )
        return tuple(dict.fromkeys(every))

    @property
    def corrected_ids(self) -> dict[str, str]:
        """What each id that was corrected is now."""
        return {former: student.id for student in self.students for former in student.former_ids}

    def _items(self, question: Question) -> list[Item]:
        items = [paper.items[question.id] for paper in self.papers.values()]
        return sorted(items, key=lambda item: item.template)


def column(question: Question, part: str) -> str:
    return f"{question.number}.{part}"


def problem_of(exam: Exam, item: Item) -> Template:
    return solved(item.template, tuple(item.given.items()), exam.notation)


@lru_cache(maxsize=1024)
def solved(template: str, given: tuple[tuple[str, str], ...], notation: Notation) -> Template:
    """A build needs each problem for the key, the answer files and the paper."""
    return registry.template(template)(dict(given), notation)


def worked_of(exam: Exam, item: Item) -> Worked:
    return Worked(problem_of(exam, item), item.marks, exam.wording)


def _checksum(content: dict[str, Any]) -> str:
    return sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


def key_bytes(key: Key) -> bytes:
    """One line for each paper, so that the file can be searched by id."""
    content = {"format": FORMAT, **key.model_dump(mode="json")}
    head = {name: value for name, value in content.items() if name != "papers"} | {
        "checksum": _checksum(content)
    }
    lines = [f"{json.dumps(name)}: {json.dumps(value)}," for name, value in head.items()]
    papers = ",\n".join(
        f" {json.dumps(name)}: {json.dumps(paper)}" for name, paper in content["papers"].items()
    )
    return "\n".join(["{", *lines, '"papers": {', papers, "}}", ""]).encode()


def read_key(folder: Path) -> Key:
    path = folder / KEY_FILE
    if not path.is_file():
        if traces(folder):
            raise InputError(
                f"{path} is gone, and nothing can be marked without it.\n{how_to_restore(folder)}"
            )
        raise InputError(f"{folder} has no {KEY_FILE}; name the folder that `infoexam build` wrote")
    damaged = InputError(f"{path} is damaged, or was edited.\n{how_to_restore(folder)}")
    data = read_bytes(path, MAX_KEY_BYTES)
    try:
        content = json.loads(data)
        version = content["format"]
        newer = version > FORMAT
    except (ValueError, KeyError, TypeError, RecursionError):
        raise damaged from None
    if newer:
        raise InputError(f"{path} has format {version}, from a newer infoexam; upgrade to open it")
    if content.pop("checksum", None) != _checksum(content):
        raise damaged
    del content["format"]
    if version == 1:  # all else that format 2 added has a default
        content["seed_seals"] = True
    try:
        return Key.model_validate(content)
    except ValidationError:
        raise damaged from None
