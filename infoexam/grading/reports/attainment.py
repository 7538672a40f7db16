"""Course-outcome attainment: the share of the class that reaches a target, as a level from 0 to 3."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from infoexam.exam.model import Attainment, Question, Slot
from infoexam.grading.reports.mark_sheet import MarkSheet, Numbers

_SLACK = 1e-9


@dataclass(frozen=True)
class OutcomeFigures:
    """How the class did on one course outcome.

    `earned` and `available` are for each student present. With nobody assessed there is no `level`.
    """

    name: str
    questions: tuple[Question, ...]
    earned: Numbers
    available: Numbers
    assessed: int
    reached: int
    level: int | None

    @property
    def share(self) -> float | None:
        return self.reached / self.assessed if self.assessed else None


def method(settings: Attainment) -> str:
    """The rule for reaching an outcome and for its level, in the words that the reports print."""
    first, second, third = (f"{least:g}%" for least in settings.levels)
    absent = "count as not reaching it" if settings.count_absent else "are left out"
    return (
        f"A student reaches the target with {settings.target:g}% of an outcome’s marks; absent students "
        f"{absent}. Levels 1, 2 and 3 need {first}, {second} and {third} of the class to reach it."
    )


def outcomes_of(question: Question) -> list[str]:
    """The course outcomes that a question serves, as in ``CO1, CO2``. All of its marks count for each."""
    names = [name.strip() for name in re.split("[,;/&+]", question.co)]
    return names if all(re.fullmatch(r"[A-Za-z]+[ -]?[\d.]+", name) for name in names) else [question.co]


def attainment(sheet: MarkSheet) -> list[OutcomeFigures]:
    """The figures for each course outcome that the exam names, with CO2 before CO10."""
    by_outcome: dict[str, list[Question]] = {}
    for question in sheet.questions:
        if question.co and not question.withdrawn:
            for name in dict.fromkeys(outcomes_of(question)):
                by_outcome.setdefault(name, []).append(question)
    return [_figures(sheet, name, by_outcome[name]) for name in sorted(by_outcome, key=_numbers_padded)]


def _numbers_padded(name: str) -> str:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(9), name)


def _figures(sheet: MarkSheet, name: str, questions: Sequence[Question]) -> OutcomeFigures:
    settings, places = sheet.exam.attainment, sheet.places(questions)
    worth = np.zeros(len(sheet.questions))
    worth[places] = [question.marks for question in questions]
    available = np.zeros(len(sheet.present))
    for section, slots in sheet.exam.layout:
        available += _available(sheet, worth, slots, section.answer_any or len(slots))
    available = available.round(2)
    earned = sheet.marks[:, places].sum(axis=1).round(2).clip(min=0)  # as for a total
    assessed = int(np.count_nonzero(available))
    if settings.count_absent:
        assessed += len(sheet.absent)
    on_target = 100 * earned >= settings.target * available - _SLACK
    reached = int(np.count_nonzero(on_target & (available > 0)))
    levels_met = [least for least in settings.levels if 100 * reached >= least * assessed - _SLACK]
    level = len(levels_met) if assessed else None
    return OutcomeFigures(name, tuple(questions), earned, available, assessed, reached, level)


def _available(sheet: MarkSheet, worth: Numbers, slots: Sequence[Slot], wanted: int) -> Numbers:
    """An outcome's marks in what each student attempted, plus the least that finishing would have added."""
    students = len(sheet.present)
    chosen, answered = np.zeros(students), np.zeros(students, dtype=int)
    unavoidable = np.full((students, len(slots)), np.inf)
    for number, slot in enumerate(slots):
        branches = [sheet.places(branch) for branch in slot]
        tried = np.array([sheet.attempted[:, places].any(axis=1) for places in branches])
        marks = np.array([worth[places].sum() for places in branches])
        chosen += marks @ tried
        answered += tried.any(axis=0)
        unavoidable[~tried.any(axis=0), number] = marks.min()
    missing = np.arange(len(slots)) < (wanted - answered)[:, np.newaxis]
    chosen += np.sum(np.sort(unavoidable, axis=1), axis=1, where=missing)
    return chosen
