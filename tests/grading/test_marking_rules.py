"""The rules at the head of mark_attempt.py, one at a time, on made-up problems.

The expected marks are worked by hand from docs/marking.md.
"""

from dataclasses import replace

import pytest

from infoexam.answers import RIGHT, WRONG, Tolerance, Verdict
from infoexam.extension import Bits, Count, Manual, Number
from infoexam.grading.mark_attempt import Outcome, Rules, mark_attempt
from infoexam.grading.submissions.model import Answer
from infoexam.templates.authoring.part import Follow, Mistake, Part
from tests.support.made_up_problem import MadeUpProblem

CLOSE = "The value is close, but outside the tolerance."
SHORT = "The value is right as far as it goes, but has too few digits. Give at least 3 significant figures."
NOT_RIGHT = "This is not the right answer."
BASE_TEN = "The logarithms are to base 10."


def mistakes(*each):
    return lambda: each


ENTROPY = Part("entropy", Number(), 2.38)
LENGTH = Part("length", Number(), 2.8)
EFFICIENCY = Part("efficiency", Number(), 0.85, follow=Follow(("entropy", "length"), lambda h, n: h / n))
REDUNDANCY = Part("redundancy", Number(), 0.15, follow=Follow(("efficiency",), lambda e: 1 - e))
SOURCE = MadeUpProblem(ENTROPY, LENGTH, EFFICIENCY, REDUNDANCY)

RATE = Part("rate", Number(), 238, follow=Follow(("entropy",), lambda h: 100 * h))

# Multiplying by log10(2) = 0.30103 gives 0.716 for the entropy, and 0.843 for the length.
ENTROPY_IN_BASE_TEN = replace(ENTROPY, mistakes=mistakes(Mistake("base_ten", 0.716, credit=0.25)))
LENGTH_IN_BASE_TEN = replace(LENGTH, mistakes=mistakes(Mistake("base_ten", 0.843, credit=0.25)))


def judge_code(code):
    """Codes go by number here: 1, 2 and 3 are valid, and 4 nearly is."""
    if code == 4:
        return Verdict(0.6, "too_long", near=True)
    return RIGHT if code in (1, 2, 3) else Verdict(0.0, "This is no prefix code.")


# Nothing can be worked from code 3.
VARIANCE_OF = {1: 0.16, 2: 1.36, 4: 0.75}
CODE = Part("code", Count(), 1, judge=judge_code)
VARIANCE = Part(
    "variance", Number(), 0.16, alternatives=(1.36,), follow=Follow(("code",), VARIANCE_OF.get, binding=True)
)
TIED = MadeUpProblem(CODE, VARIANCE)


def any_of(*right):
    return lambda value: RIGHT if value in right else WRONG


def rivals(*texts):
    return Answer(texts[0], doubt="The files disagree.", rivals=texts)


class TestAnswersThatAreNotRead:
    @pytest.mark.parametrize("typed", [{}, {"proof": "By induction."}])
    def test_a_hand_marked_part_waits_whatever_was_typed(self, typed):
        outcomes = MadeUpProblem(Part("proof", Manual(), "")).mark(**typed)
        assert outcomes == {"proof": Outcome("manual", 0, "This part is marked by hand.")}

    @pytest.mark.parametrize("typed", [{}, {"entropy": " "}, {"entropy": "-"}])
    def test_a_blank_earns_nothing(self, typed):
        assert SOURCE.mark(**typed)["entropy"] == Outcome("blank", 0, "No answer was given.")

    @pytest.mark.parametrize("text", ["", "2.38"])
    def test_a_doubtful_answer_goes_to_review_even_if_blank_or_right(self, text):
        outcome = SOURCE.last(entropy=Answer(text, doubt="A smudge."))
        assert outcome == Outcome("unreadable", 0, "A smudge.", review="A smudge.")


