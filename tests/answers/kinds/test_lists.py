import pytest

from infoexam.answers import Circumstances, Tolerance, Unreadable
from infoexam.extension import BitMatrix, CodeTable, Counts, NumberMatrix, Numbers, Polynomials, Words

TYPED = Circumstances()
SHEET = Circumstances(spreadsheet=True)
CODE = CodeTable(("s1", "s2", "s3"))
STATES = Counts(4, names=("a", "b", "c", "d"))
PHRASES = Words(optional_start=("0", "1"))

FORMS = [
    (
        Numbers(2),
        (0.46, 0.54),
        [
            "0.46,0.54",
            "0.46 0.54",
            "0,46 0,54",
            "0,46; 0,54",
            "0,46, 0,54",
            "0,46,0,54",
            "[0.46, 0.54]",
            "(0.46, 0.54)",
            "(0.46 0.54)",
            "P(y1) = 0.46, P(y2) = 0.54",
            "46%, 54%",
            "23/50 and 27/50",
            "0.46\n0.54",
            "P(Y) = [.46 .54]",
            "1 - 0.54, 0.54",
            "1) 0.46\n2) 0.54",
            "p1 = 23/50 = 0.46, p2 = 0.54",
            "π₁=0.46 π₂=0.54",
            "output probabilities: 0.46, 0.54",
        ],
    ),
    (
        Numbers(2, "bits", ("I(s1)", "I(s2)")),
        (0.415, 2),
        [
            "0,415; 2",
            "0.415 bits, 2 bits",
            "0.415 bits 2 bits",
            "I(s2)=2, I(s1)=0.415",
            "0.415, log2(4)",
            "0.415,2 bits",
            "(0.415, log2(4))",
        ],
    ),
    (
        NumberMatrix(2, 2),
        ((0.9, 0.1), (0.25, 0.75)),
        [
            "0.9,0.1;0.25,0.75",
            "0.9 0.1\n1/4 3/4",
            "0.9 0.1 0.25 0.75",
            "[[0.9, 0.1], [0.25, 0.75]]",
            "P(Y|X) = [0,9 0,1; 0,25 0,75]",
            "(0.9, 0.1), (0.25, 0.75)",
            "0,9; 0,1\n0,25; 0,75",
            r"\begin{bmatrix}0.9 & 0.1\\ \frac14 & 0.75\end{bmatrix}",
            "((0.9,0.1),(0.25,0.75))",
        ],
    ),
    (
        Counts(),
        (2, 3, 1),
        ["2,3,1", "2 3 1", "[2; 3; 1].", "w1=2, w2=3, w3=1", "2, 3 and 1", "2.0, 3, 1", "2-3-1"],
    ),
    (
        STATES,
        (0, 1, 2, 3),
        [
            "a,b,c,d",
            "A B C D",
            "S0, S1, S2, S3",
            "S_0 S_1 S_2 S_3",
            "S₀,S₁,S₂,S₃",
            "0,1,2,3",
            "abcd",
            "00, 10, 01, 11",
            "a->a, a->b, b->c, b->d",
        ],
    ),
    (
        Counts(field=0b1011),
        (1, 3, 0, 2, 6),
        ["1,3,0,2,6", "1, α^3, 0, α, α⁴", "a^0 a^3 0 a a4", r"alpha^7, \alpha^{3}, 0, alpha, a^2 + a"],
    ),
    (
        Polynomials(),
        (0b11, 0b1011),
        [
            "1+x, 1+x+x^3",
            "m0(x) = x + 1; m1(x) = x³ + x + 1",
            "(1+x)(1+x+x^3)",
            "1+x 1+x+x^3",
            "[1+x, 1+x+x^3]",
            "11, 1101",
            "(1+x), (1+x+x^3)",
            "α^0: 1+x\nα^1: 1+x+x^3",
        ],
    ),
    (
        Words(4, 3),
        ("000", "011", "101", "110"),
        [
            "000,011,101,110",
            "000 011 101 110",
            "000011101110",
            "0 0 0, 0 1 1, 1 0 1, 1 1 0",
            "00 -> 000, 01 → 011, 10: 101, 11 = 110",
            "00 000\n01 011\n10 101\n11 110",
            "[000] [011] [101] [110]",
            "000 011\n101 110",
            "1. 000\n2. 011\n3. 101\n4. 110",
            "['000', '011', '101', '110']",
            "C = {000, 011, 101, 110}",
            "00|0, 01|1, 10|1, 11|0",
            "The codewords are 000, 011, 101 and 110.",
        ],
    ),
    (
        PHRASES,
        ("11", "111", "00"),
        ["11 111 00", "0,1,11,111,00", "11|111|00", "1, 0, 11, 111, 00", "11/111/00"],
    ),
    (
        BitMatrix(),
        ("1011", "0110"),
        [
            "1011,0110",
            "1011 0110",
            "1011\n0110",
            "[1 0 1 1; 0 1 1 0]",
            "10|11, 01|10",
            "[[1,0,1,1],[0,1,1,0]]",
            "G = [1 0 | 1 1]\n[0 1 | 1 0]",
            "1,0,1,1;0,1,1,0",
            "10 11\n01 10",
            "10:11; 01:10",
            "G = [I | P] = 1011, 0110",
            "|1 0 1 1|\n|0 1 1 0|",
            "r1: 1011, r2: 0110",
            "row 1: 1011\nrow 2: 0110",
            r"\begin{pmatrix}1&0&1&1\\0&1&1&0\end{pmatrix}",
            "10|11 01|10",
        ],
    ),
    (BitMatrix(rows=2), ("1011", "0110"), ["10110110", "1 0 1 1 0 1 1 0"]),
    (BitMatrix(), ("111",), ["111", "[1 1 1]"]),
    (
        CODE,
        ("10", "0", "11"),
        [
            "10,0,11",
            "10 0 11",
            "s1=10, s3: 11, s2=0",
            "x1 -> 10; x2 -> 0; x3 -> 11",
            "S₁ 10\nS₂ 0\nS₃ 11",
            "A=10 B=0 C=11",
            "s0=10, s1=0, s2=11",
            "1: 10, 2: 0, 3: 11",
            "{s_2: '0', s_1: 10, s_3: 11}",
            "s1 - 10, s2 - 0, s3 - 11",
            "code = [10, 0, 11]",
            "s2 (0.5) 0\ns1 (0.3) 10\ns3 (0.2) 11",
            "1O, O, ll",
            "Symbol Code\ns1\t10\ns2\t0\ns3\t11",
            "1 0, 0, 1 1",
            "c(s1)=10, c(s2)=0, c(s3)=11",
            "(s1,10),(s2,0),(s3,11)",
            "s1,s2,s3 = 10,0,11",
            "1. 10\n2. 0\n3. 11",
            "s1(10), s2(0), s3(11)",
            "Huffman code: s1=10, s2=0 and s3=11.",
        ],
    ),
    (CodeTable(("s1", "s2", "s3"), radix=3), ("2", "0", "12"), ["2,0,12", "s3=12 s1=2 s2=0"]),
]


