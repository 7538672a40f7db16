"""Writes the question bank, and beside it the exam folder that grades its responses."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from html import escape
from pathlib import Path

from infoexam.document.plain import printable
from infoexam.errors import InputError, counted, plural
from infoexam.exam.file.reader import ExamFile
from infoexam.exam.key import KEY_FILE, Key
from infoexam.exam.key_store import earlier_key, stage_key
from infoexam.exam.model import Exam, Question
from infoexam.exam.shared_data import sources_of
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
    """What `export_moodle` made: the `file` to import, and the `folder` that grades its responses.

    Attributes:
        variants: How many questions the file holds.
        notices: What was reworded, or needs the lecturer's care.
        differences: For each question, where Moodle's own mark can differ from that of `grade`.
    """

    file: Path
    folder: Path
    variants: int
    notices: tuple[str, ...]
    differences: tuple[str, ...] = ()


_Written = list[tuple[Question, list[Rendered]]]


def write_bank(source: ExamFile, file: Path, count: int, jobs: int | None, progress: Progress) -> Bank:
    """Draw `count` variants of each question, and write the bank and its folder."""
    folder = _checked_folder(source.exam, file, count)
    names = [str(number) for number in range(1, count + 1)]
    with Staging(folder) as staging:
        earlier = earlier_key(folder, names)
        index = read_index(folder, earlier) if earlier else {}
        key, notices = issue(source, (), names, earlier, progress)
        # Variants that repeat are sent once here, and not spread.
        notices = [notice for notice in notices if "spread evenly" not in notice]
        if not earlier:
            notices += seed_warnings(source)
        written = _write_questions(key, names, index, jobs, progress)
        stage_key(key, staging)
        staging.write(INDEX_FILE, index_bytes(index))
    # The folder goes first: it also grades every earlier export, but no file may exist that it cannot grade.
    write_file(file, _quiz_xml(key.exam, written).encode())

    differences: list[str] = []
    for question, rendered in written:
        notices += _notices(question, rendered, count)
        differences += marking_differences(question, rendered)
    notices += [*_total_notices(key.exam), *default_mark_notices(written)]
    total = sum(len(rendered) for _, rendered in written)
    return Bank(file, folder, total, tuple(notices), tuple(differences))


def _write_questions(
    key: Key, names: Sequence[str], index: dict[str, Exported], jobs: int | None, progress: Progress
) -> _Written:
    """Each question with its distinct variants as XML. Their codes are added to `index`."""
    questions = [question for question in key.exam.questions if not question.withdrawn]
    variants = [variant for question in questions for variant in _variants(key, question, names)]
    results = mapped(render, variants, len(variants) // _WORTH_A_PROCESS, jobs)
    by_question: dict[str, list[Rendered]] = {}
    for done, (variant, rendered) in enumerate(zip(variants, results, strict=True), 1):
        by_question.setdefault(variant.question.id, []).append(rendered)
        index[rendered.code] = Exported(question=variant.question.id, paper=variant.paper, gaps=rendered.gaps)
        progress("Writing questions", done, len(variants))
    return [(question, by_question[question.id]) for question in questions]


def _quiz_xml(exam: Exam, written: _Written) -> str:
    lines = ['<?xml version="1.0" encoding="UTF-8"?>', "<quiz>"]
    for question, rendered in written:
        lines.append(_category(exam, question))
        lines += [each.xml for each in rendered]
    return "\n".join([*lines, "</quiz>", ""])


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
    marks = f"{marks_text(question.marks)} {plural('mark', question.marks)}"
    names = f"{exam.course_code} {exam.title}"[:200], f"Q{question.number} {topic(question)[:200]} ({marks})"
    # A slash would start another level, and Moodle strips what looks like a tag.
    path = "/".join(["$course$", *(re.sub("[/<>]", "-", printable(name)).strip() for name in names)])
    return f'<question type="category"><category><text>{escape(path)}</text></category></question>'


def _notices(question: Question, rendered: Sequence[Rendered], count: int) -> Iterator[str]:
    name = f"Question {question.number} ({question.id})"
    if len(rendered) < count and not question.given:
        yield f"{name} has only {counted(len(rendered), 'different variant')}."
    changes = Counter(change for each in rendered for change in dict.fromkeys(each.changes))
    for (part, change), times in changes.items():
        where = f", in {times} of {len(rendered)} variants," if times < len(rendered) else ""
        yield f'{name}: "{part}"{where} {change}.' if part else f"{name}{where} {change}."


def _total_notices(exam: Exam) -> Iterator[str]:
    if exam.round_marks:
        yield "Moodle's own marks take no notice of round_marks; those from `grade` are rounded."
    if sharing := [each.number for each in exam.questions if each.share and sources_of(each, exam.questions)]:
        yield (
            f"Moodle draws each question by itself, so {', '.join(sharing)} cannot share data with the "
            "sub-questions before. Each states its own, which may differ."
        )
    if any(section.answer_any or any(len(slot) > 1 for slot in slots) for section, slots in exam.layout):
        yield (
            "Moodle adds up every question in a quiz. Tell students what they may choose; `grade` counts "
            "their best choice."
        )
