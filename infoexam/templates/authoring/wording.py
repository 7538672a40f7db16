"""Finds and renders the Jinja2 blocks that word a problem.

A block is taken from the first file that has it: the lecturer's own, the template's, then those whose
names start with an underscore beside the template and beside this module.
"""

import inspect
import weakref
from collections.abc import Collection, Mapping
from copy import copy
from functools import cache, lru_cache, partial
from pathlib import Path
from typing import Any

import jinja2
from jinja2.runtime import Context

from infoexam.document.inline import Mono, Rich, Text
from infoexam.document.markup import Markup
from infoexam.document.model import Blocks
from infoexam.document.tabular import matrix
from infoexam.errors import InputError
from infoexam.templates.authoring.numerals import grouped, rounded
from infoexam.templates.authoring.sandbox import BLOCK, PROBLEM, Sandbox
from infoexam.templates.authoring.template import Template
from infoexam.templates.authoring.wording_limits import Exhausted, allowance, spend, weight

Overrides = Mapping[str, str]

MAX_BLOCK_LENGTH = 500_000
# Typesetting a character costs far more than handling it.
_PRINTING_COST = 10
_MARKUP = "the markup"


@jinja2.pass_context
def _printed(context: Context, value: object) -> str:
    if isinstance(value, str):
        return value
    if context.environment.sandboxed:
        spend(_PRINTING_COST * weight(value))
    markup: Markup = context[_MARKUP]
    token = markup.embed(value)
    return token if token is not None else rounded(value) if isinstance(value, float) else str(value)


@jinja2.pass_context
def _exact(context: Context, value: Any) -> str:
    problem: Template = context[PROBLEM]
    return problem.exact(value)


_FILTERS: dict[str, Any] = {
    "rounded": rounded,
    "exact": _exact,
    "text": lambda value: Text(str(value)),
    "mono": lambda bits, group=0: Mono(grouped(str(bits), group)),
    "bits": lambda bits, group=0: r"\;".join(rf"\mathtt{{{g}}}" for g in grouped(bits, group).split()),
}
_FUNCTIONS: dict[str, Any] = {"matrix": matrix, "zip": partial(zip, strict=True)}
_SETTINGS: dict[str, Any] = {
    "undefined": jinja2.StrictUndefined,
    "finalize": _printed,
    "trim_blocks": True,
    "lstrip_blocks": True,
}
_SANDBOX = Sandbox(_FILTERS, _FUNCTIONS, **_SETTINGS)
_TRUSTED = jinja2.Environment(**_SETTINGS)
_TRUSTED.filters |= _FILTERS
_TRUSTED.globals |= _FUNCTIONS


@cache
def _compiled_file(path: Path, sandboxed: bool) -> jinja2.Template:
    source = path.read_text(encoding="utf-8")
    return _SANDBOX.compiled(source) if sandboxed else _TRUSTED.from_string(source)


@lru_cache(maxsize=256)
def compiled_override(source: str) -> jinja2.Template:
    """A lecturer's own file, compiled for the sandbox. A syntax error's message starts with its line."""
    try:
        return _SANDBOX.compiled(source)
    except jinja2.TemplateSyntaxError as error:
        raise InputError(f"{error.lineno}: {error.message}") from None
    except (RecursionError, MemoryError, SyntaxError, ValueError):
        raise InputError("1: the file is nested too deeply, or has too long a number; simplify it") from None


@cache
def wording_files(template: type[Template]) -> tuple[Path, ...]:
    own = Path(inspect.getfile(template)).with_suffix(".j2")
    return own, *sorted(own.parent.glob("_*.j2")), *sorted(Path(__file__).parents[1].glob("_*.j2"))


@cache
def packaged_blocks(template: type[Template], sandboxed: bool = False) -> dict[str, jinja2.Template]:
    files = [_compiled_file(path, sandboxed) for path in reversed(wording_files(template))]
    return {name: file for file in files for name in file.blocks}


class Wording:
    """The words of one problem, for the parts that are asked."""

    def __init__(self, problem: Template, asked: Collection[str], overrides: Overrides | None = None) -> None:
        self.markup = Markup()
        self._id = problem.id
        source = (overrides or {}).get(problem.id)
        self._override = compiled_override(source) if source else None
        self.overridden = tuple(self._override.blocks) if self._override else ()
        self._files = packaged_blocks(type(problem))
        self._contexts: dict[jinja2.Template, Context] = {}
        self._problem, self._asked = problem, tuple(asked)

    def has(self, name: str) -> bool:
        return name in self._files or name in self.overridden

    def source(self, name: str, /, **variables: object) -> str:
        """A block as markup. Shipped wording calls this as ``block(name)``."""
        if name not in self.overridden:
            return self._render(self._shipped(name, sandboxed=False), name, variables)
        try:
            with allowance():
                text = self._sandboxed_source(name, **variables)
            if len(text) > MAX_BLOCK_LENGTH:
                raise InputError(f"it is longer than the limit of {MAX_BLOCK_LENGTH:,} characters")
        except (Exception, Exhausted) as error:  # whatever the lecturer's own code raises is theirs to mend
            cause = "it calls itself without end" if isinstance(error, RecursionError) else str(error)[:300]
            if not cause.startswith("in the block"):
                cause = f'in the block "{name}" of your wording for {self._id}: {cause}'
            raise InputError(cause) from None
        return text

    def _sandboxed_source(self, name: str, /, **variables: object) -> str:
        """``block(name)`` in the sandbox. A shipped block that is handed variables there runs there too."""
        if self._override and name in self.overridden:
            return self._render(self._override, name, variables)
        return self._render(self._shipped(name, sandboxed=bool(variables)), name, variables)

    def _shipped(self, name: str, sandboxed: bool) -> jinja2.Template:
        if name not in self._files:
            raise InputError(f'the wording of {self._id} has no block "{name}"; add it')
        return (packaged_blocks(type(self._problem), True) if sandboxed else self._files)[name]

    def _render(self, file: jinja2.Template, name: str, variables: Mapping[str, object]) -> str:
        if variables:
            context = self._context(file, variables)
        else:
            context = self._contexts.get(file) or self._contexts.setdefault(file, self._context(file, {}))
        return file.environment.concat(file.blocks[name](context))

    def _context(self, file: jinja2.Template, variables: Mapping[str, object]) -> Context:
        sandboxed = file.environment.sandboxed
        # Weakly, or a cycle would keep each figure alive until the collector comes.
        block = partial(Wording._sandboxed_source if sandboxed else Wording.source, weakref.proxy(self))
        # The marker uses the same problem, so no method that a wording calls may change it.
        problem = copy(self._problem) if sandboxed else self._problem
        seen = {"it": problem, "notation": problem.notation, "asked": self._asked, "block": block}
        return file.new_context({**seen, **variables, PROBLEM: problem, BLOCK: block, _MARKUP: self.markup})

    def blocks(self, name: str) -> Blocks:
        return self.markup.blocks(self.source(name)) if self.has(name) else ()

    def inline(self, name: str) -> Rich:
        return self.markup.inline(self.source(name))
