"""The shared checks, on givens and parts that no default draw has."""

import pytest

from infoexam.document.model import Document, Figure, QuestionRow, QuestionTable
from infoexam.grading.verification import faults
from infoexam.notation import Notation
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.mark_shares import part_marks, with_checkpoints
from infoexam.templates.authoring.problems import problem_for
from infoexam.templates.authoring.solution_layout import Worked
from tests.support.calculator import checked
from tests.support.faulty_solvers import solvers_behind_second_method
from tests.support.pages import typesetting_faults

TEMPLATES = (
    "relative-entropy",
    "information-rate",
    "markov-source",
    "discrete-channel",
    "channel-capacity",
    "channel-cascade",
    "shannon-hartley",
)
ODD, LONG = "$x$, a_b, <b>", "thunderstorm, overcastness, WWWWWWWW"
THREE = "0.7,0.2,0.1;0,0.6,0.4;0.25,0,0.75"
CASES = [
    ("relative-entropy", {"probabilities": "1/2,1/2,0", "other": "1/4,1/2,1/4", "names": ODD}),
    ("relative-entropy", {"probabilities": "0.3,0.7", "other": "0.3,0.7"}),
    ("information-rate", {"levels": "256", "bandwidth": "4 kHz", "oversampling": "1.25"}),
    ("information-rate", {"levels": "10", "symbol_rate": "2400"}),
    ("information-rate", {"levels": "3", "gap": "0.2 s", "names": ODD}),
    ("information-rate", {"probabilities": "3/4,1/4", "durations": "1,3 ms", "gap": "1 ms", "names": "., -"}),
    ("information-rate", {"names": LONG}),
    ("markov-source", {"transitions": "3/4,1/4;1/4,3/4", "symbols": "A,C;C,B", "length": "5"}),
    ("markov-source", {"transitions": THREE, "symbols": "#,α,%;-,#,&;α,-,#", "names": ODD}),
    ("markov-source", {"transitions": "0.5,0.5,0;0,0.3,0.7;0,0.6,0.4", "symbols": "0,1,;,0,1;,1,0"}),
    ("markov-source", {"symbols": "dot,dash,-;-,dash,space;dot,-,space", "names": "α, -, ."}),
    ("markov-source", {"names": LONG, "length": "100"}),
    (
        "markov-source",
        {"transitions": THREE, "start": "0,1,0", "steps": "3", "symbol_rate": "1k", "names": ODD},
    ),
    ("markov-source", {"transitions": "1/3,2/3;1,0", "start": "1/4,3/4"}),
    ("channel-capacity", {"joint": "0.3,0.05;0.15,0.5"}),
    ("discrete-channel", {"matrix": "99.9%,0.1%;0.2%,99.8%", "inputs": "50%,50%"}),
    ("discrete-channel", {"names": "0, 1", "output_names": "0, e, 1", "symbol_rate": "1 kbaud"}),
    ("discrete-channel", {"joint": "0.3,0.05,0;0,0.25,0;0,0.2,0.2", "names": ODD, "output_names": LONG}),
    ("discrete-channel", {"joint": "0.06,0.14;0.24,0.56", "symbol_rate": "100"}),
    ("discrete-channel", {"matrix": THREE, "names": "α, -, .", "output_names": "#, \\, &"}),
    ("channel-capacity", {"names": "0, 1", "output_names": "0, ?, 1", "symbol_rate": "2400"}),
    ("channel-capacity", {"matrix": "0.4,0.6;0,1", "names": "on, off"}),
    ("channel-capacity", {"matrix": "0.9,0,0.1;0.3,0,0.7", "inputs": "0.2,0.8", "output_names": LONG}),
    ("channel-capacity", {"matrix": THREE, "inputs": "0.2,0.3,0.5", "names": ODD}),
    ("channel-capacity", {"matrix": "0.9,0.1,0;0.4,0.3,0.3;0,0.1,0.9"}),
    ("channel-capacity", {"matrix": "1/2,0,1/2,0;0,1/4,0,3/4;1/2,0,1/2,0;0,3/4,0,1/4"}),
    ("channel-capacity", {"matrix": "1,0;1,0;0,1"}),
    ("channel-capacity", {"matrix": "0.5,0.5;0.5,0.5"}),
    ("channel-cascade", {"names": ODD, "middle_names": LONG, "output_names": "α, -, ."}),
    ("channel-cascade", {"matrix": "2/3,1/3,0;0,1/3,2/3", "second": "1,0;1/2,1/2;0,1", "inputs": "1/4,3/4"}),
    ("channel-cascade", {"second": "0.8,0.2,0;0,0.2,0.8", "names": "0, 1"}),
    ("channel-cascade", {"matrix": "0.5,0.5;0.5,0.5", "second": "1,0;0,1", "inputs": "0.5,0.5"}),
    ("shannon-hartley", {"bandwidth": "20 MHz", "power": "-70 dBm", "noise_density": "-174 dBm/Hz"}),
    ("shannon-hartley", {"power": "0.1 mW", "two_sided": "yes", "bit_rate": "56k", "new_bandwidth": "8k"}),
    ("shannon-hartley", {"capacity": "1 Mbps", "power": "3 dBW", "noise_power": "7 mW"}),
    (
        "shannon-hartley",
        {"capacity": "52k", "bandwidth": "4k", "noise_density": "2.5e-5", "two_sided": "yes"},
    ),
    ("shannon-hartley", {"capacity": "50k", "snr_db": "17", "noise_density": "-150 dBm/Hz"}),
    ("shannon-hartley", {"bandwidth": "3k", "snr": "15", "bit_rate": "12k", "noise_power": "-90 dBm"}),
    ("shannon-hartley", {"noise_density": "4 nW/Hz"}),
]


