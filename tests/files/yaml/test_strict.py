import pytest

from infoexam.errors import InputError
from infoexam.files.yaml.strict import parse_yaml

BOMB = "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(30))


def test_scalars_stay_as_typed():
    data = parse_yaml("a: [0011, 0.10, no, 2027-03-15, '']\nb:", "f").data
    assert data == {"a": ["0011", "0.10", "no", "2027-03-15", ""], "b": None}


def test_a_merge_yields_to_the_mapping_and_keeps_its_lines():
    file = parse_yaml("a: &base\n  x: 1\n  y: 2\nb:\n  <<: *base\n  y: 3\n", "f")
    assert file.data["b"] == {"x": "1", "y": "3"}
    assert [file.place(["b", key]) for key in "xyz"] == ["f:2", "f:6", "f:4"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a: 1\na: 2", "f:2: .*line 1"),
        ("a:\n\tb: 1", "f:2: .*tab"),
        ("a: [1\nb: 2\nc: 3", "f:1: .*bracket"),
        ("a: 1\n---\nb: 2", "f:3: a second document"),
        ("a: !!int 1", "f:1: the tag !!int"),
        ("[" * 500, "nested"),
        ("a: &a [*a]", "holds itself"),
        pytest.param(BOMB, "aliases", id="aliases"),
    ],
)
def test_a_mistake_has_its_line_and_cause(text, message):
    with pytest.raises(InputError, match=message):
        parse_yaml(text, "f")
