"""A student's paper as the browser shows it: the printed paper's own words, with a field for each part."""

from collections.abc import Mapping
from dataclasses import dataclass

from markupsafe import Markup

from infoexam.document.model import Banner, QuestionRow
from infoexam.exam.heading import Copy
from infoexam.exam.key import Key
from infoexam.generator.papers import instructions, problems_of, question_rows
from infoexam.store.submissions import question_digests
from infoexam.store.web_store import digest
from infoexam.web.fields import Field, fields_of
from infoexam.web.rendering import blocks_html, inline_html


@dataclass(frozen=True)
class Row:
    """A question; or, with no `question`, a banner such as "Part A" or "OR"."""

    html: Markup
    question: QuestionRow | None = None
    fields: tuple[Field, ...] = ()


@dataclass(frozen=True)
class WebPaper:
    """One student's paper, ready to show and to take answers.

    `fields` and `digests` are by column; a digest is of the question's data. `edition` changes when a new
    build changes what the student sees.
    """

    instructions: tuple[str, ...]
    rows: tuple[Row, ...]
    fields: dict[str, Field]
    digests: dict[str, str]
    edition: str

    @property
    def scored(self) -> list[str]:
        """The columns that carry marks, which leaves out optional working."""
        return [name for name, field in self.fields.items() if not field.optional]


def _row(row: Banner | QuestionRow, fields: Mapping[str, tuple[Field, ...]]) -> Row:
    if isinstance(row, Banner):
        return Row(inline_html(row.content))
    return Row(blocks_html(row.blocks), row, fields.get(row.number, ()))


def web_paper(key: Key, student: str) -> WebPaper:
    """Lays out the paper of the student with this id."""
    exam = key.exam.model_copy(update={"answer_sheet": False})
    copy = Copy(exam, key.code, key.papers[student], "", False)
    problems = problems_of(copy)
    fields = {q.number: fields_of(problems[q.id], f"{q.number}.") for q in exam.questions if q.id in problems}
    rows = tuple(_row(row, fields) for row in question_rows(exam, problems, with_options=False))
    lines = tuple(instructions(exam, problems))
    return WebPaper(
        lines,
        rows,
        {field.name: field for row in rows for field in row.fields},
        question_digests(key, copy.paper),
        digest(repr([lines, [(row.html, row.question and row.question.marks) for row in rows]])),
    )
