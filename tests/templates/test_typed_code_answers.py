"""Right answers about error-control codes, in forms that students use and the key does not."""

import pytest

from tests.support.marking import marked

BLOCK = {"parity_matrix": "110,011,101"}
TWO_WORDS = BLOCK | {"received": "100110,100111"}
CYCLIC = {"n": "7", "generator": "1+x+x^3", "message": "1010"}
BCH = {"n": "15", "t": "2", "primitive": "1+x+x^4", "received": "1+x^8"}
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
        ("viterbi", VITERBI, "final_metrics", "a: 3, c: 0, b: 3, d: 2", "a: 3, c: 3, b: 0, d: 2"),
    ],
)
def test_the_form_costs_nothing_and_hides_no_fault(name, given, part, right, wrong):
    assert marked(name, given, **{part: right})[part].score == 1
    assert marked(name, given, **{part: wrong})[part].score < 1


def test_no_error_is_not_taken_for_no():
    result = marked("syndrome-decoding", BLOCK | {"received": "100110"}, is_codeword="no error")
    assert result["is_codeword"].status == "unreadable"