def first(kind, text, circumstances=TYPED):
    return kind.read(text, circumstances).options[0].value


def verdict(kind, text, right):
    return kind.compare(first(kind, text), right, Tolerance())


@pytest.mark.parametrize(("kind", "value", "text"), [(k, v, text) for k, v, texts in FORMS for text in texts])
def test_a_list_is_read_however_it_is_typed(kind, value, text):
    assert verdict(kind, text, value).score == 1


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        (CODE, "s1=0, s1=10, s3=11"),
        (CODE, "s1=0, s2=10, s9=11"),
        (CODE, "s1=0 10, s2=10, s3=11"),
        (CODE, "0, 10, 12"),
        (CODE, "0,10,11 or 1,00,01"),
        (Words(), "see overleaf"),
        (Words(), "1;" * 3000),
        (Numbers(2), "0.4, lots"),
        (Counts(), "1, 2.5"),
    ],
    ids=lambda argument: str(argument)[:30],
)
def test_what_is_not_such_a_list_is_unreadable(kind, text):
    with pytest.raises(Unreadable):
        kind.read(text, TYPED)


def test_a_lone_row_of_ones_survives_a_spreadsheet():
    assert first(BitMatrix(), "11111", SHEET) == ("11111",)


def test_a_symbol_left_out_has_the_empty_word():
    assert first(CODE, "s3=11, s1=0") == ("0", "", "11")


