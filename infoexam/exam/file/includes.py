"""Puts the questions of a bank in place of each ``include``, before the exam file is checked.

Each bank is read once, however often it is included, and its size is known before it is written out.
"""

import os
import posixpath
import warnings
from pathlib import Path

from infoexam.errors import InputError, at
from infoexam.exam.file.bank_questions import GROUPS, picked, with_settings, without_group_ids
from infoexam.exam.file.free_text import prose_at
from infoexam.exam.file.nearby_files import file_below, name_from
from infoexam.exam.file.schema import MAX_QUESTIONS
from infoexam.files.yaml.joined import Joining, Value
from infoexam.files.yaml.lenient import DoubtfulYaml, read_yaml
from infoexam.files.yaml.outline import ITEM, Names
from infoexam.files.yaml.quoting import Prose
from infoexam.files.yaml.strict import (
    MAX_YAML_BYTES,
    MAX_YAML_CHARACTERS,
    MAX_YAML_DEPTH,
    MAX_YAML_VALUES,
    YamlFile,
)

MAX_BANKS = 100
MAX_BANK_BYTES = 2 * MAX_YAML_BYTES  # for all of them together
_MOST_WORK = 10 * MAX_YAML_VALUES
_COST_OF_REWRITING = 15  # a value, against looking at one

# The settings of an exam file that change what its questions ask, or how they are marked.
_SHAPING = ("style", "notation", "wording", "difficulty", "tolerance", "checkpoints", "negative")


class _TooLarge(InputError):
    """Ends the reading at once."""


def read_with_banks(path: Path) -> YamlFile:
    """An exam file with its banks' questions in it. An include that fails is among its `faults`."""
    return _Reading(path).whole()


def _prose_in_a_bank(names: Names) -> Prose | None:
    return prose_at(("questions", *names) if names[:1] == (ITEM,) else names)


