"""Work and mark single problems."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import Any

from infoexam.document.inline import rich
from infoexam.document.model import Document, Heading
from infoexam.errors import InputError
from infoexam.generator.single_document import save_document
from infoexam.grading.mark_attempt import mark_attempt
from infoexam.grading.submissions.model import Answer
from infoexam.notation import DEFAULT_STYLE, Notation, notation_for
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.givens import Values, as_typed
from infoexam.templates.authoring.mark_shares import part_marks, with_checkpoints
from infoexam.templates.authoring.problems import problem_for
from infoexam.templates.authoring.solution_layout import Worked
from infoexam.templates.authoring.template import Template


@dataclass(frozen=True)
class Solution:
    """One problem that `solve` has worked."""

    given: dict[str, str]
    """Its data as typed, with whatever was drawn, ready to be passed back."""
    answers: dict[str, Any]
    """Each part's answer as plain numbers, strings and lists."""
    _document: Callable[[], Document] = field(repr=False, compare=False)

    def save(self, path: str | PathLike[str], *, engine: str | None = "typst") -> None:
        """Write the worked solution as .pdf, .tex or .html."""
        save_document(self._document(), Path(path), engine or "typst")

    def show(self) -> None:
        """Print the worked solution on the terminal."""
        from rich.console import Console

        from infoexam.document.terminal import show

        show(self._document().blocks, Console())


@dataclass(frozen=True)
class PartResult:
    """How `check` marked one part."""

    score: float
    """The share of the part's marks, from 0 to 1."""
    status: str
    """The outcome in a word, such as ``correct``."""
    feedback: str
    """The reason, as a student would read it."""
    checkpoint: bool = False
    """Whether it is optional working, whose score counts for no marks."""
    usual: bool = True
    """Whether it is asked when the lecturer does not choose the parts."""


def list_templates() -> list[str]:
    """The ids of the templates, in the order of the course's topics."""
    return list(registry.listings())


def _worked_example(problem: Template, parts: tuple[str, ...] = ()) -> Document:
    # A checkpoint is worked out on the way to the part whose working it shows.
    scored = [problem.checkpoints.get(name, [name])[0] for name in parts]
    worked = Worked(problem, with_checkpoints(problem, part_marks(problem, names=scored)))
    blocks = (
        Heading(rich(problem.title), 1),
        *worked.question(with_marks=False),
        *worked.solution(with_marks=False),
    )
    return Document(problem.title, blocks, problem.title)


def solve(
    template: str,
    given: Mapping[str, object] | None = None,
    *,
    seed: int | None = None,
    style: str | None = DEFAULT_STYLE,
    notation: Mapping[str, str] | None = None,
    difficulty: str | None = "medium",
    options: Mapping[str, object] | None = None,
    parts: Iterable[str] | None = (),
) -> Solution:
    """Work one problem, drawing any required given that is missing.

    `parts` are those that the saved solution works through; `answers` always has them all.
    None, for an argument or for one given, means that it is left out.

    >>> solve("entropy", {"probabilities": "1/4,1/2,1/4"}).answers["entropy"]
    1.5
    """
    names = (parts,) if isinstance(parts, str) and parts else tuple(parts or ())
    level = "medium" if difficulty is None else difficulty
    problem = problem_for(
        template, _typed(given), _notation(style, notation), seed, level, _typed(options), names
    )
    asked = tuple(problem.part(name).name for name in names)
    return Solution(problem.given, problem.answers(), lambda: _worked_example(problem, asked))


def check(
    template: str,
    given: Mapping[str, object] | None,
    answers: Mapping[str, object] | None,
    *,
    style: str | None = DEFAULT_STYLE,
    notation: Mapping[str, str] | None = None,
) -> dict[str, PartResult]:
    """Mark one attempt. Every part is reported, and a blank or unreadable one scores 0.

    >>> check("entropy", {"probabilities": "1/4,1/2,1/4"}, {"entropy": "3/2"})["entropy"].status
    'correct'
    """
    problem_type = registry.template(template)
    settings = _notation(style, notation)
    typed = _typed(given)
    if not problem_type.is_complete(Values(problem_type.givens, typed, settings)):
        missing = [each.name for each in problem_type.givens if each.required and each.name not in typed]
        needs = ", ".join(missing) or "more givens"
        raise InputError(f"{template} needs {needs} to mark against; see `infoexam list {template}`")
    problem = problem_type(typed, settings)
    attempt = {problem.part(name).name: Answer(text) for name, text in _typed(answers).items()}
    outcomes = mark_attempt(problem, attempt)
    return {
        name: PartResult(
            float(each.score),
            each.status,
            each.feedback,
            name in problem.checkpoints,
            problem.parts[name].usual,
        )
        for name, each in outcomes.items()
    }


def _typed(values: Mapping[str, object] | None) -> dict[str, str]:
    return {name: as_typed(value) for name, value in (values or {}).items() if value is not None}


def _notation(style: str | None, settings: Mapping[str, str] | None) -> Notation:
    return notation_for(DEFAULT_STYLE if style is None else style, _typed(settings))
