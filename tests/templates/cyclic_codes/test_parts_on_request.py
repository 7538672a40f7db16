"""Parts and givens that no default draw has: the code as a whole, its circuits, and several words."""

import pytest

from infoexam import InputError, solve
from infoexam.document.drawing import Circle, Label
from infoexam.document.model import Document, QuestionRow, QuestionTable
from infoexam.document.plain import plain_text
from infoexam.figures.cyclic_circuits import BUBBLE_RADIUS, MAX_WIDTH, encoder_circuit, fits
from infoexam.grading.verification import faults
from infoexam.notation import STYLES, Notation
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.authoring.draw import DIFFICULTIES
from infoexam.templates.authoring.mark_shares import part_marks, with_checkpoints
from infoexam.templates.authoring.problems import problem_for
from infoexam.templates.authoring.solution_layout import Worked
from infoexam.templates.authoring.wording import wording_files
from infoexam.templates.cyclic_codes._whole_code_template import CODE_PARTS
from tests.support.marking import answers, marked, score
from tests.support.pages import typesetting_faults
from tests.support.wording import printed

HAMMING = {"n": "7", "generator": "1+x+x^3"}
LONG = {"n": "15", "generator": "1+x+x^2+x^4+x^5+x^8+x^10"}
# 1010011 is a codeword. The others are that word with x^5 and with x^0 wrong.
THREE = HAMMING | {"received": "1110011, 1010011, 1010010"}
FRAMES = {"generator": "10011", "received": "11010110101110, 11010110111110, 100110"}
OFFERING = [
    name for name in registry.listings() if "draw_syndrome_circuit" in registry.template(name).part_names
]
UNUSUAL = [
    ("cyclic-decode", THREE | {"form": "nonsystematic"}),
    (
        "cyclic-decode",
        LONG | {"received": "1+x^4+x^6+x^8+x^14; x+x^9; 1+x+x^2+x^3", "words_as": "polynomials"},
    ),
    ("cyclic-encode", LONG | {"message": "1+x^2+x^4", "words_as": "polynomials"}),
    ("shortened-cyclic", {"n": "15", "generator": "111010001", "shorten_by": "3", "message": "1011"}),
    ("crc", FRAMES),
    ("crc", FRAMES | {"message": "x^9+x^8+x^6+x^4+x^3+x+1", "words_as": "polynomials"}),
    ("crc", {"generator": "x^16+x^12+x^5+1", "message": "1011"}),
]


def test_the_facts_of_a_code_come_with_its_codeword():
    found = answers("cyclic-encode", "lsb-first", **HAMMING, message="1+x^2")
    assert found["codeword"] == "0011010"
    assert found["generator_matrix"] == ["1101000", "0110100", "1110010", "1010001"]
    assert found["syndrome_table"] == ["100", "010", "001", "110", "011", "111", "101"]
    assert found["meggitt_syndromes"] == ["101"]
    assert [found[name] for name in ("min_distance", "detects", "corrects")] == [3, 2, 1]
    # The roots for four errors bring those for five.
    assert answers("bch", n=31, t=4, primitive="1+x^2+x^5")["min_distance"] == 11


@pytest.mark.slow
@pytest.mark.parametrize("name", OFFERING)
def test_a_part_that_is_named_alone_gets_a_draw_that_has_it(name):
    template = registry.template(name)
    for part in set(template.part_names) & {*CODE_PARTS, "is_codeword", "meggitt_registers"}:
        for seed, difficulty in enumerate(DIFFICULTIES):
            given = template.drawn(Dice(part, seed), Notation(), {}, difficulty, parts=[part])
            problem = template(given, Notation())
            worked = Worked(problem, part_marks(problem, 6, [part]))
            assert sum(step.marks for step in worked.steps) == pytest.approx(6) and worked.question()


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize(("name", "given"), UNUSUAL)
def test_unusual_givens_have_a_sound_key_and_steps_for_every_part(name, given, style):
    problem = problem_for(name, given, STYLES[style])
    assert list(faults(problem)) == []
    for part in problem.parts.keys() - problem.checkpoints.keys():
        worked = Worked(problem, with_checkpoints(problem, part_marks(problem, 10, [part])))
        assert sum(step.marks for step in worked.steps) == pytest.approx(10) and worked.question()


