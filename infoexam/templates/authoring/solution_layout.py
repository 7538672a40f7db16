"""A problem as blocks of a document: the question, and the solution as Given, Steps and a boxed answer."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from infoexam.document.inline import Emphasis, LineBreak, Rich, joined, rich, strong
from infoexam.document.model import Block, Blocks, Box, Document, Heading, Items, Paragraph
from infoexam.errors import InputError
from infoexam.templates.authoring.drawings import RubricItem, rubric_of, rubric_table
from infoexam.templates.authoring.numerals import marks_text
from infoexam.templates.authoring.printed_answer import answer_blocks, answer_on_one_line
from infoexam.templates.authoring.printed_options import option_blocks
from infoexam.templates.authoring.solution_steps import marked_steps, written_steps
from infoexam.templates.authoring.template import Template
from infoexam.templates.authoring.wording import Overrides, Wording

WORKING = "Optional working"
"""What a checkpoint is called wherever a student meets one."""

_ROMAN = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")


def roman(number: int) -> str:
    """A small number in lower-case Roman numerals, as parts are numbered.

    >>> roman(4), roman(12)
    ('iv', 'xii')
    """
    return "x" * (number // 10) + _ROMAN[number % 10]


def marks_note(marks: float, of: float | None = None) -> Rich:
    """The note at the margin of a heading, such as "[2 marks]", or "[2 of 5 marks]" for a share."""
    whole = marks if of is None else of
    share = "" if whole == marks else f"{marks_text(marks)}\u00a0of\u00a0"
    noun = "mark" if whole == 1 else "marks"
    return rich(f"[{share}{marks_text(whole)}\u00a0{noun}]")


@dataclass(frozen=True)
class Step:
    """One step of a worked solution."""

    number: int
    title: Rich
    shares: dict[str, float]
    """For each asked part that it works towards, its share of that part's marks."""
    blocks: Blocks
    lead: str
    """What stands before the title, such as "Step 2: "."""
    note: Rich
    """The shares as the margin shows them."""

    @property
    def marks(self) -> float:
        return round(sum(self.shares.values()), 2)

    def printed(self, with_marks: bool = True) -> Blocks:
        """Its heading, then its working."""
        return Heading(rich(self.lead, self.title), 3, self.note if with_marks else ()), *self.blocks


