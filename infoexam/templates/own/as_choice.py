"""``as: choice``: a template's parts as choices among options that are made from its mistakes and slips."""

import json
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from typing import Any

from infoexam.answers import Tolerance
from infoexam.answers.shapes import LETTERS
from infoexam.document.model import Paragraph
from infoexam.errors import InputError
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.authoring.part import Follow, Mistake, Offer, Part
from infoexam.templates.authoring.template import Template
from infoexam.templates.own.options.lettered import FRESH_START, choice_part
from infoexam.templates.own.options.making import options_for
from infoexam.templates.own.options.option import RIGHT, SLIP, Option, as_typed, restored, stored
from infoexam.templates.own.options.printing import printed
from infoexam.templates.own.options.soundness import is_right


def made_options(problem: Template, asked: Collection[str], tolerance: Tolerance, dice: Dice) -> str:
    """New options for the asked parts that are typed, as the text that a paper's givens keep."""
    parts = problem.parts
    typed = [name for name in asked if name in parts and _is_typed(parts[name])]
    options = options_for(parts, typed, list(problem.given.values()), dice, tolerance)
    return json.dumps({name: [stored(parts[name].kind, each) for each in options[name]] for name in options})


def _is_typed(part: Part) -> bool:
    return not (part.kind.by_hand or part.checkpoint or part.options)


def _read(problem: Template, options: str) -> dict[str, list[Option]]:
    entries = {name: each for name, each in json.loads(options).items() if name in problem.parts}
    return {name: [restored(problem.parts[name].kind, each) for each in entries[name]] for name in entries}


def parts_with(problem: Template, options: str) -> Iterator[Part]:
    """The problem's parts. Each that has stored `options` is a choice, in the stored order."""
    by_part = _read(problem, options)
    for name, part in problem.parts.items():
        # Nothing follows from a letter, but the solution still needs to know which steps lead to a part.
        follow = Follow(part.follow.needs, lambda *_: None) if part.follow else None
        if name in by_part:
            yield replace(_as_choice(part, by_part[name]), follow=follow)
        else:
            yield replace(part, follow=follow, methods=())


def _as_choice(part: Part, options: list[Option]) -> Part:
    first, answer = options[0].value, as_typed(part.kind, part.answer)
    if any(isinstance(first, sort) != isinstance(answer, sort) for sort in (tuple, str, int | float)):
        raise InputError(f'the issued papers have options of another sort for "{part.name}"; {FRESH_START}')
    # If a formula has been put right since, another option may be the right one now.
    right = next((place for place, option in enumerate(options) if is_right(part, option.value)), 0)
    offers, mistakes = [], []
    for letter, (value, cause) in zip(LETTERS, options, strict=False):
        cause = RIGHT if letter == LETTERS[right] else cause or SLIP
        blocks = (Paragraph(printed(part, value)),)
        if cause == RIGHT:
            offers.append(Offer(blocks, "The right answer"))
        else:
            offers.append(Offer(blocks, cause, about=f"mistake_{cause}"))
            mistakes.append(Mistake(cause, letter, attempt=False))
    choice = choice_part(part.name, offers, [right])
    return replace(choice, weight=part.weight, usual=part.usual, mistakes=lambda: mistakes)


def right_letters(problem: Template, options: str, answers: Mapping[str, Any]) -> dict[str, str]:
    """For each choice, the letters of the options that agree with `answers`, which came by another method."""
    letters = {}
    for name, own in _read(problem, options).items():
        part = replace(problem.parts[name], answer=as_typed(problem.parts[name].kind, answers[name]))
        pairs = zip(LETTERS, own, strict=False)
        letters[name] = "".join(letter for letter, option in pairs if is_right(part, option.value))
    return letters