class TestRivalTexts:
    def test_two_spellings_of_one_value_are_marked_as_the_first(self):
        outcome = SOURCE.last(entropy=rivals("2.381", "H = 2,38"))
        assert (outcome.status, outcome.value) == ("correct", 2.381)

    def test_two_spellings_of_one_wrong_value_are_simply_wrong(self):
        assert SOURCE.last(entropy=rivals("7.77", "7,77")).status == "wrong"

    @pytest.mark.parametrize(
        "texts",
        [("7.77", "9.99"), ("2.4", "2.40"), ("2.38", "see overleaf"), ("see overleaf", "see overleaf")],
        ids=["other values", "other marks", "one unreadable", "both unreadable"],
    )
    def test_any_other_rivals_go_to_review(self, texts):
        assert SOURCE.last(entropy=rivals(*texts)).review == "The files disagree."


class TestReading:
    WORD = "1" * 15 + "0" * 15  # as a spreadsheet leaves any 30 bits that start with fifteen 1s

    def test_unreadable_text_goes_to_review_with_the_reason_of_its_kind(self):
        reason = "This could not be read as bits. Use only 0 and 1."
        outcome = MadeUpProblem(Part("word", Bits(3), "101")).last(word="121")
        assert outcome == Outcome("unreadable", 0, reason, review=reason)

    @pytest.mark.parametrize("spreadsheet", [False, True])
    def test_restating_the_question_is_no_answer(self, spreadsheet):
        problem = MadeUpProblem(Part("rate", Number(), 6000), given={"symbol_rate": "3000", "bits": "2"})
        assert problem.last(rate=Answer("2*3000", spreadsheet)).status == "unreadable"

    def test_leading_zeros_are_restored_only_after_a_spreadsheet(self):
        problem = MadeUpProblem(Part("word", Bits(4), "0011"))
        assert problem.last(word=Answer("11", spreadsheet=True)).score == 1
        assert problem.last(word="11").score == 0

    def test_the_student_is_told_when_they_are(self):
        outcome = MadeUpProblem(Part("word", Bits(4), "0000")).last(word=Answer("0", spreadsheet=True))
        assert outcome.score == 1 and "zeros" in outcome.feedback

    def test_what_looks_damaged_by_a_spreadsheet_counts_if_it_is_right_as_it_stands(self):
        problem = MadeUpProblem(Part("word", Bits(30), self.WORD))
        assert problem.last(word=Answer(self.WORD, spreadsheet=True)).status == "correct"

    def test_or_if_it_follows_through_as_it_stands(self):
        ones = Follow(("length",), lambda count: ("1" * count).ljust(30, "0"))
        problem = MadeUpProblem(
            Part("length", Count(), 16), Part("word", Bits(30), "1" * 16 + "0" * 14, follow=ones)
        )
        assert problem.last(length="15", word=Answer(self.WORD, spreadsheet=True)).status == "follow-through"

    def test_but_is_never_marked_wrong(self):
        problem = MadeUpProblem(Part("word", Bits(30), "1" * 30))
        assert problem.last(word=Answer(self.WORD, spreadsheet=True)).status == "unreadable"


class TestAPointThatMayMarkThousands:
    RATE = Part("rate", Number(), 2585)

    def test_it_does_if_the_decimal_would_have_no_explanation(self):
        assert MadeUpProblem(ENTROPY, self.RATE).last(rate="2.585").status == "correct"

    def test_it_goes_to_review_if_the_decimal_is_a_named_mistake(self):
        rate = replace(self.RATE, mistakes=mistakes(Mistake("copied", 2.585)))
        reason = "This could be read as 2.585 or as 2585, and the marks would differ."
        assert MadeUpProblem(rate).last(rate="2.585").review == reason

    def test_or_is_the_key_to_another_part(self):
        problem = MadeUpProblem(replace(ENTROPY, answer=2.585), self.RATE)
        assert problem.last(rate="2.585").status == "unreadable"

    def test_or_is_the_student_s_own_answer_to_another_part(self):
        assert MadeUpProblem(ENTROPY, self.RATE).last(entropy="2.585", rate="2.585").status == "unreadable"


