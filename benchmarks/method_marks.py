"""What three simulated students earn: one slips once, one guesses, and one rounds on the way.

``python -m benchmarks.method_marks [--draws N] [--first SEED] [TEMPLATE ...]`` measures some templates only.
"""

import argparse
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from random import Random
from statistics import mean

from benchmarks.running import show
from benchmarks.students import students
from benchmarks.students.guessing import fixed_guesses, key_of, worked_on
from benchmarks.students.student import Hand, Script, Student
from infoexam.grading.mark_attempt import Outcome, mark_attempt
from infoexam.grading.submissions.model import Answer
from infoexam.notation import STYLES
from infoexam.templates.authoring.mark_shares import part_marks
from infoexam.templates.authoring.problems import problem_for
from infoexam.templates.authoring.template import Template
from infoexam.workers import cores

DRAWS = 600
PAPERS_SEEN = 60
TRIAL_DRAWS = 50
WAYS_KEPT = 5
SLIPS_A_DRAW = 2
FEW_VARIANTS = ("repetition-code", "hamming-design", "cyclic-codebook", "cyclic-matrices")
FULL = 1 - 1e-9


@dataclass(frozen=True)
class Slips:
    """The shares of the marks kept after each slip. One that leaves every answer right is not counted."""

    kept: list[float]
    kept_without_checkpoints: list[float]
    unexplained: int
    """How many got feedback that says only that the answer is wrong."""


def draws(name: str, seeds: range, style: str | None = None) -> list[Template]:
    """Medium problems, in each style in turn unless one is named."""
    styles = [style] if style else list(STYLES)
    return [problem_for(name, {}, STYLES[styles[seed % len(styles)]], seed) for seed in seeds]


def marked(problem: Template, script: Script) -> tuple[float, list[Outcome]]:
    """The share of the default marks that a script earns, and the outcomes of the parts that carry them."""
    marks = part_marks(problem)
    asked = {
        name: Answer(text) for name, text in script.items() if name in marks or name in problem.checkpoints
    }
    outcomes = mark_attempt(problem, asked)
    earned = sum(share * outcomes[name].score for name, share in marks.items())
    return earned / sum(marks.values()), [outcomes[name] for name in marks]


def with_full_marks(student: Student, problems: Sequence[Template], decimals: int | None) -> float:
    """In what share of the problems a student with no slip, who rounds to `decimals`, earns every mark."""
    full = []
    for index, problem in enumerate(problems):
        script = student.work(problem.given, problem.notation, Hand(Random(index), decimals=decimals))
        full.append(marked(problem, _without_checkpoints(problem, script))[0] > FULL)
    return mean(full)


def slips(student: Student, problems: Sequence[Template]) -> Slips:
    kept, kept_without, unexplained = [], [], 0
    for problem, script in _slipped_scripts(student, problems):
        share, outcomes = marked(problem, script)
        if all(outcome.status == "correct" for outcome in outcomes) or _is_like_rounding(problem, outcomes):
            continue
        kept.append(share)
        kept_without.append(marked(problem, _without_checkpoints(problem, script))[0])
        first_wrong = next(outcome for outcome in outcomes if outcome.status != "correct")
        unexplained += first_wrong.feedback == "This is not the right answer."
    return Slips(kept, kept_without, unexplained)


def _is_like_rounding(problem: Template, outcomes: Sequence[Outcome]) -> bool:
    """Whether a slip was too small to make its own number wrong, and later numbers only follow from that."""
    kinds = [problem.parts[name].kind for name in part_marks(problem)]
    moved = [(kind, each) for kind, each in zip(kinds, outcomes, strict=True) if each.status != "correct"]
    return all(kind.is_rounded and each.status == "follow-through" for kind, each in moved)


def _slipped_scripts(student: Student, problems: Sequence[Template]) -> Iterator[tuple[Template, Script]]:
    for index, problem in enumerate(problems):
        careful = Hand(Random(index))
        student.work(problem.given, problem.notation, careful)
        for step in Random(index).sample(range(careful.steps), min(SLIPS_A_DRAW, careful.steps)):
            yield problem, student.work(problem.given, problem.notation, Hand(Random(index), slip_at=step))


def _without_checkpoints(problem: Template, script: Script) -> Script:
    return {name: text for name, text in script.items() if name not in problem.checkpoints}


