"""The exam file's `round_marks`: marks in steps that a mark sheet will take."""

from math import floor

STEP_NAMES = {1: "whole mark", 0.5: "half mark", 0.25: "quarter mark"}

# Added before rounding, so that a half which a float holds as slightly less still goes to the student.
_HALVES_UP = 1e-9


def to_step(marks: float, step: float | None = None) -> float:
    """The nearest multiple of the step, or else of a hundredth. A half goes to the student.

    >>> to_step(3.25, 0.5), to_step(3.24, 0.5), to_step(-1.25, 0.5), to_step(1 / 3)
    (3.5, 3.0, -1.0, 0.33)
    """
    step = step or 0.01
    return round(floor(marks / step + 0.5 + _HALVES_UP) * float(step), 2)


def question_marks(marks: float, maximum: float, step: float | None) -> float:
    """A question's marks in steps. Its maximum need not be a step: it is kept, and never passed.

    >>> [question_marks(marks, 2.4, 1) for marks in (2.3, 2.4)], question_marks(2.5, 2.6, 1)
    ([2.0, 2.4], 2.6)
    """
    return maximum if marks >= maximum else min(to_step(marks, step), maximum)


def rounding_rule(step: float) -> str:
    """The rule, as the key and the reports state it."""
    return f"Each question’s mark is rounded to the nearest {STEP_NAMES[step]}; halfway goes up."
