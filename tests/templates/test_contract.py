"""What holds for every template."""

import json
import re
from collections import Counter
from dataclasses import asdict, fields, is_dataclass
from functools import cache
from itertools import product
from random import Random
from statistics import mean

import pytest

from infoexam.answers import Tolerance
from infoexam.document.model import Document, Figure
from infoexam.document.output import to_html, to_tex
from infoexam.errors import InputError
from infoexam.grading.mark_attempt import mark_attempt
from infoexam.grading.submissions.model import Answer
from infoexam.grading.verification import faults
from infoexam.notation import CHOICES, STYLES
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.dice import Dice
from infoexam.templates.authoring.draw import DIFFICULTIES, Size
from infoexam.templates.authoring.mark_shares import part_marks, with_checkpoints
from infoexam.templates.authoring.problems import problem_for
from infoexam.templates.authoring.solution_layout import Worked
from infoexam.templates.authoring.wording import packaged_blocks, wording_files

pytestmark = pytest.mark.parametrize("name", registry.listings())

JUNK = [
    "",
    "0",
    "1",
    "-1",
    "2",
    "0,0",
    "1,1",
    "111",
    "0.5",
    "1/0",
    "1e99",
    "x",
    "x^99999999",
    "9" * 30,
    "1" * 5000,
]
JUNK += ["0;0", "1,0;0", "१", "\\input{a}", "nan"]


@cache
def drawn(name, seed, style="msb-first", difficulty="medium"):
    return problem_for(name, {}, STYLES[style], seed, difficulty)


def variety(name):
    """One problem for each style and difficulty."""
    return [drawn(name, seed, *how) for seed, how in enumerate(product(STYLES, DIFFICULTIES))]


def automatic(problem):
    return [part for part in problem.parts.values() if not part.kind.by_hand]


def key_of(problem):
    return {part.name: Answer(part.kind.text(part.answer)) for part in automatic(problem)}


def everything(problem):
    return Worked(problem, with_checkpoints(problem, part_marks(problem, 20, list(problem.parts))))


def strings(thing):
    """All the text in some blocks, in reading order. A figure may show what is to be read from it."""
    if isinstance(thing, str):
        yield thing
    elif isinstance(thing, Figure):
        yield thing.description
    elif isinstance(thing, tuple):
        for item in thing:
            yield from strings(item)
    elif is_dataclass(thing):
        for field in fields(thing):
            yield from strings(getattr(thing, field.name))


def test_it_declares_its_parts_and_words_them(name):
    template = registry.template(name)
    blocks = packaged_blocks(template)
    wanted = {"question", "solution", "recap"} | {
        f"{k}_{p}" for k in ("ask", "label") for p in template.part_names
    }
    assert wanted <= blocks.keys()
    # The sandbox compiles each file whole, so it finds a fault in a block that is seldom used.
    assert packaged_blocks(template, sandboxed=True).keys() == blocks.keys()
    for problem in variety(name):
        assert set(problem.parts) <= set(template.part_names)
        order = list(problem.parts)
        for part in problem.parts.values():
            assert all(
                order.index(need) < order.index(part.name)
                for need in (part.follow.needs if part.follow else ())
            )
            assert {f"mistake_{mistake.name}" for mistake in part.mistakes()} <= blocks.keys()
            needs = [need for method in part.methods for need in method.needs]
            assert all(order.index(need) < order.index(part.name) for need in needs)
            assert not (part.follow and problem.checkpoints.keys() & set(part.follow.needs))
        assert all(problem.checkpoints.values()), "a checkpoint that no method needs is never asked"


def test_a_seed_gives_the_same_problem_and_its_givens_can_be_passed_back(name):
    for seed, style in enumerate(STYLES):
        problem = drawn(name, seed, style)
        assert problem_for(name, {}, STYLES[style], seed).given == problem.given
        again = problem_for(name, problem.given, STYLES[style], seed + 99)
        assert (again.given, again.answers()) == (problem.given, problem.answers())
        json.dumps(problem.answers(), allow_nan=False)


def test_its_key_and_a_second_method_earn_full_marks(name):
    for problem in variety(name):
        assert list(faults(problem)) == [], problem.given


def test_a_blank_earns_nothing_and_a_slip_loses_marks(name):
    rng = Random(1)
    for problem in variety(name):
        assert not any(outcome.score for outcome in mark_attempt(problem, {}).values())
        for part in automatic(problem):
            values = [part.kind.slip(part.answer, rng) for _ in range(8)]
            # A few per cent of a small difference of entropies is no more than rounding can account for.
            if part.rounding and isinstance(part.answer, float):
                room = part.tolerance(Tolerance()).drift + 0.001
                values = [value if abs(value - part.answer) > room else value + 3 * room for value in values]
            slips = [{part.name: Answer(part.kind.text(value))} for value in values]
            scores = [mark_attempt(problem, slip)[part.name].score for slip in slips]
            assert (min(scores) if part.judge or part.alternatives else max(scores)) < 1, part.name


