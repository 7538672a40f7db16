import pytest

from infoexam.extension import Bits, Circumstances, Polynomial, Tolerance, Unreadable, read_polynomial

TYPED = Circumstances()
SHEET = Circumstances(spreadsheet=True)


def values(kind, text, circumstances=TYPED):
    return [option.value for option in kind.read(text, circumstances).options]


@pytest.mark.parametrize(
    "text",
    [
        "0011010",
        "[0 0 1 1 0 1 0]",
        "0,0,1,1,0,1,0",
        "X = (001 | 1010)",
        "'0011010",
        '="0011010"',
        "OO11O1O",
        "00ll0l0",
        "００１１０１０",
        "0b0011010",
        "{00, 11, 01, 0}.",
        "0011010₂",
        "x^2+x^3+x^5",
        "V(x) = x⁵ ⊕ x³ ⊕ x²",
        "codeword: 001-1010",
        "0011010 (7 bits)",
        "codeword 0011010",
        "x^2+x^3+x^5 = 0011010",
        "001 : 1010",
        "0011010 (x^2+x^3+x^5)",
        "<0011010>",
        "[0 0 1 1 0 1 0]ᵀ",
    ],
)
def test_a_word_is_read_however_it_is_typed(text):
    assert values(Bits(7, ascending=True), text) == ["0011010"]


@pytest.mark.parametrize("text", ["0012", "101 or 110", "see overleaf", "1+x", "lol", "1.5", "not 101"])
def test_what_is_not_bits_is_unreadable(text):
    with pytest.raises(Unreadable):
        Bits(3).read(text, TYPED)


def test_a_polynomial_is_padded_at_its_high_end():
    assert values(Bits(7, ascending=False), "p^3+p+1") == ["0001011"]
    assert values(Bits(7, ascending=True), "p^3+p+1") == ["1101000"]
    assert values(Bits(max_length=4, ascending=False), "p^2+1") == ["101", "0101"]


def test_an_unexpanded_product_is_not_a_codeword():
    with pytest.raises(Unreadable, match="Multiply"):
        Bits(7, ascending=True).read("(1+x^2)(1+x+x^3)", TYPED)


@pytest.mark.parametrize("text", ["10110", "10110.0", "1.0110E+04"])
def test_zeros_lost_in_a_spreadsheet_are_restored_when_the_length_is_known(text):
    readings = Bits(7).read(text, SHEET)
    assert readings.benefit
    assert readings.options[0].value == "0010110"
    assert "zeros" in readings.options[0].note


def test_nothing_is_restored_outside_a_spreadsheet():
    assert values(Bits(7), "10110") == ["10110"]
    assert values(Bits(7), "010110", SHEET) == ["010110"]


def test_zeros_that_may_have_been_lost_get_no_benefit():
    assert values(Bits(max_length=5), "101", SHEET) == ["101", "0101", "00101"]
    assert not Bits(max_length=5).read("101", SHEET).benefit


def test_bits_past_the_fifteenth_may_have_been_zeroed():
    start = "101101110111011"
    assert values(Bits(17), start + "00", SHEET) == [start + end for end in ("00", "01", "10", "11")]
    assert values(Bits(17), start + "10", SHEET) == [start + "10"]
    for text in ("1.01E+19", start + "0" * 12):
        with pytest.raises(Unreadable, match="spreadsheet"):
            Bits().read(text, SHEET)


@pytest.mark.parametrize(
    ("typed", "right", "score", "near"),
    [
        ("1011", "1010", 0, True),
        ("1001", "1010", 0, False),
        ("1110001", "1110010", 0, True),
        ("111001", "1110010", 0, True),
        ("11101111010110", "11101111010111", 0.5, True),
        ("11101111010100", "11101111010111", 0.5, True),
        ("11101111010001", "11101111010111", 0, True),
        ("011011110101110010", "111011110101110011", 0.25, True),
        ("1110111101", "11101111010111", 0, False),
        ("000000000000000", "000010000000000", 0, False),
        ("000", "010", 0, False),
    ],
)
def test_part_marks_and_nearness_of_a_word(typed, right, score, near):
    verdict = Bits(group=2).compare(typed, right, Tolerance())
    assert (verdict.score, verdict.near) == (score, near)


@pytest.mark.parametrize(
    "text",
    [
        "1+x+x^3",
        "p^3 + p + 1",
        "x3+x+1",
        "X**3+X+1",
        "D³ ⊕ D ⊕ 1",
        "$x^{3}+x^{1}+x^{0}$",
        "g(x) = 1 + x + 0·x^2 + 1·x^3",
        "1101",
        "[1 1 0 1]",
        "𝑥³+𝑥+1",
        "(1+x+x^3).",
        "1+x+x^2+x^2+x^3",
        "x(x^2+1)+1",
        "x^3 - x - 1",
        "1+x+2x^2+x^3",
        "x 3 + x + 1",
        "1+x+x^3 (1101)",
    ],
)
def test_a_polynomial_is_read_however_it_is_typed(text):
    assert values(Polynomial(), text)[0] == 0b1011


@pytest.mark.parametrize(
    "text",
    ["x+y", "x^", "1++x", "x^99999", "x^-1", "(x^7+1)/(x+1)", "(1+x)^1000(1+x)^1000", "x or x^2", "13", "xx"],
)
def test_what_is_not_a_polynomial_is_unreadable(text):
    with pytest.raises(Unreadable):
        read_polynomial(text, True)


def test_bits_in_the_other_order_are_a_reading_without_benefit():
    kind = Polynomial("p", ascending=False)
    assert values(kind, "1011") == [0b1011, 0b1101]
    assert not kind.read("1011", TYPED).benefit


def test_factors_are_multiplied_unless_they_are_the_data():
    assert values(Polynomial(), "(1+x)(1+x+x^3)") == [0b11101]
    assert values(Polynomial(), "(1+x)^2") == [0b101]
    with pytest.raises(Unreadable, match="restates"):
        Polynomial().read("(1+x)(1+x+x^3)", Circumstances(data=(7, 11, 1101)))
