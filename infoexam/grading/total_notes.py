"""How a script's marks add up, in words that the feedback, the web pages and the grade sheets share."""

from infoexam.errors import plural
from infoexam.grading.script import Adjustment, QuestionMark, Script
from infoexam.templates.authoring.numerals import marks_text


def rounding_note(marked: QuestionMark) -> str:
    """Why a question's mark is not the sum of its parts, if it was rounded."""
    if not marked.rounding:
        return ""
    direction = "up" if marked.rounding > 0 else "down"
    earned, awarded = printed_marks(marked.unrounded), printed_marks(marked.marks)
    return f"The marks for this question come to {earned}, which is rounded {direction} to {awarded}."


def incomplete_remark(script: Script) -> str:
    """What a total still lacks, for a cell beside it; empty if it is complete."""
    return f"Incomplete: {', '.join(script.unmarked)} to be marked by hand" if script.unmarked else ""


def waiting_note(script: Script) -> str:
    """Why the total may still change, if it may."""
    doubts = list(script.doubts())
    if any(doubt.part.attempted for doubt in doubts):
        return "Some answers are waiting for the lecturer, so this total may change."
    # Nothing was typed for these, but an answer may be in the student's booklet.
    numbers = list(dict.fromkeys(doubt.question.number for doubt in doubts))
    if not numbers:
        return ""
    questions = f"{plural('question', len(numbers))} {', '.join(numbers)}"
    return f"Anything that you wrote for {questions} is still to be marked by hand, so this total may change."


def adjustment_name(adjustment: Adjustment) -> str:
    """A bonus or a penalty as it was given, without its reason.

    >>> adjustment_name(Adjustment("", 1)), adjustment_name(Adjustment("", -10, "maximum"))
    ('Bonus of 1 mark', 'Penalty of 10% of the maximum')
    """
    size = abs(adjustment.amount)
    units = {
        "marks": f" {plural('mark', size)}",
        "maximum": "% of the maximum",
        "earned": "% of the marks earned",
    }
    return f"{adjustment.kind.capitalize()} of {marks_text(size)}{units[adjustment.scale]}"


def printed_marks(marks: float) -> str:
    """Marks for a reader, with a true minus sign if wrong choices have made them negative."""
    return marks_text(marks).replace("-", "−")


def signed(marks: float) -> str:
    """A change in marks, with its sign.

    >>> signed(2), signed(-0.5), signed(0)
    ('+2', '−0.5', '0')
    """
    sign = "+" if marks > 0 else "−" if marks < 0 else ""
    return sign + marks_text(abs(marks))


def total_lines(script: Script) -> list[tuple[str, str]]:
    """The sum that leads to a total, as words and marks for each line. Empty if the questions say it all."""
    if not script.adjustments and script.balance == script.earned:
        return []
    lines = [("Marks for the questions", printed_marks(script.balance))]
    if script.deduction_rounding:
        lines.append(("Rounding of what wrong choices take off", signed(script.deduction_rounding)))
    if (below_zero := round(script.balance + script.deduction_rounding, 2)) < 0:
        lines.append(("Wrong choices take no total below zero", signed(-below_zero)))
    lines += [(_with_reason(each.given), signed(each.marks)) for each in script.adjustments]
    if script.is_capped:
        excess = sum(each.marks for each in script.adjustments) - script.net_adjustment
        lines.append((_cap(script), signed(-excess)))
    return lines


def adjustment_remark(script: Script) -> str:
    """A script's bonuses and penalties on one line, for a cell beside their sum."""
    remarks = [_with_reason(each.given) for each in script.adjustments]
    if script.is_capped:
        remarks.append(_cap(script))
    return "; ".join(remarks)


def _with_reason(adjustment: Adjustment) -> str:
    return ": ".join(filter(None, [adjustment_name(adjustment), adjustment.reason]))


def _cap(script: Script) -> str:
    return f"The total is capped at {marks_text(script.total)}"
