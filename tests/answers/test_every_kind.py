"""What the marker relies on, whatever the kind."""

import json
import math
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from infoexam import answers as a

TOLERANCE = a.Tolerance()
CIRCUMSTANCES = (a.Circumstances(), a.Circumstances(spreadsheet=True, data=(0.25, 3, 1011)))


def word(rng, length):
    return f"{rng.getrandbits(length):0{length}b}"


def several(count, draw):
    return lambda rng: tuple(draw(rng) for _ in range(count))


DRAWS = [
    (a.Number("bits/s"), lambda rng: 10 ** rng.uniform(-3, 8)),
    (a.Number(ratio=True), lambda rng: rng.random()),
    (a.Number(significant=True), lambda rng: 10 ** rng.uniform(-12, 0)),
    (a.Number("dB", signed=True), lambda rng: rng.uniform(-20, 20)),
    (a.Count(), lambda rng: rng.randrange(100)),
    (a.Bits(7, ascending=True), lambda rng: word(rng, 7)),
    (a.Bits(group=2), lambda rng: word(rng, 18)),
    (a.Polynomial("p", False), lambda rng: rng.randrange(256)),
    (a.Polynomials(ordered=False), several(3, lambda rng: rng.randrange(2, 64))),
    (a.Numbers(4, "bits"), several(4, lambda rng: rng.uniform(0, 5))),
    (a.Numbers(2, ratio=True), several(2, lambda rng: rng.random())),
    (a.NumberMatrix(2, 3), several(2, several(3, lambda rng: rng.random()))),
    (a.Counts(8, names=("S0", "S1", "S2", "S3")), several(8, lambda rng: rng.randrange(4))),
    (a.Counts(field=0b1011), several(7, lambda rng: rng.randrange(8))),
    (a.Words(8, 2), several(8, lambda rng: word(rng, 2))),
    (a.Words(7, 3), several(7, lambda rng: word(rng, 3))),
    (a.Words(optional_start=("0", "1")), several(6, lambda rng: word(rng, rng.randint(2, 4)))),
    (a.BitMatrix(), several(3, lambda rng: word(rng, 6))),
    (a.BitMatrix(4, 7, free_bits=3), lambda rng: tuple(f"{8 >> i:04b}{word(rng, 3)}" for i in range(4))),
    (a.CodeTable(("s1", "s2", "s3", "s4", "s5")), several(5, lambda rng: word(rng, rng.randint(1, 4)))),
]
KINDS = [kind for kind, _ in DRAWS] + [a.YesNo()]
EXAMPLES = [draw(Random(1)) for _, draw in DRAWS] + [True]
each_kind = pytest.mark.parametrize(("kind", "draw"), DRAWS, ids=[type(kind).__name__ for kind, _ in DRAWS])


@each_kind
def test_the_printed_key_earns_full_marks(kind, draw):
    rng = Random(2)
    for _ in range(100):
        value = draw(rng)
        json.dumps(kind.json(value), allow_nan=False)
        for circumstances in CIRCUMSTANCES:
            typed = kind.read(kind.text(value), circumstances).options[0].value
            assert kind.compare(typed, value, TOLERANCE).score == 1, value


@each_kind
def test_a_slip_is_near_and_never_earns_full_marks(kind, draw):
    rng = Random(3)
    for _ in range(100):
        value = draw(rng)
        slip = kind.slip(value, rng)
        typed = [option.value for option in kind.read(kind.text(slip), CIRCUMSTANCES[0]).options]
        assert kind.compare(slip, value, TOLERANCE).near, (value, slip)
        assert all(kind.compare(each, value, TOLERANCE).score < 1 for each in typed), (value, slip)
        assert kind.fingerprint(slip) != kind.fingerprint(value)


@each_kind
def test_guessing_earns_next_to_nothing(kind, draw):
    rng = Random(4)
    scores = [kind.compare(draw(rng), draw(rng), TOLERANCE).score for _ in range(300)]
    assert sum(scores) / len(scores) < 0.1


def test_the_example_in_a_hint_can_be_read():
    for kind in KINDS:
        _, _, example = kind.hint().partition("such as ")
        assert not example or kind.read(example.split(" or ")[0], CIRCUMSTANCES[0]).options


def test_a_part_marked_by_hand_keeps_its_text_and_scores_nothing():
    kind = a.Manual()
    assert kind.read("Entropy is ...", CIRCUMSTANCES[0]).options[0].value == "Entropy is ..."
    assert kind.compare("model", "model", TOLERANCE).score == 0
    assert kind.text("model") == ""


def finite(value):
    if isinstance(value, tuple):
        return all(map(finite, value))
    return (
        math.isfinite(value) if isinstance(value, float) else isinstance(value, str) or abs(value) < 2**1100
    )


def read_by_every_kind(text):
    a.is_blank(text)
    assert finite(a.numbers_in(text))
    for kind, right in zip(KINDS, EXAMPLES, strict=True):
        for circumstances in CIRCUMSTANCES:
            try:
                options = kind.read(text, circumstances).options
            except a.Unreadable as error:
                assert str(error).endswith(".")
                continue
            assert options
            for option in options[:4]:
                assert finite(option.value)
                assert 0 <= kind.compare(option.value, right, TOLERANCE).score <= 1
                kind.text(option.value)
                hash(kind.fingerprint(option.value))


PIECES = [
    *"0011259.,;:/^*+-=()[]{}|% \n\\_exs³₂½α",
    "log",
    "log2",
    "ln",
    "10",
    "e99",
    "s1",
    "->",
    "dB",
    "k",
    "jan",
]


@given(st.text())
def test_any_text_is_read_or_unreadable(text):
    read_by_every_kind(text)


@given(st.lists(st.sampled_from(PIECES), max_size=14).map("".join))
def test_any_jumble_of_notation_is_read_or_unreadable(text):
    read_by_every_kind(text)


@pytest.mark.parametrize(
    "piece", ["1", "9", "(", "1,", "1 ", "a ", "x^9", "⁹", "s1=", "1;", r"\frac{", "ﷺ", "-"]
)
def test_the_longest_answers_are_read_or_unreadable(piece):
    read_by_every_kind(piece * (a.MAX_ANSWER_LENGTH // len(piece)))
