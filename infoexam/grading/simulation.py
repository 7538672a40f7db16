"""A simulated class for rehearsal: students of mixed ability who slip, make typical mistakes and carry on."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import floor, log10
from random import Random
from typing import Any

from infoexam.answers import Kind, shapes
from infoexam.exam.key import Key, Paper, column, problem_of
from infoexam.exam.model import Exam, Question
from infoexam.files.roster.reader import Student
from infoexam.templates.authoring.part import Part, is_value

SET_CLASS_SIZE = 30
ABSENT = 0.03
NO_WORKING = 0.3
SCRAWLED = 0.004
SCRAWLS = ("see overleaf", "same as above", "ran out of time")


@dataclass(frozen=True)
class Written:
    """One answer: its kind and value, and how the student typed it."""

    kind: Kind[Any]
    value: Any
    text: str


@dataclass(frozen=True)
class Sitting:
    """What one simulated student hands in. `answers` are by column; an absent student has none."""

    student: Student
    paper: str
    answers: dict[str, Written]


def simulate_class(key: Key, seed: int = 0, copiers: int = 0) -> Iterator[Sitting]:
    """Sit the exam as each student. The last `copiers` work from the paper of the student before them."""
    names = list(key.papers)
    students = key.students or [Student(f"{n:04}", f"Student {n}") for n in range(1, SET_CLASS_SIZE + 1)]
    for index, student in enumerate(students):
        rng = Random(f"{key.code} {seed} {student.id}")
        own, neighbour = (names[(index - back) % len(names)] for back in (0, 1))
        if index >= len(students) - copiers:
            yield Sitting(student, own, dict(_answers(key.exam, key.papers[neighbour], 0.95, rng)))
        elif rng.random() < ABSENT and index:
            yield Sitting(student, own, {})
        else:
            yield Sitting(student, own, dict(_answers(key.exam, key.papers[own], rng.betavariate(5, 2), rng)))


def _attempted(exam: Exam, rng: Random) -> Iterator[Question]:
    """The questions that a student picks. One in five answers one more than a section asks for."""
    for section, slots in exam.layout:
        count = len(slots)
        if section.answer_any:
            extra = 1 if rng.random() < 0.2 else 0
            count = min(count, section.answer_any + extra)
        for slot in rng.sample(slots, count):
            yield from (question for question in rng.choice(slot) if not question.withdrawn)


def _answers(exam: Exam, paper: Paper, ability: float, rng: Random) -> Iterator[tuple[str, Written]]:
    """What a student of this ability, from 0 to 1, hands in: each answer with its column."""
    weakness = 1 - ability
    for question in _attempted(exam, rng):
        if rng.random() < weakness / 5:
            continue
        item = paper.items[question.id]
        problem = problem_of(exam, item)
        parts = problem.parts
        own: dict[str, Any] = {}
        gone_wrong = set()
        for name, marks in item.marks.items():
            part = parts[name]
            if part.kind.by_hand or part.checkpoint:
                continue
            value = _carried_on(part, own, parts)
            # Most slips fall in the long pieces of work, which carry the most marks.
            if rng.random() < weakness * (0.35 + 1.5 * marks / question.marks):
                value = _gone_wrong(part, value, rng)
                gone_wrong.add(name)
            if isinstance(part.kind.shape, shapes.Real):
                value = _to_figures(float(value), question.tolerance.figures + rng.randrange(2))
            own[name] = value
            if rng.random() > weakness / 10:
                yield column(question, name), Written(part.kind, value, _typed(part.kind, value, rng))
        if item.checkpoints and rng.random() > NO_WORKING:
            for name in item.checkpoints:
                slipped = not gone_wrong.isdisjoint(problem.checkpoints.get(name, ()))
                yield column(question, name), _working(parts[name], slipped, rng)


def _working(part: Part, slipped: bool, rng: Random) -> Written:
    """A checkpoint. Behind a wrong answer it is as often wrong as right, since the slip may come after it."""
    value = part.kind.slip(part.answer, rng) if slipped and rng.random() < 0.5 else part.answer
    return Written(part.kind, value, _typed(part.kind, value, rng))


def _carried_on(part: Part, own: dict[str, Any], parts: dict[str, Part]) -> Any:
    """What the student gets by working rightly from their earlier answers."""
    if part.follow is None:
        return part.answer
    value = part.follow.result([own.get(need, parts[need].answer) for need in part.follow.needs])
    return value if is_value(value) else part.answer


def _gone_wrong(part: Part, value: Any, rng: Random) -> Any:
    """A typical mistake, or as often a slip."""
    mistakes = [mistake.value for mistake in part.mistakes()]
    if mistakes and rng.random() < 0.5:
        return rng.choice(mistakes)
    return part.kind.slip(value, rng)


def _to_figures(value: float, figures: int) -> float:
    if not value:
        return 0.0
    decimals = figures - 1 - floor(log10(abs(value)))
    return round(value, max(0, decimals))


def _typed(kind: Kind[Any], value: Any, rng: Random) -> str:
    """The answer in one of the ways that students write it, or now and then a scrawl."""
    if rng.random() < SCRAWLED:
        return rng.choice(SCRAWLS)
    if rng.random() < 0.5:
        return kind.text(value)
    return kind.informal_text(value)
