"""The class's commonest named mistakes, in the words that the feedback uses."""

from collections import Counter
from dataclasses import dataclass

from infoexam.document.plain import plain_text
from infoexam.exam.key import worked_of
from infoexam.exam.model import Question
from infoexam.grading.reports.mark_sheet import MarkSheet

MOST_SHOWN = 12


@dataclass(frozen=True)
class CommonMistake:
    """`where` names the part, or the topic if it shows in several. `words` are from the first such paper."""

    question: Question
    where: str
    words: str
    students: int
    out_of: int


def commonest_mistakes(sheet: MarkSheet) -> list[CommonMistake]:
    """A student counts once for a mistake, however many parts of the question show it."""
    counts = Counter[tuple[int, str, str]]()
    examples: dict[tuple[int, str, str], dict[str, str]] = {}  # a paper for each part
    attempts = Counter[tuple[int, str]]()
    for script in sheet.present:
        for place, marked in enumerate(script.questions):
            if marked.question.withdrawn or not marked.attempted:
                continue
            attempts[place, marked.template] += 1
            made = {part.outcome.mistake: part.name for part in marked.parts[::-1] if part.outcome.mistake}
            for name, part in made.items():
                counts[place, marked.template, name] += 1
                examples.setdefault((place, marked.template, name), {}).setdefault(part, script.paper)
    common = []
    for mistake in sorted(counts, key=lambda mistake: (-counts[mistake], mistake))[:MOST_SHOWN]:
        place, template, name = mistake
        (part, paper), *others = examples[mistake].items()
        question = sheet.questions[place]
        worked = worked_of(sheet.exam, sheet.key.papers[paper].items[question.id])
        where = worked.problem.title if others else plain_text(worked.label(part))
        words = plain_text(worked.wording.inline(f"mistake_{name}"))
        common.append(CommonMistake(question, where, words, counts[mistake], attempts[place, template]))
    return common