@pytest.mark.slow
@pytest.mark.parametrize("engine", ["typst", pytest.param("latex", marks=pytest.mark.tex)])
def test_their_pages_are_sound(engine):
    blocks = []
    for name, given in UNUSUAL:
        problem = problem_for(name, given, Notation())
        worked = Worked(problem, with_checkpoints(problem, part_marks(problem, 20, list(problem.parts))))
        blocks += [
            QuestionTable((QuestionRow("10b", worked.question(), "20", "CO1", "L3"),)),
            *worked.solution(),
        ]
    assert typesetting_faults(Document("", tuple(blocks)), engine) == []


@pytest.mark.slow
@pytest.mark.parametrize(("name", "given"), UNUSUAL)
def test_a_lecturers_copy_of_the_wording_prints_them_too(name, given):
    problem = problem_for(name, given, Notation())
    marks = part_marks(problem, 20, list(problem.parts))
    own = {name: wording_files(type(problem))[0].read_text("utf-8")}
    assert Worked(problem, marks, own).solution() == Worked(problem, marks).solution()


def test_words_are_printed_as_polynomials_only_on_request():
    given = LONG | {"message": "1+x^2+x^4"}
    assert "is 10101" in printed("cyclic-encode", given)
    assert "is 10101" not in printed("cyclic-encode", given | {"words_as": "polynomials"})
    assert answers("crc", generator="10011", message="x^9+x^8+x^6+x^4+x^3+x+1")["remainder"] == "1110"


def test_the_rows_of_a_syndrome_table_that_take_no_work_earn_nothing():
    given = HAMMING | {"message": "1010"}
    assert score("cyclic-encode", given, syndrome_table="000, 000, 000, 000, 100, 010, 001") == 0
    # The remainder of x^4 is 100 in place of 110, and the higher ones follow from it.
    assert score("cyclic-encode", given, syndrome_table="110, 011, 100, 011, 100, 010, 001") > 0.6


def test_the_rubric_and_the_gate_are_made_from_the_generator():
    problem = problem_for("cyclic-decode", {"n": "15", "generator": "1+x^3+x^4", "received": "x"}, Notation())
    worked = Worked(problem, {"draw_decoder": 5})
    rubric = " ".join(plain_text(item.text) for item in worked.rubric("draw_decoder"))
    # x^14 is the inverse of x, which is x^2 + x^3.
    assert "in front of S₃, and of no other" in rubric and "0011" in rubric
    shapes = problem.meggitt_figure().drawing.shapes
    assert sum(isinstance(each, Circle) and each.radius == BUBBLE_RADIUS for each in shapes) == 2


def test_a_wide_circuit_leaves_out_only_stages_with_no_adder():
    drawing = encoder_circuit(0x11021)
    labels = {plain_text(each.content) for each in drawing.shapes if isinstance(each, Label)}
    assert {"R₀", "R₄", "R₅", "R₁₁", "R₁₂", "R₁₅", "g₅", "g₁₂"} <= labels and "R₇" not in labels
    assert drawing.width <= MAX_WIDTH and not fits(0x104C11DB7) and not fits(0b1010)


def test_meggitts_register_runs_until_the_error_is_about_to_leave():
    given = HAMMING | {"received": "1011011"}
    assert answers("cyclic-decode", "lsb-first", **given)["meggitt_registers"] == [
        "001",
        "110",
        "011",
        "111",
        "101",
    ]
    assert score("cyclic-decode", given, "lsb-first", meggitt_registers="110, 011, 111, 101") == 1
    slipped = marked(
        "cyclic-decode", given, "lsb-first", meggitt_registers="001, 110, 010, 001, 110, 011, 111"
    )
    assert slipped["meggitt_registers"].score == 0.75 and "shift 2" in slipped["meggitt_registers"].feedback


