"""Decides the marks for one attempt at one problem, with the reason for each.

The parts are marked in the order of the work, since a later one may follow from an earlier one.
For each part, these rules apply in order:

1. A part that is marked by hand waits for the lecturer. A blank one earns nothing.
2. An answer whose source is in doubt goes to review, unless all its rival texts say the same.
3. The part's kind reads the text. It goes to review if it is unreadable, or if the marks would rest on a
   guess between its readings.

The value that was read is then marked by the first of these that fits:

4. Any valid answer is correct. A student's own choice among ties holds for the parts that depend on it.
5. A named mistake that is no real attempt, such as copying the received word, earns nothing, unless it
   follows from a slip that was traced: one slip can leave a remainder of zeros.
6. A value that is right given the student's own earlier answers follows through, if work supports those.
7. A named mistake is charged only once in a question.
8. Anything else gets the best of its part marks against the key, its part marks against the student's
   own earlier answers, and the credit for its named mistake.

Last:

9. A value that lost marks, or a blank, gets the credit for its method if that is more: the working is traced,
   and the steps that fail are counted.
10. A value that still lost marks goes to review if its kind sees a reason, or if it may follow from an answer
    that could not be read or that no work supports.

A checkpoint is read like any part, but only serves rule 9.

How close one value is to another is for its kind to say (`infoexam.answers`). Which parts follow from
which, the named mistakes and the methods come from the template (`Part`). docs/marking.md is the lecturer's
account.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from infoexam.answers import (
    WRONG,
    Circumstances,
    Tolerance,
    Unreadable,
    Verdict,
    is_blank,
    numbers_in,
    shapes,
)
from infoexam.grading.marker.explanations import Explanations
from infoexam.grading.marker.outcome import Outcome, Status, unreadable
from infoexam.grading.marker.own_work import OwnWork
from infoexam.grading.marker.readings import choose_reading
from infoexam.grading.marker.working import best_trace, settled_checkpoints
from infoexam.grading.submissions.model import Answer
from infoexam.templates.authoring.part import Mistake, Part
from infoexam.templates.authoring.template import Template
from infoexam.templates.authoring.wording import Overrides

__all__ = ["Outcome", "Rules", "Status", "mark_attempt"]

# Where a guess is near too, part marks for being near, or for a few right entries, are this much less
# until some real work is shown.
_WITHOUT_WORK = 0.25


@dataclass(frozen=True)
class Rules:
    """What the exam file may set about marking."""

    tolerance: Tolerance = Tolerance()
    follow_through: float = 1.0
    """The share of its marks that a part earns when it follows from a slip."""
    near_is_enough: bool = False
    """Whether any near answer counts as a real attempt, even where a guess would be near."""


def mark_attempt(
    problem: Template,
    answers: Mapping[str, Answer],
    rules: Rules | None = None,
    overrides: Overrides | None = None,
    *,
    follow: bool = True,
) -> dict[str, Outcome]:
    """Mark a student's answers to one problem, and give an outcome for every part, by name.

    `overrides` is the lecturer's own wording. Without `follow`, nothing follows from a wrong answer.

    Here the entropy is 1.811 bits, so 1.711 has a lost carry, and the rate is worked correctly from it:

    >>> from infoexam.notation import Notation
    >>> from infoexam.templates.authoring.problems import problem_for
    >>> given = {"probabilities": "1/8,3/8,1/8,3/8", "symbol_rate": "100"}
    >>> problem = problem_for("information-rate", given, Notation())
    >>> outcomes = mark_attempt(problem, {"entropy": Answer("1.711"), "information_rate": Answer("171")})
    >>> outcomes["entropy"].score, outcomes["information_rate"].score
    (0.75, 1.0)
    >>> outcomes["information_rate"].feedback
    'This follows from your own entropy.'
    """
    rules = rules or Rules()
    explanations = Explanations(problem, overrides)
    given_numbers = numbers_in(*problem.given.values()) if answers else ()

    def mark_parts(work: OwnWork) -> dict[str, Outcome]:
        outcomes = {}
        for name, part in problem.parts.items():
            marker = _PartMarker(part, rules, work, explanations, given_numbers)
            outcomes[name] = marker.mark(answers.get(name))
            work.record(part, outcomes[name])
        return outcomes

    outcomes = mark_parts(work := OwnWork(problem.parts, follow))
    if work.later_work:
        # Real work vouches for a doubtful value wherever it stands in the question.
        outcomes = mark_parts(OwnWork(problem.parts, follow, work.later_work))
    return outcomes | settled_checkpoints(problem, outcomes)


class _Followed(NamedTuple):
    """How a value fares against the student's own answers to the earlier parts in `sources`."""

    verdict: Verdict
    sources: Sequence[str]


