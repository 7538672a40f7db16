"""Ways of guessing that suit any template: from other papers' keys, with no working."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from statistics import median
from typing import Any

from benchmarks.students.student import Script
from infoexam.answers import Circumstances, Unreadable, shapes
from infoexam.grading.mark_attempt import mark_attempt
from infoexam.grading.submissions.model import Answer
from infoexam.templates.authoring.part import is_value
from infoexam.templates.authoring.template import Template

MOST_TRIED = 8


def key_of(problem: Template) -> Script:
    return {name: part.kind.text(part.answer) for name, part in problem.parts.items()}


def fixed_guesses(seen: Sequence[Template]) -> dict[str, Script]:
    """Scripts that a student could learn by heart, by the name of the way in which each was chosen."""
    names = [name for name in seen[0].parts if all(name in problem.parts for problem in seen)]
    guesses = {"commonest answer": {name: _commonest(seen, name, 1)[0] for name in names}}
    for figures in 1, 2, 3, 4:
        guesses[f"middling entries to {figures} figures"] = {
            name: _entry_by_entry(seen, name, figures) for name in names
        }
    guesses["best-paid answer"] = {name: _best_paid(seen, name) for name in names}
    return guesses


def worked_on(problem: Template, script: Script, kept: Script) -> Script:
    """The script with each part that is one operation away worked from its guesses, but for those `kept`."""
    script = dict(script)
    for name, part in problem.parts.items():
        if part.follow is None or name in kept or not _is_one_operation(problem, name):
            continue
        try:
            values = [_read(problem, need, script[need]) for need in part.follow.needs]
        except (KeyError, Unreadable):
            continue
        if is_value(value := part.follow.result(values)):
            script[name] = part.kind.text(value)
    return script


def _is_one_operation(problem: Template, name: str) -> bool:
    """A single number from single numbers. Anything else is real work, or a template's own shortcut."""
    follow = problem.parts[name].follow
    involved = (name, *follow.needs) if follow else ()
    return all(isinstance(problem.parts[each].kind.shape, shapes.Real | shapes.Whole) for each in involved)


def _read(problem: Template, name: str, text: str) -> Any:
    return problem.parts[name].kind.read(text, Circumstances()).options[0].value


def _commonest(seen: Sequence[Template], name: str, count: int) -> list[str]:
    texts = Counter(problem.parts[name].kind.text(problem.parts[name].answer) for problem in seen)
    return [text for text, _ in texts.most_common(count)]


def _entry_by_entry(seen: Sequence[Template], name: str, figures: int) -> str:
    values = [problem.parts[name].answer for problem in seen]
    kind = seen[0].parts[name].kind
    is_real = isinstance(shapes.cell_of(kind.shape), shapes.Real)

    def middling(numbers: Sequence[Any]) -> float:
        return float(f"{median(map(float, numbers)):.{figures}g}")

    return kind.text(_typical(values, middling if is_real else _mode))


def _typical(values: Sequence[Any], choose: Callable[[Sequence[Any]], Any]) -> Any:
    """A value of the commonest size, with the typical entry or bit in each place."""
    if not isinstance(values[0], str | tuple | list):
        return choose(values)
    size = _mode([len(value) for value in values])
    places = list(zip(*(value for value in values if len(value) == size), strict=True))
    if isinstance(values[0], str):
        return "".join(map(_mode, places))
    return tuple(_typical(place, choose) for place in places)


def _mode(values: Sequence[Any]) -> Any:
    return Counter(values).most_common(1)[0][0]


def _best_paid(seen: Sequence[Template], name: str) -> str:
    """Of some likely answers, the one that would have earned most on the papers seen."""

    def earnings(text: str) -> float:
        return sum(mark_attempt(problem, {name: Answer(text)})[name].score for problem in seen)

    return max(dict.fromkeys(_likely(seen, name)), key=earnings)


def _likely(seen: Sequence[Template], name: str) -> Iterator[str]:
    if not isinstance(seen[0].parts[name].kind.shape, shapes.Real):
        yield from _commonest(seen, name, MOST_TRIED)
        yield _entry_by_entry(seen, name, 3)
        return
    for figures in 1, 2, 3:
        rounded = Counter(f"{float(problem.parts[name].answer):.{figures}g}" for problem in seen)
        yield from (text for text, _ in rounded.most_common(MOST_TRIED // 2))