class Worked:
    """A problem put into words for a document: its question, its steps and its final answers.

    `marks` holds the parts that are asked, in order, with their marks; a checkpoint has 0. `scored` leaves
    the checkpoints out, and is the one marking scheme: the paper, the solution and the key all print their
    marks from it. `overrides` is a lecturer's wording. `first_edition` is for `Wording`.
    """

    def __init__(
        self,
        problem: Template,
        marks: Mapping[str, float],
        overrides: Overrides | None = None,
        first_edition: bool = False,
    ) -> None:
        self.problem = problem
        self.marks = dict(marks)
        self.scored = {name: share for name, share in marks.items() if name not in problem.checkpoints}
        self.checkpoints = tuple(name for name in marks if name in problem.checkpoints)
        self.wording = Wording(problem, self.scored, overrides, first_edition)

    def label(self, part: str) -> Rich:
        """A few words that name a part, as on an answer sheet."""
        return self.wording.inline(f"label_{part}")

    def numeral(self, part: str) -> str:
        """The part's number in the question, such as "(ii)"; empty if it is the only one.

        A checkpoint has that of the part whose working it shows.
        """
        if len(self.scored) <= 1:
            return ""
        return f"({roman(list(self.scored).index(self._owners.get(part, part)) + 1)})"

    def caption(self, part: str) -> Rich:
        """What stands over a part's field or beside its marks: "(ii) Entropy", or that it is optional."""
        optional = f" ({WORKING.lower()})" if part in self.checkpoints else ""
        return rich(f"{self.numeral(part)} ".lstrip(), self.label(part), optional)

    def bracket(self, part: str) -> str:
        """A part's marks as they follow its words, such as " [2]". A checkpoint has none."""
        return f"\u00a0[{marks_text(self.scored[part])}]" if part in self.scored else ""

    def working_for(self, part: str) -> list[str]:
        """The checkpoints that are printed under a part."""
        return [name for name, owner in self._owners.items() if owner == part]

    @property
    def in_printed_order(self) -> list[str]:
        """Every name in `marks` as the paper has them: each part, and then its checkpoints."""
        return [name for part in self.scored for name in (part, *self.working_for(part))]

    @cached_property
    def _owners(self) -> dict[str, str]:
        """For each checkpoint, the first asked part whose working it shows, and that has none yet if any."""
        owners: dict[str, str] = {}
        for name in self.checkpoints:
            shown = [part for part in self.scored if part in self.problem.checkpoints[name]]
            owners[name] = min(shown, key=list(owners.values()).count)
        return owners

    def question(self, with_marks: bool = True, with_options: bool = True) -> Blocks:
        """The question as a student reads it: the data, what is asked, and the conventions in small print.

        A form that shows a choice's options in its field needs it not `with_options`.
        """
        asks: list[Blocks] = []
        for part in self.scored:
            ask = self.wording.inline(f"ask_{part}")
            if with_marks and len(self.scored) > 1:
                ask = rich(ask, self.bracket(part))
            working = _working_line([self.wording.inline(f"ask_{name}") for name in self.working_for(part)])
            below = (*option_blocks(self.problem.parts[part]), *working) if with_options else working
            asks.append((Paragraph(ask), *below) if ask else below)
        conventions = [_in_small_print(block) for block in self.wording.blocks("conventions")]
        return *self.statement, *self._listed(asks), *conventions

    @cached_property
    def statement(self) -> Blocks:
        """The words and the data with which the question opens."""
        return self.wording.blocks("question")

    def follow(self, earlier: Mapping[str, "Worked"]) -> None:
        """Refer to `earlier` sub-questions, by their numbers, in place of stating their data again."""
        own, first = self.statement, ""
        for number, other in earlier.items():
            # A story tells a template's data in other words, or leaves it to be worked out.
            told = (*other.statement, *other.wording.usual_blocks("question"))
            if any(block in told for block in own):
                own, first = tuple(block for block in own if block not in told), first or number
        if first:
            self.statement = (Paragraph(rich(f"Use the data of question {first}.")), *own)

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        """The steps that the asked parts need, each with its share of their marks."""
        written = written_steps(self.problem, self.wording.source("solution", marks=self.scored))
        kept = marked_steps(self.problem, written, self.scored)
        markup = self.wording.markup
        steps = []
        for number, (step, shares) in enumerate(kept, 1):
            title, blocks = markup.inline(step.title), markup.blocks(step.body)
            still_to_come = {part for _, later in kept[number:] for part in later}
            blocks += self._rubrics(part for part in shares if part not in still_to_come)
            note = joined(LineBreak(), self._notes(shares))
            steps.append(Step(number, title, shares, blocks, self._lead(number, len(kept)), note))
        return tuple(steps)

    def model(self, part: str) -> Blocks:
        """The figure that a drawing should show, for this problem's data."""
        return self.wording.blocks(f"model_{part}")

    def rubric(self, part: str) -> list[RubricItem]:
        """What an examiner looks for in a part that is marked by hand; empty if it has no rubric."""
        return rubric_of(self.wording, part, self.scored[part])

    def _rubrics(self, parts: Iterable[str]) -> Blocks:
        by_hand = [part for part in parts if self.problem.parts[part].kind.by_hand]
        rubrics = {part: self.rubric(part) for part in by_hand}
        return tuple(rubric_table(self.caption(part), items) for part, items in rubrics.items() if items)

    def _notes(self, shares: Mapping[str, float]) -> Iterator[Rich]:
        """A line for each part, such as "(ii) [2 of 5 marks]", to be read against the paper's "[5]"."""
        for part, share in shares.items():
            if share:
                yield rich(f"{self.numeral(part)}\u00a0".lstrip(), marks_note(share, of=self.scored[part]))

    def _lead(self, number: int, count: int) -> str:
        if not all(part.kind.by_hand for part in self.problem.parts.values()):
            return f"Step {number}: "
        # A model answer has points to be made, not steps to be taken.
        return f"{number}. " if count > 1 else ""

    def given(self) -> Blocks:
        """The data again, under the heading that opens a solution."""
        blocks = self.wording.blocks("given")
        return (Heading(rich("Given"), 3), *blocks) if blocks else ()

    def answer(self) -> Blocks:
        """The final answers; none for a question whose steps are its model answer."""
        parts = [self.problem.parts[name] for name in self.scored]
        if not any(part.kind.text(part.answer) for part in parts):
            return ()
        return self._listed([(*answer_blocks(self.label(p.name), p), *self._working(p.name)) for p in parts])

    def _working(self, part: str) -> Blocks:
        """The values of a part's checkpoints."""
        values = []
        for name in self.working_for(part):
            values.append(rich(self.label(name), " ", answer_on_one_line(self.problem.parts[name]), "."))
        return _working_line(values)

    def boxed_answer(self, with_remarks: bool = True) -> Blocks:
        """The box that closes a solution: the final answers, and what else would earn full marks."""
        answer = self.answer()
        if not answer:
            return ()
        content = [Paragraph(strong("Answer")), *answer]
        remarks = self.wording.inline("also_right") if with_remarks and self.wording.has("also_right") else ()
        if remarks:
            content.append(Paragraph((Emphasis(remarks),), small=True))
        return (Box(tuple(content)),)

    def solution(self, with_marks: bool = True, with_remarks: bool = True) -> Blocks:
        """The whole worked solution: Given, the steps, and the boxed answer."""
        working: list[Block] = []
        for step in self.steps:
            working += step.printed(with_marks)
        if with_marks:
            working += self._marks_without_steps()
        return *self.given(), *working, *self.boxed_answer(with_remarks)

    def _marks_without_steps(self) -> Blocks:
        """Accounts for the parts that a lecturer's own steps do not name, so that the marks still add up."""
        served = {part for step in self.steps for part in step.shares}
        left = {part: marks for part, marks in self.scored.items() if part not in served}
        if not served or not left:
            return ()
        title = rich("For the answer alone: ", joined(", ", map(self.label, left)))
        return (Heading(title, 3, joined(LineBreak(), self._notes(left))),)

    def try_every_block(self) -> None:
        """Raise now whatever a lecturer's own wording would raise later."""
        from infoexam.document.typst.writer import typst_source
        from infoexam.templates.authoring.slip_trial import tried_slip

        blocks = [*self.question(), *self.solution()]
        for name in self.wording.overridden:
            if name.startswith(("label_", "mistake_", "reason_")):
                blocks.append(Paragraph(self.wording.inline(name)))
            elif name.startswith("slip_"):
                blocks.append(Paragraph(tried_slip(self.wording, self.problem, name)))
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


def _working_line(sentences: list[Rich]) -> Blocks:
    if not sentences:
        return ()
    return (Paragraph(rich(Emphasis(rich(f"{WORKING}:")), " ", joined(" ", sentences)), small=True),)


def _in_small_print(block: Block) -> Block:
    return Paragraph(block.content, small=True) if isinstance(block, Paragraph) else block