class TestAnyValidAnswer:
    def test_the_key_is_correct(self):
        assert SOURCE.last(entropy="2.38") == Outcome("correct", 1, "Correct.", 2.38, attempt=True)

    def test_the_exam_s_tolerance_applies(self):
        outcomes = mark_attempt(SOURCE, {"entropy": Answer("2.43")}, Rules(Tolerance(figures=2)))
        assert outcomes["entropy"].status == "correct"

    def test_whatever_a_judge_accepts_is_correct(self):
        assert TIED.last(code="2").status == "correct"

    def test_a_judge_gives_part_marks_and_names_its_reason_in_the_wording(self):
        assert TIED.last(code="4") == Outcome("partial", 0.6, "One word is too long.", 4, attempt=True)

    def test_a_judge_may_give_its_reason_as_a_sentence(self):
        assert TIED.last(code="9") == Outcome("wrong", 0, "This is no prefix code.", 9)

    def test_the_lecturer_s_wording_replaces_the_template_s(self):
        wording = {"made-up": "{% block reason_too_long %}Shorten a word.{% endblock %}"}
        assert mark_attempt(TIED, {"code": Answer("4")}, None, wording)["code"].feedback == "Shorten a word."

    def test_a_near_miss_of_an_alternative_is_a_real_attempt(self):
        assert TIED.last(variance="1.45") == Outcome("wrong", 0, NOT_RIGHT, 1.45, attempt=True)


class TestTies:
    @pytest.mark.parametrize("variance", ["0.16", "1.36"])
    @pytest.mark.parametrize("code", ["", "3", "4", "9"])
    def test_without_a_valid_code_to_work_from_either_variance_is_right(self, code, variance):
        assert TIED.last(code=code, variance=variance).status == "correct"

    @pytest.mark.parametrize(("code", "own", "other"), [("1", "0.16", "1.36"), ("2", "1.36", "0.16")])
    def test_a_valid_code_holds_the_student_to_its_variance(self, code, own, other):
        assert TIED.last(code=code, variance=own).status == "correct"
        outcome = TIED.last(code=code, variance=other)
        assert outcome.score == 0
        assert outcome.feedback == "This goes with another valid Huffman code, but not with yours."

    def test_a_variance_of_no_valid_code_is_just_wrong(self):
        assert TIED.last(code="2", variance="9.99").feedback == NOT_RIGHT

    def test_a_choice_holds_through_a_part_left_blank(self):
        doubled = Follow(("variance",), lambda variance: 2 * variance, binding=True)
        problem = MadeUpProblem(
            CODE, VARIANCE, Part("twice", Number(), 0.32, alternatives=(2.72,), follow=doubled)
        )
        assert problem.last(code="2", twice="2.72").status == "correct"
        assert problem.last(code="2", twice="0.32").status == "wrong"

    def test_a_choice_that_does_not_bind_leaves_the_key_right(self):
        problem = MadeUpProblem(CODE, replace(VARIANCE, follow=Follow(("code",), VARIANCE_OF.get)))
        assert problem.last(code="2", variance="0.16").status == "correct"

    def test_a_choice_may_leave_several_answers_right(self):
        multiples = Follow(("code",), lambda code: any_of(10 * code, 100 * code), binding=True)
        problem = MadeUpProblem(CODE, Part("word", Count(), 10, judge=any_of(10, 100), follow=multiples))
        assert problem.last(code="2", word="200").status == "correct"
        assert problem.last(code="2", word="10") == Outcome("wrong", 0, NOT_RIGHT, 10)

    def test_a_choice_binds_together_with_the_key_and_not_with_a_slip(self):
        product = Follow(("code", "entropy"), lambda code, entropy: code * entropy, binding=True)
        problem = MadeUpProblem(CODE, ENTROPY, Part("product", Number(), 2.38, follow=product))
        assert problem.last(code="2", entropy="2.50", product="4.76").status == "correct"
        assert problem.last(code="2", entropy="2.50", product="5.00").status == "follow-through"


