"""The class's commonest named mistakes and traced slips, in the words that the feedback uses."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from typing import NamedTuple

from infoexam.document.plain import plain_text
from infoexam.exam.key import worked_of
from infoexam.exam.model import Question
from infoexam.grading.reports.mark_sheet import MarkSheet
from infoexam.grading.script import QuestionMark

MOST_SHOWN = 12
SLIPPED = "The method was right, with a slip in carrying it out."

# Stands for a traced slip among the mistakes' names, none of which is empty.
_SLIP = ""


@dataclass(frozen=True)
class CommonMistake:
    """A named mistake, and how many `students` made it `out_of` those who attempted the question.

    `where` names the part, or the topic if it shows in several. `words` are from the first such paper.
    """

    question: Question
    where: str
    words: str
    students: int
    out_of: int


class _Mistake(NamedTuple):
    """`place` is the question's column in the mark sheet."""

    place: int
    template: str
    name: str


def commonest_mistakes(sheet: MarkSheet) -> list[CommonMistake]:
    """The mistakes that most students made, the commonest first.

    A student counts once for a mistake, however many parts of the question show it.
    """
    counts = Counter[_Mistake]()
    examples: dict[_Mistake, dict[str, str]] = defaultdict(dict)  # a paper for each part
    attempts = Counter[tuple[int, str]]()
    for script in sheet.present:
        for place, marked in enumerate(script.questions):
            if marked.question.withdrawn or not marked.attempted:
                continue
            attempts[place, marked.template] += 1
            for name, part in _first_parts(marked).items():
                mistake = _Mistake(place, marked.template, name)
                counts[mistake] += 1
                examples[mistake].setdefault(part, script.paper)
    common = []
    for mistake in sorted(counts, key=lambda mistake: (-counts[mistake], mistake))[:MOST_SHOWN]:
        (part, paper), *other_parts = examples[mistake].items()
        question = sheet.questions[mistake.place]
        worked = worked_of(sheet.exam, sheet.key.papers[paper].items[question.id])
        where = worked.problem.title if other_parts else plain_text(worked.label(part))
        is_slip = mistake.name == _SLIP
        words = SLIPPED if is_slip else plain_text(worked.wording.inline(f"mistake_{mistake.name}"))
        out_of = attempts[mistake.place, mistake.template]
        common.append(CommonMistake(question, where, words, counts[mistake], out_of))
    return common


def _first_parts(marked: QuestionMark) -> dict[str, str]:
    """For each named mistake in a question, and for a traced slip, the first part that shows it."""
    parts: dict[str, str] = {}
    for part in marked.parts:
        if part.is_checkpoint:
            continue
        if part.outcome.mistake:
            parts.setdefault(part.outcome.mistake, part.name)
        elif part.outcome.traced and part.outcome.value is not None:
            parts.setdefault(_SLIP, part.name)
    return parts
