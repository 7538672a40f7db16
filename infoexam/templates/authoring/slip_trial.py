"""Tries a lecturer's own ``slip_`` block before any student has slipped."""

from itertools import islice, product

from jinja2 import Environment, TemplateError, meta, nodes

from infoexam.document.inline import Rich
from infoexam.errors import InputError
from infoexam.templates.authoring.template import Template
from infoexam.templates.authoring.wording import Wording, wording_files

_ALWAYS_THERE = {"it", "notation", "asked", "block", "matrix", "zip"}
_STAND_INS = (1, "1", (1, 1))
_MOST_TRIES = 81


def tried_slip(wording: Wording, problem: Template, name: str) -> Rich:
    """The block, with stand-ins for the variables that the shipped block of its name uses.

    What sort of value each will be is not known yet. So only stand-ins that suit the shipped block are used,
    and the lecturer's fails only if it fails with them all. With no such stand-ins, it is not tried.
    """
    variables, shipped = _variables(type(problem.worded), name), Wording(problem, problem.parts)
    error = None
    for values in islice(product(_STAND_INS, repeat=len(variables)), _MOST_TRIES):
        stand_ins = dict(zip(variables, values, strict=True))
        try:
            shipped.inline(name, **stand_ins)
        except (InputError, TemplateError, TypeError, ValueError, LookupError, AttributeError):
            continue
        try:
            return wording.inline(name, **stand_ins)
        except InputError as found:
            error = error or found
    if error is None:
        return ()
    offered = f"; this block is given {', '.join(variables)}" if variables else ""
    raise InputError(f"{error}{offered}")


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
