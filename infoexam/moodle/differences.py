"""What the export tells the lecturer about Moodle's own marks."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from infoexam.exam.model import Question
from infoexam.moodle.question import Rendered
from infoexam.templates.authoring.numerals import marks_text


def default_mark_notices(bank: Sequence[tuple[Question, Sequence[Rendered]]]) -> Iterator[str]:
    """Tell the lecturer which questions' marks to set in the quiz.

    Whole weights cannot always keep the parts' shares and add up to the marks, and the shares matter more.
    """
    wrong = []
    for question, rendered in bank:
        if (found := {each.default_mark for each in rendered}) != {question.marks}:
            shown = " to ".join(map(marks_text, sorted({min(found), max(found)})))
            wrong.append(f"{marks_text(question.marks)} for question {question.number} (not {shown})")
    if wrong:
        yield (
            "Moodle adds up whole-number weights for a question's default mark. In the quiz, set the mark "
            f"to {', '.join(wrong)}; each part then has its share."
        )


def marking_differences(question: Question, rendered: Iterable[Rendered]) -> Iterator[str]:
    """A line on where Moodle's mark for a question can differ from ours, if it can."""
    parts: dict[str, dict[str, None]] = {}
    for each in rendered:
        for part, difference in each.differences:
            parts.setdefault(difference, {})[part] = None
    if parts:
        said = (f"{difference} {_listed(names)}" for difference, names in parts.items())
        yield f"Question {question.number} ({question.id}): {'; '.join(said)}."


def _listed(names: Mapping[str, None]) -> str:
    return ", ".join(f'"{name}"' for name in names)
