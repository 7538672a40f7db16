"""Marks for the method, and what follow-through needs, on made-up problems. The marks are worked by hand."""

from dataclasses import replace

import pytest

from infoexam.extension import (
    Count,
    Counts,
    Follow,
    Method,
    Mistake,
    Number,
    Numbers,
    Part,
    Slip,
    Trace,
    YesNo,
    single_slips,
)
from infoexam.grading.mark_attempt import Rules, mark_attempt
from infoexam.grading.submissions.model import Answer
from tests.support.made_up_problem import MadeUpProblem

RUNNING_SUMS = (1, 3, 6, 10, 15, 21)


def trace_sums(total, sums):
    """The sum of 1 to 6, in which step n adds n."""
    steps = enumerate(zip((0, *sums[:-1]), sums, strict=True), 1)
    slips = [Slip("term", {"term": n}) for n, (before, after) in steps if after != before + n]
    return Trace(slips, len(sums), finished=total == sums[5])


TERMS = Part("terms", Counts(6), RUNNING_SUMS, checkpoint=True)
TOTAL = Part("length", Count(), 21, methods=(Method(trace_sums, needs=("terms",)),))
DOUBLE = Part("variance", Count(), 42, follow=Follow(("length",), lambda total: 2 * total))
SUM = MadeUpProblem(TERMS, TOTAL, DOUBLE)
ONE_SLIP = "1, 3, 9, 13, 18, 24"


class TestACheckpoint:
    @pytest.mark.parametrize("terms", ["", "1, 3, 6, 10, 15, 21", ONE_SLIP, "9, 9", "see overleaf"])
    def test_cannot_lower_a_right_answer_or_send_it_to_review(self, terms):
        outcomes = SUM.mark(terms=terms, length="21")
        assert outcomes["length"].status == "correct"
        assert not any(outcome.review for outcome in outcomes.values())

    def test_shows_one_slip_which_is_named_and_followed(self):
        outcomes = SUM.mark(terms=ONE_SLIP, length="24", variance="48")
        assert [outcome.score for outcome in outcomes.values()] == [0.75, 0.75, 1]
        assert outcomes["length"].feedback == "Term 3 is wrong. The rest follows correctly."

    def test_is_needed_for_that(self):
        assert [outcome.score for outcome in SUM.mark(length="24", variance="48").values()] == [0, 0, 0]

    @pytest.mark.parametrize(
        ("terms", "total", "score"),
        [("1, 3, 9, 13, 19, 25", "25", 0.5), ("2, 3, 9, 13, 18, 24", "24", 0), ("1, 3, 9", "9", 0)],
        ids=["two slips", "three slips", "too short to trace"],
    )
    def test_has_its_failing_steps_counted(self, terms, total, score):
        assert SUM.last(terms=terms, length=total).score == score

    @pytest.mark.parametrize("total", ["", "77"])
    @pytest.mark.parametrize(("terms", "score"), [("1, 3, 6, 10, 15, 21", 0.4), (ONE_SLIP, 0.3)])
    def test_earns_something_when_the_answer_does_not_come_from_it(self, terms, total, score):
        outcomes = SUM.mark(terms=terms, length=total, variance="154")
        assert (outcomes["length"].score, outcomes["variance"].score) == (score, 0)

    @pytest.mark.parametrize("total", ["24", ""])
    def test_goes_to_review_if_it_is_unreadable_and_could_have_helped(self, total):
        assert SUM.mark(terms=Answer("1", doubt="A smudge."), length=total)["terms"].review == "A smudge."

    def test_earns_nothing_for_a_script_that_may_be_copied(self):
        assert SUM.mark(terms=ONE_SLIP, length="24", follow=False)["length"].score == 0

    def test_outweighs_a_named_mistake_that_the_slip_happens_to_give(self):
        total = replace(TOTAL, mistakes=lambda: [Mistake("copied", 24, attempt=False)])
        assert MadeUpProblem(TERMS, total).last(terms=ONE_SLIP, length="24").score == 0.75


class TestASlipWithNoCheckpoint:
    @staticmethod
    def problem(among, **settings):
        outcomes = [(21 - term, Slip("term", {"term": term})) for term in (3, 4, 5, 6)]
        return MadeUpProblem(
            Part("length", Count(), 21, methods=(single_slips(lambda: outcomes, among),), **settings)
        )

    @pytest.mark.parametrize(("among", "score"), [(100, 0.75), (25, 0.5), (10, 0.2), (9, 0)])
    def test_earns_only_so_much_that_a_guess_gains_little(self, among, score):
        assert self.problem(among).last(length="17").score == score

    def test_is_not_seen_in_any_other_answer(self):
        assert self.problem(100).last(length="14").score == 0

    def test_gives_way_to_a_named_mistake(self):
        outcome = self.problem(100, mistakes=lambda: [Mistake("copied", 17)]).last(length="17")
        assert (outcome.score, outcome.mistake) == (0, "copied")


