"""With only some of the givens, nothing is invented that they do not need or that contradicts them."""

from itertools import combinations

import pytest

from infoexam import InputError, check, solve
from infoexam.grading.verification import faults
from infoexam.notation import Notation
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.authoring.problems import problem_for
from tests.support.exams import key_for
from tests.support.wording import printed

# 1101011011 with its check bits 1110 under 10011, and then x^4 = x + 1 added.
FRAME = {"generator": "10011", "received": "11010110101110"}
SOURCE = {"probabilities": "1/4,1/2,1/4"}


@pytest.mark.slow
@pytest.mark.parametrize("name", registry.listings())
def test_any_of_a_problem_s_givens_make_a_sound_problem(name):
    template, notation = registry.template(name), Notation()
    whole = problem_for(name, {}, notation, 1, "hard").given
    for names in (each for count in range(1, len(whole)) for each in combinations(whole, count)):
        some = {each: whole[each] for each in names}
        for_an_exam = template(template.drawn(Dice(2), notation, some, "easy"), notation)
        for problem in problem_for(name, some, notation, 2, "easy"), for_an_exam:
            assert some.items() <= problem.given.items()
            assert list(faults(problem)) == [], some


@pytest.mark.parametrize(
    ("name", "given", "answers", "unsaid"),
    [
        ("crc", FRAME, {"quotient": "1100001011", "syndrome": "0011", "is_codeword": False}, "The message"),
        (
            "crc",
            FRAME | {"received": "11010110111110"},
            {"quotient": "1100001010", "syndrome": "0000", "is_codeword": True},
            "frame above",
        ),
        ("burst-errors", {"pattern": "0010100"}, {"burst_length": 3, "min_check_bits": 6}, "linear code"),
        ("burst-errors", {"n": "15", "k": "9"}, {"max_correctable_burst": 3}, "pattern"),
        (
            "shannon-limit",
            {"power": "1", "noise_density": "0.001"},
            {"capacity_limit": pytest.approx(1442.695)},
            "efficiency",
        ),
    ],
)
def test_givens_that_are_a_problem_by_themselves_are_worked_alone(name, given, answers, unsaid):
    solution = solve(name, given, difficulty="hard")
    assert (solution.given, solution.answers) == (given, answers)
    results = check(name, given, solution.answers)
    assert {results[part].status for part in answers} == {"correct"}
    assert unsaid not in printed(name, given)


def test_a_frame_alone_gets_a_generator_and_no_message():
    for frame in FRAME["received"], "1011", "11":
        assert solve("crc", {"received": frame}, difficulty="hard").given.keys() == {"generator", "received"}


def test_a_drawn_generator_fits_the_message_and_its_frame():
    solution = solve("crc", {"message": "1101011", "received": FRAME["received"]})
    assert len(solution.answers["codeword"]) == len(FRAME["received"])
    with pytest.raises(InputError, match="longer than the message"):
        solve("crc", {"message": "1101011", "received": "1101"})


def test_a_part_that_is_asked_for_gets_the_data_that_it_needs():
    message = solve("crc", FRAME, parts=["codeword"]).given["message"]
    assert sum(a != b for a, b in zip(message, FRAME["received"][:10], strict=True)) == 1
    assert "syndrome" in solve("crc", parts="syndrome").answers


def test_an_exam_asks_only_about_the_frame_that_it_gives(tmp_path):
    text = "seed: s\nquestions: [{template: crc, given: {received: '11010110101110'}}]"
    for paper in key_for(tmp_path, text).papers.values():
        assert (
            list(paper.items["crc"].marks) == ["quotient", "syndrome"]
            and "message" not in paper.items["crc"].given
        )


def test_none_means_left_out():
    unset = dict.fromkeys(["seed", "style", "notation", "difficulty", "options", "parts"])
    assert solve("entropy", SOURCE, **unset).answers["entropy"] == 1.5
    assert solve("entropy", None, **unset).answers
    drawn = solve("crc", {"message": None}, seed=1, options={"bits": None}, notation={"variable": None})
    assert drawn == solve("crc", seed=1)
    assert check("entropy", SOURCE, {"entropy": 1.5}, style=None, notation=None)["entropy"].score == 1
    for answers in None, {"entropy": None}:
        assert check("entropy", SOURCE, answers)["entropy"].status == "blank"
    with pytest.raises(InputError, match="needs probabilities"):
        check("entropy", None, None)