@pytest.mark.slow
def test_its_typical_mistakes_are_named(name):
    named = set()
    for problem in [*variety(name), *(drawn(name, seed) for seed in range(6))]:
        for part in automatic(problem):
            for mistake in part.mistakes():
                outcome = mark_attempt(problem, {part.name: Answer(part.kind.text(mistake.value))})[part.name]
                # 546.705, in kilobits, is also how some countries write the right 546,705.
                doubted = mistake.name == "missing_prefix" and "could be read as" in outcome.review
                assert outcome.status in ("correct", "blank") or outcome.mistake or doubted, (
                    mistake,
                    outcome,
                )
                named.add(outcome.mistake)
    assert len(named - {""}) >= 2 or not automatic(drawn(name, 0))


def test_following_from_the_key_gives_the_key(name):
    for problem in variety(name):
        for part in automatic(problem):
            if part.follow and (
                value := part.follow.compute(*(problem.parts[n].answer for n in part.follow.needs))
            ):
                typed = part.answer if callable(value) else value
                assert not callable(value) or value(typed).score == 1
                assert mark_attempt(problem, {part.name: Answer(part.kind.text(typed))})[part.name].score == 1


@pytest.mark.slow
def test_any_mixture_of_answers_can_be_marked(name):
    rng = Random(2)
    texts = [answer.text for problem in variety(name) for answer in key_of(problem).values()]
    for problem in variety(name):
        for _ in range(15):
            sheet = {}
            for part in automatic(problem):
                right = part.kind.text(part.answer)
                slip = part.kind.text(part.kind.slip(part.answer, rng))
                choices = [
                    right,
                    slip,
                    slip,
                    right[:-1],
                    right[1:],
                    right + "0",
                    rng.choice(texts),
                    rng.choice(JUNK),
                ]
                sheet[part.name] = Answer(rng.choice(choices), spreadsheet=rng.random() < 0.3)
            assert all(
                0 <= each.score <= 1 and each.feedback for each in mark_attempt(problem, sheet).values()
            )


@pytest.mark.slow
def test_the_commonest_answers_earn_little(name):
    problems = [drawn(name, seed) for seed in range(30)]
    counts = Counter((part, answer) for problem in problems for part, answer in key_of(problem).items())
    guess = dict(pair for pair, _ in reversed(counts.most_common()))
    shares = []
    for problem in problems:
        outcomes = mark_attempt(problem, guess)
        shares.append(
            sum(marks * outcomes[part].score for part, marks in part_marks(problem, 10).items()) / 10
        )
    variants = len({problem.identity(problem.given) for problem in problems})
    if name == "repetition-code":  # Its received words vary, but its matrices and syndromes go by n alone.
        variants = len({problem.given["n"] for problem in problems})
    assert mean(shares) <= 0.3 + 1 / variants


def test_a_class_is_asked_the_same_parts_and_difficulty_changes_the_work(name):
    efforts = []
    for difficulty in DIFFICULTIES:
        problems = [drawn(name, seed, "msb-first", difficulty) for seed in range(10)]
        assert len({tuple(part_marks(problem).items()) for problem in problems}) == 1
        efforts.append(mean(problem.effort() for problem in problems))
    assert efforts[0] < efforts[1] < efforts[2]


@pytest.mark.slow
def test_each_option_works_at_its_bounds(name):
    for option in registry.template(name).options:
        for value in (option.low, option.high) if isinstance(option, Size) else option.choices:
            problem = problem_for(name, {}, STYLES["msb-first"], 1, options={option.name: str(value)})
            assert list(faults(problem)) == [], (option.name, value)
            assert everything(problem).solution()


def test_any_one_given_can_be_fixed_and_the_rest_drawn(name):
    template = registry.template(name)
    for problem in variety(name)[::2]:
        for given, text in problem.given.items():
            mixed = template(template.drawn(Dice(7), problem.notation, {given: text}), problem.notation)
            assert mixed.given[given] == text
            assert list(faults(mixed)) == [], mixed.given


def test_a_bad_given_is_solved_or_refused_in_words(name):
    problem = drawn(name, 0)
    for given, text in product(problem.givens, JUNK):
        try:
            odd = type(problem)({**problem.given, given.name: text}, problem.notation)
        except InputError as error:
            assert 10 < len(str(error)) < 600
        else:
            assert all(
                each.score == 1
                for part, each in mark_attempt(odd, key_of(odd)).items()
                if part in key_of(odd)
            )
            json.dumps(odd.answers(), allow_nan=False)
            assert everything(odd).question() and everything(odd).solution()