ENTROPY = Part("entropy", Number(), 2.384, guessable=True)
LENGTH = Part("length", Number(), 2.43, guessable=True)
EFFICIENCY = Part(
    "efficiency", Number(), 2.384 / 2.43, follow=Follow(("entropy", "length"), lambda h, n: h / n)
)
RATE = Part("variance", Number(), 238.4, follow=Follow(("entropy",), lambda h: 100 * h))
CODE = Part("code", Count(), 7)


class TestFollowThroughFromANumberThatAGuessIsNear:
    SOURCE = MadeUpProblem(CODE, ENTROPY, LENGTH, EFFICIENCY)

    @pytest.mark.parametrize("code", ["", "7"])
    def test_two_invented_numbers_earn_none(self, code):
        assert self.SOURCE.last(code=code, entropy="2.25", length="2.6", efficiency="0.865").score == 0

    def test_nor_do_they_trouble_the_lecturer(self):
        assert not self.SOURCE.last(entropy="2.25", length="2.6", efficiency="0.865").review

    @pytest.mark.parametrize("length", ["2.43", ""])
    def test_one_slip_beside_real_work_does(self, length):
        assert self.SOURCE.last(entropy="2.25", length=length, efficiency="0.926").status == "follow-through"

    def test_real_work_later_in_the_question_counts_too(self):
        outcomes = MadeUpProblem(ENTROPY, RATE, CODE).mark(entropy="2.25", variance="225", code="7")
        assert outcomes["variance"].status == "follow-through"

    @pytest.mark.parametrize(("among", "score"), [(100, 1), (5, 0)])
    def test_a_traced_slip_that_a_guess_often_hits_needs_work_as_well(self, among, score):
        method = single_slips(lambda: [(18, Slip("term", {"term": 3}))], among)
        problem = MadeUpProblem(Part("length", Count(), 21, methods=(method,), guessable=True), DOUBLE)
        assert problem.last(length="18", variance="36").score == score

    def test_so_do_two_values_that_are_short_of_digits(self):
        assert self.SOURCE.last(code="7", entropy="2.3", length="2.4", efficiency="0.958").score == 1

    @pytest.mark.parametrize(("entropy", "rate"), [("2.284", "228.4"), ("-2.384", "-238.4")])
    def test_a_slip_that_is_explained_needs_no_other_work(self, entropy, rate):
        assert MadeUpProblem(ENTROPY, RATE).last(entropy=entropy, variance=rate).status == "follow-through"

    def test_with_nothing_to_tell_a_slip_from_a_guess_the_lecturer_decides(self):
        outcome = MadeUpProblem(ENTROPY, RATE).last(entropy="2.25", variance="225")
        assert outcome.score == 0
        assert "own entropy, but no working shows" in outcome.review

    def test_an_answer_that_is_near_but_earns_nothing_is_not_work(self):
        assert MadeUpProblem(CODE, ENTROPY, RATE).last(code="8", entropy="2.25", variance="225").score == 0

    @pytest.mark.parametrize("code", ["", "7"])
    def test_a_routine_part_is_not_work_whether_or_not_it_is_written(self, code):
        rate = Part("variance", Number(), 16.688, follow=Follow(("code", "entropy"), lambda n, h: n * h))
        problem = MadeUpProblem(replace(CODE, routine=True), ENTROPY, rate)
        assert problem.last(code=code, entropy="2.25", variance="15.75").review

    def test_a_right_yes_or_no_is_not_work(self):
        problem = MadeUpProblem(Part("code", YesNo(), True), ENTROPY, RATE)
        assert problem.last(code="yes", entropy="2.25", variance="225").score == 0

    def test_an_invented_number_is_not_carried_through_a_blank(self):
        last = Part("code", Number(), 476.8, follow=Follow(("variance",), lambda rate: 2 * rate))
        assert MadeUpProblem(ENTROPY, RATE, last).last(entropy="2.25", code="450").score == 0

    @pytest.mark.parametrize(
        ("entropy", "scores"), [("2", [0, 0.25]), ("2.4", [0.25, 0.5]), ("2.37", [0.25, 0.5])]
    )
    def test_being_near_earns_less_without_work(self, entropy, scores):
        assert [self.SOURCE.last(code=code, entropy=entropy).score for code in ("", "7")] == scores

    @pytest.mark.parametrize(("right", "scores"), [(1, [0, 0.2]), (2, [0.15, 0.4]), (3, [0.6, 0.6])])
    def test_so_do_a_few_right_entries(self, right, scores):
        problem = MadeUpProblem(CODE, Part("terms", Numbers(5), (1, 2, 3, 4, 5), guessable=True))
        typed = ", ".join(str(n if n <= right else 77) for n in range(1, 6))
        assert [problem.last(code=code, terms=typed).score for code in ("", "7")] == pytest.approx(scores)

    def test_an_exam_of_an_older_format_keeps_its_rule(self):
        answers = {"entropy": Answer("2.25"), "variance": Answer("225")}
        outcomes = mark_attempt(MadeUpProblem(ENTROPY, RATE), answers, Rules(near_is_enough=True))
        assert outcomes["variance"].score == 1