def test_codewords_labelled_by_message_may_come_in_any_order():
    readings = Words(2, 3).read("1 -> 111, 0 -> 000", TYPED)
    assert readings.benefit
    assert [option.value for option in readings.options] == [("111", "000"), ("000", "111")]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("101110011", ("101", "110", "011")),
        ("1110011", ("001", "110", "011")),
        ("1,110,011", ("001", "110", "011")),
        ("110011", ("000", "110", "011")),
    ],
)
def test_a_list_that_a_spreadsheet_made_one_number_is_restored(text, words):
    assert first(Words(3, 3), text, SHEET) == words


@pytest.mark.parametrize(
    ("kind", "text"),
    [(CODE, "100101"), (Words(6, 3), "101110011111100000"), (BitMatrix(3, 6), "1.00011E+17")],
)
def test_a_list_that_a_spreadsheet_ruined_is_unreadable(kind, text):
    with pytest.raises(Unreadable, match="spreadsheet"):
        kind.read(text, SHEET)


SYNDROMES = ("101", "110", "011", "100", "010", "001")


@pytest.mark.parametrize(
    "text", ["101 111 011 100 010 001", "101 011 100 010 001", "111 101 110 011 100 010 001"]
)
def test_a_wrong_dropped_or_extra_word_costs_once(text):
    result = verdict(Words(6, 3), text, SYNDROMES)
    assert result.score == pytest.approx((5 / 6 - 1 / 8) / (1 - 1 / 8))
    assert result.near


def test_the_reason_names_the_wrong_entries():
    assert verdict(Words(6, 3), "101 111 011 100 000 001", SYNDROMES).reason == "Words 2 and 5 are not right."


def test_order_counts_only_where_it_is_asked():
    backwards = " ".join(reversed(SYNDROMES))
    assert verdict(Words(6, 3, ordered=False), backwards, SYNDROMES).score == 1
    assert verdict(Words(6, 3), backwards, SYNDROMES).score < 0.2
    assert verdict(Words(6, 3, ordered=False), "101 " * 6, SYNDROMES).score < 0.1


def test_listing_every_word_earns_nothing():
    every = " ".join(f"{i:03b}" for i in range(8))
    assert verdict(Words(length=3, ordered=False), every, ("011", "101", "110")).score == 0


def test_the_zero_codeword_is_no_evidence_of_work():
    assert verdict(Words(4, 5), "00000 11111 11111 11111", ("00000", "01011", "10110", "11101")).score == 0


def test_numbers_earn_marks_entry_by_entry():
    result = verdict(Numbers(4), "1.74, 2.3, 9, 3.32", (1.737, 2.322, 1.322, 3.322))
    assert result.score == pytest.approx(2.5 / 4)


def test_a_ratio_list_may_be_in_percentages():
    assert first(Numbers(2, ratio=True), "46, 54") == (0.46, 0.54)


def test_a_matrix_of_the_wrong_shape_is_not_right():
    assert verdict(NumberMatrix(2, 3), "1 2; 3 4; 5 6", ((1, 2, 3), (4, 5, 6))).score == 0.5


def test_a_matrix_prints_with_its_bar():
    latex = BitMatrix(bar=2).latex(("101", "011"))
    assert latex == r"\left[\begin{array}{cc|c} 1 & 0 & 1 \\ 0 & 1 & 1 \end{array}\right]"
