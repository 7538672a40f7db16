"""Handouts: a chapter for each topic, with its formulas and then problems from easy to hard."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from infoexam.document.inline import rich
from infoexam.document.model import Block, Blocks, Contents, Document, Heading, Masthead, PageBreak, PaperSize
from infoexam.errors import InputError
from infoexam.exam.model import Exam
from infoexam.exam.question_types import plain_givens
from infoexam.generator.handout_overlap import ExamData
from infoexam.generator.handout_problems import Example, Examples, Topic, without_data
from infoexam.generator.rubrics_pdf import marking_guide
from infoexam.notation import Notation
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.draw import Difficulty
from infoexam.templates.authoring.mark_shares import part_marks, with_checkpoints
from infoexam.templates.authoring.solution_layout import Worked
from infoexam.templates.own.definition import OWN
from infoexam.workers import Progress

MAX_EXAMPLES = 1000
WHOLE_COURSE = "all"

# With more problems than this, it gets a table of contents, and each chapter a new page.
_MOST_IN_A_SHORT_ONE = 12

Drawn = list[tuple[Topic, list[Example]]]
"""Each topic with the examples that were found for it."""


@dataclass(frozen=True)
class Handout:
    """What a handout covers and how it looks. It shares no problem with the `exam`, if there is one."""

    topics: tuple[Topic, ...]
    notation: Notation
    course: str = "Information Theory and Coding"
    institution: str = ""
    paper: PaperSize = "a4"
    logo: bytes | None = None
    wording: dict[str, str] = field(default_factory=dict)
    exam: Exam | None = None


def named_topics(names: Sequence[str]) -> tuple[Topic, ...]:
    """The topics that a user asks for by templates' names, families' names, or "all"."""
    chosen: list[str] = []
    for name in names:
        family = [entry.id for entry in registry.listings().values() if name in (WHOLE_COURSE, entry.family)]
        chosen += family or [registry.listing(name).id]
    return tuple(map(Topic, dict.fromkeys(chosen)))


def exam_handout(exam: Exam) -> Handout:
    """A handout of problems like the exam's, with none of its data."""
    topics: dict[str, Topic] = {}
    for question in exam.questions:
        if question.withdrawn:
            continue
        for name in question.templates:
            if name == OWN:  # it draws from so few values that any would be on some paper
                continue
            settings = without_data(name, plain_givens(question))
            topic = Topic(name, settings, question.options, tuple(question.parts))
            topics[repr(topic)] = topic
    if exam.standing and not topics:
        raise InputError(
            "this exam has only questions of your own, and a handout would give them away; "
            "name templates in place of the exam file"
        )
    return Handout(
        topics=tuple(topics.values()),
        notation=exam.notation,
        course=exam.course or Handout.course,
        institution=exam.institution,
        paper=exam.paper,
        logo=exam.logo,
        wording=exam.wording,
        exam=exam,
    )


def draw_examples(handout: Handout, count: int, seed: int, progress: Progress) -> Drawn:
    """Draw up to `count` problems for each of the handout's topics."""
    total = count * len(handout.topics)
    if not 1 <= total <= MAX_EXAMPLES:
        raise InputError(f"a handout holds from 1 to {MAX_EXAMPLES} problems, not {total}; change --count")
    exam_data = ExamData(handout.exam) if handout.exam else None
    examples = Examples(handout.notation, seed, exam_data)
    drawn: Drawn = []
    for topic in handout.topics:
        drawn.append((topic, examples.of(topic, count)))
        progress("Drawing examples", len(drawn), len(handout.topics))
    if not any(found for _, found in drawn):
        raise InputError(
            "every problem of these kinds might be on a student's paper, so there is none to hand out; "
            "narrow the questions' options, or name other templates in place of the exam file"
        )
    return drawn


def handout_notices(drawn: Drawn, count: int) -> Iterator[str]:
    """Say how an exam's handout had to differ from the exam."""
    resized, too_few, left_out = [], [], []
    for topic, found in drawn:
        if any(example.resized for example in found):
            resized.append(topic.template)
        if not found:
            left_out.append(topic.template)
        elif len(found) < count:
            too_few.append(topic.template)
    changes = {
        "Drawn at another size or difficulty": resized,
        f"Given fewer than {count} problems": too_few,
        "Left out": left_out,
    }
    for change, templates in changes.items():
        if templates:
            names = ", ".join(dict.fromkeys(templates))
            yield f"{change}, so that no student's paper has the same problem: {names}."


