from itertools import pairwise
from statistics import mean

import pytest

from infoexam.document.plain import plain_text
from infoexam.errors import InputError
from infoexam.notation import Notation
from infoexam.templates.authoring.problems import problem_for
from infoexam.templates.authoring.solution_layout import Worked
from tests.support.marking import answers, marked, score
from tests.support.sources import words_up_to

NOTES = {"sequence": "1111100000"}
UNFINISHED = {"sequence": "111110011"}
SIX = {"sequence": "01101001101011100"}  # 01 10 100 11 010 111 00


def drawn(name, count):
    return [problem_for(name, {}, Notation(), seed) for seed in range(count)]


def test_a_class_gets_different_sequences_but_the_same_work_and_answer_fields():
    problems = drawn("lempel-ziv", 300)
    assert len({each.sequence for each in problems}) > 285
    shapes = {(each.effort(), each.width, *(part.kind for part in each.parts.values())) for each in problems}
    assert len(shapes) == 1


def test_the_question_shows_the_sequence_uncut():
    for problem in drawn("lempel-ziv", 5):
        assert problem.sequence in plain_text(Worked(problem, {"phrases": 1}).question()[0].content)


@pytest.mark.parametrize("codebook", ["prestored", "empty"])
def test_the_answer_fields_hold_the_answer_of_every_short_sequence(codebook):
    for sequence in words_up_to(9):
        problem = problem_for("lempel-ziv", {"sequence": sequence, "codebook": codebook}, Notation())
        phrases, pointers, _ = problem.parts.values()
        assert len(phrases.answer) <= phrases.kind.max_count
        assert max(map(len, phrases.answer)) <= phrases.kind.max_length
        assert max(pointers.answer) <= pointers.kind.maximum
        decoding = {"blocks": ",".join(problem.blocks), "codebook": codebook}
        if problem.phrases[0].bit:
            part = problem_for("lempel-ziv-decode", decoding, Notation()).parts["sequence"]
            assert part.answer == sequence and len(sequence) <= part.kind.max_length


@pytest.mark.parametrize("name", ["lempel-ziv", "lempel-ziv-decode"])
def test_a_neighbours_answers_earn_little(name):
    problems = drawn(name, 60)
    scores = [
        result.score
        for ours, theirs in pairwise(problems)
        for result in marked(
            name, ours.given, **{key: part.kind.text(part.answer) for key, part in theirs.parts.items()}
        ).values()
    ]
    assert mean(scores) < 0.1


def test_an_unfinished_phrase_is_sent_as_its_pointer_alone():
    assert answers("lempel-ziv", **UNFINISHED) == {
        "phrases": ["11", "111", "00", "11"],
        "pointers": [2, 3, 1, 3],
        "blocks": ["101", "111", "010", "11"],
    }
    assert score("lempel-ziv", UNFINISHED, blocks="10111101011") == 1
    dropped = marked("lempel-ziv", UNFINISHED, blocks="101, 111, 010")["blocks"]
    assert dropped.score < 1 and "unfinished" in dropped.feedback


def test_an_empty_code_book_starts_with_single_bits():
    assert answers("lempel-ziv", sequence="10110", codebook="empty")["blocks"] == ["001", "000", "011", "10"]


@pytest.mark.parametrize("typed", ["0101 0111 0010 1010", "0101011100101010", "010 1, 011 1, 001 0, 101 0"])
def test_blocks_may_be_spaced_in_any_way(typed):
    assert score("lempel-ziv", NOTES, blocks=typed) == 1


@pytest.mark.parametrize("typed", ["(010,1) (011,1) (001,0) (101,0)", "11=0101, 111=0111, 00=0010, 000=1010"])
def test_blocks_may_be_pairs_or_labelled(typed):
    assert score("lempel-ziv", NOTES, blocks=typed) == 1


