"""One problem from a template's name and whatever givens a user has typed."""

import secrets
from collections.abc import Mapping, Sequence

from infoexam.errors import InputError
from infoexam.notation import Notation
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.authoring.draw import DIFFICULTIES, read_options
from infoexam.templates.authoring.givens import Values
from infoexam.templates.authoring.template import Template


def problem_for(
    name: str,
    given: Mapping[str, str],
    notation: Notation,
    seed: int | None = None,
    difficulty: str = "medium",
    options: Mapping[str, str] | None = None,
    parts: Sequence[str] = (),
) -> Template:
    """Solve one problem of the named template, drawing whatever the user left out.

    It draws only what the problem, or one of `parts`, cannot do without; with no seed, anew each time.
    """
    template = registry.template(name)
    if difficulty not in DIFFICULTIES:
        raise InputError(f'difficulty must be easy, medium or hard, not "{difficulty}"')
    read_options(template.options, options or {})  # a wrong option is reported even if nothing is drawn
    values = Values(template.givens, given, notation)
    if template.is_complete(values):
        problem = template(given, notation)
        lacks_nothing = all(each in values for each in template.givens if each.required)
        if lacks_nothing or set(parts) <= problem.parts.keys():
            return problem
    if seed is None:
        seed = secrets.randbits(64)
    drawn = template.drawn(Dice(name, seed), notation, given, difficulty, options)
    problem = template(drawn, notation)
    # A seed gives one problem whichever of its parts are worked, so `parts` steer only a second draw.
    if set(parts) <= problem.parts.keys():
        return problem
    drawn = template.drawn(Dice(name, seed), notation, given, difficulty, options, parts)
    return template(drawn, notation)


def solved(name: str, given: Mapping[str, str], notation: Notation) -> Template:
    """Another template's problem, with nothing drawn, so that a solution can show its tables and values."""
    return registry.template(name)(given, notation)
