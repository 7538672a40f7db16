"""Puts the lecturer's bonuses and penalties into the totals."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from infoexam.errors import some
from infoexam.exam.mark_rounding import to_step
from infoexam.exam.model import Exam
from infoexam.files.headings import id_key
from infoexam.grading.script import Adjustment, AdjustmentMark, Script
from infoexam.grading.submissions.model import Notice
from infoexam.templates.authoring.numerals import marks_text

_MOST_NAMED = 12


def adjusted(exam: Exam, scripts: Iterable[Script], adjustments: Iterable[Adjustment]) -> tuple[Script, ...]:
    """The scripts, each with the class's adjustments and then its student's own. The absent get none."""
    by_student: dict[str, list[Adjustment]] = defaultdict(list)
    for each in adjustments:
        by_student[id_key(each.student)].append(each)
    return tuple(
        _adjusted(exam, script, by_student[""] + by_student[id_key(script.student.id)]) for script in scripts
    )


def _adjusted(exam: Exam, script: Script, own: Sequence[Adjustment]) -> Script:
    """Each is worked out from the marks earned, and only their sum is capped, so no order is better."""
    if not own or not script.present:
        return script
    marks = tuple(AdjustmentMark(each, _marks(exam, each, script.earned)) for each in own)
    uncapped = script.earned + sum(each.marks for each in marks)
    total = min(max(uncapped, 0), exam.max_marks)
    return replace(script, adjustments=marks, net_adjustment=round(total - script.earned, 2))


def _marks(exam: Exam, adjustment: Adjustment, earned: float) -> float:
    if adjustment.scale == "marks":
        return adjustment.amount
    whole = earned if adjustment.scale == "earned" else exam.max_marks
    return to_step(whole * adjustment.amount / 100, exam.round_marks)


def unused_adjustments(adjustments: Iterable[Adjustment], scripts: Iterable[Script]) -> Iterator[Notice]:
    """A notice for each student who has a bonus or a penalty of their own, but no script."""
    present = {id_key(script.student.id) for script in scripts if script.present}
    for each in adjustments:
        if each.student and id_key(each.student) not in present:
            said = f"{each.student} has no answers, and stays absent; the {each.kind} does not count"
            yield Notice("absent", each.student, said)


def capped_totals(scripts: Sequence[Script]) -> Iterator[str]:
    """A sentence on the totals that were kept from passing the maximum, and one on those kept at 0."""
    capped: dict[float, list[str]] = {}
    for script in scripts:
        if script.is_capped:
            capped.setdefault(script.total, []).append(script.student.id)
    for limit, students in sorted(capped.items()):
        cause = "A bonus would pass the maximum" if limit else "A penalty would go below zero"
        yield f"{cause}, so the total is capped at {marks_text(limit)} for {some(students, _MOST_NAMED)}."
