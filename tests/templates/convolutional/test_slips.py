from random import Random

import pytest

from tests.support.encoders import all_words, convolved, differences, random_bits, random_encoder
from tests.support.marking import answers, marked, score

# The codeword is 11 10 11 11 01 01 11, from the streams 1111001 and 1011111.
NOTES = {"generators": "111,101", "message": "10011"}


def outcome(name, given, **typed):
    result = list(marked(name, given, **typed).values())[-1]
    return result.score, result.feedback


@pytest.mark.parametrize(
    ("streams", "words"),
    [
        ("1101001, 1011111", "At shift 3, the bit from adder 1 is wrong."),
        # The register holds 00 for 10 after the first shift, so the next two outputs are 00 00.
        ("1001001, 1001111", "wrong state after shift 1"),
        # 111 is taken as 110, which gives 10011 + 010011.
        ("1101010, 1011111", "bit 3 of a generator of adder 1"),
        # The product (1 + x^3 + x^4)(1 + x + x^2) lacks the three terms of x^3.
        ("1110111, 1011111", "adder 1, the terms for bit 4"),
    ],
)
def test_a_slip_in_encoding_is_named_and_costs_once(streams, words):
    codeword = "".join(map("".join, zip(*streams.split(", "), strict=True)))
    results = marked("conv-encode", NOTES, streams=streams, codeword=codeword)
    assert (results["streams"].score, results["codeword"].score) == (0.75, 1)
    for name in "conv-encode", "conv-diagrams":
        credit, feedback = outcome(name, NOTES, codeword=codeword)
        assert credit == 0.75 and words in feedback


@pytest.mark.parametrize(
    ("codeword", "words"), [("11 01 11 11 01 01 11", "Bits 3 and 4"), ("11 10 11 01 01 11", "left out")]
)
def test_a_slip_in_writing_the_codeword_out_is_named(codeword, words):
    credit, feedback = outcome("conv-encode", NOTES, streams="1111001, 1011111", codeword=codeword)
    assert credit == 0.75 and words in feedback


def test_the_codeword_of_another_message_earns_little_unless_one_bit_was_misread():
    given = {"generators": "111,101", "message": "1001101"}
    for message in all_words(7):
        credit = score("conv-encode", given, codeword=convolved("111,101", message))
        if message != given["message"][::-1]:
            assert credit == {0: 1, 1: 0.75}.get(differences(message, given["message"]), 0), message


def test_two_slips_in_a_long_codeword_keep_half():
    given = {"generators": "111,101,110", "message": "101101"}
    right = convolved(**given)
    wrong = f"{int(right, 2) ^ 0b100_000_000_000_000_010_000_000:024b}"
    credit, feedback = outcome("conv-encode", given, codeword=wrong)
    assert credit == 0.5 and "shift 1" in feedback and "shift 6" in feedback


def test_one_wrong_tap_is_named_in_the_matrix_and_in_the_table():
    given = {"generators": "1111,1101", "message": "10"}
    credit, feedback = outcome("conv-encode", given, generator_matrix="1111101000, 0011111010")
    assert credit > 0.5 and "bit 4 of a generator of adder 2" in feedback
    table = "000 111 101 010 100 011 001 110"  # of 111,100,110
    credit, feedback = outcome("conv-diagrams", {"generators": "111,101,110"}, outputs=table)
    assert credit == 0.75 and "bit 3 of a generator of adder 2" in feedback


SENT = convolved("111,101", "1011011")
NOISY = {"generators": "111,101", "received": "110000011100010111"}


