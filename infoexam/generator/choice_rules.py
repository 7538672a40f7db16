"""The rules for marking choices, as the paper and the key state them."""

from collections.abc import Iterator, Mapping, Sequence

from infoexam.answers import shapes
from infoexam.errors import plural
from infoexam.exam.mark_rounding import STEP_NAMES
from infoexam.exam.model import Exam, Question
from infoexam.templates.authoring.part import Part
from infoexam.templates.authoring.printed_options import TICKS_RULE, negative_rule
from infoexam.templates.authoring.solution_layout import Worked

NEVER_BELOW_ZERO = "The total is never below zero."
BLANK_IS_NO_WAY_OUT = (
    "Where you may pick among questions, the best of those that you answer count. One that you leave blank "
    "does not replace one that you got wrong."
)


def choice_rules(exam: Exam, problems: Mapping[str, Sequence[Worked]]) -> Iterator[str]:
    """A sentence for each rule that matters. `problems` has each question's forms, by its id."""
    choices = {question.id: _choices(problems.get(question.id, ())) for question in exam.questions}
    questions = [question for question in exam.questions if choices[question.id]]
    if any(isinstance(part.kind.shape, shapes.Ticks) for parts in choices.values() for part in parts):
        yield TICKS_RULE
    charged = [question for question in questions if question.negative]
    for share in dict.fromkeys(question.negative for question in charged):
        alike = [question for question in charged if question.negative == share]
        yield negative_rule(share, "" if len(alike) == len(questions) else _where(alike))
    if charged and exam.round_marks:
        yield f"The sum of what is taken off is rounded to the nearest {STEP_NAMES[exam.round_marks]}."
    if charged:
        can_be_avoided = not {question.id for question in charged}.isdisjoint(_optional(exam))
        yield f"{NEVER_BELOW_ZERO} {BLANK_IS_NO_WAY_OUT}" if can_be_avoided else NEVER_BELOW_ZERO


def _choices(forms: Sequence[Worked]) -> list[Part]:
    parts = (worked.problem.parts[name] for worked in forms for name in worked.scored)
    return [part for part in parts if part.options]


def _where(questions: Sequence[Question]) -> str:
    return f" in {plural('question', len(questions))} {', '.join(each.number for each in questions)}"


def _optional(exam: Exam) -> Iterator[str]:
    """The ids of the questions that a student may answer others in place of."""
    for section, slots in exam.layout:
        for slot in slots:
            if section.answer_any or len(slot) > 1:
                yield from (question.id for branch in slot for question in branch)
