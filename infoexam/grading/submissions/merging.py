"""One submission for each student, however many rows and files they came in."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from infoexam.errors import some
from infoexam.files.headings import id_key
from infoexam.files.person_names import may_be_one_person
from infoexam.grading.submissions.absence import is_empty
from infoexam.grading.submissions.model import Answer, Collected, Notice, Submission, doubted, quoted

MAX_VERSIONS_QUOTED = 6


def merge(collections: Iterable[Collected]) -> Collected:
    """Sources that fill different columns combine; where two disagree, the answer goes to review."""
    groups: dict[str, list[Submission]] = defaultdict(list)
    absences: dict[str, Submission] = {}
    notices: list[Notice] = []
    for collected in collections:
        notices += collected.notices
        for submission in collected.submissions:
            answers = {
                column: answer for column, answer in submission.answers.items() if not is_empty(answer)
            }
            if answers:
                groups[id_key(submission.student_id)].append(replace(submission, answers=answers))
            elif not submission.answers:
                absences[id_key(submission.student_id)] = submission
    merged = [group[0] if len(group) == 1 else _combined(group, notices) for group in groups.values()]
    for identity, absence in absences.items():
        if identity not in groups:
            merged.append(absence)
            continue
        student, source = absence.student_id, groups[identity][0].source
        message = f"{absence.source} says that {student} was absent, but the answers in {source} were marked"
        notices.append(Notice("absent", student, message))
    return Collected(tuple(merged), tuple(dict.fromkeys(notices)))


def reconcile(versions: Sequence[tuple[str, Answer]]) -> Answer:
    """One answer from its versions, each with its source. The last one's text stands.

    >>> reconcile([("a.csv:2", Answer("1.5")), ("b.csv:7", Answer("3/2"))]).doubt
    'a.csv:2 has "1.5" but b.csv:7 has "3/2"'
    """
    if len(versions) == 1:
        return versions[0][1]
    if any(answer.examiner for _, answer in versions):
        return _with_examiners_mark(versions)
    answers = [answer for _, answer in versions]
    sources = {answer.text: source for source, answer in versions if answer.text}
    text = next((answer.text for answer in reversed(answers) if answer.text), "")
    rivals = tuple(dict.fromkeys(t for answer in answers for t in answer.rivals or (answer.text,) if t))
    doubts = list(dict.fromkeys(answer.doubt for answer in answers if answer.doubt))
    if len(sources) > 1 or (sources and any(not answer.text for answer in answers)):
        doubts.append(_some([f"{source} has {quoted(text)}" for text, source in sources.items()], " but "))
    only_disagreement = all(answer.rivals or not answer.doubt for answer in answers)
    return Answer(
        text,
        spreadsheet=all(answer.spreadsheet for answer in answers if answer.text == text),
        doubt=_some(doubts, "; "),
        picture=next((answer.picture for answer in answers if answer.picture), ""),
        rivals=rivals if len(rivals) > 1 and only_disagreement else (),
    )


def _with_examiners_mark(versions: Sequence[tuple[str, Answer]]) -> Answer:
    """The mark stands beside whatever was typed for the part, unless anything puts it in doubt."""
    marks = {answer.examiner: source for source, answer in versions if answer.examiner}
    others = [(source, answer) for source, answer in versions if not answer.examiner]
    typed = reconcile(others) if others else Answer("")
    if len({mark.share for mark in marks}) > 1:
        said = [f"{source} has the examiner's mark {mark.marks:g}" for mark, source in marks.items()]
        return replace(typed, doubt=_some(said, " but "), rivals=())
    return typed if typed.doubt and not typed.rivals else replace(typed, examiner=next(iter(marks)))


def _combined(group: Sequence[Submission], notices: list[Notice]) -> Submission:
    versions: dict[str, list[tuple[str, Answer]]] = defaultdict(list)
    for submission in group:
        for column, answer in submission.answers.items():
            versions[column].append((submission.source, answer))
    answers = {column: reconcile(given) for column, given in versions.items()}
    student_id, source = group[0].student_id, _some([submission.source for submission in group], ", ")
    sets = {submission.set_name: submission.source for submission in group if submission.set_name}
    differing = [
        column for column, given in versions.items() if len({(a.text, a.examiner) for _, a in given}) > 1
    ]
    files = {submission.source.rsplit(":", 1)[0] for submission in group}
    if len(sets) > 1:
        outcome = " but ".join(f"{place} gives set {name}" for name, place in sets.items())
        answers = doubted(answers, outcome)
    elif not may_be_one_person(
        group[0].name, group[-1].name
    ):  # with sets, there is no roster to check ids by
        outcome = f"they give the names {quoted(group[0].name)} and {quoted(group[-1].name)}"
        answers = doubted(answers, f"{source}: {outcome}")
    elif differing:
        outcome = f"they differ on {_some(differing, ', ')}"
    else:
        outcome = "they do not disagree, and were combined"
    overlap = any(len(given) > 1 for given in versions.values())
    if len(sets) > 1 or len(files) < len(group) or overlap:
        message = f"{student_id} has {len(group)} submissions ({source}); {outcome}"
        notices.append(Notice("repeated", student_id, message))
    return replace(
        group[0],
        answers=answers,
        source=source,
        set_name=next(reversed(sets), ""),
        name=next((submission.name for submission in group if submission.name), ""),
    )


def _some(items: Sequence[str], joint: str) -> str:
    return some(items, MAX_VERSIONS_QUOTED, joint)
