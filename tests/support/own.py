"""Small exams of a lecturer's own questions."""

import textwrap

from infoexam.document.plain import plain_text
from infoexam.exam.heading import Copy
from infoexam.generator.papers import problems_of
from tests.support.exams import key_for, marked_class


def with_questions(questions):
    """An exam file whose first question starts on line 3."""
    return "seed: a secret\nquestions:\n" + textwrap.indent(textwrap.dedent(questions).lstrip("\n"), "  ")


def own_key(folder, questions, count=1, earlier=None):
    return key_for(folder, with_questions(questions), count, earlier)


def worked_on(key, paper="S001"):
    return list(problems_of(Copy(key.exam, key.code, key.papers[paper], "", False)).values())


def read(blocks):
    """The words of the paragraphs and headings, with those in lists and boxes."""
    said = []
    for block in blocks:
        inner = [
            *(each for item in getattr(block, "items", ()) for each in item),
            *getattr(block, "blocks", ()),
        ]
        said.append(read(inner) if inner else plain_text(getattr(block, "content", ())))
    return " ".join(filter(None, said))


def outcomes(key, **typed):
    """The outcomes of the first question on the first paper."""
    number = key.exam.questions[0].number
    (script,) = marked_class(
        key, {"S001": {f"{number}.{name}": text for name, text in typed.items()}}
    ).scripts
    return {part.name: part.outcome for part in script.questions[0].parts}
