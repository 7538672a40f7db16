"""The examiner's marks from an answer sheet, sealed so that they can travel among answers.

The seal needs the secret in ``key.json``, so nothing that a student types can pass for one.
"""

import hmac
import re
from collections.abc import Iterator
from dataclasses import replace

from infoexam.files.headings import id_key
from infoexam.generator.key import Key, column
from infoexam.grading.script import Override
from infoexam.grading.submissions.model import Answer, Collected, Submission
from infoexam.templates.numerals import marks_text

_LEAD = "examiner: "
_CELL = re.compile(rf"{_LEAD}(\d{{1,4}}(?:\.\d\d?)?) of (\d{{1,4}}(?:\.\d\d?)?) \(seal \w+\)", re.ASCII)


def hand_mark_cell(key: Key, student: str, heading: str, marks: float, maximum: float) -> str:
    said = f"{_LEAD}{marks_text(marks)} of {marks_text(maximum)}"
    sealed = "\n".join([id_key(student), heading, said]).encode(errors="replace")
    return f"{said} (seal {hmac.new(key.seed_digest.encode(), sealed, 'sha256').hexdigest()[:16]})"


def take_hand_marks(key: Key, collected: Collected) -> tuple[Collected, list[Override]]:
    """The answers without their sealed marks, and those as overrides on each part's present scale."""
    submissions, overrides = [], []
    for submission in collected.submissions:
        if any(_LEAD in text for a in submission.answers.values() for text in (a.text, *a.rivals)):
            answers = dict(submission.answers)
            for heading, left, override in _sealed(key, submission):
                del answers[heading]
                answers |= {heading: Answer(left)} if left else {}
                overrides.append(override)
            submission = replace(submission, answers=answers)
        submissions.append(submission)
    return replace(collected, submissions=submissions), overrides


def _sealed(key: Key, submission: Submission) -> Iterator[tuple[str, str, Override]]:
    """Each column with one undisputed mark, and anything that was typed for it besides."""
    student = submission.student_id
    paper = key.papers[(submission.set_name or next(iter(key.papers))) if key.sets else student]
    for question in key.exam.questions:
        for part, maximum in paper.items[question.id].marks.items():
            answer = submission.answers.get(heading := column(question, part))
            if answer is None or (answer.doubt and not answer.rivals):
                continue
            shares = {text: _share(key, student, heading, text) for text in answer.rivals or [answer.text]}
            given = {share for share in shares.values() if share is not None}
            if len(given) == 1:
                typed = next((text for text, share in shares.items() if share is None), "")
                yield (
                    heading,
                    typed,
                    Override(student, question.number, part, round(given.pop() * maximum, 2)),
                )


def _share(key: Key, student: str, heading: str, text: str) -> float | None:
    if not (found := _CELL.fullmatch(text)):
        return None
    marks, maximum = float(found[1]), float(found[2])
    if not hmac.compare_digest(text, hand_mark_cell(key, student, heading, marks, maximum)):
        return None
    return marks / maximum if maximum else 0.0
