import subprocess
import sys
from itertools import product

import komm
import pytest

from infoexam.api.problems import solve
from infoexam.errors import InputError
from infoexam.notation import CHOICES, Notation
from infoexam.templates.authoring.problems import problem_for
from tests.support.marking import answers, marked, score

HAMMING = {"n": "7", "generator": "p^3+p+1"}
LONGER = {"n": "15", "generator": "p^4+p+1", "message": "10010110001"}
REGISTERS = ["1100", "0110", "0011", "0001", "1100", "1010", "1001", "1000", "0100", "0010", "1101"]


@pytest.mark.parametrize(("order", "form"), [*product(CHOICES["word_order"], CHOICES["systematic_form"])])
def test_every_mixture_of_settings_gives_codewords_with_the_message_where_it_says(order, form):
    def found(template, **given):
        return solve(
            template, HAMMING | given, notation={"word_order": order, "systematic_form": form}
        ).answers

    book, matrices = found("cyclic-codebook"), found("cyclic-matrices")
    assert sorted(book["systematic"]) == sorted(book["nonsystematic"])
    for count, word in enumerate(book["systematic"]):
        message = f"{count:04b}"
        value = int(word[::-1] if order == "lsb-first" else word, 2)
        assert int(komm.BinaryPolynomial(value) % komm.BinaryPolynomial(0b1011)) == 0
        assert (word[:4] if form == "message-first" else word[3:]) == message
        assert all(
            (int(word, 2) & int(row, 2)).bit_count() % 2 == 0 for row in matrices["parity_check_matrix"]
        )
        assert found("cyclic-encode", message=message)["systematic"] == word
        assert found("cyclic-encoder", message=message)["codeword"] == word
        decoded = found("cyclic-decode", received=f"{int(word, 2) ^ 1 << count % 7:07b}")
        assert (decoded["codeword"], decoded["message"]) == (word, message)
    assert matrices["generator_matrix"] == [book["systematic"][row] for row in (8, 4, 2, 1)]


def test_a_class_of_300_gets_different_messages_and_even_work():
    problems = [problem_for("cyclic-encode", {}, Notation(), seed) for seed in range(700)]
    efforts = [problem.effort() for problem in problems]
    assert len({problem.identity(problem.given) for problem in problems}) > 350
    assert max(efforts) <= 1.25 * min(efforts)
    usual = [part for part in problems[0].parts.values() if part.usual and not part.checkpoint]
    assert sum(len(part.answer) for part in usual) <= 30


def test_encoding_never_loads_sympy():
    program = (
        "import sys; from infoexam.api.problems import solve; "
        "solve('cyclic-encode', seed=1).show(); sys.exit('sympy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-X", "utf8", "-c", program], capture_output=True).returncode == 0


def test_a_message_may_be_a_polynomial_and_a_generator_may_be_bits():
    typed = answers("cyclic-encode", "lsb-first", n="7", generator="1101", message="1+x^2")
    assert typed.items() >= {"quotient": "0010", "systematic": "0011010", "nonsystematic": "1110010"}.items()


@pytest.mark.parametrize(
    ("template", "given", "message"),
    [
        (
            "cyclic-encode",
            {"n": "7", "generator": "p^3+p^2+p+1", "message": "1010"},
            "p^7 + 1, so it gives no cyclic code of length 7; for a (7, 4) code use p^3+p+1 or p^3+p^2+1",
        ),
        ("cyclic-matrices", {"n": "7", "generator": "p^4+p+1"}, "or keep it and set n = 15"),
        ("cyclic-encode", {"n": "7", "generator": "p^7+1"}, "must have a degree below n = 7"),
        ("cyclic-encode", {"generator": "p^3+p"}, "does not divide p^n + 1 for any n"),
        ("cyclic-encode", HAMMING | {"message": "10101"}, "message must have 4 bits (k = 7 - 3), not 5"),
        ("cyclic-encode", {"n": "7", "message": "10101"}, "k can be 1, 3, 4, 6"),
        ("cyclic-decode", HAMMING | {"received": "101"}, "received must have 7 bits"),
        ("cyclic-codebook", {"n": "15", "generator": "p^4+p+1"}, "too many to list"),
        ("shortened-cyclic", HAMMING | {"shorten_by": "4", "message": "1"}, "must be less than k = 4"),
        ("burst-errors", {"pattern": "0101", "n": "7", "k": "7"}, "k must be less than n = 7"),
    ],
)
def test_unfit_givens_are_refused_with_the_reason(template, given, message):
    with pytest.raises(InputError) as refusal:
        solve(template, given)
    assert message in str(refusal.value)


