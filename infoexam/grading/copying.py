"""Finds a script whose wrong answers are right for one other paper, far beyond chance.

The chance is a cautious product. Each fitting answer counts for how often the class's keys hold that
answer, and never for less than its size allows. An answer with an honest explanation (a named mistake,
a traced slip, or following from an earlier answer) counts for nothing. Nor does optional working, which
says the same as its answer, nor a choice, whose letter matches by luck too often. The product is then
multiplied by the number of ways to pick that many of the script's wrong answers, and by the number of other
papers.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from math import comb, floor, log10, prod
from typing import Any

from infoexam.answers import Kind, shapes
from infoexam.exam.key import Key, Paper, problem_of
from infoexam.grading.mark_attempt import Outcome, Rules, mark_attempt
from infoexam.grading.script import PartMark, Script
from infoexam.templates.authoring.template import Template

MAX_CHANCE = 1e-6
# An answer that more papers than this share points to none of them, and would slow the search.
MAX_SHARERS = 40


@dataclass(frozen=True)
class Match:
    """`parts` are, by question id, the wrong answers that are right for the other paper."""

    parts: dict[str, set[str]]
    reason: str


@dataclass(frozen=True, slots=True)
class _Clue:
    question: str
    part: str
    papers: list[str]
    chance: float


def _least_chance(kind: Kind[Any], value: Any) -> float:
    """How easily an honest error could hit one particular answer of this size."""
    digits = sum(map(str.isdigit, kind.text(value)))
    match shapes.cell_of(kind.shape):
        case shapes.Real():
            entries = 1 if isinstance(kind.shape, shapes.Real) else len(value)
            chance = 0.02 ** max(1, entries / 2)
        case shapes.Word():
            chance = 0.5 ** (digits / 2)
        case shapes.Choice():
            chance = 1
        case _:
            chance = 0.4**digits
    return float(max(chance, 1e-4))


class KeyIndex:
    """Which papers have each right answer."""

    def __init__(self, key: Key) -> None:
        self.key = key
        self._papers: dict[tuple[str, str, str, Hashable], list[str]] = defaultdict(list)
        self._kinds: dict[tuple[str, str, str], Kind[Any]] = {}

    def add(self, paper: Paper, problems: Mapping[str, Template]) -> None:
        for question, problem in problems.items():
            for part in (problem.parts[name] for name in paper.items[question].marks):
                if not part.kind.by_hand and not part.checkpoint:
                    self._kinds[question, problem.id, part.name] = part.kind
                    self._papers[question, problem.id, part.name, part.kind.fingerprint(part.answer)].append(
                        paper.id
                    )

    def match(self, script: Script) -> Match | None:
        clues = [
            self._clue(marked.question.id, marked.template, part)
            for marked in script.questions
            for part in marked.parts
            if _is_wrong(part) and not _is_explained(part.outcome)
        ]
        chances: dict[str, float] = defaultdict(lambda: 1.0)
        for clue in clues:
            for paper in clue.papers if len(clue.papers) <= MAX_SHARERS else ():
                chances[paper] *= clue.chance
        chances.pop(script.paper, None)
        other = min(chances, key=lambda paper: (chances[paper], paper), default=None)
        # Marking against the other paper also finds rounded copies and other valid codes, but it costs more.
        if other is None or chances[other] > 1e-4:
            return None
        fitting = self._fitting(script, self.key.papers[other])
        chance = self._chance([c.chance for c in clues if c.part in fitting.get(c.question, ())], len(clues))
        if chance > MAX_CHANCE:
            return None
        count, power = sum(map(len, fitting.values())), min(floor(-log10(max(chance, 1e-99))), 12)
        name = f"Set {other}" if self.key.sets else f"the paper of {other}"
        reason = (
            f"Possible copying: {count} wrong answers are right for {name}. "
            f"The odds of that by chance are under 1 in {10**power:,}."
        )
        return Match(fitting, reason)

    def _chance(self, chances: list[float], wrong: int) -> float:
        return prod(chances) * comb(wrong, len(chances)) * (len(self.key.papers) - 1)

    def _clue(self, question: str, template: str, part: PartMark) -> _Clue:
        kind, value = self._kinds[question, template, part.name], part.outcome.value
        papers = self._papers.get((question, template, part.name, kind.fingerprint(value)), [])
        share = (len(papers) - 1) / len(self.key.papers)
        return _Clue(question, part.name, papers, max(share, _least_chance(kind, value)))

    def _fitting(self, script: Script, other: Paper) -> dict[str, set[str]]:
        fitting = {}
        for marked in script.questions:
            typed = {part.name: part.answer for part in marked.parts if part.answer}
            problem = problem_of(self.key.exam, other.items[marked.question.id])
            theirs = mark_attempt(problem, typed, Rules(marked.question.tolerance), follow=False)
            wrong: Iterable[str] = (part.name for part in marked.parts if _is_wrong(part))
            if names := {name for name in wrong if name in theirs and theirs[name].score == 1}:
                fitting[marked.question.id] = names
        return fitting


def _is_wrong(part: PartMark) -> bool:
    can_tell = not part.is_checkpoint and not part.is_choice
    return can_tell and part.outcome.value is not None and part.outcome.status != "correct"


def _is_explained(outcome: Outcome) -> bool:
    return bool(outcome.mistake) or outcome.traced or outcome.status == "follow-through"
