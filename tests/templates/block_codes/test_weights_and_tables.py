"""Weight distributions, decoding tables, positions that count from the right, and parts on request."""

import pytest

from tests.support.marking import answers, marked, score
from tests.support.requested_parts import check_alone

HAMMING = {"parity_matrix": "111,110,101,011"}
# Its syndromes 101 and 111 each have two lightest errors.
SHORT = {"generator_matrix": "10110,01011"}
TABLE = "00001, 00010, 01000, 00100, {}, 10000, {}"
FROM_RIGHT = {"first_position": "right"}


@pytest.mark.parametrize(
    ("equations", "generator"),
    [
        ("P0=D0, P1=D0+D1, P2=D1", ["10110", "01011"]),
        ("p1=m1, p2=m1", ["111"]),
        ("x1=u1, x2=u1+u2, x3=u2", ["110", "011"]),
    ],
)
def test_a_parity_bit_that_repeats_a_message_bit_is_still_a_check_bit(equations, generator):
    assert answers("block-code", equations=equations)["generator_matrix"] == generator


@pytest.mark.parametrize(
    ("typed", "share"),
    [
        ("1,0,0,7,7,0,0,1", 1),
        ("A3 = 7, A4 = 7, A7 = 1", 1),
        ("A₀=1; A₃=7; A₄=7; A₇=1", 1),
        ("1,0,0,6,8,0,0,1", 0.75),
        ("1,0,0,0,0,0,0,1", 0),
        ("A3=7, A4=7, A9=1", 0),
    ],
)
def test_the_weights_of_the_hamming_code(typed, share):
    assert score("block-code", HAMMING, weight_distribution=typed) == share


def test_perfect_follows_from_the_distance():
    work = {"parity_check_matrix": "1110100,1101010,1011001"}
    assert [answers("block-code", **given)["perfect"] for given in (HAMMING, SHORT)] == [True, False]
    assert score("block-code", HAMMING, **work, min_distance="2", perfect="no") == 1


def test_any_lightest_error_may_stand_in_the_decoding_table():
    for tied in ("11000", "10001"), ("00101", "01100"):
        assert score("standard-array", SHORT, decoding_table=TABLE.format(*tied)) == 1
        assert score("standard-array", SHORT, decoding_table="00000, " + TABLE.format(*tied)) == 1
    for wrong in ("10001", "11000"), ("10011", "10001"):
        assert 0 < score("standard-array", SHORT, decoding_table=TABLE.format(*wrong)) < 1


def test_positions_may_count_from_the_right():
    assert answers("hamming-positional", message="1011", **FROM_RIGHT)["codeword"] == "1010101"
    found = answers("hamming-positional", received="1011011", **FROM_RIGHT)
    assert (found["syndrome"], found["codeword"], found["message"]) == ("101", "1001011", "1000")


def test_a_wrong_syndrome_is_followed_from_the_right():
    given = FROM_RIGHT | {"received": "1011011"}
    results = marked("hamming-positional", given, syndrome="111", codeword="0011011", message="0010")
    assert (results["codeword"].score, results["message"].score) == (1, 1)


def test_the_dual_of_a_repetition_code_has_the_even_words():
    assert score("repetition-code", {"n": "3"}, dual="000,011,101,110") == 1


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "parts", "fixed"),
    [
        ("block-code", "weight_distribution perfect", {}),
        ("standard-array", "decoding_table", {}),
        ("hamming-positional", "codeword message check_equations", FROM_RIGHT),
        ("repetition-code", "n k check_equations syndrome_equations dual_generator", {}),
        ("repetition-code", "dual", {}),
        ("hamming-positional", "dual", FROM_RIGHT),
        ("hamming-design", "rate syndrome_equations dual", {}),
        ("systematic-form", "n rate check_equations syndrome_equations dual draw_encoder", {}),
    ],
)
def test_each_works_when_it_is_named_alone(name, parts, fixed):
    for part in parts.split():
        check_alone(name, part, fixed)


@pytest.mark.parametrize(("end", "step"), [("left", 1), ("right", -1)])
def test_the_dual_of_hammings_layout_is_written_as_its_words_are(end, step):
    simplex = ["0000000", "1010101", "0110011", "1100110", "0001111", "1011010", "0111100", "1101001"]
    found = answers("hamming-positional", message="1011", first_position=end)["dual"]
    assert sorted(found) == sorted(word[::step] for word in simplex)


@pytest.mark.parametrize(
    ("part", "own"),
    [
        ("syndrome_equations", "s1=r1+r3+r5, s2=r2+r3, s3=r4+r5"),
        ("dual", "00000, 10101, 01100, 00011, 11001, 10110, 01111, 11010"),
    ],
)
def test_what_is_read_off_a_design_goes_by_the_students_own(part, own):
    design, keys = {"parity_check_matrix": "10101,01100,00011"}, answers("hamming-design", k=2)[part]
    assert score("hamming-design", {"k": "2"}, **design, **{part: own}) == 1
    assert score("hamming-design", {"k": "2"}, **design, **{part: ", ".join(keys)}) < 1
    assert score("hamming-design", {"k": "2"}, **{part: ", ".join(keys)}) == 1


@pytest.mark.parametrize(
    "stated",
    [
        {"parity_matrix": "110,011"},
        {"words": "00000,11101,01011,10110"},
        {"equations": "x1=u1, x2=u1+u2, x3=u1, x4=u2, x5=u1+u2"},
        {"equations": "s1=r1+r3, s2=r2+r3+r4, s3=r2+r5"},
        {"parity_check_matrix": "10100,01110,01001"},
    ],
)
def test_a_code_that_is_stated_in_any_way_has_a_systematic_form(stated):
    found = answers("systematic-form", **stated)
    assert found["generator_matrix"] == ["10110", "01011"]
    assert found["parity_check_matrix"] == ["10100", "11010", "01001"]
    for part in "generator_matrix", "parity_check_matrix", "check_equations":
        check_alone("systematic-form", part, stated)


@pytest.mark.parametrize(
    "typed", ["[[1,0,1],[0,1,1]]", "(1, 0, 1) (0, 1, 1)", "[101],[011]", "[1,0,1;0,1,1]"]
)
def test_brackets_may_hold_the_rows_of_a_matrix(typed):
    assert answers("block-code", parity_matrix=typed)["generator_matrix"] == ["10101", "01011"]


@pytest.mark.parametrize(
    ("crossover", "weights"),
    [("10^-2", "1+7z^3+7z^4+z^7"), ("0.1*10^(-1)", "0,0,7,7,0,0,1"), ("0.01", "1 + 7x³ + 7x⁴ + x⁷")],
)
def test_a_channel_and_its_weights_as_papers_print_them(crossover, weights):
    found = answers("error-probability", n=7, t=1, crossover=crossover, weights=weights)
    assert found["undetected"] == pytest.approx(7e-6 * 0.99**4 + 7e-8 * 0.99**3 + 1e-14)
