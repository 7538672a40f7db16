"""Jinja2's sandbox, narrowed: wording may read a problem's data and call its methods, and nothing else.

Every value that it uses is paid for from an allowance, and whatever could make a far larger one is paid for
before it runs.
"""

import inspect
import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from fractions import Fraction
from functools import cache, wraps
from math import prod
from types import ModuleType
from typing import Any

import jinja2
from jinja2 import nodes
from jinja2.exceptions import SecurityError
from jinja2.runtime import BlockReference, Context, LoopContext, Macro
from jinja2.sandbox import ImmutableSandboxedEnvironment, SandboxedFormatter
from jinja2.utils import Cycler, Joiner, Namespace
from jinja2.visitor import NodeTransformer

from infoexam.templates.authoring.wording_limits import paid_for, spend, weight

MAX_REPEAT = 10_000
MAX_SIZE_ARGUMENT = 4096

# Under names that a wording cannot write, in the context of each block.
PROBLEM, BLOCK = "the problem", "the block function"

_DATA = (str, int, float, Fraction, tuple, list, range, dict, set, frozenset, LoopContext, Cycler)
_HIDDEN = {"solve", "draw", "drawn", "translate", "encode", "to_bytes", "from_bytes", "from_decimal"}
_HIDDEN |= {"subtract", "elements", "intersection_update"}
# The result of these may be as large as the product of their arguments.
_MULTIPLYING = {"batch", "center", "indent", "join", "replace", "round", "slice", "tojson", "trim"}
_MULTIPLYING |= {"urlize", "wordwrap"}
# Parameters that take a polynomial, a word or a quantity. Any other whole number may be a size.
_ANY_SIZE = {"value", "message", "word", "polynomial", "first", "second", "element", "marked", "register"}
_SHORT_TERM = re.compile(r"(?!.*\d{4})[a-zA-Z\d +-]{0,12}")


