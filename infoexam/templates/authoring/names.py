"""The given `names`, with which a lecturer calls a problem's symbols or states A, B, C or dot, dash."""

import re
from collections.abc import Sequence

from infoexam.errors import InputError
from infoexam.notation import Notation
from infoexam.templates.authoring.givens import MAX_SYMBOLS, Given, Values, quoted

MAX_NAME = 12


def name_list(text: str, notation: Notation) -> tuple[str, ...]:
    """The parser for different names, with commas or spaces between them.

    >>> name_list("sun, cloud, rain", Notation())
    ('sun', 'cloud', 'rain')
    """
    has_commas = re.search("[,;]", text)
    names = tuple(name.strip() for name in re.split("[,;]" if has_commas else r"\s+", text) if name.strip())
    if not 1 <= len(names) <= MAX_SYMBOLS:
        raise InputError(f"must list from 1 to {MAX_SYMBOLS} names, such as A, B, C")
    for name in names:
        # An answer is typed as "name=value", so a name cannot hold what parts them.
        if len(name) > MAX_NAME or not name.isprintable() or re.search(r"[\s=:]", name):
            raise InputError(
                f"must each be one word of at most {MAX_NAME} characters, without = or :, not {quoted(name)}"
            )
        if names.count(name) > 1:
            raise InputError(f"must all differ, but {quoted(name)} is repeated")
    return names


NAMES = Given("names", "what to call the symbols or states, such as A, B, C", name_list, optional=True)
"""A drawn problem has as many symbols as there are names."""


def named(given: Values, usual: Sequence[str], names: Given[tuple[str, ...]] = NAMES) -> tuple[str, ...]:
    """The lecturer's names if they gave any, and otherwise the `usual` ones, of which there are as many."""
    chosen = given.get(names)
    if chosen and len(chosen) != len(usual):
        raise names.error(f"must list {len(usual)} names, one for each symbol or state, not {len(chosen)}")
    return chosen or tuple(usual)
