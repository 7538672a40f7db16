"""Deals the options of a question's choices, so that over a class each letter is right equally often."""

from collections import Counter, defaultdict
from collections.abc import Mapping

from infoexam.exam.key import Item
from infoexam.exam.model import Exam, Question
from infoexam.exam.variants import Variant, asked_marks
from infoexam.templates.authoring.dice import Dice


def with_options_dealt(
    exam: Exam, question: Question, variants: Mapping[str, Variant], issued: Mapping[str, Item], seed: str
) -> dict[str, Variant]:
    """Each paper's variant, by its id. Those `issued` stay as they are, and the new ones even them out."""
    if not question.has_choices:
        return dict(variants)
    uses: dict[str, Counter[str]] = defaultdict(Counter)
    ever_asked = {name for item in issued.values() for name in (*item.marks, *item.dropped)}

    def count(variant: Variant) -> None:
        for name, part in variant.problem(exam.notation).parts.items():
            if part.options:
                uses[name].update(part.answer)

    dealt = dict(variants)
    for paper in issued:
        count(variants[paper])
    # Not in the roster's order, or four neighbours would be sure to have four different letters.
    for paper in Dice(seed, question.id, "deal").shuffled(sorted(variants.keys() - issued.keys())):
        problem = variants[paper].problem(exam.notation)
        asked = ever_asked | asked_marks(question, problem).keys()
        given = problem.dealt(asked, uses, question.tolerance, Dice(seed, paper, question.id, "options"))
        dealt[paper] = Variant.of(question, variants[paper].template, given)
        count(dealt[paper])
    return dealt
