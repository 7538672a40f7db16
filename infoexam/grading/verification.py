"""Draws many variants of a template, and checks each key by a second method and through the marker."""

from collections import Counter
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field

from infoexam.answers import Tolerance
from infoexam.grading.mark_attempt import Rules, mark_attempt
from infoexam.grading.submissions.model import Answer
from infoexam.notation import STYLES
from infoexam.templates.authoring.draw import DIFFICULTIES, Difficulty
from infoexam.templates.authoring.problems import problem_for
from infoexam.templates.authoring.template import Template

STRICT = Rules(Tolerance(figures=5, decimals=5))


@dataclass
class Sweep:
    """What the variants of one template showed. A failure is the command that repeats it, and the fault."""

    template: str
    count: int = 0
    failures: list[tuple[str, str]] = field(default_factory=list)
    variants: set[Hashable] = field(default_factory=set)
    efforts: dict[Difficulty, Counter[int]] = field(
        default_factory=lambda: {d: Counter() for d in DIFFICULTIES}
    )


def faults(problem: Template) -> Iterator[str]:
    """What is wrong with a problem's key. Its answers and the second method's must be marked correct."""
    parts = {name: part for name, part in problem.parts.items() if not part.kind.by_hand}
    second = problem.second_method()
    if missing := parts.keys() - second.keys():
        yield f"the second method leaves out {', '.join(sorted(missing))}"
    for source, values, rules in (
        ("the key", {name: part.answer for name, part in parts.items()}, Rules()),
        ("the second method", second, STRICT),
    ):
        typed = {name: Answer(parts[name].kind.text(values[name])) for name in parts if name in values}
        outcomes = mark_attempt(problem, typed, rules)
        for name, answer in typed.items():
            if outcomes[name].status != "correct":
                yield f"{name}: {source} gives {answer.text}, which is marked {outcomes[name].status}"


def sweep(name: str, count: int) -> Sweep:
    """Check `count` variants of a template. The seeds take the difficulties and the styles in turn."""
    result = Sweep(name, count)
    for seed in range(count):
        difficulty, style = DIFFICULTIES[seed % 3], list(STYLES)[seed % 2]
        command = f"infoexam solve {name} --seed {seed} --style {style} --difficulty {difficulty}"
        try:
            problem = problem_for(name, {}, STYLES[style], seed, difficulty)
            result.failures += [(command, fault) for fault in faults(problem)]
            result.variants.add(problem.identity(problem.given))
            result.efforts[difficulty][problem.effort()] += 1
        except Exception as error:  # a crash is a finding, and its seed is what the reader needs
            result.failures.append((command, f"{type(error).__name__}: {error}"))
    return result
