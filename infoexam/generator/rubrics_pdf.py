"""``rubrics.pdf``: what an examiner needs for each student's drawings, apart so that the key stays thin."""

from collections.abc import Iterator, Sequence

from infoexam.document.inline import Emphasis, rich
from infoexam.document.model import Block, Blocks, Document, Heading, Paragraph
from infoexam.exam.heading import Copy, exam_document
from infoexam.exam.key import Item, problem_of, worked_of
from infoexam.exam.model import Exam
from infoexam.templates.authoring.drawings import rubric_table
from infoexam.templates.authoring.solution_layout import Worked, marks_note

RUBRICS_FILE = "rubrics.pdf"


def is_theory(exam: Exam, item: Item) -> bool:
    """Whether a question is prose alone. Its whole solution is then the model answer, and is in the key."""
    if item.answers:
        return False
    parts = problem_of(exam, item).parts
    return not any(parts[name].kind.is_drawing for name in item.marks)


def parts_with_rubrics(exam: Exam, item: Item) -> list[str]:
    """The parts of a question that are marked by hand from ``rubrics.pdf``."""
    if not item.by_hand or is_theory(exam, item):
        return []
    return [name for name in item.marks if name not in item.answers]


def has_rubrics(copy: Copy) -> bool:
    """Whether a paper has anything in ``rubrics.pdf``."""
    asked = (question for question in copy.exam.questions if not question.withdrawn)
    return any(parts_with_rubrics(copy.exam, copy.paper.items[question.id]) for question in asked)


def marking_guide(worked: Worked, part: str) -> Blocks:
    """The model figure and the rubric of a part that is marked by hand; or, with no figure, its steps."""
    model = worked.model(part)
    if not model:
        return tuple(block for step in worked.steps if part in step.shares for block in step.blocks)
    rubric = worked.rubric(part)
    return (*model, rubric_table(worked.caption(part), rubric)) if rubric else model


def rubrics_document(batch: Sequence[Copy]) -> Document:
    """The pages for these papers. What an earlier one of them has too is not printed again."""
    first_with: dict[str, str] = {}
    blocks = [block for copy in batch for block in _paper(copy, first_with)]
    span = " to ".join(dict.fromkeys([batch[0].label, batch[-1].label]))
    return exam_document(batch[0].exam, f"Rubrics · {span}", tuple(blocks))


def _paper(copy: Copy, first_with: dict[str, str]) -> Iterator[Block]:
    exam = copy.exam
    yield Heading(rich(f"{copy.label}\u2003{copy.name}"), 2)
    for question in exam.questions:
        item = copy.paper.items[question.id]
        for part in [] if question.withdrawn else parts_with_rubrics(exam, item):
            worked = worked_of(exam, item)
            # Each heading names the paper, since a paper's figures may run over a page.
            title = rich(f"{copy.label}, question {question.number}: ", worked.caption(part))
            yield Heading(title, 3, marks_note(worked.scored[part]))
            guide = marking_guide(worked, part)
            first = first_with.setdefault(repr((question.id, guide)), copy.label)
            if first == copy.label:
                yield from guide
            else:
                yield Paragraph((Emphasis(rich(f"The same as for {first}.")),))
