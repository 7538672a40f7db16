"""Handouts: a chapter for each topic, with its formulas and then problems from easy to hard."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from infoexam.document.inline import rich
from infoexam.document.model import Block, Contents, Document, Heading, Masthead, PageBreak, PaperSize
from infoexam.errors import InputError
from infoexam.generator.exam import Exam
from infoexam.generator.workers import Progress
from infoexam.notation import Notation
from infoexam.templates import registry
from infoexam.templates.dice import Dice
from infoexam.templates.draw import DIFFICULTIES, Difficulty
from infoexam.templates.givens import Values
from infoexam.templates.marks import part_marks
from infoexam.templates.worked import Worked

MAX_EXAMPLES = 1000
WHOLE_COURSE = "all"


@dataclass(frozen=True)
class Topic:
    """A template, with whatever an exam file has settled about it."""

    template: str
    given: dict[str, str] = field(default_factory=dict)
    options: dict[str, str] = field(default_factory=dict)
    parts: tuple[str, ...] = ()


@dataclass(frozen=True)
class Handout:
    topics: tuple[Topic, ...]
    notation: Notation
    course: str = "Information Theory and Coding"
    institution: str = ""
    paper: PaperSize = "a4"
    logo: bytes | None = None
    wording: dict[str, str] = field(default_factory=dict)


def named_topics(names: Sequence[str]) -> tuple[Topic, ...]:
    """From templates' names, families' names, or "all"."""
    chosen: list[str] = []
    for name in names:
        family = [e.id for e in registry.listings().values() if name in (WHOLE_COURSE, e.family)]
        chosen += family or [registry.listing(name).id]
    return tuple(map(Topic, dict.fromkeys(chosen)))


def exam_handout(exam: Exam) -> Handout:
    """Problems like the exam's.

    A question that is the same on every paper is drawn afresh, not given away.
    """
    topics: dict[str, Topic] = {}
    for question in (question for question in exam.questions if not question.withdrawn):
        for name in question.templates:
            template = registry.template(name)
            if template.is_complete(Values(template.givens, question.given, exam.notation)):
                topic = Topic(name)
            else:
                topic = Topic(name, question.given, question.options, tuple(question.parts))
            topics.setdefault(repr(topic), topic)
    course = exam.course or Handout.course
    return Handout(
        tuple(topics.values()), exam.notation, course, exam.institution, exam.paper, exam.logo, exam.wording
    )


def handout_document(handout: Handout, count: int, seed: int, practice: bool, progress: Progress) -> Document:
    if not 1 <= count * len(handout.topics) <= MAX_EXAMPLES:
        raise InputError(
            f"a handout holds from 1 to {MAX_EXAMPLES} problems, not {count * len(handout.topics)}; "
            "change --count"
        )
    chapters = _chapters(handout.topics)
    noun = "Problem" if practice else "Example"
    kind = "Practice problems" if practice else "Worked examples"
    blocks: list[Block] = [
        Masthead(rich(handout.course), rich(handout.institution), rich(kind), handout.logo)
    ]
    long = len(handout.topics) * count > 12
    blocks += [Contents()] * long
    answers: list[Block] = []
    done = 0
    for chapter, (title, topics) in enumerate(chapters, 1):
        blocks += [PageBreak()] * long
        blocks.append(Heading(rich(f"{chapter}\u2003" * (len(chapters) > 1), title), 1))
        examples: list[tuple[Difficulty, Worked]] = []
        for topic in topics:
            examples += _examples(handout, topic, count, seed)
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


def _chapters(topics: Sequence[Topic]) -> list[tuple[str, list[Topic]]]:
    titles = list(dict.fromkeys(entry.topic for entry in registry.listings().values()))

    def title(topic: Topic) -> str:
        return registry.listing(topic.template).topic

    ordered = sorted(topics, key=lambda t: (titles.index(title(t)), registry.template(t.template).position))
    return [(name, list(group)) for name, group in groupby(ordered, title)]


def _examples(handout: Handout, topic: Topic, count: int, seed: int) -> Iterator[tuple[Difficulty, Worked]]:
    """Up to `count` different problems; a template with fewer gives what it has."""
    template = registry.template(topic.template)
    dice, seen = Dice("handout", seed, repr(topic)), set()
    for index in range(count):
        difficulty = DIFFICULTIES[(2 * index + 1) * 3 // (2 * count)]
        for _ in range(50):
            given = template.drawn(
                dice, handout.notation, topic.given, difficulty, topic.options, topic.parts
            )
            if template.identity(given) not in seen:
                seen.add(template.identity(given))
                problem = template(given, handout.notation)
                parts = [part for part in topic.parts if part in problem.parts]
                yield difficulty, Worked(problem, part_marks(problem, names=parts), handout.wording)
                break
