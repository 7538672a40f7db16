"""Sub-questions that share data. The first to need a value draws it, and later ones take it from there."""

from collections.abc import Iterator, Mapping, Sequence

from infoexam.errors import InputError
from infoexam.exam.model import Question
from infoexam.exam.variants import Variant, draw_variant
from infoexam.notation import Notation
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.authoring.givens import GivenError
from infoexam.templates.own.definition import OwnError


def sources_of(question: Question, questions: Sequence[Question]) -> list[Question]:
    """The earlier questions with which this one shares anything. `questions` are in the paper's order."""
    earlier = []
    for other in questions:
        if other.id == question.id:
            break
        if any(_shared(question, other)):
            earlier.append(other)
    return earlier


def _shared(question: Question, other: Question) -> Iterator[str]:
    return (name for name, group in question.share.items() if other.share.get(name) == group)


def taken(question: Question, sources: Sequence[Question], paper: Mapping[str, Variant]) -> dict[str, str]:
    """The givens that a question takes from the variants of its `sources` on one paper."""
    given: dict[str, str] = {}
    for source in reversed(sources):
        drawn = paper[source.id].given if source.id in paper else {}
        given |= {name: drawn[name] for name in _shared(question, source) if name in drawn}
    return {name: text for name, text in given.items() if name not in question.given}


def draw_with_shared(
    question: Question, shared: Mapping[str, str], dice: Dice, notation: Notation
) -> Variant:
    """Draw what a sub-question needs besides the `shared` givens."""
    try:
        variant = draw_variant(question, dice, notation, shared)
        variant.problem(notation)
    except InputError as error:
        if isinstance(error, OwnError) or (isinstance(error, GivenError) and error.name in question.given):
            raise
        raise OwnError(
            (),
            f"this sub-question cannot use the data that it shares ({error}); "
            "put it first, or narrow the options of the first",
        ) from None
    return variant
