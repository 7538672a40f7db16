"""One submission for each student, however many rows and files they came in."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from infoexam.files.headings import id_key
from infoexam.grading.submissions.model import Answer, Collected, Notice, Submission, doubted, quoted

MAX_VERSIONS_QUOTED = 6


def merge(collections: Iterable[Collected]) -> Collected:
    """Sources that fill different columns combine; where two disagree, the answer goes to review."""
    groups: dict[str, list[Submission]] = defaultdict(list)
    notices: list[Notice] = []
    for collected in collections:
        notices += collected.notices
        for submission in collected.submissions:
            if any(answer.text or answer.doubt for answer in submission.answers.values()):
                groups[id_key(submission.student_id)].append(submission)
    merged = [group[0] if len(group) == 1 else _combined(group, notices) for group in groups.values()]
    return Collected(tuple(merged), tuple(dict.fromkeys(notices)))


def reconcile(versions: Sequence[tuple[str, Answer]]) -> Answer:
    """One answer from its versions, each with its source. The last one's text stands.

    >>> reconcile([("a.csv:2", Answer("1.5")), ("b.csv:7", Answer("3/2"))]).doubt
    'a.csv:2 has "1.5" but b.csv:7 has "3/2"'
    """
    if len(versions) == 1:
        return versions[0][1]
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


def _combined(group: Sequence[Submission], notices: list[Notice]) -> Submission:
    versions: dict[str, list[tuple[str, Answer]]] = defaultdict(list)
    for submission in group:
        for column, answer in submission.answers.items():
            if answer.text or answer.doubt:
                versions[column].append((submission.source, answer))
    answers = {column: reconcile(given) for column, given in versions.items()}
    student_id, source = group[0].student_id, _some([submission.source for submission in group], ", ")
    sets = {submission.set_name: submission.source for submission in group if submission.set_name}
    differing = [column for column, given in versions.items() if len({a.text for _, a in given}) > 1]
    files = {submission.source.rsplit(":", 1)[0] for submission in group}
    if len(sets) > 1:
        outcome = " but ".join(f"{place} gives set {name}" for name, place in sets.items())
        answers = doubted(answers, outcome)
    elif differing:
        outcome = f"they differ on {_some(differing, ', ')}"
    else:
        outcome = "they do not disagree, and were combined"
    if len(sets) > 1 or len(files) < len(group) or any(len(given) > 1 for given in versions.values()):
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
    more = len(items) - MAX_VERSIONS_QUOTED
    return joint.join(items[:MAX_VERSIONS_QUOTED]) + (f" and {more} more" if more > 0 else "")
