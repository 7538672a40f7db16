"""A code that is stated by equations, by P or by its words, and what can be asked of any code."""

import komm
import pytest

from infoexam import InputError
from tests.support.marking import answers, marked, score
from tests.support.wording import printed

NAME = "block-code"
G = ["1000111", "0100110", "0010101", "0001011"]
H = ["1110100", "1101010", "1011001"]
BY_G = {"generator_matrix": ",".join(G)}


@pytest.mark.parametrize(
    "given",
    [
        {"equations": "r1+r2+r3+r5, r1+r2+r4+r6, r1+r3+r4+r7"},
        {"equations": "S₁ = r₁ ⊕ r₂ ⊕ r₃ ⊕ r₅; S₂ = r₁ ⊕ r₂ ⊕ r₄ ⊕ r₆; S₃ = r₁ ⊕ r₃ ⊕ r₄ ⊕ r₇"},
        {"equations": "x_1+x_2+x_3+x_5 = 0\nx_1+x_2+x_4+x_6 = 0\nx_1+x_3+x_4+x_7 = 0"},
        {"equations": "c5 = d1+d2+d3, c6 = d1+d2+d4, c7 = d1+d3+d4"},
        {"equations": "c5 = c1+c2+c3, c6 = c5+c3+c4, c7 = c1+c3+c4"},
        {"equations": "P0 = D0 xor D1 xor D2, P1 = D0+D1+D3, D0+D2+D3 = P2"},
        {"equations": "x1=u1, x2=u2, x3=u3, x4=u4, x5=u1+u2+u3, x6=u1+u2+u4, x7=u1+u3+u4"},
        {"parity_matrix": "111,110,101,011"},
        {
            "words": ",".join(
                "".join(map(str, word))
                for word in komm.BlockCode([list(map(int, row)) for row in G]).codewords()
            )
        },
    ],
)
def test_one_code_stated_in_many_ways(given):
    found = answers(NAME, **given)
    assert (found["generator_matrix"], found["parity_check_matrix"]) == (G, H)
    assert (found["n"], found["k"], found["min_distance"]) == (7, 4, 3)


def test_check_bits_that_are_numbered_apart_go_where_the_notation_or_the_word_puts_them():
    sums = "p1 = m1+m2, p2 = m2"
    assert answers(NAME, equations=sums)["generator_matrix"] == ["1010", "0111"]
    assert answers(NAME, "lsb-first", equations=sums)["generator_matrix"] == ["1010", "1101"]
    assert answers(NAME, equations=f"{sums}, word = (p1, m1, m2, p2)")["generator_matrix"] == ["1100", "1011"]
    assert "(p₁, m₁, m₂, p₂)" in printed(NAME, {"equations": f"{sums}, word = p1 m1 m2 p2"})


def test_a_message_stays_at_the_positions_that_the_equations_give_it():
    given = {"equations": "c1 = c3+c5+c7, c2 = c3+c6+c7, c4 = c5+c6+c7", "received": "0110111"}
    found = answers("syndrome-decoding", **given)
    assert (found["codeword"], found["message"]) == ("0110011", "1011")


@pytest.mark.parametrize(
    ("given", "reason"),
    [
        ({"equations": "c4 = m1*m2"}, "must be sums of bits"),
        ({"equations": "c3 = m1+m1"}, "add m1 twice"),
        ({"equations": "c3 = m1, c3 = m2"}, "give c3 twice"),
        ({"equations": "c3 = m1+c4, c4 = m2"}, "use c4 for c3 before giving it"),
        ({"equations": "s1 = r1+r2, c3 = m1"}, "must all give check bits"),
        ({"equations": "r1+r2, r2+r3, r1+r3, r4+r5"}, "equation 3 is the sum of equations 1 and 2"),
        ({"equations": "s1 = d1+p1"}, "one letter"),
        ({"equations": "c99 = m1+m2"}, "at most 32 bits"),
        ({"equations": "c1 = m1+m2, c2 = m1+m2, c3 = m1+m2, word = c1 c2 c3"}, "same codeword"),
        ({"equations": "p1 = m1, word = m1 p2"}, "p1, which is not in the word"),
        ({"parity_matrix": "11,01", **BY_G}, "one way only"),
        ({"words": "00,01,10,11"}, "no check bit"),
        ({"words": "000,011,011"}, "011 is repeated"),
    ],
)
def test_an_unusable_statement_is_refused_with_the_reason(given, reason):
    with pytest.raises(InputError, match=reason):
        answers(NAME, **given)


def test_a_list_of_words_need_not_be_linear():
    found = answers(NAME, words="111,100,001,010")
    assert [found[name] for name in ("n", "k", "min_distance", "linear")] == [3, 2, 2, False]
    assert found["rate"] == pytest.approx(2 / 3)
    assert answers("hamming-distance", words="110,011,101")["k"] == pytest.approx(1.585, abs=1e-3)
    assert answers("hamming-distance", words="00000")["rate"] == 0
    with pytest.raises(InputError, match=r"111 \+ 100 = 011 is not among them"):
        answers("syndrome-table", words="111,100,001,010")


