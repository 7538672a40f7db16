"""The commands `grade` and `simulate`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from infoexam.cli.arguments import Engine, EngineName, ExamFolder, Jobs
from infoexam.cli.reporting import progress_bar, tell
from infoexam.errors import counted

if TYPE_CHECKING:
    from infoexam.api.grading import Graded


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
) -> None:
    """Mark the answers; write grades, feedback and a report.

    Doubtful answers go to review.csv. Type your marks into it and grade again.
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
    summarise(graded)
    typer.echo(
        f"The grades are in {graded.folder / 'grades.xlsx'}, and the report is "
        f"{graded.folder / 'report.html'}."
    )


def summarise(graded: "Graded") -> None:
    """Print how a grading went: the mean, who was absent, whose total moved, and what is left to decide."""

    def shown(total: float | None) -> str:
        return "absent" if total is None else f"{total:g}"

    tell(graded.notices)
    totals = [total for total in graded.totals.values() if total is not None]
    mean = f": mean {sum(totals) / len(totals):.1f} out of {graded.max_marks:g}" if totals else ""
    typer.echo(f"Marked {counted(len(totals), 'student')}{mean}.")
    if absent := [student for student, total in graded.totals.items() if total is None]:
        typer.echo(f"Absent ({len(absent)}): {', '.join(absent)}")
    if graded.moved:
        typer.echo(f"{counted(len(graded.moved), 'total')} moved since the last grading:")
    for student, (old, new) in graded.moved.items():
        typer.echo(f"  {student}: {shown(old)} -> {shown(new)}")
    if graded.to_review:
        typer.echo(
            f"{counted(graded.to_review, 'answer')} for you to decide in {graded.folder / 'review.csv'}."
        )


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
