"""A choice whose options the lecturer wrote, under ``right`` and ``wrong``."""

import re
from collections.abc import Hashable
from fractions import Fraction

from infoexam.answers.shapes import LETTERS
from infoexam.document.inline import rich
from infoexam.document.model import Blocks, Items, Paragraph
from infoexam.document.plain import plain_text
from infoexam.templates.authoring.part import Offer, Part
from infoexam.templates.own.definition import OwnError, Unfit
from infoexam.templates.own.options.lettered import choice_part
from infoexam.templates.own.parts import OwnAnswer, Paper
from infoexam.templates.own.plan import PartPlan
from infoexam.templates.own.text import OwnText

# Only a point, a bar or a percent sign makes digits a number here, since 011 and 11 are different words.
_NUMBER = re.compile(r"(?<![\d.])(\d{1,30}/[1-9]\d{0,30}|\d{0,30}\.\d{1,30}|\d{1,30}(?=%))(%?)")


class ChoiceAnswer(OwnAnswer):
    """One right option or several. Each paper is dealt its own order of them.

    That order starts from the alphabetical one, so an issued paper stays as it is when a lecturer puts the
    key right by moving options between ``right`` and ``wrong``.
    """

    def __init__(self, plan: PartPlan, paper: Paper) -> None:
        super().__init__(plan, paper)
        texts = [*plan.numbered("right"), *plan.numbered("wrong")]
        if not plan.own.wrong:
            raise OwnError(
                texts[0].trail[:-1], "a choice needs at least one wrong option; add some under wrong"
            )
        if len(texts) > len(LETTERS):
            raise OwnError(texts[-1].trail, f"a choice may have {len(LETTERS)} options, not {len(texts)}")
        self._offers = [self._offer(text) for text in texts]
        self._rights = self._offers[: len(plan.own.right)]
        self._places = sorted(range(len(texts)), key=lambda place: texts[place].source)
        seen: dict[Hashable, OwnText] = {}
        for text, offer in zip(texts, self._offers, strict=True):
            twin = seen.setdefault(_meaning(offer), text)
            if twin is not text:
                raise _coinciding(twin, text)

    def _offer(self, text: OwnText) -> Offer:
        offer = Offer(text.blocks(self.paper.data), text.source)
        if not offer.blocks:
            raise OwnError(text.trail, "this option is empty; write it, or take it out")
        return Offer(offer.blocks, plain_text(offer.line)) if offer.line and not text.slots else offer

    def part(self) -> Part:
        offers = [self._offers[place] for place in self._places]
        return choice_part(self.plan.name, offers, [offers.index(offer) for offer in self._rights])

    def working(self) -> Blocks:
        first, *others = self._rights
        lead = "These hold, and the others do not:" if others else "The right option is:"
        if first.line and not others:
            return (Paragraph(rich(lead, " ", first.line)),)
        listed = (Items(tuple(offer.blocks for offer in self._rights)),) if others else first.blocks
        return Paragraph(rich(lead)), *listed


def _meaning(offer: Offer) -> Hashable:
    """Equal for options that a student would take for the same.

    >>> len({_meaning(Offer((Paragraph(rich(text)),), "")) for text in ("0.50 bit", "1/2 bit", "50% bit.")})
    1
    """
    if not offer.line:
        return offer.blocks
    text = "".join(plain_text(offer.line).split()).rstrip(".")
    return _NUMBER.sub(lambda found: str(Fraction(found[1]) / (100 if found[2] else 1)), text)


def _coinciding(first: OwnText, second: OwnText) -> OwnError:
    fault = f'the options "{first.source[:60]}" and "{second.source[:60]}" coincide'
    if first.slots or second.slots:
        return Unfit(second.trail, fault)
    return OwnError(second.trail, f"{fault}; change one, or take it out")
