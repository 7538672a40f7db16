"""A simulated class for rehearsal: students of mixed ability who slip, make typical mistakes and carry on."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import floor, log10
from random import Random
from typing import Any

from infoexam.answers import Bits, CodeTable, Kind, Number
from infoexam.exam.key import Key, Paper, column, problem_of
from infoexam.exam.model import Exam, Question
from infoexam.files.roster.reader import Student
from infoexam.templates.authoring.numerals import grouped
from infoexam.templates.authoring.part import Part

SET_CLASS_SIZE = 30
ABSENT = 0.03
SCRAWLS = ("see overleaf", "same as above", "ran out of time")


@dataclass(frozen=True)
class Written:
    """One answer: its kind and value, and how the student typed it."""

    kind: Kind[Any]
    value: Any
    text: str


@dataclass(frozen=True)
class Sitting:
    """`answers` are by column; an absent student has none."""

    student: Student
    paper: str
    answers: dict[str, Written]


def simulate_class(key: Key, seed: int = 0, copiers: int = 0) -> Iterator[Sitting]:
    """The last `copiers` students hand in answers worked from the paper of the student before them."""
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


def _chosen(exam: Exam, rng: Random) -> Iterator[Question]:
    for section, slots in exam.layout:
        count = (
            min(len(slots), section.answer_any + (rng.random() < 0.2)) if section.answer_any else len(slots)
        )
        for slot in rng.sample(slots, count):
            yield from (question for question in rng.choice(slot) if not question.withdrawn)


def _answers(exam: Exam, paper: Paper, ability: float, rng: Random) -> Iterator[tuple[str, Written]]:
    for question in _chosen(exam, rng):
        item = paper.items[question.id]
        if rng.random() < (1 - ability) / 5:
            continue
        parts = problem_of(exam, item).parts
        own: dict[str, Any] = {}
        for part in (parts[name] for name in item.marks if not parts[name].kind.by_hand):
            value = _carried_on(part, own, parts)
            # Most slips fall in the long pieces of work, which carry the most marks.
            if rng.random() < (1 - ability) * (0.35 + 1.5 * item.marks[part.name] / question.marks):
                mistakes = [mistake.value for mistake in part.mistakes()]
                value = (
                    rng.choice(mistakes) if mistakes and rng.random() < 0.5 else part.kind.slip(value, rng)
                )
            if isinstance(part.kind, Number):
                value = _to_figures(float(value), question.tolerance.figures + rng.randrange(2))
            own[part.name] = value
            if rng.random() > (1 - ability) / 10:
                text = rng.choice(SCRAWLS) if rng.random() < 0.004 else _typed(part.kind, value, rng)
                yield column(question, part.name), Written(part.kind, value, text)


def _carried_on(part: Part, own: dict[str, Any], parts: dict[str, Part]) -> Any:
    """What the student gets by working rightly from their earlier answers."""
    if part.follow is None:
        return part.answer
    value = part.follow.result([own.get(need, parts[need].answer) for need in part.follow.needs])
    return part.answer if value is None or callable(value) else value


def _to_figures(value: float, figures: int) -> float:
    return round(value, max(0, figures - 1 - floor(log10(abs(value))))) if value else 0.0


def _typed(kind: Kind[Any], value: Any, rng: Random) -> str:
    """The answer in one of the ways that students write it."""
    plain = kind.text(value)
    if rng.random() < 0.5:
        return plain
    match kind:
        case Number(ratio=True):
            return f"{100 * value:.6g}%"
        case Number():
            return f"{plain} {kind.unit}".strip()
        case Bits():
            return grouped(value, kind.group) if kind.group else f"[{grouped(value, 1)}]"
        case CodeTable() if len(value) == len(kind.symbols):
            return ", ".join(f"{name}={word}" for name, word in zip(kind.symbols, value, strict=True))
    return plain
