"""Tries a lecturer's own ``slip_`` block before any student has slipped."""

from itertools import islice, product

from jinja2 import Environment, meta, nodes

from infoexam.document.inline import Rich
from infoexam.errors import InputError
from infoexam.templates.authoring.template import Template
from infoexam.templates.authoring.wording import Wording, wording_files

_ALWAYS_THERE = {"it", "notation", "asked", "block", "matrix", "zip"}
_STAND_INS = (1, "1", (1, 1))
_MOST_TRIES = 81


def tried_slip(wording: Wording, template: type[Template], name: str) -> Rich:
    """The block, with stand-ins for the variables that the shipped block of its name uses.

    What sort of value each will be is not known yet, so the block fails only if no stand-ins suit it.
    """
    variables = _variables(template, name)
    errors = []
    for values in islice(product(_STAND_INS, repeat=len(variables)), _MOST_TRIES):
        try:
            return wording.inline(name, **dict(zip(variables, values, strict=True)))
        except InputError as error:
            errors.append(error)
    offered = f"; this block is given {', '.join(variables)}" if variables else ""
    raise InputError(f"{errors[0]}{offered}")


def _variables(template: type[Template], name: str) -> list[str]:
    environment = Environment()
    for path in wording_files(template):
        for block in environment.parse(path.read_text(encoding="utf-8")).find_all(nodes.Block):
            if block.name == name:
                # Only the names matter here, so any filter will do.
                environment.filters |= dict.fromkeys(
                    (each.name for each in block.find_all(nodes.Filter)), str
                )
                body = nodes.Template(block.body, environment=environment)
                return sorted(meta.find_undeclared_variables(body) - _ALWAYS_THERE)
    return []