def test_the_steps_carry_all_the_marks_whichever_parts_are_asked(name):
    for problem in variety(name):
        for parts in [(), *((part,) for part in problem.parts if part not in problem.checkpoints)]:
            worked = Worked(problem, part_marks(problem, 10, parts))
            assert worked.question()
            assert sum(step.marks for step in worked.steps) == pytest.approx(10), parts


def test_the_paper_gives_away_no_part_that_it_asks(name):
    def digits(text):
        """Spaces are dropped, but a list keeps its commas: the phrases of a sequence are not the sequence."""
        return re.sub(r"[^\d,]", "", text)

    problems = [drawn(name, seed) for seed in range(8)]
    for part in automatic(problems[0]):
        shown = []
        for problem in problems:
            asked = part_marks(problem) | dict.fromkeys(problem.checkpoints.get(part.name, [part.name]), 1)
            question = Worked(problem, with_checkpoints(problem, asked)).question(with_marks=False)
            own = problem.parts[part.name]
            answer = digits(own.kind.text(own.answer))
            shown.append(len(answer) > 2 and answer in digits("".join(strings(question))))
        assert not all(shown), part.name


def test_the_question_states_every_convention_that_its_answer_needs(name):
    for problem in variety(name):
        rivals = [
            (problem.given, problem.notation.changed({setting: value}))
            for setting, values in CHOICES.items()
            for value in values
            if value != asdict(problem.notation)[setting]
        ]
        for given in problem.givens:
            for text in ("yes", "no", "low", "empty", "0", "3") if given.default else ():
                rivals.append(({**problem.given, given.name: text}, problem.notation))
        for given, notation in rivals:
            try:
                rival = type(problem)(given, notation)
            except InputError:
                continue
            outcomes = mark_attempt(rival, key_of(problem))
            for part in key_of(problem).keys() & rival.parts.keys():
                if outcomes[part].status != "correct":
                    marks = {problem.checkpoints.get(part, [part])[0]: 1}
                    ours, theirs = (Worked(each, with_checkpoints(each, marks)) for each in (problem, rival))
                    if notation == problem.notation:
                        assert ours.question() != theirs.question(), (part, given)
                    else:
                        assert ours.wording.blocks("conventions") != theirs.wording.blocks("conventions"), (
                            part
                        )


def test_it_is_written_as_html_and_latex(name):
    """The pages that the engines make are checked in test_pages.py."""
    blocks, marked_steps = [], 0
    for problem in drawn(name, 0, "msb-first", "easy"), drawn(name, 1, "lsb-first", "hard"):
        worked = everything(problem)
        marked_steps += sum(step.marks > 0 for step in worked.steps)
        blocks += [*worked.wording.blocks("recap"), *worked.question(), *worked.solution()]
    document = Document(name, tuple(blocks))
    for source in to_html(document), to_tex(document):
        assert "\ue000" not in source
        assert len(re.findall(r"[\u00a0~]marks?\W?\]", source)) >= marked_steps > 0
        # A theory question has no boxed answer: its points are the answer.
        assert "Answer" in source or not automatic(problem)


def test_a_drawing_has_a_model_figure_and_a_rubric_that_adds_up(name):
    for problem in variety(name):
        for part in problem.parts.values():
            if part.name.startswith("draw_"):
                worked = Worked(problem, {part.name: 3})
                figures = [block for block in worked.model(part.name) if isinstance(block, Figure)]
                assert figures and all(figure in worked.solution() for figure in figures)
                assert not any(figure in worked.question() for figure in figures)
                assert sum(item.marks for item in worked.rubric(part.name)) == pytest.approx(3)
                assert "Rubric: " in strings(worked.solution())


def test_it_says_draw_only_of_what_carries_marks(name):
    for problem in variety(name):
        if automatic(problem):
            names = [part.name for part in automatic(problem)]
            worked = Worked(problem, with_checkpoints(problem, part_marks(problem, 20, names)))
            assert not re.search(r"(?i)\b(draw|sketch|plot)\b", " ".join(strings(worked.question())))


def test_it_words_its_own_question(name):
    """A new template in the family would inherit such a block from a shared file, and crash on it."""
    own, *shared = wording_files(registry.template(name))
    for path in shared:
        assert not re.search(r"block (question|given|conventions|solution|recap) ", path.read_text("utf-8"))
    assert "block question " in own.read_text("utf-8")
