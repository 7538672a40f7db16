"""``key.json``: the exam, the class, and every paper's givens and answers."""

import json
from functools import cached_property
from hashlib import sha256
from itertools import chain
from pathlib import Path
from typing import Any

from pydantic import Field, ValidationError

from infoexam.errors import InputError
from infoexam.exam.lost_key import how_to_restore, traces
from infoexam.exam.model import Exam, Question, Stored
from infoexam.exam.variants import Variant
from infoexam.files.roster.gradebook import Gradebook
from infoexam.files.roster.reader import Student
from infoexam.files.text import read_bytes
from infoexam.templates.authoring.solution_layout import Worked
from infoexam.templates.authoring.template import Template

FORMAT = 4
KEY_FILE = "key.json"
MAX_KEY_BYTES = 300_000_000
MARKS_ENDING = ".marks"
"""After a column's name, it heads the marks that the lecturer gives for that part."""


class Item(Stored):
    """One question on one paper: that student's data, and the answers to it."""

    template: str
    given: dict[str, str]
    """All of the data, fixed and drawn, as typed. The problem is solved again from this."""
    marks: dict[str, float]
    """The parts that are asked, in order, with their marks. A checkpoint has 0."""
    answers: dict[str, Any]
    """As `solve --json` gives them, for the parts that are not marked by hand."""
    dropped: tuple[str, ...] = ()
    """Parts that an earlier build asked, and that were taken out since."""
    first_marks: dict[str, float] = Field(default_factory=dict)
    """The marks that its parts were issued with, if those have changed since."""

    question: str = ""
    """The id of its question, if the problem depends on what the lecturer wrote there."""

    @property
    def by_hand(self) -> bool:
        """Whether an examiner must mark any part of it."""
        return len(self.answers) < len(self.marks)

    @property
    def checkpoints(self) -> list[str]:
        """The parts that are optional working."""
        return [name for name, marks in self.marks.items() if not marks]


class Paper(Stored):
    """The questions as one student has them, or as one set does."""

    id: str
    """A student's id, or a set's letter."""
    items: dict[str, Item]
    """By question id."""
    issued_as: str = ""
    """The id that it was first printed with, if that has been corrected."""

    @property
    def sheet_id(self) -> str:
        """What its answer sheet's code stands for. It never changes, so that every printing is read."""
        return self.issued_as or self.id


class Key(Stored):
    """All that was issued in an exam folder. Marking needs nothing else, not even the exam file."""

    code: str
    """Tells this exam's answer sheets from another's."""
    seed_digest: str
    """Shows whether a later build has the same seed, without giving the seed away."""
    exam: Exam
    sets: bool
    """Whether the papers are Set A, Set B and so on. There are then no `students`."""
    students: tuple[Student, ...]
    papers: dict[str, Paper]
    """By their ids."""
    gradebook: Gradebook = Gradebook()
    seed_seals: bool = False
    """Whether the exam dates from format 1, when examiners' marks were sealed with `seed_digest`."""

    @cached_property
    def parts(self) -> dict[str, tuple[str, ...]]:
        """By question id, every part that some paper asks."""
        parts = {}
        for question in self.exam.questions:
            asked = chain.from_iterable(item.marks for item in self._items(question))
            parts[question.id] = tuple(dict.fromkeys(asked))
        return parts

    @cached_property
    def columns(self) -> tuple[str, ...]:
        """The answer columns of the questions that carry marks."""
        columns: list[str] = []
        for question in self.exam.standing:
            columns += [column(question, part) for part in self.parts[question.id]]
        return tuple(columns)

    @cached_property
    def table_columns(self) -> tuple[str, ...]:
        """The `columns` of a table of answers, in which one for its marks follows each drawing's."""
        drawings = set()
        for question in self.exam.standing:
            forms = {(item.template, *item.marks): item for item in self._items(question) if item.by_hand}
            for item in forms.values():
                parts = problem_of(self.exam, item).parts
                drawings |= {column(question, name) for name in item.marks if parts[name].kind.is_drawing}
        pairs = ((name, name + MARKS_ENDING) if name in drawings else (name,) for name in self.columns)
        return tuple(chain.from_iterable(pairs))

    @cached_property
    def issued_columns(self) -> tuple[str, ...]:
        """Every column that an answers file may have, with those of withdrawn questions and parts."""
        columns: list[str] = []
        for question in self.exam.questions:
            parts = chain.from_iterable((*item.marks, *item.dropped) for item in self._items(question))
            columns += [column(question, part) for part in parts]
        return tuple(dict.fromkeys(columns))

    @cached_property
    def optional_columns(self) -> frozenset[str]:
        """The columns that hold only optional working, on every paper that has them."""
        optional, scored = set[str](), set[str]()
        for question in self.exam.questions:
            for part, marks in {each for item in self._items(question) for each in item.marks.items()}:
                (scored if marks else optional).add(column(question, part))
        return frozenset(optional - scored)

    @property
    def corrected_ids(self) -> dict[str, str]:
        """For each id that was corrected, the id that the student has now."""
        return {former: student.id for student in self.students for former in student.former_ids}

    def _items(self, question: Question) -> list[Item]:
        """Every paper's item, by template, so that a pool's columns do not follow the roster's order."""
        items = [paper.items[question.id] for paper in self.papers.values()]
        return sorted(items, key=lambda item: item.template)


