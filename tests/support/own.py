"""Small exams of a lecturer's own questions."""

import textwrap

from infoexam.document.model import Document
from infoexam.document.output import to_html
from infoexam.exam.heading import Copy
from infoexam.generator.papers import problems_of
from tests.support.exams import key_for, marked_class
from tests.support.serving import words


def with_questions(questions):
    """An exam file whose first question starts on line 3."""
    return "seed: a secret\nquestions:\n" + textwrap.indent(textwrap.dedent(questions).lstrip("\n"), "  ")


def own_key(folder, questions, count=1, earlier=None):
    return key_for(folder, with_questions(questions), count, earlier)


def worked_on(key, paper="S001"):
    return list(problems_of(Copy(key.exam, key.code, key.papers[paper], "", False)).values())


def read(blocks):
    return " ".join(words(to_html(Document("", tuple(blocks)))).split())


def outcomes(key, **typed):
    """The outcomes of the first question on the first paper."""
    number = key.exam.questions[0].number
    (script,) = marked_class(
        key, {"S001": {f"{number}.{name}": text for name, text in typed.items()}}
    ).scripts
    return {part.name: part.outcome for part in script.questions[0].parts}