def guesses(
    student: Student, problems: Sequence[Template], papers_seen: int = PAPERS_SEEN
) -> dict[str, float]:
    """The mean share that the best ways of guessing earn. The keys seen are of other papers in that style.

    Every way is tried on the first problems, and only those that did best there on the rest.
    """
    keys, by_heart = {}, {}
    for style, notation in STYLES.items():
        seen = draws(problems[0].id, range(10**6, 10**6 + papers_seen), style)
        keys[notation], by_heart[notation] = [key_of(problem) for problem in seen], fixed_guesses(seen)
    earned: dict[str, list[float]] = {}
    for done, problem in enumerate(problems):
        if done == TRIAL_DRAWS:
            # Ways that came to the same scripts are one way.
            distinct = {tuple(shares): way for way, shares in reversed(earned.items())}
            best = sorted(distinct, key=sum)[-WAYS_KEPT:]
            earned = {distinct[shares]: list(shares) for shares in best}
        notation = problem.notation
        cuts = {name: cut(problem.given, notation, keys[notation]) for name, cut in student.shortcuts.items()}
        by_script: dict[tuple[tuple[str, str], ...], float] = {}
        for way, script in _ways(problem, by_heart[notation], cuts):
            if done < TRIAL_DRAWS or way in earned:
                typed = tuple(script.items())
                if typed not in by_script:
                    by_script[typed] = marked(problem, script)[0]
                earned.setdefault(way, []).append(by_script[typed])
    return {way: mean(shares) for way, shares in earned.items()}


def _ways(
    problem: Template, by_heart: dict[str, Script], shortcuts: dict[str, Script]
) -> Iterator[tuple[str, Script]]:
    """Each learnt script under each shortcut, as it stands and with its easy parts worked out."""
    for learnt, script in by_heart.items():
        for shortcut, answers in {"": {}, **shortcuts}.items():
            way = f"{shortcut}, else {learnt}" if shortcut else learnt
            yield way, script | answers
            yield f"{way}, worked on", worked_on(problem, script | answers, kept=answers)


@dataclass(frozen=True)
class Measured:
    """One template's row of the table."""

    name: str
    careful: float
    slips: Slips
    rounds: float
    guess: float
    best_way: str

    @property
    def kept_every_mark(self) -> int:
        return sum(share > FULL for share in self.slips.kept)

    def __str__(self) -> str:
        kept, unaided = self.slips.kept, self.slips.kept_without_checkpoints
        return (
            f"{self.name:22} {self.careful:7.1%} {mean(kept):7.1%} {mean(unaided):14.1%} "
            f"{self.kept_every_mark:5} {self.slips.unexplained / len(kept):12.0%} {self.rounds:7.1%} "
            f"{self.guess:7.1%}  {self.best_way}"
        )


def measure(name: str, seeds: range) -> Measured:
    student, problems = students()[name], draws(name, seeds)
    ways = guesses(student, problems)
    best = max(ways, key=ways.__getitem__)
    careful, rounds = (with_full_marks(student, problems, decimals) for decimals in (None, 3))
    return Measured(name, careful, slips(student, problems), rounds, ways[best], best)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("templates", nargs="*")
    parser.add_argument("--draws", type=int, default=DRAWS)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    options = parser.parse_args()
    seeds = range(options.first, options.first + options.draws)
    print(f"{'':22} careful    slip  no checkpoint  full  unexplained  rounds   guess  by")
    rows = []
    with ProcessPoolExecutor(cores()) as pool:
        for row in pool.map(partial(measure, seeds=seeds), options.templates or students()):
            print(row, flush=True)
            rows.append(row)
    kept = [mean(row.slips.kept) for row in rows]
    unaided = [mean(row.slips.kept_without_checkpoints) for row in rows]
    guessed = [row.guess for row in rows if row.name not in FEW_VARIANTS]
    _summarise("One slip keeps", kept, min, "at least 70% and 55%")
    _summarise("The same, with the checkpoints left blank", unaided, min, "")
    show(
        "Slips that changed an answer and kept every mark", str(sum(r.kept_every_mark for r in rows)), "none"
    )
    _summarise("The best guess earns", guessed, max, "at most 10% and 25%")
    _summarise("Draws with full marks after rounding", [row.rounds for row in rows], min, "at least 99%")


def _summarise(what: str, shares: list[float], worst: Callable[..., float], aim: str) -> None:
    if shares:
        show(f"{what}: mean, worst", f"{mean(shares):.1%}, {worst(shares):.1%}", aim)


if __name__ == "__main__":
    main()
