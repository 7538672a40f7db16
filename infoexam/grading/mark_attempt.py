"""Marks one attempt at one problem, part by part, with the reason for each mark."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Any, Literal

from infoexam.answers import (
    Circumstances,
    Tolerance,
    Unreadable,
    Verdict,
    is_blank,
    numbers_in,
)
from infoexam.answers.kind import WRONG
from infoexam.document.plain import plain_text
from infoexam.grading.submissions.model import Answer
from infoexam.templates.authoring.part import Mistake, Part
from infoexam.templates.authoring.template import Template
from infoexam.templates.authoring.wording import Overrides, Wording

Status = Literal["correct", "follow-through", "partial", "wrong", "unreadable", "blank", "manual"]


@dataclass(frozen=True)
class Rules:
    """`follow_through` is the share of its marks that a part earns when it follows from a slip."""

    tolerance: Tolerance = Tolerance()
    follow_through: float = 1.0


@dataclass(frozen=True)
class Outcome:
    """`value` is the answer as it was read. `review` says why the lecturer should look, if they should."""

    status: Status
    score: float
    feedback: str
    value: Any = None
    mistake: str = ""
    attempt: bool = False
    review: str = ""


def mark_attempt(
    problem: Template,
    answers: Mapping[str, Answer],
    rules: Rules | None = None,
    overrides: Overrides | None = None,
    *,
    follow: bool = True,
) -> dict[str, Outcome]:
    """An outcome for every part of the problem. Without `follow`, nothing follows from a wrong answer."""
    marker = _Marker(problem, rules or Rules(), overrides, follow)
    return {name: marker.mark(part, answers.get(name)) for name, part in problem.parts.items()}


class _Marker:
    """Goes through the parts in order, keeping what the student has so far."""

    def __init__(self, problem: Template, rules: Rules, overrides: Overrides | None, follow: bool) -> None:
        self.problem, self.rules, self.overrides, self.follow = problem, rules, overrides, follow
        self.chosen: dict[str, Any] = {}  # right values that the student's choice among ties has fixed
        self.own: dict[str, Any] = {}  # real attempts, and what they imply for parts left out
        self.slipped: set[str] = set()
        self.unread: set[str] = set()
        self.charged: set[str] = set()

    def mark(self, part: Part, answer: Answer | None) -> Outcome:
        rights = self._rights(part)
        outcome = self._outcome(part, rights, answer)
        needs = part.follow.needs if part.follow else ()
        if outcome.status == "wrong" and (unread := [need for need in needs if need in self.unread]):
            reason = f"It may follow from the {self._label(unread[0])}, which could not be read."
            outcome = replace(outcome, review=reason)
        self._remember(part, outcome)
        return outcome

    def _rights(self, part: Part) -> list[Any]:
        """The right values, or judges of them."""
        follow = part.follow
        if follow and follow.binding and any(need in self.chosen for need in follow.needs):
            bound = follow.result([self._right_value(need) for need in follow.needs])
            if bound is not None:
                if not callable(bound):
                    self.chosen[part.name] = bound
                return [bound]
        return [part.judge] if part.judge else [part.answer, *part.alternatives]

    def _right_value(self, name: str) -> Any:
        return self.chosen.get(name, self.problem.parts[name].answer)

    def _remember(self, part: Part, outcome: Outcome) -> None:
        name, follow = part.name, part.follow
        if outcome.status == "unreadable":
            self.unread.add(name)
        if outcome.status == "correct":
            self.own[name] = outcome.value
            if part.judge:
                self.chosen[name] = outcome.value
        elif outcome.attempt and self.follow:
            self.own[name] = outcome.value
            if outcome.score < 1 or outcome.mistake or (follow and self.slipped.intersection(follow.needs)):
                self.slipped.add(name)
            if outcome.mistake:
                self.charged.add(outcome.mistake)
        elif follow and any(need in self.own for need in follow.needs):
            implied = follow.result([self.own.get(need, self._right_value(need)) for need in follow.needs])
            if implied is not None and not callable(implied):
                self.own[name] = implied
                if self.slipped.intersection(follow.needs):
                    self.slipped.add(name)

    def _outcome(self, part: Part, rights: list[Any], answer: Answer | None) -> Outcome:
        if part.kind.by_hand:
            return Outcome("manual", 0, "This part is marked by hand.")
        if answer is None or (is_blank(answer.text) and not answer.doubt):
            return Outcome("blank", 0, "No answer was given.")
        outcomes = [
            self._marked(part, rights, text, answer.spreadsheet) for text in answer.rivals or [answer.text]
        ]
        if answer.doubt and not (answer.rivals and _alike(part, outcomes)):
            return _unreadable(answer.doubt)
        return outcomes[0]

    def _marked(self, part: Part, rights: list[Any], text: str, spreadsheet: bool) -> Outcome:
        outcome = self._read(part, rights, text, spreadsheet)
        if spreadsheet and outcome.status == "unreadable":
            # What only looks like a spreadsheet's work, such as a run of zeros, may be right as it stands.
            undamaged = self._read(part, rights, text, spreadsheet=False)
            return undamaged if undamaged.status in ("correct", "follow-through") else outcome
        if outcome.status in ("partial", "wrong"):
            reason = part.kind.reason_to_review(outcome.value, part.answer, self.rules.tolerance)
            return replace(outcome, review=reason)
        return outcome

    def _read(self, part: Part, rights: list[Any], text: str, spreadsheet: bool) -> Outcome:
        try:
            readings = part.kind.read(text, Circumstances(spreadsheet, self._data))
        except Unreadable as error:
            return _unreadable(str(error))
        judged = [(self._judged(part, rights, reading.value), reading) for reading in readings.options]
        likely = [pair for pair in judged if not pair[1].unlikely] or judged
        if max(outcome.score for outcome, _ in judged) == max(outcome.score for outcome, _ in likely):
            judged = likely
        scores = [outcome.score for outcome, _ in judged]
        settled = readings.benefit or (scores[0] if readings.literal else min(scores)) == max(scores)
        if judged is not likely and self._is_explained(part, likely[0][0]):
            settled = False
        if not settled:
            shown = " or as ".join(part.kind.text(reading.value) for _, reading in judged[:4])
            return _unreadable(f"This could be read as {shown}, and the marks would differ.")
        best, read = max(judged, key=lambda pair: (pair[0].score, bool(pair[0].mistake), pair[0].attempt))
        return replace(best, feedback=f"{best.feedback} {read.note}") if read.note else best

    def _is_explained(self, part: Part, outcome: Outcome) -> bool:
        """Whether a student could well have meant this wrong value: a typical mistake, or another part's."""
        alike = [each for each in self.problem.parts.values() if type(each.kind) is type(part.kind)]
        values = [value for each in alike for value in (each.answer, self.own.get(each.name, each.answer))]
        return bool(outcome.mistake) or self._best(part, outcome.value, values).score >= 1

    def _judged(self, part: Part, rights: list[Any], value: Any) -> Outcome:
        verdict = self._best(part, value, rights)
        if verdict.score >= 1:
            return Outcome("correct", 1, "Correct.", value, attempt=True)
        mistake = next((each for each in part.mistakes() if self._shows(part, value, each)), None)
        if mistake and not mistake.attempt:
            return Outcome("wrong", 0, self._words(f"mistake_{mistake.name}"), value, mistake.name)
        followed, sources = self._followed(part, value)
        share = self.rules.follow_through if self.slipped.intersection(sources) else 1.0
        if followed.score >= 1:
            earlier = " and ".join(map(self._label, sources))
            score = max(share, verdict.score)
            return Outcome(
                "follow-through", score, f"This follows from your own {earlier}.", value, attempt=True
            )
        if mistake and mistake.name in self.charged:
            said = f"{self._words(f'mistake_{mistake.name}')} It has already cost marks in this question."
            score = max(self.rules.follow_through, verdict.score, mistake.credit)
            return Outcome("follow-through", score, said, value, mistake.name, attempt=True)
        if followed.score * share > verdict.score:
            reason = f"Judged against your own {' and '.join(map(self._label, sources))}. {followed.reason}"
            verdict = Verdict(followed.score * share, reason.strip(), followed.near or verdict.near)
        score = max(verdict.score, mistake.credit if mistake else 0)
        said = self._words(f"mistake_{mistake.name}") if mistake else self._other_tie(part, value)
        said = said or verdict.reason
        return Outcome(
            "partial" if score else "wrong",
            score,
            said or ("Partly right." if score else "This is not the right answer."),
            value,
            mistake.name if mistake else "",
            attempt=bool(mistake) or verdict.near or followed.near,
        )

    def _other_tie(self, part: Part, value: Any) -> str:
        """The reason for a value that only another choice among ties would have made right."""
        needs = part.follow.needs if part.follow and part.follow.binding else ()
        chosen = [self._label(need) for need in needs if need in self.chosen]
        if (
            chosen
            and not part.judge
            and self._best(part, value, [part.answer, *part.alternatives]).score >= 1
        ):
            return f"This goes with another valid {chosen[0]}, but not with yours."
        return ""

    def _followed(self, part: Part, value: Any) -> tuple[Verdict, list[str]]:
        """The best verdict against what any mix of the student's own earlier answers gives."""
        best: tuple[Verdict, list[str]] = WRONG, []
        if part.follow is None:
            return best
        needs = part.follow.needs
        for mix in product(*([False, True] if need in self.own else [False] for need in needs)):
            sources = [need for need, mine in zip(needs, mix, strict=True) if mine]
            values = [self.own[need] if need in sources else self._right_value(need) for need in needs]
            if sources and (target := part.follow.result(values)) is not None:
                verdict = self._best(part, value, [target])
                if (verdict.score, verdict.near) > (best[0].score, best[0].near):
                    best = verdict, sources
        return best

    def _best(self, part: Part, value: Any, targets: list[Any]) -> Verdict:
        verdicts = []
        for target in targets:
            if not callable(target):
                verdicts.append(part.kind.compare(value, target, self.rules.tolerance))
            elif (verdict := target(value)).reason.isidentifier():
                verdicts.append(replace(verdict, reason=self._words(f"reason_{verdict.reason}")))
            else:
                verdicts.append(verdict)
        return max(verdicts, key=lambda verdict: (verdict.score, verdict.near))

    def _shows(self, part: Part, value: Any, mistake: Mistake) -> bool:
        if mistake.test and mistake.test(value):
            return True
        return part.kind.shows_mistake(value, mistake.value, part.answer, self.rules.tolerance)

    def _label(self, part: str) -> str:
        label = self._words(f"label_{part}")
        keeps_capital = not label[1:2].islower() or label.startswith(
            ("Huffman", "Shannon", "Kraft", "Hamming")
        )
        return label if keeps_capital else label[0].lower() + label[1:]

    def _words(self, block: str) -> str:
        return plain_text(self._wording.inline(block))

    @cached_property
    def _wording(self) -> Wording:
        return Wording(self.problem, self.problem.parts, self.overrides)

    @cached_property
    def _data(self) -> tuple[float, ...]:
        return tuple(number for text in self.problem.given.values() for number in numbers_in(text))


def _alike(part: Part, outcomes: list[Outcome]) -> bool:
    """Whether rival texts for one answer say the same thing."""
    if any(outcome.value is None for outcome in outcomes):
        return False
    return len({(part.kind.fingerprint(outcome.value), outcome.score) for outcome in outcomes}) == 1


def _unreadable(reason: str) -> Outcome:
    return Outcome("unreadable", 0, reason, review=reason)
