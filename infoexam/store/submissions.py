"""The answers that students typed in the browser, as submissions to mark."""

import json
from collections.abc import Mapping
from contextlib import closing
from pathlib import Path

from infoexam.exam.key import Key, Paper, column
from infoexam.grading.submissions.model import Answer, Collected, Notice, Submission, quoted
from infoexam.store.database import STORE_FILE
from infoexam.store.web_store import SavedAnswer, WebStore, digest

UPLOADS = "uploads"
OTHER_DATA = "It was typed when this question had other data."


def question_digests(key: Key, paper: Paper) -> dict[str, str]:
    """For each column that the paper was issued with, a digest of its question's data."""
    digests: dict[str, str] = {}
    for question in key.exam.questions:
        item = paper.items[question.id]
        data = digest(json.dumps([item.template, item.given], sort_keys=True))
        digests |= {column(question, part): data for part in (*item.marks, *item.dropped)}
    return digests


def uploaded_files(folder: Path) -> list[Path]:
    """The answer files that were uploaded to the server. Excel's lock files start with ~."""
    return sorted(path for path in (folder / UPLOADS).glob("[!.~]*") if path.is_file())


def web_submissions(folder: Path, key: Key) -> Collected:
    """The answers in an exam folder's store, ready to mark. Whatever is saved counts, submitted or not."""
    if not (folder / STORE_FILE).exists():
        return Collected()
    submissions = []
    notices: list[Notice] = []
    corrected = key.corrected_ids
    with closing(WebStore(folder, key.code, writable=False)) as store:
        if store.is_empty:
            return Collected()
        for seat in store.seats().values():
            student = corrected.get(seat.student, seat.student)
            saved = {name: each for name, each in store.answers(seat.student).items() if each.text}
            if not saved:
                continue
            if key.sets or student not in key.papers:
                message = f"{STORE_FILE}: {quoted(student)} is not on the roster, so was not marked"
                notices.append(Notice("unknown-id", student, message))
                continue
            submissions.append(Submission(student, _answers(key, student, saved, notices), STORE_FILE))
            if not seat.submitted:
                message = f"{student} saved answers in the browser but did not submit; they were marked"
                notices.append(Notice("unsubmitted", student, message))
    return Collected(tuple(submissions), tuple(notices))


def _answers(
    key: Key, student: str, saved: Mapping[str, SavedAnswer], notices: list[Notice]
) -> dict[str, Answer]:
    digests = question_digests(key, key.papers[student])
    for name in sorted(saved.keys() - digests.keys()):
        message = (
            f"{STORE_FILE}: {student} answered {name}, which their paper no longer has; it was not marked"
        )
        notices.append(Notice("unknown-column", student, message))
    return {
        name: Answer(each.text, doubt="" if each.question == digests[name] else OTHER_DATA)
        for name, each in saved.items()
        if name in digests
    }
