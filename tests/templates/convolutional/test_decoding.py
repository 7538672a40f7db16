from math import log2
from random import Random

import pytest

from infoexam.errors import InputError
from infoexam.notation import Notation
from infoexam.templates.authoring.problems import problem_for
from tests.support.encoders import all_words, convolved, differences, random_bits, random_encoder
from tests.support.marking import answers, marked, score

SENT = convolved("111,101", "101101")
NOISY = {"generators": "111,101", "received": "0010000101001011"}


def test_the_example_has_two_errors():
    assert differences(SENT, NOISY["received"]) == 2
    found = answers("viterbi", **NOISY)
    assert [found[part] for part in ("survivors", "codeword", "message", "metric")] == [4, SENT, "101101", 2]


@pytest.mark.parametrize("tail", [True, False])
def test_every_message_of_least_metric_is_right_and_no_other(tail):
    rng, tied = Random(3), 0
    for _ in range(12):
        encoder = random_encoder(rng)
        words = {m: convolved(encoder.text, m, tail) for m in all_words(5 if encoder.k == 1 else 4)}
        received = random_bits(rng, len(next(iter(words.values()))))
        given = {"generators": encoder.text, "received": received, "tail": tail}
        metrics = {message: differences(word, received) for message, word in words.items()}
        best = {message for message, metric in metrics.items() if metric == min(metrics.values())}
        assert {m for m in words if score("viterbi", given, message=m) == 1} == best
        assert {m for m in words if score("viterbi", given, codeword=words[m]) == 1} == best
        tied += len(best) > 1
    assert tied


@pytest.mark.parametrize("errors", [1, 2])
def test_copying_the_received_word_earns_nothing_even_with_a_slip(errors):
    received = "00"[:errors] + SENT[errors:]
    given = NOISY | {"received": received}
    results = marked("viterbi", given, codeword=received, metric="0")
    assert [result.score for result in results.values()] == [0, 0]
    assert "received word" in results["codeword"].feedback
    for place in range(errors, len(received)):
        slipped = received[:place] + "10"[int(received[place])] + received[place + 1 :]
        assert score("viterbi", given, codeword=slipped) == 0


def test_a_slip_in_copying_the_survivor_keeps_part_marks():
    assert score("viterbi", NOISY, codeword=SENT[:-1] + "0") == 0.75


def test_the_message_and_metric_follow_from_a_nearly_best_path_but_not_from_an_invented_one():
    given = NOISY | {"received": SENT[:-2] + "00"}
    near, far = "101100", "010011"
    for message, is_near in (near, True), (far, False):
        word = convolved("111,101", message)
        metric = str(differences(word, given["received"]))
        results = marked("viterbi", given, codeword=word, message=message, metric=metric)
        path, *others = (result.score for result in results.values())
        assert (0.4 <= path < 1 if is_near else path == 0) and others == [is_near, is_near]


def test_a_tail_left_on_the_message_is_named():
    result = marked("viterbi", NOISY, message="10110100")["message"]
    assert result.score == 0.8 and "tail" in result.feedback


@pytest.mark.parametrize(
    ("name", "given", "words"),
    [
        ("viterbi", {"received": "11011"}, "multiple of 2 bits"),
        ("viterbi", {"received": "1101"}, "longer than the 4 bits of the tail"),
        ("viterbi", {"generators": "111111,100001,110011;111111,010001,100011"}, "at most 128 states"),
        ("sequential-decoding", {"crossover": "0.5"}, "less than 0.5"),
        ("sequential-decoding", {"crossover": "0"}, "at least"),
        ("sequential-decoding", {"crossover": "0.45", "received": "10" * 60}, "more than 500 steps"),
    ],
)
def test_an_unfit_given_is_refused_with_the_reason(name, given, words):
    with pytest.raises(InputError, match=words):
        answers(name, **NOISY | given)


def stack_outcomes(generators, received, p, length, rounding=9):
    """Every message that the stack algorithm ends on under some order of ties, for one input and no tail."""
    n = len(received) // length
    agree, differ = (round(log2(2 * chance) - 1 / n, rounding) for chance in (1 - p, p))

    def metric(inputs):
        wrong = differences(convolved(generators, inputs, False), received[: n * len(inputs)])
        return round((n * len(inputs) - wrong) * agree + wrong * differ, 6)

    metrics = {inputs: metric(inputs) for size in range(1, length + 1) for inputs in all_words(size)}
    stacks, ends = {frozenset("01")}, set()
    while stacks:
        stack = stacks.pop()
        for top in (inputs for inputs in stack if metrics[inputs] == max(map(metrics.get, stack))):
            if len(top) == length:
                ends.add(top)
            else:
                stacks.add(stack - {top} | {top + "0", top + "1"})
    return ends


def test_every_message_that_some_order_of_ties_gives_is_right_and_no_other():
    rng, tied = Random(4), 0
    for _ in range(25):
        given = {"generators": "111,101", "received": random_bits(rng, 8), "crossover": "0.1", "tail": "no"}
        right = stack_outcomes("111,101", given["received"], 0.1, 4)
        assert {m for m in all_words(4) if score("sequential-decoding", given, message=m) == 1} == right
        tied += len(right) > 1
    assert tied


def test_a_drawn_search_has_one_result_whatever_the_ties_and_rounding():
    for seed in range(10):
        problem = problem_for("sequential-decoding", {"tail": "no"}, Notation(), seed)
        given = problem.given
        found = stack_outcomes(
            given["generators"], given["received"], float(given["crossover"]), 7, rounding=2
        )
        assert found == {problem.message}


def test_the_path_metric_may_come_from_rounded_or_mistaken_bit_metrics():
    given = NOISY | {"crossover": "0.1"}
    assert score("sequential-decoding", given, bit_metrics="0.348, -2.822") == 1
    for agree, differ in (log2(1.8) - 0.5, log2(0.2) - 0.5), (0.35, -2.82):
        assert score("sequential-decoding", given, metric=f"{14 * agree + 2 * differ:.4f}") == 1
    results = marked("sequential-decoding", given, bit_metrics="0.848, -2.322", metric="7.228")
    assert "bias" in results["bit_metrics"].feedback and results["metric"].status == "follow-through"