class _PartMarker:
    """Applies the rules to one part. Marking leaves the student's work as it is, so readings can be tried."""

    def __init__(
        self,
        part: Part,
        rules: Rules,
        work: OwnWork,
        explanations: Explanations,
        given_numbers: tuple[float, ...],
    ) -> None:
        self.part = part
        self.rules = rules
        self.tolerance = part.tolerance(rules.tolerance)
        self.is_guessable = part.guessable and not rules.near_is_enough
        self.work = work
        self.explain = explanations
        self.given_numbers = given_numbers
        self.right_answers = work.settle_right_answers(part)

    def mark(self, answer: Answer | None) -> Outcome:
        if self.part.kind.by_hand:
            return Outcome("manual", 0, "This part is marked by hand.")
        if answer is None or (is_blank(answer.text, self.part.kind) and not answer.doubt):
            return self._with_method(Outcome("blank", 0, "No answer was given."))
        outcomes = [self._mark_text(text, answer.spreadsheet) for text in answer.rivals or [answer.text]]
        if answer.doubt and not (answer.rivals and self._say_the_same(outcomes)):
            return unreadable(answer.doubt)
        return self._with_review(outcomes[0])

    # From a text to a value: rules 2 and 3.

    def _say_the_same(self, rivals: Sequence[Outcome]) -> bool:
        if any(outcome.value is None for outcome in rivals):
            return False
        meanings = {(self.part.kind.fingerprint(outcome.value), outcome.score) for outcome in rivals}
        return len(meanings) == 1

    def _mark_text(self, text: str, spreadsheet: bool) -> Outcome:
        outcome = self._read_and_mark(text, Circumstances(spreadsheet, self.given_numbers, self.part.name))
        if spreadsheet and outcome.status == "unreadable":
            # What only looks like a spreadsheet's work, such as a run of zeros, may be right as it stands.
            as_it_stands = self._read_and_mark(text, Circumstances(False, self.given_numbers, self.part.name))
            if as_it_stands.status in ("correct", "follow-through"):
                return as_it_stands
        return outcome

    def _read_and_mark(self, text: str, circumstances: Circumstances) -> Outcome:
        try:
            readings = self.part.kind.read(text, circumstances)
        except Unreadable as error:
            return unreadable(str(error))
        return choose_reading(self.part.kind, readings, self._mark_reading, self._may_be_meant)

    def _may_be_meant(self, wrong: Outcome) -> bool:
        """Whether a student had cause to write this wrong value: a named mistake, or another part's value."""
        return bool(wrong.mistake) or self._compare(wrong.value, self.work.values_like(self.part)).score >= 1

    # From a value to a mark: rules 4 to 9.

    def _mark_reading(self, value: Any) -> Outcome:
        return self._with_method(self._mark_value(value))

    def _mark_value(self, value: Any) -> Outcome:
        verdict = self._compare(value, self.right_answers)
        if verdict.score >= 1:
            return Outcome("correct", 1, "Correct.", value, attempt=True)
        mistake = self._named_mistake(value)
        followed = self._against_own_work(value)
        follows_a_slip = followed.verdict.score >= 1 and self.work.was_traced(followed.sources)
        if mistake and not mistake.attempt and not follows_a_slip:
            return Outcome("wrong", 0, self.explain.mistake(mistake), value, mistake.name)
        if followed.verdict.score >= 1:
            return self._follow_through(value, verdict, followed)
        if mistake and self.work.has_paid_for(mistake):
            return self._repeated_mistake(value, verdict, mistake)
        return self._part_marks(value, self._better_verdict(verdict, followed), mistake)

    def _named_mistake(self, value: Any) -> Mistake | None:
        """The first of the part's typical mistakes that gives this value."""
        for mistake in self.part.mistakes():
            if mistake.test and mistake.test(value):
                return mistake
            if self.part.kind.shows_mistake(value, mistake.value, self.part.answer, self.rules.tolerance):
                return mistake
        return None

    def _against_own_work(self, value: Any) -> _Followed:
        """The best verdict against what any mix of the student's own earlier answers gives."""
        best = _Followed(WRONG, ())
        for target, sources in self.work.consequences(self.part):
            if self.work.lack_of_work(self.part, sources):
                continue
            verdict = self._verdict(value, target)
            if _merit(verdict) > _merit(best.verdict):
                best = _Followed(verdict, sources)
        return best

    def _follow_through(self, value: Any, verdict: Verdict, followed: _Followed) -> Outcome:
        score = max(self._share(followed), verdict.score)
        feedback = f"This follows from your own {self.explain.labels(followed.sources)}."
        return Outcome("follow-through", score, feedback, value, attempt=True)

    def _share(self, followed: _Followed) -> float:
        """The exam may lower follow-through after a slip, but never after mere rounding."""
        return self.rules.follow_through if self.work.slipped_in(followed.sources) else 1.0

    def _repeated_mistake(self, value: Any, verdict: Verdict, mistake: Mistake) -> Outcome:
        score = max(self.rules.follow_through, verdict.score, mistake.credit)
        feedback = f"{self.explain.mistake(mistake)} It has already cost marks in this question."
        return Outcome("follow-through", score, feedback, value, mistake.name, attempt=True)

    def _better_verdict(self, verdict: Verdict, followed: _Followed) -> Verdict:
        """Against the key, unless the student's own earlier answers give more. Near either is near."""
        nearby = [each for each in (verdict, followed.verdict) if each.near]
        near, loose = bool(nearby), all(each.loose for each in nearby)
        score = followed.verdict.score * self._share(followed)
        if score <= verdict.score:
            return Verdict(verdict.score, verdict.reason, near, loose)
        reason = f"Judged against your own {self.explain.labels(followed.sources)}. {followed.verdict.reason}"
        return Verdict(score, reason.strip(), near, loose)

    def _part_marks(self, value: Any, verdict: Verdict, mistake: Mistake | None) -> Outcome:
        if mistake:
            score = max(verdict.score, mistake.credit)
            reason = self.explain.mistake(mistake) or verdict.reason
            return _short_of_full_marks(score, reason, value, mistake.name, attempt=True)
        reason = self._other_tie(value) or verdict.reason
        loose = self.is_guessable and verdict.near and verdict.loose
        score = self._beyond_a_guess(value, verdict) if self.is_guessable else verdict.score
        return replace(_short_of_full_marks(score, reason, value, "", attempt=verdict.near), loose=loose)

    def _beyond_a_guess(self, value: Any, verdict: Verdict) -> float:
        """The part marks that are left where a guess could earn them too, and no real work is shown."""
        is_lucky = verdict.loose if verdict.near else verdict.score < 0.5
        if not is_lucky or self.work.has_shown_work():
            return verdict.score
        # Efficiencies crowd so closely under 1 that a whole percentage, such as 98%, is everyone's guess.
        shape = self.part.kind.shape
        if isinstance(shape, shapes.Real) and shape.ratio and round(value, 2) == value:
            return 0.0
        return max(0.0, verdict.score - _WITHOUT_WORK)

    def _with_method(self, outcome: Outcome) -> Outcome:
        if outcome.score >= 1 or not self.part.methods:
            return outcome
        trace = best_trace(self.part, outcome.value, self.work)
        # A named mistake is the likelier cause, unless written working shows that it was a slip.
        if trace is None or trace.credit < outcome.score or (outcome.mistake and trace.chance):
            return outcome
        attempt = outcome.value is not None and (trace.finished or outcome.attempt)
        feedback = self.explain.trace(trace)
        traced = Outcome("partial", trace.credit, feedback, outcome.value, attempt=attempt, traced=True)
        return replace(traced, loose=self.is_guessable and trace.may_be_a_guess)

    def _other_tie(self, value: Any) -> str:
        """The reason for a value that only another choice among ties would have made right."""
        part = self.part
        choices = self.work.binding_choices(part)
        if choices and not part.judge and self._compare(value, [part.answer, *part.alternatives]).score >= 1:
            return f"This goes with another valid {self.explain.label(choices[0])}, but not with yours."
        return ""

    def _compare(self, value: Any, targets: Sequence[Any]) -> Verdict:
        return max((self._verdict(value, target) for target in targets), key=_merit)

    def _verdict(self, value: Any, target: Any) -> Verdict:
        """A target is a value to compare with, or a judge, whose reason may name a block of the wording."""
        if not callable(target):
            return self.part.kind.compare(value, target, self.tolerance)
        verdict: Verdict = target(value)
        if verdict.reason.isidentifier():
            return replace(verdict, reason=self.explain.reason(verdict.reason))
        return verdict

    # A second look by the lecturer: rule 10.

    def _with_review(self, outcome: Outcome) -> Outcome:
        if outcome.status not in ("partial", "wrong"):
            return outcome
        unread = self.work.unread_needs(self.part)
        if unread and outcome.status == "wrong":
            reason = f"It may follow from the {self.explain.label(unread[0])}, which could not be read."
        elif sources := self._unsupported_sources(outcome.value):
            reason = (
                f"It follows from the student’s own {self.explain.labels(sources)}, but no working shows "
                "that to be a slip and not a guess."
            )
        else:
            reason = self.part.kind.reason_to_review(outcome.value, self.part.answer, self.rules.tolerance)
        return replace(outcome, review=reason)

    def _unsupported_sources(self, value: Any) -> Sequence[str]:
        """The earlier answers from which a value follows, if just one of them lacks the support of work."""
        for target, sources in self.work.consequences(self.part):
            if (
                0 < self.work.lack_of_work(self.part, sources) <= 1
                and self._verdict(value, target).score >= 1
            ):
                return sources
        return ()


def _short_of_full_marks(score: float, reason: str, value: Any, mistake: str, attempt: bool) -> Outcome:
    if score:
        return Outcome("partial", score, reason or "Partly right.", value, mistake, attempt)
    return Outcome("wrong", score, reason or "This is not the right answer.", value, mistake, attempt)


def _merit(verdict: Verdict) -> tuple[float, bool]:
    """Among equal marks, a near miss is better, since later parts may follow from it."""
    return verdict.score, verdict.near
