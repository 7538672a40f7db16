"""The commands `grade` and `simulate`."""

import json
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from infoexam.cli.arguments import Engine, EngineName, ExamFolder, Jobs, Json
from infoexam.cli.reporting import progress_bar, tell
from infoexam.errors import counted, some

if TYPE_CHECKING:
    from infoexam.api.grading import Graded

MOST_MOVES_SHOWN = 10
MOST_PARTS_SHOWN = 8


def grade(
    folder: ExamFolder,
    answers: Annotated[
        list[Path] | None,
        typer.Argument(
            metavar="[ANSWERS]...",
            help="Spreadsheets, form exports, scans, or a folder with a file for each student. "
            "[default: every source in DIR]",
        ),
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="OUT", help="Where to write. [default: DIR/results]"),
    ] = None,
    feedback: Annotated[bool, typer.Option(help="Write a feedback PDF for each student.")] = True,
    engine: Engine = EngineName.typst,
    jobs: Jobs = None,
    as_json: Json = False,
) -> None:
    """Mark the answers; write grades, feedback and a report.

    Doubtful answers go to review.csv. Type your marks into it and grade again.
    For a bonus or a penalty, add a row such as all,bonus,,2,Misprint to DIR/overrides.csv.
    """
    from infoexam.api import grading

    with progress_bar() as progress:
        graded = grading.grade(
            folder,
            answers or (),
            output=output,
            feedback=feedback,
            engine=engine,
            jobs=jobs,
            progress=progress,
        )
    if as_json:
        typer.echo(json.dumps(asdict(graded) | {"folder": str(graded.folder)}))
        return
    summarise(graded)
    typer.echo(
        f"The grades are in {graded.folder / 'grades.xlsx'}, and the report is "
        f"{graded.folder / 'report.html'}."
    )


def summarise(graded: "Graded") -> None:
    """Print how a grading went: the mean, who was absent, whose total moved, and what is left to decide."""
    tell(graded.notices)
    totals = [total for total in graded.totals.values() if total is not None]
    mean = f": mean {sum(totals) / len(totals):.1f} out of {graded.max_marks:g}" if totals else ""
    typer.echo(f"Marked {counted(len(totals), 'student')}{mean}.")
    if absent := [student for student, total in graded.totals.items() if total is None]:
        typer.echo(f"Absent ({len(absent)}): {', '.join(absent)}")
    if graded.incomplete:
        parts = list(dict.fromkeys(part for parts in graded.incomplete.values() for part in parts))
        typer.echo(
            f"Incomplete: {counted(len(graded.incomplete), 'total')}, until you mark "
            f"{some(parts, MOST_PARTS_SHOWN)} by hand. Import no gradebook file before then."
        )
    if graded.adjustments:
        typer.echo(f"A bonus or a penalty is in {counted(len(graded.adjustments), 'total')}.")
    if graded.moved:
        _show_moves(graded)
    if graded.to_review:
        typer.echo(
            f"{counted(graded.to_review, 'answer')} for you to decide in {graded.folder / 'review.csv'}."
        )


def _show_moves(graded: "Graded") -> None:
    """The greatest falls come first, since those are the students who will ask."""
    from infoexam.grading.moved_totals import MOVED_FILE, total_text

    changes = {student: (new or 0) - (old or 0) for student, (old, new) in graded.moved.items()}
    up, down = sum(change > 0 for change in changes.values()), sum(change < 0 for change in changes.values())
    typer.echo(f"{counted(len(changes), 'total')} moved since the last grading, {up} up and {down} down:")
    in_order = sorted(changes, key=lambda student: (changes[student] >= 0, -abs(changes[student])))
    for student in in_order[:MOST_MOVES_SHOWN]:
        old, new = graded.moved[student]
        typer.echo(f"  {student}: {total_text(old)} -> {total_text(new)}")
    more = f"  and {len(changes) - MOST_MOVES_SHOWN} more. " if len(changes) > MOST_MOVES_SHOWN else "  "
    typer.echo(f"{more}The full list, with the questions that changed, is {graded.folder / MOVED_FILE}.")


def simulate(
    folder: ExamFolder,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="OUT", help="The folder to write.")],
    seed: Annotated[int, typer.Option(help="Another number gives another class.")] = 0,
    copiers: Annotated[int, typer.Option(min=0, help="How many students copy from a neighbour.")] = 0,
    scans: Annotated[
        bool, typer.Option("--scans", help="Also fill in their answer sheets, in OUT/scans.")
    ] = False,
    jobs: Jobs = None,
) -> None:
    """Simulate a class with typical mistakes, to rehearse grading."""
    from infoexam.api import grading

    with progress_bar() as progress:
        answers = grading.simulate(
            folder, output, seed=seed, copiers=copiers, scans=scans, jobs=jobs, progress=progress
        )
    answers = output / "scans" if scans else answers
    typer.echo(
        f"Wrote simulated answers. To mark them:\n  infoexam grade {folder} {answers} -o {output / 'results'}"
    )
