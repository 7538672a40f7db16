"""How much a lecturer's wording may do in one block, so that a runaway ends in a message.

Both limits are counts, not times, so a file that passes on one machine passes on all.
"""

import sys
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import fields, is_dataclass
from fractions import Fraction
from types import FrameType
from typing import Any, TypeVar

from jinja2 import Undefined
from jinja2.utils import Namespace

T = TypeVar("T")

MAX_WEIGHT = 5_000_000  # characters and entries that are handled
MAX_LINES = 10_000_000  # of Python, in the block and in whatever it calls


class Exhausted(BaseException):
    """Stops a block that has passed a limit. Not an `Exception`, which the interrupted code might catch."""


class _Allowance:
    """What one running block has left to spend."""

    def __init__(self) -> None:
        self.weight_left, self.lines_left = MAX_WEIGHT, MAX_LINES
        self.weighed: dict[int, tuple[object, int]] = {}

    def trace(self, frame: FrameType, event: str, argument: object) -> Callable[..., Any] | None:
        self.lines_left -= 1
        if self.lines_left < 0:
            spend(0)
        # Weighing ends by itself, and is most of the work.
        return None if frame.f_globals is globals() else self.trace

    def weight(self, value: object) -> int:
        total, waiting = 0, [value]
        while waiting and total + len(waiting) <= self.weight_left:
            item = waiting.pop()
            total += 1
            if isinstance(item, str | bytes | range):
                total += len(item)
            elif isinstance(item, int | Fraction):
                # Arithmetic takes time as the square of the digits.
                total += (item.numerator.bit_length() + item.denominator.bit_length()) ** 2 // 4096
            elif isinstance(item, Namespace):
                waiting.append(item._Namespace__attrs)
            elif isinstance(item, Mapping):
                waiting += item.items()
            elif isinstance(item, Collection) and not isinstance(item, Undefined):
                waiting += item
            elif is_dataclass(type(item)):
                total += self._record_weight(item)
        return total + len(waiting)

    def _record_weight(self, record: Any) -> int:
        if id(record) not in self.weighed:
            self.weighed[id(record)] = record, 0
            self.weighed[id(record)] = record, self.weight([getattr(record, f.name) for f in fields(record)])
        return self.weighed[id(record)][1]


_CURRENT: ContextVar[_Allowance | None] = ContextVar("allowance", default=None)


@contextmanager
def allowance() -> Iterator[None]:
    """Run a wording's block within the limits. A block that another one calls shares its allowance."""
    if _CURRENT.get():
        yield
        return
    fresh, tracer = _Allowance(), sys.gettrace()
    token = _CURRENT.set(fresh)
    sys.settrace(fresh.trace)
    try:
        yield
    finally:
        sys.settrace(tracer)
        _CURRENT.reset(token)


def _current() -> _Allowance:
    # Jinja2 works out what it can while compiling; failing here leaves that until the block runs.
    if (current := _CURRENT.get()) is None:
        raise RuntimeError("no block is running")
    return current


def weight(value: object) -> int:
    """About the length of the value when it is written out."""
    return _current().weight(value)


def spend(amount: int) -> None:
    """Take this much from the running block's allowance, and stop the block if either limit is passed."""
    current = _current()
    current.weight_left -= amount
    if current.weight_left < 0:
        raise Exhausted(f"it handles more than the limit of {MAX_WEIGHT:,} characters; shorten its loops")
    if current.lines_left < 0:
        raise Exhausted(f"it takes more than the limit of {MAX_LINES:,} steps; ask it for less")


def paid_for(value: T) -> T:
    """Spend the value's weight, and hand the value back."""
    spend(weight(value))
    return value
