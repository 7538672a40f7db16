"""What the marker relies on, whatever the kind."""

import json
import math
from importlib import import_module
from pkgutil import iter_modules
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from infoexam import answers as a
from infoexam.answers import kinds, shapes
from infoexam.answers.formulas.tree import Constant, Node, nodes_of
from infoexam.answers.kinds.manual import Manual
from tests.support.kinds import DRAWS

TOLERANCE = a.Tolerance()
CIRCUMSTANCES = (a.Circumstances(), a.Circumstances(spreadsheet=True, data=(0.25, 3, 1011)))
KINDS = [kind for kind, _ in DRAWS]
EXAMPLES = [draw(Random(1)) for _, draw in DRAWS]
each_kind = pytest.mark.parametrize(("kind", "draw"), DRAWS, ids=[type(kind).__name__ for kind, _ in DRAWS])


def test_every_kind_has_a_line_in_tests_support_kinds():
    modules = [import_module(f"{kinds.__name__}.{each.name}") for each in iter_modules(kinds.__path__)]
    members = [member for module in modules for member in vars(module).values()]
    shipped = {each for each in members if isinstance(each, type) and issubclass(each, a.Kind)}
    assert shipped - {a.Kind, Manual} == set(map(type, KINDS))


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
    luck = 1 / len(kind.shape.names) if isinstance(kind.shape, shapes.Choice) else 0
    assert sum(scores) / len(scores) < luck + 0.1


def test_the_example_in_a_hint_can_be_read():
    for kind in KINDS:
        _, _, example = kind.hint().partition("such as ")
        assert not example or kind.read(example.split(" or ")[0], CIRCUMSTANCES[0]).options


def test_a_part_marked_by_hand_keeps_its_text_and_scores_nothing():
    kind = Manual()
    assert kind.read("Entropy is ...", CIRCUMSTANCES[0]).options[0].value == "Entropy is ..."
    assert kind.compare("model", "model", TOLERANCE).score == 0
    assert kind.text("model") == ""


def finite(value):
    if isinstance(value, Node):
        return all(finite(each.value) for each in nodes_of(value) if isinstance(each, Constant))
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
    " so ",
    " or ",
    " each",
    " for ",
    "bit ",
    "≥",
]


@given(st.text())
def test_any_text_is_read_or_unreadable(text):
    read_by_every_kind(text)


@given(st.lists(st.sampled_from(PIECES), max_size=14).map("".join))
def test_any_jumble_of_notation_is_read_or_unreadable(text):
    read_by_every_kind(text)


@pytest.mark.slow
@pytest.mark.parametrize(
    "piece",
    ["1", "9", "(", "1,", "1 ", "a ", "x^9", "⁹", "s1=", "1;", r"\frac{", "ﷺ", "-", "1 so ", "1 (a) "],
)
def test_the_longest_answers_are_read_or_unreadable(piece):
    read_by_every_kind(piece * (a.MAX_ANSWER_LENGTH // len(piece)))


FULL_WIDTH = str.maketrans("0123456789", "０１２３４５６７８９")


@each_kind
def test_capitals_a_label_a_full_stop_and_other_digits_make_no_difference(kind, draw):
    """docs/answers.md promises this of every answer."""
    rng = Random(7)
    for _ in range(20):
        value = draw(rng)
        text = kind.text(value)
        for typed in text.upper(), f"Answer = {text}", f"{text}.", text.translate(FULL_WIDTH):
            read = kind.read(typed, CIRCUMSTANCES[0]).options[0].value
            assert kind.compare(read, value, TOLERANCE).score == 1, typed


HARMLESS = [
    " (from the table)",
    ", as in the notes",
    ", so that is the answer",
    " - see my working",
    ". Done.",
]
HARMFUL = [" (wrong)", " (inverted)", " or the opposite", ", I mean {other}", " (or {other})", " or {other}"]


def earns_full_marks(kind, text, value):
    try:
        options = kind.read(text, CIRCUMSTANCES[0]).options
    except a.Unreadable:
        return False
    return kind.compare(options[0].value, value, TOLERANCE).score == 1


@each_kind
def test_a_remark_makes_no_difference_unless_it_hedges_or_alters_the_answer(kind, draw):
    rng = Random(8)
    for _ in range(5):
        value = draw(rng)
        right, wrong = kind.text(value), kind.text(kind.slip(value, rng))
        for remark in HARMLESS:
            assert earns_full_marks(kind, right + remark, value), right + remark
            assert not earns_full_marks(kind, wrong + remark, value), wrong + remark
        for remark in HARMFUL[2:] if isinstance(kind.shape, shapes.Choice) else HARMFUL:
            assert not earns_full_marks(kind, right + remark.format(other=wrong), value), right + remark