def test_the_size_is_not_printed_where_it_is_asked():
    assert "(7, 4)" not in printed(NAME, BY_G).partition("Given")[0]


def test_h_follows_from_a_g_with_a_slip():
    typed = {"generator_matrix": "1010, 0110", "parity_check_matrix": "1110, 0001"}
    results = marked(NAME, {"parity_matrix": "10,11"}, **typed)
    assert results["parity_check_matrix"].status == "follow-through"


def test_the_dual_of_the_hamming_code_is_the_simplex_code():
    dual = answers(NAME, **BY_G)["dual"]
    assert sorted(word.count("1") for word in dual) == [0] + [4] * 7
    assert all((int(word, 2) & int(row, 2)).bit_count() % 2 == 0 for word in dual for row in G)
    assert score(NAME, BY_G, dual=", ".join(reversed(dual))) == 1
    assert score(NAME, BY_G, dual_generator="0011110, 1101010, 1011001") == 1
    assert "only generate" in marked(NAME, BY_G, dual=", ".join(H))["dual"].feedback


@pytest.mark.parametrize(
    "typed",
    [
        "s1 = y1+y2+y3+y5, s2 = y1+y2+y4+y6, s3 = y1+y3+y4+y7",
        "S3 = R7 ⊕ R4 ⊕ R3 ⊕ R1; S1 = R1 ⊕ R2 ⊕ R3 ⊕ R5; S2 = R1 ⊕ R2 ⊕ R4 ⊕ R6",
        "s₀=r₀+r₁+r₂+r₄\ns₁=r₀+r₁+r₃+r₅\ns₂=r₀+r₂+r₃+r₆",
        "x1+x2+x3+x5=0, x1+x2+x4+x6=0 and x1+x3+x4+x7=0",
        r"s_{1} = r_1 \oplus r_2 \oplus r_3 \oplus r_5, s_2 = r1 xor r2+r4+r6, s_3 = (r1+r3+r4+r7) mod 2.",
        "1110100, 1101010, 1011001",
        "s1 = 1110100, s2 = 1101010, s3 = 1011001",
    ],
)
def test_equations_are_read_as_students_write_them(typed):
    assert score(NAME, BY_G, syndrome_equations=typed) == 1


def test_one_wrong_equation_costs_its_share_and_nonsense_goes_to_review():
    assert 0.6 < score(NAME, BY_G, syndrome_equations="y1+y2+y3+y5, y1+y2+y4+y6, y1+y3+y7") < 0.7
    for typed in "s1 = y1+y9", "s1 = y1+y2 or y3":
        assert marked(NAME, BY_G, syndrome_equations=typed)["syndrome_equations"].status == "unreadable"


def test_check_equations_may_name_message_bits_by_their_positions():
    given = {"message": "1011"}
    for typed in "c1=m1+m2+m4, c2=m1+m3+m4, c4=m2+m3+m4", "p1=d3+d5+d7, p2=d3+d6+d7, p4=d5+d6+d7":
        assert score("hamming-positional", given, check_equations=typed) == 1


SEVERAL = {"parity_check_matrix": ",".join(H), "received": "1011011 1111111 0100111"}


def test_several_words_are_each_decoded():
    found = answers("syndrome-decoding", **SEVERAL)
    assert found["syndrome"] == ["010", "000", "001"]
    assert found["is_codeword"] == [False, True, False]
    assert found["codeword"] == ["1011001", "1111111", "0100110"]
    assert found["hexadecimal"] == "BF4"
    with pytest.raises(InputError, match=r"must have 7 bits.*not 6"):
        answers("syndrome-decoding", **SEVERAL | {"received": "101101,11111111"})


def test_a_slip_in_one_of_several_syndromes_is_followed_through():
    typed = {
        "syndrome": "110, 000, 001",
        "error": "0100000, 0000000, 0000001",
        "codeword": "1111011, 1111111, 0100110",
        "message": "1111, 1111, 0100",
        "hexadecimal": "ff4",
    }
    assert [each.score for each in marked("syndrome-decoding", SEVERAL, **typed).values()] == [
        0.75,
        1,
        1,
        1,
        1,
    ]
    assert score("syndrome-decoding", SEVERAL, codeword=SEVERAL["received"]) == 0


@pytest.mark.parametrize(("n", "distance", "k"), [(7, 3, 4), (15, 5, 8), (23, 7, 12), (10, 4, 6), (5, 1, 5)])
def test_the_largest_k_that_the_bound_allows(n, distance, k):
    assert answers("hamming-bound", n=str(n), min_distance=str(distance))["largest_k"] == k
