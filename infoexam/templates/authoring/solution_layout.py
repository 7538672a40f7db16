"""A problem as blocks of a document: the question, and the solution as Given, Steps and a boxed answer."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from infoexam.document.inline import Emphasis, Rich, joined, rich, strong
from infoexam.document.model import Block, Blocks, Box, Document, Heading, Items, Paragraph
from infoexam.errors import InputError
from infoexam.templates.authoring.mark_shares import share_marks
from infoexam.templates.authoring.numerals import marks_text
from infoexam.templates.authoring.printed_answer import answer_blocks
from infoexam.templates.authoring.template import Template
from infoexam.templates.authoring.wording import Overrides, Wording

# The line that starts a step in the wording: "## Title" or "## Title | part, part", and perhaps a weight.
_STEP = re.compile(r"^[ \t]*## (.*?)(?: \| ([a-z0-9_, ]+))?(?:(?<![ \t])[ \t]+|)$", re.MULTILINE)
_ROMAN = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")


def roman(number: int) -> str:
    """A small number in lower-case Roman numerals, as parts are numbered.

    >>> roman(4), roman(12)
    ('iv', 'xii')
    """
    return "x" * (number // 10) + _ROMAN[number % 10]


def marks_note(marks: float) -> Rich:
    """The note at the margin of a heading, such as "[2 marks]"."""
    noun = "mark" if marks == 1 else "marks"
    return rich(f"[{marks_text(marks)}\u00a0{noun}]")


@dataclass(frozen=True)
class Step:
    """One step of a worked solution."""

    number: int
    title: Rich
    parts: tuple[str, ...]
    """The parts that it works towards."""
    marks: float
    """Its share of those parts' marks."""
    blocks: Blocks
    lead: str
    """What stands before the title, such as "Step 2: "."""

    def printed(self, with_marks: bool = True) -> Blocks:
        """Its heading, then its working."""
        note = marks_note(self.marks) if with_marks and self.marks else ()
        return Heading(rich(self.lead, self.title), 3, note), *self.blocks


@dataclass(frozen=True)
class _WrittenStep:
    """A step as the wording has it, still in markup. A `weight` of 0 means that none is stated."""

    title: str
    parts: tuple[str, ...]
    weight: int
    body: str


def _written_step(title: str, tags: str | None, body: str) -> _WrittenStep:
    words = (tags or "").replace(",", " ").split()
    parts = tuple(word for word in words if not word.isdigit())
    numbers = [word for word in words if word.isdigit()]
    weight = int(numbers[0][:9]) if numbers else 0
    return _WrittenStep(title, parts, weight, body)


def _step_marks(steps: Sequence[_WrittenStep], part_marks: Mapping[str, float]) -> list[float]:
    """Share each part's marks among the steps that work towards it."""
    marks = [0.0] * len(steps)
    for part, total in part_marks.items():
        own = [index for index, step in enumerate(steps) if part in step.parts]
        if not own or not total:
            continue
        # The last step of a part reaches its answer, and so carries the most, unless weights are stated.
        weights = {index: steps[index].weight or 1 for index in own}
        weights[own[-1]] = steps[own[-1]].weight or 2
        for index, share in share_marks(total, weights).items():
            marks[index] += share
    return marks