def test_one_wrong_cut_costs_once():
    # The second 01 was taken as new, which moves every later cut.
    results = marked(
        "lempel-ziv",
        {"sequence": "01011001110100"},
        phrases="01, 01, 10, 011, 101, 00",
        blocks="0011, 0011, 0100, 0111, 1011, 0010",
    )
    assert results["phrases"].score == 0.5 and "phrase 2 is not the shortest" in results["phrases"].feedback
    assert (results["blocks"].status, results["blocks"].score) == ("follow-through", 1)


def test_blocks_follow_from_a_phrase_that_is_too_long():
    # 101 should have been cut at 10, so no entry is its start, and any pointer will do for it.
    typed = {
        "phrases": "01, 101, 00, 11, 010, 111, 001",
        "blocks": "0011, 0101, 0010, 0101, 0110, 1101, 1011",
    }
    results = marked("lempel-ziv", {"sequence": "011010011010111001"}, **typed)
    assert "phrase 2" in results["phrases"].feedback and results["blocks"].status == "follow-through"


def test_a_miscopied_bit_costs_once():
    result = marked("lempel-ziv", SIX, phrases="01, 11, 10, 011, 010, 111, 00")["phrases"]
    assert result.score == 0.75 and "miscopy the sequence at bit" in result.feedback


def test_an_invented_parse_earns_no_follow_through():
    results = marked("lempel-ziv", SIX, phrases="00,000,0000,00000", blocks="0010,0110,1000,1010")
    assert results["phrases"].score == 0 and results["blocks"].score < 0.25


@pytest.mark.parametrize(
    ("blocks", "said"), [("010,011,001,101", "pointers alone"), ("0011,0101,0000,1000", "counted from 0")]
)
def test_typical_blocks_are_named(blocks, said):
    result = marked("lempel-ziv", NOTES, blocks=blocks)["blocks"]
    assert result.score == 0.5 and said in result.feedback


def test_decoding_keeps_marks_for_the_phrases_round_one_slip():
    given = {"blocks": ",".join(answers("lempel-ziv", **SIX)["blocks"])}
    assert score("lempel-ziv-decode", given, sequence="01 10 100 11 010 111 00") == 1
    result = marked("lempel-ziv-decode", given, sequence="01 10 100 11 00 111 00")["sequence"]
    assert 0.5 <= result.score < 1 and "block 5" in result.feedback


BLOCKS = {"blocks": "0011,0100,1000,0101,0110,1101,0010"}  # of SIX
# Block 2 points to entry 2, but entry 1 was taken. Block 3 builds on it.
MISREAD = ["01", "00", "000", "11", "010", "111", "00"]


@pytest.mark.parametrize(
    "working", [{"phrases": ", ".join(MISREAD)}, {"phrases": "0 1 " + " ".join(MISREAD)}, {}]
)
def test_a_misread_pointer_costs_once_although_later_phrases_build_on_it(working):
    result = marked("lempel-ziv-decode", BLOCKS, **working, sequence="".join(MISREAD))["sequence"]
    assert result.score == 0.75 and "block 2 " in result.feedback


def test_two_slips_in_decoding_need_the_phrases():
    phrases = [*MISREAD[:6], "01"]
    assert score("lempel-ziv-decode", BLOCKS, phrases=" ".join(phrases), sequence="".join(phrases)) == 0.5
    assert score("lempel-ziv-decode", BLOCKS, sequence="".join(phrases)) < 0.5


def test_invented_phrases_earn_nothing_and_cost_nothing():
    invented = "00 01 10 11 000 001 010"
    assert score("lempel-ziv-decode", BLOCKS, phrases=invented, sequence=invented) == 0
    assert score("lempel-ziv-decode", BLOCKS, phrases=invented, sequence=SIX["sequence"]) == 1


@pytest.mark.parametrize(
    ("blocks", "reason"),
    [
        ("0101,1111", "block 2 points to position 7.*positions 1 to 3"),
        ("000,011", "codebook=empty"),
        ("0101,011,0010", "block 2 has 3"),
        ("1,0", "at least 2 bits"),
    ],
)
def test_blocks_that_no_encoder_sends_are_refused(blocks, reason):
    with pytest.raises(InputError, match=reason):
        answers("lempel-ziv-decode", blocks=blocks)
