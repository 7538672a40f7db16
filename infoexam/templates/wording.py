"""Finds and renders the Jinja2 blocks that word a problem.

A block is taken from the first file that has it: the lecturer's own, the template's, then those whose
names start with an underscore beside the template and beside this module.
"""

import inspect
import weakref
from collections.abc import Collection, Mapping
from functools import cache, lru_cache, partial
from pathlib import Path
from typing import Any

import jinja2
from jinja2.runtime import Context
from jinja2.sandbox import ImmutableSandboxedEnvironment

from infoexam.document.inline import Mono, Rich, Text
from infoexam.document.markup import Markup
from infoexam.document.model import Blocks
from infoexam.document.tabular import matrix
from infoexam.errors import InputError
from infoexam.templates.numerals import grouped, rounded
from infoexam.templates.template import Template

Overrides = Mapping[str, str]

MAX_REPEAT = 10_000


class _Sandbox(ImmutableSandboxedEnvironment):
    intercepted_binops = frozenset({"**", "*"})

    def call_binop(self, context: Context, operator: str, left: Any, right: Any) -> Any:
        sizes = [abs(side) for side in (left, right) if isinstance(side, int)]
        repeats = operator == "*" and any(isinstance(side, str | list | tuple) for side in (left, right))
        if (operator == "**" or repeats) and max(sizes, default=0) > MAX_REPEAT:
            raise InputError(f"a power or a repeat is larger than the limit of {MAX_REPEAT}")
        return super().call_binop(context, operator, left, right)


@jinja2.pass_context
def _printed(context: Context, value: object) -> str:
    if isinstance(value, str):
        return value
    markup: Markup = context["_markup"]
    token = markup.embed(value)
    return token if token is not None else rounded(value) if isinstance(value, float) else str(value)


@jinja2.pass_context
def _exact(context: Context, value: Any) -> str:
    problem: Template = context["it"]
    return problem.exact(value)


@cache
def _environment(sandboxed: bool) -> jinja2.Environment:
    environment = (_Sandbox if sandboxed else jinja2.Environment)(
        undefined=jinja2.StrictUndefined, finalize=_printed, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters |= {
        "rounded": rounded,
        "exact": _exact,
        "text": lambda value: Text(str(value)),
        "mono": lambda bits, group=0: Mono(grouped(str(bits), group)),
        "bits": lambda bits, group=0: r"\;".join(rf"\mathtt{{{g}}}" for g in grouped(bits, group).split()),
    }
    environment.globals |= {"matrix": matrix, "zip": partial(zip, strict=True)}
    return environment


@cache
def _compiled_file(path: Path) -> jinja2.Template:
    return _environment(False).from_string(path.read_text(encoding="utf-8"))


@lru_cache(maxsize=256)
def compiled_override(source: str) -> jinja2.Template:
    """A lecturer's own file, compiled for the sandbox. A syntax error's message starts with its line."""
    try:
        return _environment(True).from_string(source)
    except jinja2.TemplateSyntaxError as error:
        raise InputError(f"{error.lineno}: {error.message}") from None


@cache
def wording_files(template: type[Template]) -> tuple[Path, ...]:
    own = Path(inspect.getfile(template)).with_suffix(".j2")
    return own, *sorted(own.parent.glob("_*.j2")), *sorted(Path(__file__).parent.glob("_*.j2"))


@cache
def packaged_blocks(template: type[Template]) -> dict[str, jinja2.Template]:
    files = [_compiled_file(path) for path in reversed(wording_files(template))]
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
        self._variables: dict[str, object] = {
            "it": problem,
            "notation": problem.notation,
            "asked": tuple(asked),
            # Weakly, or a cycle would keep each figure alive until the collector comes.
            "block": partial(Wording.source, weakref.proxy(self)),
            "_markup": self.markup,
        }

    def has(self, name: str) -> bool:
        return name in self._files or name in self.overridden

    def source(self, name: str, /, **variables: object) -> str:
        """A block as markup. Wording calls this as ``block(name)``."""
        if self._override is None or name not in self.overridden:
            if name not in self._files:
                raise InputError(f'the wording of {self._id} has no block "{name}"; add it')
            return self._render(self._files[name], name, variables)
        try:
            return self._render(self._override, name, variables)
        except Exception as error:  # whatever the lecturer's own code raises is theirs to mend
            raise InputError(f'in the block "{name}" of your wording for {self._id}: {error}') from None

    def _render(self, file: jinja2.Template, name: str, variables: Mapping[str, object]) -> str:
        if variables:
            return "".join(file.blocks[name](file.new_context({**self._variables, **variables})))
        if file not in self._contexts:
            self._contexts[file] = file.new_context(self._variables)
        return "".join(file.blocks[name](self._contexts[file]))

    def blocks(self, name: str) -> Blocks:
        return self.markup.blocks(self.source(name)) if self.has(name) else ()

    def inline(self, name: str) -> Rich:
        return self.markup.inline(self.source(name))
