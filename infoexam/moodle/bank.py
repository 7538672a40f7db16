"""Writes the question bank, and beside it the exam folder that grades its responses."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from html import escape
from pathlib import Path

from infoexam.document.plain import printable
from infoexam.errors import InputError
from infoexam.exam.file.reader import ExamFile
from infoexam.exam.key import KEY_FILE, Key
from infoexam.exam.key_store import earlier_key, stage_key
from infoexam.exam.model import Exam, Question
from infoexam.files.output.staging import Staging, write_file
from infoexam.files.output.swap import check_place_for_file
from infoexam.generator.build import seed_warnings
from infoexam.generator.issuing import issue
from infoexam.grading.reports.labels import topic
from infoexam.moodle.differences import default_mark_notices, marking_differences
from infoexam.moodle.index import INDEX_FILE, Exported, index_bytes, read_index
from infoexam.moodle.question import Rendered, Variant, render
from infoexam.templates.authoring.numerals import marks_text
from infoexam.workers import Progress, mapped

MAX_VARIANTS = 500
MAX_QUESTIONS = 5000
# Starting a process takes about as long as rendering this many.
_WORTH_A_PROCESS = 40


@dataclass(frozen=True)
class Bank:
    """`variants` counts the file's questions. `notices` name what was reworded, or needs the lecturer's care.

    `differences` say, for each question, where Moodle's own mark can differ from that of `grade`.
    """

    file: Path
    folder: Path
    variants: int
    notices: tuple[str, ...]
    differences: tuple[str, ...] = ()


def write_bank(source: ExamFile, file: Path, count: int, jobs: int | None, progress: Progress) -> Bank:
    folder = _checked_folder(source.exam, file, count)
    names = [str(number) for number in range(1, count + 1)]
    with Staging(folder) as staging:
        earlier = earlier_key(folder, names)
        index = read_index(folder, earlier) if earlier else {}
        key, notices = issue(source, (), names, earlier, progress)
        # Variants that repeat are sent once here, and not spread.
        notices = [notice for notice in notices if "spread evenly" not in notice]
        notices += [] if earlier else seed_warnings(source)
        variants = {q.id: _variants(key, q, names) for q in key.exam.questions if not q.withdrawn}
        every = [variant for each in variants.values() for variant in each]
        results = mapped(render, every, len(every) // _WORTH_A_PROCESS, jobs)
        lines, done = ['<?xml version="1.0" encoding="UTF-8"?>', "<quiz>"], 0
        written: list[tuple[Question, list[Rendered]]] = []
        for own in variants.values():
            question, rendered = own[0].question, []
            for variant in own:
                rendered.append(each := next(results))
                index[each.code] = Exported(question=question.id, paper=variant.paper, gaps=each.gaps)
                progress("Writing questions", done := done + 1, len(every))
            lines += [_category(key.exam, question), *(each.xml for each in rendered)]
            notices += _notices(question, rendered, count)
            written.append((question, rendered))
        next(results, None)  # lets the workers stop
        stage_key(key, staging)
        staging.write(INDEX_FILE, index_bytes(index))
    # The folder goes first: it also grades every earlier export, but no file may exist that it cannot grade.
    write_file(file, "\n".join([*lines, "</quiz>", ""]).encode())
    notices += [*_choice_notices(key.exam), *default_mark_notices(written)]
    differences = tuple(line for each in written for line in marking_differences(*each))
    return Bank(file, folder, len(every), tuple(notices), differences)


def _checked_folder(exam: Exam, file: Path, count: int) -> Path:
    most = min(MAX_VARIANTS, MAX_QUESTIONS // len(exam.questions))
    if not 1 <= count <= most:
        raise InputError(f"the count must be from 1 to {most} for this exam, not {count}")
    if file.suffix.lower() != ".xml" or not file.stem.strip("."):
        raise InputError(f"{file}: the name must end in .xml, as in bank.xml")
    check_place_for_file(file)
    folder = file.with_suffix("")
    if (folder / KEY_FILE).exists() and not (folder / INDEX_FILE).exists():
        raise InputError(f"{folder} holds an exam that was built for printing; give the bank another name")
    return folder


def _variants(key: Key, question: Question, names: Iterable[str]) -> list[Variant]:
    distinct: dict[object, Variant] = {}
    for name in names:
        item = key.papers[name].items[question.id]
        variant = Variant(key.exam, key.seed_digest, question, name, item)
        distinct.setdefault((item.template, *item.given.items()), variant)
    return list(distinct.values())


def _category(exam: Exam, question: Question) -> str:
    marks = f"{marks_text(question.marks)} mark{'s' * (question.marks != 1)}"
    names = f"{exam.course_code} {exam.title}"[:200], f"Q{question.number} {topic(question)[:200]} ({marks})"
    # A slash would start another level, and Moodle strips what looks like a tag.
    path = "/".join(["$course$", *(re.sub("[/<>]", "-", printable(name)).strip() for name in names)])
    return f'<question type="category"><category><text>{escape(path)}</text></category></question>'


def _notices(question: Question, rendered: Sequence[Rendered], count: int) -> Iterator[str]:
    name = f"Question {question.number} ({question.id})"
    if len(rendered) < count and not question.given:
        yield f"{name} has only {len(rendered)} different variant{'s' * (len(rendered) > 1)}."
    changes = Counter(change for each in rendered for change in dict.fromkeys(each.changes))
    for (part, change), times in changes.items():
        where = f", in {times} of {len(rendered)} variants," * (times < len(rendered))
        yield f'{name}: "{part}"{where} {change}.' if part else f"{name}{where} {change}."


def _choice_notices(exam: Exam) -> Iterator[str]:
    if any(section.answer_any or any(len(slot) > 1 for slot in slots) for section, slots in exam.layout):
        yield (
            "Moodle adds up every question in a quiz. Tell students what they may choose; `grade` counts "
            "their best choice."
        )