class Sandbox(ImmutableSandboxedEnvironment):
    """The Jinja2 environment in which a lecturer's own wording runs."""

    intercepted_binops = frozenset({"**", "*", "%"})

    def __init__(self, filters: Mapping[str, Any], functions: Mapping[str, Any], **settings: Any) -> None:
        super().__init__(optimized=False, **settings)
        self.globals |= functions
        every: dict[str, Any] = {**self.filters, **filters}
        self.filters = {name: _paying(name, each) for name, each in every.items()}
        self.filters["paid for"] = paid_for
        # These apply % to their value, which may be a format.
        tests: dict[str, Any] = self.tests
        tests |= {name: _paying(name, tests[name]) for name in ("odd", "even", "divisibleby")}

    def compiled(self, source: str) -> jinja2.Template:
        """Compile wording so that it pays for each variable that it uses."""
        tree = self.parse(source)
        _Paying().visit(tree).set_environment(self)
        return self.from_string(tree)

    @staticmethod
    def concat(pieces: Iterable[str]) -> str:
        return "".join(map(paid_for, pieces))

    def is_safe_attribute(self, obj: Any, attr: str, value: Any) -> bool:
        is_code = isinstance(obj, ModuleType) or (callable(obj) and not isinstance(obj, LoopContext))
        is_hidden = attr in _HIDDEN and callable(value) and (attr != "encode" or isinstance(obj, str))
        return not (is_code or is_hidden) and super().is_safe_attribute(obj, attr, value)

    def wrap_str_format(self, value: Any) -> Callable[..., str] | None:
        if super().wrap_str_format(value) is None:
            return None
        return _Format(self, value.__self__, value.__name__ == "format_map")

    def call_binop(self, context: Context, operator: str, left: Any, right: Any) -> Any:
        if operator == "%":
            _pay_for_format(left, right)
        elif operator == "**" and isinstance(right, int | Fraction):
            spend(weight(left) * _repeats(right) ** 2 // 64)
        elif operator == "*" and any(isinstance(side, Collection) for side in (left, right)):
            _pay_for_product(left, right)
        return paid_for(super().call_binop(context, operator, left, right))

    def call(self, context: Context, function: Any, /, *args: Any, **kwargs: Any) -> Any:
        named = {name: value for name, value in kwargs.items() if name not in ("_loop_vars", "_block_vars")}
        owner = getattr(function, "__self__", None) if inspect.isroutine(function) else None
        if _is_the_problems(function, context):
            _check_arguments(function, args, named, context)
        elif isinstance(owner, str):
            _pay_for_product(owner, *args, *named.values())
        elif isinstance(owner, _DATA):
            paid_for(owner)
        elif not self._is_provided(function, context):
            raise SecurityError("it calls something that is neither the problem's own nor part of Jinja2")
        return _paid_result(super().call(context, function, *args, **kwargs))

    def _is_provided(self, function: Any, context: Context) -> bool:
        kinds = Macro | BlockReference | LoopContext | Joiner | _Format | jinja2.Undefined
        return isinstance(function, kinds) or any(
            function is f for f in (context[BLOCK], *self.globals.values())
        )


class _Paying(NodeTransformer):
    """Pays for a variable each time that it is used, unless only a part of it is taken."""

    def visit(self, node: nodes.Node, *args: Any, **kwargs: Any) -> nodes.Node:
        node = self.generic_visit(node)
        if isinstance(node, nodes.Getattr | nodes.Getitem | nodes.Call):
            whole = node.node
            if isinstance(whole, nodes.Filter) and whole.name == "paid for" and whole.node:
                node.node = whole.node
        if isinstance(node, nodes.Name | nodes.Getattr | nodes.Getitem) and node.ctx == "load":
            return nodes.Filter(node, "paid for", [], [], None, None, lineno=node.lineno)
        return node


class _Format(SandboxedFormatter):
    """A string's `format` or `format_map`, which pays for each field's width."""

    def __init__(self, sandbox: Sandbox, text: str, mapped: bool) -> None:
        super().__init__(sandbox)
        self._text, self._mapped = text, mapped

    def __call__(self, /, *args: Any, **kwargs: Any) -> str:
        return self.vformat(self._text, (), *args) if self._mapped else self.vformat(self._text, args, kwargs)

    def format_field(self, value: Any, format_spec: str) -> Any:
        spend(weight(value) + sum(map(int, re.findall(r"\d+", format_spec))))
        return super().format_field(value, format_spec)


def _paying(name: str, function: Callable[..., Any]) -> Callable[..., Any]:
    """Wrap a filter or a test so that it pays for its work and its result."""
    # Some filters are handed Jinja2's context or environment before their value.
    value_index = 1 if hasattr(function, "jinja_pass_arg") else 0

    @wraps(function)
    def paying(*args: Any, **kwargs: Any) -> Any:
        value, *others = *args[value_index:], *kwargs.values()
        spend(1)
        if name in _MULTIPLYING:
            _pay_for_product(str(value) if isinstance(value, int) else value, *others)
        elif name in ("format", "odd", "even", "divisibleby"):
            _pay_for_format(str(value) if name == "format" else value, tuple(others))
        elif name == "sum" and any(isinstance(other, list | tuple) for other in others):
            spend(len(value) * weight(value))
        return _paid_result(function(*args, **kwargs))

    return paying


def _paid_result(value: Any) -> Any:
    """An iterator is run now, since its size cannot be told later."""
    return list(map(paid_for, value)) if isinstance(value, Iterator) else paid_for(value)


def _repeats(count: int | Fraction) -> int:
    if not -MAX_REPEAT <= count <= MAX_REPEAT:
        raise SecurityError(f"a power, a repeat or a width is larger than the limit of {MAX_REPEAT}")
    return max(1, abs(int(count)))


def _pay_for_product(*values: Any) -> None:
    spend(prod(_repeats(value) if isinstance(value, int) else max(1, weight(value) - 1) for value in values))


def _pay_for_format(text: Any, values: Any) -> None:
    if isinstance(text, str):
        widths: list[int] = []
        for width, precision in re.findall(r"[%)][-# +]*(\d*)\.?(\d*)", text):
            widths += int(width or 0), int(precision or 0)
        if "*" in text and isinstance(values, tuple):
            widths += [abs(value) for value in values if isinstance(value, int)]
            widths += map(int, re.findall(r"\*\.(\d+)", text))
        spend(sum(widths) + text.count("%") * weight(values))


def _is_the_problems(function: Any, context: Context) -> bool:
    """Whether it was written here, or in the package that the template comes from."""
    if not (inspect.isfunction(function) or inspect.ismethod(function) or hasattr(function, "cache_info")):
        return False
    packages = {kind.__module__.partition(".")[0] for kind in type(context[PROBLEM]).__mro__}
    return function.__module__.partition(".")[0] in packages - {"builtins", "abc", "typing"}


def _check_arguments(function: Any, args: tuple[Any, ...], named: dict[str, Any], context: Context) -> None:
    """A method trusts its arguments, so it gets no imitation of an object, and no size without bound."""
    signature = inspect.signature(function)
    is_ours = function.__module__.startswith("infoexam.")
    for name, argument in signature.bind(*args, **named).arguments.items():
        takes = _annotation_names(signature.parameters[name].annotation)
        for value in _leaves(argument):
            if isinstance(value, Namespace) or (callable(value) and not _is_the_problems(value, context)):
                raise SecurityError(
                    f"{function.__name__} cannot take a namespace or a function as its {name}"
                )
            if is_ours and not _suits(value, name, takes):
                raise SecurityError(f"the {name} for {function.__name__} must be a number within its limit")


@cache
def _annotation_names(annotation: object) -> frozenset[str]:
    return frozenset(re.findall(r"\w+", str(annotation)))


def _suits(value: Any, name: str, takes: frozenset[str]) -> bool:
    """Whether a value is safe to hand to the parameter `name`, whose annotation mentions `takes`."""
    if isinstance(value, str):
        is_numeric = takes & {"int", "float", "Fraction"} and "str" not in takes
        return not is_numeric or bool(_SHORT_TERM.fullmatch(value))
    is_size = name not in _ANY_SIZE and not takes & {"float", "Fraction", "object"}
    if is_size and isinstance(value, int | float | Fraction):
        return -MAX_SIZE_ARGUMENT <= value <= MAX_SIZE_ARGUMENT
    return True


def _leaves(value: Any) -> Iterator[Any]:
    """The single values inside any nesting of lists and mappings."""
    if isinstance(value, jinja2.Undefined):
        value._fail_with_undefined_error()
    if isinstance(value, str) or not isinstance(value, Collection) or hasattr(value, "_fields"):
        yield value
        return
    for item in value.items() if isinstance(value, Mapping) else value:
        yield from _leaves(item)