def handout_document(handout: Handout, drawn: Drawn, practice: bool, progress: Progress) -> Document:
    """Lay out the problems in chapters. For `practice`, answers at the back replace the solutions."""
    chapters = _chapters(drawn)
    is_long = sum(len(found) for _, found in drawn) > _MOST_IN_A_SHORT_ONE
    subtitle = "Practice problems" if practice else "Worked examples"
    blocks: list[Block] = [
        Masthead(rich(handout.course), rich(handout.institution), rich(subtitle), handout.logo)
    ]
    if is_long:
        blocks.append(Contents())
    answers: list[Block] = []
    done = 0
    for number, (title, topics) in enumerate(chapters.items(), 1):
        problems: list[_Problem] = []
        for topic, found in topics:
            problems += [_problem(handout, topic, example) for example in found]
            done += 1
            progress("Working examples", done, len(handout.topics))
        if is_long:
            blocks.append(PageBreak())
        body, chapter_answers = _chapter(number if len(chapters) > 1 else None, title, problems, practice)
        blocks += body
        answers += chapter_answers
    if practice:
        blocks += [PageBreak(), Heading(rich("Answers"), 1), *answers]
    title = f"{handout.course} · {subtitle}"
    return Document(title, tuple(blocks), title, handout.paper)


@dataclass(frozen=True)
class _Problem:
    difficulty: Difficulty
    worked: Worked


def _problem(handout: Handout, topic: Topic, example: Example) -> _Problem:
    problem = registry.template(topic.template)(example.variant.given, handout.notation)
    parts = [part for part in topic.parts if part in problem.parts and part not in problem.checkpoints]
    marks = part_marks(problem, names=parts)
    if handout.exam is None or any(question.checkpoints for question in handout.exam.questions):
        marks = with_checkpoints(problem, marks)
    return _Problem(example.difficulty, Worked(problem, marks, handout.wording))


def _chapters(drawn: Drawn) -> dict[str, Drawn]:
    """The topics that have examples, under their chapters' titles and in the order of the course."""
    chapters: dict[str, Drawn] = {entry.topic: [] for entry in registry.listings().values()}
    for topic, found in sorted(drawn, key=lambda each: registry.template(each[0].template).position):
        if found:
            chapters[registry.listing(topic.template).topic].append((topic, found))
    return {title: topics for title, topics in chapters.items() if topics}


def _chapter(
    number: int | None, title: str, problems: Sequence[_Problem], practice: bool
) -> tuple[list[Block], list[Block]]:
    """A chapter's blocks, and its answers for the back. An only chapter has no `number`."""
    noun = "Problem" if practice else "Example"
    heading = rich(f"{number}\u2003", title) if number else rich(title)
    blocks = [Heading(heading, 1), *_summary([problem.worked for problem in problems])]
    answers: list[Block] = []
    last_template = None
    for index, problem in enumerate(problems, 1):
        worked = problem.worked
        name = f"{noun} {number}.{index}" if number else f"{noun} {index}"
        # The contents list only the first problem of each template.
        listed = worked.problem.id != last_template
        last_template = worked.problem.id
        blocks.append(Heading(rich(f"{name}: {worked.problem.title}"), 2, rich(problem.difficulty), listed))
        blocks += worked.question(with_marks=False)
        if practice:
            answers.append(Heading(rich(name), 3))
            answers += _answer(worked)
        else:
            blocks += worked.solution(with_marks=False)
    return blocks, answers


def _answer(worked: Worked) -> Blocks:
    """The final answers with any model drawings, or the whole solution where there are none."""
    answer = worked.answer()
    if not answer:
        return worked.solution(with_marks=False)
    drawings = [name for name in worked.scored if worked.problem.parts[name].kind.is_drawing]
    return *answer, *(block for name in drawings for block in marking_guide(worked, name))


def _summary(problems: Sequence[Worked]) -> list[Block]:
    """The formulas that open a chapter, once for each template that has any."""
    one_of_each = {worked.problem.id: worked for worked in problems}
    recaps: list[Block] = []
    for worked in one_of_each.values():
        if recap := worked.wording.blocks("recap"):
            recaps += [Heading(rich(worked.problem.title), 3), *recap]
    if not recaps:
        return []
    return [Heading(rich("Summary"), 2, listed=False), *recaps]
