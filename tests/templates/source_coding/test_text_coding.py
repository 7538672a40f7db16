"""LZW, LZ77, run lengths, and Lempel-Ziv on letters."""

from random import Random

import komm
import pytest

from infoexam import InputError, solve
from infoexam.grading.verification import faults
from infoexam.notation import Notation
from infoexam.solvers import lzw
from infoexam.templates.authoring.problems import problem_for
from tests.support.marking import answers, marked, score
from tests.support.wording import printed

# The worked examples of Sayood's Introduction to Data Compression, chapter 5.
WABBA = {"text": "wabba wabba wabba wabba woo woo woo"}
WABBA_CODES = [5, 2, 3, 3, 2, 1, 6, 8, 10, 12, 9, 11, 7, 16, 5, 4, 4, 11, 21, 23, 4]
CABRA = {"text": "cabracadabrarrarrad", "search_size": "7", "lookahead_size": "6", "preloaded": "7"}
# x y x xy xy y z x, with the entries xy=4, yx=5, xx=6, xyx=7, xyy=8, yz=9 and zx=10.
XYZ = {"text": "xyxxyxyyzx"}
XYZ_CODES = {"codes": "1,2,1,4,4,2,3,1", "alphabet": "x,y,z"}
# (0,0,a) (1,1,c) (3,3,a) (0,0,b) (3,3,a) (1,2,c)
WINDOW = {"text": "aacaacabcabaaac", "search_size": "6", "lookahead_size": "4"}


def test_lzw_gives_the_textbook_s_codes_and_decodes_them():
    assert answers("lzw", **WABBA)["codes"] == WABBA_CODES
    assert answers("lzw", codes=WABBA_CODES, alphabet="space,a,b,o,w")["text"] == WABBA["text"]
    assert answers("lzw", **XYZ)["dictionary"] == ["xy", "yx", "xx", "xyx", "xyy", "yz", "zx"]


def test_lzw_codes_are_komms():
    rng, theirs = Random(1), komm.LempelZivWelchCode(3)
    for _ in range(50):
        text = "".join(rng.choices("012", k=rng.randint(1, 40)))
        steps = lzw.encode(text, start := lzw.Dictionary(dict(enumerate("012")), 3))
        # Each of its codes has just enough bits for the dictionary of the moment.
        bits = "".join(f"{step.code:0{(2 + place).bit_length()}b}" for place, step in enumerate(steps))
        assert bits == "".join(map(str, theirs.encode(list(map(int, text)))))
        assert lzw.decode(lzw.codes_of(steps), start) == steps


@pytest.mark.parametrize(
    ("numbering", "codes"),
    [
        ({"alphabet": "ab", "first_index": 0}, [0, 1, 2, 2]),
        ({"alphabet": "b,a,c"}, [2, 1, 4, 4]),
        ({"names": "ba", "next_index": 27}, [2, 1, 27, 27]),
        ({"alphabet": "ascii"}, [97, 98, 256, 256]),
    ],
)
def test_the_dictionary_is_numbered_as_the_lecturer_says(numbering, codes):
    assert answers("lzw", text="ababab", **numbering)["codes"] == codes
    assert answers("lzw", codes=codes, **numbering)["text"] == "ababab"


def test_the_solution_explains_a_code_that_comes_before_its_entry():
    assert "the code 5 names the entry" in printed("lzw", {"codes": "1,2,3,5", "alphabet": "ab"})
    assert "names the entry" not in printed("lzw", XYZ_CODES)


def test_a_missed_match_costs_once_and_the_codes_follow():
    results = marked("lzw", XYZ, dictionary="xy, yx, xx, xy, yxy, yy, yz, zx", codes="1 2 1 1 5 2 2 3 1")
    assert results["dictionary"].score == 0.75 and "step 4" in results["dictionary"].feedback
    assert results["codes"].status == "follow-through"


def test_a_wrong_look_up_in_decoding_costs_a_quarter():
    result = marked("lzw", XYZ_CODES, text="xyyxyxyyzx")["text"]
    assert result.score == 0.75 and "step 3" in result.feedback
    own = marked("lzw", XYZ_CODES, dictionary="xz, yx, xx, xzx, xzy, yz, zx", text="xyxxzxzyzx")
    assert own["dictionary"].score == 0.75 and own["text"].status == "follow-through"


def test_sending_each_letter_alone_earns_nothing():
    assert score("lzw", XYZ, codes="1 2 1 1 2 1 2 2 3 1") == 0


def test_lz77_gives_the_textbook_s_triples():
    assert answers("lz77", **CABRA) == {"offsets": [0, 7, 3], "lengths": [0, 4, 5], "symbols": list("drd")}
    assert answers("lz77", triples="<0,0,C(a)> <1,1,C(c)> <3,4,C(b)>") == {"text": "aacaacab"}
    assert answers("lz77", triples=[[0, 0, "a"], [1, 3, "b"]]) == {"text": "aaaab"}


def test_the_nearest_match_wins_and_the_last_leaves_a_symbol():
    given = {"text": "abacadab", "search_size": 8, "lookahead_size": 8}
    assert answers("lz77", **given) == {
        "offsets": [0, 0, 2, 2, 2],
        "lengths": [0, 0, 1, 1, 1],
        "symbols": list("abcdb"),
    }
    assert "farthest" in marked("lz77", given, offsets="0 0 2 4 6")["offsets"].feedback


def test_whole_triples_and_pairs_may_be_written_in_each_part():
    triples = "(0,0,a), (1,1,c), (3,3,a), (0,0,b), (3,3,a), (1,2,c)"
    results = marked("lz77", WINDOW, offsets=triples, lengths=triples, symbols=triples)
    pairs = "<0, a> <0, b> <1, b> <2>"
    results |= marked("lempel-ziv", {"text": "ababb"}, pointers=pairs) | {
        "letters": marked("lempel-ziv", {"text": "ababb"}, symbols=pairs)["symbols"]
    }
    assert {result.status for result in results.values()} == {"correct"}


