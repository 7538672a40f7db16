"""Turns quiz attempts into a class to mark: each student's paper is the variants that Moodle gave them."""

import re
from collections import Counter
from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from infoexam.answers import Kind, is_blank, shapes
from infoexam.errors import InputError
from infoexam.exam.key import Item, Key, Paper, column, problem_of
from infoexam.files.headings import id_key, visible
from infoexam.files.roster.reader import MAX_ID_LENGTH, MAX_NAME_LENGTH, Student
from infoexam.files.tables.cells import Row
from infoexam.files.tables.reader import read_table
from infoexam.grading.submissions.model import Answer, Collected, Notice, Submission
from infoexam.moodle.download import HOW_TO_DOWNLOAD, Download, Place, download_of, gap_texts, is_download
from infoexam.moodle.index import CODE, ESSAY_START, Exported
from infoexam.templates.authoring.part import Part

NO_VARIANT = f"The download does not say which variant this was; {HOW_TO_DOWNLOAD}."
EDITED = "Its gaps are not those that were exported; the question may have been edited in Moodle."
ONE_BOX = "Several parts were answered in one box; type this part's answer here."
# Release 1.0.0 ended each cloze question with a menu, which put the variant's code into the response.
_MENU = re.compile(rf"{CODE.pattern}: (all|some) parts")
_MENU_PROMPT = "Last, confirm what you answered"
_UNFINISHED = {"in progress", "overdue", "never submitted"}


@dataclass
class _Attempt:
    student: Student
    source: str
    items: dict[str, Item] = field(default_factory=dict)
    answers: dict[str, Answer] = field(default_factory=dict)


def read_attempts(paths: Sequence[Path], key: Key, index: Mapping[str, Exported]) -> tuple[Key, Collected]:
    """A key with a paper for each student in the downloads, and their answers."""
    reader = _Reader(key, index)
    latest: dict[str, _Attempt] = {}
    for path in paths:
        for attempt in reader.attempts(download_of(read_table(path, is_download))):
            who = attempt.student.id
            before = latest.get(id_key(who))
            if before and before.answers and attempt.answers:
                said = f"{who} has several attempts; {attempt.source} was marked, not {before.source}"
                reader.notices.append(Notice("repeated", who, said))
            if attempt.answers or not before:
                latest[id_key(who)] = attempt
    attempts = latest.values()
    spare = next(iter(key.papers.values())).items
    class_key = Key(
        code=key.code,
        seed_digest=key.seed_digest,
        exam=key.exam,
        sets=False,
        students=tuple(each.student for each in attempts),
        papers={each.student.id: Paper(id=each.student.id, items=spare | each.items) for each in attempts},
    )
    submissions = [
        Submission(each.student.id, each.answers, each.source) for each in attempts if each.answers
    ]
    return class_key, Collected(submissions, reader.notices)


def _typed_anything(response: str) -> bool:
    return any(gap_texts(response) or [response.strip("-")])


