"""Handouts: a chapter for each topic, with its formulas and then problems from easy to hard."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from infoexam.document.inline import rich
from infoexam.document.model import Block, Contents, Document, Heading, Masthead, PageBreak, PaperSize
from infoexam.errors import InputError
from infoexam.exam.model import Exam
from infoexam.generator.handout_problems import Example, Examples, Topic, without_data
from infoexam.generator.possible_data import ExamData
from infoexam.notation import Notation
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.draw import Difficulty
from infoexam.templates.authoring.mark_shares import part_marks
from infoexam.templates.authoring.solution_layout import Worked
from infoexam.workers import Progress

MAX_EXAMPLES = 1000
WHOLE_COURSE = "all"

Drawn = list[tuple[Topic, list[Example]]]


@dataclass(frozen=True)
class Handout:
    """It shares no problem with the `exam`, if there is one."""

    topics: tuple[Topic, ...]
    notation: Notation
    course: str = "Information Theory and Coding"
    institution: str = ""
    paper: PaperSize = "a4"
    logo: bytes | None = None
    wording: dict[str, str] = field(default_factory=dict)
    exam: Exam | None = None


def named_topics(names: Sequence[str]) -> tuple[Topic, ...]:
    """From templates' names, families' names, or "all"."""
    chosen: list[str] = []
    for name in names:
        family = [e.id for e in registry.listings().values() if name in (WHOLE_COURSE, e.family)]
        chosen += family or [registry.listing(name).id]
    return tuple(map(Topic, dict.fromkeys(chosen)))


def exam_handout(exam: Exam) -> Handout:
    """Problems like the exam's, with none of its data."""
    every = [
        Topic(name, without_data(name, question.given), question.options, tuple(question.parts))
        for question in exam.questions
        if not question.withdrawn
        for name in question.templates
    ]
    topics = {repr(topic): topic for topic in every}
    course = exam.course or Handout.course
    return Handout(
        tuple(topics.values()),
        exam.notation,
        course,
        exam.institution,
        exam.paper,
        exam.logo,
        exam.wording,
        exam,
    )


def draw_examples(handout: Handout, count: int, seed: int, progress: Progress) -> Drawn:
    if not 1 <= count * len(handout.topics) <= MAX_EXAMPLES:
        raise InputError(
            f"a handout holds from 1 to {MAX_EXAMPLES} problems, not {count * len(handout.topics)}; "
            "change --count"
        )
    examples = Examples(handout.notation, seed, ExamData(handout.exam) if handout.exam else None)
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
    """How an exam's handout had to differ from the exam."""
    changes = {
        "Drawn at another size or difficulty": [t for t, found in drawn if any(e.resized for e in found)],
        f"Given fewer than {count} problems": [topic for topic, found in drawn if 0 < len(found) < count],
        "Left out": [topic for topic, found in drawn if not found],
    }
    for change, topics in changes.items():
        if names := ", ".join(dict.fromkeys(topic.template for topic in topics)):
            yield f"{change}, so that no student's paper has the same problem: {names}."


def handout_document(handout: Handout, drawn: Drawn, practice: bool, progress: Progress) -> Document:
    chapters = _chapters([(topic, found) for topic, found in drawn if found])
    noun = "Problem" if practice else "Example"
    kind = "Practice problems" if practice else "Worked examples"
    blocks: list[Block] = [
        Masthead(rich(handout.course), rich(handout.institution), rich(kind), handout.logo)
    ]
    long = sum(len(found) for _, found in drawn) > 12
    blocks += [Contents()] * long
    answers: list[Block] = []
    done = 0
    for chapter, (title, topics) in enumerate(chapters, 1):
        blocks += [PageBreak()] * long
        blocks.append(Heading(rich(f"{chapter}\u2003" * (len(chapters) > 1), title), 1))
        examples: list[tuple[Difficulty, Worked]] = []
        for topic, found in topics:
            examples += [(example.difficulty, _worked(handout, topic, example)) for example in found]
            progress("Working examples", done := done + 1, len(handout.topics))
        blocks += _summary([worked for _, worked in examples])
        for number, (difficulty, worked) in enumerate(examples, 1):
            name = f"{noun} {f'{chapter}.' * (len(chapters) > 1)}{number}"
            first = number == 1 or examples[number - 2][1].problem.id != worked.problem.id
            blocks.append(Heading(rich(f"{name}: {worked.problem.title}"), 2, rich(difficulty), first))
            blocks += worked.question(False)
            if practice:
                answers += [Heading(rich(name), 3), *(worked.answer() or worked.solution(False))]
            else:
                blocks += worked.solution(False)
    if practice:
        blocks += [PageBreak(), Heading(rich("Answers"), 1), *answers]
    title = f"{handout.course} · {kind}"
    return Document(title, tuple(blocks), title, handout.paper)


def _summary(examples: Sequence[Worked]) -> list[Block]:
    recaps: list[Block] = []
    for worked in {worked.problem.id: worked for worked in examples}.values():
        if recap := worked.wording.blocks("recap"):
            recaps += [Heading(rich(worked.problem.title), 3), *recap]
    return [Heading(rich("Summary"), 2, listed=False), *recaps] if recaps else []


def _chapters(drawn: Drawn) -> list[tuple[str, Drawn]]:
    titles = list(dict.fromkeys(entry.topic for entry in registry.listings().values()))

    def place(topic: Topic) -> tuple[int, int]:
        return titles.index(registry.listing(topic.template).topic), registry.template(
            topic.template
        ).position

    ordered = sorted(drawn, key=lambda each: place(each[0]))
    return [(titles[index], list(group)) for index, group in groupby(ordered, lambda each: place(each[0])[0])]


def _worked(handout: Handout, topic: Topic, example: Example) -> Worked:
    problem = registry.template(topic.template)(example.variant.given, handout.notation)
    parts = [part for part in topic.parts if part in problem.parts]
    return Worked(problem, part_marks(problem, names=parts), handout.wording)