def column(question: Question, part: str) -> str:
    """The name of one answer in an answers file, such as ``3a.entropy``."""
    return f"{question.number}.{part}"


def problem_of(exam: Exam, item: Item) -> Template:
    """The solved problem that an item stands for."""
    return variant_of(exam, item).problem(exam.notation)


def variant_of(exam: Exam, item: Item) -> Variant:
    """The template and the givens that an item was made from."""
    if item.question:
        return Variant.of(exam.by_id[item.question], item.template, item.given)
    return Variant(item.template, item.given)


def worked_of(exam: Exam, item: Item) -> Worked:
    """An item's question and solution, in the exam's wording."""
    return Worked(problem_of(exam, item), item.marks, exam.wording, exam.first_edition)


def _checksum(content: dict[str, Any]) -> str:
    return sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


def key_bytes(key: Key) -> bytes:
    """The key as ``key.json``, with one line for each paper so that the file can be searched by id."""
    content = {"format": FORMAT, **key.model_dump(mode="json")}
    content["checksum"] = _checksum(content)
    papers = content.pop("papers")
    head = [f"{json.dumps(name)}: {json.dumps(value)}," for name, value in content.items()]
    body = ",\n".join(f" {json.dumps(name)}: {json.dumps(paper)}" for name, paper in papers.items())
    return "\n".join(["{", *head, '"papers": {', body, "}}", ""]).encode()


def read_key(folder: Path) -> Key:
    """Read an exam folder's key, in this format or an older one. One that was edited is refused."""
    path = folder / KEY_FILE
    if not path.is_file():
        if traces(folder):
            raise InputError(
                f"{path} is gone, and nothing can be marked without it.\n{how_to_restore(folder)}"
            )
        raise InputError(f"{folder} has no {KEY_FILE}; name the folder that `infoexam build` wrote")
    data = read_bytes(path, MAX_KEY_BYTES)
    try:
        content = json.loads(data)
        version = content["format"]
        is_newer = version > FORMAT
    except (ValueError, KeyError, TypeError, RecursionError):
        raise _damaged(folder) from None
    if is_newer:
        raise InputError(f"{path} has format {version}, from a newer infoexam; upgrade to open it")
    stated_checksum = content.pop("checksum", None)
    if stated_checksum != _checksum(content):
        raise _damaged(folder)
    del content["format"]
    if version == 1:  # all else that later formats added has a default
        content["seed_seals"] = True
    try:
        return Key.model_validate(content)
    except ValidationError:
        raise _damaged(folder) from None


def _damaged(folder: Path) -> InputError:
    return InputError(f"{folder / KEY_FILE} is damaged, or was edited.\n{how_to_restore(folder)}")
