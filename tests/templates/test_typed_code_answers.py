"""Right answers about error-control codes, in forms that students use and the key does not."""

import pytest

from tests.support.marking import marked
from tests.support.requested_parts import check_alone

BLOCK = {"parity_matrix": "110,011,101"}
TWO_WORDS = BLOCK | {"received": "100110,100111"}
CYCLIC = {"n": "7", "generator": "1+x+x^3", "message": "1010"}
BCH = {"n": "15", "t": "2", "primitive": "1+x+x^4", "received": "1+x^8"}
FIELD = {"primitive": "1+x+x^3"}
# Its generator is x^4 + 3x^3 + x^2 + 2x + 3, which is also the codeword of the message 1.
SOLOMON = FIELD | {"n": "7", "k": "3", "message": "0,0,1"}
SOLOMON_WORD = FIELD | {"n": "7", "k": "3", "received": "0,5,1,3,1,2,3"}
DETOURS = {"generators": "111,101"}
VITERBI = {"generators": "111,101", "received": "1110", "tail": "no"}


@pytest.mark.parametrize(
    ("name", "given", "part", "right", "wrong"),
    [
        ("syndrome-decoding", TWO_WORDS, "syndrome", "0, 001", "001, 0"),
        ("syndrome-decoding", TWO_WORDS, "is_codeword", "valid, invalid", "invalid, valid"),
        ("block-code", BLOCK, "syndrome_equations", "S = [y1+y3+y4, y1+y2+y5, y2+y3+y6]", "S = [y1+y3]"),
        (
            "block-code",
            BLOCK,
            "check_equations",
            "c1=m1, c2=m2, c3=m3, c4=m1+m3, c5=m1+m2, c6=m2+m3",
            "c1=m1+m2, c2=m2, c3=m3, c4=m1+m3, c5=m1+m2, c6=m2+m3",
        ),
        ("bch-decode", BCH, "syndromes", "0100, 0011, 1011, 0101", "0100, 0011, 1011, 0111"),
        ("bch-decode", BCH, "locator", "σ2 = α^8, σ1 = α^2", "σ1 = α^8, σ2 = α^2"),
        ("cyclic-encode", CYCLIC, "meggitt_syndromes", "x^2+1", "x^2+x"),
        (
            "cyclic-encode",
            CYCLIC,
            "syndrome_table",
            "x^2+1, x^2+x+1, x^2+x, x+1, x^2, x, 1",
            "x^2+1, x^2+x+1, x+1, x^2+x, x^2, x, 1",
        ),
        ("bch-decode", BCH, "locator", "(1+x)(1+a^8x)", "(1+x)(1+a^6x)"),
        ("bch-decode", BCH, "locator", "σ(x) = (x − 1) · (x − α⁸)", "σ(x) = (x − 1) · (x − α⁹)"),
        ("bch-decode", BCH, "locator", "(1 + z) (1 + α^{8} z).", "(1 + α^8 z)"),
        ("reed-solomon", SOLOMON, "codeword", "1, 3, 1, 2, 3", "3, 1, 2, 3"),
        ("reed-solomon", SOLOMON, "generator", "1, 3, 1, 2, 3", "(x+a)(x+a^2)(x+a^3)(x+a^4)"),
        ("reed-solomon-decode", SOLOMON_WORD, "codeword", "1, a^3, 1, a, a^3", "5, 1, 3, 1, 2, 3"),
        ("hamming-bound", {"n": "15", "min_distance": "5"}, "largest_k", "k<=8", "k>=8"),
        ("hamming-bound", {"n": "15", "min_distance": "5"}, "largest_k", "k≤8", "k<8"),
        *(
            (
                "free-distance",
                DETOURS,
                "transfer_function",
                f"T(D) = D^5/(1-2D) = {series}",
                f"D^5/(1-D) = {series}",
            )
            for series in (
                "D^5+2D^6+...",
                "D^5 + 2D^6 + …",
                r"D^5 + 2D^6 + \cdots",
                "D^5 + ⋯",
                "D^5 + O(D^6)",
            )
        ),
        ("galois-field", FIELD, "cosets", "{3,5,6} {1,2,4}", "{0,1,2,4} {3,5,6}"),
        ("galois-field", FIELD, "cosets", "C0={0}, C_1=C2={1,2,4} and C3={3,6,5}", "C0={0}, C1={1,2,4}"),
        ("galois-field", FIELD, "cosets", "0; 1 2 4; 3 6 5", "0; 1 2 4; 3 6 5; 1 2 3"),
        (
            "galois-field",
            FIELD,
            "cosets",
            "{0}, {1}, {α, α², α⁴}, {α³, α⁶, α⁵}",
            "{1}, {α, α², α³}, {α⁴, α⁶, α⁵}",
        ),
        ("viterbi", VITERBI, "final_metrics", "a: 3, c: 0, b: 3, d: 2", "a: 3, c: 3, b: 0, d: 2"),
    ],
)
def test_the_form_costs_nothing_and_hides_no_fault(name, given, part, right, wrong):
    assert marked(name, given, **{part: right})[part].score == 1
    assert marked(name, given, **{part: wrong})[part].score < 1


def test_no_error_is_not_taken_for_no():
    result = marked("syndrome-decoding", BLOCK | {"received": "100110"}, is_codeword="no error")
    assert result["is_codeword"].status == "unreadable"


def test_each_coset_earns_its_share():
    typed = "{0}, {1,2,4,8}, {3,6,9,12}, {5,10}, {7,14,13,12}"
    assert marked("galois-field", {"primitive": "1+x+x^4"}, cosets=typed)["cosets"].score == 0.75
    check_alone("galois-field", "cosets", {})
