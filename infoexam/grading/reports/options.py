"""How often each option of a choice was picked. Options are told apart by what they are, not by letter."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from infoexam.document.plain import plain_text
from infoexam.exam.key import problem_of, worked_of
from infoexam.exam.model import Question
from infoexam.grading.reports.mark_sheet import MarkSheet
from infoexam.grading.script import PartMark, Script
from infoexam.templates.authoring.part import Offer


@dataclass(frozen=True)
class OptionFigures:
    """One option: how many students `chose` it, of those who answered and were `offered` it."""

    words: str
    is_right: bool
    chose: int
    offered: int


@dataclass(frozen=True)
class ChoiceFigures:
    """One choice's options, the right ones first and then the most chosen."""

    question: Question
    label: str
    options: list[OptionFigures]


def choice_figures(sheet: MarkSheet) -> Iterator[ChoiceFigures]:
    """The figures for each choice that anyone answered."""
    for place, question in enumerate(sheet.questions):
        answered: dict[tuple[str, str], list[tuple[Script, PartMark]]] = {}
        for script in sheet.present:
            marked = script.questions[place]
            for part in marked.parts:
                if part.is_choice and part.outcome.value is not None and not question.withdrawn:
                    answered.setdefault((marked.template, part.name), []).append((script, part))
        for answers in answered.values():
            yield _figures(sheet, question, answers)


def _figures(sheet: MarkSheet, question: Question, answers: list[tuple[Script, PartMark]]) -> ChoiceFigures:
    chose, offered = Counter[tuple[str, bool]](), Counter[tuple[str, bool]]()
    examples: dict[tuple[str, bool], tuple[Script, Offer]] = {}
    for script, mark in answers:
        part = problem_of(sheet.exam, sheet.key.papers[script.paper].items[question.id]).parts[mark.name]
        names = {letter: (each.source, letter in part.answer) for letter, each in part.lettered.items()}
        offered.update(set(names.values()))
        chose.update({names[letter] for letter in mark.outcome.value})
        for letter, name in names.items():
            examples.setdefault(name, (script, part.lettered[letter]))
    options = []
    for name in sorted(offered, key=lambda name: (not name[1], -chose[name], name)):
        script, option = examples[name]
        worked = worked_of(sheet.exam, sheet.key.papers[script.paper].items[question.id])
        words = plain_text(worked.wording.inline(option.about)) if option.about else option.source
        options.append(OptionFigures(words, name[1], chose[name], offered[name]))
    return ChoiceFigures(question, plain_text(worked.label(answers[0][1].name)), options)