def worked_with(problem, parts=()):
    return Worked(problem, with_checkpoints(problem, part_marks(problem, 20, parts)))


def assert_sound(problem, parts):
    worked = worked_with(problem, parts)
    assert sum(step.marks for step in worked.steps) == pytest.approx(20), parts
    assert [line for line, holds in checked(worked.solution()) if not holds] == []
    for part in worked.scored:
        if part.startswith("draw_"):
            figures = [block for block in worked.model(part) if isinstance(block, Figure)]
            assert figures and not any(figure in worked.question() for figure in figures)
            assert [worked.solution().count(figure) for figure in figures] == [1] * len(figures)
            assert 2 <= len(worked.rubric(part)) <= 6
    assert worked.question()


@pytest.mark.parametrize(("name", "given"), CASES)
def test_the_key_is_checked_and_each_part_is_worked(name, given):
    problem = problem_for(name, given, Notation(), seed=1)
    assert list(faults(problem)) == []
    assert solvers_behind_second_method(problem) == set()
    marked = [part for part in problem.parts if part not in problem.checkpoints]
    for parts in (), marked, *([part] for part in marked):
        assert_sound(problem, parts)


@pytest.mark.parametrize("name", TEMPLATES)
def test_a_part_that_is_named_alone_gets_the_data_that_it_needs(name):
    checkpoints = ("terms", "joint_matrix", "_probabilities")
    for seed, part in enumerate(registry.template(name).part_names):
        if not part.endswith(checkpoints):
            problem = problem_for(name, {}, Notation(), seed, parts=[part])
            assert list(faults(problem)) == []
            assert_sound(problem, [part])


@pytest.mark.slow
@pytest.mark.parametrize("engine", ["typst", pytest.param("latex", marks=pytest.mark.tex)])
def test_nothing_leaves_the_page(engine):
    blocks = []
    for name, given in CASES:
        problem = problem_for(name, given, Notation(), seed=1)
        worked = worked_with(problem, list(problem.parts))
        on_paper = QuestionTable((QuestionRow("10b", worked.question(), "20", "CO1", "L3"),))
        blocks += [on_paper, *worked.solution()]
    assert typesetting_faults(Document("Information", tuple(blocks)), engine) == []
