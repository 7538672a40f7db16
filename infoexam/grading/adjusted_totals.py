"""Puts the lecturer's bonuses and penalties into the totals."""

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


def adjusted(exam: Exam, script: Script, adjustments: Iterable[Adjustment]) -> Script:
    """The script with those of the adjustments that are for its student or for the class.

    Each is worked out from the marks that were earned, and only their sum is capped, so their order is of no
    account. An absent student gets none.
    """
    if not script.present:
        return script
    student = id_key(script.student.id)
    own = [each for each in adjustments if id_key(each.student) in ("", student)]
    if not own:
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
