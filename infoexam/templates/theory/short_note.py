"""A theory question with a model answer and a marking scheme, marked by hand."""

from collections.abc import Iterator, Mapping
from typing import Any

from infoexam.extension import (
    Draw,
    Figure,
    Given,
    GivenError,
    InputError,
    Manual,
    Notation,
    Part,
    Pick,
    Table,
    Template,
    Values,
    quoted,
    solution_markup,
    solved,
    suggestion,
)
from infoexam.templates.theory._bank import BANK, CHAPTERS
from infoexam.templates.theory._own_question import prose, scheme, scheme_table

MAX_QUESTION = 3000
MAX_ANSWER = 15_000


def _topic(text: str, notation: Notation) -> str:
    name = "-".join(text.lower().replace("_", " ").split())
    if name in BANK:
        return name
    if name in CHAPTERS:
        raise InputError(f"must be one topic; to draw from a chapter, set the option chapter to {name}")
    advice = suggestion(name[:40], BANK)
    advice = advice if "?" in advice else "`infoexam list short-note` shows them all"
    raise InputError(f"must be one of the bank's, not {quoted(text)}; {advice}")


TOPIC = Given("topic", "a question from the bank, such as golay", _topic, optional=True)
QUESTION = Given("question", "your own question, as plain text", prose(MAX_QUESTION), optional=True)
ANSWER = Given("answer", "your model answer to it, as plain text", prose(MAX_ANSWER), optional=True)
SCHEME = Given("scheme", 'your marking scheme, as points such as "Definition [2]"', scheme, optional=True)

CHAPTER = Pick("chapter", "the chapters to draw from", ("any", "any", "any"), ("any", *CHAPTERS))
TOPICS = Pick(
    "topics", "the topics to draw from, whatever the difficulty", ("any", "any", "any"), ("any", *BANK)
)


class ShortNote(Template):
    """Asks a theory question, from the bank or in the lecturer's own words, for marking by hand."""

    id = "short-note"
    title = "Short note"
    givens = (TOPIC, QUESTION, ANSWER, SCHEME)
    options = (CHAPTER, TOPICS)
    part_names = ("answer",)

    @classmethod
    def is_complete(cls, given: Values) -> bool:
        return bool(given.typed)

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        if draw.fixed.typed:
            return {}
        chapters = draw.options.get(CHAPTER.name, ("any",))
        named = draw.options.get(TOPICS.name, ("any",))
        topics = []
        for topic, note in BANK.items():
            in_chapter = "any" in chapters or note.chapter in chapters
            suits = "any" in named and note.difficulty == draw.difficulty
            if in_chapter and (suits or topic in named):
                topics.append(topic)
        if not topics:
            raise GivenError(TOPICS.name, "none of these topics is in that chapter; remove the chapter")
        return {"topic": draw.dice.choice(topics)}

    def solve(self, given: Values) -> None:
        self.topic, self.question = given.get(TOPIC), given.get(QUESTION)
        self.answer, self.points = given.get(ANSWER), given.get(SCHEME)
        for own in ANSWER, SCHEME:
            if own not in given:
                continue
            if self.topic:
                raise own.error("cannot go with a topic, which has its own; replace topic with your question")
            if not self.question:
                raise own.error("needs the question that it belongs to; add question")
        if not (self.topic or self.question):
            raise TOPIC.error("is missing: name one from the bank, or give your own question")

    def make_parts(self) -> Iterator[Part]:
        yield Part("answer", Manual(), self.given.get(ANSWER.name, ""))

    def second_method(self) -> Mapping[str, Any]:
        return {}

    def effort(self) -> int:
        """The words of the model answer, in tens."""
        return len(solution_markup(self, {"answer": self.marks}).split()) // 10

    def scheme(self, total: float) -> list[Table]:
        """The lecturer's own marking scheme as a table, or nothing if they gave none."""
        return [scheme_table(self.points, total)] if self.points else []

    def example(self, template: str, **given: str) -> Template:
        """A solved problem, whose tables and values a model answer can show."""
        return solved(template, given, self.notation)

    def figure(self, name: str) -> list[Figure]:
        """A standard figure of the course, by its name in `_illustrations.py`."""
        # Only a solution needs the figures of the whole course.
        from infoexam.templates.theory._illustrations import illustration

        return illustration(name, self.notation)