class TestFollowThrough:
    def test_a_slip_costs_only_its_own_part(self):
        outcomes = SOURCE.mark(entropy="2.52", efficiency="0.900")
        assert outcomes["entropy"] == Outcome("wrong", 0, NOT_RIGHT, 2.52, attempt=True)
        assert outcomes["efficiency"] == Outcome(
            "follow-through", 1, "This follows from your own entropy.", 0.9, attempt=True
        )

    def test_it_earns_full_marks_unless_the_exam_says_otherwise(self):
        typed = {"entropy": Answer("2.52"), "efficiency": Answer("0.900")}
        assert mark_attempt(SOURCE, typed)["efficiency"].score == 1

    @pytest.mark.parametrize(
        ("efficiency", "sources"),
        [("0.900", "entropy"), ("0.793", "average length"), ("0.840", "entropy and average length")],
    )
    def test_any_mix_of_own_and_right_values_follows(self, efficiency, sources):
        outcome = SOURCE.last(entropy="2.52", length="3.00", efficiency=efficiency)
        assert (outcome.score, outcome.feedback) == (1, f"This follows from your own {sources}.")

    def test_a_right_earlier_answer_is_not_blamed(self):
        outcome = SOURCE.last(entropy="2.52", length="2.80", efficiency="0.900")
        assert outcome.feedback == "This follows from your own entropy."

    def test_nothing_follows_from_an_invented_answer(self):
        assert SOURCE.last(entropy="0.56", efficiency="0.200") == Outcome("wrong", 0, NOT_RIGHT, 0.2)

    def test_nothing_follows_from_an_answer_that_makes_the_rest_trivial(self):
        unless_equal = Follow(("entropy", "length"), lambda h, n: None if h == n else h / n)
        problem = MadeUpProblem(ENTROPY, LENGTH, replace(EFFICIENCY, follow=unless_equal))
        assert problem.last(length="2.38", efficiency="1.00").score == 0
        assert problem.last(entropy="2.52", length="2.38", efficiency="0.900").score == 1

    def test_nothing_follows_from_answers_that_were_never_given(self):
        word = Part("word", Count(), 10, follow=Follow(("efficiency",), lambda efficiency: 20))
        assert MadeUpProblem(ENTROPY, LENGTH, EFFICIENCY, word).last(word="20").score == 0

    def test_it_can_be_withheld(self):
        assert SOURCE.last(follow=False, entropy="2.52", efficiency="0.900").score == 0

    @pytest.mark.parametrize("share", [0, 0.5])
    def test_the_exam_sets_its_share_after_a_slip(self, share):
        outcome = SOURCE.last(share=share, entropy="2.52", efficiency="0.900")
        assert (outcome.status, outcome.score) == ("follow-through", share)

    @pytest.mark.parametrize("efficiency", ["0.900", "", "0.333", "see overleaf"])
    def test_a_slip_is_carried_through_the_part_between_whatever_is_written_there(self, efficiency):
        outcome = SOURCE.last(share=0.5, entropy="2.52", efficiency=efficiency, redundancy="0.100")
        assert (outcome.status, outcome.score) == ("follow-through", 0.5)

    @pytest.mark.parametrize("efficiency", ["0.853", ""])
    def test_mere_rounding_never_costs_marks(self, efficiency):
        # 2.389 is right for 2.38, and 2.389 / 2.8 = 0.853.
        outcome = SOURCE.last(share=0.5, entropy="2.389", efficiency=efficiency, redundancy="0.147")
        assert (outcome.status, outcome.score) == ("follow-through", 1)

    def test_a_slip_that_was_not_used_lowers_no_share(self):
        assert SOURCE.last(share=0.5, entropy="2.389", length="3.00", efficiency="0.853").score == 1

    def test_too_few_digits_are_a_slip(self):
        assert SOURCE.last(share=0.5, entropy="2.4", efficiency="0.857").score == 0.5

    def test_it_never_earns_less_than_the_part_marks_against_the_key(self):
        outcome = MadeUpProblem(ENTROPY, RATE).last(share=0.1, entropy="2.40", rate="240")
        assert (outcome.status, outcome.score) == ("follow-through", 0.5)

    def test_a_part_with_several_right_answers_carries_nothing_when_left_blank(self):
        code = replace(CODE, follow=Follow(("entropy",), lambda entropy: any_of(5)))
        variance = replace(VARIANCE, follow=Follow(("code",), lambda code: 0.16 if code == 1 else 7.77))
        assert MadeUpProblem(ENTROPY, code, variance).last(entropy="2.52", variance="7.77").score == 0


