from itertools import product

import komm
import pytest

from infoexam.document.model import Document
from infoexam.document.output import to_pdf
from infoexam.errors import InputError
from infoexam.extension import Bits, Words
from infoexam.grading.verification import faults
from infoexam.notation import STYLES, Notation
from infoexam.solvers.convolutional import Encoder
from infoexam.solvers.free_distance import lightest_detour
from infoexam.templates.authoring.draw import DIFFICULTIES
from infoexam.templates.authoring.mark_shares import part_marks
from infoexam.templates.authoring.problems import problem_for
from infoexam.templates.authoring.solution_layout import Worked
from infoexam.templates.convolutional._transmission import BEST_FREE_DISTANCE
from tests.support.encoders import all_words, convolved, differences
from tests.support.inspection import page_faults

FAMILY = ["conv-encode", "conv-diagrams", "free-distance", "viterbi", "sequential-decoding"]
LONG = "101110001,111101011"


def drawn(name, seed, difficulty="medium", given=None, **options):
    return problem_for(name, given or {}, Notation(), seed, difficulty, options)


def in_komm(problem):
    return komm.ConvolutionalCode(
        [[int(taps[::-1], 2) for taps in row] for row in problem.encoder.generators]
    )


@pytest.mark.parametrize("name", FAMILY)
def test_every_rate_is_drawn_and_never_a_catastrophic_encoder(name):
    for seed, (rate, difficulty) in enumerate(product(["1/2", "1/3", "2/3"], DIFFICULTIES)):
        problem = drawn(name, seed, difficulty, rate=rate)
        assert str(problem.encoder.rate) == rate
        assert not in_komm(problem).is_catastrophic()
        assert list(faults(problem)) == []


@pytest.mark.parametrize("tail", ["yes", "no"])
def test_drawn_errors_are_within_what_the_code_corrects(tail):
    for seed, difficulty in product(range(4), DIFFICULTIES):
        problem = drawn("viterbi", seed, difficulty, {"tail": tail})
        words = [convolved(problem.encoder.text, m, tail == "yes") for m in all_words(len(problem.message))]
        nearest, next_nearest, *_ = sorted(differences(word, problem.received) for word in words)
        assert 0 < nearest < next_nearest and 2 * nearest < in_komm(problem).free_distance()


def nearest_branch_messages(generators, received, length):
    """Every message that taking the nearest branch gives, for one input and any way of breaking ties."""
    n, messages = generators.count(",") + 1, [""]
    for end in range(n, n * length + 1, n):
        longer = []
        for start in messages:
            costs = {
                start + bit: differences(
                    convolved(generators, start + bit, False)[-n:], received[end - n : end]
                )
                for bit in "01"
            }
            longer += [message for message, cost in costs.items() if cost == min(costs.values())]
        messages = longer
    return messages


