"""Compiles a file of wording: all at once, or each block when it is first used."""

from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path

from jinja2 import Environment, Template, nodes
from jinja2.runtime import Context


def compiled(environment: Environment, source: str | nodes.Template, path: Path) -> Template:
    """With its file's name, so that a traceback says where a template's author must look."""
    code = environment.compile(source, filename=f"{path} (compiled)")
    return environment.template_class.from_code(environment, code, environment.make_globals(None))


def compiled_on_demand(environment: Environment, source: str, path: Path) -> Template:
    """Quicker where few blocks are used, but a fault in a block, such as an unknown filter, shows late.

    >>> file = compiled_on_demand(Environment(), "{% block sum %}{{ 1 + more }}{% endblock %}", Path("a.j2"))
    >>> "".join(file.blocks["sum"](file.new_context({"more": 2})))
    '3'
    """

    def on_demand(block: nodes.Block) -> Callable[[Context], Iterator[str]]:
        @cache
        def alone() -> Template:
            return compiled(environment, nodes.Template([block], lineno=1, environment=environment), path)

        return lambda context: alone().blocks[block.name](context)

    file = compiled(environment, "", path)
    tree = environment.parse(source, filename=str(path))
    file.blocks = {block.name: on_demand(block) for block in tree.body if isinstance(block, nodes.Block)}
    return file
