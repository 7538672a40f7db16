"""Relative entropy, levels and gaps, and the messages of a Markov source."""

from math import log2

import komm
import pytest

from infoexam.api.problems import solve
from infoexam.errors import InputError
from tests.support.marking import answers, marked, score
from tests.support.wording import printed

PAIR = {"probabilities": "0.1,0.2,0.7", "other": "0.5,0.3,0.2"}
MORSE = {"probabilities": "3/4,1/4", "durations": "1,3 ms", "gap": "1 ms"}
# Its pairs AA, AC, BB, BC, CA, CB and CC have 9, 3, 9, 3, 3, 3 and 2 thirty-seconds.
CHAIN = {"transitions": "3/4,1/4;1/4,3/4", "symbols": "A,C;C,B"}


def test_relative_entropies_agree_with_komm():
    for seed in range(5):
        solution = solve("relative-entropy", seed=seed)
        p, q = (
            [float(each) for each in solution.given[name].split(",")] for name in ("probabilities", "other")
        )
        expected = komm.relative_entropy(p, q), komm.relative_entropy(q, p)
        assert (solution.answers["forward"], solution.answers["backward"]) == pytest.approx(expected)


def test_a_lost_sign_in_one_term_is_traced_and_a_swap_is_named():
    result = marked("relative-entropy", PAIR, forward_terms="-0.2322, 0.1170, 1.2651", forward="1.1499")[
        "forward"
    ]
    assert result.score == 0.75 and "s₂" in result.feedback
    assert "swapped" in marked("relative-entropy", PAIR, forward="0.9750")["forward"].feedback


def test_an_infinite_direction_is_explained_and_not_asked():
    given = {"probabilities": "1,0", "other": "1/2,1/2"}
    assert "backward" not in answers("relative-entropy", **given)
    assert "is infinite" in printed("relative-entropy", given)


def test_a_gap_lengthens_every_symbol():
    assert answers("information-rate", **MORSE)["symbol_rate"] == pytest.approx(400)
    assert (
        "gaps are left out" in marked("information-rate", MORSE, symbol_rate="666.7")["symbol_rate"].feedback
    )


@pytest.mark.parametrize("levels", [2, 10, 256, 2**24])
def test_equally_likely_levels_need_no_probabilities(levels):
    found = answers("information-rate", levels=str(levels), bandwidth="4 kHz")
    assert found["information_rate"] == pytest.approx(8000 * log2(levels))


def test_messages_are_added_over_their_paths():
    found = answers("markov-source", **CHAIN)
    pairs = [count / 32 for count in (9, 3, 9, 3, 3, 3, 2)]
    assert found["pair_probabilities"] == pytest.approx(pairs)
    assert (found["g1"], found["g2"]) == pytest.approx(
        (komm.entropy([3 / 8, 3 / 8, 1 / 4]), komm.entropy(pairs) / 2)
    )
    assert found["g1"] > found["g2"] > found["g3"] > found["entropy"]


def test_without_symbols_the_messages_are_the_states():
    found = answers("markov-source", transitions="0.9,0.1;0.4,0.6", length="2")
    together = komm.entropy([0.72, 0.08, 0.08, 0.12])
    assert (found["joint_entropy"], found["g2"]) == pytest.approx((together, together / 2))


def test_a_slip_in_one_message_is_traced_from_the_working():
    own = [9 / 32, 3 / 32, 9 / 32, 3 / 32, 3 / 32, 3 / 32, 1 / 32]
    typed = {
        "pair_probabilities": ", ".join(map(str, own)),
        "g2": f"{sum(-p * log2(p) for p in own) / 2:.4f}",
    }
    result = marked("markov-source", CHAIN, **typed)["g2"]
    assert result.score == 0.75 and "CC" in result.feedback


def test_g_follows_from_the_student_s_own_stationary_probabilities():
    given = CHAIN | {"transitions": "0.9,0.1;0.4,0.6"}
    swapped = komm.entropy([0.2 * 0.9, 0.8 * 0.6, 0.2 * 0.1 + 0.8 * 0.4])
    assert score("markov-source", given, stationary="0.2, 0.8", g1=f"{swapped:.4f}") == 1


def test_fixed_symbols_keep_their_branches_and_drawn_ones_show_memory():
    rows = solve("markov-source", {"symbols": "A,B,-;-,B,C;A,-,B"}, seed=1).given["transitions"].split(";")
    assert [row.split(",").index("0") for row in rows] == [2, 0, 1]
    for seed, difficulty in enumerate(["easy", "medium", "hard"]):
        problem = solve("markov-source", {"symbols": "A,C;C,B"}, seed=seed, difficulty=difficulty).answers
        assert problem["g1"] > problem["g2"] > problem["entropy"]


@pytest.mark.parametrize(
    ("template", "given", "reason"),
    [
        ("relative-entropy", PAIR | {"other": "0.5,0.5"}, "must list 3"),
        (
            "relative-entropy",
            {"probabilities": "1,0", "other": "0,1"},
            "both relative entropies are infinite",
        ),
        ("information-rate", MORSE | {"levels": "2"}, "remove one of the two"),
        (
            "information-rate",
            {"levels": "4", "bandwidth": "3k", "gap": "1 ms"},
            "needs the symbols' durations",
        ),
        ("information-rate", {"levels": "64", "gap": "1 ms"}, "at most 32"),
        ("markov-source", CHAIN | {"symbols": "A,A;C,B"}, 'row 1 has "A" twice'),
        ("markov-source", CHAIN | {"symbols": "A,B,C"}, "a row and a column for each state"),
        ("markov-source", {"transitions": "0,1;0.5,0.5", "symbols": "-,A;-,B"}, "row 2 lacks one"),
        ("markov-source", CHAIN | {"names": "a,b,c"}, "must list 2 names"),
    ],
)
def test_givens_that_do_not_fit_together_are_refused(template, given, reason):
    with pytest.raises(InputError, match=reason):
        solve(template, given)
