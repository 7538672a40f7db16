"""A problem as blocks of a document: the question, and the solution as Given, Steps and a boxed answer."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from infoexam.document.inline import Emphasis, Rich, rich, strong
from infoexam.document.model import Block, Blocks, Box, Document, Heading, Items, Paragraph
from infoexam.errors import InputError
from infoexam.templates.authoring.mark_shares import shared
from infoexam.templates.authoring.numerals import marks_text
from infoexam.templates.authoring.printed_answer import answer_blocks
from infoexam.templates.authoring.template import Template
from infoexam.templates.authoring.wording import Overrides, Wording

_STEP = re.compile(r"^[ \t]*## (.*?)(?: \| ([a-z0-9_, ]+))?(?:(?<![ \t])[ \t]+|)$", re.MULTILINE)
_ROMAN = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")


def roman(number: int) -> str:
    return "x" * (number // 10) + _ROMAN[number % 10]


def marks_note(marks: float) -> Rich:
    return rich(f"[{marks_text(marks)}\u00a0{'mark' if marks == 1 else 'marks'}]")


@dataclass(frozen=True)
class Step:
    number: int
    title: Rich
    parts: tuple[str, ...]
    marks: float
    blocks: Blocks
    lead: str

    def printed(self, with_marks: bool = True) -> Blocks:
        note = marks_note(self.marks) if with_marks and self.marks else ()
        return Heading(rich(self.lead, self.title), 3, note), *self.blocks


class Worked:
    """`marks` names the parts that are asked."""

    def __init__(
        self, problem: Template, marks: Mapping[str, float], overrides: Overrides | None = None
    ) -> None:
        self.problem = problem
        self.marks = dict(marks)
        self.wording = Wording(problem, self.marks, overrides)

    def label(self, part: str) -> Rich:
        """A few words that name a part, as on an answer sheet."""
        return self.wording.inline(f"label_{part}")

    def numeral(self, part: str) -> str:
        """The part's number in the question, such as "(ii)"; empty if it is the only one."""
        return f"({roman(list(self.marks).index(part) + 1)})" if len(self.marks) > 1 else ""

    def question(self, with_marks: bool = True) -> Blocks:
        asks = [self.wording.inline(f"ask_{part}") for part in self.marks]
        if with_marks and len(asks) > 1:
            shares = self.marks.values()
            asks = [rich(ask, f"\u00a0[{marks_text(m)}]") for ask, m in zip(asks, shares, strict=True)]
        listed = self._listed([(Paragraph(ask),) if ask else () for ask in asks])
        conventions = [
            Paragraph(block.content, small=True) if isinstance(block, Paragraph) else block
            for block in self.wording.blocks("conventions")
        ]
        return *self.wording.blocks("question"), *listed, *conventions

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        """The steps that the asked parts need, each with its share of their marks."""
        lead, *pieces = _STEP.split(self.wording.source("solution", marks=self.marks))
        if lead.strip():
            raise InputError(f'the solution of {self.problem.id} must start with a step: "## Title | part"')
        needed = self._needed()
        kept: list[tuple[str, tuple[str, ...], str]] = []
        stated = {}
        for title, tags, body in zip(pieces[::3], pieces[1::3], pieces[2::3], strict=True):
            words = (tags or "").replace(",", " ").split()
            parts = tuple(word for word in words if not word.isdigit())
            if not parts or needed.intersection(parts):
                stated[len(kept)] = next((int(word[:9]) for word in words if word.isdigit()), 0)
                kept.append((title, parts, body))
        marks = [0.0] * len(kept)
        for part, total in self.marks.items():
            # The last step of a part reaches its answer, and so carries the most, unless weights are stated.
            own = [index for index, (_, parts, _) in enumerate(kept) if part in parts]
            weights = {index: stated[index] or (2.0 if index == own[-1] else 1.0) for index in own}
            for index, share in shared(total, weights).items() if own and total else ():
                marks[index] += share
        markup = self.wording.markup
        # A model answer has points to be made, not steps to be taken.
        by_hand = all(part.kind.by_hand for part in self.problem.parts.values())
        form = "Step {}: " if not by_hand else "{}. " if len(kept) > 1 else ""
        return tuple(
            Step(n, markup.inline(title), parts, round(marks[n - 1], 2), markup.blocks(body), form.format(n))
            for n, (title, parts, body) in enumerate(kept, 1)
        )

    def _needed(self) -> set[str]:
        needed = set(self.marks)
        for part in reversed(self.problem.parts.values()):
            if part.name in needed and part.follow:
                needed.update(part.follow.needs)
        return needed

    def given(self) -> Blocks:
        blocks = self.wording.blocks("given")
        return (Heading(rich("Given"), 3), *blocks) if blocks else ()

    def answer(self) -> Blocks:
        """The final answers; none for a question whose steps are its model answer."""
        parts = [self.problem.parts[name] for name in self.marks]
        if not any(part.kind.text(part.answer) for part in parts):
            return ()
        return self._listed([answer_blocks(self.label(part.name), part) for part in parts])

    def boxed_answer(self) -> Blocks:
        if not (answer := self.answer()):
            return ()
        remarks = self.wording.inline("also_right") if self.wording.has("also_right") else ()
        closing = (Paragraph((Emphasis(remarks),), small=True),) if remarks else ()
        return (Box((Paragraph(strong("Answer")), *answer, *closing)),)

    def solution(self, with_marks: bool = True) -> Blocks:
        steps = [block for step in self.steps for block in step.printed(with_marks)]
        return *self.given(), *steps, *self.boxed_answer()

    def try_every_block(self) -> None:
        """Raise now whatever a lecturer's own wording would raise later."""
        from infoexam.document.typst.writer import typst_source

        blocks = [*self.question(), *self.solution()]
        for name in self.wording.overridden:
            if name.startswith(("label_", "mistake_", "reason_")):
                blocks.append(Paragraph(self.wording.inline(name)))
        try:
            typst_source(Document("", tuple(blocks)))
        except (TypeError, AttributeError):
            raise InputError(
                f"your wording for {self.problem.id} gives a table or a figure something that is not text"
            ) from None

    def _listed(self, items: list[tuple[Block, ...]]) -> Blocks:
        if len(items) == 1:
            return items[0]
        return (Items(tuple(items), tuple(map(self.numeral, self.marks))),)
