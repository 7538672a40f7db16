"""Finds and renders the Jinja2 blocks that word a problem.

A block is taken from the first file that has it: the lecturer's own, the template's, then those whose
names start with an underscore, beside the template and in ``infoexam/templates``.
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
from infoexam.templates.authoring.compiling import compiled, compiled_on_demand
from infoexam.templates.authoring.numerals import grouped, operands, rounded
from infoexam.templates.authoring.sandbox import BLOCK, PROBLEM, Sandbox
from infoexam.templates.authoring.template import Template
from infoexam.templates.authoring.wording_limits import Exhausted, allowance, spend, weight

Overrides = Mapping[str, str]
"""The source of a lecturer's own wording files, by template id."""

MAX_BLOCK_LENGTH = 500_000
# Typesetting a character costs far more than handling it.
_PRINTING_COST = 10
# Its name in a block's context, which a wording cannot write.
_MARKUP = "the markup"
_TEMPLATES = Path(__file__).parents[1]


@jinja2.pass_context
def _printed(context: Context, value: object) -> str:
    """What ``{{ value }}`` writes. A table or a figure becomes a token that the markup puts back."""
    if isinstance(value, str):
        return value
    if context.environment.sandboxed:
        spend(_PRINTING_COST * weight(value))
    markup: Markup = context[_MARKUP]
    token = markup.embed(value)
    if token is not None:
        return token
    return rounded(value) if isinstance(value, float) else str(value)


@jinja2.pass_context
def _exact(context: Context, value: Any) -> str:
    problem: Template = context[PROBLEM]
    return problem.exact(value)


def _bits(bits: str, group: int = 0) -> str:
    """Bits inside a formula, with a thin space between groups."""
    return r"\;".join(rf"\mathtt{{{piece}}}" for piece in grouped(bits, group).split())


_FILTERS: dict[str, Any] = {
    "rounded": rounded,
    "operands": operands,
    "exact": _exact,
    "text": lambda value: Text(str(value)),
    "mono": lambda bits, group=0: Mono(grouped(str(bits), group)),
    "bits": _bits,
}
_FUNCTIONS: dict[str, Any] = {"matrix": matrix, "zip": partial(zip, strict=True)}
_SETTINGS: dict[str, Any] = {
    "undefined": jinja2.StrictUndefined,
    "finalize": _printed,
    "trim_blocks": True,
    "lstrip_blocks": True,
}
_SANDBOX = Sandbox(_FILTERS, _FUNCTIONS, **_SETTINGS)
# Wording has few constants to fold, and looking for them slows every start.
_TRUSTED = jinja2.Environment(optimized=False, **_SETTINGS)
_TRUSTED.filters |= _FILTERS
_TRUSTED.globals |= _FUNCTIONS


@cache
def _compiled_file(path: Path, sandboxed: bool) -> jinja2.Template:
    source = path.read_text(encoding="utf-8")
    if sandboxed:
        return _SANDBOX.compiled(source)
    # Marking uses few blocks. A plug-in's file is compiled whole, so that its author sees any fault at once.
    if path.is_relative_to(_TEMPLATES):
        return compiled_on_demand(_TRUSTED, source, path)
    return compiled(_TRUSTED, source, path)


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
    """The files in which a template's blocks are looked for, in that order."""
    own = Path(inspect.getfile(template)).with_suffix(".j2")
    of_its_family = sorted(own.parent.glob("_*.j2"))
    of_every_template = sorted(_TEMPLATES.glob("_*.j2"))
    return own, *of_its_family, *of_every_template


@cache
def packaged_blocks(template: type[Template], sandboxed: bool = False) -> dict[str, jinja2.Template]:
    """For each block that is shipped with a template, the compiled file that it is taken from."""
    blocks: dict[str, jinja2.Template] = {}
    for path in reversed(wording_files(template)):
        file = _compiled_file(path, sandboxed)
        blocks |= dict.fromkeys(file.blocks, file)
    return blocks


class Wording:
    """Renders the blocks that word one problem. A lecturer's own run in the sandbox; shipped ones do not.

    Blocks see `first_edition`, which holds for an exam that was issued before drawings carried marks. Its
    papers must not change, so they still say "draw" where they did.
    """

    def __init__(
        self,
        problem: Template,
        asked: Collection[str],
        overrides: Overrides | None = None,
        first_edition: bool = False,
    ) -> None:
        problem = problem.worded
        self.markup = Markup()
        self._id = problem.id
        source = (overrides or {}).get(problem.id)
        self._override = compiled_override(source) if source else None
        self.overridden = tuple(self._override.blocks) if self._override else ()
        self._files = packaged_blocks(type(problem))
        self._contexts: dict[jinja2.Template, Context] = {}
        self._problem, self._asked, self._first_edition = problem, tuple(asked), first_edition

    def has(self, name: str) -> bool:
        """Whether there is a block of this name, shipped or the lecturer's own."""
        return name in self._files or name in self.overridden or name in self._problem.own_block_names

    def source(self, name: str, /, **variables: object) -> str:
        """A block as markup. Shipped wording calls this as ``block(name)``."""
        if name in self._problem.own_block_names:
            return self._problem.own_block(name, self.markup, lambda: self.usual_blocks(name))
        return self._from_files(name, **variables)

    def usual_blocks(self, name: str) -> Blocks:
        """A block as the wording files have it, whatever the exam file puts in its place."""
        return self.markup.blocks(self._from_files(name)) if name in self._files else ()

    def _from_files(self, name: str, /, **variables: object) -> str:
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
        if sandboxed:
            return packaged_blocks(type(self._problem), sandboxed=True)[name]
        return self._files[name]

    def _render(self, file: jinja2.Template, name: str, variables: Mapping[str, object]) -> str:
        if variables:
            context = self._context(file, variables)
        elif file in self._contexts:
            context = self._contexts[file]
        else:
            context = self._contexts[file] = self._context(file, {})
        return file.environment.concat(file.blocks[name](context))

    def _context(self, file: jinja2.Template, variables: Mapping[str, object]) -> Context:
        sandboxed = file.environment.sandboxed
        source = Wording._sandboxed_source if sandboxed else Wording.source
        # Weakly, or a cycle would keep each figure alive until the collector comes.
        block = partial(source, weakref.proxy(self))
        # The marker uses the same problem, so no method that a wording calls may change it.
        problem = copy(self._problem) if sandboxed else self._problem
        seen = {"it": problem, "notation": problem.notation, "asked": self._asked, "block": block}
        seen["first_edition"] = self._first_edition
        return file.new_context({**seen, **variables, PROBLEM: problem, BLOCK: block, _MARKUP: self.markup})

    def blocks(self, name: str) -> Blocks:
        """A block as paragraphs, tables and figures; nothing if there is no such block."""
        return self.markup.blocks(self.source(name)) if self.has(name) else ()

    def inline(self, name: str, /, **variables: object) -> Rich:
        """A block as one run of text, such as a label. The block must exist."""
        return self.markup.inline(self.source(name, **variables))


def solution_markup(problem: Template, marks: Mapping[str, float]) -> str:
    """The shipped solution's words, before layout. `marks` holds the marks of each part that is asked."""
    return Wording(problem, marks).source("solution", marks=marks)
