"""One thing that a question asks for, with all that a fair examiner needs to mark it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from infoexam.answers.kind import Kind, Verdict

Judge = Callable[[Any], Verdict]


@dataclass(frozen=True)
class Mistake:
    """A typical wrong answer, explained by the wording's block ``mistake_NAME``.

    `value` is what the mistake gives here; `test` recognises any other value that it could give.
    `credit` is the least share of the marks that it earns. One that is no `attempt`, such as copying
    the received word, earns no part marks and no follow-through.
    """

    name: str
    value: Any
    test: Callable[[Any], bool] | None = None
    credit: float = 0
    attempt: bool = True


@dataclass(frozen=True)
class Follow:
    """How a part comes from earlier ones.

    `compute` takes a value for each of `needs`, which may be a student's slip of any size, and returns
    what this part would then be: a value, or a `Judge` if several would do. It returns None where those
    values make the part trivial; a value, lookup or arithmetic error says that they are unusable.
    With `binding`, a student's own valid choice for an earlier part (one code among tied ones) decides
    which value of this part is right.
    """

    needs: tuple[str, ...]
    compute: Callable[..., Any]
    binding: bool = False

    def result(self, values: Iterable[Any]) -> Any:
        try:
            return self.compute(*values)
        except (ValueError, LookupError, ArithmeticError):
            return None


def _none() -> Iterable[Mistake]:
    return ()


@dataclass(frozen=True)
class Part:
    """`weight` is its share of the question's marks, and `usual` whether it is asked by default.

    Where several answers are right, `alternatives` lists the others or `judge` marks by property.
    A judge's `Verdict.reason` names the wording's block ``reason_NAME``.
    """

    name: str
    kind: Kind[Any]
    answer: Any
    weight: float = 1
    usual: bool = True
    alternatives: tuple[Any, ...] = ()
    judge: Judge | None = None
    follow: Follow | None = None
    mistakes: Callable[[], Iterable[Mistake]] = _none
