"""The draws are spread, and no shortcut solves them."""

from collections import Counter

import pytest

from infoexam.notation import STYLES
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.authoring.problems import problem_for
from infoexam.templates.authoring.registry import template
from tests.support.linear_codes import closure, lightest, null_space

NOTATION = STYLES["msb-first"]


def drawn(name, count, difficulty="medium", **options):
    return [problem_for(name, {}, NOTATION, seed, difficulty, options).given for seed in range(count)]


def least_weight(words):
    return lightest(word for word in words if "1" in word).pop().count("1")


@pytest.mark.parametrize("difficulty", ["easy", "hard"])
def test_no_distance_is_a_safe_guess_and_no_row_of_g_gives_it_away(difficulty):
    distances = Counter()
    for given in drawn("block-code", 45, difficulty):
        rows = given["generator_matrix"].split(",")
        distance = least_weight(closure(rows))
        assert least_weight(rows) > distance
        distances[distance] += 1
    assert sorted(distances) == [2, 3, 4] and max(distances.values()) < 23


@pytest.mark.parametrize("name", ["block-code", "syndrome-decoding"])
@pytest.mark.parametrize(("options", "size"), [({"n": "7"}, (7, 3)), ({"k": "4"}, (8, 4))])
def test_a_size_that_the_lecturer_sets_gives_a_short_code_that_corrects_an_error(name, options, size):
    for given in drawn(name, 8, **options):
        book = null_space(given["parity_check_matrix"].split(","))
        assert (len(min(book)), len(book).bit_length() - 1) == size and least_weight(book) >= 3


def test_an_identity_written_over_a_drawn_g_gives_no_right_row():
    for given in drawn("systematic-form", 40):
        rows = given["generator_matrix"].split(",")
        written_over = {f"{8 >> place:04b}{row[4:]}" for place, row in enumerate(rows)}
        assert not written_over & closure(rows)


@pytest.mark.parametrize("name", ["repetition-code", "hamming-design", "hamming-bound"])
def test_a_large_class_can_have_a_variant_each(name):
    kind = template(name)
    assert len({kind.identity(kind.drawn(Dice(seed), NOTATION)) for seed in range(1200)}) > 300


@pytest.mark.parametrize(
    ("name", "given", "part", "extra"),
    [
        ("repetition-code", {"n": "5"}, "message", "received"),
        ("hamming-design", {"k": "6"}, "codeword", "message"),
    ],
)
def test_a_fixed_size_is_the_whole_problem_unless_more_is_asked(name, given, part, extra):
    kind = template(name)
    assert kind.drawn(Dice(1), NOTATION, given) == given
    assert kind.drawn(Dice(1), NOTATION, given, parts=[part]).keys() == {*given, extra}
