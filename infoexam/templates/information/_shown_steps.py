"""Traces a calculation from a checkpoint that lists some of its steps."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from fractions import Fraction

from infoexam.extension import Method, Numbers, Part, Slip, Trace, is_written_as
from infoexam.solvers.entropy import entropy_terms
from infoexam.templates._calculation import TERM, Calculation, Pen, Step
from infoexam.templates._calculation_slips import ALIKE, Answer, Search, Written, listed

# A step that is shown may come from two such values, or from a logarithm that was rounded in decits.
SHOWN_SLACK = 0.001
# More numbers than this are too many to copy out as working.
MOST_TERMS = 8


def shown_in(
    checkpoint: str,
    step: Step,
    places: Sequence[Hashable],
    calculation: Calculation,
    alone: bool = True,
    signed: bool = False,
) -> Method:
    """A method for a checkpoint that lists the calculation's steps of one sort, in the order of `places`.

    Without `alone`, those steps are too little of the work to earn anything unless the answer follows.
    Only `signed` steps can be negative.
    """

    def trace(answer: Answer | None, working: Sequence[Answer]) -> Trace | None:
        # The terms p log p are as good as p log(1/p).
        entries = [entry if signed or entry >= 0 else -entry for row in working for entry in listed(row)]
        # A last step, such as a sum of 1, may go without saying.
        if len(places) - len(entries) not in (0, 1):
            return None
        own = dict(zip(places, entries, strict=False))
        due = _due_at(calculation, step, own)
        wrong = [each for each in due if not is_written_as(own[each.of], each.value, SHOWN_SLACK)]
        slips = [Slip("shown_step", each.described(own[each.of])) for each in wrong]
        count = sum(bool(each.value) for each in due)
        if 2 * len(wrong) > count:
            return None
        if answer is not None:
            search = Search(_from_own(calculation, step, own), listed(answer), ALIKE)
            if search.has_no_slip:
                return Trace(slips, count + 1) if slips else None
            if later := search.trace():
                return Trace([*slips, *later.slips], count + 1)
        return Trace(slips, count + 1, finished=False) if alone else None

    return Method(trace, needs=(checkpoint,))


def with_terms_to_show(probabilities: Iterable[Fraction]) -> tuple[Fraction, ...]:
    """The different probabilities that add to an entropy, or none if they are too many or too few to list.

    >>> with_terms_to_show([Fraction(1, 4), Fraction(0), Fraction(1, 2), Fraction(1, 4)])
    (Fraction(1, 4), Fraction(1, 2))
    """
    different = tuple(dict.fromkeys(p for p in probabilities if 0 < p < 1))
    return different if 2 <= len(different) <= MOST_TERMS else ()


def terms_checkpoint(probabilities: Sequence[Fraction]) -> Part:
    """The checkpoint that shows p log2(1/p) for each of these."""
    terms = tuple(term.contribution for term in entropy_terms(probabilities))
    return Part("terms", Numbers(len(terms)), terms, checkpoint=True)


def from_terms(
    probabilities: Sequence[Fraction], calculation: Calculation, alone: bool = True
) -> tuple[Method, ...]:
    """The method that traces a calculation from `terms_checkpoint`, if there are terms to show."""
    if not probabilities:
        return ()
    return (shown_in("terms", TERM, list(map(float, probabilities)), calculation, alone),)


def _from_own(calculation: Calculation, shown: Step, own: Mapping[Hashable, float]) -> Calculation:
    """The calculation with the student's own values at the steps that they showed."""

    def carried_on(pen: Pen) -> Answer:
        def with_own(value: float, step: Step, of: Hashable = None, /) -> float:
            return pen(own.get(of, value) if step is shown else value, step, of)

        return calculation(with_own)

    return carried_on


def _due_at(calculation: Calculation, shown: Step, own: Mapping[Hashable, float]) -> list[Written]:
    """What each step that the student showed should have been, after their own steps before it."""
    due: dict[Hashable, Written] = {}

    def pen(value: float, step: Step, of: Hashable = None, /) -> float:
        if step is not shown or of not in own:
            return value
        due[of] = Written(len(due), value, step, of)
        return own[of]

    calculation(pen)
    return list(due.values())
