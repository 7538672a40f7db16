"""A part that is a choice, and the same part with its options in one paper's order."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from infoexam.answers.kinds.options import OneOption, SeveralOptions
from infoexam.answers.shapes import LETTERS
from infoexam.document.plain import plain_text
from infoexam.errors import InputError
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.authoring.part import Offer, Part

FRESH_START = "undo the change, or build into a new folder if they have not been handed out"
_STAYS_LAST = re.compile(r"(?:none|all|both|neither|any) of the (?:\w+ )?above\b", re.IGNORECASE)


def choice_part(name: str, offers: Sequence[Offer], right: Sequence[int]) -> Part:
    """A choice among these options. `right` has the places of the right ones, counted from 0."""
    letters = "".join(LETTERS[place] for place in sorted(right))
    return Part(name, _kind(offers, len(right)), letters, options=tuple(offers))


def _kind(offers: Sequence[Offer], right: int) -> OneOption:
    kind = OneOption if right == 1 else SeveralOptions
    return kind(len(offers), tuple(plain_text(offer.line) for offer in offers))


def in_order(part: Part, order: str) -> Part:
    """The choice with its options rearranged. `order` has their former letters, as in "CADB"."""
    if sorted(order) != list(part.lettered):
        raise InputError(f"the issued papers have {len(order)} options here; {FRESH_START}")
    offers = tuple(part.lettered[letter] for letter in order)

    def moved(letters: str) -> str:
        return "".join(sorted(LETTERS[order.index(letter)] for letter in letters))

    mistakes = [replace(mistake, value=moved(mistake.value)) for mistake in part.mistakes()]
    kind = _kind(offers, len(part.answer))
    return replace(part, kind=kind, answer=moved(part.answer), options=offers, mistakes=lambda: mistakes)


def dealt_order(part: Part, uses: Counter[str], dice: Dice) -> str:
    """An order for one more paper. Its right options take the letters with the fewest `uses` so far.

    "None of the above" and its like stay at the end.
    """
    last = [letter for letter, offer in part.lettered.items() if _STAYS_LAST.match(plain_text(offer.line))]
    moving = dice.shuffled(letter for letter in part.lettered if letter not in last)
    right_first = sorted(moving, key=lambda letter: letter not in part.answer)
    rarest_first = sorted(dice.shuffled(LETTERS[: len(moving)]), key=uses.__getitem__)
    rights = sum(letter in part.answer for letter in moving)
    places = [*rarest_first[:rights], *dice.shuffled(rarest_first[rights:])]
    placed = dict(zip(places, right_first, strict=True))
    return "".join([*(placed[place] for place in sorted(placed)), *last])