@pytest.mark.parametrize("difficulty", DIFFICULTIES)
@pytest.mark.parametrize("name", ["viterbi", "sequential-decoding"])
def test_no_shortcut_decodes_a_draw_and_its_errors_fall_anywhere(name, difficulty):
    steps_hit, encoders = set(), set()
    for seed in range(30):
        problem = drawn(name, seed, difficulty)
        generators, received, message = problem.given["generators"], problem.received, problem.message
        n = generators.count(",") + 1
        assert message not in nearest_branch_messages(generators, received, len(message))
        assert not any(received[output::n].startswith(message) for output in range(n))
        pairs = enumerate(zip(received, convolved(generators, message), strict=True))
        steps_hit |= {place // n for place, (got, sent) in pairs if got != sent}
        encoders.add(generators)
    assert len(steps_hit) >= len(message) - 2 and len(encoders) >= 4


def test_a_lecturers_own_code_gets_errors_that_mislead_as_far_as_it_allows():
    for seed in range(20):
        two = drawn("viterbi", seed, given={"generators": "111,101"})
        assert two.message not in nearest_branch_messages("111,101", two.received, 7)
        # One error can only make a tie, and the first choice is then the wrong one.
        one = drawn("viterbi", seed, given={"generators": "111,101"}, errors="1")
        assert one.message != nearest_branch_messages("111,101", one.received, 7)[0]


@pytest.mark.parametrize("generators", ["111,101", "1111,1101"])
def test_the_search_for_a_lecturers_own_code_stays_short_and_still_goes_back(generators):
    for seed in range(8):
        problem = drawn("sequential-decoding", seed, given={"generators": generators})
        assert len(problem.work.extensions) <= problem.steps + 4
        assert problem.message != nearest_branch_messages(generators, problem.received, 7)[0]


@pytest.mark.parametrize("name", [name for name in FAMILY if name != "free-distance"])
def test_no_message_is_mostly_tail_or_zeros(name):
    for seed, difficulty in product(range(12), DIFFICULTIES):
        message = drawn(name, seed, difficulty, rate="1/2").message
        assert not message.endswith("00") and "0000" not in message and 3 * message.count("1") > len(message)


@pytest.mark.parametrize(
    "options", [{}, {"constraint_length": "3"}, {"rate": "2/3"}, {"rate": "1/2", "constraint_length": "5"}]
)
def test_the_response_to_a_single_one_is_not_the_free_distance(options):
    for seed, difficulty in product(range(4), DIFFICULTIES):
        problem = drawn("free-distance", seed, difficulty, **options)
        rows = problem.given["generators"].split(";")
        assert min(row.count("1") for row in rows) > in_komm(problem).free_distance()


def test_more_errors_get_a_stronger_code_or_a_refusal():
    assert drawn("viterbi", 1, errors="4").answers()["metric"] == 4
    with pytest.raises(InputError, match="errors must be fewer"):
        drawn("viterbi", 1, errors="2", rate="2/3")
    assert drawn("viterbi", 1, given={"generators": "111,101"}).answers()["metric"] == 2
    with pytest.raises(InputError, match="errors must be at most 2"):
        drawn("viterbi", 1, given={"generators": "111,101"}, errors="3")


@pytest.mark.parametrize(
    "shape", [s for s in BEST_FREE_DISTANCE if s.n * (sum(s.registers) + len(s.registers)) <= 12]
)
def test_the_best_free_distances_are_those_of_a_full_search(shape):
    rows = [product(all_words(size + 1), repeat=shape.n) for size in shape.registers]
    sound = (encoder for encoder in map(Encoder, product(*rows)) if not encoder.is_catastrophic)
    assert max(lightest_detour(encoder).free_distance for encoder in sound) == BEST_FREE_DISTANCE[shape]


@pytest.mark.parametrize(("name", "most_bits"), [("conv-encode", 50), ("viterbi", 34)])
def test_a_large_class_gets_different_answers_that_fit_a_sheet(name, most_bits):
    problems = [drawn(name, seed) for seed in range(700)]
    assert len({problem.parts["codeword"].answer for problem in problems}) > 450
    parts = [problems[0].parts[part] for part in part_marks(problems[0])]
    assert (
        sum(len("".join(part.answer)) for part in parts if isinstance(part.kind, Bits | Words)) <= most_bits
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "given"),
    [
        ("conv-encode", {"generators": LONG, "message": "1101" * 32}),
        ("conv-encode", {"generators": "11,10,01", "message": "0", "tail": "no"}),
        ("conv-encode", {"generators": "10,10,10,10;00,11,01,10;000,010,110,101", "message": "110" * 12}),
        ("conv-diagrams", {"generators": "1111001,1011011", "message": "1101" * 32}),
        ("conv-diagrams", {"generators": "11,01,11;01,10,10", "message": "1101" * 8}),
        ("free-distance", {"generators": LONG}),
        ("free-distance", {"generators": "0110,0101"}),
        ("viterbi", {"generators": "1111,1101", "received": "1101" * 6}),
        ("viterbi", {"generators": "011,010", "received": "11", "tail": "no"}),
        ("viterbi", {"generators": LONG, "received": convolved(LONG, "1101" * 48)}),
        (
            "sequential-decoding",
            {"generators": LONG, "received": convolved(LONG, "1101" * 48), "crossover": "1/9"},
        ),
        ("sequential-decoding", {"generators": "111,101", "received": "10" * 9, "crossover": "0.3"}),
    ],
)
def test_the_largest_and_oddest_givens_are_solved_and_stay_on_the_page(name, given):
    problem = problem_for(name, given, STYLES["lsb-first"])
    assert list(faults(problem)) == []
    worked = Worked(problem, part_marks(problem, 20, list(problem.parts)))
    assert page_faults(to_pdf(Document(name, (*worked.question(), *worked.solution())))) == []