def test_guessed_check_bits_earn_little():
    guesses = [score("cyclic-encode", LONGER, systematic=f"{LONGER['message']}{c:04b}") for c in range(16)]
    assert guesses.count(1) == 1 and sum(guesses) / 16 < 0.12


@pytest.mark.parametrize(
    ("part", "typed", "said"),
    [
        ("systematic", "0111010", "wrong side"),
        ("systematic", "1100101", "backwards"),
        ("systematic", "1010001", "divided as it stands"),
        ("systematic", "1001110", "the other form"),
        ("nonsystematic", "1011110", "cancel in pairs"),
    ],
)
def test_a_slip_in_encoding_is_named(part, typed, said):
    result = marked("cyclic-encode", HAMMING | {"message": "1010"}, **{part: typed})[part]
    assert said in result.feedback and 0 < result.score < 1


def test_one_wrong_shift_costs_once_and_the_codeword_follows():
    slipped = [*REGISTERS[:8], "0101", "1110", "1011"]
    results = marked("cyclic-encoder", LONGER, registers=", ".join(slipped), codeword="100101100011101")
    assert results["registers"].score == pytest.approx(0.8)
    assert results["codeword"].status == "follow-through"


def test_a_register_table_may_show_the_empty_start_and_the_shifting_out():
    rows = ["0000", *REGISTERS, "0110", "0011", "0001", "0000"]
    for typed in rows, rows[1:], rows[:12]:
        assert score("cyclic-encoder", LONGER, registers=", ".join(typed)) == 1
    assert score("cyclic-encoder", LONGER, registers=", ".join(["0000"] * 11)) == 0


def test_the_parity_check_matrix_follows_from_a_slip_in_the_generator_matrix():
    slipped = "1000111, 0100111, 0010110, 0001011"
    results = marked(
        "cyclic-matrices", HAMMING, generator_matrix=slipped, parity_check_matrix="1110100, 1111010, 1101001"
    )
    assert results["parity_check_matrix"].status == "follow-through"


def test_a_zero_syndrome_means_no_error():
    found = answers("cyclic-decode", **HAMMING, received="1010011")
    assert [found[name] for name in ("quotient", "syndrome", "error")] == ["1001", "000", "0000000"]
    assert [found[name] for name in ("is_codeword", "codeword", "message")] == [True, "1010011", "1010"]


def test_a_non_systematic_message_is_the_quotient():
    assert answers("cyclic-decode", **HAMMING, received="1101110", form="nonsystematic")["message"] == "1010"


def test_errors_that_are_only_detected_leave_just_the_syndrome(capsys):
    given = {"n": "7", "generator": "p^4+p^3+p^2+1", "received": "0000011"}
    solution = solve("cyclic-decode", given)
    solution.show()
    assert solution.answers["syndrome"] == "0011" and not solution.answers.keys() & {
        "error",
        "codeword",
        "message",
    }
    assert "cannot be corrected" in capsys.readouterr().out
    with pytest.raises(InputError, match="detected but cannot be corrected"):
        solve("cyclic-decode", given, parts=("codeword",))


def test_decoding_follows_from_a_slip_in_the_syndrome_but_not_from_a_guessed_error():
    given = HAMMING | {"received": "1110011"}
    slipped = marked(
        "cyclic-decode", given, syndrome="110", error="0010000", codeword="1100011", message="1100"
    )
    assert [result.score for result in slipped.values()] == [0, 1, 1, 1]
    assert score("cyclic-decode", given, error="0000100", codeword="1110111") == 0
    assert score("cyclic-decode", given, syndrome="000", error="0000000", codeword="1110011") == 0


def test_shortening_drops_the_padding_and_can_raise_the_distance():
    assert answers("shortened-cyclic", **HAMMING, shorten_by="1", message="101")["codeword"] == "101100"
    found = answers("shortened-cyclic", n="14", generator="p^3+p+1", shorten_by="7", message="1010")
    assert [found[name] for name in ("quotient", "codeword", "min_distance")] == ["1001", "1010011", 3]
