"""Compiles a file of wording: all at once, or each block when it is first used."""

import re
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path

from jinja2 import Environment, Template
from jinja2.runtime import Context

# Parsing a whole file takes longer than all else that marking does with it. No shipped block is in another.
_BLOCK = re.compile(r"\{% block (\w+) [-+]?%\}.*?\{%[-+]? endblock [-+]?%\}", re.DOTALL)


def compiled(environment: Environment, source: str, path: Path) -> Template:
    """With its file's name, so that a traceback says where a template's author must look."""
    code = environment.compile(source, filename=f"{path} (compiled)")
    return environment.template_class.from_code(environment, code, environment.make_globals(None))


def compiled_on_demand(environment: Environment, source: str, path: Path) -> Template:
    """Quicker where few blocks are used, but a fault in a block, such as an unknown filter, shows late.

    >>> file = compiled_on_demand(Environment(), "{% block sum %}{{ 1 + more }}{% endblock %}", Path("a.j2"))
    >>> "".join(file.blocks["sum"](file.new_context({"more": 2})))
    '3'
    """

    def on_demand(block: re.Match[str]) -> Callable[[Context], Iterator[str]]:
        @cache
        def alone() -> Template:
            lines_above = "\n" * source.count("\n", 0, block.start())
            return compiled(environment, lines_above + block[0], path)

        return lambda context: alone().blocks[block[1]](context)

    file = compiled(environment, "", path)
    file.blocks = {block[1]: on_demand(block) for block in _BLOCK.finditer(source)}
    return file