class TestNamedMistakes:
    PROBLEM = MadeUpProblem(ENTROPY_IN_BASE_TEN, LENGTH_IN_BASE_TEN, RATE)

    def test_one_is_explained_and_keeps_its_credit(self):
        outcome = self.PROBLEM.last(entropy="0.716")
        assert outcome == Outcome("partial", 0.25, BASE_TEN, 0.716, "base_ten", attempt=True)

    def test_one_with_no_credit_is_still_a_real_attempt(self):
        entropy = replace(ENTROPY, mistakes=mistakes(Mistake("base_ten", 0.716)))
        outcomes = MadeUpProblem(entropy, RATE).mark(entropy="0.716", rate="71.6")
        assert outcomes["entropy"] == Outcome("wrong", 0, BASE_TEN, 0.716, "base_ten", attempt=True)
        assert outcomes["rate"].score == 1

    def test_one_that_is_no_attempt_earns_nothing_there_or_later(self):
        entropy = replace(ENTROPY, mistakes=mistakes(Mistake("copied", 2.4, attempt=False)))
        outcomes = MadeUpProblem(entropy, RATE).mark(entropy="2.4", rate="240.0")
        assert outcomes["entropy"] == Outcome("wrong", 0, "This is copied from the question.", 2.4, "copied")
        assert outcomes["rate"].score == 0

    def test_one_that_is_no_attempt_earns_nothing_even_if_it_follows(self):
        rate = replace(RATE, mistakes=mistakes(Mistake("copied", 252, attempt=False)))
        assert MadeUpProblem(ENTROPY, rate).last(entropy="2.52", rate="252").score == 0

    def test_one_may_be_known_by_a_test(self):
        below_one = Mistake("base_ten", 0.716, test=lambda value: value < 1)
        problem = MadeUpProblem(replace(ENTROPY, mistakes=mistakes(below_one)))
        assert [problem.last(entropy=text).mistake for text in ("0.5", "5")] == ["base_ten", ""]

    def test_beside_a_tiny_key_not_every_tiny_number_is_the_mistake(self):
        tiny = Part("rate", Number(significant=True), 2e-4, mistakes=mistakes(Mistake("base_ten", 8e-4)))
        assert [MadeUpProblem(tiny).last(rate=text).mistake for text in ("8e-4", "7e-4")] == ["base_ten", ""]

    def test_one_keeps_part_marks_that_exceed_its_credit(self):
        entropy = replace(ENTROPY, mistakes=mistakes(Mistake("base_ten", 2.4, credit=0.25)))
        assert MadeUpProblem(entropy).last(entropy="2.4").score == 0.5

    def test_one_that_the_wording_leaves_empty_has_the_usual_reason(self):
        entropy = replace(ENTROPY, mistakes=mistakes(Mistake("unworded", 2.43)))
        assert MadeUpProblem(entropy).last(entropy="2.43").feedback == CLOSE

    def test_the_same_one_is_charged_once(self):
        feedback = f"{BASE_TEN} It has already cost marks in this question."
        outcome = self.PROBLEM.last(entropy="0.716", length="0.843")
        assert outcome == Outcome("follow-through", 1, feedback, 0.843, "base_ten", attempt=True)

    def test_it_is_charged_where_it_first_appears_even_after_another(self):
        entropy = replace(ENTROPY, mistakes=mistakes(Mistake("copied", 7)))
        assert MadeUpProblem(entropy, LENGTH_IN_BASE_TEN).last(entropy="7", length="0.843").score == 0.25

    @pytest.mark.parametrize(("share", "score"), [(0.5, 0.5), (0.1, 0.25)])
    def test_a_repeat_earns_the_share_for_follow_through_or_its_credit(self, share, score):
        assert self.PROBLEM.last(share=share, entropy="0.716", length="0.843").score == score

    def test_a_repeat_keeps_its_part_marks(self):
        length = Part("length", Number(), 2.83, mistakes=mistakes(Mistake("base_ten", 2.8)))
        assert (
            MadeUpProblem(ENTROPY_IN_BASE_TEN, length).last(share=0, entropy="0.716", length="2.8").score
            == 0.5
        )

    def test_without_follow_through_a_repeat_is_charged_again(self):
        assert self.PROBLEM.last(follow=False, entropy="0.716", length="0.843").score == 0.25

    def test_one_that_keeps_all_its_marks_is_still_a_slip_for_what_follows(self):
        entropy = replace(ENTROPY, mistakes=mistakes(Mistake("base_ten", 0.716, credit=1)))
        assert MadeUpProblem(entropy, RATE).last(share=0.5, entropy="0.716", rate="71.6").score == 0.5


