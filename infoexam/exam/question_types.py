"""The class of problems that a question draws from: a template as it ships, retold, or the lecturer's own."""

from functools import lru_cache

from infoexam.exam.model import Question
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.template import Template
from infoexam.templates.own.definition import OWN, Own, is_filled_in


def template_of(question: Question, name: str) -> type[Template]:
    """The class for one of a question's templates. Whatever it draws beyond the template's is a given too."""
    if question.own is None:
        template = registry.template(name)
    else:
        template = _written(name, question.own, tuple(question.given.items()))
    return _dealt(template, question.as_choice) if question.has_choices else template


def is_plain(question: Question) -> bool:
    """Whether a question's problems can be made from the template's id and the givens alone."""
    return question.own is None and not question.as_choice


def plain_givens(question: Question) -> dict[str, str]:
    """The fixed givens that take no drawn value. Without a story, braces are only text."""
    return {name: text for name, text in question.given.items() if not (question.own and is_filled_in(text))}


# An exam's classes must all stay, since problems are cached by their class.
@lru_cache(maxsize=2048)
def _dealt(template: type[Template], as_choice: bool) -> type[Template]:
    from infoexam.templates.own.dealt import with_dealt_choices

    return with_dealt_choices(template, as_choice)


@lru_cache(maxsize=2048)
def _written(name: str, own: Own, fixed: tuple[tuple[str, str], ...]) -> type[Template]:
    from infoexam.templates.own.own_question import own_question
    from infoexam.templates.own.story import retold

    return own_question(own) if name == OWN else retold(registry.template(name), own, dict(fixed))
