"""Chooses among the readings of one text, such as 2.585 and 2585 for "2.585".

A mark must not rest on a guess at what was meant, so a choice that would matter goes to the lecturer.
`infoexam.answers.Readings` says how a kind of answer offers its readings.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from infoexam.answers import Kind, Reading, Readings
from infoexam.grading.marker.outcome import Outcome, unreadable

MAX_READINGS_SHOWN = 4


class _Candidate(NamedTuple):
    reading: Reading[Any]
    outcome: Outcome


def choose_reading(
    kind: Kind[Any],
    readings: Readings[Any],
    mark: Callable[[Any], Outcome],
    may_be_meant: Callable[[Outcome], bool],
) -> Outcome:
    """The outcome of the reading that counts, or an unreadable one if the lecturer must choose.

    `mark` marks one value. `may_be_meant` says whether a student could well have meant a wrong one.
    """
    candidates = [_Candidate(reading, mark(reading.value)) for reading in readings.options]
    likely = [each for each in candidates if not each.reading.unlikely]
    if likely and len(likely) < len(candidates):
        if _top_score(likely) == _top_score(candidates):
            candidates = likely
        elif may_be_meant(likely[0].outcome):
            # Only an unlikely reading earns the marks, and the student had cause to write the likely one.
            return _undecided(kind, candidates)
    if not _best_may_count(readings, candidates):
        return _undecided(kind, candidates)
    reading, outcome = max(candidates, key=_merit)
    if reading.note:
        return replace(outcome, feedback=f"{outcome.feedback} {reading.note}")
    return outcome


def _top_score(candidates: Sequence[_Candidate]) -> float:
    return max(each.outcome.score for each in candidates)


def _best_may_count(readings: Readings[Any], candidates: Sequence[_Candidate]) -> bool:
    if readings.benefit:
        return True
    scores = [each.outcome.score for each in candidates]
    if readings.literal:
        return scores[0] == max(scores)
    return min(scores) == max(scores)


def _merit(candidate: _Candidate) -> tuple[float, bool, bool]:
    """Among equal marks, prefer a reading that has an explanation, then one that later parts may follow."""
    outcome = candidate.outcome
    return outcome.score, bool(outcome.mistake), outcome.attempt


def _undecided(kind: Kind[Any], candidates: Sequence[_Candidate]) -> Outcome:
    shown = " or as ".join(kind.text(each.reading.value) for each in candidates[:MAX_READINGS_SHOWN])
    return unreadable(f"This could be read as {shown}, and the marks would differ.")