def test_the_register_is_listed_as_a_word_enters():
    given = HAMMING | {"received": "0010110"}
    rows = answers("cyclic-decode", "lsb-first", **given)["registers"]
    assert rows == ["000", "100", "110", "011", "011", "111", "101"]
    assert score("cyclic-decode", given, "lsb-first", registers="000, 100, 110, 011, 101, 010, 001") < 0.2
    assert score("cyclic-decode", given, "lsb-first", registers="000, 100, 110, 010, 101, 100, 010") == 0.75


def test_several_words_are_each_checked_and_corrected():
    found = answers("cyclic-decode", **THREE)
    assert (found["syndrome"], found["is_codeword"]) == (["111", "000", "001"], [False, True, False])
    assert found["codeword"] == ["1010011"] * 3
    found = answers("crc", **FRAMES)
    assert (found["syndrome"], found["is_codeword"]) == (["0011", "0000", "0000"], [False, True, True])


@pytest.mark.parametrize("typed", ["111 000 001", "x^2+x+1, 0, 1", "S1 = 111; S2 = 000; S3 = 001"])
def test_their_syndromes_are_read_as_students_write_them(typed):
    assert score("cyclic-decode", THREE, syndrome=typed) == 1


def test_a_slip_in_one_division_costs_a_quarter_of_that_word():
    own = {"quotient": "1100, 1001, 1001", "syndrome": "110, 000, 001", "error": "0010000, 0000000, 0000001"}
    results = marked("cyclic-decode", THREE, **own)
    assert results["syndrome"].score == 0.92 and "In word 1" in results["syndrome"].feedback
    assert results["error"].status == "follow-through"
    assert score("cyclic-decode", THREE, codeword=THREE["received"]) == 0
    assert score("cyclic-decode", THREE, syndrome="000, 000, 000") == 0


@pytest.mark.parametrize(
    "received", ["1,1,0,1,1,0,1,1,0,1,0,0,1,1,0", "11011,01101,00110", "11011 01101 00110"]
)
def test_bits_in_groups_are_still_one_word(received):
    given = {"n": "15", "generator": "1+x+x^4"}
    whole = answers("cyclic-decode", **given, received="110110110100110")
    assert answers("cyclic-decode", **given, received=received) == whole


def test_a_word_of_the_wrong_length_or_too_many_words_are_refused():
    with pytest.raises(InputError, match="must have 7 bits"):
        solve("cyclic-decode", HAMMING | {"received": "1110011, 101001"})
    with pytest.raises(InputError, match="up to 8 words"):
        solve("cyclic-decode", HAMMING | {"received": ["1110011"] * 9})


@pytest.mark.parametrize("name", ["cyclic-decode", "crc"])
def test_some_drawn_words_are_codewords_and_some_are_not(name):
    template = registry.template(name)

    def verdict(seed, **how):
        return template(template.drawn(Dice(seed), Notation(), **how), Notation()).answers()["is_codeword"]

    assert 12 <= sum(verdict(seed, parts=["is_codeword"]) for seed in range(40)) <= 28
    for count in "234":
        assert all(set(verdict(seed, options={"words": count})) == {True, False} for seed in range(4))


@pytest.mark.parametrize("received", ["10110010,01100101,1101", "10110010, 01100101", "1010001101,01110"])
def test_commas_between_bytes_or_before_the_check_bits_leave_one_frame(received):
    grouped, plain = (
        {"generator": "110101", "received": text} for text in (received, received.replace(",", ""))
    )
    assert solve("crc", grouped).answers == solve("crc", plain).answers


def test_a_message_may_be_a_constant_polynomial():
    assert answers("cyclic-encode", **HAMMING, message="1")["systematic"] == "0001011"
    assert answers("cyclic-encode", "lsb-first", **HAMMING, message="1")["systematic"] == "1101000"


@pytest.mark.parametrize("message", ["7,3,2", "a^5,a^3,a", "a^5x^2+a^3x+a"])
def test_a_reed_solomon_message_may_be_powers_or_a_polynomial(message):
    given = {"n": "7", "k": "3", "primitive": "1+x+x^3", "message": message}
    assert answers("reed-solomon", **given)["codeword"] == [7, 3, 2, 5, 6, 4, 1]
    assert list(faults(problem_for("reed-solomon", given, Notation()))) == []