def test_lengths_and_symbols_follow_from_an_overlooked_match():
    # The third triple takes no match, and the rest is right from there.
    results = marked("lz77", WINDOW, offsets="0 1 0 3 3 1", lengths="0 1 0 3 3 2", symbols="a c a b a c")
    assert results["offsets"].score >= 0.75 and results["lengths"].score == 1


@pytest.mark.parametrize(
    ("sequence", "typed"),
    [
        ("AAAABBBCCDAA", ["4 3 2 1 2", "4A3B2C1D2A", "a4 b3 c2 d1 a2", "(A,4), (B,3), (C,2), (D,1), (A,2)"]),
        ("0000 1110 0100", ["4,3,2,1,2", "(0,4)(1,3)(0,2)(1,1)(0,2)", "4x0, 3x1, 2x0, 1x1, 2x0"]),
        ("12 12 12 12 2 2 2 255 255 4 2 2", ["4 3 2 1 2", "(12,4) (2,3) (255,2) (4,1) (2,2)"]),
    ],
)
def test_runs_may_be_written_with_their_symbols(sequence, typed):
    assert answers("run-length", sequence=sequence)["runs"] == [4, 3, 2, 1, 2]
    assert [score("run-length", {"sequence": sequence}, runs=text) for text in typed] == [1] * len(typed)
    assert all(score("run-length", {"sequence": sequence}, runs=t.replace("3", "5")) < 1 for t in typed)


def test_the_bits_of_a_run_length_code():
    found = answers("run-length", sequence="AAAABBBCCDAA", symbol_bits=8, count_bits=4)
    assert (found["encoded_bits"], found["compression_ratio"]) == (60, 1.6)


def test_lempel_ziv_parses_letters_from_an_empty_code_book():
    found = answers("lempel-ziv", text="wabba wabba wa")
    assert found["phrases"] == ["w", "a", "b", "ba", " ", "wa", "bb", "a ", "wa"]
    assert found["pointers"] == [0, 0, 0, 3, 0, 1, 3, 2, 6]
    assert found["blocks"][3] == "011" + "01"
    assert answers("lempel-ziv", text="aabab", codebook="prestored")["pointers"] == [1, 2, 2]
    assert answers("lempel-ziv-decode", pairs="(0,a),(0,b),(1,b),(3,c),(2)")["sequence"] == "abababcb"


@pytest.mark.parametrize("name", ["lzw", "lz77", "lempel-ziv", "lempel-ziv-decode"])
def test_any_text_gives_a_sound_key(name):
    rng = Random(2)
    for alphabet in "a", "01", "012", "ab ", "aA", ".-", "a,b", "$#<&\\", "(')\"", "αβ=:":
        for length in 1, 2, 9, 30:
            text = "".join(rng.choices(alphabet, k=length)).strip() or "a"
            for parts in (), ["text"] if name in ("lzw", "lz77") else ():
                problem = problem_for(name, {"text": text}, Notation(), 1, parts=parts)
                assert list(faults(problem)) == [], text
                assert set(parts) <= problem.parts.keys()


@pytest.mark.parametrize(
    ("name", "part"), [("lzw", "text"), ("lzw", "phrases"), ("lz77", "text"), ("lempel-ziv", "symbols")]
)
def test_a_part_that_is_named_alone_gets_its_data(name, part):
    assert part in solve(name, parts=[part], seed=1).answers


@pytest.mark.parametrize("name", ["lzw", "lz77", "lempel-ziv", "lempel-ziv-decode", "run-length"])
def test_a_drawn_text_is_spelled_with_the_names(name):
    given = solve(name, {"names": "X,Y,#"}, seed=3).given
    assert set(given.get("text") or given["sequence"]) == set("XY#")


@pytest.mark.parametrize(
    ("name", "given", "message"),
    [
        ("lzw", {"codes": "1,2"}, "alphabet is needed"),
        ("lzw", {"codes": "1,5", "alphabet": "ab"}, "code 2 is 5"),
        ("lzw", {"codes": "0,1", "alphabet": "ab"}, "first_index=0"),
        ("lzw", {"text": "abc", "alphabet": "ab"}, 'lacks "c"'),
        ("lzw", {"text": "ab", "codes": "2,1"}, "do not decode to the text"),
        ("lzw", {"text": "ab", "next_index": "2"}, "at least 3"),
        ("lzw", {"text": "aé", "alphabet": "ascii"}, "32 to 126"),
        ("lzw", {"codes": ",".join(map(str, range(1, 40))), "alphabet": "a"}, "over the limit"),
        ("lzw", {"text": "a b_c"}, "spaces and underscores"),
        ("lzw", {"names": "dot,dash"}, "one letter"),
        ("lz77", {"triples": "(0,0,a),(2,1,b)"}, "triple 2 copies from offset 2"),
        ("lz77", {"triples": "(0,0,a),(1,999999,b)"}, "over the limit"),
        ("lz77", {"triples": "(0,a)"}, "written like"),
        ("lz77", WINDOW | {"preloaded": "15"}, "less than"),
        ("lempel-ziv", {"text": "ab", "sequence": "01"}, "only one"),
        ("lempel-ziv-decode", {"pairs": "(0,a),(2,b)"}, "pair 2 points to position 2"),
        ("run-length", {"sequence": "aaaab", "count_bits": "2"}, "at least 3"),
    ],
)
def test_data_that_makes_no_problem_is_refused_with_the_cause(name, given, message):
    with pytest.raises(InputError, match=message):
        solve(name, given)
