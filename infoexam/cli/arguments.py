"""Options that several commands share."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from infoexam.errors import InputError


class EngineName(StrEnum):
    """The choices for ``--engine``."""

    typst = "typst"
    latex = "latex"


def template_names(incomplete: str) -> list[str]:
    """Complete a template's name for the shell."""
    from infoexam.templates.authoring.registry import listings

    return [name for name in listings() if name.startswith(incomplete)]


TemplateName = Annotated[
    str, typer.Argument(help="A template from `infoexam list`.", autocompletion=template_names)
]
ExamFolder = Annotated[Path, typer.Argument(metavar="DIR", help="The exam folder that `build` wrote.")]
Givens = Annotated[
    list[str] | None,
    typer.Argument(metavar="[NAME=VALUE]...", help="The data, such as probabilities=0.5,0.25,0.25."),
]
Style = Annotated[str, typer.Option(help="The notation: msb-first or lsb-first.")]
Settings = Annotated[
    list[str] | None,
    typer.Option(
        "--notation", metavar="SETTING=VALUE", help="Change one setting of the style; may be repeated."
    ),
]
Json = Annotated[bool, typer.Option("--json", help="Print JSON and nothing else.")]
Engine = Annotated[EngineName, typer.Option(help="typst is built in; latex uses your own TeX.")]
Jobs = Annotated[
    int | None,
    typer.Option("--jobs", "-j", min=1, max=256, help="How many processes to use. [default: all cores]"),
]


def pairs(arguments: list[str] | None, form: str = "NAME=VALUE", *, as_typed: bool = False) -> dict[str, str]:
    """Read ``NAME=VALUE`` arguments. A hyphen in a name becomes an underscore, unless `as_typed`.

    >>> pairs(["shorten-by=2", "n=7"])
    {'shorten_by': '2', 'n': '7'}
    """
    found: dict[str, str] = {}
    for argument in arguments or ():
        name, equals, value = argument.partition("=")
        name = name.strip() if as_typed else name.strip().replace("-", "_")
        if not equals or not name:
            raise InputError(f'"{argument}" is not {form}; put quotes round a value that has spaces')
        if name in found:
            raise InputError(f"{name} is given twice; keep one")
        found[name] = value
    return found