class TestPartMarks:
    PROBLEM = MadeUpProblem(ENTROPY, RATE)

    def test_against_the_key(self):
        assert SOURCE.last(entropy="2.4") == Outcome("partial", 0.5, SHORT, 2.4, attempt=True)

    def test_with_no_reason_given(self):
        problem = MadeUpProblem(replace(CODE, judge=lambda code: Verdict(0.3)))
        assert problem.last(code="7") == Outcome("partial", 0.3, "Partly right.", 7)

    @pytest.mark.parametrize(("share", "score"), [(1, 0.5), (0.5, 0.25)])
    def test_against_the_student_s_own_slip(self, share, score):
        # Their own rate would be 476, and 480 is that to two figures.
        outcome = self.PROBLEM.last(share=share, entropy="4.76", rate="480")
        feedback = f"Judged against your own entropy. {SHORT}"
        assert outcome == Outcome("partial", score, feedback, 480, attempt=True)

    def test_against_their_own_slip_with_no_reason_given(self):
        rate = replace(RATE, follow=Follow(("entropy",), lambda entropy: lambda rate: Verdict(0.3)))
        outcome = MadeUpProblem(ENTROPY, rate).last(entropy="2.52", rate="999")
        assert outcome == Outcome("partial", 0.3, "Judged against your own entropy.", 999)

    def test_the_key_is_the_measure_unless_their_own_slip_gives_more(self):
        # 240 is both 238 and their own 243 to two figures.
        assert self.PROBLEM.last(entropy="2.43", rate="240").feedback == SHORT

    def test_a_second_slip_earns_nothing_but_is_a_real_attempt(self):
        # 521 is close to their own 476, and far from 238.
        outcome = self.PROBLEM.last(entropy="4.76", rate="521")
        assert outcome == Outcome("wrong", 0, NOT_RIGHT, 521, attempt=True)


class TestASecondLook:
    TINY = Part("rate", Number(significant=True), 0.000298, follow=Follow(("entropy",), lambda h: h / 7987))

    def test_a_wrong_part_that_may_follow_from_an_unreadable_one_goes_to_review(self):
        outcome = SOURCE.last(entropy="see overleaf", length="see overleaf", efficiency="0.900")
        reason = "It may follow from the entropy, which could not be read."
        assert outcome == Outcome("wrong", 0, NOT_RIGHT, 0.9, attempt=True, review=reason)

    @pytest.mark.parametrize("rate", ["238", "240", ""])
    def test_a_right_or_partly_right_or_blank_one_does_not(self, rate):
        assert MadeUpProblem(ENTROPY, RATE).last(entropy="see overleaf", rate=rate).review == ""

    def test_nor_does_one_that_is_not_worked_from_it(self):
        assert SOURCE.last(entropy="see overleaf", length="9.99").review == ""

    @pytest.mark.parametrize(("text", "score"), [("0.0003", 0.25), ("0.000", 0)])
    def test_a_kind_may_ask_for_one(self, text, score):
        outcome = MadeUpProblem(ENTROPY, self.TINY).last(rate=text)
        assert outcome.score == score
        assert "needs its significant figures" in outcome.review
