"""One problem from a template's name and whatever givens a user has typed."""

import secrets
from collections.abc import Mapping

from infoexam.errors import InputError
from infoexam.notation import Notation
from infoexam.templates import registry
from infoexam.templates.dice import Dice
from infoexam.templates.draw import DIFFICULTIES, read_options
from infoexam.templates.givens import Values
from infoexam.templates.template import Template


def problem_for(
    name: str,
    given: Mapping[str, str],
    notation: Notation,
    seed: int | None = None,
    difficulty: str = "medium",
    options: Mapping[str, str] | None = None,
) -> Template:
    """Draws only if a required given is missing; without a seed, differently each time."""
    template = registry.template(name)
    if difficulty not in DIFFICULTIES:
        raise InputError(f'difficulty must be easy, medium or hard, not "{difficulty}"')
    read_options(template.options, options or {})
    if template.is_complete(Values(template.givens, given, notation)):
        return template(given, notation)
    dice = Dice(name, secrets.randbits(64) if seed is None else seed)
    return template(template.drawn(dice, notation, given, difficulty, options), notation)
