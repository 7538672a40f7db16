"""All of the lecturer's decisions on a class, with a notice for each that may not do what was meant."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from infoexam.exam.key import KEY_FILE, Key, read_key
from infoexam.exam.model import Exam
from infoexam.files.output.staging import locked
from infoexam.grading.decision_check import Decider
from infoexam.grading.decision_notices import NOTICE_KIND, notices_on_effects, notices_on_file
from infoexam.grading.overrides import (
    OVERRIDES_FILE,
    Decision,
    new_adjustments,
    place_of,
    read_decision_file,
    record_maxima,
)
from infoexam.grading.review_csv import REVIEW_FILE
from infoexam.grading.script import Adjustment, Override
from infoexam.grading.submissions.model import Collected, Notice


@dataclass(frozen=True)
class Decisions:
    """What the lecturer has decided, and what they should be told about it."""

    overrides: list[Override]
    """The one decision that stands in each place."""
    adjustments: list[Adjustment]
    fresh: list[Decision]
    """Those that are still only in ``review.csv``."""
    notices: list[Notice]

    def noted_in(self, collected: Collected) -> Collected:
        """The collected answers, with these notices among theirs."""
        return replace(collected, notices=self.among(collected.notices))

    def among(self, notices: Sequence[Notice]) -> tuple[Notice, ...]:
        """The notices, with these in place of any earlier ones on decisions."""
        others = [notice for notice in notices if notice.kind != NOTICE_KIND]
        return (*others, *self.notices)


def read_decisions(exam_folder: Path, results: Path, key: Key) -> Decisions:
    """Read ``overrides.csv`` and then ``review.csv``, whose decisions win."""
    decider = Decider(key)
    kept, on_kept = _read_checked(exam_folder / OVERRIDES_FILE, decider)
    fresh, on_fresh = _read_checked(results / REVIEW_FILE, decider)
    latest = {place_of(each): each for each in _overrides((*kept, *fresh))}
    standing = list(latest.values())
    on_effects = notices_on_effects(_overrides(kept), _overrides(fresh), standing, decider)
    adjustments = [each for each in kept if isinstance(each, Adjustment)] + new_adjustments(fresh, kept)
    return Decisions(standing, adjustments, fresh, [*on_kept, *on_fresh, *on_effects])


def _overrides(decisions: Sequence[Decision]) -> list[Override]:
    return [each for each in decisions if isinstance(each, Override)]


def before_marks_change(exam_folder: Path, exam: Exam) -> None:
    """If building `exam` over the folder may change a maximum, keep what each mark was given out of."""
    paths = [exam_folder / OVERRIDES_FILE, exam_folder / "results" / REVIEW_FILE]
    if not (exam_folder / KEY_FILE).exists() or not any(path.exists() for path in paths):
        return
    key = read_key(exam_folder)
    if _maxima_may_differ(key.exam, exam):
        with locked(exam_folder):
            for path in paths:
                record_maxima(path, key)


def _read_checked(path: Path, decider: Decider) -> tuple[list[Decision], list[Notice]]:
    file = read_decision_file(path)
    rows = file.decisions(decider)
    decisions = [decision for _, decision in rows if decision]
    return decisions, list(notices_on_file(path, file, rows, decider))


def _maxima_may_differ(old: Exam, new: Exam) -> bool:
    before = {question.id: question for question in old.questions}
    for question in new.questions:
        earlier = before.get(question.id)
        if earlier and (earlier.marks != question.marks or earlier.parts != question.parts):
            return True
    return False