class _Reading:
    """The reading of one exam file. Every file is named by its path from that file's folder."""

    def __init__(self, path: Path) -> None:
        self._folder = Path(os.path.realpath(path.parent))
        self._joining = Joining(path.name)
        self._exam = self._joining.add(read_yaml(path, prose_at))
        self._open = [path.name]  # each includes the next
        self._banks: dict[str, list[Value]] = {}
        self._faulty: dict[str, str] = {}
        self._bytes = 0
        self._work = 0
        self._depth = 0

    def whole(self) -> YamlFile:
        exam = self._filled(self._exam)
        if self._banks and (count := _question_count(exam)) > MAX_QUESTIONS:
            raise InputError(
                f"{self._joining.place(exam)}: with its includes the exam has {count:,} questions, which is "
                f"more than the limit of {MAX_QUESTIONS}; pick fewer"
            )
        return self._joining.file(exam)

    def _filled(self, holder: Value) -> Value:
        """An exam or a section, with the includes at its top and in its lists replaced by questions."""
        changes: dict[str, Value | None] = {}
        entries = self._entries(holder)
        sections = holder.get("sections")
        if sections and sections.items:
            changes["sections"] = self._listed([self._filled(each) for each in sections.items], sections)
        if include := holder.get("include"):
            changes |= {"include": None, "pick": None}
            if sections:
                self._refuse(include, "with sections, include belongs in one of them; move it there")
                return holder.changed(changes)
        if entries:
            changes["questions"] = self._questions(entries, holder.get("questions") or holder)
        return holder.changed(changes)

    def _entries(self, holder: Value) -> list[Value]:
        """What an exam or a section has under ``include`` and under ``questions``, in the order typed."""
        entries = []
        for name, value in holder.settings.items():
            if name == "questions":
                entries += _as_list(value)
                if value.content and not _as_list(value) and holder.get("include"):
                    self._refuse(value, 'questions should be a list, with "- " before each entry')
            elif name == "include" and value.content is not None:
                for each in value.items or [value]:
                    entry = each if each.get("include") else Value({"include": each}, each.line)
                    entries.append(entry.changed({"pick": entry.get("pick") or holder.get("pick")}))
        return entries

    def _questions(self, entries: list[Value], like: Value, *, is_a_choice: bool = False) -> Value:
        """A list of questions in which no include is left."""
        self._depth += 1
        self._check_size(like, 0, 0, self._depth)
        questions: list[Value] = []
        count = characters = 0
        for entry in entries:
            found = self._included(entry) if entry.get("include") else [self._question(entry)]
            if is_a_choice and len(entries) > 1 and len(found) > 1:
                self._refuse(
                    entry,
                    f"this gives {len(found)} questions as one side of a choice; "
                    "pick one, or put the include under subquestions",
                )
            questions += found
            count += sum(each.count for each in found)
            characters += sum(each.characters for each in found)
            self._check_size(entry, count, characters, max(each.depth for each in found))
        self._depth -= 1
        return Value(questions, like.line)

    def _question(self, entry: Value) -> Value:
        changes: dict[str, Value] = {}
        for name in GROUPS:
            if (group := entry.get(name)) and _as_list(group):
                changes[name] = self._questions(_as_list(group), group, is_a_choice=name == "either")
        if (picture := entry.get("picture")) and picture.text and len(self._open) > 1:
            changes["picture"] = Value(self._from_the_exam(picture.text), picture.line)
        return entry.changed(changes) if changes else entry

    def _included(self, entry: Value) -> list[Value]:
        """The questions that an include stands for. If it fails, an empty one keeps its place."""
        place = entry.settings["include"]
        try:
            name, questions = self._bank(place)
            self._check_work(place, questions, cost=1)
            if pick := entry.get("pick"):
                place = pick
                with at(self._joining.place(pick)):
                    questions = picked(questions, pick, name)
        except _TooLarge:
            raise
        except InputError as error:
            self._joining.refuse(place, str(error))
            return [Value({}, place.line)]
        beside = self._question(entry.changed({"include": None, "pick": None}))
        settings = {name: value for name, value in beside.settings.items() if value.content is not None}
        self._check_work(place, questions, cost=_COST_OF_REWRITING if settings else 0)
        if len(self._open) == 1:  # until then, a file further out may pick by them
            questions = list(map(without_group_ids, questions))
        return [with_settings(question, settings) for question in questions]

    def _bank(self, include: Value) -> tuple[str, list[Value]]:
        """The name and the questions of the bank that is named."""
        with at(self._joining.place(include)):
            if not include.text:
                raise InputError('include should be the name of one file, as in "include: bank.yaml"')
            path = file_below(self._folder, self._from_the_exam(include.text))
            name = path.relative_to(self._folder).as_posix()
            if name in self._open:
                loop = " includes ".join([*self._open[self._open.index(name) :], name])
                raise InputError(f"the includes go round in a loop ({loop}); take this one out")
        if name in self._faulty:
            raise InputError(self._faulty[name])
        if name not in self._banks:
            self._check_room(include, path)
            try:
                self._banks[name] = self._read(path, name)
            except InputError as error:
                self._faulty[name] = str(error)
                raise
        return name, self._banks[name]

    def _read(self, path: Path, name: str) -> list[Value]:
        bank = self._joining.add(read_yaml(path, _prose_in_a_bank, name))
        self._warn_of_unused_settings(bank)
        self._open.append(name)
        filled = self._filled(Value({"questions": bank}, bank.line) if bank.items else bank)
        self._open.pop()
        sections = filled.get("sections")
        lists = [holder.get("questions") for holder in [filled, *(sections.items if sections else [])]]
        questions = [question for each in lists if each for question in each.items]
        if not questions:
            raise InputError(
                f'{name}:1: this is not a bank; it needs a list of questions, alone or under "questions:"'
            )
        return questions

    def _from_the_exam(self, name: str) -> str:
        return name_from(posixpath.dirname(self._open[-1]), name)

    def _warn_of_unused_settings(self, bank: Value) -> None:
        for name in _SHAPING:
            theirs, ours = bank.get(name), self._exam.get(name)
            if theirs and not (ours and ours.plain((), {}) == theirs.plain((), {})):
                warnings.warn(
                    f"{self._joining.place(theirs)}: {name} is not used, since only the questions of an "
                    f"included file are. If they need it, set it in {self._open[0]}.",
                    DoubtfulYaml,
                    stacklevel=1,
                )

    def _listed(self, values: list[Value], like: Value) -> Value:
        whole = Value(values, like.line)
        self._check_size(like, whole.count, whole.characters, whole.depth)
        return whole

    def _refuse(self, value: Value, message: str) -> None:
        self._joining.refuse(value, f"{self._joining.place(value)}: {message}")

    def _check_room(self, include: Value, path: Path) -> None:
        self._bytes += path.stat().st_size
        if len(self._banks) + len(self._faulty) >= MAX_BANKS or self._bytes > MAX_BANK_BYTES:
            raise _TooLarge(
                f"{self._joining.place(include)}: an exam may include at most {MAX_BANKS} files, of "
                f"{MAX_BANK_BYTES / 1e6:g} MB in all; include fewer or smaller ones"
            )

    def _check_work(self, include: Value, questions: list[Value], cost: int) -> None:
        """A list may stay short, however many questions are looked through or rewritten to make it."""
        self._work += cost * sum(each.count for each in questions)
        if self._work > _MOST_WORK:
            raise _TooLarge(
                f"{self._joining.place(include)}: includes bring in more than can be read at once; "
                "pick several questions with one include, or use smaller banks"
            )

    def _check_size(self, where: Value, count: int, characters: int, depth: int) -> None:
        if depth > MAX_YAML_DEPTH:
            fault = f"includes and groups are nested more than {MAX_YAML_DEPTH} deep; use fewer levels"
        elif count > MAX_YAML_VALUES or characters > MAX_YAML_CHARACTERS:
            fault = (
                f"with its includes written out, this has more than {MAX_YAML_VALUES:,} values or "
                f"{MAX_YAML_CHARACTERS:,} characters; include each bank once, or pick from it"
            )
        else:
            return
        raise _TooLarge(f"{self._joining.place(where)}: {fault}")


def _question_count(entry: Value) -> int:
    lists = filter(None, map(entry.get, ("sections", "questions", *GROUPS)))
    return sum(_question_count(member) for each in lists for member in each.items) or 1


def _as_list(questions: Value) -> list[Value]:
    """The entries of a list of questions. A lone include needs no dash."""
    return [questions] if questions.get("include") else questions.items
