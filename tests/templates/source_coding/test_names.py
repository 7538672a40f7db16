"""A lecturer's names for a source's symbols, on the page and in answers."""

import pytest

from infoexam.api.problems import solve
from infoexam.errors import InputError
from tests.support.marking import marked, score

SOURCE = "0.125,0.5,0.25,0.125"
TEMPLATES = ["entropy", "information-rate", "source-extension", "huffman", "shannon-fano", "shannon-code"]


@pytest.mark.parametrize(
    "names", ["sun cloud rain snow", "a A b B", "# $x$ - .", "3 2 1 0", "α β γ δ", "s4 s3 s2 s1", "O I l e"]
)
@pytest.mark.parametrize("sign", ["=", ": ", " -> "])
def test_labelled_answers_are_placed_by_name_in_any_order(names, sign):
    def typed(*values):
        pairs = zip(names.split(), values, strict=True)
        return ", ".join(f"{name}{sign}{value}" for name, value in reversed(list(pairs)))

    given = {"probabilities": SOURCE, "names": names}
    assert score("huffman", given, code=typed("110", "0", "10", "111")) == 1
    assert score("huffman", given, code=typed("111", "10", "0", "110")) < 1
    assert score("entropy", given, information=typed(3, 1, 2, 3)) == 1
    assert score("entropy", given, information=typed(3, 2, 1, 3)) < 1


@pytest.mark.parametrize(
    "code",
    [
        "110, 0, 10, 111",
        "Cloud 0\nRain 10\nSun 110\nSnow 111",
        "cloud (0.5): 0; rain (0.25): 10; snow (0.125): 111; sun (0.125): 110",
        "C(cloud)=0, C(rain)=10, C(sun)=110, C(snow)=111",
        "cloud | 0.5 | 0 | 1\nrain | 0.25 | 10 | 2\nsun | 0.125 | 110 | 3\nsnow | 0.125 | 111 | 3",
    ],
)
def test_a_code_is_read_as_students_lay_it_out(code):
    assert score("huffman", {"probabilities": SOURCE, "names": "sun,cloud,rain,snow"}, code=code) == 1


def test_a_message_calls_the_symbol_by_its_name():
    given = {"probabilities": SOURCE, "names": "sun,cloud,rain,snow"}
    assert '"rain"' in marked("huffman", given, code="rain=0, rain=10, sun=11")["code"].feedback


@pytest.mark.parametrize("template", TEMPLATES)
def test_a_drawn_source_has_a_symbol_for_each_name(template):
    assert solve(template, {"names": "A,B,C,D"}, seed=1).given["probabilities"].count(",") == 3
    with pytest.raises(InputError, match="names must list 4 names"):
        solve(template, {"probabilities": SOURCE, "names": "A,B,C"})