class _Reader:
    def __init__(self, key: Key, index: Mapping[str, Exported]) -> None:
        self.key, self.index = key, index
        self.questions = {question.id: question for question in key.exam.questions}
        self.notices: list[Notice] = []
        self._parts: dict[tuple[str, str], dict[str, Part]] = {}

    def attempts(self, download: Download) -> Iterator[_Attempt]:
        table = download.table
        self.notices += [Notice("encoding", "", warning) for warning in table.warnings]
        usual = self._usual_questions(download)
        for row in download.rows:
            source = table.place(row.line)
            answered = any(_typed_anything(row.cell(place.response).text) for place in usual)
            if (student := _student(row, download)) is None:
                if answered:
                    self.notices.append(
                        Notice("missing-id", "", f"{source}: answers with no id were not marked")
                    )
                continue
            if not answered and _UNFINISHED.intersection(text.lower() for text in row.texts[:20]):
                said = f"{source}: the attempt of {student.id} was not submitted, so it has no answers here"
                self.notices.append(Notice("unread", student.id, said))
            attempt = _Attempt(student, source)
            # Questions whose variant is known go first, so that a guess never takes their place.
            for place in sorted(usual, key=lambda place: self._variant(row, place) is None):
                self._read(attempt, row, place, usual[place])
            yield attempt

    def _usual_questions(self, download: Download) -> dict[Place, str]:
        """The question that each place holds for most students. A place that holds none is reported."""
        usual, name = {}, download.table.name
        strange, seen = [], set[str]()
        for place in download.places:
            found = Counter(each.question for row in download.rows if (each := self._variant(row, place)))
            seen.update(found)
            if found:
                usual[place] = found.most_common(1)[0][0]
            elif any(_typed_anything(row.cell(place.response).text) for row in download.rows):
                strange.append(place.heading)
        missing = [q.number for q in self.key.exam.questions if not q.withdrawn and q.id not in seen]
        if strange and not usual and any(CODE.search(text) for row in download.rows for text in row.texts):
            raise InputError(
                f"{name} is from another bank; name the folder that was exported with its questions"
            )
        if strange and (not usual or (missing and _lacks_question_text(download, usual))):
            raise InputError(f"{name} does not say which variants the students had; {HOW_TO_DOWNLOAD}")
        for heading in strange:
            said = f'{name}: "{heading}" names no variant of this bank, and was not marked; {HOW_TO_DOWNLOAD}'
            self.notices.append(Notice("unknown-column", "", said))
        if usual and missing:
            said = f"{name}: no responses to question {', '.join(missing)}"
            self.notices.append(Notice("missing-column", "", said))
        return usual

    def _variant(self, row: Row, place: Place) -> Exported | None:
        """Moodle's own columns come first. In a response only a menu counts, or an essay's first line."""
        response = row.cell(place.response).text
        texts = gap_texts(response)
        in_response = list(filter(_MENU.fullmatch, texts[-1:])) if texts else [response]
        for text in (*row.filled(place.others), *in_response):
            if found := CODE.search(text):
                return self.index.get(found[0])
        return None

    def _read(self, attempt: _Attempt, row: Row, place: Place, usual: str) -> None:
        response, variant = row.cell(place.response).text, self._variant(row, place)
        question = self.questions[variant.question if variant else usual]
        typed, who = _typed_anything(response), attempt.student.id
        if question.id in attempt.items and (variant or typed):
            said = f'{who} had question {question.number} twice; "{place.heading}" was not marked'
            self.notices.append(Notice("repeated", who, f"{attempt.source}: {said}"))
            return
        paper = variant.paper if variant else next(iter(self.key.papers))
        item = self.key.papers[paper].items[question.id]
        if variant:
            attempt.items[question.id] = item
        if not typed:
            return
        scored = [name for name in item.marks if name not in item.checkpoints]
        if variant is None:
            answers = dict.fromkeys(scored, Answer(response, doubt=NO_VARIANT))
        elif variant.gaps:
            answers = _from_gaps(response, variant.gaps, self._parts_of(variant, item), _has_menu(row, place))
        else:
            parts = self._parts_of(variant, item)
            answers = _from_essay(response, [parts[name] for name in scored])
        attempt.answers |= {column(question, name): answer for name, answer in answers.items()}

    def _parts_of(self, variant: Exported, item: Item) -> dict[str, Part]:
        """Each variant is solved once, however many students had it."""
        name = variant.paper, variant.question
        if name not in self._parts:
            self._parts[name] = problem_of(self.key.exam, item).parts
        return self._parts[name]


def _student(row: Row, download: Download) -> Student | None:
    identity = download.identity
    identifiers = [text for text in map(visible, row.filled(identity.identifiers)) if text.strip("-")]
    if not identifiers:
        return None
    name = visible(" ".join(row.filled(identity.names)))[:MAX_NAME_LENGTH]
    email = next((text for text in identifiers if "@" in text), "")
    login = visible("".join(row.filled(identity.logins)[:1]))
    stand_in = identifiers[0] not in map(visible, row.filled(identity.ids))
    return Student(identifiers[0][:MAX_ID_LENGTH], name, email, login=login, stand_in=stand_in)


def _lacks_question_text(download: Download, known: Container[Place]) -> bool:
    """Whether cloze questions were answered that only the missing column could name."""
    cells = [(row, place) for row in download.rows for place in download.places]
    if any(CODE.search(text) for row, place in cells for text in row.filled(place.others)):
        return False
    return any(gap_texts(row.cell(place.response).text) for row, place in cells if place not in known)


def _has_menu(row: Row, place: Place) -> bool:
    texts = row.filled((*place.others, place.response))
    return any(_MENU_PROMPT in " ".join(text.split()) or _MENU.search(text) for text in texts)


def _from_gaps(
    response: str, gaps: Sequence[str], parts: Mapping[str, Part], menu: bool
) -> dict[str, Answer]:
    texts = gap_texts(response)
    if len(texts) - len(gaps) not in (0, int(menu)):
        return {name: Answer(response, doubt=EDITED) for name in gaps if not parts[name].checkpoint}
    entries: dict[str, list[str]] = {}
    for name, text in zip(gaps, texts, strict=False):
        entries.setdefault(name, []).append(text)
    joined = {name: joined_gaps(parts[name].kind, own) for name, own in entries.items()}
    return {name: Answer(text) for name, text in joined.items() if text}


def joined_gaps(kind: Kind[Any], entries: Sequence[str]) -> str:
    """A part's gaps as the one text that its kind reads."""
    if len(entries) == 1:
        return entries[0]
    shape = kind.shape
    entries = ["" if is_blank(entry, kind) else entry for entry in entries]
    if isinstance(shape, shapes.List) and shape.by_label and not all(entries):
        entries = shape.labelled(entries)
    # A number may have a decimal comma.
    separator = "; " if kind.is_rounded else ", "
    return separator.join(filter(None, entries))


def _from_essay(response: str, parts: Sequence[Part]) -> dict[str, Answer]:
    code = CODE.search(response)
    text = response.replace(ESSAY_START.format(code[0]) if code else "", "", 1).strip()
    if not text:
        return {}
    answers = {}
    for part in parts:
        is_mixed_in = len(parts) > 1 and not part.kind.by_hand
        answers[part.name] = Answer(text, doubt=ONE_BOX if is_mixed_in else "")
    return answers
