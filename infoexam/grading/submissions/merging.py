"""One submission for each student, however many rows and files they came in."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeVar

from infoexam.errors import some
from infoexam.files.headings import id_key
from infoexam.files.person_names import may_be_one_person
from infoexam.grading.submissions.absence import without_empty
from infoexam.grading.submissions.model import Answer, Collected, Notice, Submission, doubted, quoted

MAX_VERSIONS_QUOTED = 6

_Item = TypeVar("_Item")


class Version(NamedTuple):
    """One of several answers that a student gave for the same part, and where it was found."""

    source: str
    answer: Answer


def merge(collections: Iterable[Collected]) -> Collected:
    """Joins what was read from several sources into one submission for each student.

    Sources that fill different columns combine; where two disagree, the answer goes to review.
    """
    groups: dict[str, list[Submission]] = defaultdict(list)
    absences: dict[str, Submission] = {}
    notices: list[Notice] = []
    for collected in collections:
        notices += collected.notices
        for submission in collected.submissions:
            # Answers from the browser and from scans have been through no `Collector`.
            if answers := without_empty(submission.answers):
                groups[id_key(submission.student_id)].append(replace(submission, answers=answers))
            elif not submission.answers:
                absences[id_key(submission.student_id)] = submission
    merged = [_combined(group, notices) for group in groups.values()]
    for identity, absence in absences.items():
        if identity not in groups:
            merged.append(absence)
            continue
        student, source = absence.student_id, groups[identity][0].source
        message = f"{absence.source} says that {student} was absent, but the answers in {source} were marked"
        notices.append(Notice("absent", student, message))
    return Collected(tuple(merged), _distinct(notices))


def reconcile(versions: Sequence[Version]) -> Answer:
    """Makes one answer of its versions, in doubt if they disagree. The last one's text stands.

    >>> reconcile([Version("a.csv:2", Answer("1.5")), Version("b.csv:7", Answer("3/2"))]).doubt
    'a.csv:2 has "1.5" but b.csv:7 has "3/2"'
    """
    answers = [version.answer for version in versions]
    if len(answers) == 1:
        return answers[0]
    if any(answer.examiner for answer in answers):
        return _with_examiners_mark(versions)
    text = _first(answer.text for answer in reversed(answers))
    return Answer(
        text,
        spreadsheet=all(answer.spreadsheet for answer in answers if answer.text == text),
        doubt=_some(_doubts(versions), "; "),
        picture=_first(answer.picture for answer in answers),
        rivals=_rivals(answers),
    )


def _doubts(versions: Sequence[Version]) -> list[str]:
    """The versions' own doubts, and then how they disagree, if they do."""
    answers = [version.answer for version in versions]
    doubts = list(_distinct(answer.doubt for answer in answers if answer.doubt))
    source_of = {answer.text: source for source, answer in versions if answer.text}
    some_have_no_text = any(not answer.text for answer in answers)
    if len(source_of) > 1 or (source_of and some_have_no_text):
        said = [f"{source} has {quoted(text)}" for text, source in source_of.items()]
        doubts.append(_some(said, " but "))
    return doubts


def _rivals(answers: Sequence[Answer]) -> tuple[str, ...]:
    """Every text that was given, if they differ and that is the only doubt."""
    texts: list[str] = []
    for answer in answers:
        if answer.doubt and not answer.rivals:
            return ()
        texts += answer.rivals or [answer.text]
    rivals = _distinct(filter(None, texts))
    return rivals if len(rivals) > 1 else ()


def _with_examiners_mark(versions: Sequence[Version]) -> Answer:
    """The mark stands beside whatever was typed for the part, unless anything puts it in doubt."""
    marks = {answer.examiner: source for source, answer in versions if answer.examiner}
    others = [version for version in versions if not version.answer.examiner]
    typed = reconcile(others) if others else Answer("")
    if len({mark.share for mark in marks}) > 1:
        said = [f"{source} has the examiner's mark {mark.marks:g}" for mark, source in marks.items()]
        return replace(typed, doubt=_some(said, " but "), rivals=())
    if typed.doubt and not typed.rivals:
        return typed
    return replace(typed, examiner=next(iter(marks)))


def _combined(group: Sequence[Submission], notices: list[Notice]) -> Submission:
    """One student's submissions as one. A notice is added unless they are plainly parts of one script."""
    first, last = group[0], group[-1]
    if len(group) == 1:
        return first
    versions = _versions_by_column(group)
    answers = {column: reconcile(given) for column, given in versions.items()}
    source = _some([submission.source for submission in group], ", ")
    sets = {submission.set_name: submission.source for submission in group if submission.set_name}
    differing = [column for column, given in versions.items() if _differ(given)]

    if len(sets) > 1:
        outcome = " but ".join(f"{place} gives set {name}" for name, place in sets.items())
        answers = doubted(answers, outcome)
    elif not may_be_one_person(first.name, last.name):  # with sets, there is no roster to check ids by
        outcome = f"they give the names {quoted(first.name)} and {quoted(last.name)}"
        answers = doubted(answers, f"{source}: {outcome}")
    elif differing:
        outcome = f"they differ on {_some(differing, ', ')}"
    else:
        outcome = "they do not disagree, and were combined"

    overlap = any(len(given) > 1 for given in versions.values())
    if len(sets) > 1 or _share_a_file(group) or overlap:
        message = f"{first.student_id} has {len(group)} submissions ({source}); {outcome}"
        notices.append(Notice("repeated", first.student_id, message))
    name = _first(submission.name for submission in group)
    return replace(first, answers=answers, source=source, set_name=_first(reversed(sets)), name=name)


def _versions_by_column(group: Sequence[Submission]) -> dict[str, list[Version]]:
    versions = defaultdict(list)
    for submission in group:
        for column, answer in submission.answers.items():
            versions[column].append(Version(submission.source, answer))
    return versions


def _differ(versions: Sequence[Version]) -> bool:
    return len({(answer.text, answer.examiner) for _, answer in versions}) > 1


def _share_a_file(group: Sequence[Submission]) -> bool:
    """Whether two are rows of one file. The source of a row is FILE:LINE."""
    files = {submission.source.rsplit(":", 1)[0] for submission in group}
    return len(files) < len(group)


def _first(texts: Iterable[str]) -> str:
    """The first that is not empty, if any is."""
    return next(filter(None, texts), "")


def _distinct(items: Iterable[_Item]) -> tuple[_Item, ...]:
    return tuple(dict.fromkeys(items))


def _some(items: Sequence[str], joint: str) -> str:
    return some(items, MAX_VERSIONS_QUOTED, joint)