def zero_state_metrics(generators, received):
    """By trying every message, for one input and K = 3."""
    n = generators.count(",") + 1
    return [
        min(
            differences(convolved(generators, inputs, False), received[: n * steps])
            for inputs in all_words(steps)
            if "1" not in inputs[-2:]
        )
        for steps in range(1, len(received) // n + 1)
    ]


METRICS = zero_state_metrics(**NOISY)


def typed(metrics):
    return ", ".join(map(str, metrics))


def path_answers(message):
    word = convolved("111,101", message)
    return {"codeword": word, "message": message, "metric": str(differences(word, NOISY["received"]))}


def test_the_checkpoint_is_the_zero_states_metric_after_each_step():
    assert differences(SENT, NOISY["received"]) == 2
    assert answers("viterbi", **NOISY)["path_metrics"] == METRICS


@pytest.mark.parametrize(
    "text",
    [typed(METRICS), typed([0, *METRICS]), " ".join(f"t{i}={each}" for i, each in enumerate(METRICS, 1))],
)
def test_the_checkpoint_is_read_as_it_comes_off_a_trellis(text):
    assert marked("viterbi", NOISY, path_metrics=text)["path_metrics"].status == "correct"


@pytest.mark.parametrize("working", [{}, {"path_metrics": "9, 9, 9"}, {"path_metrics": "?"}])
def test_right_answers_need_no_checkpoint(working):
    results = marked("viterbi", NOISY, **working, **path_answers("1011011"))
    assert [results[part].score for part in ("codeword", "message", "metric")] == [1, 1, 1]


def with_wrong_comparison(step):
    """The message if the worse of the two paths into the survivor's node is kept at a step."""
    kept = {"00": (0, "")}
    for time in range(1, 10):
        arriving = {}
        for _, inputs in kept.values():
            for longer in (inputs + bit for bit in ("01" if time <= 7 else "0")):
                metric = differences(convolved("111,101", longer, False), NOISY["received"][: 2 * time])
                arriving.setdefault(longer.zfill(2)[-2:], []).append((metric, longer))
        kept = {state: min(paths) for state, paths in arriving.items()}
        if time == step:
            kept["101101100"[step - 2 : step]] = max(arriving["101101100"[step - 2 : step]])
    return kept["00"][1][:7]


@pytest.mark.parametrize("step", range(3, 10))
def test_one_wrong_comparison_is_known_without_the_checkpoint(step):
    results = marked("viterbi", NOISY, **path_answers(with_wrong_comparison(step)))
    assert [result.score for result in results.values()] == [0.75, 1, 1]
    assert "your path enters state" in results["codeword"].feedback


def test_the_feedback_names_the_step_and_the_states():
    # After five steps, 00010 is 4 bits from the received word and 10110 is 2. Both are in state c.
    _, feedback = outcome("viterbi", NOISY, codeword=convolved("111,101", "0001011"))
    assert feedback.startswith("At step 5 your path enters state c from b, but the path from d has the lower")


def test_most_paths_earn_nothing_with_or_without_invented_metrics():
    for working in {}, {"path_metrics": "2, 2, 3, 3, 3, 3, 3, 3, 3"}:
        scores = [score("viterbi", NOISY, **working, message=message) for message in all_words(7)]
        assert sum(scores) / len(scores) < 0.08
    assert marked("viterbi", NOISY, path_metrics=typed([2] * 9), codeword="")["codeword"].score == 0


def test_right_metrics_earn_something_for_an_unfinished_decoding():
    assert score("viterbi", NOISY, path_metrics=typed(METRICS), codeword="") == 0.4


def test_a_sum_that_is_out_by_one_is_placed_by_the_checkpoint():
    finals = path_answers("1011011") | {"metric": "3"}
    credit, feedback = outcome("viterbi", NOISY, path_metrics=typed([*METRICS[:-1], 3]), **finals)
    assert credit == 0.75 and feedback.startswith("At step 9 or just before")
    assert outcome("viterbi", NOISY, **finals)[0] == 0.5
    assert score("viterbi", NOISY, metric="3") == 0


def test_a_message_that_is_misread_from_the_right_codeword_keeps_most():
    assert score("viterbi", NOISY, codeword=SENT, message="1011111") == 0.8


def test_the_nearest_branch_earns_nothing_unless_the_metrics_show_the_method():
    # The last message bit gave 01, but 10 came. Taking the 0 that this suggests costs 3 more in the tail.
    given = {"generators": "111,101", "received": SENT[:12] + "10" + SENT[14:]}
    credit, feedback = outcome("viterbi", given, message="1011010")
    assert credit == 0 and "nearest branch" in feedback
    assert score("viterbi", given, codeword=convolved("111,101", "1011010")) == 0
    assert score("viterbi", given, path_metrics=typed(zero_state_metrics(**given)), message="1011010") == 0.75


STACK = NOISY | {"crossover": "0.1"}


def test_a_miscounted_bit_in_the_path_metric_is_named():
    # 15 × 0.348 - 3 × 2.8219, where 16 bits agree and 2 differ.
    credit, feedback = outcome("sequential-decoding", STACK, message="1011011", metric="-3.246")
    assert credit == 0.75 and "one bit of that branch counted the wrong way" in feedback


def test_a_path_that_is_lost_from_the_stack_is_named():
    # Without 10, which ties with 11 at the first error, the search goes on from 11.
    credit, feedback = outcome("sequential-decoding", STACK, message="1110011")
    assert credit > 0.5 and "lost the path 10 from the stack" in feedback


def test_a_search_that_one_miscounted_branch_leads_astray_is_named():
    # The two last branches differ in one bit, so one miscounted bit makes them tie.
    given = {"generators": "111,011", "received": convolved("111,011", "1011011", False), "tail": "no"}
    credit, feedback = outcome("sequential-decoding", given | {"crossover": "0.1"}, message="1011010")
    assert credit > 0.5 and "miscounted one bit in the last branch of the path 1011011" in feedback


def test_most_messages_earn_nothing_from_the_stack():
    scores = [score("sequential-decoding", STACK, message=message) for message in all_words(7)]
    assert sum(scores) / len(scores) < 0.08


def test_bit_metrics_from_rounded_common_logarithms_earn_full_marks():
    # 0.255/0.301 - 0.5 and -0.699/0.301 - 0.5, then 16 × 0.347 - 2 × 2.822.
    results = marked("sequential-decoding", STACK, bit_metrics="0.347, -2.822", metric="-0.092")
    assert [result.score for result in results.values()] == [1, 1]
    assert score("sequential-decoding", STACK, metric="-0.092") == 1
    assert score("sequential-decoding", STACK, bit_metrics="0.378, -2.822") < 1


@pytest.mark.slow
def test_any_word_can_be_traced_for_any_encoder():
    rng = Random(5)
    for _ in range(40):
        encoder, tail = random_encoder(rng), rng.random() < 0.5
        message, other = (random_bits(rng, 3 * encoder.k) for _ in range(2))
        word = convolved(encoder.text, other, tail)
        given = {"generators": encoder.text, "tail": tail}
        received = {"received": random_bits(rng, len(word))}
        metrics = typed(answers("viterbi", **given, **received)["path_metrics"])
        for text in word, random_bits(rng, len(word)), word[encoder.n :]:
            results = [
                *marked("conv-encode", given | {"message": message}, codeword=text).values(),
                *marked("free-distance", {"generators": encoder.text}, detour=text).values(),
                *marked("viterbi", given | received, codeword=text, message=other).values(),
                *marked("viterbi", given | received, path_metrics=metrics, codeword=text).values(),
                *marked(
                    "sequential-decoding", given | received | {"crossover": "0.1"}, message=other
                ).values(),
            ]
            assert all(0 <= result.score <= 1 and result.feedback for result in results)
