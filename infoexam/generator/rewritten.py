"""What a lecturer may change in an own question or a story once papers are issued.

A formula, a mistake or an explanation may be put right. Nothing that a student has read may change.
"""

from collections.abc import Iterator, Mapping

from infoexam.document.model import Blocks
from infoexam.errors import InputError, counted
from infoexam.exam.key import Item, Key, Paper, problem_of, worked_of
from infoexam.exam.model import Exam, Question
from infoexam.generator.reissue import FRESH_START


def check_rewritten(
    exam: Exam, papers: Mapping[str, Paper], earlier: Key, places: Mapping[str, str]
) -> Iterator[str]:
    """Refuse a change to the words of an issued paper, and give a notice of each key that has changed."""
    for question in exam.questions:
        before = earlier.exam.by_id.get(question.id)
        if before is None or before.own == question.own:
            continue
        pairs = [
            (old.items[question.id], papers[name].items[question.id]) for name, old in earlier.papers.items()
        ]
        for old, new in pairs:
            asked = {name: marks for name, marks in new.marks.items() if name in old.marks}
            if _words(earlier.exam, old, asked) != _words(exam, new, asked):
                raise InputError(
                    f"{places[question.id]}: question {question.number} would no longer read as it does on "
                    f"the issued papers. {FRESH_START}"
                )
        yield from _changed_keys(question, pairs)
        if question.as_choice and any(_typed(earlier.exam, old) != _typed(exam, new) for old, new in pairs):
            yield (
                f"The options of question {question.number} ({question.id}) were made from its old answer. A "
                "paper that offers the new one has that as its key, but any other has no right option, and "
                "keeps its key. Consider withdrawing the question."
            )


def _typed(exam: Exam, item: Item) -> dict[str, object]:
    """The answers as they would be without options."""
    return problem_of(exam, item).worded.answers()


def _words(exam: Exam, item: Item, asked: dict[str, float]) -> Blocks:
    return worked_of(exam, item.model_copy(update={"marks": asked})).question(with_marks=False)


def _changed_keys(question: Question, pairs: list[tuple[Item, Item]]) -> Iterator[str]:
    changed = sum(
        any(old.answers.get(name, answer) != answer for name, answer in new.answers.items())
        for old, new in pairs
    )
    if changed:
        yield (
            f"The key to question {question.number} ({question.id}) has changed on "
            f"{counted(changed, 'paper')}. If the answers were marked, grade them again."
        )