class Worked:
    """A problem put into words for a document: its question, its steps and its final answers.

    `marks` holds the parts that are asked, in order, with their marks; a checkpoint has 0. `scored` leaves
    the checkpoints out. `overrides` is a lecturer's wording.
    """

    def __init__(
        self, problem: Template, marks: Mapping[str, float], overrides: Overrides | None = None
    ) -> None:
        self.problem = problem
        self.marks = dict(marks)
        self.scored = {name: share for name, share in marks.items() if name not in problem.checkpoints}
        self.checkpoints = tuple(name for name in marks if name in problem.checkpoints)
        self.wording = Wording(problem, self.scored, overrides)

    def label(self, part: str) -> Rich:
        """A few words that name a part, as on an answer sheet."""
        return self.wording.inline(f"label_{part}")

    def numeral(self, part: str) -> str:
        """The part's number in the question, such as "(ii)"; empty if it is the only one.

        A checkpoint has that of the part whose working it shows.
        """
        if len(self.scored) <= 1:
            return ""
        return f"({roman(list(self.scored).index(self._owner(part)) + 1)})"

    def _owner(self, part: str) -> str:
        """The part itself, or for a checkpoint the first asked part whose working it shows."""
        return next(name for name in self.problem.checkpoints.get(part, [part]) if name in self.scored)

    def question(self, with_marks: bool = True) -> Blocks:
        """The question as a student reads it: the data, what is asked, and the conventions in small print."""
        asks: list[Blocks] = []
        for part, marks in self.scored.items():
            ask = self.wording.inline(f"ask_{part}")
            if with_marks and len(self.scored) > 1:
                ask = rich(ask, f"\u00a0[{marks_text(marks)}]")
            asks.append(
                (Paragraph(ask), *self._checkpoint_line(part)) if ask else self._checkpoint_line(part)
            )
        conventions = [_in_small_print(block) for block in self.wording.blocks("conventions")]
        return *self.wording.blocks("question"), *self._listed(asks), *conventions

    def _checkpoint_line(self, part: str) -> Blocks:
        """What a student may write down on the way to a part."""
        asks = [self.wording.inline(f"ask_{name}") for name in self.checkpoints if self._owner(name) == part]
        if not asks:
            return ()
        return (Paragraph(rich(Emphasis(rich("Working (optional):")), " ", joined(" ", asks)), small=True),)

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        """The steps that the asked parts need, each with its share of their marks."""
        needed = self._needed_parts()
        kept = [step for step in self._written_steps() if not step.parts or needed.intersection(step.parts)]
        marks = _step_marks(kept, self.scored)
        markup = self.wording.markup
        steps = []
        for number, (step, share) in enumerate(zip(kept, marks, strict=True), 1):
            title, blocks = markup.inline(step.title), markup.blocks(step.body)
            lead = self._lead(number, len(kept))
            steps.append(Step(number, title, step.parts, round(share, 2), blocks, lead))
        return tuple(steps)

    def _written_steps(self) -> list[_WrittenStep]:
        preamble, *pieces = _STEP.split(self.wording.source("solution", marks=self.scored))
        if preamble.strip():
            raise InputError(f'the solution of {self.problem.id} must start with a step: "## Title | part"')
        titles, tags, bodies = pieces[::3], pieces[1::3], pieces[2::3]
        return list(map(_written_step, titles, tags, bodies))

    def _lead(self, number: int, count: int) -> str:
        if not all(part.kind.by_hand for part in self.problem.parts.values()):
            return f"Step {number}: "
        # A model answer has points to be made, not steps to be taken.
        return f"{number}. " if count > 1 else ""

    def _needed_parts(self) -> set[str]:
        """The asked parts, and every earlier one that they are worked out from."""
        needed = set(self.scored)
        for part in reversed(self.problem.parts.values()):
            if part.name in needed and part.follow:
                needed.update(part.follow.needs)
        return needed

    def given(self) -> Blocks:
        """The data again, under the heading that opens a solution."""
        blocks = self.wording.blocks("given")
        return (Heading(rich("Given"), 3), *blocks) if blocks else ()

    def answer(self) -> Blocks:
        """The final answers; none for a question whose steps are its model answer."""
        parts = [self.problem.parts[name] for name in self.scored]
        if not any(part.kind.text(part.answer) for part in parts):
            return ()
        return self._listed([answer_blocks(self.label(part.name), part) for part in parts])

    def boxed_answer(self) -> Blocks:
        """The box that closes a solution: the final answers, and what else would earn full marks."""
        answer = self.answer()
        if not answer:
            return ()
        content = [Paragraph(strong("Answer")), *answer]
        remarks = self.wording.inline("also_right") if self.wording.has("also_right") else ()
        if remarks:
            content.append(Paragraph((Emphasis(remarks),), small=True))
        return (Box(tuple(content)),)

    def solution(self, with_marks: bool = True) -> Blocks:
        """The whole worked solution: Given, the steps, and the boxed answer."""
        working: list[Block] = []
        for step in self.steps:
            working += step.printed(with_marks)
        return *self.given(), *working, *self.boxed_answer()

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

    def _listed(self, items: list[Blocks]) -> Blocks:
        """An item for each asked part, numbered (i), (ii) and so on unless there is only one."""
        if len(items) == 1:
            return items[0]
        return (Items(tuple(items), tuple(map(self.numeral, self.scored))),)


def _in_small_print(block: Block) -> Block:
    return Paragraph(block.content, small=True) if isinstance(block, Paragraph) else block
