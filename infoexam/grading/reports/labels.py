"""What the workbook and the report call the exam, its questions and their parts."""

from dataclasses import dataclass

from infoexam.document.plain import plain_text
from infoexam.exam.heading import printed_date
from infoexam.exam.key import Item, Key, worked_of
from infoexam.exam.model import Exam, Question
from infoexam.exam.question_types import template_of


@dataclass(frozen=True)
class PartLabel:
    """What a part is called in a column's heading. There is no `maximum` where it differs between papers."""

    template: str
    name: str
    label: str
    maximum: float | None


def particulars(exam: Exam) -> str:
    """The course, the date and the exam's other details, in one line to go under its title."""
    course = " ".join(filter(None, [exam.course_code, exam.course]))
    details = (f"{label}: {value}" for label, value in exam.details.items())
    return " · ".join(filter(None, [course, printed_date(exam.date), *details]))


def topic(question: Question) -> str:
    """What a question is about: its template's title, or those of its pool."""
    return " or ".join(template_of(question, name).title for name in question.templates)


def part_labels(key: Key, question: Question) -> list[PartLabel]:
    """A label for every part that has marks on some paper; a pool's templates are kept apart."""
    forms: dict[object, Item] = {}
    for paper in key.papers.values():
        item = paper.items[question.id]
        forms.setdefault((item.template, *item.marks.items()), item)
    examples: dict[tuple[str, str], list[Item]] = {}
    for item in sorted(forms.values(), key=lambda item: item.template):
        for name, marks in item.marks.items():
            if marks:
                examples.setdefault((item.template, name), []).append(item)
    labels = []
    for (template, name), items in examples.items():
        worked = worked_of(key.exam, items[0])
        label = plain_text(worked.label(name))
        if len(question.templates) > 1:
            label += f" ({worked.problem.title})"
        maxima = {item.marks[name] for item in items}
        labels.append(PartLabel(template, name, label, maxima.pop() if len(maxima) == 1 else None))
    return labels
